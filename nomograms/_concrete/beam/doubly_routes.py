"""The printed ways to check and design a rectangle with compression steel."""

from ..oldkit import Calculate, If, LookUp, Read, Route, Stop, Switch, Symbol, Take, units
from ..shared.usual import USUAL
from . import cases, routes, section_steps, variables, variant_steps

_SYMBOLS = {
    **section_steps.SYMBOLS,
    **variables.SYMBOLS,
    "pj": Symbol("L_s", "steel factor", "鋼筋係數", units.PERCENT),
    "above": Symbol("a'", "axis to the top bars, over the depth", "中立軸至抗壓鋼筋之距離比"),
    "below": Symbol("a", "axis to the bottom bars, over the depth", "中立軸至抗拉鋼筋之距離比"),
    "fsc_fs": Symbol("w", "ratio of the steel stresses", "鋼筋應力比"),
    "fs1": Symbol(
        "f_{s1}", "steel stress that the concrete allows", "混凝土所限鋼筋應力", units.STRESS
    ),
    "nfca": Symbol("f_n", "transformed stress", "換算應力", units.STRESS),
    "nfca_k": Symbol("f_d", "range of stress over the depth", "全高之應力差", units.STRESS),
    "fs2": Symbol(
        "f_{s2}", "steel stress that the top bars allow", "抗壓鋼筋所限應力", units.STRESS
    ),
    "fsr": Symbol(
        "f_{sr}", "steel stress at the resisting moment", "抵抗矩之鋼筋應力", units.STRESS
    ),
    "km": Symbol("k_m", "deepest neutral axis ratio", "最大中立軸比"),
    "p1": Symbol("p_1", "steel ratio without top bars", "單筋梁之鋼筋比", units.PERCENT),
    "R1": Symbol("R_1", "moment factor without top bars", "單筋梁之力矩係數", units.STRESS),
    "j1": Symbol("j_1", "lever arm ratio without top bars", "單筋梁之力臂比"),
    "j2": Symbol("j_2", "lever arm ratio between the bars", "上下鋼筋之力臂比"),
    "share": Symbol("c", "concrete's share of the compression", "混凝土分擔壓力之比"),
    "gain": Symbol("j_{12}", "difference of the lever arm ratios", "力臂比之差"),
    "shift": Symbol("j_c", "correction of the lever arm ratio", "力臂比之修正"),
    "p2j2": Symbol("L_2", "factor of the added steel", "增加鋼筋之係數", units.PERCENT),
}

COVER_RATIO = Calculate("cover ratio", "delta = dc / d")
_ARM_OF_THE_BARS = Calculate("lever arm between the bars", "j2 = 1 - delta")
_CONCRETE_ALONE = Read("the concrete alone", "beam-neutral-axis", given="n k", finds="p1=p j1=j")
_STEEL_FACTOR = Calculate("steel factor", "pj = p * j")
RATIO_OF_STEEL_STRESSES = (
    Calculate("axis to the top bars", "above = k - delta"),
    Calculate("axis to the bottom bars", "below = 1 - k"),
    Calculate("ratio of the steel stresses", "fsc_fs = above / below"),
)

_STRESSES = (
    section_steps.MOMENT_FACTOR,
    Read(
        "stresses",
        "doubly-lever-stresses",
        given="p j R k",
        finds="fs fc",
        otherwise=[
            _STEEL_FACTOR,
            Calculate("steel stress", "fs = R / pj"),
            Read("concrete stress", "beam-stress-ratio", given="fs k", finds="fc"),
        ],
    ),
    Read(
        "stress in the top bars",
        "doubly-compression-stress",
        given="fc fs delta",
        finds="fsc",
        otherwise=[
            *RATIO_OF_STEEL_STRESSES,
            Calculate("stress in the top bars", "fsc = fsc_fs * fs"),
        ],
    ),
    variant_steps.TRUE_STRESS,
)
_RESISTING_MOMENT = (
    Read(
        "what the concrete allows",
        "beam-stress-ratio",
        given="fc=fca k",
        finds="fs1=fs",
        otherwise=[
            Calculate("transformed stress", "nfca = n * fca"),
            Calculate("range of stress over the depth", "nfca_k = nfca / k"),
            Calculate("what the concrete allows", "fs1 = nfca_k - nfca"),
        ],
    ),
    If(
        "k > 0.525 or given(worth)",
        "the top bars may govern",
        [*RATIO_OF_STEEL_STRESSES, variant_steps.TOP_BARS_ALLOW],
    ),
    Take("governing steel stress", "fsr = min(fsa, fs1, fs2, fso)"),
    _STEEL_FACTOR,
    Calculate("resisting moment factor", "Rr = fsr * pj"),
    section_steps.RESISTING_MOMENT,
)

