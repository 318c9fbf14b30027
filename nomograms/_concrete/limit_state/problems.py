"""Bending by GBJ 10-89, and by TJ 10-74 before it."""

from dataclasses import replace
from typing import Any

from formulas.limit_state import gbj89, tj74
from formulas.ultimate import slabs

from ..problemkit import Problem, Rule, Symbol, signs, units
from ..shared import block_plates, block_problems, common
from . import plates, routes

_REMEDY = "Enlarge the section, use stronger concrete or, in a rectangle, add top bars at dc."

GBJ = block_problems.Code(
    name="GBJ 10-89",
    strengths=("fcm", "fy"),
    materials=plates.bending_materials,
    least_ratio=lambda v: gbj89.minimum_ratio(v["fcm"] / units.MPA),
    least_depth=lambda v: v.get("h", v["d"] + routes.ONE_ROW),
    slab_depth=lambda h: h - routes.SLAB_COVER,
)
_TJ = replace(
    GBJ,
    name="TJ 10-74",
    materials=lambda Rw, fy: (Rw, fy, tj74.MAX_BLOCK_DEPTH),
    least_ratio=lambda v: tj74.minimum_ratio(v["fcm"] / units.MPA),
    least_depth=lambda v: v["d"],
    slab_depth=slabs.effective_depth,  # its covers are those of НиТУ 3-49
)


def _rules(code: block_problems.Code, limit: str) -> list[Rule]:
    return [
        *block_problems.SECTION_RULES,
        Rule(
            lambda xi, fcm, fy: xi <= code.materials(fcm, fy)[2] * block_plates.ROUNDING,
            f"over-reinforced: {code.name} limits ξ = x/d to {limit}. {_REMEDY}",
        ),
        Rule(
            lambda Asc, dc, d, fcm, fy: ~(Asc > 0) | (2 * dc <= code.materials(fcm, fy)[2] * d),
            "dc is over half the deepest block allowed, so steel there would not yield. "
            "Deepen the section, or do not count on that steel.",
        ),
        common.STEEL_FITS_DESIGN,
    ]


_GBJ_FIELDS: dict[str, Any] = {
    "rules": _rules(GBJ, "ξb, which is 0.614 for grade I steel and 0.544 for grade II"),
    "words": {
        "fcm": {f"C{grade}": fcm * units.MPA for grade, fcm in gbj89.BENDING_STRENGTHS.items()},
        "fy": {grade: fy * units.MPA for grade, fy in gbj89.STEEL_STRENGTHS.items()},
    },
    "symbols": {
        **plates.LIMIT_STATE_SYMBOLS,
        "Mu": Symbol("M_u", "design strength", "受彎承載力", units.MOMENT),
    },
}
_TJ_FIELDS: dict[str, Any] = {
    "rules": _rules(_TJ, f"{tj74.MAX_BLOCK_DEPTH}"),
    "defaults": {"K": tj74.SAFETY_FACTOR},
    "symbols": {
        **plates.LIMIT_STATE_SYMBOLS,
        "K": Symbol("K", "safety factor", "安全係數", units.NUMBER),
        "M": Symbol("M", "service moment", "標準彎矩", units.MOMENT),
        "Mw": Symbol("m", "service moment per width", "單位寬標準彎矩", units.MOMENT_PER_WIDTH),
        "fcm": Symbol("R_w", "concrete strength", "彎曲抗壓強度", units.STRESS),
        "fy": Symbol("R_g", "steel strength", "鋼筋強度", units.STRESS),
    },
}


def _designs(
    prefix: str, code: block_problems.Code, strengths: str, fields: dict[str, Any]
) -> list[Problem]:
    depth = ("h",) if code is GBJ else ()
    ways = routes.GBJ_DESIGNS if code is GBJ else routes.TJ_DESIGNS
    beam = Problem(
        name=f"{prefix}-beam",
        summary=f"Steel of a rectangular beam by {code.name}",
        required=("b", "d", "M", "fcm", "fy"),
        optional=("dc", *depth),
        exact=code.design,
        routes=[ways.beam],
        effect=code.effect,
        verdicts=code.design_verdicts(),
        remarks=code.design_remarks,
        example=f"b=20 d=36.5 M=4.4 {strengths}",
        **fields,
    )
    tee = replace(
        beam,
        name=f"{prefix}-tee",
        summary=f"Steel of a T-beam by {code.name}",
        required=("b", "bw", "t", "d", "M", "fcm", "fy"),
        optional=depth,
        routes=[ways.tee],
        if_negative={"M": signs.HOGGING_TEE.format(beam.name)},
        example=f"b=60 bw=25 t=8 d=55 M=32 {strengths}",
    )
    slab = replace(
        beam,
        name=f"{prefix}-slab",
        summary=f"Steel of a slab by {code.name}",
        required=("h", "Mw", "fcm", "fy"),
        optional=(),
        rules=[block_problems.SLAB_RULE, *beam.rules],
        exact=code.design_slab,
        routes=[ways.slab],
        effect=code.slab_effect(lambda v: v["Mw"]),
        verdicts=code.slab_verdicts(),
        remarks=code.slab_remarks,
        example=f"h=12 Mw=1.5 {strengths}",
    )
    return [beam, tee, slab]


PROBLEMS = (
    *_designs("gbj", GBJ, "fcm=C20 fy=I", _GBJ_FIELDS),
    Problem(
        name="gbj-capacity",
        summary="Design strength in bending of a given section by GBJ 10-89",
        required=("b", "d", "As", "fcm", "fy"),
        optional=("Asc", "dc", "t", "bw", "h"),
        needs={"Asc": ("dc",), "dc": ("Asc",), "t": ("bw",), "bw": ("t",)},
        exact=GBJ.capacity,
        routes=routes.GBJ_CHECKS,
        verdicts=[GBJ.too_little_steel()],
        example="b=25 d=50 As=28 Asc=6 dc=4 fcm=C25 fy=II",
        may_be_zero=("Asc",),
        exclusive={
            ("Asc", "t"): "For a T-beam, leave out Asc and dc, which errs on the safe side."
        },
        **_GBJ_FIELDS,
    ),
    *_designs("tj", _TJ, "fcm=140 fy=2400", _TJ_FIELDS),
)
