"""The ways through the book from loads to bending moments."""

from collections.abc import Callable, Sequence
from itertools import product
from random import Random

import numpy as np

from formulas import moment
from nomograms._engine.arrays import Real

from ..oldkit import Calculate, Case, If, LookUp, Read, Route, Step, Symbol, Take, units
from ..shared.usual import Member, by_ratio

PEAKS = {"near": 1, "middle": 2, "far": 3}
SPAN_COUNTS = range(2, 6)
_EDGES = (moment.SIMPLE, moment.PROPPED, moment.FIXED)
_SUPPORTS = (*_EDGES, moment.CANTILEVER)
_UNIFORM = "moment-uniform moment-uniform-light"
_NEAR_END = "Where only one end is fixed, that is the near end, and $M_s$ acts there."

_SYMBOLS = {
    "W": Symbol("W", "load times span", "荷重乘跨度", units.FORCE),
    "Wl": Symbol("M_w", "load times span squared", "荷重乘跨度平方", units.MOMENT),
    "c": Symbol("c", "coefficient in the span", "跨中力矩係數"),
    "cs": Symbol("c_s", "coefficient at the support", "支點力矩係數"),
    "cb": Symbol("c_b", "coefficient at the far end", "遠端力矩係數"),
}


def _printed(*cells: Real) -> list[float]:
    """A table's row as the reader sees it: four figures, and 0 for a moment that cannot arise."""
    return [float(f"{round(float(np.nan_to_num(cell)), 9) + 0:.4g}") for cell in cells]


def _squared_span(load: str, span: str) -> list[Step]:
    return [
        Calculate("load times span", f"W = {load} * {span}"),
        Calculate("times the span again", f"Wl = W * {span}"),
    ]


def _moment(purpose: str, plates: str, result: str, c: str, load: str = "w") -> Read:
    """c·w·l², on a plate or by figures."""
    return Read(
        purpose,
        plates,
        given=f"w={load} l c={c}",
        finds=f"{result}=M",
        otherwise=[*_squared_span(load, "l"), Calculate(purpose, f"{result} = {c} * Wl")],
    )


def _span_and_support(plates: str) -> list[Step]:
    return [
        If("c > 0", "the span sags", [_moment("moment in the span", plates, "M", "c")]),
        If("cs > 0", "an end is fixed", [_moment("support moment", plates, "Ms", "cs")]),
    ]


def _ordinary_span(random: Random) -> Member:
    return {"w": random.uniform(10, 50), "l": random.uniform(400, 800)}


def _any_span(random: Random) -> Member:
    return {"w": by_ratio(random, 1, 200), "l": by_ratio(random, 100, 1500)}


def _cases(name: str, others: Callable[[Random, Member], Member]) -> list[Case]:
    """An ordinary span and any span, each with `others` that suit it."""

    def case(title: str, span: Callable[[Random], Member]) -> Case:
        return Case(title, lambda random: others(random, span(random)))

    return [case(f"ordinary-{name}", _ordinary_span), case(f"{name}-of-any-size", _any_span)]


def _supported(random: Random, span: Member) -> Member:
    return {**span, "support": random.choice(_SUPPORTS)}


UNIFORM = Route(
    title="Find the moments under a uniform load",
    example="w=2.4 l=6 support=fixed",
    cases=_cases("uniform-load", _supported),
    symbols=_SYMBOLS,
    steps=[
        LookUp(
            "coefficients",
            given="support",
            finds="c cs",
            rows=[_printed(kind, *moment.uniform(kind)[:2]) for kind in _SUPPORTS],
        ),
        *_span_and_support(_UNIFORM),
    ],
)

TRIANGULAR = Route(
    title="Find the moments under a triangular load",
    example="w=3 l=5 peak=near support=fixed",
    cases=_cases(
        "triangular-load",
        lambda random, span: {**_supported(random, span), "peak": random.choice((1, 2, 3))},
    ),
    symbols=_SYMBOLS,
    steps=[
        LookUp(
            "coefficients",
            given="support peak",
            finds="c cs cb",
            rows=[
                _printed(kind, peak, *moment.triangular(kind, (peak - 1) / 2))
                for kind, peak in product(_SUPPORTS, PEAKS.values())
            ],
        ),
        *_span_and_support("moment-triangular"),
        If(
            "cb > 0",
            "the far end is fixed too",
            [_moment("moment at the far end", "moment-triangular", "Mb", "cb")],
        ),
    ],
    notes=["$w$ is the load at the peak.", _NEAR_END],
)


