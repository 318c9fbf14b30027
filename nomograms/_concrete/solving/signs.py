"""What to do about a negative load. Its size alone is often another problem, and an easier one."""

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
SYMMETRICAL = "The section is symmetrical, so give the size of M."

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
    "V": "The direction of a shear does not matter, so give its size.",
    **dict.fromkeys(("Mg", "Mq"), _BOTH_MOMENTS),
    **dict.fromkeys(("w", "w2", "live", "g", "q", "P"), _UPLIFT),
}
