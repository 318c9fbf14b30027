"""The procedures for beams and slabs by ultimate load."""

from dataclasses import replace

from formulas.ultimate import materials

from ..routekit import Hold, LookUp, Paragraph, Read, Route, Step, Symbol, Work, units
from ..shared import block_cases, block_routes, block_sketches, sketches
from ..shared.block_routes import Block, at_one_laying
from . import cases, plates

_STRONG_STEEL = 3500.0
_SYMBOLS = {
    **block_routes.SYMBOLS,
    "Ru": plates.ULTIMATE_SYMBOLS["Ru"],
    "fy": plates.ULTIMATE_SYMBOLS["fy"],
    "pstrong": Symbol(
        r"p'_{\min}", "least ratio of strong steel", "高強鋼筋最小配筋率", units.PERCENT
    ),
    "divisor": Symbol("k", "moment divisor", "彎矩係數之倒數", units.NUMBER),
    "Mw": Symbol("m_u", "failure moment per width", "單位寬破損彎矩", units.MOMENT_PER_WIDTH),
    "qu": Symbol("q_u", "failure load", "破損均佈荷重", units.AREA_LOAD),
    "Vu": Symbol("V_u", "failure shear", "破損剪力", units.FORCE),
    "Rp": Symbol("R_p", "tensile strength", "抗拉強度", units.STRESS),
}
GRADE = {"grade": "grade of the concrete"}
MATERIALS = GRADE | {"fy": "yield stress of the steel"}
YIELD_THAT_COUNTS = Work(f"fy = min(fy, {materials.DEFAULT_YIELD})", only_if="grade <= 90")
_K = {"K": "safety factor: 1.8, or 2.0 if the live load is over twice the dead"}
_ONE_WAY = {
    "h": "whole thickness",
    "l": "span",
    "divisor": "moment divisor: 8 for a simple span; 11, 14 or 16 if continuous",
}


def _grade_row(grade: float) -> list[float]:
    least = materials.minimum_ratio(grade), materials.minimum_ratio(grade, _STRONG_STEEL)
    return [grade, float(materials.bending_strength(grade)), *map(float, least)]


_CHECK = Block(
    code="ultimate load",
    materials=cases.any_materials,
    needs=MATERIALS,
    strengths=[
        Step(
            "Strength of the grade",
            LookUp([*map(_grade_row, materials.GRADES)], given="grade", finds="Ru pmin pstrong"),
        ),
        Step(
            "Limits of the code",
            YIELD_THAT_COUNTS,
            Work("pmin = pstrong", only_if=f"fy >= {_STRONG_STEEL}"),
            f"ximax = {materials.MAX_BLOCK_DEPTH}",
            words="Weak concrete cannot use a higher yield stress. Strong steel takes the "
            "table's second least ratio.",
        ),
    ],
    plate="ultimate-block",
    on_plate="fc=Ru fyd=fy",
    R="R",
    fc="Ru",
    moment={"M": "moment under service load", **_K},
    factored=[Step("Moment at failure", "Mu = K*M")],
    beam_needs={},
    symbols=_SYMBOLS,
)
_DESIGN = replace(_CHECK, materials=cases.factored)
_VERDICT = Step("Verdict", words=f"The service moment may reach $M_u/K$. {plates.BEAM_K}")
_THICKNESS = Step(
    "Least thickness", Hold("h >= l/35"), words="With restrained ends, $l$/40 will do."
)
_FOR_BEAMS = [
    *at_one_laying(
        r"For grade 110 and $\sigma$ = 2500 kg/cm², [[plate ultimate-beam]] joins $p$ straight to "
        "$M_u$, $b$ and $d$. For other sizes use [[plate ultimate-beam-heavy]], "
        "[[plate ultimate-beam-light]] or [[plate ultimate-beam-shallow]]; for other grades, "
        "convert by [[plate ultimate-grade]]."
    ),
    Paragraph("Little steel", "[[plate ultimate-block-light]] takes the shallower blocks."),
]
_FOR_TEES = at_one_laying(
    r"For grade 110 and $\sigma$ = 2500 kg/cm², [[plate ultimate-tee]] gives $A_{sf}$ and its "
    "moment."
)
_FOR_SLABS = at_one_laying(
    r"For grade 110 and $\sigma$ = 2500 kg/cm², [[plate ultimate-slab-load]] joins $p$ straight "
    "to the load and the span, with $k$ on its scale of $1/c$. [[plate ultimate-slab-moment]] "
    "joins $a_s$ to the moment."
)

