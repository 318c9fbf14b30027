"""The ticks of a chart of points. Each run of a row is graduated like any other scale."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Range, Values
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.numerals import decimal_text, number_text
from nomograms._engine.chart.tally import POINTS, TOTAL, Row, Run
from nomograms._engine.chart.terms import Term
from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.arc_table import SAME_PLACE_MM
from nomograms._engine.engraving.drawing import Drawing, Landmark, Scale
from nomograms._engine.engraving.engraver import ScaleEngraver, spacing_of_ticks
from nomograms._engine.engraving.graduation import TICK_GAP_MM
from nomograms._engine.engraving.ticks import FINE, MAJOR, MIDDLE, MINOR, Division
from nomograms._engine.layout.carriers import Carrier, stack
from nomograms._engine.layout.page import Page
from nomograms._engine.layout.rows import Line, PlacedRow

_FINEST_MM = 0.6  # between ticks, next to a fold
_OVERRUN_MM = 3.5  # how far past the total a result may run on, to end on a round tick


class DrawnRow(NamedTuple):
    """A scale for each of the row's lines, and as many again if it has a second unit."""

    placed: PlacedRow
    scales: list[Scale]
    seconds: list[Scale]

    @property
    def variable(self) -> str:
        return self.placed.row.variable

    @property
    def when(self) -> Mapping[str, float]:
        return self.placed.row.when


@dataclass(frozen=True, eq=False, kw_only=True)
class RowDrawing(Drawing):
    points: DrawnRow
    inputs: Sequence[DrawnRow]
    total: DrawnRow
    results: Sequence[DrawnRow]

    @property
    def rows(self) -> list[DrawnRow]:
        return [self.points, *self.inputs, self.total, *self.results]

    def span(self, variable: str) -> Range:
        """The values that some row of `variable` shows, or for which it names a row."""
        values = [row.when[variable] for row in self.inputs if variable in row.when]
        for scale in self.scales:
            if scale.variable == variable:
                values += (scale.fractions or scale).values[[0, -1]].tolist()
        return min(values), max(values)


def engrave_rows(placed: Sequence[PlacedRow], domain: Domain, page: Page) -> RowDrawing:
    rows: list[DrawnRow] = []
    landmarks = []
    for placed_row in placed:
        row = placed_row.row
        drawn = DrawnRow(placed_row, [], [])
        earlier = sum(len(above.scales) for above in rows if above.variable == row.variable)
        for index, line in enumerate(placed_row.lines):
            number = earlier + index + 1
            carrier = f"{row.variable}#{number}" if number > 1 else row.variable
            engraver = _LineEngraver(carrier, placed_row, line, domain, page)
            drawn.scales.append(engraver.engrave(row, line.run))
            landmarks += engraver.marks(drawn.scales[-1])
            if second := row.second:
                drawn.seconds.append(engraver.engrave(second, line.run and second.runs[index]))
        rows.append(drawn)
    total = [row.variable for row in rows].index(TOTAL)
    return RowDrawing(
        scales=[scale for row in rows for scale in (*row.scales, *row.seconds)],
        fields=(),
        pivots=(),
        alignments=(),
        landmarks=landmarks,
        points=rows[0],
        inputs=rows[1:total],
        total=rows[total],
        results=rows[total + 1 :],
    )


