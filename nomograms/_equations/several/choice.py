"""Choose a form for each of several equations, so that together they read best.

Each equation offers a few forms, and a mixture takes one from each. A mixture can be joined with
all, some or none of the common variables on shared scales. Sharing saves the reader a transfer but
ties the layout, so the few plainest mixtures are laid out in each way, until one passes with room
to spare.
"""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple, TypeAlias

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import Paper
from nomograms._engine.reading.accuracy import HAND_RMS
from nomograms._equations.charting.advice import no_form, no_spacing
from nomograms._equations.charting.attempt import Attempt
from nomograms._equations.charting.choice import HANDICAP, choose, noting, promise_of
from nomograms._equations.forms.kinds import Balance, Form
from nomograms._equations.forms.linear_forms import LinearForm
from nomograms._equations.forms.plans import TRANSFER
from nomograms._equations.forms.search import candidates
from nomograms._equations.several.conversions import is_conversion
from nomograms._equations.several.joining import Forms
from nomograms._equations.several.sharing import count_scales
from nomograms._equations.study.studies import Study
from nomograms._support.errors import InputError

# From a mixture, and the variables whose scales may be shared.
Join: TypeAlias = Callable[[Forms, Collection[str]], Chart]

_FORMS, _MIXTURES = 3, 27  # weighed for one equation, and for all together
_LAYOUTS = 2  # tried for each way of sharing scales
_LAST_TRIES = 3
_EFFORT = 4  # few orders of the scales keep each line clear of the other results
_ROOMY = -3.6  # a layout that meets the limits costs more only if it is crowded
_COST_OF_A_LINE = math.log(HANDICAP)  # in the units of a layout's cost


class _Joining(NamedTuple):
    """A mixture, joined in one way."""

    mixture: int  # its place in order of trouble
    chart: Chart
    scales: int
    trouble: float


def choose_together(
    studies: Sequence[Study], layout: str | None, join: Join, paper: Paper
) -> Attempt:
    """The attempt holds the whole chart, and the form of the first equation that has a line."""
    drawn = [study for study in studies if not is_conversion(study.relation)] or [studies[0]]
    first = drawn[0]
    if len(drawn) == 1:
        return choose(first.relation, layout, lambda form: join({first: form}, ()), paper)
    mixtures = _mixtures(drawn, layout)
    refusals: list[InputError] = []
    costed: list[tuple[float, Attempt]] = []
    for joining in _plainest_first(studies, mixtures, join, refusals):
        with noting(refusals):
            clear = replace(joining.chart, kept_clear=joining.chart.results)
            figure = Figure(clear, paper, effort=_EFFORT)
            attempt = Attempt(mixtures[joining.mixture][first], figure)
            attempt.require_wishes()
            cost = attempt.figure.layout.cost
            if cost < _ROOMY and _reads_well(attempt):
                return attempt
            costed.append((cost + _COST_OF_A_LINE * joining.trouble, attempt))
    costed.sort(key=lambda pair: pair[0])
    finalists = [attempt for _, attempt in costed[:_LAST_TRIES]]
    best = _first_usable(finalists, refusals)
    if best.worst.passed:
        return best
    return _passing_with_crossings(finalists, paper, refusals) or best


def _passing_with_crossings(
    attempts: Sequence[Attempt], paper: Paper, refusals: list[InputError]
) -> Attempt | None:
    """The first that meets the limits once its lines may cross the scales of other results."""
    for attempt in attempts:
        with noting(refusals):
            chart = replace(attempt.figure.chart, kept_clear=())
            crossed = Attempt(attempt.form, Figure(chart, paper))
            crossed.require_wishes()
            if crossed.worst.passed:
                return crossed
    return None


def _reads_well(attempt: Attempt) -> bool:
    """An error in a result's unit has no limit, so a near miss is no reason for more scales."""
    domain = attempt.figure.domain
    is_in_units = all(map(domain.is_judged_in_unit, domain.chart.advertised))
    return attempt.excess <= (HANDICAP if is_in_units else 1)


def _first_usable(attempts: Sequence[Attempt], refusals: list[InputError]) -> Attempt:
    """Or else the first that can be measured, so that the user can be told what is wrong."""
    unusable = []
    for attempt in attempts:
        with noting(refusals):
            if attempt.is_usable:
                return attempt
            unusable.append(attempt)
    if unusable:
        return unusable[0]
    raise refusals[-1]


def _mixtures(drawn: Sequence[Study], layout: str | None) -> list[Forms]:
    """A form for each equation, the least trouble first."""
    offers = [_chainable_forms(study, layout) for study in drawn]
    plainest = sorted(product(*offers), key=_trouble)[:_MIXTURES]
    return [dict(zip(drawn, forms, strict=True)) for forms in plainest]


def _trouble(forms: Iterable[Form]) -> float:
    return sum(form.trouble for form in forms)


def _chainable_forms(study: Study, layout: str | None) -> list[Form]:
    """The plainest forms that stand on uprights, as only those can share a sheet."""
    for batch in candidates(study.relation, layout):
        promises: dict[Form, float] = {}
        for form in batch:
            if isinstance(form, Balance | LinearForm):
                promises[form] = promise_of(form, study.relation)
        if promises:
            # An even scale over several decades is not worth laying out.
            limit = max(3 * min(promises.values()), HAND_RMS)
            return [form for form, promise in promises.items() if promise <= limit][:_FORMS]
    equation = study.description.equations[0][:60]
    if study.relation.spacings:
        raise InputError(f"in {equation}: {no_spacing(study.relation, layout)}")
    if layout:
        raise InputError(f'layout = "{layout}" does not fit {equation} here. Leave it out.')
    raise InputError(f"in {equation}: {no_form(study.relation, None)}")


def _plainest_first(
    studies: Sequence[Study], mixtures: Sequence[Forms], join: Join, refusals: list[InputError]
) -> Iterator[_Joining]:
    """For each way to share scales, the few charts that give a reader least trouble."""
    seen = set()
    for shared in _ways_to_share(studies):
        joinings = []
        for index, forms in enumerate(mixtures):
            with noting(refusals):
                chart = join(forms, shared)
                scales = count_scales(chart.steps)
                trouble = _trouble(forms.values()) + TRANSFER * scales
                joinings.append(_Joining(index, chart, scales, trouble))
        joinings.sort(key=lambda joining: joining.trouble)
        # The plainest forms are tried even where others would share more.
        of_plainest_forms = [joining for joining in joinings if joining.mixture == 0]
        for joining in joinings[:_LAYOUTS] + of_plainest_forms:
            # Sharing less takes more scales, so the same count is the same chart.
            if (joining.mixture, joining.scales) not in seen:
                seen.add((joining.mixture, joining.scales))
                yield joining


def _ways_to_share(studies: Sequence[Study]) -> list[set[str]]:
    """Every common variable; one for each equation, which leaves its lines more freedom; none."""
    results = {study.relation.result for study in studies}
    known: set[str] = set()
    one_each = set()
    for study in studies:
        common = [name for name in study.relation.inputs if name in known]
        earlier_results = [name for name in common if name in results]
        if common:
            one_each.add((earlier_results or common)[0])
        known.update(study.relation.ranges)
    return [known, one_each, set()]
