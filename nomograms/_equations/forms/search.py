"""The forms that fit a relation, in the order in which they are worth trying.

They come in batches of rivals, and a batch is searched for only when the caller asks for it.
First come the exact forms on uprights, then determinants, and last the lesser forms: fits,
networks and carried numbers.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from nomograms._engine.reading.accuracy import IDEAL_MAX
from nomograms._equations.forms.closing import closed, even_double_scale
from nomograms._equations.forms.determinants import determinants
from nomograms._equations.forms.exact import (
    carried_forms,
    disguised_forms,
    evident_forms,
    separations,
    unwrapped_forms,
)
from nomograms._equations.forms.fit import fits
from nomograms._equations.forms.kinds import Balance, Exact, Form, devices, is_parallel, suits
from nomograms._equations.forms.networks import networks, single_curves, stretched_networks
from nomograms._equations.forms.parallel_variants import even_z_charts, other_layouts
from nomograms._equations.forms.planning import without_networks
from nomograms._equations.forms.plans import Plan, Total
from nomograms._equations.forms.spacings import has_spacings, respaced_double
from nomograms._equations.forms.straight_fit import straight_fit
from nomograms._equations.numerics.parts import Part, turning_point
from nomograms._equations.study.relation import Relation

_EXACT_SEARCHES = (evident_forms, unwrapped_forms, disguised_forms)
_AWKWARD = {"network", "carried"}


def candidates(
    relation: Relation, layout: str | None, is_content: Callable[[], bool] = lambda: False
) -> Iterator[list[Form]]:
    """Batches of forms that suit the `layout`, if one is asked for.

    The caller is asked whether it `is_content` before the lesser forms are sought.
    """
    for batch in _batches(relation, _Sieve(layout, relation.spacings), is_content):
        yield [form for form in batch if has_spacings(form, relation.spacings)]


def _batches(
    relation: Relation, sieve: "_Sieve", is_content: Callable[[], bool]
) -> Iterator[list[Form]]:
    if relation.drawn is not relation:
        yield from _of_whole_ranges(relation, sieve)
    elif len(relation.inputs) == 2:
        yield from _of_three_variables(relation, sieve, is_content)
    elif _turns_back(relation):
        yield sieve.batch(single_curves(relation))
    else:
        yield from _of_any_number(relation, sieve, is_content)


class _Sieve:
    """Lets through the forms that suit a layout, and each only once."""

    def __init__(self, layout: str | None, spacings: Mapping[str, str]) -> None:
        self.layout, self._spacings = layout, spacings
        self._seen: set[Hashable] = set()

    def batch(self, forms: Iterable[Exact]) -> list[Form]:
        """In order of trouble."""
        rivals = list(forms)
        if self.layout in ("z-chart", "concurrent"):
            rivals += [variant for form in rivals for variant in other_layouts(form)]
        if self._spacings:
            for form in list(rivals):
                rivals += [*even_z_charts(form), *respaced_double(form, self._spacings)]
        batch: list[Form] = []
        for form in sorted(rivals, key=lambda form: form.trouble):
            likeness = _likeness(form)
            if likeness not in self._seen and suits(form, self.layout):
                self._seen.add(likeness)
                batch.append(form)
        return batch


def _of_three_variables(
    relation: Relation, sieve: _Sieve, is_content: Callable[[], bool]
) -> Iterator[list[Form]]:
    """A network can draw any such relation, so it waits until even a fit has been tried."""
    for search in _EXACT_SEARCHES:
        yield sieve.batch(form for form in search(relation) if "network" not in devices(form))
    yield _determinants(relation, sieve.layout)
    if is_content():
        return
    if sieve.layout in (None, "fitted") and not relation.spacings:
        for fit in fits(relation):
            if sieve.layout == "fitted" or fit.misfit <= IDEAL_MAX:
                yield [fit]
    yield from _straight_fits(relation, sieve.layout)
    yield sieve.batch(networks(relation, separations(relation)[0]))
    yield sieve.batch(stretched_networks(relation))


def _of_whole_ranges(relation: Relation, sieve: _Sieve) -> Iterator[list[Form]]:
    """The exact forms may reach the ends as they are, or else once they are closed up."""
    exact: list[Form] = []
    held_back: list[Form] = []
    for search in _EXACT_SEARCHES:
        forms: list[Exact] = list(search(relation))
        if len(relation.inputs) == 1 and not _turns_back(relation):
            forms.append(even_double_scale(relation, relation.drawn))
        exact += _Sieve(None, {}).batch(forms)
        batch = sieve.batch(forms)
        held_back += [form for form in batch if devices(form) & _AWKWARD]
        yield [form for form in batch if form not in held_back]
        if len(relation.inputs) > 2 and any(map(is_parallel, forms)):
            return
    if len(relation.inputs) == 2:
        yield from _closed_or_fitted(relation, exact, sieve.layout)
    yield held_back


def _closed_or_fitted(
    relation: Relation, exact: list[Form], layout: str | None
) -> Iterator[list[Form]]:
    whole = relation.drawn
    if layout in (None, "curved", "concurrent"):
        yield from closed(exact, whole)
    yield from _straight_fits(whole, layout)
    yield from closed(_determinants(relation, layout)[:1], whole)


def _straight_fits(relation: Relation, layout: str | None) -> Iterator[list[Form]]:
    """Parallel; and then in perspective, which can open out an end that is crowded."""
    fit = straight_fit(relation) if layout in (None, "fitted", "parallel") else None
    if fit and (layout == "fitted" or fit.misfit <= IDEAL_MAX):
        yield [fit]
        if layout != "parallel":
            yield [replace(fit, is_straight=False)]


def _of_any_number(
    relation: Relation, sieve: _Sieve, is_content: Callable[[], bool]
) -> Iterator[list[Form]]:
    """A double scale or a chain. Chains with a network or a carried number are held back."""
    held_back: list[Form] = []
    for search in _EXACT_SEARCHES:
        forms = sieve.batch(search(relation))
        held_back += [form for form in forms if devices(form) & _AWKWARD]
        yield [form for form in forms if form not in held_back]
        if any(map(is_parallel, forms)):
            return  # no other chain of as many variables reads better
    yield _determinants(relation, sieve.layout)
    if is_content():
        return
    yield held_back + sieve.batch(_without_networks(held_back))
    carried = sieve.batch(carried_forms(relation))
    yield carried + sieve.batch(_without_networks(carried))


def _turns_back(relation: Relation) -> bool:
    """Whether it has one input, and a double scale would fold over itself."""
    solved = relation.solved
    return len(relation.inputs) == 1 and solved.is_finite and turning_point(solved) is not None


def _determinants(relation: Relation, layout: str | None) -> list[Form]:
    if layout not in (None, "curved", "field"):
        return []
    return [form for form in determinants(relation) if suits(form, layout)]


def _without_networks(forms: list[Form]) -> Iterator[Exact]:
    for form in forms:
        if isinstance(form, Balance):
            yield Balance(without_networks(form.plan), form.answer)


def _likeness(form: Exact | Plan | Part) -> Hashable:
    """Equal for forms that would be drawn alike: the same steps, on the same graduations."""
    if isinstance(form, Part):
        # A scale looks the same if its function is shifted, stretched or turned over.
        values = form(form.samples)
        spacing = np.abs(values - values[0]) / np.ptp(values)
        return form.names, tuple(np.round(spacing, 3))
    members = [member for member in vars(form).values() if isinstance(member, Plan | Part)]
    if isinstance(form, Total):
        members += form.addends
    return type(form), frozenset(map(_likeness, members))
