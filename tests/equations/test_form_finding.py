"""Each chart is read from its drawing and compared with a formula written out here."""

import math
import random

import numpy as np
import pytest
from scipy.optimize import brentq

import nomograms
from nomograms._equations import chart_from_equation, chart_from_function
from nomograms._equations.numerics.roots import outer_roots
from nomograms._support.errors import InputError, OffScaleError
from nomograms.builders import Concurrent, Determinant, Linear, Product, Sum, log, uniform


def form_of(figure):
    (step, *later) = figure.chart.steps
    if later or len(figure.drawing.alignments) > 1:
        return "chain"
    if isinstance(step, Sum):
        return "network" if figure.drawing.fields else "parallel"
    if "Approximate" in figure.chart.source:
        return "fitted"
    if isinstance(step, Linear | Determinant) and figure.drawing.fields:
        return "field"
    if all(len(scale.line) == 2 for scale in figure.drawing.scales):
        return {Concurrent: "concurrent", Product: "z-chart", Linear: "z-chart"}[type(step)]
    return "curved"


def assert_reads(figure, formula, ranges):
    chance = random.Random(0)
    for _ in range(12):
        given = {name: chance.uniform(*ends) for name, ends in ranges.items()}
        assert figure.work(given).read["z"] == pytest.approx(formula(**given), rel=0.005), given


# The equation, the same as a function of plain numbers, the ranges, and the form.
RELATIONS = [
    ("z = x^2 y", lambda x, y: x**2 * y, [(1, 4), (2, 30)], "parallel"),
    ("z = 20 + 2x - y", lambda x, y: 20 + 2 * x - y, [(-3, 9), (0, 5)], "parallel"),
    (
        "z = 10 log10(10^(x/10) + 10^(y/10))",
        lambda x, y: 10 * math.log10(10 ** (x / 10) + 10 ** (y / 10)),
        [(60, 72), (60, 72)],
        "parallel",
    ),
    ("z = atan(x y)", lambda x, y: math.atan(x * y), [(0.2, 2), (0.1, 1)], "parallel"),
    ("1/z = 1/x + 1/y", lambda x, y: x * y / (x + y), [(5, 200), (5, 200)], "concurrent"),
    ("z = (1 + x/100)^y", lambda x, y: (1 + x / 100) ** y, [(0, 10), (0, 25)], "z-chart"),
    ("z = 40 + x y", lambda x, y: 40 + x * y, [(-5, 5), (1, 3)], "z-chart"),
    ("z = 2πx(x + y)", lambda x, y: 2 * math.pi * x * (x + y), [(2, 8), (1, 20)], "curved"),
    (
        "z² + x z = y",
        lambda x, y: (math.sqrt(x * x + 4 * y) - x) / 2,
        [(0, 8), (1, 10)],
        "curved",
    ),
    (
        "w z² + x z = y",
        lambda x, y, w: (math.sqrt(x * x + 4 * w * y) - x) / (2 * w),
        [(1, 8), (3, 20), (1, 4)],
        "field",
    ),
    ("z = (x - y)/ln(x/y)", lambda x, y: (x - y) / math.log(x / y), [(30, 90), (5, 25)], "curved"),
    (
        "z = (x³ + 2√y)/(x + 1/y)",
        lambda x, y: (x**3 + 2 * y**0.5) / (x + 1 / y),
        [(0.3, 2.5), (0.4, 6)],
        "curved",
    ),
    (
        "z = (x² + y w)/(x + y + w²)",
        lambda x, y, w: (x * x + y * w) / (x + y + w * w),
        [(5, 9), (1, 3), (2, 4)],
        "field",
    ),
    ("z = x² + x y + y³", lambda x, y: x * x + x * y + y**3, [(1, 3), (1, 3)], "fitted"),
    ("z = 4 + y sin(x)", lambda x, y: 4 + y * math.sin(x), [(0.5, 2.5), (1, 2)], "network"),
    ("z = x y/w", lambda x, y, w: x * y / w, [(1, 5), (2, 9), (1, 3)], "chain"),
    ("z = x (1 + y/100)^w", lambda x, y, w: x * (1 + y / 100) ** w, [(1, 9)] * 3, "chain"),
    ("z = w (x - y)", lambda x, y, w: w * (x - y), [(40, 90), (0, 30), (1, 9)], "chain"),
    (
        "z = v sin((x y w)°)",
        lambda x, y, w, v: v * math.sin(math.radians(x * y * w)),
        [(1, 4), (2, 5), (2, 4), (1, 5)],
        "chain",
    ),
]


