"""NumPy functions as expression trees, so that a page can apply a limit that is declared once.

A function is called with `Traced` values, which record what is done to them. One that needs their
numbers, to branch or to iterate, raises one of `UNTRACEABLE`.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any
from unittest.mock import patch

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from nomograms._routes.arithmetic import Expression

UNTRACEABLE = (TypeError, ValueError, AttributeError, IndexError)
# By NumPy's name, the operation of a tree. The page's arithmetic.js has each.
OPERATIONS = {
    **{"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "absolute": "abs"},
    **{"less": "<", "less_equal": "<=", "greater": ">", "greater_equal": ">=", "isclose": "=="},
    **{"fmin": "min", "fmax": "max", "isfinite": "given", "invert": "not", "logical_not": "not"},
    **{"bitwise_and": "and", "logical_and": "and", "bitwise_or": "or", "logical_or": "or"},
    **{name: name for name in ("equal", "not_equal", "minimum", "maximum", "isnan", "where")},
    **{name: name for name in ("negative", "sqrt", "power", "floor", "ceil", "log", "exp")},
    **{name: name for name in ("sin", "cos", "tan", "radians", "hypot", "clip")},
    **{name: name for name in ("isin", "interp", "digitize")},
}


class Traced(NDArrayOperatorsMixin):
    ndim = 1  # so that a sentence about it quotes no number

    def __init__(self, expression: Expression) -> None:
        self.expression = expression

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **options: Any) -> Any:
        # In `a &= b`, the result need not be written into a.
        if method != "__call__" or options.keys() - {"out"}:
            return NotImplemented
        return _applied(ufunc.__name__, operands)

    def __array_function__(
        self, function: Callable[..., Any], types: Any, operands: Any, options: Any
    ) -> Any:
        if function is np.ndim:
            return self.ndim
        most = {"isclose": 2, "digitize": 2, "isin": 2}.get(function.__name__, 3)
        if options or len(operands) != most:
            return NotImplemented
        return _applied(function.__name__, operands)

    def __getitem__(self, index: Any) -> "Traced":
        if index != ():
            raise IndexError("a traced value has no elements")
        return self

    def __array__(self, *_: Any, **__: Any) -> Any:
        raise TypeError("a traced value has no numbers")

    def __bool__(self) -> bool:
        raise TypeError("a traced value is neither true nor false")


def _applied(name: str, operands: Any) -> Any:
    if name not in OPERATIONS:
        return NotImplemented
    return Traced((OPERATIONS[name], *map(tree_of, operands)))


def tree_of(value: Any) -> Expression:
    """Of a traced value, a number, or a row of numbers."""
    if isinstance(value, Traced):
        return value.expression
    if not isinstance(value, float) and np.ndim(value):
        return "row", *map(tree_of, value)
    # JSON has neither NaN nor infinity, so they are written as quotients.
    return (
        float(value) if math.isfinite(value) else ("/", float(np.nan_to_num(np.sign(value))), 0.0)
    )


@contextmanager
def tracing() -> Iterator[None]:
    """Let traced values through `np.asarray`, which no class can override."""
    usual = np.asarray

    def asarray(value: Any, *others: Any, **options: Any) -> Any:
        return value if isinstance(value, Traced) else usual(value, *others, **options)

    with patch.object(np, "asarray", asarray):
        yield
