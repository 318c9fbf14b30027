"""Equal steel on two faces, and steel on all four: they differ only in the spread g."""

from dataclasses import replace

import numpy as np

from formulas import eccentric

from ..platekit import (
    Beside,
    Border,
    Condition,
    Linear,
    Mark,
    Plate,
    Real,
    Sum,
    log,
    uniform,
    units,
)
from ..shared import ranges, sources
from . import sketches, variables

_G_RANGE = (0.03, 0.23)
_STEEL = "$p_t$ is all the steel over $bh$, and eccentric-spread gives $g$."
_MEAN = "$p_t$ is all the steel over $bh$. If $M$ = 0, $f_c = f_0$."
_BALANCE = r"$\dfrac{e}{h} = \dfrac{k^2(3 - 2k)/12 + np_t g}{k^2/2 + np_t(k - 1/2)}$"


def _thrust(n: Real, pt: Real, k: Real) -> Real:
    return k * eccentric.load_factor(n, pt, k)


def _concrete_couple(k: Real) -> Real:
    return k * eccentric.moment_factor(0, 0, 0, k)


_spread = Plate(
    name="eccentric-spread",
    title="Spread of symmetrical steel",
    title_zh="對稱鋼筋之分佈係數",
    source=sources.OUR_DERIVATION,
    formula=[r"$g = (1/2 - d'/h)^2 \qquad p_t \cdot g$"],
    symbols=variables.SYMBOLS,
    inputs={"g": _G_RANGE, "pt": variables.PT_RANGE},
    results={"dh": lambda g: 0.5 - np.sqrt(g), "pg": lambda pt, g: pt * g},
    steps=[Sum(log("g"), log("pt"), equals=log("pg")), Beside("g", eccentric.spread)],
    examples=[{"g": 0.16, "pt": 0.02}],
    notes=[
        "$p_t$ is all the steel over $bh$. With equal steel on two faces, read $g$ beside $d'/h$. "
        "With bars on four faces, take it from perimeter-spread."
    ],
    sketch=sketches.section(),
)

_kern = Plate(
    name="eccentric-kern",
    title="Kern: is the section cracked?",
    title_zh="核心距（斷面是否開裂）",
    source=sources.OUR_DERIVATION,
    formula=[r"$\dfrac{e_k}{h} = \dfrac{1/6 + 2np_t g}{1 + np_t}$"],
    symbols=variables.SYMBOLS,
    inputs={"g": _G_RANGE, "pt": variables.PT_RANGE},
    fixed=ranges.DEFAULT_N,
    results={"kern": lambda n, pt, g: 2 * eccentric.gyration(n, pt, g)},
    steps=[Linear(uniform("g"), uniform("kern"), lambda n, pt: (2 * n * pt, -1 - n * pt, 1 / 6))],
    examples=[{"g": 0.16, "pt": 0.02}],
    notes=[
        _STEEL,
        "Up to $e = e_k$ all the section is compressed. Beyond it, the section cracks.",
    ],
    sketch=sketches.section(1),
)

_mean_stress = Plate(
    name="eccentric-mean-stress",
    title="Mean stress of an uncracked section",
    title_zh="未開裂斷面之平均應力",
    source=sources.OUR_DERIVATION,
    formula=[r"$f_0 = \dfrac{N}{bh(1 + np_t)}$"],
    symbols=variables.SYMBOLS,
    inputs={
        "N": (60 * units.TONNE, variables.N_LOAD_RANGE[1]),
        "b": ranges.B,
        "h": (15, 150),
        "pt": variables.PT_RANGE,
    },
    fixed=ranges.DEFAULT_N,
    results={"f0": lambda N, b, h, n, pt: N / (b * h * (1 + n * pt))},
    limits={"f0": (5, 150)},
    steps=[Sum(log("N"), -log("b"), -log("h"), lambda n, pt: -np.log1p(n * pt), equals=log("f0"))],
    examples=[{"N": 300 * units.TONNE, "b": 60, "h": 80, "pt": 0.02}],
    notes=[_MEAN, "For a smaller $N$ use eccentric-mean-stress-light."],
    sketch=sketches.section(1.6),
)

