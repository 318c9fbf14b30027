"""A chart of points on one size of paper. It is measured, worked and lettered like any figure."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Range
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.tally import Tally
from nomograms._engine.engraving.rows import RowDrawing, engrave_rows
from nomograms._engine.figure import Figure, require_style
from nomograms._engine.layout.paper import A4, Paper
from nomograms._engine.layout.rows import place_rows, with_columns
from nomograms._engine.reading.adding import Adder
from nomograms._engine.reading.working import Working
from nomograms._support.errors import InputError

_KEY_ROWS = 4


class Scored(NamedTuple):
    foot: complex
    points: float


class _TallyDomain(Domain):
    def _result_ranges(self) -> dict[str, Range]:
        """The ends of the rows give them, where a search among 20 inputs would fall short."""
        assert self.chart.tally
        return dict(self.chart.tally.ranges)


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

    def redrawn(self, style: str, paper: Paper | None = None) -> Figure:
        require_style(style)
        paper = paper or self.page.paper
        is_same = (style, paper) == (self.style, self.page.paper)
        return self if is_same else PointsFigure(self.chart, paper, style)

    def with_room_for(self, examples: int) -> Figure:
        chart = replace(self.chart, examples=[{}] * examples)
        return PointsFigure(chart, self.page.paper, self.style)

    def work(self, given: Mapping[str, float]) -> Working:
        """A folded row may give a second value of its input, but never of anything else."""
        working = super().work(given)
        inputs = working.other.keys() & self.chart.inputs
        return working._replace(other={name: working.other[name] for name in inputs})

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
