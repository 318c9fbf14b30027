"""Ticks at round values, with a step that changes along the scale.

Between two neighbouring labels the ticks are evenly spaced in value, so every tick's value follows
from the labels. `graduate` chooses the labels itself, and `graduate_at` is told them. The rest of
this module mends the scales on which the usual graduation does badly.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

import numpy as np

from nomograms._engine.arrays import Array, Range
from nomograms._engine.chart.numerals import decimal_text, number_text
from nomograms._engine.engraving.arc_table import SAME_PLACE_MM, ArcTable
from nomograms._engine.engraving.cheapest_path import cheapest_graduation
from nomograms._engine.engraving.ticks import (
    FINE,
    MAJOR,
    MIDDLE,
    MINOR,
    Division,
    Spacing,
    round_steps,
)

TICK_GAP_MM = (0.8, 4.0)  # the least and the most that are legible
_TAIL_SAG_MM = 0.15  # an error of interpolation that is as good as none, where a scale closes up


def graduate(arcs: ArcTable, spacing: Spacing) -> list[Division]:
    """Rising round values that cover the table's span."""
    ticks = cheapest_graduation(arcs, spacing) or graduate_at(arcs.span, arcs, spacing)
    # Where the scale cannot run on to a round value, its very end takes a tick.
    low, high = arcs.span
    if ticks[0].value > low + 1e-9 * abs(low) and arcs.arc(ticks[0].value) - arcs.arc(low) > 1e-4:
        ticks.insert(0, _end_tick(low))
    if ticks[-1].value < high - 1e-9 * abs(high):
        ticks.append(_end_tick(high))
    return ticks


def graduate_whole_scale(arcs: ArcTable, spacing: Spacing) -> list[Division]:
    """The usual graduation, or one with closer numbers if only that keeps the ticks' gaps.

    A square's scale opens out so fast from zero that no one step may suit its first interval.
    """
    usual = graduate(arcs, spacing)
    if _breach(arcs, usual) == 1:
        return usual
    lenient = spacing.allowing(width=5, parts=2, dislike=3.0)._replace(nearest_labels=0.03)
    closer = graduate(arcs, lenient)
    return closer if _breach(arcs, closer) == 1 else usual


def graduate_short_of_tails(
    table_over: Callable[[Range], ArcTable], arcs: ArcTable, spacing: Spacing
) -> list[Division]:
    """The usual graduation, unless the scale closes up at an end, as a probability's tail does.

    Then it stops short, and the end has one numbered tick. `table_over` measures part of the scale.
    """
    usual = graduate(arcs, spacing)
    start_mm, stop_mm = arcs.arc(arcs.span)
    tail_mm = 0.36 * spacing.between_labels
    if _breach(arcs, usual) == 1 or stop_mm - start_mm < 8 * tail_mm:
        return usual

    low, high = arcs.span
    short_low, short_high = arcs.values_at([start_mm + tail_mm, stop_mm - tail_mm]).tolist()
    graduations = [usual]
    for span in ((short_low, high), (low, short_high), (short_low, short_high)):
        ticks = graduate(table_over(span), spacing)
        if ticks[0].value > low:
            ticks.insert(0, _end_tick(low))
        if ticks[-1].value < high:
            ticks.append(_end_tick(high))
        graduations.append(ticks)
    return min(graduations, key=lambda ticks: _breach(arcs, ticks))


def lasts_before_infinity(
    place: Callable[[Array], Array], low: float, named: Sequence[float], spacing: Spacing
) -> list[float]:
    """Values that may be the last to be numbered before ∞: the user's, or the roundest first."""
    clear = 1.8 * spacing.digit.imag
    rounds = [
        [float(f"{digit}e{power}") for digit in digits for power in range(-15, 16)]
        for digits in ((1, 2, 5), (1.5, 3, 4, 6, 8), np.arange(10, 100) / 10)
    ]
    lasts: list[float] = []
    for values in (named, *rounds):
        falling = np.array(sorted((v for v in values if low < v < np.inf), reverse=True))
        points = place(np.r_[falling, np.inf])
        gaps = np.abs(points[:-1] - points[-1])
        near: list[float] = falling[(gaps >= clear) & (gaps < 6 * clear)].tolist()
        if near and values is named:
            return near[:1]
        lasts += near
        if lasts and values is not rounds[0]:
            break
    return lasts or falling[gaps >= clear][:1].tolist()


