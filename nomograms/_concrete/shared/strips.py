"""A section one metre or one foot wide, which stands for a slab or a wall."""

from typing import Any

import numpy as np

from ..problemkit import Values, units
from .orders import Row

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


def face(v: Values, name: str, area: Any, *, top: bool = False, floor: Any = 0.0) -> Row:
    """A strip's `floor` holds for its distribution bars too."""
    thickness = np.where(is_strip(v), v["h"] if "h" in v else v["d"], np.nan)
    return Row(name, area, v.get("bw", v["b"]), top, thickness, floor)
