"""Polylines as one table of straight segments, to ask what is near them."""

from collections.abc import Iterable

import numpy as np

from nomograms._engine.arrays import Array, dot
from nomograms._engine.layout.page import Box
from nomograms._sheet.ink import rectangle


class Segments:
    """They keep the order in which they were added. `add` leaves a shallow copy as it was."""

    def __init__(self, lines: Iterable[Array] = ()) -> None:
        self._starts = self._stops = np.empty(0, complex)
        self.add(lines)

    def add(self, lines: Iterable[Array]) -> None:
        lines = list(lines)
        self._starts = np.concatenate([self._starts, *(line[:-1] for line in lines)])
        self._stops = np.concatenate([self._stops, *(line[1:] for line in lines)])
        # Each segment as its middle (x, y) and the way (dx, dy) from there to its stop. These are
        # copies, as a search through the parts of a complex array is slower.
        middles, halves = (self._starts + self._stops) / 2, (self._stops - self._starts) / 2
        self._x, self._y = middles.real.copy(), middles.imag.copy()
        self._dx, self._dy = halves.real.copy(), halves.imag.copy()
        self._half_widths, self._half_heights = np.abs(self._dx), np.abs(self._dy)

    def touch(self, box: Box) -> bool:
        return len(self.touching(box)) > 0

    def touching(self, box: Box) -> Array:
        """The indices of the segments that meet `box`.

        A segment misses a box only if the two are apart across, up, or square to the segment.
        """
        centre, half_width, half_height = box.centre, box.width / 2, box.height / 2
        x, y = self._x - centre.real, self._y - centre.imag
        meets_across = np.abs(x) <= self._half_widths + half_width
        meets_up = np.abs(y) <= self._half_heights + half_height
        near = np.flatnonzero(meets_across & meets_up)
        if not len(near):
            return near
        # Both are measured square to the segment, and multiplied by half its length.
        to_centre = np.abs(x[near] * self._dy[near] - y[near] * self._dx[near])
        box_reach = half_width * self._half_heights[near] + half_height * self._half_widths[near]
        return np.asarray(near[to_centre <= box_reach])

    def distances(self, point: complex) -> Array:
        """From a point to each segment."""
        return _distances(point, self._starts, self._stops)

    def gaps(self, box: Box, within: float = 1e6) -> Array:
        """From a box to each segment; infinite for some of those that are not `within` reach."""
        gaps = np.full(len(self._starts), np.inf)
        near = self.touching(box.grown(within))
        if not len(near):
            return gaps
        # The shortest way starts at an end of the segment, or at a corner of the box.
        starts, stops = self._starts[near], self._stops[near]
        offsets = np.array([starts, stops]) - box.centre
        from_ends = np.hypot(
            np.maximum(np.abs(offsets.real) - box.width / 2, 0),
            np.maximum(np.abs(offsets.imag) - box.height / 2, 0),
        )
        from_corners = _distances(rectangle(box)[:4, None], starts, stops)
        gaps[near] = np.vstack([from_ends, from_corners]).min(axis=0)
        gaps[self.touching(box)] = 0
        return gaps


def _distances(points: Array | complex, starts: Array, stops: Array) -> Array:
    chords, offsets = stops - starts, points - starts
    shares = np.clip(dot(chords, offsets) / (np.abs(chords) ** 2 + 1e-300), 0, 1)
    return np.asarray(np.abs(offsets - shares * chords))
