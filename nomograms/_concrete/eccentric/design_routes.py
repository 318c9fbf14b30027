"""The printed ways to the steel, or the depth, of a rectangle under N and M."""

from ..oldkit import Aside, Calculate, Case, If, Read, Repeat, Route, Step, Switch, Take, Use
from ..perimeter.routes import SYMMETRICAL
from ..shared.axial_load import IN_COMPRESSION
from ..shared.usual import USUAL
from . import cases, routes, steps

_STRESSES = "k fc fs fsc"
_AREA = Calculate("area of the section", "A = b * h")
_SHARE = Calculate("all the steel over the far steel", "share = 1 + Asc_As")
# Of the section that is tried: its steel, its stresses, and the share of an allowable that it uses.
_TRIAL: list[Step] = [
    _AREA,
    Calculate("all the steel", "At = tried * A"),
    If(
        "faces == 4",
        "all the bars count as one",
        [Take("steel", "As = At")],
        [Calculate("far steel", "As = At / share"), Calculate("near steel", "Asc = Asc_As * As")],
    ),
    If(
        "Asc_As == 1",
        "the steel is symmetrical",
        [Use("stresses", SYMMETRICAL, finds=_STRESSES)],
        [Use("stresses", routes.UNEQUAL, finds=_STRESSES)],
    ),
    Calculate("share of the concrete's allowable", "uc = fc / fca"),
    If(
        "fsc > 0",
        "the near bars are compressed, and act with the concrete",
        [
            Calculate("their share of the allowable", "un = fsc / fsa"),
            Take("the larger", "uc = max(uc, un)"),
        ],
    ),
    Calculate("share of the steel's allowable", "us = fs / fsa"),
    Take("the larger share", "u = max(uc, us)"),
]

STEEL_BY_TRIAL = Route(
    title="Design any steel of a column, by trial",
    when="given(h)",
    example="b=40 h=60 dc=6 N=30 M=11 fca=60 fsa=1200 faces=4",
    cases=[
        Case("design-of-bars-on-four-faces", cases.four_faces_design),
        Case("design-of-unequal-steel", cases.unequal_design),
    ],
    symbols=steps.ROUTE_SYMBOLS,
    steps=[
        _SHARE,
        If(
            "given(pt)",
            "it is the least steel",
            [Take("least steel", "least = pt")],
            [Calculate("least steel", "least = share * 0.002")],
        ),
        If(
            "not given(tried)",
            "you bring no steel to try",
            [Take("first guess", "tried = max(least, 0.015)")],
        ),
        Repeat(
            "u <= 1.01 and (u >= 0.985 or tried == least)",
            _TRIAL,
            [
                Take("share of the depth that is compressed", "kc = min(k, 1)"),
                Calculate("its square", "kk = kc * kc"),
                Calculate("steel that stands for the concrete's own strength", "own = kk / n"),
                Calculate("that with the steel on trial", "whole = own + tried"),
                Calculate("what the concrete's limit needs of both", "whole = uc * whole"),
                Calculate("steel for the concrete's limit", "pe = whole - own"),
                Calculate("steel for the steel's limit", "ps = us * tried"),
                Take("next guess", "tried = max(pe, ps, least)"),
            ],
        ),
        Take("total steel ratio", "pt = tried"),
    ],
    notes=[IN_COMPRESSION],
)

DEPTH_BY_TRIAL = Route(
    title="Find the depth of a column, by trial",
    when="not given(h)",
    example="b=40 pt=1.5% dc=6 N=50 M=12 fca=50 fsa=1200",
    cases=[Case("design-of-the-depth", cases.depth_design)],
    symbols=steps.ROUTE_SYMBOLS,
    steps=[
        _SHARE,
        Take("steel to try", "tried = pt"),
        Calculate("least depth", "hmin = 5 * dc"),
        Calculate("first guess", "h = 10 * dc"),
        Repeat(
            "u <= 1.01 and (u >= 0.985 or h == hmin)",
            _TRIAL,
            [
                Calculate("factor of correction", "step = sqrt(u)"),
                Calculate("next guess", "h = step * h"),
                Take("no less than the least", "h = max(h, hmin)"),
            ],
        ),
    ],
    notes=[IN_COMPRESSION],
)

