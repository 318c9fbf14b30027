"""Bending moments from loads."""

from typing import Any

import numpy as np

from formulas import moment
from nomograms._engine.chart.terms import Term

from ..problemkit import Problem, Rule, Symbol, Values, Verdict, units
from . import plates, routes

_SYMBOLS = {
    **plates.SYMBOLS,
    "M": Symbol("M", "moment in the span", "跨中力矩", units.MOMENT),
    "Mi": Symbol("M_i", "moment in an inner span", "內跨力矩", units.MOMENT),
    "Mb": Symbol("M_b", "moment at the far end", "遠端力矩", units.MOMENT),
    "live": Symbol("w_l", "live load per unit length", "單位長活荷重", units.LINE_LOAD),
    "w2": Symbol("w'", "load on the other span", "鄰跨荷重", units.LINE_LOAD),
    "spans": Symbol("m", "number of spans", "跨數", units.NUMBER),
    "support": Symbol("S", "supports", "支承情形", units.NUMBER),
    "peak": Symbol("T", "place of the peak", "頂點位置", units.NUMBER),
    "support_x": Symbol("S_x", "supports of the short span", "短跨支承情形", units.NUMBER),
    "support_y": Symbol("S_y", "supports of the long span", "長跨支承情形", units.NUMBER),
    "Mx": Symbol("m_x", "moment in the short span", "短跨跨中力矩", units.MOMENT_PER_WIDTH),
    "My": Symbol("m_y", "moment in the long span", "長跨跨中力矩", units.MOMENT_PER_WIDTH),
    "Msx": Symbol("m_{sx}", "support moment, short span", "短跨支點力矩", units.MOMENT_PER_WIDTH),
    "Msy": Symbol("m_{sy}", "support moment, long span", "長跨支點力矩", units.MOMENT_PER_WIDTH),
}
_SUPPORTS = plates.SUPPORTS
_EDGES = {word: kind for word, kind in _SUPPORTS.items() if kind != moment.CANTILEVER}


def _one_of(name: str, words: dict[str, int]) -> Rule:
    holds = Term((name,), lambda value: np.isin(value, list(words.values())))
    return Rule(holds, f"{name} must be one of {', '.join(words)}.")


def _applicable(scale: Any, **coefficients: Any) -> dict[str, Any]:
    """Moments from their coefficients; NaN for one that these supports cannot have."""
    return {name: np.where(c > 1e-12, c, np.nan) * scale for name, c in coefficients.items()}


def _uniform_coefficients(v: Values) -> dict[str, Any]:
    found = moment.uniform(v["support"])
    return _applicable(1.0, M=found.span, Ms=found.end_a)


def _triangular_coefficients(v: Values) -> dict[str, Any]:
    found = moment.triangular(v["support"], (v["peak"] - 1) / 2)
    return _applicable(1.0, M=found.span, Ms=found.end_a, Mb=found.end_b)


def _load_distance(v: Values) -> Any:
    return v["a"] if "a" in v else np.where(v["support"] == moment.CANTILEVER, 1.0, 0.5) * v["l"]


def _point(v: Values) -> dict[str, Any]:
    found = moment.point(v["support"], _load_distance(v) / v["l"])
    return _applicable(v["P"] * v["l"], M=found.span, Ms=found.end_a, Mb=found.end_b)


def _continuous_coefficients(spans: Any, *, live: bool) -> dict[str, Any]:
    table = np.array([moment.continuous(count, live=live) for count in routes.SPAN_COUNTS])
    rows = np.clip(np.nan_to_num(spans), routes.SPAN_COUNTS[0], routes.SPAN_COUNTS[-1]).astype(int)
    support, end_span, inner_span = table.T[:, rows - routes.SPAN_COUNTS[0]]
    return {"M": end_span, "Mi": inner_span, "Ms": support}


def _continuous(v: Values) -> dict[str, Any]:
    dead, live = (_continuous_coefficients(v["spans"], live=live) for live in (False, True))
    return {name: (dead[name] * v["w"] + live[name] * v["live"]) * v["l"] ** 2 for name in dead}


def _two_span(v: Values) -> dict[str, Any]:
    w, l, l2 = v["w"], v["l"], v["l2"]
    support = moment.two_span_support(w, l, l2) + moment.two_span_support(v.get("w2", w), l2, l)
    return {"M": moment.end_span(w * l**2 / 8, support), "Ms": support}


def _stiffness(v: Values) -> Any:
    return moment.deflection(v["support_y"]) / moment.deflection(v["support_x"])


