"""Print-ready alignment charts, checked against the exact formula."""

from nomograms._concrete import Solution, plate, plates, solve
from nomograms._custom import from_equation, from_function, load
from nomograms._errors import InputError, OffScaleError
from nomograms._nomogram import Nomogram
from nomograms._results import Answer, Check

__version__ = "0.1.0"

__all__ = [
    "Answer",
    "Check",
    "InputError",
    "Nomogram",
    "OffScaleError",
    "Solution",
    "from_equation",
    "from_function",
    "load",
    "plate",
    "plates",
    "solve",
]
