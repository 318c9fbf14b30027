"""Checking and designing tied and spiral columns under axial load."""

from math import pi
from typing import Any

import numpy as np

from formulas import column
from formulas.ultimate.columns import MINIMUM_RATIO

from ..problemkit import Effect, Problem, Rule, Symbol, Values, Verdict, units
from ..shared import bar_advice, bar_room, common, convention, least_steel, ranges
from ..shared.orders import Ring, Spacing
from . import plates, routes

_SYMBOLS = {
    **plates.SYMBOLS,
    "r": Symbol("r", "radius", "半徑", units.LENGTH),
    "side": Symbol("b", "side of the square", "方柱邊長", units.LENGTH),
    "fc": Symbol(
        "f_c", "concrete stress, raised for length", "混凝土抗壓應力（計入長柱）", units.STRESS
    ),
}
_DEFAULTS = {**ranges.DEFAULT_N, **plates.LONG_DEFAULTS}
_SPIRAL_DEFAULTS = {**_DEFAULTS, "m": column.SPIRAL_WORTH}
_MOST_STEEL = routes.MOST_STEEL


def _area(v: Values) -> Any:
    return pi * v["r"] ** 2 if "r" in v else v["b"] * v["h"]


def _core(v: Values) -> Any:
    return pi * v["Dc"] ** 2 / 4


_LEAST_IN_CORE = least_steel.column(_core, "core")


def _worth(v: Values) -> Any:
    """The equivalent area of upright bars, which counts n times, over their true area."""
    ratio = v["fsca"] / v["fca"] if "fsca" in v else convention.stress_ratio(v)
    return (ratio - v.get("displace", 0.0)) / v["n"]


def _gyration(v: Values) -> Any:
    if "b" in v:
        return column.rectangle_gyration(np.minimum(v["b"], v["h"]))
    return column.circle_gyration(v["Dc"] if "Dc" in v else 2 * v["r"])


def _long(v: Values) -> dict[str, Any]:
    """The factor, if a length is given."""
    if "L" not in v:
        return {}
    return {"factor": column.long_factor(v["L"] / _gyration(v), v["c0"], v["c1"])}


def _capacity(v: Values, short: Any) -> dict[str, Any]:
    found = _long(v)
    found["P"] = short * found.get("factor", 1.0)
    if "N" in v:
        found["fc"] = v["fca"] * v["N"] / found["P"]
    return found


def _tied(v: Values) -> dict[str, Any]:
    area = _area(v)
    return _capacity(v, column.tied_load(v["fca"], area, v["n"], _worth(v) * v["As"] / area))


def _spiral(v: Values) -> dict[str, Any]:
    p = _worth(v) * v["As"] / _core(v)
    ps = column.spiral_ratio(v["Dc"], v["phi"], v["s"])
    return {"ps": ps, **_capacity(v, column.spiral_load(v["fca"], v["Dc"], v["n"], p, ps, v["m"]))}


def _sized(v: Values, short: Any, gyration: Any) -> tuple[Any, dict[str, Any]]:
    """The size that a column needs for its length, from the size that it would need if short."""
    if "L" not in v:
        return short, {}
    factor = column.long_factor_for_design(v["L"] / gyration, v["c0"], v["c1"])
    return short / np.sqrt(factor), {"factor": factor}


def _tied_design(v: Values) -> dict[str, Any]:
    if "p" in v:
        short = np.sqrt(v["N"] / column.tied_load(v["fca"], 1.0, v["n"], _worth(v) * v["p"]))
        side, found = _sized(v, short, column.rectangle_gyration(short))
        return {**found, "side": side, "As": v["p"] * side**2}
    found, area = _long(v), _area(v)
    p = column.ratio_for_load(v["N"] / found.get("factor", 1.0), v["fca"], area, v["n"])
    return {**found, "As": np.maximum(p / _worth(v), v["pmin"]) * area}


def _spiral_design(v: Values) -> dict[str, Any]:
    p = _worth(v) * v["p"]
    short = np.sqrt(v["N"] / column.spiral_load(v["fca"], 1.0, v["n"], p, v["ps"], v["m"]))
    core, found = _sized(v, short, column.circle_gyration(short))
    pitch = column.spiral_pitch(core, v["phi"], v["ps"])
    return {**found, "Dc": core, "As": v["p"] * pi * core**2 / 4, "s": pitch}


