"""A sum as rows of points, which the reader adds up."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Range, Values
from nomograms._engine.chart.terms import Term

POINTS, TOTAL = "points", "total"  # the variables of the two scales that every such chart has


class Run(NamedTuple):
    """A stretch of a row that only rises or only falls, and so can be graduated."""

    span: Range
    reach: Range  # with the values past each end that are level with it, or too close to number
    tails: Sequence[float] = ()  # lone ticks past its ends, within its reach
    certain: float = 0.0  # 1 or 100 for a probability that comes near to it, and closes up there


class Row(NamedTuple):
    """An input with the points that it scores, or a result with the total that gives it."""

    variable: str
    points: Term
    runs: Sequence[Run] = ()
    values: Sequence[float] = ()  # the only ticks, if it has no runs
    when: Mapping[str, float] = {}  # the choices for which this row is the one to use
    second: "Row | None" = None  # the same in another unit


class Tally(NamedTuple):
    inputs: Sequence[Row]
    results: Sequence[Row]
    ranges: Mapping[str, Range]  # of the total, and of all else that is not an input
    longest: float  # the points of the longest row
    # The sum that the rows stand for, as markup; its value at no points; and what a point adds.
    score: str
    origin: float
    worth: float


def applies(when: Mapping[str, float], values: Values) -> Array:
    """Where the values have made these choices."""
    holds = np.array(True)
    for name, choice in when.items():
        holds = holds & np.isclose(values[name], choice, rtol=1e-6, atol=0)
    return holds
