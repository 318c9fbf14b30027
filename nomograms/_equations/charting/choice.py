"""Lay out the forms that fit, and keep the one that reads best."""

from bisect import insort
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from operator import itemgetter

import numpy as np

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.engraving.graduation import TICK_GAP_MM
from nomograms._engine.figure import Figure
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.paper import A4, Paper
from nomograms._engine.reading.accuracy import HAND_P99, HAND_RMS, Accuracy, excess, is_too_coarse
from nomograms._equations.charting.advice import no_form
from nomograms._equations.forms.fit import Fit
from nomograms._equations.forms.kinds import Balance, Form, devices
from nomograms._equations.forms.search import candidates
from nomograms._equations.forms.stated import Stated
from nomograms._equations.study.relation import Relation
from nomograms._support.errors import InputError

_LAYOUTS = 6  # tried from each batch of forms; one takes about a twentieth of a second
_SCALE_MM = 200
_HOPELESS = 3 * HAND_RMS  # such a layout is measured only if no other will do
_LAST_TRIES = 2
_FINE = 0.005  # an error of this share of a scale through zero is as good as the usual limit
_LOST_AT_EDGES = 0.02
_HANDICAP = 0.25  # a form that is one line more trouble must read better by this share
_APPROXIMATE = 2  # the trouble, in lines, of a fit that misses the limits


@dataclass(frozen=True)
class Attempt:
    form: Form
    figure: Figure

    @property
    def worst(self) -> Accuracy:
        return max(self.figure.accuracy, key=_excess)

    @property
    def is_evenly_ticked(self) -> bool:
        """The part of legibility that depends on the form, and needs no font to judge."""
        least, most = TICK_GAP_MM
        scales = [
            s.fractions or s
            for s in self.figure.drawing.scales
            if s.variable not in self.figure.chart.ticks
        ]
        gaps = [np.abs(np.diff(scale.feet)) for scale in scales]
        return all(least <= gap.min() and gap.max() <= most for gap in gaps)

    @property
    def is_untrue(self) -> bool:
        """Whether the user's own steps err by more than coarse ticks would explain."""
        allowed = max(HAND_P99, 3 * self.figure.layout.error)
        return isinstance(self.form, Stated) and (
            self.worst.ideal_max > allowed or bool(self.worst.unreadable)
        )

    @property
    def is_usable(self) -> bool:
        """Whether it can be printed with its error stated, and mislead no one."""
        # Where an edge cuts a field's curves, a few readings may fail. The sheet says where.
        allowed = _LOST_AT_EDGES if self.figure.drawing.fields else 0
        return not self.is_untrue and not any(
            accuracy.unreadable > allowed * accuracy.readings
            or is_too_coarse(accuracy, self.figure.domain)
            for accuracy in self.figure.accuracy
        )

    @property
    def is_fair(self) -> bool:
        """Whether it misses the usual limits by too little to give way to a lesser form."""
        worst = self.worst
        is_near = worst.hand_rms <= 2 * HAND_RMS and worst.ideal_max <= 2 * HAND_P99
        return self.is_usable and is_near and not worst.unreadable


def choose(
    relation: Relation, layout: Stated | str | None, declare: Callable[[Form], Chart], paper: Paper
) -> Attempt:
    """The form that suits A4 if it will do here, so that a chart looks alike on upright papers."""
    if paper != A4 and paper.width <= paper.height:
        with suppress(InputError):
            usual = _choose(relation, layout, declare, A4)
            if usual.figure.layout.error <= _HOPELESS and (usual.worst.passed or usual.is_fair):
                here = Figure(usual.figure.chart, paper, usual.figure.layout.choice)
                attempt = Attempt(usual.form, here)
                if attempt.worst.passed or (not usual.worst.passed and attempt.is_fair):
                    return attempt
    return _choose(relation, layout, declare, paper)


