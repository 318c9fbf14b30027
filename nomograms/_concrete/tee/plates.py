"""The plates that check or design a T-beam with its web counted."""

from dataclasses import replace

import numpy as np

from formulas import beam, steel, tee

from ..beam.variables import LOG_STRESS_RATIO
from ..platekit import Condition, Determinant, Linear, Plate, Real, Sum, log, uniform, units
from ..shared import ranges, sources
from . import sketches, step_plates, variables

_SECTION = sketches.section()
_AS_RANGE = (1.5, 150.0)
_RATIOS = r"\qquad \beta = b_w/b \qquad \tau = t/d"


def _depth_of_axis(n: Real, p: Real, tau: Real, beta: Real) -> Real:
    return tee.neutral_axis(n, p, tau, beta)


_steel_ratio = Plate(
    name="tee-steel-ratio",
    title="Steel ratio of a T-beam",
    title_zh="丁字梁之鋼筋比",
    source=sources.OUR_DERIVATION,
    formula=["$p = A_s/(bd)$"],
    symbols=variables.SYMBOLS,
    inputs={"b": (50, 200), "d": (30, 90), "As": _AS_RANGE},
    results={"p": steel.ratio},
    limits={"p": variables.FLANGE_P_RANGE},
    steps=[Sum(-log("b"), -log("d"), log("As"), equals=log("p"))],
    examples=[{"b": 120, "d": 60, "As": 36}],
    notes=["$b$ is the width of the flange. Other sizes: steel-ratio."],
    sketch=_SECTION,
)

_axis = Plate(
    name="tee-axis",
    title="Neutral axis of a T-beam",
    title_zh="丁字梁之中立軸比",
    source=sources.OUR_DERIVATION,
    formula=[rf"$\beta k^2/2 + (1 - \beta)\,\tau\,(k - \tau/2) = np\,(1 - k) {_RATIOS}$"],
    symbols=variables.SYMBOLS,
    inputs={
        "beta": variables.BETA_RANGE,
        "p": variables.FLANGE_P_RANGE,
        "tau": variables.TAU_RANGE,
    },
    fixed=ranges.DEFAULT_N,
    results={"k": _depth_of_axis},
    # Only a small n goes lower, where the field is too narrow to hold its curves.
    limits={"k": (0.15, 0.9)},
    steps=[
        Linear(
            uniform("beta"),
            uniform("p"),
            lambda n, k, tau: ((k - tau) ** 2 / 2, n * (k - 1), tau * (k - tau / 2)),
            # The field folds over at k = t/d, on the scale of p, where the web no longer matters.
            where=lambda k, tau: k >= 1.1 * tau,
            slanted=True,
        )
    ],
    conditions=[
        Condition(
            lambda n, p, tau, beta: _depth_of_axis(n, p, tau, beta) >= 1.2 * tau,
            r"an axis well below the flange, $k \geq 1.2\,t/d$",
            "Otherwise, or if the line misses the curve of $t/d$, use tee-neutral-axis.",
        )
    ],
    ticks={"tau": [tau / 100 for tau in (8, 10, 12, 14, 16, 18, 20, 25, 30, 35, 40)]},
    examples=[{"beta": 0.3, "p": 0.005, "tau": 0.15}],
    notes=[
        "$p = A_s/bd$. To ignore the web, take $b_w/b = 0$. tee-steel-ratio gives $p$; "
        "then go on to tee-arm and tee-stresses, or to design, tee-steel-stress."
    ],
    sketch=_SECTION,
)


def _flange_point(k: Real, tau: Real) -> tuple[Real, Real]:
    """The bare flange's lever arm, as far from the scale as its compression is small."""
    return k**2 / (tau * (2 * k - tau)), 1 - tau * (3 * k - 2 * tau) / (6 * k - 3 * tau)


_arm = Plate(
    name="tee-arm",
    title="Lever arm of a T-beam",
    title_zh="丁字梁之力臂比",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$j = 1 - \dfrac{\beta k^3 + (1 - \beta)\,\tau^2(3k - 2\tau)}"
        rf"{{3\beta k^2 + 3(1 - \beta)\,\tau\,(2k - \tau)}} {_RATIOS}$"
    ],
    symbols=variables.SYMBOLS,
    inputs={"k": (0.15, 0.6), "tau": (0.1, 0.3), "beta": (0.15, 0.6)},
    results={"j": lambda k, tau, beta: tee.lever_arm(k, tau, beta)},
    # A T is β of a rectangle and 1 − β of a bare flange, so j is a weighted mean of their arms.
    steps=[
        Determinant(
            _flange_point, lambda j: (0, j), lambda k, beta: (1 - 1 / beta, beam.lever_arm(k))
        )
    ],
    conditions=[Condition(lambda k, tau: k >= 1.15 * tau, r"$k \geq 1.15\,t/d$")],
    ticks={"k": [0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6], "tau": [0.1, 0.15, 0.2, 0.25, 0.3]},
    examples=[{"k": 0.36, "tau": 0.15, "beta": 0.3}],
    notes=["Take the same $k$ in both fields. Other sections: tee-lever-arm-web."],
    sketch=_SECTION,
)

