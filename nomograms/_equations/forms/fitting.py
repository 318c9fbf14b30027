"""Bend three scales until the lines between the outer two read true on the middle one.

What is minimised is the error that a reader would see: the misfit of the curves, together with the
effect of a tenth of a millimetre by hand, which keeps the scales long and the crossings square.
Small penalties keep each curve in its lane of the page, and smooth.

A point is a complex number x + iy, in mm, and each scale is a Chebyshev series in its parameter.
The scales are always in the order left, right, middle. They start straight and upright, and the
`unknowns` are the weights of the bends that are added to them: the x of all three, then the y.
Each solution of the relation is one line of the ruler, and most arrays have a row for each line.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from nomograms._engine.arrays import Array, Values, cross
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._equations.numerics.parts import Transform
from nomograms._equations.study.relation import Relation

DEGREE = 10
_WIDTH, _HEIGHT = 160.0, 200.0  # mm
_LANES = np.array([[0.0, 0.4], [0.6, 1.0], [0.12, 0.88]]) * _WIDTH  # each scale's least and most x
_OUTLINE_POINTS = 13  # at which a scale is kept in its lane
_OUTSIDE_WEIGHT = 2e-3  # for each mm by which it leaves it
_WIGGLE_WEIGHT = 3e-4
_CLOSE_ENOUGH = 1e-3

# A bend is a column of Chebyshev coefficients. Those of the outer scales are zero at both ends,
# which pins them to the corners of the page and so fixes the projective map.
_ANY_BENDS = np.eye(DEGREE + 1)
_PINNED_BENDS = _ANY_BENDS[:, 2:] - _ANY_BENDS[:, :-2]
_BENDS = (_PINNED_BENDS, _PINNED_BENDS, _ANY_BENDS)
_BEND_DEGREES = np.r_[2 : DEGREE + 1, 2 : DEGREE + 1, 0 : DEGREE + 1]
_BEND_ENDS = np.cumsum([bends.shape[1] for bends in _BENDS])  # where each scale's weights end


def no_bends() -> Array:
    """The unknowns of three straight scales."""
    return np.zeros(2 * _BEND_ENDS[-1])


class _Lines(NamedTuple):
    """The three points of each solution, which should be in line, and how well they read."""

    left: Array
    right: Array
    middle: Array
    tangent: Array  # how far the middle point moves for a relative change of the result
    crossing: Array  # the same across the line, times the line's length
    misfit: Array  # the relative error of the reading, from the curves
    hand: Array  # and from the hand


class Fitting:
    """The least-squares problem on one grid of solutions."""

    def __init__(self, relation: Relation, parameters: Sequence[Transform], solutions: Values):
        is_shown = relation.span.off_centre(solutions[relation.result]) <= 0.5 + 1e-9
        values = [solutions[name][is_shown] for name in relation.ranges]
        results, result_parameter = values[2], parameters[2]
        self.line_count = len(results)
        self._end_lines = [results.argmin(), results.argmax()]

        # A basis has the shape (lines, coefficients), and takes a scale's series to its points.
        places = [
            2 * parameter(value) - 1 for parameter, value in zip(parameters, values, strict=True)
        ]
        self._bases = [chebyshev.chebvander(place, DEGREE) for place in places]
        self._outline_basis = chebyshev.chebvander(np.linspace(-1, 1, _OUTLINE_POINTS), DEGREE)
        # How fast the result's parameter moves, for a relative change of the result.
        nudge = 1e-6 * relation.error_base(results)
        pace = (result_parameter(results + nudge) - result_parameter(results - nudge)) / 2e-6
        slopes = chebyshev.chebvander(places[2], DEGREE - 1) @ chebyshev.chebder(_ANY_BENDS)
        self._tangent_basis = 2 * pace[:, None] * slopes

        self._straight = np.zeros((3, DEGREE + 1), dtype=complex)
        self._straight[:, 0] = np.array([0, 1, 0.5]) * _WIDTH + 0.5j * _HEIGHT
        self._straight[:, 1] = 0.5j * _HEIGHT
        self._stiffness = _WIGGLE_WEIGHT * np.tile(_BEND_DEGREES * (_BEND_DEGREES - 1.0), 2)

    def solve(self, unknowns: Array, stages: Sequence[float], end_emphasis: float = 1.0) -> Array:
        """Better unknowns. Each stage is the weight of the misfit against the hand's error."""
        from scipy.optimize import least_squares

        emphasis, ends = np.ones(self.line_count), self._end_lines
        for stage in stages:
            weights = stage * emphasis
            weights[ends] = np.maximum(weights[ends], stage * end_emphasis)
            unknowns = least_squares(
                self._residuals,
                unknowns,
                self._jacobian,
                method="lm",
                ftol=1e-2,
                x_scale=1.0,
                max_nfev=20,
                args=(weights,),
            ).x
            misfits = self.misfits(unknowns)
            if misfits.max() < _CLOSE_ENOUGH:
                break
            if stage > 2:
                # The limit is on the worst reading, so lean on the lines that are worst.
                emphasis *= np.sqrt(0.5 + 0.5 * misfits / misfits.mean())
        return unknowns

    def coefficients(self, unknowns: Array) -> Array:
        """The three series, of shape (scales, coefficients)."""
        x, y = unknowns.reshape(2, -1)
        by_scale = np.split(x + 1j * y, _BEND_ENDS[:-1])
        bent = [bends @ weights for bends, weights in zip(_BENDS, by_scale, strict=True)]
        return self._straight + bent

    def misfits(self, unknowns: Array) -> Array:
        """The size of each reading's relative error, with a perfect hand."""
        return np.asarray(np.abs(self._lines(unknowns).misfit))

    def _lines(self, unknowns: Array) -> _Lines:
        series = self.coefficients(unknowns)
        left, right, middle = map(np.matmul, self._bases, series)
        tangent = self._tangent_basis @ series[2]
        crossing = cross(right - left, tangent)
        area = cross(right - left, middle - left)
        # A slip at one point of a triangle changes its area as the opposite side is long.
        sides = np.sqrt((np.abs([right - left, middle - left, middle - right]) ** 2).sum(axis=0))
        hand = HAND_ERROR_MM * sides / crossing
        return _Lines(left, right, middle, tangent, crossing, area / crossing, hand)

    def _outside(self, unknowns: Array) -> Array:
        """How far the scales are out of their lanes, of shape (x or y, scales, outline points)."""
        points = self.coefficients(unknowns) @ self._outline_basis.T
        x, y = points.real, points.imag
        return np.array([x - x.clip(_LANES[:, :1], _LANES[:, 1:]), y - y.clip(0, _HEIGHT)])

    def _residuals(self, unknowns: Array, weights: Array) -> Array:
        lines = self._lines(unknowns)
        hand = lines.hand
        if not (hand > 0).all():  # the result's scale has turned back, so refuse the step
            hand = np.full_like(hand, 1e6)
        outside = _OUTSIDE_WEIGHT * self._outside(unknowns).ravel()
        return np.concatenate([weights * lines.misfit, hand, outside, self._stiffness * unknowns])

    def _jacobian(self, unknowns: Array, weights: Array) -> Array:
        """Both errors are quotients by the crossing, and (u/c)' = u'/c − (u/c)·c'/c."""
        lines = self._lines(unknowns)
        left, right, middle, tangent = lines.left, lines.right, lines.middle, lines.tangent
        sides = lines.hand * lines.crossing / HAND_ERROR_MM
        centre = (left + right + middle) / 3
        of_area = self._by_unknowns(
            by_left=1j * (middle - right),
            by_right=1j * (left - middle),
            by_middle=1j * (right - left),
        )
        of_crossing = self._by_unknowns(
            by_left=1j * tangent, by_right=-1j * tangent, by_tangent=1j * (right - left)
        )
        of_sides = self._by_unknowns(
            by_left=3 * (left - centre) / sides,
            by_right=3 * (right - centre) / sides,
            by_middle=3 * (middle - centre) / sides,
        )
        for derivatives in (of_area, of_crossing, of_sides):
            derivatives /= lines.crossing[:, None]
        is_outside = self._outside(unknowns).reshape(-1, 1) != 0
        return np.vstack(
            [
                weights[:, None] * (of_area - lines.misfit[:, None] * of_crossing),
                HAND_ERROR_MM * of_sides - lines.hand[:, None] * of_crossing,
                _OUTSIDE_WEIGHT * is_outside * self._outline_by_unknowns,
                np.diag(self._stiffness),
            ]
        )

    def _by_unknowns(
        self,
        by_left: Array,
        by_right: Array,
        by_middle: Array | float = 0,
        by_tangent: Array | float = 0,
    ) -> Array:
        """The derivatives of a quantity of each line, of shape (lines, unknowns).

        They follow from its gradients by the points and the tangent, each as ∂/∂x + i·∂/∂y.
        """

        def through(basis: Array, gradient: Array | float) -> Array:
            return np.reshape(gradient, (-1, 1)) * basis

        left_basis, right_basis, middle_basis = self._bases
        by_series = (
            through(left_basis, by_left),
            through(right_basis, by_right),
            through(middle_basis, by_middle) + through(self._tangent_basis, by_tangent),
        )
        by_bends = np.hstack(list(map(np.matmul, by_series, _BENDS)))
        return np.hstack([by_bends.real, by_bends.imag])

    @cached_property
    def _outline_by_unknowns(self) -> Array:
        """The derivatives of the outlines' x and y, in the order of `_outside`."""
        by_bends = np.zeros((3, _OUTLINE_POINTS, _BEND_ENDS[-1]))
        for scale, (bends, end) in enumerate(zip(_BENDS, _BEND_ENDS, strict=True)):
            by_bends[scale, :, end - bends.shape[1] : end] = self._outline_basis @ bends
        return np.kron(np.eye(2), by_bends.reshape(-1, _BEND_ENDS[-1]))
