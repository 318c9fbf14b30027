"""f(u) + g(v) = h(result), found only from the values that are on the scales.

This serves where h cannot be traced over all the inputs, as past a pole that the range cuts off.
f and g come from `straighten`. h is then whatever they add up to at each value of the result.
"""

import numpy as np

from nomograms._equations.forms.kinds import Balance
from nomograms._equations.forms.plans import Scale, Total
from nomograms._equations.forms.straighten import coefficient_of, uprights_of
from nomograms._equations.numerics.parts import EXACT, Part, has_one_sign
from nomograms._equations.numerics.roots import outer_roots
from nomograms._equations.numerics.splines import Spline
from nomograms._equations.study.relation import Relation


def hidden_sum(relation: Relation) -> Balance | None:
    if len(relation.inputs) != 2 or not relation.off_scale:
        return None
    u, v = relation.inputs
    uprights = uprights_of(relation, u, v, as_sum=True)
    if uprights is None:
        return None
    # Each is known only up to a factor.
    f, unweighted = uprights
    solutions = relation.solutions(50)
    weight = np.median(
        coefficient_of(unweighted, relation, solutions) / coefficient_of(f, relation, solutions)
    )
    g = unweighted.then(lambda value: weight * value)
    total = Part(relation.inputs, lambda values: f(values) + g(values))
    h = _graduation_of_result(relation, total)
    if h is None:
        return None
    return Balance(Total(total, (Scale(f), Scale(g))), relation.variable(relation.result).then(h))


def _graduation_of_result(relation: Relation, total: Part) -> Spline | None:
    """None unless the total depends on the result alone, and runs one way with it."""
    (u, span_u), (v, span_v) = relation.inputs.items()
    results = relation.span.steps(257, 0.02)
    known = {relation.result: results, v: span_v.steps(9)[:, None]}
    solutions = {**known, u: outer_roots(relation.residual, known, u, span_u.steps(17)).least}
    table = total(solutions)  # (values of v, results), and NaN where no u gives that result
    least, greatest = np.fmin.reduce(table), np.fmax.reduce(table)
    is_reached = np.isfinite(least)
    is_within_ends = relation.span.off_centre(results) < 0.495
    if not (is_reached[is_within_ends].all() and total.is_finite):
        return None
    heights = least[is_reached]
    is_sum = (greatest - least)[is_reached].max() <= 10 * EXACT * np.ptp(heights)
    if is_sum and has_one_sign(np.diff(heights)):
        return Spline(results[is_reached], heights)
    return None
