"""Shear, bond and web steel."""

from dataclasses import replace
from math import log as ln
from math import pi

import numpy as np

from formulas import shear, steel

from ..platekit import Beside, Condition, Plate, Sum, Symbol, log, units
from ..shared import ranges, sources
from . import sketches

SYMBOLS = {
    "V": Symbol("V", "shear", "剪力", units.FORCE),
    "Vs": Symbol("V'", "shear on the web steel", "腹筋負擔之剪力", units.FORCE),
    "v": Symbol("v", "shear stress", "剪應力", units.STRESS),
    "vs": Symbol("v'", "excess shear stress", "超額剪應力", units.STRESS),
    "u": Symbol("u", "bond stress", "附着應力", units.STRESS),
    "z": Symbol("jd", "lever arm", "力臂", units.LENGTH),
    "fv": Symbol("f_{sa}", "allowable in web steel", "腹筋容許應力", units.STRESS),
    "Av": Symbol("A_v", "area of one set", "每組腹筋截面積", units.AREA),
    "av": Symbol("a_v", "stirrups per unit length", "單位長箍筋截面積", units.AREA_PER_WIDTH),
    "legs": Symbol("m", "number of legs", "箍筋肢數", units.NUMBER, whole=True),
    "alpha": Symbol(r"\alpha", "angle of the bars", "腹筋傾角", units.ANGLE),
    "l": Symbol("l", "span", "跨度", units.SPAN),
    "x": Symbol("x", "length needing web steel", "需腹筋之長度", units.SPAN),
}

_SHEARS = (0.3 * units.TONNE, 200 * units.TONNE)
_DEEP_SHEARS = (0.5 * units.TONNE, _SHEARS[1])
_DEEP, _SHALLOW = (30.0, ranges.D[1]), (ranges.D[0], 30.0)
_STRESSES = (1.0, 30.0)
_STEEL_STRESSES = (600.0, 2500.0)
_PER_LENGTH = (0.5 / units.METRE, 100 / units.METRE)
_WITH_LEVER_ARM = Beside("d", lambda z, j: z / j)
_OWN_LEVER_ARM = "Enter on the side headed $d$; for another $j$, on that headed $jd$."
_STRESS_NOTES = (
    _OWN_LEVER_ARM,
    "In a T-beam $b$ is the web. Work back from the allowable stress to the shear that the "
    "concrete carries.",
)
_BOND_NOTES = (
    _OWN_LEVER_ARM,
    r"steel-perimeter gives $\Sigma o$. Count only the bars in tension at that section.",
)
_stress = Plate(
    name="shear-stress",
    title="Shear stress in a beam",
    title_zh="剪應力",
    source=sources.OUR_DERIVATION,
    formula=[r"$v = V/(b \cdot jd)$"],
    symbols=SYMBOLS,
    inputs={"V": _DEEP_SHEARS, "b": ranges.B, "d": _DEEP},
    fixed={"j": shear.LEVER_ARM},
    rebuilds={"j": (2 / 3, 1)},
    results={"z": lambda j, d: j * d, "v": shear.stress},
    limits={"v": _STRESSES},
    steps=[
        Sum(log("V"), -log("b"), -log("d"), lambda j: -np.log(j), equals=log("v")),
        _WITH_LEVER_ARM,
    ],
    examples=[{"V": 12 * units.TONNE, "b": 25, "d": 70}],
    notes=[*_STRESS_NOTES, "For a smaller $d$ use shear-stress-shallow."],
    sketch=sketches.shear_block(),
)

_bond_stress = replace(
    _stress,
    name="shear-bond",
    title="Bond stress on the tension bars",
    title_zh="附着應力",
    formula=[r"$u = V/(\Sigma o \cdot jd)$"],
    inputs={"V": _DEEP_SHEARS, "So": (6, 400), "d": _DEEP},
    results={"z": _stress.results["z"], "u": lambda V, So, z: shear.bond_stress(V, So, z)},
    limits={"u": (1, 30)},
    steps=[
        Sum(log("V"), -log("So"), -log("d"), lambda j: -np.log(j), equals=log("u")),
        _WITH_LEVER_ARM,
    ],
    examples=[{"V": 9 * units.TONNE, "So": 31, "d": 50}],
    notes=[*_BOND_NOTES, "For a smaller $d$ use shear-bond-shallow."],
    sketch=sketches.bond(),
)

_shallow_stress = replace(
    _stress,
    name="shear-stress-shallow",
    title="Shear stress in a slab or shallow beam",
    title_zh="平板及淺梁之剪應力",
    inputs={"V": (0.1 * units.TONNE, 60 * units.TONNE), "b": ranges.B, "d": _SHALLOW},
    limits={"v": (0.5, _STRESSES[1])},
    examples=[{"V": 2.4 * units.TONNE, "b": 100, "d": 12}],
    notes=[*_STRESS_NOTES, "For a larger $d$ use shear-stress."],
)

