"""From a NumPy function to its tree, so that a formula or a limit is declared only once.

The function is called with `Traced` values in place of arrays. NumPy hands each operation on them
back to the class, which records it instead of doing it. A function that needs their numbers raises
one of `UNTRACEABLE`: it cannot branch on them, index them, or pass them to `np.asarray`.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from nomograms._engine.arrays import Values
from nomograms._engine.chart.terms import Term
from nomograms._expressions.operations import FROM_NUMPY, Operation
from nomograms._expressions.tree import Expression, apply, number, variable

UNTRACEABLE = (TypeError, ValueError, AttributeError, IndexError, ArithmeticError, RecursionError)
# A function that iterates may double its tree at each turn.
_MOST_NODES = 20_000

_KINDS = {function: kind for kind, function in FROM_NUMPY.items()}
_KINDS |= {np.bitwise_and: "and", np.bitwise_or: "or", np.invert: "not"}
# Of those that are no ufuncs. A further argument would be an option, which a tree cannot hold.
_OPERAND_COUNTS = {"where": 3, "clip": 3, "interp": 3, "isclose": 2, "digitize": 2, "isin": 2}


class Traced(NDArrayOperatorsMixin):
    """Stands for an array, and holds the tree of what has been done to get it."""

    ndim = 1  # so that a sentence about it quotes no number

    def __init__(self, expression: Expression) -> None:
        if expression.size > _MOST_NODES:
            raise OverflowError("the formula is too long to write down")
        self.expression = expression

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **options: Any) -> Any:
        # In `a &= b`, the result need not be written into a.
        if ufunc not in _KINDS or method != "__call__" or options.keys() - {"out"}:
            return NotImplemented
        return Traced(apply(_KINDS[ufunc], *map(tree_of, operands)))

    def __array_function__(self, function: Operation, _: Any, operands: Any, options: Any) -> Any:
        if function is np.ndim:
            return self.ndim
        kind = _KINDS.get(function, "")
        if options or len(operands) != _OPERAND_COUNTS.get(kind):
            return NotImplemented
        return Traced(apply(kind, *map(tree_of, operands)))

    def __getitem__(self, index: Any) -> "Traced":
        """Only `[()]`, with which a function turns an array of no dimensions into a number."""
        if index != ():
            raise IndexError("a traced value has no elements")
        return self

    def __array__(self, *_: Any, **__: Any) -> Any:
        raise TypeError("a traced value has no numbers")

    def __bool__(self) -> bool:
        raise TypeError("a traced value is neither true nor false")


def traced_variables(names: Iterable[str]) -> dict[str, Any]:
    return {name: Traced(variable(name)) for name in names}


def trace(term: Term, values: Values) -> Any:
    """As `Term.evaluate`, where some of the values are traced and the rest are numbers."""
    given = [values[name] for name in term.names]
    arguments = [value if isinstance(value, Traced) else np.float64(value) for value in given]
    with np.errstate(all="ignore"):
        return term.function(*arguments)


def tree_of(value: Any) -> Expression:
    """Of a traced value, a number, or a row of numbers."""
    if isinstance(value, Traced):
        return value.expression
    if isinstance(value, float) or not np.ndim(value):
        return number(value)
    return apply("row", *map(tree_of, value))
