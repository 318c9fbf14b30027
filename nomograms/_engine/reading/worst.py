"""The search for the worst that an ideal reader gets from a drawing, anywhere on its scales.

A sample passes over faults in corners, along edges and in slivers. So the search starts from points
that favour the ends of the ranges and the borders of the conditions. For each result, the worst of
these then climb: each tries random steps, and moves to the one with the greatest error. The steps
shrink from round to round. Any point on the way whose reading fails is noted.

A point is a row of shares, one for each input, so `shares` has shape (points, inputs). From 0 to 1
a share spans the input's declared range, and a little beyond lies the rest of its drawn scale.
"""

from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Values, finite
from nomograms._engine.chart.cube import best_tries
from nomograms._engine.chart.domain import Domain, select
from nomograms._engine.reading.far_ends import comparable
from nomograms._engine.reading.reader import Reader, Readings, ideal_hand
from nomograms._engine.roots import bisect

# The error of a reading that should have missed its scale: on a plate, and on any other chart.
_MISLEADING, _MISLEADING_IF_COARSE = 0.02, 0.1
_OVERRUN = 0.06  # the share of the search that a scale gets past each end of its range
_STARTS = 2400
_BORDER_POINTS, _HALVINGS = 300, 10
_CLIMBERS, _TRIES = 16, 24
_RADII = (0.12, 0.06, 0.03, 0.015, 0.006, 0.002)
_MOST_FAILURES = 16

# The regions in which a point may lie, from the outside in.
_INVALID = 0  # against a condition, or with no exact value: it is not read
_OFF_SCALE = 1  # its line should miss, or at least not mislead
_ON_SCALE = 2  # drawn, but past a declared range or limit: its line may miss
_COVERED = 3  # it must give a reading


class Worst(NamedTuple):
    error: float
    at: dict[str, float]  # the inputs that give it


class Findings(NamedTuple):
    worst: dict[str, Worst]  # by result
    failures: list[dict[str, float]]  # a few inputs whose line misses, misleads, or crosses twice
    # The error at each point from which the search set out; infinite where it failed.
    at_starts: Array = np.empty(0)


def search_worst(reader: Reader, domain: Domain, seed: int) -> Findings:
    # RandomState, because NumPy promises that its stream never changes.
    random = np.random.RandomState(seed)
    space = _SearchSpace(reader, domain)
    with np.errstate(all="ignore"):
        starts = _starts(len(domain.chart.inputs), random)
        starts = np.vstack([starts, _borders(space, starts, random)])
        errors, failed = space.try_out(starts)
        failures = [starts[failed]]
        at_starts = np.where(failed, np.inf, errors.max(axis=0))
        climbers = np.array([_peaks(starts, errors_of_result) for errors_of_result in errors])
        for radius in _RADII:
            tries = _tries(climbers, radius, random)
            points = tries.reshape(-1, starts.shape[1])
            errors, failed = space.try_out(points)
            failures.append(points[failed])
            climbers, negated_errors = best_tries(tries, -errors)

    worst = {}
    for name, team, heights in zip(domain.chart.advertised, climbers, -negated_errors, strict=True):
        worst[name] = Worst(float(heights.max()), space.named(team[heights.argmax()]))
    first_failures = np.vstack(failures)[:_MOST_FAILURES]
    return Findings(worst, [space.named(point) for point in first_failures], at_starts)


