"""Verdicts on steel for which there are no bars, found for many sections without choosing bars."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np

from formulas import bars
from formulas.bars import _COLUMN_GAP, _COVER, _SLACK, _clear_gap
from nomograms._concrete.shared.bar_advice import (
    NO_BEAM_BARS,
    NO_COLUMN_BARS,
    NO_SLAB_BARS,
    STIRRUP,
    stock_for,
)
from nomograms._concrete.solving.problem import Verdict
from nomograms._engine.arrays import Array, Values

_Measure = Callable[[Values], Any]
_Steps = tuple[Array, Array]  # rising sizes, and the most steel that fits from each to the next


def _steps(choices: Sequence[tuple[float, float, float]]) -> _Steps:
    """Each choice is the least and the greatest size that take it, and its area, which rises."""
    least, greatest, areas = np.array(choices).T
    beyond = np.nextafter(greatest, np.inf)
    sizes = np.unique([0.0, *least, *beyond])
    most = np.zeros(len(sizes))
    starts, stops = np.searchsorted(sizes, [least, beyond]).tolist()
    for area, start, stop in zip(areas, starts, stops, strict=True):
        most[start:stop] = area
    return sizes, most


@cache
def _in_beam(stock: bars.Stock, top: bool) -> _Steps:
    return _steps(
        [
            (
                one.least_width(top=top, rows=2 if one.count >= 4 else 1) - _SLACK,
                20 * one.count,
                one.area,
            )
            for one in bars.beam_combinations(stock)
        ]
    )


@cache
def _in_slab(stock: bars.Stock) -> _Steps:
    every = bars.slab_combinations(stock)
    return _steps([(one.least_thickness - _SLACK, np.inf, one.area) for one in every])


@cache
def _in_column(stock: bars.Stock, least_count: int) -> _Steps:
    choices = []
    for one in bars.beam_combinations(stock):
        (count, size), *others = one.groups
        if not others and count % 2 == 0 and count >= least_count and size >= 1.2:
            corners = 8 * (_COVER + size / 2)
            choices.append((corners + count * (size + _COLUMN_GAP), corners + count * 40, one.area))
    return _steps(choices)


def _exceeds(area: Any, size: Any, steps: _Steps) -> Any:
    sizes, most = steps
    # A traced value cannot be an index, and the live page traces this.
    return area > np.interp(np.digitize(size, sizes) - 1, np.arange(len(most)), most)


def beam_room(name: str, area: _Measure, width: _Measure, *, top: bool = False) -> Verdict:
    def applies(v: Values, units: str) -> Any:
        return _exceeds(area(v), width(v) - 2 * STIRRUP, _in_beam(stock_for(units), top))

    brief = f"No bars give {name} in this width."
    return Verdict(applies, NO_BEAM_BARS.format(name), brief=brief, fails=True)


def slab_room(area_per_metre: _Measure) -> Verdict:
    def applies(v: Values, units: str) -> Any:
        return _exceeds(area_per_metre(v), v["h"], _in_slab(stock_for(units)))

    return Verdict(applies, NO_SLAB_BARS, fails=True)


def column_room(area: _Measure, girth: _Measure, least_count: Callable[[Values], int]) -> Verdict:
    def applies(v: Values, units: str) -> Any:
        steps = _in_column(stock_for(units), least_count(v))
        return _exceeds(area(v), girth(v) - 8 * STIRRUP, steps)

    return Verdict(applies, NO_COLUMN_BARS, brief="No single ring of bars gives As.", fails=True)


def given_bars_fit(name: str, width: _Measure) -> Verdict:
    """For a check, which knows only the area: whether any bars could give it, in three rows."""

    def applies(v: Values, units: str) -> Any:
        if name not in v:
            return False
        inside = width(v) - 2 * (_COVER + STIRRUP)
        most_in_a_row: Any = 0.0
        for size in stock_for(units).beam:
            gap = _clear_gap(size)
            count = np.floor((inside + gap + _SLACK) / (size + gap))
            most_in_a_row = np.maximum(most_in_a_row, count * bars.bar_area(size))
        return v[name] > 3 * most_in_a_row * (1 + _SLACK)

    brief = f"THE BARS CANNOT FIT: {name} is too much for this width"
    return Verdict(
        applies,
        f"{brief}, even in three rows inside the stirrups. Widen the section.",
        brief=f"{brief}.",
        fails=True,
    )
