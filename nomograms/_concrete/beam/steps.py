"""What the procedures for rectangular beams, T-beams and ridge beams share."""

from ..routekit import Hold, Paragraph, Read, Step, Symbol, units

SYMBOLS = {
    "fsr": Symbol(
        "f_{sr}", "steel stress at the resisting moment", "抵抗矩之鋼筋應力", units.STRESS
    ),
    "Rr": Symbol("R_r", "resisting moment factor", "抵抗矩係數", units.STRESS),
    "kb": Symbol("k_b", "balanced neutral axis ratio", "平衡中立軸比"),
    "kc": Symbol("k_c", "neutral axis ratio where the concrete governs", "混凝土控制之中立軸比"),
}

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
STRESSES_FROM_ARM = (
    Step("Steel stress", "fs = M/(As*j*d)"),
    Step("Concrete stress", "fc = fs*k/(n*(1 - k))"),
)
VERDICT = Step(
    "Verdict",
    Hold("fc <= fca and fs <= fsa"),
    words="If both hold, the beam is strong enough in bending. For shear, see "
    "[[procedure shear-design]].",
)
# For a section with a place for top bars, which the procedure for them has handed on.
NO_TOP_STEEL = "Asc = 0"
BALANCED_AXIS = "kb = n*fca/(n*fca + fsa)"
# With the concrete at fca, R = fca·k·(1 − k/3)/2 is a quadratic in k.
CONCRETE_GOVERNS = "kc = 1.5 - sqrt(2.25 - 6*R/fca)"

STRESS_AT_CAPACITY = "fsr = min(fsa, n*fca*(1 - k)/k)"
CAPACITY = "Mr = As*fsr*j*d"
RESISTING_MOMENT = Paragraph(
    "The moment that it can carry",
    "The steel may work at [[formula fsr]]. Then [[formula Mr]]. In the example, [[example Mr]].",
    after=[STRESS_AT_CAPACITY, CAPACITY],
)
TWO_LAYERS = Paragraph(
    "Bars in two layers",
    "The outer layer, at the depth $d_t$, has the stress [[formula fst]]. Hold that to $f_{sa}$. "
    "It limits $f_{sr}$ to [[value fsr]], for [[formula Mr]].",
    when="given(dt)",
    after=["fst = fs*(dt/d - k)/(1 - k)", "fsr = min(fsr, fsa*(1 - k)/(dt/d - k))", CAPACITY],
)
