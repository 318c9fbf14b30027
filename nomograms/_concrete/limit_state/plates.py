"""Bending by the Chinese code GBJ 10-89, and by TJ 10-74 before it."""

from formulas import stress_block
from formulas.limit_state import gbj89, tj74

from ..platekit import Beside, Condition, Mark, Real, Sum, Symbol, log, units
from ..shared import block_plates, block_sketches

LIMIT_STATE_SYMBOLS = {
    **block_plates.BLOCK_SYMBOLS,
    "grade": Symbol("C", "concrete grade", "混凝土強度等級", units.NUMBER),
    "fcm": Symbol("f_{cm}", "concrete strength", "彎曲抗壓強度", units.STRESS),
    "fy": Symbol("f_y", "steel strength", "鋼筋強度", units.STRESS),
    "M": Symbol("M", "design moment", "設計彎矩", units.MOMENT),
    "Mw": Symbol("m", "design moment per width", "單位寬設計彎矩", units.MOMENT_PER_WIDTH),
    "M2": Symbol("M - M_b", "excess moment", "超出之彎矩", units.MOMENT),
    "A": Symbol("A", "M/bd²", "彎矩係數", units.STRESS),
    "A0": Symbol("A_0", "moment ratio", "截面抵抗矩係數"),
    "gamma": Symbol(r"\gamma_s", "lever arm ratio", "內力臂係數"),
    "p": Symbol(r"\rho", "steel ratio", "配筋率", units.PERCENT),
}


def bending_materials(fcm: Real, fy: Real) -> tuple[Real, Real, Real]:
    return fcm, fy, gbj89.balanced_depth(fy / units.MPA)


_LEAST = r"least $\rho\,d/h$"
_METHOD = block_plates.Method(
    group="limit-state",
    name="GBJ 10-89",
    name_zh="極限狀態法",
    source="Limit state; GBJ 10-89 (1989), after the Central-South Institute's charts (1992)",
    moment="M",
    symbols=LIMIT_STATE_SYMBOLS,
    factor="",
    fc="f_{cm}",
    fy="f_y",
    p=r"\rho",
    fixed={"fcm": 11 * units.MPA, "fy": 210 * units.MPA},
    rebuilds={"fcm": (5 * units.MPA, 40 * units.MPA), "fy": (190 * units.MPA, 550 * units.MPA)},
    materials=bending_materials,
    limit="ξ_b",
    least=Mark("p", lambda fcm: gbj89.minimum_ratio(fcm / units.MPA), _LEAST),
    most=r"$\xi_b$",
    materials_note="C20 concrete is 11 MPa; grade I steel is 210 MPa and grade II 310.",
    loads=(
        "The design moment is 1.2 times the dead plus 1.4 times the live. "
        r"For TJ 10-74 it is 1.4 times both, and $\xi \leq 0.55$."
    ),
)

_FCM_RANGE = (8 * units.MPA, 30 * units.MPA)
_FY_RANGE = (200 * units.MPA, 360 * units.MPA)
_A_RANGE = (0.2 * units.MPA, 12 * units.MPA)
_CONCRETE_MARKS = [
    Mark("fcm", fcm * units.MPA, f"C{grade}") for grade, fcm in gbj89.BENDING_STRENGTHS.items()
]
_STEEL_MARKS = [
    Mark("fy", fy * units.MPA, f"grade {name}") for name, fy in gbj89.STEEL_STRENGTHS.items()
]
_XI_MARKS = [
    Mark("xi", float(gbj89.balanced_depth(fy)), rf"$\xi_b$ {name}")
    for name, fy in gbj89.STEEL_STRENGTHS.items()
]
_XI_RANGE = (0.02, 0.62)
_XI_NOTE = (
    r"Past the mark $\xi_b$ of its steel (0.614 for grade I, 0.544 for II), or past "
    f"{tj74.MAX_BLOCK_DEPTH} by TJ 10-74, the section is over-reinforced."
)
_SECTION = block_sketches.rectangle("f_{cm}", "f_y")

