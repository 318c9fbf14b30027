"""Shear, bond and web steel of a beam."""

from typing import Any

import numpy as np

from formulas import shear
from formulas.bars import bar_area

from ..problemkit import Effect, Problem, Rule, Symbol, Values, Verdict, overall_depth, signs, units
from ..shared import common, least_steel, orders, strips
from ..shared.orders import Spacing, Stirrups
from . import plates, routes

_SYMBOLS = {
    **plates.SYMBOLS,
    "va": Symbol("v_a", "allowable shear stress", "許用剪應力", units.STRESS),
    "vmax": Symbol(
        r"v_{\max}", "greatest shear stress with web steel", "配腹筋時之最大剪應力", units.STRESS
    ),
    "ua": Symbol("u_a", "allowable bond stress", "許用附着應力", units.STRESS),
    "Vr": Symbol("V_r", "resisting shear", "抵抗剪力", units.FORCE),
}
_DEFAULTS = {"j": shear.LEVER_ARM, "alpha": 90.0}
# In kg/cm². Where the concrete is given no share, v is in doubt above three times a usual va.
_DOUBTFUL_STRESS = 13.5
_WIDEST_STIRRUPS = 50.0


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
    av = np.maximum(shear.web_steel(excess, v["fsa"], z), v.get("pmin", 0.0) * v["b"])
    found = {"v": stress, "Vs": excess, "av": av}
    if "Av" in v:
        area = v["Av"] * shear.inclination_factor(v["alpha"])
        found["s"] = area / np.where(av > 0, av, np.nan)
    if "l" in v:
        found["x"] = shear.length_needing_steel(v["l"], stress, v["va"])
    return found


def _provided(v: Values) -> Any:
    """The web steel in a unit length of a design."""
    spaced = v.get("Av", np.nan) * shear.inclination_factor(v["alpha"]) / v.get("s", np.nan)
    return np.where(np.isnan(spaced), v["av"], spaced)


def _usage(v: Values) -> Any:
    """The shear over the resistance: at the support, or where the web steel ends if worse read."""
    stress = shear.stress(v["V"], v["b"], v["j"] * v["d"])
    at_support = stress / (v["va"] + _provided(v) * v["fsa"] / v["b"])
    if "l" not in v:
        return at_support
    at_end = stress * (1 - 2 * v["x"] / v["l"]) / v["va"]
    end_is_worse = (v["va"] > 0) & (abs(at_end - 1) > abs(at_support - 1))
    return np.where(end_is_worse, at_end, at_support)


def _over_vmax(v: Values) -> Any:
    return np.greater(v.get("v", np.nan), v.get("vmax", np.nan) * (1 + 1e-9))


def _over_the_custom(v: Values) -> Any:
    if "vmax" in v or "va" not in v or "v" not in v:
        return np.False_
    return (v["va"] > 0) & (v["v"] > routes.MOST_STRESS * v["va"])


def _has_no_ceiling(v: Values) -> Any:
    if "vmax" in v or "va" not in v or "v" not in v:
        return False
    return (v["va"] == 0) & (v["v"] > _DOUBTFUL_STRESS)


def _beyond_web_steel(v: Values) -> Any:
    return _over_vmax(v) | _over_the_custom(v)


_LEAST_GIVEN = least_steel.web(
    "Av/s",
    lambda v: v.get("Av", np.nan) / v.get("s", np.nan),
    is_needed=lambda v: np.greater(v.get("v", np.inf), v.get("va", 0.0)),
)
_LEAST_DESIGNED = least_steel.web("av", lambda v: v["av"], lambda v: np.greater(v["av"], 0))


def _to_provide(v: Values) -> Any:
    """The web steel in a unit length: what the shear needs, or else that of nominal stirrups."""
    return np.maximum(v["av"], _LEAST_DESIGNED.area({**v, "av": 1.0}))


def _widest_spacing(v: Values) -> Any:
    """Half the length that a bar and a 45° crack cover between them."""
    return v["d"] / 2 * (1 + 1 / np.tan(np.radians(v["alpha"])))


def _stirrups(v: Values, system: str) -> Stirrups:
    widest = np.minimum(v["d"] / 2, _WIDEST_STIRRUPS)
    return Stirrups("av", _to_provide(v), widest, routes.spacing_step(system))


def _no_stirrups_fit(v: Values, system: str) -> Any:
    heaviest = orders.LEGS[-1] * bar_area(orders.stirrup_sizes(system)[-1])
    too_close = _stirrups(v, system).spacing(heaviest) < orders.CLOSEST_STIRRUPS
    return (v["av"] > 0) & too_close & np.logical_not(_beyond_web_steel(v))


