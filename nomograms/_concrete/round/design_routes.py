"""Finding the steel or the size of a circle, a hollow circle or an octagon."""

from collections.abc import Callable
from random import Random

from ..oldkit import (
    Aside,
    Calculate,
    Case,
    If,
    LookUp,
    Read,
    Repeat,
    Route,
    Step,
    Switch,
    Symbol,
    Take,
    Use,
    units,
)
from ..shared import axial_load, ranges
from ..shared.usual import USUAL, Member
from . import hollow_routes, members, routes, steps
from .shapes import CIRCLE, HOLLOW, OCTAGON, USUAL_RING, Shape

_CHECKS = {CIRCLE.suffix: routes.ANY_CIRCLE, OCTAGON.suffix: routes.ANY_OCTAGON}
_SYMBOLS = {
    **steps.STEP_SYMBOLS,
    "p0": Symbol("p_0", "steel ratio for the charts' ring", "圖表之鋼筋比", units.PERCENT),
    "k0": Symbol("k_0", "neutral axis ratio for the charts' ring", "圖表之中立軸比"),
    "pt": Symbol("p_t", "steel ratio of the trial", "試算鋼筋比", units.PERCENT),
    "hollow": Symbol(r"\eta", "hole ratio to keep", "選定之內外半徑比"),
    "least": Symbol("p_{min}", "least steel ratio", "最小鋼筋比", units.PERCENT),
    "fm": Symbol("f_m", "larger steel stress", "最大鋼筋應力", units.STRESS),
    "fm_fc": Symbol(r"\phi_m", "larger stress ratio", "最大應力比"),
    "uc": Symbol("u_c", "use of the concrete", "混凝土應力利用率"),
    "us": Symbol("u_s", "use of the steel", "鋼筋應力利用率"),
    "u": Symbol("u", "governing use", "最大應力利用率"),
    "grow_c": Symbol("c_c", "factor on the radius for the concrete", "混凝土所需之半徑修正係數"),
    "grow_s": Symbol("c_s", "factor on the radius for the steel", "鋼筋所需之半徑修正係數"),
    "growth": Symbol("c", "factor on the radius", "半徑修正係數"),
    "kc": Symbol("k_c", "compressed share of the depth", "受壓高度比"),
    "worth": Symbol("w_c", "worth of the concrete", "混凝土之當量", units.PERCENT),
    "worth_s": Symbol("w_s", "its worth to the bars in tension", "對受拉鋼筋之當量", units.PERCENT),
    "pc": Symbol("p_c", "the concrete as steel", "混凝土之當量鋼筋比", units.PERCENT),
    "both": Symbol("p_b", "steel and concrete together", "總當量鋼筋比", units.PERCENT),
    "needed": Symbol("p_n", "steel and concrete needed", "所需總當量鋼筋比", units.PERCENT),
    "for_concrete": Symbol("c_c", "ring factor where the concrete governs", "混凝土控制之修正係數"),
    "for_steel": Symbol("c_s", "ring factor where the steel governs", "鋼筋控制之修正係數"),
    "ring": Symbol("(r_s/r)_0", "ring ratio of the charts", "圖表之鋼筋圈半徑比"),
}

_USE: list[Step] = [
    Take("larger steel stress", "fm = max(fs, fsc)"),
    Calculate("use of the steel", "us = fm / fsa"),
    Calculate("use of the concrete", "uc = fc / fca"),
    Take("governing use", "u = max(us, uc)"),
]


def _check(route: Route) -> Step:
    return Use("stresses", route, finds="k fc fs fsc")


def _growth(material: str, power: float) -> Step:
    """The factor on r that brings a use to 1, if the stress varies inversely as r to `power`."""
    uses = (0, 0.02, 0.1, 0.4, 0.8, 1, 1.25, 2, 5, 20, 200)
    return LookUp(
        f"correction for the {material}",
        given=f"u{material[0]}",
        finds=f"grow_{material[0]}",
        rows=[(use, round(use ** (1 / power), 3)) for use in uses],
        between=True,
    )


