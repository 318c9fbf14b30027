"""What the problems of a section under N and M share."""

from collections.abc import Callable
from typing import Any

import numpy as np

from formulas import eccentric, perimeter, section
from formulas.roots import bracketed_root
from nomograms._concrete.shared import convention
from nomograms._concrete.shared.common import governs_by_stresses
from nomograms._concrete.solving.problem import Rule
from nomograms._engine.arrays import Real, Values


def is_central(dc: Real, h: Real) -> Any:
    """Where the steel is one layer, at the middle of a wall."""
    return np.isclose(dc, h / 2)


COVER_TOO_DEEP = "dc must be less than half of h. It is the cover to the bars."
RULES = (
    Rule(lambda dc, h: (dc < h / 2) | is_central(dc, h), COVER_TOO_DEEP),
    Rule(lambda N, M: (N != 0) | (M > 0), "N and M are both zero. Give a load."),
    *convention.RULES,
)

TENSION = (
    lambda v: v["N"] < 0,
    "N is negative, which is a tension, and the plates are for compression only.",
)
_AS_LUO = "The plates for this member count all bars n times, and displace no concrete."
# One for each input, since the live page passes over a test of an input that is not given.
OFF_THE_PLATES = (
    TENSION,
    (lambda v: convention.stress_ratio(v) != v["n"], _AS_LUO),
    (lambda v: v.get("displace", 0.0) != 0, _AS_LUO),
)
DESIGN_OFF_THE_PLATES = (
    *OFF_THE_PLATES,
    (
        lambda v: "fsca" in v and v["fsca"] != v["fsa"],
        "The printed designs allow fsa in compressed bars too.",
    ),
)


def is_general(v: Values) -> Any:
    """Where a member is beyond Luo's assumptions, and so beyond the quicker formulas."""
    return (v["N"] < 0) | (convention.stress_ratio(v) != v["n"]) | (v.get("displace", 0.0) != 0)


def amended(found: dict[str, Any], where: Any, other: Callable[[], Values]) -> dict[str, Any]:
    """The results, with others for some members. Those are worked out only if there are any."""
    if not np.any(where):
        return found
    return {name: np.where(where, value, found[name]) for name, value in other().items()}


def results(v: Values, h: Real, As: Real, Asc: Real, four_faces: Any = False) -> dict[str, Any]:
    """The stresses of a rectangle. On four faces, As and Asc are each half of the steel.

    There is no k under uniform stress or wholly in tension, and no fsc without Asc.
    """
    b, dc = v["b"], v["dc"]
    loaded = v["N"], v["M"], b, h, dc

    def general() -> Values:
        on_faces = np.where(four_faces, b / (b + h), 1.0)
        return section.rectangle(
            *loaded,
            As * on_faces,
            Asc * on_faces,
            v["n"],
            convention.stress_ratio(v),
            displace=v.get("displace", 0.0),
            sides=(As + Asc) * (1 - on_faces),
        )._asdict()

    g = np.where(four_faces, perimeter.spread(b / h, dc / h), eccentric.spread(dc / h))
    found = eccentric.stresses(*loaded, As, Asc, v["n"], g)._asdict()
    found["k"] = np.where(np.isinf(found["k"]), np.nan, found["k"])
    found["fsc"] = np.where(Asc > 0, found["fsc"], np.nan)
    return amended(found, is_general(v), general)


def usage(v: Values, found: Values) -> Any:
    """The largest share of an allowable stress that is used."""
    pressed = np.fmax(-found["fs"], found.get("fsc", 0.0)) / convention.allowable(v)
    return np.maximum(found["fc"] / v["fca"], np.fmax(found["fs"] / v["fsa"], pressed))


def least_enough(overload: Callable[[Real], Real], least: Real, most: Real) -> Real:
    """The least size that is not overloaded; or the most, if none is enough."""
    root = bracketed_root(overload, least, most)
    return np.where(overload(least) <= 0, least, np.where(np.isnan(root), most, root))


def has_reserve(v: Values) -> bool:
    return bool(usage(v, v) < 1 - 1e-6)


def governs_design(v: Values) -> str:
    return "" if has_reserve(v) else governs_by_stresses(v)


def regime(v: Values) -> list[str]:
    """In words, how the section with these inputs and results carries its load."""
    remarks = []
    if v["fc"] == 0:
        remarks.append("The section is wholly in tension: the bars carry it all, and it has no k.")
    elif "k" not in v:
        remarks.append("The stress is uniform, so there is no neutral axis.")
    elif v["k"] > 1:
        remarks.append("The section is uncracked: k exceeds 1, and all the steel is compressed.")
    elif v["fs"] < 0:
        remarks.append("The crack stops short of the farthest steel, which is compressed.")
    if v.get("fsc", 0) < 0 and v["fc"] == 0:
        remarks.append("fsc is negative, since the less stretched bars are in tension too.")
    elif v.get("fsc", 0) < 0:
        remarks.append("The neutral axis lies within the cover: the nearest steel is in tension.")
    remarks += _reversal(v)
    if v["fs"] < 0 or v.get("fsc", 0) > 0:
        remarks.append(convention.remark(v))
    return remarks


def _reversal(v: Values) -> list[str]:
    """Unequal steel may bend a rectangle against M, which is taken about its centre."""
    if "Asc" not in v and "fsc" in v:  # the bars are all round
        return []
    As, Asc, area, dh = v["As"], v.get("Asc", 0.0), v["b"] * v["h"], v["dc"] / v["h"]
    if v["N"] >= 0:
        counted = convention.area_ratio(v)
        centroid = eccentric.centroid(counted, (As + Asc) / area, (Asc - As) / area, dh)
    else:
        centroid = (Asc - As) / (As + Asc) * (0.5 - dh)
    if v["M"] >= v["N"] * v["h"] * centroid:
        return []
    if v["N"] >= 0:
        return [
            "The face of As is the more compressed, since Asc is the larger: k and fc are "
            "taken at that face, fs is the stress in Asc, and fsc that in As."
        ]
    said = ["Asc is the more stretched: fs is its stress, and fsc that in As."] if Asc else []
    if v["fc"] > 0:
        said.append(
            "The pull compresses the face of As, for want of steel at the other: k and fc are "
            "taken at the face of As."
        )
    return said
