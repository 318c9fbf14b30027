"""The T-section with tension steel only, one relation to a plate."""

from dataclasses import replace

import numpy as np

from formulas import beam, tee

from ..beam.variables import LOG_STRESS_RATIO, STRESS_LIMITS
from ..platekit import Border, Condition, Linear, Plate, Product, Real, Sum, log, pivot, uniform
from ..shared import ranges, sources
from . import sketches, variables

_TAU_FOR_DEPTH = (variables.TAU_RANGE[0], 0.48)  # a balanced beam is shallow
_WEB = {"beta": variables.BETA_RANGE}
_WEB_NOTE = "$b_w/b = 0$ ignores the web."


_SECTION = sketches.section()
_AXIS = r"k = \dfrac{np + \tau^2/2}{np + \tau} \qquad \tau = t/d"
_IN_FLANGE = Border("p", lambda n, tau: beam.ratio_from_neutral_axis(n, tau), "$k = t/d$")
_RECTANGLE_NOTE = (
    "Past the heavy curve, where the curves run level, the axis is in the flange: the plate then "
    "gives the answer for a rectangle of width $b$."
)


def _axis(n: Real, tau: Real, p: Real) -> Real:
    return tee.neutral_axis(n, p, tau)


def _arm(n: Real, tau: Real, p: Real) -> Real:
    return tee.lever_arm(_axis(n, tau, p), tau)


_neutral_axis = Plate(
    name="tee-neutral-axis",
    title="Neutral axis of a T-beam, web ignored",
    title_zh="丁字梁之中立軸比（不計梁腹）",
    source=sources.luo("(36)"),
    formula=[f"${_AXIS}$"],
    symbols=variables.SYMBOLS,
    inputs={"p": variables.FLANGE_P_RANGE, "tau": variables.TAU_RANGE},
    fixed=ranges.DEFAULT_N,
    results={"k": _axis},
    steps=[Sum(lambda n, tau, p: np.log(_axis(n, tau, p)), equals=log("k"))],
    borders=[_IN_FLANGE],
    examples=[{"p": 0.005, "tau": 0.15}],
    notes=["$p = A_s/bd$.", _RECTANGLE_NOTE],
    sketch=sketches.section(web=False),
)

_lever_arm = replace(
    _neutral_axis,
    name="tee-lever-arm",
    title="Lever arm of a T-beam, web ignored",
    title_zh="丁字梁之力臂比（不計梁腹）",
    source=sources.luo("(36) and the lever arm that follows it"),
    formula=[rf"$j = 1 - \dfrac{{\tau\,(3k - 2\tau)}}{{3\,(2k - \tau)}} \qquad {_AXIS}$"],
    results={"j": _arm},
    steps=[Sum(_arm, equals=uniform("j"))],
    notes=["$p = A_s/bd$.", _RECTANGLE_NOTE],
)

_WEB_RATIO = pivot(lambda beta, area: beta / area)

_web = Plate(
    name="tee-web",
    title="Neutral axis of a T-beam, web counted",
    title_zh="丁字梁之中立軸比（計入梁腹）",
    source=sources.OUR_DERIVATION,
    formula=[r"$(b_w/b)\,s^2/2 = a\,(s_0 - s) \qquad k = t/d + s$"],
    symbols=variables.SYMBOLS,
    inputs={**_WEB, "area": (0.085, 1.4), "s0": (0, 0.78)},
    results={"s": lambda s0, area, beta: tee.web_depth(s0, area, beta)},
    steps=[
        Product(uniform("beta"), _WEB_RATIO, uniform("area")),
        Linear(uniform("s0"), _WEB_RATIO, lambda s: (-1, s**2 / 2, s)),
    ],
    examples=[{"beta": 0.5, "area": 0.2, "s0": 0.45}],
    notes=[
        "$s_0$ is $k$ with the web ignored, less $t/d$. $a = np + t/d$, where $p$ counts any top "
        "bars too. If $s_0$ is negative, the web takes no compression."
    ],
    sketch=_SECTION,
)

