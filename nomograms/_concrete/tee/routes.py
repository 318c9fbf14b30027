"""The procedures for a T-beam with tension steel only."""

from ..beam import steps as beam
from ..beam.variables import MOST_STEEL
from ..routekit import Hold, Only, Paragraph, Read, Route, Step, Symbol, Trial, Work, units
from ..shared import last_steps
from ..shared.usual import USUAL
from . import cases, steps, variables

_SYMBOLS = {
    **steps.SYMBOLS,
    "Ln": Symbol("L_n", "concrete factor needed", "所需混凝土係數"),
    "dr": Symbol(
        "d_r", "depth of a rectangle as wide as the flange", "矩形梁之有效高", units.LENGTH
    ),
}
_LAST_STEPS = (
    last_steps.least_in_beam("bw"),
    Step(
        "Bars",
        last_steps.beam_bars(web="bw"),
        words="From [[page bars]], take bars that give $A_s$ and fit the web.",
    ),
)

CHECK = Route(
    name="tee",
    title="Check a T-beam",
    purpose="Finds the stresses in a beam whose flange is compressed, and whose bars are all on "
    "the tension side.",
    when="not Asc > 0",
    needs=steps.OUTLINE | beam.DEPTH | beam.STEEL | beam.MOMENT | beam.ALLOWABLES,
    unless_given=[steps.WEB_IGNORED],
    steps=[
        Step("Ratios", "p = As/(b*d)", steps.FLANGE_RATIO, steps.WEB_RATIO),
        *steps.AXIS_AND_ARM,
        *beam.STRESSES_FROM_ARM,
        beam.VERDICT,
    ],
    where=[steps.AXIS_WITHOUT_WEB],
    paragraphs=[
        beam.RESISTING_MOMENT,
        beam.TWO_LAYERS,
        Paragraph(
            "Other beams",
            "With top bars, see [[procedure tee-doubly]]. Over a support the flange is in tension: "
            "check the web alone by [[procedure beam]].",
        ),
        Paragraph(
            "A short cut",
            "Luo ignores the compression in the web, which overstates $f_c$. Then "
            "[[plate tee-neutral-axis]] gives $k$ and [[plate tee-lever-arm]] gives $j$, "
            "wherever the axis lies.",
        ),
    ],
    example="b=120 t=9 bw=40 d=60 As=5x32mm M=26 fca=60 fsa=1400",
    cases=[USUAL["tee"], *cases.CHECKS],
    symbols=_SYMBOLS,
)

DESIGN = Route(
    name="tee-design",
    title="Design a T-beam",
    purpose="Finds the bars of a T-beam of given size, whose flange is compressed.",
    when="given(d)",
    needs=steps.OUTLINE | beam.DEPTH | beam.MOMENT | beam.ALLOWABLES,
    unless_given=[steps.WEB_IGNORED, beam.NO_TOP_STEEL],
    steps=[
        Step("Ratios", steps.FLANGE_RATIO, steps.WEB_RATIO, "R = M/(b*d**2)"),
        Step("Concrete factor", beam.BALANCED_AXIS, steps.concrete_factor(k="kb")),
        Step(
            "Concrete's limit",
            Only(
                "R <= fca*Lc",
                "If this fails, deepen the beam, or see [[procedure tee-doubly-design]] "
                "for top bars or [[procedure tee-shallow]] for more steel.",
            ),
        ),
        Step(
            "Trial steel ratio",
            "p = R/(0.9*fsa)",
            words="This guesses $j = 0.9$. One trial is enough.",
        ),
        *steps.AXIS_AND_ARM,
        Step("Steel area", "As = M/(fsa*j*d)"),
        *_LAST_STEPS,
    ],
    where=[steps.AXIS_WITHOUT_WEB],
    paragraphs=[
        Paragraph(
            "Other questions",
            "[[procedure tee-depth]] finds the least depth.",
        )
    ],
    example="b=120 t=10 bw=30 d=60 M=18 fca=60 fsa=1400",
    cases=[USUAL["tee-design"], *cases.GIVEN_DEPTHS],
    symbols=_SYMBOLS,
)

