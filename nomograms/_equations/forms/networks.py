"""Plain graphs, for a relation of two or three variables that has no better chart."""

from collections.abc import Iterator

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.forms.kinds import Balance
from nomograms._equations.forms.plans import Graph, Plan, is_overlaid
from nomograms._equations.numerics.parts import Part
from nomograms._equations.numerics.splines import Diagonal, Spline
from nomograms._equations.numerics.transforms import Transform, unchanged
from nomograms._equations.study.relation import Relation

_EVEN_SHARE = 0.2  # of a stretched network's width, that is shared out evenly
_BLUR = 0.025  # of the range


def networks(relation: Relation, separation: tuple[Part, Part]) -> Iterator[Balance]:
    """Any relation of three variables, with either input running across."""
    given, written = separation
    if relation.is_implicit and (path := Diagonal.of(written)):
        # A network takes many values, and a spline is far quicker than solving for each.
        given = given.then(Spline(path.values, relation.span.at(path.at(path.steps)[0])))
    else:
        given = Part(relation.inputs, relation.solve)
    for transform in (_even(relation), unchanged):
        for part in _ways(given):
            yield Balance(Plan(part.then(transform)), _answer(relation).then(transform))


def stretched_networks(relation: Relation) -> Iterator[Balance]:
    """Networks that are widest where their curves are steepest, as about a resonance."""
    answer = _answer(relation).then(_even(relation))
    for part in _ways(Part(relation.inputs, relation.solve)):
        height = part.then(_even(relation))
        (name, span), (other, levels) = part.ranges.items()
        steps = span.steps(257)
        table = height({name: steps, other: levels.steps(17)[:, None]})
        table = table.clip(answer.everywhere.min(), answer.everywhere.max())
        steepness = np.nan_to_num(np.abs(np.diff(table))).max(axis=0)
        nearness = np.exp(-(np.subtract.outer(*[np.linspace(0, 1, 256)] * 2) ** 2) / (2 * _BLUR**2))
        widths = nearness @ steepness / nearness.sum(axis=1)
        widths = _EVEN_SHARE * widths.mean() + (1 - _EVEN_SHARE) * widths
        across = Part.of_variable(name, span).then(Spline(steps, np.append(0, widths.cumsum())))
        yield Balance(Graph(height, across), answer)


def single_curve(relation: Relation) -> Iterator[Balance]:
    """A scale that would fold over itself, opened out as a graph."""
    ((name, span),) = relation.inputs.items()
    across = Part.of_variable(name, span).then(span.fraction)
    for transform in (unchanged, _even(relation)):
        height = Part(relation.inputs, relation.solve).then(transform)
        if height.is_finite:
            yield Balance(Graph(height, across), _answer(relation).then(transform))


def _ways(given: Part) -> list[Part]:
    ways = [given, given.transposed()]
    return [way for way in ways if not is_overlaid(way)] or ways


def _answer(relation: Relation) -> Part:
    return Part.of_variable(relation.result, relation.span)


def _even(relation: Relation) -> Transform:
    """The graduation on which the result reads to the same share everywhere."""
    floor = relation.error_floor

    def even(value: Array) -> Array:
        return np.arcsinh(value / floor) if floor else np.log(value / relation.span.high)

    return even
