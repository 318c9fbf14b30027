"""What a route is declared with."""

from nomograms._input import units
from nomograms._input.symbol import Symbol
from nomograms._routes.route import (
    Case,
    Choose,
    Hold,
    LookUp,
    Only,
    Paragraph,
    PartLike,
    Read,
    Route,
    Step,
    Trial,
    Use,
    Work,
)

__all__ = [
    "Case",
    "Choose",
    "Hold",
    "LookUp",
    "Only",
    "Paragraph",
    "PartLike",
    "Read",
    "Route",
    "Step",
    "Symbol",
    "Trial",
    "Use",
    "Work",
    "units",
]
