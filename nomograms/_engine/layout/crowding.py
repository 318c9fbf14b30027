"""The penalty for carriers that stand too close for their numbers, or cross one another.

Each upright is a wall, which every other carrier should keep clear of, wholly on one side. Curves
and fields, the loose carriers, should also keep their outlines apart. The penalty is the square of
the share by which a gap falls short. Gaps are in millimetres.
"""

from itertools import combinations
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, cross
from nomograms._engine.layout.carriers import Carrier
from nomograms._engine.layout.geometry import OutlineColumns
from nomograms._engine.layout.plan import ACROSS, UP
from nomograms._engine.layout.skeleton import Skeleton

_LABEL_ROOM_MM = 13  # beside a scale on A4, for its ticks and numbers
# The gaps that are wanted, in units of that room.
_WALL_TO_LOOSE_GAP, _LOOSE_TO_LOOSE_GAP = 1.1, 1.6
# The penalties for no gap at all.
_WALL_ON_WALL, _WALL_ON_LOOSE, _LOOSE_ON_LOOSE = 1.5, 0.35, 0.5
_GREATEST_LACK = 1.5  # a carrier that crosses a wall gets no worse beyond this


class Crowding:
    def __init__(
        self, skeleton: Skeleton, columns: OutlineColumns, width: float, zoom: float
    ) -> None:
        self._columns = columns
        carriers = list(skeleton.carriers.values())
        # Many carriers on a narrow page must do with less.
        self._room = min(_LABEL_ROOM_MM * zoom, 0.5 * width / max(len(carriers) - 1, 1))
        walls = [index for index, carrier in enumerate(carriers) if carrier.span]
        loose = [index for index, carrier in enumerate(carriers) if not carrier.span]
        if any(UP in alignment for alignment in skeleton.alignments):
            walls, loose = [], []  # a network with two axes has all its gaps by construction
        # A wall's outline is its two ends.
        self._feet, self._heads = columns.firsts[walls], columns.lasts[walls]
        self._wanted_gaps, self._penalties = self._rules_at_walls(skeleton, walls)
        self._loose_pairs = list(combinations([columns.slices[index] for index in loose], 2))

    def _rules_at_walls(self, skeleton: Skeleton, walls: list[int]) -> tuple[Array, Array]:
        """The gaps that are wanted and the penalties for lacking them: (walls, carriers)."""
        names = list(skeleton.carriers)
        # A network's gap from its own upright is fixed too.
        attached = [set(alignment) for alignment in skeleton.alignments if ACROSS in alignment]
        gaps = np.ones((len(walls), len(names)))
        penalties = np.zeros_like(gaps)
        for row, index in enumerate(walls):
            wall = names[index]
            margin = self._margin(skeleton.carriers[wall])
            for column, (name, carrier) in enumerate(skeleton.carriers.items()):
                if name == wall or {wall, ACROSS, name} in attached:
                    continue
                if carrier.span:
                    gaps[row, column] = margin + self._margin(carrier)
                    penalties[row, column] = _WALL_ON_WALL
                else:
                    gaps[row, column] = _WALL_TO_LOOSE_GAP * self._room
                    penalties[row, column] = _WALL_ON_LOOSE
        return gaps, penalties

    def _margin(self, wall: Carrier) -> float:
        """What an upright wants on either side, which grows with its graduations."""
        graduations = len(wall.role.variables)
        return self._room * (0.7 + 0.3 * graduations)

    def __call__(self, outline: Array) -> Any:
        """Each candidate's penalty, from the outlines of shape (candidates, points)."""
        total = self._at_walls(outline) if len(self._feet) else 0.0
        for first, second in self._loose_pairs:
            distances = np.abs(outline[:, first, None] - outline[:, None, second])
            gap = distances.min(axis=(1, 2))
            lack = np.maximum(1 - gap / (_LOOSE_TO_LOOSE_GAP * self._room), 0)
            total = total + _LOOSE_ON_LOOSE * lack**2
        return total

    def _at_walls(self, outline: Array) -> Any:
        feet = outline[:, self._feet, None]
        along = outline[:, self._heads, None] - feet
        # How far each point lies to the left of each wall: (candidates, walls, points).
        to_left = cross(along / np.abs(along), outline[:, None] - feet)
        least, greatest = self._columns.extremes(to_left)
        # Negative for a carrier that lies on both sides of the wall.
        gaps = np.maximum(least, -greatest)
        lack = np.clip(1 - gaps / self._wanted_gaps, 0, _GREATEST_LACK)
        return (self._penalties * lack**2).sum(axis=(1, 2))