def _point_load(random: Random, span: Member, supports: Sequence[int]) -> Member:
    beam = {"P": 250 * span["w"], "l": span["l"], "a": span["l"] * random.uniform(0.03, 0.97)}
    return {**beam, "support": random.choice(supports)}


POINT_ON_CANTILEVER = Route(
    title="Find the moment of a point load on a cantilever",
    when=f"support == {moment.CANTILEVER}",
    example="P=3 l=2.5 a=1.8 support=cantilever",
    cases=_cases("cantilever", lambda random, span: _point_load(random, span, [moment.CANTILEVER])),
    steps=[
        If("not given(a)", "the load is at the tip", [Take("distance to the load", "a = l")]),
        Read(
            "support moment",
            "moment-point-cantilever",
            given="P a",
            finds="Ms",
            otherwise=[Calculate("support moment", "Ms = P * a")],
        ),
    ],
)

_PLACE = Calculate("place of the load", "place = a / l")
_FAR_SHARE = Calculate("rest of the span", "rest = far / l")

POINT = Route(
    title="Find the moments under a point load",
    example="P=8 l=6 a=2.1 support=propped",
    cases=_cases("point-load", lambda random, span: _point_load(random, span, _EDGES)),
    symbols={
        "M": Symbol("M", "moment under the load", "荷重點力矩", units.MOMENT),
        "far": Symbol("a'", "distance from the far end", "荷重至遠端距離", units.SPAN),
        "near": Symbol(r"a_{\min}", "distance from the nearer end", "荷重至較近端距離", units.SPAN),
        "rest": Symbol("a'/l", "rest of the span", "遠端距離比"),
        "Pa": Symbol("Pa", "load times distance", "荷重乘距離", units.MOMENT),
        "twice": Symbol("2a/l", "twice the place", "位置比之二倍"),
        "half": Symbol("a/2l", "half the place", "位置比之半"),
        "cs": Symbol("c_s", "support's share", "支點力矩比"),
        "lever": Symbol(r"\zeta", "three less the place", "三減位置比"),
        "c": Symbol("c", "span's share", "跨中力矩比"),
    },
    steps=[
        If("not given(a)", "the load is at midspan", [Calculate("its distance", "a = l / 2")]),
        Calculate("distance from the far end", "far = l - a"),
        Take("distance from the nearer end", "near = min(a, far)"),
        Read(
            "free moment",
            "moment-point",
            given="P a=near l",
            finds="M0",
            otherwise=[
                _FAR_SHARE,
                Calculate("load times distance", "Pa = P * a"),
                Calculate("free moment", "M0 = rest * Pa"),
            ],
        ),
        If(
            f"support == {moment.SIMPLE}",
            "neither end is fixed",
            [Take("moment under the load", "M = M0")],
            [
                _PLACE,
                If(
                    f"support == {moment.PROPPED}",
                    "one end is fixed",
                    [
                        Read(
                            "moments",
                            "moment-point-propped",
                            given="M0 place",
                            finds="Ms M",
                            otherwise=[
                                Calculate("half the place", "half = place / 2"),
                                Calculate("support's share", "cs = 1 - half"),
                                Calculate("support moment", "Ms = cs * M0"),
                                Calculate("three less the place", "lever = 3 - place"),
                                Calculate("span's share", "c = half * lever"),
                                Calculate("moment under the load", "M = c * M0"),
                            ],
                        )
                    ],
                    [
                        _FAR_SHARE,
                        Calculate("moment at the near end", "Ms = rest * M0"),
                        Calculate("moment at the far end", "Mb = place * M0"),
                        Calculate("twice the place", "twice = 2 * place"),
                        Calculate("moment under the load", "M = twice * Ms"),
                    ],
                ),
            ],
        ),
    ],
    notes=["$a$ is measured from the near end.", _NEAR_END],
)


def _continuous_row(spans: int) -> list[float]:
    dead, live = moment.continuous(spans), moment.continuous(spans, live=True)
    ends = (loading.end_span / loading.support for loading in (dead, live))
    inner = (loading.inner_span / loading.support for loading in (dead, live))
    return _printed(spans, dead.support, live.support, *ends, *inner)


def _span_moment(purpose: str, result: str, shares: str) -> list[Step]:
    return [
        Calculate("dead load's part", f"Md = {shares}_dead * Msd"),
        Calculate("live load's part", f"Ml = {shares}_live * Msl"),
        Calculate(purpose, f"{result} = Md + Ml"),
    ]


