"""The intervals of which a graduation may be made.

An interval runs from one label to the next. It is *round* if its width is 1, 2 or 5 times a power
of ten, and it starts at a multiple of that width. At an end of the scale, part of one may serve.

Values are counted in *grains*, a power of ten far smaller than any step, so that one interval ends
exactly where the next begins. They are Python's integers, as many decades would overflow NumPy's.
"""

import math
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import product
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.notation import Notation
from nomograms._engine.chart.numerals import decimal_text
from nomograms._engine.engraving.arc_table import ArcTable
from nomograms._engine.engraving.ticks import Spacing, Ways

_OVERRUN_MM = 4.0  # how far a scale may run on past its range, to end on a round label
_FARTHEST_LABELS = 5  # times `between_labels`
_WAYS_FROM_2_TO_5: Ways = {3: 0.3, 6: 0.3, 15: 0.3}
_GRAINS_IN_LEAST_UNIT = 80_000  # a hundredth of a second and 1/32 of an inch are whole
# Of each number of parts, in an interval of time or of feet and inches.
_DISLIKES: Ways = {1: 1.5, 2: 0.25, 3: 0.2, 4: 0.1, 5: 0, 6: 0, 8: 0.1, 10: 0, 12: 0.1, 15: 0.3}


class GrainedScale:
    """A scale to be graduated, whose range is from `low` to `high` grains."""

    def __init__(self, arcs: ArcTable, spacing: Spacing) -> None:
        self.arcs = arcs
        self.spacing = spacing
        finest_step = spacing.least / max(float(arcs.rate.max()), 1e-300)
        self._exponent = math.floor(math.log10(finest_step)) - 2
        self._multiplier: int = 10 ** max(self._exponent, 0)
        self._divisor: int = 10 ** max(-self._exponent, 0)
        self._count_grains(10.0**self._exponent)

    def _count_grains(self, grain: float) -> None:
        self.grain = grain
        low, high = (end / grain for end in self.arcs.span)
        # An end within rounding error of a round value is that value.
        self.low = math.floor(low + 1e-3 + 1e-12 * abs(low))
        self.high = math.ceil(high - 1e-3 - 1e-12 * abs(high))

    def value(self, grains: int) -> float:
        """The nearest float to the decimal, which multiplying by `grain` would not give."""
        return grains * self._multiplier / self._divisor

    def label(self, grains: int, width: int) -> str:
        """With as many decimals as any label needs among intervals of that width."""
        power_of_width = len(str(width)) - 1 + self._exponent
        return decimal_text(Decimal(grains).scaleb(self._exponent), max(-power_of_width, 0))

    def widths(self) -> Iterator[tuple[int, Ways]]:
        """Of the round intervals, each with the ways to cut it."""
        for power in range(2, len(str(self.high - self.low)) + 1):
            decade = 10**power
            yield 3 * decade, _WAYS_FROM_2_TO_5
            for digit, ways in self.spacing.parts.items():
                yield digit * decade, ways

    def major_step(self, width: int) -> int:
        """Labels in ones stand out at the fives; those in twos or fives, at the tens."""
        next_decade: int = 10 ** len(str(width))
        return 5 * width if 10 * width == next_decade else next_decade

    def middle_step(self, width: int, step: int) -> int | None:
        """The step of the longer ones among the unlabelled ticks, unless they are all alike."""
        parts, digit = width // step, int(str(width)[0])
        if parts == 5:
            return None
        if parts == 2:
            return step
        if parts == 20:
            return step * (2 if digit == 1 else 5)
        return width // (digit if digit in (3, 5) else 2)


