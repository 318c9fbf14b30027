"""Reading a drawing with a ruler, from its ticks and polylines alone."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, blocks_of, cross, dot, finite
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.engraving.drawing import Drawing, Pivot, Scale
from nomograms._engine.layout.plan import GUIDES, Move
from nomograms._engine.reading.mesh import Mesh


class Hand(NamedTuple):
    """How far off each point lands, and how near a line must pass a scale's end to read as it."""

    slip: Callable[[int], Array]
    overshoot_mm: float


STEADY = Hand(lambda count: np.zeros(count, complex), 0.1)


def ideal_hand(chart: Chart) -> Hand:
    """Coarse ticks may put a line a hair past the end of a scale. That is an error, not a miss."""
    return STEADY if chart.is_promised else STEADY._replace(overshoot_mm=0.6)


@dataclass
class Readings:
    """Many readings at once. A value is NaN where its line misses."""

    values: dict[str, Array]
    points: dict[str, Array] = field(default_factory=dict)
    # For a variable, where its line crossed its curve more than once.
    ambiguous: dict[str, Array] = field(default_factory=dict)


def locate(scale: Scale, values: Array, overshoot: float = STEADY.overshoot_mm) -> Array:
    """The points of some values; NaN for one that lies more than `overshoot` past an end."""
    past = [
        (values - scale.values[end])
        / (scale.values[end] - scale.values[inner])
        * abs(scale.feet[end] - scale.feet[inner])
        for end, inner in ((0, 1), (-1, -2))
    ]
    return np.where(
        np.maximum(*past) <= overshoot, np.interp(values, scale.values, scale.feet), np.nan
    )


def value_at(scale: Scale, points: Array) -> Array:
    """Interpolate between the two ticks that each point is nearest to."""
    if len(scale.line) == 2:
        direction = scale.line[1] - scale.line[0]
        return np.asarray(
            np.interp(dot(direction, points), dot(direction, scale.feet), scale.values)
        )
    chords = np.diff(scale.feet)
    offsets = (points[:, None] - scale.feet[:-1]) / chords
    shares = np.clip(offsets.real, 0, 1)
    nearest = np.abs((offsets - shares) * chords).argmin(axis=1)
    index = nearest + shares[np.arange(len(points)), nearest]
    return np.asarray(np.interp(index, np.arange(len(scale.values)), scale.values))


def _crossing(
    polylines: Array, start: Array, direction: Array, last: bool, overshoot: float
) -> tuple[Array, Array, Array]:
    """Where each line crosses: the point, its place counted in vertices, and whether twice."""
    way, rows = direction / np.abs(direction), np.arange(len(start))
    side = way.real[:, None] * polylines.imag
    side -= way.imag[:, None] * polylines.real
    side -= cross(way, start)[:, None]
    polylines = np.broadcast_to(polylines, side.shape)
    left, right = side > 0, side <= 0  # NaN is neither
    crossed = (left[:, :-1] & right[:, 1:]) | (right[:, :-1] & left[:, 1:])
    index = (
        crossed.shape[1] - 1 - crossed[:, ::-1].argmax(axis=1) if last else crossed.argmax(axis=1)
    )
    share = side[rows, index] / (side[rows, index] - side[rows, index + 1])
    point = polylines[rows, index] * (1 - share) + polylines[rows, index + 1] * share
    place, count = index + share, np.count_nonzero(crossed, axis=1)
    if len(missed := np.flatnonzero(count == 0)):
        nearest = finite(np.abs(side[missed]), np.inf).argmin(axis=1)
        grazes = np.abs(side[missed, nearest]) <= overshoot
        point[missed] = np.where(grazes, polylines[missed, nearest], np.nan)
        place[missed] = np.where(grazes, nearest, np.nan)
    return point, place, count > 1


