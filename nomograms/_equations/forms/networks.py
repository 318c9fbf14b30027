"""Plain graphs, for a relation of two or three variables that has no better chart."""

from collections.abc import Iterator

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.forms.exact import Separation
from nomograms._equations.forms.kinds import Balance
from nomograms._equations.forms.plans import Network
from nomograms._equations.numerics.folds import is_overlaid
from nomograms._equations.numerics.parts import Part, Transform
from nomograms._equations.numerics.splines import Diagonal, Spline
from nomograms._equations.numerics.transforms import unchanged
from nomograms._equations.study.relation import Relation

_STRIPS = 256  # across a stretched network
_EVEN_SHARE = 0.2  # of its width, that is shared out evenly
_BLUR = 0.025  # of the range


def networks(relation: Relation, separation: Separation) -> Iterator[Balance]:
    """Any relation of three variables, with either input running across."""
    solved = relation.solved
    if relation.is_implicit and (path := Diagonal.of(separation.answer)):
        # A network takes many values, and a spline is far quicker than solving for each.
        results = relation.span.at(path.fractions[0])
        solved = separation.given.then(Spline(path.values, results))
    for transform in (_relative(relation), unchanged):
        for part in _orientations(solved):
            yield Balance(Network(part.then(transform)), _result_scale(relation, transform))


def stretched_networks(relation: Relation) -> Iterator[Balance]:
    """Networks that are widest where their curves are steepest, as about a resonance."""
    answer = _result_scale(relation, _relative(relation))
    for part in _orientations(relation.solved):
        height = part.then(_relative(relation))
        yield Balance(Network(height, _spacing_by_steepness(height, answer)), answer)


def single_curves(relation: Relation) -> Iterator[Balance]:
    """A scale that would fold over itself, opened out as a graph."""
    ((name, span),) = relation.inputs.items()
    across = relation.variable(name).then(span.fraction)
    for transform in (unchanged, _relative(relation)):
        height = relation.solved.then(transform)
        if height.is_finite:
            yield Balance(Network(height, across), _result_scale(relation, transform))


def _orientations(part: Part) -> list[Part]:
    """With either variable across, but not so that the curves lie over each other, if possible."""
    both = [part, part.transposed()]
    return [network for network in both if not is_overlaid(network)] or both


def _spacing_by_steepness(height: Part, answer: Part) -> Part:
    """Each strip of the network gets a width by the steepest curve that is on the scale there."""
    (across, across_span), (curves, curves_span) = height.ranges.items()
    edges = across_span.steps(_STRIPS + 1)
    table = height({across: edges, curves: curves_span.steps(17)[:, None]})
    table = table.clip(answer.everywhere.min(), answer.everywhere.max())
    steepness = np.nan_to_num(np.abs(np.diff(table))).max(axis=0)
    widths = _blurred(steepness)
    widths = _EVEN_SHARE * widths.mean() + (1 - _EVEN_SHARE) * widths
    return Part.of_variable(across, across_span).then(Spline(edges, np.append(0, widths.cumsum())))


def _blurred(values: Array) -> Array:
    places = np.linspace(0, 1, len(values))
    nearness = np.exp(-(np.subtract.outer(places, places) ** 2) / (2 * _BLUR**2))
    return np.asarray(nearness @ values / nearness.sum(axis=1))


def _result_scale(relation: Relation, transform: Transform) -> Part:
    return relation.variable(relation.result).then(transform)


def _relative(relation: Relation) -> Transform:
    """The graduation on which the result reads to the same share everywhere."""
    floor, high = relation.error_floor, relation.span.high
    if floor:
        return lambda value: np.arcsinh(value / floor)
    return lambda value: np.log(value / high)
