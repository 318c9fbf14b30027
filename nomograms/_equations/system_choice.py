"""Choose a form for each of several equations, so that together they read best."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice, product
from operator import itemgetter

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import Paper
from nomograms._equations.advice import no_form
from nomograms._equations.choice import Attempt, choose, require_positions
from nomograms._equations.forms import Balance, Form
from nomograms._equations.joining import count_scales, is_conversion
from nomograms._equations.linear_forms import LinearForm
from nomograms._equations.plans import TRANSFER
from nomograms._equations.search import candidates
from nomograms._equations.system import Link
from nomograms._support.errors import InputError

Join = Callable[[Mapping[Link, Form], Collection[str]], Chart]

_FORMS, _COMBINATIONS = 3, 27  # weighed for one equation, and for all together
_LAYOUTS = 3  # tried for each way of sharing scales
_NEARLY_AS_GOOD = 1.0  # in cost; two scales on top of one another add 3
_TROUBLE = math.log(1.25)  # the cost of one more line, in the units of a layout's
_LEAST_COST = -5.9  # about the least that a layout reaches


def choose_together(links: Sequence[Link], layout: str | None, join: Join, paper: Paper) -> Attempt:
    drawn = [link for link in links if not is_conversion(link.relation)] or [links[0]]
    if len(drawn) == 1:
        return choose(drawn[0].relation, layout, lambda form: join({drawn[0]: form}, ()), paper)
    rivals = sorted(product(*(_chainable(link, layout) for link in drawn)), key=_trouble)
    attempts: list[tuple[float, Attempt]] = []
    refusals: list[InputError] = []
    seen = set()
    for shared in _ways_to_share(links):
        charts = []
        for index, forms in enumerate(rivals[:_COMBINATIONS]):
            chart = join(dict(zip(drawn, forms, strict=True)), shared)
            scales = count_scales(chart.steps)
            charts.append((_trouble(forms) + TRANSFER * scales, (index, scales), chart))
        for trouble, kind, chart in sorted(charts, key=itemgetter(0))[:_LAYOUTS]:
            # Sharing less always takes more scales, so the same count is the same chart.
            if kind in seen or any(_TROUBLE * trouble + _LEAST_COST > cost for cost, _ in attempts):
                continue
            seen.add(kind)
            try:
                figure = Figure(chart, paper)
                require_positions(figure)
                cost = figure.layout.cost + _TROUBLE * trouble
                attempts.append((cost, Attempt(rivals[kind[0]][0], figure)))
            except InputError as refusal:
                refusals.append(refusal)
    attempts.sort(key=itemgetter(0))
    # Fewer scales are worth some accuracy, so long as the limits are met.
    near = [attempt for cost, attempt in attempts if cost < attempts[0][0] + _NEARLY_AS_GOOD]
    for attempt in sorted(near, key=lambda own: count_scales(own.figure.chart.steps))[:1]:
        with suppress(InputError):
            if attempt.worst.passed:
                return attempt
    fallback = None
    for _, attempt in attempts[:_LAYOUTS]:
        try:
            if attempt.is_usable:
                return attempt
            fallback = fallback or attempt
        except InputError as refusal:
            refusals.append(refusal)
    if fallback:
        return fallback
    raise refusals[-1]


def _trouble(forms: Sequence[Form]) -> float:
    return sum(form.trouble for form in forms)


def _chainable(link: Link, layout: str | None) -> list[Form]:
    """The plainest forms that stand on uprights, as only those can share a sheet."""
    for batch in candidates(link.relation, layout):
        if forms := list(islice((f for f in batch if isinstance(f, Balance | LinearForm)), _FORMS)):
            return forms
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
