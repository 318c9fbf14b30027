"""Checking and designing a rectangular beam."""

from typing import Any

from formulas import beam

from ..problemkit import Problem, Values, overall_depth
from ..shared import common, convention, ranges
from . import bending, doubly_routes, routes


def _design(v: Values) -> dict[str, Any]:
    if "d" in v:
        return bending.design(v)
    arguments = v["M"], v["b"], v["n"], v["fca"], v["fsa"]
    return {"d": beam.balanced_depth(*arguments), "As": beam.balanced_steel(*arguments)}


PROBLEMS = (
    Problem(
        name="beam",
        summary="Stresses and resisting moment of a rectangular beam",
        required=("b", "d", "As"),
        optional=("Asc", "dc", "M", "fca", "fsa", *overall_depth.INPUTS, "dt", *convention.INPUTS),
        defaults=ranges.DEFAULT_N,
        needs={"Asc": ("dc",)},
        idle_without={"dc": "Asc", "ds": "h"},
        either=(("M",), ("fca", "fsa")),
        may_be_zero=("Asc", "dc"),
        rules=bending.CHECK_RULES,
        exact=bending.check,
        routes=[routes.CHECK, doubly_routes.CHECK_DOUBLY],
        governs=bending.governs,
        verdicts=[common.no_load("M", "Mr")],
        remarks=bending.regimes,
        example="b=30 d=50 As=12.6 M=6.5 fca=50 fsa=1200",
    ),
    Problem(
        name="beam-design",
        summary="Depth and steel of a rectangular beam",
        required=("b", "M", "fca", "fsa"),
        optional=("d", "dc", *overall_depth.INPUTS, *convention.INPUTS),
        idle_without={"dc": "d", "ds": "h"},
        defaults=ranges.DEFAULT_N,
        rules=[bending.COVER_RULE, *bending.DESIGN_RULES],
        exact=_design,
        routes=[routes.DESIGN_DEPTH, routes.DESIGN_STEEL, doubly_routes.DESIGN_DOUBLY],
        effect=bending.EFFECT,
        governs=bending.governs,
        verdicts=bending.BARS_FIT,
        remarks=bending.bar_remarks,
        example="b=30 M=6.5 fca=50 fsa=1200",
    ),
)
