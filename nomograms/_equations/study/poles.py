"""Places where a formula has no value, but a chart can do without one."""

from collections.abc import Iterator, Sequence

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.numerics.ranges import Interval, Ranges, cover, interior, place
from nomograms._equations.numerics.roots import EITHER_SIGN, Function, outer_roots

_HAIR = 1e-7  # of a value, or of its range if it is zero
_SHORT = 0.01  # of a range


def _nudged(values: Values, ranges: Ranges, hairs: float) -> dict[str, Array]:
    """Inwards, and each by another share, so that equal values part."""
    moved = dict(values)
    for index, (name, span) in enumerate(ranges.items()):
        value = np.asarray(values[name], float)
        size = np.where(value == 0, span.high - span.low, np.abs(value))
        way = np.where(value > span.at(0.5), -1, 1)
        moved[name] = value + way * size * hairs * _HAIR * (1 + 0.618 * index)
    return moved


def _limit(function: Function, values: Values, ranges: Ranges, size: float) -> Array:
    """What the function tends to at some points; NaN where it does not settle."""
    near, far = (function(_nudged(values, ranges, hairs)) for hairs in (1, 30))
    settles = np.abs(near - far) <= 1e-3 * np.minimum(size, np.abs(near) + 0.1 * size)
    return np.where(settles, np.where(np.abs(near) < np.abs(far) / 5, 0.0, near), np.nan)


def _typical(function: Function, ranges: Ranges) -> float:
    sizes = np.abs(function(place(ranges, cover(len(ranges), 50))))
    return float(np.median(sizes[np.isfinite(sizes)])) if np.isfinite(sizes).any() else 0.0


def with_limits(function: Function, ranges: Ranges) -> Function:
    """The function with its limit in place of 0/0, as for a loan at no interest."""
    size = _typical(function, ranges)

    def mended(values: Values) -> Array:
        found = function(values)
        if np.isfinite(found).all():
            return found
        limit = _limit(function, values, ranges, size)
        return np.where(np.isfinite(found) | np.isnan(limit), found, limit)

    return mended


def stays_finite(residual: Function, inputs: Ranges, result: str, pole: Values) -> bool:
    """Whether the result settles as some inputs near a pole of one of the formula's terms."""

    def solve(values: Values) -> Array:
        return outer_roots(residual, values, result, EITHER_SIGN)[1]

    points = {**place(inputs, cover(len(inputs), 8)), **pole}
    return bool(np.isfinite(_limit(solve, points, inputs, _typical(solve, inputs))).all())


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
    trimmed = dict(inputs)
    poles = {end for divisor in divisors for end in _ends_at_zero(divisor, inputs)}
    poles -= {end for end in poles if _is_gap(residual, inputs, result, *end)}
    # A scale with a pole at one end, as for odds, seldom has a place for a zero at the other.
    zeros = {(name, 0) for name, _ in poles if shown and not inputs[name].low} - poles
    for name, end in sorted(poles | zeros):
        span = inputs[name]
        width, pole = span.high - span.low, (span.low, span.high)[end]
        powers = 10.0 ** (np.floor(np.log10(width)) + np.arange(-9, 1))
        gaps = np.outer(powers, (1, 2, 5)).ravel()
        gaps = gaps[gaps <= width / 4]
        places = pole + (1 - 2 * end) * gaps
        chosen = np.searchsorted(gaps, 1.001 * _SHORT * width) - 1
        if shown:
            others = place(inputs, cover(len(inputs), 100))
            grid = shown.steps(41, 1e-12)
            roots = outer_roots(residual, {**others, name: places[:, None]}, result, grid)[0]
            is_off = np.logical_and.accumulate(np.isnan(roots).all(axis=1))
            if (name, end) in zeros and not is_off[0]:
                continue
            chosen = is_off.sum() - 1 if is_off[0] else chosen
        ends = [trimmed[name].low, trimmed[name].high]
        ends[end] = float(f"{places[chosen]:.14g}")
        trimmed[name] = Interval(*ends)
    return trimmed


def _is_gap(residual: Function, inputs: Ranges, result: str, name: str, end: int) -> bool:
    """Whether the formula is 0/0 all along an end, and has a limit there."""
    face = place(inputs, interior(len(inputs), 8)) | {name: inputs[name].at(np.full(8, end))}

    def at_one(values: Values) -> Array:
        return residual({**values, result: np.ones(())})

    limit = _limit(at_one, face, inputs, _typical(at_one, inputs))
    return bool(np.isnan(at_one(face)).all() and np.isfinite(limit).all())


def _ends_at_zero(divisor: Function, ranges: Ranges) -> Iterator[tuple[str, int]]:
    """Each variable with 0 for its low end or 1 for its high, if the zeros lie along that end."""
    fractions = cover(len(ranges), 300)
    sizes = np.abs(divisor(place(ranges, fractions))) + np.zeros(fractions.shape[1])
    # The cosine of 90° misses zero by a rounding error.
    zero = sizes <= 1e-15 * np.nanmedian(sizes)
    for name, row in zip(ranges, fractions, strict=True):
        for end in (0, 1):
            if zero[row == end].all() or (zero.any() and (row[zero] == end).all()):
                yield name, end