LEVER_ARM_WITH_WEB = Plate(
    name="tee-lever-arm-web",
    title="Lever arm of a T-beam, web counted",
    title_zh="丁字梁之力臂比（計入梁腹）",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$j = 1 - \dfrac{k}{3} \cdot \dfrac{1 - w(1 - \rho)^2(1 + 2\rho)}{1 - w(1 - \rho)^2}"
        r" \qquad \rho = t/kd \qquad w = 1 - b_w/b$"
    ],
    symbols=variables.SYMBOLS,
    inputs={"rho": (0.1, variables.RHO_MOST), **_WEB, "k": (0.09, 0.8)},
    results={"j": lambda k, rho, beta: tee.lever_arm(k, rho * k, beta)},
    steps=[
        Sum(
            lambda rho, beta: np.log(1 - tee.lever_arm(1, rho, beta)),
            log("k"),
            equals=lambda j: np.log(1 - j),
        )
    ],
    examples=[{"rho": 0.3, "beta": 0.2, "k": 0.5}],
    notes=["For a larger $t/kd$, $j = 1 - k/3$ within 0.7 %.", _WEB_NOTE],
    sketch=_SECTION,
)

_steel_stress = Plate(
    name="tee-steel-stress",
    title="Steel stress in a T-beam",
    title_zh="丁字梁之鋼筋應力",
    source=sources.luo("(8) and (23)"),
    formula=[r"$f_s = R/(pj) \qquad R = M/(bd^2)$"],
    symbols=variables.SYMBOLS,
    inputs={"R": (0.15, 50), "p": variables.FLANGE_P_RANGE, "j": (0.8, 0.97)},
    results={"fs": lambda R, p, j: R / (p * j)},
    limits={"fs": STRESS_LIMITS["fs"]},
    steps=[Sum(log("R"), -log("p"), -log("j"), equals=log("fs"))],
    examples=[{"R": 5.4, "p": 0.005, "j": 0.93}],
    notes=[
        "$p = A_s/bd$. To find the steel for a given depth, work backwards to $p$ with "
        "$j = 1 - t/(2d)$; find $j$ for that $p$, and repeat."
    ],
    sketch=_SECTION,
)

_concrete_stress = Plate(
    name="tee-concrete-stress",
    title="Concrete stress in a T-beam",
    title_zh="丁字梁之混凝土應力",
    source=sources.luo("(3)"),
    formula=[r"$f_c = \dfrac{f_s\,k}{n\,(1 - k)}$"],
    inputs={"fs": (190, 4200), "k": variables.K_RANGE},
    fixed=ranges.DEFAULT_N,
    results={"fc": beam.concrete_stress_from_steel},
    limits={"fc": (5, 260)},
    steps=[Sum(log("fs"), -LOG_STRESS_RATIO, equals=log("fc"))],
    examples=[{"fs": 1160, "k": 0.383}],
    notes=["Joining the two allowable stresses gives the $k$ of a balanced design."],
    sketch=_SECTION,
)


def _flange_factor(k: Real, tau: Real) -> Real:
    """Lc of the bare flange, carried on smoothly past k = τ."""
    return tau * (1 - tau / 2 - tau / (2 * k) + tau**2 / (3 * k))


def _web_factor(k: Real, tau: Real) -> Real:
    return tee.concrete_factor(k, k) - _flange_factor(k, tau)


