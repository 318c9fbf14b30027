"""Shear, bond and web steel of a beam."""

from typing import Any

import numpy as np

from formulas import shear
from formulas.bars import bar_area

from ..problemkit import Effect, Problem, Rule, Symbol, Values, Verdict, units
from ..shared import bar_advice, common
from . import plates, routes

_SYMBOLS = {
    **plates.SYMBOLS,
    "va": Symbol("v_a", "allowable shear stress", "許用剪應力", units.STRESS),
    "ua": Symbol("u_a", "allowable bond stress", "許用附着應力", units.STRESS),
    "Vr": Symbol("V_r", "resisting shear", "抵抗剪力", units.FORCE),
}
_DEFAULTS = {"j": shear.LEVER_ARM, "alpha": 90.0}
# By custom no web steel makes good more than this many times the stress allowed without it.
_MOST_STRESS = 3
_LEGS = (2, 4, 6)
_WIDEST_STIRRUPS, _CLOSEST_STIRRUPS, _THICKEST_STIRRUPS = 50.0, 7.0, 1.6


def _check(v: Values) -> dict[str, Any]:
    z = v["j"] * v["d"]
    found = {}
    if "V" in v:
        found["v"] = shear.stress(v["V"], v["b"], z)
    if "So" in v:
        found["u"] = shear.bond_stress(v["V"], v["So"], z)
    if "Av" in v:
        found["Vs"] = shear.web_shear(v["Av"], v["fsa"], z, v["s"], v["alpha"])
    if "va" in v:
        found["Vr"] = v["va"] * v["b"] * z + found.get("Vs", 0.0)
    return found


def _design(v: Values) -> dict[str, Any]:
    z = v["j"] * v["d"]
    stress = shear.stress(v["V"], v["b"], z)
    excess = np.maximum(stress - v["va"], 0.0) * v["b"] * z
    found = {"v": stress, "Vs": excess, "av": shear.web_steel(excess, v["fsa"], z)}
    if "Av" in v:
        area = v["Av"] * shear.inclination_factor(v["alpha"])
        found["s"] = area / np.where(excess > 0, found["av"], np.nan)
    if "l" in v:
        found["x"] = shear.length_needing_steel(v["l"], stress, v["va"])
    return found


def _usage(v: Values) -> Any:
    """The shear over the resistance: at the support, or where the web steel ends if worse read."""
    stress = shear.stress(v["V"], v["b"], v["j"] * v["d"])
    spaced = v.get("Av", np.nan) * shear.inclination_factor(v["alpha"]) / v.get("s", np.nan)
    av = np.where(np.isnan(spaced), v["av"], spaced)
    at_support = stress / (v["va"] + av * v["fsa"] / v["b"])
    if "l" not in v:
        return at_support
    at_end = stress * (1 - 2 * v["x"] / v["l"]) / v["va"]
    return np.where(abs(at_end - 1) <= abs(at_support - 1), at_support, at_end)


def _beyond_web_steel(v: Values) -> Any:
    return v.get("v", np.nan) > _MOST_STRESS * v.get("va", np.nan)


def _widest_spacing(v: Values) -> Any:
    """Half the length that a bar and a 45° crack cover between them."""
    return v["d"] / 2 * (1 + 1 / np.tan(np.radians(v["alpha"])))


def _stirrup_sizes(system: str) -> list[float]:
    return [size for size in bar_advice.stock_for(system).slab if size <= _THICKEST_STIRRUPS]


def _stirrup_spacing(v: Values, area: Any, system: str) -> Any:
    """In whole steps, for stirrups whose legs have this area between them."""
    step = units.INCH / 2 if system == "us" else 1.0
    with np.errstate(divide="ignore"):
        spacing = np.minimum(area / v["av"], np.minimum(v["d"] / 2, _WIDEST_STIRRUPS))
    return np.floor(spacing / step) * step


def _no_stirrups_fit(v: Values, system: str) -> Any:
    heaviest = _LEGS[-1] * bar_area(_stirrup_sizes(system)[-1])
    too_close = _stirrup_spacing(v, heaviest, system) < _CLOSEST_STIRRUPS
    return (v["av"] > 0) & too_close & np.logical_not(_beyond_web_steel(v))


def _advice(v: Values, system: str) -> list[str]:
    if not v["av"]:
        return ["The concrete carries the shear alone: only nominal stirrups are needed."]
    widest = _stirrup_spacing(v, np.inf, system)
    for legs in () if _beyond_web_steel(v) else _LEGS:
        options = []
        for size in _stirrup_sizes(system):
            spacing = _stirrup_spacing(v, legs * bar_area(size), system)
            if spacing >= _CLOSEST_STIRRUPS:
                shown = units.LENGTH.unit(system).show(float(spacing), zeros=False)
                options.append(f"{bar_advice.bar_name(size, system)} at {shown}")
            if spacing == widest:
                break
        if options:
            return [f"Upright stirrups with {legs} legs: {', or '.join(options[:3])}."]
    return []


_WEB_STEEL = (
    Verdict(
        lambda v, _: _beyond_web_steel(v),
        f"v is over {_MOST_STRESS} times va, too much for any web steel: enlarge the section.",
    ),
    Verdict(
        lambda v, _: v.get("s", np.nan) > _widest_spacing(v) * (1 + 1e-9),
        "A crack could pass between the bars: keep s within {}.",
        (_widest_spacing, units.LENGTH),
    ),
)
_UNCHECKED = (
    common.no_load("V", "Vr"),
    Verdict(
        lambda v, _: "va" not in v and ("ua" in v or "Av" in v),
        "Without va, the shear is not checked. Give va too.",
    ),
    Verdict(
        lambda v, _: "va" in v and "So" in v and "ua" not in v,
        "Without ua, the bond is not checked. Give ua too.",
    ),
)
_RULES = [
    Rule(lambda j: j <= 1, "j is over 1, but the lever arm jd cannot exceed d. Leave it out."),
    Rule(
        lambda alpha: (alpha >= 20) & (alpha <= 90),
        "alpha must lie between 20 and 90 degrees from the beam's axis.",
    ),
]

PROBLEMS = (
    Problem(
        name="shear",
        summary="Shear and bond stresses, and the shear that a beam resists",
        required=("b", "d"),
        optional=("V", "So", "va", "ua", "Av", "s", "fsa"),
        defaults=_DEFAULTS,
        needs={"So": ("V",), "ua": ("So",), "Av": ("s", "fsa"), "s": ("Av",)},
        idle_without={"fsa": "Av", "alpha": "Av"},
        either=(("V",), ("va",)),
        rules=_RULES,
        exact=_check,
        routes=[routes.CHECK],
        verdicts=[*_UNCHECKED, *_WEB_STEEL],
        symbols=_SYMBOLS,
        example="b=30 d=50 V=9 So=31 va=4.5 ua=8 Av=2x8mm s=15 fsa=1200",
    ),
    Problem(
        name="shear-design",
        summary="Stirrups or bent bars, and the length that needs them",
        required=("b", "d", "V", "va", "fsa"),
        optional=("l", "Av"),
        idle_without={"alpha": "Av"},
        defaults=_DEFAULTS,
        rules=_RULES,
        exact=_design,
        routes=[routes.DESIGN],
        effect=Effect(("Vs", "av", "s", "x"), _usage),
        verdicts=[
            *_WEB_STEEL,
            Verdict(_no_stirrups_fit, "No stirrups fit this beam: deepen or widen it."),
        ],
        remarks=_advice,
        symbols=_SYMBOLS,
        example="b=30 d=50 V=10 va=4.5 fsa=1200 l=6",
    ),
)
