"""The standard form that each line of a reading solves, in the chart's own symbols."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from operator import mul
from typing import Literal, TypeAlias

import numpy as np

from nomograms._books.explain.algebra import (
    Atom,
    Expression,
    antilogarithm,
    lift,
    pruned,
    total,
    variable,
)
from nomograms._books.explain.equations import Equations
from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import select
from nomograms._engine.chart.steps import Concurrent, Determinant
from nomograms._engine.chart.terms import term
from nomograms._engine.layout.carriers import project
from nomograms._engine.layout.plan import GUIDES, Move
from nomograms._equations.forms.fit import Curve

Kind: TypeAlias = Literal[
    "sum", "z", "linear", "concurrent", "determinant", "fitted", "level", "double"
]
Functions: TypeAlias = Sequence[Expression]


@dataclass(frozen=True)
class Form:
    """The `functions` are in the order of the `carriers`.

    sum: f₁ + f₂ = f₃.  z: f₁ = f₂·f₃.  concurrent: 1/f₁ + 1/f₂ = 1/f₃.  level, double: f₁ = f₂.
    linear: f₁, f₂, A, B and C of A·f₁ + B·f₂ + C = 0.  determinant, fitted: row by row.
    """

    kind: Kind
    number: int  # of its line in the key; a double scale has none, and 0
    carriers: Sequence[str]
    functions: Functions

    @property
    def sides(self) -> tuple[Expression, Expression]:
        """Of any form but a determinant."""
        f = self.functions
        if self.kind == "sum":
            return f[0] + f[1], f[2]
        if self.kind == "z":
            return f[0], f[1] * f[2]
        if self.kind == "concurrent":
            return 1 / f[0] + 1 / f[1], 1 / f[2]
        if self.kind == "linear":
            return f[2] * f[0] + f[3] * f[1], -f[4]
        return f[0], f[1]

    @property
    def rows(self) -> list[Functions]:
        """Homogeneous points in line, for the forms that a perspective may be put on."""
        f, zero, one = self.functions, lift(0), lift(1)
        if self.kind == "concurrent":
            return [(f[0], zero, one), (zero, f[1], one), (f[2], f[2], one)]
        if self.kind in ("z", "linear"):
            a, b, c = f[2:] if self.kind == "linear" else (one, -f[2], zero)
            return [(zero, f[0], one), (one, f[1], one), (b, -c, a + b)]
        return [f[:3], f[3:6], f[6:]]


class Forms:
    def __init__(self, equations: Equations, moves: Sequence[Move]) -> None:
        self.equations, self._figure = equations, equations.figure
        self._carriers = self._figure.layout.skeleton.carriers
        self.samples = equations.shown(select(self._figure.domain.samples, slice(200)))
        self.unwritten: dict[Expression, Atom] = {}  # the names of functions with no short formula
        self._pivots: dict[str, Expression] = {}
        self.all = list(self._read(moves))

    def points(self, carrier: str, shown: Values) -> Array:
        """On the page."""
        coordinates = self._carriers[carrier].locus(self.equations.unshown(shown))
        return project(self._figure.layout.matrices[carrier], coordinates)

    def _read(self, moves: Sequence[Move]) -> Iterator[Form]:
        number = 0
        for move in moves:
            for ends in move.lines:
                number += 1
                kind, carriers, functions = self._line(ends, move.target)
                yield Form(kind, number, carriers, list(map(self._written, functions)))
            is_scale = self._carriers[move.target].kind == "scale"
            if is_scale and len(move.finds) > bool(move.lines):
                yield Form("double", 0, [move.target], self._double(move.target))

    def _line(self, ends: Sequence[str], target: str) -> tuple[Kind, Sequence[str], Functions]:
        names = [*ends, target]
        declared = next(a for a in self._figure.drawing.alignments if set(a) == set(names))
        step = self._figure.chart.steps[0]
        if declared[1] in GUIDES:
            return "level", declared[::2], self._level(*declared)
        if isinstance(step, Concurrent):
            first, third, second = declared
            found = [self._own(first)[0], self._own(second)[1], self._own(third)[0]]
            return "concurrent", (first, second, third), self._scaled(found)
        if isinstance(step, Determinant):
            is_fitted = isinstance(term(step.first).function, Curve)
            return "fitted" if is_fitted else "determinant", declared, self._determinant(declared)
        if all(self._carriers[name].span for name in names):
            return "sum", names, self._sum(names)
        return self._linear(declared[0], declared[2], declared[1])

    def _own(self, carrier: str, side: int = 0) -> list[Expression]:
        """A carrier's coordinates before it has a place on the page."""
        if self._carriers[carrier].kind == "pivot":
            return [self._pivots.setdefault(carrier, self._pivot(carrier, 0.0, 1.0))]
        own = [p for p in self.equations.placements if p.carrier == carrier][side]
        locus = self._carriers[carrier].loci[own.variables[0]]

        def unknown(index: int) -> Expression:
            def function(shown: Values) -> Array:
                return np.asarray(locus(self.equations.unshown(shown))[index])

            arguments = tuple(map(variable, own.variables))
            return lift(Atom("named", f"?{carrier} {side} {index}", arguments, function))

        return [formula or unknown(index) for index, formula in enumerate(own.functions)]

    def _pivot(self, name: str, zero: float, unit: float) -> Expression:
        """Its coordinate, in terms of a symbol that is counted from `zero` in steps of `unit`."""

        def function(shown: Values) -> Array:
            coordinate = self._carriers[name].locus(self.equations.unshown(shown))[0]
            return np.asarray((coordinate - zero) / unit)

        return zero + unit * lift(Atom("named", f"T_{{{name[1:]}}}", (), function))

    def _define(self, pivot: str, formula: Expression) -> Expression:
        """Give a pivot's symbol the value of `formula`, and return the symbol."""
        coordinate = self._carriers[pivot].locus(self.equations.unshown(self.samples))[0]
        unit, zero = np.polyfit(formula(self.samples), coordinate, 1)
        self._pivots[pivot] = self._pivot(pivot, zero, unit)
        return self._pivots[pivot].shape

    def _is_new_pivot(self, name: str) -> bool:
        return self._carriers[name].kind == "pivot" and name not in self._pivots

    def _written(self, function: Expression) -> Expression:
        """With a name for the whole, if any part has no formula."""
        if not function.variables or not _is_unwritten(function):
            return pruned(function, self.samples)
        names = [name for name in self.equations.variables if name in function.variables]
        symbols = ", ".join(self.equations.variables[name].symbol.strip("$") for name in names)
        text = rf"\mathrm{{G}}_{{{len(self.unwritten) + 1}}}({symbols})"
        atom = Atom("named", text, tuple(map(variable, names)), function)
        return lift(self.unwritten.setdefault(function, atom))

    def _plainest(self, choices: Iterable[Functions]) -> Functions:
        """The first of those with the fewest figures and signs."""

        def clutter(functions: Functions) -> float:
            written = [pruned(f, self.samples) for f in functions if not _is_unwritten(f)]
            factors = [(bool(product), factor) for f in written for product, factor in f.terms]
            return sum(
                (1 if varies else 0.4) * _awkwardness(abs(factor)) + 0.3 * (factor < 0) + 0.5
                for varies, factor in factors
            )

        return min(choices, key=lambda functions: round(clutter(functions), 6))

    def _scaled(self, functions: Functions) -> Functions:
        """All divided by one number."""
        divisors = [factor for f in functions for _, factor in f.terms]
        return self._plainest([f / (s * d) for f in functions] for d in divisors for s in (1, -1))

    def _sum(self, names: Sequence[str]) -> Functions:
        is_new = self._is_new_pivot(names[2])
        own = [self._own(name)[0] for name in names]
        # An upright has Y = m·f + c, and three heights are in line if Σ weight·Y = 0.
        along = 0 if self._figure.chart.horizontal else 1
        matrices = np.array([self._figure.layout.matrices[name] for name in names])
        places = matrices[:, 1 - along, 2]
        weights = np.roll(places, 1) - np.roll(places, -1)
        factors = weights * matrices[:, along, 0]
        parts = list(map(mul, own, factors))
        constant = weights @ matrices[:, along, 2] + total(parts).constant
        constant *= abs(constant) > 1e-7 * np.ptp(parts[2](self.samples))
        terms = [parts[0].varying, parts[1].varying, -parts[2].varying]
        is_pivot = [self._carriers[name].kind == "pivot" for name in names]
        # A pivot keeps the meaning that an earlier line gave it. Otherwise the chart's own
        # functions are tried first, as they follow the formula.
        earlier = [terms[index].leading for index in (0, 1) if is_pivot[index]]
        divisors = earlier or [factors[2] * math.log(10), factors[2], *(t.leading for t in terms)]
        sign = np.sign(terms[2].leading)
        if is_new and earlier:
            sign = np.sign(earlier[0])
        elif is_new or all(sign * part.leading < 0 for part in terms[:2]):
            sign = np.sign(terms[0].leading)
        if not is_new:
            holder = [*is_pivot[:2], False].index(False)
            terms[holder] += -constant if holder == 2 else constant
        chosen = self._plainest(
            [part / (sign * abs(divisor)) for part in terms[: 3 - is_new]] for divisor in divisors
        )
        return [*chosen, self._define(names[2], total(chosen))] if is_new else chosen

    def _level(self, field: str, guide: str, line: str) -> Functions:
        height = self._own(field)[guide == "(across)"]
        if self._is_new_pivot(line):
            uprights = [own.functions[0] for own in self.equations.placements]
            if _is_unwritten(height) and any(
                f and f.variables and antilogarithm(f) for f in uprights
            ):
                height /= math.log(10)  # a natural logarithm, most likely, among common ones
                return [height, self._define(line, height)]
            return [height.shape, self._define(line, height.shape)]
        return self._equal(height, self._own(line)[0])

    def _equal(self, first: Expression, second: Expression) -> Functions:
        return self._plainest(
            [(first - own.constant) / own.leading, (second - own.constant) / own.leading]
            for own in (second, first)
        )

    def _double(self, carrier: str) -> Functions:
        first, second = self._carriers[carrier].loci
        if second in self.equations.inverses:
            return [variable(first), self.equations.inverses[second]]
        sides = self._equal(self._own(carrier)[0], self._own(carrier, 1)[0])
        return list(map(self._written, sides))

    def _linear(self, left: str, right: str, third: str) -> tuple[Kind, Sequence[str], Functions]:
        f, g, (a, b, c) = self._own(left)[0], self._own(right)[0], self._own(third)
        table = np.array(np.broadcast_arrays(*(part(self.samples) for part in (a, b, c)))).T
        shifts = np.linalg.lstsq(table[:, :2], table[:, 2], rcond=None)[0]
        is_straight = np.abs(table[:, :2] @ shifts - table[:, 2]).max() <= 1e-7 * np.ptp(table)
        if is_straight and self._carriers[third].kind == "scale":
            f, g = f + shifts[0], g + shifts[1]
            if a.variables and not b.variables:
                left, right, f, g, a, b = right, left, g, f, b, a
            products = (
                [f / p, g / q, -b / a * (q / p)]
                for p in (f.leading, -f.leading, 1)
                for q in (g.leading, -g.leading, 1)
            )
            return "z", (left, right, third), self._plainest(products)

        def choices() -> Iterator[Functions]:
            for (p, u), (q, v) in ((s, t) for s in self._origins(f) for t in self._origins(g)):
                coefficients = self._scaled([a * p, b * q, c + a * u + b * v])
                yield [(f - u) / p, (g - v) / q, *coefficients]

        return "linear", (left, right, third), self._plainest(choices())

    def _origins(self, function: Expression) -> list[tuple[float, float]]:
        """Units and zeros that an upright's function might be counted in."""
        unit = function.leading
        return [(unit, function.constant), (unit, 0.0), (-unit, 0.0)]

    def _determinant(self, names: Sequence[str]) -> Functions:
        """Combining its columns leaves it zero, and may clear it of numbers that mean nothing."""
        rows = [self._own(name) for name in names]
        if any(_is_unwritten(entry) for row in rows for entry in row):
            return [entry for row in rows for entry in self._scaled(row)]
        table = [
            [dict(entry.terms).get(product, 0.0) for entry in row]
            for row in rows
            for product in dict.fromkeys(product for entry in row for product, _ in entry.terms)
        ]

        def combined(matrix: Array) -> Iterator[Expression]:
            for row in rows:
                own = [total(map(mul, row, column)) for column in matrix.T]
                size = max(np.abs(entry(self.samples)).max() for entry in own)
                yield from self._scaled([pruned(entry, self.samples, size) for entry in own])

        bases = [np.array(basis) for basis in combinations(table, 3) if np.linalg.cond(basis) < 1e6]
        return self._plainest(list(combined(np.linalg.inv(b))) for b in [np.eye(3), *bases[:20]])


def product_form(left: Expression, right: Expression) -> tuple[Expression, Expression] | None:
    """The equation whose logarithm this is, if it has nothing but logarithms."""
    first, second = antilogarithm(left), antilogarithm(right)
    return (first, second) if first and second else None


def _is_unwritten(function: Expression) -> bool:
    return any(
        atom.name.startswith("?") or any(map(_is_unwritten, atom.arguments))
        for product, _ in function.terms
        for atom, _ in product
    )


def _awkwardness(factor: float) -> float:
    if abs(factor - 1) < 1e-5:
        return 0
    if factor < 13 and abs(round(12 * factor) / (12 * factor) - 1) < 1e-5:
        return 0.5
    is_short = abs(float(f"{factor:.3g}") / factor - 1) < 1e-6
    return 1 if is_short else 3 + 0.1 * (factor < 0.01)
