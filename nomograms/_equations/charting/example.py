"""A worked example, for a chart whose user gives none."""

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.numerics.ranges import Interval, cover, interior, place
from nomograms._equations.study.relation import Relation

_PREFERRED = (0.62, 0.4, 0.7, 0.33)  # fractions of the ranges: unlike each other, and off the ends
_CENTRAL = 0.42  # a result this near the middle of its scale is as good as any


def round_example(relation: Relation) -> dict[str, float]:
    """The first inputs whose result is well on its scale, or else those that come nearest.

    Every candidate is tried with coarse rounding before any is tried with fine.
    """
    count = len(relation.inputs)
    preferred = np.resize(_PREFERRED, (count, 1))
    fractions = np.hstack([preferred, interior(count, 150), cover(count, 300)])
    candidates = {}
    for name, values in place(relation.inputs, fractions).items():
        span = relation.inputs[name]
        candidates[name] = np.hstack([rounded(values, span, 5), rounded(values, span, 500)])
    off_centre = np.nan_to_num(relation.span.off_centre(relation.solve(candidates)), nan=np.inf)
    best = int(np.argmin(off_centre.clip(min=_CENTRAL)))
    return {name: float(f"{values[best]:.12g}") for name, values in candidates.items()}


def rounded(values: Array, span: Interval, parts: int) -> Array:
    """To a step of 1, 2 or 5 that cuts the range, or a geometric value, into so many parts."""
    longest_step = (np.abs(values) if span.is_geometric else span.width) / parts
    power = 10 ** np.floor(np.log10(longest_step))
    digits = longest_step / power
    step = power * np.select([digits >= 5, digits >= 2], [5, 2], default=1)
    return np.asarray(np.clip(np.round(values / step) * step, span.low, span.high))
