"""Hollow circles in bending."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from formulas import circular, ring

from ..platekit import Plate, Real, Sum, Term, log, term
from ..shared import ranges, sources
from . import bending_plates, shapes

_RH_RANGE = (0.15, 80.0)
# Numbered curves stay where the steep ones between them are thinned out.
_PERCENTS = (0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.8, 1, 1.2, 1.5, 2, 2.5, 3, 4)
_RH = r"$\qquad R = R_h A_c/r^2 \qquad p = A_s/A_c$"


def _log_factor(factor: Callable[[ring.Outline, Real, Real, Real], Real]) -> Term:
    """Rh for a unit stress. Placing the ring by its share of the wall leaves ri/r free."""

    def of_wall(n: Real, place: Real, ri_r: Real, p: Real) -> Real:
        outline = shapes.HOLLOW.outline.function(ri_r)
        return np.log(factor(outline, n, p, ri_r + place * (1 - ri_r)) / ring.area(outline))

    return term(of_wall)


def _from_factor(log_factor: Term) -> Term:
    names = ("Rh", *log_factor.names)
    return Term(names, lambda Rh, *rest: Rh / np.exp(log_factor.function(*rest)))


def _log_area(ri_r: Real) -> Real:
    return np.log(circular.area(1.0, ri_r))


_CONCRETE, _STEEL = (
    _log_factor(bending_plates.bending_factor),
    _log_factor(bending_plates.steel_factor),
)

_concrete_stress = Plate(
    name="hollow-concrete-stress",
    title="Concrete stress in a hollow circle in bending",
    title_zh="空心圓形梁之混凝土應力",
    source=sources.OUR_DERIVATION,
    formula=[bending_plates.CONCRETE_STRESS + _RH],
    symbols=shapes.SYMBOLS,
    inputs={"Rh": _RH_RANGE, "p": ranges.P, "ri_r": shapes.HOLE_RANGE},
    fixed={**ranges.DEFAULT_N, "place": 0.5},
    rebuilds={"place": (0.0, 1.0)},
    results={"fc": _from_factor(_CONCRETE)},
    limits={"fc": ranges.FC},
    steps=[Sum(log("Rh"), -_CONCRETE, equals=log("fc"))],
    ticks={"p": [percent / 100 for percent in _PERCENTS]},
    examples=[{"Rh": 6, "p": 0.004, "ri_r": 0.6}],
    notes=[
        "The bars lie at $r_s = r_i + w(r - r_i)$. hollow-moment-factor gives $R_h$. "
        "$k$ is that of hollow-neutral-axis.",
        bending_plates.S_NOTE,
    ],
    sketch=shapes.HOLLOW.sketch(),
)

PLATES = (
    Plate(
        name="hollow-area",
        title="Area of a hollow circle",
        title_zh="空心圓形斷面之面積",
        source=sources.OUR_DERIVATION,
        formula=[r"$A_c = \pi(r^2 - r_i^2)$"],
        symbols=shapes.SYMBOLS,
        inputs={"r": shapes.RADIUS_RANGE, "ri_r": shapes.HOLE_RANGE},
        results={"Ac": lambda r, ri_r: circular.area(r, ri_r * r)},
        steps=[Sum(2 * log("r"), _log_area, equals=log("Ac"))],
        examples=[{"r": 50, "ri_r": 0.7}],
        notes=["round-steel-ratio then gives $p = A_s/A_c$."],
        sketch=shapes.HOLLOW.sketch(),
    ),
    Plate(
        name="hollow-moment-factor",
        title="Moment factor of a hollow circle",
        title_zh="空心圓形斷面之力矩係數",
        source=sources.OUR_DERIVATION,
        formula=[r"$R_h = \dfrac{M}{A_c r} = \dfrac{R}{\pi\,(1 - r_i^2/r^2)}$"],
        symbols=shapes.SYMBOLS,
        inputs={"R": (0.1, 250.0), "ri_r": shapes.HOLE_RANGE},
        results={"Rh": lambda R, ri_r: R / circular.area(1.0, ri_r)},
        limits={"Rh": _RH_RANGE},
        steps=[Sum(log("R"), -term(_log_area), equals=log("Rh"))],
        examples=[{"R": 15, "ri_r": 0.7}],
        notes=["round-moment-factor gives $R = M/r^3$, and $R_h$ leads on to the stresses."],
        sketch=shapes.HOLLOW.sketch(),
    ),
    Plate(
        name="hollow-neutral-axis",
        title="Neutral axis of a hollow circle in bending",
        title_zh="空心圓形梁之中立軸比",
        source=sources.OUR_DERIVATION,
        formula=[r"$np = \dfrac{Q}{(1 - 2k)\,A_c/r^2} \qquad p = A_s/A_c$"],
        symbols=shapes.SYMBOLS,
        inputs={"n": ranges.N, "p": ranges.P, "ri_r": shapes.HOLE_RANGE},
        results={"k": shapes.HOLLOW.bind(ring.bending_axis)},
        steps=[
            Sum(
                log("n"),
                log("p"),
                equals=shapes.HOLLOW.bind(lambda at, k: np.log(ring.bending_ratio(at, 1, k))),
            )
        ],
        examples=[{"n": 15, "p": 0.006, "ri_r": 0.7}],
        notes=[bending_plates.Q_NOTE],
        sketch=shapes.HOLLOW.sketch(),
    ),
    _concrete_stress,
    replace(
        _concrete_stress,
        name="hollow-steel-stress",
        title="Steel stress in a hollow circle in bending",
        title_zh="空心圓形梁之鋼筋應力",
        formula=[bending_plates.STEEL_STRESS + _RH],
        results={"fs": _from_factor(_STEEL)},
        limits={"fs": ranges.FS},
        examples=[{"Rh": 4, "p": 0.005, "ri_r": 0.6}],
        steps=[Sum(log("Rh"), -_STEEL, equals=log("fs"))],
    ),
)


def _over_solid(index: int) -> Term:
    """One of the sums Q and S for each unit of the wall's thickness, over a solid circle's."""

    def ratio(k: Real, ri_r: Real) -> Real:
        hollow, solid = (ring.sums(circular.outline(h), 0.0, 0.0, k)[index] for h in (ri_r, 0.0))
        return hollow / (solid * (1 - ri_r))

    return term(ratio)


def _logarithm(ratio: Term) -> Term:
    return Term(ratio.names, lambda *values: np.log(ratio.function(*values)))


_RATIOS = {"a": _over_solid(0), "b": _over_solid(1)}

AS_SOLID = Plate(
    name="eccentric-round-as-solid",
    title="A hollow circle compared with a solid one",
    title_zh="空心圓形與實心圓形斷面之比較",
    source=sources.OUR_DERIVATION,
    formula=[r"$a = \dfrac{Q}{Q_0\,(1 - r_i/r)} \qquad b = \dfrac{S}{S_0\,(1 - r_i/r)}$"],
    symbols=shapes.SYMBOLS,
    inputs={"k": (0.1, 1.05), "ri_r": shapes.HOLE_RANGE},
    results=_RATIOS,
    steps=[Sum(_logarithm(ratio), equals=log(name)) for name, ratio in _RATIOS.items()],
    examples=[{"k": 0.4, "ri_r": 0.6}],
    notes=[shapes.SUMS, "$Q_0$ and $S_0$ are those of the solid circle, at the same $k$."],
    sketch=shapes.HOLLOW.sketch(load=True),
)