_concrete_factor = Plate(
    name="tee-concrete-factor",
    title="Concrete factor of a T-beam, web ignored",
    title_zh="丁字梁之混凝土係數（不計梁腹）",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$L_f = \tau\left(1 - \dfrac{\tau}{2} - \dfrac{\tau}{2k} + \dfrac{\tau^2}{3k}\right)"
        r" \qquad \tau = t/d \qquad f_c = R/L_f$"
    ],
    symbols=variables.SYMBOLS,
    inputs={"k": variables.K_RANGE, "tau": variables.TAU_RANGE},
    results={"Lf": lambda k, tau: tee.concrete_factor(k, tau)},
    steps=[Sum(lambda tau, k: np.log(tee.concrete_factor(k, tau)), equals=log("Lf"))],
    borders=[Border("k", lambda tau: tau, "$k = t/d$")],
    ticks={"k": [k / 100 for k in (8, 10, 12, 14, 16, 18, 20, 25, 30, 35, 40, 50, 60, 70, 85)]},
    examples=[{"k": 0.355, "tau": 0.15}],
    notes=["$R = M/bd^2$.", _RECTANGLE_NOTE],
    sketch=sketches.section(web=False),
)

_concrete_factor_with_web = Plate(
    name="tee-concrete-factor-web",
    title="Concrete factor of a T-beam, web counted",
    title_zh="丁字梁之混凝土係數（計入梁腹）",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$L_c = \left(1 - \dfrac{b_w}{b}\right)L_f + "
        r"\dfrac{b_w}{b} \cdot \dfrac{k}{2}\left(1 - \dfrac{k}{3}\right) \qquad f_c = R/L_c$"
    ],
    symbols=variables.SYMBOLS,
    inputs={"Lf": (0.04, 0.26), "k": (0.085, variables.K_RANGE[1]), **_WEB},
    results={"Lc": lambda Lf, k, beta: (1 - beta) * Lf + beta * tee.concrete_factor(k, k)},
    steps=[
        Linear(
            uniform("Lf"),
            lambda k: tee.concrete_factor(k, k),
            lambda Lc, beta: (1 - beta, beta, -Lc),
            trim=True,
        )
    ],
    examples=[{"Lf": 0.11, "k": 0.355, "beta": 0.3}],
    notes=["$R = M/bd^2$. tee-concrete-factor gives $L_f$ for the same $k$."],
    sketch=_SECTION,
)

_depth = Plate(
    name="tee-depth",
    title="Balanced depth of a T-beam",
    title_zh="丁字梁由力矩求有效高",
    source=sources.OUR_DERIVATION,
    formula=[r"$L_c\,d^2 = \dfrac{k}{2}\left(1 - \dfrac{k}{3}\right)d_r^2$"],
    symbols=variables.SYMBOLS,
    inputs={"tau_r": _TAU_FOR_DEPTH, **_WEB, "k": (0.1, 0.8)},
    results={
        "tau": lambda tau_r, k, beta: tee.flange_ratio_for_moment(
            tee.depth_factor(k, tau_r, 1), k, beta
        )
    },
    limits={"tau": _TAU_FOR_DEPTH},
    steps=[
        Linear(
            lambda tau_r: tau_r**-2,
            uniform("beta"),
            lambda k, tau: (
                -tee.concrete_factor(k, k) * tau**2,
                _web_factor(k, tau),
                _flange_factor(k, tau),
            ),
        )
    ],
    conditions=[
        Condition(
            lambda k, tau: k >= 1.1 * tau,
            r"an axis well below the flange, $k \geq 1.1\,t/d$",
            "Otherwise $d = d_r$, within 0.5 %.",
        )
    ],
    examples=[{"tau_r": 0.2, "beta": 0.3, "k": 0.385}],
    notes=[
        "$d_r$ is the balanced depth of a rectangle of width $b$, $k$ the balanced axis, and "
        "$L_c = M/(f_cbd^2)$.",
        _WEB_NOTE,
    ],
    sketch=_SECTION,
)


PLATES = (
    _neutral_axis,
    _lever_arm,
    _depth,
    LEVER_ARM_WITH_WEB,
    _concrete_factor,
    _concrete_factor_with_web,
    _web,
    _concrete_stress,
    _steel_stress,
)
