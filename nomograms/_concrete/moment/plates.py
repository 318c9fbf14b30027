"""Bending moments from loads."""

from dataclasses import replace
from math import log as ln

import numpy as np

from formulas import moment

from ..platekit import Beside, Mark, Plate, Real, Sum, Symbol, log, units
from ..shared import block_sketches, ranges
from . import sketches

SYMBOLS = {
    "w": Symbol("w", "load per unit length", "單位長荷重", units.LINE_LOAD),
    "q": Symbol("q", "load per unit area", "單位面積荷重", units.AREA_LOAD),
    "P": Symbol("P", "point load", "集中荷重", units.FORCE),
    "l": Symbol("l", "span", "跨度", units.SPAN),
    "l2": Symbol("l'", "other span", "鄰跨跨度", units.SPAN),
    "a": Symbol("a", "distance to the load", "荷重距離", units.SPAN),
    "place": Symbol("a/l", "place of the load", "荷重位置比"),
    "c": Symbol("c", "moment coefficient", "力矩係數"),
    "M0": Symbol("M_0", "free moment", "單梁力矩", units.MOMENT),
    "Ms": Symbol("M_s", "support moment", "支點力矩", units.MOMENT),
    "restraint": Symbol("M_s/M_0", "restraint", "力矩比", units.NUMBER),
    "lx": Symbol("l_x", "short span", "短跨", units.SPAN),
    "ly": Symbol("l_y", "long span", "長跨", units.SPAN),
    "aspect": Symbol("l_y/l_x", "ratio of the spans", "跨度比", units.NUMBER),
    "stiffness": Symbol(r"\kappa", "edge factor", "支承係數", units.NUMBER),
    "share_x": Symbol(r"\beta_x", "short span's share", "短跨分擔比"),
    "share_y": Symbol(r"\beta_y", "long span's share", "長跨分擔比"),
}

SUPPORTS = {
    "simple": moment.SIMPLE,
    "propped": moment.PROPPED,
    "fixed": moment.FIXED,
    "cantilever": moment.CANTILEVER,
}

_SOURCE = "Elastic beam theory; a subject of charts 105 to 109 in Luo (1949)"
_SCALING = "If the line leaves a scale, move the decimal point of load and moment alike."
_LOADS = (0.4 * units.TONNE / units.METRE, 12 * units.TONNE / units.METRE)
_SPANS = (2 * units.METRE, 12 * units.METRE)
_MOMENTS = (0.5 * units.TM, 100 * units.TM)


def _marks(*cases: tuple[Real, str]) -> list[Mark]:
    return [Mark("c", float(value), text) for value, text in cases]


def _triangular_cases(*cases: tuple[str, int, float]) -> str:
    """Each case is a name, a kind of support and the place of the peak."""

    def listed(found: moment.Coefficients) -> str:
        places = (("span", found.span), ("fixed end", found.end_a))
        return ", ".join(f"{place} {c:#.3g}" for place, c in places if c > 1e-9)

    return (
        "; ".join(f"{name}: {listed(moment.triangular(kind, at))}" for name, kind, at in cases)
        + "."
    )


_uniform = Plate(
    name="moment-uniform",
    title="Moment under a uniform load",
    title_zh="均佈荷重之彎曲力矩",
    source=_SOURCE,
    formula=["$M = c\\,wl^2$"],
    symbols=SYMBOLS,
    inputs={
        "w": (0.5 * units.TONNE / units.METRE, 20 * units.TONNE / units.METRE),
        "l": (3 * units.METRE, 15 * units.METRE),
        "c": (0.04, 0.5),
    },
    results={"M": lambda c, w, l: c * w * l**2},
    limits={"M": (2 * units.TM, ranges.M[1])},
    steps=[Sum(log("w"), 2 * log("l"), log("c"), equals=log("M"))],
    marks=_marks(
        (moment.uniform(moment.CANTILEVER).end_a, "cantilever"),
        (moment.uniform(moment.SIMPLE).span, "simple span"),
        (moment.uniform(moment.FIXED).end_a, "fixed, ends"),
        (moment.uniform(moment.PROPPED).span, "propped, span"),
        (moment.uniform(moment.FIXED).span, "fixed, span"),
    ),
    examples=[{"w": 1.5 * units.TONNE / units.METRE, "l": 6 * units.METRE, "c": 0.125}],
    notes=[
        "Simple span: 1/8. Both ends fixed: 1/12 there, 1/24 in the span. One end fixed and one "
        "propped: 1/8 at the fixed end, 9/128 in the span. Cantilever: 1/2.",
        _SCALING,
    ],
    sketch=block_sketches.span("w"),
)

