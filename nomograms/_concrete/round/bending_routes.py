"""Checking a solid or hollow circle under a moment alone."""

from ..routekit import Case, Hold, Only, Paragraph, Read, Route, Step
from . import members, steps
from .shapes import CIRCLE, HOLLOW

_VERDICT = Step(
    "Verdict",
    Hold("fc <= fca and fs <= fsa"),
    words="If both hold, the section is strong enough in bending.",
)
# The stress is linear, from the face to the farthest bar.
_FROM_STRESSES = ["x = n*fc*(r + rs)/(n*fc + fs)", "k = x/(2*r)", steps.NEAREST_BAR]

CIRCULAR = Route(
    name="circular-bending",
    title="Check a circle in bending",
    purpose="Finds the stresses in a solid circular pile or pole that carries a moment and no "
    "axial load.",
    chapter="round",
    when=f"N == 0 and not ri > 0 and {steps.AS_LUO}",
    needs=steps.RADIUS[CIRCLE.suffix] | steps.RING | steps.STEEL | steps.MOMENT | steps.ALLOWABLES,
    steps=[
        steps.steel_ratio(CIRCLE),
        Step("Ring ratio", steps.RING_RATIO),
        Step("Moment factor", "R = M/r**3"),
        Step("Concrete stress", Read("round-concrete-stress", given="R p rs_r", finds="fc")),
        Step("Steel stress", Read("round-steel-stress", given="R p rs_r", finds="fs")),
        _VERDICT,
    ],
    where=_FROM_STRESSES,
    also_finds="k fsc",
    paragraphs=[
        Paragraph(
            "An octagon",
            "With $r$ half the width across the flats, $A_c = 3.314r^2$. Read $f_c$ on "
            "[[plate round-concrete-stress-octagon]], and $f_s$ on "
            "[[plate round-steel-stress-octagon]].",
        ),
        Paragraph(
            "Without a calculator",
            "[[plate round-steel-ratio]] gives $p$, or for an octagon "
            "[[plate round-steel-ratio-octagon]]. [[plate round-moment-factor]] gives $R$, or for "
            "a small moment [[plate round-moment-factor-light]]. [[plate round-neutral-axis]] "
            "gives $k$ for both shapes.",
        ),
        Paragraph(
            "Other cases",
            "Off the scales, or with an axial load, use [[procedure circular]]. To find the "
            "steel, use [[procedure circular-design]] with $N$ = 0.",
        ),
    ],
    example="r=40 rs=33 As=12x25mm M=12 fca=70 fsa=1400",
    cases=[Case("bent-circles", members.bent(CIRCLE))],
    symbols=steps.SYMBOLS,
)

HOLLOW_CIRCLE = Route(
    name="hollow-bending",
    title="Check a hollow circle in bending",
    purpose="Finds the stresses in a hollow pile or pole that carries a moment and no axial load, "
    "with its bars in the middle of the wall.",
    chapter="hollow",
    when=f"N == 0 and ri > 0 and {steps.AS_LUO}",
    needs=steps.WALL | steps.RING | steps.STEEL | steps.MOMENT | steps.ALLOWABLES,
    unless_given=["place = 0.5"],
    steps=[
        Step(
            "Place of the bars",
            Only(
                "0.995 <= 2*rs/(r + ri) <= 1.005",
                "If the bars lie elsewhere in the wall, use [[procedure hollow-trial]].",
            ),
        ),
        steps.steel_ratio(HOLLOW),
        Step("Hole ratio", steps.HOLE_RATIO),
        Step("Moment factor", "Rh = M/(Ac*r)"),
        Step(
            "Concrete stress", Read("hollow-concrete-stress", given="Rh p ri_r place", finds="fc")
        ),
        Step("Steel stress", Read("hollow-steel-stress", given="Rh p ri_r place", finds="fs")),
        _VERDICT,
    ],
    where=_FROM_STRESSES,
    also_finds="k fsc",
    paragraphs=[
        Paragraph(
            "Without a calculator",
            "[[plate hollow-area]] gives $A_c$, [[plate hollow-moment-factor]] gives $R_h$, and "
            "[[plate hollow-neutral-axis]] gives $k$.",
        ),
        Paragraph(
            "Other cases",
            "With an axial load, use [[procedure hollow]]. To find the steel, use "
            "[[procedure circular-trial]].",
        ),
    ],
    example="r=50 ri=30 rs=40 As=16x20mm M=15 fca=70 fsa=1400",
    cases=[Case("bent-hollow-circles", members.bent(HOLLOW))],
    symbols=steps.SYMBOLS,
)
