"""Checking and designing by ultimate load, НиТУ 3-49."""

from dataclasses import replace
from math import pi
from typing import Any

import numpy as np

from formulas import steel
from formulas.ultimate import columns, materials, safety, shear, slabs

from ..problemkit import (
    Effect,
    Problem,
    Real,
    Rule,
    Symbol,
    Values,
    Verdict,
    overall_depth,
    signs,
    units,
)
from ..shared import bar_room, block_plates, block_problems, common
from ..shared.orders import Ring
from . import column_routes, plates, routes

_SYMBOLS = {
    **plates.ULTIMATE_SYMBOLS,
    "q": Symbol("q", "service load with self-weight", "均佈總荷重", units.AREA_LOAD),
    "V": Symbol("V", "shear", "剪力", units.FORCE),
    "D": Symbol("D", "column diameter", "柱直徑", units.LENGTH),
}
_COLUMN_SYMBOLS = {
    **_SYMBOLS,
    "As": Symbol("A_s", "area of all the bars", "全部縱筋截面積", units.AREA),
}
_YIELD = {"fy": materials.DEFAULT_YIELD}
_USUAL_LOADS = "for main loads with the live at most twice the dead"
_RULES = (
    Rule(lambda grade: np.isin(grade, materials.GRADES), plates.UNKNOWN_GRADE),
    *block_problems.SECTION_RULES,
    Rule(
        lambda xi: xi <= materials.MAX_BLOCK_DEPTH * block_plates.ROUNDING,
        f"over-reinforced: the block depth ξ = x/d is limited to {materials.MAX_BLOCK_DEPTH}. "
        "Enlarge the section or use a higher grade.",
    ),
)
_COLUMN_RULES = (
    *_RULES,
    Rule(
        lambda l0, b, h: l0 / np.minimum(b, h) <= columns.MAX_SLENDERNESS * block_plates.ROUNDING,
        f"too slender: the table of φ ends at l0/b = {columns.MAX_SLENDERNESS:g}, b being the "
        "lesser side. Widen or brace the column.",
    ),
    Rule(lambda As, b, h: As < b * h, "As would be larger than the section. Check the units."),
)


def _yield_remarks(v: Values, system: str) -> list[str]:
    counted = float(materials.design_yield(v["grade"], v["fy"]))
    capped = (
        f"Up to grade 90 the code counts fy as {units.STRESS.unit(system).show(counted)} at most."
    )
    return [capped] if counted < v["fy"] else []


NITU = block_problems.Code(
    name="НиТУ 3-49",
    method="ultimate load (1949)",
    strengths=("grade", "fy"),
    materials=plates.bending_materials,
    least_ratio=lambda v: materials.minimum_ratio(v["grade"], v["fy"]),
    least_depth=lambda v: v["d"],
    slab_depth=slabs.effective_depth,
    material_remarks=_yield_remarks,
    rules=_RULES,
    symbols=_SYMBOLS,
    defaults={**_YIELD, "K": safety.factor("beam")},
)


def _beam_remarks(v: Values, system: str) -> list[str]:
    K = safety.factor("beam")
    service = units.MOMENT.unit(system).show(v["Mu"] / K)
    return [
        f"Mu is K·M. With K = {K:g}, {_USUAL_LOADS}, the service moment may reach {service}.",
        *_yield_remarks(v, system),
    ]


def _slab(v: Values) -> dict[str, Any]:
    strip = NITU.capacity(NITU.strip(v, As=v["Asw"]))
    return {
        "Mw": strip["Mu"],
        "xi": strip["xi"],
        "qu": slabs.load(strip["Mu"], 1 / v["divisor"], v["l"]),
    }


def _too_long(v: Values, *, restrained: bool) -> Any:
    return v["l"] > slabs.longest_span(v["h"], restrained=restrained) * block_plates.ROUNDING


