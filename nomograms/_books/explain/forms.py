"""The standard form that each line of a reading solves, in the chart's own symbols.

The kind of form follows from the carriers that the line joins, and its functions from their
coordinates. A pivot has no variable, so the first line that reaches it gives it a symbol, T, and
later lines use that.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from nomograms._books.explain import tidying
from nomograms._books.explain.algebra import (
    Atom,
    Formula,
    antilogarithm,
    as_formula,
    named,
    pruned,
    total,
    variable,
)
from nomograms._books.explain.equations import Equations, Placement
from nomograms._books.explain.standard_forms import Form, Functions, Kind
from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import select
from nomograms._engine.chart.steps import Concurrent, Determinant
from nomograms._engine.chart.terms import term
from nomograms._engine.layout.captions import pivot_symbol
from nomograms._engine.layout.carriers import project
from nomograms._engine.layout.plan import GUIDES, Move
from nomograms._equations.forms.fit import Curve


class Forms:
    """`all` holds the forms, in the order of the `moves`."""

    def __init__(self, equations: Equations, moves: Sequence[Move]) -> None:
        self.equations, self._figure = equations, equations.figure
        self._carriers = self._figure.layout.skeleton.carriers
        self.samples = equations.shown(select(self._figure.domain.samples, slice(200)))
        self.unwritten: dict[Formula, Atom] = {}  # the names of functions with no short formula
        self._pivots: dict[str, Formula] = {}  # each one's coordinate, in terms of its symbol
        self.all = list(self._forms(moves))

    def points(self, carrier: str, shown: Values) -> Array:
        """On the page."""
        coordinates = self._carriers[carrier].locus(self.equations.unshown(shown))
        return project(self._figure.matrices[carrier], coordinates)

    def _forms(self, moves: Sequence[Move]) -> Iterator[Form]:
        number = 0
        for move in moves:
            for ends in move.lines:
                number += 1
                kind, carriers, functions = self._line(ends, move.target)
                yield Form(kind, number, carriers, list(map(self._written, functions)))
            # A line finds one value on a scale. Any other is read across, on its second side.
            read_across = len(move.finds) - (1 if move.lines else 0)
            if self._carriers[move.target].kind == "scale" and read_across > 0:
                yield Form("double", 0, [move.target], self._double(move.target))

    def _line(self, ends: Sequence[str], target: str) -> tuple[Kind, Sequence[str], Functions]:
        joined = [*ends, target]
        alignments = self._figure.drawing.alignments
        declared = next(alignment for alignment in alignments if set(alignment) == set(joined))
        left, middle, right = declared
        step = self._figure.chart.steps[0]
        if middle in GUIDES:
            # From one upright to another, a level line only extends a double scale.
            kind: Kind = "double" if self._carriers[left].span else "level"
            return kind, (left, right), self._level(left, middle, right)
        if isinstance(step, Concurrent):
            return "concurrent", (left, right, middle), self._concurrent(left, right, middle)
        if isinstance(step, Determinant):
            is_fitted = isinstance(term(step.first).function, Curve)
            entries = tidying.determinant(list(map(self._coordinates, declared)), self.samples)
            return "fitted" if is_fitted else "determinant", declared, entries
        if all(self._carriers[name].span for name in joined):  # three uprights
            return "sum", joined, self._sum(joined)
        return self._linear_or_z(left, right, middle)

    def _written(self, function: Formula) -> Formula:
        """With a name for the whole, if any part has no formula."""
        if not function.variables or not tidying.is_unwritten(function):
            return pruned(function, self.samples)
        names = [name for name in self.equations.variables if name in function.variables]
        symbols = ", ".join(self.equations.variables[name].symbol.strip("$") for name in names)
        text = rf"\mathrm{{G}}_{{{len(self.unwritten) + 1}}}({symbols})"
        return as_formula(self.unwritten.setdefault(function, named(text, names, function)))

    # The carriers' functions.

    def _coordinates(self, carrier: str, side: int = 0) -> list[Formula]:
        """Before it has a place on the page. A pivot has only one, and a double scale two sides."""
        if self._is_pivot(carrier):
            return [self._pivots.setdefault(carrier, self._pivot(carrier, zero=0.0, unit=1.0))]
        sides = [placed for placed in self.equations.placements if placed.carrier == carrier]
        return [
            formula or self._stand_in(sides[side], side, index)
            for index, formula in enumerate(sides[side].functions)
        ]

    def _along(self, upright: str, side: int = 0) -> Formula:
        """An upright's function, which is its first coordinate."""
        return self._coordinates(upright, side)[0]

    def _stand_in(self, placement: Placement, side: int, index: int) -> Formula:
        """For a coordinate that has no formula. It has the values, and is never printed."""
        locus = self._carriers[placement.carrier].loci[placement.variables[0]]

        def coordinate(shown: Values) -> Array:
            return np.asarray(locus(self.equations.unshown(shown))[index])

        name = f"{tidying.UNWRITTEN}{placement.carrier} {side} {index}"
        return as_formula(named(name, placement.variables, coordinate))

    def _is_pivot(self, carrier: str) -> bool:
        return self._carriers[carrier].kind == "pivot"

    def _is_new_pivot(self, carrier: str) -> bool:
        return self._is_pivot(carrier) and carrier not in self._pivots

    def _pivot(self, pivot: str, zero: float, unit: float) -> Formula:
        """Its coordinate, as zero + unit·T."""

        def value_of_symbol(shown: Values) -> Array:
            coordinate = self._carriers[pivot].locus(self.equations.unshown(shown))[0]
            return np.asarray((coordinate - zero) / unit)

        symbol = named(pivot_symbol(pivot).strip("$"), (), value_of_symbol)
        return zero + unit * as_formula(symbol)

    def _define(self, pivot: str, formula: Formula) -> Formula:
        """Give a pivot's symbol the value of `formula`, and return the symbol."""
        coordinate = self._carriers[pivot].locus(self.equations.unshown(self.samples))[0]
        unit, zero = np.polyfit(formula(self.samples), coordinate, 1)
        self._pivots[pivot] = self._pivot(pivot, zero, unit)
        return self._pivots[pivot].shape

    # The functions of each kind of form.

    def _sum(self, uprights: Sequence[str]) -> Functions:
        defines_pivot = self._is_new_pivot(uprights[2])
        terms, constant, third_factor = self._sum_as_drawn(uprights)
        pivots = [index for index in (0, 1) if self._is_pivot(uprights[index])]
        # A pivot keeps the meaning that an earlier line gave it. Otherwise the chart's own
        # functions are tried first, as they follow the formula.
        if pivots:
            divisors = [terms[index].leading for index in pivots]
        else:
            divisors = [third_factor * math.log(10), third_factor]
            divisors += [part.leading for part in terms]

        if defines_pivot:  # which takes up the constant, and is the sum of the other two
            sign = np.sign(terms[pivots[0] if pivots else 0].leading)
            left = self._divided(terms[:2], sign, divisors)
            return [*left, self._define(uprights[2], total(left))]

        # The right side is positive, unless that makes both terms on the left negative.
        sign = np.sign(terms[2].leading)
        if all(sign * part.leading < 0 for part in terms[:2]):
            sign = -sign
        # The constant joins the first term that is no pivot.
        if 0 not in pivots:
            terms[0] += constant
        elif 1 not in pivots:
            terms[1] += constant
        else:
            terms[2] -= constant
        return self._divided(terms, sign, divisors)

    def _sum_as_drawn(self, uprights: Sequence[str]) -> tuple[list[Formula], float, float]:
        """The terms and constant of t₁ + t₂ + constant = t₃, and the third function's factor.

        An upright has the height m·f + c. Three heights are in line if they add up to zero, when
        each is weighted by the distance between the other two uprights.
        """
        along, across = (0, 1) if self._figure.chart.horizontal else (1, 0)
        matrices = np.array([self._figure.matrices[name] for name in uprights])
        moduli, bases, places = matrices[:, along, 0], matrices[:, along, 2], matrices[:, across, 2]
        weights = np.roll(places, 1) - np.roll(places, -1)
        factors = weights * moduli
        parts = [self._along(name) * factor for name, factor in zip(uprights, factors, strict=True)]
        constant = weights @ bases + total(parts).constant
        if abs(constant) <= 1e-7 * np.ptp(parts[2](self.samples)):
            constant = 0.0
        return [parts[0].varying, parts[1].varying, -parts[2].varying], constant, factors[2]

    def _divided(self, terms: Functions, sign: float, divisors: Sequence[float]) -> Functions:
        """By the divisor that leaves them plainest, taken with that sign."""
        choices = [[part / (sign * abs(divisor)) for part in terms] for divisor in divisors]
        return tidying.plainest(choices, self.samples)

    def _concurrent(self, first: str, second: str, third: str) -> Functions:
        """Their points are (f₁, 0), (0, f₂) and (f₃, f₃)."""
        f1, _, _ = self._coordinates(first)
        _, f2, _ = self._coordinates(second)
        f3, _, _ = self._coordinates(third)
        return tidying.scaled([f1, f2, f3], self.samples)

    def _level(self, field: str, guide: str, line: str) -> Functions:
        x, y, _ = self._coordinates(field)
        carried = y if guide == "(across)" and not self._carriers[field].span else x
        if not self._is_new_pivot(line):
            return tidying.equality(carried, self._along(line), self.samples)
        if tidying.is_unwritten(carried) and self._has_logarithmic_scale():
            carried /= math.log(10)  # a natural logarithm, most likely, among common ones
        else:
            carried = carried.shape
        return [carried, self._define(line, carried)]

    def _has_logarithmic_scale(self) -> bool:
        functions = [placement.functions[0] for placement in self.equations.placements]
        return any(f and f.variables and antilogarithm(f) for f in functions)

    def _double(self, carrier: str) -> Functions:
        first, second = self._carriers[carrier].loci
        if second in self.equations.inverses:
            return [variable(first), self.equations.inverses[second]]
        sides = tidying.equality(self._along(carrier), self._along(carrier, 1), self.samples)
        return list(map(self._written, sides))

    def _linear_or_z(
        self, left: str, right: str, third: str
    ) -> tuple[Kind, Sequence[str], Functions]:
        """Two uprights, and a carrier whose coordinates are A, B and C.

        If C = s₁·A + s₂·B, then A·(f₁ + s₁) + B·(f₂ + s₂) = 0. That is a product, and the third
        carrier is the straight diagonal of a Z.
        """
        f1, f2 = self._along(left), self._along(right)
        a, b, c = self._coordinates(third)
        table = np.array(np.broadcast_arrays(a(self.samples), b(self.samples), c(self.samples))).T
        shifts = np.linalg.lstsq(table[:, :2], table[:, 2], rcond=None)[0]
        is_straight = np.abs(table[:, :2] @ shifts - table[:, 2]).max() <= 1e-7 * np.ptp(table)
        if not is_straight or self._carriers[third].kind != "scale":
            return "linear", (left, right, third), tidying.linear(f1, f2, (a, b, c), self.samples)
        f1, f2 = f1 + shifts[0], f2 + shifts[1]
        if a.variables and not b.variables:  # change sides, so as to divide by a number
            return "z", (right, left, third), tidying.product(f2, f1, -a / b, self.samples)
        return "z", (left, right, third), tidying.product(f1, f2, -b / a, self.samples)
