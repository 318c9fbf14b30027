"""f(x) + g(y) = h(z), found only from the values that are on the scales.

This serves where h cannot be traced over all the inputs, as past a pole that the range cuts off.
"""

from collections.abc import Iterator

import numpy as np

from nomograms._equations.forms.kinds import Balance
from nomograms._equations.forms.plans import Plan, Total
from nomograms._equations.forms.straighten import derivative, straighten
from nomograms._equations.numerics.parts import EXACT, Part
from nomograms._equations.numerics.roots import outer_roots
from nomograms._equations.numerics.splines import Spline
from nomograms._equations.study.relation import Relation


def hidden_sums(relation: Relation) -> Iterator[Balance]:
    if len(relation.inputs) != 2 or not relation.off_scale:
        return
    (u, u_span), (v, v_span) = relation.inputs.items()
    if not (graduations := straighten(relation, u, v, as_sum=True)):
        return
    first, other = map(
        Part.then, (Part.of_variable(u, u_span), Part.of_variable(v, v_span)), graduations
    )
    at = relation.solutions(50)
    along_u, along_v = (
        derivative(relation.residual, at, name, span) / derivative(part, at, name, span)
        for part in (first, other)
        for name, span in part.ranges.items()
    )
    weight = np.median(along_v / along_u)
    second = other.then(lambda value: weight * value)
    total = Part(relation.inputs, lambda values: first(values) + second(values))

    results = relation.span.steps(257, 0.02)
    known = {relation.result: results, v: v_span.steps(9)[:, None]}
    table = total({**known, u: outer_roots(relation.residual, known, u, u_span.steps(17))[0]})
    least, most = np.fmin.reduce(table), np.fmax.reduce(table)
    found = np.isfinite(least)
    inner = np.abs(relation.span.fraction(results) - 0.5) < 0.495
    if not found[inner].all() or not total.is_finite:
        return
    rises = np.diff(least[found])
    is_sum = (most - least)[found].max() <= 10 * EXACT * np.ptp(least[found])
    if is_sum and ((rises > 0).all() or (rises < 0).all()):
        itself = Part.of_variable(relation.result, relation.span)
        answer = itself.then(Spline(results[found], least[found]))
        yield Balance(Total(total, (Plan(first), Plan(second))), answer)
