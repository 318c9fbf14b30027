"""The doubly reinforced rectangle."""

from dataclasses import replace

import numpy as np

from formulas import beam, doubly
from nomograms._engine.arrays import Array

from ..platekit import Border, Condition, Linear, Mark, Plate, Real, Sum, log, pivot, uniform, units
from ..shared import ranges, sketches, sources
from . import variables

_STEEL_FACTOR = pivot(lambda p, j: np.log(p * j))
_SECTION = sketches.rectangle(compression_steel=True)

_axis_by_share = Plate(
    name="doubly-share",
    title="Neutral axis from the share of top steel",
    title_zh="由鋼筋面積比求中立軸比",
    source=sources.luo("(19) and (20)"),
    formula=[r"$k^2/(2np) + u(k - \delta) = 1 - k \qquad u = A'_s/A_s \qquad \delta = d'/d$"],
    symbols=variables.SYMBOLS,
    inputs={"p": (0.0035, 0.03), "u": (0, 4), "delta": variables.DELTA_RANGE},
    fixed=ranges.DEFAULT_N,
    results={"k": lambda n, p, u, delta: doubly.neutral_axis(n, p, u * p, delta)},
    limits={"k": (0.22, 0.6)},
    steps=[
        Linear(
            lambda p: 1 / p,
            uniform("u"),
            lambda n, k, delta: (k**2 / (2 * n), k - delta, k - 1),
            slanted=True,
        )
    ],
    examples=[{"p": 0.015, "u": 0.5, "delta": 0.1}],
    notes=[
        "$p = A_s/bd$. To design, work backwards from $k$ to $A'_s/A_s$. To check, go on "
        "to doubly-lever-arm and doubly-lever-stresses."
    ],
    sketch=_SECTION,
)

_neutral_axis = Plate(
    name="doubly-neutral-axis",
    title="Neutral axis with compression steel",
    title_zh="複筋梁之中立軸比",
    source=sources.luo("(19) and (20)"),
    formula=[r"$k^2/2 + np'(k - \delta) = np(1 - k) \qquad \delta = d'/d$"],
    inputs={"p": (0.001, ranges.P[1]), "pc": variables.PC_RANGE, "delta": variables.DELTA_RANGE},
    fixed=ranges.DEFAULT_N,
    results={"k": doubly.neutral_axis},
    steps=[
        Linear(
            uniform("p"),
            uniform("pc"),
            lambda n, k, delta: (n * (k - 1), n * (k - delta), k**2 / 2),
        )
    ],
    borders=[Border("k", lambda delta: delta, "$k = d'/d$")],
    examples=[{"p": 0.015, "pc": 0.008, "delta": 0.1}],
    notes=[
        "$p = A_s/bd$, $p' = A'_s/bd$. The heavy line continues the scale of $p$. Past it "
        "$k < d'/d$: the top bars are in tension, and the plate still holds."
    ],
    sketch=_SECTION,
)

_concrete_factor = Plate(
    name="doubly-concrete-factor",
    title="Concrete factor with compression steel",
    title_zh="複筋梁之混凝土係數",
    source=sources.luo("(21), (22) and (25)"),
    formula=[
        r"$L_c = \dfrac{k}{2}\left(1 - \dfrac{k}{3}\right) + \dfrac{np'}{k}(k - \delta)(1 - \delta)"
        r" \qquad \delta = d'/d$"
    ],
    symbols=variables.SYMBOLS,
    inputs={
        "pc": variables.PC_RANGE,
        "k": (variables.DELTA_RANGE[1], 0.7),
        "delta": variables.DELTA_RANGE,
    },
    fixed=ranges.DEFAULT_N,
    results={"Lc": doubly.concrete_factor},
    steps=[
        Linear(
            uniform("Lc"),
            uniform("pc"),
            lambda n, k, delta: (
                -1,
                doubly.steel_factor(n, 1, k, delta),
                doubly.concrete_factor(n, 0, k, delta),
            ),
            # Upright, the curves of delta crowd at the least k, where Lc is small and steep.
            slanted=True,
        )
    ],
    ticks={"delta": [i / 100 for i in range(5, 21)]},
    examples=[{"pc": 0.008, "k": 0.43, "delta": 0.1}],
    notes=["$f_c = R/L_c$. Knowing $L_c$, work backwards to $p'$."],
    sketch=_SECTION,
)

