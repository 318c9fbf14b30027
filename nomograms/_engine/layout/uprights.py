"""The upright straight lines on which sums, curves, fields and networks are built.

An upright puts the value f of its term at the point (x, base + modulus·f). Steps that share a term
share its upright, so any of these forms can be chained: the first step to use an upright places it,
and later steps take it as it stands.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Range
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.terms import Term
from nomograms._engine.layout.carriers import Carrier, Locus, stack
from nomograms._engine.layout.skeleton import Matrices, Skeleton, matrices
from nomograms._support.errors import InputError


class Upright(NamedTuple):
    """Where an upright stands. Each field has a number for each candidate layout."""

    x: Array
    modulus: Array
    base: Array

    @staticmethod
    def of(placed: Array) -> "Upright":
        """The inverse of `upright_matrices`."""
        return Upright(placed[:, 0, 2], placed[:, 1, 0], placed[:, 1, 2])


def upright_matrices(
    count: int, x: Array | float, modulus: Array | float, base: Array | float
) -> Array:
    return matrices(count, (0, 0, x), (modulus, 0, base), (0, 0, 1))


def upright_locus(part: Term) -> Locus:
    """The coordinates (f, 0, 1) of a term's value f, which leaves out its factor."""
    return lambda values: stack(part.evaluate(values), 0, 1)


class Extent(NamedTuple):
    """The span of the values on an upright."""

    middle: float
    width: float


class Uprights:
    """The uprights of a skeleton that is being built: which term each carries, and where."""

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.skeleton = Skeleton()
        self.names: dict[Term, str] = {}
        self.placed: set[str] = set()  # those that a rule of the skeleton places
        # Terms of two variables that have an upright, but not yet the network that leads to it.
        self.awaiting_networks: list[Term] = []

    def variables_of(self, part: Term) -> tuple[str, ...]:
        return part.free(self.domain.chart.fixed)

    def span_of(self, part: Term) -> Range:
        """The least and greatest value of a term, without its factor."""
        variables = self.variables_of(part)
        if self._is_graduated(part):  # it only rises or only falls, so its ends are enough
            (variable,) = variables
            ends = np.array(self.domain.extents[variable])
            values = part.evaluate({**self.domain.chart.fixed, variable: ends})
            low, high = float(values.min()), float(values.max())
        else:
            low, high = self.domain.span_of(part)
        if not -np.inf < low < high < np.inf:
            raise InputError(
                f"the scale of {', '.join(variables)} is not finite and rising or falling over its "
                "range. Narrow the range."
            )
        return low, high

    def extent(self, name: str) -> Extent:
        span = self.skeleton.carriers[name].span
        assert span, f"{name} is not an upright"
        low, high = span
        return Extent((low + high) / 2, high - low)

    def line_for(self, part: Term) -> str:
        """The name of the upright that carries a term. A new one is added, but not placed."""
        if part not in self.names:
            self.names[part] = self.skeleton.add_carrier(self._new_carrier(part))
            if len(self.variables_of(part)) == 2 and not part.is_pivot:
                self.awaiting_networks.append(part)
        return self.names[part]

    def _is_graduated(self, part: Term) -> bool:
        return len(self.variables_of(part)) == 1 and not part.is_pivot

    def _new_carrier(self, part: Term) -> Carrier:
        variables = self.variables_of(part)
        if len(variables) > 2 and not part.is_pivot:
            raise InputError(f"a term has the variables {', '.join(variables)}; two is the most.")
        if self._is_graduated(part):
            return Carrier("scale", {variables[0]: upright_locus(part)}, self.span_of(part))
        return Carrier("pivot", {self._pivot_name(): upright_locus(part)}, self.span_of(part))

    def _pivot_name(self) -> str:
        """The first of T1, T2, … that names neither a carrier nor a variable."""
        taken = {*self.skeleton.carriers, *self.domain.ranges}
        number = 1
        while f"T{number}" in taken:
            number += 1
        return f"T{number}"

    def add_slot(self, name: str) -> Callable[[Array], Array]:
        """A function from the genes to an upright's x: its given position, or else a new gene."""
        position = self.domain.chart.positions.get(name)
        if position is not None:
            return lambda genes: np.full(len(genes), position - 0.5)
        slot_gene = self.skeleton.add_gene("slot")
        return lambda genes: genes[:, slot_gene]

    def place_freely(self, name: str) -> None:
        """Let the search choose an upright's x, length and height, unless it is placed already."""
        if name in self.placed:
            return
        middle, width = self.extent(name)
        slot = self.add_slot(name)
        # The figure is stretched over the page, so its first line needs no length or height.
        length_gene = self.skeleton.add_gene("length") if self.placed else None
        offset_gene = self.skeleton.add_gene("offset") if self.placed else None

        def rule(genes: Array, placed: Matrices) -> None:
            length = 1.0 if length_gene is None else genes[:, length_gene]
            offset = 0.0 if offset_gene is None else genes[:, offset_gene]
            # The line is as long as the square of its gene, and runs downwards if that is negative.
            modulus = np.sign(length) * np.abs(length) ** 2 / width
            base = offset - modulus * middle
            placed[name] = upright_matrices(len(genes), slot(genes), modulus, base)

        self.skeleton.rules.append(rule)
        self.placed.add(name)
