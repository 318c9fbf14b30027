"""Around a field's curves: their names, borders and guide lines, and scales that cross them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, product

import numpy as np

from nomograms._engine.arrays import Array, cross, dot
from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.drawing import Landmark
from nomograms._engine.layout.page import NOTE_PT, SMALLEST_PT, Box
from nomograms._sheet.families import InkedFamily
from nomograms._sheet.ink import (
    Fill,
    Label,
    Stroke,
    arrowhead,
    bounds,
    enclosing,
    rectangle,
    segment,
)
from nomograms._sheet.room import Room, Segments, around
from nomograms._sheet.scales import head
from nomograms._sheet.typeset import stacked, wrapped

_APART_MM = 9.0
_SAMPLE_MM = 7.0


def guides(points: Array, direction: complex, feet: Array, zoom: float) -> Stroke:
    """Pale lines from `feet` across the `points` of a network, to keep the ruler square."""
    lines = []
    for foot in feet:
        level = points[np.abs(cross(direction, points - foot)) < 2 * zoom]
        if len(level):
            reach = dot(direction, level - foot)
            lines.append(segment(foot, foot + direction * reach[np.abs(reach).argmax()]))
    return Stroke(lines, 0.1 * zoom**0.7, grey=0.6)


def framed(number: Label, tick: Array, room: Room) -> list[Stroke | Fill]:
    """A scale's number among curves stands in a frame, which its tick runs on to."""
    reach = Segments([tick]).gaps(number.box)[0] + 0.1 * room.zoom
    if room.curves.gaps(number.box, reach).min() > reach:
        return []
    frame, weight = rectangle(number.box.grown(0.3 + 0.15 * room.zoom)), room.zoom**0.7
    return [
        Stroke([segment(tick[0], number.box.centre)], 0.2 * weight),
        Fill(frame, 1.0),
        Stroke([frame], 0.15 * weight),
    ]


def set_head(
    family: InkedFamily, other: InkedFamily, variable: Variable, room: Room, lang: str
) -> list[Stroke | Fill]:
    """Name a family beside its longest row of numbers, over a sample of its line."""
    zoom = room.zoom
    own, theirs = (
        np.array([1e9, *(at for centres in f.printed.values() for at in centres)])
        for f in (family, other)
    )
    rows = [
        [(tip.at, tip.way) for tip in row]
        for row in sorted(family.rows.values(), key=len, reverse=True)
    ]
    rows.append([(at, 1j) for at in own[1:]])
    # A name beside a stray number or two would seem to belong to the rest of that edge.
    main = [row for row in rows[:-1] if len(row) >= max(0.4 * len(rows[0]), 2)]
    every = list(filter(None, rows))
    attempts = [
        *product([False], [[room.columns]], [(23, 14, 9), (0,)], main),
        *product((False, True), [[room.columns]], [(23, 14, 9), (0,)], every),
        *product([True], [[]], [(0,)], every),
    ]
    for over_curves, avoiding, widths, row in attempts:
        middle = np.mean([at for at, _ in row])
        nearest = sorted(
            row, key=lambda s: (abs(theirs - s[0]).min() < _APART_MM * zoom, abs(s[0] - middle))
        )[:7]
        spots = [
            (spot, towards)
            for reach in (3, 5, 8)
            for at, way in nearest
            for spot, towards in islice(around(at, way, [reach * zoom]), 7)
            # Beyond a scale, it would seem to name that scale.
            if not room.lines.touch(bounds(segment(at, spot)))
        ]
        for width in widths:
            block = [
                replace(own, part=family.part)
                for own in head(variable, zoom * room.numerals, lang, "centre", width)
            ]
            words = enclosing([label.box for label in block])
            half = min(_SAMPLE_MM * zoom, words.width + zoom) / 2
            x = words.centre.real
            sample = Box(x - half, words.bottom - 0.9 * zoom, x + half, words.bottom - 0.01)
            block.append(Label("", (), sample, 0))
            if room.place(block, spots, over_curves=over_curves, clearance=0.7, avoiding=avoiding):
                box = room.labels[-1].box
                stroke = segment(box.centre - half, box.centre + half)
                return [Fill(rectangle(box.grown(0.3)), 1.0), family.stroke([stroke])]
    return []


def set_border(border: Landmark, room: Room) -> Sequence[Stroke | Fill] | None:
    """A heavy curve with its name on a leader; None if there is no room."""
    zoom, points = room.zoom, border.points
    normals = 1j * np.gradient(points) / np.abs(np.gradient(points))
    block = stacked(
        wrapped(border.text, max(NOTE_PT * zoom, SMALLEST_PT), 30 * zoom, "italic"), "centre", 1.12
    )
    places = [int(share * (len(points) - 1)) for share in (0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95)]
    for over_curves in (False, True):
        for reach in (4.5, 7, 11, 16):
            for index, side in ((index, side) for index in places for side in (1, -1)):
                way = side * normals[index]
                leader = segment(points[index], points[index] + way * (reach - 0.6) * zoom)
                spot = (points[index] + way * reach * zoom, way)
                if room.clears_labels(leader) and room.place(
                    block, [spot], over_curves=over_curves
                ):
                    room.lines.add([leader])
                    pointer: list[Stroke | Fill] = [
                        Stroke([leader], 0.2 * zoom),
                        arrowhead(leader[0], -way, 1.7 * zoom),
                    ]
                    return [Stroke([points], 0.5 * zoom**0.7), *pointer]
    return None
