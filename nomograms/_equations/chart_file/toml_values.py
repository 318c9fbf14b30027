"""The plain values of a chart file, checked: tables, texts, flags and numbers."""

import math
import numbers
from collections.abc import Collection, Mapping
from typing import Any

from nomograms._input.typed_numbers import is_infinity
from nomograms._support.errors import InputError, unknown_name

_MAX_MAGNITUDE = 1e100
TEXT_LIMITS = {"title": 100, "notes": 600, "source": 150, "label": 60, "unit": 24, "name": 32}


def as_table(entry: Any, what: str, keys: Collection[str] | None = None) -> Mapping[str, Any]:
    """`what` names the entry in a message. If `keys` are given, it may have no others."""
    if not isinstance(entry, Mapping) or not all(isinstance(key, str) for key in entry):
        raise InputError(f"{what} must be a table, as in {{ key = value }}, not {entry!r:.40}.")
    for key in entry:
        if keys is not None and key not in keys:
            raise InputError(f"in {what}: {unknown_name('key', key, keys)}")
    return entry


def as_text(entry: Any, key: str) -> str:
    """Printable text on one line, within the limit for its key; empty if it is left out."""
    if not isinstance(entry, str | None):
        raise InputError(f"{key} must be text in quotes, not {entry!r:.40}.")
    one_line = " ".join((entry or "").split())
    text = "".join(filter(str.isprintable, one_line))
    if len(text) > TEXT_LIMITS.get(key, math.inf):
        raise InputError(f"the {key} {text[:20]!r}… is over {TEXT_LIMITS[key]} characters long.")
    return text


def text_at(table: Mapping[str, Any], key: str) -> str:
    return as_text(table.get(key), key)


def texts_at(table: Mapping[str, Any], key: str) -> list[str]:
    """One text, or a list of them, without any that are empty."""
    entry = table.get(key)
    entries = entry if isinstance(entry, list | tuple) else [entry]
    texts = [as_text(item, key) for item in entries]
    return [text for text in texts if text]


def require_known(word: str, kind: str, known: Collection[str]) -> None:
    """A word that is not left out must be one of those known."""
    if word and word not in known:
        raise unknown_name(kind, word, known)


def flag_at(table: Mapping[str, Any], key: str) -> bool:
    flag = table.get(key, False)
    if not isinstance(flag, bool):
        raise InputError(f"{key} must be true or false, not {flag!r:.40}.")
    return flag


def is_list(entry: Any) -> bool:
    """A caller in Python may give a tuple, a range or an array in place of a list."""
    return hasattr(entry, "__len__") and not isinstance(entry, str | bytes | Mapping)


def as_numbers(entry: Any, what: str, *, or_infinity: bool = False) -> list[float]:
    if not is_list(entry):
        raise InputError(f"{what} must be a list of numbers, as in [1, 10], not {entry!r:.40}.")
    return [as_number(item, f"each value in {what}", or_infinity=or_infinity) for item in entry]


def as_number(entry: Any, what: str, *, or_infinity: bool = False) -> float:
    if or_infinity and is_infinity(entry):
        return math.inf
    if entry is None:
        raise InputError(f"{what} is missing. Give a number.")
    if isinstance(entry, bool) or not isinstance(entry, numbers.Real):
        raise InputError(f"{what} must be a number, with no quotes or unit, not {entry!r:.40}.")
    size: Any = abs(entry)
    if not (size == 0 or 1 / _MAX_MAGNITUDE <= size <= _MAX_MAGNITUDE):
        raise InputError(f"{what} must be a finite number, of a size from 1e-100 to 1e100 or 0.")
    return float(entry)
