"""An evolution strategy, which finds the genes of least cost.

Many first guesses are scored, and the best become climbers. In each generation a climber has a
brood of children, scattered about it by its stride, and gives way to the best of them if that is
better. The stride follows the size of a step that succeeded, and shrinks if none did. The climbers
are thinned in stages, so that most of the time goes to the most promising.

Nothing is random: guesses and steps come from one fixed set of points, so a chart always gets the
same layout. A climber's genes have the shape (genes,).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.cube import scatter
from nomograms._engine.layout.cost import Cost
from nomograms._engine.layout.skeleton import Gene

_GUESSES_PER_GENE, _MOST_GUESSES = 24, 200
_CLIMBERS_PER_VARIANT = 4
_BROOD = 20
_SHRINKAGE = 0.6  # of the stride, after a generation without a better child


@dataclass
class Climber:
    """One line of descent."""

    variant: int
    score: Cost  # that of its variant's skeleton
    genes: Array
    cost: float
    stride: float = 0.16


class Stage(NamedTuple):
    """So many of the best climbers go on, for so many generations."""

    survivors: int
    generations: int


def first_climbers(variant: int, score: Cost, effort: int) -> list[Climber]:
    """The best of the first guesses for one skeleton. There are none if none can be drawn."""
    guesses = _first_guesses(score.skeleton.genes, effort)
    costs = score(guesses).cost
    best = np.argsort(costs, kind="stable")[: _CLIMBERS_PER_VARIANT * effort]
    return [
        Climber(variant, score, guesses[index], costs[index])
        for index in best
        if np.isfinite(costs[index])
    ]


def _first_guesses(kinds: Sequence[Gene], effort: int) -> Array:
    """Of shape (guesses, genes). Offsets start at zero."""
    count = min(max(_GUESSES_PER_GENE * len(kinds), 1), _MOST_GUESSES) * effort
    shares = scatter(count, len(kinds))
    signed = 2 * shares - 1
    kind = np.array(kinds, str)
    is_slot, is_length, is_warp = kind == "slot", kind == "length", kind == "warp"
    guesses = np.zeros_like(shares)
    guesses[:, is_slot] = _shuffled_slots(shares[:, is_slot])
    # Either way round, and never near zero.
    lengths = signed[:, is_length]
    guesses[:, is_length] = np.sign(lengths) * 0.55 + 0.9 * lengths
    # Mostly slight, and none at all in the first guess.
    warps = signed[1:, is_warp]
    guesses[1:, is_warp] = 1.6 * warps * np.abs(warps)
    return guesses


def _shuffled_slots(shares: Array) -> Array:
    """Nearly even places from −½ to ½, in the order of each row of `shares`.

    Even spacing leaves room for labels from the start.
    """
    ranks = shares.argsort(axis=1).argsort(axis=1)
    jitter = shares * 7 % 1 - 0.5  # from the lower digits, which say little of the rank
    gaps = max(shares.shape[1] - 1, 1)
    return np.asarray((ranks + 0.3 * jitter) / gaps - 0.5)


def evolve(climbers: Sequence[Climber], stages: Sequence[Stage]) -> Climber:
    """The best climber after the last stage."""
    generation = 0
    for stage in stages:
        climbers = sorted(climbers, key=lambda climber: climber.cost)[: stage.survivors]
        if not len(climbers[0].genes):  # the given positions leave nothing to choose
            continue
        brood = 2 * _BROOD if len(climbers) == 1 else _BROOD
        for _ in range(stage.generations):
            generation += 1
            for variant in dict.fromkeys(climber.variant for climber in climbers):
                parents = [climber for climber in climbers if climber.variant == variant]
                _breed(parents, brood, generation)
    return min(climbers, key=lambda climber: climber.cost)


def _breed(parents: Sequence[Climber], brood: int, generation: int) -> None:
    """One generation of climbers of one variant, whose children can all be scored in one call."""
    score, gene_count = parents[0].score, len(parents[0].genes)
    # Each generation has points of its own. A child's first share sets how bold its step is.
    shares = scatter(brood, 1 + gene_count, start=generation * 2 * _BROOD)
    boldness = shares[:, 0]
    # Cubing makes most genes move little and a few move far.
    directions = (2 * shares[:, 1:] - 1) ** 3
    steps = directions * 2 ** (3 * boldness[:, None] - 1)  # from half a stride to four
    broods = np.array([parent.genes + parent.stride * steps for parent in parents])
    brood_costs = score(broods.reshape(-1, gene_count)).cost.reshape(len(parents), brood)
    for parent, children, costs in zip(parents, broods, brood_costs, strict=True):
        best = int(costs.argmin())
        if costs[best] < parent.cost - 1e-9:
            parent.genes, parent.cost = children[best], costs[best]
            parent.stride *= 2 ** (1.2 * boldness[best] - 0.6)
        else:
            parent.stride *= _SHRINKAGE
