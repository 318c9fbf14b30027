"""Print-ready alignment charts, checked against the exact formula."""

TYPE_CHECKING = False  # typing itself takes a while to load
if TYPE_CHECKING:
    from nomograms._api.concrete import Solution, plate, plates, solve
    from nomograms._api.custom import from_equation, from_function, load
    from nomograms._api.nomogram import Nomogram
    from nomograms._api.results import Answer, Check
    from nomograms._support.errors import InputError, OffScaleError

__version__ = "0.2.0"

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
_HOMES = {
    "_api.concrete": ("Solution", "plate", "plates", "solve"),
    "_api.custom": ("from_equation", "from_function", "load"),
    "_api.nomogram": ("Nomogram",),
    "_api.results": ("Answer", "Check"),
    "_support.errors": ("InputError", "OffScaleError"),
}


def __getattr__(name: str) -> object:
    """Each name is imported on first use.

    So a chart of another formula goes without the concrete, and the command line starts at once.
    """
    from importlib import import_module

    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"nomograms.{home}"), name)
    raise AttributeError(f"module 'nomograms' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
