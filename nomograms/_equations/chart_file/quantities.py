"""What a chart file says about one variable, checked."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from nomograms._engine.chart.declaration import Tolerance
from nomograms._engine.chart.markup import literal, plain
from nomograms._engine.chart.variables import SecondUnit, Variable, Zone
from nomograms._equations.chart_file.notations import unit_of, with_numbers
from nomograms._equations.chart_file.toml_values import (
    as_number,
    as_numbers,
    as_table,
    as_text,
    flag_at,
    is_list,
    require_known,
    text_at,
)
from nomograms._equations.numerics.ranges import Interval
from nomograms._equations.text.typeset import symbol
from nomograms._support.errors import InputError

MAX_TICKS = 100
MAX_MARKS = 30
_DIRECTIONS = {"up": 1, "down": -1, "right": 1, "left": -1}
_ROUNDINGS = {"up": 1, "down": -1}
_PERCENTAGE = re.compile(r"\s*(\d+\.?\d*|\.\d+)\s*[%％]\s*")
_LEVEL_UNITS = re.compile(r"%|‰|dB.*|[°º] ?[CF]?|[℃℉]|deg(rees?)?|度|pH|EV|stops?|mag", re.I)
_LEVEL_LABELS = re.compile(r"probabilit|\brisk\b|\bchance\b|\bpH\b|概率|機率", re.I)
_VARIABLE_KEYS = (
    "range",
    "unit",
    "label",
    "position",
    "ticks",
    "marks",
    "second_unit",
    "tolerance",
    "choices",
    "whole",
    "direction",
    "round",
    "scale",
    "zones",
    "notation",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class Quantity(Variable):
    """A variable, with what is asked of its scale."""

    span: Interval | None  # a result may have none
    position: float | None  # from 0 at the left to 1 at the right
    ticks: list[float]
    marks: dict[str, float]
    tolerance: Tolerance | None
    direction: int  # 1 if its values rise up the page, -1 if down it, and 0 for either


class _Values(NamedTuple):
    rising: list[float]
    words: dict[str, float]  # their names, if they have any


def is_level(variable: Variable) -> bool:
    """Whether it is a level, an angle or a share already, so that a share of it means little."""
    has_level_unit = _LEVEL_UNITS.fullmatch(plain(variable.unit.text))
    return bool(has_level_unit or _LEVEL_LABELS.search(variable.label))


def quantity_of(name: str, entry: Any) -> Quantity:
    """From a table of keys, or from a bare range."""
    if entry is None or is_list(entry):
        entry = {"range": entry}
    as_table(entry, f"the variable {name}", _VARIABLE_KEYS)
    unit = unit_of(name, entry)
    entry = with_numbers(name, entry, unit)
    require_known(text_at(entry, "scale"), "scale", ("even", "log"))
    position = entry.get("position")
    if position is not None and not 0 <= as_number(position, f"the position of {name}") <= 1:
        raise InputError(f"the position of {name} must be from 0 (left) to 1 (right).")
    ticks = _values(name, entry.get("ticks", []), "tick")
    choices = _values(name, entry.get("choices", []), "choice")
    marks = _named_values(name, entry.get("marks", {}), "mark")
    if len(marks) > MAX_MARKS:
        raise InputError(f"{name} has {len(marks)} marks; the limit is {MAX_MARKS}.")
    direction = text_at(entry, "direction")
    require_known(direction, "direction", _DIRECTIONS)
    given = None if entry.get("range") is None else _interval(name, entry["range"])
    span = given
    if "choices" in entry:
        span = _span_of_choices(name, choices.rising, given, has_ticks=bool(ticks.rising))
    if flag_at(entry, "whole"):
        span = _whole_span(name, span, [*ticks.rising, *choices.rising])
    rounds = _rounding(name, entry)
    if rounds and choices.rising:
        span = _span_of_bands(given, choices.rising, rounds)
    words = ticks.words | choices.words
    return Quantity(
        symbol=symbol(name),
        span=span,
        unit=unit,
        label=literal(text_at(entry, "label")),
        position=position,
        ticks=ticks.rising,
        marks=marks,
        second=_second_unit(name, entry["second_unit"]) if "second_unit" in entry else None,
        tolerance=_tolerance(name, entry["tolerance"]) if "tolerance" in entry else None,
        choices=tuple(choices.rising),
        words=tuple((literal(word), value) for word, value in words.items()),
        whole=flag_at(entry, "whole"),
        direction=_DIRECTIONS.get(direction, 0),
        rounds=rounds,
        spacing=text_at(entry, "scale"),
        zones=_zones(name, entry.get("zones", {})),
    )


def _named_values(name: str, entry: Any, kind: str) -> dict[str, float]:
    values = {}
    for word, value in as_table(entry, f"the {kind}s of {name}").items():
        label = as_text(word, "label")
        values[label] = as_number(
            value, f"the {kind} {word!r} of {name}", or_infinity=kind == "mark"
        )
    return values


def _zones(name: str, entry: Any) -> tuple[Zone, ...]:
    zones = []
    for word, ends in as_table(entry, f"the zones of {name}").items():
        what = f"the zone {word!r:.40} of {name}"
        if not (as_text(word, "label") and is_list(ends) and len(ends) == 2):
            raise InputError(f"{what} needs a name and two ends, as in normal = [18.5, 25].")
        low, high = (
            end if end in (-math.inf, math.inf) else as_number(end, f"each end of {what}")
            for end in ends
        )
        if low >= high:
            raise InputError(f"{what} is reversed or empty. Give its lower end first.")
        zones.append(Zone(low, high, literal(as_text(word, "label"))))
    if len(zones) > MAX_MARKS:
        raise InputError(f"{name} has {len(zones)} zones; the limit is {MAX_MARKS}.")
    zones.sort()
    for below, above in pairwise(zones):
        if above.low < below.high:
            raise InputError(
                f"two zones of {name} overlap at {above.low:g}. End one where the next begins."
            )
    return tuple(zones)


def _values(name: str, entry: Any, kind: str) -> _Values:
    """From a list of numbers, or a table of named ones."""
    if isinstance(entry, Mapping):
        words = _named_values(name, entry, kind)
        values = list(words.values())
    else:
        words = {}
        values = as_numbers(entry, f"the {kind}s of {name}", or_infinity=kind == "tick")
    if "" in words:
        raise InputError(f"one of the {kind}s of {name} has an empty name. Give it one.")
    if len(values) > MAX_TICKS:
        raise InputError(f"{name} has {len(values)} {kind}s; the limit is {MAX_TICKS}.")
    return _Values(sorted(set(values)), words)


def _span_of_choices(
    name: str, choices: list[float], given: Interval | None, has_ticks: bool
) -> Interval:
    if len(choices) < 2:
        raise InputError(f"{name} needs two different choices. Add one, or move it to [constants].")
    if has_ticks:
        raise InputError(f"the choices of {name} are its ticks. Leave out ticks.")
    for value in choices:
        if given and not given.low <= value <= given.high:
            raise InputError(
                f"the choice {value:g} of {name} is outside its range. Leave the range out."
            )
    return _interval(name, [choices[0], choices[-1]])


def _rounding(name: str, entry: Mapping[str, Any]) -> int:
    way = text_at(entry, "round")
    require_known(way, "round", _ROUNDINGS)
    if way and not ("choices" in entry or flag_at(entry, "whole")):
        raise InputError(f"{name} has no values to round to. Give it choices, or whole = true.")
    if way and "second_unit" in entry:
        raise InputError(f"{name} is rounded, so it takes no second_unit. Leave one out.")
    return _ROUNDINGS.get(way, 0)


def _span_of_bands(given: Interval | None, choices: list[float], rounds: int) -> Interval:
    """All that rounds to some choice. The outermost band is open, unless a range closes it."""
    first, last = choices[0], choices[-1]
    far = 1000 * (last - first)
    outer = given or Interval(0.0 if first > 0 else first - far, last + far)
    return Interval(outer.low, last) if rounds > 0 else Interval(first, outer.high)


def _whole_span(name: str, span: Interval | None, values: list[float]) -> Interval | None:
    for value in values:
        if value < math.inf and not value.is_integer():
            raise InputError(f"{name} is whole, and {value:g} is not. Leave out one of the two.")
    if span is None:
        return None
    low, high = math.ceil(span.low), np.floor(span.high)
    if low >= high:
        raise InputError(f"the range of {name} holds fewer than two whole numbers. Widen it.")
    return Interval(float(low), float(high))


def _tolerance(name: str, entry: Any) -> Tolerance:
    percentage = _PERCENTAGE.fullmatch(entry) if isinstance(entry, str) else None
    if percentage and 0 < float(percentage[1]) < 100:
        return Tolerance(float(percentage[1]) / 100, is_share=True)
    if isinstance(entry, str) or as_number(entry, f"the tolerance of {name}") <= 0:
        raise InputError(
            f'the tolerance of {name} must be a share, as in "5%", or a positive number in its '
            f"own unit, as in 0.5, not {entry!r:.40}."
        )
    return Tolerance(float(entry), is_share=False)


def _interval(name: str, entry: Any) -> Interval:
    if is_list(entry) and any(isinstance(end, float) and end == -math.inf for end in entry):
        raise InputError(f"the range of {name} may end at inf, but must start at a number.")
    ends = as_numbers(entry, f"the range of {name}", or_infinity=True)
    if len(ends) != 2:
        fault = f"has {len(ends)} values" if ends else "is empty"
        raise InputError(f"the range of {name} {fault}. Give two, as in range = [0.5, 10].")
    low, high = ends
    if low > high:
        raise InputError(f"the range of {name} is reversed. Write [{high:g}, {low:g}].")
    if math.isclose(low, high, rel_tol=1e-6):
        raise InputError(
            f"the range of {name} is empty: both ends are {low:g}. "
            f"Widen it, or move {name} to [constants]."
        )
    return Interval(low, high)


def _second_unit(name: str, entry: Any) -> SecondUnit:
    what = f"the second_unit of {name}"
    as_table(entry, what, ("unit", "factor", "offset", "name", "notation"))
    factor = as_number(entry.get("factor"), f"the factor in {what}")
    if factor <= 0 or not text_at(entry, "unit"):
        raise InputError(
            f'{what} needs a unit and a positive factor, as in {{ unit = "ft", factor = 3.2808 }}.'
        )
    offset = as_number(entry.get("offset", 0), f"the offset in {what}")
    return SecondUnit(text_at(entry, "name") or f"{name}_2", unit_of(name, entry), factor, offset)