def tail_faults(arcs: ArcTable, ticks: Sequence[Division]) -> tuple[bool, float, float]:
    """Least for the best of several graduations that stop short of infinity."""
    ends_well = math.isclose(ticks[-1].value, arcs.span[1]) and bool(ticks[-1].label)
    values = np.array([tick.value for tick in ticks])
    sag = arcs.sag((values[1:] + values[:-1]) / 2, np.diff(values)).max()
    return not ends_well, _breach(arcs, ticks), max(float(sag), _TAIL_SAG_MM)


def _end_tick(value: float) -> Division:
    return Division(value, MINOR, number_text(value, 4))


def _breach(arcs: ArcTable, ticks: Sequence[Division]) -> float:
    """By what factor the gaps between ticks pass their limits; 1 if they keep them."""
    least, most = TICK_GAP_MM
    gaps = np.maximum(_gaps(arcs, [tick.value for tick in ticks]), 1e-9)
    return float(max(least / gaps.min(), gaps.max() / most, 1))


def _gaps(arcs: ArcTable, values: Sequence[float]) -> Array:
    return np.diff(arcs.arc(values))


def graduate_at(labelled: Sequence[float], arcs: ArcTable, spacing: Spacing) -> list[Division]:
    """Label the given values and the ends, and cut each interval by the finest step that fits."""
    values = [value for value in labelled if arcs.holds(value)]
    values = [*values, *_ends_beyond(values, arcs)]
    labels = sorted({Decimal(f"{value:.10g}") for value in values})

    ticks = [Division(float(label), MAJOR, number_text(label, 5)) for label in labels]
    for start, stop in pairwise(labels):
        ticks += _round_ticks_between(start, stop, arcs, spacing)
    return sorted(ticks)


def _ends_beyond(values: Sequence[float], arcs: ArcTable) -> Iterator[float]:
    """The ends of the scale that none of the values reaches."""
    for end, outwards in zip(arcs.span, (-1, 1), strict=True):
        past_end = outwards * (arcs.arc(values) - arcs.arc(end))
        if not (past_end > -SAME_PLACE_MM).any():
            yield end


def _round_ticks_between(
    start: Decimal, stop: Decimal, arcs: ArcTable, spacing: Spacing
) -> list[Division]:
    """The multiples of the finest round step that fits. The two labels need not be multiples."""
    for step in round_steps(least_power=(stop - start).adjusted() - 2):
        multiples = range(math.floor(start / step) + 1, math.ceil(stop / step))
        values = [float(step * multiple) for multiple in multiples]
        gaps = _gaps(arcs, [float(start), *values, float(stop)])
        # A tick that crowds a label can be left out, if the others have ample room.
        inner_gaps_are_ample = len(gaps) > 3 and gaps[1:-1].min() >= spacing.best
        if gaps.min() >= spacing.least or inner_gaps_are_ample:
            break
    else:
        return []

    # In a long row of ticks, the rounder ones stand out, to count by.
    is_long = len(values) >= 10
    rounder_every = 2 if step.as_tuple().digits == (5,) else 5
    ticks = []
    for index, (multiple, value) in enumerate(zip(multiples, values, strict=True)):
        if min(gaps[index], gaps[index + 1]) >= spacing.least:
            stands_out = is_long and multiple % rounder_every == 0
            ticks.append(Division(value, MIDDLE if stands_out else FINE))
    return ticks


def whole_only(ticks: Sequence[Division], arcs: ArcTable, spacing: Spacing) -> list[Division]:
    """The ticks of a count. Where they stand far enough apart, each is numbered."""
    whole = [tick for tick in ticks if abs(tick.value - round(tick.value)) < 1e-9]
    if len(whole) < 2:
        return list(ticks)
    gaps = [math.inf, *_gaps(arcs, [tick.value for tick in whole]), math.inf]
    for index, tick in enumerate(whole):
        has_room = min(gaps[index], gaps[index + 1]) > spacing.most
        if tick.label or has_room:
            rank = MAJOR if tick.rank == MAJOR else MINOR
            whole[index] = Division(tick.value, rank, _whole_label(tick))
    return whole


def _whole_label(tick: Division) -> str:
    """Its number without decimals, unless it has a name."""
    number = decimal_text(Decimal(round(tick.value)))
    before_point = tick.label.partition(".")[0]
    return number if before_point in ("", number) else tick.label
