"""Finding the steel or the size of a circle, a hollow circle or an octagon."""

from collections.abc import Sequence

from ..routekit import (
    Case,
    Only,
    Paragraph,
    Read,
    Route,
    Step,
    Symbol,
    Trial,
    Use,
    Work,
    units,
)
from ..shared import ranges
from ..shared.usual import USUAL
from . import members, routes, steps, transformed_routes
from .cracked_plates import MOST_P
from .shapes import CIRCLE, HOLLOW, OCTAGON, USUAL_RING, Shape

_CHAPTER = "eccentric-round"
_SYMBOLS = {
    **steps.SYMBOLS,
    "p0": Symbol("p_0", "steel ratio for the concrete", "混凝土所需之鋼筋比", units.PERCENT),
    "ps": Symbol("p_s", "steel ratio for the steel", "鋼筋所需之鋼筋比", units.PERCENT),
    "least": Symbol(r"p_{\min}", "least steel ratio", "最小鋼筋比", units.PERCENT),
    "ring": Symbol("(r_s/r)_0", "ring ratio of the charts", "圖表之鋼筋圈半徑比"),
    "pt": Symbol("p_t", "steel ratio of the next trial", "下次試算之鋼筋比", units.PERCENT),
    "uc": Symbol("u_c", "share used in compression", "壓應力利用率"),
    "ut": Symbol("u_t", "share used in tension", "拉應力利用率"),
}
_STRESSES = "k fc fs fsc"
_STEEL_GOVERNS = "fs > fsa"


def _stresses(check: Use, how: str = "as in the trial") -> Paragraph:
    return Paragraph("Its stresses", f"Check the section that you chose {how}.", after=[check])


def _by_charts(shape: Shape, chart: str, check: Route, by_trial: str) -> Route:
    """The charts are drawn for one ring. The concrete's p is corrected to keep the ring's moment
    of inertia; the steel's by a power that is fitted to exact designs."""
    steel_chart = f"eccentric-round-interaction-steel{shape.suffix}"
    ordinary = Only("p0 >= 0.003 and k <= 0.75", "If either fails, design by trial.")
    return Route(
        name=f"{check.name}-design",
        title="Design a circular column" if shape is CIRCLE else "Design an octagonal column",
        purpose="Finds the bars of a solid column, pier or pile of given size, under a load and a "
        "moment.",
        chapter=_CHAPTER,
        when="given(r) and M > 0 and not (given(p) or ri > 0 or fsca > fsa or fsca < fsa) and "
        + steps.AS_LUO,
        needs=steps.RADIUS[shape.suffix] | steps.RING | steps.LOADS | steps.ALLOWABLES,
        unless_given=[f"ring = {USUAL_RING}"],
        steps=[
            Step(
                "Ring ratio",
                steps.RING_RATIO,
                Only("0.79 <= rs_r <= 0.91", f"For another ring, use [[procedure {by_trial}]]."),
            ),
            Step("Load factors", steps.AREA[shape.suffix], "nu = N/(fca*Ac)", "mu = M/(fca*Ac*r)"),
            Step(
                "Steel for the concrete",
                Read(chart, given="nu mu rs_r=ring", finds="p0=p k"),
                *([] if shape is CIRCLE else [ordinary]),
            ),
            Step(
                "For the true ring",
                f"p = p0*({USUAL_RING}*r/rs)**2",
                words=f"The plates are drawn for $r_s/r$ = {USUAL_RING}.",
            ),
            Step(
                "Stresses in that steel",
                steps.AXIS_DEPTH,
                "fs = n*fca*(r + rs - x)/x",
                "fsc = n*fca*(x - r + rs)/x",
                Only(
                    "fsc <= max(fs, fsa)",
                    "If this fails, the compressed bars govern: design by trial.",
                ),
            ),
            Step(
                "If the steel governs",
                Work("nus = N/(fsa*Ac)", only_if=_STEEL_GOVERNS),
                Work("mus = M/(fsa*Ac*r)", only_if=_STEEL_GOVERNS),
                Read(steel_chart, given="nus mus rs_r=ring", finds="ps=p", only_if=_STEEL_GOVERNS),
                Work(f"p = ps*sqrt({USUAL_RING}*r/rs)", only_if=_STEEL_GOVERNS),
                words="This $p$ replaces that of step 4.",
            ),
            Step("Steel area", "As = p*Ac"),
            steps.LEAST_STEEL,
            steps.BARS,
        ],
        paragraphs=[
            _stresses(
                Use([check], given="r rs As N M", finds=_STRESSES), f"by [[procedure {check.name}]]"
            ),
            Paragraph(
                "Off the curves",
                "Above the curve of 4 %, enlarge the section. Anywhere else, design "
                f"by trial: [[procedure {by_trial}]]. To find the size, see "
                f"[[procedure {check.name}-size]].",
            ),
        ],
        example="r=40 rs=33 N=30 M=24 fca=80 fsa=1400",
        cases=[
            USUAL["circular-design"]
            if shape is CIRCLE
            else Case("steel-of-ordinary-octagons", USUAL["circular-design"].member)
        ],
        symbols=_SYMBOLS,
    )


