"""Ticks at round values, with a step that changes along the scale.

Between two neighbouring labels the ticks are evenly spaced in value, so every tick's value follows
from the labels. The labels are the cheapest path from one end to the other over such intervals.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache, partial
from itertools import chain, product
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Range
from nomograms._engine.chart.numerals import decimal_text
from nomograms._engine.engraving.arc_table import ArcTable

# Into how many parts an interval of 1, 2 or 5 may be cut, and how much each way is disliked.
_PARTS = {
    1: {10: 0.0, 5: 0.1, 2: 0.25, 20: 0.25, 1: 1.5},
    2: {10: 0.15, 4: 0.15, 2: 0.25, 20: 0.3},
    5: {5: 0.0, 10: 0.1, 1: 1.5},
}
# Large numbers stand far apart, and need more ticks between them.
FINER_PARTS = {**_PARTS, 5: {**_PARTS[5], 25: 0.3}}
TICK_GAP_MM = (0.8, 4.0)
_RELATIVE_SAG = 0.0015
_OVERRUN_MM = 4.0
_BROKEN_RULE = 50.0
_SHORT_END = 1000.0


class Spacing(NamedTuple):
    """Distances in millimetres between ticks, and the size of a label's digit."""

    least: float
    best: float
    most: float
    between_labels: float
    sag: float  # the error of interpolation that is worth a finer step
    digit: complex
    # What it costs to change the step of the ticks, and the lesser change of that of the numbers.
    new_step: float = 0.3
    new_width: float = 0.3
    parts: Mapping[int, Mapping[int, float]] = _PARTS
    nearest_labels: float = 0.25  # as a share of `between_labels`


class Division(NamedTuple):
    value: float
    rank: int  # 0 and 1 are labelled; 3 is the finest
    label: str = ""


# An interval runs from one label to the next, in whole numbers of the graduation's least unit. It
# has a start and a stop, and the start and width of the round interval that it is, or is part of.
# Plain tuples, because a plate weighs thousands.
_Interval = tuple[int, int, int, int]
_Ways = Mapping[int, float]
# An interval, its step and cost, and whether it is a stub: its outer end has no room for a label.
_Option = tuple[_Interval, int, float, bool]
# The cost of a path, its last width, step and stub, its last option, and the path before that.
_Route = tuple[float, int, int, bool, _Option, "_Route | None"]


