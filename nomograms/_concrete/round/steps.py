"""Runs of steps that the routes of round sections share."""

from ..oldkit import Aside, Calculate, If, Read, Step, Symbol, Take, units
from . import shapes, uncracked_plates

STEP_SYMBOLS = {
    **shapes.SYMBOLS,
    "r2": Symbol("A_0", "measure of the area", "面積之量度", units.AREA),
    "wall": Symbol("t", "thickness of the wall", "壁厚", units.LENGTH),
    "Dm": Symbol("D", "mean diameter of the wall", "壁之平均直徑", units.LENGTH),
    "kern": shapes.SYMBOLS["kern"]._replace(math=r"\kappa"),  # a divisor must be one letter
    "hole": shapes.SYMBOLS["ri_r"],
    "Hk": Symbol("N_M", "load that stands for the moment", "力矩之當量軸力", units.FORCE),
    "Ne": Symbol("N_e", "equivalent central load", "當量軸心力", units.FORCE),
    "np": Symbol("np", "transformed steel ratio", "換算鋼筋比"),
    "An": Symbol("nA_s", "transformed steel area", "換算鋼筋面積", units.AREA),
    "At": Symbol("A_t", "transformed area", "換算截面積", units.AREA),
}

RING = Calculate("ring ratio", "rs_r = rs / r")
HOLE = Calculate("hole ratio", "ri_r = ri / r")
STEEL_RATIO = Calculate("steel ratio", "p = As / Ac")
MOMENT_OVER_RADIUS = Calculate("moment over radius", "H = M / r")
MOMENT_FACTOR = Calculate("moment factor", "Rh = H / Ac")
NEARNESS = Calculate("radius over eccentricity", "r_e = N / H")
CONCRETE_STRESS = Calculate("concrete stress", "fc = Rh / Lc")
BAR_RATIOS = Read("stress ratios", "eccentric-round-bars", given="rs_r k", finds="fs_fc fsc_fc")


def bar_stresses(fc: str = "fc") -> tuple[Step, Step]:
    return (
        Calculate("tension in the farthest bar", f"fs = fs_fc * {fc}"),
        Calculate("compression in the nearest bar", f"fsc = fsc_fc * {fc}"),
    )


def governing_bar(k: str = "k", fc: str = "fc") -> Step:
    """The other bar's stress is the smaller, so it cannot decide the verdict."""
    far, near = bar_stresses(fc)
    return If(f"{k} < 0.5", "the farthest bar governs", [far, Aside([near])], [near, Aside([far])])


def square(shape: shapes.Shape) -> list[Step]:
    if shape is not shapes.HOLLOW:
        return [Calculate("radius squared", "r2 = r * r")]
    # A difference of two rounded squares would lose a figure.
    return [
        Calculate("thickness of the wall", "wall = r - ri"),
        Calculate("its mean diameter", "Dm = r + ri"),
        Calculate("their product", "r2 = wall * Dm"),
    ]


def area(shape: shapes.Shape) -> list[Step]:
    factor = "3.314" if shape is shapes.OCTAGON else "pi"
    return [*square(shape), Calculate("concrete area", f"Ac = {factor} * r2")]


def axis(shape: shapes.Shape, given: str = "r_e rs_r p") -> Read:
    plates = (f"eccentric-round-axis{part}{shape.suffix}" for part in ("", "-far", "-far-light"))
    return Read("neutral axis", " ".join(plates), given=given, finds="k")


def concrete_factor(shape: shapes.Shape, steel: str = "p rs_r") -> list[Step]:
    given = "k=k0 pr" if shape is shapes.TUBE else "k pr"
    return [
        Read("ring steel ratio", "eccentric-round-ring", given=steel, finds="pr"),
        Read("concrete factor", f"eccentric-round-factor{shape.suffix}", given=given, finds="Lc"),
    ]


def from_axis(shape: shapes.Shape) -> list[Step]:
    """From k, p and Rh to fc and the ratios of the bars."""
    return [*concrete_factor(shape), CONCRETE_STRESS, BAR_RATIOS]


def by_regime(shape: shapes.Shape, cracked: list[Step]) -> list[Step]:
    """From p and Ac to fc and the ratios of the bars, whatever the eccentricity."""
    hole = 0 if shape is shapes.CIRCLE else round(uncracked_plates.OCTAGON_AS_HOLE, 3)
    mark = "an octagon" if shape is shapes.OCTAGON else "a circle"
    return [
        MOMENT_OVER_RADIUS,
        *([] if shape is shapes.HOLLOW else [Take(f"the mark for {mark}", f"hole = {hole}")]),
        Read(
            "kern",
            "eccentric-round-kern",
            given=f"ri_r={'ri_r' if shape is shapes.HOLLOW else 'hole'} rs_r p",
            finds="kern",
        ),
        Calculate("the moment as a central load", "Hk = H / kern"),
        If("Hk > N", "it is cracked", [MOMENT_FACTOR, NEARNESS, *cracked], _UNCRACKED),
    ]


_UNCRACKED: list[Step] = [
    Calculate("equivalent central load", "Ne = N + Hk"),
    Calculate("the steel as concrete", "np = n * p"),
    Calculate("its area", "An = np * Ac"),
    Calculate("transformed area", "At = Ac + An"),
    Calculate("concrete stress", "fc = Ne / At"),
    Calculate("share of bending", "bent = Hk / Ne"),
    Read(
        "stress ratios", "eccentric-round-bars-uncracked", given="bent rs_r", finds="fs_fc fsc_fc"
    ),
    Aside([Calculate("neutral axis", "k = 0.5 / bent")]),
]
