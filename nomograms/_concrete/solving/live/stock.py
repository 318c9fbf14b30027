"""The bars that can be ordered, with what ordering.js needs to choose among them. In cm and cm²."""

from typing import Any

from formulas import bars
from nomograms._concrete.shared import orders
from nomograms._concrete.shared.bar_advice import SHOWN, STIRRUP, bar_name, stock_for
from nomograms._input.units import LENGTH, METRE


def stock(units: str) -> dict[str, Any]:
    on_sale, length = stock_for(units), LENGTH.unit(units)
    return {
        "beam": [[group.area, group.groups] for group in bars.beam_combinations(on_sale)],
        "layers": [
            [layer.area, layer.diameters, layer.spacing, layer.least_thickness]
            for layer in bars.slab_combinations(on_sale)
        ],
        "names": [[size, bar_name(size, units)] for size in sorted({*on_sale.slab, *on_sale.beam})],
        "links": [[size, bars.bar_area(size)] for size in orders.stirrup_sizes(units)],
        "legs": orders.LEGS,
        "closestStirrups": orders.CLOSEST_STIRRUPS,
        "stirrup": STIRRUP,
        "tolerance": bars.TOLERANCE,
        "cover": bars._COVER,
        "gaps": {"bottom": bars._BOTTOM_GAP, "top": bars._TOP_GAP, "column": bars._COLUMN_GAP},
        "shown": SHOWN,
        "metre": METRE,
        "length": {"unit": length.text, "size": length.size},
    }
