"""Lay out the forms that fit, and keep the one that reads best.

A form is judged up to three times, each dearer and truer than the last: by its promise, from the
graduation of its result alone; by its score, from the error that its layout foresees; and by
measuring its drawing. The cheap judgements set the order, so that the first to be measured
usually passes. In all three, a form that gives a reader more trouble must read better.
"""

from bisect import insort
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeAlias

import numpy as np

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.domain import yardstick_in_unit
from nomograms._engine.figure import Figure
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.paper import A4, Paper
from nomograms._engine.reading.accuracy import HAND_RMS
from nomograms._equations.charting.advice import no_form, no_spacing
from nomograms._equations.charting.attempt import Attempt
from nomograms._equations.forms.fit import Fit
from nomograms._equations.forms.kinds import Balance, Form, is_parallel
from nomograms._equations.forms.search import candidates
from nomograms._equations.forms.spacings import spacing_of, straight_scales
from nomograms._equations.forms.stated import Stated
from nomograms._equations.study.relation import Relation
from nomograms._support.errors import InputError

Declare: TypeAlias = Callable[[Form], Chart]

HANDICAP = 1.25  # a form that is one line more trouble must read better by this factor
_LAYOUTS = 6  # tried from each batch of forms; one takes about a twentieth of a second
_SCALE_MM = 200
_HOPELESS = 3 * HAND_RMS  # such a layout is measured only if no other will do
_LAST_TRIES = 2
_REGULAR = 0.3  # the trouble, in lines, that an even or a logarithmic scale saves
_APPROXIMATE = 2  # the trouble, in lines, of a fit that misses the limits


def choose(
    relation: Relation, asked: Stated | str | None, declare: Declare, paper: Paper
) -> Attempt:
    """The best chart, in the steps or the layout that the user has `asked` for, if any."""
    if paper != A4 and paper.width <= paper.height:
        # The form that suits A4 is kept if it will do, so that a chart looks alike on all papers.
        with suppress(InputError):
            on_a4 = _Contest(relation, declare, A4).winner(asked)
            if moved := _moved_to(paper, on_a4):
                return moved
    return _Contest(relation, declare, paper).winner(asked)


def _moved_to(paper: Paper, on_a4: Attempt) -> Attempt | None:
    """The same construction on other paper, if it read well on A4 and reads as well there."""
    figure = on_a4.figure
    if not (figure.layout.error <= _HOPELESS and (on_a4.worst.passed or on_a4.is_fair)):
        return None
    moved = Attempt(on_a4.form, Figure(figure.chart, paper, figure.layout.choice))
    is_as_good = moved.worst.passed or (not on_a4.worst.passed and moved.is_fair)
    return moved if is_as_good else None


@contextmanager
def noting(refusals: list[InputError]) -> Iterator[None]:
    """A refusal ends one attempt and not the search. It is kept in case nothing else serves."""
    try:
        yield
    except InputError as refusal:
        refusals.append(refusal)


class _Contest:
    """The search for one relation's best chart on one paper."""

    def __init__(self, relation: Relation, declare: Declare, paper: Paper) -> None:
        self._relation, self._declare, self._paper = relation, declare, paper
        self._measured: list[Attempt] = []
        self._hopeless: list[Attempt] = []
        self._refusals: list[InputError] = []

    def winner(self, asked: Stated | str | None) -> Attempt:
        """The first chart that meets the limits, or else the one that reads best."""
        layout = asked if isinstance(asked, str) else None
        batches: Iterable[list[Form]]
        if isinstance(asked, Stated):
            batches = [[asked]]
        else:
            batches = candidates(self._relation, layout, self._is_content)
        for batch in batches:
            if faultless := self._measure(batch):
                return faultless
            if self._needs_no_more():
                break
        # The foreseen error is a mean, which one corner can spoil, as 0/0 does in a quotient.
        if not any(tried.is_usable and not tried.worst.unreadable for tried in self._measured):
            self._measure_hopeless()
        if self._measured:
            return min(self._measured, key=_rank)
        if self._refusals:
            raise self._refusals[0]
        if self._relation.spacings:
            raise InputError(no_spacing(self._relation, layout))
        raise InputError(no_form(self._relation, layout))

    def _is_content(self) -> bool:
        """Whether a fit, a network or a carried number could be no gain."""
        return any(
            attempt.is_fair and not attempt.figure.drawing.fields for attempt in self._measured
        )

    def _needs_no_more(self) -> bool:
        """An odd tick is no reason to turn to a lesser form, nor is a near miss in the plainest."""
        return any(
            attempt.excess <= 1 or (attempt.is_fair and is_parallel(attempt.form))
            for attempt in self._measured
        )

    def _measure(self, batch: list[Form]) -> Attempt | None:
        """The first that has no fault. Those before it are kept, in case there is none."""
        for attempt in self._best_first(batch):
            if attempt.figure.layout.error > _HOPELESS:
                self._hopeless.append(attempt)
                continue
            with noting(self._refusals):
                attempt.require_wishes()
                if attempt.excess <= 1 and attempt.is_evenly_ticked:
                    return attempt
                self._measured.append(attempt)
        return None

    def _measure_hopeless(self) -> None:
        for attempt in sorted(self._hopeless, key=_score)[:_LAST_TRIES]:
            with noting(self._refusals):
                attempt.require_wishes()
                is_usable = attempt.is_usable  # first, as measuring may refuse it
                self._measured.append(attempt)
                if is_usable:
                    return

    def _best_first(self, batch: list[Form]) -> Iterator[Attempt]:
        """In order of score. A form is laid out only once it might be the next best."""
        promised = [(promise_of(form, self._relation), form) for form in batch]
        promised.sort(key=lambda pair: pair[0])
        laid_out: list[Attempt] = []
        for promise, form in promised[:_LAYOUTS]:
            while laid_out and _score(laid_out[0]) <= promise:
                yield laid_out.pop(0)
            with noting(self._refusals):
                attempt = Attempt(form, Figure(self._declare(form), self._paper))
                insort(laid_out, attempt, key=_score)
        yield from laid_out


def promise_of(form: Form, relation: Relation) -> float:
    """About the best score that a form could reach, from the graduation of its result alone."""
    if not isinstance(form, Balance) or len(form.answer.ranges) > 1:
        return 0.0  # the result has no straight scale to judge by
    results = relation.span.at(np.linspace(0.02, 0.98, 25))
    yardstick = relation.error_base(results)
    if relation.in_unit:
        yardstick = yardstick_in_unit(relation.span.ends, results)
    nudged = results + 1e-4 * yardstick
    after, before = form.answer({relation.result: np.array([nudged, results])})
    mm_for_whole_result = np.abs(after - before) / 1e-4 / form.answer.spread * _SCALE_MM
    error = np.fmin(HAND_ERROR_MM / mm_for_whole_result, 1).mean()
    return float(error * HANDICAP ** _trouble(form))


def _trouble(form: Form) -> float:
    """Less for each scale that is even or logarithmic."""
    regular = [part for part in straight_scales(form) if spacing_of(part)]
    return form.trouble - _REGULAR * len(regular)


def _score(attempt: Attempt) -> float:
    return float(attempt.figure.layout.error * HANDICAP ** _trouble(attempt.form))


def _rank(attempt: Attempt) -> tuple[bool, bool, float]:
    """Least for the best: the usable first, then those that pass, then by their measured error."""
    error = attempt.excess
    if error <= 1:
        return not attempt.is_usable, False, error
    trouble = _trouble(attempt.form)
    if isinstance(attempt.form, Fit):
        trouble += _APPROXIMATE
    return not attempt.is_usable, True, error * HANDICAP**trouble
