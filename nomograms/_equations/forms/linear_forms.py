"""Forms that put the result on a curve or in a field: A·f + B·g + C = 0, with it in A, B and C.

f and g stand on two uprights. The `coefficients` give A, B and C as three rows, from the result
and at most one input. Each search proposes f, g and the coefficients, and `_verified` tries them
on solutions of the relation.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.polynomial import polynomial

from nomograms._engine.arrays import Array, Values
from nomograms._engine.layout.carriers import stack
from nomograms._equations.forms.planning import best_plan
from nomograms._equations.forms.plans import Plan, carrier_trouble
from nomograms._equations.forms.straighten import coefficient_of, uprights_of
from nomograms._equations.numerics.folds import is_unfolded
from nomograms._equations.numerics.parts import EXACT, Affine, Part, affine_in, is_rank_one
from nomograms._equations.numerics.ranges import Function, Ranges, place
from nomograms._equations.numerics.splines import Diagonal, Spline
from nomograms._equations.study.relation import Relation

# Of a field's polynomials, in each of its two variables; the simplest first.
_DEGREES = sorted(itertools.product(range(1, 5), repeat=2), key=sum)


@dataclass(frozen=True, eq=False)
class LinearForm:
    f: Plan
    g: Plan
    ranges: Ranges  # of the curve or field
    coefficients: Function  # the three rows A, B and C
    is_straight: bool  # which makes it a Z-chart

    @property
    def trouble(self) -> float:
        return self.f.trouble + self.g.trouble + carrier_trouble(len(self.ranges))


def result_carriers(relation: Relation) -> list[list[str]]:
    """The variables of a scale or a field that could carry the result."""
    return [[relation.result], *([relation.result, name] for name in relation.inputs)]


def written_linear_forms(relation: Relation, written: Function) -> Iterator[LinearForm]:
    """Those that a residual shows as it is `written`, such as a·x² + b·x + c = 0."""
    residual = Part(relation.ranges, written)
    for carrier in result_carriers(relation):
        for names_f, names_g in _splits(residual.names_besides(carrier)):
            in_f = affine_in(residual, names_f)
            in_g = affine_in(residual, names_g) if in_f else None
            if in_f and in_g and (form := _from_affines(relation, carrier, in_f, in_g)):
                yield form


def _splits(names: list[str]) -> Iterator[tuple[list[str], list[str]]]:
    """Each way to share the names between two uprights, with the fewer first."""
    for size in range(1, len(names) // 2 + 1):
        for fewer in itertools.combinations(names, size):
            is_mirror_image = 2 * size == len(names) and names[0] not in fewer
            if not is_mirror_image:
                yield list(fewer), [name for name in names if name not in fewer]


def _from_affines(
    relation: Relation, carrier: list[str], in_f: Affine, in_g: Affine
) -> LinearForm | None:
    """The two slopes are A and B. The offset beside f is B·g + C, which is taken at one g."""
    a, b = in_f.slope.only(carrier), in_g.slope.only(carrier)
    offset = in_f.offset.only(carrier)
    g_held = in_g.inner(in_f.offset.reference)

    def coefficients(values: Values) -> Array:
        row_b = b(values)
        return stack(a(values), row_b, offset(values) - row_b * g_held)

    return _verified(relation, in_f.inner, in_g.inner, a.ranges, coefficients)


def hidden_linear_forms(relation: Relation) -> Iterator[LinearForm]:
    """Those of a relation in any disguise, such as the formula for the root of a quadratic."""
    if len(relation.inputs) not in (2, 3):
        return
    for u, v in itertools.combinations(relation.inputs, 2):
        uprights = uprights_of(relation, u, v)
        if uprights is None:
            continue
        f, g = uprights
        ranges = {name: span for name, span in relation.ranges.items() if name not in (u, v)}
        if len(ranges) == 1:
            coefficients = _curve(relation, f, g)
        else:
            coefficients = _field(relation, f, g, ranges)
        if coefficients and (form := _verified(relation, f, g, ranges, coefficients)):
            yield form


def _curve(relation: Relation, f: Part, g: Part) -> Function | None:
    """A, B and C as splines of the result, from the solutions along the diagonal."""
    path = Diagonal.of(relation.solved)
    if path is None:
        return None
    solutions = {**place(relation.inputs, path.fractions), relation.result: path.values}
    a, b = coefficient_of(f, relation, solutions), coefficient_of(g, relation, solutions)
    c = -a * f(solutions) - b * g(solutions)
    # Any common factor would do. This one lets the rows change smoothly.
    rows = np.stack([a, b, c]) / np.hypot(a * f.spread, b * g.spread)
    is_known = np.isfinite(rows).all(axis=0)
    if is_known.mean() < 0.6:
        return None
    splines = [Spline(path.values[is_known], row[is_known]) for row in rows]
    return lambda values: np.stack([spline(values[relation.result]) for spline in splines])


def _field(relation: Relation, f: Part, g: Part, ranges: Ranges) -> Function | None:
    """A, B and C as the polynomials of least degree, if there are any.

    Each solution gives one linear equation in the weights of their terms. A spline would not do
    here, since a field is drawn even where no solution reaches.
    """
    solutions = relation.solutions(200)
    if len(solutions[relation.result]) < 100:  # too few to tell a true polynomial
        return None
    sizes = np.array([np.abs(f.everywhere).max(), np.abs(g.everywhere).max(), 1])
    at_f, at_g = f(solutions), g(solutions)
    multiplicands = np.stack([at_f, at_g, np.ones_like(at_f)]) / sizes[:, None]
    for degrees in _DEGREES:
        terms = _monomials(ranges, degrees, solutions)
        equations = np.hstack([multiplicand[:, None] * terms for multiplicand in multiplicands])
        if not np.isfinite(equations).all():
            break
        _, gains, directions = np.linalg.svd(equations, full_matrices=False)
        if gains[-1] < 1e-12 * gains[0]:
            weights = directions[-1].reshape(3, -1) / sizes[:, None]
            return partial(_polynomials, ranges, degrees, weights)
    return None


def _monomials(ranges: Ranges, degrees: tuple[int, ...], values: Values) -> Array:
    """The products of powers of two variables, each scaled to within ±1, on a last axis."""
    x, y = (values[name] / max(-span.low, span.high) for name, span in ranges.items())
    # The zeros bring the two to one shape.
    return np.asarray(polynomial.polyvander2d(x + 0 * y, y + 0 * x, degrees))


def _polynomials(ranges: Ranges, degrees: tuple[int, ...], weights: Array, values: Values) -> Array:
    """A row for each row of `weights`."""
    return np.moveaxis(_monomials(ranges, degrees, values) @ weights.T, -1, 0)


def _verified(
    relation: Relation, f: Part, g: Part, ranges: Ranges, coefficients: Function
) -> LinearForm | None:
    """The form, if it agrees with the relation and can be drawn."""
    solutions = relation.solutions(400)
    if len(solutions[relation.result]) < 8:
        return None
    a, b, c = coefficients(solutions)
    # With both uprights of length 1 and centred, the three rows are comparable.
    centred_c = a * f.everywhere.mean() + b * g.everywhere.mean() + c
    size = np.abs(a) * f.spread + np.abs(b) * g.spread
    rows = np.stack([a * f.spread, b * g.spread, centred_c]) / size
    misfit = np.abs(a * f(solutions) + b * g(solutions) + c) / size
    agrees = np.isfinite(rows).all() and (misfit < 5 * EXACT).all()
    if not agrees or not is_unfolded(coefficients, ranges):
        return None
    if is_rank_one(rows[:2]):
        return None  # a sum, which parallel scales show better
    gains = np.linalg.svd(rows, compute_uv=False)
    is_straight = bool(gains[2] < EXACT * gains[0])
    if is_straight and len(ranges) == 2:
        return None  # a field with no breadth
    plan_f, plan_g = best_plan(f), best_plan(g)
    if plan_f is None or plan_g is None:
        return None
    return LinearForm(plan_f, plan_g, ranges, coefficients, is_straight)
