"""A worked example that suits a figure: in round numbers, on its scales, and easy to follow."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from itertools import permutations, product

import numpy as np

from nomograms._engine.arrays import Array, Range
from nomograms._engine.chart.domain import Domain, is_logarithmic, nearest, spread
from nomograms._engine.layout.page import Box
from nomograms._engine.reading.working import Working
from nomograms._support.errors import InputError

# Shares of the figure's shorter side: two lines this near, for this long, look like one.
_NEAR, _LONG = 0.01, 0.18
_NUDGES = (0.06, -0.06, 0.12, -0.12, 0.2, -0.2)
_STRANGERS = 30


def blurring(working: Working, box: Box) -> float:
    """How far two of the lines run together. From 1 they lie on top of one another."""
    size, worst = min(box.width, box.height), 0.0
    layings = [set(ends) for move in working.moves for ends in move.lines]
    lines = zip(layings, working.segments(), strict=True)
    for (one, (a, b)), (other, (c, d)) in permutations(lines, 2):
        # One laying of the ruler may serve two steps.
        if one != other and c != d:
            offsets = (np.linspace(a, b, 200) - c) / (d - c)
            gaps = np.abs((offsets - np.clip(offsets.real, 0, 1)) * (d - c))
            worst = max(worst, float((gaps < _NEAR * size).mean()) * abs(b - a) / (_LONG * size))
    return worst


def suited(
    example: Mapping[str, float],
    domain: Domain,
    box: Box,
    work: Callable[[Mapping[str, float]], Working],
) -> Mapping[str, float]:
    """The example, or the nearest one that will do."""
    best, least = example, math.inf
    for candidate in _candidates(example, domain):
        with suppress(InputError):  # off a scale, or against a condition
            if (blur := blurring(work(candidate), box)) < least:
                best, least = candidate, blur
        if least < 0.6:
            break
    return best


def _candidates(example: Mapping[str, float], domain: Domain) -> Iterator[Mapping[str, float]]:
    """The example itself, then with one value changed, then others by their nearness to it."""

    def rounded(values: Mapping[str, float]) -> dict[str, float]:
        return {name: _round(name, float(value), domain) for name, value in values.items()}

    spans = {name: domain.ranges[name] for name in example}
    shares = {name: float(_share(np.array(example[name]), spans[name])) for name in example}
    # A value beyond its range moves to the middle.
    moved = {name: 0.5 for name, share in shares.items() if not -1e-6 <= share <= 1 + 1e-6}
    shares |= moved
    own: dict[str, float] = {}
    for name, value in example.items():
        shown = value / domain.chart.variables[name].unit.size
        is_round = math.isclose(shown, float(f"{shown:.4g}"), rel_tol=1e-9) and name not in moved
        is_round &= not domain.offered(name) and domain.chart.variables[name].exists(value)
        own |= {name: value} if is_round else rounded({name: _at(spans[name], shares[name])})
    yield own
    for nudge, name in product(_NUDGES, example):
        if 0.05 < shares[name] + nudge < 0.95:
            yield own | rounded({name: _at(spans[name], shares[name] + nudge)})
    samples = domain.samples
    distances = sum((_share(samples[name], spans[name]) - shares[name]) ** 2 for name in example)
    for index in np.argsort(distances, kind="stable")[:_STRANGERS]:
        yield rounded({name: samples[name][index] for name in example})
    yield {name: float(samples[name][0]) for name in example}


def _at(span: Range, share: float) -> float:
    return float(spread(span, np.array(share)))


def _share(values: Array, span: Range) -> Array:
    low, high = span
    if is_logarithmic(span):
        return np.asarray(np.log(np.maximum(values, 1e-300) / low) / np.log(high / low))
    return (values - low) / (high - low)


def _round(name: str, value: float, domain: Domain) -> float:
    """To about two figures, or as many more as a narrow range needs."""
    variable, (low, high) = domain.chart.variables[name], domain.ranges[name]
    shown = value / variable.unit.size
    if offered := domain.offered(name):
        return float(nearest(offered, np.array(value)))
    if variable.whole or not shown:
        return round(shown) * variable.unit.size
    power = 10.0 ** math.floor(math.log10(abs(shown)))
    for step in (0.5 if abs(shown) > 3 * power else 0.1, 0.1, 0.01, 0.001):
        near = float(f"{round(shown / (step * power)) * step * power:.6g}") * variable.unit.size
        if low <= near <= high and abs(near - value) <= 0.1 * (high - low):
            return near
    return value
