"""The ways through the book for tied and spiral columns."""

from formulas.column import MAX_SLENDERNESS

from ..beam import variant_steps
from ..oldkit import Calculate, If, Read, Route, Step, Stop, Symbol, Take, Use, units
from . import cases

_TIED = "column-tied column-tied-large"
_SPIRAL = "column-spiral column-spiral-large"

_SYMBOLS = {
    **variant_steps.SYMBOLS,
    "least_side": Symbol(r"b_{\min}", "lesser side", "短邊", units.LENGTH),
    "loss": Symbol(r"\lambda", "loss for length", "長柱折減量"),
    "np": Symbol("np", "steel's share, as concrete", "鋼筋換算比"),
    "gain": Symbol(r"\eta", "gain from the steel", "鋼筋增強係數"),
    "At": Symbol("A_t", "transformed area", "換算截面積", units.AREA),
    "usage": Symbol("U", "share of the safe load", "荷重比"),
}
_SPIRAL_SYMBOLS = {
    **_SYMBOLS,
    "Ac": Symbol("A_c", "area of the core", "核心面積", units.AREA),
    "mps": Symbol("mp_s", "spiral, as upright bars", "螺旋筋換算比", units.PERCENT),
    "pe": Symbol("p_e", "equivalent steel ratio", "等效鋼筋比", units.PERCENT),
    "np": Symbol("np_e", "steel's share, as concrete", "鋼筋換算比"),
}
_SIZING_SYMBOLS = {
    "A0": Symbol("A_0", "area if short", "短柱之截面積", units.AREA),
    "b0": Symbol("b_0", "side if short", "短柱之邊長", units.LENGTH),
    "D0": Symbol("D_0", "core if short", "短柱之核心直徑", units.LENGTH),
    "i": Symbol("i_0", "gyration if short", "短柱之迴轉半徑", units.LENGTH),
    "slenderness": Symbol("L/i_0", "slenderness if short", "短柱之細長比", units.NUMBER),
    "half": Symbol(r"\lambda/2", "half the loss", "折減量之半"),
    "square": Symbol(r"\lambda^2/4", "its square", "其平方"),
    "discriminant": Symbol(r"\Delta", "discriminant", "判別式"),
    "root": Symbol(r"\Delta^{1/2}", "its root", "其平方根"),
    "shrink": Symbol(r"\psi^{1/2}", "size if short, over size needed", "尺寸比"),
}

_SLENDERNESS = Calculate("slenderness", "slenderness = L / i")
_LOSS = Calculate("loss for length", "loss = c1 * slenderness")
_NO_GAIN = Take("no gain for a stocky column", "factor = min(factor, 1)")
_FACTOR = Read(
    "long-column factor",
    "column-long",
    given="L i c0 c1",
    finds="factor",
    otherwise=[
        _SLENDERNESS,
        If(
            f"slenderness > {MAX_SLENDERNESS}",
            "the column is too slender for this rule",
            [Stop("Enlarge the column, or brace it: it is too slender.")],
        ),
        _LOSS,
        Calculate("long-column factor", "factor = c0 - loss"),
        _NO_GAIN,
    ],
)
# The size grows as 1/√ψ, so √ψ is the root of the quadratic ψ + λ·√ψ = c0.
_FACTOR_BEFORE_SIZING: list[Step] = [
    _SLENDERNESS,
    _LOSS,
    Calculate("half the loss", "half = loss / 2"),
    Calculate("its square", "square = half * half"),
    Calculate("discriminant", "discriminant = square + c0"),
    Calculate("its root", "root = sqrt(discriminant)"),
    Calculate("root of the factor", "shrink = root - half"),
    Calculate("long-column factor", "factor = shrink * shrink"),
    _NO_GAIN,
]

