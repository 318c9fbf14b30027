"""Functions from tables of measured points."""

from collections.abc import Sequence

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.numerics.ranges import Interval
from nomograms._equations.numerics.splines import Spline

_WIDE = 30  # the ratio of its ends from which a table may be meant for logarithmic paper


class Table:
    """A smooth curve through points, which turns only at one of them. Beyond them it is NaN."""

    def __init__(self, points: Sequence[Sequence[float]]) -> None:
        x, y = np.array(sorted(map(tuple, points)), float).T
        self.count, self.span = len(x), Interval(float(x[0]), float(x[-1]))
        is_wide = 0 < _WIDE * x[0] <= x[-1]
        self._log_x = is_wide and _unevenness(np.log(x)) < _unevenness(x)
        self._log_y = self._log_x and y.min() > 0
        if self._log_x:
            x = np.log(x)
        if self._log_y:
            y = np.log(y)
        self._spline = Spline(x, y, _tame_slopes(x, y))

    def holds(self, x: Array) -> Array:
        """Whether each value is within the table, but for rounding."""
        slack = 1e-9 * (np.abs(x) if self._log_x else self.span.width)
        return np.asarray(np.abs(x - np.clip(x, self.span.low, self.span.high)) <= slack)

    def __call__(self, x: Array) -> Array:
        y = self._spline(np.log(x) if self._log_x else np.asarray(x, float))
        if self._log_y:
            y = np.exp(y)
        return np.where(self.holds(x), y, np.nan)


def _unevenness(x: Array) -> float:
    gaps = np.diff(x)
    return float(gaps.max() / gaps.min())


def _tame_slopes(x: Array, y: Array) -> Array:
    """A parabola's slopes, kept under three times each chord's (Fritsch and Carlson, 1980)."""
    chords = np.diff(y) / np.diff(x)
    before, after = np.r_[chords[0], chords], np.r_[chords, chords[-1]]
    way = np.sign(after)
    # It is zero at a point where the table turns, so that the curve turns there too.
    gentler = np.minimum(np.abs(before), np.abs(after)) * (np.sign(before) == way)
    steepness = np.gradient(y, x, edge_order=2 if len(x) > 2 else 1) * way
    # A level stretch would give two values one point of a scale.
    return np.asarray(way * np.clip(steepness, 0.1 * gentler, 2.8 * gentler))
