"""Three curved scales, fitted by least squares, for a relation that has no exact chart.

Each scale is a polynomial curve on the page. What is minimised is the error that a reader would
see: the misfit of the curves, together with the effect of a tenth of a millimetre by hand, which
keeps the scales long and the crossings square.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev

from nomograms._engine.arrays import Array, cross
from nomograms._equations.numerics.parts import Part
from nomograms._equations.numerics.ranges import place
from nomograms._equations.numerics.splines import Diagonal, Spline
from nomograms._equations.numerics.transforms import Transform
from nomograms._equations.study.relation import Relation

_PAGE = np.array([160.0, 200.0])  # mm
_HAND = 0.1  # mm
# The weight of the misfit against the hand's error, stage by stage. A heavy weight from the start
# would trap the search in the first narrow valley.
_STAGES = (0.3, 1.5, 5.0, 10.0, 15.0)
# Mending is gentle at first, since a closer fit has less even graduations.
_MENDING_STAGES = ((5.0,), (15.0, 15.0, 15.0))
_MENDABLE = 0.02  # the worst misfit that is worth mending
_END_EMPHASIS = 30.0  # a line that misses an end of the result's scale gives no reading at all
_CLOSE_ENOUGH = 1e-3
_OUTSIDE_WEIGHT = 2e-3  # for each mm by which a curve leaves its part of the page
_WIGGLE_WEIGHT = 3e-4
_LANES = np.array([[0.0, 0.4], [0.6, 1.0], [0.12, 0.88]])  # left, right and middle, across the page
_DEGREE = 10


@dataclass(frozen=True)
class Curve:
    """Where the values of one variable stand on the page."""

    name: str
    parameter: Transform  # from a value to 0 at the foot and 1 at the head
    coefficients: Array

    def __call__(self, value: Array) -> tuple[Array, Array]:
        point = chebyshev.chebval(2 * self.parameter(value) - 1, self.coefficients)
        return point.real, point.imag


@dataclass(frozen=True)
class Fit:
    curves: tuple[Curve, ...]  # the two inputs, then the result
    misfit: float  # the worst relative error of the curves themselves
    trouble: float = 1.0


def fits(relation: Relation) -> Iterator[Fit]:
    """A quick fit, then the same one mended on a finer grid, for when a few of its lines fail.

    There is none if the result turns back as an input grows.
    """
    points = _grid(relation, 17)
    parameters = []
    for axis, span in enumerate(relation.inputs.values()):
        rises = np.diff(points[relation.result], axis=axis)
        noise = 1e-3 * np.nanmax(np.abs(rises))
        if (rises > noise).any() and (rises < -noise).any():
            return
        parameters.append(span.fraction if np.nansum(rises) > 0 else _reversed(span.fraction))
    parameters.append(_result_parameter(relation))
    problem = _Problem(relation, parameters, points)
    if len(problem.weights) < 8 * _DEGREE:  # too few results are on the scale
        return
    # The error that the sheet states is taken between the fitted points too.
    between = _Problem(relation, parameters, _grid(relation, 60))

    def fit(unknowns: Array) -> Fit:
        curves = map(Curve, relation.ranges, parameters, problem.coefficients(unknowns))
        return Fit(tuple(curves), float(np.abs(between.errors(unknowns)[0]).max()))

    unknowns = problem.solve(np.zeros(2 * problem.splits[-1]), _STAGES)
    yield (first := fit(unknowns))
    if first.misfit < _MENDABLE:
        finer = _Problem(relation, parameters, _grid(relation, 31))
        for stages in _MENDING_STAGES:
            unknowns = finer.solve(unknowns, stages, _END_EMPHASIS)
            yield fit(unknowns)


def _grid(relation: Relation, count: int) -> dict[str, Array]:
    """Solutions on a grid that is closer towards its edges, where a polynomial strays most."""
    even = np.linspace(0, 1, count)
    nodes = (even + np.sin(np.pi / 2 * even) ** 2) / 2
    points = place(relation.inputs, np.array(np.meshgrid(nodes, nodes, indexing="ij")))
    return {**points, relation.result: relation.solve(points)}


def _reversed(fraction: Transform) -> Transform:
    return lambda value: 1 - fraction(value)


def _result_parameter(relation: Relation) -> Transform:
    """Spacing the result as it falls along the diagonal makes level lines right from the start."""
    path = Diagonal.of(Part(relation.inputs, relation.solve))
    if path is None:
        return relation.span.fraction
    spline = Spline(path.values, path.steps)
    foot, head = spline(np.array([relation.span.low, relation.span.high]))
    return lambda value: (spline(value) - foot) / (head - foot)


class _Problem:
    """The residuals and their derivatives. Points are complex numbers, x + iy, in mm."""

    def __init__(self, relation: Relation, parameters: list[Transform], points: dict[str, Array]):
        shown = np.abs(relation.span.fraction(points[relation.result]) - 0.5) <= 0.5 + 1e-9
        values = [array[shown] for array in points.values()]
        shares = [2 * parameter(v) - 1 for parameter, v in zip(parameters, values, strict=True)]
        nudge = 1e-6 * np.maximum(np.abs(values[2]), relation.error_floor)
        pace = (parameters[2](values[2] + nudge) - parameters[2](values[2] - nudge)) / 2e-6
        # The ends of the outer scales are pinned to the corners, which fixes the projective map.
        whole = np.eye(_DEGREE + 1)
        self.free = [whole[:, 2:] - whole[:, :-2], whole[:, 2:] - whole[:, :-2], whole]
        self.start = np.zeros((3, _DEGREE + 1), dtype=complex)
        self.start[:, 0] = np.array([0, 1, 0.5]) * _PAGE[0] + 0.5j * _PAGE[1]
        self.start[:, 1] = 0.5j * _PAGE[1]
        self.splits = np.cumsum([free.shape[1] for free in self.free])
        self.bases = [chebyshev.chebvander(share, _DEGREE) for share in shares]
        slopes = chebyshev.chebvander(shares[2], _DEGREE - 1) @ chebyshev.chebder(whole)
        self.tangent_basis = 2 * pace[:, None] * slopes  # mm for a relative change of the result
        self.outline = chebyshev.chebvander(np.linspace(-1, 1, 13), _DEGREE)
        self.weights = np.ones(len(pace))
        self.ends = [values[2].argmin(), values[2].argmax()]
        orders = np.concatenate([np.arange(2, _DEGREE + 1)] * 2 + [np.arange(_DEGREE + 1)])
        self.stiffness = _WIGGLE_WEIGHT * np.tile(orders * (orders - 1.0), 2)

    def solve(self, unknowns: Array, stages: Sequence[float], at_ends: float = 1.0) -> Array:
        from scipy.optimize import least_squares

        emphasis = np.ones_like(self.weights)
        for weight in stages:
            self.weights = weight * emphasis
            self.weights[self.ends] = np.maximum(self.weights[self.ends], weight * at_ends)
            unknowns = least_squares(
                self.residuals, unknowns, self.jacobian, method="lm", ftol=1e-2,
                x_scale=1.0, max_nfev=20,
            ).x  # fmt: skip
            misfits = np.abs(self.errors(unknowns)[0])
            if misfits.max() < _CLOSE_ENOUGH:
                break
            if weight > 2:
                # The limit is on the worst reading, so lean on the points that are worst.
                emphasis *= np.sqrt(0.5 + 0.5 * misfits / misfits.mean())
        return unknowns

    def coefficients(self, unknowns: Array) -> Array:
        x, y = unknowns.reshape(2, -1)
        shifts = np.split(x + 1j * y, self.splits[:-1])
        return self.start + [free @ shift for free, shift in zip(self.free, shifts, strict=True)]

    def geometry(self, unknowns: Array) -> tuple[Array, Array, Array, Array]:
        coefficients = self.coefficients(unknowns)
        left, right, middle = (b @ c for b, c in zip(self.bases, coefficients, strict=True))
        return left, right, middle, self.tangent_basis @ coefficients[2]

    def errors(self, unknowns: Array) -> tuple[Array, Array]:
        """The relative error of each reading: from the misfit, and from the hand."""
        left, right, middle, tangent = self.geometry(unknowns)
        crossing = cross(right - left, tangent)
        sides = np.sqrt((np.abs([right - left, middle - left, middle - right]) ** 2).sum(axis=0))
        return cross(right - left, middle - left) / crossing, _HAND * sides / crossing

    def outside(self, unknowns: Array) -> Array:
        points = self.coefficients(unknowns) @ self.outline.T
        across = points.real - points.real.clip(*(_LANES.T[..., None] * _PAGE[0]))
        return np.array([across, points.imag - points.imag.clip(0, _PAGE[1])])

    def residuals(self, unknowns: Array) -> Array:
        misfit, hand = self.errors(unknowns)
        if not (hand > 0).all():  # the result's scale has turned back, so refuse the step
            hand = np.full_like(hand, 1e6)
        outside = _OUTSIDE_WEIGHT * self.outside(unknowns).ravel()
        return np.concatenate([self.weights * misfit, hand, outside, self.stiffness * unknowns])

    def jacobian(self, unknowns: Array) -> Array:
        left, right, middle, tangent = self.geometry(unknowns)
        misfit, hand = self.errors(unknowns)
        crossing = cross(right - left, tangent)
        sides = hand * crossing / _HAND
        centre = (left + right + middle) / 3

        def by_unknowns(*gradients: Array | float) -> Array:
            """From gradients by the three points and the tangent."""
            bases = (*self.bases, self.tangent_basis)
            each = [np.reshape(g, (-1, 1)) * b for g, b in zip(gradients, bases, strict=True)]
            each[2] = each[2] + each.pop()
            joined = np.hstack([e @ free for e, free in zip(each, self.free, strict=True)])
            return np.asarray(np.hstack([joined.real, joined.imag]) / crossing[:, None])

        of_area = by_unknowns(1j * (middle - right), 1j * (left - middle), 1j * (right - left), 0)
        of_crossing = by_unknowns(1j * tangent, -1j * tangent, 0, 1j * (right - left))
        of_sides = by_unknowns(
            *(3 * (point - centre) / sides for point in (left, right, middle)), 0
        )
        outlines = np.zeros((3, len(self.outline), self.splits[-1]))
        for outline, free, end in zip(outlines, self.free, self.splits, strict=True):
            outline[:, end - free.shape[1] : end] = self.outline @ free
        of_outside = np.kron(np.eye(2), outlines.reshape(-1, self.splits[-1]))
        return np.vstack(
            [
                self.weights[:, None] * (of_area - misfit[:, None] * of_crossing),
                _HAND * of_sides - hand[:, None] * of_crossing,
                _OUTSIDE_WEIGHT * (self.outside(unknowns).reshape(-1, 1) != 0) * of_outside,
                np.diag(self.stiffness),
            ]
        )