_USUAL_K = (0.22, 0.54)
_USUAL_DELTA = (0.05, 0.16)
_USUAL_DELTA_TICKS = {"delta": [i / 100 for i in range(5, 17)]}

_usual_axis = replace(
    _neutral_axis,
    name="doubly-axis",
    title="Neutral axis and steel of a beam with top bars",
    title_zh="常用複筋梁之中立軸比與鋼筋比",
    symbols=variables.DELTA,
    inputs={"p": (0.004, 0.02), "pc": (0, 0.02), "delta": _USUAL_DELTA},
    conditions=[Condition(lambda p, pc: pc <= 1.25 * p, r"$p' \leq 1.25\,p$")],
    borders=[],
    examples=[{"p": 0.016, "pc": 0.006, "delta": 0.1}],
    notes=["$p = A_s/bd$, $p' = A'_s/bd$. Other beams: doubly-neutral-axis."],
)

_usual_factor = replace(
    _concrete_factor,
    name="doubly-factor",
    title="Concrete factor of a beam with top bars",
    title_zh="常用複筋梁之混凝土係數",
    symbols=variables.SYMBOLS | variables.DELTA,
    inputs={"pc": (0, 0.02), "k": _USUAL_K, "delta": _USUAL_DELTA},
    ticks=_USUAL_DELTA_TICKS,
    notes=[*_concrete_factor.notes, "Other beams: doubly-concrete-factor."],
)


def _reachable(n: Real, p: Real, k: Real, delta: Real) -> Array | bool:
    """Whether top bars in compression give this k, with room for an error in reading it."""
    least = doubly.neutral_axis(n, p, variables.PC_RANGE[1], delta)
    return (k <= 1.004 * beam.neutral_axis(n, p)) & (k >= 0.996 * least)


_lever_arm = Plate(
    name="doubly-lever-arm",
    title="Lever arm with compression steel",
    title_zh="複筋梁之力臂比",
    source=sources.luo("(23) and (24)"),
    formula=[
        r"$j = 1 - \delta - \dfrac{k^2}{2np(1-k)}\left(\dfrac{k}{3} - \delta\right)"
        r" \qquad \delta = d'/d \qquad f_s = R/(pj)$"
    ],
    inputs={"k": (0.1, 0.65), "p": (0.001, ranges.P[1]), "delta": variables.DELTA_RANGE},
    fixed=ranges.DEFAULT_N,
    results={"j": doubly.lever_arm},
    steps=[
        Linear(
            uniform("j"),
            uniform("delta"),
            lambda n, k, p: (
                1,
                1 - doubly.concrete_share(n, p, k),
                -doubly.lever_arm(n, p, k, 0),
            ),
            where=lambda n, p, k: _reachable(n, p, k, 0.035),
        )
    ],
    conditions=[Condition(_reachable, "top bars in compression, and the $k$ that they give")],
    notes=["$R = M/bd^2$ and $p = A_s/bd$."],
    examples=[{"k": 0.43, "p": 0.015, "delta": 0.1}],
    sketch=_SECTION,
)

_stresses_by_lever_arm = Plate(
    name="doubly-lever-stresses",
    title="Stresses from the lever arm",
    title_zh="由力臂比求應力",
    source=sources.luo("(17) and (23)"),
    formula=[r"$f_s = R/(pj) \qquad f_c = f_s k/[n(1 - k)]$"],
    inputs={"p": (0.003, 0.025), "j": (0.8, 0.95), "R": (2, 35), "k": (0.22, 0.56)},
    fixed=ranges.DEFAULT_N,
    results={"fs": lambda R, p, j: R / (p * j), "fc": beam.concrete_stress_from_steel},
    limits={"fs": (600, 2400), "fc": (12, 150)},
    steps=[
        Sum(log("j"), log("p"), equals=_STEEL_FACTOR),
        Sum(log("R"), -_STEEL_FACTOR, equals=log("fs")),
        Sum(log("fs"), -variables.LOG_STRESS_RATIO, equals=log("fc")),
    ],
    positions={"k": 0, "j": 0.12, "p": 0.29, "T1": 0.34, "fc": 0.48, "R": 0.61, "fs": 1},
    examples=[{"p": 0.008, "j": 0.897, "R": 10, "k": 0.32}],
    notes=["$R = M/bd^2$ and $p = A_s/bd$. It holds for any section whose $k$ and $j$ are known."],
    sketch=_SECTION,
)

