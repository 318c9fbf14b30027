"""Graduations that no line of the ruler aims at, as they only turn one value into another.

The first goes on the free side of a scale. Others get uprights level with that scale, two to each.
Those stand to the right of all else, where no slanting line can cross them at a false answer.
"""

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.steps import Beside
from nomograms._engine.chart.terms import term
from nomograms._engine.layout.carriers import Carrier
from nomograms._engine.layout.plan import ACROSS
from nomograms._engine.layout.skeleton import Matrices, Skeleton
from nomograms._support.errors import InputError

_GAP = 0.17  # before each, as a share of the whole figure's width


def add_second_graduation(domain: Domain, skeleton: Skeleton, step: Beside) -> None:
    inverse = term(step.inverse)
    (new_variable,) = inverse.free(domain.chart.fixed)
    scales = {name: skeleton.carriers[name] for name, _ in skeleton.scales_of([step.variable])}
    if step.apart:
        hosts = [name for name, scale in scales.items() if scale.span]
    else:
        hosts = [name for name, scale in scales.items() if len(scale.loci) == 1]
    if not hosts:
        raise InputError(
            f"{step.variable} has no scale with a free side for {new_variable}, as it is a family "
            'of curves or has two graduations. Leave that out, or try layout = "points".'
        )
    host = scales[hosts[0]]
    first_locus = host.loci[step.variable]

    def locus(values: Values) -> Array:
        return first_locus({**values, step.variable: inverse.evaluate(values)})

    if not step.apart:
        host.loci[new_variable] = locus
        return
    for name in _level_with(skeleton, hosts[0]):
        if len(skeleton.carriers[name].loci) == 1:
            skeleton.carriers[name].loci[new_variable] = locus
            return
    name = skeleton.add_carrier(Carrier("scale", {new_variable: locus}, host.span))
    skeleton.alignments.append((hosts[0], ACROSS, name))
    skeleton.rules.append(lambda _, placed: placed.update({name: placed[hosts[0]]}))


def _level_with(skeleton: Skeleton, upright: str) -> list[str]:
    return [line for *start, line in skeleton.alignments if start == [upright, ACROSS]]


def set_look_ups_aside(domain: Domain, skeleton: Skeleton) -> None:
    """Each keeps its heights, and only moves sideways."""
    lined_up = {name for alignment in skeleton.alignments for name in alignment}
    uprights = [name for name, carrier in skeleton.carriers.items() if carrier.span]
    level = {line for name in uprights for line in _level_with(skeleton, name)}
    scales = dict.fromkeys(name for name, _ in skeleton.scales_of(domain.chart.look_ups))
    aside = [name for name in scales if name in level or name not in lined_up]
    if not (aside and lined_up):
        return
    outlines = {
        name: carrier.outline(domain, 9)
        for name, carrier in skeleton.carriers.items()
        if name not in aside
    }

    def rule(genes: Array, placed: Matrices) -> None:
        points = np.concatenate([placed[name] @ outlines[name] for name in outlines], axis=2)
        xs = points[:, 0] / points[:, 2]  # (candidates, points)
        width = np.maximum(np.ptp(xs, axis=1), 0.01)  # a lone upright has none
        gap = width * _GAP / max(1 - _GAP * len(aside), 0.3)
        for count, name in enumerate(aside, 1):
            placed[name] = placed[name].copy()
            placed[name][:, 0] = (xs.max(axis=1) + count * gap)[:, None] * placed[name][:, 2]

    skeleton.rules.append(rule)
