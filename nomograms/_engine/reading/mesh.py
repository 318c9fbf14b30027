"""A field as a reader sees it: the crossings of its drawn curves, and the cells between them.

The first variable's curves are the rows of a table, and the second's are its columns. Each drawn
crossing is a node, and `missing_nodes.py` fills in those that the eye would. Within a cell a point
is interpolated bilinearly from the four corners, so a cell with a corner missing reads as NaN.

The methods take many readings at once: `first`, `second` and `points` have shape (readings,).
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, blocks_of, cross, dot
from nomograms._engine.engraving.drawing import Field
from nomograms._engine.reading.missing_nodes import Heading, completed

_NEWTON_STEPS = 6


class Place(NamedTuple):
    """Points of a field, and how far they move for a unit change of each variable."""

    point: Array
    per_first: Array
    per_second: Array


@dataclass(frozen=True, eq=False)
class Mesh:
    """`nodes[i, j]` is where curve i of the first family crosses curve j of the second, or NaN.

    `values` holds the rising values of the rows, and those of the columns.
    """

    variables: tuple[str, str]
    values: tuple[Array, Array]
    nodes: Array

    @classmethod
    def of(cls, field: Field) -> "Mesh":
        rows = _vertices(field, field.variables[0])
        columns = _vertices(field, field.variables[1])
        values = rows.values, columns.values
        nodes = completed(_drawn_nodes(rows, columns), values, list(_headings(field, values)))
        return cls(field.variables, values, nodes)

    def facing(self, variable: str) -> "Mesh":
        """The same mesh with `variable` as its first family."""
        if variable == self.variables[0]:
            return self
        return Mesh(self.variables[::-1], self.values[::-1], self.nodes.T.copy())

    def curve(self, first: Array) -> Array:
        """The first variable's curve at each value, as polylines of shape (readings, columns)."""
        row, share = _interval(self.values[0], first)
        below = self.nodes[row]
        # below + share * (above - below), in place because these tables are large.
        curves = self.nodes[row + 1]
        curves -= below
        curves *= np.clip(share, 0, 1)[:, None]
        curves += below
        return np.asarray(curves)

    def at(self, first: Array, second: Array) -> Place:
        """Where some values lie. Beyond the outermost curves, the last cell is extended."""
        row, down = _interval(self.values[0], first)
        column, along = _interval(self.values[1], second)
        corner = self.nodes[row, column]
        to_next_row = self.nodes[row + 1, column] - corner
        to_next_column = self.nodes[row, column + 1] - corner
        # How far the cell is from being a parallelogram.
        twist = self.nodes[row + 1, column + 1] - corner - to_next_row - to_next_column
        return Place(
            point=corner + down * to_next_row + along * to_next_column + down * along * twist,
            per_first=(to_next_row + along * twist) / np.diff(self.values[0])[row],
            per_second=(to_next_column + down * twist) / np.diff(self.values[1])[column],
        )

    def locate(self, first: Array, second: Array, overshoot: float) -> Array:
        """The points of some values; NaN more than `overshoot` beyond the outermost curves."""
        wanted = self.at(first, second).point
        within = self.at(*self._clipped(first, second)).point
        return np.where(abs(wanted - within) <= overshoot, within, np.nan)

    def shift(self, first: Array, second: Array, by: Array) -> tuple[Array, Array]:
        """How the two values change when their point moves a little."""
        return _changes(self.at(first, second), by)

    def values_at(self, points: Array, overshoot: float) -> tuple[Array, Array]:
        """Both values at some points; NaN more than `overshoot` outside the field.

        They are found by Newton's method, from the nearest node.
        """
        row, column = self._nearest_nodes(points)
        first, second = self.values[0][row], self.values[1][column]
        for _ in range(_NEWTON_STEPS):
            place = self.at(first, second)
            first_change, second_change = _changes(place, points - place.point)
            first, second = self._clipped(first + first_change, second + second_change)
        arrived = abs(points - self.at(first, second).point) <= overshoot
        return np.where(arrived, first, np.nan), np.where(arrived, second, np.nan)

    def _clipped(self, first: Array, second: Array) -> tuple[Array, Array]:
        rows, columns = self.values
        return np.clip(first, rows[0], rows[-1]), np.clip(second, columns[0], columns[-1])

    def _nearest_nodes(self, points: Array) -> tuple[Array, ...]:
        """The row and column of the node nearest to each point."""
        nodes = np.nan_to_num(self.nodes, nan=1e9).ravel()  # a missing node is never the nearest
        nearest = [
            abs(points[block, None] - nodes).argmin(axis=1)
            for block in blocks_of(len(points), len(nodes))
        ]
        return np.unravel_index(np.concatenate(nearest), self.nodes.shape)