_THICKNESS = (
    Verdict(
        lambda v, _: _too_long(v, restrained=True),
        "TOO THIN: h must be at least l/35, or l/40 with restrained ends.",
        fails=True,
    ),
    Verdict(
        lambda v, _: _too_long(v, restrained=False) > _too_long(v, restrained=True),
        "h is under l/35, which is allowed only with restrained ends.",
    ),
)


def _service_moment(v: Values) -> Any:
    return v["q"] / slabs.load(1, 1 / v["divisor"], v["l"])


def _design_slab(v: Values) -> dict[str, Any]:
    service = _service_moment(v)
    return {"Mw": v["K"] * service, **NITU.design_slab({**v, "Mw": service})}


def _least_side(v: Values) -> Any:
    return np.minimum(v["b"], v["h"])


def _phi(v: Values) -> Real:
    return columns.buckling_factor(v["l0"] / _least_side(v) / block_plates.ROUNDING)


def _column(v: Values) -> dict[str, Any]:
    strengths = plates.axial_materials(v["grade"], v["fy"])
    return {"Nu": columns.tied_load(v["b"] * v["h"], v["As"], *strengths, _phi(v)), "phi": _phi(v)}


def _column_load(v: Values) -> Any:
    return v["K"] * safety.small_column_factor(_least_side(v)) * v["N"]


def _design_column(v: Values) -> dict[str, Any]:
    Ac, strengths = v["b"] * v["h"], plates.axial_materials(v["grade"], v["fy"])
    needed = columns.tied_steel(_column_load(v), Ac, *strengths, _phi(v))
    return {"As": np.maximum(needed, columns.MINIMUM_RATIO * Ac), "phi": _phi(v)}


def _column_ratio(v: Values) -> Any:
    return v["As"] / (v["b"] * v["h"])


def _girth(v: Values) -> Any:
    return 2 * (v["b"] + v["h"])


def _column_bars(v: Values) -> Ring:
    return Ring("As", v["As"], _girth(v), 4)


_COLUMN_VERDICTS = (
    Verdict(lambda v, _: v["l0"] > 25 * _least_side(v), "The code advises against l0/b over 25."),
    Verdict(
        lambda v, _: _column_ratio(v) > 0.03,
        "The steel is over 3 % of the section: a larger column would be usual.",
    ),
)
_TOO_LITTLE_IN_COLUMN = Verdict(
    lambda v, _: _column_ratio(v) * block_plates.ROUNDING < columns.MINIMUM_RATIO,
    "As is below the minimum steel, 0.5 %.",
    fails=True,
)


def _column_remarks(v: Values, system: str) -> list[str]:
    side, remarks = float(_least_side(v)), _yield_remarks(v, system)
    K = v.get("K", safety.factor("column")) * safety.small_column_factor(side)
    small = " (a quarter more, as a side is under 30 cm)" if side < 30 else ""
    if "Nu" in v:
        service = units.FORCE.unit(system).show(float(v["Nu"] / K))
        reach = f"the service load may reach {service}"
        return [f"Nu is K·N. With K = {K:g}{small}, {_USUAL_LOADS}, {reach}.", *remarks]
    remarks += [f"K is taken as {K:g}{small}."] if small else []
    if _column_ratio(v) <= columns.MINIMUM_RATIO * block_plates.ROUNDING:
        remarks.append("The minimum steel, 0.5 %, governs.")
    return [*remarks, _column_bars(v).advice(system)]


def _spiral_counts(v: Values) -> Any:
    return v["l0"] / v["D"] <= columns.MAX_SPIRAL_SLENDERNESS * block_plates.ROUNDING


def _as_tied(v: Values) -> Real:
    phi = columns.round_buckling_factor(v["l0"] / v["D"] / block_plates.ROUNDING)
    return columns.tied_load(
        pi * v["D"] ** 2 / 4, v["As"], *plates.axial_materials(v["grade"], v["fy"]), phi
    )


def _spiral(v: Values) -> dict[str, Any]:
    Aa = columns.spiral_area(v["Dc"], steel.area(1, v["wire"]), v["s"])
    strengths = plates.axial_materials(v["grade"], v["fy"])
    Nu = columns.spiral_load(pi * v["Dc"] ** 2 / 4, v["As"], Aa, *strengths)
    return {"Nu": np.where(_spiral_counts(v), Nu, _as_tied(v)), "Aa": Aa}


