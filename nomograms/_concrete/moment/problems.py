"""Bending moments from loads."""

from collections.abc import Callable
from typing import Any

import numpy as np

from formulas import moment
from nomograms._engine.chart.terms import Term

from ..problemkit import Problem, Rule, Symbol, Values, Verdict, units
from . import plates, routes
from .cases import SPAN_COUNTS

_SYMBOLS = {
    **plates.SYMBOLS,
    "M": Symbol("M", "moment in the span", "跨中力矩", units.MOMENT),
    "Mi": Symbol("M_i", "moment in an inner span", "內跨力矩", units.MOMENT),
    "Mb": Symbol("M_b", "moment at the far end", "遠端力矩", units.MOMENT),
    "V": Symbol("V", "greatest shear", "最大剪力", units.FORCE),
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


def _one_span(moments: moment.Coefficients, load: Any, span: Any) -> dict[str, Any]:
    return _applicable(load * span, M=moments.span, Ms=moments.end_a, Mb=moments.end_b)


def _uniform(v: Values) -> dict[str, Any]:
    moments, load = moment.uniform(v["support"]), v["w"] * v["l"]
    results = _applicable(load * v["l"], M=moments.span, Ms=moments.end_a)
    return {**results, "V": load * moment.greatest_shear(moments, 1.0, 0.5)}


def _triangular(v: Values) -> dict[str, Any]:
    peak, load = (v["peak"] - 1) / 2, v["w"] * v["l"]
    moments = moment.triangular(v["support"], peak)
    shear = moment.greatest_shear(moments, 0.5, (1 + peak) / 3)
    return {**_one_span(moments, load, v["l"]), "V": load * shear}


def _load_distance(v: Values) -> Any:
    return v["a"] if "a" in v else np.where(v["support"] == moment.CANTILEVER, 1.0, 0.5) * v["l"]


def _point(v: Values) -> dict[str, Any]:
    place = _load_distance(v) / v["l"]
    moments = moment.point(v["support"], place)
    shear = moment.greatest_shear(moments, 1.0, place)
    return {**_one_span(moments, v["P"], v["l"]), "V": v["P"] * shear}


def _continuous_coefficients(spans: Any, *, live: bool) -> dict[str, Any]:
    table = np.array([moment.continuous(count, live=live) for count in SPAN_COUNTS])
    rows = np.clip(np.nan_to_num(spans), SPAN_COUNTS[0], SPAN_COUNTS[-1]).astype(int)
    support, end_span, inner_span = table.T[:, rows - SPAN_COUNTS[0]]
    return {"M": end_span, "Mi": inner_span, "Ms": support}


def _continuous(v: Values) -> dict[str, Any]:
    dead, live = (_continuous_coefficients(v["spans"], live=live) for live in (False, True))
    results = {n: (dead[n] * v["w"] + live[n] * v["live"]) * v["l"] ** 2 for n in dead}
    # The greatest moment and shear are both at the first inner support.
    return {**results, "V": (v["w"] + v["live"]) * v["l"] / 2 + results["Ms"] / v["l"]}


def _continuous_uplift(v: Values) -> Any:
    counts = list(SPAN_COUNTS)
    held_down = np.interp(v["spans"], counts, [0.5 - moment.continuous(n).support for n in counts])
    lifted = np.interp(v["spans"], counts, [moment.continuous_uplift(n) for n in counts])
    return (lifted * v["live"] - held_down * v["w"]) * v["l"]


def _two_span(v: Values) -> dict[str, Any]:
    w, w2, l, l2 = v["w"], v.get("w2", v["w"]), v["l"], v["l2"]
    support = moment.two_span_support(w, l, l2) + moment.two_span_support(w2, l2, l)
    shear = np.maximum(w * l / 2 + support / l, w2 * l2 / 2 + support / l2)
    return {"M": moment.end_span(w * l**2 / 8, support), "Ms": support, "V": shear}


def _uplift(place: str, force: Callable[[Values], Any]) -> Verdict:
    return Verdict(
        lambda v, _: force(v) > 0,
        f"There is an uplift of {{}} at {place}: hold it down.",
        (force, units.FORCE),
    )


_TWO_SPAN_UPLIFTS = (
    _uplift("the end of the span l", lambda v: v["Ms"] / v["l"] - v["w"] * v["l"] / 2),
    _uplift(
        "the end of the span l2", lambda v: v["Ms"] / v["l2"] - v.get("w2", v["w"]) * v["l2"] / 2
    ),
)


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
        brief="ly is over twice lx.",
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
        exact=_uniform,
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
        routes=[routes.POINT, routes.POINT_PROPPED, routes.POINT_FIXED],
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
        exact=_triangular,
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
                lambda spans: np.isin(spans, SPAN_COUNTS),
                "spans must be 2, 3, 4 or 5. For more, take 5; for one, use `solve moment`.",
            )
        ],
        exact=_continuous,
        verdicts=[_uplift("each outer end", _continuous_uplift)],
        routes=[routes.CONTINUOUS],
        symbols={
            **_SYMBOLS,
            "w": Symbol("w", "dead load alone, per unit length", "單位長靜荷重", units.LINE_LOAD),
            "M": Symbol("M", "moment in an end span", "端跨力矩", units.MOMENT),
        },
        example="w=1.5 live=1 l=6 spans=3",
    ),
    Problem(
        name="moment-two-span",
        summary="Moments in one of two unequal spans, and over the support between them",
        required=("w", "l", "l2"),
        optional=("w2",),
        may_be_zero=("w2",),
        exact=_two_span,
        verdicts=_TWO_SPAN_UPLIFTS,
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
