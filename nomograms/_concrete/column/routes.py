"""The procedures for tied and spiral columns under axial load."""

from math import pi

from formulas.column import MAX_SLENDERNESS
from formulas.ultimate.columns import MINIMUM_RATIO

from ..routekit import Hold, Paragraph, Read, Route, Step, Symbol, Work, units
from ..shared import block_sketches, last_steps
from . import cases

MOST_STEEL = 0.06

_SYMBOLS = {
    "A0": Symbol("A_0", "area if short", "短柱之截面積", units.AREA),
    "D0": Symbol("D_0", "core if short", "短柱之核心直徑", units.LENGTH),
    "i0": Symbol("i_0", "gyration if short", "短柱之迴轉半徑", units.LENGTH),
    "loss": Symbol(r"\lambda", "loss for length", "長柱折減量"),
}
_SIDES = {"b h": "sides of the section"}
_ALL_BARS = {"As": "area of all the upright bars, from [[page bars]]"}
_LOADING = {
    "N": "axial working load",
    "fca": "allowable stress of concrete in direct compression",
    "L": "free length between floors or braces",
    "c0 c1": "constants of the long-column factor: the example's, unless your code has others",
}
_UNLESS_GIVEN = ["factor = 1", "nc = n"]

_AREA = Step("Area", "Ac = b*h")
_GYRATION = "i = min(b, h)/sqrt(12)"
_NOT_TOO_SLENDER = Hold(f"L/i <= {MAX_SLENDERNESS:g}")
_TOO_SLENDER = "If this fails, the column is too slender: enlarge it or brace it."
_SLENDERNESS = Step("Radius of gyration", _GYRATION, _NOT_TOO_SLENDER, words=_TOO_SLENDER)
_FACTOR = Step(
    "Long-column factor",
    Read(
        "column-long", given="L i c0 c1", finds="factor", formulas=["factor = min(c0 - c1*L/i, 1)"]
    ),
    words=r"A stocky column has $\psi = 1$. With constants other than the plate's, work the "
    "formula.",
)
_SAFE_LOAD = Step("Safe load", "P = factor*P0")
_VERDICT = Step(
    "Verdict",
    Hold("N <= P"),
    words="If it holds, the column carries its load. With a moment as well, see "
    "[[procedure eccentric]] or [[procedure circular]].",
)
# The size grows as 1/√ψ, so √ψ is the root of the quadratic ψ + λ·√ψ = c0.
_FACTOR_BEFORE_SIZING = Step(
    "Long-column factor",
    Read(
        "column-long-design",
        given="L i=i0 c0 c1",
        finds="factor",
        formulas=["loss = c1*L/i0", "factor = min((sqrt(loss**2 + 4*c0) - loss)**2/4, 1)"],
    ),
    words=r"This allows for the growth of the section. A stocky column has $\psi = 1$.",
)

_ROUND = Paragraph(
    "A round column",
    "With the radius $r$, take [[formula Ac]] and [[formula i]]. It needs six bars or more.",
    when="given(r)",
    before=["Ac = pi*r**2", "i = r/2"],
)
_STRESS = Paragraph(
    "The stress",
    "Raised for the length, the concrete's stress is [[formula fc]].",
    after=["fc = fca*N/P"],
)
_COUNTED_OTHERWISE = "given(nc) or given(displace) or given(fsca)"
_OTHER_CODES = Paragraph(
    "Bars by ACI or IS 456",
    "These count a bar $n_c$ times; at its own allowable stress, [[formula nc]]. Work the formula "
    "that has $n$, not its plate, and put [[value n]] for $n$; or [[value n]], if the bars "
    "displace concrete.",
    when=_COUNTED_OTHERWISE,
    before=["nc = fsca/fca", "n = nc", Work("n = nc - 1", only_if="displace == 1")],
)

