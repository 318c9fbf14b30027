"""The procedures for bending by GBJ 10-89 and TJ 10-74."""

from random import Random
from typing import NamedTuple

from formulas import stress_block
from formulas.limit_state import gbj89, tj74

from ..routekit import Hold, Paragraph, Read, Route, Step, Symbol, Work, units
from ..shared import block_routes, block_sketches, last_steps, sketches
from ..shared.block_cases import Materials, Member, Sample
from ..shared.block_routes import Block, at_one_laying
from . import plates

ONE_ROW = 3.5  # h − d where h is not given, as in the 1992 book's examples
SLAB_COVER = 2.0  # h − d by GBJ 10-89
TJ_STRENGTHS = {
    "fcm": Symbol("R_w", "concrete's strength, not its grade", "彎曲抗壓強度", units.STRESS),
    "fy": Symbol("R_g", "steel strength", "鋼筋強度", units.STRESS),
}
_CONCRETES = [fcm * units.MPA for fcm in gbj89.BENDING_STRENGTHS.values()]
_STEELS = [fy * units.MPA for fy in gbj89.STEEL_STRENGTHS.values()]
_SYMBOLS = {
    **block_routes.SYMBOLS,
    "fcm": plates.LIMIT_STATE_SYMBOLS["fcm"],
    "fy": plates.LIMIT_STATE_SYMBOLS["fy"],
    "pmin": Symbol(r"\rho_{\min}", "least steel ratio", "最小配筋率", units.PERCENT),
    "Es": Symbol("E_s", "modulus of the steel", "鋼筋彈性模量", units.STRESS),
    "Mb": Symbol("M_b", "moment of the deepest block", "界限彎矩", units.MOMENT),
    "M2": Symbol("M_2", "moment on the top bars", "壓筋之彎矩", units.MOMENT),
    "mu": Symbol("m_u", "moment at failure per width", "單位寬極限彎矩", units.MOMENT_PER_WIDTH),
}
_TOP_COVER = {"dc": "depth to the centre of the top bars"}


class Designs(NamedTuple):
    beams: list[Route]
    tee: Route
    slab: Route


def _gbj_materials(random: Random, wide: bool) -> Materials:
    fcm = random.choice(_CONCRETES if wide else _CONCRETES[1:4])
    fy = random.uniform(200, 400) * units.MPA if wide else random.choice(_STEELS)
    return Materials({"fcm": fcm, "fy": fy}, fcm, fy)


def _tj_materials(random: Random, wide: bool) -> Materials:
    Rw = random.uniform(60, 400) if wide else random.choice((105, 140, 180, 220))
    Rg = random.uniform(2000, 5000) if wide else random.choice((2400, 3400))
    return Materials({"fcm": Rw, "fy": Rg, "K": tj74.SAFETY_FACTOR}, Rw, Rg)


def _with_top_bars(sample: Sample) -> Member:
    section = sample.rectangle()
    return {**section, "dc": section["d"] * sample.between((0.05, 0.12), (0.04, 0.16))}


def _heavily_loaded(sample: Sample) -> Member:
    section, (given, fc, _) = _with_top_bars(sample), sample.materials
    Mu = sample.between((0.46, 0.58), (0.2, 0.7)) * fc * section["b"] * section["d"] ** 2
    return {**section, "M": Mu / given.get("K", 1)}


def _doubly_reinforced(sample: Sample) -> Member:
    section, (_, fc, fy) = _with_top_bars(sample), sample.materials
    xi = sample.between((0.25, 0.5), (0.12, 0.5))
    As = float(stress_block.steel(xi, section["b"], section["d"], fc, fy))
    Asc = As * sample.between((0.15, 0.5), (0.05, 1))
    return {**section, "As": As + Asc, "Asc": Asc}


def _either(name: str, values: tuple[float, float], by: str, limit: float) -> list[Work]:
    """The first value holds up to a `limit` in MPa, and the second above it."""
    return [
        Work(f"{name} = {value}", only_if=f"{by} {relation} {limit * units.MPA}")
        for value, relation in zip(values, ("<=", ">"), strict=True)
    ]


