"""Three curved scales, fitted by least squares, for a relation that has no exact chart.

The inputs stand at the left and the right, and the result between them. Each variable is first
given a parameter that rises up the page as the result does. `fitting.py` then bends the curves.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev

from nomograms._engine.arrays import Array
from nomograms._equations.forms.fitting import DEGREE, Fitting, no_bends
from nomograms._equations.numerics.parts import Transform
from nomograms._equations.numerics.ranges import lattice, place
from nomograms._equations.numerics.splines import Diagonal
from nomograms._equations.study.relation import Relation

# The weight of the misfit against the hand's error, stage by stage. A heavy weight from the start
# would trap the search in the first narrow valley.
_STAGES = (0.3, 1.5, 5.0, 10.0, 15.0)
# Mending is gentle at first, since a closer fit has less even graduations.
_MENDING_STAGES = ((5.0,), (15.0, 15.0, 15.0))
_MENDABLE = 0.02  # the worst misfit that is worth mending
_END_EMPHASIS = 30.0  # a line that misses an end of the result's scale gives no reading at all
_QUICK_GRID, _MENDING_GRID, _CHECKING_GRID = 17, 31, 60  # values of each input


@dataclass(frozen=True, eq=False)
class Curve:
    """Where the values of one variable stand on the page."""

    name: str
    parameter: Transform  # from a value to 0 at the foot and 1 at the head
    coefficients: Array  # of a Chebyshev series for x + iy

    def __call__(self, value: Array) -> tuple[Array, Array]:
        point = chebyshev.chebval(2 * self.parameter(value) - 1, self.coefficients)
        return point.real, point.imag

    def height(self, value: Array) -> Array:
        return self(value)[1]


@dataclass(frozen=True)
class Fit:
    curves: tuple[Curve, ...]  # the two inputs, then the result
    misfit: float  # the worst relative error of the curves themselves
    trouble: float = 1.0
    is_straight: bool = False  # parallel scales: the result's height is the mean of the others


def fits(relation: Relation) -> Iterator[Fit]:
    """A quick fit, then the same one mended on a finer grid, for when a few of its lines fail.

    There is none if the result turns back as an input grows.
    """
    solutions = _grid(relation, _QUICK_GRID)
    parameters = _parameters(relation, solutions[relation.result])
    if parameters is None:
        return
    quick = Fitting(relation, parameters, solutions)
    if quick.line_count < 8 * DEGREE:  # too few results are on the scale
        return
    # The error that the sheet states is taken between the fitted points too.
    checking = Fitting(relation, parameters, _grid(relation, _CHECKING_GRID))

    def fit_of(unknowns: Array) -> Fit:
        curves = map(Curve, relation.ranges, parameters, quick.coefficients(unknowns))
        return Fit(tuple(curves), float(checking.misfits(unknowns).max()))

    unknowns = quick.solve(no_bends(), _STAGES)
    quick_fit = fit_of(unknowns)
    yield quick_fit
    if quick_fit.misfit < _MENDABLE:
        mending = Fitting(relation, parameters, _grid(relation, _MENDING_GRID))
        for stages in _MENDING_STAGES:
            unknowns = mending.solve(unknowns, stages, _END_EMPHASIS)
            yield fit_of(unknowns)


def _grid(relation: Relation, count: int) -> dict[str, Array]:
    """Solutions on a grid that is closer towards its edges, where a polynomial strays most."""
    even = np.linspace(0, 1, count)
    nodes = (even + np.sin(np.pi / 2 * even) ** 2) / 2
    points = place(relation.inputs, lattice(2, nodes))
    return {**points, relation.result: relation.solve(points)}


def _parameters(relation: Relation, results: Array) -> list[Transform] | None:
    """For the two inputs and the result, from `results` with an axis for each input."""
    parameters: list[Transform] = []
    for axis, span in enumerate(relation.inputs.values()):
        rises = np.diff(results, axis=axis)
        noise = 1e-3 * np.nanmax(np.abs(rises))
        if (rises > noise).any() and (rises < -noise).any():
            return None
        parameters.append(span.fraction if np.nansum(rises) > 0 else _reversed(span.fraction))
    return [*parameters, _result_parameter(relation)]


def _reversed(fraction: Transform) -> Transform:
    return lambda value: 1 - fraction(value)


def _result_parameter(relation: Relation) -> Transform:
    """Spacing the result as it falls along the diagonal makes level lines right from the start."""
    path = Diagonal.of(relation.solved)
    if path is None:
        return relation.span.fraction
    step_of = path.inverse()
    foot, head = step_of(np.array(relation.span.ends))
    return lambda value: (step_of(value) - foot) / (head - foot)
