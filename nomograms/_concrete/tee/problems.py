"""Checking and designing a T-beam. The web's compression counts only when bw is given."""

from functools import partial
from typing import Any

from formulas import beam, tee

from ..beam import bending
from ..problemkit import Problem, Rule, Values, overall_depth, signs
from ..shared import common, convention, least_steel, ranges
from . import doubly_routes, routes, variables


def _for_strength(v: Values) -> dict[str, Any]:
    if "d" in v:
        return bending.design(v)
    k = beam.neutral_axis_from_stresses(v["n"], v["fca"], v["fsa"])
    beta = v.get("bw", 0.0) / v["b"]
    tau = tee.flange_ratio_for_moment(v["M"] / (v["fca"] * v["b"] * v["t"] ** 2), k, beta)
    d = v["t"] / tau
    return {"d": d, "As": tee.ratio_from_neutral_axis(v["n"], k, tau, beta) * v["b"] * d}


_RULES = (
    Rule(
        lambda t, d: t < d,
        "t must be less than d. Check the unit of t. Only a flange that truly reaches the steel "
        "makes a rectangle, for beam or beam-design.",
    ),
    Rule(lambda bw, b: bw <= b, "bw cannot exceed b, which is the width of the flange."),
)

PROBLEMS = (
    Problem(
        name="tee",
        summary="Stresses and resisting moment of a T-beam",
        required=("b", "t", "d", "As"),
        optional=(
            "bw",
            "Asc",
            "dc",
            "M",
            "fca",
            "fsa",
            *overall_depth.INPUTS,
            "dt",
            *convention.INPUTS,
            "pmin",
        ),
        defaults=ranges.DEFAULT_N,
        needs={"Asc": ("dc",)},
        idle_without={"dc": "Asc", "ds": "h"},
        either=(("M",), ("fca", "fsa")),
        may_be_zero=("Asc", "dc", "M", "pmin"),
        rules=[*_RULES, *bending.CHECK_RULES],
        if_negative={"M": signs.HOGGING_TEE.format("beam")},
        exact=bending.check,
        routes=[routes.CHECK, doubly_routes.CHECK],
        governs=bending.governs,
        verdicts=bending.check_verdicts(least_steel.TEE),
        unchecked=common.UNCHECKED_IN_BEAM,
        remarks=bending.regimes,
        symbols=variables.SYMBOLS,
        example="b=120 t=9 d=60 As=36 M=23 fca=50 fsa=1200",
    ),
    Problem(
        name="tee-design",
        summary="Depth and steel of a T-beam",
        required=("b", "t", "M", "fca", "fsa"),
        optional=("bw", "d", "dc", *overall_depth.INPUTS, *convention.INPUTS, "pmin"),
        may_be_zero=("pmin",),
        idle_without={"dc": "d", "ds": "h"},
        defaults=ranges.DEFAULT_N,
        rules=[*_RULES, bending.COVER_RULE, *bending.DESIGN_RULES],
        if_negative={"M": signs.HOGGING_TEE.format("beam-design")},
        exact=lambda v: bending.with_pmin(least_steel.TEE, v, _for_strength(v)),
        routes=[doubly_routes.DESIGN, routes.DESIGN, routes.DESIGN_SHALLOW, routes.DESIGN_DEPTH],
        effect=bending.EFFECT,
        governs=bending.governs,
        verdicts=bending.design_verdicts(least_steel.TEE),
        unchecked=common.UNCHECKED_IN_BEAM,
        orders=partial(bending.orders, least_steel.TEE),
        remarks=partial(bending.bar_remarks, least_steel.TEE),
        symbols=variables.SYMBOLS,
        example="b=120 t=9 bw=36 d=60 M=20 fca=50 fsa=1200",
    ),
)