TIED = Route(
    name="column",
    title="Check a column",
    purpose="Finds the safe axial load on a tied column, short or long.",
    needs=_SIDES | _ALL_BARS | _LOADING,
    unless_given=_UNLESS_GIVEN,
    steps=[
        _AREA,
        Step(
            "Steel ratio",
            "p = As/Ac",
            Hold(f"p >= {MINIMUM_RATIO}"),
            words="If this fails, the column has too little steel.",
        ),
        Step(
            "Safe load if short",
            Read("column-load", given="Ac fca p n", finds="P0", formulas=["P0 = fca*Ac*(1 + n*p)"]),
        ),
        _SLENDERNESS,
        _FACTOR,
        _SAFE_LOAD,
        _VERDICT,
    ],
    paragraphs=[
        _STRESS,
        _ROUND,
        _OTHER_CODES,
        Paragraph(
            "Other columns",
            "For other sizes, [[plate column-tied]] and [[plate column-tied-large]] give $P_0$. "
            "With a spiral, see [[procedure column-spiral]].",
        ),
    ],
    example="b=35 h=50 As=6x22mm fca=60 L=4 N=80",
    cases=cases.TIED,
)

STEEL = Route(
    name="column-design",
    title="Design a column",
    purpose="Finds the bars of a tied column of chosen size, under an axial load.",
    when="not given(p)",
    needs=_SIDES | _LOADING | {"pmin": "least steel, as a share of the section"},
    unless_given=_UNLESS_GIVEN,
    steps=[
        Step("Area", "Ac = b*h", words="To choose the sides, try an area of $N/f_{ca}$."),
        _SLENDERNESS,
        _FACTOR,
        Step("Load as if short", "P0 = N/factor"),
        Step(
            "Steel ratio",
            "p = (P0/(fca*Ac) - 1)/n",
            words="For a rougher value, work [[plate column-load]] backwards.",
        ),
        Step(
            "Most steel",
            Hold(f"p <= {MOST_STEEL}"),
            words="If this fails, the bars will not fit: enlarge the section.",
        ),
        Step(
            "Steel area",
            "As = max(p, pmin)*Ac",
            words="If the least steel governs, a smaller section may do.",
        ),
        last_steps.BARS_IN_TIED_COLUMN,
    ],
    paragraphs=[
        _ROUND,
        _OTHER_CODES,
        Paragraph(
            "Other columns",
            "To find the size for a chosen steel ratio, see [[procedure column-size]]. With a "
            "moment as well, see [[procedure eccentric-design]].",
        ),
    ],
    example="b=30 h=40 N=55 fca=50 L=3.5",
    cases=cases.STEEL,
    symbols={"P0": Symbol("P_0", "load as if short", "折合短柱之荷重", units.FORCE)},
    sketch=block_sketches.tied_column(),
)

SQUARE = Route(
    name="column-size",
    title="Size a square column",
    purpose="Finds the side and the bars of a square tied column, for a chosen steel ratio.",
    when="given(p)",
    needs={"p": "all the steel, as a share of the section: 0.5 to 6 %"} | _LOADING,
    unless_given=_UNLESS_GIVEN,
    steps=[
        Step(
            "Area if short",
            Read(
                "column-load",
                given="P0=N fca p n",
                finds="A0=Ac",
                formulas=["A0 = N/(fca*(1 + n*p))"],
            ),
        ),
        Step("Gyration if short", "i0 = sqrt(A0/12)"),
        _FACTOR_BEFORE_SIZING,
        Step("Side", "side = sqrt(A0/factor)", words="Round it up when you draw the column."),
        Step("Radius of gyration", "i = side/sqrt(12)", _NOT_TOO_SLENDER, words=_TOO_SLENDER),
        Step("Steel area", "As = p*side**2"),
        Step(
            "Bars",
            last_steps.column_bars(lambda v: 4 * v["side"]),
            words=last_steps.BARS_IN_TIED_COLUMN.words,
        ),
    ],
    paragraphs=[
        _OTHER_CODES,
        Paragraph(
            "Without a calculator",
            "For any column, [[plate column-area]] gives the area, [[plate column-steel]] the "
            r"steel, and [[plate column-long-load]] the product $\psi P_0$.",
        ),
    ],
    example="N=80 fca=45 p=1% L=4",
    cases=cases.SQUARE,
    symbols=_SYMBOLS,
)