def _check_tied_design(v: Values) -> dict[str, Any]:
    square = {"b": v["side"], "h": v["side"]} if "side" in v else {}
    return _tied({**v, **square})


def _least_steel_governs(v: Values) -> bool:
    return "p" not in v and bool(v["As"] <= v["pmin"] * _area(v) * (1 + 1e-9))


def _girth(v: Values) -> Any:
    if "Dc" in v:  # the bars stand just inside the spiral, which has 2.5 cm of cover
        return pi * (v["Dc"] + 5)
    if "r" in v:
        return 2 * pi * v["r"]
    return 4 * v["side"] if "p" in v else 2 * (v["b"] + v["h"])


def _least_bars(v: Values) -> int:
    return 6 if "r" in v or "Dc" in v else 4


def _bars(v: Values, least: Any = 0.0) -> Ring:
    return Ring("As", np.maximum(v["As"], least), _girth(v), _least_bars(v))


def _spiral_orders(v: Values, system: str) -> tuple[Ring, Spacing]:
    step = units.INCH / 4 if system == "us" else 0.5
    pitch = np.maximum(np.floor(v["s"] / step), 1) * step
    return _bars(v, _LEAST_IN_CORE.area(v)), Spacing("s", pitch)


def _convention(v: Values, system: str) -> list[str]:
    working = "their allowable stress fsca" if "fsca" in v else ""
    return [convention.remark(v, working)] if v["As"] else []


def _tied_advice(v: Values, system: str) -> list[str]:
    least = "The least steel ratio governs. A smaller section may do: solve it to see."
    return [*[least] * _least_steel_governs(v), *_convention(v, system), _bars(v).advice(system)]


def _spiral_advice(v: Values, system: str) -> list[str]:
    bars, pitch = _spiral_orders(v, system)
    wire = bar_advice.bar_name(v["phi"], system)
    spiral = f"Spiral: {wire} wire at a pitch of {pitch.shown(system)}."
    return [*_convention(v, system), spiral, bars.advice(system)]


_NO_LOAD = common.no_load("N", "P")
_NO_LENGTH = Verdict(
    lambda v, _: "L" not in v,
    "The column is taken as short: give L to allow for its length.",
    brief="Without L, it is taken as short.",
)
_BARS_FIT = bar_room.column_room(lambda v: v["As"], _girth, _least_bars)
_PITCH = (
    common.WIDE_PITCH,
    Verdict(
        lambda v, _: v["s"] < v["phi"] + 2.5,
        "The turns are too close to pass concrete: use a thicker wire at a wider pitch.",
        brief="The turns are too close.",
        fails=True,
    ),
)
_ONE_OUTLINE = {("b", "r"): "b and h are a rectangle's sides, and r is a round column's radius."}
_SECTION_OR_RATIO = "p finds the size of a square. For a given section, the least ratio is pmin."
_NOT_TOO_LONG = Rule(
    lambda factor, c0, c1: (factor > 0) & (factor >= c0 - c1 * column.MAX_SLENDERNESS - 1e-9),
    f"L is over {column.MAX_SLENDERNESS:g} radii of gyration, too slender for this rule. "
    "Enlarge the section, or brace it both ways to shorten L.",
)
_STEEL_FITS = "As is larger than the section. Check its unit."
_TOO_MUCH_STEEL = f"N needs over {100 * _MOST_STEEL:g} % of steel. Enlarge the section."
_RATIO_FITS = Rule(
    lambda p: p <= _MOST_STEEL, f"p is over {100 * _MOST_STEEL:g} %, more than fits. Reduce it."
)
_CONVENTION_RULES = (
    *convention.RULES,
    Rule(lambda fsca, fca: fsca > fca, "fsca must be more than fca. Check its unit."),
)
_FOR_LENGTH = {"c0": "L", "c1": "L"}
_SIDES = {"b": ("h",), "h": ("b",)}

