"""The check of a column with equal steel on two faces, graduated in what its designer has."""

from dataclasses import replace

import numpy as np

from formulas import eccentric
from nomograms._engine.arrays import Array

from ..platekit import Border, Linear, Plate, Real, Sum, log, pivot, uniform, units
from ..shared import ranges, sources
from . import sketches, variables

_AREA = pivot(lambda b, h: np.log(b * h))
_STEEL_TERM = pivot(lambda p, dh: p * eccentric.spread(dh))
_COVERS = (0.04, 0.2)
_STEEL = (0.003, 0.02)


def _balance(n: Real, k: Real, p: Real) -> tuple[Real, Real, Real]:
    return eccentric.load_factor(n, 2 * p, k), -2 * n * p / k, -eccentric.moment_factor(0, 0, 0, k)


def _is_reached(n: Real, k: Real, p: Real) -> Array | bool:
    """Whether the deepest cover needs an e/h on the scale, or little more."""
    thrust, steel, couple = _balance(n, k, p)
    return 0.9 * thrust + steel * eccentric.spread(_COVERS[1]) + couple >= 0


_section = Plate(
    name="eccentric-section",
    title="Steel ratio and nominal stress of a column",
    title_zh="柱之鋼筋比與標稱應力",
    source="Arithmetic for the plates of eccentric load",
    formula=[r"$p = A_s/(bh) \qquad f = F/(bh)$"],
    symbols=variables.SYMBOLS,
    inputs={
        "b": (20, 50),
        "h": (30, 90),
        "As": (0.6, 100),
        "F": (1.8 * units.TONNE, 200 * units.TONNE),
    },
    results={"p": lambda As, b, h: As / (b * h), "nominal": lambda F, b, h: F / (b * h)},
    limits={"p": (0.001, 0.03), "nominal": (3, 50)},
    steps=[
        Sum(log("b"), log("h"), equals=_AREA),
        Sum(log("As"), -_AREA, equals=log("p")),
        Sum(log("F"), -_AREA, equals=log("nominal")),
    ],
    examples=[{"b": 40, "h": 60, "As": 24, "F": 20 * units.TONNE}],
    notes=[
        "$A_s$ is the steel on one face. $F$ is any force; with $F = M/h$, $f$ is $R = M/bh^2$."
    ],
    sketch=sketches.section(),
)

_axis = Plate(
    name="eccentric-equal-axis",
    title="Equal steel: the neutral axis",
    title_zh="兩面等量配筋之中立軸比",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$\dfrac{e}{h} = \dfrac{k^2(3 - 2k)/12 + 2np(1/2 - d'/h)^2}{k^2/2 + np(2k - 1)}"
        r" \qquad (k \leq 1)$"
    ],
    symbols=variables.EACH_FACE,
    inputs={"eh": (0.09, 0.82), "dh": _COVERS, "p": _STEEL},
    fixed=ranges.DEFAULT_N,
    results={"k": lambda n, p, dh, eh: eccentric.neutral_axis(n, 2 * p, eccentric.spread(dh), eh)},
    steps=[Linear(uniform("eh"), eccentric.spread, _balance, where=_is_reached)],
    borders=[Border("k", lambda p: 1 + 0 * p, "$k$ = 1: the crack closes")],
    examples=[{"eh": 0.4, "dh": 0.1, "p": 0.01}],
    notes=["$p = A_s/bh$ is the steel on one face, and $e = M/N$."],
    sketch=sketches.section(),
)

_factor = Plate(
    name="eccentric-equal-factor",
    title="Equal steel: the concrete factor",
    title_zh="兩面等量配筋之混凝土係數",
    source=sources.OUR_DERIVATION,
    formula=[r"$L_c = k(3 - 2k)/12 + 2np(1/2 - d'/h)^2/k \qquad (k \leq 1)$"],
    symbols=variables.EACH_FACE,
    inputs={"p": _STEEL, "dh": _COVERS, "k": (0.25, 2)},
    fixed=ranges.DEFAULT_N,
    results={"Lc": lambda n, p, dh, k: eccentric.moment_factor(n, 2 * p, eccentric.spread(dh), k)},
    limits={"Lc": (0.05, 0.33)},
    steps=[
        Linear(uniform("p"), _STEEL_TERM, lambda dh: (eccentric.spread(dh), -1, 0)),
        Linear(
            _STEEL_TERM,
            uniform("Lc"),
            lambda n, k: (2 * n / k, -1, eccentric.moment_factor(0, 0, 0, k)),
        ),
    ],
    examples=[{"p": 0.01, "dh": 0.1, "k": 0.67}],
    notes=["$p = A_s/bh$ is the steel on one face. Then $f_c = R/L_c$, with $R = M/bh^2$."],
    sketch=sketches.section(),
)

_far_bars = Plate(
    name="eccentric-far-bars",
    title="Stress in the far bars",
    title_zh="遠側鋼筋之應力",
    source=sources.OUR_DERIVATION,
    formula=[r"$f_s/f_c = n\,(1 - d'/h - k)/k$"],
    symbols=variables.SYMBOLS,
    inputs={"k": (0.28, 3), "dh": (0.025, 0.2)},
    fixed=ranges.DEFAULT_N,
    results={"fs_fc": lambda n, k, dh: n * (1 - dh - k) / k},
    steps=[
        Sum(lambda dh: np.log(1 - dh), -log("k"), equals=lambda n, fs_fc: np.log(1 + fs_fc / n))
    ],
    examples=[{"k": 0.67, "dh": 0.1}],
    notes=["It holds for any steel, cracked or not. A negative $f_s$ is a compression."],
    sketch=sketches.section(),
)

_light_section = replace(
    _section,
    name="eccentric-section-light",
    title="Steel ratio and nominal stress of a column, light loads",
    title_zh="柱之鋼筋比與標稱應力（輕載）",
    inputs={**_section.inputs, "As": (1.8, 100), "F": (0.3 * units.TONNE, 15 * units.TONNE)},
    limits={"p": (0.003, 0.03), "nominal": (0.5, 3.5)},
    examples=[{"b": 40, "h": 60, "As": 24, "F": 4 * units.TONNE}],
)

PLATES = (_axis, _factor)
SPARE_PLATES = (_section, _light_section, _far_bars)
