"""The forms of chart, for those who know theirs.

Pass a list of them as `steps` to `nomograms.from_equation` or `nomograms.from_function`. A term
is any function of NumPy arrays whose parameters are named after the variables.
"""

from nomograms._engine.chart.steps import Concurrent, Determinant, Linear, Product, Sum
from nomograms._engine.chart.terms import log, pivot, term, uniform

__all__ = [
    "Concurrent",
    "Determinant",
    "Linear",
    "Product",
    "Sum",
    "log",
    "pivot",
    "term",
    "uniform",
]
