"""Checking and designing a ridge beam."""

from typing import Any

import numpy as np

from formulas import beam, ridge, steel

from ..beam import bending
from ..problemkit import Effect, Problem, Rule, Values, overall_depth, signs
from ..shared import common, least_steel, ranges
from ..shared.orders import Row
from . import plates, routes


def _check(v: Values) -> dict[str, Any]:
    tau = v["t"] / v["d"]
    k = ridge.neutral_axis(v["n"], steel.ratio(v["As"], v["b"], v["d"]), tau)
    modulus = ridge.concrete_factor(k, tau) * v["b"] * v["d"] ** 2
    stress_ratio = beam.stress_ratio(v["n"], k)
    outer = stress_ratio * bending.outer_over_mean(v, k)
    found = {"k": k, "j": ridge.lever_arm(k, tau)}
    if "M" in v:
        found |= {"fc": v["M"] / modulus, "fs": v["M"] / modulus * stress_ratio}
        found |= {"fst": v["M"] / modulus * outer} if "dt" in v else {}
    if "fca" in v and "fsa" in v:
        found["Mr"] = modulus * np.minimum(v["fca"], v["fsa"] / outer)
    return found


def _governs(v: Values) -> str:
    if not {"fca", "fsa"} <= set(v):
        return ""
    return common.governs_by_stresses({**v, **_check({**v, "M": 1.0})})


def _remarks(v: Values, system: str) -> list[str]:
    within = v["k"] * v["d"] < v["t"]
    return (
        ["The neutral axis lies within the ridge: only a triangle is compressed."] if within else []
    )


def _balanced_depth(M: Any, b: Any, t: Any, n: Any, fca: Any, fsa: Any) -> Any:
    return t / ridge.rise_for_moment(M, b, t, fca, beam.neutral_axis_from_stresses(n, fca, fsa))


def _design(v: Values) -> dict[str, Any]:
    n, b, t = v["n"], v["b"], v["t"]
    d = v["d"] if "d" in v else _balanced_depth(v["M"], b, t, n, v["fca"], v["fsa"])
    R = v["M"] / (b * d**2)
    p = ridge.ratio_for_steel_stress(n, R, v["fsa"], t / d)
    if "d" in v:
        p = np.maximum(p, ridge.ratio_for_concrete_stress(n, R, v["fca"], t / d))
    return bending.with_pmin(least_steel.RIDGE, v, {"d": d, "As": p * b * d})


def _bars(v: Values) -> Row:
    return Row("As", np.maximum(v["As"], least_steel.RIDGE.area(v)), v["b"])


def _advice(v: Values, system: str) -> list[str]:
    return [*bending.shallow_remarks(v, _check(v), system), _bars(v).advice(system)]


def _usage(v: Values) -> Any:
    return v["M"] / _check(v)["Mr"]


_WITHIN_DEPTH = Rule(
    lambda t, d: t <= d,
    "t is more than d, which puts the steel in the ridge. Check both: t is the rise of the "
    "gable, and d runs from its apex.",
)

PROBLEMS = (
    Problem(
        name="ridge",
        summary="Stresses and resisting moment of a beam with a gabled top",
        required=("b", "d", "t", "As"),
        optional=("M", "fca", "fsa", *overall_depth.INPUTS, "dt", "pmin"),
        may_be_zero=("M", "pmin"),
        idle_without={"ds": "h"},
        defaults=ranges.DEFAULT_N,
        either=(("M",), ("fca", "fsa")),
        rules=[
            _WITHIN_DEPTH,
            *bending.LAYER_RULES,
            Rule(
                lambda As, b, d, t: As < b * (d - t / 2),
                "As is larger than the section. Check its unit.",
            ),
        ],
        if_negative={"M": signs.HOGGING_RIDGE.format("beam")},
        exact=_check,
        routes=[routes.CHECK],
        governs=_governs,
        verdicts=bending.check_verdicts(least_steel.RIDGE),
        unchecked=common.UNCHECKED_IN_BEAM,
        remarks=_remarks,
        symbols=plates.SYMBOLS,
        example="b=30 d=60 t=15 As=12.6 M=6.5 fca=60 fsa=1200",
    ),
    Problem(
        name="ridge-design",
        summary="Depth and steel of a beam with a gabled top",
        required=("b", "t", "M", "fca", "fsa"),
        optional=("d", *overall_depth.INPUTS, "pmin"),
        may_be_zero=("pmin",),
        idle_without={"ds": "h"},
        defaults=ranges.DEFAULT_N,
        rules=[
            _WITHIN_DEPTH,
            Rule(
                lambda As, b, d, M, fsa: bending.is_reasonable(As, b * d, d, M, fsa),
                f"{bending.NO_STEEL_WILL_DO}, or leave it out.",
            ),
        ],
        if_negative={"M": signs.HOGGING_RIDGE.format("beam-design")},
        exact=_design,
        routes=[routes.DESIGN, routes.DESIGN_DEPTH],
        effect=Effect(("d", "As"), _usage, _check),
        governs=_governs,
        verdicts=bending.design_verdicts(least_steel.RIDGE),
        unchecked=common.UNCHECKED_IN_BEAM,
        orders=lambda v, _: [_bars(v)],
        remarks=_advice,
        symbols=plates.SYMBOLS,
        example="b=30 t=15 M=6.5 fca=60 fsa=1200",
    ),
)