@pytest.mark.parametrize("as_function", [False, True], ids=["equation", "function"])
@pytest.mark.parametrize(
    ("equation", "formula", "ends", "form"), RELATIONS, ids=[r[0] for r in RELATIONS]
)
def test_the_form_is_found_and_reads_true(equation, formula, ends, form, as_function):
    ranges = dict(zip("xywv", ends, strict=False))
    variables = {**ranges, "z": None}
    make, source = (
        (chart_from_function, formula) if as_function else (chart_from_equation, equation)
    )
    figure = make(source, variables)
    assert form_of(figure) == form
    assert ("Approximate" in " ".join(figure.chart.notes)) == (form == "fitted")
    assert_reads(figure, formula, ranges)


def ratio_of_sums(x, y):
    return (x * x + y) / (x + 1 / y)


@pytest.mark.parametrize(
    ("equation", "outer"),
    [
        ("z (x + 1/y) - y = x²", float),
        ("(z x - x²)/(y - z/y + 9) = (y - z/y)/(y - z/y + 9)", float),
        ("z = 1 + atan((x² + y)/(x + 1/y))", lambda ratio: 1 + math.atan(ratio)),
    ],
)
def test_a_determinant_is_found_in_any_arrangement(equation, outer):
    ranges = {"x": (1, 2.5), "y": (0.8, 3)}
    figure = chart_from_equation(equation, {**ranges, "z": (0.5, 5)}, result="z")
    assert form_of(figure) == "curved"
    assert_reads(figure, lambda x, y: outer(ratio_of_sums(x, y)), ranges)


@pytest.mark.parametrize("outer", [np.log, lambda ratio: np.degrees(np.arctan(ratio))])
def test_a_determinant_is_found_inside_a_python_function(outer):
    def formula(x, y):
        return outer(ratio_of_sums(x, y))

    ranges = {"x": (1.5, 2.5), "y": (1.5, 3)}
    figure = chart_from_function(formula, {**ranges, "z": None})
    assert form_of(figure) == "curved"
    assert_reads(figure, formula, ranges)


def test_all_three_scales_may_be_curved():
    def slopes(z, x, y):  # of the chords from (y, y³) to (x, −x²) and to (z, z²)
        return (z * z - y**3) / (z - y) + (x * x + y**3) / (x - y)

    ranges = {"x": (-3, -2), "y": (2, 3)}
    figure = chart_from_equation(
        "(z² - y³)/(z - y) = (-x² - y³)/(x - y)", {**ranges, "z": (-1.9, 1.9)}, result="z"
    )
    assert form_of(figure) == "curved"
    assert all(len(scale.line) > 2 for scale in figure.drawing.scales)
    assert_reads(figure, lambda x, y: brentq(slopes, -1.9, 1.9, (x, y)), ranges)


def test_a_result_that_saturates_past_its_range_gets_parallel_scales():
    ranges = {"W": (10, 200), "v": (0.75, 3), "t": (5, 300), "A": (0.25, 10), "P": (23.7, 95)}
    figure = chart_from_equation("P = 100 (1 - exp(-W/5280*v*t/A))", ranges)
    assert all(isinstance(step, Sum) for step in figure.chart.steps)
    assert not figure.drawing.fields and not figure.chart.unadvertised
    read = figure.work({"W": 52.8, "v": 2, "t": 100, "A": 2}).read
    assert read["P"] == pytest.approx(63.21, rel=0.005)


@pytest.mark.parametrize("equation", ["1/x + 1/y = 1/z", "z = x y/(x + y)"])
def test_scales_meet_at_a_pole_that_the_range_of_the_result_cuts_off(equation):
    figure = chart_from_equation(equation, {"x": (0, 10), "y": (0, 10), "z": (2, 8)}, result="z")
    assert form_of(figure) == "concurrent"
    assert figure.drawing.span("x") == figure.drawing.span("y") == (0, 10)
    assert figure.work({"x": 4, "y": 6}).read["z"] == pytest.approx(2.4, rel=0.005)


def test_a_chain_of_eight_variables():
    ranges = dict.fromkeys("abcdfgh", (2, 3))
    figure = chart_from_equation("z = a b² √c · d/(f g h)", {**ranges, "z": None})
    assert len(figure.drawing.alignments) == 6
    assert_reads(figure, lambda a, b, c, d, f, g, h: a * b * b * c**0.5 * d / (f * g * h), ranges)


