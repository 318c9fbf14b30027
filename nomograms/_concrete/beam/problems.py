"""Checking and designing a rectangular beam."""

from functools import partial
from typing import Any

from formulas import beam

from ..problemkit import Problem, Values, overall_depth, signs
from ..shared import common, convention, least_steel, ranges
from . import bending, doubly_routes, routes


def _for_strength(v: Values) -> dict[str, Any]:
    if "d" in v:
        return bending.design(v)
    arguments = v["M"], v["b"], v["n"], v["fca"], v["fsa"]
    return {"d": beam.balanced_depth(*arguments), "As": beam.balanced_steel(*arguments)}


PROBLEMS = (
    Problem(
        name="beam",
        summary="Stresses and resisting moment of a rectangular beam",
        required=("b", "d", "As"),
        optional=(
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
        by_size={"M": signs.is_symmetrical_beam},
        per_width=("As", "Asc", "M"),
        rules=bending.CHECK_RULES,
        exact=bending.check,
        routes=[routes.CHECK, doubly_routes.CHECK],
        governs=bending.governs,
        verdicts=bending.check_verdicts(least_steel.BEAM),
        unchecked=common.UNCHECKED_IN_BEAM,
        remarks=bending.regimes,
        example="b=30 d=50 As=12.6 M=6.5 fca=50 fsa=1200",
    ),
    Problem(
        name="beam-design",
        summary="Depth and steel of a rectangular beam",
        required=("b", "M", "fca", "fsa"),
        optional=("d", "dc", *overall_depth.INPUTS, *convention.INPUTS, "pmin"),
        may_be_zero=("pmin",),
        per_width=("M",),
        idle_without={"dc": "d", "ds": "h"},
        defaults=ranges.DEFAULT_N,
        rules=[bending.COVER_RULE, *bending.DESIGN_RULES],
        exact=lambda v: bending.with_pmin(least_steel.BEAM, v, _for_strength(v)),
        routes=[doubly_routes.DESIGN, routes.DESIGN_SLAB, routes.DESIGN],
        effect=bending.EFFECT,
        governs=bending.governs,
        verdicts=bending.design_verdicts(least_steel.BEAM),
        unchecked=common.UNCHECKED_IN_BEAM,
        orders=partial(bending.orders, least_steel.BEAM),
        remarks=partial(bending.bar_remarks, least_steel.BEAM),
        example="b=30 M=6.5 fca=50 fsa=1200",
    ),
)
