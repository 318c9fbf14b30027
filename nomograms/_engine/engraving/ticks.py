"""A tick or a curve before it has a place on the page, and the spacing that is asked of them."""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from nomograms._engine.chart.notation import Notation

# The ranks, from the longest tick to the shortest. The first two carry a label.
MAJOR, MINOR, MIDDLE, FINE = range(4)

# The numbers of parts into which an interval may be cut, and how much each is disliked.
Ways: TypeAlias = Mapping[int, float]

# By the interval's width: 1, 2 or 5 times a power of ten.
_PARTS: Mapping[int, Ways] = {
    1: {10: 0.0, 5: 0.1, 2: 0.25, 20: 0.25, 1: 1.5},
    2: {10: 0.15, 4: 0.15, 2: 0.25, 20: 0.3},
    5: {5: 0.0, 10: 0.1, 1: 1.5},
}


class Division(NamedTuple):
    """A tick of a scale, or a curve of a family."""

    value: float
    rank: int
    label: str = ""


class Spacing(NamedTuple):
    """What a graduation aims at. Distances are in millimetres."""

    # Between one tick and the next.
    least: float
    best: float
    most: float
    between_labels: float
    sag: float  # the error of interpolation that is worth a finer step
    digit: complex  # the width and height of a label's digit
    grave_sag: float = math.inf  # times `sag`: enough to take a result past its limit
    # What it costs to change the step of the ticks, and the lesser change of that of the numbers.
    new_step: float = 0.3
    new_width: float = 0.3
    parts: Mapping[int, Ways] = _PARTS
    nearest_labels: float = 0.25  # as a share of `between_labels`
    follows_bends: bool = False  # whether a field gets more and closer curves where it bends
    # Whether sag is left to those curves. Or else an interval may stretch, to end clear of a bend.
    is_even: bool = False
    notation: Notation | None = None  # whose round steps are used in place of the decimal ones

    def allowing(self, *, width: int, parts: int, dislike: float) -> "Spacing":
        """With one more way to cut an interval."""
        return self._replace(parts={**self.parts, width: {**self.parts[width], parts: dislike}})


def round_steps(least_power: int) -> list[Decimal]:
    """1, 2, 5, 10, 20, 50, 100, 200 and 500 times a power of ten."""
    powers = range(least_power, least_power + 3)
    return [Decimal(digit).scaleb(power) for power in powers for digit in (1, 2, 5)]