_GBJ = Block(
    code="GBJ 10-89",
    materials=_gbj_materials,
    needs={
        "fcm": "concrete's strength, not its grade: 11 MPa for C20, 13.5 for C25, 16.5 for C30",
        "fy": "design strength of the steel",
    },
    strengths=[
        Step(
            "Limit of the block",
            *_either("Es", (210e3 * units.MPA, 200e3 * units.MPA), "fy", 212),
            "ximax = 0.8/(1 + fy/(0.0033*Es))",
            words="The concrete fails at a strain of 0.0033, with a block 0.8 as deep as "
            r"the axis. So $\xi_b$ is 0.614 for steel of grade I, and 0.544 for grade II.",
        ),
        Step(
            "Least steel ratio",
            *_either("pmin", (0.0015, 0.002), "fcm", 19.2),
            words="The first is for concrete up to C35.",
        ),
    ],
    plate="limit-state-ratio",
    on_plate="fcm fy",
    R="A",
    fc="fcm",
    moment={"M": "design moment: 1.2 times the dead plus 1.4 times the live"},
    least_depth="h",
    beam_needs={"h": "full depth"},
    unless_given=[f"h = d + {ONE_ROW}"],
    symbols=_SYMBOLS,
)
_K = {"K": f"safety factor: {tj74.SAFETY_FACTOR} in bending"}
_TJ = Block(
    code="TJ 10-74",
    materials=_tj_materials,
    needs={"fcm": "bending strength of the concrete, not its grade", "fy": _GBJ.needs["fy"]},
    strengths=[
        Step(
            "Limits of the code",
            f"ximax = {tj74.MAX_BLOCK_DEPTH}",
            *_either("pmin", (0.001, 0.0015), "fcm", 14),
        )
    ],
    plate="limit-state-ratio",
    on_plate="fcm fy",
    R="A",
    fc="fcm",
    moment={"M": "moment under service load", **_K},
    factored=[Step("Moment at failure", "Mu = K*M")],
    beam_needs={},
    symbols=_SYMBOLS | TJ_STRENGTHS,
)


def _top_bars_design(block: Block, name: str, example: str) -> Route:
    Mu = block.Mu
    return block.route(
        "Design a beam with top bars",
        {**block_routes.RECTANGLE, **_TOP_COVER, **block.beam_needs, **block.moment},
        [
            *block.factored,
            Step("Moment of the block", "Mb = fcm*b*d**2*ximax*(1 - ximax/2)"),
            Step(
                "Moment on the top bars",
                f"M2 = max({Mu} - Mb, 0)",
                words="If none is left, the beam needs no top bars.",
            ),
            Step(
                "Lever arm",
                "z = d - dc",
                Hold("2*dc <= ximax*d"),
                words="If this fails, the top bars lie too deep to yield.",
            ),
            Step(
                "Top steel",
                Read(
                    "limit-state-doubly", given="M2 z fy", finds="Asc", formulas=["Asc = M2/(fy*z)"]
                ),
            ),
            Step(
                "Block depth",
                Work("xi = ximax", only_if="M2 > 0"),
                Work(f"xi = 1 - sqrt(1 - 2*{Mu}/(fcm*b*d**2))", only_if="M2 == 0"),
            ),
            Step("Bottom steel", "As = xi*b*d*fcm/fy + Asc"),
            block.least_to_provide(),
            Step(
                "Bars",
                *last_steps.bottom_and_top_bars(),
                words="From [[page bars]], take bars that give $A_s$ and $A'_s$ and fit the width.",
            ),
        ],
        name=name,
        purpose="Finds the top and bottom bars of a beam that is too small for tension bars alone.",
        when="given(dc)",
        example=example,
        cases=block.cases(name, _heavily_loaded),
        sketch=block_sketches.rectangle(
            block.symbols["fcm"].math, block.symbols["fy"].math, compression_steel=True
        ),
    )


_THICKNESS = {"h": "whole thickness"}
_SLAB_PURPOSE = "Finds the bars of a slab of chosen thickness."
_GBJ_STRENGTHS, _TJ_EXAMPLE = "fcm=C25 fy=II", "fcm=140 fy=2400"

