"""What a problem is declared with."""

from nomograms._concrete.solving import overall_depth, signs
from nomograms._concrete.solving.problem import Effect, Problem, Rule, Verdict
from nomograms._engine.arrays import Real, Values
from nomograms._input import units
from nomograms._input.symbol import Symbol

__all__ = [
    "Effect",
    "Problem",
    "Real",
    "Rule",
    "Symbol",
    "Values",
    "Verdict",
    "overall_depth",
    "signs",
    "units",
]