class ScaleInParts(GrainedScale):
    """Of times, or of feet and inches, whose round values are those of their notation."""

    def __init__(self, arcs: ArcTable, spacing: Spacing, notation: Notation) -> None:
        self.arcs, self.spacing, self._notation = arcs, spacing, notation
        self._multiplier, self._divisor = 1, _GRAINS_IN_LEAST_UNIT * notation.size
        self._count_grains(1 / self._divisor)
        self._steps = [round(step * _GRAINS_IN_LEAST_UNIT) for step in notation.round_steps]

    def label(self, grains: int, width: int) -> str:
        return self._notation.text(self.value(grains))

    def widths(self) -> Iterator[tuple[int, Ways]]:
        for width in self._steps:
            counts = [width // step for step in self._steps if width % step == 0]
            if width <= 50 * (self.high - self.low):
                yield width, {count: _DISLIKES[count] for count in counts if count in _DISLIKES}

    def major_step(self, width: int) -> int:
        rounder = (step for step in self._steps if step >= 4 * width and step % width == 0)
        return next(rounder, width)

    def middle_step(self, width: int, step: int) -> int | None:
        between = [size for size in self._steps if step < size < width]
        return max((size for size in between if size % step == width % size == 0), default=None)


class Interval(NamedTuple):
    start: int
    stop: int
    # The round interval that it is, or is part of.
    round_start: int
    width: int
    ways: Ways


def candidates(scale: GrainedScale) -> list[Interval]:
    """Every interval of a likely length on the page."""
    intervals = []
    for round_starts, width, ways in _round_intervals(scale):
        for start in round_starts:
            stop = start + width
            if scale.low <= start and stop <= scale.high:
                intervals.append(Interval(start, stop, start, width, ways))
            elif scale.low < stop and start < scale.high:
                intervals += _end_intervals(scale, start, width, ways)
    return intervals


def _round_intervals(scale: GrainedScale) -> Iterator[tuple[Iterable[int], int, Ways]]:
    """For each width: where its intervals start, the width itself, and the ways to cut it."""
    values = scale.arcs.values[1:] / scale.grain
    # How much of the wanted distance between labels one grain takes, at each of those values.
    rate = scale.arcs.rate * scale.grain / scale.spacing.between_labels
    slowest, fastest = float(rate.min()), float(rate.max())
    extent = scale.high - scale.low
    for width, ways in scale.widths():
        least_rate = scale.spacing.nearest_labels / width
        most_rate = _FARTHEST_LABELS / width
        if ways is _WAYS_FROM_2_TO_5:  # a crowded logarithmic scale is numbered 1, 2, 5, 10
            start = width // 3 * 2
            if scale.low < start + width and start < scale.high:
                yield [start], width, ways
        elif 8 * width > extent:
            # The coarsest widths stay in play everywhere, so that a path always exists.
            yield range(scale.low // width * width, scale.high + 1, width), width, ways
        elif least_rate < fastest and slowest < most_rate:
            suits = (rate > least_rate) & (rate < most_rate)
            yield _multiples_below(values[suits], width), width, ways


def _multiples_below(rising_values: Array, width: int) -> list[int]:
    """The start of each interval of that width in which some of the values lie."""
    counts = np.floor(rising_values / width)
    is_new = np.ones(len(counts), bool)
    is_new[1:] = counts[1:] > counts[:-1]
    return [int(count) * width for count in counts[is_new].tolist()]


def _end_intervals(
    scale: GrainedScale, round_start: int, width: int, ways: Ways
) -> Iterator[Interval]:
    """What may serve of a round interval that passes an end. That depends on how it is cut."""
    for parts, dislike in ways.items():
        step = width // parts
        starts = _possible_ends(scale, round_start, scale.low, step, outwards=-1)
        stops = _possible_ends(scale, round_start + width, scale.high, step, outwards=1)
        for start, stop in product(starts, stops):
            if start < stop:
                yield Interval(start, stop, round_start, width, {parts: dislike})


def _possible_ends(
    scale: GrainedScale, round_end: int, range_end: int, step: int, outwards: int
) -> list[int]:
    """Where an interval may end: at its round value, or at the first tick that covers the range."""
    if (round_end - range_end) * outwards <= 0:
        return [round_end]
    arcs, grain = scale.arcs, scale.grain
    covering = range_end + outwards * (-outwards * range_end % step)  # rounded outwards
    if not arcs.holds(covering * grain):  # the scale does not go on so far
        return [covering - outwards * step]
    if round_end == covering or not arcs.holds(round_end * grain):
        return [covering]
    overrun = abs(arcs.arc(round_end * grain) - arcs.arc(range_end * grain))
    return [covering, round_end] if overrun < _OVERRUN_MM else [covering]
