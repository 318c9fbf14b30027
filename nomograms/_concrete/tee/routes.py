"""The printed ways to check and design a T-beam with tension steel only."""

from ..beam import routes as rectangle
from ..beam import variant_steps
from ..beam.section_steps import DEEPER_IS_CHEAPER
from ..oldkit import Calculate, If, Read, Repeat, Route, Switch, Symbol, Take, units
from ..shared.usual import USUAL
from . import cases, section_steps, variables

CHECK = Route(
    title="Check a T-beam",
    when="not Asc > 0",
    example="b=120 t=9 bw=36 d=60 As=36 M=23",
    cases=[USUAL["tee"], *cases.CHECKS],
    symbols=section_steps.SYMBOLS,
    steps=[
        section_steps.FLANGE_RATIO,
        section_steps.WEB_RATIO,
        *section_steps.AXIS_AND_ARM,
        If("given(M)", "the stresses are wanted", section_steps.STRESSES),
        variant_steps.outer_layer(),
        If(
            "given(fca) and given(fsa)",
            "the resisting moment is wanted",
            [
                *section_steps.WHAT_THE_CONCRETE_ALLOWS,
                Take("governing steel stress", "fsr = min(fsa, fs1, fso)"),
                *section_steps.RESISTING_MOMENT,
            ],
        ),
    ],
    notes=["$b$ is the width of the flange. Ignoring the web overstates $f_c$."],
)

_CONCRETE_GOVERNS = Route(
    title="Find the steel that holds a T-beam's concrete at its allowable stress",
    symbols={
        **section_steps.SYMBOLS,
        "Ln": Symbol("L_n", "concrete factor needed", "所需混凝土係數"),
        "lack": Symbol("u_L", "factor needed, over factor found", "所需與所得係數之比"),
        "growth": Symbol("u_k", "its square", "其平方"),
    },
    steps=[
        section_steps.EFFECTIVE_AREA,
        Calculate("moment factor", "R = V / bd"),
        Calculate("concrete factor needed", "Ln = R / fca"),
        Repeat(
            "lack > 0.994 and lack < 1.006",
            [
                *section_steps.CONCRETE_FACTOR,
                Calculate("factor needed, over factor found", "lack = Ln / Lc"),
            ],
            [
                If(
                    "beta > 0",
                    "the web takes compression",
                    [
                        Calculate("its square", "growth = lack * lack"),
                        Calculate("next guess", "k = k * growth"),
                    ],
                    [Read("neutral axis", "tee-concrete-factor", given="Lf=Ln tau", finds="k")],
                )
            ],
        ),
        Take("concrete stress", "fc = fca"),
        Read("steel stress", section_steps.STRESS_PLATES, given="fc k", finds="fs"),
        Take("at most the allowable", "fs = min(fs, fsa)"),
        *section_steps.arm_from_axis("j"),
        Calculate("pull of the steel", "T = V / j"),
        Calculate("steel area", "As = T / fs"),
    ],
    notes=[DEEPER_IS_CHEAPER],
)

DESIGN_STEEL = Route(
    title="Find the steel of a T-beam of given depth",
    when="given(d) and not given(dc)",
    example="b=120 t=9 bw=36 d=60 M=20 fca=50 fsa=1200",
    cases=[USUAL["tee-design"], *cases.GIVEN_DEPTHS],
    symbols={**section_steps.SYMBOLS, "j0": Symbol("j_0", "trial lever arm ratio", "試用力臂比")},
    steps=[
        section_steps.FLANGE_RATIO,
        section_steps.WEB_RATIO,
        section_steps.MOMENT_OVER_DEPTH,
        Take("first guess", "j0 = 0.875"),
        Repeat(
            "(fc <= fca and j >= j0) or not j0 == 0.875",
            [
                section_steps.steel_area("trial steel area", "j0"),
                *section_steps.AXIS_AND_ARM,
                Read("concrete stress", section_steps.STRESS_PLATES, given="fs=fsa k", finds="fc"),
            ],
            [Take("second and last guess", "j0 = j")],
        ),
        If("fc > fca", "the concrete governs", [Switch(_CONCRETE_GOVERNS)]),
        section_steps.steel_area("steel area", "j"),
    ],
    notes=["A guess below the true $j$ overstates $f_c$ a little, so one trial is usually enough."],
)

DESIGN_DEPTH = Route(
    title="Find the least depth of a T-beam, and its steel",
    when="not given(d)",
    example="b=120 t=9 bw=36 M=20 fca=50 fsa=1200",
    cases=cases.DEPTHS,
    symbols={
        **section_steps.SYMBOLS,
        "dd": Symbol("d_r^2", "square of the rectangle's depth", "矩形梁有效高之平方", units.AREA),
        "dr": Symbol(
            "d_r", "depth of a rectangle as wide as the flange", "矩形梁之有效高", units.LENGTH
        ),
        "rho_r": Symbol("t/kd_r", "flange over the rectangle's axis", "翼緣厚與矩形梁受壓高之比"),
    },
    steps=[
        Read(
            "balanced axis, and moment factor of a rectangle",
            "beam-stresses",
            given="fc=fca fs=fsa",
            finds="k R",
            otherwise=[
                Read("balanced axis", "tee-concrete-stress", given="fc=fca fs=fsa", finds="k"),
                Read("its steel ratio", "beam-balanced", given="fca fsa", finds="p"),
                Read("its moment factor", "beam-steel-stress", given="fs=fsa p", finds="R"),
            ],
        ),
        Calculate("moment per unit width", "Mw = M / b"),
        Calculate("square of the rectangle's depth", "dd = Mw / R"),
        Calculate("depth of the rectangle", "dr = sqrt(dd)"),
        Calculate("its flange ratio", "tau_r = t / dr"),
        Calculate("flange over its axis", "rho_r = tau_r / k"),
        If(
            f"rho_r > {variables.RHO_MOST}",
            "the flange takes the compression",
            [Switch(rectangle.DESIGN)],
        ),
        section_steps.WEB_RATIO,
        Read("flange ratio", "tee-depth", given="tau_r beta k", finds="tau"),
        Calculate("depth", "d = t / tau"),
        *section_steps.arm_from_axis("j"),
        section_steps.MOMENT_OVER_DEPTH,
        section_steps.steel_area("steel area", "j"),
    ],
    notes=["Both materials reach their allowable stresses. A deeper beam is often the wiser."],
)
