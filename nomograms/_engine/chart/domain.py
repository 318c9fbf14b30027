"""A chart's valid inputs, their exact results, and the ranges that follow."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from nomograms._engine.arrays import Array, Range, Values
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.terms import Term, term
from nomograms._support.errors import InputError

_POOL = 1536
_POLISH_RADII = (0.2, 0.1, 0.06, 0.04, 0.02, 0.005)
_POLISH_POINTS = 32
_CLIMBERS = 4
_EDGE_PARTS = 16


def scatter(count: int, dimensions: int, start: int = 0) -> Array:
    """Evenly scattered points in the unit cube, the same on every machine (a Kronecker set)."""
    multiples = np.arange(start + 1, start + count + 1)[:, None] * _roots_of_primes(dimensions)
    return np.asarray(multiples - np.floor(multiples))


@cache
def _roots_of_primes(count: int) -> Array:
    primes = [n for n in range(2, 20 + 8 * count) if all(n % d for d in range(2, n))]
    return np.sqrt(primes[:count])


def is_logarithmic(span: Range) -> bool:
    return span[0] > 0 and span[1] >= 3 * span[0]


def spread(span: Range, share: Array) -> Array:
    """Values at the given shares of a range, by ratio where the range is wide."""
    low, high = span
    values = low * (high / low) ** share if is_logarithmic(span) else low + (high - low) * share
    return np.asarray(np.minimum(np.maximum(values, low), high))


def nearest(offered: Sequence[float], values: Array) -> Array:
    return np.asarray(np.take(offered, np.abs(np.subtract.outer(values, offered)).argmin(axis=-1)))


def select(values: Values, chosen: Array | slice) -> dict[str, Array]:
    return {name: value[chosen] for name, value in values.items()}


class Domain:
    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self._spans: dict[Term, Range] = {}
        self._results = {name: term(function) for name, function in chart.results.items()}
        self._conditions = [term(condition.holds) for condition in chart.conditions]
        size = len(chart.inputs)
        self.corners = (np.arange(2**size)[:, None] >> np.arange(size)) & 1
        # Overshooting the cube puts points on its faces, where the extremes usually are.
        self._shares = np.clip(np.vstack([1.2 * scatter(_POOL, size) - 0.1, self.corners]), 0, 1)
        self._pool = self.at(self._shares)
        self._readable = self.valid(self._pool) & self.within_limits(self._pool)
        if self._readable.sum() < 8:
            raise InputError(
                f"almost no values in the ranges of {chart.name} give a result on its scales. "
                "Check the ranges and the fixed values."
            )
        self.samples = select(self._pool, self._readable)
        self.ranges = {**chart.inputs, **self._result_ranges()}

    def exact(self, inputs: Values) -> dict[str, Array]:
        """The inputs with the fixed parameters and every result, all of one shape."""
        values = {**self.chart.fixed, **inputs}
        for name, result in self._results.items():
            values[name] = result.evaluate(values)
        return dict(zip(values, np.broadcast_arrays(*values.values()), strict=True))

    def at(self, shares: Array) -> dict[str, Array]:
        """Exact values at points of the unit cube."""
        inputs = {}
        for index, (name, span) in enumerate(self.chart.inputs.items()):
            inputs[name] = spread(span, shares[:, index])
            variable = self.chart.variables.get(name)
            if variable and (choices := [v for v in variable.choices if span[0] <= v <= span[1]]):
                places = (shares[:, index] * len(choices)).astype(int)
                inputs[name] = np.take(choices, places, mode="clip")
            elif variable and variable.whole:
                inputs[name] = np.clip(inputs[name].round(), *span)
        return self.exact(inputs)

    def nearest_existing(self, name: str, values: Array) -> Array:
        variable, span = self.chart.variables[name], self.ranges[name]
        if variable.choices:
            return nearest(variable.choices, values)
        return np.asarray(np.clip(np.round(values), *span)) if variable.whole else values

    def offered(self, name: str) -> list[float]:
        """The values for an example, if the user has given some: choices, ticks or else marks."""
        chart, (low, high) = self.chart, self.ranges[name]
        if chart.is_promised or name not in chart.inputs:
            return []
        variable = chart.variables[name]
        marks = [m.value for m in chart.marks if m.variable == name and isinstance(m.value, float)]
        for values in (variable.choices, chart.ticks.get(name, ()), marks):
            if len(own := [v for v in values if low <= v <= high and variable.exists(v)]) > 1:
                return own
        return []

    def valid(self, values: Values) -> Array:
        valid = np.ones(np.shape(values[next(iter(self.chart.inputs))]), bool)
        for condition in self._conditions:
            valid &= condition.evaluate(values)
        return valid

    def within_limits(self, values: Values) -> Array:
        within = np.ones(np.shape(values[next(iter(self.chart.inputs))]), bool)
        for name, (low, high) in self.chart.limits.items():
            within &= (values[name] >= low) & (values[name] <= high)
        return within

    def span_of(self, part: Term) -> Range:
        """A term's extremes, remembered, since each order of a chain asks for them."""
        if part not in self._spans:
            self._spans[part] = self._extremes([part])[0]
        return self._spans[part]

    def _extremes(self, terms: Sequence[Term]) -> list[Range]:
        """The least and greatest value of each term over the readable domain."""
        if not terms:
            return []

        def scores(values: Values, readable: Array) -> Array:
            rows = np.array([sign * t.evaluate(values) for t in terms for sign in (1, -1)])
            return np.where(readable & np.isfinite(rows), rows, np.inf)

        # Climb from several of the best points, as a limit may fence one in.
        goals, size = 2 * len(terms), self._shares.shape[1]
        best = self._shares[
            scores(self._pool, self._readable).argsort(kind="stable")[:, :_CLIMBERS]
        ]
        rounds = 2 * scatter(_POLISH_POINTS * len(_POLISH_RADII), size) - 1
        rounds[::_POLISH_POINTS] = 0
        for radius, offsets in zip(
            _POLISH_RADII, np.split(rounds, len(_POLISH_RADII)), strict=True
        ):
            tried = np.clip(best[:, :, None] + radius * offsets, 0, 1)
            values = self.at(tried.reshape(-1, size))
            every = scores(values, self.valid(values) & self.within_limits(values))
            own = every.reshape(goals, goals, _CLIMBERS, -1)[range(goals), range(goals)]
            best = np.take_along_axis(tried, own.argmin(axis=2)[..., None, None], 2)[:, :, 0]
        return [(float(low), float(-high)) for low, high in every.min(axis=1).reshape(-1, 2)]

    def _cut_corners(self) -> Values:
        """The values where a limit or a condition cuts an edge of the cube.

        An extreme often lies there, at the tip of a wedge that a climb is slow to reach.
        """
        readable = self._readable[-len(self.corners) :]
        neighbours = np.arange(len(readable))[:, None] ^ (1 << np.arange(self.corners.shape[1]))
        corner, axis = np.nonzero(readable[:, None] & ~readable[neighbours])
        if not len(corner):
            return select(self._pool, slice(0))
        start = self.corners[corner]
        stride = self.corners[neighbours[corner, axis]] - start
        for _ in range(3):
            stride = stride / _EDGE_PARTS
            tried = start + np.multiply.outer(np.arange(_EDGE_PARTS), stride)
            values = self.at(tried.reshape(-1, start.shape[1]))
            holds = (self.valid(values) & self.within_limits(values)).reshape(_EDGE_PARTS, -1)
            last = np.logical_and.accumulate(holds[1:]).sum(axis=0)
            start = start + last[:, None] * stride
        return select(values, last * len(start) + np.arange(len(start)))

    def _result_ranges(self) -> dict[str, Range]:
        found = self._extremes([Term((name,), np.positive) for name in self._results])
        valid = self.valid(self._pool)
        ranges, tips = {}, self._cut_corners()
        for name, climbed in zip(self._results, found, strict=True):
            ends = [*climbed, *tips[name][np.isfinite(tips[name])].tolist()]
            low, high = (min(ends), max(ends)) if climbed[0] <= climbed[1] else climbed
            if not low < high:
                raise InputError(f"{name} does not vary over the ranges. Check the relation.")
            least, most = self.chart.limits.get(name, (-np.inf, np.inf))
            values = self._pool[name][valid]
            # A limit that cuts the scale is its end, so that the scale ends on a round value.
            near = 0.1 * (high - low)
            cut_low = not (values >= least).all() and low - least < min(
                near, 0.2 * abs(least) or near
            )
            cut_high = not (values <= most).all() and most - high < near
            ranges[name] = (least if cut_low else low, most if cut_high else high)
        return ranges

    def yardstick(self, name: str, exact: Array) -> Array:
        """What a layout weighs an error against. A tolerance in a unit counts as 2 % of it."""
        tolerance = self.chart.tolerances.get(name)
        if tolerance and not tolerance.is_share:
            return np.full(np.shape(exact), tolerance.amount / 0.02)
        return self.error_base(name, exact)

    def error_base(self, name: str, exact: Array) -> Array:
        """What an error in a result is divided by."""
        low, high = self.ranges[name]
        floor = 0.1 * max(-low, high) if low <= 0 <= high else 0.0
        return np.maximum(np.abs(exact), floor)
