"""nomograms bars"""

from argparse import ArgumentParser, Namespace
from typing import Any

from formulas import bars
from nomograms._api.results import table
from nomograms._cli import options
from nomograms._cli.quantities import quantities, stated
from nomograms._concrete.shared import bar_advice
from nomograms._input.units import AREA, AREA_PER_WIDTH, LENGTH, METRE, SYSTEMS
from nomograms._support.errors import InputError

EXAMPLES = (
    "nomograms bars As=9.8 b=25",
    "nomograms bars As=1500 b=300 --top --units si",
    "nomograms bars Asw=4.72 h=9 --sizes 1953",
)
_KINDS = {"As": AREA, "b": LENGTH, "Asw": AREA_PER_WIDTH, "h": LENGTH}


def configure(parser: ArgumentParser) -> None:
    options.add_values(
        parser, "As and the width b of a beam, or Asw (per metre or foot) and the depth h of a slab"
    )
    parser.add_argument("--top", action="store_true", help="bars at the top of a beam")
    parser.add_argument(
        "--sizes",
        choices=("today", "1953"),
        default="today",
        help="the sizes on sale now (inch bars with --units us), or those of the 1953 tables",
    )
    parser.add_argument("--units", choices=SYSTEMS, default="book")
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    units = arguments.units
    v = quantities(arguments.values, _KINDS, units)
    stock = bars.STOCK_1953 if arguments.sizes == "1953" else bar_advice.stock_for(units)
    # The sizes of 1953 are millimetres in any system of units.
    naming = "book" if units == "us" and stock is not bars.US else units
    if set(v) == {"As", "b"}:
        rows = _beam_rows(v["As"], v["b"], stock, naming, arguments.top)
        nothing = "no bars give that area in two rows of this width. Widen or deepen the beam."
    elif set(v) == {"Asw", "h"}:
        if arguments.top:
            raise InputError("--top is for the bars of a beam. Leave it out for a slab.")
        rows = _slab_rows(v["Asw"], v["h"], stock, naming)
        nothing = "no single layer of bars gives that area. Thicken the slab."
    else:
        raise InputError(
            "give As and b for a beam, or Asw (the area per metre or foot) and h for a slab. "
            f"For example: {EXAMPLES[0]}"
        )
    if not rows:
        raise InputError(nothing)
    kinds = {"As": AREA, "Asw": AREA_PER_WIDTH, "least_width": LENGTH, "perimeter": LENGTH}
    shown = {name: kind.unit(units) for name, kind in kinds.items() if name in rows[0]}
    if arguments.json:
        converted = [
            row | {name: row[name] / unit.size for name, unit in shown.items()} for row in rows
        ]
        options.print_json({"options": converted, "units": {n: u.text for n, u in shown.items()}})
        return 0

    def cell(name: str, value: Any) -> str:
        if name == "excess":
            return f"{100 * value:+.1f} %{' (short)' if value < 0 else ''}"
        return shown[name].show(value) if name in shown else str(value)

    header = [name.replace("_", " ") for name in rows[0]]
    print(stated(v, _KINDS, units))
    print(table([header, *([cell(*item) for item in row.items()] for row in rows)]))
    print("Best first. The 1953 tables accept an area within 5 % of the need.")
    if "b" in v:
        print(
            "Their 25 mm of cover runs to these bars. To cover the stirrups so, take 20 mm off b."
        )
    return 0


def _beam_rows(
    As: float, b: float, stock: bars.Stock, naming: str, top: bool
) -> list[dict[str, Any]]:
    found = []
    for choice in bars.beam_options(As, b, stock, top=top):
        rows = choice.rows(b, top=top) or 1
        found.append(
            {
                "bars": bar_advice.group_name(choice, naming),
                "As": choice.area,
                "excess": choice.area / As - 1,
                "rows": rows,
                "least_width": choice.least_width(top=top, rows=rows),
                "perimeter": choice.perimeter,
            }
        )
    return found


def _slab_rows(Asw: float, h: float, stock: bars.Stock, naming: str) -> list[dict[str, Any]]:
    return [
        {
            "bars": bar_advice.slab_name(choice, naming),
            "Asw": choice.area / METRE,
            "excess": choice.area / METRE / Asw - 1,
            "distribution": bar_advice.slab_name(
                bars.distribution_bars(choice.area, stock), naming
            ),
        }
        for choice in bars.slab_options(METRE * Asw, h, stock)
    ]
