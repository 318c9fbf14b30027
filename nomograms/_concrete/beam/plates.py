"""The singly reinforced rectangle."""

from dataclasses import replace

import numpy as np

from formulas import beam, steel
from nomograms._engine.arrays import Range

from ..platekit import Beside, Linear, Plate, Product, Real, Sum, Symbol, log, pivot, term, units
from ..shared import ranges, sketches, sources

_SECTION = sketches.rectangle()
_K = r"k = \sqrt{2np + (np)^2} - np"
_J_AND_K = rf"j = 1 - k/3 \qquad {_K}"
# The plates for any steel ratio reach masonry, and the stresses of a modern service check.
_ANY_P = (0.001, ranges.P[1])
ANY_FC = (ranges.FC[0], 255.0)
ANY_FS = (ranges.FS[0], 4100.0)
_ANY_R = (0.18, 130.0)
_R_RANGE = (0.35, 80.0)
_ALLOWABLES = {"fca": (20.0, 150.0), "fsa": (800.0, 2500.0)}
_LEVER_ARM = {"z": Symbol("jd", "lever arm", "力臂", units.LENGTH)}
_LOG_F1 = term(lambda n, p: np.log(beam.stress_factors(n, p)[0]))
_LOG_F2 = term(lambda n, p: np.log(beam.stress_factors(n, p)[1]))
_FC_FROM_R = term(lambda n, p, R: R * beam.stress_factors(n, p)[0])
_FS_FROM_R = term(lambda n, p, R: R * beam.stress_factors(n, p)[1])
_J = Beside("k", lambda j: 3 * (1 - j))


def _log_stress_ratio(n: Real, p: Real) -> Real:
    return np.log(beam.stress_ratio(n, beam.neutral_axis(n, p)))


_AREA = pivot(lambda b, d: np.log(b * d))
_MODULUS = pivot(lambda b, d: np.log(b * d**2))
_BOTH_PIVOTS = (
    "One laying of the ruler on $b$ and $d$ marks both pivots. Other sizes: "
    "beam-section-slab and beam-section-girder."
)

_section = Plate(
    name="beam-section",
    title="Steel ratio and moment factor of a beam",
    title_zh="梁之鋼筋比與力矩係數",
    source=sources.luo("(7) to (9)"),
    formula=[r"$p = A_s/(bd) \qquad R = M/(bd^2)$"],
    inputs={"b": (20, 50), "d": (30, 90), "As": (2, 140), "M": (0.4 * units.TM, 100 * units.TM)},
    results={"p": steel.ratio, "R": lambda M, b, d: M / (b * d**2)},
    limits={"p": (0.003, 0.03), "R": (2, 30)},
    steps=[
        Sum(log("b"), log("d"), equals=_AREA),
        Sum(log("As"), -_AREA, equals=log("p")),
        Sum(log("b"), 2 * log("d"), equals=_MODULUS),
        Sum(log("M"), -_MODULUS, equals=log("R")),
    ],
    # From left to right: the sizes, the steel and the moment, and the results.
    positions={"b": 0, "T1": 0.19, "d": 0.35, "As": 0.505, "M": 0.6, "p": 0.8, "R": 1},
    card_positions={"As": 0.495, "M": 0.635},
    examples=[{"b": 25, "d": 60, "As": 12.6, "M": 7.8 * units.TM}],
    notes=[_BOTH_PIVOTS],
    sketch=_SECTION,
)

_slab_section = replace(
    _section,
    name="beam-section-slab",
    title="Ratios of a slab",
    title_zh="平板之鋼筋比與力矩係數",
    inputs={"b": (20, 100), "d": (10, 32), "As": (1, 60), "M": (0.2 * units.TM, 20 * units.TM)},
    limits={"p": (0.003, 0.022), "R": (2.5, 22)},
    positions={"b": 0, "T1": 0.126, "d": 0.3, "As": 0.4, "M": 0.495, "p": 0.76, "R": 1},
    card_positions={},
    examples=[{"b": 100, "d": 12, "As": 7.5, "M": 1.1 * units.TM}],
    notes=[_BOTH_PIVOTS, "Take a strip of any width $b$, or a shallow beam."],
)

