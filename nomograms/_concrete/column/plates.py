"""Columns under axial load: tied, spiral and long."""

from dataclasses import replace
from math import log as ln
from math import pi, sqrt

import numpy as np

from formulas import column

from ..platekit import Beside, Condition, Plate, Real, Sum, Symbol, log, units
from ..shared import block_sketches, ranges, sources
from .sketches import long_column

SYMBOLS = {
    "As": Symbol("A_s", "area of all the bars", "全部縱筋截面積", units.AREA),
    "Ac": Symbol("A_c", "area of concrete", "混凝土截面積", units.AREA),
    "D": Symbol("D", "diameter", "直徑", units.LENGTH),
    "Dc": Symbol("D_c", "core diameter", "核心直徑", units.LENGTH),
    "P": Symbol("P", "safe load", "安全荷重", units.FORCE),
    "P0": Symbol("P_0", "safe load if short", "短柱之安全荷重", units.FORCE),
    "ps": Symbol("p_s", "spiral ratio", "螺旋筋比", units.PERCENT),
    "phi": Symbol(r"\phi", "wire diameter", "螺旋筋直徑", units.BAR_SIZE),
    "s": Symbol("s", "pitch", "螺距", units.LENGTH),
    "m": Symbol("m", "worth of spiral steel", "螺旋筋效率係數", units.NUMBER),
    "L": Symbol("L", "free length", "柱長", units.SPAN),
    "i": Symbol("i", "radius of gyration", "迴轉半徑", units.LENGTH),
    "slenderness": Symbol("L/i", "slenderness", "細長比", units.NUMBER),
    "factor": Symbol(r"\psi", "long-column factor", "長柱折減係數"),
    "c0": Symbol("c_0", "long-column constant", "長柱常數", units.NUMBER),
    "c1": Symbol("c_1", "long-column slope", "長柱斜率", units.NUMBER),
}
LONG_DEFAULTS = {"c0": column.LONG_INTERCEPT, "c1": column.LONG_SLOPE}

_LOADS = (5 * units.TONNE, 1000 * units.TONNE)
_AREAS = (150.0, 75000.0)
_SIDES = (12.0, ranges.B[1])
_CORES = (20.0, 300.0)
_RATIOS = (0.002, 0.06)
_SPIRAL_RATIOS = (0.002, 0.04)
_TIED = block_sketches.tied_column()
_SPIRAL = block_sketches.spiral_column()
_LONG_SOURCE = "Working stress; an American rule, as our copy of Luo (1949) lacks this part"
_IN_PROPORTION = "$P_0$ and $f_{ca}$ may be doubled or halved together."
_SHORTER = r"Otherwise take $\psi = 1$."
_LONG_RULE = r"\psi = c_0 - c_1\,L/i \leq 1"


_area = Plate(
    name="column-area",
    title="Area of a rectangular or round column",
    title_zh="柱之截面積",
    source="Geometry for the plates of columns",
    formula=[r"$A_c = bh = \pi D^2/4$"],
    symbols=SYMBOLS,
    inputs={"b": _SIDES, "h": _SIDES},
    results={"Ac": lambda b, h: b * h, "D": lambda Ac: np.sqrt(4 * Ac / pi)},
    steps=[Sum(log("b"), log("h"), equals=log("Ac")), Beside("Ac", lambda D: pi * D**2 / 4)],
    examples=[{"b": 35, "h": 45}],
    notes=["$D$ is the diameter of a circle of the same area: a round column, or a spiral's core."],
    sketch=_TIED,
)

_steel = Plate(
    name="column-steel",
    title="Steel ratio of a column",
    title_zh="柱之鋼筋比",
    source="Geometry for the plates of columns",
    formula=[r"$p = A_s/A_c \qquad A_c = \pi D^2/4$"],
    symbols=SYMBOLS,
    inputs={"Ac": _AREAS, "p": _RATIOS},
    results={"As": lambda Ac, p: p * Ac, "D": _area.results["D"]},
    limits={"As": (0.5, 2000)},
    steps=[Sum(log("Ac"), log("p"), equals=log("As")), _area.steps[1]],
    examples=[{"Ac": 1600, "p": 0.012}],
    notes=["$A_c$ is the whole section of a tied column, and the core of a spiral one."],
    sketch=_TIED,
)

