"""Columns by ultimate load, from the printed book."""

from math import pi

from formulas.ultimate import columns, materials

from ..oldkit import Calculate, If, LookUp, Read, Route, Stop, Symbol, Take, units
from ..shared.block_cases import Member, Sample, cases
from . import plates, routes

_SYMBOLS = {
    **routes.SYMBOLS,
    "Rpr": Symbol("R_{pr}", "axial strength", "軸心受壓強度", units.STRESS),
    "side": Symbol(r"b_{\min}", "lesser side", "短邊", units.LENGTH),
    "slenderness": Symbol("l_0/b", "slenderness", "細長比"),
    "Ac": Symbol("A_c", "area of concrete", "混凝土截面積", units.AREA),
    "Nc": Symbol("N_c", "load on the concrete", "混凝土承受之壓力", units.FORCE),
    "Ns": Symbol("N_s", "load on the steel", "鋼筋承受之壓力", units.FORCE),
    "N0": Symbol("N_0", "failure load of a short column", "短柱破損軸壓力", units.FORCE),
    "As0": Symbol("A_{s0}", "steel for strength", "強度所需鋼筋", units.AREA),
    "lmax": Symbol(r"l_{\max}", "longest column with a spiral", "螺旋柱最大長度", units.LENGTH),
    "Dc2": Symbol("D_c^2", "core diameter squared", "核心直徑之平方", units.AREA),
    "Ae": Symbol("A_e", "straight steel as strong as the spiral", "螺旋鋼筋之等效面積", units.AREA),
    "At": Symbol("A_t", "all the steel counted", "計算鋼筋總面積", units.AREA),
}


def _section(sample: Sample) -> Member:
    b, h = (sample.between((25, 60), (20, 100)) for _ in "bh")
    return {"b": b, "h": h, "l0": min(b, h) * sample.between((8, 24), (5, 30))}


def _tied(sample: Sample) -> Member:
    section = _section(sample)
    return {
        **section,
        "As": section["b"] * section["h"] * sample.between((0.006, 0.025), (0.004, 0.04)),
    }


def _loaded(sample: Sample) -> Member:
    section, given = _section(sample), sample.materials.inputs
    phi = columns.buckling_factor(section["l0"] / min(section["b"], section["h"]))
    Rpr, _ = plates.axial_materials(given["grade"], given["fy"])
    concrete = float(phi * Rpr * section["b"] * section["h"])
    return {**section, "N": concrete * sample.between((1.05, 1.4), (0.6, 1.8)) / given["K"]}


def _spiral(sample: Sample) -> Member:
    D = round(sample.between((35, 70), (30, 80)))
    As = pi * D**2 / 4 * sample.between((0.008, 0.025), (0.005, 0.04))
    turns = {
        "wire": sample.between((8, 12), (6, 16)) * units.MM,
        "s": sample.between((4, 7), (3, 10)),
    }
    return {"D": D, "Dc": D - 5, "As": As, "l0": D * sample.between((5, 12), (4, 14)), **turns}


_STRENGTHS = (
    LookUp(
        "axial strength of the grade",
        given="grade",
        finds="Rpr fymax",
        rows=[
            (grade, float(materials.axial_strength(grade)), routes.yield_cap(grade))
            for grade in materials.GRADES
        ],
    ),
    routes.STEEL_STRENGTH,
)
_CONCRETE = Calculate("load on the concrete", "Nc = Rpr * Ac")
_TIED_CONCRETE = (
    *_STRENGTHS,
    Take("lesser side", "side = min(b, h)"),
    Calculate("slenderness", "slenderness = l0 / side"),
    If(
        "slenderness > 14",
        "the column is slender",
        [Read("buckling factor", "ultimate-slenderness", given="slenderness", finds="phi")],
        [Take("buckling factor", "phi = 1")],
    ),
    Calculate("area of the section", "Ac = b * h"),
    _CONCRETE,
)

TIED = Route(
    title="Check a tied column by ultimate load",
    steps=[
        *_TIED_CONCRETE,
        Calculate("load on the steel", "Ns = fyd * As"),
        Calculate("failure load of a short column", "N0 = Nc + Ns"),
        Calculate("failure load", "Nu = phi * N0"),
    ],
    example="b=35 h=45 As=19 l0=630 grade=140",
    cases=cases("ultimate-column", routes.any_materials, _tied),
    symbols=_SYMBOLS,
    notes=[
        f"{plates.COLUMN_K}; a quarter more if a side is under 30 cm. The least steel is 0.5 %."
    ],
)
TIED_DESIGN = Route(
    title="Design a tied column by ultimate load",
    steps=[
        *_TIED_CONCRETE,
        Calculate("failure load", "Nu = K * N"),
        If("side < 30", "the column is small", [Calculate("a quarter more", "Nu = 1.25 * Nu")]),
        Calculate("the same for a short column", "N0 = Nu / phi"),
        Calculate("load left for the steel", "Ns = N0 - Nc"),
        Calculate("steel for strength", "As0 = Ns / fyd"),
        Calculate("minimum steel", f"Asmin = {columns.MINIMUM_RATIO} * Ac"),
        Take("steel to provide", "As = max(As0, Asmin)"),
    ],
    example="b=35 h=45 N=90 l0=630 grade=140",
    cases=cases("ultimate-column-design", routes.factored, _loaded),
    symbols=_SYMBOLS,
    notes=[f"{plates.COLUMN_K}."],
)
SPIRAL = Route(
    title="Check a spiral column by ultimate load",
    steps=[
        Calculate("longest column with a spiral", f"lmax = {columns.MAX_SPIRAL_SLENDERNESS} * D"),
        If(
            "l0 > lmax",
            "it buckles before the spiral acts",
            [Stop("The spiral does not count: the strength is that of a round tied column.")],
        ),
        *_STRENGTHS,
        Read("spiral as straight steel", "ultimate-spiral-steel", given="Dc wire s", finds="Aa"),
        Calculate("its worth in the core", "Ae = 2.5 * Aa"),
        Calculate("all the steel counted", "At = As + Ae"),
        Calculate("load on the steel", "Ns = fyd * At"),
        Calculate("core diameter squared", "Dc2 = Dc * Dc"),
        Calculate("area of the core", f"Ac = {pi / 4:.4f} * Dc2"),
        _CONCRETE,
        Calculate("failure load", "Nu = Nc + Ns"),
    ],
    example="D=50 Dc=45 As=25 wire=10 s=5 l0=450 grade=140",
    cases=cases("ultimate-spiral", routes.any_materials, _spiral),
    symbols=_SYMBOLS,
    notes=[f"{plates.COLUMN_K}."],
)