@pytest.mark.parametrize("layout", ["parallel", "z-chart", "concurrent", "fitted", "network"])
def test_a_layout_can_be_forced(layout):
    ranges = {"x": (2, 6), "y": (3, 7)}
    figure = chart_from_equation("z = x + y", {**ranges, "z": None}, layout=layout)
    used = type(figure.chart.steps[0])
    assert used is {"z-chart": Product, "concurrent": Concurrent, "fitted": Determinant}.get(
        layout, Sum
    )
    assert bool(figure.drawing.fields) == (layout == "network")
    assert_reads(figure, lambda x, y: x + y, ranges)


def test_an_implicit_function_agrees_with_brent():
    def colebrook(z, x, y):
        return 1 / np.sqrt(z) + 2 * np.log10(y / 3.7 + 2.51 / (x * np.sqrt(z)))

    ranges = {"x": (1e4, 1e6), "y": (1e-4, 0.01)}
    figure = chart_from_function(colebrook, {**ranges, "z": (0.005, 0.1)}, result="z")
    assert_reads(figure, lambda x, y: brentq(colebrook, 0.005, 0.1, (x, y)), ranges)


def test_a_fit_states_the_error_of_its_curves():
    figure = chart_from_equation("z = x² + x y + y³", {"x": (1, 5), "y": (1, 5), "z": None})
    stated = float(figure.chart.notes[0].split("up to ")[1].split()[0]) / 100
    (step,) = figure.chart.steps
    x, y = np.meshgrid(np.linspace(1, 5, 23), np.linspace(1, 5, 23))

    def side(z):
        rows = (step.first, step.second, step.third)
        a, b, c = (
            np.dot((1, 1j), np.reshape(r.evaluate({"x": x, "y": y, "z": z}), (2, -1))) for r in rows
        )
        return np.sign(((b - a).conj() * (c - a)).imag)

    z = x**2 + x * y + y**3
    assert (side(z * (1 - 1.1 * stated)) != side(z * (1 + 1.1 * stated))).all()
    assert (side(z * (1 - stated / 3)) == side(z * (1 + stated / 3))).any()


@pytest.mark.parametrize(("ends", "shown"), [((0, 5), None), ((1, 10), (10, 500))])
def test_a_fit_that_fails_on_a_few_lines_is_mended(ends, shown):
    figure = chart_from_equation("z = x² + x y + y³", {"x": ends, "y": ends, "z": shown})
    assert form_of(figure) == "fitted"
    assert figure.accuracy[0].passed
    assert_reads(figure, lambda x, y: x * x + x * y + y**3, {"x": (2, 5), "y": (2, 5)})


def test_a_range_for_the_result_cuts_its_scale():
    figure = chart_from_equation("z = x y", {"x": (1, 10), "y": (1, 10), "z": (2, 50)})
    assert figure.drawing.span("z") == pytest.approx((2, 50))
    assert figure.accuracy[0].off_scale > 0.05
    with pytest.raises(OffScaleError):
        figure.work({"x": 9, "y": 9})


@pytest.mark.ci
@pytest.mark.parametrize(
    ("equation", "variables", "message"),
    [
        ("z² + x z + y = 0", [(1, 2), (-9, -1), (-9, 9)], "more than one root at x = 1, y = -9"),
        ("z² + x z + y = 0", [(1, 2), (-9, -1), (20, 30)], "no root for z between 20 and 30"),
        ("z = y/x", [(-1, 4), (1, 2), None], "pole inside the ranges: x is zero"),
        ("z = y + ln(x)", [(0, 4), (1, 2), None], "x is zero at x = 0.* a range that cuts it off"),
        ("z = y + ln(x)", [(-1, 4), (1, 2), (0, 3)], "no real value .* at x = -1"),
        ("z² + x z + y = 0", [(1, 2), (-9, 9), None], "no z was found"),
        ("z = 3 + sin(x y)", [(1, 30), (1, 30), None], "too coarse .* narrower range .* paper"),
    ],
)
def test_what_cannot_be_charted_is_refused_with_the_reason(equation, variables, message):
    with pytest.raises(InputError, match=message):
        chart_from_equation(equation, dict(zip("xyz", variables, strict=True)), result="z")


