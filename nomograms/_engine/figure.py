"""A chart laid out on one size of paper: the engine's front door.

A figure divides its page and settles its layout at once. Its drawing, reader, accuracy and examples
follow from the layout, each when it is first asked for.
"""

from collections.abc import Mapping
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import product
from math import isclose
from typing import NamedTuple

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.markup import listed
from nomograms._engine.engraving.drawing import Drawing
from nomograms._engine.engraving.engraver import Engraver
from nomograms._engine.examples import suited
from nomograms._engine.layout.card import divide_card
from nomograms._engine.layout.fitting import keeps_directions, squeeze_onto
from nomograms._engine.layout.forms import skeletons
from nomograms._engine.layout.page import Page, divide
from nomograms._engine.layout.paper import A4, Paper
from nomograms._engine.layout.plan import plan
from nomograms._engine.layout.poster import divide_poster
from nomograms._engine.layout.search import Choice, Layout, adjust, recall, search
from nomograms._engine.layout.skeleton import Matrices, Skeleton
from nomograms._engine.reading.accuracy import IDEAL_MAX, Accuracy, ideal_trial, measure
from nomograms._engine.reading.reader import Reader
from nomograms._engine.reading.witness import may_mislead, witness_of
from nomograms._engine.reading.working import Working, work
from nomograms._support.errors import InputError, unknown_name

# The search that measures a drawing may find a little more than the one that chose it.
_SAFELY_WITHIN = 0.96 * IDEAL_MAX
# How openly a field's curves are spaced, against the usual, in the order in which they are tried.
_OTHER_OPENNESSES = (1.6, 0.7, 2.4, 1.25, 0.45)
# Then with more and closer curves at bends, which only a grave error is worth.
_OPENNESSES_AT_BENDS = (1.0, 0.7, 0.45)
_WORTH_CROWDING = 2 * IDEAL_MAX
_PAST_MENDING = 0.04  # a field that errs so much on average has no mere gap
_MOST_ENGRAVINGS = 3
# The first-order error from which a reading by hand may miss its limits.
_AT_RISK = 0.0072
# A figure's cached properties, all of which depend on its page.
_CACHED = ("_engraving", "drawing", "reader", "accuracy", "witness", "examples")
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


class _Engraving(NamedTuple):
    matrices: Matrices
    drawing: Drawing


