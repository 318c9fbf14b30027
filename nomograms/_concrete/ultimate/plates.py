"""Ultimate load by the Soviet code НиТУ 3-49 (1949), as Xu and Xu tabulated it in 1953."""

from dataclasses import replace
from math import log as ln
from math import pi

import numpy as np

from formulas import steel
from formulas.ultimate import columns, materials, shear, slabs
from nomograms._support.errors import InputError

from ..platekit import Beside, Mark, Real, Sum, Symbol, log, term, uniform, units
from ..shared import block_plates, block_sketches

_K = r"K{\cdot}"
ULTIMATE_SYMBOLS = {
    **block_plates.BLOCK_SYMBOLS,
    "grade": Symbol(r"\mathrm{grade}", "concrete grade", "混凝土標號", units.NUMBER),
    "fy": Symbol(r"\sigma", "yield stress", "鋼筋流限", units.STRESS),
    "Ru": Symbol("R_u", "bending strength", "彎曲受壓強度", units.STRESS),
    "K": Symbol("K", "safety factor", "安全因數", units.NUMBER),
    "Mu": Symbol(f"{_K}M", "failure moment", "破損彎矩", units.MOMENT),
    "Mw": Symbol(f"{_K}m", "failure moment per width", "單位寬破損彎矩", units.MOMENT_PER_WIDTH),
    "Nu": Symbol(f"{_K}N", "failure load", "破損軸壓力", units.FORCE),
    "Vu": Symbol(f"{_K}V", "failure shear", "破損剪力", units.FORCE),
    "qu": Symbol(f"{_K}q", "failure load", "破損均佈荷重", units.AREA_LOAD),
    "l": Symbol("l", "span", "計算跨距", units.SPAN),
    "divisor": Symbol("1/c", "moment divisor", "彎矩係數之倒數", units.NUMBER),
    "l0": Symbol("l_0", "buckling length", "計算長度", units.LENGTH),
    "slenderness": Symbol("l_0/b", "slenderness", "細長比", units.NUMBER),
    "phi": Symbol(r"\varphi", "buckling factor", "屈折係數"),
    "Dc": Symbol("D_c", "core diameter", "核心直徑", units.LENGTH),
    "wire": Symbol(r"\phi", "spiral bar", "螺旋鋼筋直徑", units.BAR_SIZE),
    "s": Symbol("s", "pitch", "螺距", units.LENGTH),
    "Aa": Symbol("A_a", "spiral as straight steel", "螺旋鋼筋折算面積", units.AREA),
    "v": Symbol("v", "diagonal tension", "斜拉應力", units.STRESS),
    "Mu110": Symbol(f"{_K}M_{{110}}", "moment at grade 110", "110級之破損彎矩", units.MOMENT),
    "As110": Symbol("A_{s,110}", "steel at grade 110", "110級之鋼筋", units.AREA),
}
UNKNOWN_GRADE = f"unknown grade. НиТУ 3-49 lists {', '.join(map(str, materials.GRADES))}."


def _listed(grade: Real) -> Real:
    if not np.isin(grade, materials.GRADES).all():
        raise InputError(UNKNOWN_GRADE)
    return grade


def bending_materials(grade: Real, fy: Real) -> tuple[Real, Real, Real]:
    Ru = materials.bending_strength(grade)
    return Ru, materials.design_yield(grade, fy), materials.MAX_BLOCK_DEPTH


def axial_materials(grade: Real, fy: Real) -> tuple[Real, Real]:
    return materials.axial_strength(grade), materials.design_yield(grade, fy)


BEAM_K = "Under main loads $K$ = 1.8, or 2.0 if the live load is over twice the dead."
_YIELD_NOTE = r"Up to grade 90, $\sigma$ counts as 2500 kg/cm² at most."
_METHOD = block_plates.Method(
    group="ultimate",
    name="ultimate load, 1949",
    name_zh="破損階段法",
    source="Ultimate load; НиТУ 3-49 (1949), after the tables of Xu and Xu (1953)",
    moment="Mu",
    symbols=ULTIMATE_SYMBOLS,
    factor=_K,
    fc="R_u",
    fy=r"\sigma",
    fixed={"grade": 110.0, "fy": materials.DEFAULT_YIELD},
    rebuilds={"grade": (50, 600), "fy": (2000, 5000), "j": (0.7, 1.0)},
    materials=lambda grade, fy: bending_materials(_listed(grade), fy),
    limit="0.55",
    least=Mark("p", lambda grade, fy: materials.minimum_ratio(grade, fy), "least"),
    most="most",
    materials_note=f"Grade 110 has $R_u$ = 110 kg/cm². {_YIELD_NOTE}",
    loads=BEAM_K,
)
_COLUMN_METHOD = replace(
    _METHOD,
    materials_note=f"Grade 140 has the axial strength $R_{{pr}}$ = 108 kg/cm². {_YIELD_NOTE}",
)
COLUMN_K = "Under main loads $K$ = 2.0, or 2.2 if the live load is over twice the dead"
_COLUMN_MATERIALS = {"grade": 140.0, "fy": materials.DEFAULT_YIELD}
_SLAB_NOTE = (
    "$d$ is the thickness less 1.5 cm, or less 2 cm in a slab over 10 cm. "
    "$p$ is economical between the marks so named."
)
_ECONOMICAL = [Mark("p", p, "economical") for p in slabs.ECONOMICAL_RATIOS]

