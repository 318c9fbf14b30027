"""Solve an implicit relation for one variable, at many points at once."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.roots import bisect

Function: TypeAlias = Callable[[Values], Array]

MAGNITUDES = np.geomspace(1e-12, 1e12, 97)
EITHER_SIGN = np.concatenate([-MAGNITUDES[::-1], [0.0], MAGNITUDES])


def outer_roots(residual: Function, known: Values, name: str, grid: Array) -> tuple[Array, Array]:
    """The least and the greatest root of `name` along `grid`; NaN where there is none.

    A change of sign across a pole is no root, and a stretch with no value hides none.
    """
    arrays = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in known.values()))
    flat = {key: array.ravel() for key, array in zip(known, arrays, strict=True)}
    size = arrays[0].size
    with np.errstate(all="ignore"):
        table = np.broadcast_to(residual({**flat, name: grid[:, None]}), (len(grid), size))
        missing = np.isnan(table)
        changes = np.sign(table[:-1]) * np.sign(table[1:]) <= 0
        cell, point = np.nonzero(changes | (missing[:-1] != missing[1:]))
        near = cell + missing[cell, point]  # the end of the cell that has a value
        far = 2 * cell + 1 - near

        starts, stops, side = grid[near], grid[far], np.sign(table[near, point])
        if dips := _dips(residual, flat, name, grid, table):
            cell, point, starts, stops, side = map(
                np.concatenate, zip((cell, point, starts, stops, side), *dips, strict=True)
            )
        own = {key: values[point] for key, values in flat.items()}

        def at(trial: Array) -> Array:
            return residual({**own, name: trial})

        roots = bisect(lambda trial: side * at(trial) > 0, starts, stops)
        ends = np.abs(table[np.clip(cell + np.arange(-1, 3)[:, None], 0, len(grid) - 1), point])
        size_at_ends = np.where(np.isfinite(ends), ends, 0).max(axis=0)
        true = np.abs(at(roots)) <= 1e-6 * size_at_ends
    least, greatest = np.full(size, np.nan), np.full(size, np.nan)
    np.fmin.at(least, point[true], roots[true])
    np.fmax.at(greatest, point[true], roots[true])
    return least.reshape(arrays[0].shape), greatest.reshape(arrays[0].shape)


def _dips(
    residual: Function, known: Values, name: str, grid: Array, table: Array
) -> list[tuple[Array, ...]]:
    """Brackets for two roots so near each other that the grid shows no change of sign."""
    if len(grid) < 3:
        return []
    before, middle, after = table[:-2], table[1:-1], table[2:]
    left, right = np.diff(grid)[:-1, None], np.diff(grid)[1:, None]
    # The parabola through each three values says where the residual turns, and how near to zero.
    bend = ((after - middle) / right - (middle - before) / left) / (left + right)
    slope = (middle - before) / left + bend * left
    turn = -slope / (2 * bend)
    comes_near = (middle + slope * turn / 2) * np.sign(middle) < 0.05 * np.abs(bend) * left * right
    one_sign = (before * middle > 0) & (middle * after > 0) & (bend * middle > 0)
    cell, point = np.nonzero(one_sign & comes_near & (turn > -1.1 * left) & (turn < 1.1 * right))
    if not len(cell):
        return []
    own = {key: values[point] for key, values in known.items()}
    low, high, side = grid[cell], grid[cell + 2], np.sign(middle[cell, point])
    hair = 1e-7 * (high - low)

    def height(trial: Array) -> Array:
        return np.asarray(side * residual({**own, name: trial}))

    lowest = bisect(lambda trial: height(trial + hair) < height(trial), low, high - hair, 24)
    dips = height(lowest) <= 0
    return [tuple(a[dips] for a in (cell, point, end, lowest, side)) for end in (low, high)]