_mean_stress_light = replace(
    _mean_stress,
    name="eccentric-mean-stress-light",
    title="Mean stress of an uncracked section, light loads",
    title_zh="未開裂斷面之平均應力（輕載）",
    inputs={
        "N": (variables.N_LOAD_RANGE[0], 60 * units.TONNE),
        "b": ranges.B,
        "h": ranges.D,
        "pt": variables.PT_RANGE,
    },
    examples=[{"N": 40 * units.TONNE, "b": 25, "h": 35, "pt": 0.015}],
    notes=[_MEAN, "For a larger $N$ use eccentric-mean-stress."],
)

_uncracked = Plate(
    name="eccentric-uncracked",
    title="Uncracked section with symmetrical steel",
    title_zh="對稱配筋之未開裂斷面",
    source=sources.OUR_DERIVATION,
    formula=[r"$k = \dfrac{1}{2} + \dfrac{e_k}{2e} \qquad f_c = f_0\,(1 + e/e_k)$"],
    symbols=variables.SYMBOLS,
    inputs={"kern": (0.1, 0.35), "eh": (0.005, 0.35), "f0": (5, 150)},
    results={
        "k": lambda kern, eh: (1 + kern / eh) / 2,
        "fc": lambda f0, k: f0 / (1 - 0.5 / k),
    },
    limits={"k": (0.9, 20), "fc": variables.STRESS_LIMITS},
    conditions=[
        Condition(lambda k: k >= 1, r"$k \geq 1$", "Below that it cracks: use eccentric-axis.")
    ],
    steps=[
        Sum(log("kern"), -log("eh"), equals=lambda k: np.log(2 * k - 1)),
        Sum(log("f0"), lambda k: -np.log1p(-0.5 / k), equals=log("fc")),
    ],
    marks=[Mark("k", 1, "cracks")],
    examples=[{"kern": 0.2, "eh": 0.08, "f0": 38}],
    notes=[
        "eccentric-kern gives $e_k$, and eccentric-mean-stress $f_0$. The stress would fall to "
        "zero at the depth $kh$."
    ],
    sketch=sketches.section(1.6),
)

_axis = Plate(
    name="eccentric-axis",
    title="Neutral axis with symmetrical steel",
    title_zh="對稱配筋之中立軸比",
    source=sources.OUR_DERIVATION,
    formula=[_BALANCE],
    symbols=variables.SYMBOLS,
    inputs={"eh": (0.1, 0.6), "g": _G_RANGE, "pt": variables.PT_RANGE},
    fixed=ranges.DEFAULT_N,
    results={"k": lambda n, pt, g, eh: eccentric.neutral_axis(n, pt, g, eh)},
    limits={"k": (0.1, 1.2)},
    steps=[
        Linear(
            uniform("eh"),
            uniform("g"),
            lambda n, k, pt: (_thrust(n, pt, k), -n * pt, -_concrete_couple(k)),
            where=lambda n, k, pt: _thrust(n, pt, k) >= _concrete_couple(k) + 0.02 * n * pt,
        )
    ],
    borders=[Border("k", lambda pt: 1 + 0 * pt, "$k$ = 1: the crack closes")],
    examples=[{"eh": 0.4, "g": 0.16, "pt": 0.02}],
    notes=[
        _STEEL,
        "For a larger $e/h$ use eccentric-axis-far.",
    ],
    sketch=sketches.section(),
)

