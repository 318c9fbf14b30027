"""Reading a drawing with a ruler, from its ticks and polylines alone.

The reader follows a plan of moves. Known values give points on their carriers; a line through two
points crosses a third carrier; and the crossing is read between the nearest ticks or curves. No
formula is consulted, so an error in the drawing shows as an error in the reading.

Many readings are made at once. Values and points have shape (readings,), and are NaN from the
move at which a line misses.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, blocks_of, cross, dot, finite
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.infinity import folded, unfolded
from nomograms._engine.engraving.drawing import Drawing, Pivot, Scale
from nomograms._engine.layout.plan import GUIDES, Move, plan
from nomograms._engine.reading.mesh import Mesh


class Hand(NamedTuple):
    """How far off each point lands, and how near a line must pass a scale's end to read as it."""

    slip: Callable[[int], Array]  # so many displacements, fresh at each call
    overshoot_mm: float


STEADY = Hand(lambda count: np.zeros(count, complex), 0.1)


def ideal_hand(chart: Chart) -> Hand:
    """Coarse ticks may put a line a hair past the end of a scale. That is an error, not a miss."""
    return STEADY if chart.is_promised else STEADY._replace(overshoot_mm=0.6)


@dataclass
class Readings:
    """Many readings at once. A value is NaN where its line misses."""

    values: dict[str, Array]  # by variable, the given ones too
    points: dict[str, Array] = field(default_factory=dict)  # by carrier
    # For a variable, where its line crossed its curve more than once.
    ambiguous: dict[str, Array] = field(default_factory=dict)

    def undecided(self, pick: Mapping[str, str]) -> Array:
        """Where some line crossed a curve twice, and no rule in `pick` says which to take."""
        undecided = np.zeros(len(next(iter(self.values.values()))), bool)
        for name, twice in self.ambiguous.items():
            if name not in pick:
                undecided |= twice
        return undecided


class Reader:
    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing

    @cached_property
    def meshes(self) -> dict[str, Mesh]:
        return {field.carrier: Mesh.of(field) for field in self.drawing.fields}

    def plan(self, given: Collection[str]) -> list[Move]:
        return plan(self.drawing.roles, self.drawing.alignments, given)

    def read(
        self,
        moves: Sequence[Move],
        given: Mapping[str, Array],
        pick: Mapping[str, str],
        hand: Hand = STEADY,
    ) -> Readings:
        """Make the `moves`. Of two crossings take the smaller value, unless `pick` says not to."""
        ruler = _Ruler(self, given, pick, hand)
        with np.errstate(all="ignore"):
            for move in moves:
                ruler.make(move)
        return ruler.readings

    def guide(self, name: str) -> complex:
        """The direction on the page of a level or plumb line."""
        return GUIDES[name] * (1j if self.drawing.turned else 1)


class _Lines(NamedTuple):
    """One laying of the ruler for each reading."""

    start: Array
    direction: Array


class _Crossings(NamedTuple):
    point: Array
    place: Array  # counted in vertices: 2.5 is half way from the third to the fourth
    twice: Array  # whether the line crosses elsewhere too


