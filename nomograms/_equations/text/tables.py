"""Functions from tables of measured points."""

from collections.abc import Sequence

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.numerics.ranges import Interval, Ranges, cover, describe, pick, place
from nomograms._equations.numerics.splines import Spline
from nomograms._equations.text.syntax import Equation
from nomograms._support.errors import InputError

_WIDE = 30  # the ratio of its ends from which a table may be meant for logarithmic paper


class Table:
    """A smooth curve through points, which turns only at one of them. Beyond them it is NaN."""

    def __init__(self, points: Sequence[Sequence[float]]) -> None:
        x, y = np.array(sorted(map(tuple, points)), float).T
        self.count, self.span = len(x), Interval(float(x[0]), float(x[-1]))
        self._log_x = 0 < _WIDE * x[0] <= x[-1] and _unevenness(np.log(x)) < _unevenness(x)
        self._log_y = self._log_x and y.min() > 0
        x, y = np.log(x) if self._log_x else x, np.log(y) if self._log_y else y
        self._spline = Spline(x, y, _tame_slopes(x, y))

    def holds(self, x: Array) -> Array:
        slack = 1e-9 * (np.abs(x) if self._log_x else self.span.high - self.span.low)
        return np.asarray(np.abs(x - np.clip(x, self.span.low, self.span.high)) <= slack)

    def __call__(self, x: Array) -> Array:
        y = self._spline(np.log(x) if self._log_x else np.asarray(x, float))
        return np.where(self.holds(x), np.exp(y) if self._log_y else y, np.nan)


def _unevenness(x: Array) -> float:
    return float(np.diff(x).max() / np.diff(x).min())


def _tame_slopes(x: Array, y: Array) -> Array:
    """A parabola's slopes, kept under three times each chord's (Fritsch and Carlson, 1980)."""
    chords = np.diff(y) / np.diff(x)
    before, after = np.r_[chords[0], chords], np.r_[chords, chords[-1]]
    gentler = np.minimum(np.abs(before), np.abs(after)) * (np.sign(before) == np.sign(after))
    slopes = np.gradient(y, x, edge_order=2 if len(x) > 2 else 1) * np.sign(after)
    # A level stretch would give two values one point of a scale.
    return np.asarray(np.sign(after) * np.clip(slopes, 0.1 * gentler, 2.8 * gentler))


def refuse_extrapolation(equation: Equation, ranges: Ranges) -> None:
    for node in equation.walk():
        if not isinstance(table := node.function, Table) or not node.variables:
            continue
        (argument,) = node.operands
        if argument.variables <= ranges.keys():
            own = {name: span for name, span in ranges.items() if name in argument.variables}
            points = place(own, cover(len(own), 1000))
            values = argument(points)
            if (beyond := np.isfinite(values) & ~table.holds(values)).any():
                raise InputError(
                    f"{node.text} is outside its table at "
                    f"{describe(pick(points, int(beyond.argmax())))}. The table runs from "
                    f"{table.span.low:g} to {table.span.high:g}, and is never extrapolated. "
                    "Narrow the ranges, or add points."
                )


def span_in_tables(equation: Equation, name: str) -> Interval | None:
    """Where to seek an unknown that a table takes as it is."""
    for node in equation.walk():
        if isinstance(node.function, Table) and node.operands[0].text == name:
            return node.function.span
    return None
