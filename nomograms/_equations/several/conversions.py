"""An equation of one input needs no line of the ruler: it can graduate a scale's other side."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.steps import Beside, Step, Sum
from nomograms._engine.chart.terms import Term, term
from nomograms._equations.forms.kinds import Balance
from nomograms._equations.forms.plans import Scale
from nomograms._equations.numerics.parts import Transform, turning_point
from nomograms._equations.numerics.ranges import Interval
from nomograms._equations.numerics.splines import Diagonal
from nomograms._equations.several.sharing import count_scales, scales_of, upright_scales
from nomograms._equations.study.relation import Relation


def is_conversion(relation: Relation) -> bool:
    """Whether its result can be a second graduation on the scale of its one input."""
    if len(relation.inputs) > 1 or relation.drawn is not relation:
        return False
    return turning_point(relation.solved) is None and Diagonal.of(relation.solved) is not None


def double_scale(relation: Relation) -> Balance:
    """The form of a conversion that has to stand alone."""
    given, answer = relation.solved, relation.variable(relation.result)
    if relation.span.is_geometric and given.everywhere.min() > 0:
        given, answer = given.then(np.log), answer.then(np.log)
    return Balance(Scale(given), answer)


def second_graduation(relation: Relation, steps: Sequence[Step], is_free: bool) -> Beside | None:
    """The conversion on the free side of a scale of its input or its result.

    Failing that it is level with an upright of its input, if it `is_free` to go anywhere.
    """
    ((name, span),) = relation.inputs.items()
    free_sides = _free_sides(steps)
    path = Diagonal.of(relation.solved)
    inverse = path and Term((relation.result,), _inverse(path, span))
    if inverse and free_sides[name]:
        return Beside(name, inverse)
    if free_sides[relation.result]:
        return Beside(relation.result, Term((name,), lambda value: relation.solve({name: value})))
    if inverse and is_free and name in _on_uprights(steps):
        return Beside(name, inverse, apart=True)
    return None


def _on_uprights(steps: Sequence[Step]) -> set[str]:
    names = {scale.names[0] for scale in upright_scales(steps)}
    for step in steps:
        if isinstance(step, Beside) and step.variable in names:
            names.update(term(step.inverse).names)
    return names


def _free_sides(steps: Sequence[Step]) -> Counter[str]:
    """For each variable, how many of its scales are graduated on one side only."""
    scales = set(scales_of(steps))
    for step in steps:
        is_double_scale = isinstance(step, Sum) and len(step.terms) == 1
        if is_double_scale and count_scales([step]) == 2:
            scales -= set(scales_of([step]))
    taken = Counter(step.variable for step in steps if isinstance(step, Beside) and not step.apart)
    return Counter(scale.names[0] for scale in scales) - taken


def _inverse(path: Diagonal, span: Interval) -> Transform:
    """From a result to the input that gives it, or NaN if that is beyond the path."""
    step_of = path.inverse()
    first, last = min(path.steps[0], 0) - 1e-6, max(path.steps[-1], 1) + 1e-6

    def input_for(results: Array) -> Array:
        steps = step_of(results)
        steps = np.where((steps >= first) & (steps <= last), steps, np.nan)
        return span.at(path.at(steps)[0])

    return input_for
