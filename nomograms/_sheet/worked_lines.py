"""The dashed, numbered lines of a worked example."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from nomograms._engine.arrays import Array, true_runs
from nomograms._engine.layout.page import SMALLEST_PT, Box
from nomograms._engine.reading.working import Working
from nomograms._sheet.ink import Fill, Label, Stroke, circle, segment
from nomograms._sheet.room import Room, Segments
from nomograms._sheet.typeset import line

_BADGE_MM = 1.55


def badge(text: str, centre: complex, zoom: float) -> tuple[list[Stroke | Fill], Label]:
    """A number in a ring."""
    ring = circle(centre, _BADGE_MM * zoom * (1 + 0.25 * (len(text) - 1)))
    label = replace(line(text, max(6.5 * zoom, SMALLEST_PT)), part="worked line").placed(centre)
    return [Fill(ring, 1.0), Stroke([ring], 0.15 * zoom, part="worked line")], label


def _between_labels(start: complex, stop: complex, boxes: Array, clearance: float) -> list[Array]:
    """The parts of a line that cross no label."""
    shares = np.linspace(0, 1, 2 + int(5 * abs(stop - start)))
    points = (start + shares * (stop - start))[:, None]
    left, bottom, right, top = (boxes + clearance * np.array([-1, -1, 1, 1])).T
    hidden = (
        (points.real > left) & (points.real < right) & (points.imag > bottom) & (points.imag < top)
    )
    clear = true_runs(~hidden.any(axis=1))
    return [segment(points[a, 0], points[b - 1, 0]) for a, b in clear if b - a > 2]


def _around(at: complex, reach: float) -> Box:
    return Box(at.real, at.imag, at.real, at.imag).grown(reach)


def _badge_spots(
    start: complex, stop: complex, others: Segments, marked: Array, zoom: float
) -> list[complex]:
    """Places along a line, first those that belong to no other line and hide no point."""
    return sorted(
        (
            start + share * (stop - start)
            for share in (0.3, 0.7, 0.2, 0.8, 0.4, 0.6, 0.5, 0.12, 0.88)
        ),
        key=lambda at: (others.touch(_around(at, 2.5 * zoom)), abs(marked - at).min() < 7 * zoom),
    )


def draw_workings(workings: Sequence[Working], room: Room) -> list[Stroke | Fill]:
    zoom = room.zoom
    lines = [ends for working in workings for ends in working.segments()]
    marked = np.array([point for working in workings for point in working.points.values()])
    badges = []
    for index, working in enumerate(workings):
        letter = chr(ord("a") + index) if len(workings) > 1 else ""
        for number, (start, stop) in enumerate(working.segments(), 1):
            others = Segments(segment(*ends) for ends in lines if ends != (start, stop))
            spots = _badge_spots(start, stop, others, marked, zoom)
            for over_curves, at in product((False, True), spots):
                if room.is_free(
                    _around(at, 1.3 * _BADGE_MM * zoom), over_curves=over_curves, clearance=1.0
                ):
                    shapes, label = badge(f"{number}{letter}", at, zoom)
                    badges += shapes
                    room.take([label])
                    break
    dashes = [part for ends in lines for part in _between_labels(*ends, room.boxes, 0.4 * zoom)]
    rings = [circle(point, 0.7 * zoom) for point in marked]
    weight = zoom**0.7 * room.numerals**2.5
    return [
        Stroke(dashes, 0.26 * weight, (2.0 * zoom, 1.1 * zoom), part="worked line"),
        Stroke(rings, 0.16 * zoom**0.7 * room.numerals, part="worked line"),
        *badges,
    ]
