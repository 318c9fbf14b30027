"""A chart's valid inputs, their exact results, and the ranges that follow.

Inputs are addressed by shares of their ranges, so that a set of them is a point of the unit cube
and many sets are an array of shape (points, inputs). `Domain.at` turns those into values: for each
variable, an array of shape (points,). A point is valid if it meets the chart's conditions, and
readable if its results are also within their limits.

A result's range is not declared. It is found from a pool of scattered points, by climbing from the
most extreme of them, and by following the cube's edges to where they cease to be readable.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from nomograms._engine.arrays import Array, Range, Values
from nomograms._engine.chart import cube
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.infinity import core_of, towards_infinity
from nomograms._engine.chart.terms import Term, term, uniform
from nomograms._support.errors import InputError

_POOL = 1536
_FEWEST_READABLE = 8
# An edge is followed by cutting it into so many parts, and the part where it leaves likewise.
_EDGE_PARTS, _EDGE_ROUNDS = 16, 3


def is_logarithmic(span: Range) -> bool:
    """Whether a range is wide enough to be divided by ratio."""
    low, high = span
    return low > 0 and high >= 3 * low


def spans_decades(span: Range) -> bool:
    low, high = span
    return 0 < 20 * low < high


def yardstick_in_unit(span: Range, exact: Array) -> Array:
    """For an error that is stated in its unit: 0.5 % of the scale is as good as the usual 2 %.

    Over several decades the share is stated too, so there both count.
    """
    quarter = np.full(np.shape(exact), (span[1] - span[0]) / 4)
    return np.sqrt(quarter * np.abs(exact)) if spans_decades(span) else quarter


def spread(span: Range, share: Array) -> Array:
    """Values at the given shares of a range, by ratio where the range is wide."""
    low, high = span
    values = low * (high / low) ** share if is_logarithmic(span) else low + (high - low) * share
    return np.asarray(np.minimum(np.maximum(values, low), high))


def shares_of(span: Range, values: Array) -> Array:
    """The inverse of `spread`. A value beyond the range has a share below 0 or above 1."""
    low, high = span
    if is_logarithmic(span):
        return np.asarray(np.log(np.maximum(values, 1e-300) / low) / np.log(high / low))
    return (values - low) / (high - low)


def nearest(offered: Sequence[float], values: Array) -> Array:
    """For each value, the nearest of those offered."""
    distances = np.abs(np.subtract.outer(values, offered))
    return np.asarray(np.take(offered, distances.argmin(axis=-1)))


def select(values: Values, chosen: Array | slice) -> dict[str, Array]:
    """The same elements of every variable's array."""
    return {name: value[chosen] for name, value in values.items()}


