"""Short routes that others turn to: for another way to count compressed bars, and two layers."""

from ..oldkit import Calculate, If, Route, Step, Stop, Symbol, Take, Use, units

SYMBOLS = {
    "nd": Symbol(
        "n_d", "ratio less the displaced concrete", "扣除混凝土後之彈性係數比", units.NUMBER
    ),
    "worth": Symbol("w_a", "equivalent area over true area", "等效面積比"),
    "creep": Symbol("w_f", "true stress over equivalent stress", "實際與等效應力之比"),
    "fsb": Symbol("f'_{se}", "equivalent allowable stress", "抗壓鋼筋等效許用應力", units.STRESS),
    "wm": Symbol("w_m", "greatest ratio of the steel stresses", "最大鋼筋應力比"),
    "wm_delta": Symbol("w_1", "that ratio and the cover ratio", "應力比與保護層比之和"),
    "wm_1": Symbol("w_2", "that ratio and one", "應力比加一"),
    "dt_d": Symbol("d_t/d", "depth ratio of the outer layer", "外層鋼筋深度比"),
    "outer": Symbol("a_t", "axis to the outer layer, over the depth", "中立軸至外層鋼筋之距離比"),
    "below": Symbol("a", "axis to the bottom bars, over the depth", "中立軸至抗拉鋼筋之距離比"),
    "rise": Symbol("w_t", "outer layer's stress over the mean", "外層與平均應力之比"),
    "fso": Symbol(
        "f_{s3}", "steel stress that the outer layer allows", "外層鋼筋所限應力", units.STRESS
    ),
}

USUAL_RATIO = If("not given(nc)", "", [Take("modular ratio of compressed bars", "nc = n")])
WORTH = (
    If(
        "displace == 1",
        "the bars displace concrete",
        [Calculate("ratio less the displaced concrete", "nd = nc - 1")],
        [Take("no concrete displaced", "nd = nc")],
    ),
    Calculate("equivalent area over true area", "worth = nd / n"),
)


def if_counted_otherwise(*steps: Step) -> If:
    return If(
        "given(nc) or given(displace) or given(fsca)", "compressed bars count otherwise", steps
    )


def if_equivalent(*steps: Step) -> If:
    return If("given(worth)", "compressed bars count otherwise", steps)


_EQUIVALENT = Route(
    title="Count the top bars of a beam as ACI or IS 456 does",
    symbols=SYMBOLS,
    steps=[
        USUAL_RATIO,
        *WORTH,
        Calculate("true stress over equivalent stress", "creep = nc / n"),
        If(
            "given(fsca)",
            "",
            [Calculate("equivalent allowable stress", "fsb = fsca / creep")],
            [If("given(fsa)", "", [Calculate("equivalent allowable stress", "fsb = fsa / creep")])],
        ),
    ],
    notes=[
        "The plates count a compressed bar $n$ times, so they take an equivalent area. ACI has "
        "$n_c = 2n$ and IS 456 has $n_c = 1.5n$. In both the bars displace concrete."
    ],
)
EQUIVALENT = Use("equivalent top bars", _EQUIVALENT, finds="worth creep fsb")
TOP_BARS_COMPRESSED = if_equivalent(
    If(
        "k <= delta",
        "",
        [Stop("The top bars are in tension, where they count n times in every convention.")],
    )
)
TRUE_STRESS = if_equivalent(Calculate("true stress in the top bars", "fsc = fsc * creep"))
TRUE_AREA = if_equivalent(Calculate("true compression steel area", "Asc = Asc / worth"))
TOP_BARS_ALLOW = If(
    "given(worth)",
    "compressed bars count otherwise",
    [Calculate("what the top bars allow", "fs2 = fsb / fsc_fs")],
    [Calculate("what the top bars allow", "fs2 = fsa / fsc_fs")],
)
DEEPEST_AXIS = if_counted_otherwise(
    EQUIVALENT,
    Calculate("greatest ratio of the steel stresses", "wm = fsb / fsa"),
    Calculate("that ratio and the cover ratio", "wm_delta = wm + delta"),
    Calculate("that ratio and one", "wm_1 = wm + 1"),
    Calculate("deepest axis that spares the top bars", "km = wm_delta / wm_1"),
)

_OUTER_LAYER = Route(
    title="Find the stress in the outer layer of bars",
    symbols=SYMBOLS,
    steps=[
        Calculate("depth ratio of the outer layer", "dt_d = dt / d"),
        Calculate("axis to the outer layer", "outer = dt_d - k"),
        Calculate("axis to the bottom bars", "below = 1 - k"),
        Calculate("outer layer's stress over the mean", "rise = outer / below"),
        If("given(M)", "", [Calculate("stress in the outer layer", "fst = fs * rise")]),
        If("given(fsa)", "", [Calculate("what the outer layer allows", "fso = fsa / rise")]),
    ],
)


def outer_layer(*for_axis: Step) -> If:
    """It stands after the stresses, and before the resisting moment."""
    return If(
        "given(dt)",
        "the bars lie in layers",
        [*for_axis, Use("outer layer", _OUTER_LAYER, finds="rise fst fso")],
    )


OUTER_LAYER_ALLOWS = If(
    "given(dt)",
    "the bars lie in layers",
    [Calculate("what the outer layer allows", "Rs = Rs / rise")],
)
