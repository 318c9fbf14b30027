"""Checking and designing a rectangular beam."""

from contextlib import suppress
from typing import Any

from formulas import beam
from nomograms._concrete.beam import bending, walks
from nomograms._concrete.beam.doubly_plates import DELTA_RANGE
from nomograms._concrete.shared.common import MOMENT_FACTOR, no_load
from nomograms._concrete.shared.plate import DEFAULT_N, P_RANGE
from nomograms._concrete.shared.readings import moment, moment_factor, steel_area
from nomograms._concrete.shared.slide_rule import over, times
from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.walk import Walk
from nomograms._engine.arrays import Values
from nomograms._support.errors import OffScaleError


def walk_check(walk: Walk, v: Values) -> dict[str, float]:
    p = walks.steel_ratio(walk, v, "As", P_RANGE)
    if v.get("Asc"):
        return _walk_with_top_bars(walk, v, p)
    found = walk.read("beam-neutral-axis", p=p)
    if "M" in v:
        R = moment_factor(walk, v["M"], v["b"], v["d"])
        found |= walk.read("beam-concrete-stress", R=R, p=p)
        found |= walk.read("beam-steel-stress", R=R, p=p)
    if "fca" in v and "fsa" in v:
        R = min(
            walk.read("beam-concrete-stress", fc=v["fca"], p=p)["R"],
            walk.read("beam-steel-stress", fs=v["fsa"], p=p)["R"],
        )
        found["Mr"] = moment(walk, R, v["b"], v["d"])
    return found


def _walk_with_top_bars(walk: Walk, v: Values, p: float) -> dict[str, float]:
    bars = walks.top_bars(walk, v)
    k, delta = walk.read("doubly-neutral-axis", p=p, **bars)["k"], bars["delta"]
    if k >= DELTA_RANGE[1]:
        Lc = walk.read("doubly-concrete-factor", k=k, **bars)["Lc"]
    else:
        L1 = walk.read("tee-concrete-factor", k=k, tau=0.4)["Lf"]
        Lc = walks.factor_with_top_bars(walk, v["n"], L1, k, **bars)
    try:
        j = walk.read("doubly-lever-arm", k=k, p=p, delta=delta)["j"]
    except OffScaleError:
        j = walks.lever_arm_by_figures(walk, v["n"], p, k, Lc)
    return {"k": k, "j": j, **walks.stresses_with_top_bars(walk, v, k, Lc, delta)}


def _design(v: Values) -> dict[str, Any]:
    if "d" in v:
        return bending.design(v)
    arguments = v["M"], v["b"], v["n"], v["fca"], v["fsa"]
    return {"d": beam.balanced_depth(*arguments), "As": beam.balanced_steel(*arguments)}


def walk_design(walk: Walk, v: Values) -> dict[str, float]:
    def alone(R: float) -> float:
        return walk.read("beam-steel-for-depth", R=R, fs=v["fsa"])["p"]

    def balanced(fc: float) -> tuple[float, float]:
        fs = v["fsa"]
        with suppress(OffScaleError):
            p = walk.read("beam-balanced", fca=fc, fsa=fs)["p"]
            return p, walk.read("beam-steel-for-depth", p=p, fs=fs)["R"]
        k = walk.read("beam-stress-ratio", fc=fc, fs=fs)["k"]
        thrust = times(walk, fc, k, 0.5)
        return over(walk, thrust, fs), times(walk, thrust, 1 - over(walk, k, 3))

    if "d" in v:
        return walks.steel_for_depth(walk, v, alone, balanced)
    with suppress(OffScaleError):
        p, R = balanced(v["fca"])
        d = walk.read(MOMENT_FACTOR, M=v["M"], b=v["b"], R=R)["d"]
        return {"d": d, "As": steel_area(walk, p, v["b"], d)}
    given = {name: v[name] for name in ("M", "b", "fca", "fsa")}
    return walk.read("beam-depth", **given) | walk.read("beam-steel", **given)


PROBLEMS = (
    Problem(
        name="beam",
        summary="Stresses and resisting moment of a rectangular beam",
        required=("b", "d", "As"),
        optional=("Asc", "dc", "M", "fca", "fsa"),
        defaults=DEFAULT_N,
        needs={"Asc": ("dc",)},
        idle_without={"dc": "Asc"},
        either=(("M",), ("fca", "fsa")),
        may_be_zero=("Asc", "dc"),
        rules=bending.CHECK_RULES,
        exact=bending.check,
        walk=walk_check,
        governs=bending.governs,
        verdicts=[no_load("M", "Mr")],
        remarks=bending.regimes,
        example="b=30 d=50 As=12.6 M=6.5 fca=50 fsa=1200",
    ),
    Problem(
        name="beam-design",
        summary="Depth and steel of a rectangular beam",
        required=("b", "M", "fca", "fsa"),
        optional=("d", "dc"),
        idle_without={"dc": "d"},
        defaults=DEFAULT_N,
        rules=[bending.COVER_RULE, *bending.DESIGN_RULES],
        exact=_design,
        walk=walk_design,
        governs=bending.governs,
        verdicts=bending.BARS_FIT,
        remarks=bending.bar_remarks,
        example="b=30 M=6.5 fca=50 fsa=1200",
    ),
)
