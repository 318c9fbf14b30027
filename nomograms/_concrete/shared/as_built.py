"""Values as a drawing would give them, for exercises: round sizes, real bars, sound proportions."""

from collections.abc import Mapping
from itertools import product
from math import ceil, isclose

from formulas.bars import Bars, bar_area
from nomograms._concrete.shared.bar_advice import STIRRUP, bar_name, stock_for
from nomograms._input.symbol import Symbol
from nomograms._input.units import AREA, BAR_SIZE, FOOT, INCH, LENGTH, METRE

_FORMED = ("b", "bw", "h", "r", "ri", "D", "Dc", "side")  # sizes that formwork gives
_BARS = ("As", "Asc")
_COUNTS = (2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 28, 32, 36, 40, 48, 56, 64)
_MOST_ON_A_FACE = 8
_THINNEST_BEAM = 25.0  # a shallower member is a slab
# The least and most of one value over another.
_PROPORTIONS = {
    ("d", "b"): (1.0, 3.2),
    ("h", "b"): (1.0, 3.2),
    ("d", "bw"): (1.2, 4.0),
    ("b", "bw"): (2.0, 8.0),
}
_WORKING = {"p": (0.002, 0.03), "fc": (20.0, 130.0), "fs": (600.0, 2200.0)}


def as_built(name: str, symbol: Symbol, value: float, units: str) -> float | None:
    """The nearest value that would be built; None where any round number will do."""
    if symbol.kind == BAR_SIZE:
        stock = stock_for(units)
        return min({*stock.slab, *stock.beam}, key=lambda size: abs(size - value))
    if symbol.kind == AREA and name in _BARS and value:
        count, size = _bars(value, units)
        return count * bar_area(size)
    if name == "Av" and value:
        return min(_stirrups(units), key=lambda area: abs(area - value))
    if symbol.kind != LENGTH:
        return None
    if units == "us":
        step = INCH if value > 4 * INCH else INCH / 2
    else:
        step = 5.0 if name in _FORMED and value > 20 else 1.0 if value > 8 else 0.5
    return round(value / step) * step


def _bars(area: float, units: str) -> tuple[int, float]:
    """Few bars, if they come within a few per cent."""
    return min(
        product(_COUNTS, stock_for(units).beam),
        key=lambda bars: round(abs(bars[0] * bar_area(bars[1]) / area - 1), 9) + 0.004 * bars[0],
    )


def _stirrups(units: str) -> dict[float, float]:
    """By the area of two legs, their size."""
    return {2 * bar_area(size): size for size in stock_for(units).slab}


def bars_of(name: str, area: float, units: str) -> str:
    """As in "4 × 20 mm", for an area that such bars make; otherwise nothing."""
    for legs, size in _stirrups(units).items() if name == "Av" else ():
        if isclose(legs, area):
            return f"2 × {bar_name(size, units)}"
    if name not in _BARS or not area:
        return ""
    for count, size in product(_COUNTS, stock_for(units).beam):
        if abs(count * bar_area(size) / area - 1) < 1e-9:
            return f"{count} × {bar_name(size, units)}"
    return ""


def has_sound_bars(member: Mapping[str, float], units: str) -> bool:
    """A beam's bars fit in two rows, a face's in one, and a column's stand in pairs."""
    for name in _BARS:
        if not member.get(name):
            continue
        count, size = _bars(member[name], units)
        if "d" in member or "dc" in member:
            in_a_row = ceil(count / 2) if "d" in member and name == "As" else count
            width = Bars(((in_a_row, size),)).least_width() + 2 * STIRRUP
            if count > _MOST_ON_A_FACE or width > member.get("bw", member.get("b", width)):
                return False
        elif count % 2 or count < (6 if "r" in member else 4):
            return False
    return True


def is_plausible(values: Mapping[str, float], symbols: Mapping[str, Symbol]) -> bool:
    """Whether it is a beam, a column or a strip of slab that someone might build."""
    member = {name: value for name, value in values.items() if name in symbols}
    if "b" in member and symbols["b"].label.startswith("flange"):
        member["flange"] = member.pop("b")
    elif "b" in member and member.get("d", member.get("h", _THINNEST_BEAM)) < _THINNEST_BEAM:
        width = member.pop("b")
        if not any(isclose(width, strip) for strip in (METRE, FOOT)):
            return False
    limits = [
        (member[a] / member[b], span)
        for (a, b), span in _PROPORTIONS.items()
        if {a, b} <= {*member}
    ]
    limits += [(member[name], span) for name, span in _WORKING.items() if name in member]
    return all(low <= value <= high for value, (low, high) in limits)
