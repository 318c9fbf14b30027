"""Checking and designing a T-beam. The web's compression counts only when bw is given."""

from typing import Any

from formulas import beam, tee
from nomograms._concrete.beam import bending
from nomograms._concrete.shared import convention
from nomograms._concrete.shared.common import no_load
from nomograms._concrete.shared.plate import DEFAULT_N
from nomograms._concrete.solving import overall_depth
from nomograms._concrete.solving.problem import Problem, Rule
from nomograms._concrete.solving.signs import HOGGING_TEE
from nomograms._concrete.tee.doubly_routes import CHECK_DOUBLY, DESIGN_DOUBLY
from nomograms._concrete.tee.routes import CHECK, DESIGN_DEPTH, DESIGN_STEEL
from nomograms._concrete.tee.variables import SYMBOLS
from nomograms._engine.arrays import Values


def _design(v: Values) -> dict[str, Any]:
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
        ),
        defaults=DEFAULT_N,
        needs={"Asc": ("dc",)},
        idle_without={"dc": "Asc", "ds": "h"},
        either=(("M",), ("fca", "fsa")),
        may_be_zero=("Asc", "dc"),
        rules=[*_RULES, *bending.CHECK_RULES],
        if_negative={"M": HOGGING_TEE.format("beam")},
        exact=bending.check,
        routes=[CHECK, CHECK_DOUBLY],
        governs=bending.governs,
        verdicts=[no_load("M", "Mr")],
        remarks=bending.regimes,
        symbols=SYMBOLS,
        example="b=120 t=9 d=60 As=36 M=23 fca=50 fsa=1200",
    ),
    Problem(
        name="tee-design",
        summary="Depth and steel of a T-beam",
        required=("b", "t", "M", "fca", "fsa"),
        optional=("bw", "d", "dc", *overall_depth.INPUTS, *convention.INPUTS),
        idle_without={"dc": "d", "ds": "h"},
        defaults=DEFAULT_N,
        rules=[*_RULES, bending.COVER_RULE, *bending.DESIGN_RULES],
        if_negative={"M": HOGGING_TEE.format("beam-design")},
        exact=_design,
        routes=[DESIGN_STEEL, DESIGN_DEPTH, DESIGN_DOUBLY],
        effect=bending.EFFECT,
        governs=bending.governs,
        verdicts=bending.BARS_FIT,
        remarks=bending.bar_remarks,
        symbols=SYMBOLS,
        example="b=120 t=9 bw=36 d=60 M=20 fca=50 fsa=1200",
    ),
)
