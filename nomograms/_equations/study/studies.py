"""The whole study of one equation or Python function: its result, its faults and its relation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.markup import plain
from nomograms._equations.chart_file.description import Description
from nomograms._equations.chart_file.quantities import Quantity, is_level
from nomograms._equations.numerics.ranges import (
    Function,
    Interval,
    Ranges,
    points_inside,
    restricted,
)
from nomograms._equations.study.explicit import explicit
from nomograms._equations.study.faults import (
    divisors,
    refuse_degrees_as_radians,
    refuse_extrapolation,
    refuse_faulty_terms,
)
from nomograms._equations.study.gaps import Gaps
from nomograms._equations.study.implicit import implicit
from nomograms._equations.study.poles import short_of_poles, stays_finite, with_limits
from nomograms._equations.study.python_functions import vectorised
from nomograms._equations.study.rearrangement import with_rearrangements
from nomograms._equations.study.relation import Relation
from nomograms._equations.study.whole import (
    finite_inputs,
    finite_result,
    root_finder,
    with_knees,
    with_whole,
)
from nomograms._equations.text.syntax import Equation
from nomograms._equations.text.tables import Table
from nomograms._equations.text.typeset import formula_rows
from nomograms._support.errors import InputError

_DEGREES = ("°", "º", "deg", "degree", "degrees", "度")
_PROBES = 7


@dataclass(frozen=True, eq=False)
class Study:
    """What was asked for, and what has been learnt of it."""

    description: Description
    relation: Relation
    formula: list[str]  # rows of markup; none for a Python function

    def cut(self) -> "Study":
        """To be drawn over the finite ranges on which it was studied."""
        return replace(self, relation=replace(self.relation, is_cut=True))


def study_equation(description: Description) -> Study:
    """Of a description that has one equation."""
    variables = description.variables
    (equation,) = description.parsed()
    result = _result(description, [name for name in variables if equation.solved_for(name)])
    asked, other_side = _inputs(description, result), equation.solved_for(result)
    refuse_extrapolation(equation, asked)
    asked_span = variables[result].span or _span_in_tables(equation, result)
    in_degrees = [name for name in variables if variables[name].unit.text.lower() in _DEGREES]
    residual = equation.residual
    with np.errstate(all="ignore"):
        solve = other_side or root_finder(residual, result, asked_span, description.root)
        asked = with_knees(asked, solve, description)
        inputs = finite_inputs(asked, solve)
        span = finite_result(asked_span, solve, inputs)
        is_harmless = partial(stays_finite, residual, inputs, result)
        refuse_faulty_terms(equation, inputs, span is not None, is_harmless)
        inputs = short_of_poles(divisors(equation, inputs), residual, inputs, result, span)
        refuse_degrees_as_radians(equation, inputs, in_degrees)
        if other_side:
            relation = explicit(other_side, inputs, result, span)
        else:
            sides = equation.left, equation.right
            relation = implicit(sides, inputs, result, span, description.root)
        relation = with_whole(with_rearrangements(relation, equation), asked, asked_span, solve)
    return _study(description, relation, formula_rows(equation, description.layout == "points"))


def study_function(
    description: Description, function: Callable[..., Any], parameters: list[str]
) -> Study:
    """The function gives the result, or is a residual if its `parameters` include the result."""
    left_out = [name for name in description.variables if name not in parameters]
    result = _result(description, left_out[-1:])
    for name in left_out:
        if name != result:
            raise InputError(f"the variable {name} is unused: the function does not take it.")
    inputs, span = _inputs(description, result), description.variables[result].span
    probed_results = (
        span.steps(_PROBES, -0.02 * span.is_endless) if span else np.linspace(0.5, 2, _PROBES)
    )
    counted = {}
    for name in inputs:
        quantity = description.variables[name]
        if quantity.choices or quantity.whole:
            counted[name] = quantity.choices
    gaps = Gaps(inputs, counted)
    probe = {result: probed_results} | gaps.closed(points_inside(inputs, _PROBES))
    taken = restricted({**inputs, result: span or Interval(0.5, 2)}, parameters)
    over_arrays = gaps.bridged(vectorised(function, parameters, probe, counted), taken)
    asked, asked_span = inputs, span
    with np.errstate(all="ignore"):
        solve = over_arrays
        if result in parameters:
            solve = root_finder(over_arrays, result, span, description.root)
        asked = with_knees(asked, solve, description)
        inputs = finite_inputs(asked, solve)
        span = finite_result(asked_span, solve, inputs)
        if result in parameters:
            sides = (over_arrays, lambda values: np.zeros(()))
            relation = implicit(sides, inputs, result, span, description.root)
        else:
            if span:
                inputs = _short_of_failures(over_arrays, inputs, result, span)
            relation = explicit(over_arrays, inputs, result, span)
        relation = with_whole(relation, asked, asked_span, solve)
    return _study(description, relation, [])


def _study(description: Description, relation: Relation, formula: list[str]) -> Study:
    """Its relation gets what the search for a form must know of the variables."""
    _refuse_unsuited_keys(description, relation)
    variables = description.variables
    result = variables[relation.result]
    in_unit = relation.span.has_zero or is_level(result)
    if result.tolerance:
        in_unit = not result.tolerance.is_share
    spacings = {
        name: variables[name].spacing for name in relation.ranges if variables[name].spacing
    }
    return Study(description, replace(relation, in_unit=in_unit, spacings=spacings), formula)


def _result(description: Description, standing_alone: Sequence[str]) -> str:
    """The one that is named, or has no range, or stands alone on one side."""
    rangeless = [name for name, quantity in description.variables.items() if not quantity.span]
    both = [name for name in rangeless if name in standing_alone]
    likeliest = description.results or both or rangeless or standing_alone
    if not likeliest:
        raise InputError(
            "the equation is implicit, so name its unknown, as in "
            f'result = "{list(description.variables)[-1]}".'
        )
    return likeliest[0]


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
        if quantity.rounds:
            raise InputError(
                f"{result} is worked out from {name}, which therefore cannot be rounded. "
                "Only a last result can be: leave out round, or draw the two apart."
            )
        inputs[name] = quantity.span
    return inputs


def _span_in_tables(equation: Equation, name: str) -> Interval | None:
    """Where to seek an unknown that a table takes as it is."""
    for node in equation.walk():
        if isinstance(node.function, Table) and node.operands[0].text == name:
            return node.function.span
    return None


def _short_of_failures(function: Function, inputs: Ranges, result: str, shown: Interval) -> Ranges:
    """A Python function shows no divisors, so its poles are taken to be where it has no value."""
    mended = with_limits(function, inputs)

    def zero_where_it_fails(values: Values) -> Array:
        return np.asarray(np.isfinite(mended(values)), dtype=float)

    def residual(values: Values) -> Array:
        return np.asarray(function(values) - values[result])

    return short_of_poles([zero_where_it_fails], residual, inputs, result, shown)


def _refuse_unsuited_keys(description: Description, relation: Relation) -> None:
    """These checks wait until the result and its range are known."""
    for name, span in relation.inputs.items():
        quantity = description.variables[name]
        if quantity.tolerance:
            raise InputError(
                f"{name} is an input, and has no tolerance. Give it to {relation.result}."
            )
        _refuse_values_off_scale(name, quantity, quantity.span or span)
    _refuse_values_off_scale(
        relation.result, description.variables[relation.result], relation.drawn.span
    )


def _refuse_values_off_scale(name: str, quantity: Quantity, scale: Interval) -> None:
    slack = 0 if scale.is_endless else 1e-9 * scale.width
    low, high = scale.low - slack, scale.high + slack
    extent = f"{name} runs from {scale.low:.4g} to {scale.high:.4g}"
    for text, value in quantity.marks.items():
        if not low <= value <= high:
            raise InputError(f"the mark {text!r} at {value:g} is off its scale: {extent}.")
    for zone in quantity.zones:
        if zone.high <= scale.low or zone.low >= scale.high:
            raise InputError(f"the zone {plain(zone.text)!r} is off its scale: {extent}.")
    if quantity.spacing == "log" and scale.low <= 0:
        raise InputError(f"a log scale cannot reach 0, and {extent}. Give it a range above 0.")
    if quantity.ticks and not any(low <= value <= high for value in quantity.ticks):
        raise InputError(f"the ticks of {name} are all off its scale: {extent}.")