_FACTOR = steps.concrete_factor().formulas[0]
# Newton's correction. The factor is concave in k, so trials from below never overshoot.
_BETTER_AXIS = "k = k + 6*k**2*(Ln - Lc)/(beta*k**2*(3 - 2*k) + (1 - beta)*tau**2*(3 - 2*tau))"

DESIGN_SHALLOW = Route(
    name="tee-shallow",
    title="Design a shallow T-beam without top bars",
    purpose="Finds the bottom steel that holds the concrete to its allowable stress, in a T-beam "
    "that is too shallow for [[procedure tee-design]]. A deeper beam is cheaper.",
    when="given(d)",
    needs=DESIGN.needs,
    unless_given=[steps.WEB_IGNORED, beam.NO_TOP_STEEL],
    steps=[
        Step("Ratios", steps.FLANGE_RATIO, steps.WEB_RATIO),
        Step("Factor needed", "Ln = M/(fca*b*d**2)"),
        Step(
            "First guess",
            Read(
                "tee-factor",
                given="Lc=Ln beta tau",
                finds="k",
                formulas=["k = 1.5 - sqrt(2.25 - 6*Ln)"],
            ),
            words="Off its scales, start from the formula, which is that of a rectangle.",
        ),
        Step(
            "Check and correction",
            Trial([_FACTOR], "Lc >= 0.998*Ln", [_BETTER_AXIS], only_if="k > tau"),
            words="A guess from the plate seldom needs correcting.",
        ),
        Step(
            "Steel ratio",
            "k = max(k, kb)",
            f"p = {steps.RATIO_FOR_AXIS}",
            words="With $k$ under $k_b$, the steel would be overstressed.",
        ),
        Step(
            "Steel area",
            "As = p*b*d",
            Hold(f"As <= {MOST_STEEL}*(b*t + bw*(d - t))"),
            words="If this fails, the steel is too much: deepen the beam, or add top bars by "
            "[[procedure tee-doubly-design]].",
        ),
        *_LAST_STEPS,
    ],
    where=[beam.BALANCED_AXIS],
    paragraphs=[
        Paragraph(
            "Other plates",
            "In place of the formula for $L_c$, [[plate tee-concrete-factor]] gives the factor of "
            "the flange, and [[plate tee-concrete-factor-web]] adds the web. "
            "[[plate tee-concrete-stress]] gives $k_b$.",
        )
    ],
    example="b=80 t=10 bw=35 d=50 M=18.5 fca=60 fsa=1600",
    cases=cases.SHALLOW_DESIGNS,
    symbols=_SYMBOLS,
)

DESIGN_DEPTH = Route(
    name="tee-depth",
    title="Find the least depth of a T-beam",
    purpose="Finds the depth at which concrete and steel both reach their allowable stresses, and "
    "the bars. A deeper beam is often the wiser.",
    when="not given(d)",
    needs=steps.OUTLINE | beam.MOMENT | beam.ALLOWABLES,
    unless_given=[steps.WEB_IGNORED],
    steps=[
        Step("Balanced axis", "k = n*fca/(n*fca + fsa)"),
        Step(
            "Depth as a rectangle",
            "dr = sqrt(6*M/(fca*b*k*(3 - k)))",
            words="This is the depth if the flange takes all the compression.",
        ),
        Step("Ratios", "tau_r = t/dr", steps.WEB_RATIO),
        Step(
            "Flange ratio",
            Work("tau = tau_r", only_if=f"tau_r >= {variables.RHO_MOST}*k"),
            Read(
                "tee-depth",
                given="tau_r beta k",
                finds="tau",
                only_if=f"tau_r < {variables.RHO_MOST}*k",
            ),
        ),
        Step("Depth", "d = t/tau", words="Add the cover, and round the depth up."),
        Step("Steel area", f"p = {steps.RATIO_FOR_AXIS}", "As = p*b*d"),
        *_LAST_STEPS,
    ],
    example="b=120 t=10 bw=40 M=18 fca=60 fsa=1400",
    cases=cases.DEPTHS,
    symbols=_SYMBOLS,
)
