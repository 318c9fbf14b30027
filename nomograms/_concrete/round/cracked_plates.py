"""The neutral axis and the concrete's stress, from N = 0 to a little way inside the kern."""

from dataclasses import replace
from typing import Any

import numpy as np

from formulas import ring

from ..platekit import Border, Condition, Linear, Mark, Plate, Real, Sum, log
from ..shared import ranges, sources
from . import shapes

# The r/e and the p that divide the plates of the neutral axis.
_FAR_BELOW, _LIGHT_BELOW = 0.65, 0.008
# A design of 4 % must still be on them once its steel is rounded up.
_LEAST_P, MOST_P = shapes.STEEL_RANGE[0], 0.05
# Most columns lie between 1 and 2 %.
_NUMBERED_P = (0.001, 0.002, 0.004, 0.006, 0.008, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05)
_RING_STEEL_RANGE = (0.0007, 0.04)

RING_STEEL = Plate(
    name="eccentric-round-ring",
    title="Ring steel ratio",
    title_zh="鋼筋圈之折算鋼筋比",
    source=sources.OUR_DERIVATION,
    formula=[r"$p_r = p\,(r_s/r)^2$"],
    symbols=shapes.SYMBOLS,
    inputs={"p": shapes.STEEL_RANGE, "rs_r": (shapes.RING_RANGE[0], 1.0)},
    results={"pr": lambda p, rs_r: p * rs_r**2},
    steps=[Sum(log("p"), 2 * log("rs_r"), equals=log("pr"))],
    examples=[{"p": 0.015, "rs_r": 0.85}],
    notes=[
        "$p = A_s/A_c$. At the outer radius, steel of ratio $p_r$ would have the ring's moment of "
        "inertia."
    ],
    sketch=shapes.CIRCLE.sketch(load=True),
)


def _balance(outline: ring.Outline, n: Real, p: Real, k: Real) -> tuple[Real, Real, Real]:
    """The factors of e/r, of (rs/r)² and of 1 in the balance of moments about the load."""
    steel = n * p * ring.area(outline)
    force, concrete_moment = ring.sums(outline, steel, 0.0, k)
    return -force, steel / 2, concrete_moment


def _within_reach(outline: ring.Outline, n: Real, p: Real, k: Real) -> Any:
    """A little more than the lines reach, so that the last curve of k joins the field."""
    force, moment = ring.sums(outline, n * p * ring.area(outline), shapes.RING_RANGE[0], k)
    return force >= 0.88 * _FAR_BELOW * moment


def _far_balance(outline: ring.Outline, n: Real, r_e: Real, k: Real) -> tuple[Real, Real, Real]:
    """The same balance times r/e, which lets N vanish: the factors of 1/p, of (rs/r)² and of 1."""
    force, moment = ring.sums(outline, 0.0, 0.0, k)
    return (force - r_e * moment) / (n * ring.area(outline)), -r_e / 2, 2 * k - 1


def _stretched(r_e: Real) -> Real:
    """Most room near r/e = 1, where k changes fastest."""
    return np.arcsinh(1.5 * (r_e - 1))


def _nearness(outline: ring.Outline, n: Real, rs_r: Real, p: Real, k: Real) -> Real:
    force, moment = ring.sums(outline, n * p * ring.area(outline), rs_r, k)
    return _stretched(force / moment)


def _factor(outline: ring.Outline, n: Real, k: Real, pr: Real) -> Real:
    return ring.concrete_factor(outline, n, pr, 1.0, k)


def _axis(shape: shapes.Shape) -> Plate:
    return Plate(
        name=f"eccentric-round-axis{shape.suffix}",
        title=f"Neutral axis of {shape.noun} under eccentric load",
        title_zh=f"偏心受壓{shape.noun_zh}之中立軸比",
        source=sources.OUR_DERIVATION,
        formula=[
            r"$\dfrac{r}{e} = \dfrac{Nr}{M} = \dfrac{Q - (1 - 2k)\,nA_s/r^2}{S + nA_s r_s^2/2r^4}$"
        ],
        symbols=shapes.SYMBOLS,
        inputs={"r_e": (_FAR_BELOW, 5.2), "rs_r": shapes.RING_RANGE, "p": (_LEAST_P, MOST_P)},
        fixed=ranges.DEFAULT_N,
        results={"k": shape.bind(ring.neutral_axis)},
        steps=[
            Linear(
                lambda r_e: 1 / r_e,
                lambda rs_r: rs_r**2,
                shape.bind(_balance),
                shape.bind(_within_reach),
                slanted=True,
            )
        ],
        borders=[Border("k", lambda p: 1 + 0 * p, "uncracked beyond")],
        ticks={"p": _NUMBERED_P},
        examples=[{"r_e": 1.6, "rs_r": 0.85, "p": 0.015}],
        notes=[
            f"For a smaller $r/e$ use eccentric-round-axis-far{shape.suffix}.",
            shapes.SUMS,
        ],
        sketch=shape.sketch(load=True),
    )


