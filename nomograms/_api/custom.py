"""Charts of the user's own formulas.

The search for a form is imported only when it is called for, so that plates do not wait for it.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from nomograms._api.nomogram import Nomogram
from nomograms._engine.chart.steps import Step
from nomograms._engine.figure import require_style
from nomograms._engine.layout.paper import parse_paper
from nomograms._support.files import PathLike


def load(
    path: PathLike,
    *,
    paper: str = "A4",
    lang: str = "en",
    style: str = "engraved",
    strict: bool = True,
) -> Nomogram:
    """The chart of a chart file.

    With `strict=False`, a chart that would mislead is returned instead of refused,
    so that its `check()` can be studied.
    """
    from nomograms._equations import load_chart

    require_style(style)
    figure = load_chart(path, parse_paper(paper), strict=strict)
    return Nomogram(figure.redrawn(style), lang, source=path)


def from_equation(
    equation: str | Sequence[str],
    variables: Mapping[str, Any],
    *,
    steps: Sequence[Step] = (),
    paper: str = "A4",
    lang: str = "en",
    style: str = "engraved",
    **keys: Any,
) -> Nomogram:
    """The chart of an equation, such as ``"Q = pi/4 * d^2 * v"``, or of a list of them.

    `variables` gives each name a range ``(low, high)``, a table as in a chart file, or None for the
    result. `keys` are the other keys of a chart file, such as `title`, `result` and `layout`.
    `steps`, from `nomograms.builders`, state the form instead of having it found.
    """
    from nomograms._equations import chart_from_equation

    require_style(style)
    figure = chart_from_equation(equation, variables, parse_paper(paper), steps, **keys)
    return Nomogram(figure.redrawn(style), lang)


def from_function(
    function: Callable[..., Any],
    variables: Mapping[str, Any],
    *,
    steps: Sequence[Step] = (),
    paper: str = "A4",
    lang: str = "en",
    style: str = "engraved",
    **keys: Any,
) -> Nomogram:
    """The chart of a function of numbers or of arrays, whose parameters name the variables.

    The variable that it does not take is its result. If it takes them all, it is a residual, zero
    where the relation holds, and `result` names the unknown. The rest is as for `from_equation`.
    """
    from nomograms._equations import chart_from_function

    require_style(style)
    figure = chart_from_function(function, variables, parse_paper(paper), steps, **keys)
    return Nomogram(figure.redrawn(style), lang)
