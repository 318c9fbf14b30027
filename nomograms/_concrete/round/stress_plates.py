"""From the neutral axis to the stresses, as ratios that hold for a load of any size."""

import numpy as np

from formulas import ring

from ..platekit import Network, Plate, Product, Real, Sum, log, uniform
from ..shared import ranges, sources
from . import bending_plates, shapes

_K_RANGE = (0.12, 1.5)


def _factor(outline: ring.Outline, n: Real, pr: Real, k: Real) -> Real:
    return ring.concrete_factor(outline, n, pr, 1.0, k) / ring.area(outline)


def concrete_factor(shape: shapes.Shape) -> Plate:
    tube = shape is shapes.TUBE
    return Plate(
        name=f"eccentric-round-factor{shape.suffix}",
        title=f"Concrete factor of {shape.noun}",
        title_zh=f"{shape.noun_zh}之混凝土抗力係數",
        source=sources.OUR_DERIVATION,
        formula=[r"$L_c = \dfrac{M}{f_c A_c r} = \dfrac{Sr^2/A_c + np_r/2}{2k}$"],
        symbols=shapes.SYMBOLS,
        inputs={"pr": (0.003 if tube else 0.0005, 0.04), "k": (0.25, 1.5) if tube else _K_RANGE},
        fixed=ranges.DEFAULT_N,
        results={"Lc": shape.bind(_factor)},
        limits={"Lc": (0.02, 0.65)},
        steps=[
            Sum(shape.bind(lambda at, n, k, pr: np.log(_factor(at, n, pr, k))), equals=log("Lc"))
        ],
        examples=[{"pr": 0.012, "k": 0.55}],
        notes=[
            *[f"The standard tube has $r_i/r$ = {shapes.TUBE_HOLE}."] * tube,
            bending_plates.S_NOTE,
        ],
        sketch=shape.sketch(load=True),
    )


def _nearest(n: Real, rs_r: Real, k: Real) -> Real:
    return -ring.stress_ratio(n, -rs_r, k)


def _up(n: Real, fs_fc: Real) -> Real:
    """Even where the stress changes its sign, and by ratio where it is large."""
    return np.arcsinh(fs_fc / n)


def _across(n: Real, fsc_fc: Real) -> Real:
    return np.arcsinh(1.4 * (fsc_fc / n - 1))


_SIGNS = "$f_s$ is a tension and $f'_s$ a compression; a minus sign means the opposite."

BARS = Plate(
    name="eccentric-round-bars",
    title="Stresses in a ring of bars",
    title_zh="鋼筋圈之應力比",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$\phi = \dfrac{f_s}{f_c} = n\,\dfrac{r_s/r + 1 - 2k}{2k} \qquad "
        r"\phi' = \dfrac{f'_s}{f_c} = n\,\dfrac{r_s/r - 1 + 2k}{2k}$"
    ],
    symbols=shapes.SYMBOLS,
    inputs={"rs_r": (shapes.RING_RANGE[0], 1.0), "k": _K_RANGE},
    fixed=ranges.DEFAULT_N,
    results={"fs_fc": ring.stress_ratio, "fsc_fc": _nearest},
    steps=[
        Network(
            lambda n, rs_r, k: _across(n, _nearest(n, rs_r, k)),
            _across,
            lambda n, rs_r, k: _up(n, ring.stress_ratio(n, rs_r, k)),
            _up,
        )
    ],
    examples=[{"rs_r": 0.85, "k": 0.4}],
    notes=["For any shape, cracked or not.", _SIGNS],
    sketch=shapes.CIRCLE.sketch(load=True),
)

_BENT = uniform("bent")

UNCRACKED_BARS = Plate(
    name="eccentric-round-bars-uncracked",
    title="Stresses in a ring of bars, uncracked",
    title_zh="未開裂斷面鋼筋圈之應力比",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$\phi = f_s/f_c = n\,[(1 + r_s/r)\,w - 1] \qquad "
        r"\phi' = f'_s/f_c = n\,[1 - (1 - r_s/r)\,w]$"
    ],
    symbols=shapes.SYMBOLS,
    inputs={"bent": (0.0, 0.5), "rs_r": shapes.RING_RANGE},
    fixed=ranges.DEFAULT_N,
    results={
        "fs_fc": lambda n, bent, rs_r: n * ((1 + rs_r) * bent - 1),
        "fsc_fc": lambda n, bent, rs_r: n * (1 - (1 - rs_r) * bent),
    },
    steps=[
        Product(lambda n, fs_fc: 1 + fs_fc / n, _BENT, lambda rs_r: 1 + rs_r),
        Product(lambda n, fsc_fc: 1 - fsc_fc / n, _BENT, lambda rs_r: 1 - rs_r),
    ],
    examples=[{"bent": 0.3, "rs_r": 0.85}],
    notes=["$w = 1/2k$ is the share of $f_c$ that comes from the moment.", _SIGNS],
    sketch=shapes.CIRCLE.sketch(load=True, cracked=False),
)
