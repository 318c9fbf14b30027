"""Find how a function falls into parts, from its values alone.

Each test sets some variables from one sample and the rest from another. It needs no algebra and
no derivative, so it serves a Python function and a range that holds zero alike.
"""

import itertools
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.numerics.ranges import Interval, Ranges, cover, interior, pick, place
from nomograms._equations.numerics.roots import Function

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

    def then(self, transform: Callable[[Array], Array]) -> "Part":
        return Part(self.ranges, lambda values: transform(self.function(values)))

    def only(self, names: Collection[str], others: Values | None = None) -> "Part":
        """The function of `names`, with the other variables held still."""
        held = self.reference if others is None else others
        ranges = {name: span for name, span in self.ranges.items() if name in names}
        return Part(
            ranges, lambda values: self.function({**held, **{k: values[k] for k in ranges}})
        )

    def transposed(self) -> "Part":
        return Part(dict(reversed(list(self.ranges.items()))), self.function)

    def without(self, names: Collection[str]) -> list[str]:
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
        return place(self.ranges, interior(len(self.ranges), _SAMPLES))

    @cached_property
    def everywhere(self) -> Array:
        """The values over the whole of the ranges, out to their corners."""
        return self(place(self.ranges, cover(len(self.ranges), 200)))

    @property
    def is_finite(self) -> bool:
        return bool(np.isfinite(self.everywhere).all())

    @property
    def changes_sign(self) -> bool:
        return bool(self.everywhere.min() < 0 < self.everywhere.max())

    def crossed(self, names: Collection[str]) -> Array:
        """A table of values, with `names` changing by row and the other variables by column."""
        values = {k: v[:, None] if k in names else v for k, v in self.samples.items()}
        return np.broadcast_to(self(values), (_SAMPLES, _SAMPLES))


def turning_point(part: Part) -> float | None:
    """Where a function of one variable first stops rising, or falling; None if it never does."""
    ((name, span),) = part.ranges.items()
    steps = span.steps(129)
    rises = np.diff(part({name: steps}))
    turned = ~(rises * rises[0] > 0)
    return float(steps[turned.argmax()]) if turned.any() else None


def interacting_pairs(part: Part) -> set[frozenset[str]] | None:
    """The pairs of variables whose effects do not simply add; None if values are missing."""
    names = part.names
    pairs = list(itertools.combinations(range(len(names)), 2))
    moves = [(), *((index,) for index in range(len(names))), *pairs]
    moved = np.array([[index in move for move in moves] for index in range(len(names))])
    here = interior(len(names), 3 * _SAMPLES)[:, None]
    values = part(place(part.ranges, np.where(moved[..., None], here[..., ::-1], here)))
    if not np.isfinite(values).all():
        return None
    base, single, double = values[0], values[1 : len(names) + 1], values[len(names) + 1 :]
    return {
        frozenset((names[i], names[j]))
        for (i, j), both in zip(pairs, double, strict=True)
        if np.abs(both - single[i] - single[j] + base).max() > EXACT * np.ptp(values)
    }


def linked_groups(names: Iterable[str], links: Collection[frozenset[str]]) -> list[list[str]]:
    """Split `names` into groups that no link joins, keeping their order."""
    group_of = {name: index for index, name in enumerate(names)}
    for link in links:
        if link <= group_of.keys():
            kept, merged = sorted(group_of[name] for name in link)
            group_of = {k: kept if group == merged else group for k, group in group_of.items()}
    return [
        [name for name in group_of if group_of[name] == group]
        for group in sorted(set(group_of.values()))
    ]


def is_rank_one(table: Array) -> bool:
    if not np.isfinite(table).all():
        return False
    first, second = np.linalg.svd(table, compute_uv=False)[:2]
    return bool(second < EXACT * first)


@dataclass(frozen=True)
class Affine:
    """A function written as `slope · inner + offset`; only `inner` has the inner variables."""

    inner: Part
    slope: Part
    offset: Part


def affine_in(part: Part, names: Collection[str]) -> Affine | None:
    """Write `part` as a straight-line function of one expression in `names`, if it is one."""
    table = part.crossed(names)
    if not is_rank_one(table - table[0]):
        return None
    column = int(np.ptp(table, axis=0).argmax())
    inner = part.only(names, pick(part.samples, column))
    rows = int(table[:, column].argmin()), int(table[:, column].argmax())
    low, high = (float(table[row, column]) for row in rows)
    at_low, at_high = (part.only(part.without(names), pick(part.samples, row)) for row in rows)
    slope = Part(at_low.ranges, lambda v: (at_high.function(v) - at_low.function(v)) / (high - low))
    offset = Part(
        at_low.ranges,
        lambda v: (high * at_low.function(v) - low * at_high.function(v)) / (high - low),
    )
    return Affine(inner, slope, offset)


def line_through(x: Array, y: Array) -> tuple[float, float] | None:
    """The slope and intercept of the straight line through all the points, if there is one."""
    if not np.isfinite([x, y]).all() or np.ptp(x) <= 1e-9 * np.abs(x).max():
        return None
    slope = float(np.cov(x, y)[0, 1] / np.var(x, ddof=1))
    intercept = float(y.mean() - slope * x.mean())
    misfit = np.abs(slope * x + intercept - y).max()
    return (slope, intercept) if misfit <= EXACT * np.ptp(y) else None
