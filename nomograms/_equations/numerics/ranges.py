"""The ranges of the variables, and repeatable samples of them.

A place in the ranges is given by fractions, from 0 at each range's low end to 1 at its high end,
in an array of shape (variables, points). `place` turns those into points: an array for each name.
"""

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.cube import corners, scatter
from nomograms._engine.chart.domain import is_logarithmic
from nomograms._engine.chart.infinity import CORE, share_of_infinity, towards_infinity

HAIR = 1e-9  # of a range: as near to an end as a formula is tried, where it may have no value


@dataclass(frozen=True)
class Interval:
    low: float
    high: float
    knee: float = 0.0  # the size of its usual values, if it is endless

    @property
    def is_endless(self) -> bool:
        return self.high == np.inf

    @property
    def ends(self) -> tuple[float, float]:
        return self.low, self.high

    @property
    def width(self) -> float:
        return self.high - self.low

    @property
    def has_zero(self) -> bool:
        return self.low <= 0 <= self.high

    @property
    def is_geometric(self) -> bool:
        """Whether it is divided by equal ratios, and not by equal differences."""
        return is_logarithmic((self.low, self.high)) or is_logarithmic((-self.high, -self.low))

    def at(self, fraction: ArrayLike) -> Array:
        """The value a fraction of the way along, with the ends exact; it may run past them."""
        share = np.asarray(fraction, dtype=float)
        if self.is_endless:
            return towards_infinity(self.low, self.knee or CORE, share)
        if self.is_geometric:
            return np.where(share == 1, self.high, self.low * (self.high / self.low) ** share)
        return self.low * (1 - share) + self.high * share

    def fraction(self, value: Array) -> Array:
        if self.is_endless:
            return share_of_infinity(self.low, self.knee or CORE, value)
        if self.is_geometric:
            return np.asarray(np.log(value / self.low) / np.log(self.high / self.low))
        return (value - self.low) / self.width

    def off_centre(self, value: Array) -> Array:
        """How far a value is from the middle, as a fraction: 0.5 at either end."""
        return np.asarray(np.abs(self.fraction(value) - 0.5))

    def off_ends(self, values: Array, hairs: Array | float = 1) -> Array:
        """The values, with those on an end moved inside it by so many hairs."""
        size, hair = self.knee or self.width, HAIR * hairs
        above_low, below_high = (hair * min(abs(end) or size, size) for end in self.ends)
        top = size / hair if self.is_endless else self.high - below_high
        return np.select(
            [values == self.low, values == self.high], [self.low + above_low, top], values
        )

    def steps(self, count: int, beyond: float = 0.0) -> Array:
        """Evenly spaced values, which run past each end by the fraction `beyond`."""
        return self.at(np.linspace(-beyond, 1 + beyond, count))


Ranges: TypeAlias = Mapping[str, Interval]
# Of named arrays that broadcast together. It is NaN or infinite where it has no value.
Function: TypeAlias = Callable[[Values], Array]


def restricted(ranges: Ranges, names: Container[str]) -> Ranges:
    """Those of `names` alone, in the order that they had."""
    return {name: span for name, span in ranges.items() if name in names}


def place(ranges: Ranges, fractions: Array) -> dict[str, Array]:
    """Points of the ranges, from one row of fractions for each variable."""
    return {name: span.at(row) for (name, span), row in zip(ranges.items(), fractions, strict=True)}


def interior(dimensions: int, count: int) -> Array:
    """Fractions well inside the unit cube, where derivatives exist."""
    return 0.02 + 0.96 * scatter(count, dimensions).T


def cover(dimensions: int, count: int) -> Array:
    """Fractions that cover the unit cube: its corners, then its edges, faces and inside."""
    spread = 1.2 * scatter(count, dimensions).T - 0.1
    return np.hstack([corners(dimensions).T[::-1], spread.clip(0, 1)])


def lattice(dimensions: int, steps: Array) -> Array:
    """Fractions at every crossing of the steps, of shape (variables, steps, steps, …)."""
    return np.array(np.meshgrid(*[steps] * dimensions, indexing="ij"))


def points_inside(ranges: Ranges, count: int) -> dict[str, Array]:
    return place(ranges, interior(len(ranges), count))


def points_covering(ranges: Ranges, count: int) -> dict[str, Array]:
    return place(ranges, cover(len(ranges), count))


def pick(points: Values, index: int) -> dict[str, float]:
    return {name: float(values[index]) for name, values in points.items()}


def first_point(points: Values, where: Array) -> dict[str, float]:
    """The first of the points whose flag in `where` is true."""
    return pick(points, int(where.argmax()))


def describe(point: Values) -> str:
    """A point in words, for a message."""
    # Adding zero turns −0 into 0.
    return ", ".join(f"{name} = {round(float(value), 12) + 0:.4g}" for name, value in point.items())
