"""What the procedures for rectangular beams, T-beams and ridge beams share."""

from ..routekit import Hold, Paragraph, Read, Step

ALLOWABLES = {"fca fsa": "allowable stresses in concrete and steel"}
WIDTH = {"b": "width"}
DEPTH = {"d": "depth to the centre of the bars"}
STEEL = {"As": "area of the bars, from [[page bars]]"}
MOMENT = {"M": "moment under working load"}

STEEL_RATIO = Step(
    "Steel ratio", Read("beam-section", given="b d As", finds="p", formulas=["p = As/(b*d)"])
)
READ_MOMENT_FACTOR = Read("beam-section", given="b d M", finds="R", formulas=["R = M/(b*d**2)"])
MOMENT_FACTOR = Step("Moment factor", READ_MOMENT_FACTOR)
READ_STEEL_AREA = Read("beam-section", given="b d p", finds="As", formulas=["As = p*b*d"])
VERDICT = Step(
    "Verdict",
    Hold("fc <= fca and fs <= fsa"),
    words="If both hold, the beam is strong enough in bending. For shear, see "
    "[[procedure shear-design]].",
)
TWO_LAYERS = Paragraph(
    "Bars in two layers",
    "The outer layer, at the depth $d_t$, has the stress [[formula fst]]. Hold that to $f_{sa}$.",
    after=["fst = fs*(dt/d - k)/(1 - k)"],
)
