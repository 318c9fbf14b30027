"""Inking the scales: their lines, ticks and numbers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from nomograms._engine.arrays import Array, dot
from nomograms._engine.engraving.drawing import Drawing, Scale
from nomograms._engine.layout.page import LABEL_PT
from nomograms._sheet.ink import (
    Fill,
    Label,
    Numbered,
    Part,
    Shape,
    Stroke,
    left_normals,
    numbers_among,
    pen_zoom,
    rectangle,
    segment,
    square_around,
)
from nomograms._sheet.room import Room
from nomograms._sheet.segments import Segments
from nomograms._sheet.typeset import line

_TICK_MM = np.array([3.2, 2.6, 1.9, 1.2])  # by rank
_BORDERING_MM = 3.0
_COLUMN_MM = 6.5  # from a scale to the middle of its numbers
_ROUNDEST_GROWTH = 1.7  # where the numbers are enlarged, the roundest are enlarged by this power


class InkedScale:
    """A scale with its ticks on one side: `side` is 1 for the right of its rising direction."""

    def __init__(self, scale: Scale, side: int, room: Room, part: Part, is_double: bool) -> None:
        self.scale, self.side, self.part, self.is_double = scale, side, part, is_double
        self._zoom, self._numerals = room.zoom, room.numerals
        self.normals = -side * left_normals(scale.feet)  # the way that each tick points
        tips = scale.feet + self.normals * _TICK_MM[scale.ranks] * room.zoom
        self.ticks = np.stack([scale.feet, tips], 1)
        self.printed = np.zeros(len(scale.values), bool)  # which ticks have their numbers
        self.framed: set[Numbered] = set()
        self.sign = ""  # after each number

    @property
    def group(self) -> str:
        _, _, copy = self.scale.carrier.partition("#")
        return f"scale {self.scale.variable} {copy}".strip()

    @property
    def lines(self) -> list[Array]:
        return [self.scale.line, *self.ticks]

    def tick_at(self, value: float) -> Array:
        return np.asarray(self.ticks[np.searchsorted(self.scale.values, value)])

    def strokes(self) -> list[Stroke]:
        is_long, weight = self.scale.ranks < 2, pen_zoom(self._zoom)
        pen = partial(Stroke, part=self.part, group=f"{self.group}\nticks")
        return [
            pen([self.scale.line], 0.28 * weight, group=f"{self.group}\nline"),
            pen(list(self.ticks[is_long]), 0.2 * weight),
            pen(list(self.ticks[~is_long]), 0.13 * weight),
        ]

    def column(self) -> list[Array]:
        """A comb of lines over the strip in which its numbers stand."""
        feet = self.scale.feet
        middles = feet + _COLUMN_MM * self._zoom * self._numerals * self.normals
        return [middles, *np.stack([feet, middles], 1)]

    def numbers(self, *, opposite: bool = False) -> Iterator[tuple[int, Label]]:
        """Each labelled tick, with its number beyond it or else `opposite` it, across the line.

        The ends and the roundest values come first.
        """
        scale = self.scale
        labelled = [tick for tick, text in enumerate(scale.labels) if text]
        ends = labelled[:1] + labelled[-1:]
        reach = (0.9 if opposite else _TICK_MM[0] + 0.7) * self._zoom
        for tick in sorted(labelled, key=lambda tick: 0 if tick in ends else scale.ranks[tick]):
            growth = _ROUNDEST_GROWTH if scale.ranks[tick] == 0 else 1
            size = LABEL_PT * self._zoom * self._numerals**growth
            is_infinity = scale.labels[tick] == "∞"  # whose sign is only half as high as a digit
            number = line(scale.labels[tick] + self.sign, 1.5 * size if is_infinity else size)
            way = -self.normals[tick] if opposite else self.normals[tick]
            number = number.placed(scale.feet[tick] + way * reach, way)
            numbered = Numbered(scale.carrier, scale.variable, scale.values[tick])
            group = f"{self.group}\nnumbers"
            yield tick, replace(number, part=self.part, numbers=numbered, group=group)

    def borders_on(self, curves: Segments) -> bool:
        """Whether a field runs close along most of it, so that its numbers seem the curves'."""
        reach = _BORDERING_MM * self._zoom
        feet = self.scale.feet
        return sum(curves.touch(square_around(foot, reach)) for foot in feet) > len(feet) / 2

    def set_numbers(self, room: Room, *, are_names: bool) -> None:
        """On clear paper if they can be; then over curves; then across the line."""
        self._set_missing_numbers(room, over_curves=False, opposite=False)
        self._set_missing_numbers(room, over_curves=True, opposite=False)
        # Across the line from its tick, a name could be taken for its neighbour's.
        if not self.is_double and not are_names:
            self._set_missing_numbers(room, over_curves=True, opposite=True)

    def _set_missing_numbers(self, room: Room, *, over_curves: bool, opposite: bool) -> None:
        for tick, number in self.numbers(opposite=opposite):
            if self.printed[tick]:
                continue
            way = -self.normals[tick] if opposite else self.normals[tick]
            for push in (0, 0.6, 1.3):
                pushed = number.moved(push * self._zoom * way)
                if room.is_free(pushed.box, over_curves=over_curves, clearance=0.25):
                    room.take([pushed], backed=over_curves)
                    self.printed[tick] = True
                    break

    def frame_numbers(self, room: Room) -> list[Shape]:
        """New frames for those of its numbers that could be taken for a curve's."""
        shapes: list[Shape] = []
        carrier, variable = self.scale.carrier, self.scale.variable
        for label, value in numbers_among(room.labels, carrier, variable):
            numbered, tick = Numbered(carrier, variable, value), self.tick_at(value)
            if numbered not in self.framed and _is_among_curves(label, tick, room):
                shapes += self._frame(label, tick)
                room.reserve([label.box.grown(0.5 * room.zoom)])
                self.framed.add(numbered)
        return shapes

    def _frame(self, number: Label, tick: Array) -> list[Shape]:
        """The tick runs on to the frame."""
        outline = rectangle(number.box.grown(0.3 + 0.15 * self._zoom))
        weight = pen_zoom(self._zoom)
        return [
            Stroke([segment(tick[0], number.box.centre)], 0.2 * weight, part=self.part),
            Fill(outline, 1.0, self.part),
            Stroke([outline], 0.15 * weight, part=self.part),
        ]


