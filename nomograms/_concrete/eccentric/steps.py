"""The steps and symbols that the procedures for rectangles under N and M share."""

from ..routekit import Hold, Step, Symbol, Work, units
from . import variables

SECTION = {"b h": "width and full depth", "dc": "cover to the bars' centres"}
LOADS = {"N": "working load, a compression", "M": "moment about the centre"}
ALLOWABLES = {"fca fsa": "allowable stresses in concrete and steel"}

COVER_RATIO = "dh = dc/h"
FAR_BARS = "fs = n*fc*((1 - dh)/k - 1)"
NEAR_BARS = "fsc = n*fc*(1 - dc/(k*h))"
SIGNS = "A negative $f_s$ is a compression."
STEEL_STRESSES = Step("Steel stresses", FAR_BARS, NEAR_BARS, words=SIGNS)
ANY_STEEL_STRESSES = Step(
    "Steel stresses", FAR_BARS, Work(NEAR_BARS, only_if="Asc > 0"), words=SIGNS
)
VERDICT = Step(
    "Verdict",
    Hold("fc <= fca and fs <= fsa and fsc <= fsa"),
    words="Take a negative stress by its size. If all hold, the section is strong enough. The "
    "member is taken as short.",
)

SYMBOLS = {
    **variables.SYMBOLS,
    "ke": Symbol("k", "neutral axis ratio at the concrete's limit", "混凝土控制之中立軸比"),
    "fse": Symbol(
        "f_s", "steel stress at the concrete's limit", "混凝土控制之鋼筋應力", units.STRESS
    ),
    "weight": Symbol("t", "weight of the cover", "保護層之權"),
    "least": Symbol(r"p_{\min}", "least steel ratio", "最小鋼筋比", units.PERCENT),
    "p0": Symbol("p_0", "steel ratio on trial", "試用之鋼筋比", units.PERCENT),
    "h0": Symbol("h_0", "depth on trial", "試用之總高", units.LENGTH),
    "k0": Symbol("k_0", "neutral axis ratio on trial", "試用之中立軸比"),
    "kc": Symbol("k_c", "compressed share of the depth", "受壓區高度比"),
    "uc": Symbol("u_c", "share of the allowable in compression", "壓應力使用率"),
    "us": Symbol("u_s", "share of the allowable in tension", "拉應力使用率"),
    "u": Symbol("u", "largest share of a limit", "最大使用率"),
    "ek": Symbol("e_k", "kern", "核心距", units.LENGTH),
    "bh": Symbol("b/h", "shape ratio", "寬高比"),
    "c": Symbol("c", "centroid to the compressed face, over h", "形心至受壓面之距離比"),
    "I": Symbol("I", "moment of inertia over bh³", "慣性矩係數"),
    "Ms": Symbol("M_s", "moment about the far bars", "對遠側鋼筋之力矩", units.MOMENT),
    "Ae": Symbol("A_e", "equivalent far steel", "遠側等效鋼筋", units.AREA),
    "Aec": Symbol("A'_e", "equivalent near steel", "近側等效鋼筋", units.AREA),
}
