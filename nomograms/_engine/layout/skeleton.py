"""A family of layouts: carriers, their alignments, and the numbers ("genes") that place them.

Any values of the genes give a true chart, since the rules keep aligned points in line. That leaves
the search free to look for the genes that read best. It tries many candidates at once, so `genes`
has the shape (candidates, genes) and each carrier gets matrices of shape (candidates, 3, 3).

A skeleton's figure is about one unit wide and high. `fitting.py` stretches it over the page.
The genes of the plates are kept in their `layouts.json`, so their order and meaning must stay.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.layout.carriers import Carrier
from nomograms._engine.layout.plan import GUIDES, Alignment, Role

# A gene's kind tells the search where to start. A slot is a place from left to right, and a length
# is signed. An offset starts at zero and a warp around it, and both are best left near there.
Gene: TypeAlias = Literal["slot", "length", "offset", "warp"]
Matrices: TypeAlias = dict[str, Array]  # by carrier
# From the genes and the matrices placed so far, a rule adds or changes those of some carriers.
Rule: TypeAlias = Callable[[Array, Matrices], None]
_Row: TypeAlias = tuple[Array | float, Array | float, Array | float]


def matrices(count: int, x_row: _Row, y_row: _Row, w_row: _Row) -> Array:
    """`count` 3×3 matrices. An entry is one number for them all, or an array with one for each."""
    entries = np.empty((count, 9))
    for index, entry in enumerate((*x_row, *y_row, *w_row)):
        entries[:, index] = entry
    return entries.reshape(count, 3, 3)


@dataclass
class Skeleton:
    carriers: dict[str, Carrier] = field(default_factory=dict)
    alignments: list[Alignment] = field(default_factory=list)
    genes: list[Gene] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    # A plainer form wins unless this one reads better by this share.
    handicap: float = 0.0

    @property
    def roles(self) -> dict[str, Role]:
        return {name: carrier.role for name, carrier in self.carriers.items()}

    def may_mirror(self, chart: Chart) -> bool:
        """Not with given positions, nor with a network, whose values must rise to the right."""
        has_network = any(GUIDES.keys() & alignment for alignment in self.alignments)
        return not (chart.positions or has_network)

    def scales_of(self, variables: Collection[str]) -> list[tuple[str, str]]:
        """The name of each scale that is graduated in one of the variables, with that variable."""
        scales = []
        for name, carrier in self.carriers.items():
            if carrier.kind == "scale":
                scales += [(name, variable) for variable in variables if variable in carrier.loci]
        return scales

    def add_carrier(self, carrier: Carrier) -> str:
        """Its name: "u" for a scale, "u,v" for a field, and "u#2" where "u" is taken."""
        stem = ",".join(carrier.loci) if carrier.kind == "field" else carrier.first_variable
        name, copy = stem, 1
        while name in self.carriers:
            copy += 1
            name = f"{stem}#{copy}"
        self.carriers[name] = carrier
        return name

    def add_gene(self, kind: Gene) -> int:
        """Its column in the array of genes."""
        self.genes.append(kind)
        return len(self.genes) - 1

    def add_warp(self, *, shear_y: bool, perspective_x: bool, perspective_y: bool = True) -> None:
        """Let the search apply one projective map to all that has been placed.

        The map may always shear along x. Receding along y keeps level lines level too.
        """
        shear_x_gene = self.add_gene("warp")
        shear_y_gene = self.add_gene("warp") if shear_y else None
        recede_x_gene = self.add_gene("warp") if perspective_x else None
        recede_y_gene = self.add_gene("warp") if perspective_y else None

        def rule(genes: Array, placed: Matrices) -> None:
            def value(gene: int | None) -> Array | float:
                return 0.0 if gene is None else genes[:, gene]

            warp = matrices(
                len(genes),
                (1, value(shear_x_gene) / 2, 0),
                (value(shear_y_gene) / 2, 1, 0),
                (value(recede_x_gene), value(recede_y_gene), 1),
            )
            for name in placed:
                placed[name] = warp @ placed[name]

        self.rules.append(rule)

    def place(self, genes: Array) -> Matrices:
        placed: Matrices = {}
        for rule in self.rules:
            rule(genes, placed)
        return placed
