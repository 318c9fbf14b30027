"""Steel on one face, or unequal steel on two."""

from dataclasses import replace

import numpy as np

from formulas import eccentric

from ..platekit import Beside, Condition, Linear, Mark, Plate, Sum, log, uniform
from ..shared import ranges, sources
from . import sketches, variables

_one_sided = Plate(
    name="eccentric-one-sided",
    title="Neutral axis with steel on one face",
    title_zh="單面配筋之中立軸比",
    source=sources.OUR_DERIVATION,
    formula=[r"$\dfrac{d}{e_s} = \dfrac{k^2 - 2np(1 - k)}{k^2(1 - k/3)}$"],
    symbols=variables.SYMBOLS,
    inputs={"p": (0.002, 0.05), "de": (0, 1.5)},
    fixed=ranges.DEFAULT_N,
    results={"k": lambda n, p, de: eccentric.cracked_neutral_axis(n * p, 0, de)},
    steps=[
        Linear(
            uniform("p"),
            uniform("de"),
            lambda n, k: (n * (k - 1), -(k**2) / 2 * (1 - k / 3), k**2 / 2),
        )
    ],
    marks=[Mark("de", 0, "$N$ = 0")],
    examples=[{"p": 0.01, "de": 0.7}],
    notes=[
        "Here $p = A_s/bd$, and $k$ is a share of $d$; $e_s = M/N + h/2 - d'$, with $h = d + d'$. "
        "Then $f_c = 2Ne_s/(kjbd^2)$, with $j = 1 - k/3$. "
        "Past $k$ = 1 the steel is compressed: use eccentric-centroid."
    ],
    sketch=sketches.section(0.5, near_bars=0, from_steel=True),
)

_centroid = Plate(
    name="eccentric-centroid",
    title="Uncracked section with unequal steel",
    title_zh="不對稱配筋未開裂斷面之形心",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$y_0 = \dfrac{n(p' - p)(1/2 - d'/h)}{1 + np_t} \qquad "
        r"s = \dfrac{|e/h - y_0|}{e_k/2h - y_0^2}$",
        r"$f_c = f_0(1 + sy) \qquad k = y + 1/s$",
    ],
    symbols=variables.SYMBOLS,
    inputs={"excess": (0.0005, 0.04), "dh": variables.DH_RANGE, "pt": variables.PT_RANGE},
    fixed=ranges.DEFAULT_N,
    results={"y0": eccentric.centroid},
    steps=[
        Sum(
            log("excess"),
            lambda dh: np.log(0.5 - dh),
            lambda n, pt: np.log(n / (1 + n * pt)),
            equals=log("y0"),
        )
    ],
    examples=[{"excess": 0.015, "dh": 0.12, "pt": 0.025}],
    notes=[
        "$p = A_s/bh$, $p' = A'_s/bh$, $p_t = p + p'$; $y_0$ is negative if $p > p'$. "
        "eccentric-kern gives $e_k$, as if the steel were equal, and "
        "eccentric-mean-stress $f_0$. If $e/h > y_0$, $y = 1/2 - y_0$. If not, the face of $A_s$ "
        "is the more compressed, and $y = 1/2 + y_0$. If $k < 1$ the section is cracked."
    ],
    sketch=sketches.section(1.6, near_bars=2),
)