_tied = Plate(
    name="column-tied",
    title="Safe load on a short tied column",
    title_zh="帶箍鋼筋柱之安全荷重",
    source=sources.OUR_DERIVATION,
    formula=[r"$P_0 = f_{ca}(A_c + nA_s) = f_{ca}A_c(1 + np)$"],
    symbols={**SYMBOLS, "side": Symbol("b", "side if square", "方柱邊長", units.LENGTH)},
    inputs={"Ac": (50, 4000), "fca": ranges.FC, "p": (0, _RATIOS[1])},
    fixed=ranges.DEFAULT_N,
    results={"P0": column.tied_load, "side": lambda Ac: np.sqrt(Ac)},
    limits={"P0": (_LOADS[0], 400 * units.TONNE)},
    steps=[
        Sum(log("Ac"), log("fca"), lambda p, n: np.log(1 + n * p), equals=log("P0")),
        Beside("Ac", lambda side: side**2),
    ],
    examples=[{"Ac": 1600, "fca": 45, "p": 0.012}],
    notes=[
        "$A_c$ is the whole section, of any shape, and $p = A_s/A_c$. Work backwards for the size "
        "or the steel.",
        _IN_PROPORTION,
    ],
    sketch=_TIED,
)

_tied_large = replace(
    _tied,
    name="column-tied-large",
    title="Safe load on a large tied column",
    title_zh="大帶箍鋼筋柱之安全荷重",
    inputs={**_tied.inputs, "Ac": (2000, _AREAS[1])},
    limits={"P0": (40 * units.TONNE, 2000 * units.TONNE)},
    examples=[{"Ac": 14400, "fca": 45, "p": 0.012}],
)

_load = replace(
    _tied,
    name="column-load",
    title="Safe load on an ordinary tied column",
    title_zh="常用帶箍鋼筋柱之安全荷重",
    inputs={"Ac": (400, 5000), "fca": (30, 100), "p": (0, 0.04)},
    limits={"P0": (15 * units.TONNE, 600 * units.TONNE)},
    examples=[{"Ac": 1750, "fca": 60, "p": 0.011}],
)

_spiral = Plate(
    name="column-spiral",
    title="Safe load on a short spiral column",
    title_zh="螺旋筋柱之安全荷重",
    source=sources.OUR_DERIVATION,
    formula=[r"$P_0 = f_{ca}\,\dfrac{\pi D_c^2}{4}\,(1 + np + m\,n\,p_s)$"],
    symbols=SYMBOLS,
    inputs={
        "Dc": (10, 80),
        "fca": ranges.FC,
        "p": (0, _RATIOS[1]),
        "ps": (0, _SPIRAL_RATIOS[1]),
    },
    fixed={**ranges.DEFAULT_N, "m": column.SPIRAL_WORTH},
    rebuilds={"m": (1, 3)},
    results={"P0": lambda fca, Dc, n, p, ps, m: column.spiral_load(fca, Dc, n, p, ps, m)},
    limits={"P0": _LOADS},
    steps=[
        Sum(
            2 * log("Dc"),
            log("fca"),
            lambda p, ps, n, m: np.log(1 + n * (p + m * ps)),
            ln(pi / 4),
            equals=log("P0"),
        )
    ],
    examples=[{"Dc": 30, "fca": 45, "p": 0.02, "ps": 0.01}],
    notes=[
        "Only the core counts, and both ratios are shares of it. $m$ weighs spiral steel "
        "against upright bars, as in the Soviet code of 1949.",
        _IN_PROPORTION,
    ],
    sketch=_SPIRAL,
)

_spiral_large = replace(
    _spiral,
    name="column-spiral-large",
    title="Safe load on a large spiral column",
    title_zh="大螺旋筋柱之安全荷重",
    inputs={**_spiral.inputs, "Dc": (70, _CORES[1])},
    limits={"P0": (40 * units.TONNE, 4000 * units.TONNE)},
    examples=[{"Dc": 95, "fca": 60, "p": 0.02, "ps": 0.01}],
)

_pitch = Plate(
    name="column-pitch",
    title="Pitch of a spiral",
    title_zh="螺旋筋之螺距",
    source="Geometry for the plates of columns",
    formula=[r"$p_s = \dfrac{\pi\phi^2}{D_c\,s}$"],
    symbols=SYMBOLS,
    inputs={"Dc": _CORES, "phi": (5 * units.MM, 25 * units.MM), "ps": _SPIRAL_RATIOS},
    results={"s": column.spiral_pitch},
    limits={"s": (2, 15)},
    steps=[Sum(2 * log("phi"), -log("Dc"), -log("ps"), ln(pi), equals=log("s"))],
    examples=[{"Dc": 45, "phi": 10 * units.MM, "ps": 0.014}],
    notes=[
        "$p_s$ is the spiral's volume over the core's. By custom the pitch is "
        "at most 8 cm (3 in), and at most a fifth of $D_c$."
    ],
    sketch=_SPIRAL,
)


