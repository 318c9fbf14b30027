"""The ways in: a chart file, an equation or a Python function."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.steps import Step
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import A4, Paper
from nomograms._engine.points import PointsFigure
from nomograms._engine.reading.accuracy import is_too_coarse
from nomograms._equations.chart_file.description import Description, describe_chart
from nomograms._equations.chart_file.toml_file import read_table
from nomograms._equations.charting.advice import shortfall, shortfall_of_points
from nomograms._equations.charting.attempt import Attempt, require_spacings
from nomograms._equations.charting.choice import choose
from nomograms._equations.charting.declaration import declare
from nomograms._equations.charting.reach import cuts_of
from nomograms._equations.forms.kinds import is_parallel
from nomograms._equations.forms.stated import stated
from nomograms._equations.points.declaration import declare_points
from nomograms._equations.points.score import Model, scores
from nomograms._equations.several.choice import choose_together
from nomograms._equations.several.joining import joined
from nomograms._equations.several.order import study_in_order
from nomograms._equations.study.python_functions import parameters_of
from nomograms._equations.study.studies import Study, study_equation, study_function
from nomograms._support.errors import InputError
from nomograms._support.files import PathLike

_LONG_SUM = 5  # inputs


def load_chart(path: PathLike, paper: Paper = A4, *, strict: bool = True) -> Figure:
    """The chart of a chart file. Unless `strict`, one that would mislead is returned too."""
    keys, name = read_table(path), Path(path).stem
    try:
        description = _described(keys)
        return _figure(name, description, _studies(description), paper, (), strict)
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
    description = _described({"equation": equation, "variables": variables, **keys})
    if steps and len(description.equations) > 1:
        raise InputError("steps state the form of one equation. Leave them out.")
    return _figure("", description, _studies(description), paper, steps)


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
    description = describe_chart({"variables": variables, **keys})
    study = study_function(description, function, parameters)
    return _figure("", description, [study], paper, steps)


def _described(keys: Mapping[str, Any]) -> Description:
    """With a warning for `log`, which many fields take to be to the base 10."""
    description = describe_chart(keys)
    nodes = [node for equation in description.parsed() for node in equation.walk()]
    if any(node.kind == node.name == "log" for node in nodes):
        warnings.warn(
            "log is taken as the natural logarithm. Write ln if you mean that, or log10 for the "
            "common logarithm, as in decibels and pH.",
            stacklevel=4,
        )
    return description


def _has_range(entry: Any) -> bool:
    if isinstance(entry, Mapping):
        return entry.get("range", entry.get("choices")) is not None
    return entry is not None


def _studies(description: Description) -> list[Study]:
    if len(description.equations) == 1:
        return [study_equation(description)]
    with np.errstate(all="ignore"):
        return study_in_order(description, is_cut=True)


def _figure(
    name: str,
    description: Description,
    studies: Sequence[Study],
    paper: Paper,
    steps: Sequence[Step],
    strict: bool = True,
) -> Figure:
    """Refused if it would mislead and is `strict`, or cannot work one of the user's examples."""
    relations = {study.relation.result: study.relation for study in studies}
    name = name or f"Chart of {listed(relations)}"
    cut = [study.cut() for study in studies]

    def best(studies: Sequence[Study]) -> Attempt:
        if len(studies) > 1:
            join = partial(joined, name, description, studies)
            return choose_together(studies, description.layout, join, paper)
        (study,) = studies
        asked = stated(steps, study.relation) if steps else description.layout
        return choose(study.relation, asked, partial(declare, name, study), paper)

    # The search tries functions where they have no value, and judges by the NaN.
    with np.errstate(all="ignore"):
        attempt = None
        if description.layout == "points":
            if steps:
                raise InputError('steps state a form of their own. Leave out layout = "points".')
            figure = _figure_of_points(name, description, cut, paper, strict)
        else:
            attempt = _over_whole_ranges(description, studies, best) or best(cut)
            if strict and not attempt.is_usable:
                # The result that reads worst may be a second unit, which has no relation.
                weakest = relations.get(attempt.worst.result, studies[0].relation)
                raise InputError(shortfall(attempt, weakest))
            figure = attempt.figure
        _require_examples(figure, description)
    _mention_rounding(figure, description)
    if attempt:
        _mention_points(description, studies, attempt)
    return figure


def _over_whole_ranges(
    description: Description, studies: Sequence[Study], best: Callable[[Sequence[Study]], Attempt]
) -> Attempt | None:
    """The `best` chart out to the poles and infinities that were asked for, if it will do.

    A coarse one is better than a chart that loses readings, but not than one that loses none.
    """
    if not any(study.relation.whole for study in studies):
        return None
    with suppress(InputError):
        # Later equations are studied afresh, over the whole ranges of the earlier results.
        attempt = best(study_in_order(description) if len(studies) > 1 else studies)
        cuts = [cut for study in studies for cut in cuts_of(study.cut())]
        is_needed = any(cut.loses_readings for cut in cuts)
        if attempt.is_fair or (is_needed and attempt.is_usable):
            return attempt
    return None


def _figure_of_points(
    name: str, description: Description, studies: Sequence[Study], paper: Paper, strict: bool
) -> Figure:
    figure = PointsFigure(declare_points(name, description, studies), paper)
    require_spacings(figure)
    for accuracy in figure.accuracy if strict else ():
        if accuracy.unreadable or is_too_coarse(accuracy, figure.domain):
            raise InputError(shortfall_of_points(accuracy, figure.domain))
    return figure


def _mention_points(description: Description, studies: Sequence[Study], attempt: Attempt) -> None:
    """Rows of points suit a long sum, but a stored file keeps the layout that it has."""
    inputs = len(attempt.figure.chart.inputs)
    if description.layout or inputs < _LONG_SUM or not is_parallel(attempt.form):
        return
    with np.errstate(all="ignore"), suppress(InputError):
        scores(Model(description, studies))
        warnings.warn(
            f'this sum of {inputs} terms takes {inputs - 1} lines of the ruler. layout = "points" '
            "would draw a row for each input, with points to add.",
            stacklevel=5,
        )


def _mention_rounding(figure: Figure, description: Description) -> None:
    for name, variable in figure.chart.variables.items():
        if variable.nominal and variable.nominal.choices and name in description.variables:
            warnings.warn(
                f'{name} falls between its choices, so it has a full scale. Give it round = "up" '
                'or "down" to read the next choice from bands.',
                stacklevel=5,
            )


def _require_examples(figure: Figure, description: Description) -> None:
    for example in description.examples:
        try:
            figure.work(example)
        except InputError as error:
            raise InputError(f"in an example: {error}") from None
