"""Numbering a field's curves: beyond their ends, in breaks along them, or at last by an arrow."""

from collections.abc import Collection, Iterable, Sequence
from copy import copy
from dataclasses import replace
from itertools import chain, pairwise, product

import numpy as np

from nomograms._engine.arrays import Array, cross, finite
from nomograms._engine.engraving.drawing import Curve
from nomograms._engine.layout.page import Box
from nomograms._sheet.families import InkedFamily, Tip, clipped_edges
from nomograms._sheet.ink import Fill, Stroke, arrowhead, bounds, enclosing, segment
from nomograms._sheet.room import Room, Segments
from nomograms._sheet.typeset import line

_TRACED_MM = 45.0  # how far the eye should have to follow a curve to its number
_TRACED_AT_RIM_MM = 105.0
FARTHEST_NUMBER_MM = 120.0
_APART_MM = 24.0  # between two numbers of one curve
_SHORT_LEADERS_MM, _LONG_LEADERS_MM = (1.5, 0.8, 2.4, 3.4), (4.6, 6.0)
_OFF_A_SCALE_MM = 1.0
_MOST_ATTEMPTS = 3


def number_field(
    pair: Sequence[InkedFamily],
    room: Room,
    scales: Sequence[Array],
    spared: Segments,
    symbols: dict[str, str],
) -> list[Stroke | Fill]:
    """Return the arrows. If curves are left wanting, start again and number their ends first."""
    labels, boxes, curves = room.labels, room.boxes, room.curves
    favoured: set[tuple[InkedFamily, float]] = set()
    for _ in range(_MOST_ATTEMPTS):
        room.labels, room.boxes, room.curves = list(labels), boxes, copy(curves)
        for family in pair:
            family.clear_numbers()
        numberer = _FieldNumberer(pair, room, scales, spared)
        numberer.number_edges(favoured)
        numberer.number_along()
        arrows = numberer.number_the_rest(symbols)
        wanting = {(f, value) for f in pair for value in f.runs if numberer.is_wanting(f, value)}
        if wanting <= favoured:
            break
        favoured |= wanting
    return arrows