def _orders(v: Values, system: str) -> tuple[Spacing, Stirrups]:
    """The spacing of the bars that were given, and stirrups to choose from."""
    with np.errstate(all="ignore"):
        spacing = v.get("s", np.nan) * (v["av"] / _to_provide(v))
    spacing = routes.in_whole_steps(np.minimum(spacing, _widest_spacing(v)), system)
    needs_none = (v["av"] == 0) & ("pmin" in v or strips.is_strip(v))
    stirrups = _stirrups(v, system)
    amount = np.where(needs_none, np.nan, stirrups.amount)
    return Spacing("s", spacing), stirrups._replace(amount=amount)


def _advice(v: Values, system: str) -> list[str]:
    if _beyond_web_steel(v):
        return []
    spacing, stirrups = _orders(v, system)
    remarks = []
    if not v["av"]:
        remarks.append("The concrete carries the shear alone: only nominal stirrups are needed.")
    elif not v["va"]:
        remarks.append("With va = 0, the web steel takes all the shear.")
    if "s" in v and _to_provide(v) > v["av"]:
        shown = spacing.shown(system)
        remarks.append(f"For the least web steel, keep the bars that were given within {shown}.")
    return list(filter(None, [*remarks, stirrups.advice(system)]))


def _check_design(v: Values) -> dict[str, Any]:
    z = v["j"] * v["d"]
    found = {"v": shear.stress(v["V"], v["b"], z)}
    found["Vr"] = (v["va"] * v["b"] + _provided(v) * v["fsa"]) * z
    return found | {"fs": np.maximum(found["v"] - v["va"], 0) * v["b"] / _provided(v)}


_WEB_STEEL = (
    Verdict(
        lambda v, _: _over_vmax(v),
        "v is over vmax, too much for any web steel: enlarge the section.",
        brief="v is over vmax.",
        fails=True,
    ),
    Verdict(
        lambda v, _: _over_the_custom(v),
        f"v is over {routes.MOST_STRESS} times va, by custom too much for any web steel: "
        "enlarge the section, or give your code's ceiling as vmax.",
        brief=f"v is over the customary ceiling of {routes.MOST_STRESS} times va.",
        fails=True,
    ),
    Verdict(
        lambda v, _: _has_no_ceiling(v),
        "With va = 0 nothing limits v, which is high: give your code's ceiling as vmax.",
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
        optional=("V", "So", "va", "ua", "Av", "s", "fsa", *overall_depth.INPUTS, "vmax", "pmin"),
        may_be_zero=("V", "va", "pmin"),
        by_size={"V": signs.always},
        per_width=("V",),
        defaults=_DEFAULTS,
        needs={"So": ("V",), "ua": ("So",), "Av": ("s", "fsa"), "s": ("Av",)},
        idle_without={"fsa": "Av", "alpha": "Av", "pmin": "Av", "ds": "h"},
        either=(("V",), ("va",)),
        rules=_RULES,
        exact=_check,
        routes=[routes.CHECK],
        verdicts=[*_UNCHECKED, *_WEB_STEEL, *_LEAST_GIVEN.check_verdicts()],
        unchecked=common.UNCHECKED_IN_WEB,
        symbols=_SYMBOLS,
        example="b=30 d=50 V=9 So=31 va=4.5 ua=8 Av=2x8mm s=15 fsa=1200",
    ),
    Problem(
        name="shear-design",
        summary="Stirrups or bent bars, and the length that needs them",
        required=("b", "d", "V", "va", "fsa"),
        optional=("l", "Av", *overall_depth.INPUTS, "vmax", "pmin"),
        may_be_zero=("V", "va", "pmin"),
        by_size={"V": signs.always},
        per_width=("V",),
        idle_without={"alpha": "Av", "ds": "h"},
        defaults=_DEFAULTS,
        rules=_RULES,
        exact=_design,
        routes=[routes.STIRRUPS, routes.BENT_BARS],
        effect=Effect(("Vs", "av", "s", "x"), _usage, _check_design),
        orders=_orders,
        verdicts=[
            *_WEB_STEEL,
            Verdict(_no_stirrups_fit, "No stirrups fit this beam: deepen or widen it.", fails=True),
            *_LEAST_DESIGNED.design_verdicts(),
        ],
        unchecked=common.UNCHECKED_IN_WEB,
        remarks=_advice,
        symbols=_SYMBOLS,
        example="b=30 d=50 V=10 va=4.5 fsa=1200 l=6",
    ),
)