_NEXT_RADIUS: list[Step] = [
    _growth("concrete", 2.7),
    _growth("steel", 3.6),
    Take("the larger", "growth = max(grow_c, grow_s)"),
    Calculate("next radius", "r = growth * r"),
]
# A stress varies about inversely as the steel plus what the concrete is worth in steel.
_NEXT_STEEL: list[Step] = [
    Take("compressed share of the depth", "kc = min(k, 1)"),
    LookUp(
        "worth of the concrete",
        given="kc",
        finds="worth worth_s",
        rows=[
            (0.1, 0.01, 0),
            (0.2, 0.05, 0.01),
            (0.35, 0.15, 0.04),
            (0.6, 0.32, 0.1),
            (1, 0.75, 0.1),
        ],
        between=True,
    ),
    If(
        "fs == fm and us > uc", "the bars in tension govern", [Take("its worth", "worth = worth_s")]
    ),
    Calculate("the concrete as steel", "pc = worth / n"),
    Calculate("both together", "both = pt + pc"),
    Calculate("both, as needed", "needed = u * both"),
    Calculate("next trial", "pt = needed - pc"),
    Take("within bounds", f"pt = min(max(pt, least), {ranges.P[1]})"),
]


def _by_shape(shape: Shape, hole: str, solid: list[Step], hollow: list[Step]) -> list[Step]:
    """A circle's routes serve a hollow one too."""
    return [If(f"{hole} > 0", "it is hollow", hollow, solid)] if shape is CIRCLE else solid


def _trial(shape: Shape) -> list[Step]:
    checks = _by_shape(
        shape, "ri", [_check(_CHECKS[shape.suffix])], [_check(hollow_routes.USUAL_HOLLOW)]
    )
    return [Calculate("steel area", "As = pt * Ac"), *checks, *_USE]


def _cases(
    shape: Shape, kind: str, member: Callable[[Shape], Callable[[Random], Member]]
) -> list[Case]:
    shapes = (
        {"circles": CIRCLE, "hollow-circles": HOLLOW} if shape is CIRCLE else {"octagons": shape}
    )
    return [Case(f"{kind}-of-any-{noun}", member(outline)) for noun, outline in shapes.items()]


def _steel_by_trial(shape: Shape, noun: str) -> Route:
    *square, area = steps.area(shape)
    return Route(
        title=f"Find the steel of any {noun}, by trial",
        when="given(r)",
        steps=[
            *_by_shape(shape, "ri", square, steps.square(HOLLOW)),
            area,
            If(
                "given(p)",
                "",
                [Take("least steel", "least = p")],
                [Take("least steel", f"least = {ranges.P[0]}")],
            ),
            Take("first trial", "pt = max(least, 0.015)"),
            Repeat("u <= 1.01 and (u >= 0.99 or pt == least)", _trial(shape), _NEXT_STEEL),
            Take("steel ratio", "p = pt"),
        ],
        example="r=40 rs=30 N=50 M=18 p=0.8% fca=60 fsa=1400",
        cases=_cases(shape, "steel", members.any_steel),
        symbols=_SYMBOLS,
        notes=[axial_load.IN_COMPRESSION],
    )


def _size_by_trial(shape: Shape, noun: str) -> Route:
    *square, area = steps.area(shape)
    hollow = [Calculate("inner radius", "ri = hollow * r"), *steps.square(HOLLOW)]
    return Route(
        title=f"Find the size of a{('n' if shape is OCTAGON else '')} {noun}, by trial",
        steps=[
            # A check works these out again from rounded sizes, and they must not drift.
            Take("steel ratio to keep", "pt = p"),
            Take("ring ratio to keep", "ring = rs_r"),
            *_by_shape(shape, "ri_r", [], [Take("hole ratio to keep", "hollow = ri_r")]),
            Take("first trial", "r = 50"),
            # Three figures of r move a stress by up to 3 %, so the band is wide.
            Repeat(
                "u <= 1.015 and u >= 0.983",
                [
                    Calculate("radius of the bars", "rs = ring * r"),
                    *_by_shape(shape, "ri_r", square, hollow),
                    area,
                    *_trial(shape),
                ],
                _NEXT_RADIUS,
            ),
        ],
        example="p=1.5% rs_r=0.85 N=80 M=40 fca=60 fsa=1400",
        cases=_cases(shape, "size", members.any_size),
        symbols={**_SYMBOLS, "ring": Symbol(r"\rho", "ring ratio to keep", "選定之鋼筋圈半徑比")},
        notes=[axial_load.IN_COMPRESSION],
    )


