"""Forms that put the result on a curve or in a field: A·f + B·g + C = 0, with it in A, B and C."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.polynomial import polynomial

from nomograms._engine.arrays import Array, Values
from nomograms._equations.forms.plans import CURVE, FIELD, Plan, best_plan
from nomograms._equations.forms.straighten import derivative, straighten
from nomograms._equations.numerics.folds import is_unfolded
from nomograms._equations.numerics.parts import (
    EXACT,
    Affine,
    Part,
    affine_in,
    is_rank_one,
)
from nomograms._equations.numerics.ranges import Ranges, place
from nomograms._equations.numerics.roots import Function
from nomograms._equations.numerics.splines import Diagonal, Spline
from nomograms._equations.study.relation import Relation


@dataclass(frozen=True, eq=False)
class LinearForm:
    first: Plan
    second: Plan
    ranges: Ranges  # of the curve or field
    coefficients: Function  # the three rows A, B and C
    is_straight: bool  # which makes it a Z-chart

    @property
    def trouble(self) -> float:
        return (
            self.first.trouble + self.second.trouble + (CURVE if len(self.ranges) == 1 else FIELD)
        )


def result_carriers(relation: Relation) -> list[list[str]]:
    """The variables of a scale or a field that could carry the result."""
    return [[relation.result], *([relation.result, name] for name in relation.inputs)]


def written_linear_forms(relation: Relation, written: Function) -> Iterator[LinearForm]:
    """Those that a residual shows as it is `written`, such as a·x² + b·x + c = 0."""
    residual = Part(relation.ranges, written)
    for held in result_carriers(relation):
        rest = residual.without(held)
        for size in range(1, len(rest) // 2 + 1):
            for first in itertools.combinations(rest, size):
                if 2 * size == len(rest) and rest[0] not in first:
                    continue  # the same split, the other way round
                one = affine_in(residual, first)
                other = one and affine_in(residual, [name for name in rest if name not in first])
                if one and other and (form := _joined(relation, held, one, other)):
                    yield form


def _joined(relation: Relation, held: list[str], one: Affine, other: Affine) -> LinearForm | None:
    first, second = one.slope.only(held), other.slope.only(held)
    constant = one.offset.only(held)
    at_reference = other.inner(constant.reference | one.offset.reference)

    def coefficients(values: Values) -> Array:
        b = second(values)
        return np.stack(np.broadcast_arrays(first(values), b, constant(values) - b * at_reference))

    return _verified(relation, one.inner, other.inner, first.ranges, coefficients)


def hidden_linear_forms(relation: Relation) -> Iterator[LinearForm]:
    """Those of a relation in any disguise, such as the formula for the root of a quadratic."""
    if len(relation.inputs) not in (2, 3):
        return
    for u, v in itertools.combinations(relation.inputs, 2):
        if not (graduations := straighten(relation, u, v)):
            continue
        first, second = (
            Part.of_variable(name, relation.ranges[name]).then(graduation)
            for name, graduation in zip((u, v), graduations, strict=True)
        )
        ranges = {name: span for name, span in relation.ranges.items() if name not in (u, v)}
        coefficients = (_curve if len(ranges) == 1 else _field)(relation, first, second)
        if coefficients and (form := _verified(relation, first, second, ranges, coefficients)):
            yield form


def _curve(relation: Relation, first: Part, second: Part) -> Function | None:
    """A, B and C along the diagonal: at each solution, the line towards its neighbours."""
    path = Diagonal.of(Part(relation.inputs, relation.solve))
    if path is None:
        return None
    point = {**place(relation.inputs, path.at(path.steps)), relation.result: path.values}
    a, b = (
        derivative(relation.residual, point, name, span) / derivative(part, point, name, span)
        for part in (first, second)
        for name, span in part.ranges.items()
    )
    size = np.hypot(a * np.ptp(first.everywhere), b * np.ptp(second.everywhere))
    lines = np.stack([a, b, -a * first(point) - b * second(point)]) / size
    kept = np.isfinite(lines).all(axis=0)
    if kept.mean() < 0.6:
        return None
    splines = [Spline(path.values[kept], row[kept]) for row in lines]
    return lambda values: np.stack([spline(values[relation.result]) for spline in splines])


def _field(relation: Relation, first: Part, second: Part) -> Function | None:
    """A, B and C as the polynomials of least degree, if there are any.

    A spline would not do here, since a field is drawn even where no solution reaches.
    """
    points = relation.solutions(200)
    if len(points[relation.result]) < 100:  # too few to tell a true polynomial
        return None
    ranges = {
        k: span for k, span in relation.ranges.items() if k not in (*first.names, *second.names)
    }
    sizes = [np.abs(part.everywhere).max() for part in (first, second)]
    factors = first(points) / sizes[0], second(points) / sizes[1], np.ones_like(first(points))

    def powers(values: Values, degrees: tuple[int, ...]) -> Array:
        s, t = (values[name] / max(-span.low, span.high) for name, span in ranges.items())
        return np.asarray(polynomial.polyvander2d(s + 0 * t, t + 0 * s, degrees))

    for degrees in sorted(itertools.product(range(1, 5), repeat=2), key=sum):
        design = np.hstack([factor[:, None] * powers(points, degrees) for factor in factors])
        if not np.isfinite(design).all():
            break
        _, gains, directions = np.linalg.svd(design, full_matrices=False)
        if gains[-1] < 1e-12 * gains[0]:
            weights = directions[-1].reshape(3, -1) / np.array([*sizes, 1])[:, None]
            return partial(_combined, weights, partial(powers, degrees=degrees))
    return None


def _combined(weights: Array, powers: Function, values: Values) -> Array:
    return np.moveaxis(powers(values) @ weights.T, -1, 0)


def _verified(
    relation: Relation, first: Part, second: Part, ranges: Ranges, coefficients: Function
) -> LinearForm | None:
    """The form, if it agrees with the relation and can be drawn."""
    solved = relation.solutions(400)
    if len(solved[relation.result]) < 8:
        return None
    a, b, c = coefficients(solved)
    # With both uprights of length 1 and centred, the three rows are comparable.
    lengths = [np.ptp(part.everywhere) for part in (first, second)]
    middle = a * first.everywhere.mean() + b * second.everywhere.mean() + c
    reach = np.abs(a) * lengths[0] + np.abs(b) * lengths[1]
    rows = np.stack([a * lengths[0], b * lengths[1], middle]) / reach
    misfit = np.abs(a * first(solved) + b * second(solved) + c) / reach
    agrees = np.isfinite(rows).all() and (misfit < 5 * EXACT).all()
    if not agrees or not is_unfolded(coefficients, ranges):
        return None
    if is_rank_one(rows[:2]):
        return None  # a sum, which parallel scales show better
    sizes = np.linalg.svd(rows, compute_uv=False)
    is_straight = bool(sizes[2] < EXACT * sizes[0])
    one, other = best_plan(first), best_plan(second)
    if one is None or other is None or (is_straight and len(ranges) == 2):
        return None
    return LinearForm(one, other, ranges, coefficients, is_straight)
