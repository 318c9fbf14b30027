"""A field as a reader sees it: the crossings of its drawn curves, and the cells between them."""

import numpy as np

from nomograms._engine.arrays import Array, blocks_of, cross, dot, finite, row_runs
from nomograms._engine.engraving.drawing import Curve, Field

_BRIDGE_MM = 16.0
_EDGE_MM = 8.0
_LAST_RESORT_MM = 1.5
_MOST_NODES_CARRIED = 24


class Mesh:
    """`nodes[i, j]` is where curve i of the first family crosses curve j of the second."""

    def __init__(self, variables: tuple[str, str], values: tuple[Array, Array], nodes: Array):
        self.variables, self.values, self.nodes = variables, values, nodes

    @classmethod
    def of(cls, field: Field) -> "Mesh":
        families = [[c for c in field.curves if c.variable == name] for name in field.variables]
        (rows, row_of, firsts), (columns, column_of, seconds) = map(_vertices, families)
        keys, wanted = _keys(firsts), _keys(seconds)
        order = np.argsort(keys)
        # A last key that matches nothing ends every search.
        keys, row_of = np.append(keys[order], np.iinfo(keys.dtype).max), row_of[order]
        start = np.searchsorted(keys, wanted)
        nodes = np.full((len(rows), len(columns)), complex(np.nan, np.nan))
        met = np.arange(len(seconds))
        # Several curves share a vertex only where a family closes to a point.
        while (met := met[keys[start[met]] == wanted[met]]).size:
            nodes[row_of[start[met]], column_of[met]] = seconds[met].round(6)
            start += 1
        values = rows, columns
        return cls(field.variables, values, _completed(nodes, values))

    def facing(self, variable: str) -> "Mesh":
        """The same mesh with `variable` as its first family."""
        if variable == self.variables[0]:
            return self
        return Mesh(self.variables[::-1], self.values[::-1], self.nodes.T.copy())

    def _cell(self, axis: int, value: Array) -> tuple[Array, Array]:
        values = self.values[axis]
        index = np.clip(np.searchsorted(values, value) - 1, 0, len(values) - 2)
        return index, (value - values[index]) / (values[index + 1] - values[index])

    def curve(self, first: Array) -> Array:
        """The curve of the first variable at each value, interpolated between its neighbours."""
        row, share = self._cell(0, first)
        share = np.clip(share, 0, 1)[:, None]
        before, curves = self.nodes[row], self.nodes[row + 1]
        curves -= before
        curves *= share
        curves += before
        return np.asarray(curves)

    def at(self, first: Array, second: Array) -> tuple[Array, Array, Array]:
        """A point, and its rates of change with the two variables."""
        (row, s), (column, t) = self._cell(0, first), self._cell(1, second)
        corner = self.nodes[row, column]
        down, along = self.nodes[row + 1, column] - corner, self.nodes[row, column + 1] - corner
        twist = self.nodes[row + 1, column + 1] - corner - down - along
        return (
            corner + s * down + t * along + s * t * twist,
            (down + t * twist) / np.diff(self.values[0])[row],
            (along + s * twist) / np.diff(self.values[1])[column],
        )

    def locate(self, first: Array, second: Array, overshoot: float) -> Array:
        """The points of some values; NaN more than `overshoot` beyond the outermost curves."""
        within = (
            np.clip(v, own[0], own[-1]) for v, own in zip((first, second), self.values, strict=True)
        )
        point = self.at(*within)[0]
        return np.where(abs(self.at(first, second)[0] - point) <= overshoot, point, np.nan)

    def shift(self, first: Array, second: Array, by: Array) -> tuple[Array, Array]:
        """How the two values change when their point moves a little."""
        _, down, along = self.at(first, second)
        area = cross(down, along)
        # Where a family closes to a point, only distance along the other tells.
        closed = np.abs(down) < 1e-9 * np.abs(along)
        return cross(by, along) / area, np.where(
            closed, dot(along, by) / abs(along) ** 2, cross(down, by) / area
        )

    def values_at(self, points: Array, overshoot: float) -> tuple[Array, Array]:
        """Both values at some points; NaN more than `overshoot` outside the field."""
        flat = np.nan_to_num(self.nodes, nan=1e9).ravel()
        nearest = np.concatenate(
            [abs(points[b, None] - flat).argmin(axis=1) for b in blocks_of(len(points), len(flat))]
        )
        first, second = (
            v[i]
            for v, i in zip(self.values, np.unravel_index(nearest, self.nodes.shape), strict=True)
        )
        for _ in range(6):
            changes = self.shift(first, second, points - self.at(first, second)[0])
            first, second = (
                np.clip(value + change, values[0], values[-1])
                for value, change, values in zip((first, second), changes, self.values, strict=True)
            )
        found = abs(points - self.at(first, second)[0]) <= overshoot
        return np.where(found, first, np.nan), np.where(found, second, np.nan)


