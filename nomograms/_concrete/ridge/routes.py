"""The printed ways to check and design a ridge beam."""

from random import Random

from ..beam import section_steps, variant_steps
from ..beam.cases import any_allowables, any_size, spread
from ..oldkit import Aside, Calculate, Case, If, Read, Route, Symbol, Take, units
from ..shared.usual import Member, allowables

_DEPTH_PLATES = "ridge-depth ridge-depth-light"
_RISE_RATIO = Calculate("rise ratio", "tau = t / d")
_RATIO_FOR_STEEL = Read("steel ratio", "ridge-steel-stress", given="R fs=fsa tau", finds="p")
_AXIS_AND_FACTOR = (
    Read("neutral axis", "ridge-neutral-axis", given="n p tau", finds="k"),
    Read("concrete factor", "ridge-concrete-factor", given="k tau", finds="Lc"),
)


def _ordinary_size(random: Random) -> Member:
    d = random.uniform(40, 90)
    return {"b": random.uniform(20, 50), "d": d, "t": d * random.uniform(0.1, 0.4)}


def _any_size(random: Random) -> Member:
    size = any_size(random)
    return {**size, "t": size["d"] * random.uniform(0.05, 0.9)}


def _stressed(size: Member, p: float, fs: float) -> Member:
    As = p * size["b"] * size["d"]
    return {**size, "As": As, "M": fs * As * 0.8 * size["d"]}


def _ridge(random: Random) -> Member:
    size = _ordinary_size(random)
    return _stressed(size, random.uniform(0.003, 0.012), random.uniform(700, 1400))


def _any_ridge(random: Random) -> Member:
    ridge = _stressed(_any_size(random), spread(random, 0.001, 0.02), spread(random, 600, 2000))
    return {**ridge, **any_allowables(random)}


def _loaded(random: Random, size: Member, limits: Member) -> Member:
    M = random.uniform(0.02, 0.1) * limits["fca"] * size["b"] * size["d"] ** 2
    return {**size, **limits, "M": M}


def _given_depth(random: Random) -> Member:
    return _loaded(random, _ordinary_size(random), allowables(random))


def _any_given_depth(random: Random) -> Member:
    return _loaded(random, _any_size(random), any_allowables(random))


def _without_depth(ridge: Member) -> Member:
    return {name: value for name, value in ridge.items() if name != "d"}


CHECK = Route(
    title="Check a beam with a gabled top",
    example="b=30 d=60 t=15 As=12.6 M=6.5",
    cases=[Case("ordinary-ridge-beams", _ridge), Case("ridge-beams-of-any-size", _any_ridge)],
    symbols=section_steps.SYMBOLS,
    steps=[
        section_steps.STEEL_RATIO,
        _RISE_RATIO,
        *_AXIS_AND_FACTOR,
        Aside([Read("lever arm", "ridge-lever-arm", given="k tau", finds="j")]),
        If(
            "given(M)",
            "the stresses are wanted",
            [
                section_steps.MOMENT_FACTOR,
                Calculate("stress at the apex", "fc = R / Lc"),
                Read("steel stress", "ridge-steel-stress", given="R p tau", finds="fs"),
            ],
        ),
        variant_steps.outer_layer(),
        If(
            "given(fca) and given(fsa)",
            "the resisting moment is wanted",
            [
                Calculate("what the concrete allows", "Rc = fca * Lc"),
                Read(
                    "what the steel allows",
                    "ridge-steel-stress",
                    given="fs=fsa p tau",
                    finds="Rs=R",
                ),
                variant_steps.OUTER_LAYER_ALLOWS,
                section_steps.WEAKER_MATERIAL,
                section_steps.RESISTING_MOMENT,
            ],
        ),
    ],
)

DESIGN_STEEL = Route(
    title="Find the steel of a beam with a gabled top, of given depth",
    when="given(d)",
    example="b=30 t=15 d=70 M=6.5 fca=60 fsa=1200",
    cases=[
        Case("ridge-beams-of-ordinary-depth", _given_depth),
        Case("ridge-beams-of-any-depth", _any_given_depth),
    ],
    symbols=section_steps.SYMBOLS,
    steps=[
        section_steps.MOMENT_FACTOR,
        _RISE_RATIO,
        _RATIO_FOR_STEEL,
        *_AXIS_AND_FACTOR,
        Calculate("stress at the apex", "fc = R / Lc"),
        If(
            "fc > fca",
            "the concrete governs",
            [
                Calculate("concrete factor needed", "Lc = R / fca"),
                Read("neutral axis", "ridge-concrete-factor", given="Lc tau", finds="k"),
                Read(
                    "steel ratio that relieves it", "ridge-neutral-axis", given="n k tau", finds="p"
                ),
                Take("stress at the apex", "fc = fca"),
            ],
        ),
        section_steps.STEEL_AREA,
    ],
    notes=[section_steps.DEEPER_IS_CHEAPER],
)

DESIGN_DEPTH = Route(
    title="Find the depth and steel of a beam with a gabled top",
    when="not given(d)",
    example="b=30 t=15 M=6.5 fca=60 fsa=1200",
    cases=[
        Case("balanced-ridge-beams", lambda random: _without_depth(_given_depth(random))),
        Case(
            "balanced-ridge-beams-of-any-size",
            lambda random: _without_depth(_any_given_depth(random)),
        ),
    ],
    symbols={
        **section_steps.SYMBOLS,
        "t2": Symbol("t_2", "rise of a beam twice as deep", "加倍之脊高", units.LENGTH),
        "M2": Symbol("M_2", "moment of a beam twice as deep", "高度加倍時之力矩", units.MOMENT),
        "th": Symbol("t_h", "rise of a beam half as deep", "減半之脊高", units.LENGTH),
        "Mh": Symbol("M_h", "moment of a beam half as deep", "高度減半時之力矩", units.MOMENT),
    },
    steps=[
        Read(
            "balanced neutral axis",
            "beam-stresses beam-stress-ratio",
            given="fc=fca fs=fsa",
            finds="k",
        ),
        Read(
            "rise ratio",
            _DEPTH_PLATES,
            given="M b fca t k",
            finds="tau",
            otherwise=[
                If(
                    "t < 15",
                    "a beam twice as deep has the same ratio",
                    [
                        Calculate("its rise", "t2 = 2 * t"),
                        Calculate("its moment", "M2 = 4 * M"),
                        Read("rise ratio", _DEPTH_PLATES, given="M=M2 b fca t=t2 k", finds="tau"),
                    ],
                    [
                        Calculate("rise of a beam half as deep", "th = t / 2"),
                        Calculate("its moment", "Mh = M / 4"),
                        Read("rise ratio", _DEPTH_PLATES, given="M=Mh b fca t=th k", finds="tau"),
                    ],
                )
            ],
        ),
        Calculate("depth", "d = t / tau"),
        # The steel is found for the depth that was read, so that a slip in it does not count twice.
        section_steps.MOMENT_FACTOR,
        _RATIO_FOR_STEEL,
        section_steps.STEEL_AREA,
    ],
    notes=["At this depth both materials reach their allowable stresses."],
)
