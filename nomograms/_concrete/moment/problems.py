"""Bending moments from loads."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from formulas import moment
from formulas.moment import CANTILEVER, PROPPED, SIMPLE
from nomograms._concrete.moment import plates
from nomograms._concrete.shared.proportion import DECADES, read_in_proportion
from nomograms._concrete.shared.slide_rule import over, times
from nomograms._concrete.solving.problem import Problem, Rule, Verdict
from nomograms._concrete.solving.walk import Walk
from nomograms._engine.arrays import Values
from nomograms._engine.chart.terms import Term
from nomograms._input.symbol import Symbol
from nomograms._input.units import LINE_LOAD, MOMENT, MOMENT_PER_WIDTH, NUMBER
from nomograms._support.errors import OffScaleError

_SYMBOLS = {
    **plates.SYMBOLS,
    "M": Symbol("M", "moment in the span", "跨中力矩", MOMENT),
    "Mi": Symbol("M_i", "moment in an inner span", "內跨力矩", MOMENT),
    "Mb": Symbol("M_b", "moment at the far end", "遠端力矩", MOMENT),
    "live": Symbol("w_l", "live load per unit length", "單位長活荷重", LINE_LOAD),
    "w2": Symbol("w'", "load on the other span", "鄰跨荷重", LINE_LOAD),
    "spans": Symbol("m", "number of spans", "跨數", NUMBER),
    "support": Symbol("S", "supports", "支承情形", NUMBER),
    "peak": Symbol("T", "place of the peak", "頂點位置", NUMBER),
    "support_x": Symbol("S_x", "supports of the short span", "短跨支承情形", NUMBER),
    "support_y": Symbol("S_y", "supports of the long span", "長跨支承情形", NUMBER),
    "Mx": Symbol("m_x", "moment in the short span", "短跨跨中力矩", MOMENT_PER_WIDTH),
    "My": Symbol("m_y", "moment in the long span", "長跨跨中力矩", MOMENT_PER_WIDTH),
    "Msx": Symbol("m_{sx}", "support moment, short span", "短跨支點力矩", MOMENT_PER_WIDTH),
    "Msy": Symbol("m_{sy}", "support moment, long span", "長跨支點力矩", MOMENT_PER_WIDTH),
}
_SUPPORTS = plates.SUPPORTS
_EDGES = {word: kind for word, kind in _SUPPORTS.items() if kind != CANTILEVER}
_PEAKS = {"near": 1, "middle": 2, "far": 3}
_SPAN_COUNTS = range(2, 6)
_UNIFORM = ("moment-uniform", "moment-uniform-light")


def _one_of(name: str, words: dict[str, int]) -> Rule:
    holds = Term((name,), lambda value: np.isin(value, list(words.values())))
    return Rule(holds, f"{name} must be one of {', '.join(words)}.")


def _applicable(scale: Any, **coefficients: Any) -> dict[str, Any]:
    """Moments from their coefficients; NaN for one that these supports cannot have."""
    return {name: np.where(c > 1e-12, c, np.nan) * scale for name, c in coefficients.items()}


def _read(walk: Walk, names: str | Sequence[str], **values: float) -> dict[str, float]:
    """Read with the decimal point of loads and moments moved, if need be."""
    powers = dict.fromkeys(("w", "q", "P", "M", "M0", "Ms", "Mw"), 1)
    return read_in_proportion(walk, names, powers, DECADES, **values)


def _read_moments(
    walk: Walk, names: Sequence[str], w: float, l: float, coefficients: Values, load: str = "w"
) -> dict[str, float]:
    """c·w·l² for each coefficient that applies."""
    by_coefficient: dict[float, float] = {}
    for c in map(float, coefficients.values()):
        if c > 0 and c not in by_coefficient:
            try:
                (by_coefficient[c],) = _read(walk, names, c=c, l=l, **{load: w}).values()
            except OffScaleError:
                by_coefficient[c] = times(walk, c, w, l, l)
    return {name: by_coefficient[float(c)] for name, c in coefficients.items() if c > 0}


def _uniform_coefficients(v: Values) -> dict[str, Any]:
    found = moment.uniform(v["support"])
    return _applicable(1.0, M=found.span, Ms=found.end_a)


def _triangular_coefficients(v: Values) -> dict[str, Any]:
    found = moment.triangular(v["support"], (v["peak"] - 1) / 2)
    return _applicable(1.0, M=found.span, Ms=found.end_a, Mb=found.end_b)


def _load_distance(v: Values) -> Any:
    return v["a"] if "a" in v else np.where(v["support"] == CANTILEVER, 1.0, 0.5) * v["l"]


def _point(v: Values) -> dict[str, Any]:
    found = moment.point(v["support"], _load_distance(v) / v["l"])
    return _applicable(v["P"] * v["l"], M=found.span, Ms=found.end_a, Mb=found.end_b)


def _walk_point(walk: Walk, v: Values) -> dict[str, float]:
    P, l, a = v["P"], v["l"], float(_load_distance(v))
    if v["support"] == CANTILEVER:
        try:
            return walk.read("moment-point-cantilever", P=P, a=a)
        except OffScaleError:
            return {"Ms": times(walk, P, a)}
    near = min(a, l - a)
    try:
        found = _read(walk, "moment-point", P=P, a=near, l=l)
        free, place = found["M0"], found["place"]
    except OffScaleError:
        place = over(walk, near, l)
        free = times(walk, P, near, 1 - place)
    if v["support"] == SIMPLE:
        return {"M": free}
    if v["support"] == PROPPED:
        return _read(walk, "moment-point-propped", M0=free, place=place if a == near else 1 - place)
    found = _read(walk, "moment-point-fixed", M0=free, place=min(place, 0.5))
    # The far end takes M0·a/l, which a difference of two readings would give only roughly.
    ends = found["Ms"], times(walk, free, place)
    return {
        "M": found["M"],
        **dict(zip(("Ms", "Mb"), ends if a == near else ends[::-1], strict=True)),
    }


def _continuous_coefficients(spans: Any, *, live: bool) -> dict[str, Any]:
    table = np.array([moment.continuous(count, live=live) for count in _SPAN_COUNTS])
    rows = np.clip(np.nan_to_num(spans), _SPAN_COUNTS[0], _SPAN_COUNTS[-1]).astype(int)
    support, end_span, inner_span = table.T[:, rows - _SPAN_COUNTS[0]]
    return {"M": end_span, "Mi": inner_span, "Ms": support}


def _continuous(v: Values) -> dict[str, Any]:
    dead, live = (_continuous_coefficients(v["spans"], live=live) for live in (False, True))
    return {name: (dead[name] * v["w"] + live[name] * v["live"]) * v["l"] ** 2 for name in dead}


def _walk_continuous(walk: Walk, v: Values) -> dict[str, float]:
    parts = [
        _read_moments(
            walk, ["moment-continuous"], w, v["l"], _continuous_coefficients(v["spans"], live=live)
        )
        for w, live in ((v["w"], False), (v["live"], True))
        if w
    ]
    return {name: sum(part[name] for part in parts) for name in parts[0]}


def _two_span(v: Values) -> dict[str, Any]:
    w, l, l2 = v["w"], v["l"], v["l2"]
    support = moment.two_span_support(w, l, l2) + moment.two_span_support(v.get("w2", w), l2, l)
    return {"M": moment.end_span(w * l**2 / 8, support), "Ms": support}


def _walk_two_span(walk: Walk, v: Values) -> dict[str, float]:
    support = 0.0
    for w, l, l2 in ((v["w"], v["l"], v["l2"]), (v.get("w2", v["w"]), v["l2"], v["l"])):
        try:
            support += _read(walk, "moment-two-span", w=w, l=l, l2=l2)["Ms"] if w else 0.0
        except OffScaleError:
            support += over(walk, times(walk, w, l, l, l), 8, l + l2)
    free = _read_moments(walk, _UNIFORM, v["w"], v["l"], {"M0": 1 / 8})["M0"]
    try:
        span = _read(walk, "moment-end-span", M0=free, Ms=support)["M"]
    except OffScaleError:
        rest = max(1 - over(walk, support, free, 4), 0.0)
        span = times(walk, free, rest, rest)
    return {"M": span, "Ms": support}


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


def _walk_two_way(walk: Walk, v: Values) -> dict[str, float]:
    aspect = max(over(walk, v["ly"], v["lx"]), 1.0)
    found = walk.read("moment-two-way", aspect=aspect, stiffness=_stiffness(v))
    for axis in "xy":
        q = times(walk, found[f"share_{axis}"], v["q"])
        coefficients = _strip_coefficients(v, axis)
        found |= _read_moments(walk, ["moment-slab"], q, v[f"l{axis}"], coefficients, "q")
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
        defaults={"support": SIMPLE},
        words={"support": _SUPPORTS},
        rules=[_one_of("support", _SUPPORTS)],
        exact=lambda v: _applicable(v["w"] * v["l"] ** 2, **_uniform_coefficients(v)),
        walk=lambda walk, v: _read_moments(
            walk, _UNIFORM, v["w"], v["l"], _uniform_coefficients(v)
        ),
        symbols=_SYMBOLS,
        example="w=1.5 l=6 support=fixed",
    ),
    Problem(
        name="moment-point",
        summary="Moments in one span under a point load",
        required=("P", "l"),
        optional=("a",),
        defaults={"support": SIMPLE},
        words={"support": _SUPPORTS},
        rules=[
            _one_of("support", _SUPPORTS),
            Rule(
                lambda a, l, support: np.where(support == CANTILEVER, a <= l, a < l),
                "a must put the load within the span l. Measure it from a support, the fixed one "
                "if there is only one.",
            ),
        ],
        exact=_point,
        walk=_walk_point,
        symbols=_SYMBOLS,
        example="P=8 l=6 a=2.1 support=propped",
    ),
    Problem(
        name="moment-triangular",
        summary="Moments in one span under a triangular load",
        required=("w", "l", "peak"),
        defaults={"support": SIMPLE},
        words={"support": _SUPPORTS, "peak": _PEAKS},
        rules=[_one_of("support", _SUPPORTS), _one_of("peak", _PEAKS)],
        exact=lambda v: _applicable(v["w"] * v["l"] ** 2, **_triangular_coefficients(v)),
        walk=lambda walk, v: _read_moments(
            walk, ["moment-triangular"], v["w"], v["l"], _triangular_coefficients(v)
        ),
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
                lambda spans: np.isin(spans, _SPAN_COUNTS),
                "spans must be 2, 3, 4 or 5. For more, take 5; for one, use `solve moment`.",
            )
        ],
        exact=_continuous,
        walk=_walk_continuous,
        symbols={**_SYMBOLS, "M": Symbol("M", "moment in an end span", "端跨力矩", MOMENT)},
        example="w=1.5 live=1 l=6 spans=3",
    ),
    Problem(
        name="moment-two-span",
        summary="Moments in one of two unequal spans, and over the support between them",
        required=("w", "l", "l2"),
        optional=("w2",),
        may_be_zero=("w2",),
        exact=_two_span,
        walk=_walk_two_span,
        symbols=_SYMBOLS,
        example="w=1.5 l=6 l2=4",
    ),
    Problem(
        name="moment-two-way",
        summary="Sharing of the load, and moments, in a two-way slab",
        required=("q", "lx", "ly"),
        defaults={"support_x": SIMPLE, "support_y": SIMPLE},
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
        walk=_walk_two_way,
        verdicts=_TWO_WAY_VERDICTS,
        symbols=_SYMBOLS,
        example="q=800 lx=4 ly=5",
    ),
)
