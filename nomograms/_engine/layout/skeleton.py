"""A family of layouts: carriers, their alignments, and the numbers ("genes") that place them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.layout.carriers import Carrier
from nomograms._engine.layout.plan import GUIDES, Alignment, Role

# A slot is a place from left to right, a length is signed, and an offset is best left near zero.
Gene: TypeAlias = Literal["slot", "length", "offset", "warp"]
Matrices: TypeAlias = dict[str, Array]


def matrices(count: int, *entries: Array | float) -> Array:
    """`count` 3×3 matrices from their nine entries, row by row."""
    result = np.empty((count, 9))
    for index, entry in enumerate(entries):
        result[:, index] = entry
    return result.reshape(count, 3, 3)


@dataclass
class Skeleton:
    carriers: dict[str, Carrier] = field(default_factory=dict)
    alignments: list[Alignment] = field(default_factory=list)
    genes: list[Gene] = field(default_factory=list)
    # Each rule adds matrices for some carriers, from a row of genes for each candidate layout.
    rules: list[Callable[[Array, Matrices], None]] = field(default_factory=list)
    # A plainer form wins unless this one reads better by this share.
    handicap: float = 0.0

    @property
    def roles(self) -> dict[str, Role]:
        return {name: carrier.role for name, carrier in self.carriers.items()}

    @property
    def has_guides(self) -> bool:
        """Then it is never mirrored, so that a network's values rise to the right."""
        return any(name in GUIDES for alignment in self.alignments for name in alignment)

    def add(self, carrier: Carrier) -> str:
        stem = ",".join(carrier.loci) if carrier.kind == "field" else next(iter(carrier.loci))
        name, copy = stem, 1
        while name in self.carriers:
            copy += 1
            name = f"{stem}#{copy}"
        self.carriers[name] = carrier
        return name

    def gene(self, kind: Gene) -> int:
        self.genes.append(kind)
        return len(self.genes) - 1

    def warp(self, *, shear_y: bool, perspective_x: bool) -> None:
        """Let the search apply one projective map to the whole figure."""
        free = (True, shear_y, perspective_x, True)
        indices = [self.gene("warp") if is_free else None for is_free in free]

        def rule(genes: Array, placed: Matrices) -> None:
            a, b, c, d = (0.0 if index is None else genes[:, index] for index in indices)
            warp = matrices(len(genes), 1, a / 2, 0, b / 2, 1, 0, c, d, 1)
            placed.update({name: warp @ matrix for name, matrix in placed.items()})

        self.rules.append(rule)

    def place(self, genes: Array) -> Matrices:
        placed: Matrices = {}
        for rule in self.rules:
            rule(genes, placed)
        return placed