def _strip_coefficients(v: Values, axis: str) -> dict[str, Any]:
    found = moment.uniform(v[f"support_{axis}"])
    return _applicable(1.0, **{f"M{axis}": found.span, f"Ms{axis}": found.end_a})


def _two_way(v: Values) -> dict[str, Any]:
    share = moment.share_of_load(v["lx"], v["ly"], _stiffness(v))
    found = {"share_x": share, "share_y": 1 - share}
    for axis in "xy":
        scale = found[f"share_{axis}"] * v["q"] * v[f"l{axis}"] ** 2
        found |= _applicable(scale, **_strip_coefficients(v, axis))
    return found


_TWO_WAY_VERDICTS = (
    Verdict(
        lambda v, _: (v["Msx"] > 0) | (v["Msy"] > 0),
        "Sharing by strips understates the moments at fixed edges.",
    ),
    Verdict(
        lambda v, _: v["ly"] > 2 * v["lx"],
        "ly is over twice lx: such a slab is usually taken to span one way, with all of q on lx.",
    ),
)

PROBLEMS = (
    Problem(
        name="moment",
        summary="Moments in one span under a uniform load",
        required=("w", "l"),
        defaults={"support": moment.SIMPLE},
        words={"support": _SUPPORTS},
        rules=[_one_of("support", _SUPPORTS)],
        exact=lambda v: _applicable(v["w"] * v["l"] ** 2, **_uniform_coefficients(v)),
        routes=[routes.UNIFORM],
        symbols=_SYMBOLS,
        example="w=1.5 l=6 support=fixed",
    ),
    Problem(
        name="moment-point",
        summary="Moments in one span under a point load",
        required=("P", "l"),
        optional=("a",),
        defaults={"support": moment.SIMPLE},
        words={"support": _SUPPORTS},
        rules=[
            _one_of("support", _SUPPORTS),
            Rule(
                lambda a, l, support: np.where(support == moment.CANTILEVER, a <= l, a < l),
                "a must put the load within the span l. Measure it from a support, the fixed one "
                "if there is only one.",
            ),
        ],
        exact=_point,
        routes=[routes.POINT_ON_CANTILEVER, routes.POINT],
        symbols=_SYMBOLS,
        example="P=8 l=6 a=2.1 support=propped",
    ),
    Problem(
        name="moment-triangular",
        summary="Moments in one span under a triangular load",
        required=("w", "l", "peak"),
        defaults={"support": moment.SIMPLE},
        words={"support": _SUPPORTS, "peak": routes.PEAKS},
        rules=[_one_of("support", _SUPPORTS), _one_of("peak", routes.PEAKS)],
        exact=lambda v: _applicable(v["w"] * v["l"] ** 2, **_triangular_coefficients(v)),
        routes=[routes.TRIANGULAR],
        symbols=_SYMBOLS,
        example="w=3 l=5 peak=near support=fixed",
    ),
    Problem(
        name="moment-continuous",
        summary="Greatest moments in equal spans under dead and live load",
        required=("w", "l", "spans"),
        defaults={"live": 0.0},
        may_be_zero=("live",),
        rules=[
            Rule(
                lambda spans: np.isin(spans, routes.SPAN_COUNTS),
                "spans must be 2, 3, 4 or 5. For more, take 5; for one, use `solve moment`.",
            )
        ],
        exact=_continuous,
        routes=[routes.CONTINUOUS],
        symbols={**_SYMBOLS, "M": Symbol("M", "moment in an end span", "端跨力矩", units.MOMENT)},
        example="w=1.5 live=1 l=6 spans=3",
    ),
    Problem(
        name="moment-two-span",
        summary="Moments in one of two unequal spans, and over the support between them",
        required=("w", "l", "l2"),
        optional=("w2",),
        may_be_zero=("w2",),
        exact=_two_span,
        routes=[routes.TWO_SPANS],
        symbols=_SYMBOLS,
        example="w=1.5 l=6 l2=4",
    ),
    Problem(
        name="moment-two-way",
        summary="Sharing of the load, and moments, in a two-way slab",
        required=("q", "lx", "ly"),
        defaults={"support_x": moment.SIMPLE, "support_y": moment.SIMPLE},
        words={"support_x": _EDGES, "support_y": _EDGES},
        rules=[
            _one_of("support_x", _EDGES),
            _one_of("support_y", _EDGES),
            Rule(
                lambda lx, ly: lx <= ly,
                "lx is the short span. Exchange it with ly, and support_x with support_y.",
            ),
        ],
        exact=_two_way,
        routes=[routes.TWO_WAY],
        verdicts=_TWO_WAY_VERDICTS,
        symbols=_SYMBOLS,
        example="q=800 lx=4 ly=5",
    ),
)
