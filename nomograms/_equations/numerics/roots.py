"""Solve an implicit relation for one variable, at many points at once.

The residual is tabulated along a grid of the unknown, in a table of shape (grid, points). A cell
of the grid may hold a root if the residual changes sign there, comes to the edge of its domain, or
dips towards zero. All such brackets, of all the points, are then bisected together.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.roots import bisect
from nomograms._equations.numerics.ranges import Function

# Grids for an unknown that has no range.
MAGNITUDES = np.geomspace(1e-12, 1e12, 97)
EITHER_SIGN = np.concatenate([-MAGNITUDES[::-1], [0.0], MAGNITUDES])


class Roots(NamedTuple):
    """NaN at a point that has no root, and equal at a point that has only one."""

    least: Array
    greatest: Array


class _Brackets(NamedTuple):
    """Stretches of the unknown that may hold a root. Each array has an entry for each stretch."""

    cell: Array  # its row in the table
    point: Array  # its column
    start: Array
    stop: Array
    sign: Array  # of the residual at the start


def outer_roots(residual: Function, known: Values, unknown: str, grid: Array) -> Roots:
    """The least and the greatest root along `grid`, in the shape to which `known` broadcasts.

    A change of sign across a pole is no root, and a stretch with no value hides none.
    """
    arrays = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in known.values()))
    points = {name: array.ravel() for name, array in zip(known, arrays, strict=True)}
    shape, count = arrays[0].shape, arrays[0].size
    with np.errstate(all="ignore"):
        table = np.broadcast_to(residual({**points, unknown: grid[:, None]}), (len(grid), count))
        brackets = _crossings(grid, table)
        if dips := _dips(residual, points, unknown, grid, table):
            brackets = _Brackets(*map(np.concatenate, zip(brackets, *dips, strict=True)))
        residual_at = _along_unknown(residual, points, brackets.point, unknown)
        roots = bisect(
            lambda trial: brackets.sign * residual_at(trial) > 0, brackets.start, brackets.stop
        )
        # Bisection ends at a pole, or at the edge of the domain, as readily as at a root.
        is_root = np.abs(residual_at(roots)) <= 1e-6 * _size_around(brackets, table)
    least, greatest = np.full(count, np.nan), np.full(count, np.nan)
    np.fmin.at(least, brackets.point[is_root], roots[is_root])
    np.fmax.at(greatest, brackets.point[is_root], roots[is_root])
    return Roots(least.reshape(shape), greatest.reshape(shape))


def _along_unknown(
    residual: Function, points: Values, indices: Array, unknown: str
) -> Callable[[Array], Array]:
    """The residual at some of the points, as a function of the unknown alone."""
    held = {name: values[indices] for name, values in points.items()}
    return lambda trial: residual({**held, unknown: trial})


def _crossings(grid: Array, table: Array) -> _Brackets:
    """The cells in which the residual changes sign, or has a value at one end only."""
    missing = np.isnan(table)
    changes_sign = np.sign(table[:-1]) * np.sign(table[1:]) <= 0
    cell, point = np.nonzero(changes_sign | (missing[:-1] != missing[1:]))
    # Start from an end that has a value.
    starts_above = missing[cell, point]
    start = np.where(starts_above, cell + 1, cell)
    stop = np.where(starts_above, cell, cell + 1)
    return _Brackets(cell, point, grid[start], grid[stop], np.sign(table[start, point]))


def _dips(
    residual: Function, points: Values, unknown: str, grid: Array, table: Array
) -> list[_Brackets]:
    """Brackets for two roots so near each other that the grid shows no change of sign."""
    if len(grid) < 3:
        return []
    cell, point = np.nonzero(_turns_near_zero(grid, table))
    if not len(cell):
        return []
    residual_at = _along_unknown(residual, points, point, unknown)
    low, high, sign = grid[cell], grid[cell + 2], np.sign(table[cell + 1, point])
    hair = 1e-7 * (high - low)

    def height(trial: Array) -> Array:
        return np.asarray(sign * residual_at(trial))

    bottom = bisect(lambda trial: height(trial + hair) < height(trial), low, high - hair, 24)
    crosses = height(bottom) <= 0
    # There is a root on each side of the bottom.
    return [
        _Brackets(cell[crosses], point[crosses], end[crosses], bottom[crosses], sign[crosses])
        for end in (low, high)
    ]


def _turns_near_zero(grid: Array, table: Array) -> Array:
    """For each three rows of one sign, whether the parabola through them turns close to zero."""
    before, middle, after = table[:-2], table[1:-1], table[2:]
    widths = np.diff(grid)[:, None]
    left, right = widths[:-1], widths[1:]
    # The parabola is middle + slope·t + bend·t², where t is measured from the middle row.
    bend = ((after - middle) / right - (middle - before) / left) / (left + right)
    slope = (middle - before) / left + bend * left
    turn = -slope / (2 * bend)
    height_at_turn = (middle + slope * turn / 2) * np.sign(middle)
    comes_near = height_at_turn < 0.05 * np.abs(bend) * left * right
    is_hollow = (before * middle > 0) & (middle * after > 0) & (bend * middle > 0)
    return np.asarray(is_hollow & comes_near & (turn > -1.1 * left) & (turn < 1.1 * right))


def _size_around(brackets: _Brackets, table: Array) -> Array:
    """The greatest finite size of the residual in the four rows about each bracket."""
    rows = np.clip(brackets.cell + np.arange(-1, 3)[:, None], 0, len(table) - 1)
    sizes = np.abs(table[rows, brackets.point])
    return np.asarray(np.where(np.isfinite(sizes), sizes, 0).max(axis=0))
