"""The equations of a chart's carriers on the page, and what three points in line imply."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import permutations
from operator import mul

import numpy as np

from nomograms._books.explain.algebra import Atom, Expression, lift, total, variable
from nomograms._books.explain.notation import Notation
from nomograms._books.explain.recognition import Recogniser
from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import scatter, select, spread
from nomograms._engine.figure import Figure
from nomograms._engine.layout.carriers import Locus, project
from nomograms._engine.layout.plan import GUIDES
from nomograms._support.files import PathLike

TOLERANCE_MM = 0.05  # between a printed equation and the drawing
_LONGEST_IN_PLACE = 17  # a longer function gets a name
_SIGNS = (1, -1, -1, 1, 1, -1)  # of the permutations of three, in order

Row = tuple[Expression, Expression, Expression]


@dataclass(frozen=True)
class Placement:
    """Where a scale or field puts its values: at X = x/w and Y = y/w, in millimetres."""

    carrier: str
    variables: tuple[str, ...]
    exact: Row
    printed: Row  # x, y and w with no more figures than they need
    # Functions that the row uses by name, each with its formula if one was found.
    names: Mapping[str, Expression | None]

    @property
    def is_affine(self) -> bool:
        return not self.printed[2].variables


class Equations:
    def __init__(self, figure: Figure, source: PathLike | None = None) -> None:
        self._figure, chart = figure, figure.chart
        self.variables = dict(chart.variables)
        symbols: dict[str, str] = {}
        for name, own in chart.variables.items():
            # A second unit has its variable's symbol, which will not do in an equation.
            if own.symbol in symbols.values():
                self.variables[name] = replace(own, symbol=f"${{{own.symbol.strip('$')}}}^{{*}}$")
            # Nor will a Chinese name, as mathematical type has no such characters.
            if not own.symbol.startswith("$"):
                label = ", ".join(filter(None, [own.symbol, own.label]))
                self.variables[name] = replace(
                    own, symbol=f"$z_{{{len(symbols) + 1}}}$", label=label
                )
            symbols[name] = self.variables[name].symbol
        self.along = 0 if chart.horizontal else 1  # the coordinate that runs along an upright
        for pivot in figure.drawing.pivots:
            symbols[pivot.carrier] = rf"$\mathrm{{{'XY'[self.along]}}}_{{T_{pivot.carrier[1:]}}}$"
        self.notation = Notation(symbols)
        self._recogniser = Recogniser(chart, self.notation, source)
        self.inverses = self._recogniser.inverses
        self._named: dict[Expression | str, Atom] = {}
        self._samples = self._shown(select(figure.domain.samples, slice(200)), figure.domain.ranges)
        self.placements = [
            self._place(name, names, carrier.loci[names[0]])
            for name, carrier in figure.layout.skeleton.carriers.items()
            if carrier.kind != "pivot"
            for names in ([tuple(carrier.loci)] if carrier.kind == "field" else zip(carrier.loci))
        ]
        self._rows: dict[str, Row] = {}
        for placement in self.placements:
            self._rows.setdefault(placement.carrier, placement.exact)
        for name in GUIDES:
            way = figure.reader.guide(name)
            self._rows[name] = lift(way.real), lift(way.imag), lift(0)
        for pivot in figure.drawing.pivots:
            self._add_pivot(pivot.carrier, variable(pivot.carrier))

    def position(self, carrier: str) -> Expression:
        """Along an upright."""
        return self._rows[carrier][self.along]

    def relation(self, carriers: Sequence[str], target: str) -> tuple[Expression, Expression]:
        """The two sides of the determinant multiplied out, with the target's terms on the left.

        A pivot that this solves for is known by its formula in later relations.
        """
        rows = [self._rows[name] for name in carriers]
        determinant = total(
            rows[0][i].expanded_times(rows[1][j]).expanded_times(rows[2][k]) * sign
            for (i, j, k), sign in zip(permutations(range(3)), _SIGNS, strict=True)
        )
        own = {a for part in self._rows[target] for product, _ in part.terms for a, _ in product}
        others = {
            atom
            for name in set(carriers) - {target}
            for part in self._rows[name]
            for product, _ in part.terms
            for atom, _ in product
        }
        left, right = self._sides(determinant, own - others or own)
        if left.rounded(9) == variable(target):
            self._add_pivot(target, right)
        return left.rounded(5), right.rounded(5)

    def equality(self, first: Placement, second: Placement) -> tuple[Expression, Expression]:
        """What two graduations of one line say."""
        (x, y, w), (u, v, t) = first.exact, second.exact
        own, other = (y, v) if y.variables else (x, u)
        difference = own.expanded_times(t) - other.expanded_times(w)
        atoms = {a for part in second.exact for product, _ in part.terms for a, _ in product}
        left, right = self._sides(difference, atoms)
        return left.rounded(5), right.rounded(5)

    def _sides(self, zero: Expression, atoms: set[Atom]) -> tuple[Expression, Expression]:
        zero = _pruned(zero, self._samples)
        left = total(p for p in zero.each() if any(a in atoms for a, _ in p.terms[0][0]))
        return left / left.leading, (left - zero) / left.leading

    def _add_pivot(self, name: str, position: Expression) -> None:
        carrier, layout = self._figure.layout.skeleton.carriers[name], self._figure.layout
        points = project(layout.matrices[name], carrier.locus(self._figure.domain.samples))[:200]
        self._samples[name] = (points.real, points.imag)[self.along]
        place = lift((points.imag, points.real)[self.along][0])
        self._rows[name] = (place, position, lift(1)) if self.along else (position, place, lift(1))

    def _shown(self, values: Values, names: Sequence[str] | Values) -> dict[str, Array]:
        return {n: values[n] / self._figure.chart.variables[n].unit.size for n in names}

    def _values_on(self, name: str, names: tuple[str, ...]) -> Values:
        """A scale's ticks, or points scattered over a field."""
        figure, fixed = self._figure, self._figure.chart.fixed
        if len(names) == 1:
            scales = figure.drawing.scales
            own = next(s for s in scales if (s.carrier, s.variable) == (name, names[0]))
            return {**fixed, names[0]: own.values}
        shares = np.clip(1.1 * scatter(600, 2) - 0.05, 0, 1).T
        values = {n: spread(figure.domain.ranges[n], s) for n, s in zip(names, shares, strict=True)}
        inside = figure.layout.skeleton.carriers[name].inside({**fixed, **values})
        return {**fixed, **select(values, np.flatnonzero(inside)[:150])}

    def _place(self, name: str, names: tuple[str, ...], locus: Locus) -> Placement:
        """A formula is kept only if, as printed, it puts every point where the drawing has it."""
        values, matrix = self._values_on(name, names), self._figure.layout.matrices[name]
        shown, coordinates = self._shown(values, names), locus(values)
        drawn = project(matrix, coordinates)
        formulas = [self._recogniser.formula(shown, coordinate) for coordinate in coordinates]
        earlier = dict(self._named)
        is_upright = bool(self._figure.layout.skeleton.carriers[name].span)
        for attempt in (formulas, [f if f and not f.variables else None for f in formulas]):
            self._named = dict(earlier)
            defined: dict[str, Expression | None] = {}
            parts = [
                self._by_name(formula, shown, defined, is_upright)
                if formula
                else self._unknown(names, locus, index, defined)
                for index, formula in enumerate(attempt)
            ]
            x, y, w = (_pruned(total(map(mul, parts, row)), shown) for row in matrix)
            divisor = w.constant or w.leading
            exact = x / divisor, y / divisor, w / divisor
            for digits in range(4, 10):
                printed = (
                    exact[0].rounded(digits),
                    exact[1].rounded(digits),
                    exact[2].rounded(digits),
                )
                miss = np.abs(_points(printed, shown) - drawn).max()
                if miss < TOLERANCE_MM / (3 if digits < 7 else 1.5):
                    return Placement(name, names, exact, printed, defined)
        return Placement(name, names, exact, printed, defined)

    def _next_name(self) -> str:
        return rf"\mathrm{{F}}_{{{len(self._named) + 1}}}"

    def _unknown(
        self, names: Sequence[str], locus: Locus, index: int, defined: dict[str, Expression | None]
    ) -> Expression:
        chart = self._figure.chart

        def function(shown: Values) -> Array:
            own = {name: shown[name] * chart.variables[name].unit.size for name in names}
            return np.asarray(locus({**chart.fixed, **own})[index])

        atom = Atom("named", self._next_name(), tuple(map(variable, names)), function)
        self._named[atom.name] = atom
        defined[atom.name] = None
        return lift(atom)

    def _by_name(
        self,
        formula: Expression,
        shown: Values,
        defined: dict[str, Expression | None],
        is_upright: bool,
    ) -> Expression:
        """The formula, with a name in place of its varying part if that is long.

        On an upright a sum is named too, which leaves one coefficient: the modulus.
        """
        shape = formula.shape
        if self.notation.length(shape) <= _LONGEST_IN_PLACE and len(shape.terms) < 3 - is_upright:
            return formula
        values = shape(shown)
        for digits in range(4, 10):
            short = shape.rounded(digits)
            if np.abs(short(shown) - values).max() < 1e-5 * np.ptp(values):
                break
        if short not in self._named:
            arguments = tuple(map(variable, sorted(short.variables)))
            self._named[short] = Atom("named", self._next_name(), arguments, short)
            defined[self._named[short].name] = short
        return formula.constant + formula.leading * lift(self._named[short])


def _points(row: Row, shown: Values) -> Array:
    x, y, w = (part(shown) for part in row)
    return np.asarray((x + 1j * y) / w)


def _pruned(expression: Expression, values: Values) -> Expression:
    """Without the terms that are only rounding error."""
    parts = list(expression.each())
    sizes = [np.nanmax(np.abs(part(values))) for part in parts]
    return total(part for part, size in zip(parts, sizes, strict=True) if size > 1e-7 * max(sizes))
