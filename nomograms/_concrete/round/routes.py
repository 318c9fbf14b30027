"""Checking a solid circle or an octagon, and any round section that is uncracked."""

from ..routekit import Case, Hold, Only, Paragraph, Route, Step
from ..shared.usual import USUAL
from . import members, steps
from .shapes import CIRCLE, HOLLOW, OCTAGON, Shape

_CHAPTER = "eccentric-round"
_UNCRACKED_STRESSES = [
    "fc = N/At + M*r/(At*it**2)",
    "fs = n*(M*rs/it**2 - N)/At",
    "fsc = n*(M*rs/it**2 + N)/At",
]
_UNCRACKED_AXIS = "k = 0.5 + N*it**2/(2*M*r)"
_TRANSFORMED_AREA = "At = Ac + n*As"


def _by_plates(shape: Shape, limit: Only | Hold, words: str = "") -> list[Step]:
    return [
        steps.steel_ratio(shape),
        Step("Ring ratio", steps.RING_RATIO),
        Step("Eccentricity", steps.NEARNESS, limit, words=words),
        Step("Neutral axis", steps.read_axis(shape)),
        *steps.concrete_factor(shape),
        Step("Concrete stress", "fc = M/(Lc*Ac*r)"),
        steps.BAR_STRESSES,
        steps.VERDICT,
    ]


CIRCULAR = Route(
    name="circular",
    title="Check a circular column",
    purpose="Finds the stresses in a solid circular column, pier or pile under a load and a "
    "moment.",
    chapter=_CHAPTER,
    when=f"M > 0 and not ri > 0 and {steps.AS_LUO}",
    needs=steps.RADIUS[CIRCLE.suffix] | steps.RING | steps.STEEL | steps.LOADS | steps.ALLOWABLES,
    steps=_by_plates(
        CIRCLE,
        Only(
            "r_e <= 5", "If $r/e$ exceeds 5, nothing cracks: use [[procedure circular-uncracked]]."
        ),
    ),
    paragraphs=[
        Paragraph(
            "A short cut",
            "[[plate eccentric-round-stress]] gives $f_c$ straight from $k$, $p_r$ and $M/r^3$.",
        ),
        Paragraph(
            "Other sections",
            "For a hollow one, see [[procedure hollow]]; for an octagon, [[procedure octagonal]]; "
            "where compressed bars count more than $n$ times, [[procedure circular-transformed]].",
        ),
    ],
    example="r=40 rs=33 As=16x25mm N=80 M=24 fca=70 fsa=1400",
    cases=[USUAL["circular"], Case("circles", members.any_check(CIRCLE))],
    symbols=steps.SYMBOLS,
)

OCTAGONAL = Route(
    name="octagonal",
    title="Check an octagonal column",
    purpose="Finds the stresses in a regular octagon under a load and a moment, which bends it "
    "about an axis parallel to a face.",
    chapter=_CHAPTER,
    when=steps.AS_LUO,
    needs=steps.RADIUS[OCTAGON.suffix] | steps.RING | steps.STEEL | steps.LOADS | steps.ALLOWABLES,
    steps=_by_plates(
        OCTAGON,
        Hold("r_e <= 5"),
        "If $r/e$ exceeds 5, the load is near the centre, and these steps do not apply.",
    ),
    paragraphs=[
        Paragraph(
            "A load near the centre",
            "Where $r/e$ exceeds 5, the section is uncracked. With [[formula Ac]], work "
            "[[formula At]] and [[formula it]]. Then [[formula fc]], [[formula fs]] and "
            "[[formula fsc]]. The neutral axis lies outside, at [[formula k]].",
            when="N*r > 5*M",
            instead=[
                steps.AREA[OCTAGON.suffix],
                _TRANSFORMED_AREA,
                "it = sqrt((0.876*r**4 + n*As*rs**2/2)/At)",
                *_UNCRACKED_STRESSES,
            ],
            after=[_UNCRACKED_AXIS],
        ),
        Paragraph(
            "Other ways",
            "[[plate eccentric-round-stress-octagon]] gives $f_c$ from $M/r^3$ at one "
            "laying. Where compressed bars count more than $n$ times, see [[procedure "
            "octagonal-transformed]]. Without a calculator, [[plate eccentric-round-ring]] gives "
            "$p_r$ and [[plate eccentric-round-bars]] the bars' stresses over $f_c$, for a "
            "circle too; [[plate eccentric-round-section]] gives a circle's ratios.",
        ),
    ],
    example="r=40 rs=33 As=16x25mm N=80 M=24 fca=70 fsa=1400",
    cases=[Case("octagons", members.any_check(OCTAGON))],
    symbols=steps.SYMBOLS,
)

_HOLE = "max(ri, 0)"  # also where it is not given
_WITHIN_KERN = f"M*r*(pi*(r**2 - {_HOLE}**2) + n*As) <= N*(pi*(r**4 - {_HOLE}**4)/4 + n*As*rs**2/2)"

UNCRACKED = Route(
    name="circular-uncracked",
    title="Check a circle that is uncracked",
    purpose="Finds the stresses in a solid or hollow circle whose load is so near the centre that "
    "all of it is compressed.",
    chapter=_CHAPTER,
    when=f"{_WITHIN_KERN} and {steps.AS_LUO}",
    needs=steps.RADIUS[HOLLOW.suffix] | steps.RING | steps.STEEL | steps.LOADS | steps.ALLOWABLES,
    unless_given=["ri = 0"],
    steps=[
        Step("Transformed area", steps.AREA[HOLLOW.suffix], _TRANSFORMED_AREA),
        Step("Radius of gyration", "it = sqrt((Ac*(r**2 + ri**2) + 2*n*As*rs**2)/(4*At))"),
        Step(
            "Kern",
            Hold("M/N <= it**2/r"),
            words="If this fails, the section cracks: use [[procedure circular]] or "
            "[[procedure hollow]].",
        ),
        Step("Concrete stress", _UNCRACKED_STRESSES[0]),
        Step(
            "Steel stresses",
            *_UNCRACKED_STRESSES[1:],
            words="The farthest bar is compressed too, so $f_s$ is negative.",
        ),
        steps.VERDICT,
    ],
    where=[_UNCRACKED_AXIS],
    also_finds="k",
    paragraphs=[
        Paragraph(
            "With the ruler",
            "[[plate eccentric-round-kern]] gives the kern, and "
            "[[plate eccentric-round-mean-stress]] the mean stress $N/A_t$. From them "
            "[[plate eccentric-round-uncracked]] gives $k$ and $f_c$, and "
            "[[plate eccentric-round-bars-uncracked]] the stresses in the bars. All four serve an "
            "octagon too.",
        )
    ],
    example="r=50 ri=30 rs=42 As=16x22mm N=200 M=15 fca=60 fsa=1400",
    cases=[Case("uncracked-circles", members.uncracked)],
    symbols=steps.SYMBOLS,
    sketch=HOLLOW.sketch(load=True, cracked=False),
)
