"""The formulas and conditions of a route, parsed from text such as "M/(b*d**2)" or "k > 1".

A value that is not known is NaN, and fails every comparison.
"""

import ast
import math
from functools import cache
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._expressions.tree import Expression, apply, constant, number, variable

# The operation that each sign and function stands for.
_SIGNS: dict[type[ast.AST], str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"},
    **{ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "isclose"},
    **{ast.And: "and", ast.Or: "or", ast.Not: "not", ast.USub: "negative"},
}
_FUNCTIONS = {"sqrt": "sqrt", "min": "fmin", "max": "fmax", "given": "isfinite"}
_ARITHMETIC = ("+", "-", "*", "/", "^", "sqrt")


@cache
def parse(text: str) -> Expression:
    return _expression(ast.parse(text.strip(), mode="eval").body)


def _expression(node: ast.expr) -> Expression:
    match node:
        case ast.Name(name):
            return constant(name, math.pi) if name == "pi" else variable(name)
        case ast.Constant(int() | float() as value):
            return number(value)
        case ast.UnaryOp(ast.USub(), ast.Constant(int() | float() as value)):
            return number(-float(value))
        case ast.UnaryOp(sign, operand):
            return apply(_SIGNS[type(sign)], _expression(operand))
        case ast.BinOp(left, operator, right):
            return apply(_SIGNS[type(operator)], _expression(left), _expression(right))
        case ast.BoolOp(connective, operands):
            return apply(_SIGNS[type(connective)], *map(_expression, operands))
        case ast.Compare(left, [relation], [right]):
            return apply(_SIGNS[type(relation)], _expression(left), _expression(right))
        case ast.Compare(low, [first, second], [middle, high]):
            below = _expression(ast.Compare(low, [first], [middle]))
            return apply("and", below, _expression(ast.Compare(middle, [second], [high])))
        case ast.Call(ast.Name(name), operands) if name in _FUNCTIONS:
            return apply(_FUNCTIONS[name], *map(_expression, operands))
    raise ValueError(f"a route cannot hold {ast.unparse(node)!r}")


def evaluate(expression: Expression, known: Values) -> Array:
    return expression({name: known.get(name, np.nan) for name in expression.variables})


def names_in(expression: Expression) -> list[str]:
    """Its variables, from left to right."""
    return list(dict.fromkeys(node.name for node in expression.walk() if node.kind == "variable"))


def has_arithmetic(expression: Expression) -> bool:
    return any(node.kind in _ARITHMETIC for node in expression.walk())


def slide_rule(values: Any) -> Any:
    """To three figures, or four where the first is a one."""
    with np.errstate(all="ignore"):
        decade = 10.0 ** np.floor(np.log10(np.abs(values)))
        place = decade / np.where(np.abs(values) < 2 * decade, 1000, 100)
        # The nudge rounds a half up, as people do, whatever the last binary digit.
        return np.where(values == 0, 0.0, np.round(values / place * (1 + 1e-12)) * place)
