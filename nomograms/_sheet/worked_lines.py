"""The dashed, numbered lines of a worked example."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from nomograms._engine.arrays import Array, true_runs
from nomograms._engine.layout.page import SMALLEST_PT
from nomograms._engine.reading.working import Working
from nomograms._sheet.ink import (
    Fill,
    Label,
    Shape,
    Stroke,
    circle,
    pen_zoom,
    segment,
    square_around,
)
from nomograms._sheet.room import Room
from nomograms._sheet.segments import Segments
from nomograms._sheet.typeset import line

_BADGE_MM = 1.55  # the radius
_BADGE_SHARES = (0.3, 0.7, 0.2, 0.8, 0.4, 0.6, 0.5, 0.12, 0.88)  # of the way along a line
_FURTHER_SHARES = np.arange(0.06, 0.95, 0.01)


def letter_of(index: int) -> str:
    """What tells one of several readings from the others."""
    return chr(ord("a") + index)


def badge(text: str, centre: complex, zoom: float) -> tuple[list[Shape], Label]:
    """A number in a ring."""
    ring = circle(centre, _BADGE_MM * zoom * (1 + 0.25 * (len(text) - 1)))
    label = replace(line(text, max(6.5 * zoom, SMALLEST_PT)), part="worked line").placed(centre)
    return [Fill(ring, 1.0), Stroke([ring], 0.15 * zoom, part="worked line")], label


def draw_workings(
    workings: Sequence[Working], room: Room, names: Sequence[str] = ()
) -> list[Shape]:
    """The lines, a ring on each of their points, and their badges. They come after all labels.

    The badges count the lines, unless `names` gives each its own.
    """
    zoom = room.zoom
    lines = [ends for working in workings for ends in working.segments()]
    points = np.array([point for working in workings for point in working.points.values()])
    badges = []
    for name, ends in zip(names or _numbers(workings), lines, strict=True):
        other_lines = Segments(segment(*other) for other in lines if other != ends)
        if name:
            badges += _set_badge(name, badge_centres(*ends, other_lines, points, zoom), room)

    dashes = []
    for start, stop in lines:
        dashes += between_labels(start, stop, room.boxes, 0.4 * zoom)
    rings = [circle(point, 0.7 * zoom) for point in points]
    weight = pen_zoom(zoom) * room.numerals**2.5
    return [
        Stroke(dashes, 0.26 * weight, (2.0 * zoom, 1.1 * zoom), part="worked line"),
        Stroke(rings, 0.16 * pen_zoom(zoom) * room.numerals, part="worked line"),
        *badges,
    ]


def _numbers(workings: Sequence[Working]) -> list[str]:
    numbers = []
    for index, working in enumerate(workings):
        letter = letter_of(index) if len(workings) > 1 else ""
        numbers += [f"{number}{letter}" for number in range(1, len(working.segments()) + 1)]
    return numbers


def badge_centres(
    start: complex, stop: complex, other_lines: Segments, points: Array, zoom: float
) -> list[complex]:
    """Places along a line, first those that belong to no other line and hide no point."""

    def drawbacks(at: complex) -> tuple[bool, bool]:
        return other_lines.touch(square_around(at, 2.5 * zoom)), abs(points - at).min() < 7 * zoom

    shares = (*_BADGE_SHARES, *_FURTHER_SHARES)
    return sorted([start + share * (stop - start) for share in shares], key=drawbacks)


def _set_badge(text: str, centres: Sequence[complex], room: Room) -> list[Shape]:
    """Set the number and return its ring, or nothing if there is no room."""
    leniencies = ((False, ()), (True, room.main_curves), (True, ()))
    for (over_curves, avoided), centre in product(leniencies, centres):
        box = square_around(centre, 1.3 * _BADGE_MM * room.zoom)
        if any(curves.touch(box) for curves in avoided):
            continue
        if room.is_free(box, over_curves=over_curves, clearance=1.0):
            ring, number = badge(text, centre, room.zoom)
            room.take([number])
            return ring
    return []


def between_labels(start: complex, stop: complex, boxes: Array, clearance: float) -> list[Array]:
    """The parts of a line that cross no label, found from a point every fifth of a millimetre."""
    shares = np.linspace(0, 1, 2 + int(5 * abs(stop - start)))
    points = start + shares * (stop - start)
    x, y = points.real[:, None], points.imag[:, None]
    left, bottom, right, top = (boxes + clearance * np.array([-1, -1, 1, 1])).T
    is_hidden = ((left < x) & (x < right) & (bottom < y) & (y < top)).any(axis=1)
    return [
        segment(points[first], points[past - 1])
        for first, past in true_runs(~is_hidden)
        if past - first > 2
    ]