class _LineEngraver:
    def __init__(
        self, carrier: str, placed: PlacedRow, line: Line, domain: Domain, page: Page
    ) -> None:
        self._carrier, self._placed, self._domain, self._page = carrier, placed, domain, page
        self._origin = complex(placed.box.left, line.y)

    def engrave(self, row: Row, run: Run | None) -> Scale:
        variable = self._domain.chart.variables[row.variable]
        if run:
            scale = self._out_to_reach(self._graduated(row, run), row, run)
        else:
            values = np.array(row.values)
            labels = [variable.label_of(value) for value in values]
            feet, ranks = self._feet(row, values), np.full(len(values), MAJOR)
            scale = Scale(self._carrier, row.variable, values, feet, ranks, tuple(labels), feet)
        ends = scale.feet[[scale.feet.real.argmin(), scale.feet.real.argmax()]]
        falls = scale.feet[-1].real < scale.feet[0].real
        return replace(
            scale, labels=_shared_labels(scale, variable), line=ends[::-1] if falls else ends
        )

    def marks(self, scale: Scale) -> list[Landmark]:
        landmarks, (low, high) = [], scale.values[[0, -1]]
        for mark in self._domain.chart.marks:
            is_on = isinstance(mark.value, float) and low <= mark.value <= high
            if mark.variable == scale.variable and is_on:
                foot = self._feet(self._placed.row, np.array([mark.value]))
                landmarks.append(Landmark(self._carrier, mark.text, foot))
        return landmarks

    def _feet(self, row: Row, values: Array) -> Array:
        points = row.points.evaluate({row.variable: values})
        return np.asarray(self._origin + self._placed.mm_per_point * points)

    def _graduated(self, row: Row, run: Run) -> Scale:
        """Near certainty, a probability takes the round values of its complement: 0.95, 0.98."""
        chart, (low, high) = self._domain.chart, run.span
        variable = chart.variables[row.variable]
        if not run.certain or row.variable in chart.ticks or variable.rounds:
            return self._engraved(row, run.span)
        half = run.certain / 2

        def of_complement(value: Array) -> Array:
            return np.asarray(row.points.function(run.certain - value))

        complement = row._replace(points=Term((row.variable,), of_complement))
        upper = self._engraved(complement, (run.certain - high, run.certain - max(low, half)))
        ticks = []
        for value, rank, label in reversed(_ticks_of(upper)):
            turned = Decimal(run.certain) - Decimal(f"{value:.12g}")
            ticks.append(Division(float(turned), rank, label and decimal_text(turned)))
        if low < half:
            lower = _ticks_of(self._engraved(row, (low, half)))
            below = [tick for tick in lower if tick.value < half]
            ticks = [*below, _numbered(half), *(tick for tick in ticks if tick.value > half)]
        return self._with_ticks(upper, row, self._thinned(ticks, row))

    def _thinned(self, ticks: list[Division], row: Row) -> list[Division]:
        """A decade may be too short for any usual step. It then keeps every other tick."""
        gaps = np.abs(np.diff(self._feet(row, np.array([tick.value for tick in ticks]))))
        anchors = [index for index, tick in enumerate(ticks[1:-1], 1) if tick.label]
        kept = ticks[:1]
        for start, stop in pairwise([0, *anchors, len(ticks) - 1]):
            stride = 2 if gaps[start:stop].min() < TICK_GAP_MM[0] else 1
            kept += [*ticks[start + stride : stop : stride], ticks[stop]]
        return kept

    def _engraved(self, row: Row, span: Range) -> Scale:
        """It may run on past the span, in a straight line, to end on a round tick."""
        name, ends = row.variable, np.array(span)
        inside = ends + 1e-4 * (ends[::-1] - ends)
        slopes = (self._feet(row, ends) - self._feet(row, inside)).real / (ends - inside)

        def locus(values: Values) -> Array:
            within = np.clip(values[name], *span)
            beyond = values[name] - within
            x = self._feet(row, within).real + beyond * np.where(beyond < 0, *slopes)
            return stack(x, self._origin.imag, 1)

        domain = copy(self._domain)
        domain.ranges = domain.extents = {name: span}
        spacing = spacing_of_ticks(self._page.zoom, self._page.numerals)
        if name not in (POINTS, TOTAL):  # numbers that stand side by side need more room
            spacing = spacing._replace(between_labels=1.15 * spacing.between_labels)
        carrier = Carrier("scale", {name: locus})
        return ScaleEngraver(self._carrier, carrier, np.eye(3), domain, name).engrave(spacing)

    def _with_ticks(self, scale: Scale, row: Row, ticks: Sequence[Division]) -> Scale:
        values, ranks, labels = zip(*sorted(ticks), strict=True)
        feet = self._feet(row, np.array(values))
        return replace(
            scale, values=np.array(values), feet=feet, ranks=np.array(ranks), labels=labels
        )

    def _cut_to_run(self, ticks: list[Division], row: Row, run: Run) -> list[Division]:
        """An input ends with its range. A result keeps the round ticks past it that have room."""
        box, (low, high) = self._placed.box, run.span
        is_result = self._placed.row.variable in self._domain.chart.advertised
        slack = 1e-9 * (high - low)
        least = -np.inf if is_result and run.reach[0] == low else low - slack
        most = np.inf if is_result and run.reach[1] == high else high + slack
        xs = self._feet(row, np.array([tick.value for tick in ticks])).real
        ticks = [
            tick
            for tick, x in zip(ticks, xs, strict=True)
            if least <= tick.value <= most and box.left - _OVERRUN_MM < x < box.right + _OVERRUN_MM
        ]
        if not ticks or ticks[0].value > low + slack:
            ticks.insert(0, _numbered(low))
        if ticks[-1].value < high - slack:
            ticks.append(_numbered(high))
        return ticks

    def _out_to_reach(self, scale: Scale, row: Row, run: Run) -> Scale:
        """With its ends numbered, its tails, and a bare tick at each end of its reach."""
        if scale.bands:
            return scale
        ticks = self._cut_to_run(_ticks_of(scale), row, run)
        for _ in ("top", "foot"):
            last = ticks[-1]
            is_odd = number_text(last.value, 4) != number_text(last.value, 3)
            if is_odd and row.variable not in self._domain.chart.inputs:
                ticks[-1] = last._replace(label="")  # nobody asked for this end
            elif not last.label and np.isclose(last.value, run.span, rtol=1e-9, atol=0).any():
                ticks[-1] = _numbered(last.value)
            if len(ticks) > 3 and not scale.fractions:
                ticks[-1:-1] = self._towards_fold(row, *(tick.value for tick in ticks[-3:]))
            ticks.reverse()
        for tail in run.tails:
            is_outermost = not min(*run.tails, *run.span) < tail < max(*run.tails, *run.span)
            ticks.append(_numbered(tail) if is_outermost else Division(tail, MIDDLE))
        for end, reach in zip(run.span, run.reach, strict=True):
            if reach != end:
                ticks.append(Division(reach, MINOR))
        fractions = scale.fractions and self._out_to_reach(scale.fractions, row, run)
        return replace(self._with_ticks(scale, row, ticks), fractions=fractions)

    def _towards_fold(self, row: Row, before: float, last: float, end: float) -> list[Division]:
        """Where a row closes up, its ticks keep their step while they can be told apart."""
        count = min(round((end - last) / (last - before)), 12)
        values = last + (last - before) * np.arange(max(count, 1))
        feet = self._feet(row, np.r_[values, end])
        has_room = (
            np.minimum(np.abs(np.diff(feet[:-1])), np.abs(feet[1:-1] - feet[-1])) > _FINEST_MM
        )
        kept = values[1:][np.logical_and.accumulate(has_room)]
        return [Division(float(f"{value:.12g}"), FINE) for value in kept]


def _ticks_of(scale: Scale) -> list[Division]:
    return [*map(Division, scale.values.tolist(), scale.ranks.tolist(), scale.labels)]


def _numbered(value: float) -> Division:
    return Division(value, MINOR, number_text(value, 5))


def _shared_labels(scale: Scale, variable: Variable) -> tuple[str, ...]:
    """Ticks at one place have one label: a list of choices, or a range of numbers."""
    labels = list(map(variable.label_in_notation, scale.values, scale.labels))
    is_level = np.abs(scale.feet[:, None] - scale.feet) < SAME_PLACE_MM
    for tick in np.flatnonzero(is_level.sum(axis=1) > 1):
        level = np.flatnonzero(is_level[tick])
        texts = [scale.labels[index] or number_text(scale.values[index], 5) for index in level]
        if not variable.choices and np.ptp(scale.values[level]) < 0.005 * np.ptp(scale.values):
            continue  # an odd end, next to a round tick
        if tick != level[0]:
            labels[tick] = ""
        elif variable.choices or np.ptp(level) >= len(level):
            labels[tick] = ", ".join(texts)
        else:
            labels[tick] = f"{texts[0]} to {texts[-1]}"
    return tuple(labels)
