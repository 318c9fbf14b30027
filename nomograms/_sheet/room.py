"""The free space on a page.

Lettering is greedy. Each label, the most needed first, takes the first free spot in its own list of
spots, and is never moved again.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.layout.page import Box
from nomograms._sheet.ink import Label, bounds, enclosing, in_group, shift_beside
from nomograms._sheet.segments import Segments

_FAN = (0, 1, -1, 2, -2, 3, -3, 4, -4)  # in sixteenths of a turn


class Spot(NamedTuple):
    """A place for a label: a point, and the side of it to stand on."""

    at: complex
    towards: complex


def fanned(
    start: complex, direction: complex, distances: Iterable[float], rays: int = len(_FAN)
) -> list[Spot]:
    """Spots at each distance from `start`: straight ahead, then ever more to either side."""
    spots = []
    for distance in distances:
        for turn in _FAN[:rays]:
            way = direction / abs(direction) * np.exp(1j * np.pi / 8 * turn)
            spots.append(Spot(start + way * distance, way))
    return spots


def overlapping(boxes: Array, box: Box) -> Array:
    """Which rows of left, bottom, right, top meet `box`."""
    return np.asarray(
        (boxes[:, 0] < box.right)
        & (boxes[:, 2] > box.left)
        & (boxes[:, 1] < box.top)
        & (boxes[:, 3] > box.bottom)
    )


class Room:
    """Labels keep off each other and off `lines`. They may cover `curves`, as a last resort.

    A `clearance` is in millimetres as on A4, and grows with the zoom.
    """

    def __init__(self, area: Box, zoom: float, numerals: float = 1.0) -> None:
        self.area, self.zoom, self.numerals = area, zoom, numerals
        self.lines = Segments()  # scales, ticks, pivots and the arrows of marks
        self.curves = Segments()  # the curves of fields, and their leaders
        self.main_curves: list[Segments] = []  # those of each family that deserve numbers
        self.columns = Segments()  # where anything would be taken for one of a scale's numbers
        self.labels: list[Label] = []
        self.boxes = np.empty((0, 4))  # of the labels, and whatever else is reserved
        self.unplaced: list[str] = []  # the names that found no room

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

    def reserve(self, boxes: Iterable[Box]) -> None:
        self.boxes = np.vstack([self.boxes, *boxes])

    def gather(self, name: str) -> None:
        """Make a group of all the labels that have none yet."""
        self.labels = in_group(name, self.labels)

    def take(self, labels: Sequence[Label], *, backed: bool = False) -> None:
        """Set labels where they stand, free or not."""
        self.labels += [replace(label, backed=backed) for label in labels]
        self.reserve(label.box for label in labels)

    def place(
        self,
        block: Sequence[Label],
        spots: Iterable[Spot],
        *,
        over_curves: bool = False,
        clearance: float = 0.35,
        avoiding: Segments | None = None,
    ) -> bool:
        """Set labels as one block at the first free spot, if there is one."""
        outline = enclosing(label.box for label in block)
        for spot in spots:
            box = outline.moved(shift_beside(outline, spot.at, spot.towards))
            if not self.is_free(box, over_curves=over_curves, clearance=clearance):
                continue
            if avoiding is not None and avoiding.touch(box):
                continue
            shift = box.centre - outline.centre
            self.take([label.moved(shift) for label in block], backed=True)
            return True
        return False
