"""A function of choices and whole numbers, carried across the gaps between them.

The search for a form moves every variable smoothly, but a user's function may be called only at
values that exist. So it is interpolated between those. That keeps its form only on the scale on
which a choice adds its effect: a factor's is the logarithm, and an odds ratio's the logit.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import select
from nomograms._equations.numerics.parts import Transform, line_through
from nomograms._equations.numerics.ranges import Function, Ranges, points_inside
from nomograms._expressions.operations import OPERATIONS

_PROBES = 12


class _Link(NamedTuple):
    forth: Transform
    back: Transform


class _Gap(NamedTuple):
    """The values that exist on each side of some others, and how far between them those lie."""

    below: Array
    above: Array
    share: Array


class Gaps:
    """`choices` has each input that has gaps; one with no choices is whole."""

    def __init__(self, inputs: Ranges, choices: Mapping[str, Sequence[float]]) -> None:
        self._inputs, self._choices = inputs, choices

    def closed(self, points: Values) -> dict[str, Array]:
        """The nearest points that exist."""
        nearest = dict(points)
        for name in self._choices:
            gap = self._gap(name, points[name])
            nearest[name] = np.where(gap.share < 0.5, gap.below, gap.above)
        return nearest

    def bridged(self, function: Function, ranges: Ranges) -> Function:
        """The function at any values. `ranges` are those of all that it takes."""
        if not self._choices:
            return function
        link = self._best_link(function, ranges)

        def anywhere(values: Values) -> Array:
            arrays = np.broadcast_arrays(*(np.asarray(values[name], float) for name in ranges))
            flat = {name: array.ravel() for name, array in zip(ranges, arrays, strict=True)}
            with np.errstate(all="ignore"):
                return self._interpolated(function, link, flat).reshape(arrays[0].shape)

        return anywhere

    def _gap(self, name: str, values: Array) -> _Gap:
        """Past either end, the last gap goes on."""
        if choices := self._choices[name]:
            index = np.clip(np.searchsorted(choices, values), 1, len(choices) - 1)
            below, above = np.take(choices, index - 1), np.take(choices, index)
        else:
            low, high = self._inputs[name].ends
            below = np.clip(np.floor(np.nan_to_num(values)), low, high - 1)
            above = below + 1
        return _Gap(below, above, (values - below) / (above - below))

    def _interpolated(self, function: Function, link: _Link, points: Values) -> Array:
        """From the corners on one path across each point's cell, so that few calls are needed.

        The path takes the variables to their upper values in turn, that with the most share first.
        """
        gaps = [self._gap(name, points[name]) for name in self._choices]
        shares = np.array([gap.share for gap in gaps])  # (variables, points)
        turns = np.argsort(np.argsort(-shares, axis=0), axis=0)
        weights = np.diff(np.sort(-shares, axis=0), axis=0, prepend=-1, append=0)
        heights = np.zeros(weights.shape)  # (corners, points)
        is_used = weights != 0
        for step, used in enumerate(is_used):
            corner = dict(points)
            for name, gap, turn in zip(self._choices, gaps, turns, strict=True):
                corner[name] = np.where(turn < step, gap.above, gap.below)
            if used.any():
                heights[step, used] = function(select(corner, used))
        straight = (weights * heights).sum(axis=0)
        linked = link.back((weights * link.forth(heights)).sum(axis=0, where=is_used))
        is_between = is_used.sum(axis=0) > 1
        return np.where(is_between & np.isfinite(linked), linked, straight)

    def _best_link(self, function: Function, ranges: Ranges) -> _Link:
        """The first on which a change of each variable adds a constant, or else is linear."""
        probe = self.closed(points_inside(ranges, _PROBES))
        changes = []
        for name in self._choices:
            ends = self.closed(probe | {name: self._inputs[name].at([0.2, 1])})[name]
            changes.append([function(probe | {name: np.full(_PROBES, end)}) for end in ends])

        def merit(link: _Link) -> int:
            total = 0
            for heights in np.array(changes):
                before, after = link.forth(heights)
                is_reversible = np.allclose(link.back(before), heights[0], rtol=1e-6, atol=0)
                if is_reversible and (line := line_through(before, after)):
                    total += 2 if abs(line.slope - 1) < 1e-6 else 1
            return total

        with np.errstate(all="ignore"):
            return max(_links(), key=merit)


def _links() -> Iterator[_Link]:
    yield _Link(np.positive, np.positive)
    yield _Link(np.log, np.exp)
    yield _Link(np.reciprocal, np.reciprocal)
    yield _Link(np.square, np.sqrt)
    for certain in (1, 100):
        yield _of_probability(OPERATIONS["logit"], OPERATIONS["logistic"], certain)
        yield _of_probability(OPERATIONS["probit"], OPERATIONS["normal_cdf"], certain)
        # Proportional hazards: a survival, and then a risk.
        yield _of_probability(lambda p: np.log(-np.log(p)), lambda x: np.exp(-np.exp(x)), certain)
        yield _of_probability(
            lambda p: np.log(-np.log1p(-p)), lambda x: -np.expm1(-np.exp(x)), certain
        )


def _of_probability(forth: Transform, back: Transform, certain: float) -> _Link:
    return _Link(lambda value: forth(value / certain), lambda value: certain * back(value))
