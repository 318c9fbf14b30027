"""Beams and slabs by ultimate load, from the printed book."""

from math import nan
from random import Random

from formulas.ultimate import materials, shear

from ..oldkit import Calculate, If, LookUp, Read, Route, Switch, Symbol, Take, Use, units
from ..shared import block_routes
from ..shared.block_cases import Materials, Member, Sample, cases
from .plates import BEAM_K, bending_materials

_STRONG_STEEL = 3500.0
SYMBOLS = {
    **block_routes.ROUTE_SYMBOLS,
    "fymax": Symbol(r"\sigma_{\max}", "most yield stress counted", "鋼筋流限之上限", units.STRESS),
    "pstrong": Symbol(
        r"p'_{\min}", "least ratio of strong steel", "高強鋼筋最小配筋率", units.PERCENT
    ),
    "divisor": Symbol("(1/c)", "moment divisor", "彎矩係數之倒數", units.NUMBER),
    "d2": Symbol("d^2", "depth squared", "有效高之平方", units.AREA),
    "ql": Symbol("w", "load on the span, per width", "單位寬總荷重", units.LINE_LOAD),
    "ql2": Symbol("wl", "that load times the span", "總荷重乘跨距", units.MOMENT_PER_WIDTH),
    "m": Symbol("m", "service moment per width", "單位寬使用彎矩", units.MOMENT_PER_WIDTH),
    "Rp": Symbol("R_p", "tensile strength", "抗拉強度", units.STRESS),
    "bz": Symbol("bz", "area in shear", "受剪面積", units.AREA),
}


def yield_cap(grade: float) -> float:
    """The most yield stress that counts with this concrete; NaN if all of it does."""
    counted = float(materials.design_yield(grade, _STRONG_STEEL))
    return counted if counted < _STRONG_STEEL else nan


def any_materials(random: Random, wide: bool) -> Materials:
    grade = random.choice(materials.GRADES if wide else (110, 140, 170, 200))
    fy = random.uniform(2000, 5000) if wide else random.choice((2500, 2850))
    fc, counted, _ = map(float, bending_materials(grade, fy))
    return Materials({"grade": grade, "fy": fy}, fc, counted)


def factored(random: Random, wide: bool) -> Materials:
    inputs, fc, fy = any_materials(random, wide)
    return Materials({**inputs, "K": random.choice((1.6, 1.8, 2.0, 2.2))}, fc, fy)


def _span(sample: Sample, h: float) -> Member:
    divisor = sample.random.choice((8, 11, 14, 16))
    return {"h": h, "l": h * sample.between((22, 35), (15, 40)), "divisor": divisor}


def _slab(sample: Sample) -> Member:
    h = sample.thickness()
    return {**_span(sample, h), "Asw": sample.steel({"b": 1, "d": h - 2})}


def _loaded_slab(sample: Sample) -> Member:
    slab = sample.loaded_slab()
    span = _span(sample, slab["h"])
    return {**span, "q": slab["Mw"] * span["divisor"] / span["l"] ** 2}


def _sheared(random: Random, wide: bool) -> Materials:
    inputs, fc, fy = factored(random, wide)
    j = random.choice((shear.LEVER_ARM, 0.8, 0.9)) if wide else shear.LEVER_ARM
    return Materials({"grade": inputs["grade"], "K": inputs["K"], "j": j}, fc, fy)


def _web(sample: Sample) -> Member:
    web = sample.rectangle()
    return {**web, "V": sample.between((3, 12), (1, 25)) * web["b"] * web["d"]}


STEEL_STRENGTH = Take("yield stress that counts", "fyd = min(fy, fymax)")
_STRENGTHS = (
    LookUp(
        "bending strength $R_u$ and limits of the grade",
        given="grade",
        finds="fc fymax pmin pstrong",
        rows=[
            (
                grade,
                float(materials.bending_strength(grade)),
                yield_cap(grade),
                float(materials.minimum_ratio(grade)),
                float(materials.minimum_ratio(grade, _STRONG_STEEL)),
            )
            for grade in materials.GRADES
        ],
    ),
    STEEL_STRENGTH,
    Take("deepest block allowed", f"ximax = {materials.MAX_BLOCK_DEPTH}"),
)
_LEAST = (
    r"The steel ratio, on the web of a T-beam, must reach $p_{\min}$, or $p'_{\min}$ for steel "
    f"of {_STRONG_STEEL:g} kg/cm² or more."
)
_THICKNESS = "$q$ includes the slab's weight. $h$ is at least $l$/35, or $l$/40 if restrained."