CONTINUOUS = Route(
    title="Find the moments in equal continuous spans",
    example="w=1.5 live=1 l=6 spans=3",
    cases=_cases(
        "continuous-beam",
        lambda random, span: {
            **span,
            "live": span["w"] * by_ratio(random, 0.4, 2),
            "spans": random.choice(SPAN_COUNTS),
        },
    ),
    symbols={
        **_SYMBOLS,
        "c_dead": Symbol("c_d", "support coefficient, dead", "靜荷重支點力矩係數"),
        "c_live": Symbol("c_l", "support coefficient, live", "活荷重支點力矩係數"),
        "end_dead": Symbol("e_d", "end span over support, dead", "靜荷重端跨力矩比"),
        "end_live": Symbol("e_l", "end span over support, live", "活荷重端跨力矩比"),
        "inner_dead": Symbol("i_d", "inner span over support, dead", "靜荷重內跨力矩比"),
        "inner_live": Symbol("i_l", "inner span over support, live", "活荷重內跨力矩比"),
        "Msd": Symbol("M_{sd}", "support moment, dead", "靜荷重支點力矩", units.MOMENT),
        "Msl": Symbol("M_{sl}", "support moment, live", "活荷重支點力矩", units.MOMENT),
        "Md": Symbol("M_d", "span moment, dead", "靜荷重跨中力矩", units.MOMENT),
        "Ml": Symbol("M_l", "span moment, live", "活荷重跨中力矩", units.MOMENT),
    },
    steps=[
        LookUp(
            "coefficients",
            given="spans",
            finds="c_dead c_live end_dead end_live inner_dead inner_live",
            rows=[_continuous_row(spans) for spans in SPAN_COUNTS],
        ),
        _moment("dead load's support moment", "moment-continuous", "Msd", "c_dead"),
        If(
            "live > 0",
            "there is a live load",
            [_moment("live load's support moment", "moment-continuous", "Msl", "c_live", "live")],
            [Take("no live load", "Msl = 0")],
        ),
        Calculate("support moment", "Ms = Msd + Msl"),
        *_span_moment("moment in an end span", "M", "end"),
        If(
            "spans > 2",
            "there is an inner span",
            _span_moment("moment in an inner span", "Mi", "inner"),
        ),
    ],
    notes=[
        "The live load stands on the worst spans. For more than five spans, take five.",
        "In the table, $c$ gives the greatest support moment. $e$ and $i$ are the moments in an "
        "end span and an inner span, as shares of it.",
    ],
)


def _part_at_support(purpose: str, result: str, load: str, span: str, other: str) -> Read:
    return Read(
        purpose,
        "moment-two-span",
        given=f"w={load} l={span} l2={other}",
        finds=f"{result}=Ms",
        otherwise=[
            *_squared_span(load, span),
            Calculate("free moment", "free = Wl / 8"),
            Calculate("both spans", "total = l + l2"),
            Calculate("this span's share", f"share = {span} / total"),
            Calculate(purpose, f"{result} = share * free"),
        ],
    )


TWO_SPANS = Route(
    title="Find the moments in two unequal spans",
    example="w=1.5 l=6 l2=4",
    cases=_cases(
        "pair-of-spans",
        lambda random, span: {
            **span,
            "l2": span["l"] * by_ratio(random, 0.5, 1.3),
            "w2": span["w"] * by_ratio(random, 0.4, 1.5),
        },
    ),
    symbols={
        **_SYMBOLS,
        "Ms1": Symbol("M_{s1}", "support moment from this span", "本跨所生支點力矩", units.MOMENT),
        "Ms2": Symbol("M_{s2}", "support moment from the other", "鄰跨所生支點力矩", units.MOMENT),
        "free": Symbol("M_f", "free moment of the loaded span", "受荷跨之單梁力矩", units.MOMENT),
        "total": Symbol("L", "both spans", "兩跨之和", units.SPAN),
        "share": Symbol(r"\beta", "loaded span's share", "受荷跨之跨度比"),
        "quarter": Symbol("M_s/4M_0", "quarter of the restraint", "力矩比之四分一"),
        "reach": Symbol(r"\xi", "share of the span that sags", "正力矩段長度比"),
        "kept": Symbol(r"\xi^2", "share of the free moment", "跨中力矩比"),
    },
    steps=[
        If("not given(w2)", "both spans are loaded alike", [Take("other load", "w2 = w")]),
        _part_at_support("this span's part", "Ms1", "w", "l", "l2"),
        _part_at_support("the other span's part", "Ms2", "w2", "l2", "l"),
        Calculate("support moment", "Ms = Ms1 + Ms2"),
        Take("coefficient of a simple span", "c = 0.125"),
        _moment("free moment", _UNIFORM, "M0", "c"),
        Read(
            "moment in the span",
            "moment-end-span",
            given="M0 Ms",
            finds="M",
            otherwise=[
                Calculate("restraint", "restraint = Ms / M0"),
                Calculate("a quarter of it", "quarter = restraint / 4"),
                Calculate("share of the span that sags", "reach = 1 - quarter"),
                Take("none, if the end lifts", "reach = max(reach, 0)"),
                Calculate("its square", "kept = reach * reach"),
                Calculate("moment in the span", "M = kept * M0"),
            ],
        ),
    ],
    notes=[
        "$M$ is in the span $l$: exchange the spans for the other. Where $M_s$ is over $2M_0$, "
        "$M$ is small and rough."
    ],
)


