"""Whether a curve or a field lies over itself, so that one point would have two meanings.

`point` is a function that gives three rows of homogeneous coordinates, and NaN where it has none.
It is taken on a lattice. A curve folds where a chord runs against the one before it, and a field
where a cell is turned over, so that its area has the other sign.
"""

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.numerics.parts import EXACT, Part, has_one_sign
from nomograms._equations.numerics.ranges import Function, Ranges, interior, lattice, place


def is_unfolded(point: Function, ranges: Ranges) -> bool:
    """Whether a curve never doubles back, or a field never lies over itself."""
    if len(ranges) == 1:
        return _agree_in_sign(_headways(point(_grid(ranges, 65))))
    return _agree_in_sign(_cell_areas(point(_grid(ranges, 17))))


def mirrored_pair(point: Function, ranges: Ranges) -> tuple[str, str] | None:
    """The variables of a field that folds only where they are equal, and is the same on both sides.

    The half in which the first is the greater then serves for all, as in a spherical triangle.
    """
    if len(ranges) != 2:
        return None
    greater, less = sorted(ranges, key=lambda name: (-ranges[name].high, -ranges[name].low))
    samples = place(ranges, interior(2, 12))
    as_given = point(samples)
    exchanged = point({greater: samples[less], less: samples[greater]})
    is_symmetrical = np.abs(as_given - exchanged).max() <= EXACT * np.ptp(as_given, axis=1).max()
    stays_in_range = ranges[greater].low >= ranges[less].low
    if not (is_symmetrical and stays_in_range):
        return None
    grid = _grid(ranges, 17)
    areas = _cell_areas(point(grid))
    # The cells that lie wholly on either side of the line where the two are equal.
    above = grid[greater][:-1, :-1] > grid[less][1:, 1:]
    below = grid[greater][1:, 1:] < grid[less][:-1, :-1]
    if above.any() and below.any() and _agree_in_sign(np.r_[areas[above], -areas[below]]):
        return greater, less
    return None


def is_overlaid(network: Part) -> bool:
    """Whether a network rises and then falls with its second variable, which numbers its curves."""
    (across, across_span), (curves, curves_span) = network.ranges.items()
    table = network(
        {across: across_span.at([[0.05], [0.5], [0.95]]), curves: curves_span.steps(129)}
    )
    rises = np.diff(table)
    noise = 1e-9 * np.nanmedian(np.abs(rises))
    ups, downs = (rises > noise).sum(axis=1), (rises < -noise).sum(axis=1)
    # A single step against the rest is a leap across a pole.
    return bool((np.minimum(ups, downs) > 1).any())


def _grid(ranges: Ranges, count: int) -> dict[str, Array]:
    return place(ranges, lattice(len(ranges), np.linspace(0.01, 0.99, count)))


def _headways(curve: Array) -> Array:
    """From points of shape (3, steps): positive where a chord goes on as the last one went."""
    chords = np.cross(curve[:, :-1], curve[:, 1:], axis=0)
    return np.asarray((chords[:, :-1] * chords[:, 1:]).sum(axis=0))


def _cell_areas(field: Array) -> Array:
    """From points of shape (3, steps, steps): a number with the sign of each cell's area."""
    corner = field[:, :-1, :-1]
    normal = np.cross(field[:, 1:, :-1] - corner, field[:, :-1, 1:] - corner, axis=0)
    return np.asarray((corner * normal).sum(axis=0))


def _agree_in_sign(values: Array) -> bool:
    known = values[np.isfinite(values)]
    return known.size > 0 and has_one_sign(known)
