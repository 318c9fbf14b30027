"""Symbols that other books use, and what to give in their place.

Renaming is seldom enough: the overall depth D is not d, and a factored Mu is not M.
"""

from collections.abc import Mapping

from nomograms._support.errors import InputError, unknown_symbol

_WORKING = "fca fsa fc fs n K"  # any of these shows that loads are given without factors
_UNFACTORED = "A factored load will not do: {} is the service value, without load factors."
# What was typed; groups of names, of each of which one must be known; and the advice.
_MIX_UPS = (
    ("D h H", ["d"], "d is less than the overall depth: it ends at the tension steel's centre."),
    ("D H", ["ds"], "Or give the overall depth as h, with the cover to that centre as ds."),
    ("dc", ["ds"], "Give the cover to the tension steel's centre as ds, with the overall depth h."),
    ("D d dia", ["r"], "r is the radius: half of a diameter."),
    ("D d dc", ["Dc"], "Dc is the diameter of the core alone, without the cover."),
    ("D d h0", ["h"], "h is the overall depth, with the cover."),
    ("h0 d_eff deff", ["d"], "Give the effective depth as d."),
    ("m", ["n"], "Give a modular ratio as n."),
    (
        "N P Nu Pu",
        ["M", "d"],
        "This is for bending alone. Do not leave out an axial load: solve eccentric or "
        "eccentric-design.",
    ),
    (
        "M Mu e",
        ["N P Nu", "L l0 c0 slenderness P0"],
        "This is for a centred load. Do not leave out a moment: solve eccentric or circular.",
    ),
    ("P", ["N"], "Give an axial compression as N."),
    ("T Nt", ["N", "M", "h r"], "Give an axial tension as a negative N."),
    ("N", ["P P0"], "The load here is P, not n or p."),
    ("Mu Md MEd", ["M", _WORKING], _UNFACTORED.format("M")),
    ("Vu Vd VEd", ["V", f"va {_WORKING}"], _UNFACTORED.format("V")),
    ("Nu Pu Nd NEd", ["N", _WORKING], _UNFACTORED.format("N")),
    ("M", ["Mu"], "Mu is the moment at failure: the service moment times K."),
    ("N P", ["Nu"], "Nu is the load at failure: the service load times K."),
    ("V", ["Vu"], "Vu is the shear at failure: the service shear times K."),
    (
        "as a c cover",
        ["d"],
        "A cover is not As, which is an area. Take the distance to the tension steel's centre "
        "off the overall depth, and give what is left as d.",
    ),
    ("as a c cover", ["ds"], "Or give that distance as ds, with the overall depth h."),
    ("as a c cover", ["dc"], "dc runs to the centre of the bars, so it exceeds the clear cover."),
    ("Ast", ["As"], "Give the area of that steel as As."),
    ("v", ["V"], "v is a stress. V is the whole shear force."),
    ("W", ["w"], "w is the load on a unit of length: divide a total load by the span."),
    ("L l", ["l0"], "l0 is the effective length, which may exceed the free length."),
    ("fc fck fcu fc' grade", ["fca"], "fca is the allowable stress, far below the strength."),
    ("fs fy fyk", ["fsa"], "fsa is the allowable stress, far below the yield point."),
    ("fc fck fcu fc' grade", ["fcm"], "fcm is the code's strength in bending, below the grade."),
)
# Letters that name another quantity in the other case.
_TWO_MEANINGS = {"d", "m", "n", "v", "as", "dc", "w", "q", "k", "r"}


def unknown_quantity(kind: str, name: str, meanings: Mapping[str, str]) -> InputError:
    """The error for a name that a concrete problem or plate does not take."""
    advice = [
        sentence
        for typed, groups, sentence in _MIX_UPS
        if name in typed.split() and all(meanings.keys() & group.split() for group in groups)
    ]
    guess = not advice and name.lower() not in _TWO_MEANINGS
    return unknown_symbol(kind, name, meanings, advice, guess=guess)