_girder_section = replace(
    _section,
    name="beam-section-girder",
    title="Ratios of a girder",
    title_zh="大梁之鋼筋比與力矩係數",
    inputs={"b": (20, 60), "d": (70, 170), "As": (4, 300), "M": (3 * units.TM, 400 * units.TM)},
    examples=[{"b": 30, "d": 130, "As": 32, "M": 45 * units.TM}],
)

_stresses = Plate(
    name="beam-stresses",
    title="Stresses in a beam",
    title_zh="梁之應力",
    source=sources.luo("(1) to (8)"),
    formula=[rf"$f_s = R/(pj) \qquad f_c = 2R/(kj) \qquad {_J_AND_K}$"],
    inputs={"R": (2, 30), "p": (0.003, 0.025)},
    fixed=ranges.DEFAULT_N,
    results={"fs": _FS_FROM_R, "fc": _FC_FROM_R, "k": beam.neutral_axis},
    limits={"fs": (600, 2400), "fc": (15, 150)},
    # Joining fc to fs, and not to R, lets the two allowable stresses lead back to a design.
    steps=[
        Sum(log("R"), _LOG_F2, equals=log("fs")),
        Sum(log("fs"), lambda n, k: -np.log(beam.stress_ratio(n, k)), equals=log("fc")),
        Beside("k", beam.neutral_axis),
    ],
    positions={"p": 0, "R": 0.23, "fs": 0.56, "fc": 0.775, "k": 1},
    examples=[{"R": 8.67, "p": 0.0084}],
    notes=[
        "To design, work backwards: the allowable stresses give $p$, and then $R$. Other "
        "$p$: beam-steel-stress and beam-concrete-stress."
    ],
    sketch=_SECTION,
)

_neutral_axis = Plate(
    name="beam-neutral-axis",
    title="Neutral axis and lever arm",
    title_zh="中立軸比與力臂比",
    source=sources.luo("(5) and (6)"),
    formula=[rf"${_K} \qquad j = 1 - k/3$"],
    # Below any real ratio, to reach the shallow axis that heavy top bars can give.
    inputs={"n": ranges.N, "p": (0.00025, ranges.P[1])},
    results={"k": beam.neutral_axis, "j": beam.lever_arm},
    steps=[
        Sum(log("n"), log("p"), equals=lambda k: np.log(beam.ratio_from_neutral_axis(1, k))),
        _J,
    ],
    examples=[{"n": 15, "p": 0.01}],
    notes=["A cracked rectangle in bending, with tension steel only: $p = A_s/bd$, $n = E_s/E_c$."],
    sketch=_SECTION,
)

_stress_ratio = Plate(
    name="beam-stress-ratio",
    title="Neutral axis from the two stresses",
    title_zh="應力比與中立軸比",
    source=sources.luo("(1) to (4)"),
    formula=[r"$k = \dfrac{nf_c}{nf_c + f_s} \qquad \dfrac{f_s}{f_c} = n\,\dfrac{1-k}{k}$"],
    inputs={"fc": (4, ANY_FC[1]), "fs": ANY_FS},
    fixed=ranges.DEFAULT_N,
    results={"k": beam.neutral_axis_from_stresses},
    # Square roots open out the low stresses: the hand errs a third less than on even scales.
    steps=[
        Product(
            lambda fs: np.sqrt(fs),
            lambda fc: np.sqrt(fc),
            lambda n, k: np.sqrt(beam.stress_ratio(n, k)),
        )
    ],
    examples=[{"fc": 40, "fs": 1200}],
    notes=[
        "It holds for any cracked section whose $k$ is measured against the depth of the steel."
    ],
    sketch=_SECTION,
)

