"""The cheapest member in bending, from the printed book."""

from random import Random

from formulas.ultimate.materials import MAX_BLOCK_DEPTH

from ..oldkit import Aside, Calculate, Case, If, Read, Route, Step, Stop, Symbol, Take, units
from . import measures

_SYMBOLS = {
    "divisor": Symbol("(1/c)", "moment divisor", "彎矩係數之倒數", units.NUMBER),
    "l2": Symbol("l^2", "span squared", "跨度之平方", measures.SPAN_SQUARED),
    "cl2": Symbol("cl^2", "moment of a unit load", "單位荷載之彎矩", measures.SPAN_SQUARED),
    "bR": Symbol("bR_u", "force on a unit depth of block", "單位高受壓區之壓力", units.LINE_LOAD),
    "u2": Symbol("u^2", "reference depth squared", "基準高度之平方", units.AREA),
    "u": Symbol("u", "reference depth", "基準高度", units.LENGTH),
    "solid": Symbol("t", "solid share", "實心率", units.NUMBER),
    "kb": Symbol("k_b", "concrete over bd", "混凝土面積係數", units.NUMBER),
    "wb": Symbol(r"\gamma_b", "unit weight of concrete", "混凝土容重", measures.UNIT_WEIGHT),
    "wn": Symbol(r"\gamma_n", "factored unit weight", "計算容重", measures.UNIT_WEIGHT),
    "wd": Symbol(r"\gamma_d", "the same, on bd", "折算容重", measures.UNIT_WEIGHT),
    "Mg": Symbol("M_g", "moment of self-weight over bd", "單位面積自重之彎矩", units.LINE_LOAD),
    "uR": Symbol("uR_u", "reference force per width", "單位寬基準壓力", units.LINE_LOAD),
    "wa": Symbol(r"\gamma_a", "density of steel", "鋼筋密度", measures.DENSITY),
    "Cv": Symbol("C_v", "price of steel by volume", "單位體積鋼筋價格", measures.BY_VOLUME),
    "Cs": Symbol("C_s", "price of all steel, on As", "鋼筋折算價格", measures.BY_VOLUME),
    "Cc": Symbol("C_c", "price of concrete, on bd", "混凝土折算價格", measures.BY_VOLUME),
    "prices": Symbol("k_C", "ratio of the prices", "價格比", units.NUMBER),
    "strengths": Symbol("k_R", "ratio of the strengths", "強度比", units.NUMBER),
    "bd": Symbol("bd", "effective area", "有效截面積", units.AREA),
    "bu": Symbol("bu", "reference area", "基準面積", units.AREA),
    "Ae": Symbol("A_e", "concrete of the same cost", "等價混凝土面積", units.AREA),
    "r2": Symbol("r_2", "depth factor at that depth", "該高度之高度係數", units.NUMBER),
    "markup": Symbol("k_2", "cost over that of the concrete", "總價與混凝土價之比", units.NUMBER),
    "share": Symbol(r"W\Phi_2", "cost of steel over concrete", "鋼筋與混凝土造價比", units.NUMBER),
    "rho2": Symbol(r"\rho_2", "cost factor at that depth", "該高度之價格係數", units.NUMBER),
    "more": Symbol(r"\Delta\rho", "rise in the cost factor", "價格係數之增量", units.NUMBER),
}


def _ratios(random: Random) -> dict[str, float]:
    return {"xi": random.uniform(0, 0.8), "W": random.uniform(0.5, 10)}


def _beam(random: Random) -> dict[str, float]:
    return {
        "b": random.uniform(20, 40),
        "l": random.uniform(4, 9) * units.METRE,
        "q": random.uniform(1.5, 5) * units.TONNE / units.METRE,
        "Ru": random.uniform(80, 160),
        "Ra": random.uniform(2100, 3400),
        "Cb": random.uniform(250, 400) / units.METRE**3,
        "Ca": random.uniform(1.1, 1.8),
    }


def _any_beam(random: Random) -> dict[str, float]:
    return {
        **_beam(random),
        "b": random.uniform(15, 120),
        "l": random.uniform(3, 15) * units.METRE,
        "Ru": random.uniform(50, 300),
        "Ca": random.uniform(0.6, 2),
        "divisor": random.choice((8, 11, 16)),
        "voids": random.uniform(0, 0.5),
        "d2": random.uniform(25, 100),
    }