_uniform_light = replace(
    _uniform,
    name="moment-uniform-light",
    title="Moment under a uniform load, light or short spans",
    title_zh="均佈荷重之彎曲力矩（小力矩）",
    inputs={
        **_uniform.inputs,
        "w": (0.1 * units.TONNE / units.METRE, 5 * units.TONNE / units.METRE),
        "l": (1 * units.METRE, 8 * units.METRE),
    },
    limits={"M": (ranges.M[0], 6 * units.TM)},
    examples=[{"w": 0.9 * units.TONNE / units.METRE, "l": 1.8 * units.METRE, "c": 0.5}],
    sketch=sketches.cantilever(),
)

_triangular = replace(
    _uniform,
    name="moment-triangular",
    title="Moment under a triangular load",
    title_zh="三角形荷重之彎曲力矩",
    inputs={"w": _LOADS, "l": _SPANS, "c": (0.02, 0.35)},
    limits={"M": (0.4 * units.TM, 40 * units.TM)},
    marks=_marks(
        (moment.triangular(moment.CANTILEVER, 1).end_a, "cantilever, peak at tip"),
        (moment.triangular(moment.CANTILEVER, 0).end_a, "cantilever, peak at root"),
        (moment.triangular(moment.SIMPLE, 0).span, "simple span"),
        (moment.triangular(moment.FIXED, 0).end_a, "fixed, peak end"),
        (moment.triangular(moment.FIXED, 0).end_b, "fixed, far end"),
        (moment.triangular(moment.FIXED, 0).span, "fixed, span"),
    ),
    examples=[{"w": 3 * units.TONNE / units.METRE, "l": 5 * units.METRE, "c": 0.05}],
    notes=[
        "$w$ is the peak; the marks have it at one end.",
        _triangular_cases(
            ("Fixed only under the peak", moment.PROPPED, 0),
            ("only at the far end", moment.PROPPED, 1),
        ),
        "With the peak at midspan,",
        _triangular_cases(
            *((name, kind, 0.5) for name, kind in SUPPORTS.items()),
        ),
        _SCALING,
    ],
    sketch=sketches.triangular_load(),
)

_point = Plate(
    name="moment-point",
    title="Moment under a point load on a simple span",
    title_zh="單梁受集中荷重之彎曲力矩",
    source=_SOURCE,
    formula=[r"$M_0 = Pa\,(1 - a/l)$"],
    symbols=SYMBOLS,
    inputs={
        "P": (0.5 * units.TONNE, 30 * units.TONNE),
        "a": (0.2 * units.METRE, 7.5 * units.METRE),
        "l": (1 * units.METRE, 15 * units.METRE),
    },
    results={
        "place": lambda a, l: a / l,
        "M0": lambda P, l, place: P * l * moment.point(moment.SIMPLE, place).span,
    },
    limits={"place": (0.03, 0.5), "M0": (0.3 * units.TM, _MOMENTS[1])},
    bounds={"place": (0, 0.5)},
    steps=[
        Sum(log("a"), -log("l"), equals=log("place")),
        Sum(log("P"), log("a"), lambda place: np.log(1 - place), equals=log("M0")),
    ],
    examples=[{"P": 15 * units.TONNE, "a": 2.4 * units.METRE, "l": 8 * units.METRE}],
    notes=[
        "Measure $a$ from the nearer support.",
        _SCALING,
    ],
    sketch=sketches.point_load(False, False),
)

_point_fixed = Plate(
    name="moment-point-fixed",
    title="Point load on a span with both ends fixed",
    title_zh="固定梁受集中荷重之彎曲力矩",
    source=_SOURCE,
    formula=[r"$M_s = M_0\,(1 - a/l) \qquad M = 2M_s\,a/l$"],
    symbols={**SYMBOLS, "M": Symbol("M", "moment under the load", "荷重點力矩", units.MOMENT)},
    inputs={"M0": _MOMENTS, "place": (0.03, 0.5)},
    bounds={"place": (0, 0.5)},
    results={
        "Ms": lambda M0, place: (
            M0 * moment.point(moment.FIXED, place).end_a / (place * (1 - place))
        ),
        "M": lambda M0, place: M0 * moment.point(moment.FIXED, place).span / (place * (1 - place)),
    },
    steps=[
        Sum(log("M0"), lambda place: np.log(1 - place), equals=log("Ms")),
        Sum(log("Ms"), log("place"), ln(2), equals=log("M")),
    ],
    examples=[{"M0": 10 * units.TM, "place": 0.2}],
    notes=[
        "moment-point gives $M_0$. $a$ and $M_s$ belong to the end nearer the load; the "
        "other takes $M_0 - M_s$.",
        _SCALING,
    ],
    sketch=sketches.point_load(True, True),
)