_ratio_from_steel = Plate(
    name="beam-stress-quotient",
    title="Ratio of the stresses from the steel ratio",
    title_zh="由鋼筋比求應力比",
    source=sources.luo("(1) and (5)"),
    formula=[rf"$f_s/f_c = n(1-k)/k \qquad {_K}$"],
    inputs={"n": ranges.N, "p": ranges.P},
    results={"fs_fc": lambda n, p: beam.stress_ratio(n, beam.neutral_axis(n, p))},
    # With r = fs/fc, equation (10) is 1/(2p) = r + r²/n.
    steps=[Linear(lambda n: 1 / n, lambda p: 1 / p, lambda fs_fc: (fs_fc**2, -0.5, fs_fc))],
    examples=[{"n": 15, "p": 0.01}],
    notes=[
        "$p = A_s/bd$. Above the ratio of the allowable stresses the steel governs; below it, the "
        "concrete."
    ],
    sketch=_SECTION,
)


def _moment_factor(
    suffix: str,
    titles: tuple[str, str],
    M: Range,
    d: Range,
    example: tuple[float, float, float],
    neighbours: tuple[str, str],
) -> Plate:
    """One plate for all sizes would miss the limits, so four share them. `M` is in t·m.

    `neighbours` are the suffixes of the plates for the other moments and for the other depths.
    """
    return Plate(
        name=f"beam-moment-factor{suffix}",
        title=f"Moment factor of {titles[0]}",
        title_zh=f"{titles[1]}之力矩係數",
        source=sources.luo("(7) to (9)"),
        formula=["$R = M/(bd^2)$"],
        inputs={"M": (M[0] * units.TM, M[1] * units.TM), "b": ranges.B, "d": d},
        results={"R": lambda M, b, d: M / (b * d**2)},
        limits={"R": _R_RANGE},
        steps=[Sum(log("M"), -log("b"), -2 * log("d"), equals=log("R"))],
        examples=[{"M": example[0] * units.TM, "b": example[1], "d": example[2]}],
        notes=[
            f"Other $M$: beam-moment-factor{neighbours[0]}.",
            f"Other $d$: beam-moment-factor{neighbours[1]}.",
        ],
        sketch=_SECTION,
    )


_moment_factors = (
    _moment_factor(
        "", ("a beam", "梁"), (4, 200), (30, 150), (6.5, 30, 50), ("-light", "-shallow-heavy")
    ),
    _moment_factor(
        "-light",
        ("a lightly loaded beam", "輕載梁"),
        (0.1, 5),
        (30, 150),
        (4.5, 35, 45),
        ("", "-shallow"),
    ),
    _moment_factor(
        "-shallow",
        ("a slab or shallow beam", "平板及淺梁"),
        (0.1, 5),
        (6, 30),
        (0.5, 100, 8),
        ("-shallow-heavy", "-light"),
    ),
    _moment_factor(
        "-shallow-heavy",
        ("a heavily loaded slab", "重載平板"),
        (4, 150),
        (6, 30),
        (7, 100, 26),
        ("-shallow", ""),
    ),
)

_concrete_stress = Plate(
    name="beam-concrete-stress",
    title="Concrete stress from the moment factor",
    title_zh="由力矩係數求混凝土應力",
    source=sources.luo("(5) to (7)"),
    formula=[rf"$f_c = 2R/(kj) \qquad {_J_AND_K}$"],
    inputs={"R": _ANY_R, "p": _ANY_P},
    fixed=ranges.DEFAULT_N,
    results={"fc": _FC_FROM_R},
    limits={"fc": ANY_FC},
    steps=[Sum(log("R"), _LOG_F1, equals=log("fc"))],
    examples=[{"R": 8.7, "p": 0.0084}],
    notes=[
        "$R = M/bd^2$ and $p = A_s/bd$. An allowable stress leads back to $R$. For "
        "$f_s/f_c$, see beam-stress-quotient; for $k$ and $j$, beam-neutral-axis."
    ],
    sketch=_SECTION,
)

