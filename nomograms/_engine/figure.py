"""A chart laid out on one size of paper: the engine's front door."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.domain import Domain
from nomograms._engine.engraving.drawing import Drawing
from nomograms._engine.engraving.engraver import Engraver
from nomograms._engine.layout.forms import skeletons
from nomograms._engine.layout.page import Box, divide
from nomograms._engine.layout.paper import A4, Paper
from nomograms._engine.layout.plan import plan
from nomograms._engine.layout.search import AS_GOOD, Choice, Layout, recall, refine, search
from nomograms._engine.layout.skeleton import Skeleton
from nomograms._engine.reading.accuracy import IDEAL_MAX, Accuracy, ideal_trial, measure
from nomograms._engine.reading.reader import Reader
from nomograms._engine.reading.working import Working, work
from nomograms._support.errors import InputError

# The search that measures a weave may find a little more than the one that chose it.
_SAFELY_WITHIN = 0.96 * IDEAL_MAX


class Figure:
    """The layout is searched at once; graduation and measurement wait until they are needed."""

    def __init__(
        self, chart: Chart, paper: Paper = A4, kept: Sequence[Choice] = (), *, vouched: bool = False
    ) -> None:
        """`kept` are outcomes of earlier searches, which shorten this one. The first is A4's.

        A `vouched` figure is known to read well as it is first drawn, so no weave is tried.
        """
        self.chart, self.kept, self._vouched = chart, kept, vouched
        self.domain = Domain(chart)
        # Only the skeletons that are needed are built, as each pivot's span takes a search.
        likely = skeletons(self.domain, {choice.variant for choice in kept[:1]})
        some = next(iter(likely.values()))
        moves = plan(some.roles, some.alignments, chart.inputs)
        has_field = any(role.kind == "field" for role in some.roles.values())
        key_rows = sum(max(len(move.lines), 1) for move in moves) + has_field
        self.page = divide(paper, chart, key_rows)
        self.layout = self._from_kept(likely) or search(
            skeletons(self.domain) if kept else likely, *self._room
        )

    @property
    def _room(self) -> tuple[Domain, Box, float]:
        return self.domain, self.page.scales, self.page.zoom

    def _from_kept(self, built: dict[int, Skeleton]) -> Layout | None:
        if not (kept := self.kept):
            return None
        on_a4 = self.page.paper == A4
        if on_a4 and (recalled := recall(kept[0], built, *self._room)):
            return recalled
        if others := {choice.variant for choice in kept} - set(built):
            built = built | skeletons(self.domain, others)
        layout = refine(kept, built, *self._room)
        # Worse than any that was kept, it is in unknown ground. On other paper costs differ anyway.
        worst = max(choice.cost for choice in kept) + AS_GOOD
        return None if layout and on_a4 and layout.choice.cost > worst else layout

    @cached_property
    def _engraver(self) -> Engraver:
        return Engraver(self.layout, self.domain, self.page.zoom)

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

    def work(self, given: Mapping[str, float]) -> Working:
        return work(self.reader, self.domain, given)
