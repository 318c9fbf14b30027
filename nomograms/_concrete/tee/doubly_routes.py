"""The procedures for a T-beam with top bars."""

from ..beam import steps as beam
from ..beam import top_bars
from ..routekit import Only, Paragraph, Read, Route, Step, Symbol, Work, units
from ..shared import last_steps
from . import cases, sketches, steps

_SYMBOLS = {
    **steps.SYMBOLS,
    "p1": Symbol("p_1", "steel ratio without top bars", "單筋梁之鋼筋比", units.PERCENT),
}
_SIZES = steps.OUTLINE | top_bars.BOTTOM | top_bars.COVER
_RATIOS = (top_bars.COVER_RATIO, steps.FLANGE_RATIO, steps.WEB_RATIO)

CHECK = Route(
    name="tee-doubly",
    title="Check a T-beam with top bars",
    purpose="Finds the stresses in a T-beam that has bars in its compressed flange too.",
    chapter="tee-doubly",
    when="Asc > 0",
    needs=_SIZES | top_bars.AREAS | beam.MOMENT | top_bars.ALLOWABLES,
    unless_given=[steps.WEB_IGNORED, *top_bars.AS_LUO_COUNTS],
    steps=[
        Step("Ratios", *top_bars.STEEL_RATIOS, *_RATIOS),
        Step(
            "Axis as a rectangle",
            Read(
                "doubly-axis",
                given="p pc delta",
                finds="kr=k",
                formulas=[f"kr = {top_bars.AXIS_OF_RECTANGLE}"],
            ),
        ),
        Step(
            "Axis without the web",
            Work("k0 = (n*(p + pc*delta) + tau**2/2)/(n*(p + pc) + tau)", only_if="kr > tau"),
            words=r"If $k_r \leq \tau$, the axis lies in the flange, and the beam acts as a "
            "rectangle.",
        ),
        Step(
            "Neutral axis",
            Work("k = kr", only_if="kr <= tau"),
            Work(
                "k = tau + 2*(k0 - tau)/(1 + sqrt(1 + 2*beta*(k0 - tau)/(n*(p + pc) + tau)))",
                only_if="kr > tau",
            ),
            words="With the web ignored, the second is simply $k_0$.",
        ),
        Step("Concrete alone", steps.concrete_factor("L1")),
        Step(
            "Concrete factor",
            Read(
                "tee-doubly-concrete-factor",
                given="k delta L1 pc",
                finds="Lc",
                formulas=["Lc = L1 + n*pc*(k - delta)*(1 - delta)/k"],
            ),
        ),
        *top_bars.STRESSES,
    ],
    where=["j = Lc*k/(n*p*(1 - k))"],
    also_finds="j",
    paragraphs=[
        top_bars.RESISTING_MOMENT,
        beam.TWO_LAYERS,
        top_bars.CHECK_BY_CODE,
        Paragraph(
            "Other plates",
            "In place of the formulas, [[plate tee-doubly-neutral-axis]] gives $k_0$, and "
            "[[plate tee-web]] counts the web. From $L_c$, [[plate doubly-stresses]] gives $f_c$ "
            "and $f_s$, and [[plate doubly-compression-stress]] then gives $f'_s$.",
        ),
    ],
    example="b=120 t=10 bw=40 d=60 As=5x32mm Asc=4x25mm dc=6 M=28 fca=60 fsa=1400",
    cases=cases.DOUBLY_CHECKS,
    symbols=_SYMBOLS,
    sketch=sketches.section(compression_steel=True),
)

DESIGN = Route(
    name="tee-doubly-design",
    title="Design a T-beam with top bars",
    purpose="Finds the bottom and top bars of a T-beam whose depth is too small for its concrete "
    "alone.",
    chapter="tee-doubly",
    when="given(d) and given(dc)",
    needs=_SIZES | beam.MOMENT | top_bars.ALLOWABLES,
    unless_given=[steps.WEB_IGNORED, *top_bars.AS_LUO_COUNTS],
    steps=[
        Step("Ratios", *_RATIOS),
        Step("Concrete factor", top_bars.BALANCED_AXIS, steps.concrete_factor()),
        Step(
            "Concrete alone",
            Only(
                "M > fca*Lc*b*d**2",
                "If this fails, the beam needs no top bars: see [[procedure tee-design]].",
            ),
        ),
        top_bars.WORKING_STRESS,
        Step(
            "At a lower stress",
            steps.concrete_factor(only_if="fc < fca"),
            words="This is needed only where step 4 has lowered the stress.",
        ),
        Step("Top steel", top_bars.TOP_STRESS, "Asc = (M - fc*Lc*b*d**2)/(fsc*(d - dc))"),
        Step(
            "Bottom steel",
            f"p1 = {steps.RATIO_FOR_AXIS}",
            "As = p1*b*d + Asc*fsc/fsa",
        ),
        last_steps.least_in_beam("bw"),
        top_bars.bars("bw"),
    ],
    paragraphs=[
        Paragraph(
            "Lighter without top bars",
            "If few top bars are needed, bottom bars alone may weigh less than $A_s + A'_s$. "
            "Find them by [[procedure tee-shallow]], and take the lighter.",
        ),
        top_bars.DESIGN_BY_CODE,
        Paragraph(
            "Other plates",
            "[[plate doubly-added-steel]] gives the ratios of the steel that steps 6 and 7 add.",
        ),
    ],
    example="b=100 t=10 bw=45 d=60 dc=6 M=35 fca=60 fsa=1400",
    cases=cases.DOUBLY_DESIGNS,
    symbols=_SYMBOLS,
    sketch=sketches.section(compression_steel=True),
)
