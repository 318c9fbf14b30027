"""What the procedures for circles, hollow circles and octagons share."""

from collections.abc import Mapping
from math import pi
from typing import Any

from formulas.ultimate.columns import MINIMUM_RATIO

from ..routekit import Hold, Read, Step, Symbol, units
from ..shared import bar_advice, last_steps
from . import shapes
from .shapes import CIRCLE, HOLLOW, OCTAGON, Shape

SYMBOLS = {
    **shapes.SYMBOLS,
    "At": Symbol("A_t", "transformed area", "換算截面積", units.AREA),
    "it": Symbol("i", "radius of gyration", "迴轉半徑", units.LENGTH),
    "x": Symbol("x", "depth of the neutral axis", "中立軸深度", units.LENGTH),
    "k0": Symbol("k_0", "neutral axis ratio of the equivalent section", "當量斷面之中立軸比"),
    "p0": Symbol("p_0", "steel ratio of the equivalent section", "當量斷面之鋼筋比", units.PERCENT),
    "r0": Symbol("r_0", "radius of the equivalent section", "當量斷面之半徑", units.LENGTH),
}

# The plates count every bar n times. An input that is not given fails any comparison.
AS_LUO = "not (nc > n or nc < n or displace > 0)"

RADIUS = {
    CIRCLE.suffix: {"r": "radius: half the diameter"},
    HOLLOW.suffix: {"r ri": "outer and inner radius; for a solid circle $r_i$ = 0"},
    OCTAGON.suffix: {"r": "half the width across the flats"},
}
WALL = {"r ri": "outer and inner radius"}
RING = {"rs": "radius to the centres of the bars"}
STEEL = {"As": "area of all the bars, from [[page bars]]"}
MOMENT = {"M": "moment under working load"}
LOADS = {"N": "working load, in compression", "M": "its moment about the centre"}
ALLOWABLES = {"fca fsa": "allowable stresses in concrete and steel"}

AREA = {
    CIRCLE.suffix: "Ac = pi*r**2",
    HOLLOW.suffix: "Ac = pi*(r**2 - ri**2)",
    OCTAGON.suffix: "Ac = 3.314*r**2",
}
RING_RATIO = "rs_r = rs/r"
HOLE_RATIO = "ri_r = ri/r"
NEARNESS = "r_e = N*r/M"
AXIS_DEPTH = "x = 2*k*r"
NEAREST_BAR = "fsc = n*fc*(x - r + rs)/x"

BAR_STRESSES = Step(
    "Steel stresses",
    AXIS_DEPTH,
    "fs = n*fc*(r + rs - x)/x",
    NEAREST_BAR,
    words="The neutral axis is $x$ deep. $f_s$ is the tension in the farthest bar, and $f'_s$ the "
    "compression in the nearest.",
)
VERDICT = Step(
    "Verdict",
    Hold("fc <= fca and max(fs, fsc) <= fsa"),
    words="If both hold, the section is strong enough. Slenderness is not allowed for.",
)


def steel_ratio(shape: Shape) -> Step:
    return Step("Steel ratio", AREA[shape.suffix], "p = As/Ac")


def read_axis(shape: Shape, given: str = "r_e rs_r p") -> Read:
    plates = (f"eccentric-round-axis{part}{shape.suffix}" for part in ("", "-far", "-far-light"))
    return Read(" ".join(plates), given=given, finds="k")


def concrete_factor(shape: Shape, ring_steel: str = "p*(rs/r)**2", k: str = "k") -> list[Step]:
    plate = f"eccentric-round-factor{shape.suffix}"
    return [
        Step("Ring steel ratio", f"pr = {ring_steel}"),
        Step("Concrete factor", Read(plate, given=f"k={k} pr", finds="Lc")),
    ]


# `column_bars` takes a rectangle's outline, and sets its bars about this much shorter a way round.
_CORNERS = 28.0 + 8 * bar_advice.STIRRUP


def girth(v: Mapping[str, Any]) -> Any:
    return 2 * pi * v["rs"] + _CORNERS


LEAST_STEEL = Step(
    "Least steel",
    Hold(f"As >= {MINIMUM_RATIO}*Ac"),
    words="If $A_s$ falls short, provide this least area. Where $M/N$ exceeds $r$, put "
    "0.002 for 0.005.",
)
BARS = Step(
    "Bars",
    last_steps.column_bars(girth, least_count=6),
    words="From [[page bars]], take six or more bars that give $A_s$, and space them evenly "
    "round the ring.",
)
