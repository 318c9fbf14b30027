"""The steps with which a design ends: its least steel, and the bars to order."""

from collections.abc import Callable, Mapping

from formulas import bars

from ..routekit import Choose, Hold, Step, units
from . import bar_advice, least_steel

_Example = Mapping[str, float]


def least_in_beam(web: str = "b") -> Step:
    return Step(
        "Least steel",
        Hold(f"As >= {least_steel.IN_BENDING}*{web}*d"),
        words="If $A_s$ falls short, provide this least area.",
    )


def beam_bars(web: str = "b", name: str = "As", label: str = "") -> Choose:
    def example(v: _Example, system: str) -> str:
        room, stock = v[web] - 2 * bar_advice.STIRRUP, bar_advice.stock_for(system)
        options = bars.beam_options(v[name], room, stock, top=name == "Asc")
        return label + bar_advice.group_name(options[0], system) if options else "–"

    return Choose(example)


def bottom_and_top_bars(web: str = "b") -> tuple[Choose, Choose]:
    return beam_bars(web, "As", "$A_s$: "), beam_bars(web, "Asc", "$A'_s$: ")


def bars_in_beam(web: str = "b") -> Step:
    words = "From [[page bars]], take bars that give $A_s$ and fit the width."
    return Step("Bars", beam_bars(web), words=words)


def slab_bars(per_width: Callable[[_Example], float], thickness: str = "d") -> Choose:
    def example(v: _Example, system: str) -> str:
        per_metre = units.METRE * per_width(v)
        options = bars.slab_options(per_metre, v[thickness], bar_advice.stock_for(system))
        return bar_advice.slab_name(options[0], system) if options else "–"

    return Choose(example)


def column_bars(girth: Callable[[_Example], float], least_count: int = 4) -> Choose:
    def example(v: _Example, system: str) -> str:
        room, stock = girth(v) - 8 * bar_advice.STIRRUP, bar_advice.stock_for(system)
        options = bars.column_options(v["As"], room, stock, least_count=least_count)
        return bar_advice.group_name(options[0], system) if options else "–"

    return Choose(example)


BARS_IN_TIED_COLUMN = Step(
    "Bars",
    column_bars(lambda v: 2 * (v["b"] + v["h"])),
    words="From [[page bars]], take an even number of bars that give $A_s$ in all, with one in "
    "each corner. Bind them with ties.",
)
