"""The cheapest member in bending, after Antonov (1957)."""

from dataclasses import replace

import numpy as np

from formulas import stress_block
from formulas.economy import optimum, parameters

from ..platekit import Beside, Linear, Plate, Sum, Symbol, log, uniform, units
from ..shared import block_sketches, ranges

ECONOMY_SYMBOLS = {
    "xi": Symbol(r"\xi", "self-weight ratio", "結構特徵", units.NUMBER),
    "W": Symbol("W", "price ratio", "材料特徵", units.NUMBER),
    "rho": Symbol(r"\rho", "cost factor", "價格係數", units.NUMBER),
    "rs": Symbol("r_s", "depth factor", "高度係數", units.NUMBER),
    "a": Symbol("a", "moment ratio", "彎矩比", units.NUMBER),
    "Phi": Symbol(r"\Phi", "block depth x/d", "受壓區相對高度", units.NUMBER),
    "markup": Symbol(
        r"1 + W\Phi", "cost over that of the concrete", "總價與混凝土價之比", units.NUMBER
    ),
    "Mp": Symbol("M_p", "design moment without self-weight", "有效荷載之彎矩", units.MOMENT),
    "Ru": Symbol("R_u", "concrete strength", "混凝土計算強度", units.STRESS),
}
_INPUTS = {"xi": (0.0, 0.8), "W": (0.5, 10.0)}
_SECTION = block_sketches.rectangle("R_u", "R_a")
_ROOT = r"\sqrt{M_p/(bR_u)}"
_S = r"s = \sqrt{1 + \xi^2/2}"
_XI_AND_W = (
    r"$\xi$ is the factored moment of self-weight of a member $" + _ROOT + "$ deep, over $M_p$, "
    "the factored moment of the other loads. "
    "$W$ is the price of steel over that of concrete, each for a unit of force carried."
)
_COST = rf"The least cost is that of the concrete alone in a member $\rho{_ROOT}$ deep."
_DEPTH = rf"The cheapest depth is $r_s{_ROOT}$, so long as the block is at most 0.55 of it."
_APPROXIMATE = r"This is Antonov's shortened form, within 1 % of {}-exact up to $\xi$ = 0.2."


def _source(equation: str) -> str:
    return f"Least cost at the limit state; Antonov (1957), equation {equation}"


_cost = Plate(
    name="economy-cost",
    title="Least cost (Antonov, 1957)",
    title_zh="最小價格係數",
    source=_source("(1a)"),
    formula=[r"$\rho = \xi\,(W + 1) + 2\sqrt{W + 0.5}$"],
    symbols=ECONOMY_SYMBOLS,
    inputs=_INPUTS,
    results={"rho": lambda xi, W: optimum.cost_factor(xi, W)},
    steps=[Linear(uniform("rho"), uniform("xi"), lambda W: (-1, W + 1, 2 * np.sqrt(W + 0.5)))],
    examples=[{"xi": 0.4, "W": 5}],
    notes=[_XI_AND_W, _COST, _APPROXIMATE.format("economy-cost")],
    sketch=_SECTION,
)

_depth = replace(
    _cost,
    name="economy-depth",
    title="Cheapest depth (Antonov, 1957)",
    title_zh="最經濟高度係數",
    source=_source("(5)"),
    formula=[r"$r_s = \xi + (W + 1)/\sqrt{W + 0.5}$"],
    results={"rs": lambda xi, W: optimum.depth_factor(xi, W)},
    steps=[Sum(uniform("xi"), lambda W: optimum.depth_factor(0, W), equals=uniform("rs"))],
    examples=[{"xi": 0.32, "W": 4.5}],
    notes=[_XI_AND_W, _DEPTH, _APPROXIMATE.format("economy-depth")],
)

_cost_exact = replace(
    _cost,
    name="economy-cost-exact",
    title="Least cost, exact form (Antonov, 1957)",
    title_zh="最小價格係數（精確式）",
    source=_source("(1)"),
    formula=[rf"$\rho = \xi\,(W + 1) + 2s\sqrt{{W + 0.5}} \qquad {_S}$"],
    results={"rho": lambda xi, W: optimum.cost_factor(xi, W, exact=True)},
    steps=[Sum(lambda W, xi: np.log(optimum.cost_factor(xi, W, exact=True)), equals=log("rho"))],
    notes=[_XI_AND_W, _COST],
)

