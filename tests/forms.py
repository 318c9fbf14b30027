"""One small chart of each form, whose exact answers are school mathematics."""

import numpy as np

from nomograms._engine.chart.declaration import Border, Chart, Condition, Mark
from nomograms._engine.chart.steps import (
    Beside,
    Concurrent,
    Determinant,
    Linear,
    Network,
    Product,
    Sum,
)
from nomograms._engine.chart.terms import log, pivot, uniform
from nomograms._engine.chart.variables import Variable


def chart(name, inputs, results, steps, example, **more):
    variables = {v: Variable(f"${v}$", f"value of {v}") for v in (*inputs, *results)}
    return Chart(
        name=name,
        title=name,
        inputs=inputs,
        results=results,
        steps=steps,
        variables=variables,
        examples=[example],
        **more,
    )


def positive_root(a, b, c):
    return (np.sqrt(b * b + 4 * a * c) - b) / (2 * a)


_sum = pivot(lambda a, b: a + b)

FORMS = {
    form.name: form
    for form in (
        chart(
            "parallel",
            {"u": (1, 10), "v": (2, 50)},
            {"w": lambda u, v: u * v, "r": lambda w: np.sqrt(w)},
            [Sum(log("u"), log("v"), equals=log("w")), Beside("w", lambda r: r * r)],
            {"u": 3, "v": 12},
            marks=[Mark("u", np.pi, "π")],
        ),
        chart(
            "double",
            {"c": (-20, 120)},
            {"f": lambda c: 1.8 * c + 32},
            [Sum(1.8 * uniform("c"), 32, equals=uniform("f"))],
            {"c": 37},
        ),
        chart(
            "z-chart",
            {"u": (2, 10), "v": (5, 30)},
            {"w": lambda u, v: u / v},
            [Product(uniform("u"), uniform("v"), uniform("w"))],
            {"u": 6, "v": 20},
        ),
        chart(
            "concurrent",
            {"u": (10, 100), "v": (10, 60)},
            {"w": lambda u, v: u * v / (u + v)},
            [Concurrent(uniform("u"), uniform("v"), uniform("w"))],
            {"u": 60, "v": 30},
        ),
        chart(
            "chain",
            {"a": (1, 4), "b": (2, 9), "c": (1, 3), "d": (5, 20)},
            {"w": lambda a, b, c, d: a * b / (c * d)},
            [Sum(log("a"), log("b"), -log("c"), -log("d"), equals=log("w"))],
            {"a": 3, "b": 8, "c": 2, "d": 10},
        ),
        chart(
            "curve",
            {"b": (0, 10), "c": (4, 40)},
            {"x": lambda b, c: positive_root(1, b, c)},
            [Linear(uniform("b"), uniform("c"), lambda x: (x, -1, x * x))],
            {"b": 3, "c": 10},
        ),
        chart(
            "field",
            {"a": (1, 4), "b": (0, 10), "c": (4, 40)},
            {"x": positive_root},
            [Linear(uniform("b"), uniform("c"), lambda x, a: (x, -1, a * x * x), trim=True)],
            {"a": 2, "b": 3, "c": 14},
        ),
        chart(
            "clipped-field",
            {"a": (1, 4), "b": (0, 10), "c": (4, 40)},
            {"x": positive_root},
            [Linear(uniform("b"), uniform("c"), lambda x, a: (x, -1, a * x * x))],
            {"a": 2, "b": 3, "c": 14},
            conditions=[Condition(lambda x, a: x >= a / 2, "$x ≥ a/2$", "Use the other chart.")],
            borders=[Border("x", lambda a: a / 2, "the limit")],
        ),
        chart(
            "determinant",
            {"u": (1, 5), "v": (1, 5)},
            {"w": lambda u, v: u * v},
            # Clark's chart: the chord of a parabola from −u to v cuts its axis at uv.
            [Determinant(lambda u: (-u, u * u), lambda w: (0, w), lambda v: (v, v * v))],
            {"u": 2, "v": 3.5},
        ),
        chart(
            "binary",
            {"u": (1, 5), "v": (1, 5)},
            {"w": lambda u, v: u**1.5 + u * v + v},
            [Sum(lambda u, v: np.log(u**1.5 + u * v + v), equals=log("w"))],
            {"u": 4, "v": 2},
        ),
        chart(
            "network",
            {"r": (2, 10), "t": (15, 75)},
            {
                "x": lambda r, t: r * np.cos(np.radians(t)),
                "y": lambda r, t: r * np.sin(np.radians(t)),
            },
            [
                Network(
                    lambda r, t: np.log(r * np.cos(np.radians(t))),
                    log("x"),
                    lambda r, t: np.log(r * np.sin(np.radians(t))),
                    log("y"),
                )
            ],
            {"r": 6, "t": 30},
        ),
        chart(
            "mixed-chain",
            {"a": (1, 5), "b": (0, 5), "c": (6, 40)},
            {"x": lambda a, b, c: positive_root(1, a + b, c)},
            [
                Sum(uniform("a"), uniform("b"), equals=_sum),
                Linear(_sum, uniform("c"), lambda x: (x, -1, x * x)),
            ],
            {"a": 2, "b": 1, "c": 10},
        ),
    )
}