def _check(shape: Shape, checks: Sequence[Route]) -> Use:
    hole = " ri" if shape is HOLLOW else ""
    return Use(checks, given=f"r rs As N M nc displace{hole}", finds=_STRESSES)


_SHARES = ["uc = max(fc/fca, fsc/fsca)", "ut = max(fs, 0)/fsa"]
_RATIO = {"nc": "their modular ratio: $n$, or the code's own"}
_UNLESS_GIVEN = ["nc = n", "displace = 0", "fsca = fsa"]
_ALLOWABLES = steps.ALLOWABLES | {"fsca": "that in compressed bars: $f_{sa}$, or the code's own"}


def _steel_by_trial(
    name: str, shape: Shape, checks: Sequence[Route], cases: Sequence[Case]
) -> Route:
    is_circle = shape is HOLLOW
    check = _check(shape, checks)
    correction = f"p = max(min(pt, {MOST_P}), least)"
    # Compression is shared with the concrete, so it asks for more than its share of steel.
    next_guess = "pt = max(ut*p, p + (uc - 1)*(1.5*p + N/(nc*fc*Ac)))"
    trial = Trial(
        ["As = p*Ac", check, *_SHARES, next_guess],
        until="0.99 <= max(uc, ut) <= 1.01 or pt < p and p == least",
        correction=[correction],
    )
    charts = (
        "For a solid circle [[plate eccentric-round-interaction]] gives $p$ roughly, whatever the "
        "load. Where $r_i/r$ is near 0.7, take the larger of the ratios on "
        "[[plate eccentric-round-interaction-hollow]] and "
        "[[plate eccentric-round-interaction-steel-hollow]]."
    )
    return Route(
        name=f"{name}-trial",
        title=f"Find the steel of {'a circle' if is_circle else 'an octagon'} by trial",
        purpose="Finds the bars of a solid or hollow circle of given size, whatever its ring and "
        "its loads."
        if is_circle
        else "Finds the bars of an octagon of given size, whatever its ring and its loads.",
        chapter=_CHAPTER,
        when="given(r)",
        needs=steps.RADIUS[shape.suffix] | steps.RING | steps.LOADS | _ALLOWABLES | _RATIO,
        unless_given=[*_UNLESS_GIVEN, "ri = 0", "least = p", f"least = {ranges.P[0]}"],
        steps=[
            Step("Concrete area", steps.AREA[shape.suffix]),
            Step(
                "First guess",
                "p = max(0.015, least)",
                words=r"Here $p_{\min}$ is the least steel that you will use: 0.2 % or more.",
            ),
            Step(
                "Trial",
                trial,
                words="$u_c$ and $u_t$ are the shares of the allowable stresses that are used, "
                "and $p_t$ is a rule of thumb for the next guess. If it stays over 4 %, enlarge "
                "the section.",
            ),
            Step("Steel area", correction, "As = p*Ac", words="Correct $p$ once more."),
            steps.LEAST_STEEL,
            steps.BARS,
        ],
        paragraphs=[_stresses(check), *[Paragraph("A better first guess", charts)] * is_circle],
        example="r=60 ri=42 rs=51 N=80 M=58 fca=60 fsa=1400"
        if is_circle
        else "r=40 rs=30 N=60 M=24 fca=70 fsa=1400",
        cases=cases,
        symbols=_SYMBOLS,
        sketch=shape.sketch(load=True),
    )


