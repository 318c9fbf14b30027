"""The tree of an equation, the whitelist of what it may do, and its value."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values

CONSTANTS = {"pi": np.pi, "e": np.e}

# The functions whose argument is an angle in radians.
TRIGONOMETRIC: dict[str, Callable[..., Any]] = {
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "cot": lambda x: 1 / np.tan(x),
    "sec": lambda x: 1 / np.cos(x),
    "csc": lambda x: 1 / np.sin(x),
}
OF_TWO: dict[str, Callable[..., Any]] = {
    "atan2": np.arctan2,
    "hypot": np.hypot,
    "min": np.minimum,
    "max": np.maximum,
}


def _special(name: str) -> Callable[..., Any]:
    """SciPy is slow to import, so it waits until an equation calls for it."""
    return lambda x: getattr(import_module("scipy.special"), name)(np.asarray(x, float))


STATISTICAL: dict[str, Callable[..., Any]] = {
    "erf": _special("erf"),
    "normal_cdf": _special("ndtr"),
    "probit": _special("ndtri"),
    "logistic": lambda x: 1 / (1 + np.exp(-x)),
    "logit": lambda p: np.log(np.divide(p, 1 - p)),
}
FUNCTIONS: dict[str, Callable[..., Any]] = {
    **TRIGONOMETRIC,
    **STATISTICAL,
    **OF_TWO,
    "sqrt": np.sqrt,
    "cbrt": np.cbrt,
    "abs": np.abs,
    "exp": np.exp,
    "ln": np.log,
    "log": np.log,
    "log10": np.log10,
    "log2": np.log2,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "coth": lambda x: 1 / np.tanh(x),
    "sech": lambda x: 1 / np.cosh(x),
    "csch": lambda x: 1 / np.sinh(x),
    "radians": np.radians,
    "degrees": np.degrees,
    **{
        prefix + name: getattr(np, "arc" + name)
        for prefix in ("a", "arc")
        for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")
    },
}
_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "negate": np.negative,
    "°": np.radians,
    "erfinv": _special("erfinv"),
    **FUNCTIONS,
}


@dataclass(frozen=True)
class Subexpression:
    """A number, a constant, a variable, or an operation on other nodes."""

    kind: str  # "number", "constant", "variable", "table", an operator or a function's name
    text: str  # as typed, for messages; of a constant or variable, its name
    operands: tuple["Subexpression", ...] = ()
    value: float = 0.0  # of a number or constant
    table: str = ""  # the name of the table that is called
    function: Callable[[Array], Array] | None = None  # and its curve

    def walk(self) -> Iterator["Subexpression"]:
        """Every node, operands before the operation on them."""
        for operand in self.operands:
            yield from operand.walk()
        yield self

    @property
    def variables(self) -> set[str]:
        return {node.text for node in self.walk() if node.kind == "variable"}

    def __call__(self, values: Values) -> Array:
        """The value in floating point: NaN or infinity where there is none, never an error."""
        with np.errstate(all="ignore"):
            return np.asarray(self._value(values), dtype=float)

    def _value(self, values: Values) -> Any:
        if self.kind == "variable":
            return np.asarray(values[self.text], dtype=float)
        if not self.operands:
            return self.value
        operation = self.function or _OPERATIONS[self.kind]
        return operation(*[operand._value(values) for operand in self.operands])


@dataclass(frozen=True)
class Equation:
    left: Subexpression
    right: Subexpression
    text: str

    def walk(self) -> Iterator[Subexpression]:
        yield from self.left.walk()
        yield from self.right.walk()

    @property
    def variables(self) -> set[str]:
        return self.left.variables | self.right.variables

    @property
    def names(self) -> set[str]:
        """Of its variables, constants and tables."""
        plain = {node.text for node in self.walk() if node.kind in ("variable", "constant")}
        return plain | {node.table for node in self.walk() if node.table}

    def solved_for(self, name: str) -> Subexpression | None:
        """The other side, if `name` stands alone on one side and nowhere else."""
        for alone, other in ((self.left, self.right), (self.right, self.left)):
            if alone.kind == "variable" and alone.text == name and name not in other.variables:
                return other
        return None
