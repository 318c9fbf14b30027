"""The free space on a page."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from nomograms._engine.arrays import Array, dot
from nomograms._engine.layout.page import Box
from nomograms._sheet.ink import Label, bounds, enclosing, rectangle


class Segments:
    def __init__(self, lines: Iterable[Array] = ()) -> None:
        self._starts = self._stops = np.empty(0, complex)
        self.add(lines)

    def add(self, lines: Iterable[Array]) -> None:
        lines = list(lines)
        self._starts = np.concatenate([self._starts, *(line[:-1] for line in lines)])
        self._stops = np.concatenate([self._stops, *(line[1:] for line in lines)])
        middle, half = (self._starts + self._stops) / 2, (self._stops - self._starts) / 2
        self._x, self._y, self._dx, self._dy = map(
            np.array, (middle.real, middle.imag, half.real, half.imag)
        )
        self._width, self._height = np.abs(self._dx), np.abs(self._dy)

    def touch(self, box: Box) -> bool:
        return bool(len(self.touching(box)))

    def touching(self, box: Box) -> Array:
        """The indices of the segments that meet `box`."""
        centre, width, height = box.centre, box.width / 2, box.height / 2
        x, y = self._x - centre.real, self._y - centre.imag
        near = np.flatnonzero(
            (np.abs(x) <= self._width + width) & (np.abs(y) <= self._height + height)
        )
        if not len(near):
            return near
        apart = np.abs(x[near] * self._dy[near] - y[near] * self._dx[near])
        return np.asarray(near[apart <= width * self._height[near] + height * self._width[near]])

    def distances(self, point: complex) -> Array:
        """From a point to each segment."""
        return _distances(point, self._starts, self._stops)

    def gaps(self, box: Box, within: float = 1e6) -> Array:
        """From a box to each segment; infinite for some of those that are not `within` reach."""
        gaps = np.full(len(self._starts), np.inf)
        if len(near := self.touching(box.grown(within))):
            ends = np.array([self._starts[near], self._stops[near]])
            offsets = ends - box.centre
            from_ends = np.hypot(
                np.maximum(np.abs(offsets.real) - box.width / 2, 0),
                np.maximum(np.abs(offsets.imag) - box.height / 2, 0),
            )
            from_corners = _distances(rectangle(box)[:4, None], *ends)
            gaps[near] = np.vstack([from_ends, from_corners]).min(axis=0)
            gaps[self.touching(box)] = 0
        return gaps


def _distances(points: Array | complex, starts: Array, stops: Array) -> Array:
    chords, offsets = stops - starts, points - starts
    shares = np.clip(dot(chords, offsets) / (np.abs(chords) ** 2 + 1e-300), 0, 1)
    return np.asarray(np.abs(offsets - shares * chords))


def overlapping(boxes: Array, box: Box) -> Array:
    """Which rows of left, bottom, right, top meet `box`."""
    return np.asarray(
        (boxes[:, 0] < box.right)
        & (boxes[:, 2] > box.left)
        & (boxes[:, 1] < box.top)
        & (boxes[:, 3] > box.bottom)
    )


class Room:
    """Labels keep off each other and off `lines`. They may cover `curves`, as a last resort."""

    def __init__(self, area: Box, zoom: float, numerals: float = 1.0) -> None:
        self.area, self.zoom, self.numerals = area, zoom, numerals
        self.lines, self.curves = Segments(), Segments()
        self.columns = Segments()  # where anything would be taken for one of a scale's numbers
        self.labels: list[Label] = []
        self.boxes = np.empty((0, 4))

    def is_free(self, box: Box, *, over_curves: bool = False, clearance: float = 0.35) -> bool:
        padded = box.grown(clearance * self.zoom)
        return (
            self.area.holds(box)
            and not overlapping(self.boxes, padded).any()
            and not self.lines.touch(padded)
            and (over_curves or not self.curves.touch(padded))
        )

    def stands_apart(self, box: Box) -> bool:
        """Whether a number keeps a word's space from the labels to its left and right."""
        wide = box._replace(left=box.left - self.zoom, right=box.right + self.zoom)
        return not overlapping(self.boxes, wide).any()

    def clears_labels(self, line: Array, by: float = 0.2) -> bool:
        near = self.boxes[overlapping(self.boxes, bounds(line).grown(by))]
        if not len(near):
            return True
        segments = Segments([line])
        return not any(segments.touch(Box(*box).grown(by)) for box in near)

    def take(self, labels: Sequence[Label], *, backed: bool = False) -> None:
        self.labels += [replace(label, backed=backed) for label in labels]
        self.boxes = np.vstack([self.boxes, *(label.box for label in labels)])

    def place(
        self,
        labels: Sequence[Label],
        spots: Iterable[tuple[complex, complex]],
        *,
        over_curves: bool = False,
        clearance: float = 0.35,
        avoiding: Sequence[Segments] = (),
    ) -> Box | None:
        """Set a block at the first free spot: a point, and the side of it to stand on."""
        block = Label("", (), enclosing([label.box for label in labels]), 0)
        for at, towards in spots:
            box = block.placed(at, towards).box
            if self.is_free(box, over_curves=over_curves, clearance=clearance) and not any(
                lines.touch(box) for lines in avoiding
            ):
                shift = box.centre - block.box.centre
                self.take([label.moved(shift) for label in labels], backed=True)
                return box
        return None


def around(
    at: complex, towards: complex, distances: Iterable[float]
) -> Iterator[tuple[complex, complex]]:
    """Spots that fan out from a direction, nearest first."""
    for distance in distances:
        for turn in (0, 1, -1, 2, -2, 3, -3, 4, -4):
            way = towards / abs(towards) * np.exp(1j * np.pi / 8 * turn)
            yield at + way * distance, way
