"""Other ways to write an equation, in which its form shows where its values would hide it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.numerics.parts import Part
from nomograms._equations.study.relation import Relation
from nomograms._equations.text.syntax import Equation, Subexpression

_PAIRS = {"exp": "ln", "radians": "degrees", "negate": "negate"} | {
    name: f"a{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")
}
_PAIRS |= {"logistic": "logit", "normal_cdf": "probit", "erf": "erfinv"}
_INVERSES = _PAIRS | {inverse: name for name, inverse in _PAIRS.items()}
_INVERSES |= {"log": "exp", "°": "degrees"}
_POWERS = {"sqrt": 2, "cbrt": 3}
_BASES = {"log10": 10, "log2": 2}


def with_rearrangements(relation: Relation, equation: Equation) -> Relation:
    """The relation, with its equation cleared of fractions and of functions round its inputs."""
    sides = equation.left, equation.right
    relation = replace(relation, rearranged=(_cleared(*sides),))
    for given, answer in (sides, sides[::-1]):
        if answer.variables == {relation.result} and relation.result not in given.variables:
            while inner := _unwrapped(given, answer):
                given, answer = inner
            # An inverse may give the wrong branch, as the square root of a negative's square does.
            solved = relation.solutions(100)
            holds = np.isclose(given(solved), answer(solved), rtol=1e-6)
            on_scale = np.abs(relation.span.fraction(solved[relation.result]) - 0.5) < 0.5
            is_finite = Part({relation.result: relation.span}, answer).is_finite
            is_news = relation.is_implicit or given not in sides
            if is_news and holds[on_scale].all() and is_finite:
                rearranged = (*relation.rearranged, _cleared(given, answer))
                return replace(relation, unwrapped=(given, answer), rearranged=rearranged)
    return relation


def _apply(kind: str, *operands: Subexpression | float) -> Subexpression:
    nodes = (
        operand if isinstance(operand, Subexpression) else Subexpression("number", "", (), operand)
        for operand in operands
    )
    return Subexpression(kind, "", tuple(nodes))


def _unwrapped(
    given: Subexpression, answer: Subexpression
) -> tuple[Subexpression, Subexpression] | None:
    """Both sides with the outermost operation of `given` undone, if only one operand varies."""
    varying = [operand for operand in given.operands if operand.variables]
    if len(varying) != 1:
        return None
    (inner,), kind = varying, given.kind.replace("arc", "a")
    first, last = given.operands[0], given.operands[-1]
    if kind in _INVERSES:
        return inner, _apply(_INVERSES[kind], answer)
    if kind in _POWERS:
        return inner, _apply("^", answer, _POWERS[kind])
    if kind in _BASES:
        return inner, _apply("^", _BASES[kind], answer)
    opposite = {"+": "-", "-": "+", "*": "/", "/": "*"}.get(kind)
    if opposite and inner is first:
        return inner, _apply(opposite, answer, last)
    if opposite:
        commutes = kind in "+*"
        return inner, _apply(opposite, answer, first) if commutes else _apply(kind, first, answer)
    if kind == "^" and inner is first:
        return inner, _apply("^", answer, _apply("/", 1, last))
    if kind == "^":
        return inner, _apply("/", _apply("ln", answer), _apply("ln", first))
    return None


def _cleared(left: Subexpression, right: Subexpression) -> Callable[[Values], Array]:
    """The residual multiplied by all its divisors."""
    fraction = partial(_fraction, _apply("-", left, right))
    return lambda values: fraction(values)[0]


def _fraction(node: Subexpression, values: Values) -> tuple[Array, Array]:
    if node.kind not in ("+", "-", "*", "/"):
        return node(values), np.ones(())
    (a, b), (c, d) = (_fraction(operand, values) for operand in node.operands)
    if node.kind in "+-":
        return a * d + (c * b if node.kind == "+" else -c * b), b * d
    return (a * c, b * d) if node.kind == "*" else (a * d, b * c)
