"""What a plate is declared with."""

from nomograms._concrete.shared.plate import Plate
from nomograms._engine.arrays import Real
from nomograms._engine.chart.declaration import Blank, Border, Condition, Mark
from nomograms._engine.chart.steps import Beside, Determinant, Linear, Network, Product, Sum
from nomograms._engine.chart.terms import Term, log, pivot, term, uniform
from nomograms._input import units
from nomograms._input.symbol import Symbol

__all__ = [
    "Beside",
    "Blank",
    "Border",
    "Condition",
    "Determinant",
    "Linear",
    "Mark",
    "Network",
    "Plate",
    "Product",
    "Real",
    "Sum",
    "Symbol",
    "Term",
    "log",
    "pivot",
    "term",
    "uniform",
    "units",
]
