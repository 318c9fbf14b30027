"""Solid circles and octagons in bending."""

from dataclasses import replace

import numpy as np

from formulas import ring

from ..platekit import Beside, Plate, Real, Sum, log
from ..shared import ranges, sources
from .shapes import CIRCLE, OCTAGON, RING_RANGE, SYMBOLS, Shape

_R_RANGE = (0.4, 200.0)
CONCRETE_STRESS = r"$f_c = \dfrac{2kR}{S + nA_s r_s^2/(2r^4)}$"
STEEL_STRESS = r"$f_s = \dfrac{nR\,(1 - 2k + r_s/r)}{S + nA_s r_s^2/(2r^4)}$"
_RATIOS = r"$\qquad R = M/r^3 \qquad p = A_s/A_c$"
# Of the two sums, the neutral axis needs only Q and the stresses only S.
_OVER = "over the compressed concrete, for $r$ = 1, $y$ up from the centre and $y_0 = 1 - 2k$."
Q_NOTE = f"$Q$ is the integral of $(y - y_0)$ {_OVER}"
S_NOTE = f"$S$ is the integral of $(y - y_0)y$ {_OVER}"


def bending_factor(outline: ring.Outline, n: Real, p: Real, rs_r: Real) -> Real:
    return ring.concrete_factor(outline, n, p, rs_r, ring.bending_axis(outline, n, p))


def steel_factor(outline: ring.Outline, n: Real, p: Real, rs_r: Real) -> Real:
    k = ring.bending_axis(outline, n, p)
    return ring.concrete_factor(outline, n, p, rs_r, k) / ring.stress_ratio(n, rs_r, k)


_CIRCLE, _OCTAGON = (shape.outline.function() for shape in (CIRCLE, OCTAGON))

_neutral_axis = Plate(
    name="round-neutral-axis",
    title="Neutral axis of a circle or an octagon in bending",
    title_zh="圓形及八角形梁之中立軸比",
    source=sources.OUR_DERIVATION,
    formula=[r"$np = \dfrac{Q}{(1 - 2k)\,A_c/r^2} \qquad p = A_s/A_c$"],
    symbols={**SYMBOLS, "k": SYMBOLS["k8"]._replace(math="k", label="circle", label_zh="圓形")},
    inputs={"n": ranges.N, "p": ranges.P},
    results={"k": CIRCLE.bind(ring.bending_axis), "k8": OCTAGON.bind(ring.bending_axis)},
    steps=[
        Sum(log("n"), log("p"), equals=lambda k: np.log(ring.bending_ratio(_CIRCLE, 1, k))),
        Beside("k", lambda k8: ring.bending_axis(_CIRCLE, 1, ring.bending_ratio(_OCTAGON, 1, k8))),
    ],
    examples=[{"n": 15, "p": 0.012}],
    notes=["The neutral axis lies $2kr$ deep, whatever the radius of the ring.", Q_NOTE],
    sketch=CIRCLE.sketch(),
)


def _stress_plates(shape: Shape) -> tuple[Plate, Plate]:
    concrete = Plate(
        name=f"round-concrete-stress{shape.suffix}",
        title=f"Concrete stress in {shape.noun} in bending",
        title_zh=f"{shape.noun_zh}梁之混凝土應力",
        source=sources.OUR_DERIVATION,
        formula=[CONCRETE_STRESS + _RATIOS],
        symbols=SYMBOLS,
        inputs={"R": _R_RANGE, "p": ranges.P, "rs_r": RING_RANGE},
        fixed=ranges.DEFAULT_N,
        results={"fc": shape.bind(lambda at, R, n, p, rs_r: R / bending_factor(at, n, p, rs_r))},
        limits={"fc": ranges.FC},
        steps=[
            Sum(
                log("R"),
                -shape.bind(lambda at, n, rs_r, p: np.log(bending_factor(at, n, p, rs_r))),
                equals=log("fc"),
            )
        ],
        examples=[{"R": 15, "p": 0.006, "rs_r": 0.8}],
        notes=[
            "From an allowable stress, work back to $p$ or $R$. $k$ is that of round-neutral-axis.",
            S_NOTE,
        ],
        sketch=shape.sketch(),
    )
    return concrete, replace(
        concrete,
        name=f"round-steel-stress{shape.suffix}",
        title=f"Steel stress in {shape.noun} in bending",
        title_zh=f"{shape.noun_zh}梁之鋼筋應力",
        formula=[STEEL_STRESS + _RATIOS],
        results={"fs": shape.bind(lambda at, R, n, p, rs_r: R / steel_factor(at, n, p, rs_r))},
        limits={"fs": ranges.FS},
        steps=[
            Sum(
                log("R"),
                -shape.bind(lambda at, n, rs_r, p: np.log(steel_factor(at, n, p, rs_r))),
                equals=log("fs"),
            )
        ],
    )


PLATES = (_neutral_axis, *_stress_plates(CIRCLE), *_stress_plates(OCTAGON))
