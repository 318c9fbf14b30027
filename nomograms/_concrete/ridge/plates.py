"""The ridge beam: a rectangle whose compressed face is a gable."""

from dataclasses import replace

import numpy as np

from formulas import ridge

from ..beam.plates import ANY_FS
from ..platekit import Border, Plate, Real, Sum, Symbol, log, uniform, units
from ..shared import ranges, sources
from . import sketches

SYMBOLS = {
    "t": Symbol("t", "rise of the ridge", "脊高", units.LENGTH),
    "tau": Symbol(r"\tau", "rise ratio", "脊高比"),
    "Lc": Symbol("L_c", "concrete factor", "混凝土應力係數"),
    "Lt": Symbol("L_t", "depth factor", "高度係數"),
}

_TAU_RANGE = (0.05, 1.0)
_P_RANGE = (0.0009, ranges.P[1])
_R_RANGE = (0.1, 50.0)
_LC_RANGE = (0.005, 0.32)
_EAVES = "axis at the eaves"
_READING = (
    "We read Luo's ridge section as a rectangle with a gabled top. "
    r"Depths run from the apex: $\tau = t/d$, $p = A_s/bd$."
)
_BRACKETS = r"$\langle k-\tau\rangle$ is zero when $k < \tau$."
_LC = r"L_c = \dfrac{k^3(2-k) - \langle k-\tau\rangle^3(2-k-\tau)}{12\,k\tau}"


def _per_steel_stress(tau: Real, p: Real, n: Real) -> Real:
    return p * ridge.lever_arm(ridge.neutral_axis(n, p, tau), tau)


_neutral_axis = Plate(
    name="ridge-neutral-axis",
    title="Neutral axis of a ridge beam",
    title_zh="脊梁之中立軸比",
    source=sources.OUR_DERIVATION,
    formula=[r"$np = \dfrac{k^3 - \langle k-\tau\rangle^3}{6\,\tau\,(1-k)}$"],
    symbols=SYMBOLS,
    inputs={"n": ranges.N, "p": _P_RANGE, "tau": _TAU_RANGE},
    results={"k": ridge.neutral_axis},
    steps=[
        Sum(
            log("n"),
            log("p"),
            equals=lambda tau, k: np.log(ridge.ratio_from_neutral_axis(1, k, tau)),
        )
    ],
    borders=[Border("k", lambda tau: tau, _EAVES)],
    examples=[{"n": 15, "p": 0.005, "tau": 0.3}],
    notes=[_READING, _BRACKETS, "Past the heavy curve only a triangle is compressed."],
    sketch=sketches.section(),
)

_lever_arm = Plate(
    name="ridge-lever-arm",
    title="Lever arm of a ridge beam",
    title_zh="脊梁之力臂比",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$j = 1 - k + \dfrac{k^4 - \langle k-\tau\rangle^4}{2\,(k^3 - \langle k-\tau\rangle^3)}$"
    ],
    symbols=SYMBOLS,
    inputs={"k": (0.1, 0.9), "tau": _TAU_RANGE},
    results={"j": ridge.lever_arm},
    steps=[Sum(lambda tau, k: ridge.lever_arm(k, tau), equals=uniform("j"))],
    borders=_neutral_axis.borders,
    examples=[{"k": 0.55, "tau": 0.3}],
    notes=[_READING, _BRACKETS],
    sketch=sketches.section(),
)

_concrete_factor = replace(
    _lever_arm,
    name="ridge-concrete-factor",
    title="Concrete factor of a ridge beam",
    title_zh="脊梁之混凝土應力係數",
    formula=[f"${_LC}$"],
    results={"Lc": ridge.concrete_factor},
    steps=[Sum(lambda tau, k: np.log(ridge.concrete_factor(k, tau)), equals=log("Lc"))],
    inputs={"k": (0.12, 0.9), "tau": _TAU_RANGE},
    limits={"Lc": _LC_RANGE},
    notes=[_READING, _BRACKETS, "$f_c = R/L_c$."],
)

_concrete_stress = Plate(
    name="ridge-concrete-stress",
    title="Concrete stress at the apex of a ridge beam",
    title_zh="脊梁之混凝土應力",
    source=sources.OUR_DERIVATION,
    formula=[r"$f_c = R/L_c \qquad R = M/(bd^2)$"],
    symbols=SYMBOLS,
    inputs={"R": _R_RANGE, "Lc": _LC_RANGE},
    results={"fc": lambda R, Lc: R / Lc},
    limits={"fc": ranges.FC},
    steps=[Sum(log("R"), -log("Lc"), equals=log("fc"))],
    examples=[{"R": 4.2, "Lc": 0.113}],
    notes=[_READING, "An allowable stress leads back to $R$."],
    sketch=sketches.section(),
)

