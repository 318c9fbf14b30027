"""The functions of a chart's carriers, and their equations on the page.

Values are "shown" when each is in the unit of its scale, as the formulas take them. A percentage
is a fraction.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from nomograms._books.explain.algebra import Atom, Formula, as_formula, named, pruned, weighted_sum
from nomograms._books.explain.notation import Notation
from nomograms._books.explain.recognition import Recogniser
from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.cube import scatter
from nomograms._engine.chart.domain import select, spread
from nomograms._engine.chart.steps import Determinant
from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.drawing import Scale
from nomograms._engine.figure import Figure
from nomograms._engine.layout.captions import pivot_symbol, scale_tag
from nomograms._engine.layout.carriers import project
from nomograms._support.files import PathLike

TOLERANCE_MM = 0.05  # between a printed equation and the drawing
_LONGEST_IN_PLACE = 17  # characters; a longer function gets a name
_DIGITS = range(4, 10)


@dataclass(frozen=True)
class Placement:
    """Where a field, or one side of a scale, puts its values."""

    carrier: str
    variables: tuple[str, ...]
    # Its three coordinates before it has a place on the page. None has no short formula.
    functions: Sequence[Formula | None]
    # x, y and w of X = x/w and Y = y/w in millimetres, with no more figures than they need.
    printed: Sequence[Formula] = ()
    names: Mapping[str, Formula] = field(default_factory=dict)  # those that it is first to use


class Equations:
    """`source` is the chart's file, if it has one."""

    def __init__(self, figure: Figure, source: PathLike | None = None) -> None:
        self.figure, chart = figure, figure.chart
        self._carriers = figure.layout.skeleton.carriers
        self.variables = _with_distinct_symbols(chart.variables)
        self.sizes = {name: v.unit.for_programs.size for name, v in self.variables.items()}
        self.notation = Notation({name: v.symbol for name, v in self.variables.items()})
        self._recogniser = Recogniser(chart, self.sizes, self.notation, source)
        self.inverses = self._recogniser.inverses
        self._named: dict[Formula, Atom] = {}  # the long functions, which go by F₁, F₂ and so on
        self.placements: list[Placement] = []
        for name, carrier in self._carriers.items():
            if carrier.kind == "field":
                self.placements.append(self._place(name, tuple(carrier.loci)))
            elif carrier.kind == "scale":
                self.placements += [self._place(name, (side,)) for side in carrier.loci]

    def shown(self, values: Mapping[str, Array | float]) -> dict[str, Array]:
        """From the engine's values."""
        names = [name for name in self.sizes if name in values]
        return {name: np.asarray(values[name]) / self.sizes[name] for name in names}

    def unshown(self, shown: Values) -> Values:
        """The engine's values, with the fixed ones."""
        values = {name: value * self.sizes[name] for name, value in shown.items()}
        return {**values, **self.figure.chart.fixed}

    def symbol(self, carrier: str) -> str:
        roles = self.figure.drawing.roles
        role = roles[carrier]
        if role.kind == "pivot":
            return pivot_symbol(carrier)
        symbols = [self.variables[name].symbol for name in role.variables]
        if role.kind == "field":
            return f"({', '.join(symbols)})"
        return symbols[0] + scale_tag(roles, carrier, role.variables[0])

    def scale(self, carrier: str, variable: str) -> Scale:
        scales = self.figure.drawing.scales
        return next(s for s in scales if s.carrier == carrier and s.variable == variable)

    def _values_on(self, carrier: str, names: tuple[str, ...]) -> Values:
        """A scale's ticks, or points scattered over a field."""
        fixed, ranges = self.figure.chart.fixed, self.figure.domain.ranges
        if len(names) == 1:
            return {**fixed, names[0]: self.scale(carrier, names[0]).values}
        # A little wider than the ranges, so that some land on the very edges.
        shares = np.clip(1.1 * scatter(600, 2) - 0.05, 0, 1).T
        values = {name: spread(ranges[name], row) for name, row in zip(names, shares, strict=True)}
        inside = self._carriers[carrier].inside({**fixed, **values})
        return {**fixed, **select(values, np.flatnonzero(inside)[:150])}

    def _place(self, carrier: str, names: tuple[str, ...]) -> Placement:
        """Formulas are kept only if, as printed, they put every point where the drawing has it."""
        values = self._values_on(carrier, names)
        shown = self.shown({name: values[name] for name in names})
        coordinates = self._carriers[carrier].loci[names[0]](values)
        formulas = [self._recogniser.formula(shown, coordinate) for coordinate in coordinates]
        known = [formula for formula in formulas if formula]
        if isinstance(self.figure.chart.steps[0], Determinant):
            known = self._recogniser.homogeneous(shown, coordinates) or known
        if len(known) < 3:
            return Placement(carrier, names, formulas)

        named_before = dict(self._named)
        # On an upright any sum is named, which leaves one coefficient: the modulus.
        most_terms = 1 if self._carriers[carrier].span else 2
        abridged = [self._abridged(formula, shown, most_terms) for formula in known]
        matrix = self.figure.matrices[carrier]
        on_page = [pruned(weighted_sum(abridged, row), shown) for row in matrix]
        if printed := _as_printed(on_page, shown, project(matrix, coordinates)):
            new = {atom.name: f for f, atom in self._named.items() if f not in named_before}
            return Placement(carrier, names, known, printed, new)
        self._named = named_before
        constants = [None if formula and formula.variables else formula for formula in formulas]
        return Placement(carrier, names, constants)

    def _abridged(self, formula: Formula, shown: Values, most_terms: int) -> Formula:
        """The formula, with a name in place of its shape if that is long."""
        shape = formula.shape
        if self.notation.length(shape) <= _LONGEST_IN_PLACE and len(shape.terms) <= most_terms:
            return formula
        exact = shape(shown)
        for digits in _DIGITS:
            rounded = shape.rounded(digits)
            if np.abs(rounded(shown) - exact).max() < 1e-5 * np.ptp(exact):
                break
        name = rf"\mathrm{{F}}_{{{len(self._named) + 1}}}"
        atom = self._named.setdefault(rounded, named(name, sorted(rounded.variables), rounded))
        return formula.constant + formula.leading * as_formula(atom)


def _with_distinct_symbols(variables: Mapping[str, Variable]) -> dict[str, Variable]:
    """Each with a symbol of its own that can stand in an equation."""
    renamed: dict[str, Variable] = {}
    for number, (name, variable) in enumerate(variables.items(), 1):
        if not variable.symbol.startswith("$"):  # mathematical type has no Chinese characters
            label = ", ".join(filter(None, [variable.symbol, variable.label]))
            variable = replace(variable, symbol=f"$z_{{{number}}}$", label=label)
        elif any(variable.symbol == earlier.symbol for earlier in renamed.values()):
            # A second unit has its variable's symbol.
            variable = replace(variable, symbol=f"${{{variable.symbol.strip('$')}}}^{{*}}$")
        renamed[name] = variable
    return renamed


def _as_printed(on_page: Sequence[Formula], shown: Values, points: Array) -> list[Formula]:
    """x, y and w with the fewest figures that still give the points, or nothing."""
    divisor = on_page[2].constant or on_page[2].leading
    for digits in _DIGITS:
        printed = [(formula / divisor).rounded(digits) for formula in on_page]
        x, y, w = (formula(shown) for formula in printed)
        miss = np.abs((x + 1j * y) / w - points).max()
        # Well within the tolerance, since only some of the points are tried.
        if miss < TOLERANCE_MM / (3 if digits < 7 else 1.5):
            return printed
    return []