_point_propped = replace(
    _point_fixed,
    name="moment-point-propped",
    title="Point load on a span with one end fixed",
    title_zh="一端固定梁受集中荷重之彎曲力矩",
    formula=[
        r"$M_s = M_0\left(1 - \dfrac{a}{2l}\right) \qquad "
        r"M = M_0\,\dfrac{a}{2l}\left(3 - \dfrac{a}{l}\right)$"
    ],
    inputs={"M0": _MOMENTS, "place": (0.03, 0.98)},
    results={
        "Ms": lambda M0, place: (
            M0 * moment.point(moment.PROPPED, place).end_a / (place * (1 - place))
        ),
        "M": lambda M0, place: (
            M0 * moment.point(moment.PROPPED, place).span / (place * (1 - place))
        ),
    },
    steps=[
        Sum(log("M0"), lambda place: np.log(1 - place / 2), equals=log("Ms")),
        Sum(log("M0"), lambda place: np.log(place * (3 - place) / 2), equals=log("M")),
    ],
    notes=[
        "moment-point gives $M_0$. Here $a$ is measured from the fixed end, even if that is the "
        "farther one, and $M_s$ acts there.",
        _SCALING,
    ],
    sketch=sketches.point_load(True, False),
)

_point_cantilever = Plate(
    name="moment-point-cantilever",
    title="Point load on a cantilever",
    title_zh="懸臂梁受集中荷重之彎曲力矩",
    source=_SOURCE,
    formula=["$M_s = Pa$"],
    symbols=SYMBOLS,
    inputs={"P": (0.2 * units.TONNE, 50 * units.TONNE), "a": (0.2 * units.METRE, 15 * units.METRE)},
    results={"Ms": lambda P, a: P * a},
    limits={"Ms": ranges.M},
    steps=[Sum(log("P"), log("a"), equals=log("Ms"))],
    examples=[{"P": 3 * units.TONNE, "a": 1.8 * units.METRE}],
    notes=["Add the moments of several loads."],
    sketch=sketches.cantilever_point_load(),
)


def _continuous_table(*, live: bool) -> str:
    return "; ".join(
        f"{spans} spans "
        + ", ".join(f"{c:#.3g}" for c in moment.continuous(spans, live=live) if not np.isnan(c))
        for spans in range(2, 6)
    )


_continuous = replace(
    _triangular,
    name="moment-continuous",
    title="Moments in a continuous beam of equal spans",
    title_zh="等跨連續梁之彎曲力矩",
    inputs={"w": _LOADS, "l": _SPANS, "c": (0.025, 0.13)},
    marks=_marks(
        (moment.continuous(2).support, "2 spans, support"),
        (moment.continuous(3).support, "3 spans, support"),
        (moment.continuous(3).end_span, "3 spans, end span"),
        (moment.continuous(2).end_span, "2 spans, span"),
        (moment.continuous(3).inner_span, "3 spans, inner span"),
    ),
    examples=[{"w": 4 * units.TONNE / units.METRE, "l": 5 * units.METRE, "c": 0.1}],
    notes=[
        "Each list gives $c$ over the first inner support, in an end span and in an inner span.",
        f"Dead load, as marked: {_continuous_table(live=False)}.",
        f"Live load on the worst spans: {_continuous_table(live=True)}. Add the two moments.",
        _SCALING,
    ],
    sketch=sketches.three_spans(),
)

_two_spans = Plate(
    name="moment-two-span",
    title="Support moment of two unequal spans",
    title_zh="不等跨連續梁之支點力矩",
    source=_SOURCE,
    formula=[r"$M_s = \dfrac{wl^3}{8\,(l + l')}$"],
    symbols=SYMBOLS,
    inputs={"w": _LOADS, "l": _SPANS, "l2": _SPANS},
    results={"Ms": lambda w, l, l2: moment.two_span_support(w, l, l2)},
    limits={"Ms": (0.2 * units.TM, _MOMENTS[1])},
    steps=[
        Sum(
            log("w"),
            lambda l2, l: np.log(moment.two_span_support(1, l, l2)),
            equals=log("Ms"),
        )
    ],
    examples=[{"w": 1.5 * units.TONNE / units.METRE, "l": 6 * units.METRE, "l2": 4 * units.METRE}],
    notes=[
        "Take each loaded span in turn as $l$, and add.",
        _SCALING,
    ],
    sketch=sketches.two_spans(),
)

