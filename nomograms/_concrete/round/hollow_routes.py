"""Checking a hollow circle under a load, through a section that the plates are drawn for."""

from ..routekit import Case, Only, Paragraph, Read, Route, Step, Symbol, Trial
from ..shared.usual import USUAL
from . import members, shapes, steps

_NEEDS = steps.WALL | steps.RING | steps.STEEL | steps.LOADS | steps.ALLOWABLES
_SYMBOLS = {
    **steps.SYMBOLS,
    "kt": Symbol("k_t", "trial neutral axis ratio", "試算中立軸比"),
    "r_e0": Symbol("r_0/e", "r/e of the equivalent section", "當量斷面之半徑與偏心距之比"),
    "rs_r0": Symbol("r_s/r_0", "ring ratio of the equivalent section", "當量斷面之鋼筋圈半徑比"),
}

BY_TUBE = Route(
    name="hollow",
    title="Check a chimney or a hollow pier",
    purpose="Finds the stresses in a hollow circle under a load and a moment. The plates are drawn "
    "for a standard tube, which takes its area, moment of inertia and bars.",
    chapter="eccentric-round",
    when=f"ri > 0 and N > 0 and M > 0 and {steps.AS_LUO}",
    needs=_NEEDS,
    steps=[
        Step(
            "Hole ratio",
            steps.HOLE_RATIO,
            Only("0.68 <= ri_r <= 0.86", "For another wall, use [[procedure hollow-trial]]."),
        ),
        steps.steel_ratio(shapes.HOLLOW),
        Step(
            "Radius of the tube",
            "r0 = 0.8*sqrt(r**2 + ri**2)",
            words="With a hole of $0.75r_0$, the tube then has the section's radius of gyration.",
        ),
        Step("Its ratios", "rs_r0 = rs/r0", "r_e0 = N*r0/M"),
        Step(
            "Its neutral axis",
            Read("eccentric-round-axis-tube", given="r_e=r_e0 rs_r=rs_r0 p", finds="k0=k"),
        ),
        *steps.concrete_factor(shapes.TUBE, "p*(rs/r0)**2", "k0"),
        Step("True neutral axis", "k = 0.5 + (k0 - 0.5)*r0/r"),
        Step("Concrete stress", "fc = M*k*r/(Lc*Ac*k0*r0**2)"),
        steps.BAR_STRESSES,
        steps.VERDICT,
    ],
    paragraphs=[
        Paragraph(
            "Off the scales",
            "For a load nearer the centre, use [[procedure circular-uncracked]]; for a farther "
            "one, or for less steel, [[procedure hollow-trial]].",
        ),
        Paragraph(
            "One common wall",
            "Where $r_i/r$ = 0.7 and $r_s/r$ = 0.85, [[plate eccentric-round-axis-hollow]] gives "
            "$k$, and [[plate eccentric-round-stress-hollow]] gives $f_c$.",
        ),
    ],
    example="r=100 ri=80 rs=90 As=40x20mm N=160 M=170 fca=70 fsa=1400",
    cases=[USUAL["hollow"]],
    symbols=_SYMBOLS,
)

BY_TRIAL = Route(
    name="hollow-trial",
    title="Check a hollow circle by trial",
    purpose="Finds the stresses in a cracked hollow circle, whatever its wall and its load. Each "
    "trial finds the solid circle that balances as the hollow one does.",
    chapter="eccentric-round",
    when=f"ri > 0 and M > 0 and {steps.AS_LUO}",
    needs=_NEEDS,
    steps=[
        Step("Hole ratio", steps.HOLE_RATIO),
        Step(
            "Eccentricity",
            steps.NEARNESS,
            words="If $r/e$ exceeds 2, first see by [[procedure circular-uncracked]] whether the "
            "section cracks.",
        ),
        Step("First guess", "kt = min(0.25 + 0.22*r_e, 1)", words="A rule of thumb."),
        Step(
            "Neutral axis",
            Trial(
                [
                    Read("eccentric-round-as-solid", given="k=kt ri_r", finds="a b"),
                    "p0 = As/(pi*a*r*(r - ri))",
                    "r_e0 = r_e*b/a",
                    "rs_r0 = sqrt(a/b)*rs/r",
                    steps.read_axis(shapes.CIRCLE, "r_e=r_e0 rs_r=rs_r0 p=p0"),
                ],
                until="-0.003 <= k - kt <= 0.003",
                correction=["kt = k"],
            ),
            words="The factors $a$ and $b$ scale the solid circle's force and moment to the "
            "hollow one's.",
        ),
        *steps.concrete_factor(shapes.CIRCLE, "p0*(a/b)*(rs/r)**2"),
        Step("Concrete stress", "fc = M/(pi*b*Lc*r**2*(r - ri))"),
        steps.BAR_STRESSES,
        steps.VERDICT,
    ],
    example="r=50 ri=28 rs=42 As=16x25mm N=70 M=36 fca=70 fsa=1400",
    cases=[Case("hollow-circles", members.any_check(shapes.HOLLOW))],
    symbols={
        **_SYMBOLS,
        "r_e0": _SYMBOLS["r_e0"]._replace(math="(r/e)_0"),
        "rs_r0": _SYMBOLS["rs_r0"]._replace(math="(r_s/r)_0"),
    },
)
