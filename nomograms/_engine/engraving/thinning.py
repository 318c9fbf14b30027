"""Which stretches of a family of curves are drawn.

The numbered curves of both families divide a field into blocks. Each block is ruled evenly, by the
finest round step whose curves do not crowd there.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, cross, finite, true_runs
from nomograms._engine.engraving.graduation import Division

THINNING_MM = 1.0
_HOLE_MM = 4.0
_SCRAP_MM = 20.0  # for each end that stops inside the field
_SLIVER_CELLS = 3


class Ruling(NamedTuple):
    divisions: list[Division]  # every curve that may be drawn, rising
    # For each interval between numbers, the ways to cut it, finest first: indices, with its ends.
    cuts: list[list[Array]]


def ruling(graduation: Sequence[Division]) -> Ruling:
    """From the finest divisions of a family, whose first and last are numbered."""
    numbered = [index for index, division in enumerate(graduation) if division.label]
    divisions, cuts = [graduation[0]], []
    for first, last in pairwise(numbered):
        values = [division.value for division in graduation[first : last + 1]]
        low, high = (Decimal(f"{value:.12g}") for value in (values[0], values[-1]))
        counts = sorted(set(_round_counts(low, high, float(np.median(np.diff(values))))))[::-1]
        shares = sorted({part / count for count in counts for part in range(count + 1)})
        start = len(divisions) - 1
        cuts.append([start + np.searchsorted(shares, np.arange(n + 1) / n) for n in counts])
        # In a long row of curves the middle one stands out, to count by.
        divisions += [
            Division(
                float(f"{values[0] + share * float(high - low):.12g}"),
                2 if share == 0.5 and counts[0] > 5 else 3,
            )
            for share in shares[1:-1]
        ]
        divisions.append(graduation[last])
    return Ruling(divisions, cuts)


def only(ruled: Ruling, exists: Callable[[float], bool]) -> Ruling:
    """Without the cuts that need a curve at a value that does not exist."""
    kept = np.array([bool(own.label) or exists(own.value) for own in ruled.divisions])
    cuts = [[cut for cut in ways if kept[cut].all()] for ways in ruled.cuts]
    rows = np.unique(np.concatenate([cut for ways in cuts for cut in ways]))
    return Ruling(
        [ruled.divisions[row] for row in rows],
        [[np.searchsorted(rows, cut) for cut in ways] for ways in cuts],
    )


def _round_counts(low: Decimal, high: Decimal, finest: float) -> Iterator[int]:
    """Into how many equal parts an interval can be cut at round values."""
    width, power = high - low, math.floor(math.log10(finest)) - 1
    yield 1
    if width.normalize().as_tuple().digits == (5,):
        yield 2
    for step in (Decimal(d).scaleb(p) for p in range(power, power + 3) for d in (1, 2, 5)):
        if step > 0.99 * finest and low % step == high % step == 0:
            yield int(width / step)
            if width / step % 2 == 0:
                yield 2


def thinned(points: Array, own: Ruling, inside: Array, per_cell: int, numbered: Array) -> Array:
    """Which vertices are drawn. A row is a curve, with `per_cell` vertices to each crossing.

    `numbered` are the vertices at the other family's numbered curves, the first and last included.
    """
    with np.errstate(all="ignore"):
        tangent = np.gradient(points[1:], axis=1)
        gaps = np.abs(cross(tangent, np.diff(points, axis=0))) / np.abs(tangent)
    # Distance across the family. Where it is unknown, nothing is thinned.
    position = np.vstack([np.zeros(points.shape[1]), finite(gaps, 9).cumsum(axis=0)])
    drawn = np.zeros_like(inside)
    drawn[[0, -1]] = inside[[0, -1]]
    main = np.flatnonzero([bool(division.label) for division in own.divisions])
    crossings = np.arange(0, points.shape[1], per_cell)
    for row in sorted(main[1:-1], key=lambda row: own.divisions[row].rank):
        near = drawn[main] & (np.abs(position[main] - position[row]) < THINNING_MM)
        roomy = _stretches(~(near.any(axis=0) & inside[row]), crossings)
        drawn[row] = _without_scraps(_vertices(roomy, crossings), inside[row], points[row])
    for cuts in own.cuts:
        # Curves can be counted only between two numbered ones.
        bounds = cuts[0][[0, -1]]
        bounded = (drawn[bounds] == inside[bounds]).all(axis=0)
        apart = [
            np.where(inside[rows[1:]] & inside[rows[:-1]], np.diff(position[rows], axis=0), np.nan)
            for rows in cuts
        ]
        fits = [_stretches(bounded & ~(g < THINNING_MM).any(axis=0), crossings) for g in apart[:-1]]
        wide = [~_stretches(finite(gaps).max(axis=0) <= _HOLE_MM, crossings) for gaps in apart]
        chosen = _choose(fits, np.array(wide), numbered // per_cell)
        for index, rows in enumerate(cuts[:-1]):
            drawn[rows[1:-1]] |= inside[rows[1:-1]] & _vertices(chosen == index, crossings)
    _bound_slivers(drawn, own, inside, crossings)
    return drawn


def _without_scraps(roomy: Array, inside: Array, points: Array) -> Array:
    """A curve that stops in a bundle does not come back in bits, which nobody could name."""
    drawn = roomy & inside
    if len(runs := true_runs(drawn)) > 1:
        lengths = [np.abs(np.diff(points[start:stop])).sum() for start, stop in runs]
        goes_on = np.pad(inside, 1)
        for (start, stop), length in zip(runs, lengths, strict=True):
            loose_ends = int(goes_on[start]) + int(goes_on[stop + 1])
            if length < min(max(lengths), _SCRAP_MM * loose_ends):
                drawn[start:stop] = False
    return np.asarray(drawn)


def _bound_slivers(drawn: Array, own: Ruling, inside: Array, crossings: Array) -> None:
    """Between a curve and a clipped edge that nears it slowly, keep a second curve however near."""
    for start, stop in true_runs(drawn[:, crossings].sum(axis=0) == 1):
        if stop - start > _SLIVER_CELLS:
            for rows in (rows for cuts in own.cuts for rows in cuts[::-1]):
                alone = drawn[:, crossings].sum(axis=0) < 2
                alone[:start] = alone[stop:] = False
                drawn[rows] |= inside[rows] & _vertices(alone[1:] | alone[:-1], crossings)


def _choose(fits: list[Array], wide: Array, blocks: Array) -> Array:
    """The cut for each cell: one for a whole block, unless that would leave a hole in it."""
    finest = np.array([*fits, np.ones(wide.shape[1], bool)]).argmax(axis=0)
    chosen = finest.copy()
    for start, stop in pairwise(blocks):
        common = finest[start:stop].max()
        if (finer := wide[common, start:stop] & (finest[start:stop] < common)).any():
            # One change of step in a block is enough.
            next_best = finest[start:stop][finer].max()
            chosen[start:stop] = np.where(finest[start:stop] <= next_best, next_best, common)
        else:
            chosen[start:stop] = common
    return np.asarray(chosen)


def _stretches(flags: Array, stops: Array) -> Array:
    """Whether they are all true, from each stop to the next."""
    return np.asarray(np.logical_and.reduceat(flags, stops[:-1]) & flags[stops[1:]])


def _vertices(stretches: Array, stops: Array) -> Array:
    flags = np.append(stretches.repeat(np.diff(stops)), False)
    flags[stops[1:]] |= stretches
    return flags
