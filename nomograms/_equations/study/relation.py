"""A relation that is known to give one finite result over its ranges."""

from dataclasses import dataclass

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import select
from nomograms._equations.chart_file.description import Root
from nomograms._equations.numerics.ranges import (
    Interval,
    Ranges,
    cover,
    describe,
    interior,
    pick,
    place,
)
from nomograms._equations.numerics.roots import EITHER_SIGN, MAGNITUDES, Function, outer_roots
from nomograms._equations.study.faults import climb, refuse_non_finite
from nomograms._equations.study.poles import with_limits
from nomograms._support.errors import InputError

_SEARCH_STEPS = 41
_AT_END = 0.003  # of a range
_LEAST_SHARE = 0.02  # of the inputs, that must give a result on its scale


@dataclass(frozen=True)
class Relation:
    inputs: Ranges
    result: str
    span: Interval  # of the result's scale
    solve: Function  # the result from the inputs
    sides: tuple[Function, Function]  # of all the variables; equal where the relation holds
    is_implicit: bool
    off_scale: float  # the share of inputs whose result the user's range leaves out
    root: Root | None = None  # which is meant, where there are two
    rearranged: tuple[Function, ...] = ()  # other residuals
    unwrapped: tuple[Function, Function] | None = None  # G(inputs) = H(result), at its barest

    @property
    def ranges(self) -> Ranges:
        return {**self.inputs, self.result: self.span}

    def residual(self, values: Values) -> Array:
        return self.sides[0](values) - self.sides[1](values)

    def solutions(self, count: int) -> Values:
        """Of so many scattered inputs, those that have a result, with it."""
        points = place(self.inputs, interior(len(self.inputs), count))
        points[self.result] = self.solve(points)
        return select(points, ~np.isnan(points[self.result]))

    @property
    def error_floor(self) -> float:
        """On a scale that holds zero, errors are measured against at least this much."""
        return max(-self.span.low, self.span.high) / 10 if self.span.has_zero else 0.0


def explicit(function: Function, inputs: Ranges, result: str, shown: Interval | None) -> Relation:
    """`result = function(inputs)`, on a scale that is cut to `shown` if that is given."""
    fractions = cover(len(inputs), 2000)
    points = place(inputs, fractions)
    function = with_limits(function, inputs)
    values = function(points)
    if not shown or not np.isfinite(values).any():
        refuse_non_finite(result, values, points)
    _refuse_idle_inputs(function, inputs, result)
    function = _with_true_zero(function, values)
    values = function(points)
    span = _reach(function, inputs, result, fractions, shown)
    if shown:
        inside = function(place(inputs, interior(len(inputs), 800)))
        if np.mean((inside > span.low) & (inside < span.high)) < _LEAST_SHARE:
            raise InputError(
                f"{result} runs from {np.nanmin(values):.4g} to {np.nanmax(values):.4g}, mostly "
                f"outside its range [{shown.low:g}, {shown.high:g}]. Leave that range out, and it "
                "will follow."
            )
    off_scale = float(np.mean(~((values >= span.low) & (values <= span.high))))
    sides = (function, lambda v: np.asarray(v[result], dtype=float))
    return Relation(inputs, result, span, function, sides, False, off_scale)


def _reach(
    function: Function, inputs: Ranges, result: str, fractions: Array, shown: Interval | None
) -> Interval:
    """The least and the greatest result. Within a range that is `shown`, a pole does no harm."""

    def highest(sign: int) -> float:
        least, most = sorted((sign * shown.low, sign * shown.high)) if shown else (-np.inf, np.inf)

        def height(known: Values) -> Array:
            found = sign * function(known)
            return np.where((found >= least) & (found <= most), found, least) if shown else found

        points = place(inputs, fractions)
        values = height(points)
        spread = float(np.ptp(np.percentile(values, [5, 95])) or np.ptp(values))
        start = fractions[:, [values.argmax()]]
        summit = climb(result, height, inputs, start, np.inf if shown else spread)
        top = float(height(place(inputs, summit))[0])
        # Results that run on past the end stop just short of it. Those beyond a pole do not count.
        if shown and not (sign * function(points) <= most).all():
            gap = np.ptp(shown.fraction(sign * np.array([top, most])))
            top = most if gap < _AT_END else top
        return sign * top

    high = highest(1)
    return Interval(highest(-1) + 0.0, high)