def solid_axes(shape: shapes.Shape) -> tuple[Plate, ...]:
    near = _axis(shape)
    notes = [
        shapes.SUMS,
        "For $N = 0$, $r/e = 0$: read $k$ where its curves meet the scale of $p$.",
        f"For a larger $r/e$ use {near.name}.",
    ]
    by_steel = Linear(lambda p: 1 / p, lambda rs_r: rs_r**2, shape.bind(_far_balance), trim=True)
    far = replace(
        near,
        name=f"eccentric-round-axis-far{shape.suffix}",
        title=f"Neutral axis of {shape.noun}, large eccentricity",
        title_zh=f"{shape.noun_zh}之中立軸比（大偏心）",
        inputs={
            "r_e": (0.0, _FAR_BELOW),
            "rs_r": shapes.RING_RANGE,
            "p": (_LIGHT_BELOW, MOST_P),
        },
        steps=[by_steel],
        borders=[],
        ticks={},
        examples=[{"r_e": 0.4, "rs_r": 0.85, "p": 0.015}],
        notes=[*notes, f"For less steel use eccentric-round-axis-far-light{shape.suffix}."],
    )
    light = replace(
        far,
        name=f"eccentric-round-axis-far-light{shape.suffix}",
        title=f"Neutral axis of {shape.noun}, large eccentricity, light steel",
        title_zh=f"{shape.noun_zh}之中立軸比（大偏心，少量鋼筋）",
        inputs={**far.inputs, "p": (_LEAST_P, _LIGHT_BELOW)},
        steps=[replace(by_steel, slanted=True)],
        examples=[{"r_e": 0.4, "rs_r": 0.85, "p": 0.004}],
        notes=[*notes, f"For more steel use {far.name}."],
    )
    return near, far, light


def hollow_axis() -> Plate:
    """The hole is one variable too many. The wall all but fixes the ring, so both are fixed."""
    return replace(
        _axis(shapes.HOLLOW),
        inputs={"r_e": (0.0, 4.6), "p": ranges.P},
        fixed={**ranges.DEFAULT_N, **shapes.HOLLOW.fixed, "rs_r": shapes.USUAL_RING},
        rebuilds={**shapes.HOLLOW.rebuilds, "rs_r": shapes.RING_RANGE},
        steps=[Sum(_stretched, equals=shapes.HOLLOW.bind(_nearness))],
        ticks={},
        marks=[Mark("r_e", 0, "$N$ = 0")],
        examples=[{"r_e": 1.2, "p": 0.015}],
        notes=[
            "It holds for no other proportions.",
            shapes.SUMS,
        ],
    )


def stress(shape: shapes.Shape) -> Plate:
    return Plate(
        name=f"eccentric-round-stress{shape.suffix}",
        title=f"Concrete stress in {shape.noun} under eccentric load",
        title_zh=f"偏心受壓{shape.noun_zh}之混凝土應力",
        source=sources.OUR_DERIVATION,
        formula=[r"$f_c = \dfrac{2kR}{S + np_r A_c/2r^2} \qquad R = M/r^3$"],
        symbols=shapes.SYMBOLS,
        inputs={"R": shapes.R_RANGE, "k": (0.07, 1.0), "pr": _RING_STEEL_RANGE},
        fixed={**ranges.DEFAULT_N, **shape.fixed},
        rebuilds=shape.rebuilds,
        results={"fc": shape.bind(lambda at, R, n, k, pr: R / _factor(at, n, k, pr))},
        limits={"fc": ranges.FC},
        conditions=[
            Condition(
                lambda k, pr: pr <= k / 6, r"$p_r \leq k/6$", "Any compressive load meets this."
            )
        ],
        steps=[
            Sum(
                log("R"),
                -shape.bind(lambda at, n, k, pr: np.log(_factor(at, n, k, pr))),
                equals=log("fc"),
            )
        ],
        examples=[{"R": 40, "k": 0.63, "pr": 0.0108}],
        notes=["$p_r = p\\,(r_s/r)^2$.", shapes.SUMS],
        sketch=shape.sketch(load=True),
    )


TUBE_AXIS = replace(
    _axis(shapes.TUBE),
    inputs={"r_e": (0.6, 2.8), "rs_r": (0.78, 1.0), "p": (0.006, ranges.P[1])},
    examples=[{"r_e": 1.2, "rs_r": 0.88, "p": 0.015}],
    notes=[f"The standard tube has $r_i/r$ = {shapes.TUBE_HOLE}.", shapes.SUMS],
)