@pytest.mark.parametrize(
    ("p", "q", "root", "expected"),
    [
        ((-10, 10), (-10, 10), "larger", 9),
        ((-12, -8), (4, 12), "smaller", 1),
        ((-10, 10), (-10, 0), None, 10),
    ],
)
def test_one_of_two_roots_can_be_chosen(p, q, root, expected):
    variables = {"p": p, "q": q, "z": (0, 12)}
    chart = nomograms.from_equation("z² + p z + q = 0", variables, result="z", root=root)
    assert chart.read(p=-10, q=9 if root else 0).read["z"] == pytest.approx(expected, rel=0.005)


def test_with_no_range_the_positive_root_is_taken_unless_the_other_is_asked_for():
    variables = {"a": (3, 6), "b": (3, 6), "c": None}
    for root, expected in ((None, 5), ("smaller", -5)):
        chart = nomograms.from_equation("c² = a² + b²", variables, root=root)
        assert chart.read(a=3, b=4).read["c"] == pytest.approx(expected, rel=0.005)


def test_a_result_that_ends_at_zero_but_for_rounding():
    chart = nomograms.from_equation("H = F cos(t°)", {"F": (10, 100), "t": (0, 90), "H": None})
    assert chart.read(F=50, t=60).read["H"] == pytest.approx(25, rel=0.005)
    assert chart.read(F=50, t=90).exact["H"] == 0


@pytest.mark.parametrize(
    "steps",
    [
        [Sum(log("x"), 2 * log("y"), equals=log("z"))],
        [Product(uniform("z"), uniform("x"), lambda y: y**2)],
        [
            Determinant(
                lambda x: (0, np.log(x)),
                lambda z: (0.5, np.log(z) / 2),
                lambda y: (1, 2 * np.log(y)),
            )
        ],
    ],
)
def test_the_builders_can_be_used_directly(steps):
    chart = nomograms.from_function(
        lambda x, y: x * y**2, {"x": (2, 5), "y": (2, 3), "z": None}, steps=steps
    )
    assert chart.read(x=4, y=2.5).read["z"] == pytest.approx(25, rel=0.005)


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ([Sum(log("x"), log("y"), equals=log("z"))], "disagree with the relation"),
        ([Sum(log("x"), log("w"), equals=log("z"))], "unknown variable 'w'"),
        ([Sum(log("x"), equals=log("z"))], "leave out y"),
        (["parallel"], "list of forms"),
    ],
)
def test_wrong_steps_are_refused(steps, message):
    with pytest.raises(InputError, match=message):
        nomograms.from_equation("z = x y²", {"x": (2, 5), "y": (2, 3), "z": None}, steps=steps)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda x, y: y / (x - 2.1), "pole inside the ranges, at x = 2.1"),
        (lambda x, y: y + math.log(abs(x - 2.1)), "pole inside the ranges, at x = 2.1"),
        (lambda x, y: y * math.sqrt(x - 2), r"no real value \(NaN\) at x = 1"),
        (lambda x, y: y * (x - 2) ** 0.5, r"no real value \(NaN\) at x = 1"),
        (lambda x, y: x, "y has no effect"),
        (lambda x: x, "y is unused"),
        (lambda x, y, w: x, "takes w, which has no range"),
        (lambda x, y: (x, y), "must return one number"),
    ],
)
def test_a_fault_in_a_function_is_named(function, message):
    with pytest.raises(InputError, match=message):
        chart_from_function(function, {"x": (1, 3), "y": (1, 2), "z": None})


def test_a_function_that_mixes_the_elements_of_arrays_is_called_point_by_point():
    ranges = {"x": (1, 3), "y": (1, 2)}
    figure = chart_from_function(lambda x, y: x * y + 0.1 * np.max(x), {**ranges, "z": None})
    assert_reads(figure, lambda x, y: x * y + 0.1 * x, ranges)


def test_roots_are_told_from_poles_and_found_beside_a_gap():
    grid, c = np.linspace(0, 10, 6), np.array([0.3, 1.0, 5.0])
    for residual, expected in (
        (lambda v: 1 / (v["z"] - 3.3) - v["c"], 3.3 + 1 / c),
        (lambda v: np.sqrt(v["z"] - 3.3) - v["c"] / 10, 3.3 + c**2 / 100),
    ):
        roots = outer_roots(residual, {"c": c}, "z", np.sort([*grid, 3.31]))
        assert np.array(roots) == pytest.approx(np.array([expected, expected]), rel=1e-12)
