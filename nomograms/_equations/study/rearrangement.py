"""Other ways to write an equation, in which its form shows where its values would hide it.

Clearing the fractions may leave a residual that is linear in each variable's functions. And where
z = sqrt(x + y) is no sum, undoing the functions round the inputs gives z² = x + y, which is one.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.numerics.parts import Part
from nomograms._equations.study.relation import Relation
from nomograms._equations.text.syntax import Equation
from nomograms._expressions.tree import Expression, apply, variable

_PAIRS = {
    **{"exp": "log", "radians": "degrees", "negative": "negative"},
    **{"logistic": "logit", "normal_cdf": "probit", "erf": "erfinv"},
    **{name: f"arc{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
}
_INVERSES = _PAIRS | {inverse: kind for kind, inverse in _PAIRS.items()} | {"°": "degrees"}
_OPPOSITES = {"+": "-", "-": "+", "*": "/", "/": "*"}
_ROOTS = {"sqrt": 2, "cbrt": 3}
_BASES = {"log10": 10, "log2": 2}
_U = "(u)"  # which no variable can be named


def with_rearrangements(relation: Relation, equation: Equation) -> Relation:
    """The relation, with its equation cleared of fractions and of functions round its inputs."""
    sides = equation.left, equation.right
    relation = replace(relation, rearranged=(_cleared(*sides),))
    for given, answer in (sides, sides[::-1]):
        if answer.variables != {relation.result} or relation.result in given.variables:
            continue
        given, answer = _unwrapped(given, answer)
        is_new = relation.is_implicit or given not in sides
        if is_new and _holds(relation, given, answer):
            rearranged = (*relation.rearranged, _cleared(given, answer))
            return replace(relation, unwrapped=(given, answer), rearranged=rearranged)
    return relation


def _holds(relation: Relation, given: Expression, answer: Expression) -> bool:
    """An inverse may give the wrong branch, as the square root of a negative's square does."""
    solved = relation.solutions(100)
    agrees = np.isclose(given(solved), answer(solved), rtol=1e-6)
    on_scale = np.abs(relation.span.fraction(solved[relation.result]) - 0.5) < 0.5
    is_finite = Part({relation.result: relation.span}, answer).is_finite
    return bool(agrees[on_scale].all() and is_finite)


def _unwrapped(given: Expression, answer: Expression) -> tuple[Expression, Expression]:
    """Both sides, with the outermost operation of `given` undone for as long as it can be."""
    while True:
        varying = [operand for operand in given.operands if operand.variables]
        if len(varying) == 1 and (undone := _undone(given, answer)):
            given, answer = varying[0], undone
        elif len(varying) > 1 and (sides := _quotient_undone(given, answer)):
            given, answer = sides
        else:
            return given, answer


def _quotient_undone(given: Expression, answer: Expression) -> tuple[Expression, Expression] | None:
    """The two sides of u = (d·answer − b)/(a − c·answer), if `given` is (a·u + b)/(c·u + d)."""
    if given.kind != "/":
        return None
    for inner in sorted(given.operands[0].walk(), key=lambda node: -node.size):
        outer = _with_u_for(inner, given)
        if len(inner.variables) > 1 and outer.variables == {_U}:
            u = np.array([0.13, 0.29, 0.47, 0.61, 0.83])
            z = outer({_U: u})
            rows = np.column_stack([u, np.ones_like(u), -u * z, -z])
            if np.isfinite(rows).all() and np.linalg.matrix_rank(rows, 1e-9) == 3:
                a, b, c, d = np.linalg.svd(rows)[2][-1].round(14).tolist()
                above = apply("-", apply("*", d, answer), b)
                return inner, apply("/", above, apply("-", a, apply("*", c, answer)))
    return None


def _with_u_for(inner: Expression, tree: Expression) -> Expression:
    if _shape(tree) == _shape(inner):
        return variable(_U)
    return replace(tree, operands=tuple(_with_u_for(inner, part) for part in tree.operands))


def _shape(tree: Expression) -> list[tuple[str, str, float]]:
    """Alike for the same expression, however it was spaced or bracketed."""
    return [(node.kind, node.name, node.value) for node in tree.walk()]


def _undone(given: Expression, answer: Expression) -> Expression | None:
    """The varying operand of `given`, solved from given = answer. None if it has no inverse."""
    kind, first, last = given.kind, given.operands[0], given.operands[-1]
    if kind in _INVERSES:
        return apply(_INVERSES[kind], answer)
    if kind in _ROOTS:
        return apply("^", answer, _ROOTS[kind])
    if kind in _BASES:
        return apply("^", _BASES[kind], answer)
    # Below, x is the operand that varies and c the other.
    if kind in _OPPOSITES and first.variables:  # x + c, x − c, x·c, x/c
        return apply(_OPPOSITES[kind], answer, last)
    if kind in ("+", "*"):  # c + x, c·x
        return apply(_OPPOSITES[kind], answer, first)
    if kind in ("-", "/"):  # c − x, c/x
        return apply(kind, first, answer)
    if kind == "^" and first.variables:  # x^c
        return apply("^", answer, apply("/", 1, last))
    if kind == "^":  # c^x
        return apply("/", apply("log", answer), apply("log", first))
    return None


def _cleared(left: Expression, right: Expression) -> Callable[[Values], Array]:
    """The residual multiplied by all its divisors."""
    residual = apply("-", left, right)
    return lambda values: _as_fraction(residual, values)[0]


def _as_fraction(node: Expression, values: Values) -> tuple[Array, Array]:
    """A numerator and a denominator, found without dividing."""
    if node.kind not in ("+", "-", "*", "/"):
        return node(values), np.ones(())
    # The operands are a/b and c/d.
    a, b = _as_fraction(node.operands[0], values)
    c, d = _as_fraction(node.operands[1], values)
    if node.kind == "+":
        return a * d + c * b, b * d
    if node.kind == "-":
        return a * d - c * b, b * d
    if node.kind == "*":
        return a * c, b * d
    return a * d, b * c
