"""Functions of named variables, from which charts are declared."""

import inspect
from collections.abc import Callable, Container
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np

from nomograms._engine.arrays import Values


@dataclass(frozen=True)
class Term:
    """`factor` times a function of the variables `names`.

    Terms that differ only in `factor` share one scale, which is how steps join into a chain.
    """

    names: tuple[str, ...]
    function: Callable[..., Any]
    factor: float = field(default=1.0, compare=False)
    is_pivot: bool = False
    copy: int = 0  # tells apart terms that are otherwise equal, so that they share no scale
    # How the first variable runs across a network. A term of one variable is then a single curve.
    across: "Term | None" = field(default=None, compare=False)

    def evaluate(self, values: Values) -> Any:
        """The function's value, without the factor. It may be NaN, and never warns."""
        with np.errstate(all="ignore"):
            return self.function(*(np.asarray(values[name], float) for name in self.names))

    def free(self, fixed: Container[str]) -> tuple[str, ...]:
        """Its variables: the names that are not fixed parameters."""
        return tuple(name for name in self.names if name not in fixed)

    def again(self) -> "Term":
        """The same term on a scale of its own."""
        return replace(self, copy=self.copy + 1)

    def __rmul__(self, factor: float) -> "Term":
        return replace(self, factor=self.factor * factor)

    def __neg__(self) -> "Term":
        return -1 * self


TermLike: TypeAlias = Term | Callable[..., Any]


def term(function: TermLike) -> Term:
    """A term whose variables are the function's parameters that have no default."""
    if isinstance(function, Term):
        return function
    parameters = inspect.signature(function).parameters.values()
    names = [parameter.name for parameter in parameters if parameter.default is parameter.empty]
    return Term(tuple(names), function)


def pivot(function: TermLike) -> Term:
    """An ungraduated line that carries the function's value from one step to the next."""
    return replace(term(function), is_pivot=True)


def log(name: str) -> Term:
    """A logarithmic scale of one variable."""
    return Term((name,), np.log)


def uniform(name: str) -> Term:
    """An evenly divided scale of one variable."""
    return Term((name,), np.positive)
