"""Print-ready alignment charts, checked against the exact formula."""

from typing import TYPE_CHECKING

from nomograms._api.custom import from_equation, from_function, load
from nomograms._api.nomogram import Nomogram
from nomograms._api.results import Answer, Check
from nomograms._support.errors import InputError, OffScaleError

if TYPE_CHECKING:
    from nomograms._api.concrete import Solution, plate, plates, solve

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


def __getattr__(name: str) -> object:
    """The concrete is imported on first use, so that a chart of another formula goes without it."""
    if name not in __all__:
        raise AttributeError(f"module 'nomograms' has no attribute {name!r}")
    from nomograms._api import concrete

    return getattr(concrete, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
