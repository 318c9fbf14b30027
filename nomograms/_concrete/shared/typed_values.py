"""A typed value of a concrete member, where an area of steel may be given as bars."""

from nomograms._concrete.shared.typed_bars import Steel, read_bars
from nomograms._engine.chart.variables import Unit
from nomograms._input.unit_words import normalised
from nomograms._input.units import AREA, AREA_PER_WIDTH, FOOT, METRE, SYSTEMS, Kind
from nomograms._input.values import LONGEST, NeedsWidthError, parse_value
from nomograms._support.errors import InputError


def parse_typed(
    name: str,
    value: object,
    unit: Unit,
    kind: Kind,
    heading: str = "",
    decimal_comma: bool = False,
    width: float | None = None,
) -> float:
    """As `parse_value`, and also 4φ20, or T12@150 for a strip of some `width`.

    Bars give their area, but their perimeter to So.
    """
    is_area = kind.name in (AREA.name, AREA_PER_WIDTH.name)
    if is_area and isinstance(value, str) and len(value) <= LONGEST:
        text, system = normalised(value), _system(unit, kind, heading)
        if steel := read_bars(name, text, system):
            return _steel(name, text, steel, kind, system, width)
    try:
        return parse_value(name, value, unit, kind, heading, decimal_comma, width)
    except InputError:
        # A length comes first, since 12-1/2in is one, and could be twelve bars too.
        if name == "So" and isinstance(value, str) and len(value) <= LONGEST:
            steel = read_bars(name, normalised(value), _system(unit, kind, heading))
            if steel and not steel.spaced:
                return steel.perimeter
        raise


def _system(unit: Unit, kind: Kind, heading: str) -> str:
    """The system of units that the giver of an area has in mind."""
    if "in" in heading.lower():
        return "us"
    return next((system for system in SYSTEMS if kind.unit(system) == unit), "book")


def _steel(
    name: str, text: str, steel: Steel, kind: Kind, system: str, width: float | None
) -> float:
    if steel.spaced == (kind.name == AREA_PER_WIDTH.name):
        return steel.area
    if not steel.spaced:
        raise InputError(f"{name} = {text} has no spacing. Write it as in T12@150 or #4@12in.")
    if name not in ("As", "Asc"):
        raise InputError(f"{name} = {text} has a spacing. Give the count instead, as in 2x8mm.")
    if width is None:
        strip, size = ("foot", FOOT) if system == "us" else ("metre", METRE)
        raise NeedsWidthError(
            f"{name} = {text} is steel for each unit of width. Give the count of bars, as in "
            f"4x12mm. Each {strip} of width has {AREA.unit(system).show(steel.area * size)}."
        )
    return steel.area * width