_factors = _METHOD.plate(
    "factors",
    "The factors $A_0$, $ξ$ and $γ_s$",
    "受彎構件計算係數",
    formula=[
        r"$A = M/bd^2 \qquad A_0 = A/f_{cm} = \xi\,(1 - \xi/2) \qquad \gamma_s = 1 - \xi/2"
        r" \qquad A_s = M/(f_y\gamma_s d)$"
    ],
    inputs={"A": _A_RANGE, "fcm": _FCM_RANGE},
    results={
        "A0": lambda A, fcm: A / fcm,
        "xi": stress_block.depth_for_factor,
        "gamma": stress_block.lever_arm,
    },
    limits={"A0": (0.022, 0.431)},
    bounds={"A0": (0, 0.431)},
    steps=[
        Sum(log("A"), -log("fcm"), equals=log("A0")),
        Beside("A0", stress_block.moment_factor),
        Sum(lambda xi: xi, equals=lambda gamma: 2 * (1 - gamma)),
    ],
    examples=[{"A": 1.368 * units.MPA, "fcm": 11 * units.MPA}],
    marks=[*_CONCRETE_MARKS, *_XI_MARKS],
    notes=[_XI_NOTE],
    sketch=_SECTION,
)

_ratio = _METHOD.plate(
    "ratio",
    "Steel ratio $ρ$ from $A$",
    "由彎矩係數求配筋率",
    formula=[r"$A = M/bd^2 = f_{cm}\,\xi\,(1 - \xi/2) \qquad \rho = A_s/bd = \xi f_{cm}/f_y$"],
    inputs={"A": _A_RANGE, "fcm": _FCM_RANGE, "fy": _FY_RANGE},
    **block_plates.block_relations("A", "fcm", "fy"),
    limits={"xi": _XI_RANGE, "p": block_plates.RATIO_LIMITS},
    conditions=[
        Condition(
            lambda xi, fy: xi <= gbj89.balanced_depth(fy / units.MPA) * block_plates.ROUNDING,
            "$ξ$ ≤ $ξ_b$",
            "Otherwise the section is over-reinforced: enlarge it, or add top bars.",
        )
    ],
    examples=[{"A": 2.06 * units.MPA, "fcm": 11 * units.MPA, "fy": 210 * units.MPA}],
    marks=[*_CONCRETE_MARKS, *_STEEL_MARKS, *_XI_MARKS, Mark("p", 0.0015, _LEAST)],
    notes=[_XI_NOTE],
    sketch=_SECTION,
)

_doubly = _METHOD.plate(
    "doubly",
    "Doubly reinforced beam",
    "雙筋矩形梁",
    formula=[r"$A'_s = (M - M_b)/(f_y\,z) \qquad z = d - d' \qquad A_s = \rho_b\,bd + A'_s$"],
    inputs={"M2": (0.2 * units.TM, 100 * units.TM), "z": (15, 145), "fy": _FY_RANGE},
    results={"Asc": lambda M2, z, fy: M2 / (fy * z)},
    limits={"Asc": (0.3, 100)},
    steps=[Sum(log("M2"), -log("z"), -log("fy"), equals=log("Asc"))],
    examples=[{"M2": 6 * units.TM, "z": 46, "fy": 310 * units.MPA}],
    marks=_STEEL_MARKS,
    notes=[
        r"On limit-state-beam, drawn for the same materials, work back from the mark $\xi_b$ to "
        r"$M_b$, and read $\rho_b$ at that mark. "
        r"The compression steel yields only if $2d' \leq \xi_b d$."
    ],
    sketch=block_sketches.rectangle("f_{cm}", "f_y", compression_steel=True),
)

PLATES = (
    _factors,
    _ratio,
    block_plates.slab_plate(_METHOD, "slab", "$d$ is the thickness less 2 cm."),
    *block_plates.beam_plates(_METHOD, "enlarge it, or add top bars"),
    _doubly,
    block_plates.tee_plate(_METHOD),
)