_EQUIVALENT = Use(
    "equivalent bars",
    Route(
        title="Count the bars of a column as ACI or IS 456 does",
        symbols=variant_steps.SYMBOLS,
        steps=[
            If(
                "given(fsca)",
                "the bars work at their allowable stress",
                [Calculate("modular ratio of compressed bars", "nc = fsca / fca")],
                [variant_steps.USUAL_RATIO],
            ),
            *variant_steps.WORTH,
        ],
        notes=["The plates count a bar $n$ times, so they take an equivalent area."],
    ),
    finds="worth",
)
_EQUIVALENT_RATIO = variant_steps.if_counted_otherwise(
    _EQUIVALENT, Calculate("equivalent steel ratio", "p = p * worth")
)
_TRUE_AREA = variant_steps.if_equivalent(Calculate("true steel area", "As = As / worth"))

_AREA = If(
    "given(b)",
    "the section is a rectangle",
    [Calculate("area", "Ac = b * h")],
    [Calculate("diameter", "D = 2 * r"), Read("area", "column-steel", given="D", finds="Ac")],
)
_GYRATION = If(
    "given(b)",
    "it bends the thinner way",
    [
        Take("lesser side", "least_side = min(b, h)"),
        Calculate("radius of gyration", "i = least_side / 3.464"),
    ],
    [Calculate("radius of gyration", "i = r / 2")],
)
_GAIN = Calculate("gain from the steel", "gain = 1 + np")
_TIED_GAIN = [Calculate("steel as concrete", "np = n * p"), _GAIN]
_SPIRAL_GAIN = [
    Calculate("spiral as upright bars", "mps = m * ps"),
    Calculate("equivalent steel ratio", "pe = p + mps"),
    Calculate("steel as concrete", "np = n * pe"),
    _GAIN,
]
_SHORT_LOAD = [
    Calculate("transformed area", "At = gain * Ac"),
    Calculate("safe load if short", "P0 = fca * At"),
]
_SHORT_AREA = [
    Calculate("transformed area", "At = N / fca"),
    Calculate("area if short", "A0 = At / gain"),
]
_CORE_AREA = Read("area of the core", "column-steel", given="D=Dc", finds="Ac")
_STEEL_AREA = Calculate("steel area", "As = p * Ac")
_MOST_SLENDER = f"The finished column's $L/i$ must be within {MAX_SLENDERNESS:g}."
_OTHER_RULE = "With other coefficients than a plate is drawn for, take the lettered steps."
_PITCH_LIMITS = "By custom the pitch is at most 8 cm (3 in), and at most a fifth of $D_c$."


def _safe_load(gyration: Step) -> list[Step]:
    return [
        If(
            "given(L)",
            "allow for the length",
            [gyration, _FACTOR, Calculate("safe load", "P = factor * P0")],
            [Take("safe load", "P = P0")],
        ),
        If(
            "given(N)",
            "the stress is wanted",
            [
                Calculate("share of the safe load", "usage = N / P"),
                Calculate("concrete stress", "fc = usage * fca"),
            ],
        ),
    ]


TIED = Route(
    title="Check a tied column",
    example="b=35 h=45 As=18.8 fca=45 L=4 N=60",
    cases=cases.TIED,
    symbols=_SYMBOLS,
    steps=[
        _AREA,
        Read(
            "steel ratio",
            "column-steel",
            given="Ac As",
            finds="p",
            otherwise=[Calculate("steel ratio", "p = As / Ac")],
        ),
        _EQUIVALENT_RATIO,
        Read(
            "safe load if short",
            _TIED,
            given="Ac fca p",
            finds="P0",
            otherwise=[*_TIED_GAIN, *_SHORT_LOAD],
        ),
        *_safe_load(_GYRATION),
    ],
    notes=[_OTHER_RULE],
)

STEEL = Route(
    title="Find the steel for a tied column",
    when="not given(p)",
    example="N=85 fca=45 b=35 h=45 L=3",
    cases=cases.STEEL,
    symbols={**_SYMBOLS, "P0": Symbol("P_0", "load as if short", "折合短柱之荷重", units.FORCE)},
    steps=[
        _AREA,
        If(
            "given(L)",
            "allow for the length",
            [_GYRATION, _FACTOR, Calculate("load as if short", "P0 = N / factor")],
            [Take("load", "P0 = N")],
        ),
        Read(
            "steel ratio",
            _TIED,
            given="P0 Ac fca",
            finds="p",
            otherwise=[
                Calculate("transformed area", "At = P0 / fca"),
                Calculate("gain from the steel", "gain = At / Ac"),
                Calculate("steel as concrete", "np = gain - 1"),
                Calculate("steel ratio", "p = np / n"),
            ],
        ),
        variant_steps.if_counted_otherwise(
            _EQUIVALENT, Calculate("true steel ratio", "p = p / worth")
        ),
        Take("least steel", "p = max(p, pmin)"),
        _STEEL_AREA,
    ],
    notes=[
        "Over 6 % of steel does not fit: enlarge the section.",
        "The concrete carries most of the load, so $A_s$ is rougher than the strength it gives.",
        _OTHER_RULE,
    ],
)