_shallow_bond_stress = replace(
    _bond_stress,
    name="shear-bond-shallow",
    title="Bond stress in a slab or shallow beam",
    title_zh="平板及淺梁之附着應力",
    inputs={"V": (0.1 * units.TONNE, 40 * units.TONNE), "So": (4, 200), "d": _SHALLOW},
    examples=[{"V": 2.4 * units.TONNE, "So": 25, "d": 12}],
    notes=[*_BOND_NOTES, "For a larger $d$ use shear-bond."],
)

_web_steel = replace(
    _stress,
    name="shear-web-steel",
    title="Web steel for a given shear",
    title_zh="由剪力求腹筋量",
    formula=[r"$a_v = \dfrac{A_v}{s} = \dfrac{V'}{f_{sa} \cdot jd}$"],
    inputs={"Vs": _SHEARS, "fv": _STEEL_STRESSES, "d": (15, ranges.D[1])},
    results={"z": _stress.results["z"], "av": lambda Vs, fv, z: shear.web_steel(Vs, fv, z)},
    limits={"av": _PER_LENGTH},
    steps=[
        Sum(log("Vs"), -log("fv"), -log("d"), lambda j: -np.log(j), equals=log("av")),
        _WITH_LEVER_ARM,
    ],
    examples=[{"Vs": 6 * units.TONNE, "fv": 1200, "d": 70}],
    notes=[
        _OWN_LEVER_ARM,
        "$V'$ is the shear less what the concrete carries. shear-stirrups turns $a_v$ into "
        "bars. Where bent bars are used too, their $a_v$ add.",
    ],
    sketch=sketches.stirrups(),
)

_stirrup_spacing = Plate(
    name="shear-stirrups",
    title="Spacing of upright stirrups",
    title_zh="箍筋之間距",
    source=sources.OUR_DERIVATION,
    formula=[r"$s = \dfrac{A_v}{a_v} \qquad A_v = m\,\pi\phi^2/4$"],
    symbols=SYMBOLS,
    inputs={"phi": (5 * units.MM, 20 * units.MM), "legs": (1, 8), "av": _PER_LENGTH},
    results={"s": lambda legs, phi, av: steel.area(legs, phi) / av},
    limits={"s": (4, 75)},
    steps=[Sum(2 * log("phi"), log("legs"), -log("av"), ln(pi / 4), equals=log("s"))],
    examples=[{"phi": 8 * units.MM, "legs": 2, "av": 6.7 / units.METRE}],
    notes=["Keep $s$ within $d/2$, so that every crack is crossed."],
    sketch=sketches.stirrups(),
)

_bent_bars = Plate(
    name="shear-bent-bars",
    title="Spacing of bent bars or stirrups at a given angle",
    title_zh="彎起鋼筋及腹筋之間距",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$s = \dfrac{A_v(\sin\alpha + \cos\alpha)}{a_v} \qquad a_v = \dfrac{V'}{f_{sa} \cdot jd}$"
    ],
    symbols=SYMBOLS,
    inputs={"Av": (0.5, 40), "av": (1 / units.METRE, _PER_LENGTH[1])},
    fixed={"alpha": 45},
    rebuilds={"alpha": (20, 90)},
    results={"s": lambda Av, av, alpha: Av * shear.inclination_factor(alpha) / av},
    limits={"s": (5, 150)},
    steps=[
        Sum(
            log("Av"),
            -log("av"),
            lambda alpha: np.log(shear.inclination_factor(alpha)),
            equals=log("s"),
        )
    ],
    examples=[{"Av": 3.14, "av": 12 / units.METRE}],
    notes=[
        "$a_v$ is reckoned as upright stirrups. $s$ is measured along the beam. At 30° "
        "or 60° it is 3.4 % less than at 45°."
    ],
    sketch=sketches.bends(),
)

_length = Plate(
    name="shear-length",
    title="Length that needs web steel",
    title_zh="需用腹筋之長度",
    source=sources.OUR_DERIVATION,
    formula=[r"$x = \dfrac{l}{2} \cdot \dfrac{v'}{v} \qquad v' = v - v_a$"],
    symbols=SYMBOLS,
    inputs={"vs": (0.3, 30), "v": (2, 30), "l": (1 * units.METRE, 20 * units.METRE)},
    results={"x": lambda l, v, vs: shear.length_needing_steel(l, v, v - vs)},
    limits={"x": (0.05 * units.METRE, 10 * units.METRE)},
    conditions=[Condition(lambda vs, v: vs <= v, r"$v' \leq v$")],
    steps=[Sum(log("vs"), -log("v"), log("l"), -ln(2), equals=log("x"))],
    examples=[{"vs": 2.4, "v": 6.9, "l": 6 * units.METRE}],
    notes=[
        "For a uniform load, with $v$ at the support and $v_a$ allowed on the concrete. Where the "
        "shear does not vanish at midspan, $l$ is twice the distance to where it does."
    ],
    sketch=sketches.stress_along_span(),
)

PLATES = (
    _stress,
    _web_steel,
    _bond_stress,
    _stirrup_spacing,
    _shallow_stress,
    _shallow_bond_stress,
    _bent_bars,
    _length,
)
