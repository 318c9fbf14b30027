"""A named quantity, before its system of units is chosen."""

from typing import NamedTuple

from nomograms._engine.chart.variables import Variable
from nomograms._input.units import (
    RATIO,
    Kind,
)


class Symbol(NamedTuple):
    math: str  # mathtext, without dollar signs
    label: str
    label_zh: str
    kind: Kind = RATIO

    def variable(self, system: str) -> Variable:
        return Variable(f"${self.math}$", self.label, self.kind.unit(system), self.label_zh)
