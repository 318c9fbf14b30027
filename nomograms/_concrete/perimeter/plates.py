"""The rectangle with bars on all four faces, in bending."""

import numpy as np

from formulas import perimeter
from nomograms._engine.chart.sketch import Area, Line, Sketch

from ..platekit import Linear, Plate, Sum, Symbol, log, uniform, units
from ..shared import ranges, sources
from ..shared.sketches import DEPTH, bars, box, closed, dimension, row_of_bars, stress_block

_SYMBOLS = {
    "pt": Symbol("p_t", "total steel ratio", "總鋼筋比", units.PERCENT),
    "dh": Symbol("d'/h", "cover ratio", "保護層比"),
    "bh": Symbol("b/h", "shape ratio", "寬高比"),
    "g": Symbol("g", "spread of the steel", "鋼筋分佈係數"),
    "Lc": Symbol("L_c", "concrete factor", "混凝土係數"),
}
_K_RANGE = (0.09, 0.43)
_COVER_RANGE = (0.04, 0.2)


def _section() -> Sketch:
    width, axis, cover = 7.0, 3.3, 1.1
    x, steel = width + 4.6, DEPTH - cover
    return (
        Area(box(0, -axis, width, 0)),
        closed(*box(0, -DEPTH, width, 0)),
        *row_of_bars(cover, width - cover, -cover, 4),
        *row_of_bars(cover, width - cover, -steel, 4),
        *bars([complex(at, -y) for at in (cover, width - cover) for y in (2.66, 4.22, 5.78, 7.34)]),
        *dimension(0, width, 1.0j, "$b$"),
        *dimension(0, -DEPTH * 1j, -1.2, "$h$"),
        *dimension(width, width - cover * 1j, 0.9, "$d'$"),
        Line((complex(-0.4, -axis), complex(x + 3.4, -axis)), "axis"),
        *stress_block(x, axis, steel, axis_text="$kh$"),
    )


SECTION = _section()

PLATES = (
    Plate(
        name="perimeter-neutral-axis",
        title="Neutral axis with bars on four faces",
        title_zh="四面配筋之中立軸比",
        source=sources.luo("(31)") + ", restored",
        formula=["$np_t = k^2/(1 - 2k)$"],
        symbols=_SYMBOLS,
        inputs={"n": ranges.N, "pt": (0.002, 0.06)},
        results={"k": perimeter.neutral_axis},
        steps=[
            Sum(
                log("n"),
                log("pt"),
                equals=lambda k: np.log(perimeter.ratio_from_neutral_axis(1, k)),
            )
        ],
        examples=[{"n": 15, "pt": 0.02}],
        notes=["$p_t = A_s/bh$ counts all the bars, and $k$ is a share of the full depth $h$."],
        sketch=SECTION,
    ),
    Plate(
        name="perimeter-spread",
        title="Spread of bars on four faces",
        title_zh="四面配筋之分佈係數",
        source=sources.luo("(34)"),
        formula=[r"$g = \dfrac{3b + h}{12(b + h)}\,(1 - 2d'/h)^2$"],
        symbols=_SYMBOLS,
        inputs={"bh": (0.1, 12), "dh": _COVER_RANGE},
        results={"g": perimeter.spread},
        steps=[
            Sum(
                lambda bh: np.log(perimeter.spread(bh, 0)),
                lambda dh: 2 * np.log(1 - 2 * dh),
                equals=log("g"),
            )
        ],
        examples=[{"bh": 0.6, "dh": 0.1}],
        notes=["The bars are evenly spread, and shared between the faces as $b : h$."],
        sketch=SECTION,
    ),
    Plate(
        name="perimeter-concrete-factor",
        title="Concrete factor with bars on four faces",
        title_zh="四面配筋之混凝土係數",
        source=sources.luo("(33) and (34)"),
        formula=[
            r"$L_c = \dfrac{k}{2}\left(\dfrac{1}{2} - \dfrac{k}{3}\right) + \dfrac{k}{1-2k}\;g$"
        ],
        symbols=_SYMBOLS,
        inputs={"k": _K_RANGE, "g": (0.03, 0.21)},
        results={"Lc": perimeter.concrete_factor},
        limits={"Lc": (0.02, 0.6)},
        steps=[
            Linear(
                uniform("Lc"),
                uniform("g"),
                lambda k: (-1, k / (1 - 2 * k), perimeter.concrete_factor(k, 0)),
            )
        ],
        examples=[{"k": 0.325, "g": 0.093}],
        notes=["$f_c = M/(L_c bh^2)$. perimeter-spread gives $g$."],
        sketch=SECTION,
    ),
    Plate(
        name="perimeter-stress-quotient",
        title="Ratio of the stresses with bars on four faces",
        title_zh="四面配筋之應力比",
        source=sources.luo("(32)"),
        formula=[r"$f_s/f_c = n\,(1 - k - d'/h)/k$"],
        symbols=_SYMBOLS,
        inputs={"k": _K_RANGE, "dh": _COVER_RANGE},
        fixed=ranges.DEFAULT_N,
        results={"fs_fc": perimeter.stress_ratio},
        steps=[
            Sum(
                lambda dh: np.log(1 - dh),
                -log("k"),
                equals=lambda n, fs_fc: np.log(1 + fs_fc / n),
            )
        ],
        examples=[{"k": 0.325, "dh": 0.1}],
        notes=["$f_s$ is the tension in the farthest bars."],
        sketch=SECTION,
    ),
    Plate(
        name="perimeter-stresses",
        title="Stresses with bars on four faces",
        title_zh="四面配筋之應力",
        source=sources.luo("(32) and (33)"),
        formula=[r"$f_c = R/L_c \qquad f_s = f_c\,(f_s/f_c) \qquad R = M/(bh^2)$"],
        symbols=_SYMBOLS,
        inputs={"R": (0.2, 80), "Lc": (0.02, 0.6), "fs_fc": (5, 200)},
        results={"fc": lambda R, Lc: R / Lc, "fs": lambda fc, fs_fc: fc * fs_fc},
        limits={"fc": (9, 160), "fs": (180, 2600)},
        steps=[
            Sum(log("R"), -log("Lc"), equals=log("fc")),
            Sum(log("fc"), log("fs_fc"), equals=log("fs")),
        ],
        examples=[{"R": 8.4, "Lc": 0.15, "fs_fc": 26.5}],
        notes=["beam-moment-factor gives $R$, with $h$ in place of $d$."],
        sketch=SECTION,
    ),
)
