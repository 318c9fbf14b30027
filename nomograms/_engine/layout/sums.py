"""Sums, on parallel uprights.

Three uprights solve Σ factor·f + constant = 0. Give each the weight w = factor/modulus. The points
of a solution are then in line if

    Σ w = 0,   Σ w·x = 0   and   Σ w·base = constant,

so any two of the uprights settle the third. A longer sum is a chain of such triples, each of which
adds one term to a running total on a pivot. A sum of one term needs no ruler: it is a second
graduation on its result's upright, or a network beside it.
"""

from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.steps import Sum
from nomograms._engine.chart.terms import Term, term
from nomograms._engine.layout.networks import Networks
from nomograms._engine.layout.skeleton import Matrices
from nomograms._engine.layout.uprights import Upright, Uprights, upright_locus, upright_matrices
from nomograms._support.errors import InputError

ORDERS = 4  # in which the terms of a long sum are tried; 0 keeps them as declared
_ALIKE = 2.5  # the greatest ratio between the spans of terms that are drawn alike


class _Addend(NamedTuple):
    """One upright of a triple, and the factor that its term has in this sum."""

    name: str
    factor: float


def add_sum(uprights: Uprights, networks: Networks, step: Sum, order: int) -> None:
    """Add a sum to a skeleton, with its terms in one of the `ORDERS`."""
    parts, constant = _terms_and_constant(uprights, step)
    result = term(step.equals)
    if len(parts) == 1:
        _add_equality(uprights, networks, parts[0], result, constant)
        return
    if _suit_a_row(uprights, parts):
        _place_in_a_row(uprights, parts)
    else:
        parts = _reordered(uprights, parts, order)
    total = parts[0]
    for index in range(1, len(parts) - 1):
        next_total = _running_total(parts[: index + 1])
        _add_triple(uprights, (total, parts[index], -next_total), 0.0)
        total = next_total
    _add_triple(uprights, (total, parts[-1], -result), constant)


def _terms_and_constant(uprights: Uprights, step: Sum) -> tuple[list[Term], float]:
    """The terms that vary, and the total of the numbers and the terms of fixed parameters."""
    parts, constant = [], 0.0
    for item in step.terms:
        if isinstance(item, int | float):
            constant += item
            continue
        part = term(item)
        if uprights.variables_of(part):
            parts.append(part)
        else:
            constant += part.factor * float(part.evaluate(uprights.domain.chart.fixed))
    return parts, constant


def _running_total(parts: Sequence[Term]) -> Term:
    names = tuple(dict.fromkeys(name for part in parts for name in part.names))

    def total(*arguments: Array) -> Any:
        values = dict(zip(names, arguments, strict=True))
        return sum(part.factor * part.evaluate(values) for part in parts)

    return Term(names, total, is_pivot=True)


def _add_equality(
    uprights: Uprights, networks: Networks, guest: Term, host: Term, constant: float
) -> None:
    """guest + constant = host. The host has an upright, and the guest is drawn against it."""
    host_has_more_variables = len(uprights.variables_of(host)) > len(uprights.variables_of(guest))
    if guest in uprights.names or host_has_more_variables:
        guest, host, constant = host, guest, -constant
    line = uprights.line_for(host)
    uprights.place_freely(line)

    def value_of_host(*arguments: Array) -> Any:
        return (guest.factor * guest.function(*arguments) + constant) / host.factor

    height = Term(guest.names, value_of_host, across=guest.across)
    variables = uprights.variables_of(guest)
    if len(variables) == 2 or guest.across:
        networks.add_beside(line, height)
        return
    carrier = uprights.skeleton.carriers[line]
    carrier.loci[variables[0]] = upright_locus(height)
    if carrier.span and not uprights.domain.chart.is_promised:
        # Where a range cuts one side short, the other must still fit the page.
        ends = (*carrier.span, *uprights.span_of(height))
        carrier.span = min(ends), max(ends)


def is_row(spans: Sequence[float]) -> bool:
    """Whether a sum's terms are so many, and so alike, that they are best drawn alike."""
    return len(spans) > 3 and max(spans) <= _ALIKE * min(spans)


def _suit_a_row(uprights: Uprights, parts: Sequence[Term]) -> bool:
    """Only on a user's chart that asks for no arrangement, and only for new, plain scales."""
    chart = uprights.domain.chart
    if chart.is_promised or chart.positions or chart.directions:
        return False
    if any(len(part.names) != 1 or part.is_pivot or part in uprights.names for part in parts):
        return False
    return is_row([abs(part.factor) * float(np.ptp(uprights.span_of(part))) for part in parts])


