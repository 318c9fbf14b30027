"""Where the carriers of many candidate layouts would lie on the page, for the cost to judge.

The chart's functions are evaluated once, for each carrier's outline and for a few dozen trial
readings. A candidate then costs one product of matrices for each carrier. The figure is stretched
to the size of the page but not moved onto it, as only distances and angles count.

A tangent is the way that a point moves, in millimetres, as its variable grows by one stride.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, cross
from nomograms._engine.chart.domain import Domain, is_logarithmic, select
from nomograms._engine.layout.carriers import Carrier, stack
from nomograms._engine.layout.skeleton import Skeleton

_READINGS = 40
_EXTREME_READINGS = 4
_OUTLINE_POINTS = 9
_NUDGE = 1e-6  # of a stride, for a derivative


class Trials:
    """A few readings spread over the domain, and those with the most extreme results."""

    def __init__(self, domain: Domain) -> None:
        results = domain.chart.results
        is_finite = np.all([np.isfinite(domain.samples[name]) for name in results], axis=0)
        samples = select(domain.samples, is_finite)
        extreme = []
        for name in results:
            extreme += [np.argmin(samples[name]), np.argmax(samples[name])]
        spread_out = np.arange(min(_READINGS, int(is_finite.sum())))
        chosen = np.concatenate([spread_out, extreme[:_EXTREME_READINGS]])
        self.count = len(chosen)
        self.values = select(samples, chosen)
        # A stride is a variable's whole range, at the rate at which it runs near the reading.
        self.strides: dict[str, Any] = {}
        for name, (low, high) in domain.ranges.items():
            if is_logarithmic((low, high)):
                self.strides[name] = self.values[name] * np.log(high / low)
            else:
                self.strides[name] = high - low


class Geometry(NamedTuple):
    """Complex points, in arrays that have a row for each candidate."""

    outline: Array  # (candidates, points): the outlines of all the carriers, end to end
    points: dict[str, Array]  # by carrier: (candidates, readings)
    tangents: dict[str, dict[str, Array]]  # by carrier and variable: (candidates, readings)
    is_broken: Array  # (candidates,): whether a carrier runs through infinity


class OutlineColumns:
    """Which columns of `Geometry.outline` belong to each carrier, in the skeleton's order."""

    def __init__(self, counts: list[int]) -> None:
        self.counts = np.array(counts)
        self.firsts = np.cumsum([0, *counts[:-1]])
        self.lasts = self.firsts + self.counts - 1
        self.slices = list(map(slice, self.firsts, self.lasts + 1))

    def means(self, values: Array) -> Array:
        """From (..., points) to (..., carriers)."""
        return np.asarray(np.add.reduceat(values, self.firsts, axis=-1) / self.counts)

    def extremes(self, values: Array) -> tuple[Array, Array]:
        """The least and the greatest, from (..., points) to (..., carriers)."""
        least = np.minimum.reduceat(values, self.firsts, axis=-1)
        return least, np.maximum.reduceat(values, self.firsts, axis=-1)


class Projector:
    """From rows of genes to their `Geometry` in a box of some `size`."""

    def __init__(self, skeleton: Skeleton, domain: Domain, trials: Trials, size: complex) -> None:
        self._skeleton, self._size, self._readings = skeleton, size, trials.count
        # Each carrier has one array of shape (3, columns), so that one product maps it all. The
        # columns are its outline, its points at the readings, and their derivatives by each
        # variable in turn.
        self._coordinates: dict[str, Array] = {}
        self._outline_counts: dict[str, int] = {}
        for name, carrier in skeleton.carriers.items():
            outline = carrier.outline(domain, _OUTLINE_POINTS)
            points = carrier.locus(trials.values)
            derivatives = _derivatives(carrier, points, trials, domain)
            self._coordinates[name] = np.hstack([outline, points, *derivatives])
            self._outline_counts[name] = outline.shape[1]
        self.columns = OutlineColumns(list(self._outline_counts.values()))

    def __call__(self, genes: Array) -> Geometry:
        placed = self._skeleton.place(genes)
        outlines, readings = [], {}
        for name, count in self._outline_counts.items():
            mapped = placed[name] @ self._coordinates[name]  # (candidates, 3, columns)
            outlines.append(mapped[:, :, :count])
            readings[name] = mapped[:, :, count:]

        x, y, w = np.concatenate(outlines, axis=2).transpose(1, 0, 2)
        least_w, greatest_w = self.columns.extremes(w)
        is_broken = np.asarray((least_w * greatest_w <= 0).any(axis=1))  # w changes sign
        x, y = x / w, y / w
        # What one unit of x and of y becomes on the page: (candidates, 1).
        x_unit = self._size.real / np.ptp(x, axis=1, keepdims=True)
        y_unit = 1j * self._size.imag / np.ptp(y, axis=1, keepdims=True)
        if len(outlines) == 1:  # a lone double scale has no width
            x_unit = np.ones_like(x_unit)

        points, tangents = {}, {}
        for name, mapped in readings.items():
            points[name], tangents[name] = self._on_page(name, mapped, x_unit, y_unit)
        return Geometry(x * x_unit + y * y_unit, points, tangents, is_broken)

    def _on_page(
        self, name: str, mapped: Array, x_unit: Array, y_unit: Array
    ) -> tuple[Array, dict[str, Array]]:
        """A carrier's points z/w and its tangents, which by the quotient rule are (z' − w'·z/w)/w.

        Along the middle axis of z and w come the values, and then the derivatives by each variable.
        """
        shape = len(mapped), -1, self._readings
        z = (mapped[:, 0] * x_unit + mapped[:, 1] * y_unit).reshape(shape)
        w = mapped[:, 2].reshape(shape)
        over_w = 1 / w[:, 0]
        points = z[:, 0] * over_w
        tangents = {}
        for row, variable in enumerate(self._skeleton.carriers[name].loci, start=1):
            tangents[variable] = (z[:, row] - points * w[:, row]) * over_w
        return points, tangents


def _derivatives(carrier: Carrier, points: Array, trials: Trials, domain: Domain) -> list[Array]:
    """Of a carrier's coordinates at the readings, `points`, by a stride of each variable."""
    if carrier.kind == "pivot":  # it has no variable, so its term's own value stands in
        return [stack(np.ones(points.shape[1]), 0, 0)]
    derivatives = []
    for variable, locus in carrier.loci.items():
        values = trials.values[variable]
        # Nudged inwards, as the function may end with the range.
        nudge = np.where(values > np.mean(domain.ranges[variable]), -_NUDGE, _NUDGE)
        after = locus({**trials.values, variable: values + nudge * trials.strides[variable]})
        before = points if locus is carrier.locus else locus(trials.values)
        derivatives.append((after - before) / nudge)
    return derivatives


def curve_spacing(tangents: Mapping[str, Array], variable: str) -> Any:
    """How far apart a field's curves of `variable` lie for a stride, measured square to them."""
    (along,) = (tangent for name, tangent in tangents.items() if name != variable)
    # Where a curve shrinks to a point, any direction is square to it.
    along = np.where(along == 0, 1j * tangents[variable], along)
    return np.abs(cross(along, tangents[variable])) / np.abs(along)
