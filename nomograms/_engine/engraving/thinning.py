"""Which stretches of a family of curves are drawn.

The numbered curves of both families divide a field into blocks. Each block is ruled evenly, by the
finest round step whose curves do not crowd there. The numbered curves come first, and give way only
to one another.

To follow bends, curves may also come closer, and by finer steps, just where interpolating without
them would miss their place.

A table has a row for each curve of the ruling, and a column for each vertex along it. Every few
vertices there is a *crossing* with a curve of the other family, and from one crossing to the next
is a *cell*. A curve starts and stops only at a crossing, or where the field is clipped.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from nomograms._engine.arrays import Array, finite, true_runs
from nomograms._engine.engraving.family import gaps_between_curves
from nomograms._engine.engraving.ruling import Ruling
from nomograms._engine.engraving.ticks import Division

THINNING_MM = 1.0  # curves that are nearer crowd
_CLOSEST_MM = 0.4  # but at a bend they may come this near
_BEND_MM = 0.15  # the error of interpolation that makes a bend
_HOLE_MM = 4.0  # curves that are farther apart leave a hole
_UNKNOWN_GAP_MM = 9.0  # so wide that nothing is thinned
_SCRAP_MM = 20.0  # for each end that stops inside the field
_SLIVER_CELLS = 3


def thinned(
    points: Array,
    ruling: Ruling,
    inside: Array,
    per_cell: int,
    numbered: Array,
    follows_bends: bool = False,
) -> Array:
    """Which of the `points` that are `inside` are drawn. A cell is `per_cell` vertices long.

    `numbered` are the vertices at the other family's numbered curves, the first and last included.
    """
    thinning = _Thinning(points, ruling, inside, per_cell, follows_bends)
    thinning.draw_numbered(ruling.divisions)
    for cuts, usual_parts in zip(ruling.cuts, ruling.usual_parts, strict=True):
        thinning.rule_interval(cuts, usual_parts, block_edges=numbered // per_cell)
    thinning.bound_slivers(ruling)
    return thinning.drawn


class _Thinning:
    """It starts with nothing drawn, and each step adds to that."""

    def __init__(
        self, points: Array, ruling: Ruling, inside: Array, per_cell: int, follows_bends: bool
    ) -> None:
        self._values = np.array([division.value for division in ruling.divisions])
        self._follows_bends = follows_bends
        self._points = points
        self._inside = inside
        self._per_cell = per_cell
        self._crossings = np.arange(0, points.shape[1], per_cell)
        with np.errstate(all="ignore"):
            tangents = np.gradient(points[1:], axis=1)
        gaps = finite(gaps_between_curves(points, tangents), _UNKNOWN_GAP_MM)
        # Each vertex's distance across the family, from the first curve.
        self._across = np.vstack([np.zeros(points.shape[1]), gaps.cumsum(axis=0)])
        self.drawn = np.zeros_like(inside)

    def draw_numbered(self, divisions: Sequence[Division]) -> None:
        """The outermost curves whole; then the others by rank, wherever they have room."""
        inside, across, drawn = self._inside, self._across, self.drawn
        drawn[[0, -1]] = inside[[0, -1]]
        numbered = np.flatnonzero([bool(division.label) for division in divisions])
        for row in sorted(numbered[1:-1], key=lambda row: divisions[row].rank):
            least_gap = np.where(self._is_missed(row, numbered), _CLOSEST_MM, THINNING_MM)
            is_near = np.abs(across[numbered] - across[row]) < least_gap
            is_crowded = (drawn[numbered] & is_near).any(axis=0) & inside[row]
            has_room = self._vertices_of(self._cells_where(~is_crowded))
            drawn[row] = _without_scraps(has_room & inside[row], inside[row], self._points[row])

    def rule_interval(self, cuts: Sequence[Array], usual_parts: int, block_edges: Array) -> None:
        """Draw the curves between two numbered ones, by one of the `cuts` in each cell."""
        # Curves can be counted only where neither of the numbered ones is thinned out.
        bounds = cuts[0][[0, -1]]
        is_bounded = (self.drawn[bounds] == self._inside[bounds]).all(axis=0)

        shape = len(cuts), len(self._crossings) - 1
        fits = np.ones(shape, bool)  # the last cut adds no curves, and always fits
        leaves_hole = np.empty(shape, bool)
        bends = [~self._cells_where(~self._bends_between(rows)) for rows in cuts]
        for index, rows in enumerate(cuts):
            gaps = self._gaps(rows)
            leaves_hole[index] = ~self._cells_where(finite(gaps).max(axis=0) <= _HOLE_MM)
            leaves_hole[index] |= bends[index]
            if index < len(cuts) - 1:
                narrowest = finite(gaps, np.inf).min(axis=0)
                is_usual = len(rows) - 1 <= usual_parts
                has_room = is_usual & self._cells_where(is_bounded & (narrowest >= THINNING_MM))
                may_crowd = self._cells_where(is_bounded & (narrowest >= _CLOSEST_MM))
                fits[index] = has_room | (bends[index + 1] & may_crowd)

        chosen = _choose_cuts(fits, leaves_hole, block_edges)
        for index, rows in enumerate(cuts[:-1]):
            self._draw(rows[1:-1], cells=chosen == index)

    def bound_slivers(self, ruling: Ruling) -> None:
        """Between a curve and a clipped edge that nears it slowly, keep a second, however near."""
        for start, stop in true_runs(self._curves_at_crossings() == 1):
            if stop - start <= _SLIVER_CELLS:
                continue
            for cuts in ruling.cuts:
                for rows in reversed(cuts):  # the roundest curves are tried first
                    is_alone = np.zeros(len(self._crossings), bool)
                    is_alone[start:stop] = self._curves_at_crossings()[start:stop] < 2
                    self._draw(rows, cells=is_alone[:-1] | is_alone[1:])

    def _is_missed(self, row: int, numbered: Array) -> Array:
        """Where a curve is not found by interpolating between the drawn ones of `numbered`."""
        if not self._follows_bends:
            return np.zeros(self._points.shape[1], bool)
        # Each vertex has its own neighbours. One that is outside counts as drawn.
        is_there = self.drawn[numbered] | ~self._inside[numbered]
        rows = numbered[:, None]
        below = np.where(is_there & (rows < row), rows, 0).max(axis=0)
        above = np.where(is_there & (rows > row), rows, numbered[-1]).min(axis=0)
        return self._strays(np.array(row), below, above)

    def _bends_between(self, cut: Array) -> Array:
        """At which vertices a cut is too coarse to find the finer curves by interpolation."""
        if not self._follows_bends:
            return np.zeros(self._points.shape[1], bool)
        rows = np.arange(cut[0], cut[-1])[:, None]
        part = np.searchsorted(cut, rows, "right")
        return np.asarray(self._strays(rows, cut[part - 1], cut[part]).any(axis=0))

    def _strays(self, rows: Array, below: Array, above: Array) -> Array:
        """Where curves lie off their interpolated place. Rows broadcast against the vertices."""
        values, vertices = self._values, np.arange(self._points.shape[1])
        share = (values[rows] - values[below]) / (values[above] - values[below])
        start, stop = self._points[below, vertices], self._points[above, vertices]
        with np.errstate(all="ignore"):
            errors = np.abs(start + share * (stop - start) - self._points[rows, vertices])
        return np.asarray(self._inside[rows, vertices] & ~(errors <= _BEND_MM))

    def _draw(self, rows: Array, cells: Array) -> None:
        self.drawn[rows] |= self._inside[rows] & self._vertices_of(cells)

    def _gaps(self, rows: Array) -> Array:
        """From each of some curves to the next, at each vertex; NaN where either is outside."""
        both_inside = self._inside[rows[1:]] & self._inside[rows[:-1]]
        return np.where(both_inside, np.diff(self._across[rows], axis=0), np.nan)

    def _curves_at_crossings(self) -> Array:
        """How many curves are drawn at each."""
        return np.asarray(self.drawn[:, self._crossings].sum(axis=0))

    def _cells_where(self, vertices: Array) -> Array:
        """From a flag for each vertex to one for each cell: whether it holds from end to end."""
        starts, ends = self._crossings[:-1], self._crossings[1:]
        return np.asarray(np.logical_and.reduceat(vertices, starts) & vertices[ends])

    def _vertices_of(self, cells: Array) -> Array:
        """From a flag for each cell to one for each vertex, both ends of a cell included."""
        vertices = np.append(cells.repeat(self._per_cell), False)
        vertices[self._crossings[1:]] |= cells
        return vertices


def _without_scraps(drawn: Array, inside: Array, points: Array) -> Array:
    """A curve that stops in a bundle does not come back in bits, which nobody could name.

    The arguments are those of one curve. Its longest run always stays.
    """
    runs = true_runs(drawn)
    if len(runs) < 2:
        return drawn
    kept = drawn.copy()
    lengths = [np.abs(np.diff(points[start:stop])).sum() for start, stop in runs]
    for (start, stop), length in zip(runs, lengths, strict=True):
        starts_loose = start > 0 and inside[start - 1]
        stops_loose = stop < len(inside) and inside[stop]
        least_length = _SCRAP_MM * (int(starts_loose) + int(stops_loose))
        if length < min(max(lengths), least_length):
            kept[start:stop] = False
    return kept


def _choose_cuts(fits: Array, leaves_hole: Array, block_edges: Array) -> Array:
    """The cut for each cell: one for a whole block, unless that would leave a hole in it.

    The tables have shape (cuts, cells). The finest cut is first, so a greater index is coarser.
    """
    finest_fitting = fits.argmax(axis=0)
    chosen = np.empty_like(finest_fitting)
    for start, stop in pairwise(block_edges):
        finest = finest_fitting[start:stop]
        common = finest.max()
        chosen[start:stop] = common
        wants_finer = leaves_hole[common, start:stop] & (finest < common)
        if wants_finer.any():
            # One change of step in a block is enough.
            second = finest[wants_finer].max()
            chosen[start:stop] = np.where(finest <= second, second, common)
    return np.asarray(chosen)
