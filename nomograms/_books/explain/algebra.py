"""Just enough algebra to write down a scale's equation.

A `Formula` is kept in one normal form: a sum of terms, each a coefficient times a product of
powers of atoms. An atom is whatever is not taken apart: a variable, a call such as sin x, or a sum
in brackets. So 3k²/(1 − k) + 5 has two terms, 3·k²·(1 − k)⁻¹ and 5.

Like terms are collected and like atoms' powers are added, but brackets are never multiplied out.
That keeps a formula close to the way in which its author wrote it.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np

from nomograms._engine.arrays import Values

_MOST_ATOMS = 600
_ORDER_OF_FACTORS = ("variable", "named", "bracket", "call")


@dataclass(frozen=True)
class Atom:
    """A variable; a function that goes by a name of ours; a bracket; or a NumPy function's call."""

    kind: Literal["variable", "named", "bracket", "call"]
    name: str
    # A bracket has one, its sum. Those of a named function are its variables.
    arguments: tuple["Formula", ...] = ()
    function: Callable[[Values], Any] | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        if self.size > _MOST_ATOMS:
            raise OverflowError("the formula is too long to write down")

    @cached_property
    def size(self) -> int:
        """The number of atoms, with those inside it."""
        return 1 + sum(argument.size for argument in self.arguments)

    @cached_property
    def variables(self) -> frozenset[str]:
        if self.kind == "variable":
            return frozenset([self.name])
        return frozenset().union(*(argument.variables for argument in self.arguments))

    @cached_property
    def order(self) -> tuple[int, str]:
        """Its place in a product. Equal products must list their atoms alike."""
        return _ORDER_OF_FACTORS.index(self.kind), repr(self)

    def is_call(self, name: str) -> bool:
        return self.kind == "call" and self.name == name

    def __call__(self, values: Values) -> Any:
        if self.kind == "variable":
            return values[self.name]
        if self.function:
            return self.function(values)
        arguments = [argument(values) for argument in self.arguments]
        if self.kind == "bracket":
            return arguments[0]
        if self.is_call("where"):  # it has lost its condition, and so its value
            return arguments[0] * np.nan
        return getattr(np, self.name)(*arguments)

    def rounded(self, digits: int) -> "Atom":
        arguments = tuple(argument.rounded(digits) for argument in self.arguments)
        return replace(self, arguments=arguments)


# Pairs of an atom and its power. The empty product is 1.
Product: TypeAlias = tuple[tuple[Atom, float], ...]


@dataclass(frozen=True)
class Formula:
    """It takes + − * / and ** with numbers and other formulas, and is called for its values."""

    terms: tuple[tuple[Product, float], ...] = ()  # pairs of a product and its coefficient

    __array_ufunc__ = None  # so that a NumPy number on the left leaves the arithmetic to us

    def atoms(self) -> Iterator[Atom]:
        """Without those inside them."""
        for product, _ in self.terms:
            for atom, _ in product:
                yield atom

    def summands(self) -> list["Formula"]:
        """Each term as a formula."""
        return [Formula((term,)) for term in self.terms]

    @cached_property
    def variables(self) -> frozenset[str]:
        return frozenset().union(*(atom.variables for atom in self.atoms()))

    @cached_property
    def size(self) -> int:
        return sum(atom.size for atom in self.atoms())

    # Any formula is constant + leading · shape. A scale depends only on the shape.

    @property
    def constant(self) -> float:
        return dict(self.terms).get((), 0.0)

    @property
    def varying(self) -> "Formula":
        """Without its constant."""
        return Formula(tuple((product, factor) for product, factor in self.terms if product))

    @property
    def is_constant(self) -> bool:
        return not self.varying.terms

    @property
    def leading(self) -> float:
        """The coefficient of the first term that varies; in a sum of logarithms, the least."""
        coefficients = [coefficient for _, coefficient in self.varying.terms]
        if not coefficients:
            return 1.0
        if all(atom.is_call("log10") for atom in self.atoms()):
            return math.copysign(min(map(abs, coefficients)), coefficients[0])
        return coefficients[0]

    @property
    def shape(self) -> "Formula":
        return self.varying / self.leading

    def __call__(self, values: Values) -> Any:
        result: Any = 0
        with np.errstate(all="ignore"):
            for product, coefficient in self.terms:
                factors = [np.float_power(atom(values), power) for atom, power in product]
                result = result + coefficient * math.prod(factors)
        return result

    def rounded(self, digits: int) -> "Formula":
        """With every coefficient, however deep, to so many figures."""
        terms = []
        for product, coefficient in self.terms:
            factors = tuple((atom.rounded(digits), power) for atom, power in product)
            terms.append((factors, _rounded(coefficient, digits)))
        return Formula(tuple(terms))

    def __add__(self, operand: "Formula | float") -> "Formula":
        return total([self, as_formula(operand)])

    def __mul__(self, operand: "Formula | float") -> "Formula":
        right = as_formula(operand)
        if self.is_constant:
            return _times_number(right, self.constant)
        if right.is_constant:
            return _times_number(self, right.constant)
        left_product, left_coefficient = _as_one_term(self)
        right_product, right_coefficient = _as_one_term(right)
        powers = dict(left_product)
        for atom, power in right_product:
            powers[atom] = powers.get(atom, 0.0) + power
        return _from_powers(powers, left_coefficient * right_coefficient)

    def __pow__(self, operand: "Formula | float") -> "Formula":
        exponent = as_formula(operand)
        if not exponent.is_constant:
            return call("power", self, exponent)
        product, coefficient = _as_one_term(self)
        if coefficient < 0 and exponent.constant % 1:  # the minus sign must stay under the root
            product, coefficient = _in_brackets(self), 1.0
        powers = {atom: power * exponent.constant for atom, power in product}
        return _from_powers(powers, coefficient**exponent.constant)

    def __neg__(self) -> "Formula":
        return self * -1

    def __sub__(self, operand: "Formula | float") -> "Formula":
        return self + -as_formula(operand)

    def __truediv__(self, operand: "Formula | float") -> "Formula":
        return self * as_formula(operand) ** -1

    def __radd__(self, number: float) -> "Formula":
        return as_formula(number) + self

    def __rmul__(self, number: float) -> "Formula":
        return as_formula(number) * self

    def __rtruediv__(self, number: float) -> "Formula":
        return as_formula(number) / self


