"""The ranges and symbols of the group."""

from ..platekit import Symbol, units

N_LOAD_RANGE = (5 * units.TONNE, 1000 * units.TONNE)
PT_RANGE = (0.002, 0.08)
DH_RANGE = (0.025, 0.2)
STRESS_LIMITS = (5.0, 200.0)

SYMBOLS = {
    "e": Symbol("e", "eccentricity", "偏心距", units.LENGTH),
    "eh": Symbol("e/h", "eccentricity ratio", "偏心比"),
    "dh": Symbol("d'/h", "cover ratio", "保護層比"),
    "F": Symbol("F", "force", "力", units.FORCE),
    "nominal": Symbol("f", "nominal stress", "標稱應力", units.STRESS),
    "p1": Symbol("p_1", "steel for d'/h = 0.05", "薄保護層之鋼筋比", units.PERCENT),
    "p2": Symbol("p_2", "steel for d'/h = 0.20", "厚保護層之鋼筋比", units.PERCENT),
    "m": Symbol(r"\alpha", "weight of the far bars", "遠側鋼筋權數"),
    "mc": Symbol(r"\alpha'", "weight of the near bars", "近側鋼筋權數"),
    "wt": Symbol("w_t", "total weighted steel", "加權鋼筋比之和", units.PERCENT),
    "wd": Symbol("w_d", "weighted steel times depth", "加權鋼筋比之面矩", units.PERCENT),
    "Ls": Symbol("L_s", "concrete factor", "混凝土係數"),
    "g": Symbol("g", "spread of the steel", "鋼筋分佈係數"),
    "pt": Symbol("p_t", "total steel ratio", "總鋼筋比", units.PERCENT),
    "nu": Symbol(r"\nu", "load factor", "軸力係數"),
    "mu": Symbol(r"\mu", "moment factor", "力矩係數"),
    "Lc": Symbol("L_c", "concrete factor", "混凝土係數"),
    "pg": Symbol("p_t g", "steel ratio times spread", "鋼筋比乘分佈係數", units.PERCENT),
    "he": Symbol("h/e", "inverse eccentricity", "偏心比之倒數"),
    "nus": Symbol(r"\nu_s", "load factor", "軸力係數", units.PERCENT),
    "mus": Symbol(r"\mu_s", "moment factor", "力矩係數", units.PERCENT),
    "kern": Symbol("e_k/h", "kern ratio", "核心距比"),
    "f0": Symbol("f_0", "mean stress", "平均應力", units.STRESS),
    "excess": Symbol("|p' - p|", "excess steel ratio", "鋼筋比之差", units.PERCENT),
    "y0": Symbol("y_0", "shift of the centroid", "形心偏移比"),
    "de": Symbol("d/e_s", "nearness of the load", "有效高與偏心距之比"),
    "nearness": Symbol(r"\lambda", "nearness of the load", "總高與偏心距之比"),
    "far": Symbol("q_1", "steel at the far face", "遠側折算鋼筋"),
    "near": Symbol("q_2", "steel at the near face", "近側折算鋼筋"),
    "q": Symbol("q", "steel ratio times n", "折算鋼筋比"),
    "Ic": Symbol("t^3/3", "concrete's inertia", "混凝土慣性矩係數"),
    "Is": Symbol("qt^2", "steel's inertia", "鋼筋慣性矩係數"),
    "t": Symbol("t", "distance from the axis", "鋼筋至中立軸距離比"),
    "f": Symbol("f", "stress in the bar", "鋼筋應力", units.STRESS),
    "length": Symbol("a", "length", "長度", units.LENGTH),
    "base": Symbol("h", "depth or radius", "總高或半徑", units.LENGTH),
    "ratio": Symbol("a/h", "ratio", "比值"),
    "x": Symbol("x", "factor", "因數", units.NUMBER),
    "y": Symbol("y", "factor", "因數", units.NUMBER),
    "xy": Symbol("xy", "product", "乘積", units.NUMBER),
}

EACH_FACE = {**SYMBOLS, "p": Symbol("p", "steel on each face", "每面鋼筋比", units.PERCENT)}
TWO_FACES = {
    "As": Symbol("A_s", "steel on the far face", "遠側鋼筋截面積", units.AREA),
    "Asc": Symbol("A'_s", "steel on the near face", "近側鋼筋截面積", units.AREA),
}
