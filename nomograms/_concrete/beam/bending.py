"""What rectangular beams and T-beams share: the exact answers, rules and remarks.

A rectangle is a T whose flange reaches down to the steel.
"""

from typing import Any

import numpy as np

from formulas import beam, doubly, steel, tee
from nomograms._concrete.shared.bar_advice import beam_bars
from nomograms._concrete.shared.bar_room import beam_room
from nomograms._concrete.shared.common import STEEL_FITS_DESIGN, governs_by_stresses
from nomograms._concrete.solving.problem import Effect, Rule
from nomograms._engine.arrays import Values

_ROUNDING = 1e-9

COVER_RULE = Rule(
    lambda dc, d: dc < d, "dc must be less than d. Measure both from the compressed face."
)
CHECK_RULES = (
    Rule(lambda As, b, d: As < b * d, "As is larger than the section. Check its unit."),
    Rule(lambda Asc, b, d: Asc < b * d, "Asc is larger than the section. Check its unit."),
    COVER_RULE,
    Rule(lambda Asc, dc: (dc > 0) | (Asc == 0), "dc must be greater than zero where there is Asc."),
)
DESIGN_RULES = (
    Rule(
        lambda Asc: ~(Asc < 0),
        "bars at dc would lie below the neutral axis and could not relieve the concrete. "
        "Increase d, or reduce dc if the bars keep their cover.",
    ),
    Rule(
        lambda As: ~np.isnan(As),
        "d is less than the balanced depth, so the concrete is overstressed. Increase d, or give "
        "dc to add compression steel.",
    ),
    STEEL_FITS_DESIGN,
)


def _web(v: Values) -> Any:
    return v.get("bw", v["b"])


BARS_FIT = (
    beam_room("As", lambda v: v["As"], _web),
    beam_room("Asc", lambda v: v.get("Asc", np.nan), _web, top=True),
)


def _shape(v: Values) -> tuple[Any, Any]:
    return v.get("t", v["d"]) / v["d"], v.get("bw", 0.0) / v["b"]


def check(v: Values) -> dict[str, Any]:
    n, b, d = v["n"], v["b"], v["d"]
    p, pc = steel.ratio(v["As"], b, d), steel.ratio(v.get("Asc", 0.0), b, d)
    delta = v.get("dc", 0.0) / d
    k = tee.neutral_axis(n, p, *_shape(v), pc, delta)
    factor = tee.concrete_factor(k, *_shape(v)) + doubly.steel_factor(n, pc, k, delta)
    # The stress in each layer of bars for each unit of fc.
    bottom = beam.stress_ratio(n, k)
    top = np.where(pc > 0, doubly.compression_stress(n, 1.0, bottom, delta), np.nan)
    found = {"k": k, "j": factor / (p * bottom)}
    if "M" in v:
        fc = v["M"] / (factor * b * d**2)
        found |= {"fc": fc, "fs": fc * bottom} | ({"fsc": fc * top} if "Asc" in v else {})
    if "fca" in v and "fsa" in v:
        found["Mr"] = factor * b * d**2 * np.minimum(v["fca"], v["fsa"] / np.fmax(bottom, top))
    return found


def governs(v: Values) -> str:
    return governs_by_stresses({**v, **check({**v, "M": 1.0})}) if "fca" in v else ""


def _usage(v: Values) -> Any:
    return v["M"] / check({**v, "Asc": np.nan_to_num(v.get("Asc", 0.0))})["Mr"]


EFFECT = Effect(("d", "As", "Asc"), _usage)


def design(v: Values) -> dict[str, Any]:
    """The steel for the depth d. As is NaN where top bars are needed and there is no dc."""
    n, b, d, fs = v["n"], v["b"], v["d"], v["fsa"]
    R, shape = v["M"] / (b * d**2), _shape(v)
    k = beam.neutral_axis_from_stresses(n, v["fca"], fs)
    enough = v["fca"] * tee.concrete_factor(k, *shape) * (1 + _ROUNDING) >= R
    alone = tee.ratio_for_steel_stress(n, R, fs, *shape)
    if "dc" not in v:
        return {"d": d, "As": np.where(enough, alone, np.nan) * b * d}
    delta = v["dc"] / d
    # Any deeper, and the top bars would be stressed more than the bottom ones.
    k = np.minimum(k, (1 + delta) / 2)
    fc = beam.concrete_stress_from_steel(n, fs, k)
    couple = (R - fc * tee.concrete_factor(k, *shape)) / (1 - delta)
    p = tee.ratio_from_neutral_axis(n, k, *shape) + couple / fs
    pc = np.where(k > delta, couple / doubly.compression_stress(n, fc, fs, delta), -1.0)
    return {
        "d": d,
        "As": np.where(enough, alone, p) * b * d,
        "Asc": np.where(enough, np.nan, pc) * b * d,
    }


def regimes(v: Values, units: str) -> list[str]:
    """Says when the section does not work in the way that its drawing suggests."""
    depth = check(v)["k"] * v["d"]
    remarks = []
    if "t" in v and depth <= v["t"]:
        remarks.append("The neutral axis is in the flange: the section acts as a rectangle.")
    elif "t" in v and "bw" not in v:
        remarks.append("The compression in the web is ignored. Give bw to count it.")
    if v.get("Asc") and depth < v["dc"]:
        remarks.append("The top bars lie below the neutral axis, in tension.")
    return remarks


def bar_remarks(v: Values, units: str) -> list[str]:
    width = float(_web(v))
    remarks = regimes(v, units)
    if "t" in v and "bw" not in v:
        remarks.append("Without bw, the bars are not checked against the width of the web.")
    remarks.append(beam_bars(float(v["As"]), width, units))
    if "Asc" in v:
        remarks.append(beam_bars(float(v["Asc"]), width, units, top=True, name="Asc"))
    return remarks
