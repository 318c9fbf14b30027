"""Bending by GBJ 10-89, and by TJ 10-74 before it."""

from formulas.limit_state import gbj89, tj74
from formulas.ultimate import slabs

from ..problemkit import Problem, Real, Rule, Symbol, units
from ..shared import block_plates, block_problems, common
from . import plates, routes

_REMEDY = "Enlarge the section, use stronger concrete or, in a rectangle, add top bars at dc."


def _tj_materials(Rw: Real, fy: Real) -> tuple[Real, Real, Real]:
    return Rw, fy, tj74.MAX_BLOCK_DEPTH


def _rules(code: str, materials: block_plates.Strengths, limit: str) -> list[Rule]:
    return [
        *block_problems.SECTION_RULES,
        Rule(
            lambda xi, fcm, fy: xi <= materials(fcm, fy)[2] * block_plates.ROUNDING,
            f"over-reinforced: {code} limits ξ = x/d to {limit}. {_REMEDY}",
        ),
        Rule(
            lambda Asc, dc, d, fcm, fy: ~(Asc > 0) | (2 * dc <= materials(fcm, fy)[2] * d),
            "dc is over half the deepest block allowed, so steel there would not yield. "
            "Deepen the section, or do not count on that steel.",
        ),
        common.STEEL_FITS_DESIGN,
    ]


GBJ = block_problems.Code(
    name="GBJ 10-89",
    method="GBJ 10-89",
    strengths=("fcm", "fy"),
    materials=plates.bending_materials,
    least_ratio=lambda v: gbj89.minimum_ratio(v["fcm"] / units.MPA),
    least_depth=lambda v: v.get("h", v["d"] + routes.ONE_ROW),
    slab_depth=lambda h: h - routes.SLAB_COVER,
    rules=_rules(
        "GBJ 10-89",
        plates.bending_materials,
        "ξb, which is 0.614 for grade I steel and 0.544 for grade II",
    ),
    symbols={
        **plates.LIMIT_STATE_SYMBOLS,
        "fcm": Symbol("f_{cm}", "concrete's strength, not its grade", "彎曲抗壓強度", units.STRESS),
        "Mu": Symbol("M_u", "design strength", "受彎承載力", units.MOMENT),
    },
    words={
        "fcm": {f"C{grade}": fcm * units.MPA for grade, fcm in gbj89.BENDING_STRENGTHS.items()},
        "fy": {grade: fy * units.MPA for grade, fy in gbj89.STEEL_STRENGTHS.items()},
    },
)
_TJ = block_problems.Code(
    name="TJ 10-74",
    method="TJ 10-74",
    strengths=("fcm", "fy"),
    materials=_tj_materials,
    least_ratio=lambda v: tj74.minimum_ratio(v["fcm"] / units.MPA),
    least_depth=lambda v: v["d"],
    slab_depth=slabs.effective_depth,  # its covers are those of НиТУ 3-49
    rules=_rules("TJ 10-74", _tj_materials, f"{tj74.MAX_BLOCK_DEPTH}"),
    symbols={
        **plates.LIMIT_STATE_SYMBOLS,
        "K": Symbol("K", "safety factor", "安全係數", units.NUMBER),
        "Mu": Symbol("M_u", "moment at failure", "極限彎矩", units.MOMENT),
        "M": Symbol("M", "service moment", "標準彎矩", units.MOMENT),
        "Mw": Symbol("m", "service moment per width", "單位寬標準彎矩", units.MOMENT_PER_WIDTH),
        **routes.TJ_STRENGTHS,
    },
    defaults={"K": tj74.SAFETY_FACTOR},
)


def _designs(
    prefix: str,
    code: block_problems.Code,
    ways: routes.Designs,
    strengths: str,
    optional: tuple[str, ...],
) -> list[Problem]:
    """`strengths` ends each example, and `optional` are the inputs that a beam may add."""
    beam = block_problems.beam_design(
        code, f"{prefix}-beam", ways.beams, f"b=20 d=36.5 M=4.4 {strengths}", optional
    )
    tee = block_problems.tee_design(
        code, beam, f"{prefix}-tee", ways.tee, f"b=60 bw=25 t=8 d=55 M=32 {strengths}"
    )
    slab = block_problems.slab_design(code, f"{prefix}-slab", ways.slab, f"h=12 Mw=1.5 {strengths}")
    return [beam, tee, slab]


PROBLEMS = (
    *_designs("gbj", GBJ, routes.GBJ_DESIGNS, "fcm=C20 fy=I", optional=("dc", "h")),
    Problem(
        name="gbj-capacity",
        summary="Design strength in bending of a given section by GBJ 10-89",
        required=("b", "d", "As", "fcm", "fy"),
        optional=("Asc", "dc", "t", "bw", "h"),
        needs={"Asc": ("dc",), "dc": ("Asc",), "t": ("bw",), "bw": ("t",)},
        exact=GBJ.capacity,
        routes=routes.GBJ_CHECKS,
        verdicts=[GBJ.too_little_steel()],
        unchecked=common.UNCHECKED_IN_BEAM,
        example="b=25 d=50 As=28 Asc=6 dc=4 fcm=C25 fy=II",
        may_be_zero=("Asc",),
        exclusive={
            ("Asc", "t"): "For a T-beam, leave out Asc and dc, which errs on the safe side."
        },
        words=GBJ.words,
        rules=GBJ.rules,
        symbols=GBJ.symbols,
    ),
    *_designs("tj", _TJ, routes.TJ_DESIGNS, "fcm=140 fy=2400", optional=("dc",)),
)
