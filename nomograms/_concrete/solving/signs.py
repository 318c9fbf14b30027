"""What to do about a negative load. Its size alone is often another problem, and an easier one."""

from typing import Any

import numpy as np

from nomograms._engine.arrays import Values

_TURNED = "For a hogging moment, turn the section over:"
_TOP_STEEL = "measure d from the bottom face, and take As as the top steel"

HOGGING_TEE = (
    "A hogging moment cracks the flange, which then does not count. Solve the web alone with "
    f"{{}}: give the web's width as b and the size of M, {_TOP_STEEL}."
)
HOGGING_RIDGE = (
    "A hogging moment cracks the gable, which then does not count. Solve a rectangle with "
    f"{{}}: give the size of M, {_TOP_STEEL}."
)
TWO_FACES = (
    "Turn the section over: give the size of M, with As as the steel at the face that M "
    "stretches and Asc at the other."
)

_TENSION = (
    "Tension is not covered here. For its working stresses, solve eccentric, perimeter or circular "
    "with N negative, and M=0 if it is central. Drop the sign only if it marks a compression."
)
_UPLIFT = (
    "An upward load reverses the moments, and is not covered. Drop the sign only if it marks a "
    "downward load."
)
_BOTH_MOMENTS = (
    "If Mg and Mq both hog, give their sizes, measure d from the bottom face and put As at the "
    "top. Moments of opposite signs are not covered."
)
IF_NEGATIVE = {
    "M": f"{_TURNED} give the size of M, {_TOP_STEEL} (and any Asc as the bottom steel).",
    "Mw": "For a hogging moment, give the size of Mw and put the steel at the top of the slab.",
    "N": _TENSION,
    **dict.fromkeys(("Mg", "Mq"), _BOTH_MOMENTS),
    **dict.fromkeys(("w", "w2", "live", "g", "q", "P"), _UPLIFT),
}


# For `Problem.by_size`.


def always(_: Values) -> bool:
    return True


def is_symmetrical_beam(v: Values) -> Any:
    """Where a beam has the same steel, at the same cover, at both its faces."""
    if not {"Asc", "dc", "h"} <= set(v) or "dt" in v:
        return False
    return np.isclose(v["As"], v["Asc"]) & np.isclose(v["h"] - v["d"], v["dc"])