BEAM = _CHECK.beam_check(
    "ultimate-beam", _VERDICT, example="b=25 d=50 As=4x20mm grade=140", paragraphs=_FOR_BEAMS
)
TEE = _CHECK.tee_check(
    "ultimate-tee",
    _VERDICT,
    example="b=60 bw=35 t=8 d=55 As=5x32mm grade=140",
    paragraphs=_FOR_TEES,
)
BEAM_DESIGN = _DESIGN.beam_design(
    "ultimate-beam-design", example="b=25 d=50 M=8 grade=140", paragraphs=_FOR_BEAMS
)
TEE_DESIGN = _DESIGN.tee_design(
    "ultimate-tee-design", example="b=60 bw=35 t=8 d=55 M=22 grade=140", paragraphs=_FOR_TEES
)
SLAB = _CHECK.route(
    "Check a slab",
    _ONE_WAY | {"Asw": "steel per unit width, from [[page spacings]]"},
    [
        _THICKNESS,
        block_routes.SLAB_DEPTH,
        *_CHECK.moment_of_steel("Asw/d"),
        Step(
            "Least steel",
            Hold("p >= pmin"),
            words="If this fails, the member has too little steel.",
        ),
        Step("Moment at failure", "Mw = R*d**2"),
        Step("Load at failure", "qu = divisor*Mw/l**2"),
        Step(
            "Verdict",
            words=f"The service load, with the slab's weight, may reach $q_u/K$. {plates.BEAM_K}",
        ),
    ],
    name="ultimate-slab",
    purpose="Finds the uniform load at which a one-way slab fails.",
    paragraphs=_FOR_SLABS,
    example="h=9 Asw=5.24 l=2.5 divisor=11 grade=140",
    cases=_CHECK.cases("ultimate-slab", cases.slab),
    sketch=sketches.slab(),
)
SLAB_DESIGN = _DESIGN.route(
    "Design a slab",
    _ONE_WAY | {"q": "service load per unit area, with the slab's weight", **_K},
    [
        _THICKNESS,
        block_routes.SLAB_DEPTH,
        Step("Moment at failure", "Mw = K*q*l**2/divisor"),
        *_DESIGN.slab_steel("Mw"),
    ],
    name="ultimate-slab-design",
    purpose="Finds the bars of a one-way slab of chosen thickness, under a uniform load.",
    paragraphs=_FOR_SLABS,
    example="h=9 q=800 l=2.8 divisor=11 grade=140",
    cases=_DESIGN.cases("ultimate-slab-design", cases.loaded_slab),
    sketch=sketches.slab(),
)
SHEAR = Route(
    name="ultimate-shear",
    title="Check diagonal tension by ultimate load",
    purpose="Finds whether the concrete of a beam carries its shear without web steel.",
    needs={
        "b": "width; of a T-beam, the web's",
        "d": "depth to the centre of the bars",
        "V": "shear under service load",
        "K": "safety factor: 2.2, or 2.4 if the live load is over twice the dead",
        "j": "lever arm ratio: the plates take 7/8; for another, work the formulas",
    }
    | GRADE,
    steps=[
        Step("Shear at failure", "Vu = K*V"),
        Step(
            "Diagonal tension",
            Read("ultimate-shear", given="Vu b d j", finds="v", formulas=["v = Vu/(b*j*d)"]),
        ),
        Step(
            "Tensile strength",
            LookUp(
                [(grade, float(materials.tensile_strength(grade))) for grade in materials.GRADES],
                given="grade",
                finds="Rp",
            ),
        ),
        Step(
            "Verdict",
            Hold("v <= Rp"),
            words="If this fails, stirrups or bent bars must carry the diagonal tension.",
        ),
    ],
    example="b=25 d=70 V=8 grade=140",
    cases=block_cases.cases("ultimate-shear", cases.sheared, cases.web),
    symbols=_SYMBOLS,
    sketch=block_sketches.diagonal_crack(),
)