_end_span = replace(
    _two_spans,
    name="moment-end-span",
    title="Greatest moment in an end span",
    title_zh="端跨之最大正力矩",
    formula=[r"$M = M_0\left(1 - \dfrac{M_s}{4M_0}\right)^2 \qquad M_0 = wl^2/8$"],
    inputs={"M0": (1 * units.TM, 30 * units.TM), "Ms": (0.2 * units.TM, 60 * units.TM)},
    results={"restraint": lambda Ms, M0: Ms / M0, "M": lambda M0, Ms: moment.end_span(M0, Ms)},
    limits={"restraint": (0.1, 2)},
    bounds={"restraint": (0, 2)},
    steps=[
        Sum(log("Ms"), -log("M0"), equals=log("restraint")),
        Sum(log("M0"), lambda restraint: 2 * np.log(1 - restraint / 4), equals=log("M")),
    ],
    examples=[{"M0": 6.75 * units.TM, "Ms": 5.25 * units.TM}],
    notes=[
        "For a uniform load on a span that is free to turn at one end and has $M_s$ at the other.",
        "The decimal point may be moved in all three moments alike.",
    ],
)

_two_way = Plate(
    name="moment-two-way",
    title="Sharing of the load in a two-way slab",
    title_zh="雙向板之荷重分配",
    source="Grashof and Rankine's strips; a subject of charts 105 to 109 in Luo (1949)",
    formula=[
        r"$\beta_x = \dfrac{\kappa\,l_y^4}{l_x^4 + \kappa\,l_y^4} \qquad \beta_y = 1 - \beta_x$"
    ],
    symbols=SYMBOLS,
    inputs={"aspect": (1, 2.5), "stiffness": (0.2, 5)},
    results={
        "share_x": lambda aspect, stiffness: moment.share_of_load(1, aspect, stiffness),
        "share_y": lambda share_x: 1 - share_x,
    },
    steps=[
        Sum(
            4 * log("aspect"),
            log("stiffness"),
            equals=lambda share_y: np.log(1 / share_y - 1),
        ),
        Beside("share_y", lambda share_x: 1 - share_x),
    ],
    marks=[
        Mark("stiffness", float(moment.deflection(y) / moment.deflection(x)), text)
        for x, y, text in (
            (moment.FIXED, moment.SIMPLE, "x fixed, y simple"),
            (moment.PROPPED, moment.SIMPLE, "x propped, y simple"),
            (moment.FIXED, moment.PROPPED, "x fixed, y propped"),
            (moment.SIMPLE, moment.SIMPLE, "both alike"),
            (moment.PROPPED, moment.FIXED, "x propped, y fixed"),
            (moment.SIMPLE, moment.PROPPED, "x simple, y propped"),
            (moment.SIMPLE, moment.FIXED, "x simple, y fixed"),
        )
    ],
    examples=[{"aspect": 1.3, "stiffness": 1}],
    notes=[
        "The middle strips deflect alike; twisting is ignored. This understates the moments at "
        "fixed edges. A propped strip is fixed at one end."
    ],
    sketch=sketches.panel(),
)

_slab = replace(
    _uniform,
    name="moment-slab",
    title="Moment in a strip of slab",
    title_zh="平板之彎曲力矩",
    formula=["$m = c\\,ql^2$"],
    inputs={
        "q": (100 / units.METRE**2, 3000 / units.METRE**2),
        "l": (1 * units.METRE, 8 * units.METRE),
        "c": _uniform.inputs["c"],
    },
    results={"Mw": lambda c, q, l: c * q * l**2},
    limits={"Mw": (0.1 * units.TONNE, 8 * units.TONNE)},
    steps=[Sum(log("q"), 2 * log("l"), log("c"), equals=log("Mw"))],
    examples=[{"q": 400 / units.METRE**2, "l": 5 * units.METRE, "c": 0.125}],
    notes=[
        "In a two-way slab $q$ is the strip's share of the load. A propped strip is fixed at one "
        "end, where $c$ = 1/8.",
        _SCALING,
    ],
    sketch=block_sketches.span("q"),
)

PLATES = (
    _uniform,
    _uniform_light,
    _point,
    _point_propped,
    _triangular,
    _continuous,
    _two_spans,
    _end_span,
    _two_way,
    _slab,
    _point_cantilever,
    _point_fixed,
)
