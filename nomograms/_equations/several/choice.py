"""Choose a form for each of several equations, so that together they read best."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import product
from operator import itemgetter
from typing import TypeAlias

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import Paper
from nomograms._engine.reading.accuracy import HAND_RMS
from nomograms._equations.charting.advice import no_form
from nomograms._equations.charting.choice import Attempt, choose, promise_of, require_positions
from nomograms._equations.forms.kinds import Balance, Form
from nomograms._equations.forms.linear_forms import LinearForm
from nomograms._equations.forms.plans import TRANSFER
from nomograms._equations.forms.search import candidates
from nomograms._equations.several.joining import count_scales, is_conversion
from nomograms._equations.several.links import Link
from nomograms._support.errors import InputError

Forms: TypeAlias = Mapping[Link, Form]
Join: TypeAlias = Callable[[Forms, Collection[str]], Chart]

_FORMS, _COMBINATIONS = 3, 27  # weighed for one equation, and for all together
_LAYOUTS = 2  # tried for each way of sharing scales
_LAST_TRIES = 3
_ROOMY = -3.6  # a layout that meets the limits costs more only if it is crowded
_TROUBLE = math.log(1.25)  # the cost of one more line, in the units of a layout's


def choose_together(links: Sequence[Link], layout: str | None, join: Join, paper: Paper) -> Attempt:
    drawn = [link for link in links if not is_conversion(link.relation)] or [links[0]]
    if len(drawn) == 1:
        return choose(drawn[0].relation, layout, lambda form: join({drawn[0]: form}, ()), paper)
    rivals = [
        dict(zip(drawn, forms, strict=True))
        for forms in sorted(product(*(_chainable(link, layout) for link in drawn)), key=_trouble)
    ]
    attempts: list[tuple[float, Attempt]] = []
    refusals: list[InputError] = []
    for trouble, forms, chart in _plainest_first(links, rivals[:_COMBINATIONS], join, refusals):
        try:
            attempt = Attempt(forms[drawn[0]], Figure(chart, paper))
            require_positions(attempt.figure)
            if attempt.figure.layout.cost < _ROOMY and attempt.worst.passed:
                return attempt
            attempts.append((attempt.figure.layout.cost + _TROUBLE * trouble, attempt))
        except InputError as refusal:
            refusals.append(refusal)
    fallback = None
    for _, attempt in sorted(attempts, key=itemgetter(0))[:_LAST_TRIES]:
        try:
            if attempt.is_usable:
                return attempt
            fallback = fallback or attempt
        except InputError as refusal:
            refusals.append(refusal)
    if fallback:
        return fallback
    raise refusals[-1]


def _plainest_first(
    links: Sequence[Link], rivals: Sequence[Forms], join: Join, refusals: list[InputError]
) -> Iterator[tuple[float, Forms, Chart]]:
    """For each way to share scales, the few charts that give a reader least trouble."""
    seen = set()
    for shared in _ways_to_share(links):
        charts = []
        for index, forms in enumerate(rivals):
            try:
                chart = join(forms, shared)
            except InputError as refusal:
                refusals.append(refusal)
                continue
            scales = count_scales(chart.steps)
            charts.append((_trouble(forms.values()) + TRANSFER * scales, index, scales, chart))
        charts.sort(key=itemgetter(0))
        # The plainest forms are tried even where others would share more.
        for trouble, index, scales, chart in charts[:_LAYOUTS] + [c for c in charts if not c[1]]:
            # Sharing less takes more scales, so the same count is the same chart.
            if (index, scales) not in seen:
                seen.add((index, scales))
                yield trouble, rivals[index], chart


def _trouble(forms: Iterable[Form]) -> float:
    return sum(form.trouble for form in forms)


def _chainable(link: Link, layout: str | None) -> list[Form]:
    """The plainest forms that stand on uprights, as only those can share a sheet."""
    for batch in candidates(link.relation, layout):
        forms: list[Form] = [form for form in batch if isinstance(form, Balance | LinearForm)]
        if promises := [promise_of(form, link.relation) for form in forms]:
            # An even scale over several decades is not worth laying out.
            limit = max(3 * min(promises), HAND_RMS)
            return [f for f, own in zip(forms, promises, strict=True) if own <= limit][:_FORMS]
    equation = link.description.equations[0][:60]
    if layout:
        raise InputError(f'layout = "{layout}" does not fit {equation} here. Leave it out.')
    raise InputError(f"in {equation}: {no_form(link.relation, '')}")


def _ways_to_share(links: Sequence[Link]) -> Iterator[Collection[str]]:
    """Every common variable; one for each equation, which leaves its lines more freedom; none."""
    results = [link.relation.result for link in links]
    known: set[str] = set()
    one_each = set()
    for link in links:
        common = [name for name in link.relation.inputs if name in known]
        one_each |= set(sorted(common, key=lambda name: name not in results)[:1])
        known |= set(link.relation.ranges)
    yield from (known, one_each, ())
