"""The ways in: a chart file, an equation or a Python function."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.steps import Step
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import A4, Paper
from nomograms._equations.chart_file.description import Description, describe_chart, read_table
from nomograms._equations.charting.advice import shortfall
from nomograms._equations.charting.choice import Attempt, choose
from nomograms._equations.charting.declaration import declare, refuse_stray_values
from nomograms._equations.forms.stated import stated
from nomograms._equations.numerics.ranges import Ranges, interior, place
from nomograms._equations.several.choice import choose_together
from nomograms._equations.several.joining import joined
from nomograms._equations.several.links import links_of
from nomograms._equations.study.faults import (
    divisors,
    refuse_degrees_as_radians,
    refuse_faulty_terms,
)
from nomograms._equations.study.poles import short_of_poles, stays_finite, with_limits
from nomograms._equations.study.python_functions import parameters_of, vectorised
from nomograms._equations.study.rearrangement import with_rearrangements
from nomograms._equations.study.relation import Relation, explicit, implicit
from nomograms._equations.text.tables import refuse_extrapolation, span_in_tables
from nomograms._equations.text.typeset import formula_rows
from nomograms._support.errors import InputError
from nomograms._support.files import PathLike

_DEGREES = ("°", "º", "deg", "degree", "degrees", "度")


def load_chart(path: PathLike, paper: Paper = A4, *, strict: bool = True) -> Figure:
    """The chart of a chart file. Unless `strict`, one that would mislead is returned too."""
    table = read_table(path)
    try:
        description = describe_chart(table)
        if len(description.equations) > 1:
            return _figure_of_several(Path(path).stem, description, paper, strict)
        return _figure(
            Path(path).stem, description, *_from_equation(description), paper, (), strict
        )
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def chart_from_equation(
    equation: str | Sequence[str],
    variables: Mapping[str, Any],
    paper: Paper = A4,
    steps: Sequence[Step] = (),
    /,
    **keys: Any,
) -> Figure:
    """The chart of an equation. The other arguments are the keys of a chart file."""
    description = describe_chart({"equation": equation, "variables": variables, **keys})
    if len(description.equations) > 1:
        if steps:
            raise InputError("steps state the form of one equation. Leave them out.")
        return _figure_of_several("", description, paper)
    relation, formula = _from_equation(description)
    return _figure(f"Chart of {relation.result}", description, relation, formula, paper, steps)


def chart_from_function(
    function: Callable[..., Any],
    variables: Mapping[str, Any],
    paper: Paper = A4,
    steps: Sequence[Step] = (),
    /,
    **keys: Any,
) -> Figure:
    """The chart of a Python function, or of a residual if it takes the result too."""
    for key in ("equation", "constants", "tables"):
        if key in keys:
            raise InputError(f"a chart of a function takes no {key}. Leave it out.")
    taken = parameters_of(function, variables)
    if (
        len(taken) == len(variables)
        and "result" not in keys
        and all(map(_has_range, variables.values()))
    ):
        raise InputError(
            'name the result: add it to the variables with no range, as in "z": None, or, if the '
            'function is a residual, pass result="z".'
        )
    if isinstance(keys.get("result"), str) and keys["result"] and keys["result"] not in variables:
        variables = {**variables, keys["result"]: None}
    description = describe_chart({"variables": variables, **keys})
    left_out = [name for name in description.variables if name not in taken]
    result = _result(description, left_out[-1:])
    if unused := [name for name in left_out if name != result]:
        raise InputError(f"the variable {unused[0]} is unused: the function does not take it.")
    inputs, span = _inputs(description, result), description.variables[result].span
    probe = {result: span.steps(7) if span else np.linspace(0.5, 2, 7)}
    call = vectorised(function, taken, probe | place(inputs, interior(len(inputs), 7)))
    with np.errstate(all="ignore"):
        if result in taken:
            relation = implicit(
                (call, lambda values: np.zeros(())), inputs, result, span, description.root
            )
        else:
            if span:
                mended = with_limits(call, inputs)
                finite = [lambda values: 1.0 * np.isfinite(mended(values))]
                inputs = short_of_poles(finite, lambda v: call(v) - v[result], inputs, result, span)
            relation = explicit(call, inputs, result, span)
    return _figure(f"Chart of {result}", description, relation, [], paper, steps)


def _has_range(entry: Any) -> bool:
    return (
        entry.get("range", entry.get("choices")) if isinstance(entry, Mapping) else entry
    ) is not None


def _from_equation(description: Description) -> tuple[Relation, list[str]]:
    variables = description.variables
    (equation,) = description.parsed()
    result = _result(description, [name for name in variables if equation.solved_for(name)])
    inputs, span = _inputs(description, result), variables[result].span
    refuse_extrapolation(equation, inputs)
    span = span or span_in_tables(equation, result)
    in_degrees = [name for name in variables if variables[name].unit.lower() in _DEGREES]

    def residual(values: Values) -> Array:
        return equation.left(values) - equation.right(values)

    with np.errstate(all="ignore"):
        is_harmless = partial(stays_finite, residual, inputs, result)
        refuse_faulty_terms(equation, inputs, bool(span), is_harmless)
        inputs = short_of_poles(divisors(equation, inputs), residual, inputs, result, span)
        refuse_degrees_as_radians(equation, inputs, in_degrees)
        if formula := equation.solved_for(result):
            relation = explicit(formula, inputs, result, span)
        else:
            relation = implicit(
                (equation.left, equation.right), inputs, result, span, description.root
            )
        relation = with_rearrangements(relation, equation)
    return relation, formula_rows(equation)


def _result(description: Description, standing_alone: Sequence[str]) -> str:
    """The one that is named, or has no range, or stands alone on one side."""
    open_ended = [name for name, quantity in description.variables.items() if not quantity.span]
    likely = [name for name in open_ended if name in standing_alone]
    result = next(iter(description.results or likely or open_ended or standing_alone), None)
    if result is None:
        raise InputError(
            "the equation is implicit, so name its unknown, as in "
            f'result = "{list(description.variables)[-1]}".'
        )
    return result


def _inputs(description: Description, result: str) -> Ranges:
    inputs = {}
    for name, quantity in description.variables.items():
        if name == result:
            continue
        if quantity.span is None:
            raise InputError(
                f"{name} has no range, and only the result ({result}) may go without. "
                "Give it one, as in range = [1, 10]."
            )
        inputs[name] = quantity.span
    return inputs


def _figure(
    name: str,
    description: Description,
    relation: Relation,
    formula: Sequence[str],
    paper: Paper,
    steps: Sequence[Step],
    strict: bool = True,
) -> Figure:
    refuse_stray_values(description, relation)
    # The search tries functions where they have no value, and judges by the NaN.
    with np.errstate(all="ignore"):
        form = stated(steps, relation) if steps else description.layout
        attempt = choose(
            relation, form, partial(declare, name, description, formula, relation), paper
        )
        return _accepted(attempt, description, relation, strict)


def _figure_of_several(
    name: str, description: Description, paper: Paper, strict: bool = True
) -> Figure:
    with np.errstate(all="ignore"):
        links = links_of(description, _from_equation)
        relations = {link.relation.result: link.relation for link in links}
        join = partial(joined, name or f"Chart of {listed(relations)}", description, links)
        attempt = choose_together(links, description.layout, join, paper)
        worst = relations.get(attempt.worst.result, links[0].relation)
        return _accepted(attempt, description, worst, strict)


def _accepted(
    attempt: Attempt, description: Description, relation: Relation, strict: bool
) -> Figure:
    if strict and not attempt.is_usable:
        raise InputError(
            shortfall(attempt.form, attempt.figure, attempt.worst, attempt.is_untrue, relation)
        )
    for example in description.examples:
        try:
            attempt.figure.work(example)
        except InputError as error:
            raise InputError(f"in an example: {error}") from None
    return attempt.figure
