"""Array types and a few small operations on them."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Real: TypeAlias = float | NDArray[np.float64]
Values: TypeAlias = Mapping[str, Any]
Range: TypeAlias = tuple[float, float]

_CACHED_ELEMENTS = 16_000


def cross(first: Any, second: Any) -> Any:
    return (first.conjugate() * second).imag


def dot(first: Any, second: Any) -> Any:
    return (first.conjugate() * second).real


def finite(values: Array, otherwise: float = 0.0) -> Array:
    """`otherwise` in place of each NaN or infinity."""
    return np.where(np.isfinite(values), values, otherwise)


def true_runs(flags: Array) -> list[tuple[int, int]]:
    """The start and stop of each run of true values."""
    _, starts, stops = row_runs(flags[None])
    return list(zip(starts.tolist(), stops.tolist(), strict=True))


def row_runs(flags: Array) -> tuple[Array, Array, Array]:
    """The row, start and stop of each run of true values in a table."""
    padded = np.zeros((len(flags), flags.shape[1] + 2), bool)
    padded[:, 1:-1] = flags
    rows, edges = np.divmod(np.flatnonzero(padded[:, 1:] != padded[:, :-1]), flags.shape[1] + 1)
    return rows[::2], edges[::2], edges[1::2]


def blocks_of(rows: int, columns: int) -> list[slice]:
    """A few rows at a time, so that a large table's arrays stay in the processor's cache."""
    size = max(_CACHED_ELEMENTS // columns, 1)
    return [slice(start, start + size) for start in range(0, max(rows, 1), size)]
