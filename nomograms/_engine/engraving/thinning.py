"""Which stretches of a family of curves are drawn: finer ones stop where they would crowd."""

from collections.abc import Sequence

import numpy as np

from nomograms._engine.arrays import Array, cross, finite, true_runs

THINNING_MM = 1.0
STAND_IN = 4  # the rank of a curve that is drawn only where its neighbours are not


def thinned(points: Array, ranks: Sequence[int], inside: Array, per_cell: int) -> Array:
    """Which vertices are drawn. A row is a curve, with `per_cell` vertices to each crossing."""
    stretches = _Stretches(points, inside, per_cell)
    inner = np.arange(1, len(ranks) - 1)
    own = np.array(ranks)[inner]
    for rank in range(STAND_IN + 1):
        rows = inner[own == rank]
        # Unlabelled curves come and go together, so that they can be counted.
        groups = (own < rank).cumsum()[own == rank] if rank in (2, 3) else rows
        if len(rows):
            stretches.admit(rows, groups, as_stand_ins=rank == STAND_IN)
    return np.asarray(stretches.drawn | _bounds_of_slivers(inside, stretches.drawn, per_cell))


class _Stretches:
    def __init__(self, points: Array, inside: Array, per_cell: int) -> None:
        self._inside, self._per_cell = inside, per_cell
        with np.errstate(all="ignore"):
            tangent = np.gradient(points[1:], axis=1)
            gaps = np.abs(cross(tangent, np.diff(points, axis=0))) / np.abs(tangent)
        # Distance across the family. Where it is unknown, nothing is thinned.
        self._position = np.vstack([np.zeros(points.shape[1]), finite(gaps, 9).cumsum(axis=0)])
        self.drawn = np.zeros(points.shape, bool)
        self.drawn[[0, -1]] = inside[[0, -1]]

    def admit(self, rows: Array, groups: Array, *, as_stand_ins: bool) -> None:
        """Draw each group of some rising curves where it has room, the first ones first."""
        is_first = np.append(True, groups[1:] != groups[:-1])
        heads, owner = np.flatnonzero(is_first), is_first.cumsum() - 1
        tails = np.append(heads[1:], len(rows)) - 1
        position = self._position[rows]
        first, last = position[heads], position[tails]
        below, above = self._nearest(rows[heads], rows[tails])
        roomy = np.minimum(first - below, above - last) >= THINNING_MM
        crowds = np.zeros(position.shape, bool)  # the curve before it, of its own group or not
        crowds[1:] = np.diff(position, axis=0) < THINNING_MM
        roomy &= ~np.logical_or.reduceat(crowds & ~is_first[:, None], heads)
        if as_stand_ins:
            roomy &= ~(self.drawn[rows - 1] | self.drawn[rows + 1])
        self.drawn[rows] = self._whole_cells(roomy)[owner] & self._inside[rows]
        # A group that lies near the one before it must wait to see where that is drawn.
        below, passed = below[0], 0
        for group in np.flatnonzero((roomy & crowds[heads]).any(axis=1)):
            own = rows[heads[group] : tails[group] + 1]
            behind = slice(passed, passed := own[0])
            nearest = np.where(self.drawn[behind], self._position[behind], -np.inf).max(axis=0)
            below = np.maximum(below, nearest)
            room = roomy[group] & (first[group] - below >= THINNING_MM)
            self.drawn[own] &= self._whole_cells(room[None])

    def _nearest(self, firsts: Array, lasts: Array) -> tuple[Array, Array]:
        """The positions of what is drawn next before some rows, and next after some others."""
        shown = np.asarray(self.drawn.any(axis=1))
        shown[[0, -1]] = True
        rows, drawn, position = np.flatnonzero(shown), self.drawn[shown], self._position[shown]
        below = np.maximum.accumulate(np.where(drawn, position, -np.inf))
        above = np.minimum.accumulate(np.where(drawn, position, np.inf)[::-1])[::-1]
        return below[np.searchsorted(rows, firsts) - 1], above[np.searchsorted(rows, lasts)]

    def _whole_cells(self, roomy: Array) -> Array:
        """A thinned curve ends on a curve of the other family."""
        step = self._per_cell
        cells = roomy[:, step::step].copy()
        for offset in range(step):
            cells &= roomy[:, offset:-1:step]
        whole = np.zeros_like(roomy)
        whole[:, :-1] = cells.repeat(step, axis=1)
        whole[:, step::step] |= cells
        return whole


def _bounds_of_slivers(inside: Array, drawn: Array, per_cell: int) -> Array:
    """A long sliver beside a clipped edge keeps its outermost curves, or nothing would bound it."""
    outermost = np.zeros_like(inside)
    for start, stop in true_runs((drawn.sum(axis=0) < 3) & (inside & ~drawn).any(axis=0)):
        if stop - start > 4 * per_cell:
            sliver = inside[:, start:stop]
            order = sliver.cumsum(axis=0)
            outermost[:, start:stop] = sliver & ((order == 1) | (order == order[-1]))
    for _ in range(per_cell):
        outermost[:, 1:] |= outermost[:, :-1].copy()
        outermost[:, :-1] |= outermost[:, 1:].copy()
    return np.asarray(outermost & inside)