_axis_far = replace(
    _axis,
    name="eccentric-axis-far",
    title="Neutral axis with symmetrical steel, large eccentricity",
    title_zh="對稱配筋之中立軸比（大偏心）",
    inputs={"g": _G_RANGE, "pt": (0.008, 0.02), "he": (0, 1.7)},
    results={"k": lambda n, pt, g, he: eccentric.neutral_axis(n, pt, g, he=he)},
    limits={},
    steps=[
        Linear(
            uniform("g"),
            lambda pt: 1 / pt,
            lambda n, k, he: (he, (he * _concrete_couple(k) - _thrust(n, 0, k)) / n, 0.5 - k),
        )
    ],
    borders=[],
    examples=[{"g": 0.16, "pt": 0.015, "he": 0.8}],
    notes=[
        "$p_t$ is all the steel over $bh$.",
        "For $N = 0$, $h/e = 0$: read $k$ where its curves meet the scale of $p_t$.",
    ],
    sketch=sketches.section(0.42),
)

_axis_far_light = replace(
    _axis_far,
    name="eccentric-axis-far-light",
    title="Neutral axis with light symmetrical steel, large eccentricity",
    title_zh="對稱少量配筋之中立軸比（大偏心）",
    inputs={**_axis_far.inputs, "pt": (variables.PT_RANGE[0], 0.008)},
    examples=[{"g": 0.16, "pt": 0.006, "he": 0.8}],
)

_axis_far_heavy = replace(
    _axis_far,
    name="eccentric-axis-far-heavy",
    title="Neutral axis with heavy symmetrical steel, large eccentricity",
    title_zh="對稱多量配筋之中立軸比（大偏心）",
    inputs={**_axis_far.inputs, "pt": (0.02, variables.PT_RANGE[1])},
    examples=[{"g": 0.16, "pt": 0.03, "he": 0.8}],
)

_concrete_factor = Plate(
    name="eccentric-concrete-factor",
    title="Concrete factor with symmetrical steel, cracked",
    title_zh="對稱配筋開裂斷面之混凝土係數",
    source=sources.OUR_DERIVATION,
    formula=[r"$f_c = M/(L_c bh^2) \qquad L_c = k(3 - 2k)/12 + np_t g/k$"],
    symbols=variables.SYMBOLS,
    inputs={"k": (0.09, 1), "pg": (0.00005, 0.02)},
    fixed=ranges.DEFAULT_N,
    results={"Lc": lambda n, pg, k: eccentric.moment_factor(n, pg, 1, k)},
    limits={"Lc": (0.02, 1)},
    steps=[Sum(lambda k, pg, n: np.log(eccentric.moment_factor(n, pg, 1, k)), equals=log("Lc"))],
    examples=[{"k": 0.67, "pg": 0.0032}],
    notes=[_STEEL, "Then $f_c = R/L_c$, with $R = M/bh^2$."],
    sketch=sketches.section(sides=True),
)

_bar_stress = Plate(
    name="eccentric-bar-stress",
    title="Stress in any bar",
    title_zh="鋼筋應力",
    source=sources.OUR_DERIVATION,
    formula=[r"$f = nf_c\,t/k$"],
    symbols=variables.SYMBOLS,
    inputs={"fc": ranges.FC, "k": (0.1, 3), "t": (0.06, 3)},
    fixed=ranges.DEFAULT_N,
    results={"f": lambda n, fc, k, t: eccentric.bar_stress(n, fc, k, t)},
    limits={"f": (50, 3000)},
    steps=[Sum(log("fc"), -log("k"), log("t"), lambda n: np.log(n), equals=log("f"))],
    examples=[{"fc": 52, "k": 0.67, "t": 0.23}],
    notes=[
        "$t$ is a share of the depth, as $k$ is. For the bars far from the load, "
        "$t = 1 - d'/h - k$; if that is negative they are compressed: drop the sign. "
        "For the near bars, $t = k - d'/h$. It holds for any shape, cracked or not."
    ],
    sketch=sketches.section(),
)

PLATES = (_spread, _kern, _axis, _axis_far, _axis_far_light, _axis_far_heavy, _concrete_factor)
SPARE_PLATES = (_mean_stress, _mean_stress_light, _uncracked, _bar_stress)
