"""A worked example that suits a figure: in round numbers, on its scales, and easy to follow.

Other units or ranges can leave a declared example in odd numbers or off the scales, and another
layout can lay two of its lines on top of one another. So candidates are tried in the order of their
likeness to it, until one has lines that stand clear.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import permutations
from typing import TypeAlias

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.domain import Domain, nearest, shares_of, spread
from nomograms._engine.layout.page import Box
from nomograms._engine.reading.working import Working
from nomograms._support.errors import InputError

_Example: TypeAlias = Mapping[str, float]
_Segment: TypeAlias = tuple[complex, complex]

# Shares of the figure's shorter side: two lines this near, for this long, look like one.
_NEAR, _LONG = 0.01, 0.18
_CLEAR_ENOUGH = 0.6  # the blurring below which an example will do
_NUDGES = (0.06, -0.06, 0.12, -0.12, 0.2, -0.2)  # shares of a range
_SAMPLES_TRIED = 30


def blurring(working: Working, box: Box) -> float:
    """How far two of the lines run together. From 1 they lie on top of one another."""
    size = min(box.width, box.height)
    layings = [{*ends, move.target} for move in working.moves for ends in move.lines]
    lines = zip(layings, working.segments(), strict=True)
    worst = 0.0
    for (first_laying, first), (second_laying, second) in permutations(lines, 2):
        # Two points settle a line, so this is one laying of the ruler that serves two steps.
        if len(first_laying & second_laying) < 2:
            worst = max(worst, _length_beside(first, second, _NEAR * size) / (_LONG * size))
    return worst


def _length_beside(segment: _Segment, neighbour: _Segment, distance: float) -> float:
    """How much of a segment lies within some distance of its neighbour."""
    (start, end), (origin, tip) = segment, neighbour
    if origin == tip:
        return 0.0
    # Points of the segment, in a frame where the neighbour runs from 0 to 1 on the real axis.
    points = (np.linspace(start, end, 200) - origin) / (tip - origin)
    nearest_on_neighbour = np.clip(points.real, 0, 1)
    gaps = np.abs((points - nearest_on_neighbour) * (tip - origin))
    return float((gaps < distance).mean()) * abs(end - start)


def suited(
    example: _Example, domain: Domain, box: Box, work: Callable[[_Example], Working]
) -> _Example:
    """The example, or the nearest one that will do, or failing that the clearest."""
    clearest, least_blur = example, math.inf
    for candidate in _candidates(example, domain):
        try:
            blur = blurring(work(candidate), box)
        except InputError:  # off a scale, or against a condition
            continue
        if blur < _CLEAR_ENOUGH:
            return candidate
        if blur < least_blur:
            clearest, least_blur = candidate, blur
    return clearest


def _candidates(example: _Example, domain: Domain) -> Iterator[_Example]:
    """The example tidied, then with one value nudged, then samples by their nearness to it."""
    tidied, shares = _tidied(example, domain)
    yield tidied
    for nudge in _NUDGES:
        for name, share in shares.items():
            if 0.05 < share + nudge < 0.95:
                yield tidied | {name: _round_value_at(name, share + nudge, domain)}
    samples = domain.samples
    for index in _nearest_samples(shares, domain):
        yield {name: _rounded(name, float(samples[name][index]), domain) for name in example}
    # Rounding may have spoilt them all, but a sample as it stands is on the scales.
    yield {name: float(samples[name][0]) for name in example}


def _tidied(example: _Example, domain: Domain) -> tuple[dict[str, float], dict[str, float]]:
    """The example in round numbers within the ranges, and how far along its range each lies."""
    values, shares = {}, {}
    for name, value in example.items():
        share = float(shares_of(domain.ranges[name], np.array(value)))
        is_in_range = -1e-6 <= share <= 1 + 1e-6
        shares[name] = share if is_in_range else 0.5
        if is_in_range and _may_stand(name, value, domain):
            values[name] = value
        else:
            values[name] = _round_value_at(name, shares[name], domain)
    return values, shares


def _may_stand(name: str, value: float, domain: Domain) -> bool:
    """Whether a value exists and has at most four figures, with none offered in its place."""
    variable = domain.chart.variables[name]
    if domain.offered(name) or not variable.exists(value):
        return False
    shown = value / variable.unit.size
    if variable.unit.notation:
        return math.isclose(value, _rounded(name, value, domain))
    return math.isclose(shown, float(f"{shown:.4g}"), rel_tol=1e-9)


def _nearest_samples(shares: Mapping[str, float], domain: Domain) -> Array:
    """The indices of the domain's samples that lie nearest to some shares of the ranges."""
    squared_distances = sum(
        (shares_of(domain.ranges[name], domain.samples[name]) - share) ** 2
        for name, share in shares.items()
    )
    return np.argsort(squared_distances, kind="stable")[:_SAMPLES_TRIED]


def _round_value_at(name: str, share: float, domain: Domain) -> float:
    return _rounded(name, float(spread(domain.ranges[name], np.array(share))), domain)


def _rounded(name: str, value: float, domain: Domain) -> float:
    """To about two figures in its printed unit, or as many more as a narrow range needs."""
    if offered := domain.offered(name):
        return float(nearest(offered, np.array(value)))
    variable, (low, high) = domain.chart.variables[name], domain.ranges[name]
    shown = value / variable.unit.size
    if variable.whole or shown == 0:
        return round(shown) * variable.unit.size
    if variable.unit.notation:
        step = variable.unit.notation.step_within(min(abs(value), high - low) / 10)
        return min(max(round(value / step) * step, low), high)
    power = 10.0 ** math.floor(math.log10(abs(shown)))
    coarsest = 0.5 if abs(shown) > 3 * power else 0.1
    for step in (coarsest, 0.1, 0.01, 0.001):
        multiple = round(shown / (step * power)) * step * power
        rounded = float(f"{multiple:.6g}") * variable.unit.size  # the text sheds binary noise
        if low <= rounded <= high and abs(rounded - value) <= 0.1 * (high - low):
            return rounded
    return value
