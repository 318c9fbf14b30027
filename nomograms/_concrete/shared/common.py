"""What several families of problems share."""

from math import isclose
from typing import Any

import numpy as np

from nomograms._concrete.solving.problem import Rule, Verdict
from nomograms._engine.arrays import Values
from nomograms._input.units import LENGTH

STEEL_FITS_DESIGN = Rule(
    lambda As, b, d, M: np.logical_not(As >= b * d),
    "M would need more steel than the section holds. Check the units, or enlarge the section.",
)
P_MEETS_PMIN = Rule(lambda p, pmin: p >= pmin, "p is less than pmin. Raise p.")

UNCHECKED_IN_BEAM = "Not checked: shear, bond, deflection and cracking."
UNCHECKED_IN_COLUMN = "Not checked: bending, and the ties."
UNCHECKED_WITH_MOMENT = "Not checked: slenderness (the member is taken as short), shear and ties."
UNCHECKED_IN_WEB = "Not checked: bending, torsion, and the anchorage of the bars."


def _widest_pitch(v: Values) -> Any:
    return np.minimum(8.0, v["Dc"] / 5)


WIDE_PITCH = Verdict(
    lambda v, _: v["s"] > _widest_pitch(v),
    "A pitch over {} may not confine the core: use closer turns, of a thinner wire if need be.",
    (_widest_pitch, LENGTH),
    brief="The pitch is over {}.",
)


def no_load(load: str, capacity: str) -> Verdict:
    """For a problem that finds what a section resists, and checks a load only if it has one."""
    return Verdict(
        lambda v, _: load not in v,
        f"No load {load} was given, so nothing is checked: {capacity} is what the section resists.",
        brief=f"No load {load} was given.",
    )


def governing(concrete: float, steel: float) -> str:
    """The material that uses the larger share of its allowable stress."""
    if isclose(concrete, steel, rel_tol=1e-6):
        return "balanced"
    return "concrete" if concrete > steel else "steel"


def governs_by_stresses(values: Values) -> str:
    """`Problem.governs` for a problem whose results are fc and fs."""
    if not {"fc", "fs", "fca", "fsa"} <= set(values):
        return ""
    fs, fsc = values.get("fst", values["fs"]), values.get("fsc", 0.0)
    pulled, pressed = max(0.0, fs, -fsc), max(0.0, -fs, fsc)
    steel = max(pulled / values["fsa"], pressed / values.get("fsca", values["fsa"]))
    return governing(values["fc"] / values["fca"], steel)