def _interval(drawn: Array, values: Array) -> tuple[Array, Array]:
    """For each value, the index of the drawn value below it and its share of the way to the next.

    Beyond either end it is the last interval, with a share below 0 or above 1.
    """
    index = np.clip(np.searchsorted(drawn, values) - 1, 0, len(drawn) - 2)
    return index, (values - drawn[index]) / (drawn[index + 1] - drawn[index])


def _changes(place: Place, by: Array) -> tuple[Array, Array]:
    """Solve by = first * per_first + second * per_second, by Cramer's rule."""
    _, per_first, per_second = place
    determinant = cross(per_first, per_second)
    first = cross(by, per_second) / determinant
    second = cross(per_first, by) / determinant
    # Where the first family closes to a point, only distance along its curves tells.
    is_closed = np.abs(per_first) < 1e-9 * np.abs(per_second)
    projected = dot(per_second, by) / abs(per_second) ** 2
    return first, np.where(is_closed, projected, second)


class _Vertices(NamedTuple):
    """All the vertices of one family's curves, end to end."""

    values: Array  # (curves,), rising; the runs of a broken curve count as one
    points: Array  # (vertices,)
    curve: Array  # (vertices,), an index into `values`


def _vertices(field: Field, variable: str) -> _Vertices:
    runs = [run for run in field.curves if run.variable == variable]
    values, curve_of_run = np.unique([run.value for run in runs], return_inverse=True)
    points = np.concatenate([run.points for run in runs])
    return _Vertices(values, points, np.repeat(curve_of_run, [len(run.points) for run in runs]))


def _drawn_nodes(rows: _Vertices, columns: _Vertices) -> Array:
    """The table of crossings, NaN where none is drawn. Two curves cross at a vertex of both."""
    row_keys, column_keys = _keys(rows.points), _keys(columns.points)
    order = np.argsort(row_keys)
    row_of_key = rows.curve[order]
    # A last key that matches nothing ends every search.
    row_keys = np.append(row_keys[order], np.iinfo(row_keys.dtype).max)

    nodes = np.full((len(rows.values), len(columns.values)), complex(np.nan, np.nan))
    # For each vertex of a column, the first key of a row that might match it.
    match = np.searchsorted(row_keys, column_keys)
    shared = np.flatnonzero(row_keys[match] == column_keys)
    while shared.size:
        nodes[row_of_key[match[shared]], columns.curve[shared]] = columns.points[shared].round(6)
        # Where a family closes to a point, the next keys match as well.
        match += 1
        shared = shared[row_keys[match[shared]] == column_keys[shared]]
    return nodes


def _headings(field: Field, values: tuple[Array, Array]) -> Iterator[Heading]:
    """One for each clipped end of a curve that runs on past its last crossing."""
    for run in field.curves:
        family = field.variables.index(run.variable)
        crossing = values[1 - family]
        for end, tip in enumerate((0, -1)):
            if run.ends[end] != "cut":
                continue
            above = int(np.searchsorted(crossing, run.along[tip]))
            if not 0 < above < len(crossing):
                continue
            last, beyond = (above - 1, above) if end else (above, above - 1)
            share = (run.along[tip] - crossing[last]) / (crossing[beyond] - crossing[last])
            if share > 0.01 and run.along[0] <= crossing[last] <= run.along[-1]:
                start = np.interp(crossing[last], run.along, run.points)
                curve = int(np.searchsorted(values[family], run.value))
                node = (beyond, curve) if family else (curve, beyond)
                yield Heading(node, start + (run.points[tip] - start) / share, share)


def _keys(points: Array) -> Array:
    """Whole numbers that tell points a nanometre apart, and sort faster than complex ones."""
    x = np.rint(1e6 * points.real).astype(np.int64)
    y = np.rint(1e6 * points.imag).astype(np.int64)
    return np.asarray((x << 32) + y)
