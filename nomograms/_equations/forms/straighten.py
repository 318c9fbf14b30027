"""Find the graduations f(u) and g(v) of two uprights that make a relation a straight line.

With the other variables held, A·f(u) + B·g(v) + C = 0 has the slope dv/du = −A·f'/(B·g'). So
between two points of one such line, the logarithm of the slope changes as log f' − log g' does.
That is linear in the two unknown functions, and least squares finds them.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction

import numpy as np
from numpy.polynomial import chebyshev

from nomograms._engine.arrays import Array, Values
from nomograms._equations.numerics.parts import EXACT
from nomograms._equations.numerics.ranges import Interval, place
from nomograms._equations.numerics.roots import outer_roots
from nomograms._equations.numerics.splines import STEPS, Spline, integral
from nomograms._equations.numerics.transforms import Transform, logarithm, signed_power, unchanged
from nomograms._equations.study.relation import Relation

_DEGREE = 14
_PAIRS = 400


def straighten(
    relation: Relation, u: str, v: str, as_sum: bool = False
) -> tuple[Transform, Transform] | None:
    """f and g, if they exist. `u` is an input, and `v` is another or the result.

    `as_sum` asks that all the lines be parallel, so that any two solutions make a pair.
    """
    first, second = _pairs_on_one_line(relation, u, v)
    if as_sum:
        second = {name: np.roll(values, 1) for name, values in first.items()}
    with np.errstate(all="ignore"):
        change = logarithm(
            _slope_ratio(relation, first, u, v) / _slope_ratio(relation, second, u, v)
        )
    shares = [relation.ranges[v].fraction(points[v]) for points in (first, second)]
    usable = np.isfinite(change) & (np.abs(np.subtract(shares, 0.5)) < 0.51).all(axis=0)
    if usable.sum() < 6 * _DEGREE:
        return None
    for basis_u, basis_v in _bases(relation.ranges[u], relation.ranges[v]):
        columns_u = basis_u.columns(first[u][usable]) - basis_u.columns(second[u][usable])
        columns_v = basis_v.columns(first[v][usable]) - basis_v.columns(second[v][usable])
        design = np.hstack([columns_u, -columns_v])
        if not np.isfinite(design).all():
            continue
        weights = np.linalg.lstsq(design, change[usable], rcond=1e-7)[0]
        if np.sqrt(np.mean((design @ weights - change[usable]) ** 2)) < EXACT:
            split = columns_u.shape[1]
            return basis_u.function(weights[:split]), basis_v.function(weights[split:])
    return None


def _slope_ratio(relation: Relation, points: Values, u: str, v: str) -> Array:
    return derivative(relation.residual, points, u, relation.ranges[u]) / derivative(
        relation.residual, points, v, relation.ranges[v]
    )


def derivative(function: Callable[[Values], Array], at: Values, name: str, span: Interval) -> Array:
    step = 1e-6 * (np.abs(at[name]) if span.is_geometric else span.high - span.low)
    ahead, behind = (function({**at, name: at[name] + sign * step}) for sign in (1, -1))
    return np.asarray((ahead - behind) / (2 * step))


def _pairs_on_one_line(relation: Relation, u: str, v: str) -> tuple[Values, Values]:
    """Pairs of solutions that differ in `u` and `v` alone, crowded towards the corners."""
    random = np.random.default_rng(0)
    fractions = random.beta(0.5, 0.5, (len(relation.inputs) + 1, _PAIRS)).clip(1e-3, 1 - 1e-3)
    first = place(relation.inputs, fractions[1:])
    first[relation.result] = relation.solve(first)
    second = {**first, u: relation.ranges[u].at(fractions[0])}
    if v == relation.result:
        second[v] = relation.solve(second)
    else:
        known = {name: values for name, values in second.items() if name != v}
        second[v] = outer_roots(relation.residual, known, v, relation.ranges[v].steps(5))[0]
    return first, second


class _Linear:
    """f(x) = x, with nothing to fit."""

    def __init__(self, span: Interval):
        self.span = span

    def columns(self, x: Array) -> Array:
        return np.empty((len(x), 0))

    def function(self, weights: Array) -> Transform:
        return unchanged


class _Power(_Linear):
    """f'(x) = x^weight, which stays exact down to zero."""

    def columns(self, x: Array) -> Array:
        return logarithm(x)[:, None]

    def function(self, weights: Array) -> Transform:
        power = float(weights[0]) + 1
        tidy = float(Fraction(power).limit_denominator(12))
        power = tidy if abs(tidy - power) < EXACT else power
        return logarithm if power == 0 else signed_power(power)


class _Series(_Linear):
    """log f'(x) as a Chebyshev series."""

    def columns(self, x: Array) -> Array:
        return np.asarray(chebyshev.chebvander(2 * self.span.fraction(x) - 1, _DEGREE)[:, 1:])

    def function(self, weights: Array) -> Transform:
        # Far outside the range the series runs wild, so there it keeps its last trend.
        near = STEPS[np.abs(STEPS - 0.5) < 0.53]
        logs = Spline(near, self.columns(self.span.at(near)) @ weights)(STEPS)
        x = self.span.at(STEPS)
        speed = np.abs(x) if self.span.is_geometric else 1.0
        return Spline(x, integral(np.exp(np.clip(logs, -200, 200)) * speed, 1.0))


def _bases(span_u: Interval, span_v: Interval) -> Iterator[tuple[_Linear, _Linear]]:
    """Simplest first: a product can be straightened in many ways, and the simplest reads best."""
    for kind_u, kind_v in (
        (_Linear, _Linear),
        (_Linear, _Power),
        (_Power, _Linear),
        (_Power, _Power),
        (_Linear, _Series),
        (_Series, _Linear),
        (_Power, _Series),
        (_Series, _Power),
        (_Series, _Series),
    ):
        yield kind_u(span_u), kind_v(span_v)
