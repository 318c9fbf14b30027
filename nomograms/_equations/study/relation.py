"""A relation that is known to give one finite result over its ranges.

`explicit.py` and `implicit.py` make one. What they share is here too.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import select
from nomograms._equations.chart_file.description import Root
from nomograms._equations.numerics.parts import Part
from nomograms._equations.numerics.ranges import (
    Function,
    Interval,
    Ranges,
    cover,
    interior,
    place,
    points_inside,
)
from nomograms._support.errors import InputError

LEAST_SHARE = 0.02  # of the inputs, that must give a result on its scale


@dataclass(frozen=True)
class Relation:
    inputs: Ranges
    result: str
    span: Interval  # of the result's scale
    solve: Function  # the result from the inputs
    sides: tuple[Function, Function]  # of all the variables; equal where the relation holds
    is_implicit: bool
    off_scale: float  # the share of inputs whose result the user's range leaves out
    root: Root | None = None  # which is meant, where there are two
    rearranged: tuple[Function, ...] = ()  # other residuals
    unwrapped: tuple[Function, Function] | None = None  # G(inputs) = H(result), at its barest
    in_unit: bool = False  # whether the result's error is stated in its unit
    spacings: Mapping[str, str] = field(default_factory=dict)  # asked for, by variable
    # The same over all the ranges that were asked for, if these stop short of a pole or infinity.
    whole: "Relation | None" = None
    is_cut: bool = False  # whether the whole has been given up

    @property
    def drawn(self) -> "Relation":
        return self.whole if self.whole and not self.is_cut else self

    @property
    def ranges(self) -> Ranges:
        return {**self.inputs, self.result: self.span}

    @cached_property
    def solved(self) -> Part:
        """The result as a function of the inputs."""
        return Part(self.inputs, self.solve)

    def variable(self, name: str) -> Part:
        """An input or the result, as a function of itself."""
        return Part.of_variable(name, self.ranges[name])

    def residual(self, values: Values) -> Array:
        left, right = self.sides
        return left(values) - right(values)

    def solutions(self, count: int) -> Values:
        """Of so many scattered inputs, those that have a result, with it."""
        points = points_inside(self.inputs, count)
        points[self.result] = self.solve(points)
        return select(points, ~np.isnan(points[self.result]))

    @property
    def error_floor(self) -> float:
        """On a scale that holds zero, errors are measured against at least this much."""
        return (
            max(-self.span.low, self.span.knee or self.span.high) / 10
            if self.span.has_zero
            else 0.0
        )

    def error_base(self, results: Array) -> Array:
        """What an error in each result is a share of."""
        return np.asarray(np.maximum(np.abs(results), self.error_floor))


def with_true_zero(solve: Function, results: Array) -> Function:
    """cos 90° comes out as 6e-17, and a scale that ended there would seem to span 17 decades."""
    sizes = np.abs(results)
    dust = 1e-13 * np.nanmedian(sizes)
    specks = sizes[sizes < 1e4 * dust]
    if not specks.size or specks.max() >= dust:  # none, or values that really are that small
        return solve

    def swept(points: Values) -> Array:
        values = solve(points)
        return np.where(np.abs(values) < dust, 0.0, values)

    return swept


def refuse_idle_inputs(solve: Function, inputs: Ranges, result: str) -> None:
    """Each input is moved in turn, all in one call, since an implicit relation is slow to start."""
    here = np.hstack([interior(len(inputs), 200), cover(len(inputs), 200)[:, -200:]])
    here = here.reshape(-1, 2, 200)  # inside the ranges, and then out to their ends
    trials = [here]
    for index in range(len(inputs)):
        trials.append(here.copy())
        trials[-1][index] = here[index, :, ::-1]
    points = place(inputs, np.stack(trials, axis=1).reshape(len(inputs), len(trials), -1))
    unmoved, *moved = solve(points)
    for name, results in zip(inputs, moved, strict=True):
        is_same = np.abs(results - unmoved) <= 1e-12 * np.abs(unmoved)
        if is_same.all():
            raise InputError(
                f"the variable {name} has no effect on {result} over these ranges. "
                "Widen them, or remove it if it is unused."
            )
        if is_same[:200].all():
            raise InputError(
                f"{name} changes {result} only at the very ends of the ranges. If it has only "
                "some values, give them, as in choices = [0, 1]."
            )
