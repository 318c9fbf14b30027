"""Array types and a few small operations on them."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Real: TypeAlias = float | NDArray[np.float64]
Values: TypeAlias = Mapping[str, Any]  # a number or an array for each variable
Range: TypeAlias = tuple[float, float]

_CACHED_ELEMENTS = 16_000


def cross(first: Any, second: Any) -> Any:
    """Of complex numbers as vectors: positive if `second` points to the left of `first`."""
    return (first.conjugate() * second).imag


def dot(first: Any, second: Any) -> Any:
    """Of complex numbers as vectors."""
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
    height, width = flags.shape
    # Between two false columns, the changes along a row are starts and stops by turns.
    padded = np.zeros((height, width + 2), bool)
    padded[:, 1:-1] = flags
    changes = padded[:, 1:] != padded[:, :-1]
    rows, columns = np.divmod(np.flatnonzero(changes), width + 1)  # quicker than np.nonzero
    return rows[::2], columns[::2], columns[1::2]


def blocks_of(rows: int, columns: int) -> list[slice]:
    """A few rows at a time, so that a large table's arrays stay in the processor's cache."""
    block_rows = max(_CACHED_ELEMENTS // columns, 1)
    starts = range(0, max(rows, 1), block_rows)  # an empty table has one empty block
    return [slice(start, start + block_rows) for start in starts]