def _vertices(curves: list[Curve]) -> tuple[Array, Array, Array]:
    """A family's values; and for each vertex, the index of its value and its point."""
    values, index = np.unique([curve.value for curve in curves], return_inverse=True)
    points = np.concatenate([curve.points for curve in curves])
    return values, np.repeat(index, [len(curve.points) for curve in curves]), points


def _keys(points: Array) -> Array:
    """Whole numbers that tell points a nanometre apart, and sort faster than complex ones."""
    x, y = (np.rint(1e6 * part).astype(np.int64) for part in (points.real, points.imag))
    return np.asarray((x << 32) + y)


def _completed(nodes: Array, values: tuple[Array, Array]) -> Array:
    """The eye fills in where curves were thinned, and completes the cells that an edge cuts."""
    if not np.isnan(nodes).any():
        return nodes
    nodes = _bridged(_bridged(nodes, values, _BRIDGE_MM), values, _BRIDGE_MM)
    nodes = _carried_on(nodes, values)
    # Steep curves may be thinned although they lie far apart along the other family.
    return _bridged(nodes, values, 4 * _BRIDGE_MM)


def _bridged(nodes: Array, values: tuple[Array, Array], longest: float) -> Array:
    """Each missing node from the shorter of the gaps in its row and its column."""
    bridged, shortest = nodes.copy(), np.full(nodes.shape, longest)
    for own, out, so_far, along in (
        (nodes, bridged, shortest, values[1]),
        (nodes.T, bridged.T, shortest.T, values[0]),
    ):
        rows, columns, guess, gap = _between(own, along)
        better = gap < so_far[rows, columns]
        at = rows[better], columns[better]
        out[at], so_far[at] = guess[better], gap[better]
    return bridged


def _between(nodes: Array, values: Array) -> tuple[Array, Array, Array, Array]:
    """The missing nodes that a row encloses: row, column, likely place, and the gap's length."""
    rows, starts, stops = row_runs(np.isnan(nodes))
    enclosed = (starts > 0) & (stops < len(values))
    rows, left, right = rows[enclosed], starts[enclosed] - 1, stops[enclosed]
    start, chord = nodes[rows, left], nodes[rows, right] - nodes[rows, left]
    counts = right - left - 1
    run = np.repeat(np.arange(len(rows)), counts)
    columns = np.arange(len(run)) + (right - counts.cumsum())[run]
    share = (values[columns] - values[left][run]) / (values[right] - values[left])[run]
    return rows[run], columns, start[run] + chord[run] * share, np.abs(chord)[run]


def _carried_on(nodes: Array, values: tuple[Array, Array]) -> Array:
    """The nodes just beyond the drawn curves, ring by ring, each from its nearest support."""
    # With a margin and flattened, a neighbour is a fixed stride away.
    padded = np.pad(nodes, 3, constant_values=np.nan)
    flat, width = padded.reshape(-1), padded.shape[1]
    grid = np.meshgrid(*(np.pad(own, 3, constant_values=np.nan) for own in values), indexing="ij")
    levels, axes = np.reshape(grid, (2, -1)), np.array([[0], [0], [1], [1]])
    strides = np.array([[width], [-width], [1], [-1]])
    downs, alongs = strides[[1, 1, 0, 0]], strides[[3, 2, 3, 2]]
    missing = np.flatnonzero(np.pad(np.isnan(nodes), 3))
    # How far each node lies from the drawn curves.
    carried = np.where(np.isnan(flat), np.nan, 0.0)
    for turn in range(_MOST_NODES_CARRIED):
        # However large the cells, the first two beyond an edge are completed.
        behind = carried if turn < 3 else np.where(carried < _EDGE_MM, carried, np.nan)
        at = missing[np.isfinite(behind[missing + strides]).any(axis=0)]
        # A curve is carried on by a parabola; one that bends, or has only two nodes, is less
        # trusted.
        near = at + np.multiply.outer([1, 2, 3], strides)
        (a, b, c), (u, v, w), own = flat[near], levels[axes, near], levels[axes, at]
        with np.errstate(all="ignore"):
            slope = (b - a) / (v - u)
            bend = ((c - b) / (w - v) - slope) / (w - u) * (own - u) * (own - v)
        step = slope * (own - u) + finite(bend)
        along_curve = behind[near[0]] + abs(step) + finite(4 * abs(bend), 1)
        # Where it is too short for that, a cell's fourth corner follows from its other three.
        corner = flat[at + downs] + flat[at + alongs] - flat[at + downs + alongs]
        to_corner = np.fmin(
            *(behind[at + by] + abs(corner - flat[at + by]) for by in (downs, alongs))
        )
        distances = finite(np.concatenate([along_curve, 1.5 * to_corner + _LAST_RESORT_MM]), np.inf)
        new = np.flatnonzero(np.isfinite(distances).any(axis=0))
        if not len(new):
            break
        best = distances.argmin(axis=0)[new], new
        flat[at[new]], carried[at[new]] = np.concatenate([a + step, corner])[best], distances[best]
        missing = missing[np.isnan(carried[missing])]
    return padded[3:-3, 3:-3]
