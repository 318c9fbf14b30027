"""A·f + B·g + C = 0: uprights for f and g, and a curve or a field for the coefficients.

For given A, B and C, the lines that join the solutions f and g all pass through one point. With
m for an upright's modulus, its homogeneous coordinates are

    x = A·x₁/m₁ + B·x₂/m₂,   y = A·base₁/m₁ + B·base₂/m₂ − C,   w = A/m₁ + B/m₂.

These are linear in (A, B, C), so the coefficients serve as the carrier's own coordinates, and the
two uprights settle its matrix. A Z-chart is the case C = 0, whose curve is the diagonal.
"""

from typing import Any

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.steps import Linear, Product
from nomograms._engine.chart.terms import Term, term
from nomograms._engine.layout.carriers import REACH_MARGIN, Reach, scale_or_field, stack
from nomograms._engine.layout.skeleton import Matrices, matrices
from nomograms._engine.layout.uprights import Extent, Upright, Uprights


def add_product(uprights: Uprights, step: Product) -> None:
    """f = g·h, as 1·f − h·g + 0 = 0."""
    h = term(step.h)

    def coefficients(*arguments: Array) -> tuple[float, Any, float]:
        return 1.0, -h.factor * h.function(*arguments), 0.0

    add_linear(uprights, Linear(step.f, step.g, Term(h.names, coefficients)))


def add_linear(uprights: Uprights, step: Linear) -> None:
    f, g, coefficients = term(step.f), term(step.g), term(step.coefficients)
    f_line, g_line = uprights.line_for(f), uprights.line_for(g)
    uprights.place_freely(f_line)
    uprights.place_freely(g_line)

    def locus(values: Values) -> Array:
        a, b, c = coefficients.evaluate(values)
        # An upright carries its term without the factor.
        return stack(a * f.factor, b * g.factor, c)

    in_reach = _between(uprights.extent(f_line), uprights.extent(g_line)) if step.trim else None
    variables = uprights.variables_of(coefficients)
    skeleton = uprights.skeleton
    name = skeleton.add_carrier(
        scale_or_field(uprights.domain, variables, locus, step.where, in_reach)
    )
    skeleton.alignments.append((f_line, name, g_line))

    def rule(genes: Array, placed: Matrices) -> None:
        x1, modulus1, base1 = Upright.of(placed[f_line])
        x2, modulus2, base2 = Upright.of(placed[g_line])
        placed[name] = matrices(
            len(genes),
            (x1 / modulus1, x2 / modulus2, 0),
            (base1 / modulus1, base2 / modulus2, -1),
            (1 / modulus1, 1 / modulus2, 0),
        )

    skeleton.rules.append(rule)


def _between(f: Extent, g: Extent) -> Reach:
    """Whether some line between two uprights passes through a point.

    One does if f and g, straying from their middles, can bring A·f + B·g + C to zero.
    """

    def in_reach(coordinates: Array) -> Any:
        a, b, c = coordinates
        at_middles = a * f.middle + b * g.middle + c
        greatest_change = (0.5 + REACH_MARGIN) * (abs(a) * f.width + abs(b) * g.width)
        return abs(at_middles) <= greatest_change

    return in_reach
