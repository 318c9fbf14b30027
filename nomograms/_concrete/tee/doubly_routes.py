"""The printed ways to check and design a T-beam with compression steel."""

from ..beam import doubly_routes as rectangle
from ..beam import variant_steps
from ..oldkit import Calculate, If, Read, Repeat, Route, Stop, Switch, Symbol, Take, units
from . import cases, routes, section_steps, variables

_SYMBOLS = {
    **section_steps.SYMBOLS,
    "pcd": Symbol("p'_q", "moment of the top steel", "抗壓鋼筋之面積矩比", units.PERCENT),
    "above": Symbol("a'", "axis to the top bars, over the depth", "中立軸至抗壓鋼筋之距離比"),
    "below": Symbol("a_s", "axis to the bottom bars, over the depth", "中立軸至抗拉鋼筋之距離比"),
    "fsc_fs": Symbol("f'_s/f_s", "ratio of the steel stresses", "鋼筋應力比"),
    "As2": Symbol("A_{s2}", "steel that balances the top bars", "平衡抗壓鋼筋之鋼筋量", units.AREA),
    "share": Symbol("w", "top bars' share of the compression", "抗壓鋼筋分擔之壓力比"),
    "j1": Symbol("j_1", "lever arm ratio of the concrete", "混凝土之力臂比"),
    "j2": Symbol("j_2", "lever arm ratio of the top bars", "抗壓鋼筋之力臂比"),
    "gap": Symbol("g", "difference of the lever arms", "力臂比之差"),
    "gain": Symbol(r"\Delta j", "gain of lever arm", "力臂比之增量"),
    "fs2": Symbol(
        "f_{s2}", "steel stress that the top bars allow", "抗壓鋼筋所限應力", units.STRESS
    ),
    "span": Symbol("h_m", "sum of the bars' depths, over the depth", "鋼筋深度和之比"),
    "km": Symbol("k_m", "axis midway between the bars", "上下鋼筋中點之中立軸比"),
    "R1": Symbol("R_1", "moment factor without top bars", "單筋梁之力矩係數", units.STRESS),
    "V1": Symbol("M_1/d", "concrete's moment over depth", "混凝土之力矩與有效高之比", units.FORCE),
    "V2": Symbol("M_2/d", "excess moment over depth", "超出之力矩與有效高之比", units.FORCE),
    "T1": Symbol("C_1", "thrust of the concrete", "混凝土壓力", units.FORCE),
    "T2": Symbol("C_2", "thrust of the top bars", "抗壓鋼筋壓力", units.FORCE),
}

_ARM_OF_TOP_BARS = Calculate("lever arm of the top bars", "j2 = 1 - delta")

_AXIS = (
    section_steps.EFFECTIVE_AREA,
    Calculate("steel ratio", "p = As / bd"),
    Calculate("compression steel ratio", "pc = Asc / bd"),
    variant_steps.if_counted_otherwise(
        variant_steps.EQUIVALENT, Calculate("equivalent steel ratio", "pc = pc * worth")
    ),
    Calculate("total steel ratio", "pt = p + pc"),
    Calculate("moment of the top steel", "pcd = pc * delta"),
    Calculate("moment of all the steel", "pq = p + pcd"),
    Read(
        "neutral axis, web ignored",
        "tee-doubly-neutral-axis",
        given="pt pq tau",
        finds="area k",
        otherwise=[
            Read("axis of a rectangle", "doubly-neutral-axis", given="p pc delta", finds="k"),
            Calculate("flange over axis", "rho = tau / k"),
            If(f"rho < {variables.RHO_MOST}", "it is no rectangle", [section_steps.OUT_OF_RANGE]),
            Switch(rectangle.CHECK_DOUBLY),
        ],
    ),
    If(
        "given(bw)",
        "the web is counted",
        [
            Calculate("web ratio", "beta = bw / b"),
            Calculate("axis below the flange", "s0 = k - tau"),
            Read("the same, web counted", "tee-web", given="beta area s0", finds="s"),
            Calculate("neutral axis", "k = tau + s"),
        ],
        section_steps.WEB_RATIO.otherwise,
    ),
)

