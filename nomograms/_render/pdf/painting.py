"""The marks of one page as PDF's operators, which count in points."""

from collections.abc import Callable, Iterator

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.layout.page import MM_PER_PT
from nomograms._render.pdf.subsets import Subset
from nomograms._sheet.ink import Fill, Ink, Label, Shape, Stroke


def in_points(*millimetres: float) -> str:
    return " ".join(f"{length / MM_PER_PT:.3f}" for length in millimetres)


def operators(ink: Ink, subset_of: Callable[[str], Subset]) -> Iterator[str]:
    for shape in ink.painted():
        if isinstance(shape, Fill):
            yield f"{_colour(ink, shape)} {_path(shape.outline)} f"
        elif paths := [_path(points) for points in shape.lines if len(points) > 1]:
            yield f"{_colour(ink, shape).upper()} {_pen(shape)}"
            yield from paths
            yield "S"
    for label in ink.labels:
        yield _colour(ink, label)
        for run in label.runs:
            subset, place = subset_of(run.font), in_points(run.at.real, run.at.imag)
            font = f"/{subset.name} {in_points(run.size)} Tf"
            direction = "0 1 -1 0" if run.is_turned else "1 0 0 1"
            yield f"BT {font} {direction} {place} Tm <{subset.encoded(run.text)}> Tj ET"


def _colour(ink: Ink, mark: Shape | Label) -> str:
    """For filling. A grey is given as one, so that a printer uses only its black ink."""
    red, green, blue = (f"{level / 255:.4g}" for level in bytes.fromhex(ink.colour(mark)[1:]))
    return f"{red} g" if red == green == blue else f"{red} {green} {blue} rg"


def _pen(stroke: Stroke) -> str:
    """A closed line gets square corners, even where it starts."""
    is_closed = stroke.lines[0][0] == stroke.lines[0][-1]
    ends_and_corners = "2 J 0 j" if is_closed else "0 J 1 j"
    return f"{in_points(stroke.width)} w {ends_and_corners} [{in_points(*stroke.dash)}] 0 d"


def _path(points: Array) -> str:
    """To a hundredth of a point, which is finer than any printer."""
    numbers = np.column_stack([points.real, points.imag]).ravel() / MM_PER_PT
    return ("%.2f %.2f m" + " %.2f %.2f l" * (len(points) - 1)) % tuple(numbers.tolist())
