"""What a route is declared with."""

from nomograms._input import units
from nomograms._input.symbol import Symbol
from nomograms._routes.route import (
    Aside,
    Calculate,
    Case,
    If,
    LookUp,
    Read,
    Repeat,
    Route,
    Step,
    Stop,
    Switch,
    Take,
    Use,
)

__all__ = [
    "Aside",
    "Calculate",
    "Case",
    "If",
    "LookUp",
    "Read",
    "Repeat",
    "Route",
    "Step",
    "Stop",
    "Switch",
    "Symbol",
    "Take",
    "Use",
    "units",
]
