"""The cheapest member in bending, after Antonov (1957)."""

from dataclasses import replace
from typing import Any

import numpy as np

from formulas import stress_block
from formulas.economy import optimum, parameters
from formulas.ultimate.materials import MAX_BLOCK_DEPTH

from ..problemkit import Problem, Rule, Symbol, Values, units
from ..shared import bar_room, block_plates
from ..shared.orders import Row
from . import measures, plates, routes

_SYMBOLS = {
    **plates.ECONOMY_SYMBOLS,
    "l": Symbol("l", "span", "計算跨度", units.SPAN),
    "q": Symbol("q", "design load without self-weight", "有效計算荷載", units.LINE_LOAD),
    "divisor": Symbol("1/c", "moment divisor", "彎矩係數之倒數", units.NUMBER),
    "Ra": Symbol("R_a", "steel strength", "鋼筋計算強度", units.STRESS),
    "Cb": Symbol("C_b", "price of concrete", "混凝土價格", measures.BY_VOLUME),
    "Ca": Symbol("C_a", "price of steel", "鋼筋價格", measures.BY_WEIGHT),
    "ng": Symbol("n_g", "load factor on self-weight", "自重超載係數", units.NUMBER),
    "phib": Symbol(r"\varphi_b", "full depth over d", "高度結構係數", units.NUMBER),
    "phia": Symbol(r"\varphi_a", "all steel over As", "鋼筋結構係數", units.NUMBER),
    "voids": Symbol(r"\varphi_3", "share of voids", "空心率"),
    "cost": Symbol("C", "cost", "價格", measures.BY_LENGTH),
    "d2": Symbol("d_2", "another depth", "另一有效高", units.LENGTH),
    "As2": Symbol("A_{s2}", "steel at that depth", "該高度之鋼筋", units.AREA),
    "Phi2": Symbol(r"\Phi_2", "block at that depth", "該高度之受壓區", units.NUMBER),
    "extra": Symbol(r"\Delta C/C", "extra cost at that depth", "該高度之加價", units.PERCENT),
}


def _factors(v: Values, exact: bool) -> dict[str, Any]:
    return {
        "rho": optimum.cost_factor(v["xi"], v["W"], exact=exact),
        "rs": optimum.depth_factor(v["xi"], v["W"], exact=exact),
    }


def _load_moment(v: Values) -> Any:
    return v["q"] * v["l"] ** 2 / v["divisor"]


def _design(v: Values) -> dict[str, Any]:
    b, Mp, solid = v["b"], _load_moment(v), parameters.filler_factor(v["voids"])
    concrete_price = solid * v["phib"] * v["Cb"]
    Mg = v["ng"] * measures.CONCRETE_DENSITY * solid * v["phib"] * v["l"] ** 2 / v["divisor"]
    unit = parameters.reference_depth(Mp, b, v["Ru"])
    xi = parameters.self_weight_ratio(Mg, Mp, b, v["Ru"])
    W = parameters.price_ratio(
        v["Ca"] * measures.STEEL_DENSITY * v["phia"], concrete_price, v["Ru"], v["Ra"]
    )
    # Where steel is very cheap, the free optimum would be over-reinforced.
    rs = np.maximum(
        optimum.depth_factor(xi, W, exact=True), optimum.depth_for_block(MAX_BLOCK_DEPTH, xi)
    )
    d, rho, Phi = rs * unit, optimum.cost_at(rs, xi, W), optimum.block_depth_at(rs, xi)
    found = {
        "d": d,
        "h": v["phib"] * d,
        "As": stress_block.steel(Phi, b, d, v["Ru"], v["Ra"]),
        "cost": concrete_price * b * rho * unit,
        **{"xi": xi, "W": W, "rho": rho, "rs": rs, "Phi": Phi},
    }
    if "d2" in v:
        Phi2 = optimum.block_depth_at(v["d2"] / unit, xi)
        found |= {
            "As2": stress_block.steel(Phi2, b, v["d2"], v["Ru"], v["Ra"]),
            "Phi2": Phi2,
            "extra": optimum.cost_at(v["d2"] / unit, xi, W) / rho - 1,
        }
    return found


def _at_the_limit(v: Values) -> bool:
    return bool(v["Phi"] * block_plates.ROUNDING >= MAX_BLOCK_DEPTH)


def _bars(v: Values, system: str) -> list[Row]:
    return [Row(name, v[name], v["b"]) for name in ("As", "As2") if name in v]


def _design_remarks(v: Values, system: str) -> list[str]:
    remarks = [f"The depth is set by the limit Φ = x/d ≤ {MAX_BLOCK_DEPTH}."] * _at_the_limit(v)
    remarks.append("Only strength in bending is counted: check shear and deflection.")
    return [*remarks, *(row.advice(system) for row in _bars(v, system))]


_short_form = Problem(
    name="economy",
    summary="Least-cost factors ρ and rs in Antonov's own form (1957)",
    required=("xi", "W"),
    may_be_zero=("xi",),
    exact=lambda v: _factors(v, exact=False),
    routes=[routes.FACTORS],
    symbols=_SYMBOLS,
    example="xi=0.4 W=5",
)

PROBLEMS = (
    _short_form,
    replace(
        _short_form,
        name="economy-exact",
        summary="Least-cost factors ρ and rs in their exact form (1957)",
        exact=lambda v: _factors(v, exact=True),
        routes=[routes.EXACT_FACTORS],
    ),
    Problem(
        name="economy-design",
        summary="Cheapest depth, steel and cost of a beam, after Antonov (1957)",
        required=("b", "l", "q", "Ru", "Ra", "Cb", "Ca"),
        optional=("d2",),
        defaults={"divisor": 8.0, "ng": 1.1, "phib": 1.1, "phia": 1.5, "voids": 0.0},
        may_be_zero=("voids", "ng"),
        rules=[
            Rule(lambda voids: voids < 1, "voids is a share of the section, so less than 1."),
            Rule(lambda phib: phib >= 1, "phib is the full depth over d, so at least 1."),
            Rule(lambda phia: phia >= 1, "phia is all the steel over As, so at least 1."),
            Rule(lambda Ru, Ra: Ru < Ra, "Ru, the concrete's strength, must be less than Ra."),
            Rule(
                lambda Phi2: Phi2 <= MAX_BLOCK_DEPTH * block_plates.ROUNDING,
                f"over-reinforced at d2: x/d is limited to {MAX_BLOCK_DEPTH}. Increase d2.",
            ),
        ],
        exact=_design,
        routes=[routes.DESIGN],
        verdicts=[
            bar_room.beam_room("As", lambda v: v["As"], lambda v: v["b"]),
            bar_room.beam_room("As2", lambda v: v.get("As2", np.nan), lambda v: v["b"]),
        ],
        orders=_bars,
        remarks=_design_remarks,
        symbols=_SYMBOLS,
        example="b=25 l=6 q=2.5 Ru=100 Ra=2100 Cb=325 Ca=0.92 d2=55",
    ),
)