_unequal = Plate(
    name="eccentric-unequal",
    title="Neutral axis with unequal steel, load outside the section",
    title_zh="不對稱配筋之中立軸比（荷重在斷面外）",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$k^2\,[1 - \lambda(1 - k/3)]/2 + q_2 k = q_1(1 - k) \qquad \lambda = h/(e + h/2)$",
        r"$w = np(1 - \lambda\delta) \qquad w' = np'(1 - \lambda + \lambda\delta) \qquad "
        r"q_1 = w - \delta(w - w') \qquad q_2 = w' + \delta(w - w')$",
    ],
    symbols=variables.SYMBOLS,
    inputs={"far": (0.1, 0.8), "nearness": (0, 1), "near": (0, 0.8)},
    results={"k": eccentric.cracked_neutral_axis},
    limits={"k": (0.07, 1)},
    steps=[
        Linear(
            uniform("far"),
            uniform("nearness"),
            lambda k, near: (k - 1, -(k**2) / 2 * (1 - k / 3), k**2 / 2 + near * k),
        )
    ],
    marks=[Mark("nearness", 0, "$N$ = 0")],
    examples=[{"far": 0.15, "nearness": 0.7, "near": 0.05}],
    notes=[r"$p = A_s/bh$, $p' = A'_s/bh$, $\delta = d'/h$. eccentric-inertia gives $f_c$."],
    sketch=sketches.section(near_bars=2),
)

_unequal_light = replace(
    _unequal,
    name="eccentric-unequal-light",
    title="Neutral axis with light unequal steel, load outside the section",
    title_zh="不對稱少量配筋之中立軸比（荷重在斷面外）",
    inputs={"far": (0.007, 0.1), "nearness": (0, 1), "near": (0, 0.8)},
    examples=[{"far": 0.04, "nearness": 0.7, "near": 0.02}],
)

_unequal_near = replace(
    _unequal,
    name="eccentric-unequal-near",
    title="Neutral axis with unequal steel, load inside the section",
    title_zh="不對稱配筋之中立軸比（荷重在斷面內）",
    inputs={"far": (0, 0.75), "nearness": (1, 2), "near": (-0.12, 0.26)},
    limits={"k": (0.2, 1)},
    marks=[],
    conditions=[
        # Beyond this a line can cross a curve twice. Real sections with k on the scale meet it.
        Condition(
            lambda far, near: near <= 4 * far,
            r"$q_2 \leq 4q_1$",
            "Otherwise $k$ is under 0.2, or no section has such values: check $q_1$ and $q_2$.",
        ),
        # This is k ≥ 0.2. A line meets that end so flatly that a miss would pass for a crossing.
        Condition(
            lambda far, near, nearness: near <= 4 * far + (14 * nearness - 15) / 150,
            r"$q_2 \leq 4q_1 + (14\lambda - 15)/150$",
            "Otherwise $k$ is under 0.2.",
        ),
    ],
    examples=[{"far": 0.14, "nearness": 1.25, "near": 0.01}],
    notes=[
        *_unequal.notes,
        r"At $k$ = 1, on the scale of $\lambda$, the crack closes: beyond, use eccentric-centroid.",
    ],
    sketch=sketches.section(0.7, near_bars=2, load=-1.0),
)

_inertia = Plate(
    name="eccentric-inertia",
    title="Concrete stress with unequal steel, cracked",
    title_zh="不對稱配筋開裂斷面之混凝土應力",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$f_c = \dfrac{M + Nh(k - 1/2)}{bh^2} \cdot \dfrac{k}{I} \qquad "
        r"I = k^3/3 + np(1 - \delta - k)^2 + np'(k - \delta)^2$"
    ],
    symbols=variables.SYMBOLS,
    inputs={"t": (0.1, 1), "q": (0.01, 0.8)},
    results={"Ic": lambda t: t**3 / 3, "Is": lambda q, t: q * t**2},
    steps=[Sum(2 * log("t"), log("q"), equals=log("Is")), Beside("t", lambda Ic: np.cbrt(3 * Ic))],
    examples=[{"t": 0.4, "q": 0.15}],
    notes=[
        r"Add three readings to make $I$: $t^3/3$ at $t = k$; $qt^2$ for $q = np$ at "
        r"$t = 1 - \delta - k$; and for $q = np'$ at $t = k - \delta$, whatever their signs. "
        r"$p = A_s/bh$, $p' = A'_s/bh$, $\delta = d'/h$. eccentric-unequal gives $k$."
    ],
    sketch=sketches.section(near_bars=2),
)

PLATES = (_one_sided, _centroid, _unequal, _unequal_light, _unequal_near, _inertia)
