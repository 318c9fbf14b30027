"""The procedures for the cheapest member in bending."""

from random import Random

from formulas import stress_block
from formulas.ultimate.materials import MAX_BLOCK_DEPTH

from ..routekit import Case, Paragraph, Read, Route, Step, Symbol, units
from ..shared import last_steps
from . import measures

_SYMBOLS = {
    "divisor": Symbol("k", "moment divisor", "彎矩係數之倒數", units.NUMBER),
    "s": Symbol("s", "correction for self-weight", "自重修正係數", units.NUMBER),
    "u": Symbol("u", "reference depth", "基準高度", units.LENGTH),
    "kb": Symbol("k_b", "concrete over bd", "混凝土面積係數", units.NUMBER),
    "wb": Symbol(r"\gamma_b", "unit weight of concrete", "混凝土容重", measures.UNIT_WEIGHT),
    "wa": Symbol(r"\gamma_a", "density of steel", "鋼筋密度", measures.DENSITY),
    "rmin": Symbol(r"r_{\min}", "least depth factor", "最小高度係數", units.NUMBER),
    "r2": Symbol("r_2", "depth factor at that depth", "該高度之高度係數", units.NUMBER),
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


_RATIOS = {
    "xi": "self-weight ratio, as in [[procedure economy-design]]",
    "W": "price ratio of steel to concrete, from the same",
}
_S = "s = sqrt(1 + xi**2/2)"
_EXACT_DEPTH = Read(
    "economy-depth-exact", given="xi W", finds="rs", formulas=["rs = xi + s*(W + 1)/sqrt(W + 0.5)"]
)
_DEPTH = r"The cheapest depth is $r_s\sqrt{M_p/(bR_u)}$."
_COST = r"The member costs as much as plain concrete $\rho\sqrt{M_p/(bR_u)}$ deep."


def _cost_factor(plate: str, root: str) -> Step:
    formula = f"rho = xi*(W + 1) + {root}*sqrt(W + 0.5)"
    reading = Read(plate, given="xi W", finds="rho", formulas=[formula])
    return Step("Cost factor", reading, words=_COST)


FACTORS = Route(
    name="economy",
    title="Find the least-cost factors, in Antonov's form",
    purpose="Finds the factors of the cheapest beam by Antonov's own charts, which suit a light "
    "self-weight.",
    needs=_RATIOS,
    steps=[
        _cost_factor("economy-cost", "2"),
        Step(
            "Depth factor",
            Read(
                "economy-depth",
                given="xi W",
                finds="rs",
                formulas=["rs = xi + (W + 1)/sqrt(W + 0.5)"],
            ),
            words=_DEPTH,
        ),
    ],
    example="xi=0.2 W=5",
    cases=[Case("economy-factors", _ratios)],
)
EXACT_FACTORS = Route(
    name="economy-exact",
    title="Find the least-cost factors, in their exact form",
    purpose="Finds the factors of the cheapest beam, for any self-weight.",
    needs=_RATIOS,
    steps=[
        _cost_factor("economy-cost-exact", "2*s"),
        Step("Depth factor", _EXACT_DEPTH, words=_DEPTH),
    ],
    where=[_S],
    example="xi=0.4 W=5",
    cases=[Case("exact-economy-factors", _ratios)],
    symbols=_SYMBOLS,
)

# At the deepest block, A0·r² = 1 + ξ·r is a quadratic in the depth factor.
_A0 = float(stress_block.moment_factor(MAX_BLOCK_DEPTH))

DESIGN = Route(
    name="economy-design",
    title="Design the cheapest beam",
    purpose="Finds the depth and the bars that cost least. Only strength in bending is counted: "
    "check shear and deflection.",
    needs={
        "b l": "width and span",
        "q": "factored load per unit length, without the beam's weight",
        "divisor": "moment divisor: 8 for a simple span",
        "Ru Ra": "design strengths of concrete and steel",
        "Cb Ca": "prices of concrete by volume, and of steel by weight",
        "ng": "load factor on the beam's weight",
        "phib": "full depth over effective depth",
        "phia": "all the steel over the tension steel",
        "voids": "share of the section that is hollow",
    },
    steps=[
        Step("Moment of the load", "Mp = q*l**2/divisor"),
        Step("Reference depth", "u = sqrt(Mp/(b*Ru))"),
        Step("Share of concrete", "kb = phib*(1 - voids)"),
        Step(
            "Self-weight ratio",
            f"wb = {measures.CONCRETE_DENSITY}",
            "xi = ng*kb*wb*l**2/(divisor*u*Ru)",
        ),
        Step(
            "Price ratio",
            f"wa = {measures.STEEL_DENSITY}",
            "W = phia*wa*Ca*Ru/(kb*Cb*Ra)",
            words="Take the density and the prices in the units shown.",
        ),
        Step("Depth factor", _EXACT_DEPTH),
        Step(
            "Least depth",
            f"rmin = {1 / (2 * _A0):.4g}*(xi + sqrt(xi**2 + {4 * _A0:.4g}))",
            "rs = max(rs, rmin)",
            words=f"Any less, and the block would be over {MAX_BLOCK_DEPTH} of $d$.",
        ),
        Step(
            "Depths",
            "d = rs*u",
            "h = phib*d",
            words="[[plate economy-section]] also gives $d$.",
        ),
        Step(
            "Block depth",
            Read(
                "economy-block",
                given="rs xi",
                finds="Phi",
                formulas=["Phi = 1 - sqrt(1 - 2*(1 + xi*rs)/rs**2)"],
            ),
        ),
        Step("Steel area", "As = Phi*b*d*Ru/Ra"),
        Step(
            "Cost per length",
            "rho = rs*(1 + W*Phi)",
            "cost = rho*kb*Cb*b*u",
            words="Take the volume in the unit of its price.",
        ),
        last_steps.bars_in_beam(),
    ],
    where=[_S],
    paragraphs=[
        Paragraph(
            "Another depth",
            "At the depth $d_2$, [[formula r2]], [[formula Phi2]] and [[formula As2]]. The beam "
            "costs more by the share [[value extra]], good to about 1 % of the whole. "
            "[[plate economy-phi]] gives the block and the cost from the whole moment.",
            when="given(d2)",
            after=[
                "r2 = d2/u",
                "Phi2 = 1 - sqrt(1 - 2*(1 + xi*r2)/r2**2)",
                "As2 = Phi2*b*d2*Ru/Ra",
                "extra = r2*(1 + W*Phi2)/rho - 1",
            ],
        )
    ],
    example="b=25 l=6 q=2.5 Ru=100 Ra=2100 Cb=325 Ca=1.5",
    cases=[Case("ordinary-cheapest-beam", _beam), Case("cheapest-beam", _any_beam)],
    symbols=_SYMBOLS,
)
