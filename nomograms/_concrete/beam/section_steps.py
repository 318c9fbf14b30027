"""Steps between a rectangle's sizes and its ratios: on the plates, or by figures."""

from ..oldkit import Calculate, Read, Symbol, Take, units
from . import variant_steps

MOST_STEEL = 0.04  # of the section, where steel is added only to relieve the concrete

SYMBOLS = {
    **variant_steps.SYMBOLS,
    "bd": Symbol("A_e", "effective area", "有效面積", units.AREA),
    "M_d": Symbol("F", "moment over the depth", "力矩與有效高之比", units.FORCE),
    "Mr_d": Symbol("F_r", "resisting moment over the depth", "抵抗矩與有效高之比", units.FORCE),
    "Rc": Symbol(
        "R_c", "moment factor that the concrete allows", "混凝土許用力矩係數", units.STRESS
    ),
    "Rs": Symbol("R_s", "moment factor that the steel allows", "鋼筋許用力矩係數", units.STRESS),
    "Rr": Symbol("R_r", "resisting moment factor", "抵抗矩係數", units.STRESS),
}

DEEPER_IS_CHEAPER = (
    "Where the concrete governs, a deeper beam or compression steel is cheaper. Over "
    f"{100 * MOST_STEEL:g} % of steel is not reasonable."
)
SECTION_PLATES = "beam-section beam-section-slab beam-section-girder"
EFFECTIVE_AREA = Calculate("effective area", "bd = b * d")
AREA_BY_FIGURES = (EFFECTIVE_AREA, Calculate("steel area", "As = p * bd"))

STEEL_RATIO = Read(
    "steel ratio",
    SECTION_PLATES,
    given="b d As",
    finds="p",
    otherwise=[EFFECTIVE_AREA, Calculate("steel ratio", "p = As / bd")],
)
MOMENT_FACTOR = Read(
    "moment factor",
    SECTION_PLATES,
    given="b d M",
    finds="R",
    otherwise=[
        EFFECTIVE_AREA,
        Calculate("moment over the depth", "M_d = M / d"),
        Calculate("moment factor", "R = M_d / bd"),
    ],
)
STEEL_AREA = Read(
    "steel area", SECTION_PLATES, given="b d p", finds="As", otherwise=AREA_BY_FIGURES
)
WEAKER_MATERIAL = Take("resisting moment factor", "Rr = min(Rc, Rs)")
RESISTING_MOMENT = Read(
    "resisting moment",
    SECTION_PLATES,
    given="b d R=Rr",
    finds="Mr=M",
    otherwise=[
        EFFECTIVE_AREA,
        Calculate("resisting moment over the depth", "Mr_d = Rr * bd"),
        Calculate("resisting moment", "Mr = Mr_d * d"),
    ],
)