CHECK_DOUBLY = Route(
    title="Check a beam with compression steel",
    when="Asc > 0",
    example="b=30 d=50 As=20 Asc=10 dc=5 M=10",
    cases=[USUAL["doubly"], *cases.DOUBLY_CHECKS],
    symbols=_SYMBOLS,
    steps=[
        section_steps.STEEL_RATIO,
        COVER_RATIO,
        Calculate("share of top steel", "u = Asc / As"),
        variant_steps.if_counted_otherwise(
            variant_steps.EQUIVALENT, Calculate("equivalent share", "u = u * worth")
        ),
        Read(
            "neutral axis",
            "doubly-share",
            given="p u delta",
            finds="k",
            otherwise=[
                Calculate("compression steel ratio", "pc = u * p"),
                Read("neutral axis", "doubly-neutral-axis", given="p pc delta", finds="k"),
            ],
        ),
        variant_steps.TOP_BARS_COMPRESSED,
        Read(
            "lever arm",
            "doubly-lever-arm",
            given="k p delta",
            finds="j",
            otherwise=[
                _CONCRETE_ALONE,
                Calculate("its share of the compression", "share = p1 / p"),
                _ARM_OF_THE_BARS,
                Calculate("difference of the lever arms", "gain = j1 - j2"),
                Calculate("correction", "shift = share * gain"),
                Calculate("lever arm", "j = j2 + shift"),
            ],
        ),
        If("given(M)", "the stresses are wanted", _STRESSES),
        variant_steps.outer_layer(),
        If("given(fca) and given(fsa)", "the resisting moment is wanted", _RESISTING_MOMENT),
    ],
    notes=["A negative $f'_s$ is tension: the top bars lie below the neutral axis."],
)

_WITHOUT_TOP_BARS = Read(
    "the beam without top bars",
    "beam-stresses",
    given="k fs=fsa",
    finds="p1=p R1=R",
    otherwise=[
        _CONCRETE_ALONE,
        Calculate("its steel factor", "pj = p1 * j1"),
        Calculate("its moment factor", "R1 = fsa * pj"),
    ],
)

DESIGN_DOUBLY = Route(
    title="Find the tension and compression steel of a beam of given depth",
    when="given(d) and given(dc)",
    example="b=30 d=50 dc=5 M=10 fca=50 fsa=1200",
    cases=[USUAL["doubly-design"], *cases.DOUBLY_DESIGNS],
    symbols=_SYMBOLS,
    steps=[
        section_steps.MOMENT_FACTOR,
        COVER_RATIO,
        Read(
            "balanced neutral axis",
            "beam-stresses beam-stress-ratio",
            given="fc=fca fs=fsa",
            finds="k",
        ),
        _WITHOUT_TOP_BARS,
        If(
            "R <= R1",
            "no top bars are needed",
            [Take("compression steel", "Asc = 0"), Switch(routes.DESIGN)],
        ),
        If(
            "k > 0.5",
            "the top bars may govern",
            [
                LookUp(
                    "deepest axis that spares the top bars",
                    given="delta",
                    finds="km",
                    rows=[(delta, (1 + delta) / 2) for delta in (0, 0.1, 0.2, 1)],
                    between=True,
                ),
            ],
        ),
        variant_steps.DEEPEST_AXIS,
        If("k > km", "the top bars govern", [Take("neutral axis", "k = km"), _WITHOUT_TOP_BARS]),
        Calculate("excess moment factor", "R2 = R - R1"),
        Read(
            "added steel ratio",
            "doubly-added-steel",
            given="R2 delta f=fsa",
            finds="p2",
            otherwise=[
                _ARM_OF_THE_BARS,
                Calculate("factor of the added steel", "p2j2 = R2 / fsa"),
                Calculate("added steel ratio", "p2 = p2j2 / j2"),
            ],
        ),
        Calculate("steel ratio", "p = p1 + p2"),
        section_steps.STEEL_AREA,
        Read(
            "share of top steel",
            "doubly-share",
            given="p k delta",
            finds="u",
            otherwise=[
                *RATIO_OF_STEEL_STRESSES,
                If("above < 0.01", "", [Stop("The top bars lie too near the axis to be of use.")]),
                Calculate("compression steel ratio", "pc = p2 / fsc_fs"),
                Calculate("share of top steel", "u = pc / p"),
            ],
        ),
        Calculate("compression steel area", "Asc = u * As"),
        variant_steps.TRUE_AREA,
    ],
)
