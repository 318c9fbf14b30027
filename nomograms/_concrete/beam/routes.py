"""The printed ways to check and design a rectangle with tension steel only."""

from ..routekit import Aside, Calculate, If, Read, Route, Symbol, Take, units
from ..shared.usual import USUAL
from . import cases, section_steps, variant_steps

_FOR_CONCRETE = "beam-stresses beam-concrete-stress"
_FOR_STEEL = "beam-stresses beam-steel-stress"

CHECK = Route(
    title="Check a beam or a slab",
    when="not given(Asc) or Asc == 0",
    example="b=25 d=60 As=12.6 M=7.8",
    cases=[USUAL["beam"], *cases.CHECKS],
    symbols=section_steps.SYMBOLS,
    steps=[
        section_steps.STEEL_RATIO,
        If(
            "given(M)",
            "the stresses are wanted",
            [
                section_steps.MOMENT_FACTOR,
                Read(
                    "stresses",
                    "beam-stresses",
                    given="R p",
                    finds="fs fc",
                    otherwise=[
                        Read("steel stress", "beam-steel-stress", given="R p", finds="fs"),
                        Read("concrete stress", "beam-concrete-stress", given="R p", finds="fc"),
                    ],
                ),
            ],
        ),
        Aside([Read("neutral axis and lever arm", "beam-neutral-axis", given="n p", finds="k j")]),
        variant_steps.outer_layer(
            Read("neutral axis", "beam-neutral-axis", given="n p", finds="k")
        ),
        If(
            "given(fca) and given(fsa)",
            "the resisting moment is wanted",
            [
                Read("what the concrete allows", _FOR_CONCRETE, given="fc=fca p", finds="Rc=R"),
                Read("what the steel allows", _FOR_STEEL, given="fs=fsa p", finds="Rs=R"),
                variant_steps.OUTER_LAYER_ALLOWS,
                section_steps.WEAKER_MATERIAL,
                section_steps.RESISTING_MOMENT,
            ],
        ),
    ],
    notes=["For a slab, take a strip of any width $b$, with the steel and moment in that width."],
)

DESIGN_DEPTH = Route(
    title="Find the depth and steel of a beam or a slab",
    when="not given(d)",
    example="b=30 M=6.5 fca=50 fsa=1200",
    cases=[USUAL["beam-design"], *cases.DEPTHS],
    symbols={
        **section_steps.SYMBOLS,
        "dd": Symbol("d^2", "square of the depth", "有效高之平方", units.AREA),
    },
    steps=[
        Read(
            "balanced steel ratio and moment factor",
            "beam-stresses",
            given="fc=fca fs=fsa",
            finds="p R",
            otherwise=[
                Read("balanced steel ratio", "beam-balanced", given="fca fsa", finds="p"),
                Read("moment factor", "beam-steel-stress", given="fs=fsa p", finds="R"),
            ],
        ),
        Read(
            "depth and steel area",
            section_steps.SECTION_PLATES,
            given="M R b p",
            finds="d As",
            otherwise=[
                Calculate("moment per unit width", "Mw = M / b"),
                Calculate("square of the depth", "dd = Mw / R"),
                Calculate("depth", "d = sqrt(dd)"),
                *section_steps.AREA_BY_FIGURES,
            ],
        ),
    ],
    notes=["At this depth both materials reach their allowable stresses."],
)

DESIGN_STEEL = Route(
    title="Find the steel of a beam or a slab of given depth",
    when="given(d) and not given(dc)",
    example="b=30 d=55 M=6.5 fca=50 fsa=1200",
    cases=cases.GIVEN_DEPTHS,
    symbols=section_steps.SYMBOLS,
    steps=[
        section_steps.MOMENT_FACTOR,
        Read("steel ratio", _FOR_STEEL, given="R fs=fsa", finds="p"),
        Read("concrete stress", _FOR_CONCRETE, given="R p", finds="fc"),
        If(
            "fc > fca",
            "the concrete governs",
            [
                Read(
                    "steel ratio that relieves it",
                    "beam-concrete-stress",
                    given="R fc=fca",
                    finds="p",
                ),
                Take("concrete stress", "fc = fca"),
            ],
        ),
        section_steps.STEEL_AREA,
    ],
    notes=[section_steps.DEEPER_IS_CHEAPER],
)
