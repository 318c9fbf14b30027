"""The procedures for a rectangle with tension steel only."""

from ..routekit import Hold, Only, Paragraph, Read, Route, Step, Work, units
from ..shared import last_steps, sketches
from ..shared.usual import USUAL
from . import cases, steps

_K_AND_J = ["k = sqrt(2*n*p + (n*p)**2) - n*p", "j = 1 - k/3"]
_FC = "fc = 2*R/(k*j)"

CHECK = Route(
    name="beam",
    title="Check a beam",
    purpose="Finds the stresses in a rectangular beam whose bars are all on the tension side.",
    when="not Asc > 0",
    needs=steps.WIDTH | steps.DEPTH | steps.STEEL | steps.MOMENT | steps.ALLOWABLES,
    steps=[
        steps.STEEL_RATIO,
        steps.MOMENT_FACTOR,
        Step(
            "Steel stress",
            Read("beam-stresses", given="p R", finds="fs", formulas=["fs = R/(p*j)"]),
        ),
        Step("Concrete stress", Read("beam-stresses", given="fs p", finds="fc", formulas=[_FC])),
        steps.VERDICT,
    ],
    where=_K_AND_J,
    also_finds="k j",
    paragraphs=[
        steps.RESISTING_MOMENT,
        steps.TWO_LAYERS,
        Paragraph(
            "Other beams",
            "For a slab, take a strip of any width, with its steel and its moment; "
            "[[plate beam-slab]] then gives both stresses. With bars in the top as well, see "
            "[[procedure doubly]]; with a flange, [[procedure tee]].",
        ),
        Paragraph(
            "A short cut",
            "Straight from $M$ and $p$, [[plate beam-concrete-direct]] gives $f_c$ and "
            "[[plate beam-steel-direct]] gives $f_s$. For a girder, use [[plate "
            "beam-concrete-direct-heavy]] and [[plate beam-steel-direct-heavy]].",
        ),
    ],
    example="b=30 d=50 As=4x25mm M=8 fca=70 fsa=1400",
    cases=[USUAL["beam"], *cases.CHECKS],
    symbols=steps.SYMBOLS,
)

_RATIO_FOR_CONCRETE = "p = kc**2/(2*n*(1 - kc))"
# A section that needs top bars, and has a place for them, is for another procedure.
_NO_TOP_BARS = Only(
    "not given(dc)", "Top bars at that depth would be of little use.", only_if="fc > 1.03*fca"
)

DESIGN = Route(
    name="beam-design",
    title="Design a beam",
    purpose="Finds the least depth of a rectangular beam, at which concrete and steel both reach "
    "their allowable stresses, and its bars.",
    needs=steps.WIDTH | steps.MOMENT | steps.ALLOWABLES,
    unless_given=[steps.NO_TOP_STEEL],
    steps=[
        Step(
            "Balanced steel ratio",
            Read(
                "beam-stresses",
                given="fc=fca fs=fsa",
                finds="p",
                formulas=["p = kb*fca/(2*fsa)"],
            ),
        ),
        Step(
            "Moment factor",
            Read("beam-stresses", given="p fs=fsa", finds="R", formulas=["R = p*fsa*(1 - kb/3)"]),
        ),
        Step(
            "Depth", Read("beam-section", given="M R b", finds="d", formulas=["d = sqrt(M/(R*b))"])
        ),
        Step("Steel area", steps.READ_STEEL_AREA),
        last_steps.least_in_beam(),
        Step(
            "Bars",
            last_steps.beam_bars(),
            words="From [[page bars]], take bars that give $A_s$ and fit the width. Add the cover "
            "to $d$, and round the depth up.",
        ),
    ],
    where=[steps.BALANCED_AXIS, *_K_AND_J],
    paragraphs=[
        Paragraph(
            "A depth that is fixed",
            "A deeper beam needs less steel. Work [[formula R]]. [[moves p]] [[moves "
            "fc]] That is [[formula fc]]. If that is within $f_{ca}$, provide [[formula As]]. If "
            "it is over, add top bars by [[procedure doubly-design]], or more bottom steel: "
            "[[formula p]], with [[formula kc]]. No amount will do once $R$ reaches $f_{ca}/3$.",
            when="given(d)",
            instead=[
                "R = M/(b*d**2)",
                Read("beam-stresses beam-steel-stress", given="R fs=fsa", finds="p"),
                Read("beam-stresses", given="fs=fsa p", finds="fc", formulas=[_FC]),
                _NO_TOP_BARS,
                Work(steps.CONCRETE_GOVERNS, only_if="fc > fca"),
                Work(_RATIO_FOR_CONCRETE, only_if="fc > fca"),
                "As = p*b*d",
            ],
        ),
        Paragraph(
            "A short cut",
            "Straight from the moment, [[plate beam-depth]] gives $d$ and [[plate "
            "beam-steel]] gives $A_s$.",
        ),
    ],
    example="b=25 M=6.5 fca=50 fsa=1400",
    cases=[USUAL["beam-design"], *cases.DEPTHS, *cases.GIVEN_DEPTHS],
    symbols=steps.SYMBOLS,
)

DESIGN_SLAB = Route(
    name="slab-design",
    title="Design a slab",
    purpose="Finds the bars of a slab of given thickness, on a strip one metre or one foot wide.",
    when=f"d <= 30 and (b == {units.METRE} or b == {units.FOOT})",
    needs={
        "b": "width of the strip",
        "d": "thickness less the cover to the bars' centres",
        "M": "moment on the strip under working load",
        "h": "whole thickness",
        **steps.ALLOWABLES,
    },
    unless_given=[steps.NO_TOP_STEEL],
    steps=[
        Step("Moment per unit width", "Mw = M/b"),
        Step("Moment factor", Read("beam-slab", given="Mw d", finds="R", formulas=["R = Mw/d**2"])),
        Step("Steel ratio", Read("beam-slab beam-steel-stress", given="R fs=fsa", finds="p")),
        Step(
            "Concrete stress",
            Read("beam-slab", given="R p", finds="fc", formulas=[_FC]),
            Only("fc <= fca", "If the concrete is overstressed, thicken the slab."),
        ),
        Step("Steel area", "As = p*b*d"),
        Step(
            "Least steel",
            Hold("As >= 0.0015*b*h"),
            words="If $A_s$ falls short, provide this least area. Where $f_{sa}$ is 190 "
            "MPa (27,600 psi) or more, IS 456 puts 0.0012 for 0.0015.",
        ),
        Step(
            "Bars",
            last_steps.slab_bars(lambda v: v["As"] / v["b"]),
            words="From [[page spacings]], take a bar and a spacing that give $A_s$. Lay the least "
            "steel across them.",
        ),
    ],
    where=_K_AND_J,
    paragraphs=[
        Paragraph(
            "The thinnest slab",
            "Find $d$ as for a beam of the strip's width, by [[procedure beam-design]]. Its "
            "deflection, which is not checked here, usually asks for more.",
        ),
    ],
    example="b=100 h=12.5 ds=2.5 M=0.55 fca=50 fsa=1400",
    cases=cases.SLAB_DESIGNS,
    symbols=steps.SYMBOLS,
    sketch=sketches.slab(),
)
