"""Every operation that a tree can hold. Each parser has its own list of those that it allows."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeAlias

import numpy as np

Operation: TypeAlias = Callable[..., Any]

# These keep NumPy's names, which tell near twins apart: `minimum` is NaN if either operand is,
# and `fmin` passes over a NaN; `equal` is exact, and `isclose` is not.
_NUMPY_NAMES = (
    *("positive", "negative", "abs", "floor", "ceil", "reciprocal"),
    *("square", "sqrt", "cbrt", "hypot", "exp", "expm1", "log", "log1p", "log2", "log10"),
    *("sin", "cos", "tan", "arcsin", "arccos", "arctan", "arctan2", "radians", "degrees"),
    *("sinh", "cosh", "tanh", "arcsinh", "arccosh", "arctanh"),
    *("minimum", "maximum", "fmin", "fmax", "clip", "where", "interp", "digitize"),
    *("equal", "not_equal", "isclose", "isin", "isfinite", "isnan"),
)
# Those that are one function of NumPy's. They can be traced, and the page's arithmetic.js has each.
FROM_NUMPY: dict[str, Operation] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "and": np.logical_and,
    "or": np.logical_or,
    "not": np.logical_not,
    **{name: getattr(np, name) for name in _NUMPY_NAMES},
}
# These take any number of operands, and are applied to two at a time.
OF_SEVERAL = ("and", "or", "fmin", "fmax")


def _special(name: str) -> Operation:
    """SciPy is slow to import, so it waits until an equation calls for it."""
    return lambda x: getattr(import_module("scipy.special"), name)(np.asarray(x, float))


OPERATIONS: dict[str, Operation] = {
    **FROM_NUMPY,
    "row": lambda *numbers: np.array(numbers),  # the table of an `interp`, `digitize` or `isin`
    "°": np.radians,
    "cot": lambda x: 1 / np.tan(x),
    "sec": lambda x: 1 / np.cos(x),
    "csc": lambda x: 1 / np.sin(x),
    "coth": lambda x: 1 / np.tanh(x),
    "sech": lambda x: 1 / np.cosh(x),
    "csch": lambda x: 1 / np.sinh(x),
    "logistic": lambda x: 1 / (1 + np.exp(-x)),
    "logit": lambda p: np.log(np.divide(p, 1 - p)),
    "erf": _special("erf"),
    "erfinv": _special("erfinv"),
    "normal_cdf": _special("ndtr"),
    "probit": _special("ndtri"),
}
