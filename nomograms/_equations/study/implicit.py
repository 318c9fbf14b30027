"""Study a result that must be solved for: where to seek it, and which of two roots is meant."""

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.chart_file.description import Root
from nomograms._equations.numerics.ranges import (
    Function,
    Interval,
    Ranges,
    describe,
    first_point,
    pick,
    points_covering,
    points_inside,
)
from nomograms._equations.numerics.roots import EITHER_SIGN, MAGNITUDES, Roots, outer_roots
from nomograms._equations.study.relation import (
    LEAST_SHARE,
    Relation,
    refuse_idle_inputs,
    with_true_zero,
)
from nomograms._support.errors import InputError

_SEARCH_STEPS, _COARSE_STEPS = 41, 7


def implicit(
    sides: tuple[Function, Function],
    inputs: Ranges,
    result: str,
    search: Interval | None,
    asked_root: Root | None,
) -> Relation:
    """The result that makes the sides equal: within `search`, or else the one that there is."""
    left, right = sides

    def residual(values: Values) -> Array:
        return left(values) - right(values)

    points = points_covering(inputs, 800)
    if search:
        grid = search.steps(_SEARCH_STEPS, 1e-12)
        _refuse_rootless(residual, inputs, result, search, grid)
    else:
        grid = _find_grid(residual, points, result, asked_root)
    roots = outer_roots(residual, points, result, grid)
    root = _root_meant(result, roots, points, grid, asked_root)
    if root is None:
        grid = _coarsened(grid, residual, points, result, roots)

    def search_at(values: Values) -> Array:
        known = {name: values[name] for name in inputs}
        return _one_of(outer_roots(residual, known, result, grid), root)

    solve = with_true_zero(search_at, _one_of(roots, root))
    results = solve(points)
    refuse_idle_inputs(solve, inputs, result)
    span, off_scale = _span_of(results, search), float(np.isnan(results).mean())
    return Relation(
        inputs, result, span, solve, sides, is_implicit=True, off_scale=off_scale, root=root
    )


def _one_of(roots: Roots, root: Root | None) -> Array:
    return roots.greatest if root == "larger" else roots.least


def _find_grid(residual: Function, points: Values, result: str, root: Root | None) -> Array:
    """Where to search when no range is given. A positive root is preferred, as in c² = a² + b²."""
    for grid in (EITHER_SIGN,) if root else (MAGNITUDES, EITHER_SIGN):
        least, greatest = outer_roots(residual, points, result, grid)
        if not np.isnan(least).any():
            first, last = np.searchsorted(grid, [least.min(), greatest.max()])
            return grid[max(first - 3, 0) : last + 3]
    where = describe(first_point(points, np.isnan(least)))
    raise InputError(
        f"no {result} was found that solves the equation at {where}. "
        f"Give {result} a range to search, or narrow the other ranges."
    )


def _refuse_rootless(
    residual: Function, inputs: Ranges, result: str, search: Interval, grid: Array
) -> None:
    has_root = ~np.isnan(outer_roots(residual, points_inside(inputs, 400), result, grid).least)
    if has_root.mean() < LEAST_SHARE:
        share = "more than a few" if has_root.any() else "any"
        raise InputError(
            f"the equation has no root for {result} between {search.low:g} and {search.high:g} "
            f"at {share} of the inputs. Give {result} a range that holds its values."
        )


def _root_meant(
    result: str, roots: Roots, points: Values, grid: Array, asked: Root | None
) -> Root | None:
    """None if there is only ever one."""
    least, greatest = roots
    slack = 1e-7 * np.nanmax(np.abs(roots))
    has_two = greatest - least > slack
    if not has_two.any():
        return None
    if asked:
        return asked
    # A second root that only touches the end of the range, as z = 0 does when q = 0, is no rival.
    if (least[has_two] <= grid[0] + slack).all():
        return "larger"
    if (greatest[has_two] >= grid[-1] - slack).all():
        return "smaller"
    first = int(has_two.argmax())
    raise InputError(
        f"the equation has more than one root at {describe(pick(points, first))}: "
        f"{describe({result: least[first]})} and {greatest[first]:.4g}. Give {result} a range that "
        'holds only the one you want, or choose with root = "smaller" or root = "larger".'
    )


def _coarsened(grid: Array, residual: Function, points: Values, result: str, roots: Roots) -> Array:
    """A few of the grid's values, if they find a lone root wherever all do. That is quicker."""
    coarse = grid[np.unique(np.linspace(0, len(grid) - 1, _COARSE_STEPS).astype(int))]
    coarse_roots = outer_roots(residual, points, result, coarse)
    finds_same = np.array_equal(np.isnan(coarse_roots.least), np.isnan(roots.least))
    return coarse if finds_same else grid


def _span_of(results: Array, search: Interval | None) -> Interval:
    least, greatest = results[np.nanargmin(results)], results[np.nanargmax(results)]
    low, high = float(least), float(greatest)
    if not search:
        return Interval(low, high)
    if np.isnan(results).any():
        # Where the roots run out of the range, the samples stop just short of its end.
        if search.fraction(least) < 0.05:
            low = search.low
        if search.fraction(greatest) > 0.95:
            high = search.high
    return Interval(max(low, search.low), min(high, search.high))