def _ring_factors(rs_r: float) -> tuple[float, float, float]:
    """The first keeps the ring's moment of inertia. The second is fitted to exact designs."""
    ratio = USUAL_RING / rs_r
    return rs_r, round(ratio**2, 3), round(ratio**0.55, 3)


def _by_charts(shape: Shape, title: str, case: Case, trials: Route) -> Route:
    by_trial = [Switch(trials)]
    by_figures = [steps.RING, *steps.area(shape), steps.MOMENT_FACTOR]
    ratios: list[Step] = [*by_figures, Calculate("mean stress", "f0 = N / Ac")]
    steel_area: Step = Calculate("steel area", "As = p * Ac")
    if shape is CIRCLE:
        plate = "eccentric-round-section"
        ratios = [
            Read("ratios", plate, given="r rs H", finds="rs_r Rh", otherwise=by_figures),
            Read(
                "mean stress",
                plate,
                given="r H=N",
                finds="f0=Rh",
                otherwise=[steps.NEARNESS, Calculate("mean stress", "f0 = r_e * Rh")],
            ),
        ]
        steel_area = Read("steel area", f"{plate} round-steel-ratio", given="r p", finds="As")

    def chart(kind: str, purpose: str, factors: str) -> Read:
        plate = f"eccentric-round-interaction{kind}{shape.suffix}"
        return Read(
            purpose, plate, given=f"{factors} rs_r=ring", finds="p0=p k0=k", otherwise=by_trial
        )

    steel_governs: list[Step] = [
        If("k0 > 0.5", "the compressed bars govern", by_trial),
        Calculate("load factor", "nus = f0 / fsa"),
        Calculate("moment factor", "mus = Rh / fsa"),
        chart("-steel", "steel for its own limit", "nus mus"),
        Calculate("steel ratio", "p = for_steel * p0"),
    ]
    return Route(
        title=title,
        when="given(r) and M > 0 and not given(p)" + (" and not ri > 0" if shape is CIRCLE else ""),
        steps=[
            steps.MOMENT_OVER_RADIUS,
            *ratios,
            Calculate("load factor", "nu = f0 / fca"),
            Calculate("moment factor", "mu = Rh / fca"),
            Take("the ring of the charts", f"ring = {USUAL_RING}"),
            chart("", "steel for the concrete's limit", "nu mu"),
            If(
                "rs_r < 0.79 or rs_r > 0.91 or k0 > 0.75 or p0 < 0.003",
                "the table does not hold",
                by_trial,
            ),
            LookUp(
                "factors for the true ring",
                given="rs_r",
                finds="for_concrete for_steel",
                rows=[_ring_factors(rs_r) for rs_r in (0.79, 0.82, 0.85, 0.88, 0.91)],
                between=True,
            ),
            Read("stress ratios", "eccentric-round-bars", given="rs_r k=k0", finds="fs_fc fsc_fc"),
            Take("the larger", "fm_fc = max(fs_fc, fsc_fc)"),
            Calculate("steel stress", "fm = fm_fc * fca"),
            If(
                "fm <= fsa",
                "the concrete governs",
                [Calculate("steel ratio", "p = for_concrete * p0")],
                steel_governs,
            ),
            steel_area,
            Aside([_check(_CHECKS[shape.suffix])]),
        ],
        example="r=45 rs=37 N=70 M=30 fca=60 fsa=1400",
        cases=[case],
        symbols=_SYMBOLS,
        notes=[axial_load.IN_COMPRESSION],
    )


def _routes(shape: Shape, noun: str, member: str, case: Case) -> tuple[Route, ...]:
    trials = _steel_by_trial(shape, noun)
    by_charts = _by_charts(shape, f"Find the steel of {member} column or pier", case, trials)
    return by_charts, trials, _size_by_trial(shape, noun)


_ORDINARY = USUAL["circular-design"]
CIRCULAR = _routes(CIRCLE, "solid or hollow circle", "a circular", _ORDINARY)
OCTAGONAL = _routes(
    OCTAGON, "octagon", "an octagonal", Case("steel-of-ordinary-octagons", _ORDINARY.member)
)
