"""The procedures for a rectangle with top bars."""

from ..routekit import Only, Paragraph, Read, Route, Step, Symbol, Work, units
from ..shared import last_steps
from ..shared.usual import USUAL
from . import cases, steps, top_bars

_SYMBOLS = {
    **top_bars.SYMBOLS,
    "As0": Symbol("A_{s0}", "steel area without top bars", "單筋梁之鋼筋截面積", units.AREA),
}

CHECK = Route(
    name="doubly",
    title="Check a beam with top bars",
    purpose="Finds the stresses in a rectangular beam that has bars on its compressed side too.",
    chapter="doubly",
    when="Asc > 0",
    needs=steps.WIDTH
    | top_bars.BOTTOM
    | top_bars.COVER
    | top_bars.AREAS
    | steps.MOMENT
    | top_bars.ALLOWABLES,
    unless_given=top_bars.AS_LUO_COUNTS,
    steps=[
        Step("Ratios", *top_bars.STEEL_RATIOS, top_bars.COVER_RATIO),
        Step(
            "Neutral axis",
            Read(
                "doubly-axis",
                given="p pc delta",
                finds="k",
                formulas=[f"k = {top_bars.AXIS_OF_RECTANGLE}"],
            ),
        ),
        Step(
            "Concrete factor",
            Read(
                "doubly-factor",
                given="k delta pc",
                finds="Lc",
                formulas=["Lc = k*(3 - k)/6 + n*pc*(k - delta)*(1 - delta)/k"],
            ),
        ),
        *top_bars.STRESSES,
    ],
    where=["j = 1 - delta - k**2*(k/3 - delta)/(2*n*p*(1 - k))"],
    also_finds="j",
    paragraphs=[
        top_bars.RESISTING_MOMENT,
        steps.TWO_LAYERS,
        top_bars.CHECK_BY_CODE,
        Paragraph(
            "A short cut",
            "If the top steel is just a quarter of the bottom steel, half of it or equal to "
            "it, [[plate doubly-quarter]], [[plate doubly-half]] or [[plate doubly-equal]] gives "
            "$f_c$ and $f_s$ directly. For any other share, start from [[plate doubly-share]].",
        ),
    ],
    example="b=30 d=50 As=4x25mm Asc=2x20mm dc=5 M=10 fca=70 fsa=1400",
    cases=[USUAL["doubly"], *cases.DOUBLY_CHECKS],
    symbols=_SYMBOLS,
)

DESIGN = Route(
    name="doubly-design",
    title="Design a beam with top bars",
    purpose="Finds the bottom and top bars of a rectangular beam whose depth is too small for its "
    "concrete alone.",
    chapter="doubly",
    when="given(d) and given(dc)",
    needs=steps.WIDTH | top_bars.BOTTOM | top_bars.COVER | steps.MOMENT | top_bars.ALLOWABLES,
    unless_given=top_bars.AS_LUO_COUNTS,
    steps=[
        Step("Ratios", "R = M/(b*d**2)", top_bars.COVER_RATIO),
        Step(
            "Concrete alone",
            top_bars.BALANCED_AXIS,
            "R1 = fca*k*(3 - k)/6",
            Only(
                "R > R1",
                "If $R$ is no more than $R_1$, the beam needs no top bars: see "
                "[[procedure beam-design]].",
            ),
        ),
        top_bars.WORKING_STRESS,
        Step(
            "Top steel ratio",
            "Lc = R/fc",
            Read(
                "doubly-factor",
                given="k delta Lc",
                finds="pc",
                formulas=["pc = k*(Lc - k*(3 - k)/6)/(n*(k - delta)*(1 - delta))"],
            ),
        ),
        Step(
            "Bottom steel ratio",
            Read(
                "doubly-axis",
                given="k delta pc",
                finds="p",
                formulas=["p = (R + fc*k*(k/3 - delta)/2)/(fsa*(1 - delta))"],
            ),
        ),
        Step("Steel areas", "As = p*b*d", "Asc = pc*b*d"),
        last_steps.least_in_beam(),
        top_bars.bars(),
    ],
    paragraphs=[
        Paragraph(
            "Lighter without top bars",
            "If $R$ is little more than $R_1$, bottom bars alone may weigh less. They need "
            "[[formula As0]], with [[formula kc]]; no amount will do once $R$ reaches $f_{ca}/3$. "
            "Take them if that is less than $A_s + A'_s$. In the example, [[example As0]].",
            after=[
                Work(steps.CONCRETE_GOVERNS, only_if="R < fca/3"),
                "As0 = b*d*kc**2/(2*n*(1 - kc))",
            ],
        ),
        top_bars.DESIGN_BY_CODE,
        Paragraph(
            "A depth that is free",
            "Choose $A'_s/A_s$. Then [[plate doubly-balanced]] gives $p$, "
            "[[plate doubly-factor]] gives $L_c$, and [[plate doubly-depth]] gives $d$.",
        ),
    ],
    example="b=30 d=50 dc=5 M=12 fca=60 fsa=1400",
    cases=[USUAL["doubly-design"], *cases.DOUBLY_DESIGNS],
    symbols=_SYMBOLS,
)