_TOO_LITTLE_IN_CORE = Verdict(
    lambda v, _: v["As"] * block_plates.ROUNDING < columns.MINIMUM_RATIO * pi * v["Dc"] ** 2 / 4,
    "As is below the minimum steel, 0.5 % of the core.",
    fails=True,
)


def _spiral_remarks(v: Values, system: str) -> list[str]:
    remarks = [
        "Nu is K·N, the load at failure: divide it by K for the service load.",
        *_yield_remarks(v, system),
    ]
    if not _spiral_counts(v):
        remarks.append("Past l0/D = 12 the spiral does not count: Nu is that of a tied column.")
    elif (tied := float(_as_tied(v))) > v["Nu"]:
        remarks.append(f"As a tied column it carries more: {units.FORCE.unit(system).show(tied)}.")
    return remarks


def _tensile_strength(v: Values) -> Real:
    return materials.tensile_strength(v["grade"])


_NEEDS_WEB_STEEL = Verdict(
    lambda v, _: v["v"] > _tensile_strength(v),
    "v exceeds Rp = {}: stirrups or bent bars must carry the diagonal tension.",
    (_tensile_strength, units.STRESS),
)


def _shear_remarks(v: Values, system: str) -> list[str]:
    if _NEEDS_WEB_STEEL.applies(v, system):
        return []
    Rp = units.STRESS.unit(system).show(float(_tensile_strength(v)))
    return [f"v is within Rp = {Rp}: the concrete carries the diagonal tension."]


_beam = Problem(
    name="ultimate-beam",
    summary="Failure moment of a rectangular beam by ultimate load (1949)",
    required=("b", "d", "As", "grade"),
    defaults=_YIELD,
    rules=_RULES,
    exact=NITU.capacity,
    routes=[routes.BEAM],
    verdicts=[NITU.too_little_steel()],
    unchecked=common.UNCHECKED_IN_BEAM,
    remarks=_beam_remarks,
    symbols=_SYMBOLS,
    per_width=("As",),
    example="b=100 d=10 As=7 grade=110",
)
_beam_design = block_problems.beam_design(
    NITU, "ultimate-beam-design", [routes.BEAM_DESIGN], "b=25 d=50 M=6.5 grade=110"
)
# The shared design is for a given moment. This code's starts from the load and the span.
_slab_for_moment = block_problems.slab_design(
    NITU, "ultimate-slab-design", routes.SLAB_DESIGN, "h=9 q=816 l=2.5 divisor=11 K=2 grade=110"
)
_slab_design = replace(
    _slab_for_moment,
    summary="Steel of a one-way slab by ultimate load (1949)",
    required=("h", "q", "l", "grade"),
    defaults={**NITU.defaults, "divisor": 8.0},
    exact=_design_slab,
    effect=NITU.slab_effect(_service_moment),
    verdicts=[*_THICKNESS, *_slab_for_moment.verdicts],
)
_tied = replace(
    _beam,
    name="ultimate-column",
    summary="Failure load of a tied column by ultimate load (1949)",
    required=("b", "h", "As", "l0", "grade"),
    rules=_COLUMN_RULES,
    exact=_column,
    routes=[column_routes.TIED],
    verdicts=[*_COLUMN_VERDICTS, _TOO_LITTLE_IN_COLUMN],
    unchecked=common.UNCHECKED_IN_COLUMN,
    per_width=(),
    remarks=_column_remarks,
    symbols=_COLUMN_SYMBOLS,
    example="b=35 h=45 As=19 l0=630 grade=140",
)

