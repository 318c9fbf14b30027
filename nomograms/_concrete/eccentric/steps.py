"""The steps and symbols that the routes of rectangles under N and M share."""

from ..oldkit import Calculate, Read, Symbol, units
from .variables import SYMBOLS

SECTION = "eccentric-section eccentric-section-light"
COVER = Read(
    "cover ratio (or simply divide)",
    "eccentric-ratio",
    given="length=dc base=h",
    finds="dh=ratio",
    otherwise=[Calculate("cover ratio", "dh = dc / h")],
)
MOMENT_AS_FORCE = Calculate("moment over the depth", "V = M / h")
FAR_BARS = Calculate("stress in the far bars", "fs = fs_fc * fc")
NEAR_BARS = [
    Calculate("cover as a share of the axis depth", "dk = dh / k"),
    Calculate("share of the stress left at the near bars", "left = 1 - dk"),
    Calculate("concrete stress at the near bars", "f2 = left * fc"),
    Calculate("stress in the near bars", "fsc = n * f2"),
]

ROUTE_SYMBOLS = {
    **SYMBOLS,
    "A": Symbol("A", "area of the section", "斷面積", units.AREA),
    "At": Symbol("A_t", "all the steel", "總鋼筋截面積", units.AREA),
    "bh": Symbol("b/h", "shape ratio", "寬高比"),
    "V": Symbol("F_M", "moment over the depth", "力矩與總高之比", units.FORCE),
    "VN": Symbol("F_N", "the load's moment over the depth", "軸力之力矩與總高之比", units.FORCE),
    "Vs": Symbol(
        "F_s", "moment about the far bars over the depth", "對遠側鋼筋之力矩與總高之比", units.FORCE
    ),
    "fN": Symbol("f_N", "nominal stress", "標稱應力", units.STRESS),
    "Rs": Symbol("R_s", "moment factor about the far bars", "對遠側鋼筋之力矩係數", units.STRESS),
    "Rk": Symbol("R_k", "moment factor at first cracking", "開裂時之力矩係數", units.STRESS),
    "arm": Symbol("a", "arm of the bars", "鋼筋力臂比"),
    "w": Symbol("w", "weighted far steel", "遠側加權鋼筋比", units.PERCENT),
    "wc": Symbol("w'", "weighted near steel", "近側加權鋼筋比", units.PERCENT),
    "wx": Symbol(r"\Delta w", "difference of the weighted steel", "加權鋼筋比之差", units.PERCENT),
    "wy": Symbol("w_c", "allowance for the cover", "保護層修正量", units.PERCENT),
    "dk": Symbol("d'/kh", "cover over the axis depth", "保護層與中立軸深之比"),
    "left": Symbol("f_2/f_c", "share of the stress at the near bars", "近側鋼筋處之應力比"),
    "f1": Symbol("f_1", "tension at the far bars, over n", "遠側鋼筋處之折算應力", units.STRESS),
    "f2": Symbol("f_2", "concrete stress at the near bars", "近側鋼筋處之混凝土應力", units.STRESS),
    "gain": Symbol("A_e/A", "transformed area ratio", "折算面積比"),
    "ek": Symbol("e/e_k", "eccentricity over the kern", "偏心距與核心距之比"),
    "fb": Symbol("f_b", "bending stress", "彎曲應力", units.STRESS),
    "fall": Symbol(r"\Delta f_h", "fall of stress over the depth", "全高之應力差", units.STRESS),
    "drop": Symbol(
        r"\Delta f_{d'}", "fall of stress over the cover", "保護層之應力差", units.STRESS
    ),
    "span": Symbol(
        r"\Delta f_d", "fall of stress to the far bars", "至遠側鋼筋之應力差", units.STRESS
    ),
    "pe": Symbol("p_c", "steel for the concrete's limit", "混凝土控制之鋼筋比", units.PERCENT),
    "ps": Symbol("p_s", "steel for the steel's limit", "鋼筋控制之鋼筋比", units.PERCENT),
    "least": Symbol(r"p_{min}", "least steel ratio", "最小鋼筋比", units.PERCENT),
    "safe": Symbol(
        "f_n", "allowable steel stress over n", "鋼筋許用應力與彈性係數比之比", units.STRESS
    ),
    "tried": Symbol("p_t^*", "total steel ratio on trial", "試用之總鋼筋比", units.PERCENT),
    "own": Symbol("p_0", "steel as strong as the concrete", "與混凝土等效之鋼筋比", units.PERCENT),
    "whole": Symbol("p_e", "equivalent steel ratio", "等效鋼筋比", units.PERCENT),
    "kc": Symbol("k_c", "compressed share of the depth", "受壓區高度比"),
    "kk": Symbol("k_c^2", "its square", "受壓區高度比之平方"),
    "share": Symbol(
        "A_t/A_s", "all the steel over the far steel", "總鋼筋與遠側鋼筋之比", units.NUMBER
    ),
    "un": Symbol("u'_s", "share of the near bars' allowable", "抗壓鋼筋應力使用率"),
    "uc": Symbol("u_c", "share of the concrete's allowable", "混凝土應力使用率"),
    "us": Symbol("u_s", "share of the steel's allowable", "鋼筋應力使用率"),
    "u": Symbol("u", "larger share of an allowable", "應力使用率"),
    "step": Symbol("c", "factor of correction", "修正係數"),
    "hmin": Symbol(r"h_{min}", "least depth", "最小總高", units.LENGTH),
}
