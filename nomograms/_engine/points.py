"""A chart of points on one size of paper. It is measured, worked and lettered like any figure."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Range
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.tally import Tally
from nomograms._engine.engraving.rows import RowDrawing, engrave_rows
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import A4, Paper
from nomograms._engine.layout.rows import place_rows, with_columns
from nomograms._engine.reading.accuracy import Accuracy, measure
from nomograms._engine.reading.adding import Adder
from nomograms._engine.reading.working import Working, work
from nomograms._support.errors import InputError

_KEY_ROWS = 4


class Scored(NamedTuple):
    foot: complex
    points: float


class _TallyDomain(Domain):
    def _result_ranges(self) -> dict[str, Range]:
        """The ends of the rows give them, where a search among 20 inputs would fall short."""
        assert self.chart.tally
        return {name: self.chart.tally.ranges[name] for name in self.chart.results}


class PointsFigure(Figure):
    """Its rows need no search, so it has no `layout`."""

    def __init__(self, chart: Chart, paper: Paper = A4, style: str = "engraved") -> None:
        assert chart.tally
        self.chart, self.style, self.domain = chart, style, _TallyDomain(chart)
        self._roles, self._moves = {}, []
        try:
            self._place(chart.tally, paper)
        except InputError:  # the rows need the room of a long formula, which joins the small print
            self.chart = replace(chart, formula=(), notes=[*chart.notes, *chart.formula])
            self._place(chart.tally, paper)

    def _place(self, tally: Tally, paper: Paper) -> None:
        self.page = with_columns(self._divide(paper), self.chart)
        self._rows = place_rows(tally, self.chart, self.page)

    def _restyled(self, style: str, paper: Paper) -> Figure:
        return PointsFigure(self.chart, paper, style)

    def with_room_for(self, examples: int) -> Figure:
        chart = replace(self.chart, examples=[{}] * examples)
        return PointsFigure(chart, self.page.paper, self.style)

    def work(self, given: Mapping[str, float]) -> Working:
        """A result that is off its scale is left out, so long as another can be read."""
        reader, domain, limits = self.reader, self.domain, self.chart.limits
        if limits and set(given) == set(self.chart.inputs):
            exact = domain.exact(given)
            off = {name for name, (low, high) in limits.items() if not low <= exact[name] <= high}
            if 0 < len(off) < len(self.drawing.results):
                reader, domain = self._without(off)
        working = work(reader, domain, given)
        # A folded row may give a second value of its input, but never of anything else.
        inputs = working.other.keys() & self.chart.inputs
        return working._replace(other={name: working.other[name] for name in inputs})

    @cached_property
    def accuracy(self) -> list[Accuracy]:
        """Each result is measured over all its scale, wherever the others may be cut short."""
        if not self.chart.limits:
            return measure(self.reader, self.domain)
        names = [row.variable for row in self.drawing.results]
        accuracies = []
        for name in names:
            accuracies += measure(*self._without(set(names) - {name}))
        return accuracies

    def _without(self, results: Collection[str]) -> tuple[Adder, Domain]:
        """A reader and a domain that know nothing of some results."""
        chart, kept = self.chart, []
        gone = set(results)
        for row in self.drawing.results:
            if row.variable in results:
                gone.update(scale.variable for scale in row.seconds)
            else:
                kept.append(row)
        chart = replace(
            chart,
            results={name: part for name, part in chart.results.items() if name not in gone},
            limits={name: span for name, span in chart.limits.items() if name not in gone},
        )
        return Adder(replace(self.drawing, results=kept)), _TallyDomain(chart)

    def scored(self, working: Working) -> dict[str, Scored]:
        """For each input of a reading, where it stands on its row, and its points."""
        (ticks,) = self.drawing.points.scales
        scored = {}
        for row in self.drawing.inputs:
            for scale in row.scales:
                if foot := working.points.get(scale.carrier):
                    points = float(np.interp(foot.real, ticks.feet.real, ticks.values))
                    scored[row.variable] = Scored(foot, points)
        # To a tenth, each rounded up or down so that they still add up.
        exact = 10 * np.array([points for _, points in scored.values()])
        tenths = np.floor(exact + 1e-6)
        tenths[np.argsort(tenths - exact)[: round(exact.sum() - tenths.sum())]] += 1
        return {
            name: Scored(foot, float(tenth / 10))
            for (name, (foot, _)), tenth in zip(scored.items(), tenths, strict=True)
        }

    def _key_rows(self) -> int:
        return _KEY_ROWS + super()._key_rows()

    @cached_property
    def drawing(self) -> RowDrawing:
        return engrave_rows(self._rows, self.domain, self.page)

    @cached_property
    def reader(self) -> Adder:
        return Adder(self.drawing)
