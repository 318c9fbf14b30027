"""The nodes of a mesh that are not drawn, but that a reader's eye fills in.

A crossing is missing where one of its curves is thinned out, or lies beyond a clipped edge. The
first kind has drawn nodes on both sides, and is bridged by a straight line. The second kind is
needed for the cells that the edge cuts, and is found by carrying the curves on. A clipped curve
shows where it is heading, by its tip on the edge, and a guess that disagrees gives way to that.

`nodes` has shape (rows, columns), with NaN for a missing node. `values` holds the values of the
rows and those of the columns.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, finite

_BRIDGE_MM = 16.0  # the longest gap that is bridged at first
_LONG_BRIDGE_MM = 64.0
# However large the cells, a few rings of nodes are added; then more, within reach of the edge.
_SURE_RINGS, _MOST_RINGS = 3, 24
_REACH_MM = 8.0
_LAST_RESORT_MM = 1.5
_OFF_TIP_MM = 0.2  # how far a completed curve may pass from its drawn tip
_SUPPORTS = 3  # the nodes that a parabola is drawn through


class Heading(NamedTuple):
    """Where a node lies, if a clipped curve goes on straight from its last node through its tip."""

    node: tuple[int, int]
    point: complex
    share: float  # of the way there that is drawn


def completed(nodes: Array, values: tuple[Array, Array], headings: Sequence[Heading]) -> Array:
    """The nodes with the missing ones filled in, except those far from any drawn curve."""
    if not np.isnan(nodes).any():
        return nodes
    guessed = _guessed(nodes, values)
    # Of several curves that head for one node, the one that comes nearest is believed.
    surest = {heading.node: heading for heading in sorted(headings, key=lambda h: h.share)}
    corrected = nodes.copy()
    for node, point, share in surest.values():
        if np.isnan(nodes[node]) and share * abs(guessed[node] - point) > _OFF_TIP_MM:
            corrected[node] = point
    is_unchanged = np.array_equal(corrected, nodes, equal_nan=True)
    return guessed if is_unchanged else _guessed(corrected, values)


def _guessed(nodes: Array, values: tuple[Array, Array]) -> Array:
    nodes = _bridged(nodes, values, _BRIDGE_MM)
    # Where both curves are thinned out, a bridge can only stand on other bridges.
    nodes = _bridged(nodes, values, _BRIDGE_MM)
    nodes = _Outgrowth(nodes, values).grown()
    # Steep curves may be thinned although they lie far apart along the other family.
    return _bridged(nodes, values, _LONG_BRIDGE_MM)


class _Bridges(NamedTuple):
    """A place for each node in some gaps. Shapes (missing nodes,)."""

    row: Array
    column: Array
    point: Array
    length: Array  # of the whole gap


def _bridged(nodes: Array, values: tuple[Array, Array], longest: float) -> Array:
    """Each missing node from the shorter of the gaps in its row and its column."""
    along_rows = _bridges(nodes, values[1])
    transposed = _bridges(nodes.T, values[0])
    along_columns = transposed._replace(row=transposed.column, column=transposed.row)

    bridged = nodes.copy()
    shortest = np.full(nodes.shape, longest)
    for bridges in (along_rows, along_columns):
        is_shorter = bridges.length < shortest[bridges.row, bridges.column]
        at = bridges.row[is_shorter], bridges.column[is_shorter]
        bridged[at] = bridges.point[is_shorter]
        shortest[at] = bridges.length[is_shorter]
    return bridged


def _bridges(nodes: Array, column_values: Array) -> _Bridges:
    """Across each gap in a row that has a node at both ends, in proportion to the values.

    Where a curve leaves the field and returns, its tips put the ends of the bridge past the edge.
    """
    is_missing, width = np.isnan(nodes), nodes.shape[1]
    # For each place, the columns of the nearest nodes to its left and right.
    columns = np.arange(width)
    lefts = np.maximum.accumulate(np.where(is_missing, -1, columns), axis=1)
    rights = np.minimum.accumulate(np.where(is_missing, width, columns)[:, ::-1], axis=1)[:, ::-1]
    row, column = np.nonzero(is_missing & (lefts >= 0) & (rights < width))
    left, right = lefts[row, column], rights[row, column]

    start = nodes[row, left]
    chord = nodes[row, right] - start
    low, high = column_values[left], column_values[right]
    share = (column_values[column] - low) / (high - low)
    return _Bridges(row, column, start + chord * share, np.abs(chord))


class _Guesses(NamedTuple):
    """Places for some missing nodes, from each of four directions. Shapes (4, nodes)."""

    point: Array
    doubt: Array  # NaN where that direction offers nothing


class _Outgrowth:
    """The nodes just beyond the drawn curves, added ring by ring.

    Each new node is guessed in eight ways, and takes the guess with the least doubt. A doubt is in
    millimetres: how far the node was carried from the drawn curves, and more for a poor method.
    In the first rings a guess is taken whatever its doubt.

    The table is given a margin and flattened, so that a node is one index and each of its
    neighbours is a fixed stride away.
    """

    def __init__(self, nodes: Array, values: tuple[Array, Array]) -> None:
        padded = np.pad(nodes, _SUPPORTS, constant_values=np.nan)
        self._shape = padded.shape
        self._points = padded.ravel()
        self._doubts = np.where(np.isnan(self._points), np.nan, 0.0)
        self._missing = np.flatnonzero(np.pad(np.isnan(nodes), _SUPPORTS))

        padded_values = [np.pad(family, _SUPPORTS, constant_values=np.nan) for family in values]
        # Each node's value of the first variable, and of the second: shape (2, nodes).
        self._values = np.reshape(np.meshgrid(*padded_values, indexing="ij"), (2, -1))

        # Columns of four, which broadcast against a row of nodes.
        row = padded.shape[1]
        self._to_neighbours = np.array([[row], [-row], [1], [-1]])
        self._changing_variable = np.array([[0], [0], [1], [1]])
        # The two sides of each of the four cells that meet at a node.
        self._to_cell_row = np.array([[-row], [-row], [row], [row]])
        self._to_cell_column = np.array([[-1], [1], [-1], [1]])

    def grown(self) -> Array:
        for ring in range(_MOST_RINGS):
            doubts = self._doubts
            if ring >= _SURE_RINGS:
                doubts = np.where(doubts < _REACH_MM, doubts, np.nan)
            if not self._add_ring(doubts):
                break
        inner = slice(_SUPPORTS, -_SUPPORTS)
        return self._points.reshape(self._shape)[inner, inner]

    def _add_ring(self, doubts: Array) -> bool:
        """Place the missing neighbours of the nodes whose `doubts` are finite. Were there any?"""
        has_support = np.isfinite(doubts[self._missing + self._to_neighbours]).any(axis=0)
        ring = self._missing[has_support]
        by_curve = self._along_curves(ring, doubts)
        by_cell = self._fourth_corners(ring, doubts)
        guessed_points = np.concatenate([by_curve.point, by_cell.point])
        guessed_doubts = finite(np.concatenate([by_curve.doubt, by_cell.doubt]), np.inf)

        placed = np.flatnonzero(np.isfinite(guessed_doubts).any(axis=0))
        best_guess = guessed_doubts.argmin(axis=0)[placed]
        self._points[ring[placed]] = guessed_points[best_guess, placed]
        self._doubts[ring[placed]] = guessed_doubts[best_guess, placed]
        self._missing = self._missing[np.isnan(self._doubts[self._missing])]
        return len(placed) > 0

    def _along_curves(self, ring: Array, doubts: Array) -> _Guesses:
        """Carry a curve on by a parabola through its last three nodes, or a line through two."""
        supports = ring + np.multiply.outer([1, 2, 3], self._to_neighbours)  # (3, 4, nodes)
        near, middle, far = self._points[supports]
        at_near, at_middle, at_far = self._values[self._changing_variable, supports]
        wanted = self._values[self._changing_variable, ring]
        # Newton's divided differences.
        with np.errstate(all="ignore"):
            slope = (middle - near) / (at_middle - at_near)
            far_slope = (far - middle) / (at_far - at_middle)
            curvature = (far_slope - slope) / (at_far - at_near)
            bend = curvature * (wanted - at_near) * (wanted - at_middle)
        step = slope * (wanted - at_near) + finite(bend)
        # A curve that bends, or has only two nodes, is less trusted.
        distrust = finite(4 * abs(bend), otherwise=1)
        return _Guesses(near + step, doubts[supports[0]] + abs(step) + distrust)

    def _fourth_corners(self, ring: Array, doubts: Array) -> _Guesses:
        """Complete a cell as a parallelogram, for where the curves are too short to carry on."""
        in_next_row = ring + self._to_cell_row
        in_next_column = ring + self._to_cell_column
        opposite = in_next_row + self._to_cell_column
        corner = self._points[in_next_row] + self._points[in_next_column] - self._points[opposite]
        carried = np.fmin(
            doubts[in_next_row] + abs(corner - self._points[in_next_row]),
            doubts[in_next_column] + abs(corner - self._points[in_next_column]),
        )
        return _Guesses(corner, 1.5 * carried + _LAST_RESORT_MM)
