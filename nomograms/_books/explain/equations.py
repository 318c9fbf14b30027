"""The functions of a chart's carriers, and their equations on the page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from operator import mul

import numpy as np

from nomograms._books.explain.algebra import Atom, Expression, lift, pruned, total, variable
from nomograms._books.explain.notation import Notation
from nomograms._books.explain.recognition import Recogniser
from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.cube import scatter
from nomograms._engine.chart.domain import select, spread
from nomograms._engine.chart.steps import Determinant
from nomograms._engine.chart.variables import Variable
from nomograms._engine.figure import Figure
from nomograms._engine.layout.captions import pivot_symbol, scale_tag
from nomograms._engine.layout.carriers import Locus, project
from nomograms._support.files import PathLike

TOLERANCE_MM = 0.05  # between a printed equation and the drawing
_LONGEST_IN_PLACE = 17  # a longer function gets a name


@dataclass(frozen=True)
class Placement:
    """Where a scale or field puts its values."""

    carrier: str
    variables: tuple[str, ...]
    # Its three coordinates before it has a place on the page. None has no short formula.
    functions: Sequence[Expression | None]
    # x, y and w of X = x/w and Y = y/w in millimetres, with no more figures than they need.
    printed: Sequence[Expression]
    names: Mapping[str, Expression]  # what those use by name


class Equations:
    """Each variable is in the unit of its scale, but a percentage is a fraction."""

    def __init__(self, figure: Figure, source: PathLike | None = None) -> None:
        self.figure, chart = figure, figure.chart
        self.variables: dict[str, Variable] = {}
        for name, own in chart.variables.items():
            # Mathematical type has no Chinese characters.
            if not own.symbol.startswith("$"):
                label = ", ".join(filter(None, [own.symbol, own.label]))
                own = replace(own, symbol=f"$z_{{{len(self.variables) + 1}}}$", label=label)
            # A second unit has its variable's symbol, which will not do in an equation.
            elif any(own.symbol == other.symbol for other in self.variables.values()):
                own = replace(own, symbol=f"${{{own.symbol.strip('$')}}}^{{*}}$")
            self.variables[name] = own
        self.sizes = {name: own.unit.for_programs.size for name, own in chart.variables.items()}
        self.notation = Notation({name: own.symbol for name, own in self.variables.items()})
        self._recogniser = Recogniser(chart, self.sizes, self.notation, source)
        self.inverses = self._recogniser.inverses
        self._named: dict[Expression, Atom] = {}
        self.placements = [
            self._place(name, names, carrier.loci[names[0]])
            for name, carrier in figure.layout.skeleton.carriers.items()
            if carrier.kind != "pivot"
            for names in ([tuple(carrier.loci)] if carrier.kind == "field" else zip(carrier.loci))
        ]

    def shown(self, values: Mapping[str, Array | float]) -> dict[str, Array]:
        return {n: np.asarray(values[n]) / size for n, size in self.sizes.items() if n in values}

    def unshown(self, shown: Values) -> Values:
        own = {name: value * self.sizes[name] for name, value in shown.items()}
        return {**own, **self.figure.chart.fixed}

    def symbol(self, carrier: str) -> str:
        roles = self.figure.drawing.roles
        if roles[carrier].kind == "pivot":
            return pivot_symbol(carrier)
        symbols = [self.variables[name].symbol for name in roles[carrier].variables]
        if roles[carrier].kind == "field":
            return f"({', '.join(symbols)})"
        return symbols[0] + scale_tag(roles, carrier, roles[carrier].variables[0])

    def _values_on(self, name: str, names: tuple[str, ...]) -> Values:
        """A scale's ticks, or points scattered over a field."""
        figure, fixed = self.figure, self.figure.chart.fixed
        if len(names) == 1:
            scales = figure.drawing.scales
            own = next(s for s in scales if (s.carrier, s.variable) == (name, names[0]))
            return {**fixed, names[0]: own.values}
        shares = np.clip(1.1 * scatter(600, 2) - 0.05, 0, 1).T
        values = {n: spread(figure.domain.ranges[n], s) for n, s in zip(names, shares, strict=True)}
        inside = figure.layout.skeleton.carriers[name].inside({**fixed, **values})
        return {**fixed, **select(values, np.flatnonzero(inside)[:150])}

    def _place(self, name: str, names: tuple[str, ...], locus: Locus) -> Placement:
        """Formulas are kept only if, as printed, they put every point where the drawing has it."""
        values, matrix = self._values_on(name, names), self.figure.layout.matrices[name]
        shown, coordinates = self.shown({n: values[n] for n in names}), locus(values)
        formulas = [self._recogniser.formula(shown, coordinate) for coordinate in coordinates]
        is_upright = bool(self.figure.layout.skeleton.carriers[name].span)
        known = [formula for formula in formulas if formula]
        if isinstance(self.figure.chart.steps[0], Determinant):
            known = self._recogniser.homogeneous(shown, coordinates) or known
        if len(known) < 3:
            return Placement(name, names, formulas, (), {})
        earlier = dict(self._named)
        defined: dict[str, Expression] = {}
        parts = [self._by_name(formula, shown, defined, is_upright) for formula in known]
        x, y, w = (pruned(total(map(mul, parts, row)), shown) for row in matrix)
        for digits in range(4, 10):
            printed = [(part / (w.constant or w.leading)).rounded(digits) for part in (x, y, w)]
            across, up, weight = (part(shown) for part in printed)
            miss = np.abs((across + 1j * up) / weight - project(matrix, coordinates)).max()
            if miss < TOLERANCE_MM / (3 if digits < 7 else 1.5):
                return Placement(name, names, known, printed, defined)
        self._named = earlier
        return Placement(name, names, [None if f and f.variables else f for f in formulas], (), {})

    def _by_name(
        self, formula: Expression, shown: Values, defined: dict[str, Expression], is_upright: bool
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
            name = rf"\mathrm{{F}}_{{{len(self._named) + 1}}}"
            self._named[short] = Atom("named", name, arguments, short)
            defined[name] = short
        return formula.constant + formula.leading * lift(self._named[short])
