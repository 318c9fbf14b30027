"""The whole of the ranges that were asked for, out to poles and to infinity.

A relation is studied, and its forms are found, on finite ranges that stop short of poles. Its
`whole` is the same relation over all that was asked. There a formula may have no value at an end,
so it takes its limit: it is tried ever nearer to the end, and the trend is carried on.
"""

import math
from dataclasses import replace

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import nearest
from nomograms._engine.chart.infinity import CORE
from nomograms._equations.chart_file.description import Description, Root
from nomograms._equations.numerics.ranges import (
    HAIR,
    Function,
    Interval,
    Ranges,
    points_covering,
    points_inside,
)
from nomograms._equations.numerics.roots import EITHER_SIGN, MAGNITUDES, outer_roots
from nomograms._equations.study.explicit import explicit
from nomograms._equations.study.relation import Relation
from nomograms._support.errors import InputError

_ROUND = np.outer(10.0 ** np.arange(-12, 13), (1, 2, 5)).ravel()
_USUAL_KNEE = 10.0
_STRIDE = 30  # the ratio from one distance from an end to the next


def root_finder(
    residual: Function, result: str, span: Interval | None, root: Root | None
) -> Function:
    """The result from the inputs, wherever in its range it lies: even a hair from a pole."""
    grids = [EITHER_SIGN] if root else [MAGNITUDES, EITHER_SIGN]
    if span:
        fractions = np.r_[
            -1e-12,
            1e-13,
            1e-6,
            np.linspace(0.02, 0.98, 25),
            1 - np.array([1e-4, 1e-6, 1e-13, -1e-12]),
        ]
        grid = replace(span, knee=_least_knee(span)).at(fractions)
        grids = [grid[np.isfinite(grid)]]

    def solve(inputs: Values) -> Array:
        known = {name: value for name, value in inputs.items() if name != result}
        for grid in grids:
            roots = outer_roots(residual, known, result, grid)
            if not np.isnan(roots.least).all():
                break
        results = roots.greatest if root == "larger" else roots.least
        if span and span.is_endless:  # the residual may vanish only at infinity
            far, near = (np.abs(residual(known | {result: value})) for value in grid[[-1, -9]])
            return np.where(np.isnan(results) & (far < 1e-9 * near), np.inf, results)
        return results

    return solve


def with_knees(asked: Ranges, solve: Function, description: Description) -> Ranges:
    """Each endless range with its knee: among the user's own values, or where it tells most."""
    usual = dict(asked)
    for name, span in asked.items():
        if span.is_endless and not span.knee:
            usual[name] = replace(span, knee=_knee_given(name, description) or _least_knee(span))
    ranges = dict(usual)
    for name, span in asked.items():
        if span.is_endless and not span.knee and not _knee_given(name, description):
            ranges[name] = replace(span, knee=_most_telling(name, solve, usual))
    return ranges


def _least_knee(span: Interval) -> float:
    return abs(span.low) or _USUAL_KNEE


def _knee_given(name: str, description: Description) -> float:
    quantity = description.variables[name]
    examples = [example[name] for example in description.examples if name in example]
    for values in (quantity.ticks, examples):
        if sizes := [value for value in values if 0 < value < math.inf]:
            return _round(float(np.median(sizes)))
    return 0.0


def _most_telling(name: str, solve: Function, ranges: Ranges) -> float:
    """The size at which doubling an input moves the result most, unless that is at an extreme."""
    span = ranges[name]
    sizes = _ROUND[abs(span.low) <= _ROUND]
    middle = {key: held.knee or np.mean(held.ends) for key, held in ranges.items()}
    after, before = solve({**middle, name: np.array([1.5 * sizes, sizes])})
    changes = np.nan_to_num(np.abs(after - before), posinf=0)
    has_peak = changes.max() > 2 * max(changes[0], changes[-1])
    return float(sizes[changes.argmax()]) if has_peak else span.knee


def _round(value: float) -> float:
    return float(np.exp(nearest(np.log(_ROUND).tolist(), np.log([value]))[0]).round(12))


def finite_inputs(asked: Ranges, solve: Function) -> Ranges:
    """Each endless range is cut. Then no range keeps an end at which the others have no effect."""
    if not any(span.is_endless for span in asked.values()):
        return asked
    inputs = {}
    for name, span in asked.items():
        values = span.off_ends(span.steps(3)[:, None])
        results = solve(points_inside(asked, 12) | {name: values})
        effects = np.fmax.reduce(results, axis=1) - np.fmin.reduce(results, axis=1)
        is_low_idle, _, is_high_idle = (effects < 1e-3 * effects[1]).tolist()
        if not span.is_endless:
            margin = _round(span.width / 100)
            inputs[name] = Interval(
                span.low + margin * is_low_idle, span.high - margin * is_high_idle
            )
        elif span.low == 0 and is_low_idle:
            inputs[name] = Interval(span.knee / CORE**2, span.knee * CORE**2)
        else:
            inputs[name] = Interval(span.low, CORE * span.knee)
    return inputs


