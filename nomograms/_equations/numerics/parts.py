"""Find how a function falls into parts, from its values alone.

Each test sets some variables from one sample and the rest from another. It needs no algebra and
no derivative, so it serves a Python function and a range that holds zero alike.
"""

import itertools
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.numerics.ranges import (
    Function,
    Interval,
    Ranges,
    interior,
    pick,
    place,
    points_covering,
    points_inside,
    restricted,
)

Transform: TypeAlias = Callable[[Array], Array]
Pair: TypeAlias = frozenset[str]  # of variables

# A misfit below this share of a scale's length counts as none: it is 0.002 mm on A4.
EXACT = 1e-5
_SAMPLES = 12


@dataclass(frozen=True, eq=False)
class Part:
    """A function of just the variables of `ranges`."""

    ranges: Ranges
    function: Function

    @staticmethod
    def of_variable(name: str, span: Interval) -> "Part":
        return Part({name: span}, lambda values: np.asarray(values[name], dtype=float))

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.ranges)

    def __call__(self, values: Values) -> Array:
        with np.errstate(all="ignore"):
            return self.function(values)

    def then(self, transform: Transform) -> "Part":
        return Part(self.ranges, lambda values: transform(self.function(values)))

    def only(self, names: Collection[str], held_at: Values | None = None) -> "Part":
        """The function of `names`, with the other variables held still."""
        held = self.reference if held_at is None else held_at
        ranges = restricted(self.ranges, names)

        def of_names(values: Values) -> Array:
            return self.function({**held, **{name: values[name] for name in ranges}})

        return Part(ranges, of_names)

    def transposed(self) -> "Part":
        """The same function, with its variables listed the other way round."""
        return Part(dict(reversed(list(self.ranges.items()))), self.function)

    def names_besides(self, names: Collection[str]) -> list[str]:
        return [name for name in self.ranges if name not in names]

    @cached_property
    def reference(self) -> dict[str, float]:
        """A point near the middle but off it, since a range is often centred on zero."""
        return {
            name: float(span.at(0.57 + 0.013 * index))
            for index, (name, span) in enumerate(self.ranges.items())
        }

    @cached_property
    def samples(self) -> dict[str, Array]:
        """A few points inside the ranges."""
        return points_inside(self.ranges, _SAMPLES)

    @cached_property
    def everywhere(self) -> Array:
        """The values over the whole of the ranges, out to their corners."""
        return self(points_covering(self.ranges, 200))

    @property
    def spread(self) -> np.float64:
        """The greatest value less the least: the length of its scale."""
        return np.float64(np.ptp(self.everywhere))

    @property
    def is_finite(self) -> bool:
        return bool(np.isfinite(self.everywhere).all())

    @property
    def changes_sign(self) -> bool:
        return bool(self.everywhere.min() < 0 < self.everywhere.max())

    def crossed(self, names: Collection[str]) -> Array:
        """A table of values, with `names` changing by row and the other variables by column."""
        points = dict(self.samples)
        for name in names:
            points[name] = points[name][:, None]
        return np.broadcast_to(self(points), (_SAMPLES, _SAMPLES))


def has_one_sign(values: Array) -> bool:
    """Whether all are positive or all negative. A zero or a NaN is neither."""
    return bool((values > 0).all() or (values < 0).all())


def turning_point(part: Part) -> float | None:
    """Where a function of one variable first stops rising, or falling; None if it never does."""
    ((name, span),) = part.ranges.items()
    steps = span.steps(129)
    rises = np.diff(part({name: steps}))
    has_turned = ~(rises * rises[0] > 0)
    return float(steps[has_turned.argmax()]) if has_turned.any() else None


def interacting_pairs(part: Part) -> set[Pair] | None:
    """The pairs of variables whose effects do not simply add; None if values are missing."""
    here = interior(len(part.names), 3 * _SAMPLES)
    values = part(place(part.ranges, moved_in_pairs(here, here[:, ::-1])))
    if not np.isfinite(values).all():
        return None
    return interactions(part.names, values, EXACT * np.ptp(values))