BEAM = Route(
    title="Check a beam by ultimate load",
    steps=[*_STRENGTHS, Switch(block_routes.STRENGTH)],
    example="b=25 d=50 As=12.6 grade=140",
    cases=cases("ultimate-beam", any_materials, lambda s: s.reinforced(s.rectangle())),
    symbols=SYMBOLS,
    notes=[f"The service moment may reach $M_u/K$. {BEAM_K}", _LEAST],
)
TEE = Route(
    title="Check a T-beam by ultimate load",
    steps=[block_routes.FLANGE_RATIO, Switch(BEAM)],
    example="b=60 bw=25 t=8 d=55 As=28 grade=110",
    cases=cases("ultimate-tee", any_materials, lambda s: s.reinforced(s.tee())),
    symbols=SYMBOLS,
)
BEAM_DESIGN = Route(
    title="Design a beam by ultimate load",
    steps=[
        *_STRENGTHS,
        If(
            f"fyd >= {_STRONG_STEEL}",
            "the steel is strong",
            block_routes.least_steel("pstrong", "d"),
            block_routes.least_steel("pmin", "d"),
        ),
        block_routes.FACTORED_MOMENT,
        Switch(block_routes.STEEL),
    ],
    example="b=25 d=50 M=6.5 grade=140",
    cases=cases("ultimate-beam-design", factored, lambda s: s.loaded(s.rectangle())),
    symbols=SYMBOLS,
    notes=[BEAM_K],
)
TEE_DESIGN = Route(
    title="Design a T-beam by ultimate load",
    steps=[block_routes.FLANGE_RATIO, Switch(BEAM_DESIGN)],
    example="b=80 bw=25 t=10 d=55 M=18 grade=140",
    cases=cases("ultimate-tee-design", factored, lambda s: s.loaded(s.tee())),
    symbols=SYMBOLS,
)
SLAB = Route(
    title="Check a slab by ultimate load",
    steps=[
        *_STRENGTHS,
        block_routes.SLAB_DEPTH,
        Calculate("steel ratio", "p = Asw / d"),
        block_routes.MOMENT_FACTOR,
        block_routes.NOT_OVER_REINFORCED,
        Calculate("depth squared", "d2 = d * d"),
        Calculate("moment at failure", "Mw = R * d2"),
        Calculate("load times span", "ql2 = Mw * divisor"),
        Calculate("load on the span", "ql = ql2 / l"),
        Calculate("load at failure", "qu = ql / l"),
    ],
    example="h=9 Asw=5.25 l=2.5 divisor=11 grade=110",
    cases=cases("ultimate-slab", any_materials, _slab),
    symbols=SYMBOLS,
    notes=[BEAM_K, _THICKNESS, _LEAST],
)
SLAB_DESIGN = Route(
    title="Design a slab by ultimate load",
    steps=[
        block_routes.SLAB_DEPTH,
        Calculate("load on the span", "ql = q * l"),
        Calculate("load times span", "ql2 = ql * l"),
        Calculate("service moment", "m = ql2 / divisor"),
        Calculate("moment at failure", "Mw = K * m"),
        *block_routes.strip("m"),
        Use("the steel", BEAM_DESIGN, finds="xi Asw Aswmin"),
    ],
    example="h=9 q=800 l=2.5 divisor=11 grade=110",
    cases=cases("ultimate-slab-design", factored, _loaded_slab),
    symbols=SYMBOLS,
    notes=["$1/c$ is 8 for a simple span, and 11, 14 or 16 in a continuous slab.", _THICKNESS],
)
SHEAR = Route(
    title="Check diagonal tension by ultimate load",
    steps=[
        Calculate("shear at failure", "Vu = K * V"),
        Read(
            "diagonal tension",
            "ultimate-shear",
            given="Vu b d j",
            finds="v",
            otherwise=[
                Calculate("lever arm", "z = j * d"),
                Calculate("area in shear", "bz = b * z"),
                Calculate("diagonal tension", "v = Vu / bz"),
            ],
        ),
        LookUp(
            "tensile strength",
            given="grade",
            finds="Rp",
            rows=[(grade, float(materials.tensile_strength(grade))) for grade in materials.GRADES],
        ),
    ],
    example="b=25 d=50 V=8 grade=110",
    cases=cases("ultimate-shear", _sheared, _web),
    symbols=SYMBOLS,
    notes=[
        "Under main loads $K$ = 2.2, or 2.4 if the live load is over twice the dead. "
        "Where $v$ exceeds $R_p$, stirrups or bent bars must carry the diagonal tension."
    ],
)
