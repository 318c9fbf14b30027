"""Values as people type them, with their units: 12,5 or 300mm or 1.2%."""

import math
import re
from decimal import Decimal
from numbers import Real

import numpy as np

from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import SecondUnit, Unit
from nomograms._input.typed_numbers import TypedNumber, is_fraction, read_quantity
from nomograms._input.typed_times import read_time
from nomograms._input.unit_words import kind_name, measure_of, normalised
from nomograms._input.units import AREA, PERCENT, Kind
from nomograms._support.errors import InputError

LONGEST = 80
# No steel ratio is this large as a fraction, so a per cent sign must be missing.
_LARGEST_BARE_RATIO = 0.15
# Only beside these units: elsewhere a lone k may be a thousand.
_ALSO_SPELT = {
    "°": ("deg",),
    "kip": ("k", "K"),
    "°F": ("F", "degF", "° F"),
    "°C": ("C", "degC", "° C"),
}


class NeedsWidthError(InputError):
    """A value is for each unit of a slab's width, and the width is not known."""


def parse_value(
    name: str,
    value: object,
    unit: Unit,
    kind: Kind | None = None,
    heading: str = "",
    decimal_comma: bool = False,
    width: float | None = None,
) -> float:
    """A value in a chart's own numbers. A bare number is in `unit`, and a ratio is a fraction.

    In a table, `heading` is the unit of the value's column, and `decimal_comma` says that the
    table's other numbers have one. With the `width` of a strip of slab, a value may be given for
    each unit of width, as in 20 kNm/m.
    """
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, str):
        if len(value) > LONGEST:
            raise InputError(f"{name} has over {LONGEST} characters. Give one number and its unit.")
        text = normalised(value)
        if unit.notation and unit.notation.is_time:
            time = read_time(name, text, unit.notation)
            if time is not None:
                return time
        if unit.notation:
            unit = unit.for_programs
        quantity = read_quantity(name, text, decimal_comma)
        _refuse_pairs(name, text, quantity, unit)
        number, typed = quantity.number, quantity.unit or heading
    else:
        number, typed = _number(name, value), heading
    if not math.isfinite(number):
        raise InputError(f"{name} = {number} is not a finite number. Give an ordinary number.")
    if not typed and kind == PERCENT and abs(number) > _LARGEST_BARE_RATIO:
        shown = number_text(number)
        raise InputError(
            f"{name} = {shown} would be {number_text(100 * number)} %. "
            f"Write {name}={shown}% or {name}={number_text(number / 100)}."
        )
    return number * unit_size(name, typed, unit, kind, width)


def parse_in_either_unit(name: str, value: object, unit: Unit, second: SecondUnit | None) -> float:
    """A bare number is in the first unit."""
    try:
        return parse_value(name, value, unit)
    except InputError as refusal:
        if second is None:
            raise
        try:
            return float(f"{second.to_first(parse_value(name, value, second.unit)):.14g}")
        except InputError:
            raise refusal from None


def unit_size(
    name: str, typed: str, unit: Unit, kind: Kind | None, width: float | None = None
) -> float:
    """The size of a typed unit, which must be of the same kind as `unit`, or that per `width`."""
    if not typed:
        return unit.for_programs.size
    if normalised(typed) == normalised(unit.text) or typed in _ALSO_SPELT.get(unit.text, ()):
        return unit.size
    is_ratio = kind.name == "ratio" if kind else not unit.text
    if typed == "%" and is_ratio:
        return 0.01
    if unit.text in ("", "%"):
        raise InputError(f"{name} is a plain number, so it cannot be in {typed!r}. Leave that out.")
    return _converted_size(name, typed, unit, kind, width)


def _converted_size(
    name: str, typed: str, unit: Unit, kind: Kind | None, width: float | None
) -> float:
    """The same, where both units are made of forces and lengths."""
    theirs, ours = measure_of(typed), measure_of(unit.text)
    kind_of_input = kind.name if kind else ""
    usual = [unit, kind.book, kind.si, kind.us] if kind else [unit]
    choices = " or ".join(dict.fromkeys(choice.text for choice in usual))
    if re.match(r"[x×*] ?\d", typed) and kind_of_input == "length":
        raise InputError(f"{name} has two sizes. Give each side by itself.")
    if not theirs or not ours:
        bars = ", or bars as in 4x20mm" if kind_of_input == AREA.name else ""
        raise InputError(f"{name} cannot be in {typed!r}. Use {choices}{bars}.")
    size = unit.size * theirs.size / ours.size
    if (theirs.force, theirs.length) == (ours.force, ours.length):
        return size
    is_per_width = "/" in typed and (theirs.force, theirs.length) == (ours.force, ours.length - 1)
    if not is_per_width or kind_of_input not in ("area", "moment", "force"):
        raise InputError(
            f"{name} cannot be in {typed}, which is {kind_name(theirs)}. Use {choices}."
        )
    if width is None:
        raise NeedsWidthError(
            f"{name} cannot be in {typed}, which is for each unit of width. "
            f"Multiply it by the width, and give it in {choices}."
        )
    return size * width


def _number(name: str, value: object) -> float:
    if not isinstance(value, Real | Decimal) or isinstance(value, bool):
        raise InputError(f"{name} must be one number, or text such as '30 cm'.")
    try:
        return float(value)
    except OverflowError:
        return math.inf
    except ValueError:  # a signalling NaN
        return math.nan


def _refuse_pairs(name: str, text: str, quantity: TypedNumber, unit: Unit) -> None:
    """A schedule's 120/95 is two moments, while a plain number may be any quotient."""
    if not quantity.slashed or unit.text in ("", "%"):
        return
    measure = measure_of(unit.text)
    of_length = measure is not None and measure[1:] == (0, 1) and "/" not in unit.text
    if not is_fraction(*quantity.slashed, of_length=of_length, has_unit=bool(quantity.unit)):
        raise InputError(
            f"{name} = {text} is ambiguous: the slash may part two values. "
            "Give one value at a time, and write a fraction as a decimal."
        )