class _Graduator:
    def __init__(self, arcs: ArcTable, spacing: Spacing) -> None:
        self._arcs, self._spacing = arcs, spacing
        fastest = max(float(arcs.rate.max()), 1e-300)
        self._exponent = math.floor(math.log10(spacing.least / fastest)) - 2
        self._unit = 10.0**self._exponent
        low, high = (end / self._unit for end in arcs.span)
        # An end within rounding error of a round value is that value.
        self._low = math.floor(low + 1e-3 + 1e-12 * abs(low))
        self._high = math.ceil(high - 1e-3 - 1e-12 * abs(high))

    def _text(self, value: int, width: int) -> str:
        places = -(len(str(width)) - 1 + self._exponent)
        return decimal_text(Decimal(value).scaleb(self._exponent), max(places, 0))

    def _round_intervals(self) -> Iterator[tuple[int, int, _Ways]]:
        """The start and width of each interval of a likely length, and the ways to cut it."""
        values = self._arcs.values[1:] / self._unit
        rate = self._arcs.rate * self._unit / self._spacing.between_labels
        nearest = self._spacing.nearest_labels
        slowest, fastest = float(rate.min()), float(rate.max())
        for power in range(2, len(str(self._high - self._low)) + 1):
            # A crowded logarithmic scale is numbered 1, 2, 5, 10.
            if self._low < 5 * 10**power and 2 * 10**power < self._high:
                yield 2 * 10**power, 3 * 10**power, dict.fromkeys((3, 6, 15), 0.3)
            for digit, ways in self._spacing.parts.items():
                width = digit * 10**power
                # The coarsest widths stay in play everywhere, so that a path always exists.
                if 8 * width > self._high - self._low:
                    indices: Iterable[int] = range(self._low // width, self._high // width + 1)
                elif nearest / width < fastest and slowest < 5 / width:
                    fits = (rate > nearest / width) & (rate < 5 / width)
                    rising = np.floor(values[fits] / width)
                    indices = map(int, rising[np.diff(rising, prepend=-np.inf) > 0].tolist())
                else:
                    continue
                for index in indices:
                    if self._low < (index + 1) * width and index * width < self._high:
                        yield index * width, width, ways

    def _ends(self, whole: int, needed: int, step: int, outwards: int) -> list[int]:
        """Where an interval may end: at its round value, or at the tick that covers the range."""
        if (whole - needed) * outwards <= 0:
            return [whole]
        arcs, unit = self._arcs, self._unit
        covering = -outwards * (-outwards * needed // step) * step
        if not arcs.holds(covering * unit):
            return [covering - outwards * step]
        if whole == covering or not arcs.holds(whole * unit):
            return [covering]
        near = abs(arcs.arc(whole * unit) - arcs.arc(needed * unit)) < _OVERRUN_MM
        return [covering, whole] if near else [covering]

    def _candidates(self) -> tuple[list[_Interval], list[_Ways]]:
        """Intervals, and the ways to cut each. Where one ends the scale depends on its step."""
        found: list[_Interval] = []
        cuts: list[_Ways] = []
        for first, width, ways in self._round_intervals():
            last = first + width
            if self._low <= first and last <= self._high:
                found.append((first, last, first, width))
                cuts.append(ways)
                continue
            for parts, dislike in ways.items():
                step = width // parts
                for start, stop in product(
                    self._ends(first, self._low, step, -1), self._ends(last, self._high, step, 1)
                ):
                    if start < stop:
                        found.append((start, stop, first, width))
                        cuts.append({parts: dislike})
        return found, cuts

    def _options(self) -> list[_Option]:
        """The cuts that could lie on the cheapest path, by their starts."""
        intervals, ways = self._candidates()
        if not intervals:
            return []
        counts = np.fromiter(map(len, ways), int)
        owner = np.repeat(np.arange(len(ways)), counts)
        parts = np.fromiter(chain(*ways), int)
        dislikes = np.fromiter(chain(*(own.values() for own in ways)), float)
        table = np.fromiter(chain(*intervals), float).reshape(-1, 4).T
        cost = self._costs(table[:, owner], parts, dislikes)
        start, stop, _, width = table
        chords = np.diff(self._arcs.point(table[:2] * self._unit), axis=0)[0]
        clear, is_part = self._labels_clear(intervals, chords), stop - start < width
        cost += np.where(clear, 0.6 * is_part, np.where(is_part, 1.6, _BROKEN_RULE / 3))[owner]
        is_stub = is_part & ~clear
        # A dearer cut can save no more than a change of step at each end, except beside a stub.
        worst = np.minimum.reduceat(cost, counts.cumsum() - counts) + 2.01 * self._spacing.new_step
        touches_stub = (start == stop[is_stub, None]) | (stop == start[is_stub, None])
        worst[touches_stub.any(axis=0)] = np.inf
        kept = (cost <= worst[owner]) & (cost < np.inf)
        columns = (column[kept].tolist() for column in (owner, parts, cost, is_stub[owner]))
        return sorted(
            (intervals[index], intervals[index][3] // count, own, stub)
            for index, count, own, stub in zip(*columns, strict=True)
        )

    def _costs(self, intervals: Array, parts: Array, dislikes: Array) -> Array:
        """Infinite where the ticks are hopelessly near or far apart."""
        arcs, spacing = self._arcs, self._spacing
        start, stop, first, width = intervals
        step = width / parts
        begin, second, before_end, end = arcs.arc(
            self._unit * np.array([start, start + step, stop - step, stop])
        )
        gap = np.maximum((end - begin) * step / (stop - start), 1e-9)
        gaps = np.array([second - begin, end - before_end, gap])
        sag = self._sag(np.array([start + step / 2, stop - step / 2]), step, gaps[:2]).max(axis=0)
        cost = (0.2 + (end - begin) / spacing.between_labels) * (
            dislikes
            + np.minimum(sag**2, 6 + sag / 10)
            + 1.2 * np.log(gap / spacing.best) ** 2
            + 0.8 * np.log(gap * width / step / spacing.between_labels) ** 2
        )
        excess = np.maximum(
            spacing.least / np.maximum(gaps.min(axis=0), 1e-3), gaps.max(axis=0) / spacing.most
        )
        cost += _BROKEN_RULE * np.minimum(excess, 5) * (excess > 1)
        for at, arc, needed, whole, outwards in (
            (start, begin, self._low, first, -1),
            (stop, end, self._high, first + width, 1),
        ):
            past = outwards * (arc - arcs.arc(needed * self._unit))
            own = np.where(outwards * (at - needed) >= 0, 0.12 * past, _SHORT_END * (1 - past))
            cost += own * ((whole - needed) * outwards > 0)
        usable = (parts == 1) | ((gap > 0.6 * spacing.least) & (gap < 3 * spacing.most))
        return np.where(usable, cost, np.inf)

    def _sag(self, values: Array, steps: Array, gaps: Array) -> Array:
        """The error of interpolation, on the page or in the value, against what is tolerable."""
        sag = self._arcs.sag(values * self._unit, steps * self._unit)
        floor = 0.1 * max(-self._low, self._high) * (self._low <= 0 <= self._high)
        relative = sag / np.maximum(gaps, 1e-9) * steps / np.maximum(np.abs(values), floor)
        return np.maximum(sag / self._spacing.sag, relative / _RELATIVE_SAG)

    def _labels_clear(self, intervals: Sequence[_Interval], chords: Array) -> Array:
        digit = self._spacing.digit
        clear = np.abs(chords.imag) > 1.65 * digit.imag
        room = np.abs(chords.real) / digit.real - 1.2
        length = cache(lambda value, width: len(self._text(value, width)))
        for index in np.flatnonzero(~clear & (room > 1)).tolist():
            start, stop, _, width = intervals[index]
            clear[index] = room[index] > (length(start, width) + length(stop, width)) / 2
        return np.asarray(clear)

    def _path(self) -> list[_Option]:
        arriving: dict[int, list[_Route]] = {}
        finished: list[_Route] = []
        new_step, new_width = self._spacing.new_step, self._spacing.new_width
        for option in self._options():
            (start, stop, first, width), step, own, is_stub = option
            cost, best = (0.0 if first <= self._low else math.inf), None
            for route in arriving.get(start, ()) if cost else ():
                if route[0] >= cost:
                    continue
                so_far, last_width, last_step, after_stub, _, _ = route
                if step != last_step and (is_stub or after_stub):
                    so_far += _BROKEN_RULE
                else:
                    so_far += new_width * (width != last_width) + new_step * (step != last_step)
                if so_far < cost:
                    cost, best = so_far, route
            if cost < math.inf:
                routes = finished if first + width >= self._high else arriving.setdefault(stop, [])
                routes.append((cost + own, width, step, is_stub, option, best))
        path = []
        tail = min(finished, key=itemgetter(0), default=None)
        while tail:
            *_, option, tail = tail
            path.append(option)
        return path[::-1]

    def divisions(self) -> list[Division]:
        path = self._path()
        values: list[int] = []
        ranks: list[int] = []
        labels: list[str] = []
        width_before = 0
        for (start, stop, first, width), step, _, is_stub in path:
            # The next interval sets the tick that they share.
            is_last = start == path[-1][0][0]
            ticks, middle = range(start, stop + is_last, step), _middle_step(width, step)
            values += ticks
            ranks += [3 if not middle or value % middle else 2 for value in ticks]
            labels += [""] * len(ticks)
            for index in (-len(ticks), -1) if is_last else (-len(ticks),):
                value = values[index]
                if (value - first) % width == 0 or not is_stub:
                    wider = max(width, width_before) if value == start else width
                    decade = 10 ** len(str(wider))
                    is_major = value % (decade // 2 if wider * 10 == decade else decade) == 0
                    ranks[index], labels[index] = (0 if is_major else 1), self._text(value, wider)
            width_before = width
        times, over = 10 ** max(self._exponent, 0), 10 ** max(-self._exponent, 0)
        return list(map(Division, [value * times / over for value in values], ranks, labels))


def _middle_step(width: int, step: int) -> int:
    """The step of the longer ones among the unlabelled ticks, or 0 if they are all alike."""
    parts, digit = width // step, str(width)[0]
    if parts == 2:
        return step
    if parts == 20:
        return step * (2 if digit == "1" else 5)
    return 0 if parts == 5 else width // {"3": 3, "5": 5}.get(digit, 2)


def graduate(arcs: ArcTable, spacing: Spacing) -> list[Division]:
    """Rising round values that cover the arcs's span."""
    found = _Graduator(arcs, spacing).divisions() or graduate_at(arcs.span, arcs, spacing)
    # Where the scale cannot run on to a round value, its very end takes a tick.
    low, high = arcs.span
    if found[0].value > low + 1e-9 * abs(low) and arcs.arc(found[0].value) - arcs.arc(low) > 1e-4:
        found.insert(0, Division(low, 1, decimal_text(Decimal(f"{low:.4g}"))))
    if found[-1].value < high - 1e-9 * abs(high):
        found.append(Division(high, 1, decimal_text(Decimal(f"{high:.4g}"))))
    return found


def _breach(arcs: ArcTable, divisions: Sequence[Division]) -> float:
    """By what factor the gaps between ticks pass their limits; 1 if they keep them."""
    gaps = np.maximum(np.diff(arcs.arc([own.value for own in divisions])), 1e-9)
    return float(max(TICK_GAP_MM[0] / gaps.min(), gaps.max() / TICK_GAP_MM[1], 1))


def graduate_whole_scale(arcs: ArcTable, spacing: Spacing) -> list[Division]:
    """The usual graduation, or one with closer numbers if only that keeps the ticks' gaps.

    A square's scale opens out so fast from zero that no one step may suit its first interval.
    """
    usual = graduate(arcs, spacing)
    if _breach(arcs, usual) == 1:
        return usual
    parts = {**spacing.parts, 5: {**spacing.parts[5], 2: 3.0}}
    closer = graduate(arcs, spacing._replace(parts=parts, nearest_labels=0.03))
    return closer if _breach(arcs, closer) == 1 else usual


def graduate_short_of_tails(
    table: Callable[[Range], ArcTable], arcs: ArcTable, spacing: Spacing
) -> list[Division]:
    """The usual graduation, unless the scale closes up at an end, as a probability's tail does.

    Then it stops short, and the end has one numbered tick.
    """
    breach = partial(_breach, arcs)
    best = graduate(arcs, spacing)
    ends, along = arcs.arc(arcs.span), arcs.arc(arcs.values)
    tail = 0.36 * spacing.between_labels
    low, high = np.interp(ends + np.array([tail, -tail]), along, arcs.values).tolist()
    if breach(best) == 1 or ends[1] - ends[0] < 8 * tail:
        return best
    first, last = (Division(end, 1, decimal_text(Decimal(f"{end:.4g}"))) for end in arcs.span)
    for span in ((low, last.value), (first.value, high), (low, high)):
        found = graduate(table(span), spacing)
        found = ([first] if found[0].value > first.value else []) + found
        found += [last] if found[-1].value < last.value else []
        best = min(best, found, key=breach)
    return best


def graduate_at(labelled: Sequence[float], arcs: ArcTable, spacing: Spacing) -> list[Division]:
    """Label the given values and the ends, and cut each interval by the finest step that fits."""
    inner = [value for value in labelled if arcs.holds(value)]
    ends = [
        end
        for end, outwards in zip(arcs.span, (-1, 1), strict=True)
        if not any(outwards * (arcs.arc(value) - arcs.arc(end)) > -0.05 for value in inner)
    ]
    marks = sorted({Decimal(f"{value:.10g}") for value in [*inner, *ends]})
    found = []
    for start, stop in zip(marks, [*marks[1:], marks[-1]], strict=True):
        found.append(Division(float(start), 0, decimal_text(Decimal(f"{start:.5g}"))))
        power = (stop - start).adjusted()
        for step in (Decimal(d).scaleb(p) for p in range(power - 2, power + 1) for d in (1, 2, 5)):
            counts = range(math.floor(start / step) + 1, math.ceil(stop / step))
            values = [float(step * count) for count in counts]
            gaps = np.diff(arcs.arc([float(start), *values, float(stop)]))
            if gaps.min() >= spacing.least or (len(gaps) > 3 and gaps[1:-1].min() >= spacing.best):
                # In a long row of ticks, the rounder ones stand out, to count by.
                every = 2 if step.as_tuple().digits == (5,) else 5
                found += [
                    Division(value, 2 if len(values) >= 10 and counts[i] % every == 0 else 3)
                    for i, value in enumerate(values)
                    if min(gaps[i], gaps[i + 1]) >= spacing.least
                ]
                break
    return found


def _whole_text(division: Division) -> str:
    """Its number without decimals, unless it has a name."""
    text = decimal_text(Decimal(round(division.value)))
    return text if division.label.partition(".")[0] in ("", text) else division.label


def whole_only(divisions: Sequence[Division], arcs: ArcTable, spacing: Spacing) -> list[Division]:
    """The ticks of a count. Where they stand far enough apart, each is numbered."""
    kept = [own for own in divisions if abs(own.value - round(own.value)) < 1e-9]
    if len(kept) < 2:
        return list(divisions)
    gaps = np.diff(arcs.arc([own.value for own in kept]), prepend=-np.inf, append=np.inf)
    roomy = np.minimum(gaps[:-1], gaps[1:]) > spacing.most
    return [
        Division(own.value, min(own.rank, 1), _whole_text(own)) if own.label or has_room else own
        for own, has_room in zip(kept, roomy, strict=True)
    ]