_stresses = Plate(
    name="doubly-stresses",
    title="Stresses from the concrete factor",
    title_zh="由混凝土係數求應力",
    source=sources.luo("(17) and (21)"),
    formula=[r"$f_c = R/L_c \qquad f_s = nf_c(1 - k)/k$"],
    symbols=variables.SYMBOLS,
    inputs={"R": (0.5, 90), "Lc": (0.06, 0.75), "k": (0.15, 0.7)},
    fixed=ranges.DEFAULT_N,
    results={"fc": lambda R, Lc: R / Lc, "fs": beam.steel_stress_from_concrete},
    limits=variables.STRESS_LIMITS,
    steps=[
        Sum(log("R"), -log("Lc"), equals=log("fc")),
        Sum(log("fc"), variables.LOG_STRESS_RATIO, equals=log("fs")),
    ],
    examples=[{"R": 12.8, "Lc": 0.267, "k": 0.43}],
    notes=[
        "$R = M/bd^2$, and doubly-concrete-factor gives $L_c$. It serves for T-beams too. An "
        "allowable stress leads back to $R$."
    ],
    sketch=_SECTION,
)

_compression_stress = Plate(
    name="doubly-compression-stress",
    title="Stress in the compression steel",
    title_zh="抗壓鋼筋之應力",
    source=sources.luo("(17) and (18)"),
    formula=[r"$f'_s = nf_c(k - \delta)/k = nf_c(1 - \delta) - \delta f_s \qquad \delta = d'/d$"],
    inputs={**variables.STRESS_LIMITS, "fc": (9.5, 255), "delta": variables.DELTA_RANGE},
    fixed=ranges.DEFAULT_N,
    results={"fsc": doubly.compression_stress},
    steps=[
        Linear(uniform("fsc"), uniform("fs"), lambda n, fc, delta: (1, delta, n * fc * (delta - 1)))
    ],
    conditions=[
        Condition(
            lambda n, fc, fs, delta: beam.neutral_axis_from_stresses(n, fc, fs) >= 0.7 * delta,
            r"$k \geq 0.7\,d'/d$",
        )
    ],
    marks=[Mark("fsc", 0, "$k = d'/d$")],
    examples=[{"fc": 50, "fs": 1200, "delta": 0.1}],
    notes=["A negative stress is tension: the bars lie below the axis. It serves for T-beams too."],
    sketch=_SECTION,
)


def _short_cut(suffix: str, u: float, share: str, share_zh: str) -> Plate:
    def axis(n: Real, p: Real, delta: Real) -> Real:
        return doubly.neutral_axis(n, p, u * p, delta)

    def concrete(n: Real, p: Real, delta: Real) -> Real:
        return doubly.concrete_factor(n, u * p, axis(n, p, delta), delta)

    def tension(n: Real, p: Real, delta: Real) -> Real:
        return p * doubly.lever_arm(n, p, axis(n, p, delta), delta)

    return Plate(
        name=f"doubly-{suffix}",
        title=f"Stresses when the top steel is {share} the bottom",
        title_zh=f"抗壓鋼筋為抗拉鋼筋{share_zh}時之應力",
        source=sources.luo("(20) to (24)"),
        formula=[rf"$A'_s/A_s = {u:g} \qquad f_c = R/L_c \qquad f_s = R/(pj)$"],
        inputs={"R": (0.35, 90), "p": ranges.P, "delta": variables.DELTA_RANGE},
        fixed=ranges.DEFAULT_N,
        results={
            "fc": lambda n, R, p, delta: R / concrete(n, p, delta),
            "fs": lambda n, R, p, delta: R / tension(n, p, delta),
        },
        limits=variables.STRESS_LIMITS,
        steps=[
            Sum(log("R"), lambda n, delta, p: -np.log(concrete(n, p, delta)), equals=log("fc")),
            Sum(log("R"), lambda n, delta, p: -np.log(tension(n, p, delta)), equals=log("fs")),
        ],
        examples=[{"R": 6.4, "p": 0.005, "delta": 0.12}],
        notes=[
            "$R = M/bd^2$ and $p = A_s/bd$. Each stress has its own network: use the one next to "
            "$T_1$, then the one next to $T_2$."
        ],
        sketch=_SECTION,
    )


