"""Checking a hollow circle, through a section that the plates are drawn for."""

from math import sqrt

from ..oldkit import (
    Aside,
    Calculate,
    Case,
    If,
    LookUp,
    Read,
    Repeat,
    Route,
    Step,
    Switch,
    Symbol,
    Take,
    units,
)
from ..shared.axial_load import IN_COMPRESSION
from ..shared.usual import USUAL
from . import members, shapes, steps

_SYMBOLS = {
    **steps.STEP_SYMBOLS,
    "kt": Symbol("k_t", "trial neutral axis ratio", "試算中立軸比"),
    "dk": Symbol(r"\Delta k", "change in the neutral axis ratio", "中立軸比之差"),
    "girth": Symbol("m", "wall factor", "壁厚係數"),
    "pw": Symbol("p_w", "steel ratio of the wall", "壁之鋼筋比", units.PERCENT),
    "Rw": Symbol("R_w", "moment factor of the wall", "壁之力矩係數", units.STRESS),
    "arm": Symbol(r"\gamma", "gain in lever arm", "力臂增大比"),
    "root": Symbol(r"\gamma'", "root of the gain in lever arm", "力臂增大比之平方根"),
    "p0": Symbol("p_0", "steel ratio of the standard section", "標準斷面之鋼筋比", units.PERCENT),
    "r_e0": Symbol("(r/e)_0", "r/e of the standard section", "標準斷面之半徑與偏心距之比"),
    "rs_r0": Symbol("(r_s/r)_0", "ring ratio of the standard section", "標準斷面之鋼筋圈半徑比"),
    "R0": Symbol(
        "R_0", "moment factor of the standard section", "標準斷面之力矩係數", units.STRESS
    ),
    "r0": Symbol("r_0", "radius of the standard section", "標準斷面之半徑", units.LENGTH),
    "k0": Symbol("k_0", "neutral axis ratio of the standard section", "標準斷面之中立軸比"),
    "fc0": Symbol(
        "f_{c0}", "concrete stress of the standard section", "標準斷面之應力", units.STRESS
    ),
}

_FIRST_AXIS = LookUp(
    "first trial of the neutral axis",
    given="r_e",
    finds="kt",
    rows=[(0, 0.28), (1, 0.42), (2, 0.75), (4, 1.0), (5, 1.0)],
    between=True,
)
# At the trial's neutral axis, this solid circle balances exactly as the hollow one does.
_SOLID_AXIS: list[Step] = [
    Read("hollow against solid", "eccentric-round-as-solid", given="k=kt ri_r", finds="a b"),
    Calculate("gain in lever arm", "arm = b / a"),
    Calculate("its root", "root = sqrt(arm)"),
    Calculate("steel of the solid circle", "p0 = pw / a"),
    Calculate("its radius over eccentricity", "r_e0 = r_e * arm"),
    Calculate("its ring ratio", "rs_r0 = rs_r / root"),
    steps.axis(shapes.CIRCLE, "r_e=r_e0 rs_r=rs_r0 p=p0"),
    Calculate("change", "dk = k - kt"),
]
_SOLID_STRESSES: list[Step] = [
    *steps.concrete_factor(shapes.CIRCLE, "p=p0 rs_r=rs_r0"),
    Calculate("moment factor of the wall", "Rw = Rh * girth"),
    Calculate("that of the solid circle", "R0 = Rw / b"),
    Calculate("concrete stress", "fc = R0 / Lc"),
    steps.BAR_RATIOS,
]

ANY_HOLLOW = Route(
    title="Check any hollow circular section, by trial",
    steps=[
        steps.HOLE,
        steps.RING,
        *steps.area(shapes.HOLLOW),
        steps.STEEL_RATIO,
        *steps.by_regime(
            shapes.HOLLOW,
            [
                Calculate("wall factor", "girth = 1 + ri_r"),
                Calculate("steel ratio of the wall", "pw = p * girth"),
                _FIRST_AXIS,
                Repeat("abs(dk) <= 0.003", _SOLID_AXIS, [Take("next trial", "kt = k")]),
                *_SOLID_STRESSES,
            ],
        ),
        *steps.bar_stresses(),
    ],
    example="r=50 ri=30 rs=42 As=75 M=20",
    cases=[Case("any-hollow-circles", members.any_check(shapes.HOLLOW))],
    symbols=_SYMBOLS,
    notes=[
        IN_COMPRESSION,
        "Each trial finds the solid circle that balances as the hollow one does at $k_t$.",
    ],
)


def _as_tube(ri_r: float) -> tuple[float, float, float]:
    """The standard tube with the same radius of gyration: r0/r, and the step to the true face."""
    size = sqrt((1 + ri_r**2) / (1 + shapes.TUBE_HOLE**2))
    return ri_r, round(size, 3), round((1 / size - 1) / 2, 3) + 0.0


_TO_TRIALS = [Switch(ANY_HOLLOW)]

USUAL_HOLLOW = Route(
    title="Check a hollow pier or a chimney",
    when="ri > 0 and N > 0 and M > 0",
    steps=[
        steps.HOLE,
        If("ri_r < 0.64 or ri_r > 0.86 or M == 0", "the standard tube cannot serve", _TO_TRIALS),
        LookUp(
            "the standard tube that stands for it",
            given="ri_r",
            finds="size face",
            rows=[_as_tube(ri_r) for ri_r in (0.64, 0.7, 0.75, 0.8, 0.86)],
            between=True,
        ),
        Calculate("its radius", "r0 = size * r"),
        Calculate("its ring ratio", "rs_r0 = rs / r0"),
        Calculate("moment over radius", "H = M / r0"),
        steps.NEARNESS,
        Read("concrete area", "hollow-area", given="r ri_r", finds="Ac", otherwise=_TO_TRIALS),
        steps.STEEL_RATIO,
        steps.MOMENT_FACTOR,
        Read(
            "its neutral axis",
            "eccentric-round-axis-tube",
            given="r_e rs_r=rs_r0 p",
            finds="k0=k",
            otherwise=_TO_TRIALS,
        ),
        *steps.concrete_factor(shapes.TUBE, "p rs_r=rs_r0"),
        Calculate("its concrete stress", "fc0 = Rh / Lc"),
        Read(
            "stress ratios", "eccentric-round-bars", given="rs_r=rs_r0 k=k0", finds="fs_fc fsc_fc"
        ),
        steps.governing_bar("k0", "fc0"),
        Calculate("depth of the axis below the true face", "depth = k0 + face"),
        Calculate("slope of the stress", "slope = fc0 / k0"),
        Calculate("concrete stress", "fc = slope * depth"),
        Aside([Calculate("neutral axis", "k = size * depth")]),
    ],
    example="r=90 ri=72 rs=81 As=140 N=130 M=120",
    cases=[USUAL["hollow"]],
    symbols={
        **_SYMBOLS,
        "size": Symbol(r"\lambda", "size of the standard tube", "標準斷面之半徑比"),
        "face": Symbol(r"\delta", "step to the true face", "至實際邊緣之距離比"),
        "depth": Symbol("k_1", "depth of the axis over the tube's diameter", "中立軸深度比"),
        "slope": Symbol("g", "slope of the stress", "應力梯度", units.STRESS),
    },
    notes=[IN_COMPRESSION, "The standard tube has the section's area, moment of inertia and bars."],
)
