"""The procedures for a beam whose compressed face is a gable."""

from ..beam import steps
from ..beam.variables import MOST_STEEL
from ..routekit import Hold, Paragraph, Read, Route, Step, Work
from ..shared import last_steps
from . import cases

_OUTLINE = {"b": "width", "t": "rise of the gable, from the eaves to the apex"}
_DEPTH = {"d": "depth from the apex to the centre of the bars"}
_RISE_RATIO = "tau = t/d"
_AXIS = Step("Neutral axis", Read("ridge-neutral-axis", given="n p tau", finds="k"))
_FACTOR = Step("Concrete factor", Read("ridge-concrete-factor", given="k tau", finds="Lc"))
_ARM = Step(
    "Lever arm",
    Read(
        "ridge-lever-arm",
        given="k tau",
        finds="j",
        formulas=["j = 1 - k + (k**4 - max(k - tau, 0)**4)/(2*(k**3 - max(k - tau, 0)**3))"],
    ),
)
_LAST_STEPS = (last_steps.least_in_beam(), last_steps.bars_in_beam())

CHECK = Route(
    name="ridge",
    title="Check a ridge beam",
    purpose="Finds the stresses in a beam whose compressed face is a gable. The concrete is most "
    "stressed at the apex.",
    needs=_OUTLINE | _DEPTH | steps.STEEL | steps.MOMENT | steps.ALLOWABLES,
    steps=[
        Step("Ratios", "p = As/(b*d)", _RISE_RATIO),
        _AXIS,
        _ARM,
        *steps.STRESSES_FROM_ARM,
        steps.VERDICT,
    ],
    paragraphs=[
        steps.RESISTING_MOMENT,
        steps.TWO_LAYERS,
        Paragraph(
            "Other plates",
            "From $R = M/(bd^2)$, [[plate ridge-steel-stress]] gives $f_s$ directly. For $f_c$, "
            "[[plate ridge-concrete-factor]] leads to [[plate ridge-concrete-stress]].",
        ),
    ],
    example="b=30 d=60 t=15 As=4x20mm M=6.5 fca=70 fsa=1400",
    cases=cases.CHECKS,
    symbols=steps.SYMBOLS,
)

_OVERSTRESSED = "fc > fca"

DESIGN = Route(
    name="ridge-design",
    title="Design a ridge beam",
    purpose="Finds the bars of a beam of given size, whose compressed face is a gable.",
    when="given(d)",
    needs=_OUTLINE | _DEPTH | steps.MOMENT | steps.ALLOWABLES,
    steps=[
        Step("Ratios", "R = M/(b*d**2)", _RISE_RATIO),
        Step("Steel ratio", Read("ridge-steel-stress", given="R fs=fsa tau", finds="p")),
        _AXIS,
        _FACTOR,
        Step(
            "Concrete stress",
            "fc = R/Lc",
            words="If this is within $f_{ca}$, the steel ratio stands. If it is over, deepen "
            "the beam, or relieve the concrete with more steel, as the next two steps do.",
        ),
        Step(
            "Deeper axis",
            Work("Lc = R/fca", only_if=_OVERSTRESSED),
            Read("ridge-concrete-factor", given="Lc tau", finds="k", only_if=_OVERSTRESSED),
        ),
        Step(
            "More steel",
            Read(
                "ridge-neutral-axis",
                given="n k tau",
                finds="p",
                formulas=["p = (k**3 - max(k - tau, 0)**3)/(6*n*tau*(1 - k))"],
                only_if=_OVERSTRESSED,
            ),
        ),
        Step(
            "Steel area",
            "As = p*b*d",
            Hold(f"p <= {MOST_STEEL}"),
            words="If this fails, the steel is too much: deepen the beam.",
        ),
        *_LAST_STEPS,
    ],
    example="b=30 t=15 d=60 M=6 fca=70 fsa=1400",
    cases=cases.GIVEN_DEPTHS,
    symbols=steps.SYMBOLS,
)

DESIGN_DEPTH = Route(
    name="ridge-depth",
    title="Find the least depth of a ridge beam",
    purpose="Finds the depth from the apex at which concrete and steel both reach their allowable "
    "stresses, and the bars.",
    when="not given(d)",
    needs=_OUTLINE | steps.MOMENT | steps.ALLOWABLES,
    steps=[
        Step("Balanced axis", "k = n*fca/(n*fca + fsa)"),
        Step("Depth factor", "Lt = M/(fca*b*t**2)"),
        Step("Rise ratio", Read("ridge-rise", given="Lt k", finds="tau")),
        Step("Depth", "d = t/tau", words="Add the cover, and round the depth up."),
        _ARM,
        Step("Steel area", "As = M/(fsa*j*d)"),
        *_LAST_STEPS,
    ],
    paragraphs=[
        Paragraph(
            "Other plates",
            r"[[plate ridge-depth]] gives $\tau$ directly from the moment, and "
            "[[plate ridge-depth-light]] does so for a small moment.",
        )
    ],
    example="b=30 t=15 M=7.5 fca=60 fsa=1400",
    cases=cases.DEPTHS,
    symbols=steps.SYMBOLS,
)
