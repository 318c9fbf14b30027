"""Find the graduations f(u) and g(v) of two uprights that make a relation a straight line.

With the other variables held, A·f(u) + B·g(v) + C = 0 has the slope dv/du = −A·f'/(B·g'). Take
two solutions that differ only in u and v, so that A and B are the same for both. From one to the
other, the logarithm of the slope changes just as log f' − log g' does.

That is linear in the two unknown functions log f' and log g'. Each is written as a weighted sum
of the columns of a basis, and least squares finds the weights from a matrix with a row for each
pair of solutions. The graduations exist if no misfit is left.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from numpy.polynomial import chebyshev

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import select
from nomograms._equations.numerics.parts import EXACT, Part, Transform
from nomograms._equations.numerics.ranges import Function, Interval, place
from nomograms._equations.numerics.roots import outer_roots
from nomograms._equations.numerics.splines import STEPS, Spline, integral
from nomograms._equations.numerics.transforms import logarithm, signed_power, unchanged
from nomograms._equations.study.relation import Relation

_DEGREE = 14
_PAIRS = 400
_LEAST_PAIRS = 6 * _DEGREE


@dataclass(frozen=True)
class _Even:
    """f(x) = x, with nothing to fit."""

    span: Interval

    def columns(self, x: Array) -> Array:
        return np.empty((len(x), 0))

    def graduation(self, weights: Array) -> Transform:
        return unchanged


@dataclass(frozen=True)
class _Power:
    """f'(x) = x^weight, which stays exact down to zero."""

    span: Interval

    def columns(self, x: Array) -> Array:
        return logarithm(x)[:, None]

    def graduation(self, weights: Array) -> Transform:
        power = float(weights[0]) + 1
        simple_fraction = float(Fraction(power).limit_denominator(12))
        if abs(simple_fraction - power) < EXACT:
            power = simple_fraction
        return logarithm if power == 0 else signed_power(power)


@dataclass(frozen=True)
class _Series:
    """log f'(x) as a Chebyshev series, less its constant term, which only stretches the scale."""

    span: Interval

    def columns(self, x: Array) -> Array:
        return np.asarray(chebyshev.chebvander(2 * self.span.fraction(x) - 1, _DEGREE)[:, 1:])

    def graduation(self, weights: Array) -> Transform:
        # Far outside the range the series runs wild, so there it keeps its last trend.
        near = STEPS[np.abs(STEPS - 0.5) < 0.53]
        log_slopes = Spline(near, self.columns(self.span.at(near)) @ weights)(STEPS)
        slopes = np.exp(np.clip(log_slopes, -200, 200))
        x = self.span.at(STEPS)
        step_widths = np.abs(x) if self.span.is_geometric else 1.0  # but for a factor
        return Spline(x, integral(slopes * step_widths, 1.0))


_Basis: TypeAlias = _Even | _Power | _Series
# Simplest first: a product can be straightened in many ways, and the simplest reads best.
_BASES: tuple[tuple[type[_Basis], type[_Basis]], ...] = (
    (_Even, _Even),
    (_Even, _Power),
    (_Power, _Even),
    (_Power, _Power),
    (_Even, _Series),
    (_Series, _Even),
    (_Power, _Series),
    (_Series, _Power),
    (_Series, _Series),
)


def straighten(
    relation: Relation, u: str, v: str, as_sum: bool = False
) -> tuple[Transform, Transform] | None:
    """f and g, if they exist. `u` is an input, and `v` is another or the result.

    `as_sum` asks that all the lines be parallel, so that any two solutions make a pair.
    """
    span_u, span_v = relation.ranges[u], relation.ranges[v]
    here, there = _pairs_of_solutions(relation, u, v, as_sum)
    with np.errstate(all="ignore"):
        change = logarithm(_slope(relation, here, u, v) / _slope(relation, there, u, v))
    is_in_range = (span_v.off_centre(here[v]) < 0.51) & (span_v.off_centre(there[v]) < 0.51)
    is_usable = np.isfinite(change) & is_in_range
    if is_usable.sum() < _LEAST_PAIRS:
        return None
    here, there, change = select(here, is_usable), select(there, is_usable), change[is_usable]
    for kind_u, kind_v in _BASES:
        basis_u, basis_v = kind_u(span_u), kind_v(span_v)
        columns_u = basis_u.columns(here[u]) - basis_u.columns(there[u])
        columns_v = basis_v.columns(here[v]) - basis_v.columns(there[v])
        weights = _exact_weights(np.hstack([columns_u, -columns_v]), change)
        if weights is not None:
            weights_u, weights_v = np.split(weights, [columns_u.shape[1]])
            return basis_u.graduation(weights_u), basis_v.graduation(weights_v)
    return None


def uprights_of(
    relation: Relation, u: str, v: str, as_sum: bool = False
) -> tuple[Part, Part] | None:
    """f(u) and g(v), as `straighten` finds them."""
    graduations = straighten(relation, u, v, as_sum)
    if graduations is None:
        return None
    f, g = graduations
    return relation.variable(u).then(f), relation.variable(v).then(g)


def coefficient_of(upright: Part, relation: Relation, solutions: Values) -> Array:
    """A for f, or B for g, at each solution: how fast the residual grows with the upright."""
    ((name, span),) = upright.ranges.items()
    of_residual = _derivative(relation.residual, solutions, name, span)
    return of_residual / _derivative(upright, solutions, name, span)


def _pairs_of_solutions(relation: Relation, u: str, v: str, as_sum: bool) -> tuple[Values, Values]:
    """Solutions crowded towards the corners, and for each another with the same A and B."""
    random = np.random.default_rng(0)
    fractions = random.beta(0.5, 0.5, (len(relation.inputs) + 1, _PAIRS)).clip(1e-3, 1 - 1e-3)
    here = place(relation.inputs, fractions[1:])
    here[relation.result] = relation.solve(here)
    if as_sum:
        return here, {name: np.roll(values, 1) for name, values in here.items()}
    there = {**here, u: relation.ranges[u].at(fractions[0])}
    if v == relation.result:
        there[v] = relation.solve(there)
    else:
        known = {name: values for name, values in there.items() if name != v}
        there[v] = outer_roots(relation.residual, known, v, relation.ranges[v].steps(5)).least
    return here, there


def _slope(relation: Relation, solutions: Values, u: str, v: str) -> Array:
    """dv/du along the relation, but for its sign."""
    by_u = _derivative(relation.residual, solutions, u, relation.ranges[u])
    by_v = _derivative(relation.residual, solutions, v, relation.ranges[v])
    return by_u / by_v


def _derivative(function: Function, points: Values, name: str, span: Interval) -> Array:
    step = 1e-6 * (np.abs(points[name]) if span.is_geometric else span.width)
    ahead = function({**points, name: points[name] + step})
    behind = function({**points, name: points[name] - step})
    return np.asarray((ahead - behind) / (2 * step))


def _exact_weights(columns: Array, target: Array) -> Array | None:
    """The weights with which the columns add up to the target, if there are any."""
    if not np.isfinite(columns).all():
        return None
    weights = np.linalg.lstsq(columns, target, rcond=1e-7)[0]
    misfit = np.sqrt(np.mean((columns @ weights - target) ** 2))
    return weights if misfit < EXACT else None