_depth_exact = replace(
    _depth,
    name="economy-depth-exact",
    title="Cheapest depth, exact form (Antonov, 1957)",
    title_zh="最經濟高度係數（精確式）",
    source=_source("(5), with s restored"),
    formula=[rf"$r_s = \xi + s\,(W + 1)/\sqrt{{W + 0.5}} \qquad {_S}$"],
    results={"rs": lambda xi, W: optimum.depth_factor(xi, W, exact=True)},
    steps=[
        Linear(
            uniform("rs"),
            lambda W: optimum.depth_factor(0, W),
            lambda xi: (-1, np.sqrt(1 + xi**2 / 2), xi),
        )
    ],
    notes=[_XI_AND_W, _DEPTH],
)

_section = Plate(
    name="economy-section",
    title="Depth from the depth factor (Antonov, 1957)",
    title_zh="由高度係數求有效高",
    source=_source("(5a)"),
    formula=[rf"$d = r_s{_ROOT}$"],
    symbols=ECONOMY_SYMBOLS,
    inputs={
        "Mp": (0.2 * units.TM, 200 * units.TM),
        "b": ranges.B,
        "Ru": (50, 350),
        "rs": (1.5, 4.5),
    },
    results={"d": lambda Mp, b, Ru, rs: rs * parameters.reference_depth(Mp, b, Ru)},
    limits={"d": ranges.D},
    steps=[Sum(0.5 * log("Mp"), -0.5 * log("b"), -0.5 * log("Ru"), log("rs"), equals=log("d"))],
    examples=[{"Mp": 12 * units.TM, "b": 25, "Ru": 100, "rs": 2.2}],
    notes=["$M_p$ includes its load factor, and $R_u$ its working-condition factor."],
    sketch=_SECTION,
)

_phi = Plate(
    name="economy-phi",
    title="Φ and the cost at a given depth (Antonov, 1957)",
    title_zh="已知高度之價格",
    source=_source("(7) and table 1"),
    formula=[r"$\Phi = 1 - \sqrt{1 - a} \qquad a = 2M/(R_u b d^2) \qquad A_s = \Phi\,bd\,R_u/R_a$"],
    symbols=ECONOMY_SYMBOLS,
    inputs={"a": (0.04, 0.8), "W": _INPUTS["W"]},
    results={"Phi": optimum.block_depth, "markup": lambda W, Phi: 1 + W * Phi},
    steps=[
        Sum(
            lambda a: np.log(optimum.block_depth(a)),
            log("W"),
            equals=lambda markup: np.log(markup - 1),
        ),
        Beside("a", lambda Phi: 2 * stress_block.moment_factor(Phi)),
    ],
    examples=[{"a": 0.3, "W": 5}],
    notes=[
        r"$M$ is the whole design moment, self-weight included. The member costs $1 + W\Phi$ times "
        "as much as its concrete. $R_a$ is the steel's strength; economy-cost defines $W$."
    ],
    sketch=_SECTION,
)

_block = Plate(
    name="economy-block",
    title="Φ from the depth factor (Antonov, 1957)",
    title_zh="由高度係數求受壓區",
    source="Least cost at the limit state; our derivation, from Antonov (1957), equation (7)",
    formula=[rf"$\Phi\,(1 - \Phi/2) = (1 + \xi r_s)/r_s^2 \qquad d = r_s{_ROOT}$"],
    symbols=ECONOMY_SYMBOLS,
    inputs={"rs": (1.5, 8), "xi": _INPUTS["xi"]},
    results={"Phi": lambda rs, xi: optimum.block_depth_at(rs, xi)},
    limits={"Phi": (0.02, 0.6)},
    steps=[
        Linear(
            lambda Phi: stress_block.moment_factor(Phi), uniform("xi"), lambda rs: (-(rs**2), rs, 1)
        )
    ],
    examples=[{"rs": 2.8, "xi": 0.3}],
    notes=[
        "It holds at any depth, not only the cheapest, and allows for the member's own weight. "
        r"Past $\Phi$ = 0.55 the section is over-reinforced."
    ],
    sketch=_SECTION,
)

PLATES = (_cost_exact, _depth_exact, _cost, _depth, _block, _section, _phi)
