"""Times as people type them: 3:30, 1:02:15, 3h30 or 1 h 5 min."""

import re

from nomograms._engine.chart.notation import SECONDS, Notation
from nomograms._support.errors import InputError

_CLOCK = re.compile(r"(\d+)((?::[0-5]\d){1,2}(?:\.\d+)?)")
_NUMBER = r"(\d+(?:\.\d+)?)"
_WORDS = re.compile(
    rf"(?:{_NUMBER} ?(?:h|hrs?|hours?) ?)?"
    rf"(?:{_NUMBER} ?(?:m|mins?|minutes?) ?)?"
    rf"(?:{_NUMBER} ?(?:s|secs?|seconds?))?"
)


def read_time(name: str, text: str, notation: Notation) -> float | None:
    """Normalised `text` in the chart's own numbers; None if it is not written as a time."""
    sign = -1 if text.startswith("-") else 1
    body = text.removeprefix("-").removesuffix(notation.per).strip().lower()
    if ":" in body:
        return sign * _clock_seconds(name, body, notation) / notation.size
    match = _WORDS.fullmatch(re.sub(r"(h ?[0-5]\d)$", r"\1min", body))
    if not (match and body):
        return None
    parts = zip(match.groups("0"), SECONDS.values(), strict=True)
    return sign * sum(float(count) * size for count, size in parts) / notation.size


def _clock_seconds(name: str, text: str, notation: Notation) -> float:
    clock, _, unit = re.sub(r"(?<=\d)(?=[a-z])", " ", text, count=1).partition(" ")
    first, _, _ = notation.name.partition(":")
    has_hours_and_seconds = clock.count(":") == 2
    own_units = ("h:min:s", "h") if has_hours_and_seconds else (notation.name, first)
    if not _CLOCK.fullmatch(clock) or unit not in ("", *own_units):
        example = "1:05:30" if notation.name == "h:min:s" else "3:05"
        raise InputError(
            f"{name} = {text} is not a time in {notation.name}. Write it as in {example}."
        )
    if notation.name == "h:min:s" and not has_hours_and_seconds:
        raise InputError(f"{name} = {text} is ambiguous. Write either {clock}:00 or 0:{clock:0>5}.")
    size = SECONDS["h" if has_hours_and_seconds else first]
    return sum(float(part) * size / 60.0**place for place, part in enumerate(clock.split(":")))