class Domain:
    """`extents` has the range of each input and result, and `samples` the pool's readable values.

    `ranges` is the same, but with a finite core for each range that is `endless`. The samples keep
    within those.
    """

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self._spans: dict[Term, Range] = {}
        self._results = {name: term(function) for name, function in chart.results.items()}
        self._conditions = [term(condition.holds) for condition in chart.conditions]
        self.corners = cube.corners(len(chart.inputs))
        # Overshooting the cube puts points on its faces, where the extremes usually are.
        overshooting = 1.2 * cube.scatter(_POOL, len(chart.inputs)) - 0.1
        self._pool_shares = np.clip(np.vstack([overshooting, self.corners]), 0, 1)
        self._pool = self.at(self._pool_shares)
        self._pool_is_readable = self._readable(self._pool)
        if self._pool_is_readable.sum() < _FEWEST_READABLE:
            raise InputError(
                f"almost no values in the ranges of {chart.name} give a result on its scales. "
                "Check the ranges and the fixed values."
            )
        self.extents = {**chart.inputs, **self._result_ranges()}
        self.endless = [name for name, (_, high) in self.extents.items() if high == np.inf]
        cores = {name: self._core(name) for name in self.endless}
        self.ranges = self.extents | cores
        self.samples = select(self._pool, self._pool_is_readable & self.within(self._pool, cores))

    def _core(self, name: str) -> Range:
        low, _ = self.extents[name]
        if name in self.chart.knees:
            return core_of(low, self.chart.knees[name])
        values = self._pool[name][self._pool_is_readable]
        least, most = np.percentile(values[(values > low) & (values < np.inf)], (10, 90))
        return low or float(least), float(most)

    def along(self, name: str, shares: Array) -> Array:
        """Values at some shares of the whole of a variable's range."""
        span = self.chart.inputs.get(name) or self.extents[name]
        if span[1] < np.inf:
            return spread(span, shares)
        knee = self.chart.knees.get(name) or max(map(abs, self.ranges[name])) / 3
        return towards_infinity(span[0], knee, np.clip(shares, 0, 1))

    def exact(self, inputs: Values) -> dict[str, Array]:
        """The inputs with the fixed parameters and every result, all of one shape."""
        values = {**self.chart.fixed, **inputs}
        for name, result in self._results.items():
            values[name] = result.evaluate(values)
        return dict(zip(values, np.broadcast_arrays(*values.values()), strict=True))

    def at(self, shares: Array) -> dict[str, Array]:
        """Exact values at points of the unit cube."""
        inputs = {
            name: self._input_at(name, shares[:, axis])
            for axis, name in enumerate(self.chart.inputs)
        }
        return self.exact(inputs)

    def _input_at(self, name: str, shares: Array) -> Array:
        """Values of an input that exist. Each of its choices has an equal part of the shares."""
        low, high = self.chart.inputs[name]
        values = self.along(name, shares)
        variable = self.chart.variables.get(name)
        if not variable:
            return values
        choices = [choice for choice in variable.choices if low <= choice <= high]
        if choices:
            return np.asarray(np.take(choices, (shares * len(choices)).astype(int), mode="clip"))
        return np.clip(values.round(), low, high) if variable.whole else values

    def nearest_existing(self, name: str, values: Array) -> Array:
        """The nearest choices or whole numbers, if the variable has only those."""
        variable = self.chart.variables[name]
        if variable.choices:
            return nearest(variable.choices, values)
        if variable.whole:
            return np.asarray(np.clip(np.round(values), *self.extents[name]))
        return values

    def offered(self, name: str) -> list[float]:
        """The values for an example, if the user has given some: choices, ticks or else marks."""
        chart, (low, high) = self.chart, self.ranges[name]
        if chart.is_promised or name not in chart.inputs:
            return []
        variable = chart.variables[name]
        marks = [mark.value for mark in chart.marks if mark.variable == name]
        marked = [value for value in marks if isinstance(value, float)]
        for values in (variable.choices, chart.ticks.get(name, ()), marked):
            usable = [value for value in values if low <= value <= high and variable.exists(value)]
            if len(usable) > 1:
                return usable
        return []

    def valid(self, values: Values) -> Array:
        """Where the conditions hold."""
        is_valid = self._all_true(values)
        for condition in self._conditions:
            is_valid &= condition.evaluate(values)
        return is_valid

    def within_limits(self, values: Values) -> Array:
        return self.within(values, self.chart.limits)

    def within(self, values: Values, spans: Mapping[str, Range]) -> Array:
        """Where each of the named variables lies in its span."""
        is_within = self._all_true(values)
        for name, (low, high) in spans.items():
            is_within &= (values[name] >= low) & (values[name] <= high)
        return is_within

    def _readable(self, values: Values) -> Array:
        return np.asarray(self.valid(values) & self.within_limits(values))

    def _all_true(self, values: Values) -> Array:
        first_input = next(iter(self.chart.inputs))
        return np.ones(np.shape(values[first_input]), bool)

    def yardstick(self, name: str, exact: Array) -> Array:
        """What a layout weighs an error against. A tolerance in a unit counts as 2 % of it."""
        tolerance = self.chart.tolerances.get(name)
        if tolerance and not tolerance.is_share:
            return np.full(np.shape(exact), tolerance.amount / 0.02)
        if self.is_judged_in_unit(name):
            return yardstick_in_unit(self.ranges[name], exact)
        return self.error_base(name, exact)

    def is_judged_in_unit(self, name: str) -> bool:
        """Whether a user's result has no tolerance, and is a level or reaches zero."""
        chart, (low, high) = self.chart, self.ranges[name]
        if not chart.is_users or name in chart.tolerances:
            return False
        return name in chart.absolute or low <= 0 <= high

    def error_base(self, name: str, exact: Array) -> Array:
        """What an error in a result is divided by: its size, with a floor if it can be zero."""
        low, high = self.ranges[name]
        floor = 0.1 * max(-low, high) if low <= 0 <= high else 0.0
        return np.maximum(np.abs(exact), floor)

    def span_of(self, part: Term) -> Range:
        """A term's extremes, remembered, since each order of a chain asks for them."""
        if part not in self._spans:
            (self._spans[part],) = self._extremes([part])
        return self._spans[part]

    def _extremes(self, parts: Sequence[Term]) -> list[Range]:
        """The least and greatest readable value of each term, or (∞, −∞) if none is finite."""
        if not parts:
            return []

        def scores(values: Values, is_readable: Array) -> Array:
            """Two rows for each term: its greatest value is the least of its negative."""
            rows = []
            for part in parts:
                value = part.evaluate(values)
                rows += [value, -1 * value]
            table = np.array(rows)
            return np.where(is_readable & np.isfinite(table), table, np.inf)

        def scores_at(shares: Array) -> Array:
            values = self.at(shares)
            return scores(values, self._readable(values))

        pool_scores = scores(self._pool, self._pool_is_readable)
        minima = cube.minima(scores_at, self._pool_shares, pool_scores)
        at_edges = scores(self._at_cut_edges, self._all_true(self._at_cut_edges))
        minima = np.minimum(minima, at_edges.min(axis=1, initial=np.inf))
        return [(float(least), float(-negative)) for least, negative in minima.reshape(-1, 2)]

    @cached_property
    def _at_cut_edges(self) -> Values:
        """The last readable values on each edge of the cube that a limit or a condition cuts.

        An extreme often lies there, at the tip of a wedge that a climb is slow to reach.
        """
        dimensions = len(self.chart.inputs)
        corner_is_readable = self._pool_is_readable[_POOL:]
        starts, ends = cube.edges_leaving(corner_is_readable, dimensions)
        edges = len(starts)
        if not edges:
            return select(self._pool, slice(0))
        strides = ends - starts
        for _ in range(_EDGE_ROUNDS):
            strides = strides / _EDGE_PARTS
            # (parts, edges, dimensions)
            tried = starts + np.multiply.outer(np.arange(_EDGE_PARTS), strides)
            values = self.at(tried.reshape(-1, dimensions))
            is_readable = self._readable(values).reshape(_EDGE_PARTS, edges)
            good_strides = np.logical_and.accumulate(is_readable[1:]).sum(axis=0)
            starts = starts + good_strides[:, None] * strides
        # The new starts were among the points last tried, so their values are at hand.
        return select(values, good_strides * edges + np.arange(edges))

    def _result_ranges(self) -> dict[str, Range]:
        extremes = self._extremes([uniform(name) for name in self._results])
        is_valid = self.valid(self._pool)
        ranges = {}
        for name, (low, high) in zip(self._results, extremes, strict=True):
            if not low < high:
                raise InputError(f"{name} does not vary over the ranges. Check the relation.")
            limits = self.chart.limits.get(name, (-np.inf, np.inf))
            if name in self.chart.limits and limits[1] == np.inf and not self.chart.is_promised:
                ranges[name] = limits
            else:
                ranges[name] = _out_to_limits((low, high), limits, self._pool[name][is_valid])
        return ranges


def _out_to_limits(span: Range, limits: Range, valid_values: Array) -> Range:
    """A result's range, ending on each limit that cuts off valid values and lies near.

    The search stops just short of such a limit, but the scale should end on its round value.
    """
    (low, high), (least, most) = span, limits
    near_top = near_foot = 0.1 * (high - low)
    if least != 0:  # on a logarithmic scale, a tenth of the range is a long way at the foot
        near_foot = min(near_foot, 0.2 * abs(least))
    if not (valid_values >= least).all() and low - least < near_foot:
        low = least
    if not (valid_values <= most).all() and most - high < near_top:
        high = most
    return low, high