def _choose(
    relation: Relation, layout: Stated | str | None, declare: Callable[[Form], Chart], paper: Paper
) -> Attempt:
    """The first chart that meets the limits, or else the one that reads best."""
    checked: list[Attempt] = []
    hopeless: list[Attempt] = []
    refusals: list[InputError] = []

    def is_content() -> bool:
        return any(attempt.is_fair and not attempt.figure.drawing.fields for attempt in checked)

    batches: Iterable[list[Form]] = (
        [[layout]] if isinstance(layout, Stated) else candidates(relation, layout, is_content)
    )
    for batch in batches:
        for attempt in _best_first(batch, relation, lambda f: Figure(declare(f), paper), refusals):
            if attempt.figure.layout.error > _HOPELESS:
                hopeless.append(attempt)
                continue
            try:
                require_positions(attempt.figure)
                if attempt.worst.passed and attempt.is_evenly_ticked:
                    return attempt
                checked.append(attempt)
            except InputError as refusal:
                refusals.append(refusal)
        if any(attempt.worst.passed for attempt in checked):
            break  # an odd tick is no reason to turn to a lesser form
        if any(attempt.is_fair and devices(attempt.form) == {"parallel"} for attempt in checked):
            break
    if not any(attempt.is_usable for attempt in checked):
        for attempt in sorted(hopeless, key=_score)[:_LAST_TRIES]:
            try:
                require_positions(attempt.figure)
                is_usable = attempt.is_usable
                checked.append(attempt)
                if is_usable:
                    break
            except InputError as refusal:
                refusals.append(refusal)
    if checked:
        return min(checked, key=_rank)
    raise refusals[0] if refusals else InputError(no_form(relation, str(layout or "")))


def _best_first(
    batch: list[Form],
    relation: Relation,
    lay_out: Callable[[Form], Figure],
    refusals: list[InputError],
) -> Iterator[Attempt]:
    """In order of estimated error. A form is laid out only once it might be the next best."""
    waiting = sorted(((promise_of(form, relation), form) for form in batch), key=itemgetter(0))
    rivals: list[Attempt] = []
    for promise, form in waiting[:_LAYOUTS]:
        while rivals and _score(rivals[0]) <= promise:
            yield rivals.pop(0)
        try:
            insort(rivals, Attempt(form, lay_out(form)), key=_score)
        except InputError as refusal:
            refusals.append(refusal)
    yield from rivals


def require_positions(figure: Figure) -> None:
    """A diagonal has no one position, and in a chain some places follow from the others."""
    wanted = figure.chart.positions
    if not wanted:
        return
    lines = {scale.variable: scale.line for scale in reversed(figure.drawing.scales)}
    turn = 1j if figure.chart.horizontal else 1
    places = [(lines[name] * turn).real if name in lines else np.array([0, 1]) for name in wanted]
    asked, found = np.array([*wanted.values()]), np.array([place[0] for place in places])
    stretch = np.ptp(found) / (np.ptp(asked) or 1)
    if np.ptp(found - stretch * asked) > 0.1 or any(np.ptp(place) > 0.1 for place in places):
        raise InputError(
            f"the positions of {', '.join(wanted)} cannot all be kept. A position suits an upright "
            "straight scale, and in a chain some follow from the others. Leave some out."
        )


def promise_of(form: Form, relation: Relation) -> float:
    """About the best score that a form could reach, from the graduation of its result alone."""
    error = 0.0
    if isinstance(form, Balance) and len(form.answer.ranges) == 1:
        results = relation.span.at(np.linspace(0.02, 0.98, 25))
        nudge = 1e-4 * np.maximum(np.abs(results), relation.error_floor)
        after, before = form.answer({relation.result: np.array([results + nudge, results])})
        lengths = np.abs(after - before) / 1e-4 / np.ptp(form.answer.everywhere) * _SCALE_MM
        error = float(np.fmin(HAND_ERROR_MM / lengths, 1).mean())
    return float(error * (1 + _HANDICAP) ** form.trouble)


def _score(attempt: Attempt) -> float:
    return float(attempt.figure.layout.error * (1 + _HANDICAP) ** attempt.form.trouble)


def _rank(attempt: Attempt) -> tuple[bool, bool, float]:
    trouble = attempt.form.trouble + _APPROXIMATE * isinstance(attempt.form, Fit)
    handicap = 1 if attempt.worst.passed else (1 + _HANDICAP) ** trouble
    worst, times_over = attempt.worst, _excess(attempt.worst)
    low, high = attempt.figure.domain.ranges[worst.result]
    if (
        worst.in_unit
        and low <= 0 <= high
        and not (worst.passed or worst.tolerance or worst.unreadable)
    ):
        times_over = min(times_over, worst.in_unit.hand_p99 / (_FINE * (high - low)))
    return not attempt.is_usable, not worst.passed, times_over * handicap


def _excess(accuracy: Accuracy) -> float:
    lost = 1 + 100 * accuracy.unreadable / accuracy.readings if accuracy.unreadable else 0
    return excess(accuracy) + lost
