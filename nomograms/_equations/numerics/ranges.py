"""The ranges of the variables, and repeatable samples of them."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.cube import scatter
from nomograms._engine.chart.domain import is_logarithmic


@dataclass(frozen=True)
class Interval:
    low: float
    high: float

    @property
    def has_zero(self) -> bool:
        return self.low <= 0 <= self.high

    @property
    def is_geometric(self) -> bool:
        return is_logarithmic((self.low, self.high)) or is_logarithmic((-self.high, -self.low))

    def at(self, fraction: ArrayLike) -> Array:
        """The value a fraction of the way along, with the ends exact; it may run past them."""
        t = np.asarray(fraction, dtype=float)
        if self.is_geometric:
            return np.where(t == 1, self.high, self.low * (self.high / self.low) ** t)
        return self.low * (1 - t) + self.high * t

    def fraction(self, value: Array) -> Array:
        if self.is_geometric:
            return np.asarray(np.log(value / self.low) / np.log(self.high / self.low))
        return (value - self.low) / (self.high - self.low)

    def steps(self, count: int, beyond: float = 0.0) -> Array:
        return self.at(np.linspace(-beyond, 1 + beyond, count))


Ranges: TypeAlias = Mapping[str, Interval]


def place(ranges: Ranges, fractions: Array) -> dict[str, Array]:
    """Points of the ranges, from one row of fractions for each variable."""
    return {name: span.at(row) for (name, span), row in zip(ranges.items(), fractions, strict=True)}


def interior(dimensions: int, count: int) -> Array:
    """Fractions well inside the unit cube, where derivatives exist."""
    return 0.02 + 0.96 * scatter(count, dimensions).T


def cover(dimensions: int, count: int) -> Array:
    """Fractions that cover the unit cube: its corners, then its edges, faces and inside."""
    corners = np.array(list(itertools.product((0.0, 1.0), repeat=dimensions))).T
    spread = 1.2 * scatter(count, dimensions).T - 0.1
    return np.hstack([corners, spread.clip(0, 1)])


def pick(points: Values, index: int) -> dict[str, float]:
    return {name: float(values[index]) for name, values in points.items()}


def describe(point: Values) -> str:
    return ", ".join(f"{name} = {round(float(value), 12) + 0:.4g}" for name, value in point.items())
