"""A table of distance along a scale, by value."""

from collections.abc import Callable
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Range, dot, finite

SAMPLING_MM = 0.5  # between the points of the table
_OVERRUN = 16  # points past each end


class ArcTable:
    """Distance along a scale by value, running a little past both ends where it can.

    `strides` gives the displacement from each of some rising values to the next. `bends` gives
    the size of the second derivative at the inner ones, if it does not follow from that.
    """

    def __init__(
        self,
        strides: Callable[[Array], Array],
        span: Range,
        bends: Callable[[Array], Array] | None = None,
        sampling: float = SAMPLING_MM,
    ) -> None:
        self.span = span
        low, high = span
        values = np.geomspace(low, high, 200) if low > 0 else np.linspace(low, high, 200)
        lengths = finite(np.abs(strides(values))) + 1e-9
        # Resample until the points lie evenly along the scale.
        for _ in range(9):
            arc = np.concatenate([[0], lengths.cumsum()])
            values = np.interp(
                np.linspace(0, arc[-1], 60 + min(int(arc[-1] / sampling), 4000)), arc, values
            )
            values[[0, -1]] = span
            wider = np.concatenate([_past(low, values[1])[::-1], values, _past(high, values[-2])])
            steps = finite(strides(wider))
            lengths = np.abs(steps[_OVERRUN:-_OVERRUN]) + 1e-9
            if lengths.max() < 1.2 * lengths.mean():
                break
        start = _OVERRUN - _smooth_run(steps[_OVERRUN::-1])
        stop = len(steps) - _OVERRUN + _smooth_run(steps[-_OVERRUN - 1 :])
        values, steps = wider[start : stop + 1], steps[start:stop]
        self.values = values
        self.rate = np.abs(steps) / np.maximum(np.diff(values), 1e-300)
        bend = finite(bends(values) if bends else second_derivative(steps, values))
        self._bend = np.concatenate([bend[:1], bend, bend[-1:]])
        self._points = np.concatenate([[0], steps.cumsum()])
        self._arc = np.concatenate([[0], np.abs(steps).cumsum()])
        self._least = float(values[0] - 1e-6 * (values[1] - values[0]))
        self._most = float(values[-1] + 1e-6 * (values[-1] - values[-2]))

    def holds(self, value: float) -> bool:
        return self._least <= value <= self._most

    def sag(self, values: Array, steps: Array) -> Array:
        """The error of interpolating between two ticks, a step apart about each value."""
        index = np.minimum(np.searchsorted(self.values, values, "right"), len(self.values) - 1)
        return np.asarray(self._bend[index] * steps**2 / 8)

    def arc(self, values: Any) -> Any:
        return np.interp(values, self.values, self._arc)

    def point(self, values: Any) -> Any:
        return np.interp(values, self.values, self._points)


def second_derivative(steps: Array, values: Array) -> Array:
    """Its size at the inner `values`, from the displacements between them along the last axis."""
    with np.errstate(all="ignore"):
        return np.asarray(2 * np.abs(np.diff(steps / np.diff(values))) / (values[2:] - values[:-2]))


def _past(end: float, inner: float) -> Array:
    """Values beyond an end, which keep its sign."""
    values = end + (end - inner) * np.arange(1, _OVERRUN + 1)
    return np.where(values * end > 0, values, 0)


def _smooth_run(steps: Array) -> int:
    """How many steps after the first run on much as it does."""
    with np.errstate(all="ignore"):
        ratio = dot(steps[0], steps[1:]) / abs(steps[0]) ** 2
    return int(np.logical_and.accumulate((ratio > 1e-6) & (ratio < 5)).sum())