def finite_result(span: Interval | None, solve: Function, inputs: Ranges) -> Interval | None:
    """An endless range ends beyond all the results, or at a round value if they have a pole."""
    if not span or not span.is_endless:
        return span
    try:
        high = 3 * explicit(solve, inputs, "", None).span.high
    except InputError:
        results = solve(points_inside(inputs, 200))
        shown = results[(results > max(span.low, 0)) & (results < math.inf)]
        high = CORE * float(np.median(shown) if shown.size else _least_knee(span))
    return Interval(span.low, _round(max(high, 3 * abs(span.low), 1e-12)))


def with_whole(
    relation: Relation, asked: Ranges, asked_span: Interval | None, solve: Function
) -> Relation:
    """With a `whole`, if it falls short of what was asked. `solve` serves for any inputs."""
    shown = asked_span or Interval(-math.inf, math.inf)
    is_short = asked != relation.inputs
    # An implicit relation may hold at zero only in the limit.
    lacks_zero = relation.is_implicit and relation.off_scale and _lacks_zero(relation, solve)
    runs_on = bool(asked_span and asked_span.is_endless and relation.off_scale)
    if not (is_short or lacks_zero or runs_on):
        return relation
    size = float(np.nanmedian(np.abs(relation.solve(points_inside(relation.inputs, 50)))))
    singular = {
        name: [end for end in span.ends if end == 0 or end not in relation.inputs[name].ends]
        for name, span in asked.items()
    }
    solve = _out_to_ends(solve, asked, singular, shown, size)
    points = points_covering(asked, 800)
    results = solve(points)
    is_shown = (results >= shown.low) & (results <= shown.high) & (results > -math.inf)
    low, high = relation.span.ends
    low, high = results[is_shown].min(initial=low), results[is_shown].max(initial=high)
    if (results < shown.low).any() and low - shown.low < 0.05 * size:
        low = shown.low
    beyond_core = results[np.isfinite(results)] > relation.span.high
    if (results > shown.high).any() or (runs_on and beyond_core.any()):
        high = shown.high
    span = Interval(float(low) + 0.0, float(high), knee=_round(size) if high == math.inf else 0.0)
    off_scale = float(1 - is_shown.mean())
    whole = replace(relation, inputs=asked, span=span, solve=solve, off_scale=off_scale)
    return replace(relation, whole=whole)


def _lacks_zero(relation: Relation, solve: Function) -> bool:
    """Whether there is a root just beside the corner of the zeros, but none on it."""
    if not any(span.low == 0 for span in relation.inputs.values()):
        return False
    on_corner, beside = solve({name: s.at([0, HAIR]) for name, s in relation.inputs.items()})
    return bool(np.isnan(on_corner) and not np.isnan(beside))


def _out_to_ends(
    solve: Function, ranges: Ranges, singular: dict[str, list[float]], shown: Interval, size: float
) -> Function:
    """`solve`, with its limit at the `singular` ends. `size` is that of a typical result."""

    def inside(name: str, values: Array, hairs: Array | float = 1) -> Array:
        is_singular = np.isin(values, singular[name])
        return np.where(is_singular, ranges[name].off_ends(values, hairs), values)

    def mended(points: Values) -> Array:
        arrays = np.broadcast_arrays(*(np.asarray(points[name], float) for name in ranges))
        inputs = dict(zip(ranges, arrays, strict=True))
        results = np.array(solve({name: inside(name, inputs[name]) for name in ranges}), float)
        is_end = np.any([np.isin(inputs[name], singular[name]) for name in ranges], axis=0)
        if not is_end.any():
            return results
        # Two paths, each with three steps. On the second the inputs close in at unlike distances.
        trials = {}
        for index, name in enumerate(ranges):
            hairs = np.outer(_STRIDE ** np.arange(3), (1, 1 + index))[..., None]
            trials[name] = inside(name, inputs[name][is_end], hairs)
        first, second = _limit(solve(trials), size)
        limit = np.where(np.isclose(first, second, 1e-4, 1e-4 * size), first, np.nan)
        for end in (0.0, *shown.ends):
            limit[np.abs(limit - end) < 1e-6 * size] = end
        results[is_end] = limit
        return results

    return mended


def _limit(trend: Array, size: float) -> Array:
    """Aitken's extrapolation, which is exact for a power; infinite if the steps do not shrink."""
    closest, near, far = trend
    step = closest - near
    ratio = step / (near - far)
    converges = (ratio > 0) & (ratio < 0.9)
    limit = np.where(converges, closest + step * ratio / (1 - ratio), closest)
    has_settled = converges | (np.abs(step) <= 1e-5 * np.maximum(np.abs(closest), size))
    rounded = np.vectorize(lambda value: float(f"{value:.4g}"))(limit)
    limit = np.where(np.isclose(limit, rounded, HAIR, 0), rounded, limit)
    diverging = np.where(np.isinf(closest), closest, np.where(ratio > 0, step * np.inf, np.nan))
    return np.where(has_settled & np.isfinite(closest), limit, diverging)
