"""The sums and comparisons in a route, parsed from text such as "t / d" or "k > 1"."""

import ast
import math
from collections.abc import Callable, Iterator
from functools import cache, reduce
from typing import Any, TypeAlias

import numpy as np

from nomograms._engine.arrays import Values

# A name, a number, or an operation followed by its operands.
Expression: TypeAlias = str | float | tuple[Any, ...]

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "sqrt": np.sqrt,
    "abs": np.abs,
    "negative": np.negative,
    "min": lambda *values: reduce(np.fmin, values),
    "max": lambda *values: reduce(np.fmax, values),
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "==": np.isclose,
    "and": lambda *truths: reduce(np.logical_and, truths),
    "or": lambda *truths: reduce(np.logical_or, truths),
    "not": np.logical_not,
    "given": np.isfinite,
}
_SIGNS: dict[type[ast.AST], str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.USub: "negative"},
    **{ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "=="},
    **{ast.And: "and", ast.Or: "or", ast.Not: "not"},
}
SUMS = ("+", "-", "*", "/", "sqrt")


@cache
def parse(text: str) -> Expression:
    return _expression(ast.parse(text.strip(), mode="eval").body)


def _expression(node: ast.expr) -> Expression:
    match node:
        case ast.Name(name):
            return math.pi if name == "pi" else name
        case ast.Constant(int() | float() as number):
            return float(number)
        case ast.UnaryOp(ast.USub(), ast.Constant(int() | float() as number)):
            return -float(number)
        case ast.UnaryOp(sign, operand):
            return _SIGNS[type(sign)], _expression(operand)
        case ast.BinOp(left, operator, right):
            return _SIGNS[type(operator)], _expression(left), _expression(right)
        case ast.BoolOp(connective, operands):
            return _SIGNS[type(connective)], *map(_expression, operands)
        case ast.Compare(left, [relation], [right]):
            return _SIGNS[type(relation)], _expression(left), _expression(right)
        case ast.Call(ast.Name(name), operands) if name in _OPERATIONS:
            return name, *map(_expression, operands)
    raise ValueError(f"a route cannot hold {ast.unparse(node)!r}")


def evaluate(expression: Expression, values: Values) -> Any:
    """A value that is not known is NaN. It fails every comparison, and min and max pass it over."""
    if isinstance(expression, float):
        return expression
    if isinstance(expression, str):
        return values.get(expression, np.nan)
    operation, *operands = expression
    with np.errstate(all="ignore"):
        return _OPERATIONS[operation](*(evaluate(operand, values) for operand in operands))


def _parts(expression: Expression) -> Iterator[Expression]:
    yield expression
    for operand in expression[1:] if isinstance(expression, tuple) else ():
        yield from _parts(operand)


def names_in(expression: Expression) -> list[str]:
    return list(dict.fromkeys(part for part in _parts(expression) if isinstance(part, str)))


def operations_in(expression: Expression) -> list[str]:
    return [part[0] for part in _parts(expression) if isinstance(part, tuple)]


def three_figures(values: Any) -> Any:
    with np.errstate(all="ignore"):
        place = 10.0 ** (np.floor(np.log10(np.abs(values))) - 2)
        # The nudge rounds a half up, as people do, whatever the last binary digit.
        return np.where(values == 0, 0.0, np.round(values / place * (1 + 1e-12)) * place)