def _factors(suffix: str) -> list[Read]:
    return [
        Read("cost factor", f"economy-cost{suffix}", given="xi W", finds="rho"),
        Read("depth factor", f"economy-depth{suffix}", given="xi W", finds="rs"),
    ]


def _steel(Phi: str, d: str, As: str) -> list[Calculate]:
    return [
        Calculate("steel ratio", f"p = {Phi} * strengths"),
        Calculate("effective area", f"bd = b * {d}"),
        Calculate("steel", f"{As} = p * bd"),
    ]


FACTORS = Route(
    title="Find the least-cost factors, in Antonov's form",
    steps=_factors(""),
    example="xi=0.4 W=5",
    cases=[Case("economy-factors", _ratios)],
)
EXACT_FACTORS = Route(
    title="Find the least-cost factors, in their exact form",
    steps=_factors("-exact"),
    example="xi=0.4 W=5",
    cases=[Case("exact-economy-factors", _ratios)],
)

_SELF_WEIGHT_RATIO = (
    Calculate("span squared", "l2 = l * l"),
    Calculate("moment of a unit load", "cl2 = l2 / divisor"),
    Calculate("moment of the load", "Mp = q * cl2"),
    Calculate("force on a unit depth of block", "bR = b * Ru"),
    Calculate("reference depth squared", "u2 = Mp / bR"),
    Calculate("reference depth", "u = sqrt(u2)"),
    Calculate("solid share", "solid = 1 - voids"),
    Calculate("concrete over $bd$", "kb = solid * phib"),
    Take("unit weight of concrete", f"wb = {measures.CONCRETE_DENSITY}"),
    Calculate("with its load factor", "wn = ng * wb"),
    Calculate("the same, on $bd$", "wd = kb * wn"),
    Calculate("moment of self-weight over $bd$", "Mg = wd * cl2"),
    Calculate("reference force per width", "uR = u * Ru"),
    Calculate("self-weight ratio", "xi = Mg / uR"),
)
_PRICE_RATIO = (
    Take("density of steel", f"wa = {measures.STEEL_DENSITY}"),
    Calculate("price of steel by volume", "Cv = Ca * wa"),
    Calculate("with the other bars", "Cs = phia * Cv"),
    Calculate("price of concrete, on $bd$", "Cc = kb * Cb"),
    Calculate("ratio of the prices", "prices = Cs / Cc"),
    Calculate("ratio of the strengths", "strengths = Ru / Ra"),
    Calculate("price ratio", "W = prices * strengths"),
)
_ANOTHER_DEPTH: tuple[Step, ...] = (
    Calculate("depth factor", "r2 = d2 / u"),
    Read("block depth", "economy-block", given="rs=r2 xi", finds="Phi2=Phi"),
    *_steel("Phi2", "d2", "As2"),
    Aside(
        [
            Calculate("cost of steel over concrete", "share = W * Phi2"),
            Calculate("whole cost over concrete", "markup = 1 + share"),
            Calculate("cost factor", "rho2 = r2 * markup"),
            Calculate("its rise", "more = rho2 - rho"),
            Calculate("extra cost", "extra = more / rho"),
        ]
    ),
)
DESIGN = Route(
    title="Design the cheapest beam",
    steps=[
        *_SELF_WEIGHT_RATIO,
        *_PRICE_RATIO,
        *_factors("-exact"),
        Read("block depth", "economy-block", given="rs xi", finds="Phi"),
        If(
            f"Phi > {MAX_BLOCK_DEPTH}",
            "steel is very cheap",
            [Stop("The free optimum is over-reinforced: the limit on the block sets the depth.")],
        ),
        Calculate("effective depth", "d = rs * u"),
        Calculate("full depth", "h = phib * d"),
        *_steel("Phi", "d", "As"),
        Calculate("reference area", "bu = b * u"),
        Calculate("concrete of the same cost", "Ae = rho * bu"),
        Calculate("cost", "cost = Cc * Ae"),
        If("given(d2)", "another depth is to be compared", _ANOTHER_DEPTH),
    ],
    example="b=25 l=6 q=2.5 Ru=100 Ra=2100 Cb=325 Ca=0.92",
    cases=[Case("ordinary-cheapest-beam", _beam), Case("cheapest-beam-of-any-size", _any_beam)],
    symbols=_SYMBOLS,
    notes=[
        "Only strength in bending is counted: check shear and deflection.",
        r"$\Phi_2$ too is limited to 0.55. The extra cost is a small difference, good to about "
        "one part in a hundred of the whole cost.",
    ],
)
