"""Solve an implicit relation for one variable, at many points at once."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.roots import bisect

Function: TypeAlias = Callable[[Values], Array]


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

        own = {key: values[point] for key, values in flat.items()}
        side = np.sign(table[near, point])

        def at(trial: Array) -> Array:
            return residual({**own, name: trial})

        roots = bisect(lambda trial: side * at(trial) > 0, grid[near], grid[far])
        ends = np.abs(table[np.clip(cell + np.arange(-1, 3)[:, None], 0, len(grid) - 1), point])
        size_at_ends = np.where(np.isfinite(ends), ends, 0).max(axis=0)
        true = np.abs(at(roots)) <= 1e-6 * size_at_ends
    least, greatest = np.full(size, np.nan), np.full(size, np.nan)
    np.fmin.at(least, point[true], roots[true])
    np.fmax.at(greatest, point[true], roots[true])
    return least.reshape(arrays[0].shape), greatest.reshape(arrays[0].shape)