class Figure:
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

        A `vouched` figure is known to read well as it is first drawn, so no other spacing of its
        curves is tried. `effort` is that of the search, if one is needed.
        """
        if paper.is_card:  # too small for the book's limits, it states its error instead
            positions = {**chart.positions, **chart.card_positions}
            chart = replace(chart, is_promised=False, positions=positions)
        self.chart = chart
        self.style = "engraved"
        self.domain = Domain(chart)
        self._vouched = vouched
        # Only the skeletons that are needed are built, as each pivot's span takes a search.
        variants = skeletons(self.domain, [kept.variant] if kept else [])
        # The page needs only the length of the key, for which any variant will do.
        skeleton = next(iter(variants.values()))
        self._roles = skeleton.roles
        self._moves = plan(self._roles, skeleton.alignments, chart.inputs)
        self.page = self._divide(paper)

        home = self._home_page(is_kept=bool(kept))
        layout = self._recalled(kept, variants, home, rebuilt) if kept else None
        if not layout:
            every_variant = skeletons(self.domain) if kept else variants
            layout = search(every_variant, self.domain, home, effort)
        is_at_home = (home.scales, home.zoom) == (self.page.scales, self.page.zoom)
        self.layout = layout if is_at_home else self._stretched(layout)
        self._require_directions()

    def _require_directions(self) -> None:
        if not keeps_directions(self.layout.skeleton, self.layout.matrices, self.domain):
            raise InputError(
                f"the direction of {listed(self.chart.directions)} cannot be kept. A direction "
                "suits a scale, and some follow from the others and from the positions. "
                "Leave some out."
            )

    def redrawn(self, style: str, paper: Paper | None = None) -> "Figure":
        """The same construction in another style, or on paper of about the same shape."""
        require_style(style)
        paper = paper or self.page.paper
        if (style, paper) == (self.style, self.page.paper):
            return self
        return self._restyled(style, paper)

    def _restyled(self, style: str, paper: Paper) -> "Figure":
        twin = copy(self)
        twin.style = style
        return twin.on_page(twin._divide(paper))

    def on_page(self, page: Page) -> "Figure":
        """The same construction, laid out and graduated for the room that `page` gives it."""
        twin = copy(self)
        twin.page = page
        if page != self.page:
            for name in _CACHED:
                vars(twin).pop(name, None)
            twin._vouched = False
            twin.layout = twin._stretched(self.layout)
        return twin

    def with_room_for(self, examples: int) -> "Figure":
        """The panel of examples needs more room, which changes the layout."""
        chart = replace(self.chart, examples=[{}] * examples, examples_may_move=False)
        return Figure(chart, self.page.paper, self.layout.choice, rebuilt=True).redrawn(self.style)

    def _divide(self, paper: Paper) -> Page:
        if self.style == "poster":
            return divide_poster(paper, self.chart, self._key_rows())
        if paper.is_card:
            return divide_card(paper, self.chart, self._roles, self._moves)
        return divide(paper, self.chart, self._key_rows())

    def _key_rows(self) -> int:
        """One for each line or double scale, and one for the legend of any fields."""
        rows = sum(max(len(move.lines), 1) for move in self._moves)
        rows += sum(abs(variable.rounds) for variable in self.chart.variables.values())
        has_field = any(role.kind == "field" for role in self._roles.values())
        return rows + 1 if has_field else rows

    def _home_page(self, is_kept: bool) -> Page:
        """Where the construction is settled: on A4, so that a handout matches the wall.

        A landscape sheet is searched for itself, unless the chart has a kept layout.
        """
        if self.page.paper == A4 or (self.page.paper.is_landscape and not is_kept):
            return self.page
        try:
            return self._divide(A4)
        except InputError:  # its words leave no room on A4
            return self.page

    def _recalled(
        self, kept: Choice, variants: Mapping[int, Skeleton], home: Page, rebuilt: bool
    ) -> Layout | None:
        """The kept layout, unless it no longer suits the chart."""
        layout = recall(kept, variants, self.domain, home)
        if not layout:
            return None
        if rebuilt:
            return self._refitted(layout, kept.error, home)
        is_chart_unchanged = isclose(layout.error, kept.error, rel_tol=0.1)
        return layout if is_chart_unchanged else None

    def _refitted(self, layout: Layout, former_error: float, home: Page) -> Layout:
        """A kept layout for other fixed values: another construction only if accuracy needs it."""
        adjusted = adjust(layout, self.domain, home)
        if adjusted.error <= max(_AT_RISK, 1.01 * former_error):
            return adjusted
        fresh = search(skeletons(self.domain), self.domain, home)
        is_better = fresh.cost < adjusted.cost and fresh.error < 0.98 * adjusted.error
        return fresh if is_better else adjusted

    def _stretched(self, layout: Layout) -> Layout:
        """A layout from another page, on this figure's."""
        domain, page = self.domain, self.page
        its_variant = {layout.choice.variant: layout.skeleton}
        recalled = recall(layout.choice, its_variant, domain, page)
        stretched = recalled or search(its_variant, domain, page)
        is_unlike_a4 = page.paper.is_landscape or page.paper.is_card
        return adjust(stretched, domain, page) if is_unlike_a4 else stretched

    @property
    def matrices(self) -> Matrices:
        """From each carrier's coordinates to the page, as it is drawn."""
        return self._engraving.matrices

    @cached_property
    def drawing(self) -> Drawing:
        return self._engraving.drawing

    @cached_property
    def _engraving(self) -> _Engraving:
        """Scales and fields run on to round values. If that takes them too far, all is squeezed."""
        page, layout = self.page, self.layout
        for _ in range(_MOST_ENGRAVINGS):
            engraver = Engraver(layout, self.domain, page.zoom, page.numerals)
            engraving = _Engraving(layout.matrices, self._well_spaced(engraver))
            squeeze = squeeze_onto(page, engraving.drawing.vertices())
            if squeeze is None:
                break
            squeezed = {name: squeeze @ matrix for name, matrix in layout.matrices.items()}
            layout = layout._replace(matrices=squeezed)
        return engraving

    def _well_spaced(self, engraver: Engraver) -> Drawing:
        """Try other steps in the fields, if thinning has left a gap that reads badly."""
        usual = engraver.drawing()
        if self._vouched or not usual.fields:
            return usual
        # A trial gives whether any reading failed, then the errors, so less is better.
        best, best_trial = usual, ideal_trial(Reader(usual), self.domain)
        others = [*product(_OTHER_OPENNESSES, [False], [False])]
        others += product(_OPENNESSES_AT_BENDS, [True], [False, True])
        for openness, follows_bends, is_even in others:
            if not best_trial.fails and best_trial.worst_error <= _SAFELY_WITHIN:
                break
            if best_trial.mean_error > _PAST_MENDING:
                break
            if follows_bends and best_trial.worst_error < _WORTH_CROWDING:
                break
            with suppress(InputError):  # too open a spacing leaves no curves
                drawing = engraver.drawing(openness, follows_bends, is_even)
                trial = ideal_trial(Reader(drawing), self.domain)
                if trial < best_trial:
                    best, best_trial = drawing, trial
        return best

    @cached_property
    def reader(self) -> Reader:
        return Reader(self.drawing)

    @cached_property
    def accuracy(self) -> list[Accuracy]:
        return measure(self.reader, self.domain)

    @cached_property
    def witness(self) -> Reader | None:
        """A reader of truer fields, for a user's chart that has some which may mislead."""
        if self.chart.is_promised or not self.drawing.fields:
            return None
        if not may_mislead(self.accuracy, self.domain):
            return None
        return witness_of(self.reader, self.layout.skeleton.carriers, self.matrices, self.domain)

    @cached_property
    def examples(self) -> list[Mapping[str, float]]:
        """The chart's examples, as the sheet prints them."""
        if not self.chart.examples_may_move:
            return list(self.chart.examples)
        box = self.page.scales
        return [suited(example, self.domain, box, self.work) for example in self.chart.examples]

    def work(self, given: Mapping[str, float]) -> Working:
        """One reading, from any variables that settle the others."""
        return work(self.reader, self.domain, given)
