"""From a chart's steps to the skeletons that the search chooses among.

The same steps can often be built in several ways, which no change of genes turns into one another.
Each such variant has a number, by which a kept layout finds its skeleton again:

    a determinant       one for each frame of `determinants.py`
    a long sum          one for each of the `ORDERS` of its terms that gives another chain
    a lone `Linear`     0 with its uprights parallel, and 1 in perspective
    anything else       only 0
"""

from collections.abc import Collection, Iterable, Sequence
from typing import TypeAlias

from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.steps import (
    Beside,
    Concurrent,
    Determinant,
    Linear,
    Network,
    Product,
    Sum,
)
from nomograms._engine.layout.determinants import concurrent_skeleton, determinant_skeletons
from nomograms._engine.layout.linear import add_linear, add_product
from nomograms._engine.layout.look_ups import add_second_graduation, set_look_ups_aside
from nomograms._engine.layout.networks import Networks
from nomograms._engine.layout.skeleton import Skeleton
from nomograms._engine.layout.sums import ORDERS, add_sum
from nomograms._engine.layout.uprights import Uprights
from nomograms._support.errors import InputError

_Chainable: TypeAlias = Sum | Linear | Product | Network

_SLANT_HANDICAP = 0.15
_SLANT_IN_UNIT = 0.4  # a perspective spoils the even scales that suit such a result


def skeletons(domain: Domain, wanted: Collection[int] = ()) -> dict[int, Skeleton]:
    """By variant: the `wanted` ones if the chart has any of them, or else all."""
    variants = _variants(domain, wanted)
    if variants.keys() & wanted:
        variants = {number: variants[number] for number in variants if number in wanted}
    second_graduations = [step for step in domain.chart.steps if isinstance(step, Beside)]
    for skeleton in variants.values():
        for step in second_graduations:
            add_second_graduation(domain, skeleton, step)
        set_look_ups_aside(domain, skeleton)
    return variants


def _variants(domain: Domain, wanted: Collection[int]) -> dict[int, Skeleton]:
    steps = [step for step in domain.chart.steps if not isinstance(step, Beside)]
    match steps:
        case [Concurrent() as step]:
            return {0: concurrent_skeleton(domain, step)}
        case [Determinant() as step]:
            return dict(enumerate(determinant_skeletons(domain, step)))
    chainable = [step for step in steps if not isinstance(step, Concurrent | Determinant)]
    if len(chainable) < len(steps):
        raise InputError("Concurrent and Determinant cannot be chained. Use Sum or Linear.")
    return _chained_variants(domain, chainable, wanted)


def _chained_variants(
    domain: Domain, steps: Sequence[_Chainable], wanted: Collection[int]
) -> dict[int, Skeleton]:
    if any(isinstance(step, Sum) and len(step.terms) > 2 for step in steps):
        # Each order has new pivots, whose spans take a search, so the wanted ones are tried first.
        return _orders(domain, steps, sorted(wanted)) or _orders(domain, steps, range(ORDERS))
    parallel = _chain(domain, steps)
    if len(parallel.alignments) != 1 or not isinstance(steps[0], Linear) or domain.chart.spacings:
        return {0: parallel}
    slanted = _chain(domain, steps)
    slanted.add_warp(shear_y=False, perspective_x=False)
    in_unit = any(map(domain.is_judged_in_unit, domain.chart.advertised))
    slanted.handicap = _SLANT_IN_UNIT if in_unit else _SLANT_HANDICAP
    return {1: slanted} if steps[0].slanted else {0: parallel, 1: slanted}


def _chain(domain: Domain, steps: Sequence[_Chainable], order: int = 0) -> Skeleton:
    uprights = Uprights(domain)
    networks = Networks(uprights)
    for step in steps:
        match step:
            case Sum():
                add_sum(uprights, networks, step, order)
            case Linear():
                add_linear(uprights, step)
            case Product():
                add_product(uprights, step)
            case _:
                networks.add_with_axes(step)
        networks.add_awaited()
    return uprights.skeleton


def _orders(
    domain: Domain, steps: Sequence[_Chainable], orders: Iterable[int]
) -> dict[int, Skeleton]:
    """The chains that differ, among some orders of the terms of their sums."""
    chains: dict[int, Skeleton] = {}
    alignments_seen = []
    for order in orders:
        try:
            skeleton = _chain(domain, steps, order)
        except InputError:
            if order == 0:  # the fault is in the steps as declared
                raise
            continue  # this order closes a loop
        alignments = [set(alignment) for alignment in skeleton.alignments]
        if alignments not in alignments_seen:
            alignments_seen.append(alignments)
            chains[order] = skeleton
    return chains