_slab_load = _METHOD.plate(
    "slab-load",
    "Load on a one-way slab",
    "單向板之荷重",
    formula=[rf"${_K}m = c\,{_K}q\,l^2 \qquad {_METHOD.equation('m', 'd^2')}$"],
    inputs={
        "qu": (500 / units.METRE**2, 10_000 / units.METRE**2),
        "l": (1.5 * units.METRE, 4 * units.METRE),
        "divisor": (8, 16),
        "d": (4, 16),
    },
    results={
        "Mw": lambda qu, l, divisor: qu / slabs.load(1, 1 / divisor, l),
        **_METHOD.ratio_results("Mw", lambda Mw, d: Mw / d**2, "d"),
    },
    limits={"p": block_plates.SLAB_RATIO_LIMITS},
    steps=[
        Sum(log("qu"), 2 * log("l"), -log("divisor"), equals=log("Mw")),
        Sum(log("Mw"), -2 * log("d"), equals=_METHOD.log_moment_factor),
        _METHOD.xi_beside_p,
    ],
    examples=[{"qu": 1200 / units.METRE**2, "l": 3 * units.METRE, "divisor": 11, "d": 9}],
    notes=[
        "$q$ includes the slab's weight. $1/c$ is 8 for a simple span, and 11, 14 or 16 in a "
        "continuous slab. The thickness is at least $l$/35, or $l$/40 with restrained ends.",
        _METHOD.loads,
    ],
    sketch=block_sketches.span(f"{_K}q"),
    **_METHOD.bending_fields("thicken the slab", _ECONOMICAL),
)


def _phi(slenderness: Real) -> Real:
    """φ, run on past both ends of the table so that a scale can end there."""
    inside = np.clip(slenderness, 14, columns.MAX_SLENDERNESS)
    phi: Real = columns.buckling_factor(inside) * inside / slenderness
    return phi


def _slenderness(phi: Real) -> Real:
    steps = np.arange(32.0, 11.0, -2.0)
    slenderness: Real = np.interp(phi, _phi(steps), steps)
    return slenderness


_slenderness_plate = _METHOD.plate(
    "slenderness",
    "Buckling factor of a column",
    "柱之屈折係數",
    formula=[r"$\varphi$ from $l_0/b$, by table 6 of the code"],
    inputs={"l0": (200, 2400), "b": (15, 80)},
    results={"slenderness": lambda l0, b: l0 / b, "phi": _phi},
    limits={"slenderness": (14, columns.MAX_SLENDERNESS)},
    bounds={"slenderness": (14, columns.MAX_SLENDERNESS)},
    steps=[
        Sum(log("l0"), -log("b"), equals=log("slenderness")),
        Beside("slenderness", _slenderness),
    ],
    examples=[{"l0": 630, "b": 35}],
    marks=[Mark("slenderness", 25, "advised limit")],
    notes=[
        r"$b$ is the lesser side. Below $l_0/b$ = 14, $\varphi$ = 1; above 30 the column is too "
        "slender. $l_0$ is the length times 1 (both ends pinned), 0.7 (one fixed, one pinned), "
        "0.5 (both fixed) or 2 (one fixed, one free)."
    ],
    sketch=block_sketches.slender_column(),
)


def _mean_strength(p: Real, grade: Real, fy: Real) -> Real:
    return columns.tied_load(1, p, *axial_materials(_listed(grade), fy))


_column = _COLUMN_METHOD.plate(
    "column",
    "Tied column",
    "鋼箍柱",
    formula=[rf"${_K}N = \varphi\,bh\,(R_{{pr}} + p\,\sigma) \qquad p = A_s/bh$"],
    inputs={"b": (20, 100), "h": (20, 100), "p": (0.004, 0.04), "slenderness": (14, 30)},
    bounds={"slenderness": (14, columns.MAX_SLENDERNESS)},
    fixed=_COLUMN_MATERIALS,
    results={
        "Nu": lambda b, h, p, slenderness, grade, fy: (
            _phi(slenderness) * b * h * _mean_strength(p, grade, fy)
        )
    },
    steps=[
        Sum(
            log("b"),
            log("h"),
            lambda p, grade, fy: np.log(_mean_strength(p, grade, fy)),
            lambda slenderness: np.log(_phi(slenderness)),
            equals=log("Nu"),
        )
    ],
    examples=[{"b": 35, "h": 45, "p": 0.012, "slenderness": 18}],
    marks=[Mark("p", columns.MINIMUM_RATIO, "least")],
    notes=[
        r"$b$ is the lesser side. The scale of $l_0/b$ allows for $\varphi$; "
        "for a stockier column enter at 14.",
        f"{COLUMN_K}; a quarter more if $b$ is under 30 cm.",
    ],
    sketch=block_sketches.tied_column(),
)