PROBLEMS = (
    _beam,
    _beam_design,
    replace(
        _beam,
        name="ultimate-tee",
        summary="Failure moment of a T-beam by ultimate load (1949)",
        required=("b", "bw", "t", "d", "As", "grade"),
        routes=[routes.TEE],
        per_width=(),
        example="b=60 bw=25 t=8 d=55 As=28 grade=110",
    ),
    block_problems.tee_design(
        NITU,
        _beam_design,
        "ultimate-tee-design",
        routes.TEE_DESIGN,
        "b=60 bw=25 t=8 d=55 M=18 grade=110",
    ),
    replace(
        _beam,
        name="ultimate-slab",
        summary="Failure load of a one-way slab by ultimate load (1949)",
        required=("h", "Asw", "l", "grade"),
        defaults={**_YIELD, "divisor": 8.0},
        rules=[block_problems.SLAB_RULE, *_RULES],
        exact=_slab,
        routes=[routes.SLAB],
        verdicts=[*_THICKNESS, NITU.too_little_steel(lambda v: NITU.strip(v, As=v["Asw"]))],
        remarks=lambda v, system: [
            "qu is K·q, the load at failure: divide it by K. It includes the slab's own weight.",
            *_yield_remarks(v, system),
        ],
        example="h=9 Asw=5.25 l=2.5 divisor=11 grade=110",
    ),
    _slab_design,
    _tied,
    replace(
        _tied,
        name="ultimate-column-design",
        summary="Steel of a tied column by ultimate load (1949)",
        required=("b", "h", "N", "l0", "grade"),
        defaults={**_YIELD, "K": safety.factor("column")},
        exact=_design_column,
        routes=[column_routes.TIED_DESIGN],
        effect=Effect(("As",), lambda v: _column_load(v) / _column(v)["Nu"], _column),
        orders=lambda v, _: [_column_bars(v)],
        verdicts=[*_COLUMN_VERDICTS, bar_room.column_room(lambda v: v["As"], _girth, lambda v: 4)],
        example="b=35 h=45 N=90 l0=630 grade=140",
    ),
    replace(
        _beam,
        name="ultimate-spiral",
        summary="Failure load of a spiral column by ultimate load (1949)",
        required=("D", "Dc", "As", "wire", "s", "l0", "grade"),
        rules=[
            *_RULES,
            Rule(lambda D, Dc: Dc < D, "the core Dc must be smaller than the column D."),
            Rule(lambda wire, s: wire < s, "the pitch s must exceed the spiral's own thickness."),
            Rule(lambda As, Dc: As < pi * Dc**2 / 4, "As is larger than the core. Check its unit."),
            Rule(
                lambda l0, D: l0 / D <= columns.MAX_ROUND_SLENDERNESS * block_plates.ROUNDING,
                f"too slender: the table of φ ends at l0/D = {columns.MAX_ROUND_SLENDERNESS:g}. "
                "Widen or brace the column.",
            ),
        ],
        exact=_spiral,
        routes=[column_routes.SPIRAL],
        verdicts=[common.WIDE_PITCH, _TOO_LITTLE_IN_CORE],
        unchecked="Not checked: bending.",
        per_width=(),
        remarks=_spiral_remarks,
        symbols=_COLUMN_SYMBOLS,
        example="D=50 Dc=45 As=25 wire=10 s=5 l0=450 grade=140",
    ),
    replace(
        _beam,
        name="ultimate-shear",
        summary="Diagonal tension by ultimate load (1949)",
        required=("b", "d", "V", "grade"),
        defaults={"K": safety.factor("shear"), "j": shear.LEVER_ARM},
        rules=[*_RULES, Rule(lambda j: j <= 1, "j is the lever arm over d, so at most 1.")],
        exact=lambda v: {"v": shear.diagonal_tension(v["K"] * v["V"], v["b"], v["j"] * v["d"])},
        routes=[routes.SHEAR],
        verdicts=[_NEEDS_WEB_STEEL],
        unchecked=common.UNCHECKED_IN_WEB,
        optional=overall_depth.INPUTS,
        idle_without={"ds": "h"},
        may_be_zero=("V",),
        by_size={"V": signs.always},
        per_width=("V",),
        remarks=_shear_remarks,
        example="b=25 d=50 V=8 grade=110",
    ),
)
