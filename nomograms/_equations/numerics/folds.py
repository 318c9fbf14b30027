"""Whether a curve or a field lies over itself, so that one point would have two meanings."""

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.numerics.parts import EXACT
from nomograms._equations.numerics.ranges import Ranges, interior, place
from nomograms._equations.numerics.roots import Function


def is_unfolded(point: Function, ranges: Ranges) -> bool:
    """Whether a curve never doubles back, or a field never lies over itself.

    `point` gives three rows of homogeneous coordinates, and NaN where it has none.
    """
    return _have_one_sign(_turns(point, ranges)[0])


def mirrored_pair(point: Function, ranges: Ranges) -> tuple[str, str] | None:
    """The variables of a field that folds only where they are equal, and is the same on both sides.

    The half in which the first is the greater then serves for all, as in a spherical triangle.
    """
    if len(ranges) != 2:
        return None
    u, v = sorted(ranges, key=lambda name: (-ranges[name].high, -ranges[name].low))
    at = place(ranges, interior(2, 12))
    here, swapped = point(at), point({u: at[v], v: at[u]})
    is_symmetrical = np.abs(here - swapped).max() <= EXACT * np.ptp(here, axis=1).max()
    if not is_symmetrical or ranges[u].low < ranges[v].low:  # exchanged, they must stay in range
        return None
    turns, grid = _turns(point, ranges)
    above, below = grid[u][:-1, :-1] > grid[v][1:, 1:], grid[u][1:, 1:] < grid[v][:-1, :-1]
    folds = above.any() and below.any() and _have_one_sign(np.r_[turns[above], -turns[below]])
    return (u, v) if folds else None


def _turns(point: Function, ranges: Ranges) -> tuple[Array, dict[str, Array]]:
    """Numbers that change sign at a fold, and the values between which they are taken."""
    steps = np.linspace(0.01, 0.99, 65 if len(ranges) == 1 else 17)
    grid = place(ranges, np.array(np.meshgrid(*[steps] * len(ranges), indexing="ij")))
    points = point(grid)
    if len(ranges) == 1:
        chords = np.cross(points[:, :-1], points[:, 1:], axis=0)
        return (chords[:, :-1] * chords[:, 1:]).sum(axis=0), grid
    corner = points[:, :-1, :-1]
    sides = np.cross(points[:, 1:, :-1] - corner, points[:, :-1, 1:] - corner, axis=0)
    return (corner * sides).sum(axis=0), grid


def _have_one_sign(turns: Array) -> bool:
    turns = turns[np.isfinite(turns)]
    return turns.size > 0 and bool((turns > 0).all() or (turns < 0).all())
