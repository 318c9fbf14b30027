"""What each way of cutting each interval costs.

A cost is a plain number, and about 1 for a mild fault. It grows as the ticks and the labels stray
from their wanted spacing, and as interpolation between the ticks errs. It is weighted by length, so
that many short intervals compare fairly with a few long ones. A broken rule is dear but allowed,
so that even an awkward scale gets the best graduation that it can have.

A scale has thousands of cuts, so they are costed together, in arrays of shape (cuts,).
"""

from collections.abc import Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.engraving.intervals import GrainedScale, Interval

BROKEN_RULE = 50.0
_SHORT_END = 1000.0  # for ending inside the range, and as much again for each millimetre
_OVERRUN_PER_MM = 0.12
_PART_OF_INTERVAL, _STUB = 0.6, 1.6
_RELATIVE_SAG = 0.0015  # the error of interpolation, in the value, that is worth a finer step


class Cut(NamedTuple):
    """An interval with a step for its ticks, in grains."""

    start: int
    stop: int
    round_start: int
    width: int
    step: int
    cost: float
    is_stub: bool  # part of a round interval, too short for a label at its outer end


class _Columns(NamedTuple):
    """The numbers of many intervals, as floats."""

    start: Array
    stop: Array
    round_start: Array
    width: Array


def worthwhile_cuts(scale: GrainedScale, intervals: Sequence[Interval]) -> list[Cut]:
    """The cuts that could lie on the cheapest path, in the order of their starts."""
    if not intervals:
        return []
    *numbers, ways = zip(*intervals, strict=True)
    table = np.array(numbers, float)  # (4, intervals)
    by_interval = _Columns(*table)
    label_costs, is_stub = _label_costs(scale, intervals, by_interval)

    # An interval's cuts stand together, and `owner` is the index of each cut's interval.
    cut_counts = np.fromiter(map(len, ways), int)
    owner = np.repeat(np.arange(len(intervals)), cut_counts)
    parts = np.fromiter(chain.from_iterable(ways), int)
    dislikes = np.fromiter(chain.from_iterable(way.values() for way in ways), float)
    costs = _tick_costs(scale, _Columns(*table[:, owner]), parts, dislikes) + label_costs[owner]

    # A dearer cut can save no more than a change of step at each end, except beside a stub.
    cheapest = np.minimum.reduceat(costs, cut_counts.cumsum() - cut_counts)
    dearest_useful = cheapest + 2.01 * scale.spacing.new_step
    dearest_useful[_beside_stubs(by_interval, is_stub)] = np.inf
    useful = (costs <= dearest_useful[owner]) & (costs < np.inf)

    cuts = []
    stubs = is_stub.tolist()
    for index, count, cost in zip(
        owner[useful].tolist(), parts[useful].tolist(), costs[useful].tolist(), strict=True
    ):
        start, stop, round_start, width, _ = intervals[index]
        cuts.append(Cut(start, stop, round_start, width, width // count, cost, stubs[index]))
    return sorted(cuts)


def _beside_stubs(intervals: _Columns, is_stub: Array) -> Array:
    follows = intervals.start == intervals.stop[is_stub, None]  # (stubs, intervals)
    precedes = intervals.stop == intervals.start[is_stub, None]
    return np.asarray((follows | precedes).any(axis=0))


def _label_costs(
    scale: GrainedScale, intervals: Sequence[Interval], columns: _Columns
) -> tuple[Array, Array]:
    """What each interval costs however it is cut, and whether it is a stub."""
    is_clear = _labels_are_clear(scale, intervals, columns)
    is_part = columns.stop - columns.start < columns.width
    cost_if_part = np.where(is_clear, _PART_OF_INTERVAL, _STUB)
    cost_if_whole = np.where(is_clear, 0.0, BROKEN_RULE / 3)
    return np.where(is_part, cost_if_part, cost_if_whole), is_part & ~is_clear


def _labels_are_clear(
    scale: GrainedScale, intervals: Sequence[Interval], columns: _Columns
) -> Array:
    """Whether the labels at an interval's two ends keep apart: one over the other, or abreast."""
    digit = scale.spacing.digit
    starts, stops = scale.arcs.point(np.array([columns.start, columns.stop]) * scale.grain)
    chords = stops - starts
    is_clear = np.abs(chords.imag) > 1.65 * digit.imag
    room_in_digits = np.abs(chords.real) / digit.real - 1.2
    # Writing a label is slow, so it is done only where its length decides.
    label = cache(scale.label)
    for index in np.flatnonzero(~is_clear & (room_in_digits > 1)).tolist():
        start, stop, _, width, _ = intervals[index]
        half_lengths = (len(label(start, width)) + len(label(stop, width))) / 2
        is_clear[index] = room_in_digits[index] > half_lengths
    return np.asarray(is_clear)


def _tick_costs(scale: GrainedScale, cuts: _Columns, parts: Array, dislikes: Array) -> Array:
    """Infinite where the ticks are hopelessly near or far apart."""
    spacing = scale.spacing
    start, stop, round_start, width = cuts
    step = width / parts
    # The gaps change steadily along an interval, so the first and the last are the extremes.
    first, second, last_but_one, last = scale.arcs.arc(
        scale.grain * np.array([start, start + step, stop - step, stop])
    )
    first_gap, last_gap = second - first, last - last_but_one
    length = last - first
    mean_gap = np.maximum(length * step / (stop - start), 1e-9)
    between_labels = mean_gap * width / step

    sag = np.maximum(
        _sag(scale, start + step / 2, step, first_gap), _sag(scale, stop - step / 2, step, last_gap)
    )
    if spacing.is_even:
        sag = np.zeros_like(sag)
    faults = (
        dislikes
        + np.minimum(sag**2, 6 + sag / 10)  # a sag that no step can mend must not decide alone
        + 3 * np.clip(sag - spacing.grave_sag, 0, 2)
        + 1.2 * np.log(mean_gap / spacing.best) ** 2
        + 0.8 * np.log(between_labels / spacing.between_labels) ** 2
    )
    costs = (0.2 + length / spacing.between_labels) * faults

    gaps = np.array([first_gap, last_gap, mean_gap])
    too_near = spacing.least / np.maximum(gaps.min(axis=0), 1e-3)
    too_far = gaps.max(axis=0) / spacing.most
    breach = np.maximum(too_near, too_far)
    costs += BROKEN_RULE * np.minimum(breach, 5) * (breach > 1)

    costs += _end_costs(scale, start, first, round_start, scale.low, outwards=-1)
    costs += _end_costs(scale, stop, last, round_start + width, scale.high, outwards=1)
    is_usable = (parts == 1) | ((mean_gap > 0.6 * spacing.least) & (mean_gap < 3 * spacing.most))
    return np.where(is_usable, costs, np.inf)


def _sag(scale: GrainedScale, middles: Array, steps: Array, gaps: Array) -> Array:
    """How many times the tolerable error it is to interpolate in some gaps, on page or in value."""
    on_page = scale.arcs.sag(middles * scale.grain, steps * scale.grain)
    # On a scale through zero, a small value's error is weighed against a tenth of the greatest.
    floor = 0.1 * max(-scale.low, scale.high) if scale.low <= 0 <= scale.high else 0.0
    in_value = on_page / np.maximum(gaps, 1e-9) * steps / np.maximum(np.abs(middles), floor)
    return np.asarray(np.maximum(on_page / scale.spacing.sag, in_value / _RELATIVE_SAG))


def _end_costs(
    scale: GrainedScale, end: Array, arc: Array, round_end: Array, range_end: int, outwards: int
) -> Array:
    """For the cuts that end the scale: a little for running past the range, much for falling short.

    `arc` is the distance along the scale of each cut's `end`.
    """
    ends_scale = (round_end - range_end) * outwards > 0
    covers_range = outwards * (end - range_end) >= 0
    past_mm = outwards * (arc - scale.arcs.arc(range_end * scale.grain))
    costs = np.where(covers_range, _OVERRUN_PER_MM * past_mm, _SHORT_END * (1 - past_mm))
    return np.asarray(costs * ends_scale)