_spiral = _COLUMN_METHOD.plate(
    "spiral",
    "Spiral column",
    "螺旋鋼箍柱",
    formula=[rf"${_K}N = R_{{pr}}\,\pi D_c^2/4 + \sigma A_s + 2.5\,\sigma A_a$"],
    inputs={"Dc": (25, 70), "As": (5, 80), "Aa": (5, 60)},
    fixed=_COLUMN_MATERIALS,
    results={
        "Nu": lambda Dc, As, Aa, grade, fy: columns.spiral_load(
            pi * Dc**2 / 4, As, Aa, *axial_materials(_listed(grade), fy)
        )
    },
    steps=[
        Sum(
            lambda Dc, grade, fy: pi * Dc**2 / 4 * np.divide(*axial_materials(grade, fy)),
            uniform("As"),
            2.5 * uniform("Aa"),
            equals=lambda Nu, grade, fy: Nu / materials.design_yield(grade, fy),
        )
    ],
    examples=[{"Dc": 45, "As": 25, "Aa": 22}],
    notes=[
        "The spiral counts only while $l_0$ is at most 12 column diameters; beyond, design it "
        "as tied. ultimate-spiral-steel gives $A_a$.",
        f"{COLUMN_K}.",
    ],
    sketch=block_sketches.spiral_column(),
)

_spiral_steel = _METHOD.plate(
    "spiral-steel",
    "Steel in a spiral",
    "螺旋鋼筋之折算面積",
    formula=[r"$A_a = \pi D_c\,(\pi\phi^2/4)/s$"],
    inputs={"Dc": (25, 70), "wire": (6 * units.MM, 16 * units.MM), "s": (3, 10)},
    results={"Aa": lambda Dc, wire, s: columns.spiral_area(Dc, steel.area(1, wire), s)},
    steps=[Sum(log("Dc"), 2 * log("wire"), -log("s"), ln(pi**2 / 4), equals=log("Aa"))],
    examples=[{"Dc": 45, "wire": 10 * units.MM, "s": 7}],
    notes=["$A_a$ is the area of straight bars that hold as much steel as the spiral."],
    sketch=block_sketches.spiral_column(),
)

_shear = _METHOD.plate(
    "shear",
    "Diagonal tension",
    "斜拉應力",
    formula=[rf"$v = {_K}V/(b\,jd)$"],
    inputs={"Vu": (1 * units.TONNE, 300 * units.TONNE), "b": (15, 100), "d": (20, 150)},
    fixed={"j": shear.LEVER_ARM},
    results={"v": lambda Vu, b, d, j: shear.diagonal_tension(Vu, b, j * d)},
    limits={"v": (3, 60)},
    steps=[Sum(log("Vu"), -log("b"), lambda d, j: -np.log(j * d), equals=log("v"))],
    examples=[{"Vu": 18 * units.TONNE, "b": 25, "d": 50}],
    marks=[
        Mark("v", float(materials.tensile_strength(grade)), f"grade {grade}")
        for grade in materials.GRADES
    ],
    notes=[
        "The marks are the tensile strengths $R_p$. Where $v$ exceeds $R_p$, web steel is needed.",
        "Under main loads $K$ = 2.2, or 2.4 if the live load is over twice the dead.",
    ],
    sketch=block_sketches.diagonal_crack(),
)

_LOG_FACTOR = term(lambda Ru: np.log(materials.conversion_factor(Ru)))
_grade = _METHOD.plate(
    "grade",
    "Conversion of concrete grades",
    "混凝土標號換算",
    formula=[rf"${_K}M/{_K}M_{{110}} = A_s/A_{{s,110}} = R_u/R_{{u,110}}$"],
    inputs={"Mu": (0.5 * units.TM, 100 * units.TM), "Ru": (50, 440), "As110": (1, 100)},
    results={
        "Mu110": lambda Mu, Ru: Mu / materials.conversion_factor(Ru),
        "As": lambda As110, Ru: As110 * materials.conversion_factor(Ru),
    },
    steps=[
        Sum(log("Mu"), -_LOG_FACTOR, equals=log("Mu110")),
        Sum(log("As110"), _LOG_FACTOR, equals=log("As")),
    ],
    examples=[{"Mu": 20 * units.TM, "Ru": 180, "As110": 11}],
    marks=[
        Mark("Ru", float(materials.bending_strength(grade)), f"grade {grade}")
        for grade in materials.GRADES
    ],
    notes=[
        "Convert the moment, find the steel of the same section on a grade 110 plate or table, and "
        "convert that back. $R_{u,110}$ = 110 kg/cm²."
    ],
    sketch=block_sketches.rectangle("R_u", r"\sigma"),
)

PLATES = (
    block_plates.ANY_BLOCK,
    block_plates.ANY_LIGHT_BLOCK,
    _slenderness_plate,
    _spiral_steel,
    _shear,
    block_plates.slab_plate(_METHOD, "slab-moment", _SLAB_NOTE, _ECONOMICAL),
    _slab_load,
    *block_plates.beam_plates(_METHOD, "enlarge it"),
    block_plates.tee_plate(_METHOD),
    _column,
    _spiral,
    _grade,
)
