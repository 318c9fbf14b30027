"""A pivot's line and name. A chart may ask for an even graduation, by which to note a point."""

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.engraving.drawing import Pivot
from nomograms._engine.layout.captions import pivot_symbol
from nomograms._engine.layout.page import SMALLEST_PT
from nomograms._sheet.ink import Stroke, pen_zoom, segment
from nomograms._sheet.room import Room, Spot, fanned
from nomograms._sheet.typeset import line

_TICK_STEP_MM = 2.0
_TICKS_PER_NUMBER = 10


def points_along(pivot: Pivot, step: float) -> Array:
    """A point every `step` millimetres, from its start."""
    start, stop = pivot.line
    return np.asarray(start + (stop - start) * np.arange(0, 1, step / abs(stop - start)))


def pivot_stroke(pivot: Pivot, zoom: float, *, is_graduated: bool) -> Stroke:
    lines = [pivot.line]
    if is_graduated:
        feet = points_along(pivot, _TICK_STEP_MM)
        normal = -1j * (feet[1] - feet[0]) / _TICK_STEP_MM
        for index, foot in enumerate(feet):
            length = 1.0 if index % 5 else 1.8
            lines.append(segment(foot, foot + normal * zoom * length))
    return Stroke(lines, 0.16 * pen_zoom(zoom))


def name_pivot(pivot: Pivot, room: Room) -> bool:
    """Beyond its upper end, or the left one if it is level; or else beyond the other."""
    first, second = sorted(pivot.line, key=lambda end: (-round(end.imag, 3), end.real))
    distances = (1.2 * room.zoom, 3 * room.zoom)
    spots = fanned(first, first - second, distances) + fanned(second, second - first, distances)
    name = line(pivot_symbol(pivot.carrier), 9.5 * room.zoom * room.numerals)
    return room.place([name], spots, over_curves=True)


def number_pivot(pivot: Pivot, room: Room) -> None:
    """The numbers count its ticks. One that has no room is left out."""
    start, stop = pivot.line
    normal = -1j * (stop - start) / abs(stop - start)
    for index, foot in enumerate(points_along(pivot, _TICKS_PER_NUMBER * _TICK_STEP_MM)):
        number = line(str(_TICKS_PER_NUMBER * index), SMALLEST_PT * max(room.zoom, 1), "italic")
        room.place([number], [Spot(foot + 2.4 * room.zoom * normal, normal)])
