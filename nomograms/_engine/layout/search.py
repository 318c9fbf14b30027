"""The layout that reads best on a page: searched afresh, recalled, or adjusted.

`forms.py` offers a few skeletons, `cost.py` scores their genes, `evolution.py` finds the best, and
`fitting.py` puts the winner on the page. Its `Choice` is all that need be kept to have it again.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.domain import Domain
from nomograms._engine.layout.cost import Cost, Scores
from nomograms._engine.layout.evolution import Climber, Stage, evolve, first_climbers
from nomograms._engine.layout.fitting import fit
from nomograms._engine.layout.page import Page
from nomograms._engine.layout.skeleton import Matrices, Skeleton
from nomograms._support.errors import InputError

# Caps on the relative error of one reading.
_HOPELESS = 0.03  # no layout will save such a reading of a precise chart
_COARSE = 0.1  # nor such a one of a coarse chart


class Choice(NamedTuple):
    """What a search settled on: which of a chart's skeletons, its genes, and their error."""

    variant: int
    genes: Sequence[float]
    error: float  # the typical relative error of a reading by hand, to first order


class Layout(NamedTuple):
    skeleton: Skeleton
    matrices: Matrices  # from each carrier's coordinates to the page
    choice: Choice
    cost: float

    @property
    def error(self) -> float:
        return self.choice.error


def search(
    skeletons: Mapping[int, Skeleton], domain: Domain, page: Page, effort: int = 1
) -> Layout:
    """`effort` multiplies the lines of descent, and about as much the time."""
    uncapped = _search(skeletons, domain, page, effort, cap=np.inf)
    if uncapped.error < 1:
        return uncapped
    # One singular reading, as at a triple root, can swamp the cost of all the others.
    capped = _search(skeletons, domain, page, effort, cap=_HOPELESS)
    # With many readings at the cap, its error would flatter a chart that is bad throughout.
    if capped.error < _HOPELESS / 2:
        return capped
    if domain.chart.is_promised:
        return uncapped
    # A user's chart may be coarse, and is drawn all the same.
    return _search(skeletons, domain, page, effort=1, cap=_COARSE)


def recall(
    choice: Choice, skeletons: Mapping[int, Skeleton], domain: Domain, page: Page
) -> Layout | None:
    """An earlier layout stretched over this page, unless the chart has no such layout."""
    skeleton = skeletons.get(choice.variant)
    if not skeleton or len(choice.genes) != len(skeleton.genes):
        return None
    genes = np.array(choice.genes)
    scores = Cost(skeleton, domain, page)(genes[None])
    if not np.isfinite(scores.cost[0]):
        return None
    return _layout(skeleton, choice.variant, genes, scores, domain, page)


def adjust(layout: Layout, domain: Domain, page: Page) -> Layout:
    """Better proportions for a layout, with its order and directions as they are."""
    score, genes = Cost(layout.skeleton, domain, page), np.array(layout.choice.genes)
    score.hold_arrangement(genes)
    climber = Climber(layout.choice.variant, score, genes, layout.cost)
    winner = evolve([climber], [Stage(survivors=1, generations=6)])
    return _layout_of_winner(winner, domain, page)


def _search(
    skeletons: Mapping[int, Skeleton], domain: Domain, page: Page, effort: int, cap: float
) -> Layout:
    climbers = []
    for variant, skeleton in skeletons.items():
        climbers += first_climbers(variant, Cost(skeleton, domain, page, cap), effort)
    if not climbers and domain.chart.positions:
        raise InputError(
            "no layout has these positions. Give each scale its own, or leave some out."
        )
    if not climbers:
        raise InputError(f"a scale of {domain.chart.name} runs off to infinity. Narrow the ranges.")
    gene_count = len(climbers[0].genes)
    stages = [
        Stage(survivors=min(8, 2 + gene_count // 2) * effort, generations=5),
        Stage(survivors=2 * effort, generations=6),
        Stage(survivors=effort, generations=10 + gene_count),
    ]
    return _layout_of_winner(evolve(climbers, stages), domain, page)


def _layout_of_winner(winner: Climber, domain: Domain, page: Page) -> Layout:
    genes = winner.genes.round(6)  # so that they are short to keep, and recalled exactly
    scores = winner.score(genes[None])
    return _layout(winner.score.skeleton, winner.variant, genes, scores, domain, page)


def _layout(
    skeleton: Skeleton, variant: int, genes: Array, scores: Scores, domain: Domain, page: Page
) -> Layout:
    """Of a single candidate, whose `scores` these are."""
    placed = {name: matrices[0] for name, matrices in skeleton.place(genes[None]).items()}
    choice = Choice(variant, genes.tolist(), float(scores.error[0]))
    fitted = fit(skeleton, placed, domain, page.scales)
    return Layout(skeleton, fitted, choice, float(scores.cost[0]))
