"""Turns a required area of steel into a sentence that names bars one can order.

Arguments are in cm and cm². `units` (book, si or us) sets the units of the sentence; with us the
bars are inch sizes, otherwise today's metric ones.
"""

from collections.abc import Sequence
from math import ceil

from formulas import bars
from formulas.bars import _COVER, _clear_gap
from nomograms._input.units import AREA, AREA_PER_WIDTH, INCH, LENGTH, METRE, Kind

SHOWN = 3
_MOST_ACROSS = 30.0  # cm²/m, which the thickest distribution bars still give
# Xu and Xu's 2.5 cm of cover runs to the main bars. Here it runs to stirrups or ties this thick.
STIRRUP = 1.0
NO_BEAM_BARS = "No bars give {} in two rows of this width: widen or deepen the section."
NO_SLAB_BARS = "No single layer of bars gives this steel: thicken the slab."
NO_COLUMN_BARS = "No single ring of bars gives As in this section: change its size and solve again."


def stock_for(units: str) -> bars.Stock:
    return bars.US if units == "us" else bars.METRIC


def bar_name(diameter: float, units: str = "book") -> str:
    return f"#{round(diameter / INCH * 8)}" if units == "us" else f"{10 * diameter:g} mm"


def group_name(choice: bars.Bars, units: str = "book") -> str:
    return " + ".join(f"{count} × {bar_name(size, units)}" for count, size in choice.groups)


def _length(cm: float, units: str) -> str:
    unit = LENGTH.unit(units)
    return f"{cm / unit.size:.4g} {unit.text}"


def _area(cm2: float, units: str, kind: Kind = AREA) -> str:
    unit = kind.unit(units)
    return f"{cm2 / unit.size:.{0 if units == 'si' else 2}f} {unit.text}"


def _needed(cm2: float, units: str, kind: Kind = AREA) -> str:
    step = kind.unit(units).size * (1 if units == "si" else 0.01)
    return _area(ceil(cm2 / step - 1e-9) * step, units, kind)


def _slab_area(cm2_per_metre: float, units: str) -> str:
    return _area(cm2_per_metre / METRE, units, AREA_PER_WIDTH)


def slab_name(choice: bars.SlabBars, units: str) -> str:
    sizes = " and ".join(bar_name(size, units) for size in choice.diameters)
    in_turn = " in turn" if len(choice.diameters) > 1 else ""
    return f"{sizes}{in_turn} at {_length(choice.spacing, units)}"


def _describe_slab(choice: bars.SlabBars, units: str) -> str:
    return f"{slab_name(choice, units)} ({_slab_area(choice.area, units)})"


def _describe_beam(choice: bars.Bars, b: float, units: str, *, top: bool = False) -> str:
    rows = ""
    if choice.rows(b, top=top) == 2:
        thickest = choice.groups[-1][1]
        gap = _clear_gap(thickest, top=top)
        centre = LENGTH.unit(units).show(_COVER + STIRRUP + thickest + gap / 2, 2)
        rows = f", in two rows: allow about {centre} of cover to their centre"
    return f"{group_name(choice, units)} ({_area(choice.area, units)}{rows})"


def _either(options: Sequence[str]) -> str:
    return ", or ".join(options[:SHOWN])


def beam_bars(
    As: float, b: float, units: str = "book", *, top: bool = False, name: str = "As"
) -> str:
    """Bars for `As` along one face of a beam or web `b` wide. `top` bars need wider gaps."""
    room = b - 2 * STIRRUP
    options = bars.beam_options(As, room, stock_for(units), top=top)
    need = f"{name} = {_needed(As, units)}"
    if not options:
        return NO_BEAM_BARS.format(name)
    named = [_describe_beam(one, room, units, top=top) for one in options if one.area >= As]
    return f"Bars for {need}: {_either(named)}."


def slab_bars(
    As: float, h: float, units: str = "book", *, name: str = "As", across: float = 0.0
) -> str:
    """Main bars for `As` in each metre of a slab `h` thick, and at least `across` across them."""
    stock = stock_for(units)
    options = bars.slab_options(As, h, stock)
    need = f"{name} = {_needed(As / METRE, units, AREA_PER_WIDTH)}"
    if not options:
        return NO_SLAB_BARS
    named = [_describe_slab(one, units) for one in options if one.area >= As]
    main = max(one.area for one in options)
    cross = bars.distribution_bars(main, stock, least=min(across, _MOST_ACROSS))
    return f"Bars for {need}: {_either(named)}; distribution bars {slab_name(cross, units)}."


def column_bars(As: float, girth: float, units: str = "book", *, least_count: int = 4) -> str:
    """Bars for `As` round a column whose outline is `girth` long; a round one takes six or more."""
    room = girth - 8 * STIRRUP
    options = bars.column_options(As, room, stock_for(units), least_count=least_count)
    need = f"As = {_needed(As, units)}"
    if not options:
        return NO_COLUMN_BARS
    named = [
        f"{group_name(one, units)} ({_area(one.area, units)})" for one in options if one.area >= As
    ]
    return f"Bars for {need}: {_either(named)}."
