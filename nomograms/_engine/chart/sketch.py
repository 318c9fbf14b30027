"""A small figure as data. Lengths are in any unit: the sheet scales it to fit."""

from typing import Literal, NamedTuple, TypeAlias


class Line(NamedTuple):
    points: tuple[complex, ...]
    style: Literal["solid", "thin", "axis"] = "solid"


class Area(NamedTuple):
    points: tuple[complex, ...]
    grey: float = 0.85  # 0 is black and 1 white


class Arrow(NamedTuple):
    tail: complex
    head: complex
    both_ends: bool = False


class Note(NamedTuple):
    """Markup set next to `at`, on the side that `towards` points to."""

    text: str
    at: complex
    towards: complex = 0


Shape: TypeAlias = Line | Area | Arrow | Note
Sketch: TypeAlias = tuple[Shape, ...]
