"""Inking the scales: lines, ticks, numbers, heads and named marks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from nomograms._engine.arrays import Array, dot
from nomograms._engine.chart.markup import literal
from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.drawing import Drawing, Landmark, Scale
from nomograms._engine.layout.page import LABEL_PT, NOTE_PT, SMALLEST_PT, Box
from nomograms._sheet.ink import Fill, Label, Numbered, Stroke, arrowhead, enclosing, segment
from nomograms._sheet.room import Room, Segments, around
from nomograms._sheet.typeset import line, stacked, wrapped

_TICK_MM = np.array([3.2, 2.6, 1.9, 1.2])
_HEAD_WIDTH_MM = 23.0
_ROUNDEST = 1.7


def _normals(scale: Scale) -> Array:
    """Unit vectors to the right of the way the values rise."""
    along = np.gradient(scale.feet)
    return np.asarray(-1j * along / np.abs(along))


class InkedScale:
    """A scale with its ticks on one side: `side` is 1 for the right of its rising direction."""

    def __init__(self, scale: Scale, side: int, room: Room, is_double: bool = False) -> None:
        self.scale, self.side, self.is_double = scale, side, is_double
        self._zoom = zoom = room.zoom
        self._numerals = room.numerals
        self.normals = side * _normals(scale)
        self.ticks = np.stack(
            [scale.feet, scale.feet + self.normals * _TICK_MM[scale.ranks] * zoom], 1
        )
        self.printed = np.zeros(len(scale.values), bool)

    def strokes(self) -> list[Stroke]:
        long, weight = self.scale.ranks < 2, self._zoom**0.7
        return [
            Stroke([self.scale.line], 0.28 * weight),
            Stroke(list(self.ticks[long]), 0.2 * weight),
            Stroke(list(self.ticks[~long]), 0.13 * weight),
        ]

    def _points(self, tick: int) -> float:
        """Where the numbers are enlarged, the roundest are enlarged most."""
        return (
            LABEL_PT * self._zoom * self._numerals ** (1 if self.scale.ranks[tick] else _ROUNDEST)
        )

    def numbers(self, opposite: bool = False) -> Iterator[tuple[int, Label]]:
        """The labels where they belong, ends and round values first."""
        scale = self.scale
        labelled = [i for i, text in enumerate(scale.labels) if text]
        for i in sorted(
            labelled, key=lambda i: scale.ranks[i] * (i not in (labelled[0], labelled[-1]))
        ):
            normal = self.normals[i] * (-1 if opposite else 1)
            reach = (0.9 if opposite else _TICK_MM[0] + 0.7) * self._zoom
            label = line(scale.labels[i], self._points(i)).placed(
                scale.feet[i] + normal * reach, normal
            )
            yield (
                i,
                replace(label, numbers=Numbered(scale.carrier, scale.variable, scale.values[i])),
            )

    def set_numbers(self, room: Room, are_names: bool = False) -> None:
        """Across the line from its tick, a name could be taken for its neighbour's."""
        for over_curves, opposite in ((False, False), (True, False), (True, True)):
            if opposite and (self.is_double or are_names):
                break
            for i, label in self.numbers(opposite):
                for push in (0, 0.6, 1.3):
                    moved = label.moved(
                        push * self._zoom * self.normals[i] * (-1 if opposite else 1)
                    )
                    if not self.printed[i] and room.is_free(
                        moved.box, over_curves=over_curves, clearance=0.25
                    ):
                        room.take([moved], backed=over_curves)
                        self.printed[i] = True

    def set_head(self, room: Room, variable: Variable, lang: str, scales: Sequence[Scale]) -> bool:
        """Set the head at an end or else beside the scale, away from the other `scales`."""
        feet = np.concatenate([s.feet for s in scales if s.carrier == self.scale.carrier])
        others = np.concatenate(
            [[1e9], *(s.feet for s in scales if s.carrier != self.scale.carrier)]
        )
        ends = [
            (self.scale.feet[i], self.scale.feet[i] - self.scale.feet[j], self.normals[i])
            for i, j in ((-1, -2), (0, 1))
        ]
        chord = ends[0][0] - ends[1][0]
        is_level = abs(chord.imag) < 0.15 * abs(chord)
        ends.sort(key=lambda end: end[0].real if is_level else -end[0].imag)
        middle = len(self.scale.feet) // 2
        zoom = self._zoom
        beside = [
            (self.scale.feet[i] + self.normals[i] * way * distance * zoom, self.normals[i] * way)
            for i in (middle, middle // 2, 3 * middle // 2)
            for way, distance in ((-1, 2.5), (1, 8), (1, 13))
            if way > 0 or not self.is_double
        ]

        def at_end(index: int, distances: Sequence[float]) -> list[tuple[complex, complex]]:
            end, outwards, normal = ends[index]
            outwards /= abs(outwards)
            if self.is_double:
                corner = complex(
                    np.sign((outwards + normal).real), np.sign((outwards + normal).imag)
                )
                end += outwards * dot(outwards, feet[abs(feet - end) < 8] - end).max()
                return [(end + (normal * 1.2 + outwards * d) * zoom, corner) for d in distances]
            return list(around(end, outwards, [distance * zoom for distance in distances]))

        align: Literal["left", "centre", "right"] = "centre"
        if self.is_double and abs(ends[0][2].real) > 0.5:
            align = "left" if ends[0][2].real > 0 else "right"
        size = zoom * self._numerals
        heads = [head(variable, size, lang, align, width) for width in (_HEAD_WIDTH_MM, 14, 0)]
        near = at_end(0, (2.0, 2.8))[::9] + at_end(0, (2.6,))[:5] + at_end(0, (4, 6))[::9]
        top, upwards, _ = ends[0]
        if not self.is_double and 0.7 < upwards.imag / abs(upwards) < 0.999:
            # Set by its corner, the head of a leaning scale would stand far off to one side.
            near = [(top + 1j * distance * zoom, 1j) for distance in (2.0, 2.8, 4)] + near
        far = [*at_end(1, (2.6,)), *at_end(0, (2.6, 5, 8)), *beside, *at_end(1, (5, 8))]
        attempts = [
            (heads[0], near),
            (heads[1], near),
            (heads[0], far),
            (heads[1], far),
            (heads[2], near + far),
        ]

        def plainly_ours(spot: tuple[complex, complex]) -> bool:
            middle = spot[0] + 5 * zoom * spot[1] / abs(spot[1])
            return bool(1.5 * abs(feet - middle).min() < abs(others - middle).min())

        return any(
            room.place(block, filter(test, spots), over_curves=over_curves, clearance=0.8)
            for test, over_curves, tried in (
                (plainly_ours, False, attempts[:4]),
                (None, False, attempts),
                (None, True, attempts),
            )
            for block, spots in tried
        )


def head(
    variable: Variable,
    zoom: float,
    lang: str,
    align: Literal["left", "centre", "right"],
    width: float,
) -> list[Label]:
    """Name, symbol and unit. A `width` of 0 leaves the name out."""
    size = max(NOTE_PT * zoom, SMALLEST_PT)
    rows = []
    if width:
        rows += wrapped(variable.label_zh if lang == "zh" else "", size, width * zoom)
        rows += wrapped(variable.label, size, width * zoom, "italic")
    symbol = line(variable.symbol, 11.5 * zoom)
    # Room for any descender, so that neighbouring heads share their baselines.
    symbol = replace(symbol, box=enclosing([symbol.box, Box(0, -1.1 * zoom, 0, 2.8 * zoom)]))
    if not variable.unit.text:
        return stacked([*rows, symbol], align, 1.12)
    unit = line(literal(variable.unit.text), size * 1.05)
    if symbol.box.width + unit.box.width + zoom > width * zoom:
        return stacked([*rows, symbol, unit], align, 1.12)
    unit = unit.moved(symbol.box.right + 1.2 * zoom)
    box = symbol.box._replace(right=unit.box.right, bottom=min(symbol.box.bottom, unit.box.bottom))
    joined = Label(
        f"{symbol.text} {unit.text}",
        symbol.runs + unit.runs,
        box,
        symbol.points,
        symbol.rules,
        markup=f"{symbol.markup}\n{unit.markup}",
    )
    return stacked([*rows, joined], align, 1.12)


def choose_sides(drawing: Drawing, room: Room) -> list[InkedScale]:
    """Put each scale's ticks on the side with more room for numbers, or else on the outside."""
    inked: list[InkedScale] = []
    crowd = [c.points for field in drawing.fields for c in field.curves] + [
        p.line for p in drawing.pivots
    ]
    for scale in drawing.scales:
        twins = [other for other in drawing.scales if other.carrier == scale.carrier]
        if scale is not twins[0]:
            first = next(done for done in inked if done.scale is twins[0])
            same_way = dot(np.diff(scale.feet[[0, -1]]), np.diff(first.scale.feet[[0, -1]]))[0] > 0
            inked.append(InkedScale(scale, first.side * (-1 if same_way else 1), room, True))
            continue
        others = Segments([*crowd, *(s.line for s in drawing.scales if s not in twins)])
        taken = [label.box for done in inked for _, label in done.numbers()]
        others.add(segment(complex(b.left, b.bottom), complex(b.right, b.top)) for b in taken)
        options = []
        for side in (1, -1):
            option = InkedScale(scale, side, room, len(twins) > 1)
            boxes = [label.box for _, label in option.numbers()]
            blocked = sum(others.touch(box.grown(g * room.zoom)) for box in boxes for g in (0.5, 4))
            outwards = dot(option.normals.mean(), scale.feet.mean() - room.area.centre + 5)
            options.append((blocked, -outwards, side, option))
        inked.append(min(options)[-1])
    return inked


def set_mark(
    mark: Landmark, scale: InkedScale, room: Room, width: float
) -> list[Stroke | Fill] | None:
    """An arrow to a point of a scale, with its name; None if there is no room."""
    zoom, point = room.zoom, complex(mark.points[0])
    normal = -scale.normals[np.abs(scale.scale.feet - point).argmin()]
    turns = (1, np.exp(0.5j), np.exp(-0.5j), np.exp(0.9j), np.exp(-0.9j))
    spots = [
        (point + normal * turn * reach * zoom, normal * turn)
        for reach in (4, 7, 11, 15)
        for turn in turns
    ]
    spots += [
        (point - normal * turn * reach * zoom, -normal * turn)
        for reach in (12, 16)
        for turn in turns
    ]
    block = stacked(
        wrapped(mark.text, max(NOTE_PT * zoom, SMALLEST_PT), width * zoom, "italic"), "centre", 1.12
    )
    for at, towards in spots:
        leader = segment(point, at - 0.6 * zoom * towards)
        if room.clears_labels(leader) and room.place(block, [(at, towards)], over_curves=True):
            room.lines.add([leader])
            return [Stroke([leader], 0.15 * zoom), arrowhead(point, -towards, 1.7 * zoom)]
    return None