class _FieldNumberer:
    def __init__(
        self, pair: Sequence[InkedFamily], room: Room, scales: Sequence[Array], spared: Segments
    ) -> None:
        """`scales` are their lines. No break is made where it would hide what is `spared`."""
        self._pair, self._room, self._spared = pair, room, spared
        self._scales = Segments(scales)
        self._axes = [ends for ends in scales if len(ends) == 2]
        self._heavy = {
            family: Segments(run.points for runs in family.runs.values() for run in runs)
            for family in pair
        }
        # The value of each of those segments.
        self._values = {
            family: np.concatenate(
                [
                    [run.value] * (len(run.points) - 1)
                    for runs in family.runs.values()
                    for run in runs
                ]
            )
            for family in pair
        }
        self._leaders = Segments()

    def number_edges(self, favoured: Collection[tuple[InkedFamily, float]]) -> None:
        """On the other family's outermost curve, and at the clipped edges that a family wins."""
        for family in self._pair:
            tips = [tip for tip in family.tips if (family, tip.value) in favoured]
            self._number_tips(family, [tip for tip in tips if tip.kind == "rim"])
        for family in self._pair:
            self._number_tips(family, [t for t in family.tips if t.value in family.outermost], True)
        for family in self._pair:
            self._number_tips(family, [tip for tip in family.tips if tip.kind == "rim"])
        for edge in sorted(clipped_edges(self._pair, self._room.zoom), key=len, reverse=True):
            own = {
                f: [tip for g, tip in edge if g is f and tip.value in f.runs] for f in self._pair
            }
            family = max(
                self._pair,
                key=lambda f: sum(1 if tip.value in f.printed else 4 for tip in own[f]),
            )
            self._number_tips(family, own[family])

    def _number_tips(self, family: InkedFamily, tips: Sequence[Tip], once: bool = False) -> None:
        order = list(family.runs)
        ends = ([t.at for t in family.tips if t.end == end and t.value in order] for end in (0, 1))
        # The ends that lie farther apart are the ones to number first.
        spreads = [np.std(points or [0]) for points in ends]
        better = int(spreads[1] >= 0.98 * spreads[0])
        for tip in sorted(
            (tip for tip in tips if tip.value in order),
            key=lambda tip: (once and tip.kind != "rim", tip.end != better, order.index(tip.value)),
        ):
            if once and tip.value in family.printed:
                continue
            if self._from_number(family, tip.value, tip.at) > _APART_MM * self._room.zoom:
                self._number_tip(family, tip, _SHORT_LEADERS_MM)

    def _from_number(self, family: InkedFamily, value: float, at: Array | complex) -> Array:
        """From some points of a curve to the nearest of its numbers."""
        centres = family.printed.get(value, [1e9])
        return np.asarray(np.abs(np.subtract.outer(at, centres)).min(axis=-1))

    def _number_tip(self, family: InkedFamily, tip: Tip, reaches: Iterable[float]) -> bool:
        """The curve runs on as a leader until its number is clear of the edge."""
        room, zoom = self._room, self._room.zoom
        # In line with a scale, the number would be taken for one of the scale's.
        if any(abs(cross(b - a, tip.at - a)) < zoom * abs(b - a) for a, b in self._axes):
            return False
        number = family.number(tip.value)
        for reach in reaches:
            at = tip.at + tip.way * reach * zoom
            leader = segment(tip.at, at - 0.35 * zoom * tip.way)
            if room.lines.touch(bounds(leader)) or not room.clears_labels(leader, 0.4 * zoom):
                continue
            if room.columns.touch(bounds(leader)):
                break
            for turn in (1, np.exp(0.6j), np.exp(-0.6j)):
                label = number.placed(at, tip.way * turn)
                box = label.box
                if not (room.stands_apart(box) and room.is_free(box, clearance=0.45)):
                    continue
                if self._scales.touch(box.grown(_OFF_A_SCALE_MM * zoom)) or room.columns.touch(box):
                    continue
                rivals = self._heavy[family].distances(box.centre)[
                    self._values[family] != tip.value
                ]
                if (rivals <= Segments([leader]).distances(box.centre)[0]).any():
                    continue
                room.take([label], backed=True)
                family.printed.setdefault(tip.value, []).append(box.centre)
                family.rows.setdefault((tip.end, tip.kind), []).append(tip._replace(at=box.centre))
                family.leaders.append(leader)
                self._tie(family, tip.value, leader)
                return True
        return False

    def _tie(self, family: InkedFamily, value: float, leader: Array) -> None:
        family.ties.setdefault(value, []).append(leader)
        self._room.curves.add([leader])
        self._leaders.add([leader])

    def number_along(self) -> None:
        """Rows of numbers in breaks of the curves, until none need be traced far."""
        for family, other in (self._pair, self._pair[::-1]):
            # A row runs between two numbered curves of the other family.
            shares = np.array([0.5, 0.3, 0.7])
            tracks = np.array([a + shares * (b - a) for a, b in pairwise(sorted(other.runs))])
            points = {
                value: _points_at(runs, tracks.ravel()) for value, runs in family.runs.items()
            }
            liking = np.resize([1, 0.85, 0.85], tracks.size)
            self._number_rows(family, points, liking)

    def _number_rows(self, family: InkedFamily, points: dict[float, Array], liking: Array) -> None:
        zoom = self._room.zoom
        table = np.array(list(points.values()))
        apart = np.abs(table[:, :, None] - table[:, None, :]) / zoom
        is_open = np.isfinite(table)
        tried: dict[tuple[int, int], Box | None] = {}
        values = list(points)
        is_outermost = np.isin(values, family.outermost)
        while True:
            far = np.array([self._from_number(family, v, at) for v, at in points.items()]) / zoom
            far = np.minimum(finite(far), 4 * _TRACED_MM)
            wanted = is_open & (far > _APART_MM) & (far.max(axis=1) > 0.8 * _TRACED_MM)[:, None]
            # On an outermost curve a number stands among the other family's, so it is put off.
            wanted[is_outermost] &= (far.max(axis=1) > _TRACED_AT_RIM_MM)[is_outermost, None]
            needed = wanted & (far > _TRACED_MM)
            gains = finite(far[:, None] ** 2 - np.minimum(far[:, None], apart) ** 2).sum(axis=2)
            scores = (gains * wanted).sum(axis=0) * liking * needed.any(axis=0)
            if not scores.any():
                return
            track = int(scores.argmax())
            rows = np.flatnonzero(wanted[:, track]).tolist()
            # A row is judged again once it is known which of its numbers have room.
            if untried := [row for row in rows if (row, track) not in tried]:
                for row in untried:
                    tried[row, track] = self._break_at(family, values[row], table[row, track])
                    is_open[row, track] = tried[row, track] is not None
                continue
            for row in rows:
                self._number_in_break(family, values[row], table[row, track])
            is_open[:, track] = False

    def _break_at(self, family: InkedFamily, value: float, at: complex) -> Box | None:
        """Where a number would stand on its curve, if it touches no other numbered one."""
        zoom = self._room.zoom
        box = family.number(value).placed(at).box
        wide = box.grown(0.4 * zoom)
        (other,) = (own for own in self._pair if own is not family)
        ends = np.concatenate([run.points[[0, -1]] for run in family.runs[value]])
        if (
            (self._values[family][self._heavy[family].touching(wide)] != value).any()
            or self._heavy[other].touch(wide)
            or self._spared.touch(wide)
            or self._leaders.touch(wide)
            or self._room.columns.touch(box)
            or not self._room.stands_apart(box)
            or self._scales.touch(box.grown(3 * _OFF_A_SCALE_MM * zoom))
            # The curve must show on both sides.
            or any(box.grown(zoom).holds(bounds(end[None])) for end in ends)
            or not self._room.is_free(box, over_curves=True, clearance=0.7)
        ):
            return None
        return box

    def _number_in_break(self, family: InkedFamily, value: float, at: complex) -> bool:
        if fits := self._break_at(family, value, at) is not None:
            self._room.take([family.number(value).placed(at)], backed=True)
            family.printed.setdefault(value, []).append(at)
        return fits

    def number_the_rest(self, symbols: dict[str, str]) -> list[Stroke | Fill]:
        """A curve that the rows have missed takes any place; one that needs it, an arrow."""
        shapes: list[Stroke | Fill] = []
        zoom = self._room.zoom
        for family in self._pair:
            for value in family.runs:
                if value not in family.printed:
                    self._number_anywhere(family, value)
                if value in family.printed and value not in family.outermost:
                    points = self._far_points(family, value, 2 * _TRACED_MM * zoom)
                    any(self._number_in_break(family, value, at) for at in points)
            for value in family.runs:
                if self.is_wanting(family, value):
                    shapes += self._point_at(family, value, symbols[family.variable])
        return shapes

    def _number_anywhere(self, family: InkedFamily, value: float) -> bool:
        points = np.concatenate([run.points for run in family.runs[value]])
        tips = (
            tip
            for tip in family.tips
            if tip.value == value and (tip.kind == "rim" or value in family.outermost)
        )
        return any(
            self._number_in_break(family, value, at) for at in _from_the_middle(points, 40)
        ) or any(self._number_tip(family, tip, _LONG_LEADERS_MM) for tip in tips)

    def _far_points(self, family: InkedFamily, value: float, limit: float) -> Array:
        """If a curve runs farther than `limit` from its numbers, the places for another."""
        points = np.concatenate([run.points for run in family.runs[value]])
        far = self._from_number(family, value, points)
        order = np.argsort(np.abs(far - 0.8 * far.max()))
        order = order[far[order] > _APART_MM * self._room.zoom]
        return np.asarray(points[order[:: 1 + len(order) // 50] if far.max() > limit else []])

    def is_wanting(self, family: InkedFamily, value: float) -> bool:
        if value in family.outermost:
            return value not in family.printed
        if value in family.printed:
            return len(self._far_points(family, value, FARTHEST_NUMBER_MM * self._room.zoom)) > 0
        return any(low < value < high for low, high in family.uncountable(family.printed))

    def _point_at(self, family: InkedFamily, value: float, symbol: str) -> list[Stroke | Fill]:
        """The number with its symbol, and an arrow to the curve."""
        room, zoom = self._room, self._room.zoom
        number = family.number(value)
        name = replace(line(f"{symbol} =", number.points), part=family.part)
        name = name.moved(number.box.left - name.box.right - 0.7 * zoom)
        block = replace(name, box=enclosing([name.box, number.box]))
        points = max((run.points for run in family.runs[value]), key=len)
        normals = 1j * np.gradient(points) / np.abs(np.gradient(points))
        places = _from_the_middle(np.arange(len(points)), 20)
        far = self._from_number(family, value, points[places])
        places = places[far > 0.5 * far.max()]
        turns = (1, -1, 1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)
        # At the end of a curve, the arrow might mean a point or the curve that crosses there.
        for over_curves, reach, turn, index in chain(
            *(product((False, True), (4, 7, 11), turns, own) for own in (places[:-3], places[-3:])),
            product((False, True), (16, 22, 28, 36), turns, places),
        ):
            way = normals[index] * turn / abs(turn)
            at = points[index] + way * reach * zoom
            box = block.placed(at, way).box
            wide, leader = box.grown(zoom), segment(points[index], at - 0.35 * zoom * way)
            # Among the ticks of a scale, the arrow would seem to mark one of its values.
            shaft = segment(points[index] + 2.2 * zoom * way, at)
            if (
                room.is_free(box, over_curves=over_curves, clearance=1.0)
                and not any(lines.touch(wide) for lines in (*self._heavy.values(), self._leaders))
                and not room.lines.touch(bounds(shaft).grown(1.4 * zoom))
                and room.clears_labels(leader, 0.4 * zoom)
            ):
                name, number = (own.moved(box.centre - block.box.centre) for own in (name, number))
                room.take([name, number], backed=True)
                family.printed.setdefault(value, []).append(number.box.centre)
                self._tie(family, value, leader)
                family.ties[value].append(segment(name.box.centre, number.box.centre))
                head = replace(arrowhead(leader[0], -way, 1.5 * zoom), part=family.part)
                return [Stroke([leader], 0.15 * zoom, part=family.part), head]
        return []


def _points_at(runs: Sequence[Curve], along: Array) -> Array:
    """The points of a curve at some values of the other variable; NaN where it is not drawn."""
    points = np.full(len(along), complex(np.nan, np.nan))
    for run in runs:
        within = (run.along[0] < along) & (along < run.along[-1])
        points[within] = np.interp(along[within], run.along, run.points)
    return points


def _from_the_middle(items: Array, most: int) -> Array:
    indices = np.unique(np.linspace(0, len(items) - 1, most).round().astype(int))
    return np.asarray(items[indices[np.abs(indices - len(items) / 2).argsort(kind="stable")]])