_steel_stress = replace(
    _concrete_stress,
    name="beam-steel-stress",
    title="Steel stress from the moment factor",
    title_zh="由力矩係數求鋼筋應力",
    source=sources.luo("(5), (6) and (8)"),
    formula=[rf"$f_s = R/(pj) \qquad {_J_AND_K}$"],
    results={"fs": _FS_FROM_R},
    limits={"fs": ANY_FS},
    steps=[Sum(log("R"), _LOG_F2, equals=log("fs"))],
)

_direct_concrete = Plate(
    name="beam-concrete-direct",
    title="Concrete stress in a beam, directly from the moment",
    title_zh="由力矩直接求混凝土應力",
    source=sources.luo("(7) and (9)"),
    formula=[rf"$f_c = 2M/(kjbd^2) \qquad {_J_AND_K}$"],
    inputs={"M": (1 * units.TM, 25 * units.TM), "b": (15, 60), "d": (25, 80), "p": ranges.P},
    fixed=ranges.DEFAULT_N,
    results={"fc": lambda M, b, d, p, n: beam.concrete_stress(M, b, d, beam.neutral_axis(n, p))},
    limits={"fc": ranges.FC},
    steps=[Sum(log("M"), -log("b"), -2 * log("d"), _LOG_F1, equals=log("fc"))],
    examples=[{"M": 5 * units.TM, "b": 30, "d": 40, "p": 0.014}],
    notes=["$p = A_s/bd$."],
    sketch=_SECTION,
)

_direct_steel = replace(
    _direct_concrete,
    name="beam-steel-direct",
    title="Steel stress in a beam, directly from the moment",
    title_zh="由力矩直接求鋼筋應力",
    source=sources.luo("(8) and (9)"),
    formula=[rf"$f_s = M/(pjbd^2) \qquad {_J_AND_K}$"],
    results={"fs": lambda M, b, d, p, n: M / (b * d**2) * beam.stress_factors(n, p)[1]},
    limits={"fs": ranges.FS},
    steps=[Sum(log("M"), -log("b"), -2 * log("d"), _LOG_F2, equals=log("fs"))],
    examples=[{"M": 8 * units.TM, "b": 25, "d": 65, "p": 0.008}],
)

_direct_heavy = tuple(
    replace(
        plate,
        name=f"{plate.name}-heavy",
        title=plate.title.replace("a beam", "a girder"),
        title_zh=f"{plate.title_zh}（大梁）",
        inputs={"M": (8 * units.TM, 200 * units.TM), "b": (15, 80), "d": (50, 150), "p": ranges.P},
        examples=[{"M": 30 * units.TM, "b": 50, "d": 70, "p": 0.014}],
    )
    for plate in (_direct_concrete, _direct_steel)
)

_slab = Plate(
    name="beam-slab",
    title="Stresses in a slab",
    title_zh="平板梁之應力",
    source=sources.luo("(7) to (9)"),
    formula=[rf"$R = m/d^2 \qquad f_c = 2R/(kj) \qquad f_s = R/(pj) \qquad {_J_AND_K}$"],
    inputs={"Mw": (0.1 * units.TONNE, 15 * units.TONNE), "d": (6, 30), "p": (0.002, 0.02)},
    fixed=ranges.DEFAULT_N,
    results={"R": lambda Mw, d: Mw / d**2, "fc": _FC_FROM_R, "fs": _FS_FROM_R},
    limits={"fc": ranges.FC, "fs": ranges.FS},
    steps=[
        Sum(log("Mw"), -2 * log("d"), equals=log("R")),
        Sum(log("R"), _LOG_F1, equals=log("fc")),
        Sum(log("R"), _LOG_F2, equals=log("fs")),
    ],
    examples=[{"Mw": 1.2 * units.TONNE, "d": 12, "p": 0.008}],
    notes=[
        "For a strip of any width $b$, $m = M/b$ and $p = A_s/bd$. Each stress has its own scale "
        "of $p$: (A) for the concrete, (B) for the steel."
    ],
    sketch=sketches.slab(),
)