def _is_among_curves(number: Label, tick: Array, room: Room) -> bool:
    """Whether a curve comes as near to a number as its own tick does."""
    if not room.curves.touch(number.box.grown(4 * room.zoom)):
        return False
    reach = Segments([tick]).gaps(number.box)[0] + 0.1 * room.zoom
    return bool(room.curves.gaps(number.box, reach).min() <= reach)


def inked_scales(drawing: Drawing, room: Room, parts: Mapping[str, Part]) -> list[InkedScale]:
    """Each scale on its better side. The second side of a double scale faces the first."""
    done: list[InkedScale] = []
    for scale in drawing.scales:
        part = parts.get(scale.variable, "")
        is_double = sum(side.carrier == scale.carrier for side in drawing.scales) > 1
        first_sides = [inked for inked in done if inked.scale.carrier == scale.carrier]
        if first_sides:
            done.append(InkedScale(scale, _facing(first_sides[0], scale), room, part, is_double))
        else:
            options = [InkedScale(scale, side, room, part, is_double) for side in (-1, 1)]
            done.append(_roomiest(options, _obstacles(drawing, scale, done), room))
    return done


def _facing(first: InkedScale, second: Scale) -> int:
    """The side of `second` that `first` leaves free."""
    first_way = first.scale.feet[-1] - first.scale.feet[0]
    second_way = second.feet[-1] - second.feet[0]
    return -first.side if dot(second_way, first_way) > 0 else first.side


def _obstacles(drawing: Drawing, scale: Scale, done: Sequence[InkedScale]) -> Segments:
    """The lines of all other carriers, and a diagonal for each number of the scales `done`."""
    lines = [curve.points for field in drawing.fields for curve in field.curves]
    lines += [pivot.line for pivot in drawing.pivots]
    lines += [other.line for other in drawing.scales if other.carrier != scale.carrier]
    for inked in done:
        for _, number in inked.numbers():
            left, bottom, right, top = number.box
            lines.append(segment(complex(left, bottom), complex(right, top)))
    return Segments(lines)


def _roomiest(options: Sequence[InkedScale], obstacles: Segments, room: Room) -> InkedScale:
    """The side whose numbers meet the fewest obstacles, or else the outer one."""

    def drawbacks(option: InkedScale) -> tuple[int, float]:
        crowding = 0
        for _, number in option.numbers():
            for margin in (0.5, 4):  # a number that is hit counts twice, one that is neared once
                crowding += obstacles.touch(number.box.grown(margin * room.zoom))
        # A scale in the very middle counts as one on the right.
        from_centre = option.scale.feet.mean() - room.area.centre + 5
        return crowding, -dot(option.normals.mean(), from_centre)

    return min(options, key=drawbacks)