def _slenderness(factor: Real, c0: Real, c1: Real) -> Real:
    return (c0 - factor) / c1


_long = Plate(
    name="column-long",
    title="Reduction for a long column",
    title_zh="長柱之折減係數",
    source=_LONG_SOURCE,
    formula=[rf"${_LONG_RULE} \qquad i = b/\sqrt{{12}}$"],
    symbols={**SYMBOLS, "b": Symbol("b", "lesser side", "短邊", units.LENGTH)},
    inputs={"L": (1 * units.METRE, 20 * units.METRE), "b": (_SIDES[0], 260)},
    fixed=LONG_DEFAULTS,
    rebuilds={"c0": (1.04, 1.5), "c1": (0.004, 0.01)},
    results={
        "i": lambda b: column.rectangle_gyration(b),
        "slenderness": lambda L, i: L / i,
        "factor": lambda slenderness, c0, c1: c0 - c1 * slenderness,
    },
    limits={"factor": (0, 1), "slenderness": (0, column.MAX_SLENDERNESS)},
    bounds={"slenderness": (0, column.MAX_SLENDERNESS)},
    conditions=[
        Condition(lambda factor: factor <= 1, r"$\psi \leq 1$", _SHORTER),
    ],
    steps=[
        Sum(
            log("L"),
            -log("b"),
            ln(sqrt(12)),
            equals=lambda factor, c0, c1: np.log(_slenderness(factor, c0, c1)),
        ),
        Beside("b", lambda i: i * sqrt(12)),
        Beside("factor", lambda slenderness, c0, c1: c0 - c1 * slenderness),
    ],
    examples=[{"L": 5 * units.METRE, "b": 35}],
    notes=[
        "For a braced column bent in single curvature. A circle has $i$ = diameter/4. "
        r"The safe load is $\psi$ times that of a short column."
    ],
    sketch=long_column(),
)

_long_design = replace(
    _long,
    name="column-long-design",
    title="Reduction for a long column yet to be sized",
    title_zh="設計長柱之折減係數",
    formula=[rf"${_LONG_RULE} \qquad i = i_0/\sqrt{{\psi}} \qquad i_0 = b_0/\sqrt{{12}}$"],
    symbols={
        **SYMBOLS,
        "b": Symbol("b_0", "side if short", "短柱之邊長", units.LENGTH),
        "i": Symbol("i_0", "gyration if short", "短柱之迴轉半徑", units.LENGTH),
    },
    inputs={"L": _long.inputs["L"], "b": (6, 260)},
    results={
        "i": _long.results["i"],
        "factor": lambda L, i, c0, c1: column.long_factor_for_design(L / i, c0, c1),
    },
    limits={"factor": (0.25, 1)},
    conditions=[Condition(lambda L, i, c0, c1: c0 - c1 * L / i <= 1, r"$\psi \leq 1$", _SHORTER)],
    steps=[
        Sum(
            log("L"),
            -log("b"),
            ln(sqrt(12)),
            equals=lambda factor, c0, c1: np.log(_slenderness(factor, c0, c1) / np.sqrt(factor)),
        ),
        _long.steps[1],
    ],
    examples=[{"L": 4 * units.METRE, "b": 38}],
    notes=[
        r"Size the column as if short, read $\psi$ here, and size it again for $P/\psi$: no "
        "further trial is needed. A round one of diameter $D$ has $i_0 = D/4$. "
        "Keep the final $L/i$ within 100."
    ],
)

_long_load = Plate(
    name="column-long-load",
    title="Safe load on a long column",
    title_zh="長柱之安全荷重",
    source=_LONG_SOURCE,
    formula=[r"$P = \psi P_0$"],
    symbols=SYMBOLS,
    inputs={"P0": _LOADS, "factor": (0.25, 1)},
    results={"P": lambda P0, factor: factor * P0},
    steps=[Sum(log("P0"), log("factor"), equals=log("P"))],
    examples=[{"P0": 85 * units.TONNE, "factor": 0.67}],
    notes=[r"column-long gives $\psi$."],
    sketch=long_column(),
)

PLATES = (
    _steel,
    _tied,
    _long,
    _long_design,
    _spiral,
    _pitch,
    _tied_large,
    _spiral_large,
    _area,
    _long_load,
    _load,
)