_BY_TRIAL = [Switch(STEEL_BY_TRIAL)]


def _steel_for(limit: str, given: str, finds: str, too_heavy: str) -> list[Step]:
    return [
        Read(
            f"steel for the {limit}'s limit, at covers of 0.05 and 0.20",
            f"eccentric-design-{limit}",
            given=given,
            finds="p1 p2",
            otherwise=[
                If(too_heavy, "the load is beyond the plate", _BY_TRIAL),
                Take("under the lowest curve, little steel is needed", "p1 = 0.0015"),
                Take("and the same at the deep cover", "p2 = p1"),
            ],
        ),
        Read(
            "the same at your cover", "eccentric-design-cover", given="p1 p2 dh", finds=f"{finds}=p"
        ),
    ]


EQUAL_STEEL = Route(
    title="Design equal steel on two faces of a column",
    when="given(h) and faces == 2 and Asc_As == 1",
    example="b=40 h=60 dc=7.5 N=40 M=14 fca=60 fsa=1200",
    cases=[
        USUAL["eccentric-design"],
        Case("design-of-equal-steel-of-any-size", cases.equal_design),
    ],
    symbols=steps.ROUTE_SYMBOLS,
    notes=[
        IN_COMPRESSION,
        "The plates give the steel for $d'/h$ = 0.05 and 0.20, and a third goes between them. "
        "If $p_t$ is given, it is the least steel allowed, for both faces together.",
    ],
    steps=[
        steps.COVER,
        If("dh < 0.05 or dh > 0.2", "the cover is unusual", _BY_TRIAL),
        steps.MOMENT_AS_FORCE,
        Read(
            "moment factor",
            steps.SECTION,
            given="b h F=V",
            finds="R=nominal",
            otherwise=[_AREA, Calculate("moment factor", "R = V / A")],
        ),
        Read(
            "nominal stress",
            steps.SECTION,
            given="b h F=N",
            finds="fN=nominal",
            otherwise=[_AREA, Calculate("nominal stress", "fN = N / A")],
        ),
        Calculate("load factor of the concrete", "nu = fN / fca"),
        Calculate("moment factor of the concrete", "mu = R / fca"),
        *_steel_for(
            "concrete", "nu mu", "pe", "mu > 0.11 or nu > 1.05 or (mu > 0.06 and nu < 0.1)"
        ),
        Calculate("load factor of the steel", "nus = fN / fsa"),
        Calculate("moment factor of the steel", "mus = R / fsa"),
        *_steel_for("steel", "nus mus", "ps", "mus > 0.016"),
        If(
            "given(pt)",
            "it sets the least steel",
            [Calculate("least steel on a face", "least = pt / 2")],
            [Take("least steel on a face", "least = 0.002")],
        ),
        Take("steel on each face", "p = max(pe, ps, least)"),
        Calculate("concrete stress that cannot overstress the near bars", "safe = fsa / n"),
        If(
            "fca > safe and nu > 0.25",
            "the near bars may govern",
            [Calculate("steel to try", "tried = 2 * p"), *_BY_TRIAL],
        ),
        Read(
            "steel area on each face",
            "eccentric-section",
            given="b h p",
            finds="As",
            otherwise=[_AREA, Calculate("steel area on each face", "As = p * A")],
        ),
        Take("the same on the near face", "Asc = As"),
        Aside(
            [
                Calculate("total steel ratio", "pt = 2 * p"),
                Use("stresses", routes.EQUAL, finds=_STRESSES),
            ]
        ),
    ],
)

ROUTES = (EQUAL_STEEL, STEEL_BY_TRIAL, DEPTH_BY_TRIAL)
