"""The ways in: a chart file, an equation or a Python function."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.steps import Step
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import A4, Paper
from nomograms._equations.chart_file.description import Description, describe_chart
from nomograms._equations.chart_file.toml_file import read_table
from nomograms._equations.charting.advice import shortfall
from nomograms._equations.charting.attempt import Attempt
from nomograms._equations.charting.choice import choose
from nomograms._equations.charting.declaration import declare
from nomograms._equations.forms.stated import stated
from nomograms._equations.several.choice import choose_together
from nomograms._equations.several.joining import joined
from nomograms._equations.several.order import study_in_order
from nomograms._equations.study.python_functions import parameters_of
from nomograms._equations.study.relation import Relation
from nomograms._equations.study.studies import Study, study_equation, study_function
from nomograms._support.errors import InputError
from nomograms._support.files import PathLike


def load_chart(path: PathLike, paper: Paper = A4, *, strict: bool = True) -> Figure:
    """The chart of a chart file. Unless `strict`, one that would mislead is returned too."""
    keys, name = read_table(path), Path(path).stem
    try:
        description = describe_chart(keys)
        if len(description.equations) > 1:
            return _figure_of_several(name, description, paper, strict)
        return _figure(name, study_equation(description), paper, (), strict)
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
    study = study_equation(description)
    return _figure(f"Chart of {study.relation.result}", study, paper, steps)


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
    parameters = parameters_of(function, variables)
    all_could_be_inputs = len(parameters) == len(variables) and all(
        map(_has_range, variables.values())
    )
    if all_could_be_inputs and "result" not in keys:
        raise InputError(
            'name the result: add it to the variables with no range, as in "z": None, or, if the '
            'function is a residual, pass result="z".'
        )
    named = keys.get("result")
    if isinstance(named, str) and named and named not in variables:
        variables = {**variables, named: None}
    study = study_function(describe_chart({"variables": variables, **keys}), function, parameters)
    return _figure(f"Chart of {study.relation.result}", study, paper, steps)


def _has_range(entry: Any) -> bool:
    if isinstance(entry, Mapping):
        return entry.get("range", entry.get("choices")) is not None
    return entry is not None


def _figure(
    name: str, study: Study, paper: Paper, steps: Sequence[Step], strict: bool = True
) -> Figure:
    description, relation = study.description, study.relation
    # The search tries functions where they have no value, and judges by the NaN.
    with np.errstate(all="ignore"):
        asked = stated(steps, relation) if steps else description.layout
        attempt = choose(relation, asked, partial(declare, name, study), paper)
        return _accepted(attempt, description, relation, strict)


def _figure_of_several(
    name: str, description: Description, paper: Paper, strict: bool = True
) -> Figure:
    with np.errstate(all="ignore"):
        studies = study_in_order(description)
        relations = {study.relation.result: study.relation for study in studies}
        join = partial(joined, name or f"Chart of {listed(relations)}", description, studies)
        attempt = choose_together(studies, description.layout, join, paper)
        # The result that reads worst may be a second unit, which has no relation of its own.
        weakest = relations.get(attempt.worst.result, studies[0].relation)
        return _accepted(attempt, description, weakest, strict)


def _accepted(
    attempt: Attempt, description: Description, relation: Relation, strict: bool
) -> Figure:
    """The figure, unless it would mislead, or cannot work one of the user's examples."""
    if strict and not attempt.is_usable:
        raise InputError(shortfall(attempt, relation))
    for example in description.examples:
        try:
            attempt.figure.work(example)
        except InputError as error:
            raise InputError(f"in an example: {error}") from None
    return attempt.figure
