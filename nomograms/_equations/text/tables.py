"""Functions from tables of measured points.

How far a curve may be out between its points is estimated by leaving each out in turn, and seeing
by how much the curve through the rest misses it. That doubles a gap, so it errs on the safe side.
"""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.numerics.parts import Transform, has_one_sign
from nomograms._equations.numerics.ranges import Interval
from nomograms._equations.numerics.splines import Spline

_WIDE = 30  # the ratio of its ends from which a table may be meant for logarithmic paper
_PLAINLY_BETTER = 3  # the factor by which other axes must cut the misses
_ENOUGH_TO_TELL = 4  # points


class _Axis(NamedTuple):
    there: Transform
    back: Transform


_EVEN, _LOG = _Axis(np.positive, np.positive), _Axis(np.log, np.exp)
_RECIPROCAL = _Axis(np.reciprocal, np.reciprocal)


class Table:
    """A smooth curve through points, which turns only at one of them. Beyond them it is NaN."""

    def __init__(self, points: Sequence[Sequence[float]]) -> None:
        x, y = np.array(sorted(map(tuple, points)), float).T
        self.count, self.span = len(x), Interval(float(x[0]), float(x[-1]))
        with np.errstate(all="ignore"):
            across, up = _best_axes(x, y)
            self._is_by_ratio = across is _LOG
            self._curve = _curve(x, y, across, up)
            self._inner_x, self._misses = x[1:-1], _misses(x, y, across, up)

    def holds(self, x: Array) -> Array:
        """Whether each value is within the table, but for rounding."""
        slack = 1e-9 * (np.abs(x) if self._is_by_ratio else self.span.width)
        return np.asarray(np.abs(x - np.clip(x, self.span.low, self.span.high)) <= slack)

    def __call__(self, x: Array) -> Array:
        return np.where(self.holds(x), self._curve(np.asarray(x, float)), np.nan)

    def at_worst(self, x: Array) -> Array:
        """The curve, raised by as much as it may be out. Two points give no estimate."""
        if self.count == 2:
            return self(x)
        return np.asarray(self(x) + np.interp(x, self._inner_x, self._misses))


def _best_axes(x: Array, y: Array) -> tuple[_Axis, _Axis]:
    """Even or logarithmic paper, as the steps suggest, unless other axes are plainly better."""
    usual = _EVEN, _EVEN
    if 0 < _WIDE * x[0] <= x[-1] and _unevenness(np.log(x)) < _unevenness(x):
        usual = _LOG, _LOG if y.min() > 0 else _EVEN
    if len(x) < _ENOUGH_TO_TELL:
        return usual
    acrosses = [_EVEN, _LOG, _RECIPROCAL] if x[0] > 0 else [_EVEN]
    ups = [_EVEN, _LOG, _RECIPROCAL] if y.min() > 0 else [_EVEN]
    sizes = np.abs(y[1:-1]) if has_one_sign(y) else 1.0
    worst = {axes: (_misses(x, y, *axes) / sizes).max() for axes in product(acrosses, ups)}
    best = min(worst, key=worst.__getitem__)
    return best if _PLAINLY_BETTER * worst[best] < worst[usual] else usual


def _curve(x: Array, y: Array, across: _Axis, up: _Axis) -> Transform:
    x, y = across.there(x), up.there(y)
    spline = Spline(x, y, _tame_slopes(x, y))
    return lambda value: up.back(spline(across.there(value)))


def _misses(x: Array, y: Array, across: _Axis, up: _Axis) -> Array:
    """For each inner point, how far from it the curve through the others passes."""
    misses = []
    for index in range(1, len(x) - 1):
        curve = _curve(np.delete(x, index), np.delete(y, index), across, up)
        misses.append(abs(curve(x[index]) - y[index]))
    return np.array(misses)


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
