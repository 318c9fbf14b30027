"""Every builder gives a chart that reads right, in any direction."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from forms import FORMS, chart

from nomograms import InputError, OffScaleError
from nomograms._cli import main
from nomograms._engine.arrays import cross
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.steps import Concurrent, Linear, Sum
from nomograms._engine.chart.terms import log, pivot, uniform
from nomograms._engine.engraving.family import Family
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import parse_paper
from nomograms._sheet.legibility import faults
from nomograms._sheet.sheet import compose


@cache
def figure(name):
    return Figure(FORMS[name])


@pytest.mark.parametrize("name", FORMS)
def test_form_is_accurate_and_legible(name):
    assert all(accuracy.passed for accuracy in figure(name).accuracy), figure(name).accuracy
    assert faults(compose(figure(name))) == []


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("parallel", {"u": 3, "v": 12}, {"w": 36, "r": 6}),
        ("parallel", {"r": 6, "v": 12}, {"w": 36, "u": 3}),
        ("double", {"f": 212}, {"c": 100}),
        ("z-chart", {"w": 0.3, "u": 6}, {"v": 20}),
        ("concurrent", {"u": 60, "w": 20}, {"v": 30}),
        ("chain", {"a": 3, "b": 8, "c": 2, "d": 10}, {"w": 1.2}),
        ("chain", {"w": 1.2, "b": 8, "c": 2, "d": 10}, {"a": 3}),
        ("curve", {"b": 3, "c": 10}, {"x": 2}),
        ("field", {"a": 2, "b": 3, "c": 14}, {"x": 2}),
        ("field", {"x": 2, "b": 3, "c": 14}, {"a": 2}),
        ("field", {"x": 2, "a": 2, "b": 3}, {"c": 14}),
        ("determinant", {"w": 7, "v": 3.5}, {"u": 2}),
        ("binary", {"w": 18, "u": 4}, {"v": 2}),
        ("network", {"x": 4, "y": 3}, {"r": 5, "t": 36.8699}),
        ("mixed-chain", {"x": 2, "a": 2, "c": 10}, {"b": 1}),
    ],
)
def test_any_variable_may_be_the_unknown(name, given, expected):
    working = figure(name).work(given)
    assert working.exact == pytest.approx(expected, rel=1e-5)
    assert working.read == pytest.approx(expected, rel=0.005)


def test_result_range_is_derived():
    assert figure("chain").domain.ranges["w"] == pytest.approx((2 / 60, 36 / 5))


def test_concurrent_scales_meet_in_a_point():
    (a, b), (c, d), (e, f) = (scale.line for scale in figure("concurrent").drawing.scales)
    meeting = a + (b - a) * cross(d - c, c - a) / cross(d - c, b - a)
    assert abs(cross((f - e) / abs(f - e), meeting - e)) < 1e-6


def test_no_scale_is_a_stub_when_ranges_differ_widely():
    steps = [Sum(log("u"), log("v"), equals=log("w"))]
    lopsided = chart("c", {"u": (1, 1.5), "v": (1, 100)}, {"w": lambda u, v: u * v}, steps, {})
    assert min(abs(np.diff(s.line)[0]) for s in Figure(lopsided).drawing.scales) > 60


def _two_roots(**more):
    return Figure(
        chart(
            "roots",
            {"b": (7, 9), "c": (8, 12)},
            {"x": lambda b, c: (b + np.sqrt(b * b - 4 * c)) / 2},
            [Linear(uniform("b"), uniform("c"), lambda x: (-x, 1, x * x))],
            {},
            **more,
        )
    )


def _with_both_roots_drawn(figure):
    figure.domain.ranges["x"] = figure.domain.extents["x"] = (1, 8)
    return figure


def test_a_curve_crossed_twice_reports_both_and_fails_the_check():
    both = _with_both_roots_drawn(_two_roots())
    working = both.work({"b": 7, "c": 10})
    assert [working.read["x"], working.other["x"]] == pytest.approx([2, 5], rel=0.005)
    assert both.accuracy[0].unreadable > 1000


def test_a_printed_rule_picks_one_crossing():
    ruled = _with_both_roots_drawn(_two_roots(pick={"x": "larger"}))
    working = ruled.work({"b": 7, "c": 10})
    assert (working.read["x"], working.other) == (pytest.approx(5, rel=0.005), {})
    assert ruled.accuracy[0].unreadable == 0
    assert "take the larger x" in " ".join(label.text for label in compose(ruled, []).ink.labels)


def test_the_longer_side_of_a_double_scale_does_not_read_as_the_end_of_the_other():
    double = Figure(replace(FORMS["double"], inputs={"c": (-20, 119)}, ticks={"f": [0, 100, 250]}))
    with pytest.raises(OffScaleError, match="misses the c scale"):
        double.work({"f": 250})


def test_a_broken_condition_names_the_remedy():
    with pytest.raises(OffScaleError, match="Use the other chart"):
        figure("clipped-field").work({"a": 4, "b": 5, "c": 9})


@pytest.mark.parametrize("paper", ["A4", "A2", "A0"])
def test_a_drawn_curve_keeps_within_a_hairline_of_the_true_one(paper):
    laid_out = Figure(FORMS["field"], parse_paper(paper))
    (field,) = laid_out.drawing.fields
    carrier = laid_out.layout.skeleton.carriers[field.carrier]
    family = Family(carrier, laid_out.matrices[field.carrier], laid_out.domain, "a")
    roots = np.geomspace(*laid_out.drawing.span("x"), 4000)
    for curve in [c for c in field.curves if c.variable == "a" and c.label]:
        true = family.points(curve.value, roots)
        middles = (curve.points[1:] + curve.points[:-1]) / 2
        near = np.abs(middles[:, None] - true[:-1]).argmin(axis=1)
        way = np.diff(true)[near]
        assert np.abs(cross(way / abs(way), middles - true[near])).max() < 0.05
    assert laid_out.accuracy[0].passed


def test_field_curves_are_thinned_to_a_millimetre():
    curves = [c for c in figure("field").drawing.fields[0].curves if c.variable == "a"]
    inner = [c for c in curves if 1 < c.value < 4]
    assert min(len(c.points) for c in inner) < max(len(c.points) for c in curves) / 2
    for curve in inner:
        others = [c.points for c in curves if c.value != curve.value]
        dense = np.concatenate([np.linspace(p[:-1], p[1:], 8).ravel() for p in others])
        # Where fifths give way to halves, both end on one curve.
        assert np.abs(curve.points[2:-2, None] - dense).min(initial=1) > 0.9


@pytest.mark.parametrize("name", ["chain", "binary", "network", "parallel"])
def test_horizontal_scales(name):
    level = Figure(replace(FORMS[name], horizontal=True), parse_paper("A3 landscape"))
    assert any(abs(np.diff(scale.line)[0].imag) < 1e-6 for scale in level.drawing.scales)
    assert all(accuracy.passed for accuracy in level.accuracy)
    assert faults(compose(level)) == []


def test_positions_fix_the_spacing():
    spaced = Figure(replace(FORMS["parallel"], positions={"u": 0, "w": 0.3, "v": 1}))
    x = {scale.variable: scale.line[0].real for scale in spaced.drawing.scales}
    assert (x["w"] - x["u"]) / (x["v"] - x["u"]) == pytest.approx(0.3)


def test_steps_that_cannot_work_are_refused():
    with pytest.raises(InputError, match="do not lead"):
        Figure(replace(FORMS["parallel"], steps=FORMS["parallel"].steps[:1]))
    mixed = [*FORMS["z-chart"].steps, Concurrent(log("u"), log("v"), log("w"))]
    with pytest.raises(InputError, match="cannot be chained"):
        Figure(replace(FORMS["z-chart"], steps=mixed))


def test_one_singular_reading_does_not_spoil_the_layout(tmp_path):
    """At u = v = 0 the cubic has a triple root, which no layout reads well."""
    path = tmp_path / "cubic.toml"
    path.write_text(
        'title = "Cubic"\nequation = "w^3 + v*w + u = 0"\nresult = "w"\n'
        "[variables]\nu = [-40, 0]\nv = [-40, 0]\nw = [0, 7]\n"
    )
    assert main(["check", str(path)]) == 0


def test_a_pivot_reaches_the_tip_of_a_wedge_that_a_limit_cuts():
    def total(a, b, c, d, e):
        return 1.39 * a + 1.44 * b + 1.62 * c + 1.67 * d + 0.32 * e

    inputs = dict.fromkeys("abcde", (0, 1))
    domain = Domain(chart("c", inputs, {"y": total}, [], {}, limits={"y": (0.91, 2.42)}))
    # With c, d and e at zero, the first two terms make the whole of the greatest y.
    assert domain.span_of(pivot(lambda a, b: 1.39 * a + 1.44 * b)) == pytest.approx(
        (0, 2.42), abs=0.002
    )


def test_two_networks_that_make_the_whole_chart_face_each_other():
    steps = [Sum(lambda u, v: u * v + u, equals=lambda w, y: w * y + y)]
    inputs = {"u": (1, 3), "v": (1, 3), "w": (1, 3)}
    results = {"y": lambda u, v, w: (u * v + u) / (w + 1)}
    laid_out = Figure(chart("c", inputs, results, steps, {"u": 2, "v": 2, "w": 2}))
    (line,) = laid_out.drawing.pivots
    sides = [
        {side for curve in field.curves for side in np.sign((curve.points - line.line[0]).real)}
        for field in laid_out.drawing.fields
    ]
    assert sides in ([{1}, {-1}], [{-1}, {1}])
    assert laid_out.accuracy[0].ideal_max < 0.005
