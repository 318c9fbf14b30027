"""The search for the layout that reads best."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.domain import Domain, scatter
from nomograms._engine.layout.carriers import project
from nomograms._engine.layout.cost import Cost
from nomograms._engine.layout.page import Box
from nomograms._engine.layout.plan import advances, chain, plan
from nomograms._engine.layout.skeleton import Gene, Matrices, Skeleton
from nomograms._support.errors import InputError

_BROOD = 20
_HOPELESS = 0.03  # the relative error of a reading that no layout will save
_COARSE = 0.1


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


@dataclass
class _Climber:
    """One line of descent of an evolution strategy."""

    variant: int
    cost: Cost
    genes: Array
    value: float
    stride: float = 0.16


def _cost(skeleton: Skeleton, domain: Domain, box: Box, zoom: float, cap: float = np.inf) -> Cost:
    size = complex(box.height, box.width) if domain.chart.horizontal else box.size
    return Cost(skeleton, domain, size, zoom, cap)


def _settled(cost: Cost, variant: int, genes: Array, domain: Domain, box: Box) -> Layout:
    skeleton = cost.skeleton
    placed = {name: matrix[0] for name, matrix in skeleton.place(genes[None]).items()}
    value, error = (float(figure[0]) for figure in cost(genes[None]))
    choice = Choice(variant, genes.tolist(), error)
    return Layout(skeleton, _fit(skeleton, placed, domain, box), choice, value)


def recall(
    choice: Choice, skeletons: Mapping[int, Skeleton], domain: Domain, box: Box, zoom: float
) -> Layout | None:
    """An earlier layout stretched over this box, unless the chart has no such layout."""
    skeleton = skeletons.get(choice.variant)
    if not skeleton or len(choice.genes) != len(skeleton.genes):
        return None
    cost, genes = _cost(skeleton, domain, box, zoom), np.array(choice.genes)
    if not np.isfinite(cost(genes[None])[0][0]):
        return None
    return _settled(cost, choice.variant, genes, domain, box)


def adjust(layout: Layout, domain: Domain, box: Box, zoom: float) -> Layout:
    """Better proportions for a layout, with its order and directions as they are."""
    cost, genes = _cost(layout.skeleton, domain, box, zoom), np.array(layout.choice.genes)
    cost.hold_arrangement(genes)
    return _climb(
        [_Climber(layout.choice.variant, cost, genes, layout.cost)], [(1, 6)], domain, box
    )


def search(
    skeletons: Mapping[int, Skeleton], domain: Domain, box: Box, zoom: float, effort: int = 1
) -> Layout:
    """`effort` multiplies the lines of descent, and about as much the time."""
    layout = _search(skeletons, domain, box, zoom, effort, np.inf)
    if layout.error < 1:
        return layout
    # One singular reading, as at a triple root, can swamp the cost of all the others.
    capped = _search(skeletons, domain, box, zoom, effort, _HOPELESS)
    # With many readings at the cap, its error would flatter a chart that is bad throughout.
    if capped.error < _HOPELESS / 2:
        return capped
    # A user's chart may be coarse, and is drawn all the same.
    return layout if domain.chart.is_promised else _search(skeletons, domain, box, zoom, 1, _COARSE)


def _search(
    skeletons: Mapping[int, Skeleton],
    domain: Domain,
    box: Box,
    zoom: float,
    effort: int,
    cap: float,
) -> Layout:
    climbers = []
    for variant, skeleton in skeletons.items():
        cost = _cost(skeleton, domain, box, zoom, cap)
        climbers += _fittest(variant, cost, _first_guesses(skeleton.genes, effort), 4 * effort)
    if not climbers and domain.chart.positions:
        raise InputError(
            "no layout has these positions. Give each scale its own, or leave some out."
        )
    if not climbers:
        raise InputError(f"a scale of {domain.chart.name} runs off to infinity. Narrow the ranges.")
    genes = len(climbers[0].genes)
    stages = [(min(8, 2 + genes // 2) * effort, 5), (2 * effort, 6), (effort, 10 + genes)]
    return _climb(climbers, stages, domain, box)


def _fittest(variant: int, cost: Cost, pool: Array, count: int) -> list[_Climber]:
    values = cost(pool)[0]
    best = [i for i in np.argsort(values, kind="stable")[:count] if np.isfinite(values[i])]
    return [_Climber(variant, cost, pool[i], values[i]) for i in best]


def _climb(
    climbers: list[_Climber], stages: Sequence[tuple[int, int]], domain: Domain, box: Box
) -> Layout:
    """At each stage, so many of the best survive for so many generations."""
    generation = 0
    for survivors, generations in stages:
        climbers = sorted(climbers, key=lambda climber: climber.value)[:survivors]
        # The positions may leave nothing to choose.
        for _ in range(generations if len(climbers[0].genes) else 0):
            generation += 1
            _breed(climbers, generation)
    winner = min(climbers, key=lambda climber: climber.value)
    return _settled(winner.cost, winner.variant, winner.genes.round(6), domain, box)


def _first_guesses(genes: list[Gene], effort: int) -> Array:
    kinds = np.array(genes, str)
    shares = scatter(min(24 * len(genes) or 1, 200) * effort, len(genes))
    guesses = np.zeros_like(shares)
    slots = kinds == "slot"
    # Evenly spaced lines in every order, which leaves room for labels from the start.
    order = shares[:, slots].argsort(axis=1).argsort(axis=1)
    guesses[:, slots] = (order + 0.3 * (shares[:, slots] * 7 % 1 - 0.5)) / max(
        slots.sum() - 1, 1
    ) - 0.5
    signed = 2 * shares - 1
    guesses[:, kinds == "length"] = (np.sign(signed) * 0.55 + 0.9 * signed)[:, kinds == "length"]
    guesses[1:, kinds == "warp"] = (1.6 * signed * np.abs(signed))[1:, kinds == "warp"]
    return guesses


def _breed(climbers: list[_Climber], generation: int) -> None:
    for cost in dict.fromkeys(climber.cost for climber in climbers):
        group = [climber for climber in climbers if climber.cost is cost]
        size = len(group[0].genes)
        brood = _BROOD * (2 if len(climbers) == 1 else 1)
        shares = scatter(brood, size + 1, generation * 2 * _BROOD)
        # Cubing makes most genes move little and a few move far.
        steps = (2 * shares[:, 1:] - 1) ** 3 * 2 ** (3 * shares[:, :1] - 1)
        children = np.array([climber.genes + climber.stride * steps for climber in group])
        values = cost(children.reshape(-1, size))[0].reshape(len(group), -1)
        for climber, genes, value in zip(group, children, values, strict=True):
            best = int(value.argmin())
            if value[best] < climber.value - 1e-9:
                climber.genes, climber.value = genes[best], value[best]
                climber.stride *= 2 ** (1.2 * shares[best, 0] - 0.6)
            else:
                climber.stride *= 0.6


def rises(skeleton: Skeleton, placed: Matrices, domain: Domain) -> Iterator[tuple[str, float]]:
    """For each scale whose direction is asked for: its variable, and the way that it runs."""
    for name, carrier in skeleton.carriers.items():
        for variable in domain.chart.directions:
            if carrier.kind == "scale" and variable in carrier.loci:
                ends = {**domain.chart.fixed, variable: np.array(domain.ranges[variable])}
                chord = np.diff(project(placed[name], carrier.loci[variable](ends)))[0]
                yield variable, float(np.sign(chord.imag))


def _fit(skeleton: Skeleton, placed: Matrices, domain: Domain, box: Box) -> Matrices:
    """Stretch the figure over the box, with values rising upwards and lines laid from the left."""
    outlines = {
        name: project(placed[name], carrier.outline(domain, 41))
        for name, carrier in skeleton.carriers.items()
    }
    chart, x_sign = domain.chart, 1.0
    if skeleton.alignments and not (skeleton.has_guides or chart.positions):
        places = {name: outline.real.mean() for name, outline in outlines.items()}
        lines = chain(plan(skeleton.roles, skeleton.alignments, chart.inputs))
        onwards = advances(lines, places).sum().round(9) or (
            places[skeleton.alignments[-1][-1]] - places[skeleton.alignments[0][0]]
        )
        x_sign = -1.0 if onwards < 0 else 1.0
    # The scales vote by number and not by length, so that no change of proportions turns them over.
    votes = []
    for name, carrier in skeleton.carriers.items():
        if carrier.kind == "scale":
            variable = next(iter(carrier.loci))
            ends = carrier.locus({**chart.fixed, variable: np.array(domain.ranges[variable])})
            rise = np.sign(np.diff(project(placed[name], ends))[0].imag.round(6))
            votes.append(rise * (1.1 if variable in chart.results else 1.0))
    if chart.directions:
        votes = [
            rise * chart.directions[name] for name, rise in rises(skeleton, placed, domain)
        ] or votes
    y_sign = -1.0 if sum(votes) < -1e-6 else 1.0
    turn = np.diag([x_sign, y_sign, 1.0])
    if domain.chart.horizontal:
        turn = np.array([[0, 1, 0], [-1, 0, 0], [0, 0, 1]]) @ turn
    every = np.concatenate(list(outlines.values()))
    points = turn[:2, :2] @ np.array([every.real, every.imag])
    extent = np.ptp(points, axis=1)
    scale = np.array([box.width, box.height]) / np.where(extent > 1e-9, extent, 1)
    shift = np.array([box.centre.real, box.centre.imag]) - scale * (points.min(axis=1) + extent / 2)
    stretch = np.array([[scale[0], 0, shift[0]], [0, scale[1], shift[1]], [0, 0, 1]])
    return {name: stretch @ turn @ matrix for name, matrix in placed.items()}