class _SearchSpace:
    """All that can be set on the scales, and how well it reads."""

    def __init__(self, reader: Reader, domain: Domain) -> None:
        self._reader = reader
        self._domain = domain
        self._chart = domain.chart
        drawing = reader.drawing
        drawn = {name for role in drawing.roles.values() for name in role.variables}
        self._drawn_spans = {name: drawing.span(name) for name in domain.ranges if name in drawn}
        self._moves = reader.plan(domain.chart.inputs)

    def named(self, point: Array) -> dict[str, float]:
        """The inputs at one point."""
        return {name: float(value) for name, value in self._inputs(point).items()}

    def regions(self, shares: Array) -> Array:
        return self._regions_of(self._domain.exact(self._inputs(shares)))

    def try_out(self, shares: Array) -> tuple[Array, Array]:
        """The relative errors, of shape (results, points), and whether each point fails.

        An error counts as 0 where there is no reading, or should be none.
        """
        results = self._chart.advertised
        all_errors = np.zeros((len(results), len(shares)))
        failed = np.zeros(len(shares), bool)
        exact = self._domain.exact(self._inputs(shares))
        regions = self._regions_of(exact)
        valid = regions != _INVALID
        if not valid.any():
            return all_errors, failed

        exact, regions = select(exact, valid), regions[valid]
        readings = self._read(exact, regions)
        errors = np.array([self._errors(name, readings, exact) for name in results])
        missed = np.isnan(errors).any(axis=0)
        undecided = readings.undecided(self._chart.pick)
        tolerated = _MISLEADING if self._chart.is_promised else _MISLEADING_IF_COARSE
        misleads = errors.max(axis=0) > tolerated
        failed[valid] = (
            ((regions == _COVERED) & (missed | undecided))
            | ((regions == _ON_SCALE) & ~missed & undecided)
            | ((regions == _OFF_SCALE) & misleads)
        )
        counts = ~missed & (regions != _OFF_SCALE)
        all_errors[:, valid] = finite(errors) * counts
        return all_errors, failed

    def _inputs(self, shares: Array) -> dict[str, Array]:
        inputs = {}
        for share, (name, (low, high)) in zip(shares.T, self._chart.inputs.items(), strict=True):
            drawn_low, drawn_high = self._drawn_spans.get(name, (low, high))
            below, above = drawn_low - low, drawn_high - high if high < np.inf else 0
            past_range = np.interp(share, (-_OVERRUN, 0, 1, 1 + _OVERRUN), (below, 0, 0, above))
            inputs[name] = self._domain.along(name, share) + past_range
            if not self._chart.is_promised:
                inputs[name] = self._domain.nearest_existing(name, inputs[name])
        return inputs

    def _regions_of(self, exact: Values) -> Array:
        chart, domain = self._chart, self._domain
        # With no exact value there is nothing to hold a reading against, and `read` refuses.
        valid = domain.valid(exact)
        for name in chart.advertised:
            valid &= ~np.isnan(exact[name]) if name in domain.endless else np.isfinite(exact[name])
        covered = domain.within(exact, chart.inputs) & domain.within_limits(exact)
        on_scale = domain.within(exact, self._drawn_spans)
        return np.select([~valid, covered, on_scale], [_INVALID, _COVERED, _ON_SCALE], _OFF_SCALE)

    def _read(self, exact: Values, regions: Array) -> Readings:
        chart = self._chart
        given = {name: exact[name] for name in chart.inputs}
        readings = self._reader.read(self._moves, given, chart.pick, ideal_hand(chart))
        off_scale = regions == _OFF_SCALE
        if not chart.is_promised and off_scale.any():
            # Such a chart's ideal hand is lenient at the ends, but only to lines that should hit.
            strict = self._reader.read(self._moves, select(given, off_scale), chart.pick)
            for name in chart.advertised:
                readings.values[name][off_scale] = strict.values[name]
        return readings

    def _errors(self, name: str, readings: Readings, exact: Values) -> Array:
        drawing, domain = self._reader.drawing, self._domain
        amounts, values = comparable(drawing, domain, name, readings.values[name], exact[name])
        return np.asarray(amounts / domain.error_base(name, values))


def _starts(inputs: int, random: "np.random.RandomState") -> Array:
    """Points inside, then ever more on the faces, edges and corners of the ranges and scales."""
    shape = _STARTS, inputs
    inside = random.uniform(-_OVERRUN / 2, 1 + _OVERRUN / 2, shape)
    ends = random.choice([-_OVERRUN, 0, 0, 1, 1, 1 + _OVERRUN], shape)
    chance_of_end = np.linspace(0, 0.75, _STARTS)[:, None]
    points = np.where(random.random_sample(shape) < chance_of_end, ends, inside)
    # Corners come up many times. One number for each point finds repeats faster than rows do.
    fingerprints = points @ random.random_sample(inputs)
    _, distinct = np.unique(fingerprints, return_index=True)
    return np.asarray(points[distinct])


def _borders(space: _SearchSpace, starts: Array, random: "np.random.RandomState") -> Array:
    """Points just inside the conditions and limits, by halving the way to a point outside."""
    count, inputs = starts.shape
    regions = space.regions(starts)
    is_readable = regions >= _ON_SCALE
    if is_readable.all() or not is_readable.any():
        return starts[:0]

    # Pair each readable point with any other point.
    readable = random.permutation(np.flatnonzero(is_readable))
    inner = starts[readable]
    outer = starts[random.randint(count, size=len(inner))]
    # Half of the pairs differ in one input alone, which keeps a point on its face or edge.
    is_changed = random.randint(inputs, size=(len(inner), 1)) == np.arange(inputs)
    outer[::2] = np.where(is_changed, outer, inner)[::2]

    straddling = np.flatnonzero(space.regions(outer) <= _OFF_SCALE)[:_BORDER_POINTS]
    if not len(straddling):
        return starts[:0]
    inner_regions = regions[readable[straddling]]

    def stays_in_region(shares: Array) -> Array:
        return np.asarray(space.regions(shares) >= inner_regions)[:, None]

    return bisect(stays_in_region, inner[straddling], outer[straddling], _HALVINGS)


def _peaks(shares: Array, errors: Array) -> Array:
    """The worst points, no two from one neighbourhood, so that they climb different hills."""
    worst_first = shares[np.argsort(-errors, kind="stable")]
    # Each input's range is cut in fifths, which are the digits of a neighbourhood's number.
    fifths = np.floor(5 * np.clip(worst_first, 0, 0.99))
    neighbourhoods = fifths @ 5.0 ** np.arange(shares.shape[1])
    _, peaks = np.unique(neighbourhoods, return_index=True)
    # If there are too few, `resize` repeats them.
    return np.asarray(worst_first[np.resize(np.sort(peaks), _CLIMBERS)])


def _tries(climbers: Array, radius: float, random: "np.random.RandomState") -> Array:
    """Around each result's team of climbers: shape (results, climbers, tries, inputs)."""
    results, _, inputs = climbers.shape
    steps = random.uniform(-radius, radius, (results, _CLIMBERS, _TRIES, inputs))
    steps *= random.random_sample(steps.shape) < 0.7  # some inputs stay put, to follow an edge
    steps[:, :, 0] = 0  # the first try is the point itself
    return np.asarray(np.clip(climbers[:, :, None] + steps, -_OVERRUN, 1 + _OVERRUN))
