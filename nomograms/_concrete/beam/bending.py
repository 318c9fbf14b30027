"""What rectangular beams and T-beams share: the exact answers, rules and remarks.

A rectangle is a T whose flange reaches down to the steel.
"""

from typing import Any

import numpy as np

from formulas import beam, doubly, steel, tee

from ..problemkit import Effect, Rule, Values, Verdict, units
from ..shared import bar_room, common, convention, least_steel, strips
from ..shared.orders import Row
from .variables import MOST_STEEL

_ROUNDING = 1e-9

COVER_RULE = Rule(
    lambda dc, d: dc < d, "dc must be less than d. Measure both from the compressed face."
)
LAYER_RULES = (
    Rule(
        lambda dt, d: (dt >= d * (1 - _ROUNDING)) & (dt < 1.5 * d),
        "dt must be d or a little more. Measure it from the compressed face to the outer bars.",
    ),
    Rule(lambda dt, h: dt < h, "dt must be less than h. It ends at the outer bars' centres."),
)
CHECK_RULES = (
    *convention.RULES,
    *LAYER_RULES,
    Rule(lambda As, b, d: As < b * d, "As is larger than the section. Check its unit."),
    Rule(lambda Asc, b, d: Asc < b * d, "Asc is larger than the section. Check its unit."),
    COVER_RULE,
    Rule(lambda Asc, dc: (dc > 0) | (Asc == 0), "dc must be greater than zero where there is Asc."),
)


def is_reasonable(As: Any, section: Any, d: Any, M: Any, fsa: Any) -> Any:
    """Steel that works at fsa always is: its lever arm is over 2d/3.

    Where no amount will do, a printed formula puts the axis below the bars, and As is negative.
    """
    return (As >= 0) & ((As <= MOST_STEEL * section) | (As <= 1.5 * M / (fsa * d)))


NO_STEEL_WILL_DO = (
    "d is so much less than the balanced depth that no reasonable amount of tension steel keeps "
    "the concrete within fca. Increase d"
)
_TOO_SHALLOW = f"{NO_STEEL_WILL_DO}, or give dc to add compression steel."
DESIGN_RULES = (
    *convention.RULES,
    Rule(
        lambda Asc: ~(Asc < 0),
        "bars at dc would lie below the neutral axis and could not relieve the concrete. "
        "Increase d, or reduce dc if the bars keep their cover.",
    ),
    Rule(lambda As, b, d, M, fsa: is_reasonable(As, b * d, d, M, fsa), _TOO_SHALLOW),
    Rule(
        lambda As, b, t, bw, d, M, fsa: is_reasonable(As, b * t + bw * (d - t), d, M, fsa),
        _TOO_SHALLOW,
    ),
    common.STEEL_FITS_DESIGN,
)


def _web(v: Values) -> Any:
    return v.get("bw", v["b"])


def check_verdicts(least: least_steel.LeastSteel) -> list[Verdict]:
    return [
        *least.check_verdicts(),
        bar_room.given_bars_fit("As", _web),
        bar_room.given_bars_fit("Asc", _web),
        common.no_load("M", "Mr"),
    ]


def design_verdicts(least: least_steel.LeastSteel) -> list[Verdict]:
    return [
        *least.design_verdicts(),
        bar_room.beam_room("As", lambda v: v["As"], _web),
        bar_room.beam_room("Asc", lambda v: v.get("Asc", np.nan), _web, top=True),
    ]


def with_pmin(least: least_steel.LeastSteel, v: Values, section: Values) -> dict[str, Any]:
    """A designed section, with its tension steel raised to pmin if that is given."""
    if "pmin" not in v:
        return dict(section)
    return {**section, "As": np.maximum(section["As"], least.of_pmin({**v, **section}))}


def _shape(v: Values) -> tuple[Any, Any]:
    return v.get("t", v["d"]) / v["d"], v.get("bw", 0.0) / v["b"]


def outer_over_mean(v: Values, k: Any) -> Any:
    """The stress in the outer layer of tension bars, over that at their centre."""
    return (v["dt"] / v["d"] - k) / (1 - k) if "dt" in v else 1.0


def check(v: Values) -> dict[str, Any]:
    n, b, d = v["n"], v["b"], v["d"]
    p, pc = steel.ratio(v["As"], b, d), steel.ratio(v.get("Asc", 0.0), b, d)
    delta = v.get("dc", 0.0) / d
    # Top bars draw the axis towards them, but never across, so they have no say in their sign.
    is_pressed = tee.neutral_axis(n, p, *_shape(v)) > delta
    pc = pc * np.where(is_pressed, convention.area_ratio(v) / n, 1.0)
    creep = np.where(is_pressed, convention.stress_ratio(v) / n, 1.0)
    k = tee.neutral_axis(n, p, *_shape(v), pc, delta)
    factor = tee.concrete_factor(k, *_shape(v)) + doubly.steel_factor(n, pc, k, delta)
    # The stress in each layer of bars for each unit of fc.
    bottom = beam.stress_ratio(n, k)
    outer = bottom * outer_over_mean(v, k)
    top = np.where(pc > 0, creep * doubly.compression_stress(n, 1.0, bottom, delta), np.nan)
    found = {"k": k, "j": factor / (p * bottom)}
    if "M" in v:
        fc = v["M"] / (factor * b * d**2)
        found |= {"fc": fc, "fs": fc * bottom} | ({"fsc": fc * top} if "Asc" in v else {})
        found |= {"fst": fc * outer} if "dt" in v else {}
    if "fca" in v and "fsa" in v:
        usage = np.fmax(outer / v["fsa"], top / convention.allowable(v))
        found["Mr"] = factor * b * d**2 * np.minimum(v["fca"], 1 / usage)
    return found


