"""What the three ways of numbering a curve share."""

from collections.abc import Sequence

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._sheet.families import InkedFamily, InkedField
from nomograms._sheet.room import Room
from nomograms._sheet.segments import Segments

APART_MM = 24.0  # the least between two numbers of one curve
_WELL_USED_MM = 22.0  # around a usual point


class Site:
    """A field and all that its numbers must keep clear of.

    No break hides what is `kept_in_sight`, and breaks keep from the `usual_points` if they can.
    """

    def __init__(
        self,
        field: InkedField,
        room: Room,
        scale_lines: Sequence[Array],
        kept_in_sight: Segments,
        usual_points: Sequence[complex],
    ) -> None:
        self.field, self.room, self.zoom = field, room, room.zoom
        self.kept_in_sight = kept_in_sight
        self.scales = Segments(scale_lines)
        self.straight_scales = [line for line in scale_lines if len(line) == 2]
        self.leaders = Segments()
        self._usual_points = np.array(usual_points, complex)

    def is_well_used(self, points: Array) -> Array:
        """Which points lie where ordinary readings fall."""
        distances = np.abs(points[..., None] - self._usual_points)
        return np.asarray((distances < _WELL_USED_MM * self.zoom).any(axis=-1))

    def add_leader(self, family: InkedFamily, value: float, leader: Array) -> None:
        family.ties.setdefault(value, []).append(leader)
        self.room.curves.add([leader])
        self.leaders.add([leader])


def from_the_middle(count: int, most: int) -> Array:
    """At most `most` indices, spread evenly over `count` items, the middle ones first."""
    indices = np.unique(np.linspace(0, count - 1, most).round().astype(int))
    return np.asarray(indices[np.abs(indices - count / 2).argsort(kind="stable")])
