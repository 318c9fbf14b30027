"""An equation, and the whitelist of what it may call."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from nomograms._expressions.tree import Expression, apply

CONSTANTS = {"pi": math.pi, "e": math.e}

TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "sec", "csc")  # of an angle in radians
STATISTICAL = ("erf", "normal_cdf", "probit", "logistic", "logit")
OF_TWO = ("atan2", "hypot", "min", "max")
_HYPERBOLIC = ("sinh", "cosh", "tanh", "coth", "sech", "csch")
_INVERSES = ("arcsin", "arccos", "arctan", "arcsinh", "arccosh", "arctanh")
_OTHERS = ("sqrt", "cbrt", "hypot", "abs", "exp", "log", "log10", "log2", "radians", "degrees")
# By the name that a user types, the operation.
FUNCTIONS = {
    **{name: name for name in (*TRIGONOMETRIC, *STATISTICAL, *_HYPERBOLIC, *_INVERSES, *_OTHERS)},
    **{name.replace("arc", "a"): name for name in (*_INVERSES, "arctan2")},
    "ln": "log",
    "min": "minimum",
    "max": "maximum",
}


@dataclass(frozen=True)
class Equation:
    left: Expression
    right: Expression
    text: str

    def walk(self) -> Iterator[Expression]:
        yield from self.left.walk()
        yield from self.right.walk()

    @property
    def residual(self) -> Expression:
        return apply("-", self.left, self.right)

    @property
    def variables(self) -> frozenset[str]:
        return self.left.variables | self.right.variables

    @property
    def names(self) -> set[str]:
        """Of its variables, constants and tables."""
        return {node.name for node in self.walk() if node.kind in ("variable", "constant", "table")}

    def solved_for(self, name: str) -> Expression | None:
        """The other side, if `name` stands alone on one side and nowhere else."""
        for alone, opposite in ((self.left, self.right), (self.right, self.left)):
            if alone.kind == "variable" and alone.name == name and name not in opposite.variables:
                return opposite
        return None
