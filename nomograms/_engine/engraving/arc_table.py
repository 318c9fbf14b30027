"""A table of distance along a scale, by value.

A scale's function may be slow, and a graduation asks about thousands of values. So the scale is
sampled once, at points that lie evenly along it, and all else is interpolated.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Range, dot, finite

SAMPLING_MM = 0.5  # between the points of the table
SAME_PLACE_MM = 0.05  # two ticks that are nearer look like one
_OVERRUN = 16  # points past each end
_MOST_RESAMPLINGS = 9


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
        values, steps = _without_wild_ends(*_even_samples(strides, span, sampling))
        self.span = span
        self.values = values
        # Millimetres for a unit of value, from each of the values to the next.
        self.rate = np.abs(steps) / np.maximum(np.diff(values), 1e-300)
        inner_bends = finite(bends(values) if bends else second_derivative(steps, values))
        self._bends = np.concatenate([inner_bends[:1], inner_bends, inner_bends[-1:]])
        self._points = _running_total(steps)
        self._arcs = _running_total(np.abs(steps))
        self._least = float(values[0] - 1e-6 * (values[1] - values[0]))
        self._most = float(values[-1] + 1e-6 * (values[-1] - values[-2]))

    def holds(self, value: float) -> bool:
        """Whether the table reaches a value, so that a tick may stand there."""
        return self._least <= value <= self._most

    def sag(self, values: Array, steps: Array) -> Array:
        """The error of interpolating between two ticks, a step apart about each value."""
        index = np.minimum(np.searchsorted(self.values, values, "right"), len(self.values) - 1)
        return np.asarray(self._bends[index] * steps**2 / 8)

    def arc(self, values: Any) -> Any:
        """Millimetres along the scale, from the table's first point."""
        return np.interp(values, self.values, self._arcs)

    def values_at(self, arcs: Any) -> Any:
        """The inverse of `arc`."""
        return np.interp(arcs, self._arcs, self.values)

    def point(self, values: Any) -> Any:
        """The displacement on the page, from the table's first point."""
        return np.interp(values, self.values, self._points)


def second_derivative(steps: Array, values: Array) -> Array:
    """Its size at the inner `values`, from the displacements between them along the last axis."""
    with np.errstate(all="ignore"):
        slopes = steps / np.diff(values)
        return np.asarray(2 * np.abs(np.diff(slopes)) / (values[2:] - values[:-2]))


def _even_samples(
    strides: Callable[[Array], Array], span: Range, sampling: float
) -> tuple[Array, Array]:
    """Values that lie evenly along the scale and overrun each end, and the steps between them."""
    low, high = span
    values = np.geomspace(low, high, 200) if low > 0 else np.linspace(low, high, 200)
    # No length is quite zero, so that the arc always rises.
    lengths = finite(np.abs(strides(values))) + 1e-9
    for _ in range(_MOST_RESAMPLINGS):
        arcs = _running_total(lengths)
        count = 60 + min(int(arcs[-1] / sampling), 4000)
        values = np.interp(np.linspace(0, arcs[-1], count), arcs, values)
        values[[0, -1]] = span
        below, above = _overrun(low, values[1])[::-1], _overrun(high, values[-2])
        with_overrun = np.concatenate([below, values, above])
        steps = finite(strides(with_overrun))
        lengths = np.abs(steps[_OVERRUN:-_OVERRUN]) + 1e-9
        if lengths.max() < 1.2 * lengths.mean():
            break
    return with_overrun, steps


def _overrun(end: float, neighbour: float) -> Array:
    """Values going on beyond an end. They stop at zero, so as to keep its sign."""
    values = end + (end - neighbour) * np.arange(1, _OVERRUN + 1)
    return np.where(values * end > 0, values, 0)


def _without_wild_ends(values: Array, steps: Array) -> tuple[Array, Array]:
    """Cut each overrun short where the scale stops, turns back or leaps."""
    # Each slice runs outwards from the last step within the span.
    start = _OVERRUN - _smooth_run(steps[_OVERRUN::-1])
    stop = len(steps) - _OVERRUN + _smooth_run(steps[-_OVERRUN - 1 :])
    return values[start : stop + 1], steps[start:stop]


def _smooth_run(steps: Array) -> int:
    """How many steps after the first run on much as it does."""
    with np.errstate(all="ignore"):
        times_first = dot(steps[0], steps[1:]) / abs(steps[0]) ** 2
    is_smooth = (times_first > 1e-6) & (times_first < 5)
    return int(np.logical_and.accumulate(is_smooth).sum())


def _running_total(steps: Array) -> Array:
    return np.concatenate([[0], steps.cumsum()])
