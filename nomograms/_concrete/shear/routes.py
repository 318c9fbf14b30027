"""The procedures for shear, bond and web steel."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from formulas import shear

from ..routekit import Choose, Hold, LookUp, Paragraph, Read, Route, Step, Symbol, Work, units
from ..shared import least_steel
from . import cases, sketches

# By custom no web steel makes good more than this many times the stress allowed without it.
MOST_STRESS = 3
_LEAST_MILD, _LEAST_HIGH_YIELD = (round(share, 5) for share in least_steel.IN_WEB)
_ANGLES = (20, 30, 40, 45, 50, 60, 70, 80, 90)

_SYMBOLS = {
    "gain": Symbol(r"\eta", "gain from the slope", "傾斜係數"),
    "smax": Symbol(r"s_{\max}", "widest spacing", "最大間距", units.LENGTH),
    "sleast": Symbol("s_0", "spacing of the least web steel", "最少腹筋之間距", units.LENGTH),
}
_WEB = {
    "b": "width; of a T-beam, the web's",
    "d": "depth to the centre of the bars",
    "V": "shear under working load",
    "va": "allowable shear stress without web steel",
    "fsa": "allowable stress in the web steel",
}
_LEVER_ARM = {"j": "lever arm ratio, usually 7/8; for another, enter the plates at $jd$"}

_SHEAR_STRESS = Step(
    "Shear stress",
    Read("shear-stress", given="V b d j", finds="v", formulas=["v = V/(b*j*d)"]),
    words="One line bears both $d$ and $jd$: take $d$ on the side that it heads.",
)
_GREATEST_SHEAR = Step(
    "Greatest shear",
    Hold(f"v <= {MOST_STRESS}*va"),
    words="If this fails, no web steel will do: enlarge the section. With $v_a = 0$, use your "
    "code's ceiling.",
)
_WEB_STEEL = (
    _SHEAR_STRESS,
    _GREATEST_SHEAR,
    Step(
        "Shear on the web steel",
        "Vs = max(V - va*b*j*d, 0)",
        words="If none is left, a slab needs no web steel, and a beam only the least.",
    ),
    Step(
        "Web steel per length",
        Read("shear-web-steel", given="Vs fv=fsa d j", finds="av", formulas=["av = Vs/(fsa*j*d)"]),
    ),
)
_GAIN = Step(
    "Gain from the slope",
    LookUp(
        [(angle, round(float(shear.inclination_factor(angle)), 3)) for angle in _ANGLES],
        given="alpha",
        finds="gain",
        between=True,
    ),
    words=r"It is $\sin\alpha + \cos\alpha$.",
)
_PER_LENGTH = "First divide $a_v$ by [[divisor av]], for its unit."
_HIGH_YIELD = (
    "This is the rule of IS 456 for mild steel. Where $f_{sa}$ is 190 MPa (27,600 psi) or more, "
    f"put {_LEAST_HIGH_YIELD} for {_LEAST_MILD}."
)
_LEAST_WEB_STEEL = Step("Least web steel", f"sleast = Av/({_LEAST_MILD}*b)", words=_HIGH_YIELD)
_LENGTH = Paragraph(
    "How far they run",
    "Under a uniform load on the span $l$, this steel is needed for [[formula x]] from each "
    "support, which [[plate shear-length]] also gives. In the example, with [[example l]], "
    "[[example x]]. Beyond that, provide the least web steel, within the widest spacing.",
    when="given(l)",
    after=[Work("x = l*Vs/(2*V)", only_if="Vs > 0")],
)


def spacing_step(system: str) -> float:
    return units.INCH / 2 if system == "us" else 1.0


def in_whole_steps(spacing: Any, system: str) -> Any:
    return np.floor(spacing / spacing_step(system)) * spacing_step(system)


def _spacing(v: Mapping[str, float], system: str) -> str:
    least = min(v[name] for name in ("s", "sleast", "smax") if name in v)
    return units.LENGTH.unit(system).show(float(in_whole_steps(least, system)), zeros=False)


STIRRUPS = Route(
    name="shear-design",
    title="Design the stirrups",
    purpose="Finds the spacing of upright stirrups, or links, for the shear near a support.",
    when="not (alpha < 90 and given(Av))",
    needs=_WEB | {"Av": "area of all the legs of one stirrup, from [[page stirrups]]"} | _LEVER_ARM,
    unless_given=["x = 0"],
    steps=[
        *_WEB_STEEL,
        Step(
            "Spacing for strength",
            Work("s = Av/av", only_if="av > 0"),
            words="First divide $a_v$ by [[divisor av]], for its unit. Or take from [[page "
            "stirrups]] a spacing that gives $a_v$.",
        ),
        _LEAST_WEB_STEEL,
        Step("Widest spacing", "smax = d/2", words="Never take more than 500 mm (20 in)."),
        Step(
            "Spacing to use",
            Choose(_spacing),
            words=r"Take the least of $s$, $s_0$ and $s_{\max}$, rounded down to a whole 10 mm "
            "(½ in). If that is under 70 mm (3 in), take a thicker bar or more legs.",
        ),
    ],
    paragraphs=[
        _LENGTH,
        Paragraph(
            "Other webs",
            "For a slab, [[plate shear-stress-shallow]] gives $v$. To try other bars, "
            "[[plate shear-stirrups]] gives $s$ from their size. For bent bars, see "
            "[[procedure shear-bent-bars]]; for bond, [[procedure shear]].",
        ),
    ],
    example="b=25 d=70 V=13.5 va=4.5 fsa=1200 Av=2x10mm l=6",
    cases=cases.STIRRUPS,
    symbols=_SYMBOLS,
    sketch=sketches.stirrups(),
)

BENT_BARS = Route(
    name="shear-bent-bars",
    title="Design bent bars",
    purpose="Finds the spacing of bent bars or sloping stirrups, measured along the beam.",
    when="alpha < 90 and given(Av)",
    needs=_WEB
    | {"Av": "area of the bars that are bent at one place", "alpha": "their angle to the axis"}
    | _LEVER_ARM,
    unless_given=["x = 0"],
    steps=[
        *_WEB_STEEL,
        _GAIN,
        Step(
            "Spacing for strength",
            Work("s = gain*Av/av", only_if="av > 0"),
            words=_PER_LENGTH,
        ),
        _LEAST_WEB_STEEL,
        Step(
            "Spacing to use",
            Choose(lambda v, system: _spacing({**v, "smax": v["d"]}, system)),
            words="Take the lesser of $s$ and $s_0$, rounded down to a whole 10 mm (½ in). So "
            "that every crack is crossed, keep it within $d$ up to 45°, within $3d/4$ up to 60°, "
            "and within $d/2$ if steeper.",
        ),
    ],
    paragraphs=[
        _LENGTH,
        Paragraph("Bars at 45°", "[[plate shear-bent-bars]] gives $s$ from $A_v$ and $a_v$."),
    ],
    example="b=30 d=60 V=18 va=4.5 fsa=1400 Av=2x14mm alpha=45 l=7",
    cases=cases.BENT_BARS,
    symbols=_SYMBOLS,
    sketch=sketches.bends(),
)

CHECK = Route(
    name="shear",
    title="Check shear and bond",
    purpose="Finds the shear that a beam resists with its web steel, and the bond stress on its "
    "tension bars.",
    needs=_WEB
    | {
        "Av s": "area of all the legs of one stirrup, and the spacing",
        "alpha": "angle of the stirrups or bent bars to the axis",
        "So": "perimeter of the tension bars at the section",
        "ua": "allowable bond stress",
    }
    | _LEVER_ARM,
    unless_given=["Vs = 0"],
    steps=[
        _SHEAR_STRESS,
        _GREATEST_SHEAR,
        _GAIN,
        Step("Web steel per length", "av = gain*Av/s"),
        Step(
            "Shear on the web steel",
            Read(
                "shear-web-steel", given="av fv=fsa d j", finds="Vs", formulas=["Vs = av*fsa*j*d"]
            ),
            words="Without web steel, it is nil.",
        ),
        Step("Resisting shear", "Vr = va*b*j*d + Vs"),
        Step("Least web steel", Hold(f"Av >= {_LEAST_MILD}*b*s"), words=_HIGH_YIELD),
        Step("Widest spacing", Hold("s <= d/2"), words="Bars bent at 45° may be $d$ apart."),
        Step(
            "Bond stress",
            Read("shear-bond", given="V So d j", finds="u", formulas=["u = V/(j*d*So)"]),
        ),
        Step(
            "Verdict",
            Hold("V <= Vr and u <= ua"),
            words="If these and the limits above hold, the beam is sound in shear and bond.",
        ),
    ],
    paragraphs=[
        Paragraph(
            "A slab",
            "Take a strip of any width, with its shear and its bars. Then "
            "[[plate shear-stress-shallow]] gives $v$, and [[plate shear-bond-shallow]] gives $u$.",
        ),
    ],
    example="b=25 d=70 V=12 So=31.4 va=4.5 ua=8 Av=2x10mm s=20 fsa=1200",
    cases=cases.CHECKS,
    symbols=_SYMBOLS,
    sketch=sketches.stirrups(),
)
