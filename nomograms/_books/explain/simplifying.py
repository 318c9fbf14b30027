"""From an expression's tree to the normal form, in which roots are powers and logarithms common."""

import math
import operator
from collections.abc import Callable

from nomograms._books.explain.algebra import Formula, as_formula, call, logarithm, variable
from nomograms._expressions.tree import Expression

# These stay as they are.
_CALLS = (
    *("sin", "cos", "tan", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh"),
    *("exp", "minimum", "maximum"),
)
_REWRITTEN: dict[str, Callable[..., Formula]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "negative": operator.neg,
    "positive": lambda x: x,
    "square": lambda x: x**2,
    "sqrt": lambda x: x**0.5,
    "cbrt": lambda x: x ** (1 / 3),
    "reciprocal": lambda x: 1 / x,
    "hypot": lambda x, y: (x**2 + y**2) ** 0.5,
    "radians": lambda x: x * (math.pi / 180),
    "degrees": lambda x: x * (180 / math.pi),
    "log": lambda x: logarithm(x) * math.log(10),
    "log1p": lambda x: logarithm(1 + x) * math.log(10),
    "log2": lambda x: logarithm(x) / math.log10(2),
    "log10": logarithm,
    "expm1": lambda x: call("exp", x) - 1,
    "clip": lambda x, low, high: call("minimum", call("maximum", x, low), high),
}


def simplified(node: Expression) -> Formula:
    """Raises ValueError for what has no normal form, such as a table or a comparison."""
    if node.kind == "variable":
        return variable(node.name)
    if node.kind in ("number", "constant"):
        return as_formula(node.value)
    if node.kind in _REWRITTEN:
        return _REWRITTEN[node.kind](*map(simplified, node.operands))
    if node.kind in _CALLS:
        return call(node.kind, *map(simplified, node.operands))
    if node.kind == "where":
        # The condition is dropped. The branches are kept, as one may hold over a whole scale.
        branches = node.operands[1:]
        if any(branch.variables for branch in branches):
            return call("where", *map(simplified, branches))
    raise ValueError(f"{node.kind} has no normal form")