class _Ruler:
    """One pass through a plan, with the points marked and the values read so far."""

    def __init__(
        self, reader: Reader, given: Mapping[str, Array], pick: Mapping[str, str], hand: Hand
    ) -> None:
        self._reader = reader
        self._drawing = reader.drawing
        self._pick = pick
        self._hand = hand
        self.readings = Readings(dict(given))

    def make(self, move: Move) -> None:
        lines = [self._lay(*ends) for ends in move.lines]
        if not lines:  # from one side of a double scale to the other
            self._read_scales(move, self._slipped(self._point_on(move.target)))
        elif len(lines) == 2:
            self._meet_in_field(move, lines[0], lines[1])
        elif self._is_field(move.target):
            self._cross_field(move, lines[0])
        else:
            self._cross_scale_or_pivot(move, lines[0])

    def _lay(self, first: str, second: str) -> _Lines:
        """Through the points on two carriers, or through one and along a guide."""
        if first in GUIDES:
            first, second = second, first
        start = self._point_on(first)
        if second in GUIDES:
            return _Lines(start, np.full(len(start), self._reader.guide(second)))
        return _Lines(start, self._point_on(second) - start)

    def _point_on(self, carrier: str) -> Array:
        """A point already marked on a carrier, or else one placed by its values."""
        if carrier in self.readings.points:
            return self.readings.points[carrier]
        known, overshoot = self.readings.values, self._hand.overshoot_mm
        if self._is_field(carrier):
            mesh = self._reader.meshes[carrier]
            first, second = mesh.variables
            return self._mark(carrier, mesh.locate(known[first], known[second], overshoot))
        scale = next(side for side in self._sides(carrier) if side.variable in known)
        return self._mark(carrier, locate(scale, known[scale.variable], overshoot))

    def _meet_in_field(self, move: Move, first: _Lines, second: _Lines) -> None:
        """Read both of a field's variables where two lines meet."""
        offset = cross(second.direction, second.start - first.start)
        meeting = first.start + first.direction * offset / cross(second.direction, first.direction)
        point = self._mark(move.target, meeting)
        mesh = self._reader.meshes[move.target]
        values = mesh.values_at(point, self._hand.overshoot_mm)
        self.readings.values.update(zip(mesh.variables, values, strict=True))

    def _cross_field(self, move: Move, lines: _Lines) -> None:
        """Read one of a field's variables where the line crosses the curve of the other."""
        (sought,) = move.finds
        (known_variable,) = set(self._drawing.roles[move.target].variables) - {sought}
        known = self.readings.values[known_variable]
        mesh = self._reader.meshes[move.target].facing(known_variable)
        point, value = self._cross_curve(move, lines, mesh, known)
        slip = self._hand.slip(len(known))

        if slip.any():
            # A curve that is not drawn is followed by eye, a little to one side of its place.
            field = next(field for field in self._drawing.fields if field.carrier == move.target)
            is_drawn = field.has_curve(known_variable, known, along=value)
            stray = np.where(is_drawn, 0, self._hand.slip(len(known)))
            # Moving the ruler the other way comes to the same as moving the curve.
            moved = lines._replace(start=lines.start - stray)
            point, value = self._cross_curve(move, moved, mesh, known)
            slip = slip + stray
            _, misreading = mesh.shift(known, value, slip)
            value = value + misreading
        self.readings.points[move.target] = point + slip
        self.readings.values[sought] = value

    def _cross_curve(
        self, move: Move, lines: _Lines, mesh: Mesh, known: Array
    ) -> tuple[Array, Array]:
        """Where each line crosses a curve of the first family, and the second's value there."""
        drawn_values = mesh.values[1]
        crossings = self._cross(
            move, lines, lambda block: mesh.curve(known[block]), len(drawn_values)
        )
        value = np.interp(crossings.place, np.arange(len(drawn_values)), drawn_values)
        is_off_field = np.isnan(mesh.locate(known, value, self._hand.overshoot_mm))
        return crossings.point, np.where(is_off_field, np.nan, value)

    def _cross_scale_or_pivot(self, move: Move, lines: _Lines) -> None:
        carriers: list[Scale | Pivot] = [*self._drawing.scales, *self._drawing.pivots]
        polyline = next(drawn.line for drawn in carriers if drawn.carrier == move.target)
        crossings = self._cross(move, lines, lambda _: polyline, len(polyline))
        self._read_scales(move, self._mark(move.target, crossings.point))

    def _cross(
        self, move: Move, lines: _Lines, polylines: Callable[[slice], Array], vertices: int
    ) -> _Crossings:
        """Cross the target, a block of readings at a time. `polylines` gives those of a block."""
        sought = move.finds[0] if move.finds else None  # nothing is read on a pivot
        take_last = sought is not None and self._pick.get(sought) == "larger"
        parts = []
        for block in blocks_of(len(lines.start), vertices):
            some_lines = _Lines(lines.start[block], lines.direction[block])
            parts.append(
                _crossings(some_lines, polylines(block), take_last, self._hand.overshoot_mm)
            )
        crossings = _Crossings(*map(np.concatenate, zip(*parts, strict=True)))
        if sought is not None:
            self.readings.ambiguous[sought] = crossings.twice
        return crossings

    def _read_scales(self, move: Move, point: Array) -> None:
        reach = 1.5 * self._hand.overshoot_mm
        for scale in self._sides(move.target):
            if scale.variable in move.finds:
                value = value_at(scale, point)
                # One side of a double scale may end before the other.
                is_at_end = (value == scale.values[0]) | (value == scale.values[-1])
                past_end = np.abs(point - locate(scale, value)) * is_at_end
                self.readings.values[scale.variable] = np.where(past_end <= reach, value, np.nan)

    def _mark(self, carrier: str, point: Array) -> Array:
        """Put the pencil on a carrier. Later lines start from where it lands."""
        self.readings.points[carrier] = self._slipped(point)
        return self.readings.points[carrier]

    def _slipped(self, point: Array) -> Array:
        return np.asarray(point + self._hand.slip(len(point)))

    def _is_field(self, carrier: str) -> bool:
        return self._drawing.roles[carrier].kind == "field"

    def _sides(self, carrier: str) -> list[Scale]:
        """The graduations on a carrier, with the undrawn ticks between those of a count."""
        scales = self._drawing.scales
        return [scale.fractions or scale for scale in scales if scale.carrier == carrier]