_SPIRAL_NEEDS = {
    "phi": "diameter of the spiral's wire",
    "m": "worth of steel in the spiral, against upright bars",
}
_WIDEST_PITCH = Step(
    "Limits of the pitch",
    Hold("s <= 8 and s <= Dc/5"),
    words="If these fail, the spiral may not confine the core. Leave 25 mm (1 in) clear "
    "between the turns.",
)
_SPIRAL_CODES = Paragraph(
    "Bars by ACI or IS 456",
    "The plate takes $n_c = n$. These codes have another $n_c$, so work the formula. For bars at "
    "their own allowable stress, [[formula nc]]. If they displace concrete, put [[value nc]] "
    "for $n_c$.",
    when=_COUNTED_OTHERWISE,
    before=["nc = fsca/fca", Work("nc = nc - 1", only_if="displace == 1")],
)
_SPIRAL_GAIN = "(1 + nc*p + m*n*ps)"
_SPIRAL_SYMBOLS = {**_SYMBOLS, "Ac": Symbol("A_c", "area of the core", "核心面積", units.AREA)}
_CORE_AREA = "Ac = pi*Dc**2/4"

SPIRAL = Route(
    name="column-spiral",
    title="Check a spiral column",
    purpose="Finds the safe axial load on a column with a spiral. Only its core counts.",
    needs={"Dc": "diameter of the core", **_ALL_BARS, "s": "pitch of the spiral"}
    | _SPIRAL_NEEDS
    | _LOADING,
    unless_given=_UNLESS_GIVEN,
    steps=[
        Step(
            "Steel ratio",
            _CORE_AREA,
            "p = As/Ac",
            Hold(f"p >= {MINIMUM_RATIO}"),
            words="If this fails, the column has too little steel.",
        ),
        Step("Spiral ratio", "ps = pi*phi**2/(Dc*s)"),
        _WIDEST_PITCH,
        Step(
            "Safe load if short",
            Read(
                "column-spiral",
                given="Dc fca p ps m n=nc",
                finds="P0",
                formulas=[f"P0 = fca*Ac*{_SPIRAL_GAIN}"],
            ),
            words="Here $n_c = n$. For a larger core, use [[plate column-spiral-large]].",
        ),
        Step("Radius of gyration", "i = Dc/4", _NOT_TOO_SLENDER, words=_TOO_SLENDER),
        _FACTOR,
        _SAFE_LOAD,
        _VERDICT,
    ],
    paragraphs=[_STRESS, _SPIRAL_CODES],
    example="Dc=45 As=12x20mm phi=10 s=5 fca=45 L=3 N=100",
    cases=cases.SPIRAL,
    symbols=_SPIRAL_SYMBOLS,
)

CORE = Route(
    name="column-spiral-design",
    title="Design a spiral column",
    purpose="Finds the core, the bars and the pitch of a spiral column, for chosen steel ratios.",
    needs={
        "p": "all the upright bars, as a share of the core: 0.5 to 6 %",
        "ps": "volume of the spiral, as a share of the core's",
    }
    | _SPIRAL_NEEDS
    | _LOADING,
    unless_given=_UNLESS_GIVEN,
    steps=[
        Step(
            "Core if short",
            Read(
                "column-spiral",
                given="P0=N fca p ps m n=nc",
                finds="D0=Dc",
                formulas=[f"A0 = N/(fca*{_SPIRAL_GAIN})", "D0 = sqrt(4*A0/pi)"],
            ),
            words="Here $n_c = n$. For a larger core, use [[plate column-spiral-large]].",
        ),
        Step("Gyration if short", "i0 = D0/4"),
        _FACTOR_BEFORE_SIZING,
        Step("Core diameter", "Dc = D0/sqrt(factor)", words="Add the cover all round."),
        Step("Radius of gyration", "i = Dc/4", _NOT_TOO_SLENDER, words=_TOO_SLENDER),
        Step(
            "Pitch",
            Read("column-pitch", given="Dc phi ps", finds="s", formulas=["s = pi*phi**2/(Dc*ps)"]),
            words="Round it down.",
        ),
        _WIDEST_PITCH,
        Step("Steel area", "As = p*pi*Dc**2/4"),
        Step(
            "Bars",
            last_steps.column_bars(lambda v: pi * (v["Dc"] + 5), least_count=6),
            words="From [[page bars]], take six bars or more that give $A_s$ in all.",
        ),
    ],
    paragraphs=[_SPIRAL_CODES],
    example="N=120 fca=45 p=2% ps=1.4% phi=10 L=4",
    cases=cases.CORE,
    symbols=_SPIRAL_SYMBOLS,
)