GBJ_DESIGNS = Designs(
    [
        _GBJ.beam_design(
            "gbj-beam",
            when="not given(dc)",
            example=f"b=25 d=46.5 h=50 M=12 {_GBJ_STRENGTHS}",
            paragraphs=[
                *at_one_laying(
                    r"For C20 and steel of grade I, [[plate limit-state-beam]] gives $\xi$ and "
                    r"$\rho$ straight from $M$, $b$ and $d$. For other sizes use "
                    "[[plate limit-state-beam-heavy]], [[plate limit-state-beam-light]] or "
                    "[[plate limit-state-beam-shallow]]."
                ),
                Paragraph(
                    "By the lever arm",
                    r"[[plate limit-state-factors]] gives $\gamma_s$ from $A$, and then "
                    r"$A_s = M/(f_y\gamma_s d)$.",
                ),
            ],
        ),
        _top_bars_design(_GBJ, "gbj-doubly", f"b=30 d=40 h=45 dc=3.5 M=29 {_GBJ_STRENGTHS}"),
    ],
    _GBJ.tee_design(
        "gbj-tee",
        example=f"b=60 bw=35 t=8 d=54 h=60 M=40 {_GBJ_STRENGTHS}",
        paragraphs=at_one_laying(
            "For C20 and steel of grade I, [[plate limit-state-tee]] gives $M_f$ and $A_{sf}$."
        ),
    ),
    _GBJ.route(
        "Design a slab",
        _THICKNESS | {"Mw": "design moment per unit width: 1.2 times the dead plus 1.4 the live"},
        [Step("Effective depth", f"dc = {SLAB_COVER}", "d = h - dc"), *_GBJ.slab_steel("Mw")],
        name="gbj-slab",
        purpose=_SLAB_PURPOSE,
        paragraphs=at_one_laying(
            "For C20 and steel of grade I, [[plate limit-state-slab]] gives $a_s$ straight from "
            "$m$ and $d$."
        ),
        example="h=12 Mw=1.5 fcm=C20 fy=I",
        cases=_GBJ.cases("gbj-slab", Sample.loaded_slab),
        sketch=sketches.slab(),
    ),
)
TJ_DESIGNS = Designs(
    [
        _TJ.beam_design("tj-beam", when="not given(dc)", example=f"b=25 d=46 M=8 {_TJ_EXAMPLE}"),
        _top_bars_design(_TJ, "tj-doubly", "b=30 d=38 dc=3.5 M=22 fcm=140 fy=3400"),
    ],
    _TJ.tee_design("tj-tee", example=f"b=60 bw=40 t=8 d=54 M=28 {_TJ_EXAMPLE}"),
    _TJ.route(
        "Design a slab",
        _THICKNESS | {"Mw": "moment per unit width under service load", **_K},
        [block_routes.SLAB_DEPTH, Step("Moment at failure", "mu = K*Mw"), *_TJ.slab_steel("mu")],
        name="tj-slab",
        purpose=_SLAB_PURPOSE,
        example=f"h=12 Mw=1.2 {_TJ_EXAMPLE}",
        cases=_TJ.cases("tj-slab", Sample.loaded_slab),
        sketch=sketches.slab(),
    ),
)

_VERDICT = Step(
    "Verdict",
    words="$M_u$ must reach the design moment: 1.2 times the dead plus 1.4 times the live.",
)
GBJ_CHECKS = (
    _GBJ.beam_check(
        "gbj-capacity",
        _VERDICT,
        when="not (Asc > 0 or given(t))",
        example=f"b=25 d=46.5 h=50 As=4x20mm {_GBJ_STRENGTHS}",
    ),
    _GBJ.tee_check(
        "gbj-capacity-tee",
        _VERDICT,
        when="given(t)",
        example=f"b=60 bw=35 t=8 d=54 h=60 As=6x25mm {_GBJ_STRENGTHS}",
    ),
    _GBJ.route(
        "Check a beam with top bars",
        {**block_routes.RECTANGLE, **_GBJ.beam_needs, **block_routes.STEEL}
        | {"Asc": "area of the top bars", **_TOP_COVER},
        [
            *_GBJ.moment_of_steel("max(As - Asc, 0)/(b*d)"),
            _GBJ.least_to_check(),
            Step(
                "Moment at failure",
                Work("Mu = A*b*d**2 + Asc*fy*(d - dc)", only_if="xi*d >= 2*dc"),
            ),
            Step(
                "If the block is shallow",
                Work("z = d - min(dc, As*fy/(2*fcm*b))", only_if="xi*d < 2*dc"),
                "Mu = As*fy*z",
                words="The top bars do not yield. Take the moment about them, or ignore them if "
                "that gives more.",
            ),
            _VERDICT,
        ],
        name="gbj-capacity-doubly",
        purpose="Finds the strength in bending of a rectangular beam with top and bottom bars.",
        when="Asc > 0",
        example=f"b=25 d=50 h=55 As=4x25mm Asc=2x16mm dc=4 {_GBJ_STRENGTHS}",
        cases=_GBJ.cases("gbj-capacity-doubly", _doubly_reinforced),
        sketch=block_sketches.rectangle("f_{cm}", "f_y", compression_steel=True),
    ),
)