def locate(scale: Scale, values: Array, overshoot: float = STEADY.overshoot_mm) -> Array:
    """The points of some values; NaN for one that lies more than `overshoot` past an end."""
    values, ticks = folded(values, scale.values), folded(scale.values, scale.values)

    def millimetres_past(end: int, neighbour: int) -> Array:
        steps = (values - ticks[end]) / (ticks[end] - ticks[neighbour])
        return np.asarray(steps * abs(scale.feet[end] - scale.feet[neighbour]))

    past = np.maximum(millimetres_past(0, 1), millimetres_past(-1, -2))
    return np.where(past <= overshoot, np.interp(values, ticks, scale.feet), np.nan)


def value_at(scale: Scale, points: Array) -> Array:
    """Interpolate between the two ticks that each point is nearest to."""
    ticks = folded(scale.values, scale.values)
    if len(scale.line) == 2:
        direction = scale.line[1] - scale.line[0]
        values = np.interp(dot(direction, points), dot(direction, scale.feet), ticks)
        return unfolded(values, scale.values)
    chords = np.diff(scale.feet)
    # Each point as seen from each chord, which runs from 0 to 1: shape (points, chords).
    seen = (points[:, None] - scale.feet[:-1]) / chords
    shares = np.clip(seen.real, 0, 1)
    distances = np.abs((seen - shares) * chords)
    nearest = distances.argmin(axis=1)
    place = nearest + shares[np.arange(len(points)), nearest]
    return unfolded(np.interp(place, np.arange(len(ticks)), ticks), scale.values)


def _crossings(lines: _Lines, polylines: Array, take_last: bool, overshoot: float) -> _Crossings:
    """Where each line first crosses its polyline, or last; or else the vertex that it grazes.

    `polylines` has shape (readings, vertices), or (vertices,) if all the lines share one.
    """
    way = lines.direction / np.abs(lines.direction)
    # How far left of its line each vertex lies: cross(way, vertex - start), with fewer tables.
    offsets = way.real[:, None] * polylines.imag
    offsets -= way.imag[:, None] * polylines.real
    offsets -= cross(way, lines.start)[:, None]
    polylines = np.broadcast_to(polylines, offsets.shape)

    left, right = offsets > 0, offsets <= 0  # a missing vertex is neither
    crossed = (left[:, :-1] & right[:, 1:]) | (right[:, :-1] & left[:, 1:])  # by segment
    if take_last:
        segment = crossed.shape[1] - 1 - crossed[:, ::-1].argmax(axis=1)
    else:
        segment = crossed.argmax(axis=1)
    readings = np.arange(len(way))
    before, after = (readings, segment), (readings, segment + 1)
    share = offsets[before] / (offsets[before] - offsets[after])
    point = polylines[before] * (1 - share) + polylines[after] * share
    place = segment + share

    times_crossed = np.count_nonzero(crossed, axis=1)
    missed = np.flatnonzero(times_crossed == 0)
    if len(missed):
        nearest = finite(np.abs(offsets[missed]), np.inf).argmin(axis=1)
        grazes = np.abs(offsets[missed, nearest]) <= overshoot
        point[missed] = np.where(grazes, polylines[missed, nearest], np.nan)
        place[missed] = np.where(grazes, nearest, np.nan)
    return _Crossings(point, place, times_crossed > 1)