def _panel_row(along_x: int, along_y: int) -> list[float]:
    x, y = moment.uniform(along_x), moment.uniform(along_y)
    stiffness = moment.deflection(along_y) / moment.deflection(along_x)
    return _printed(along_x, along_y, stiffness, x.span, y.span, x.end_a / x.span, y.end_a / y.span)


def _strip(axis: str, name: str) -> list[Step]:
    purpose = f"moment in the {name} span"
    return [
        Calculate(f"load on the {name} span", f"q{axis} = share_{axis} * q"),
        Read(
            purpose,
            "moment-slab",
            given=f"q=q{axis} l=l{axis} c=c{axis}",
            finds=f"M{axis}=Mw",
            otherwise=[
                Calculate("load times span", f"ql = q{axis} * l{axis}"),
                Calculate("times the span again", f"qll = ql * l{axis}"),
                Calculate(purpose, f"M{axis} = c{axis} * qll"),
            ],
        ),
        If(
            f"r{axis} > 0",
            "an edge is fixed",
            [Calculate("its support moment", f"Ms{axis} = r{axis} * M{axis}")],
        ),
    ]


def _panel(random: Random, q: float, lx: float, aspect: float) -> Member:
    edges = {"support_x": random.choice(_EDGES), "support_y": random.choice(_EDGES)}
    return {"q": q, "lx": lx, "ly": lx * random.uniform(1, aspect), **edges}


def _ordinary_panel(random: Random) -> Member:
    return _panel(random, random.uniform(0.05, 0.12), random.uniform(300, 550), 1.5)


def _any_panel(random: Random) -> Member:
    return _panel(random, by_ratio(random, 0.02, 0.3), by_ratio(random, 150, 800), 2.5)


TWO_WAY = Route(
    title="Find the moments in a two-way slab",
    example="q=800 lx=4 ly=5",
    cases=[Case("ordinary-panel", _ordinary_panel), Case("panel-of-any-size", _any_panel)],
    symbols={
        "cx": Symbol("c_x", "coefficient, short span", "短跨力矩係數"),
        "cy": Symbol("c_y", "coefficient, long span", "長跨力矩係數"),
        "rx": Symbol("r_x", "support over span moment, short span", "短跨支點力矩比"),
        "ry": Symbol("r_y", "support over span moment, long span", "長跨支點力矩比"),
        "qx": Symbol("q_x", "load on the short span", "短跨荷重", units.AREA_LOAD),
        "qy": Symbol("q_y", "load on the long span", "長跨荷重", units.AREA_LOAD),
        "ql": Symbol("ql", "load times span", "荷重乘跨度", units.LINE_LOAD),
        "qll": Symbol("ql^2", "load times span squared", "荷重乘跨度平方", units.MOMENT_PER_WIDTH),
    },
    steps=[
        LookUp(
            "coefficients",
            given="support_x support_y",
            finds="stiffness cx cy rx ry",
            rows=[_panel_row(*edges) for edges in product(_EDGES, repeat=2)],
        ),
        Calculate("ratio of the spans", "aspect = ly / lx"),
        Read(
            "shares of the load",
            "moment-two-way",
            given="aspect stiffness",
            finds="share_x share_y",
        ),
        *_strip("x", "short"),
        *_strip("y", "long"),
    ],
    notes=[
        "The strips understate the moments at fixed edges. Where $l_y$ is over twice $l_x$, the "
        "slab is usually taken to span one way.",
        "In the table, $r$ is a strip's support moment over the moment in its span.",
    ],
)
