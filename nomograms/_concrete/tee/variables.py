"""The symbols and ranges that the T-beam's plates and routes share."""

from ..beam.variables import SYMBOLS as DOUBLY_SYMBOLS
from ..platekit import Symbol, units

FLANGE_P_RANGE = (0.001, 0.02)
TAU_RANGE = (0.08, 0.4)
BETA_RANGE = (0.0, 1.0)
K_RANGE = (0.08, 0.85)
# Nearer to the flange than this t/kd, the axis cuts off too little for the web's plates to show.
RHO_MOST = 0.9

SYMBOLS = {
    **DOUBLY_SYMBOLS,
    "b": Symbol("b", "flange width", "翼緣寬", units.LENGTH),
    "bw": Symbol("b_w", "web width", "梁腹寬", units.LENGTH),
    "t": Symbol("t", "flange thickness", "翼緣厚", units.LENGTH),
    "tau": Symbol("t/d", "flange ratio", "翼緣厚比"),
    "tau_r": Symbol("t/d_r", "flange ratio of the rectangle", "矩形梁之翼緣厚比"),
    "beta": Symbol("b_w/b", "web ratio", "腹寬比"),
    "area": Symbol("a", "area ratio", "折算面積比"),
    "s0": Symbol("s_0", "web ignored", "不計梁腹之受壓腹高比"),
    "s": Symbol("s", "compressed web", "受壓腹高比"),
    "Lf": Symbol("L_f", "flange factor", "翼緣之混凝土係數"),
    "V": Symbol("M/d", "moment over depth", "力矩與有效高之比", units.FORCE),
    "rho": Symbol("t/kd", "flange over axis", "翼緣厚與受壓高之比"),
    "pt": Symbol("p_t", "total steel ratio", "總鋼筋比", units.PERCENT),
    "pq": Symbol("p_q", "moment of the steel", "鋼筋之面積矩比", units.PERCENT),
    "L1": Symbol("L_1", "concrete alone", "混凝土部分"),
}
# The procedures, and their plates, write letters for the ratios that stand in long formulas.
LETTERS = {
    **SYMBOLS,
    "tau": Symbol(r"\tau", "flange ratio", "翼緣厚比"),
    "beta": Symbol(r"\beta", "web ratio", "腹寬比"),
    "rho": Symbol(r"\rho", "flange over axis", "翼緣厚與受壓高之比"),
}