def governs(v: Values) -> str:
    return common.governs_by_stresses({**v, **check({**v, "M": 1.0})}) if "fca" in v else ""


def _check_design(v: Values) -> dict[str, Any]:
    return check({**v, "Asc": np.nan_to_num(v.get("Asc", 0.0))})


EFFECT = Effect(("d", "As", "Asc"), lambda v: v["M"] / _check_design(v)["Mr"], _check_design)


def design(v: Values) -> dict[str, Any]:
    """The steel for the depth d. As is NaN where no amount will do."""
    n, b, d, fs = v["n"], v["b"], v["d"], v["fsa"]
    R, shape = v["M"] / (b * d**2), _shape(v)
    k = beam.neutral_axis_from_stresses(n, v["fca"], fs)
    enough = v["fca"] * tee.concrete_factor(k, *shape) * (1 + _ROUNDING) >= R
    alone = tee.ratio_for_steel_stress(n, R, fs, *shape)
    if not np.all(enough):
        alone = np.where(enough, alone, tee.ratio_for_concrete_stress(n, R, v["fca"], *shape))
    if "dc" not in v:
        return {"d": d, "As": alone * b * d}
    delta = v["dc"] / d
    # Any deeper, and the top bars would pass their allowable stress.
    most = convention.allowable(v) / fs * n / convention.stress_ratio(v)
    k = np.minimum(k, (most + delta) / (most + 1))
    fc = beam.concrete_stress_from_steel(n, fs, k)
    couple = (R - fc * tee.concrete_factor(k, *shape)) / (1 - delta)
    p = tee.ratio_from_neutral_axis(n, k, *shape) + couple / fs
    top = doubly.compression_stress(n, fc, fs, delta) * convention.area_ratio(v) / n
    pc = np.where(k > delta, couple / top, -1.0)
    # Where top bars would be of no use, more tension steel may still do.
    enough = enough | ((k <= delta) & is_reasonable(alone * b * d, b * d, d, v["M"], fs))
    return {
        "d": d,
        "As": np.where(enough, alone, p) * b * d,
        "Asc": np.where(enough, np.nan, pc) * b * d,
    }


def regimes(v: Values, system: str) -> list[str]:
    """Says when the section does not work in the way that its drawing suggests."""
    depth = check(v)["k"] * v["d"]
    remarks = []
    if "t" in v and depth <= v["t"]:
        remarks.append("The neutral axis is in the flange: the section acts as a rectangle.")
    elif "t" in v and "bw" not in v:
        remarks.append("The compression in the web is ignored. Give bw to count it.")
    if v.get("Asc") and depth < v["dc"]:
        remarks.append("The top bars lie below the neutral axis, in tension.")
    elif v.get("Asc"):
        remarks.append(convention.remark(v))
    return remarks


def shallow_remarks(v: Values, stresses: Values, system: str) -> list[str]:
    """For a design whose check gives these stresses."""
    fc, fs = float(stresses["fc"]), float(stresses["fs"])
    if fs >= v["fsa"] * (1 - 1e-6) or fc < v["fca"] * (1 - 1e-6):
        return []
    stress = units.STRESS.unit(system).show(fs)
    return [
        "d is less than the balanced depth, so the tension steel is raised to hold the concrete "
        f"at fca, and works at only {stress}. A deeper section needs less."
    ]


def _steel_without_top_bars(v: Values) -> float:
    """The tension steel that would do alone; infinite if no reasonable amount would."""
    with np.errstate(all="ignore"):
        alone = float(design({name: v[name] for name in v if name != "dc"})["As"])
    section = v["b"] * v["t"] + v["bw"] * (v["d"] - v["t"]) if "bw" in v else v["b"] * v["d"]
    return alone if is_reasonable(alone, section, v["d"], v["M"], v["fsa"]) else np.inf


def orders(least: least_steel.LeastSteel, v: Values, system: str) -> list[Row]:
    floor = least.area(v)
    bottom = strips.face(v, "As", np.maximum(v["As"], floor), floor=floor)
    return [bottom, strips.face(v, "Asc", v.get("Asc", np.nan), top=True)]


def bar_remarks(least: least_steel.LeastSteel, v: Values, system: str) -> list[str]:
    remarks = [*shallow_remarks(v, check(v), system), *regimes(v, system)]
    if "t" in v and "bw" not in v:
        remarks.append("Without bw, the bars are not checked against the width of the web.")
    below, above = orders(least, v, system)
    bottom = below.advice(system)
    if "Asc" not in v:
        return [*remarks, bottom]
    top = above.advice(system)
    alone, both = max(_steel_without_top_bars(v), float(least.area(v))), v["As"] + v["Asc"]
    if alone >= both:
        return [*remarks, bottom, top]
    area = units.AREA.unit(system)
    return [
        *remarks,
        f"Top bars cost more steel than going without: {area.show(both)} in all, against "
        f"{area.show(alone)} below and none above. Take the lighter.",
        f"Without top bars. {below._replace(amount=alone).advice(system)}",
        f"With top bars. {bottom} {top}",
    ]
