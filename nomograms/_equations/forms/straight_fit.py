"""Three parallel scales, graduated so that f(u) + g(v) = h(z) holds as nearly as it can.

Each variable is first given a parameter from 0 to 1, which follows its effect on the result, and so
is smooth even at infinity. The graduations are series in those parameters, and the misfit is linear
in their weights. Lawson's iteration, which leans on the worst lines, makes the worst of them least.
The lines through the feet of the scales and through their heads are exact.
"""

import numpy as np
from numpy.polynomial import chebyshev

from nomograms._engine.arrays import Array
from nomograms._equations.forms.fit import Curve, Fit
from nomograms._equations.numerics.parts import Transform, has_one_sign
from nomograms._equations.numerics.ranges import Interval
from nomograms._equations.numerics.splines import Spline
from nomograms._equations.study.relation import Relation

_DEGREE = 7
_ROUNDS = 30
_NODES = np.sin(np.linspace(0, np.pi / 2, 257)) ** 2  # closer towards the ends
# Columns of Chebyshev coefficients: a rise from 0 to 1, and bends that are zero at both ends.
_RISE = np.r_[0.5, 0.5, np.zeros(_DEGREE - 1)]
_BENDS = np.eye(_DEGREE + 1)[:, 2:] - np.eye(_DEGREE + 1)[:, :-2]


def straight_fit(relation: Relation) -> Fit | None:
    """None unless the result rises or falls with each input, all through the ranges."""
    names, spans = list(relation.ranges), list(relation.ranges.values())
    first, second = _section(relation, *names[:2]), _section(relation, names[1], names[0])
    if first is None or second is None:
        return None
    sections = first, second
    # For each input, the values whose parameters are the nodes.
    u, v = (
        span.at(Spline(section, _NODES)(_NODES).clip(0, 1).round(12))
        for span, section in zip(spans, sections, strict=False)
    )
    diagonal = relation.solve({names[0]: u, names[1]: v})
    fractions = relation.span.fraction(diagonal)
    if not (np.diff(fractions) > 0).all():
        return None
    parameters = [
        _along(spans[0], Spline(_NODES, sections[0])),
        _along(spans[1], Spline(_NODES, sections[1])),
        _along(spans[2], Spline(fractions, _NODES)),
    ]
    grid = np.meshgrid(u[::4], v[::4])
    values = [*grid, relation.solve(dict(zip(names, grid, strict=False)))]
    if np.isnan(values[2]).any():
        return None
    is_finite = np.isfinite(values[2])
    places = [along(value[is_finite]) for along, value in zip(parameters, values, strict=True)]
    results = values[2][is_finite]
    nudge = 1e-6 * relation.error_base(results)
    pace = (parameters[2](results + nudge) - places[2]) / 1e-6  # for a relative change
    is_telling = pace > 1e-4
    series, misfit = _graduations([place[is_telling] for place in places], pace[is_telling])
    if not all(has_one_sign(np.diff(chebyshev.chebval(2 * _NODES - 1, s))) for s in series):
        return None
    f, g, h = series
    across = np.eye(_DEGREE + 1)[0]
    curves = map(Curve, names, parameters, (1j * f, across + 1j * g, (across + 1j * h) / 2))
    return Fit(tuple(curves), misfit, is_straight=True)


def _section(relation: Relation, name: str, held: str) -> Array | None:
    """An input's parameter at each node: its effect, at that end of the other where it is least."""
    points = {name: relation.inputs[name].at(_NODES), held: relation.inputs[held].at([[0], [1]])}
    rows = relation.span.fraction(relation.solve(points))
    steady = [row for row in rows if has_one_sign(np.diff(row))]
    if len(steady) < 2:
        return None
    row = min(steady, key=np.ptp)
    return np.asarray((row - row.min()) / np.ptp(row))


def _along(span: Interval, of_fraction: Transform) -> Transform:
    return lambda value: of_fraction(span.fraction(value))


def _graduations(places: list[Array], pace: Array) -> tuple[list[Array], float]:
    """The series of f, g and h, and the worst relative error, from each line's three parameters."""
    u, v, z = places
    of_u, of_v, of_z = (chebyshev.chebvander(2 * place - 1, _DEGREE) @ _BENDS for place in places)
    # The last unknown lengthens one outer scale at the cost of the other.
    columns = np.column_stack([of_u, of_v, -of_z, u - v]) / pace[:, None]
    target = (z - (u + v) / 2) / pace
    emphasis, slope = np.ones(len(z)), np.ones(len(z))
    for _ in range(_ROUNDS):
        rows = np.sqrt(emphasis) / slope
        weights = np.linalg.lstsq(columns * rows[:, None], target * rows)[0]
        f, g, h = (_BENDS @ part for part in np.split(weights[:-1], 3))
        slope = np.abs(2 * chebyshev.chebval(2 * z - 1, chebyshev.chebder(h + _RISE))) + 1e-9
        misfits = np.abs(columns @ weights - target) / slope
        emphasis = emphasis * (misfits + 1e-12)
        emphasis /= emphasis.mean()
    share = 0.5 + weights[-1]
    return [f + share * _RISE, g + (1 - share) * _RISE, h + _RISE], float(misfits.max())
