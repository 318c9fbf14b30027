"""Ranges as people type them: 20..40 or 0.5%..2% or 200..400mm."""

from nomograms._input.typed_numbers import read_quantity
from nomograms._input.unit_words import normalised
from nomograms._input.values import LONGEST
from nomograms._support.errors import InputError


def is_range(value: object) -> bool:
    return isinstance(value, tuple | list) or (isinstance(value, str) and ".." in normalised(value))


def range_ends(name: str, value: object) -> list[object]:
    """The two ends, each to be read as a value. A unit at one end of typed text serves both."""
    ends = normalised(value).split("..") if isinstance(value, str) else value
    # 1...5 may end at 5 or at 0.5.
    is_muddled = isinstance(value, str) and ("..." in normalised(value) or len(value) > 2 * LONGEST)
    if (
        not isinstance(ends, tuple | list)
        or len(ends) != 2
        or is_muddled
        or not all(str(end).strip() for end in ends)
    ):
        raise InputError(f"{name} needs a range with two ends, as in {name}=20..40.")
    if not isinstance(value, str):
        return list(ends)
    units = [read_quantity(name, end.strip()).unit for end in ends]
    return [end if unit else f"{end} {max(units)}" for end, unit in zip(ends, units, strict=True)]