CHECK_DOUBLY = Route(
    title="Check a T-beam with compression steel",
    when="Asc > 0",
    example="b=100 t=9 bw=30 d=60 As=48 Asc=16 dc=6 M=30",
    cases=cases.DOUBLY_CHECKS,
    symbols=_SYMBOLS,
    steps=[
        section_steps.FLANGE_RATIO,
        rectangle.COVER_RATIO,
        *_AXIS,
        variant_steps.TOP_BARS_COMPRESSED,
        *section_steps.arm_from_axis("j1"),
        *rectangle.RATIO_OF_STEEL_STRESSES,
        Calculate("steel that balances the top bars", "As2 = fsc_fs * Asc"),
        variant_steps.if_equivalent(Calculate("equivalent steel", "As2 = As2 * worth")),
        Calculate("top bars' share of the compression", "share = As2 / As"),
        _ARM_OF_TOP_BARS,
        Calculate("difference of the lever arms", "gap = j2 - j1"),
        Calculate("gain of lever arm", "gain = share * gap"),
        Calculate("lever arm of the whole", "j = j1 + gain"),
        If(
            "given(M)",
            "the stresses are wanted",
            [
                *section_steps.STRESSES,
                Calculate("stress in the top bars", "fsc = fsc_fs * fs"),
                variant_steps.TRUE_STRESS,
            ],
        ),
        variant_steps.outer_layer(),
        If(
            "given(fca) and given(fsa)",
            "the resisting moment is wanted",
            [
                *section_steps.WHAT_THE_CONCRETE_ALLOWS,
                If(
                    "fsc_fs > 1 or given(worth)",
                    "the top bars may govern",
                    [variant_steps.TOP_BARS_ALLOW],
                ),
                Take("governing steel stress", "fsr = min(fsa, fs1, fs2, fso)"),
                *section_steps.RESISTING_MOMENT,
            ],
        ),
    ],
    notes=["Keep the signs. A negative $f'_s$ is tension: the top bars lie below the axis."],
)

DESIGN_DOUBLY = Route(
    title="Find the tension and compression steel of a T-beam of given depth",
    when="given(d) and given(dc)",
    example="b=100 t=9 bw=30 d=60 dc=6 M=30 fca=50 fsa=1200",
    cases=cases.DOUBLY_DESIGNS,
    symbols=_SYMBOLS,
    steps=[
        section_steps.FLANGE_RATIO,
        Read("balanced axis", section_steps.STRESS_PLATES, given="fc=fca fs=fsa", finds="k"),
        If(
            "tau > 0.4 and k <= tau",
            "the flange takes the compression",
            [Switch(rectangle.DESIGN_DOUBLY)],
        ),
        section_steps.WEB_RATIO,
        rectangle.COVER_RATIO,
        section_steps.EFFECTIVE_AREA,
        section_steps.MOMENT_OVER_DEPTH,
        Calculate("sum of the bars' depths", "span = 1 + delta"),
        Calculate("axis midway between the bars", "km = span / 2"),
        variant_steps.DEEPEST_AXIS,
        Take("concrete stress", "fc = fca"),
        Repeat(
            "k <= km",
            [
                *section_steps.CONCRETE_FACTOR,
                Calculate("moment factor without top bars", "R1 = fc * Lc"),
                Calculate("concrete's moment over depth", "V1 = R1 * bd"),
                If(
                    "V <= V1",
                    "no top bars are needed",
                    [Take("compression steel", "Asc = 0"), Switch(routes.DESIGN_STEEL)],
                ),
            ],
            [
                Take("higher axis, to spare the top bars", "k = km"),
                Read(
                    "its concrete stress", section_steps.STRESS_PLATES, given="fs=fsa k", finds="fc"
                ),
            ],
        ),
        *section_steps.arm_from_axis("j1"),
        Calculate("thrust of the concrete", "T1 = V1 / j1"),
        Calculate("excess moment over depth", "V2 = V - V1"),
        _ARM_OF_TOP_BARS,
        Calculate("thrust of the top bars", "T2 = V2 / j2"),
        Calculate("pull of the steel", "T = T1 + T2"),
        Calculate("steel area", "As = T / fsa"),
        *rectangle.RATIO_OF_STEEL_STRESSES,
        If("above < 0.01", "", [Stop("The top bars lie too near the axis to be of use.")]),
        Calculate("stress in the top bars", "fsc = fsc_fs * fsa"),
        Calculate("compression steel area", "Asc = T2 / fsc"),
        variant_steps.TRUE_AREA,
    ],
)