def implicit(
    sides: tuple[Function, Function],
    inputs: Ranges,
    result: str,
    search: Interval | None,
    root: Root | None,
) -> Relation:
    """The result that makes the sides equal: within `search`, or else the one that there is."""

    def residual(values: Values) -> Array:
        return sides[0](values) - sides[1](values)

    points = place(inputs, cover(len(inputs), 800))
    grid = (
        search.steps(_SEARCH_STEPS, 1e-12) if search else _find_grid(residual, points, result, root)
    )

    both = outer_roots(residual, points, result, grid)
    inside = place(inputs, interior(len(inputs), 400))
    _refuse_rootless(result, outer_roots(residual, inside, result, grid)[0], search)
    root = _root_meant(result, *both, points, grid, root)
    side = int(root == "larger")
    values = both[side]
    # A coarse grid nearly always finds the same root, and sooner.
    coarse = grid[np.unique(np.linspace(0, len(grid) - 1, 7).astype(int))]
    again = outer_roots(residual, points, result, coarse)[side]
    if root is None and np.array_equal(np.isnan(again), np.isnan(values)):
        grid = coarse

    def search_at(known: Values) -> Array:
        return outer_roots(residual, {name: known[name] for name in inputs}, result, grid)[side]

    solve = _with_true_zero(search_at, values)
    values = solve(points)
    _refuse_idle_inputs(solve, inputs, result)
    least, greatest = int(np.nanargmin(values)), int(np.nanargmax(values))
    low, high = float(values[least]), float(values[greatest])
    off_scale = float(np.isnan(values).mean())
    if search and off_scale:
        # Where the roots run out of the range, the samples stop just short of its end.
        low = search.low if search.fraction(values[least]) < 0.05 else low
        high = search.high if search.fraction(values[greatest]) > 0.95 else high
    if search:
        low, high = max(low, search.low), min(high, search.high)
    return Relation(inputs, result, Interval(low, high), solve, sides, True, off_scale, root)


def _with_true_zero(function: Function, values: Array) -> Function:
    """cos 90° comes out as 6e-17, and a scale that ended there would seem to span 17 decades."""
    dust = 1e-13 * np.nanmedian(np.abs(values))
    specks = np.abs(values[np.abs(values) < 1e4 * dust])
    if not specks.size or specks.max() >= dust:  # none, or values that really are that small
        return function
    return lambda known: np.where(np.abs(found := function(known)) < dust, 0.0, found)


def _find_grid(residual: Function, points: Values, result: str, root: Root | None) -> Array:
    """Where to search when no range is given. A positive root is preferred, as in c² = a² + b²."""
    for grid in (EITHER_SIGN,) if root else (MAGNITUDES, EITHER_SIGN):
        least, greatest = outer_roots(residual, points, result, grid)
        if not np.isnan(least).any():
            first, last = np.searchsorted(grid, [least.min(), greatest.max()])
            return grid[max(first - 3, 0) : last + 3]
    where = describe(pick(points, int(np.isnan(least).argmax())))
    raise InputError(
        f"no {result} was found that solves the equation at {where}. "
        f"Give {result} a range to search, or narrow the other ranges."
    )


def _refuse_rootless(result: str, roots: Array, search: Interval | None) -> None:
    solved = ~np.isnan(roots)
    if search and solved.mean() < _LEAST_SHARE:
        share = "any" if not solved.any() else "more than a few"
        raise InputError(
            f"the equation has no root for {result} between {search.low:g} and {search.high:g} "
            f"at {share} of the inputs. Give {result} a range that holds its values."
        )


def _root_meant(
    result: str, least: Array, greatest: Array, points: Values, grid: Array, asked: Root | None
) -> Root | None:
    """None if there is only ever one."""
    slack = 1e-7 * np.nanmax(np.abs([least, greatest]))
    twice = greatest - least > slack
    if not twice.any() or asked:
        return asked if twice.any() else None
    # A second root that only touches the end of the range, as z = 0 does when q = 0, is no rival.
    if (least[twice] <= grid[0] + slack).all():
        return "larger"
    if (greatest[twice] >= grid[-1] - slack).all():
        return "smaller"
    at = int(twice.argmax())
    raise InputError(
        f"the equation has more than one root at {describe(pick(points, at))}: "
        f"{describe({result: least[at]})} and {greatest[at]:.4g}. Give {result} a range that holds "
        'only the one you want, or choose with root = "smaller" or root = "larger".'
    )


def _refuse_idle_inputs(function: Function, inputs: Ranges, result: str) -> None:
    # One call holds every trial, since an implicit relation is slow to start.
    count = len(inputs)
    trials = np.repeat(interior(count, 200)[:, None], count + 1, axis=1)
    trials[range(count), range(1, count + 1)] = interior(count, 200)[:, ::-1]
    base, *moved = function(place(inputs, trials))
    for name, values in zip(inputs, moved, strict=True):
        if (np.abs(values - base) <= 1e-12 * np.abs(base)).all():
            raise InputError(
                f"the variable {name} is unused: it has no effect on {result}. Remove it."
            )