_balanced = Plate(
    name="beam-balanced",
    title="Balanced steel ratio",
    title_zh="平衡鋼筋比",
    source=sources.luo("(10) and (11)"),
    formula=[
        r"$p = \dfrac{nf_{ca}^2}{2f_{sa}(f_{sa} + nf_{ca})}"
        r" \qquad j = \dfrac{2nf_{ca} + 3f_{sa}}{3(nf_{ca} + f_{sa})}$"
    ],
    inputs={"fca": ANY_FC, "fsa": ANY_FS},
    fixed=ranges.DEFAULT_N,
    results={
        "p": lambda n, fca, fsa: beam.balanced_ratio(n, fca, fsa),
        "j": lambda n, fca, fsa: beam.balanced_lever_arm(n, fca, fsa),
    },
    limits={"p": (0.001, 0.06)},
    steps=[
        Sum(log("fsa"), -log("fca"), equals=_log_stress_ratio),
        Beside("p", lambda n, j: beam.ratio_from_neutral_axis(n, 3 * (1 - j))),
    ],
    examples=[{"fca": 50, "fsa": 1200}],
    notes=["With less steel than this the steel governs; with more, the concrete."],
    sketch=_SECTION,
)

_depth = Plate(
    name="beam-depth",
    title="Balanced depth from the moment",
    title_zh="由力矩求有效高",
    source=sources.luo("(12) and (13)"),
    formula=[
        r"$d = C_1\sqrt{M/b} \qquad "
        r"C_1 = \dfrac{nf_{ca} + f_{sa}}{f_{ca}}\sqrt{\dfrac{6}{n(2nf_{ca} + 3f_{sa})}}$"
    ],
    inputs={"M": ranges.M, "b": ranges.B, **_ALLOWABLES},
    fixed=ranges.DEFAULT_N,
    results={"d": lambda M, b, n, fca, fsa: beam.balanced_depth(M, b, n, fca, fsa)},
    limits={"d": ranges.D},
    steps=[
        Sum(
            0.5 * log("M"),
            -0.5 * log("b"),
            lambda fsa, fca, n: np.log(beam.depth_coefficient(n, fca, fsa)),
            equals=log("d"),
        )
    ],
    examples=[{"M": 15 * units.TM, "b": 40, "fca": 40, "fsa": 1200}],
    notes=[
        "Both materials reach their allowable stresses. beam-steel gives the steel. If "
        "the bars are chosen first, use beam-lever-arm and then beam-depth-for-steel."
    ],
    sketch=_SECTION,
)

_steel = replace(
    _depth,
    name="beam-steel",
    title="Balanced steel from the moment",
    title_zh="由力矩求鋼筋量",
    source=sources.luo("(14) and (15)"),
    formula=[
        r"$A_s = C_2\sqrt{Mb} \qquad "
        r"C_2 = \dfrac{f_{ca}}{2f_{sa}}\sqrt{\dfrac{6n}{2nf_{ca} + 3f_{sa}}}$"
    ],
    results={"As": lambda M, b, n, fca, fsa: beam.balanced_steel(M, b, n, fca, fsa)},
    limits={"As": (0.6, 300)},
    examples=[{"M": 6.5 * units.TM, "b": 30, "fca": 50, "fsa": 1200}],
    steps=[
        Sum(
            0.5 * log("M"),
            0.5 * log("b"),
            lambda fsa, fca, n: np.log(beam.steel_coefficient(n, fca, fsa)),
            equals=log("As"),
        )
    ],
    notes=[
        "Both materials reach their allowable stresses. beam-depth gives the depth. For "
        "their ratios, see beam-balanced and beam-stress-ratio; for a fixed depth, "
        "beam-steel-for-depth."
    ],
)