_steel_stress = replace(
    _concrete_stress,
    name="ridge-steel-stress",
    title="Steel stress in a ridge beam",
    title_zh="脊梁之鋼筋應力",
    formula=[r"$f_s = R/(pj) \qquad R = M/(bd^2)$"],
    inputs={"R": _R_RANGE, "p": _P_RANGE, "tau": _TAU_RANGE},
    fixed=ranges.DEFAULT_N,
    results={"fs": lambda R, tau, p, n: R / _per_steel_stress(tau, p, n)},
    limits={"fs": ANY_FS},
    steps=[
        Sum(log("R"), lambda tau, p, n: -np.log(_per_steel_stress(tau, p, n)), equals=log("fs"))
    ],
    borders=[Border("p", lambda tau, n: ridge.ratio_from_neutral_axis(n, tau, tau), _EAVES)],
    examples=[{"R": 4.2, "p": 0.012, "tau": 0.3}],
    notes=[_READING, "To design, work backwards to $p$."],
)

_depth = Plate(
    name="ridge-depth",
    title="Balanced depth of a ridge beam",
    title_zh="由力矩求脊梁之有效高",
    source=sources.OUR_DERIVATION,
    formula=[rf"$\dfrac{{M}}{{f_{{ca}}\,b\,t^2}} = \dfrac{{L_c}}{{\tau^2}} \qquad {_LC}$"],
    symbols=SYMBOLS,
    inputs={
        "M": (4 * units.TM, ranges.M[1]),
        "b": ranges.B,
        "fca": (20, 150),
        "t": (6, 60),
        "k": (0.12, 0.75),
    },
    results={"tau": lambda M, b, t, fca, k: ridge.rise_for_moment(M, b, t, fca, k)},
    limits={"tau": _TAU_RANGE},
    steps=[
        Sum(
            log("M"),
            -log("b"),
            -log("fca"),
            -2 * log("t"),
            equals=lambda k, tau: np.log(ridge.concrete_factor(k, tau) / tau**2),
        )
    ],
    examples=[{"M": 20 * units.TM, "b": 25, "fca": 50, "t": 12, "k": 0.385}],
    notes=[
        _READING,
        _BRACKETS,
        r"$k$ is that of the allowable stresses, and $d = t/\tau$. "
        "Any $M$, $b$ and $t$ with the same $M/(bt^2)$ will do.",
    ],
    sketch=sketches.section(),
)

_depth_light = replace(
    _depth,
    name="ridge-depth-light",
    title="Balanced depth of a lightly loaded ridge beam",
    title_zh="由力矩求脊梁之有效高（小力矩）",
    inputs={**_depth.inputs, "M": (ranges.M[0], 4 * units.TM), "t": (1.5, 30), "k": (0.15, 0.75)},
    limits={"tau": (0.048, _TAU_RANGE[1])},  # so that the least is not on the very last curve
    examples=[{"M": 2 * units.TM, "b": 20, "fca": 40, "t": 6, "k": 0.333}],
)

_rise = Plate(
    name="ridge-rise",
    title="Rise ratio of a balanced ridge beam",
    title_zh="平衡脊梁之脊高比",
    source=sources.OUR_DERIVATION,
    formula=[rf"$L_t = \dfrac{{M}}{{f_{{ca}}\,b\,t^2}} = \dfrac{{L_c}}{{\tau^2}} \qquad {_LC}$"],
    symbols=SYMBOLS,
    inputs={"Lt": (0.002, 110), "k": (0.12, 0.75)},
    results={"tau": lambda Lt, k: ridge.rise_for_moment(Lt, 1, 1, 1, k)},
    limits={"tau": _TAU_RANGE},
    steps=[Sum(log("Lt"), equals=lambda k, tau: np.log(ridge.concrete_factor(k, tau) / tau**2))],
    examples=[{"Lt": 1.6, "k": 0.4}],
    notes=[_READING, _BRACKETS],
    sketch=sketches.section(),
)

PLATES = (
    _neutral_axis,
    _concrete_factor,
    _steel_stress,
    _lever_arm,
    _depth,
    _depth_light,
    _concrete_stress,
    _rise,
)
