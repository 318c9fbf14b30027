"""Just enough algebra to write down a scale's equation.

An expression can be passed through a NumPy formula in place of an array, and comes out as that
formula.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, reduce
from typing import Any, Literal, TypeAlias

import numpy as np

from nomograms._engine.arrays import Values

_MOST_ATOMS = 600
_CALLS = (
    *("sin", "cos", "tan", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh"),
    *("exp", "minimum", "maximum"),
)


@dataclass(frozen=True)
class Atom:
    """A variable, a named function, a bracket, or a call of a NumPy function."""

    kind: Literal["variable", "named", "bracket", "call"]
    name: str
    arguments: tuple["Expression", ...] = ()
    # Of a named function, whose arguments are its variables.
    function: Callable[[Values], Any] | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        # A formula that iterates would otherwise grow without end.
        if self.size > _MOST_ATOMS:
            raise OverflowError("the formula is too long to write down")

    @cached_property
    def size(self) -> int:
        return 1 + sum(argument.size for argument in self.arguments)

    def __call__(self, values: Values) -> Any:
        if self.name == "where" and self.kind == "call":
            return self.arguments[0](values) * np.nan
        if self.kind == "variable":
            return values[self.name]
        if self.function:
            return self.function(values)
        arguments = [argument(values) for argument in self.arguments]
        return arguments[0] if self.kind == "bracket" else getattr(np, self.name)(*arguments)

    @cached_property
    def variables(self) -> frozenset[str]:
        own = [self.name] if self.kind == "variable" else []
        return frozenset(own).union(*(argument.variables for argument in self.arguments))

    @cached_property
    def order(self) -> tuple[int, str]:
        return ("variable", "named", "bracket", "call").index(self.kind), repr(self)


# Atoms with their powers. The empty product is 1.
Product: TypeAlias = tuple[tuple[Atom, float], ...]


@dataclass(frozen=True)
class Expression:
    """A sum of products, each with its coefficient."""

    terms: tuple[tuple[Product, float], ...] = ()

    @cached_property
    def variables(self) -> frozenset[str]:
        return frozenset().union(*(a.variables for product, _ in self.terms for a, _ in product))

    @cached_property
    def size(self) -> int:
        return sum(atom.size for product, _ in self.terms for atom, _ in product)

    @property
    def constant(self) -> float:
        return dict(self.terms).get((), 0.0)

    @property
    def varying(self) -> "Expression":
        return Expression(tuple(term for term in self.terms if term[0]))

    @property
    def leading(self) -> float:
        """The coefficient of the first term that varies; in a sum of logarithms, the least."""
        terms = self.varying.terms
        if not terms:
            return 1.0
        if all(atom.name == "log10" for product, _ in terms for atom, _ in product):
            return math.copysign(min(abs(factor) for _, factor in terms), terms[0][1])
        return terms[0][1]

    @property
    def shape(self) -> "Expression":
        """Without its constant, and divided by its leading coefficient."""
        return self.varying / self.leading

    def each(self) -> Iterator["Expression"]:
        return (Expression((term,)) for term in self.terms)

    def __call__(self, values: Values) -> Any:
        with np.errstate(all="ignore"):
            return sum(
                factor * math.prod(np.float_power(atom(values), power) for atom, power in product)
                for product, factor in self.terms
            )

    def rounded(self, digits: int) -> "Expression":
        def inside(atom: Atom) -> Atom:
            return replace(atom, arguments=tuple(a.rounded(digits) for a in atom.arguments))

        return Expression(
            tuple(
                (tuple((inside(a), power) for a, power in product), _rounded(factor, digits))
                for product, factor in self.terms
            )
        )

    def _single(self) -> tuple[Product, float]:
        if len(self.terms) > 1:
            return ((Atom("bracket", "", (self,)), 1.0),), 1.0
        return self.terms[0] if self.terms else ((), 0.0)

    def __add__(self, other: Any) -> "Expression":
        return total([self, lift(other)])

    def __mul__(self, other: Any) -> "Expression":
        other = lift(other)
        for scalar, rest in ((self, other), (other, self)):
            if not scalar.varying.terms:
                return total([Expression(tuple((p, f * scalar.constant) for p, f in rest.terms))])
        (first, a), (second, b) = self._single(), other._single()
        powers = dict(first)
        for atom, power in second:
            powers[atom] = powers.get(atom, 0.0) + power
        return _product(powers.items(), a * b)

    def __pow__(self, other: Any) -> "Expression":
        exponent = lift(other)
        if exponent.varying.terms:
            return call("power", self, exponent)
        product, factor = self._single()
        if factor < 0 and exponent.constant % 1:
            product, factor = ((Atom("bracket", "", (self,)), 1.0),), 1.0
        powers = [(atom, power * exponent.constant) for atom, power in product]
        return _product(powers, factor**exponent.constant)

    def __neg__(self) -> "Expression":
        return self * -1

    def __sub__(self, other: Any) -> "Expression":
        return self + -lift(other)

    def __truediv__(self, other: Any) -> "Expression":
        return self * lift(other) ** -1

    def __radd__(self, other: Any) -> "Expression":
        return lift(other) + self

    def __rsub__(self, other: Any) -> "Expression":
        return lift(other) - self

    def __rmul__(self, other: Any) -> "Expression":
        return lift(other) * self

    def __rtruediv__(self, other: Any) -> "Expression":
        return lift(other) / self

    def __rpow__(self, other: Any) -> "Expression":
        return lift(other) ** self

    def __gt__(self, other: Any) -> Any:
        """Either way: an `if` refuses that, and `np.where` keeps both of its branches."""
        return np.array([True, False])

    __lt__ = __ge__ = __le__ = __gt__

    def __getitem__(self, key: tuple[()]) -> "Expression":
        if key != ():
            raise TypeError("an expression has no items")
        return self

    def __array_function__(self, function: Any, _: Any, inputs: Any, options: Any) -> Any:
        if function is np.where:
            return call("where", *map(lift, inputs[1:]))
        if function is np.clip and not options:
            return np.minimum(np.maximum(inputs[0], inputs[1]), inputs[2])
        return NotImplemented

    def __array__(self, *_: Any, **__: Any) -> Any:
        raise TypeError("an expression has no numbers")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        name = ufunc.__name__
        if method != "__call__" or options or (name not in _RULES and name not in _CALLS):
            return NotImplemented
        arguments = [lift(argument) for argument in inputs]
        return _RULES[name](*arguments) if name in _RULES else call(name, *arguments)


def recurring(number: float) -> Fraction | None:
    """As a plain fraction, such as 2/3 or 1/30, if it is one whose decimals never end."""
    ratio = Fraction(number).limit_denominator(60)
    is_plain = abs(ratio.numerator) == 1 or (ratio.denominator <= 12 and abs(ratio) < 5)
    is_close = abs(ratio - number) < 1e-7 * abs(number)
    return ratio if is_plain and is_close and 1000 % ratio.denominator else None


def _rounded(number: float, digits: int) -> float:
    return float(recurring(number) or f"{number:.{digits}g}")


def lift(value: Any) -> Expression:
    if isinstance(value, Expression):
        return value
    if isinstance(value, Atom):
        return Expression(((((value, 1.0),), 1.0),))
    return Expression((((), float(value)),) if float(value) else ())


def variable(name: str) -> Expression:
    return lift(Atom("variable", name))


def total(parts: Iterable[Expression]) -> Expression:
    sums: dict[Product, float] = {}
    for product, factor in (term for part in parts for term in part.terms):
        before = sums.get(product, 0.0)
        sums[product] = 0.0 if abs(before + factor) < 1e-11 * abs(factor) else before + factor
    return Expression(tuple(term for term in sums.items() if term[1]))


def _product(powers: Iterable[tuple[Atom, float]], factor: float) -> Expression:
    kept = sorted(((a, p) for a, p in powers if abs(p) > 1e-12), key=lambda pair: pair[0].order)
    if len(kept) == 1 and kept[0][0].kind == "bracket" and kept[0][1] == 1:
        return kept[0][0].arguments[0] * factor
    return Expression(((tuple(kept), factor),))


def call(name: str, *arguments: Expression) -> Expression:
    atom = Atom("call", name, arguments)
    return lift(atom if atom.variables else atom({}))


def logarithm(argument: Expression) -> Expression:
    """To base 10, and of each factor by itself."""
    product, factor = argument._single()
    if factor <= 0:
        return call("log10", argument)

    def of(atom: Atom) -> Expression:
        if atom.kind == "call" and atom.name == "exp":
            return atom.arguments[0] / math.log(10)
        if atom.kind == "call" and atom.name == "power":
            return atom.arguments[1] * logarithm(atom.arguments[0])
        return call("log10", atom.arguments[0] if atom.kind == "bracket" else lift(atom))

    return reduce(
        Expression.__add__, (of(a) * power for a, power in product), lift(math.log10(factor))
    )


def antilogarithm(exponent: Expression) -> Expression | None:
    """Ten to its power, if it is a sum of logarithms."""
    if abs(exponent.constant) > 300:
        return None
    result = lift(10**exponent.constant)
    for ((atom, power), *others), factor in exponent.varying.terms:
        if others or power != 1 or atom.name != "log10":
            return None
        result *= atom.arguments[0] ** _rounded(factor, 5)
    return result


def pruned(expression: Expression, values: Values, size: float = 0.0) -> Expression:
    """Without the terms that are only rounding error, against the others or against `size`."""
    parts = list(expression.each())
    sizes = [np.nanmax(np.abs(part(values))) for part in parts]
    least = 1e-7 * max([size, *sizes])
    return total(part for part, own in zip(parts, sizes, strict=True) if own > least)


def _ln(argument: Expression) -> Expression:
    return logarithm(argument) * math.log(10)


_RULES: dict[str, Callable[..., Expression]] = {
    "add": Expression.__add__,
    "subtract": Expression.__sub__,
    "multiply": Expression.__mul__,
    "divide": Expression.__truediv__,
    "power": Expression.__pow__,
    "negative": Expression.__neg__,
    "positive": lambda x: x,
    "square": lambda x: x**2,
    "sqrt": lambda x: x**0.5,
    "cbrt": lambda x: x ** (1 / 3),
    "reciprocal": lambda x: 1 / x,
    "hypot": lambda x, y: (x**2 + y**2) ** 0.5,
    "radians": lambda x: x * (math.pi / 180),
    "degrees": lambda x: x * (180 / math.pi),
    "log": _ln,
    "log1p": lambda x: _ln(1 + x),
    "log2": lambda x: logarithm(x) / math.log10(2),
    "log10": logarithm,
    "expm1": lambda x: call("exp", x) - 1,
}