def moved_in_pairs(here: Array, there: Array) -> Array:
    """Fractions of shape (variables, moves, samples): no variable moved, each alone, each pair."""
    variables = range(len(here))
    moves = [move for size in range(3) for move in itertools.combinations(variables, size)]
    is_moved = np.array([[index in move for move in moves] for index in variables])
    return np.where(is_moved[..., None], there[:, None], here[:, None])


def interactions(names: Sequence[str], values: Array, allowed: float) -> set[Pair]:
    """From a function's values after each of those moves.

    If the effects of two add, moving both changes it by the sum of what moving each does.
    """
    unmoved, *moved = values
    alone = dict(zip(names, moved, strict=False))
    pairs = itertools.combinations(names, 2)
    interacting = set()
    for (first, second), both in zip(pairs, moved[len(names) :], strict=True):
        surplus = both - alone[first] - alone[second] + unmoved
        if (np.abs(surplus[np.isfinite(surplus)]) > allowed).any():
            interacting.add(frozenset((first, second)))
    return interacting


def linked_groups(names: Iterable[str], links: Collection[Pair]) -> list[list[str]]:
    """Split `names` into groups that no link joins, keeping their order."""
    group_of = {name: index for index, name in enumerate(names)}
    for link in links:
        if link <= group_of.keys():
            kept, merged = sorted(group_of[name] for name in link)
            for name, group in group_of.items():
                if group == merged:
                    group_of[name] = kept
    members: dict[int, list[str]] = {}
    for name, group in group_of.items():
        members.setdefault(group, []).append(name)
    return list(members.values())


def is_rank_one(table: Array) -> bool:
    """Whether all its rows are multiples of one."""
    if not np.isfinite(table).all():
        return False
    greatest, second = np.linalg.svd(table, compute_uv=False)[:2]
    return bool(second < EXACT * greatest)


@dataclass(frozen=True)
class Affine:
    """A function written as `slope · inner + offset`; only `inner` has the inner variables."""

    inner: Part
    slope: Part
    offset: Part


def affine_in(part: Part, names: Collection[str]) -> Affine | None:
    """Write `part` as a straight-line function of one expression in `names`, if it is one.

    If it is, every column of its table changes from row to row in proportion to every other. Any
    column can then serve as the inner expression, and two rows fix the slope and the offset.
    """
    table = part.crossed(names)
    if not is_rank_one(table - table[0]):
        return None
    widest = int(np.ptp(table, axis=0).argmax())
    inner = part.only(names, pick(part.samples, widest))
    column = table[:, widest]
    low_row, high_row = int(column.argmin()), int(column.argmax())
    low, high = float(column[low_row]), float(column[high_row])
    outer_names = part.names_besides(names)
    at_low = part.only(outer_names, pick(part.samples, low_row))
    at_high = part.only(outer_names, pick(part.samples, high_row))

    def slope(values: Values) -> Array:
        return (at_high.function(values) - at_low.function(values)) / (high - low)

    def offset(values: Values) -> Array:
        return (high * at_low.function(values) - low * at_high.function(values)) / (high - low)

    return Affine(inner, Part(at_low.ranges, slope), Part(at_low.ranges, offset))


class Line(NamedTuple):
    slope: float
    intercept: float


def line_through(x: Array, y: Array) -> Line | None:
    """The straight line through all the points, if there is one."""
    if not np.isfinite([x, y]).all() or np.ptp(x) <= 1e-9 * np.abs(x).max():
        return None
    slope = float(np.cov(x, y)[0, 1] / np.var(x, ddof=1))
    intercept = float(y.mean() - slope * x.mean())
    misfit = np.abs(slope * x + intercept - y).max()
    return Line(slope, intercept) if misfit <= EXACT * np.ptp(y) else None
