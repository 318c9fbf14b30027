"""The forms of equation that one line of the ruler solves."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from nomograms._books.explain.algebra import Formula, as_formula

Kind: TypeAlias = Literal[
    "sum", "z", "linear", "concurrent", "determinant", "fitted", "level", "double"
]
Functions: TypeAlias = Sequence[Formula]


@dataclass(frozen=True)
class Form:
    """One line's equation. Its `functions` are in the order of its `carriers`:

    sum                  f₁, f₂, f₃        f₁ + f₂ = f₃
    z                    f₁, f₂, f₃        f₁ = f₂·f₃
    concurrent           f₁, f₂, f₃        1/f₁ + 1/f₂ = 1/f₃
    linear               f₁, f₂, A, B, C   A·f₁ + B·f₂ + C = 0
    level, double        f₁, f₂            f₁ = f₂
    determinant, fitted  nine, row by row  their determinant = 0
    """

    kind: Kind
    number: int  # of its line in the key; a double scale has none, and 0
    carriers: Sequence[str]
    functions: Functions

    @property
    def sides(self) -> tuple[Formula, Formula]:
        """Of any form but a determinant."""
        match self.kind, self.functions:
            case "sum", [f1, f2, f3]:
                return f1 + f2, f3
            case "z", [f1, f2, f3]:
                return f1, f2 * f3
            case "concurrent", [f1, f2, f3]:
                return 1 / f1 + 1 / f2, 1 / f3
            case "linear", [f1, f2, a, b, c]:
                return a * f1 + b * f2, -c
        return self.functions[0], self.functions[1]

    @property
    def rows(self) -> list[Functions]:
        """Homogeneous points in line, for the forms that a perspective may be put on."""
        zero, one = as_formula(0), as_formula(1)
        match self.kind, self.functions:
            case "concurrent", [f1, f2, f3]:
                return [(f1, zero, one), (zero, f2, one), (f3, f3, one)]
            case "z", [f1, f2, f3]:
                return [(zero, f1, one), (one, f2, one), (-f3, zero, one - f3)]
            case "linear", [f1, f2, a, b, c]:
                return [(zero, f1, one), (one, f2, one), (b, -c, a + b)]
        return [self.functions[:3], self.functions[3:6], self.functions[6:]]