def _place_in_a_row(uprights: Uprights, parts: Sequence[Term]) -> None:
    """From left to right and of one length. Each total then lies at its terms' centroid."""
    names = [uprights.line_for(part) for part in parts]
    gap_genes = [uprights.skeleton.add_gene("warp") for _ in parts[1:]]

    def rule(genes: Array, placed: Matrices) -> None:
        gaps = np.exp(0.6 * genes[:, gap_genes])  # positive, and even where the genes are zero
        distances = gaps.cumsum(axis=1).T  # from the first line: (later lines, candidates)
        positions = [0.0, *(distances / distances[-1])]
        for name, part, position in zip(names, parts, positions, strict=True):
            middle, width = uprights.extent(name)
            modulus = np.sign(part.factor) / width
            placed[name] = upright_matrices(len(genes), position - 0.5, modulus, -modulus * middle)

    uprights.skeleton.rules.append(rule)
    uprights.placed.update(names)


def _reordered(uprights: Uprights, parts: list[Term], order: int) -> list[Term]:
    if order == 0 or len(parts) < 3:
        return parts
    if len(parts) == 3:  # three turns give the three ways to pair them
        return parts[order:] + parts[:order]
    samples = [part.factor * part.evaluate(uprights.domain.samples) for part in parts]
    return [parts[index] for index in _order_of_short_totals(samples, order - 1)]


def _order_of_short_totals(samples: Sequence[Array], rank: int) -> list[int]:
    """An order of the terms that keeps their running totals short, from samples of each term.

    A pivot of short span has a large modulus, so that a slip on it costs little. The order starts
    with the pair whose total is the shortest but `rank`, and goes on greedily.
    """

    def span_of_total(indices: Sequence[int]) -> float:
        return float(np.ptp(sum(samples[index] for index in indices)))

    indices = range(len(samples))
    pairs = sorted(combinations(indices, 2), key=span_of_total)
    chosen = list(pairs[rank])
    while rest := [index for index in indices if index not in chosen]:
        spans = [span_of_total([*chosen, index]) for index in rest]
        chosen.append(rest[np.argmin(spans)])
    return chosen


def _add_triple(uprights: Uprights, parts: tuple[Term, Term, Term], constant: float) -> None:
    """Σ factor·f + constant = 0. Earlier steps may have placed one or two of the uprights."""
    addends = [_Addend(uprights.line_for(part), part.factor) for part in parts]
    names = addends[0].name, addends[1].name, addends[2].name
    uprights.skeleton.alignments.append(names)
    if uprights.placed.isdisjoint(names):
        uprights.place_freely(names[0])
    standing = [addend for addend in addends if addend.name in uprights.placed]
    new = [addend for addend in addends if addend.name not in uprights.placed]
    if not new:
        raise InputError("the steps close a loop. Give one term its own scale with .again().")
    first, second, third = standing + new
    if len(standing) == 1:
        _place_second(uprights, first, second, third)
    _place_third(uprights, first, second, third, constant)
    uprights.placed.update(names)


def _place_second(uprights: Uprights, first: _Addend, second: _Addend, third: _Addend) -> None:
    """The search chooses where the two new uprights stand, which settles the second's modulus."""
    second_slot, third_slot = uprights.add_slot(second.name), uprights.add_slot(third.name)
    offset_gene = uprights.skeleton.add_gene("offset")
    middle = uprights.extent(second.name).middle

    def rule(genes: Array, placed: Matrices) -> None:
        x1, modulus1, _ = Upright.of(placed[first.name])
        x2, x3 = second_slot(genes), third_slot(genes)
        weight1 = first.factor / modulus1
        modulus2 = second.factor / weight1 * (x2 - x3) / (x3 - x1)
        base2 = genes[:, offset_gene] - modulus2 * middle
        placed[second.name] = upright_matrices(len(genes), x2, modulus2, base2)

    uprights.skeleton.rules.append(rule)


def _place_third(
    uprights: Uprights, first: _Addend, second: _Addend, third: _Addend, constant: float
) -> None:
    """By the three conditions at the head of this module."""

    def rule(genes: Array, placed: Matrices) -> None:
        x1, modulus1, base1 = Upright.of(placed[first.name])
        x2, modulus2, base2 = Upright.of(placed[second.name])
        weight1, weight2 = first.factor / modulus1, second.factor / modulus2
        weight3 = -weight1 - weight2
        x3 = -(weight1 * x1 + weight2 * x2) / weight3
        base3 = (constant - weight1 * base1 - weight2 * base2) / weight3
        placed[third.name] = upright_matrices(len(genes), x3, third.factor / weight3, base3)

    uprights.skeleton.rules.append(rule)
