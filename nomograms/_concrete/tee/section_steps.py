"""Steps that several of the T-beam's routes share."""

from ..beam import variant_steps
from ..oldkit import Calculate, If, Read, Step, Stop, Symbol, Take, units
from . import variables

SYMBOLS = {
    **variant_steps.SYMBOLS,
    **variables.SYMBOLS,
    "bd": Symbol("A_e", "effective area", "有效面積", units.AREA),
    "T": Symbol("T", "pull of the steel", "鋼筋拉力", units.FORCE),
    "kb": Symbol("k_b", "balanced neutral axis ratio", "平衡中立軸比"),
    "fs1": Symbol(
        "f_{s1}", "steel stress that the concrete allows", "混凝土所限鋼筋應力", units.STRESS
    ),
    "fsr": Symbol(
        "f_{sr}", "steel stress at the resisting moment", "抵抗矩之鋼筋應力", units.STRESS
    ),
    "Vr": Symbol("M_r/d", "resisting moment over depth", "抵抗矩與有效高之比", units.FORCE),
}

STRESS_PLATES = "tee-stresses tee-concrete-stress"
OUT_OF_RANGE = Stop("The flange or the steel is out of range, and the axis lies in the web.")

FLANGE_RATIO = Calculate("flange ratio", "tau = t / d")
WEB_RATIO = If(
    "given(bw)",
    "the web is counted",
    [Calculate("web ratio", "beta = bw / b")],
    [Take("web ignored", "beta = 0")],
)
EFFECTIVE_AREA = Calculate("effective area", "bd = b * d")
MOMENT_OVER_DEPTH = Calculate("moment over depth", "V = M / d")


def arm_from_axis(j: str) -> list[Step]:
    """The concrete's lever arm for any web, and an axis on either side of the flange."""
    return [
        Calculate("flange over axis", "rho = tau / k"),
        Take("end of the scale", f"rho = min(rho, {variables.RHO_MOST})"),
        Read("lever arm", "tee-lever-arm-web", given="rho beta k", finds=f"{j}=j"),
    ]


CONCRETE_FACTOR = (
    Read("factor of the flange", "tee-concrete-factor", given="k tau", finds="Lf"),
    Read("concrete factor", "tee-concrete-factor-web", given="Lf k beta", finds="Lc"),
)
AXIS_AND_ARM = (
    Read(
        "steel ratio",
        "tee-steel-ratio",
        given="b d As",
        finds="p",
        otherwise=[EFFECTIVE_AREA, Calculate("steel ratio", "p = As / bd")],
    ),
    # The first two plates take the same p and t/d, so the second serves only a high axis.
    Read(
        "neutral axis",
        "tee-axis",
        given="beta p tau",
        finds="k",
        otherwise=[
            Read(
                "neutral axis",
                "tee-neutral-axis",
                given="p tau",
                finds="k",
                otherwise=[
                    Read("axis of a rectangle", "beam-neutral-axis", given="n p", finds="k"),
                    If("k > tau", "it is no rectangle", [OUT_OF_RANGE]),
                ],
            ),
            If(
                "beta > 0 and tau < 0.12 and k > tau",
                "the web matters",
                [Stop("For so little steel and so thin a flange, ignore the web.")],
            ),
            Take("web too little compressed to count", "beta = 0"),
        ],
    ),
    If(
        "beta > 0",
        "the web takes compression",
        [Read("lever arm", "tee-arm", given="k tau beta", finds="j", otherwise=arm_from_axis("j"))],
        [
            Read(
                "lever arm, web ignored",
                "tee-lever-arm",
                given="p tau",
                finds="j",
                otherwise=[Read("arm of a rectangle", "beam-neutral-axis", given="n p", finds="j")],
            )
        ],
    ),
)

STRESSES = (
    MOMENT_OVER_DEPTH,
    Read(
        "steel stress",
        "tee-stresses",
        given="V As j",
        finds="fs",
        otherwise=[
            Calculate("pull of the steel", "T = V / j"),
            Calculate("steel stress", "fs = T / As"),
        ],
    ),
    Read("concrete stress", STRESS_PLATES, given="fs k", finds="fc"),
)

WHAT_THE_CONCRETE_ALLOWS = (
    Read("balanced axis", STRESS_PLATES, given="fc=fca fs=fsa", finds="kb=k"),
    If(
        "k > kb",
        "the concrete governs",
        [Read("what the concrete allows", STRESS_PLATES, given="fc=fca k", finds="fs1=fs")],
    ),
)
RESISTING_MOMENT = (
    Calculate("pull of the steel", "T = As * fsr"),
    Calculate("resisting moment over depth", "Vr = T * j"),
    Calculate("resisting moment", "Mr = Vr * d"),
)


def steel_area(purpose: str, j: str) -> Read:
    return Read(
        purpose,
        "tee-stresses",
        given=f"V fs=fsa j={j}",
        finds="As",
        otherwise=[
            Calculate("pull of the steel", f"T = V / {j}"),
            Calculate(purpose, "As = T / fsa"),
        ],
    )
