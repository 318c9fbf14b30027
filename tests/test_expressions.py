"""The tree that users' equations, routes and traced functions share."""

import numpy as np
import pytest

from nomograms._equations.text.parser import parse as parse_equation
from nomograms._equations.text.syntax import FUNCTIONS
from nomograms._expressions.mathtext import Typesetter
from nomograms._expressions.operations import OPERATIONS
from nomograms._expressions.tracing import UNTRACEABLE, traced_variables, tree_of
from nomograms._routes import arithmetic
from nomograms._support.errors import InputError


def test_a_route_passes_over_what_is_unknown_and_an_equation_does_not():
    values = {"x": 2.0, "y": np.nan}
    assert arithmetic.evaluate(arithmetic.parse("min(3, x, y, absent)"), values) == 2
    assert np.isnan(parse_equation("z = min(x, y)", "xyz").right(values))


def test_a_routes_equality_allows_for_rounding():
    assert arithmetic.evaluate(arithmetic.parse("x == 0.3"), {"x": 0.1 + 0.2})


def test_an_equation_reaches_only_its_whitelist():
    assert set(FUNCTIONS.values()) <= set(OPERATIONS)
    for name in filter(str.isidentifier, OPERATIONS.keys() - FUNCTIONS.keys()):
        with pytest.raises(InputError, match="not a known function"):
            parse_equation(f"Z = {name}(X)", "XZ")


def test_a_traced_tree_has_the_values_of_its_function():
    def function(x, y):
        stepped = np.interp(x, [0, 1, 3], [5, 7, 6]) + np.digitize(y, [1, 2])
        return np.where((x > 1) & ~np.isin(y, [2, 3]), np.hypot(x, 2 * y), stepped)

    values = {"x": np.array([0.5, 2, 2]), "y": np.array([1.5, 2, 4])}
    tree = tree_of(function(**traced_variables("xy")))
    assert tree(values).tolist() == function(**values).tolist()


@pytest.mark.parametrize(
    "function",
    [lambda x: x if x > 1 else 0, lambda x: x[0], np.asarray, lambda x: np.isclose(x, 1, 0.1)],
)
def test_what_a_tree_cannot_hold_is_not_traced(function):
    with pytest.raises(UNTRACEABLE):
        function(**traced_variables("x"))


def test_tracing_gives_up_on_a_tree_that_doubles():
    x = traced_variables("x")["x"]
    with pytest.raises(OverflowError):
        for _ in range(50):
            x = (x + 2 / x) / 2


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("M / (b * d)", r"\dfrac{M}{b\,d}"),
        ("sqrt(a / pi) * -2", r"\sqrt{\dfrac{a}{\pi}}\,(-2)"),
        ("max(p, q, 0.004)", r"\mathrm{max}(p,\,q,\,0.004)"),
    ],
)
def test_a_routes_formula_can_be_typeset(formula, expected):
    typesetter = Typesetter(lambda name: r"\pi" if name == "pi" else name)
    assert typesetter.math(arithmetic.parse(formula)) == expected