_steel_for_depth = Plate(
    name="beam-steel-for-depth",
    title="Steel for a given depth",
    title_zh="已知有效高求鋼筋比",
    source=sources.luo("(1), (5), (6) and (8)"),
    formula=[rf"$pj = R/f_s \qquad f_s/f_c = n(1-k)/k \qquad {_J_AND_K}$"],
    inputs={"R": _R_RANGE, "fs": ranges.FS},
    fixed=ranges.DEFAULT_N,
    results={
        "p": beam.ratio_for_steel_stress,
        "fs_fc": lambda n, p: np.exp(_log_stress_ratio(n, p)),
    },
    limits={"p": (0.001, 0.04)},
    steps=[
        Sum(log("R"), -log("fs"), equals=-_LOG_F2),
        Beside("p", lambda n, fs_fc: beam.balanced_ratio(n, 1.0, fs_fc)),
    ],
    examples=[{"R": 6.5, "fs": 1200}],
    notes=[
        "$R = M/bd^2$ and $p = A_s/bd$. If $f_s/f_c$ reads less than the "
        "ratio of the allowable stresses, the concrete is overstressed: deepen the beam or add "
        "compression steel."
    ],
    sketch=_SECTION,
)

_TO_DEPTH = "beam-depth-for-steel turns $jd$ into the depth."

_lever_arm = Plate(
    name="beam-lever-arm",
    title="Lever arm for a given steel area, light sections",
    title_zh="已知鋼筋量求力臂（小斷面）",
    source=sources.luo("(8)"),
    formula=["$jd = M/(A_s f_s)$"],
    symbols=_LEVER_ARM,
    inputs={"M": (ranges.M[0], 6 * units.TM), "As": (0.15, 170), "fs": _ALLOWABLES["fsa"]},
    results={"z": lambda M, As, fs: M / (As * fs)},
    limits={"z": (4.5, 145)},
    steps=[Sum(log("M"), -log("As"), -log("fs"), equals=log("z"))],
    examples=[{"M": 5 * units.TM, "As": 9.4, "fs": 1200}],
    notes=[_TO_DEPTH, "Larger $M$: beam-lever-arm-heavy."],
    sketch=_SECTION,
)

_lever_arm_heavy = replace(
    _lever_arm,
    name="beam-lever-arm-heavy",
    title="Lever arm for a given steel area, heavy sections",
    title_zh="已知鋼筋量求力臂（大斷面）",
    inputs={"M": (5 * units.TM, ranges.M[1]), "As": (1.2, 1200), "fs": _ALLOWABLES["fsa"]},
    examples=[{"M": 45 * units.TM, "As": 42, "fs": 1200}],
    notes=[_TO_DEPTH, "Smaller $M$: beam-lever-arm."],
)

_depth_for_steel = Plate(
    name="beam-depth-for-steel",
    title="Depth for a given steel area",
    title_zh="已知鋼筋量求有效高",
    source=sources.luo("(5), (6) and (8)"),
    formula=[rf"$p/j = A_s/(b \cdot jd) \qquad {_J_AND_K}$"],
    symbols=_LEVER_ARM,
    inputs={"As": (0.15, 1200), "b": ranges.B, "z": (4.5, 145)},
    fixed=ranges.DEFAULT_N,
    results={
        "j": lambda n, As, b, z: beam.lever_arm_for_steel(n, As / (b * z)),
        "d": lambda z, j: z / j,
    },
    limits={"j": (0.76, 0.94), "d": ranges.D},
    steps=[
        Sum(
            log("As"),
            -log("b"),
            -log("z"),
            equals=lambda n, j: np.log(beam.ratio_from_neutral_axis(n, 3 * (1 - j)) / j),
        ),
        Sum(log("z"), -log("j"), equals=log("d")),
    ],
    examples=[{"As": 9.4, "b": 30, "z": 44.3}],
    notes=[
        "beam-lever-arm gives $jd$ from the steel stress. Carry $j$ from scale (A) to scale (B). "
        "Afterwards check the stress in the concrete."
    ],
    sketch=_SECTION,
)

PLATES = (
    _section,
    _stresses,
    _slab_section,
    _girder_section,
    _concrete_stress,
    _steel_stress,
    _neutral_axis,
    _stress_ratio,
    _balanced,
    _steel_for_depth,
    *_moment_factors,
    _ratio_from_steel,
    _direct_concrete,
    _direct_steel,
    *_direct_heavy,
    _slab,
    _depth,
    _steel,
    _lever_arm,
    _lever_arm_heavy,
    _depth_for_steel,
)
