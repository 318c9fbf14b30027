"""Forms for whole ranges, where a scale would run off to infinity.

Any chart of one line is three rows of a determinant, and a projective map can bring its far ends
onto the page. Parallel scales then close up into a V. No such map has room for all of a product,
which is drawn on a circle instead.
"""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.layout.carriers import stack
from nomograms._equations.forms.determinants import Collinear
from nomograms._equations.forms.kinds import Balance, Fan, Form
from nomograms._equations.forms.linear_forms import LinearForm
from nomograms._equations.forms.plans import Scale, Through, Times, Total
from nomograms._equations.forms.views import unit_vectors, views
from nomograms._equations.numerics.parts import Part, has_one_sign
from nomograms._equations.study.relation import Relation

_MOST_TRIED = 3


def closed(forms: Sequence[Form], whole: Relation) -> Iterator[list[Form]]:
    """Batches of charts in which all of the `whole` ranges lie on the page."""

    def widened(row: Part) -> Part:
        ((name, _),) = row.ranges.items()
        span = whole.ranges[name]
        # An input's scale does not run on to a round value, which may be a pole.
        ends = span.ends if name in whole.inputs else (-np.inf, np.inf)
        return Part(
            {name: span}, lambda values: row({name: span.off_ends(np.clip(values[name], *ends))})
        )

    lines = [rows for rows in map(_rows, forms) if rows and all(len(r.ranges) == 1 for r in rows)]
    for rows in lines:
        if circle := _on_a_circle(rows, whole.result):
            yield [Collinear(tuple(map(widened, circle)))]
            return
    for rows in lines[:_MOST_TRIED]:
        carriers = [widened(row).then(lambda point: np.moveaxis(point, 0, -1)) for row in rows]
        yield [Collinear(view) for view in views(carriers)]


def even_double_scale(relation: Relation, whole: Relation) -> Balance:
    """A double scale can take any graduation, and this one has room for all the results."""
    answer = relation.variable(relation.result)
    return Balance(
        Scale(relation.solved.then(whole.span.fraction)), answer.then(whole.span.fraction)
    )


def _on_a_circle(rows: tuple[Part, ...], result: str) -> tuple[Part, ...]:
    """Clark's chart of x·y = z, in which all three may run from 0 to ∞; none for another relation.

    The factors stand on the two halves of a circle, and their product on its diameter.
    """
    factors = _factors(rows)
    if not factors:
        return ()
    x, y, inverse = sorted(factors, key=lambda factor: result in factor.ranges)
    # The middle of each factor's range comes half way up.
    unit_x, unit_y = _middle(x), _middle(y)

    def on_arc(side: int, unit: float, value: Array) -> Array:
        angle = 2 * np.arctan(value / unit)
        return stack(side * np.sin(angle), -np.cos(angle), 1)

    def on_diameter(value: Array) -> Array:
        return stack(0, 2 / (1 + value * unit_x * unit_y) - 1, 1)

    return (
        x.then(partial(on_arc, -1, unit_x)),
        inverse.then(on_diameter),
        y.then(partial(on_arc, 1, unit_y)),
    )


def _middle(factor: Part) -> float:
    values = factor.everywhere
    spans_ratios = values.min() > 1e-9 * values.max()
    return float(np.sqrt(values.min() * values.max()) if spans_ratios else np.median(values))


def _factors(rows: tuple[Part, ...]) -> list[Part]:
    """If the rows lie along a triangle, the ratios in which they cut its sides.

    By the theorem of Menelaus, their product is 1.
    """
    points = np.array([unit_vectors(row(row.samples).T) for row in rows])  # (rows, samples, 3)
    if not np.isfinite(points).all():
        return []
    _, gains, axes = np.linalg.svd(points)
    sides = axes[:, 2]
    if (gains[:, 2] > 1e-12).any() or np.linalg.cond(sides) > 1e9:
        return []

    def ratio(side: int, point: Array) -> Array:
        distances = np.tensordot(sides, point, 1)
        return np.asarray(distances[side - 2] / distances[side - 1])

    ratios = [row.then(partial(ratio, side)) for side, row in enumerate(rows)]
    if not all(has_one_sign(part(part.samples)) for part in ratios):
        return []
    return [part.then(np.abs) for part in ratios]


def _rows(form: Form) -> tuple[Part, ...]:
    """Homogeneous points, with their coordinates on the first axis; none for a chain."""
    match form:
        case Collinear(rows):
            return rows
        case Fan(f, g, h):
            return (
                f.then(lambda value: stack(value, 0, 1)),
                h.then(lambda value: stack(value, value, 1)),
                g.then(lambda value: stack(0, value, 1)),
            )
        case LinearForm(Scale(f), Scale(g), ranges, coefficients):
            return _linear(f, Part(ranges, coefficients), g)
        case Balance(Total(addends=(Scale(f), Scale(g))), h):
            return _linear(f, h.then(lambda value: stack(1, 1, -value)), g)
        case Balance(Times(_, Scale(f), factor, constant), g):
            return _linear(f, factor.then(lambda value: stack(value, -1, constant)), g)
        case Balance(Through(_, Scale(f), slope, offset), g):

            def point(values: Values) -> Array:
                return stack(slope(values), -1, offset(values))

            return _linear(f, Part(slope.ranges, point), g)
    return ()


def _linear(f: Part, coefficients: Part, g: Part) -> tuple[Part, ...]:
    """A·f + B·g + C = 0 makes (A, B, C) a sum of multiples of the other two."""
    first = f.then(lambda value: stack(1, 0, -value))
    return first, coefficients, g.then(lambda value: stack(0, 1, -value))
