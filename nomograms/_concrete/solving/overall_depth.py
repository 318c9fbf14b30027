"""The overall depth h in place of a beam's d, with the cover ds, or else dc, to take off it."""

from collections.abc import Collection, Mapping
from typing import TypeVar

import numpy as np

from nomograms._support.errors import InputError

INPUTS = ("h", "ds")
NO_COVER = (
    "too few values: d is less than the overall depth h. Give ds too, the cover to the centre of "
    "the tension steel, or give d."
)
BESIDE_D = "h has no effect beside d. Give d, or else h with ds."

_Number = TypeVar("_Number", float, np.ndarray)


def cover_among(names: Collection[str]) -> str:
    """The input that is taken off h; nothing if d is not found so."""
    if "h" not in names or "d" in names:
        return ""
    return next((name for name in ("ds", "dc") if name in names), "")


def names_with_d(names: Collection[str]) -> Collection[str]:
    if "h" not in names or "d" in names:
        return names
    if not cover_among(names):
        raise InputError(NO_COVER)
    return [*names, "d"]


def with_d(given: Mapping[str, _Number]) -> dict[str, _Number]:
    cover = cover_among(given)
    return {**given, "d": given["h"] - given[cover]} if cover else dict(given)
