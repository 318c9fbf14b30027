"""A chart laid out on one size of paper: the engine's front door."""

from collections.abc import Mapping
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import cached_property
from math import isclose

import numpy as np

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.markup import listed
from nomograms._engine.engraving.drawing import Drawing
from nomograms._engine.engraving.engraver import Engraver
from nomograms._engine.examples import suited
from nomograms._engine.layout.card import divide_card
from nomograms._engine.layout.forms import skeletons
from nomograms._engine.layout.page import Box, Page, divide
from nomograms._engine.layout.paper import A4, Paper
from nomograms._engine.layout.plan import plan
from nomograms._engine.layout.poster import divide_poster
from nomograms._engine.layout.search import Choice, Layout, adjust, recall, rises, search
from nomograms._engine.reading.accuracy import IDEAL_MAX, Accuracy, ideal_trial, measure
from nomograms._engine.reading.reader import Reader
from nomograms._engine.reading.working import Working, work
from nomograms._support.errors import InputError, unknown_name

# The search that measures a weave may find a little more than the one that chose it.
_SAFELY_WITHIN = 0.96 * IDEAL_MAX
# The first-order error from which a reading by hand may miss its limits.
_AT_RISK = 0.0072
STYLES = ("engraved", "colour", "poster")


def require_style(style: str) -> None:
    if style not in STYLES:
        raise unknown_name("style", style, STYLES)


def require_desk_style(style: str, what: str) -> None:
    """A route is worked and measured on the engraved ticks, which a poster does not have."""
    require_style(style)
    if style == "poster":
        raise InputError(
            f"{what} is for the desk. Use the style colour, or draw one plate as a poster."
        )


class Figure:
    """The layout is searched at once; graduation and measurement wait until they are needed."""

    def __init__(
        self,
        chart: Chart,
        paper: Paper = A4,
        kept: Choice | None = None,
        *,
        rebuilt: bool = False,
        vouched: bool = False,
        effort: int = 1,
    ) -> None:
        """`kept` is an earlier search's outcome on A4, for a slightly other chart if `rebuilt`.

        A `vouched` figure is known to read well as it is first drawn, so no weave is tried.
        """
        if paper.is_card:  # too small for the book's limits, it states its error instead
            chart = replace(chart, is_promised=False)
        self.chart, self._vouched, self._effort = chart, vouched, effort
        self.style = "engraved"
        self.domain = Domain(chart)
        # Only the skeletons that are needed are built, as each pivot's span takes a search.
        self._skeletons = skeletons(self.domain, [kept.variant] if kept else [])
        some = next(iter(self._skeletons.values()))
        moves = plan(some.roles, some.alignments, chart.inputs)
        has_field = any(role.kind == "field" for role in some.roles.values())
        self._key_rows = sum(max(len(move.lines), 1) for move in moves) + has_field
        self._roles, self._moves = some.roles, moves
        self.page = self._divide(paper)
        self.layout = self._lay_out(kept, rebuilt)
        self._require_directions()

    def _require_directions(self) -> None:
        wanted = self.chart.directions
        upright = (
            np.array([[0, -1, 0], [1, 0, 0], [0, 0, 1]]) if self.chart.horizontal else np.eye(3)
        )
        placed = {name: upright @ matrix for name, matrix in self.layout.matrices.items()}
        found = set(rises(self.layout.skeleton, placed, self.domain))
        if found != set(wanted.items()):
            raise InputError(
                f"the direction of {listed(wanted)} cannot be kept. A direction suits a scale, and "
                "some follow from the others and from the positions. Leave some out."
            )

    def redrawn(self, style: str, paper: Paper | None = None) -> "Figure":
        """The same construction in another style, or on paper of about the same shape."""
        require_style(style)
        paper = paper or self.page.paper
        if (style, paper) == (self.style, self.page.paper):
            return self
        twin = copy(self)
        twin.style = style
        twin.page = twin._divide(paper)
        if twin.page != self.page:
            for name in ("_engraver", "drawing", "reader", "accuracy", "examples"):
                vars(twin).pop(name, None)
            twin._vouched = False
            twin.layout = twin._stretched(self.layout)
        return twin

    def _divide(self, paper: Paper) -> Page:
        if self.style == "poster":
            return divide_poster(paper, self.chart, self._key_rows)
        if paper.is_card:
            return divide_card(paper, self.chart, self._roles, self._moves)
        return divide(paper, self.chart, self._key_rows)

    def _room(self, paper: Paper) -> tuple[Domain, Box, float]:
        page = self.page if paper == self.page.paper else self._divide(paper)
        return self.domain, page.scales, page.zoom

    def _lay_out(self, kept: Choice | None, rebuilt: bool) -> Layout:
        """The construction is settled on A4, so that a handout matches the wall."""
        here = usual = self._room(self.page.paper)
        if kept or not self.page.is_landscape:
            with suppress(InputError):  # its words leave no room on A4
                usual = self._room(A4)
        layout = recall(kept, self._skeletons, *usual) if kept else None
        if kept and layout and rebuilt:
            layout = self._suited(layout, kept, usual)
        elif kept and layout and not isclose(layout.error, kept.error, rel_tol=0.1):
            layout = None  # the chart has changed since
        if not layout:
            every = skeletons(self.domain) if kept else self._skeletons
            layout = search(every, *usual, self._effort)
        return layout if usual == here else self._stretched(layout)

    def _stretched(self, layout: Layout) -> Layout:
        here = self._room(self.page.paper)
        own = {layout.choice.variant: layout.skeleton}
        layout = recall(layout.choice, own, *here) or search(own, *here)
        is_unlike_a4 = self.page.is_landscape or self.page.paper.is_card
        return adjust(layout, *here) if is_unlike_a4 else layout

    def _suited(self, layout: Layout, kept: Choice, room: tuple[Domain, Box, float]) -> Layout:
        """A kept layout for other fixed values: another construction only if accuracy needs it."""
        layout = adjust(layout, *room)
        if layout.error <= max(_AT_RISK, 1.01 * kept.error):
            return layout
        fresh = search(skeletons(self.domain), *room)
        return fresh if fresh.cost < layout.cost and fresh.error < 0.98 * layout.error else layout

    @cached_property
    def _engraver(self) -> Engraver:
        return Engraver(self.layout, self.domain, self.page.zoom, self.page.numerals)

    @cached_property
    def drawing(self) -> Drawing:
        usual = self._engraver.drawing()
        return usual if self._vouched or not usual.fields else self.respace_curves(usual)

    def respace_curves(self, drawing: Drawing) -> Drawing:
        """Try other steps in the fields, if thinning has left a gap that reads badly."""
        least = ideal_trial(Reader(drawing), self.domain)
        for openness in (1.6, 0.7, 2.4, 1.25, 0.45):
            if least <= (False, _SAFELY_WITHIN):
                break
            with suppress(InputError):  # too coarse a weave leaves no curves
                other = self._engraver.drawing(openness)
                if (faults := ideal_trial(Reader(other), self.domain)) < least:
                    drawing, least = other, faults
        return drawing

    @cached_property
    def reader(self) -> Reader:
        return Reader(self.drawing)

    @cached_property
    def accuracy(self) -> list[Accuracy]:
        return measure(self.reader, self.domain)

    @cached_property
    def examples(self) -> list[Mapping[str, float]]:
        """The chart's examples, as the sheet prints them."""
        if not self.chart.examples_may_move:
            return list(self.chart.examples)
        return [
            suited(own, self.domain, self.page.scales, self.work) for own in self.chart.examples
        ]

    def work(self, given: Mapping[str, float]) -> Working:
        return work(self.reader, self.domain, given)