def as_formula(value: Formula | Atom | float) -> Formula:
    if isinstance(value, Formula):
        return value
    if isinstance(value, Atom):
        return _one_term(((value, 1.0),), 1.0)
    return _one_term((), float(value)) if value else Formula()


def variable(name: str) -> Formula:
    return as_formula(Atom("variable", name))


def named(name: str, variables: Iterable[str], function: Callable[[Values], Any]) -> Atom:
    """A function that is written as `name`, which is mathtext, and not as a formula."""
    return Atom("named", name, tuple(map(variable, variables)), function)


def call(name: str, *arguments: Formula) -> Formula:
    """NumPy's function of that name. Of numbers alone, it is worked out."""
    atom = Atom("call", name, arguments)
    return as_formula(atom if atom.variables else atom({}))


def total(formulas: Iterable[Formula]) -> Formula:
    """Their sum. Terms that cancel but for rounding error are dropped."""
    sums: dict[Product, float] = {}
    for formula in formulas:
        for product, coefficient in formula.terms:
            collected = sums.get(product, 0.0) + coefficient
            sums[product] = 0.0 if abs(collected) < 1e-11 * abs(coefficient) else collected
    return Formula(tuple((product, factor) for product, factor in sums.items() if factor))


def weighted_sum(formulas: Iterable[Formula], weights: Iterable[float]) -> Formula:
    return total(formula * weight for formula, weight in zip(formulas, weights, strict=True))


def logarithm(argument: Formula) -> Formula:
    """To base 10, and of each factor by itself."""
    product, coefficient = _as_one_term(argument)
    if coefficient <= 0:
        return call("log10", argument)
    result = as_formula(math.log10(coefficient))
    for atom, power in product:
        result += _logarithm_of_atom(atom) * power
    return result


def _logarithm_of_atom(atom: Atom) -> Formula:
    if atom.is_call("exp"):
        return atom.arguments[0] / math.log(10)
    if atom.is_call("power"):
        base, exponent = atom.arguments
        return exponent * logarithm(base)
    return call("log10", atom.arguments[0] if atom.kind == "bracket" else as_formula(atom))


def antilogarithm(exponent: Formula) -> Formula | None:
    """Ten to its power, if it is a sum of logarithms."""
    if abs(exponent.constant) > 300:  # beyond floating point
        return None
    result = as_formula(10**exponent.constant)
    for product, coefficient in exponent.varying.terms:
        atom, power = product[0]
        if len(product) > 1 or power != 1 or not atom.is_call("log10"):
            return None
        result *= atom.arguments[0] ** _rounded(coefficient, 5)
    return result


def pruned(formula: Formula, values: Values, size: float = 0.0) -> Formula:
    """Without the terms that are only rounding error, against the others or against `size`."""
    terms = formula.summands()
    sizes = [np.nanmax(np.abs(term(values))) for term in terms]
    least = 1e-7 * max([size, *sizes])
    return total(term for term, greatest in zip(terms, sizes, strict=True) if greatest > least)


def recurring(number: float) -> Fraction | None:
    """As a plain fraction, such as 2/3 or 1/30, if it is one whose decimals never end."""
    if not math.isfinite(number):
        return None
    ratio = Fraction(number).limit_denominator(60)
    is_plain = abs(ratio.numerator) == 1 or (ratio.denominator <= 12 and abs(ratio) < 5)
    is_close = abs(ratio - number) < 1e-7 * abs(number)
    has_short_decimals = 1000 % ratio.denominator == 0
    return ratio if is_plain and is_close and not has_short_decimals else None


def _rounded(number: float, digits: int) -> float:
    return float(recurring(number) or f"{number:.{digits}g}")


def _one_term(product: Product, coefficient: float) -> Formula:
    return Formula(((product, coefficient),))


def _in_brackets(formula: Formula) -> Product:
    return ((Atom("bracket", "", (formula,)), 1.0),)


def _as_one_term(formula: Formula) -> tuple[Product, float]:
    """A product and its coefficient. A sum goes into brackets."""
    if len(formula.terms) > 1:
        return _in_brackets(formula), 1.0
    return formula.terms[0] if formula.terms else ((), 0.0)


def _times_number(formula: Formula, number: float) -> Formula:
    terms = tuple((product, coefficient * number) for product, coefficient in formula.terms)
    return total([Formula(terms)])  # which drops them if the number is zero


def _from_powers(powers: dict[Atom, float], coefficient: float) -> Formula:
    """One term in normal form, without the atoms that have cancelled."""
    atoms = [atom for atom, power in powers.items() if abs(power) > 1e-12]
    atoms.sort(key=lambda atom: atom.order)
    if len(atoms) == 1 and atoms[0].kind == "bracket" and powers[atoms[0]] == 1:
        return atoms[0].arguments[0] * coefficient  # a sum by itself needs no brackets
    return _one_term(tuple((atom, powers[atom]) for atom in atoms), coefficient)
