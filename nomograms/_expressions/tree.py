"""The tree of an expression, and its value."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass
from functools import cached_property, reduce
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._expressions.operations import OF_SEVERAL, OPERATIONS, Operation


@dataclass(frozen=True)
class Expression:
    """A number, a named constant, a variable, or an operation on other expressions."""

    kind: str  # "number", "constant", "variable", "table", or a key of `OPERATIONS`
    operands: tuple["Expression", ...] = ()
    _: KW_ONLY
    name: str = ""  # of a constant, variable or table; and of a function, as it was spelt
    value: float = 0.0  # of a number or constant
    function: Operation | None = None  # the curve of a table
    text: str = ""  # as a user typed it, for messages

    def walk(self) -> Iterator["Expression"]:
        """Every node, operands before the operation on them."""
        for operand in self.operands:
            yield from operand.walk()
        yield self

    @cached_property
    def variables(self) -> frozenset[str]:
        names = frozenset([self.name] if self.kind == "variable" else [])
        for operand in self.operands:
            names |= operand.variables
        return names

    @cached_property
    def size(self) -> int:
        """The number of nodes that `walk` gives."""
        return 1 + sum(operand.size for operand in self.operands)

    def __call__(self, values: Values) -> Array:
        """Numbers, or the truths of a comparison. It may be NaN or infinite, and never warns."""
        arrays = {name: np.asarray(values[name], float) for name in self.variables}
        with np.errstate(all="ignore"):
            return np.asarray(self.evaluate(arrays))

    def evaluate(self, values: Values) -> Any:
        """The same, for values that are not to be made into arrays, such as traced ones."""
        if self.kind == "variable":
            return values[self.name]
        if self.kind in ("number", "constant"):
            return self.value
        operation = self.function or OPERATIONS[self.kind]
        operands = [operand.evaluate(values) for operand in self.operands]
        return reduce(operation, operands) if self.kind in OF_SEVERAL else operation(*operands)


def number(value: float, text: str = "") -> Expression:
    return Expression("number", value=float(value), text=text)


def constant(name: str, value: float) -> Expression:
    return Expression("constant", name=name, value=float(value), text=name)


def variable(name: str) -> Expression:
    return Expression("variable", name=name, text=name)


def apply(kind: str, *operands: Expression | float, text: str = "") -> Expression:
    nodes = tuple(node if isinstance(node, Expression) else number(node) for node in operands)
    return Expression(kind, nodes, text=text)