SQUARE = Route(
    title="Size a square tied column",
    example="N=80 fca=45 p=1.2% L=4",
    cases=cases.SQUARE,
    symbols={**_SYMBOLS, **_SIZING_SYMBOLS},
    steps=[
        _EQUIVALENT_RATIO,
        Read(
            "area if short",
            _TIED,
            given="P0=N fca p",
            finds="A0=Ac",
            otherwise=[*_TIED_GAIN, *_SHORT_AREA],
        ),
        If(
            "given(L)",
            "allow for the length",
            [
                Calculate("side if short", "b0 = sqrt(A0)"),
                Read(
                    "long-column factor",
                    "column-long-design",
                    given="L b=b0 c0 c1",
                    finds="factor",
                    otherwise=[
                        Calculate("radius of gyration", "i = b0 / 3.464"),
                        *_FACTOR_BEFORE_SIZING,
                    ],
                ),
                Calculate("area", "Ac = A0 / factor"),
            ],
            [Take("area", "Ac = A0")],
        ),
        Calculate("side", "side = sqrt(Ac)"),
        _STEEL_AREA,
        _TRUE_AREA,
    ],
    notes=[_MOST_SLENDER, _OTHER_RULE],
)

SPIRAL = Route(
    title="Check a spiral column",
    example="Dc=45 As=31.4 phi=10 s=5 fca=45 L=3 N=100",
    cases=cases.SPIRAL,
    symbols=_SPIRAL_SYMBOLS,
    steps=[
        _CORE_AREA,
        Calculate("steel ratio", "p = As / Ac"),
        _EQUIVALENT_RATIO,
        Read("spiral ratio", "column-pitch", given="Dc phi s", finds="ps"),
        Read(
            "safe load if short",
            _SPIRAL,
            given="Dc fca p ps m",
            finds="P0",
            otherwise=[*_SPIRAL_GAIN, *_SHORT_LOAD],
        ),
        *_safe_load(Calculate("radius of gyration", "i = Dc / 4")),
    ],
    notes=[_PITCH_LIMITS, _OTHER_RULE],
)

CORE = Route(
    title="Size a spiral column",
    example="N=120 fca=45 p=2% ps=1.4% phi=10 L=3",
    cases=cases.CORE,
    symbols={**_SPIRAL_SYMBOLS, **_SIZING_SYMBOLS},
    steps=[
        _EQUIVALENT_RATIO,
        Read(
            "core if short",
            _SPIRAL,
            given="P0=N fca p ps m",
            finds="D0=Dc",
            otherwise=[
                *_SPIRAL_GAIN,
                *_SHORT_AREA,
                Read("core if short", "column-steel", given="Ac=A0", finds="D0=D"),
            ],
        ),
        If(
            "given(L)",
            "allow for the length",
            [
                Calculate("radius of gyration", "i = D0 / 4"),
                Read(
                    "long-column factor",
                    "column-long-design",
                    given="L i c0 c1",
                    finds="factor",
                    otherwise=_FACTOR_BEFORE_SIZING,
                ),
                Calculate("root of the factor", "shrink = sqrt(factor)"),
                Calculate("core diameter", "Dc = D0 / shrink"),
            ],
            [Take("core diameter", "Dc = D0")],
        ),
        _CORE_AREA,
        _STEEL_AREA,
        _TRUE_AREA,
        Read("pitch", "column-pitch", given="Dc phi ps", finds="s"),
    ],
    notes=[_MOST_SLENDER, _PITCH_LIMITS, _OTHER_RULE],
)
