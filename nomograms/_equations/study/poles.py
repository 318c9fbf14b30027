"""Places where a formula has no value, but a chart can do without one.

Where it is 0/0, it takes its limit, which is found by closing in from inside the ranges. Where it
has a pole along one end of a range, that end is moved in.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.numerics.ranges import (
    Function,
    Interval,
    Ranges,
    cover,
    place,
    points_covering,
    points_inside,
)
from nomograms._equations.numerics.roots import EITHER_SIGN, outer_roots

_HAIR = 1e-7  # of a value, or of its range if it is zero
_SHORT = 0.01  # of a range: how far it stops short of a pole that results reach


class _End(NamedTuple):
    """One end of a variable's range."""

    name: str
    fraction: int  # 0 for the low end, 1 for the high


def with_limits(function: Function, ranges: Ranges) -> Function:
    """The function with its limit in place of 0/0, as for a loan at no interest."""
    size = _typical_size(function, ranges)

    def mended(points: Values) -> Array:
        values = function(points)
        if np.isfinite(values).all():
            return values
        limit = _limit(function, points, ranges, size)
        return np.where(np.isfinite(values) | np.isnan(limit), values, limit)

    return mended


def stays_finite(residual: Function, inputs: Ranges, result: str, pole: Values) -> bool:
    """Whether the result settles as some inputs near a pole of one of the formula's terms."""

    def solve(points: Values) -> Array:
        return outer_roots(residual, points, result, EITHER_SIGN).greatest

    at_pole = {**points_covering(inputs, 8), **pole}
    return bool(np.isfinite(_limit(solve, at_pole, inputs, _typical_size(solve, inputs))).all())


def _limit(function: Function, points: Values, ranges: Ranges, size: float) -> Array:
    """What a function of a typical `size` tends to at some points; NaN where it does not settle."""
    near = function(_nudged(points, ranges, hairs=1))
    far = function(_nudged(points, ranges, hairs=30))
    settles = np.abs(near - far) <= 1e-3 * np.minimum(size, np.abs(near) + 0.1 * size)
    vanishes = np.abs(near) < np.abs(far) / 5
    return np.where(settles, np.where(vanishes, 0.0, near), np.nan)


def _nudged(points: Values, ranges: Ranges, hairs: float) -> dict[str, Array]:
    """Inwards, and each variable by another share, so that equal values part."""
    moved = dict(points)
    for index, (name, span) in enumerate(ranges.items()):
        value = np.asarray(points[name], float)
        size = np.where(value == 0, span.width, np.abs(value))
        inwards = np.where(value > span.at(0.5), -1, 1)
        moved[name] = value + inwards * size * hairs * _HAIR * (1 + 0.618 * index)
    return moved


def _typical_size(function: Function, ranges: Ranges) -> float:
    sizes = np.abs(function(points_covering(ranges, 50)))
    finite = sizes[np.isfinite(sizes)]
    return float(np.median(finite)) if finite.size else 0.0


def short_of_poles(
    divisors: Sequence[Function],
    residual: Function,
    inputs: Ranges,
    result: str,
    shown: Interval | None,
) -> Ranges:
    """The ranges, with each end at which a divisor is zero moved in to a round value.

    It goes as far as loses no result within `shown`, or a little way if results reach the pole.
    """
    poles = _poles(divisors, residual, inputs, result)
    # A scale with a pole at one end, as for odds, seldom has a place for a zero at the other.
    zeros = {_End(name, 0) for name, _ in poles if shown and inputs[name].low == 0}
    trimmed = dict(inputs)
    for end in sorted(poles | zeros):
        span = inputs[end.name]
        gaps = _round_gaps(span)
        stops = span.high - gaps if end.fraction else span.low + gaps
        spare = _count_off_scale(residual, inputs, result, shown, end.name, stops) if shown else 0
        if spare:
            stop = stops[spare - 1]
        elif end in poles:
            stop = stops[np.searchsorted(gaps, 1.001 * _SHORT * span.width) - 1]
        else:
            continue
        trimmed[end.name] = _ending_at(trimmed[end.name], end, float(f"{stop:.14g}"))
    return trimmed


def _poles(
    divisors: Sequence[Function], residual: Function, inputs: Ranges, result: str
) -> set[_End]:
    singular: set[_End] = set()
    for divisor in divisors:
        singular.update(_ends_at_zero(divisor, inputs))
    return {end for end in singular if not _is_gap(residual, inputs, result, end)}


def _ends_at_zero(divisor: Function, ranges: Ranges) -> Iterator[_End]:
    """The ends all along which the divisor is zero, or on which all its zeros lie."""
    fractions = cover(len(ranges), 300)
    sizes = np.broadcast_to(np.abs(divisor(place(ranges, fractions))), fractions.shape[1])
    # The cosine of 90° misses zero by a rounding error.
    is_zero = sizes <= 1e-15 * np.nanmedian(sizes)
    for name, row in zip(ranges, fractions, strict=True):
        for fraction in (0, 1):
            is_on_end = row == fraction
            if is_zero[is_on_end].all() or (is_zero.any() and is_on_end[is_zero].all()):
                yield _End(name, fraction)


def _is_gap(residual: Function, inputs: Ranges, result: str, end: _End) -> bool:
    """Whether the formula is 0/0 all along an end, and has a limit there."""
    along_end = points_inside(inputs, 8)
    along_end[end.name] = inputs[end.name].at(np.full(8, end.fraction))

    def of_inputs(points: Values) -> Array:
        return residual({**points, result: np.ones(())})

    limit = _limit(of_inputs, along_end, inputs, _typical_size(of_inputs, inputs))
    return bool(np.isnan(of_inputs(along_end)).all() and np.isfinite(limit).all())


def _round_gaps(span: Interval) -> Array:
    """1, 2 and 5 times the powers of ten, rising from next to nothing to a quarter of the range."""
    powers = 10.0 ** (np.floor(np.log10(span.width)) + np.arange(-9, 1))
    gaps = np.outer(powers, (1, 2, 5)).ravel()
    return np.asarray(gaps[gaps <= span.width / 4])


def _count_off_scale(
    residual: Function, inputs: Ranges, result: str, shown: Interval, name: str, stops: Array
) -> int:
    """How many `stops` of one input, from the first on, give no result within `shown`."""
    points = {**points_covering(inputs, 100), name: stops[:, None]}
    roots = outer_roots(residual, points, result, shown.steps(41, 1e-12)).least
    is_off_scale = np.isnan(roots).all(axis=1)
    return int(np.logical_and.accumulate(is_off_scale).sum())


def _ending_at(span: Interval, end: _End, value: float) -> Interval:
    return replace(span, high=value) if end.fraction else replace(span, low=value)
