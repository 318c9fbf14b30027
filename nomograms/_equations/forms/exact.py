"""The searches for an exact form on upright scales, from the cheapest to the dearest.

Most set the result apart, as G(inputs) = H(result). Any transform of both sides keeps that true,
so G is planned under each of a few transforms.
"""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.forms.hidden_sums import hidden_sum
from nomograms._equations.forms.kinds import Balance, Exact, is_parallel
from nomograms._equations.forms.linear_forms import (
    hidden_linear_forms,
    result_carriers,
    written_linear_forms,
)
from nomograms._equations.forms.parallel_variants import even_fan
from nomograms._equations.forms.planning import carries, plans
from nomograms._equations.forms.plans import Carried
from nomograms._equations.forms.straighten import straighten
from nomograms._equations.numerics.parts import Part, Transform, affine_in, has_one_sign
from nomograms._equations.numerics.transforms import additive_transforms, usual_transforms
from nomograms._equations.study.relation import Relation

_CARRIES = 2  # tried for each separation


class Separation(NamedTuple):
    """The relation as `given = answer`."""

    given: Part  # of inputs
    answer: Part  # of the result, and of one input at most


def evident_forms(relation: Relation) -> Iterator[Exact]:
    """Those that the relation has as it is written."""
    if relation.is_implicit:
        yield from written_linear_forms(relation, relation.residual)
    for separation in separations(relation):
        yield from _under_transforms(separation, relation.result)


def unwrapped_forms(relation: Relation) -> Iterator[Exact]:
    """Values alone cannot undo a function that saturates, as 1 − exp(−u) does."""
    if relation.unwrapped:
        given, answer = relation.unwrapped
        separation = Separation(
            Part(relation.inputs, given), Part({relation.result: relation.span}, answer)
        )
        yield from _under_transforms(separation, relation.result)


def disguised_forms(relation: Relation) -> Iterator[Exact]:
    """Those that need graduations found by least squares, or the equation rearranged."""
    if len(relation.inputs) > 1:
        for name in relation.inputs:
            if graduations := straighten(relation, name, relation.result):
                _, of_result = graduations
                yield from _balances(_as_solved(relation), of_result, relation.result)
    if balance := hidden_sum(relation):
        yield balance
    untried = list(relation.rearranged)
    if not relation.is_implicit:
        untried.insert(0, relation.residual)
    written = [form for residual in untried for form in written_linear_forms(relation, residual)]
    yield from written or hidden_linear_forms(relation)


def carried_forms(relation: Relation) -> Iterator[Exact]:
    """Those in which some of the inputs, but not all, are first reduced to a carried number."""
    for given, answer in separations(relation):
        of_some = (carry for carry in carries(given) if len(carry.rest.ranges) > 1)
        for carry in itertools.islice(of_some, _CARRIES):
            for form in _under_transforms(Separation(carry.rest, answer), relation.result):
                if isinstance(form, Balance):
                    yield Balance(Carried(form.plan.part, carry, form.plan), form.answer)


def separations(relation: Relation) -> list[Separation]:
    """The ways to set the result apart. One that needs no search for roots is enough alone."""
    ways = [_as_solved(relation)]
    if not relation.is_implicit:
        return ways
    carriers = result_carriers(relation) if len(relation.inputs) > 1 else [[relation.result]]
    for names in carriers:
        if separation := _set_apart(relation, names):
            if names == [relation.result] and separation.given.is_finite:
                return [separation]
            ways.append(separation)
    return ways


def _as_solved(relation: Relation) -> Separation:
    return Separation(relation.solved, relation.variable(relation.result))


def _set_apart(relation: Relation, names: list[str]) -> Separation | None:
    """If a residual is `slope · H(names) + offset`, then H = −offset / slope."""
    left, right = relation.sides

    def ratio_less_one(values: Values) -> Array:
        return left(values) / right(values) - 1

    affine = affine_in(Part(relation.ranges, relation.residual), names)
    affine = affine or affine_in(Part(relation.ranges, ratio_less_one), names)
    if affine is None:
        return None
    slope, offset = affine.slope, affine.offset
    given = Part(offset.ranges, lambda values: -offset.function(values) / slope.function(values))
    return Separation(given, affine.inner)


def _under_transforms(separation: Separation, result: str) -> list[Exact]:
    """Under the usual transforms and, if none gives parallel scales, under any that would."""
    forms: list[Exact] = []
    for transform in usual_transforms(separation.given):
        forms += _balances(separation, transform, result)
    if not any(map(is_parallel, forms)):
        for transform in additive_transforms(separation.given):
            forms += _balances(separation, transform, result)
    return forms


def _balances(separation: Separation, transform: Transform, result: str) -> Iterator[Exact]:
    answer = separation.answer.then(transform)
    if not _is_readable(answer, result):
        return
    for plan in plans(separation.given.then(transform)):
        balance = Balance(plan, answer)
        yield balance
        if fan := even_fan(balance):
            yield fan


def _is_readable(answer: Part, result: str) -> bool:
    """Whether the answer's function is finite and runs one way with the result."""
    rows = {name: span.steps(9)[:, None] for name, span in answer.ranges.items()}
    table = answer({**rows, result: answer.ranges[result].steps(65)})
    return bool(np.isfinite(table).all()) and has_one_sign(np.diff(table))