_stresses = Plate(
    name="tee-stresses",
    title="Stresses in a T-beam",
    title_zh="丁字梁之應力",
    source=sources.luo("(3) and (8)"),
    formula=[r"$f_s = \dfrac{M/d}{A_s\,j} \qquad f_c = \dfrac{f_s\,k}{n\,(1 - k)}$"],
    symbols=variables.SYMBOLS,
    inputs={
        "V": (2 * units.TONNE, 200 * units.TONNE),
        "As": _AS_RANGE,
        "j": (0.84, 0.97),
        "k": (0.16, 0.58),
    },
    fixed=ranges.DEFAULT_N,
    results={"fs": lambda V, As, j: V / (As * j), "fc": beam.concrete_stress_from_steel},
    limits={"fs": (600, 2400), "fc": (9, 130)},
    steps=[
        Sum(log("V"), -log("As"), -log("j"), equals=log("fs")),
        Sum(log("fs"), -LOG_STRESS_RATIO, equals=log("fc")),
    ],
    examples=[{"V": 40 * units.TONNE, "As": 36, "j": 0.93, "k": 0.36}],
    notes=["To design, work backwards from $f_s$ to $A_s$."],
    sketch=_SECTION,
)

_USUAL_BETA = (0.0, 0.5)
_USUAL_P = (0.002, 0.012)
_USUAL_TAU = (0.1, 0.3)
_USUAL_TAU_TICKS = {"tau": [tau / 100 for tau in (*range(10, 20), *range(20, 31, 2))]}

_usual_axis = Plate(
    name="tee-usual-axis",
    title="Neutral axis of an ordinary T-beam",
    title_zh="常用丁字梁之中立軸比",
    source=sources.OUR_DERIVATION,
    formula=_axis.formula,
    symbols=variables.LETTERS,
    inputs={"beta": _USUAL_BETA, "p": _USUAL_P, "tau": _USUAL_TAU},
    fixed=ranges.DEFAULT_N,
    results={"k": _depth_of_axis},
    limits={"k": (0.13, 0.56)},
    steps=[
        Linear(
            uniform("beta"),
            uniform("p"),
            lambda n, k, tau: ((k - tau) ** 2 / 2, n * (k - 1), tau * (k - tau / 2)),
            where=lambda k, tau: k >= 1.05 * tau,
            slanted=True,
        )
    ],
    conditions=[
        Condition(
            lambda n, p, tau: beam.neutral_axis(n, p) >= 1.1 * tau,
            r"an axis below the flange, $k \geq 1.1\,\tau$",
            r"If the line misses the curve of $\tau$, take $k$ as for a rectangle of width $b$.",
        )
    ],
    ticks=_USUAL_TAU_TICKS,
    examples=[{"beta": 0.3, "p": 0.007, "tau": 0.16}],
    notes=["$p = A_s/bd$. Other T-beams: tee-axis."],
    sketch=_SECTION,
)

_usual_arm = replace(
    step_plates.LEVER_ARM_WITH_WEB,
    name="tee-usual-arm",
    title="Lever arm of an ordinary T-beam",
    title_zh="常用丁字梁之力臂比",
    formula=[
        r"$j = 1 - \dfrac{k}{3} \cdot \dfrac{1 - (1 - \beta)(1 - \rho)^2(1 + 2\rho)}"
        r"{1 - (1 - \beta)(1 - \rho)^2} \qquad \rho = \tau/k \qquad \beta = b_w/b$"
    ],
    symbols=variables.LETTERS,
    inputs={"rho": (0.25, variables.RHO_MOST), "beta": (0.15, 0.5), "k": (0.15, 0.56)},
    steps=[
        Sum(
            lambda beta, rho: np.log(1 - tee.lever_arm(1, rho, beta)),
            log("k"),
            equals=lambda j: np.log(1 - j),
        )
    ],
    positions={"T1": 0.52, "j": 0.83, "k": 1},
    examples=[{"rho": 0.4, "beta": 0.3, "k": 0.4}],
    notes=[r"For a larger $\rho$, $j = 1 - k/3$. Other T-beams: tee-lever-arm-web."],
)

_factor = Plate(
    name="tee-factor",
    title="Concrete factor of an ordinary T-beam",
    title_zh="常用丁字梁之混凝土係數",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$L_c = \dfrac{k\,(3 - k)}{6} - \dfrac{(1 - \beta)(k - \tau)^2(3 - k - 2\tau)}{6k}"
        rf" {_RATIOS}$"
    ],
    symbols=variables.LETTERS,
    inputs={"k": (0.2, 0.56), "tau": _USUAL_TAU, "beta": _USUAL_BETA},
    results={"Lc": lambda k, tau, beta: tee.concrete_factor(k, tau, beta)},
    steps=[
        Linear(
            uniform("Lc"),
            uniform("beta"),
            lambda k, tau: (
                -1,
                tee.concrete_factor(k, k) - tee.concrete_factor(k, tau),
                tee.concrete_factor(k, tau),
            ),
        )
    ],
    conditions=[
        Condition(
            lambda k, tau: k >= 1.15 * tau, r"$k \geq 1.15\,\tau$", "Otherwise work the formula."
        )
    ],
    ticks=_USUAL_TAU_TICKS,
    examples=[{"k": 0.4, "tau": 0.16, "beta": 0.3}],
    notes=["$f_c = R/L_c$."],
    sketch=_SECTION,
)

PLATES = (
    *(_usual_axis, _usual_arm, _factor),
    *(_steel_ratio, _axis, _arm, _stresses, *step_plates.PLATES),
)
