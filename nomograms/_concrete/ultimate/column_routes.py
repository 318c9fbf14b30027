"""The procedures for columns by ultimate load."""

from formulas.ultimate import columns, materials

from ..routekit import Hold, LookUp, Only, Paragraph, Read, Route, Step, Symbol, Work, units
from ..shared import block_cases, block_sketches, last_steps
from . import cases, plates, routes

_SYMBOLS = {
    "Rpr": Symbol("R_{pr}", "axial strength", "軸心受壓強度", units.STRESS),
    "Nu": Symbol("N_u", "failure load", "破損軸壓力", units.FORCE),
    "Ac": Symbol("A_c", "area of the core", "核心面積", units.AREA),
}
_SIDES = {"b h": "sides of the section"}
_ALL_BARS = {"As": "area of all the upright bars, from [[page bars]]"}
_LENGTH = {"l0": "buckling length: the length if pinned at both ends, half of it if fixed"}
_TOO_LITTLE = "If this fails, the column has too little steel."

_GRADE = Step(
    "Strength of the grade",
    LookUp(
        [(grade, float(materials.axial_strength(grade))) for grade in materials.GRADES],
        given="grade",
        finds="Rpr",
    ),
)
_YIELD = Step(
    "Yield stress",
    routes.YIELD_THAT_COUNTS,
    words="In a higher grade, the whole yield stress counts.",
)
_BUCKLING = (
    Step(
        "Slenderness",
        "slenderness = l0/min(b, h)",
        Hold(f"slenderness <= {columns.MAX_SLENDERNESS}"),
        words="Take the lesser side. The code advises against more than 25.",
    ),
    Step(
        "Buckling factor",
        Work("phi = 1", only_if="slenderness <= 14"),
        Read("ultimate-slenderness", given="slenderness", finds="phi", only_if="slenderness > 14"),
    ),
)
_AT_ONE_LAYING = Paragraph(
    "The commonest materials",
    r"For grade 140 and $\sigma$ = 2500 kg/cm², [[plate ultimate-column]] joins the steel ratio "
    "straight to $N_u$, the sides and the slenderness.",
)

TIED = Route(
    name="ultimate-column",
    title="Check a tied column by ultimate load",
    purpose="Finds the axial load at which a rectangular column fails.",
    needs=_SIDES | _ALL_BARS | _LENGTH | routes.MATERIALS,
    steps=[
        _GRADE,
        _YIELD,
        *_BUCKLING,
        Step("Least steel", Hold(f"As >= {columns.MINIMUM_RATIO}*b*h"), words=_TOO_LITTLE),
        Step("Load at failure", "Nu = phi*(Rpr*b*h + fy*As)"),
        Step(
            "Verdict",
            words=f"The service load may reach $N_u/K$. {plates.COLUMN_K}; a quarter more if a "
            "side is under 30 cm.",
        ),
    ],
    paragraphs=[_AT_ONE_LAYING],
    example="b=35 h=45 As=6x22mm l0=630 grade=140",
    cases=block_cases.cases("ultimate-column", cases.any_materials, cases.tied_column),
    symbols=_SYMBOLS,
    sketch=block_sketches.tied_column(),
)
TIED_DESIGN = Route(
    name="ultimate-column-design",
    title="Design a tied column by ultimate load",
    purpose="Finds the bars of a rectangular column of chosen size, under an axial load.",
    needs=_SIDES
    | {
        "N": "axial service load",
        "K": "safety factor: 2.0, or 2.2 if the live load is over twice the dead",
    }
    | _LENGTH
    | routes.MATERIALS,
    steps=[
        _GRADE,
        _YIELD,
        *_BUCKLING,
        Step(
            "Load at failure",
            Work("Nu = K*N", only_if="b >= 30 and h >= 30"),
            Work("Nu = 1.25*K*N", only_if="b < 30 or h < 30"),
        ),
        Step(
            "Steel area",
            f"As = max((Nu/phi - Rpr*b*h)/fy, {columns.MINIMUM_RATIO}*b*h)",
            words="The second value is the least steel. With over 3 % of steel, a larger "
            "column would be usual.",
        ),
        last_steps.BARS_IN_TIED_COLUMN,
    ],
    paragraphs=[_AT_ONE_LAYING],
    example="b=35 h=45 N=90 l0=630 grade=140",
    cases=block_cases.cases("ultimate-column-design", cases.factored, cases.loaded_column),
    symbols=_SYMBOLS,
    sketch=block_sketches.tied_column(),
)
SPIRAL = Route(
    name="ultimate-spiral",
    title="Check a spiral column by ultimate load",
    purpose="Finds the axial load at which a round column with a spiral fails.",
    needs={"D Dc": "diameters of the column and of its core"}
    | _ALL_BARS
    | {"wire s": "diameter of the spiral's wire, and its pitch"}
    | _LENGTH
    | routes.MATERIALS,
    steps=[
        Step(
            "Slenderness",
            Only(
                f"l0 <= {columns.MAX_SPIRAL_SLENDERNESS:g}*D",
                "If this fails, the spiral does not count: its strength is that of a "
                "round tied column.",
            ),
        ),
        _GRADE,
        _YIELD,
        Step(
            "Area of the core",
            "Ac = pi*Dc**2/4",
            Hold(f"As >= {columns.MINIMUM_RATIO}*Ac"),
            words=_TOO_LITTLE,
        ),
        Step(
            "Spiral as straight steel",
            Read(
                "ultimate-spiral-steel",
                given="Dc wire s",
                finds="Aa",
                formulas=["Aa = pi**2*Dc*wire**2/(4*s)"],
            ),
        ),
        Step(
            "Load at failure",
            "Nu = Rpr*Ac + fy*(As + 2.5*Aa)",
            words="Steel in the spiral is worth 2.5 times as much as in upright bars.",
        ),
        Step("Verdict", words=f"The service load may reach $N_u/K$. {plates.COLUMN_K}."),
    ],
    paragraphs=[
        Paragraph(
            "The commonest materials",
            r"For grade 140 and $\sigma$ = 2500 kg/cm², [[plate ultimate-spiral]] gives $N_u$ "
            "straight from $D_c$, $A_s$ and $A_a$.",
        )
    ],
    example="D=50 Dc=45 As=12x20mm wire=10 s=7 l0=450 grade=140",
    cases=block_cases.cases("ultimate-spiral", cases.any_materials, cases.spiral_column),
    symbols=_SYMBOLS,
)
