"""Times, and feet and inches, in a chart file: which notation a variable has, and its values."""

import math
import re
import warnings
from collections.abc import Iterator, Mapping
from typing import Any

from nomograms._engine.chart.markup import listed, literal
from nomograms._engine.chart.notation import NOTATIONS, Notation
from nomograms._engine.chart.variables import Unit
from nomograms._equations.chart_file.toml_values import is_list, require_known, text_at
from nomograms._input.values import parse_value
from nomograms._support.errors import InputError

_SPELLINGS = {
    **dict.fromkeys(("hr", "hrs", "hour", "hours"), "h"),
    **dict.fromkeys(("mins", "minute", "minutes"), "min"),
    **dict.fromkeys(("sec", "secs", "second", "seconds"), "s"),
    **{"foot": "ft", "feet": "ft", "inch": "in", "inches": "in"},
    **{"h:mm": "h:min", "hh:mm": "h:min", "m:ss": "min:s", "mm:ss": "min:s", "min:sec": "min:s"},
    **{"h:mm:ss": "h:min:s", "hh:mm:ss": "h:min:s", "ft in": "ft-in", "ft:in": "ft-in"},
}
_IN_PARTS = re.compile(r"\d(:\d\d|\s*('|′|ft)[\s-]*\d)")
_KEYS_OF_VALUES = ("range", "ticks", "choices", "marks", "zones", "tolerance")


def unit_of(name: str, entry: Mapping[str, Any]) -> Unit:
    """With the notation that is asked for, or else the one in which the ticks are named."""
    text, asked = text_at(entry, "unit"), text_at(entry, "notation")
    require_known(asked, "notation", NOTATIONS)
    word, slash, rest = text.partition("/")
    word = _SPELLINGS.get(word.strip().lower(), word.strip())
    per = literal(slash + rest)
    if asked:
        if word not in NOTATIONS[asked]:
            units = " or ".join(f'"{unit}"' for unit in NOTATIONS[asked])
            raise InputError(
                f"the notation of {name} needs the unit that the equation counts it in. "
                f"Give unit = {units}."
            )
        return _written_in(Notation(asked, word, per))
    for notation in _possible_notations(word, per):
        if names_its_ticks(name, entry, _written_in(notation)):
            return _written_in(notation)
    if word in NOTATIONS:
        warnings.warn(
            f"{name} is numbered in decimals, as {text} does not tell which of "
            f"{listed(NOTATIONS[word])} the equation counts. Give that as its unit, and add "
            f'notation = "{word}".',
            stacklevel=2,
        )
    return Unit(literal(text))


def _written_in(notation: Notation) -> Unit:
    return Unit(notation.name + notation.per, notation=notation)


def _possible_notations(word: str, per: str) -> Iterator[Notation]:
    """The word may be what is counted, or the notation itself."""
    for name, sizes in NOTATIONS.items():
        for counts in sizes:
            if word in (name, counts):
                yield Notation(name, counts, per)


def names_its_ticks(name: str, entry: Mapping[str, Any], unit: Unit) -> bool:
    """Whether the ticks have names, each of which is just its value in the unit's notation."""
    ticks = entry.get("ticks")
    if not (unit.notation and isinstance(ticks, Mapping)):
        return False
    try:
        agree = all(
            math.isclose(parse_value(name, word, unit), value, rel_tol=1e-3)
            for word, value in ticks.items()
        )
    except (InputError, TypeError):
        return False
    return agree and any(_IN_PARTS.search(str(word)) for word in ticks)


def with_numbers(name: str, entry: Mapping[str, Any], unit: Unit) -> Mapping[str, Any]:
    """A variable's keys, with a number for each value that is typed in its notation."""
    if not unit.notation:
        return entry

    def numbers(item: Any) -> Any:
        if isinstance(item, Mapping):
            return {key: numbers(value) for key, value in item.items()}
        if is_list(item):
            return [numbers(value) for value in item]
        is_typed = isinstance(item, str) and not item.strip().endswith(("%", "％"))
        return parse_value(name, item, unit) if is_typed else item

    typed = {key: entry[key] for key in _KEYS_OF_VALUES if key in entry}
    if names_its_ticks(name, entry, unit):
        typed["ticks"] = list(entry["ticks"])
    return {**entry, **numbers(typed)}
