"""The search for the worst that an ideal reader gets from a drawing, anywhere on its scales."""

from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Values, finite
from nomograms._engine.chart.domain import Domain, select, spread
from nomograms._engine.layout.plan import plan
from nomograms._engine.reading.reader import Reader, ideal_hand
from nomograms._engine.roots import bisect

# The error of a reading that should have missed its scale: on a plate, and on any other chart.
_MISLEADING, _MISLEADING_IF_COARSE = 0.02, 0.1
_OVERRUN = 0.06  # the share of the search that a scale gets past each end of its range
_STARTS = 2400
_BORDER_POINTS, _HALVINGS = 300, 10
_CLIMBERS, _TRIES = 16, 24
_RADII = (0.12, 0.06, 0.03, 0.015, 0.006, 0.002)
_MOST_FAILURES = 16
# Where some inputs lie. Only those that are covered must give a reading.
_INVALID, _OFF_SCALE, _ON_SCALE, _COVERED = range(4)


class Worst(NamedTuple):
    error: float
    at: dict[str, float]  # the inputs that give it


class Findings(NamedTuple):
    worst: dict[str, Worst]  # by result
    failures: list[dict[str, float]]  # a few inputs whose line misses, misleads, or crosses twice


class _Ground:
    """All that can be set on the scales. Shares from 0 to 1 span the inputs' declared ranges."""

    def __init__(self, reader: Reader, domain: Domain) -> None:
        self._reader, self._domain, self._chart = reader, domain, domain.chart
        drawing = reader.drawing
        drawn = {name for role in drawing.roles.values() for name in role.variables}
        self._spans = {name: drawing.span(name) for name in domain.ranges if name in drawn}
        self._moves = plan(drawing.roles, drawing.alignments, domain.chart.inputs)

    def inputs(self, shares: Array) -> dict[str, Array]:
        inputs = {}
        for share, (name, (low, high)) in zip(shares.T, self._chart.inputs.items(), strict=True):
            least, most = self._spans.get(name, (low, high))
            past = np.interp(
                share, (-_OVERRUN, 0, 1, 1 + _OVERRUN), (least - low, 0, 0, most - high)
            )
            inputs[name] = spread((low, high), share) + past
            if not self._chart.is_promised:
                inputs[name] = self._domain.nearest_existing(name, inputs[name])
        return inputs

    def survey(self, shares: Array) -> tuple[Values, Array]:
        """The exact values at some points, and the region of each."""
        exact = self._domain.exact(self.inputs(shares))
        on_scale = [
            (exact[n] >= low) & (exact[n] <= high) for n, (low, high) in self._spans.items()
        ]
        covered = [
            (exact[name] >= low) & (exact[name] <= high)
            for name, (low, high) in (*self._chart.inputs.items(), *self._chart.limits.items())
        ]
        # With no exact value there is nothing to hold a reading against, and `read` refuses.
        solved = np.isfinite([exact[name] for name in self._chart.advertised]).all(axis=0)
        valid = self._domain.valid(exact) & solved
        regions = np.select(
            [~valid, np.all(covered, axis=0), np.all(on_scale, axis=0)],
            [_INVALID, _COVERED, _ON_SCALE],
            _OFF_SCALE,
        )
        return exact, regions

    def errors(self, shares: Array) -> tuple[Array, Array]:
        """A row of errors for each result, and which points fail."""
        chart = self._chart
        errors, failed = np.zeros((len(chart.advertised), len(shares))), np.zeros(len(shares), bool)
        exact, regions = self.survey(shares)
        if not (valid := regions != _INVALID).any():
            return errors, failed
        exact, regions = select(exact, valid), regions[valid]
        given = {name: exact[name] for name in chart.inputs}
        readings = self._reader.read(self._moves, given, chart.pick, ideal_hand(chart))
        if not chart.is_promised and (off := regions == _OFF_SCALE).any():
            strict = self._reader.read(self._moves, select(given, off), chart.pick)
            for name in chart.advertised:
                readings.values[name][off] = strict.values[name]
        own = np.array(
            [
                abs(readings.values[name] - exact[name])
                / self._domain.error_base(name, exact[name])
                for name in chart.advertised
            ]
        )
        missed = np.isnan(own).any(axis=0)
        twice = [flags for name, flags in readings.ambiguous.items() if name not in chart.pick]
        unruled = np.any([np.zeros_like(missed), *twice], axis=0)
        failed[valid] = np.select(
            [regions == _COVERED, regions == _ON_SCALE],
            [missed | unruled, ~missed & unruled],
            own.max(axis=0) > (_MISLEADING if chart.is_promised else _MISLEADING_IF_COARSE),
        )
        errors[:, valid] = finite(own) * (~missed & (regions != _OFF_SCALE))
        return errors, failed