def _size_by_trial(
    name: str, shape: Shape, checks: Sequence[Route], cases: Sequence[Case]
) -> Route:
    is_circle = shape is HOLLOW
    ratios = {"p": "steel ratio wanted, for all the bars", "rs_r": "ring ratio wanted"}
    hole_ratio = {"ri_r": "hole ratio; 0 if it is solid"} if is_circle else {}
    hole = ["ri = ri_r*r"] if is_circle else []
    section = ["rs = rs_r*r", *hole, steps.AREA[shape.suffix], "As = p*Ac"]
    check = _check(shape, checks)
    correction = "r = max(uc**0.35, ut**0.25)*r"
    trial = Trial([*section, check, *_SHARES], "0.98 <= max(uc, ut) <= 1.02", [correction])
    return Route(
        name=f"{name}-size",
        title=f"Find the size of {'a circle' if is_circle else 'an octagon'} by trial",
        purpose="Finds the least section that carries its loads with a chosen steel ratio, and "
        "its bars.",
        chapter=_CHAPTER,
        when="not given(r)",
        needs=ratios | hole_ratio | steps.LOADS | _ALLOWABLES,
        unless_given=[*_UNLESS_GIVEN, "ri_r = 0"],
        steps=[
            Step(
                "First guess",
                "r = max(sqrt(N/(3*fca)), (2*M/fca)**(1/3))",
                words="A rule of thumb.",
            ),
            Step(
                "Trial",
                trial,
                words="$u_c$ and $u_t$ are the shares of the allowable stresses that are used. "
                "The powers only make the trials settle quickly.",
            ),
            Step("Section", correction, *section, words="Correct $r$ once more, and round it up."),
            steps.LEAST_STEEL,
            steps.BARS,
        ],
        paragraphs=[_stresses(check)],
        example="p=1% rs_r=0.85 N=50 M=30 fca=60 fsa=1400" + (" ri_r=0" if is_circle else ""),
        cases=cases,
        symbols=_SYMBOLS,
        sketch=shape.sketch(load=True),
    )


_CIRCLES = (*transformed_routes.LUO_CIRCLES, transformed_routes.CIRCULAR)
_OCTAGONS = (routes.OCTAGONAL, transformed_routes.OCTAGONAL)

CIRCULAR = (
    _by_charts(CIRCLE, "eccentric-round-design", routes.CIRCULAR, "circular-trial"),
    _steel_by_trial(
        "circular",
        HOLLOW,
        _CIRCLES,
        [
            Case("steel-of-hollow-circles", members.any_steel(HOLLOW)),
            Case("steel-of-circles", members.any_steel(CIRCLE)),
            Case("steel-of-circles-to-aci", members.to_aci(members.any_steel(CIRCLE))),
        ],
    ),
    _size_by_trial(
        "circular",
        HOLLOW,
        _CIRCLES,
        [
            Case("size-of-circles", members.any_size(CIRCLE)),
            Case("size-of-hollow-circles", members.any_size(HOLLOW)),
        ],
    ),
)
OCTAGONAL = (
    _by_charts(OCTAGON, "eccentric-round-interaction-octagon", routes.OCTAGONAL, "octagonal-trial"),
    _steel_by_trial(
        "octagonal", OCTAGON, _OCTAGONS, [Case("steel-of-octagons", members.any_steel(OCTAGON))]
    ),
    _size_by_trial(
        "octagonal", OCTAGON, _OCTAGONS, [Case("size-of-octagons", members.any_size(OCTAGON))]
    ),
)
