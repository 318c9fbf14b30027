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
    whole: bool = False

    def variable(self, system: str) -> Variable:
        unit = self.kind.unit(system)
        return Variable(f"${self.math}$", self.label, unit, self.label_zh, self.whole)
