"""The ways through the book for shear, bond and web steel."""

from random import Random

from formulas import shear

from ..oldkit import Calculate, Case, If, LookUp, Read, Route, Step, Symbol, Take, units
from ..shared.usual import USUAL, Member, by_ratio

_STRESS = "shear-stress shear-stress-shallow"
_ANGLES = (20, 30, 40, 45, 50, 60, 70, 80, 90)

_SYMBOLS = {
    "q": Symbol("q", "shear per unit length", "單位長剪力", units.LINE_LOAD),
    "Vc": Symbol("V_c", "shear on the concrete", "混凝土負擔之剪力", units.FORCE),
    "gain": Symbol(r"(\sin\alpha+\cos\alpha)", "gain from the slope", "傾斜係數"),
    "Ae": Symbol("A_e", "area as upright stirrups", "折合豎直箍筋之截面積", units.AREA),
    "share": Symbol("V'/V", "web steel's share", "腹筋分擔比"),
    "half_span": Symbol("l/2", "half the span", "半跨", units.SPAN),
}


def _ordinary_beam(random: Random) -> Member:
    web = dict(USUAL["shear-design"].member(random))
    perimeter = web["V"] / (web["d"] * random.uniform(4, 9))
    return {**web, "So": perimeter, "s": random.uniform(10, 30)}


def _any_web(random: Random) -> Member:
    b, d, va = by_ratio(random, 15, 200), by_ratio(random, 6, 150), by_ratio(random, 2, 10)
    V = va * random.uniform(0.6, 3) * b * shear.LEVER_ARM * d
    bars = {"Av": by_ratio(random, 0.5, 8), "alpha": random.choice((30, 45, 55, 90, 90))}
    return {"b": b, "d": d, "V": V, "va": va, "fsa": by_ratio(random, 800, 4000), **bars}


def _any_beam(random: Random) -> Member:
    web = _any_web(random)
    perimeter = web["V"] / (web["d"] * by_ratio(random, 2, 20))
    return {**web, "So": perimeter, "s": by_ratio(random, 7, 50)}


def _any_span(random: Random) -> Member:
    return {**_any_web(random), "l": by_ratio(random, 100, 2000)}


_LEVER_ARM = Calculate("lever arm", "z = j * d")


def _from_shear(purpose: str, force: str, last: str) -> list[Step]:
    flow = Calculate("shear per unit length", f"q = {force} / z")
    return [_LEVER_ARM, flow, Calculate(purpose, last)]


def _to_shear(purpose: str, force: str, flow: str) -> list[Step]:
    first = Calculate("shear per unit length", f"q = {flow}")
    return [_LEVER_ARM, first, Calculate(purpose, f"{force} = q * z")]


_SHEAR_STRESS = Read(
    "shear stress",
    _STRESS,
    given="V b d j",
    finds="v",
    otherwise=_from_shear("shear stress", "V", "v = q / b"),
)
_ON_CONCRETE = Read(
    "shear on the concrete",
    _STRESS,
    given="v=va b d j",
    finds="Vc=V",
    otherwise=_to_shear("shear on the concrete", "Vc", "va * b"),
)
_AS_UPRIGHT = If(
    "alpha < 90",
    "the bars slope",
    [
        LookUp(
            "gain from the slope",
            given="alpha",
            finds="gain",
            rows=[(angle, round(float(shear.inclination_factor(angle)), 3)) for angle in _ANGLES],
            between=True,
        ),
        Calculate("area as upright stirrups", "Ae = gain * Av"),
    ],
    [Take("upright stirrups", "Ae = Av")],
)
_OWN_LEVER_ARM = "For another $j$, enter the plates at $jd$, or take the lettered steps."
_LIMITS = (
    "If $v$ is over $3v_a$, no web steel will do: enlarge the section. Keep stirrups within $d/2$ "
    "of one another, and bars bent at 45° within $d$."
)

CHECK = Route(
    title="Check a beam for shear and bond",
    example="b=30 d=50 V=9 So=31 va=4.5 ua=8 Av=2x8mm s=15 fsa=1200",
    cases=[
        Case("ordinary-shear", _ordinary_beam),
        Case("shear-of-any-size", _any_beam),
        Case("shear-with-another-lever-arm", lambda random: {**_any_beam(random), "j": 0.9}),
    ],
    symbols=_SYMBOLS,
    steps=[
        If("given(V)", "the stress is wanted", [_SHEAR_STRESS]),
        If(
            "given(So)",
            "the bond is to be checked",
            [
                Read(
                    "bond stress",
                    "shear-bond shear-bond-shallow",
                    given="V So d j",
                    finds="u",
                    otherwise=_from_shear("bond stress", "V", "u = q / So"),
                )
            ],
        ),
        If(
            "given(Av)",
            "there is web steel",
            [
                _AS_UPRIGHT,
                Calculate("web steel per unit length", "av = Ae / s"),
                Read(
                    "shear on the web steel",
                    "shear-web-steel",
                    given="av fv=fsa d j",
                    finds="Vs",
                    otherwise=_to_shear("shear on the web steel", "Vs", "av * fsa"),
                ),
            ],
            [Take("no web steel", "Vs = 0")],
        ),
        If(
            "given(va)",
            "the resisting shear is wanted",
            [_ON_CONCRETE, Calculate("resisting shear", "Vr = Vc + Vs")],
        ),
    ],
    notes=[
        "The beam is sound if $V$ is within $V_r$, and $u$ within $u_a$.",
        _LIMITS,
        _OWN_LEVER_ARM,
    ],
)

DESIGN = Route(
    title="Design stirrups or bent bars",
    example="b=30 d=50 V=12 va=4.5 fsa=1200 Av=2x10mm l=6",
    cases=[
        USUAL["shear-design"],
        Case("shear-design-of-any-size", _any_span),
        Case("shear-design-with-another-lever-arm", lambda random: {**_any_span(random), "j": 0.9}),
    ],
    symbols=_SYMBOLS,
    steps=[
        _SHEAR_STRESS,
        _ON_CONCRETE,
        If(
            "V > Vc",
            "web steel is needed",
            [
                Calculate("shear on the web steel", "Vs = V - Vc"),
                Read(
                    "web steel per unit length",
                    "shear-web-steel",
                    given="Vs fv=fsa d j",
                    finds="av",
                    otherwise=_from_shear("web steel per unit length", "Vs", "av = q / fsa"),
                ),
                If(
                    "given(Av)",
                    "the spacing is wanted",
                    [_AS_UPRIGHT, Calculate("spacing", "s = Ae / av")],
                ),
                If(
                    "given(l)",
                    "the load is uniform",
                    [
                        Calculate("web steel's share", "share = Vs / V"),
                        Calculate("half the span", "half_span = l / 2"),
                        Calculate("length needing web steel", "x = share * half_span"),
                    ],
                ),
            ],
            [
                Take("the concrete carries it all", "Vs = 0"),
                Take("nominal stirrups only", "av = 0"),
                Take("no length needs more", "x = 0"),
            ],
        ),
    ],
    notes=[
        _LIMITS,
        "$V'$ is a difference, so the steel is rougher than the strength it gives. Round $s$ down.",
        _OWN_LEVER_ARM,
    ],
)
