"""Study a result that is given as a function of the inputs, and find the ends of its scale.

Samples that cover the ranges come near its least and its greatest value. A climb from the best of
them finds each exactly, or shows that there is a pole.
"""

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.numerics.ranges import (
    Function,
    Interval,
    Ranges,
    cover,
    describe,
    first_point,
    pick,
    place,
    points_inside,
)
from nomograms._equations.study.faults import POLE_REMEDY, REMEDY
from nomograms._equations.study.poles import with_limits
from nomograms._equations.study.relation import (
    LEAST_SHARE,
    Relation,
    refuse_idle_inputs,
    with_true_zero,
)
from nomograms._support.errors import InputError

_AT_END = 0.003  # of a range
_ZOOMS = 30


def explicit(function: Function, inputs: Ranges, result: str, shown: Interval | None) -> Relation:
    """`result = function(inputs)`, on a scale that is cut to `shown` if that is given."""
    fractions = cover(len(inputs), 2000)
    points = place(inputs, fractions)
    solve = with_limits(function, inputs)
    results = solve(points)
    if not shown or not np.isfinite(results).any():
        _refuse_non_finite(result, results, points)
    refuse_idle_inputs(solve, inputs, result)
    solve = with_true_zero(solve, results)
    results = solve(points)

    high = _extreme(solve, inputs, result, fractions, shown, sign=1)
    low = _extreme(solve, inputs, result, fractions, shown, sign=-1)
    span = Interval(low + 0.0, high)  # adding zero turns −0 into 0
    if shown:
        inside = solve(points_inside(inputs, 800))
        if np.mean((inside > low) & (inside < high)) < LEAST_SHARE:
            raise InputError(
                f"{result} runs from {np.nanmin(results):.4g} to {np.nanmax(results):.4g}, mostly "
                f"outside its range [{shown.low:g}, {shown.high:g}]. Leave that range out, and it "
                "will follow."
            )
    is_on_scale = (results >= low) & (results <= high)
    sides = (solve, lambda values: np.asarray(values[result], dtype=float))
    off_scale = float(np.mean(~is_on_scale))
    return Relation(inputs, result, span, solve, sides, is_implicit=False, off_scale=off_scale)


def _extreme(
    solve: Function,
    inputs: Ranges,
    result: str,
    fractions: Array,
    shown: Interval | None,
    sign: int,
) -> float:
    """The greatest result, or with a `sign` of −1 the least.

    If a range is `shown`, only the results within it count, so a pole does no harm.
    """
    points = place(inputs, fractions)

    def signed(points: Values) -> Array:
        return sign * solve(points)

    if not shown:
        heights = signed(points)
        spread = float(np.ptp(np.percentile(heights, [5, 95])) or np.ptp(heights))
        return sign * _climb(signed, inputs, result, fractions[:, [heights.argmax()]], spread)

    floor, ceiling = sorted((sign * shown.low, sign * shown.high))

    def within_shown(points: Values) -> Array:
        heights = signed(points)
        return np.where((heights >= floor) & (heights <= ceiling), heights, floor)

    start = fractions[:, [within_shown(points).argmax()]]
    top = _climb(within_shown, inputs, result, start, spread=np.inf)
    # Results that run on past the end stop just short of it. Those beyond a pole do not count.
    runs_on = not (signed(points) <= ceiling).all()
    if runs_on and np.ptp(shown.fraction(sign * np.array([top, ceiling]))) < _AT_END:
        return sign * ceiling
    return sign * top


def _climb(height: Function, inputs: Ranges, result: str, start: Array, spread: float) -> float:
    """The height of the summit near `start`, a column of fractions, by ever closer trials.

    A summit that keeps rising, by a good share of the function's usual `spread`, is a pole.
    """
    random = np.random.default_rng(0)
    best, records = start, []
    for zoom in range(_ZOOMS):
        steps = random.uniform(-1, 1, (len(inputs), 64)) * 0.1 * 0.45**zoom
        trials = np.hstack([best, (best + steps).clip(0, 1)])
        points = place(inputs, trials)
        heights = height(points)
        _refuse_non_finite(result, heights, points)
        best = trials[:, [heights.argmax()]]
        records.append(heights.max())
    summit = place(inputs, best)
    if records[-1] - records[_ZOOMS // 2] > 0.05 * spread:
        where = describe(pick(summit, 0))
        raise InputError(f"{result} has a pole inside the ranges, at {where}. {POLE_REMEDY}")
    return float(height(summit)[0])


def _refuse_non_finite(result: str, values: Array, points: Values) -> None:
    for fault, is_faulty in (
        ("has no real value (NaN)", np.isnan(values)),
        ("is infinite (a pole, or too large to compute)", np.isinf(values)),
    ):
        if is_faulty.any():
            where = describe(first_point(points, is_faulty))
            raise InputError(f"{result} {fault} at {where}, inside the ranges. {REMEDY}")
