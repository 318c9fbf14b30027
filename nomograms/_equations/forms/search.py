"""The forms that fit a relation, in the order in which they are worth trying."""

import itertools
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from nomograms._engine.reading.accuracy import IDEAL_MAX
from nomograms._equations.forms.determinants import determinants
from nomograms._equations.forms.fit import fits
from nomograms._equations.forms.hidden_sums import hidden_sums
from nomograms._equations.forms.kinds import Balance, Exact, Form, devices, layouts
from nomograms._equations.forms.linear_forms import (
    hidden_linear_forms,
    result_carriers,
    written_linear_forms,
)
from nomograms._equations.forms.networks import networks, single_curve, stretched_networks
from nomograms._equations.forms.parallel_variants import even_fan, other_layouts
from nomograms._equations.forms.plans import (
    Carried,
    Plan,
    carries,
    plans,
    without_networks,
)
from nomograms._equations.forms.straighten import straighten
from nomograms._equations.numerics.parts import Part, affine_in, turning_point
from nomograms._equations.numerics.transforms import (
    Transform,
    additive_transforms,
    usual_transforms,
)
from nomograms._equations.study.relation import Relation

_AWKWARD = {"network", "carried"}


def candidates(
    relation: Relation, layout: str | None, is_content: Callable[[], bool] = lambda: False
) -> Iterator[list[Form]]:
    """Batches of rival forms. A batch is searched for only if those before it would not do.

    The caller is asked whether it `is_content` before the lesser forms: fits, networks and carries.
    """
    seen: set[object] = set()

    def wanted(found: Iterable[Exact]) -> list[Form]:
        forms = list(found)
        if layout in ("z-chart", "concurrent"):
            forms += [other for form in forms for other in other_layouts(form)]
        fresh: list[Form] = []
        for form in sorted(forms, key=lambda form: form.trouble):
            likeness = _likeness(form)
            if likeness not in seen and (layout is None or layout in layouts(form)):
                seen.add(likeness)
                fresh.append(form)
        return fresh

    if len(relation.inputs) == 2:
        for search in (_evident, _unwrapped, _disguised):
            yield wanted(form for form in search(relation) if "network" not in devices(form))
        yield _determinants(relation, layout)
        if is_content():
            return
        for fit in fits(relation) if layout in (None, "fitted") else ():
            if layout or fit.misfit <= IDEAL_MAX:
                yield [fit]
        yield wanted(networks(relation, _separations(relation)[0]))
        yield wanted(stretched_networks(relation))
        return
    whole = Part(relation.inputs, relation.solve)
    if len(relation.inputs) == 1 and whole.is_finite and turning_point(whole) is not None:
        yield wanted(single_curve(relation))
        return
    awkward: list[Form] = []
    for search in (_evident, _unwrapped, _disguised):
        found = wanted(search(relation))
        awkward += [form for form in found if devices(form) & _AWKWARD]
        yield [form for form in found if form not in awkward]
        if any(devices(form) == {"parallel"} for form in found):
            return  # no other chain of as many variables reads better
    yield _determinants(relation, layout)
    if is_content():
        return
    yield awkward + wanted(_without_networks(awkward))
    awkward = wanted(_with_carry(relation))
    yield awkward + wanted(_without_networks(awkward))


def _determinants(relation: Relation, layout: str | None) -> list[Form]:
    forms = determinants(relation) if layout in (None, "curved", "field") else []
    return [form for form in forms if layout is None or layout in layouts(form)]


def _likeness(form: Exact | Plan | Part) -> object:
    """Equal for forms that would be drawn alike: the same steps, on the same graduations."""
    if isinstance(form, Part):
        values = form(form.samples)
        return form.names, tuple(np.round(np.abs(values - values[0]) / np.ptp(values), 3))
    members = [*vars(form).values(), *getattr(form, "addends", ())]
    members = [member for member in members if isinstance(member, Plan | Part)]
    return type(form), frozenset(map(_likeness, members))


def _separations(relation: Relation) -> list[tuple[Part, Part]]:
    """Ways to write the relation as G(inputs) = H(result), where H may also take one input."""
    itself = Part.of_variable(relation.result, relation.span)
    solved = Part(relation.inputs, relation.solve), itself
    if not relation.is_implicit:
        return [solved]
    left, right = relation.sides
    found = []
    for held in result_carriers(relation) if len(relation.inputs) > 1 else [[relation.result]]:
        for function in (relation.residual, lambda v: left(v) / right(v) - 1):
            if form := affine_in(Part(relation.ranges, function), held):
                given = _quotient(form.offset, form.slope)
                if len(held) == 1 and given.is_finite:
                    return [(given, form.inner)]
                found.append((given, form.inner))
                break
    return [solved, *found]


def _quotient(offset: Part, slope: Part) -> Part:
    return Part(offset.ranges, lambda values: -offset.function(values) / slope.function(values))


def _balances(given: Part, answer: Part, transform: Transform, result: str) -> Iterator[Exact]:
    answer = answer.then(transform)
    if _is_readable(answer, result):
        for plan in plans(given.then(transform)):
            yield (balance := Balance(plan, answer))
            yield from even_fan(balance)


def _is_readable(answer: Part, result: str) -> bool:
    """Whether the answer's function is finite and runs one way with the result."""
    values = {name: span.steps(9)[:, None] for name, span in answer.ranges.items()}
    table = answer({**values, result: answer.ranges[result].steps(65)})
    if not np.isfinite(table).all():
        return False
    rises = np.diff(table)
    return bool((rises > 0).all() or (rises < 0).all())


def _evident(relation: Relation) -> Iterator[Exact]:
    if relation.is_implicit:
        yield from written_linear_forms(relation, relation.residual)
    for given, answer in _separations(relation):
        yield from _transformed(given, answer, relation.result)


def _unwrapped(relation: Relation) -> Iterator[Exact]:
    """Values alone cannot undo a function that saturates, as 1 − exp(−u) does."""
    if relation.unwrapped:
        given, answer = relation.unwrapped
        scale = Part({relation.result: relation.span}, answer)
        yield from _transformed(Part(relation.inputs, given), scale, relation.result)


def _transformed(given: Part, answer: Part, result: str) -> list[Exact]:
    found = [form for h in usual_transforms(given) for form in _balances(given, answer, h, result)]
    if all(devices(form) != {"parallel"} for form in found):
        for transform in additive_transforms(given):
            found += _balances(given, answer, transform, result)
    return found


def _with_carry(relation: Relation) -> Iterator[Exact]:
    for given, answer in _separations(relation):
        partial = (carry for carry in carries(given) if len(carry.rest.ranges) > 1)
        for carry in itertools.islice(partial, 2):
            for form in _transformed(carry.rest, answer, relation.result):
                if isinstance(form, Balance):
                    yield Balance(Carried(form.plan.part, carry, form.plan), form.answer)


def _disguised(relation: Relation) -> Iterator[Exact]:
    given = Part(relation.inputs, relation.solve)
    itself = Part.of_variable(relation.result, relation.span)
    for name in relation.inputs if len(relation.inputs) > 1 else ():
        if graduations := straighten(relation, name, relation.result):
            yield from _balances(given, itself, graduations[1], relation.result)
    yield from hidden_sums(relation)
    untried = (
        relation.rearranged if relation.is_implicit else (relation.residual, *relation.rearranged)
    )
    written = [form for residual in untried for form in written_linear_forms(relation, residual)]
    yield from written or hidden_linear_forms(relation)


def _without_networks(forms: list[Form]) -> Iterator[Exact]:
    for form in forms:
        if isinstance(form, Balance):
            yield Balance(without_networks(form.plan), form.answer)
