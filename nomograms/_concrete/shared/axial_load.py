"""What the problems of a section under N and M share."""

from typing import Any

import numpy as np

from formulas import eccentric
from nomograms._concrete.shared.common import governs_by_stresses
from nomograms._concrete.solving.problem import Rule
from nomograms._engine.arrays import Real, Values

RULES = (
    Rule(lambda dc, h: dc < h / 2, "dc must be less than half of h. It is the cover to the bars."),
    Rule(lambda N, M: (N > 0) | (M > 0), "N and M are both zero. Give a load."),
)


def results(v: Values, h: Real, As: Real, Asc: Real, g: Real | None = None) -> dict[str, Any]:
    """The stresses. Under uniform stress there is no k, and without Asc no fsc."""
    found = eccentric.stresses(v.get("N", 0.0), v["M"], v["b"], h, v["dc"], As, Asc, v["n"], g)
    return {
        **found._asdict(),
        "k": np.where(np.isinf(found.k), np.nan, found.k),
        "fsc": np.where(Asc > 0, found.fsc, np.nan),
    }


def usage(v: Values, found: Values) -> Any:
    """The largest share of an allowable stress that is used."""
    steel = np.fmax(np.abs(found["fs"]), np.abs(found.get("fsc", 0.0)))
    return np.maximum(found["fc"] / v["fca"], steel / v["fsa"])


def has_reserve(v: Values) -> bool:
    return bool(usage(v, v) < 1 - 1e-6)


def governs_design(v: Values) -> str:
    return "" if has_reserve(v) else governs_by_stresses(v)


def regime(v: Values) -> list[str]:
    """In words, how the section with these inputs and results carries its load."""
    if "k" not in v:
        return ["The stress is uniform, so there is no neutral axis."]
    remarks = []
    if v["k"] > 1:
        remarks.append("The section is uncracked: k exceeds 1, and all the steel is compressed.")
    elif v["fs"] < 0:
        remarks.append("The crack stops short of the farthest steel, which is compressed.")
    if v.get("fsc", 0) < 0:
        remarks.append("The neutral axis lies within the cover: the nearest steel is in tension.")
    if "Asc" in v:
        area = v["b"] * v["h"]
        pt, excess = (v["As"] + v["Asc"]) / area, (v["Asc"] - v["As"]) / area
        if v["M"] < v["N"] * v["h"] * eccentric.centroid(v["n"], pt, excess, v["dc"] / v["h"]):
            remarks.append(
                "The face of As is the more compressed, since Asc is the larger: k and fc are "
                "taken at that face, fs is the stress in Asc, and fsc that in As."
            )
    return remarks