PROBLEMS = (
    Problem(
        name="column",
        summary="Safe axial load on a tied column, rectangular or round",
        required=("As", "fca"),
        optional=("b", "h", "r", "L", "N", *convention.INPUTS, "pmin"),
        defaults=_DEFAULTS,
        needs=_SIDES,
        either=(("b", "h"), ("r",)),
        may_be_zero=("As", "pmin"),
        exclusive=_ONE_OUTLINE,
        rules=[
            *_CONVENTION_RULES,
            Rule(lambda As, b, h: As < b * h, _STEEL_FITS),
            Rule(lambda As, r: As < pi * r**2, _STEEL_FITS),
            _NOT_TOO_LONG,
        ],
        exact=_tied,
        routes=[routes.TIED],
        remarks=_convention,
        verdicts=[*least_steel.column(_area).check_verdicts(), _NO_LOAD, _NO_LENGTH],
        unchecked=common.UNCHECKED_IN_COLUMN,
        idle_without=_FOR_LENGTH,
        symbols=_SYMBOLS,
        example="b=35 h=45 As=18.8 fca=45 L=4 N=60",
    ),
    Problem(
        name="column-design",
        summary="Steel of a tied column, or the side of a square one",
        required=("N", "fca"),
        optional=("b", "h", "r", "p", "L", *convention.INPUTS),
        defaults={**_DEFAULTS, "pmin": MINIMUM_RATIO},
        needs=_SIDES,
        either=(("b", "h"), ("r",), ("p",)),
        exclusive={**_ONE_OUTLINE, ("b", "p"): _SECTION_OR_RATIO, ("r", "p"): _SECTION_OR_RATIO},
        rules=[
            *_CONVENTION_RULES,
            _RATIO_FITS,
            common.P_MEETS_PMIN,
            _NOT_TOO_LONG,
            Rule(lambda As, b, h: As <= _MOST_STEEL * b * h, _TOO_MUCH_STEEL),
            Rule(lambda As, r: As <= _MOST_STEEL * pi * r**2, _TOO_MUCH_STEEL),
        ],
        exact=_tied_design,
        routes=[routes.STEEL, routes.SQUARE],
        effect=Effect(
            ("side", "As"), lambda v: v["N"] / _check_tied_design(v)["P"], _check_tied_design
        ),
        orders=lambda v, _: [_bars(v)],
        verdicts=[_NO_LENGTH, _BARS_FIT],
        remarks=_tied_advice,
        unchecked=common.UNCHECKED_IN_COLUMN,
        idle_without=_FOR_LENGTH,
        symbols=_SYMBOLS,
        example="N=80 fca=45 p=1.2% L=4",
    ),
    Problem(
        name="column-spiral",
        summary="Safe axial load on a spiral column",
        required=("Dc", "As", "phi", "s", "fca"),
        optional=("L", "N", *convention.INPUTS, "pmin"),
        may_be_zero=("pmin",),
        defaults=_SPIRAL_DEFAULTS,
        rules=[
            *_CONVENTION_RULES,
            Rule(lambda As, Dc: As < pi * Dc**2 / 4, _STEEL_FITS),
            Rule(
                lambda s, phi: s >= phi, "s is less than the wire's diameter phi. Check the units."
            ),
            _NOT_TOO_LONG,
        ],
        exact=_spiral,
        routes=[routes.SPIRAL],
        remarks=_convention,
        verdicts=[*_LEAST_IN_CORE.check_verdicts(), _NO_LOAD, _NO_LENGTH, *_PITCH],
        unchecked="Not checked: bending.",
        idle_without=_FOR_LENGTH,
        symbols=_SYMBOLS,
        example="Dc=45 As=31.4 phi=10 s=5 fca=45 L=3 N=100",
    ),
    Problem(
        name="column-spiral-design",
        summary="Core, steel and pitch of a spiral column",
        required=("N", "fca", "p", "ps", "phi"),
        optional=("L", *convention.INPUTS, "pmin"),
        may_be_zero=("pmin",),
        defaults=_SPIRAL_DEFAULTS,
        rules=[
            *_CONVENTION_RULES,
            _RATIO_FITS,
            common.P_MEETS_PMIN,
            _NOT_TOO_LONG,
            Rule(lambda s, phi: s >= phi, "phi is too thin to give ps. Use a thicker wire."),
        ],
        exact=_spiral_design,
        routes=[routes.CORE],
        effect=Effect(("Dc", "As", "s"), lambda v: v["N"] / _spiral(v)["P"], _spiral),
        orders=_spiral_orders,
        verdicts=[*_LEAST_IN_CORE.design_verdicts(), _NO_LENGTH, *_PITCH, _BARS_FIT],
        remarks=_spiral_advice,
        unchecked="Not checked: bending.",
        idle_without=_FOR_LENGTH,
        symbols=_SYMBOLS,
        example="N=120 fca=45 p=2% ps=1.4% phi=10 L=3",
    ),
)
