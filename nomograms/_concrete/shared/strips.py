"""A section one metre or one foot wide, which stands for a slab or a wall."""

from typing import Any

import numpy as np

from formulas import bars

from ..problemkit import Values, units
from . import bar_advice

_DEEPEST_METRE, _DEEPEST_FOOT = 50.0, 10 * units.INCH


def effective_depth(v: Values) -> Any:
    return v["d"] if "d" in v else v["h"] - v["dc"]


def is_strip(v: Values) -> Any:
    if "t" in v:
        return np.False_
    d = effective_depth(v)
    by_the_metre = np.isclose(v["b"], units.METRE) & (d <= _DEEPEST_METRE)
    by_the_foot = np.isclose(v["b"], units.FOOT) & (d <= _DEEPEST_FOOT)
    return by_the_metre | by_the_foot


def bars_of_face(
    v: Values, name: str, area: float, system: str, *, top: bool = False, floor: float = 0.0
) -> str:
    """Bars at a spacing for a strip, if one layer will do; otherwise a count of bars.

    A strip's `floor` holds for its distribution bars too.
    """
    if is_strip(v):
        widths = units.METRE / float(v["b"])
        thickness = float(v["h"] if "h" in v else v["d"])
        if bars.slab_options(widths * area, thickness, bar_advice.stock_for(system)):
            return bar_advice.slab_bars(
                widths * area, thickness, system, name=name, across=widths * floor
            )
    return bar_advice.beam_bars(area, float(v.get("bw", v["b"])), system, top=top, name=name)