_balanced = Plate(
    name="doubly-balanced",
    title="Balanced steel for a given share of top steel",
    title_zh="複筋梁之平衡鋼筋比",
    source=sources.luo("(19)"),
    formula=[
        r"$p = \dfrac{k^2}{2n\,[1 - k - u(k - \delta)]} \qquad u = A'_s/A_s \qquad \delta = d'/d$"
    ],
    symbols=variables.SYMBOLS,
    inputs={"k": (0.2, 0.6), "delta": variables.DELTA_RANGE, "u": (0, 1)},
    fixed=ranges.DEFAULT_N,
    results={"p": doubly.balanced_ratio},
    limits={"p": (0.001, 0.05)},
    steps=[
        Linear(
            lambda p: 1 / p,
            uniform("delta"),
            lambda n, k, u: (k**2 / (2 * n), -u, k * (1 + u) - 1),
        )
    ],
    examples=[{"k": 0.385, "delta": 0.1, "u": 0.5}],
    notes=["$p = A_s/bd$. beam-stress-ratio gives $k$ from the allowable stresses."],
    sketch=_SECTION,
)

_depth = Plate(
    name="doubly-depth",
    title="Depth from the moment and the concrete factor",
    title_zh="複筋梁由力矩求有效高",
    source=sources.luo("(27) to (29)"),
    formula=[r"$d = C_3\sqrt{M/b} \qquad C_3 = 1/\sqrt{f_{ca}L_c}$"],
    symbols=variables.SYMBOLS,
    inputs={"M": ranges.M, "b": ranges.B, "fca": (20, 150), "Lc": (0.08, 0.8)},
    results={"d": lambda M, b, fca, Lc: np.sqrt(M / (b * fca * Lc))},
    limits={"d": ranges.D},
    steps=[
        Sum(0.5 * log("M"), -0.5 * log("b"), -0.5 * log("fca"), -0.5 * log("Lc"), equals=log("d"))
    ],
    examples=[{"M": 9.6 * units.TM, "b": 30, "fca": 50, "Lc": 0.22}],
    notes=[
        "Choose $A'_s/A_s$ and $d'/d$. doubly-balanced gives $p$, and so $p'$; "
        "doubly-concrete-factor then gives $L_c$."
    ],
    sketch=_SECTION,
)

_added_steel = Plate(
    name="doubly-added-steel",
    title="Added steel for a given depth",
    title_zh="已知有效高求增加之鋼筋比",
    source=sources.luo("(25) and (26)"),
    formula=[r"$p_2 = \dfrac{R_2}{f\,(1 - d'/d)} \qquad R_2 = R - R_1$"],
    symbols=variables.SYMBOLS,
    inputs={"R2": (0.1, 70), "delta": variables.DELTA_RANGE, "f": (100, 2500)},
    results={"p2": lambda R2, delta, f: R2 / (f * (1 - delta))},
    limits={"p2": (0.0002, 0.04)},
    steps=[Sum(log("R2"), lambda delta: -np.log(1 - delta), -log("f"), equals=log("p2"))],
    examples=[{"R2": 8, "delta": 0.12, "f": 520}],
    notes=[
        "$R = M/bd^2$; $R_1$ and $p_1$ are those of the balanced beam, rectangle or T, without "
        "top bars. With $f = f_{sa}$, $p = p_1 + p_2$. With $f = f'_s$, $p' = p_2$."
    ],
    sketch=_SECTION,
)

PLATES = (
    _usual_axis,
    _usual_factor,
    _axis_by_share,
    _lever_arm,
    _stresses_by_lever_arm,
    _compression_stress,
    _added_steel,
    _neutral_axis,
    _concrete_factor,
    _stresses,
    _short_cut("quarter", 0.25, "a quarter of", "四分之一"),
    _short_cut("half", 0.5, "half", "二分之一"),
    _short_cut("equal", 1.0, "equal to", "同量"),
    _balanced,
    _depth,
)