class Reader:
    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing

    @cached_property
    def meshes(self) -> dict[str, Mesh]:
        return {field.carrier: Mesh.of(field) for field in self.drawing.fields}

    def read(
        self,
        moves: Sequence[Move],
        given: Mapping[str, Array],
        pick: Mapping[str, str],
        hand: Hand = STEADY,
    ) -> Readings:
        """Make the `moves`. Of two crossings take the smaller value, unless `pick` says not to."""
        readings = Readings(dict(given))
        with np.errstate(all="ignore"):
            for move in moves:
                lines = [self._line(ends, readings, hand) for ends in move.lines]
                if not lines:
                    point = self._point(move.target, readings, hand)
                    self._read_scales(move, point + hand.slip(len(point)), readings, hand)
                elif len(lines) == 2:
                    self._meet(move, lines, readings, hand)
                else:
                    self._cross(move, *lines[0], readings, pick, hand)
        return readings

    def guide(self, name: str) -> complex:
        return GUIDES[name] * (1j if self.drawing.turned else 1)

    def _sides(self, carrier: str) -> list[Scale]:
        return [s.fractions or s for s in self.drawing.scales if s.carrier == carrier]

    def _polyline(self, carrier: str) -> Array:
        lines: list[Scale | Pivot] = [*self.drawing.scales, *self.drawing.pivots]
        return next(own.line for own in lines if own.carrier == carrier)

    def _point(self, carrier: str, readings: Readings, hand: Hand) -> Array:
        """A point already marked on a carrier, or else one placed by its values."""
        if carrier not in readings.points:
            known = readings.values
            if self.drawing.roles[carrier].kind == "field":
                mesh = self.meshes[carrier]
                point = mesh.locate(
                    known[mesh.variables[0]], known[mesh.variables[1]], hand.overshoot_mm
                )
            else:
                scale = next(side for side in self._sides(carrier) if side.variable in known)
                point = locate(scale, known[scale.variable], hand.overshoot_mm)
            readings.points[carrier] = point + hand.slip(len(point))
        return readings.points[carrier]

    def _line(self, ends: tuple[str, str], readings: Readings, hand: Hand) -> tuple[Array, Array]:
        first, second = sorted(ends, key=lambda name: name in GUIDES)
        start = self._point(first, readings, hand)
        if second in GUIDES:
            return start, np.full(len(start), self.guide(second))
        return start, self._point(second, readings, hand) - start

    def _read_scales(self, move: Move, point: Array, readings: Readings, hand: Hand) -> None:
        reach = 1.5 * hand.overshoot_mm
        for scale in self._sides(move.target):
            if scale.variable in move.finds:
                # One side of a double scale may end before the other.
                value = value_at(scale, point)
                past = np.abs(point - locate(scale, value)) * np.isin(value, scale.values[[0, -1]])
                readings.values[scale.variable] = np.where(past <= reach, value, np.nan)

    def _meet(
        self, move: Move, lines: list[tuple[Array, Array]], readings: Readings, hand: Hand
    ) -> None:
        (start, direction), (other, other_direction) = lines
        point = start + direction * cross(other_direction, other - start) / cross(
            other_direction, direction
        )
        point = readings.points[move.target] = point + hand.slip(len(point))
        mesh = self.meshes[move.target]
        readings.values.update(
            zip(mesh.variables, mesh.values_at(point, hand.overshoot_mm), strict=True)
        )

    def _cross(
        self,
        move: Move,
        start: Array,
        direction: Array,
        readings: Readings,
        pick: Mapping[str, str],
        hand: Hand,
    ) -> None:
        role = self.drawing.roles[move.target]
        larger = any(pick.get(variable) == "larger" for variable in move.finds[:1])
        if role.kind == "field":
            (known,) = set(role.variables) - set(move.finds)
            mesh = self.meshes[move.target].facing(known)
            blocks = blocks_of(len(start), len(mesh.values[1]))
            paths = (mesh.curve(readings.values[known][block]) for block in blocks)
        else:
            line = self._polyline(move.target)
            blocks = blocks_of(len(start), len(line))
            paths = (line for _ in blocks)
        crossings = (
            _crossing(path, start[block], direction[block], larger, hand.overshoot_mm)
            for path, block in zip(paths, blocks, strict=True)
        )
        point, place, twice = map(np.concatenate, zip(*crossings, strict=True))
        slip = hand.slip(len(point))
        readings.points[move.target] = point + slip
        readings.ambiguous.update(dict.fromkeys(move.finds[:1], twice))
        if role.kind == "field":
            value = np.interp(place, np.arange(len(mesh.values[1])), mesh.values[1])
            value[np.isnan(mesh.locate(readings.values[known], value, hand.overshoot_mm))] = np.nan
            if slip.any():
                value = value + mesh.shift(readings.values[known], value, slip)[1]
            readings.values[move.finds[0]] = value
        else:
            self._read_scales(move, point + slip, readings, hand)