def _starts(size: int, random: "np.random.RandomState") -> Array:
    """Points inside, then ever more on the faces, edges and corners of the ranges and scales."""
    inside = random.uniform(-_OVERRUN / 2, 1 + _OVERRUN / 2, (_STARTS, size))
    ends = random.choice([-_OVERRUN, 0, 0, 1, 1, 1 + _OVERRUN], inside.shape)
    at_end = random.random_sample(inside.shape) < np.linspace(0, 0.75, _STARTS)[:, None]
    points = np.where(at_end, ends, inside)
    # Corners come up many times.
    return np.asarray(points[np.unique(points @ random.random_sample(size), return_index=True)[1]])


def _borders(ground: _Ground, starts: Array, random: "np.random.RandomState") -> Array:
    """Points just inside the conditions and limits, by halving the way to a point outside."""
    regions = ground.survey(starts)[1]
    if regions.min() >= _ON_SCALE or regions.max() < _ON_SCALE:
        return starts[:0]
    order = random.permutation(np.flatnonzero(regions >= _ON_SCALE))
    inner, outer = starts[order], starts[random.randint(len(starts), size=len(order))]
    # Half of the pairs differ in one input alone, which keeps a point on its face or edge.
    kept = random.randint(starts.shape[1], size=(len(inner), 1)) != np.arange(starts.shape[1])
    outer[::2] = np.where(kept, inner, outer)[::2]
    chosen = np.flatnonzero(ground.survey(outer)[1] <= _OFF_SCALE)[:_BORDER_POINTS]
    inner, outer, level = inner[chosen], outer[chosen], regions[order[chosen]]
    if not len(chosen):
        return np.asarray(inner)
    return bisect(lambda at: (ground.survey(at)[1] >= level)[:, None], inner, outer, _HALVINGS)


def _peaks(shares: Array, errors: Array) -> Array:
    """The worst points, no two from one neighbourhood, so that they climb different hills."""
    order = np.argsort(-errors, kind="stable")
    cells = np.floor(5 * np.clip(shares[order], 0, 0.99)) @ 5.0 ** np.arange(shares.shape[1])
    firsts = np.sort(np.unique(cells, return_index=True)[1])
    return np.asarray(shares[order[np.resize(firsts, _CLIMBERS)]])


def search_worst(reader: Reader, domain: Domain, seed: int) -> Findings:
    # RandomState, because NumPy promises that its stream never changes.
    random = np.random.RandomState(seed)
    ground, names = _Ground(reader, domain), domain.chart.advertised
    size = len(domain.chart.inputs)

    def named(shares: Array) -> dict[str, float]:
        return {name: float(value) for name, value in ground.inputs(shares).items()}

    with np.errstate(all="ignore"):
        shares = _starts(size, random)
        shares = np.vstack([shares, _borders(ground, shares, random)])
        errors, failed = ground.errors(shares)
        failures = [shares[failed]]
        best = np.array([_peaks(shares, own) for own in errors])
        for radius in _RADII:
            steps = random.uniform(-radius, radius, (len(names), _CLIMBERS, _TRIES, size))
            # Some inputs stay put, to follow an edge; the first try is the point itself.
            steps *= random.random_sample(steps.shape) < 0.7
            steps[:, :, 0] = 0
            tried = np.clip(best[:, :, None] + steps, -_OVERRUN, 1 + _OVERRUN)
            errors, failed = ground.errors(tried.reshape(-1, size))
            failures.append(tried.reshape(-1, size)[failed])
            own = np.einsum("iijk->ijk", errors.reshape(len(names), *tried.shape[:3]))
            best = np.take_along_axis(tried, own.argmax(axis=2)[..., None, None], 2)[:, :, 0]
    worst = {
        name: Worst(float(heights.max()), named(points[heights.argmax()]))
        for name, heights, points in zip(names, own.max(axis=2), best, strict=True)
    }
    return Findings(worst, [named(point) for point in np.vstack(failures)[:_MOST_FAILURES]])
