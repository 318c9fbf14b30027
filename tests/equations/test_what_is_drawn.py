"""Poles, gaps and folds that a chart can do without."""

import math

import numpy as np
import pytest

import nomograms
from nomograms._equations.numerics.roots import outer_roots
from nomograms._support.errors import OffScaleError


def chart(equation, result=None, **variables):
    return nomograms.from_equation(equation, variables, result=result)


def reads(nomogram, **given):
    (value,) = nomogram.read(**given).read.values()
    return value


@pytest.mark.ci
def test_curves_are_clipped_at_a_resonance():
    equation = "T = sqrt((1 + (2 c r)^2)/((1 - r^2)^2 + (2 c r)^2))"
    made = chart(equation, r=(0.05, 10), c=(0, 1), T=(0.1, 6))
    assert made._figure.drawing.span("T") == pytest.approx((0.1, 6))
    assert reads(made, r=1, c=0.25) == pytest.approx(math.sqrt(5), rel=0.01)
    assert reads(made, r=2, c=0) == pytest.approx(1 / 3, rel=0.01)
    with pytest.raises(OffScaleError):
        made.read(r=1, c=0.01)
    (check,) = made.check()
    assert check.weak_spot["r"] == pytest.approx(1, abs=0.15) and not check.passed


@pytest.mark.parametrize("as_function", [False, True])
def test_a_scale_that_runs_to_infinity_stops_where_no_reading_is_lost(as_function):
    variables = {"x": (0, 10), "y": (0, 3), "z": (-3, 5)}
    made = (
        nomograms.from_function(lambda x, y: y + math.log(x), variables)
        if as_function
        else nomograms.from_equation("z = y + ln(x)", variables)
    )
    low, _ = made._figure.chart.inputs["x"]
    assert math.exp(-6) / 2.5 < low <= math.exp(-6)
    assert "not 0 to 10: beyond" in " ".join(made._figure.chart.notes)
    assert reads(made, x=0.01, y=2) == pytest.approx(2 - 4.605, abs=0.01)


@pytest.mark.parametrize(
    ("equation", "variables", "given", "expected"),
    [
        ("v = u f/(u - f)", {"u": (10, 100), "f": (5, 30), "v": (5, 100)}, {"u": 30, "f": 20}, 60),
        ("I = V/R", {"V": (0, 24), "R": (0, 100), "I": (0, 5)}, {"V": 12, "R": 4}, 3),
        ("h = d tan(a°)", {"d": (10, 100), "a": (0, 90), "h": (0, 100)}, {"d": 50, "a": 45}, 50),
        ("R = a b/(a + b)", {"a": (0, 100), "b": (0, 100), "R": None}, {"a": 30, "b": 60}, 20),
        ("1/R = 1/a + 1/b", {"a": (0, 100), "b": (0, 100), "R": None}, {"a": 30, "b": 60}, 20),
        (
            "S = (1 + sqrt(r/f))/(1 - sqrt(r/f))",
            {"f": (1, 100), "r": (0.01, 20), "S": (1, 10)},
            {"f": 40, "r": 10},
            3,
        ),
        (
            "r = degrees(asin(n sin(i°)))",
            {"n": (1, 2), "i": (0, 90), "r": (0, 90)},
            {"n": 2**0.5, "i": 30},
            45,
        ),
    ],
)
def test_a_pole_or_a_gap_off_the_scale_is_no_error(equation, variables, given, expected):
    made = nomograms.from_equation(equation, variables)
    assert not made._figure.drawing.fields
    assert reads(made, **given) == pytest.approx(expected, rel=0.005)


def test_a_loan_at_no_interest_takes_the_limit():
    made = chart("M = (r/100)/(1 - (1 + r/100)^(-n))", r=(0, 12), n=(5, 30), M=None)
    answer = made.read(r=0, n=20)
    assert answer.exact["M"] == pytest.approx(1 / 20, rel=1e-5)
    assert answer.read["M"] == pytest.approx(1 / 20, rel=0.005)


def test_a_scale_that_turns_back_gives_both_readings():
    made = chart("z = x² + 1", x=(-2, 3), z=None)
    assert reads(made, x=-1.5) == pytest.approx(3.25, rel=0.005)
    back = made.read(z=2)
    assert (back.read["x"], back.other["x"]) == pytest.approx((-1, 1), abs=0.005)
    assert "both values" in " ".join(made._figure.chart.notes)


def test_the_range_of_a_projectile():
    made = chart("R = v^2*sin(2*a°)/9.81", v=(5, 30), a=(5, 85), R=None)
    assert reads(made, v=20, a=30) == pytest.approx(35.3, abs=0.15)
    back = made.read(v=20, R=35.31)
    assert (back.read["a"], back.other["a"]) == pytest.approx((30, 60), abs=0.3)


@pytest.mark.ci
def test_half_of_a_symmetrical_field_serves_for_both():
    equation = "cos(a°) = (sin(d°) - sin(b°) sin(h°))/(cos(b°) cos(h°))"
    made = chart(equation, "a", d=(0, 90), b=(0, 85), h=(0, 85), a=(0, 90))
    drawing = made._figure.drawing
    assert len(drawing.scales) == 2 and [set(f.variables) for f in drawing.fields] == [{"b", "h"}]
    # sin d = sin 60° sin 30° + cos 60° cos 30° cos 60°
    d = math.degrees(math.asin(1.5 * math.sqrt(3) / 4))
    for b, h in ((60, 30), (30, 60)):
        answer = made.read(d=d, b=b, h=h)
        assert answer.given == pytest.approx({"d": d, "b": b, "h": h})
        assert answer.read["a"] == pytest.approx(60, abs=0.3)


@pytest.mark.parametrize(("low", "u", "v", "w"), [(1, -1.2, 0, 1.063), (0, -8, 0, 2)])
def test_a_cubic(low, u, v, w):
    made = chart("w^3 + v w + u = 0", "w", u=(-40, 0), v=(-40, 0), w=(low, 7))
    assert reads(made, u=u, v=v) == pytest.approx(w, abs=0.003)


def test_two_roots_in_one_cell_are_found():
    first, second = np.array([0, 0, 0, 5.01, 11.9]), np.array([0.001, 0.05, 0.2, 5.02, 11.95])
    roots = outer_roots(
        lambda v: v["z"] ** 2 + v["p"] * v["z"] + v["q"],
        {"p": -first - second, "q": first * second},
        "z",
        np.linspace(-1e-11, 12, 41),
    )
    assert np.array(roots) == pytest.approx(np.array([first, second]), abs=1e-9)


def test_the_root_of_a_quadratic_beside_zero():
    variables = {"p": (-10, 10), "q": (-10, 0), "z": (0, 12)}
    made = nomograms.from_equation("z² + p z + q = 0", variables, result="z")
    assert made.read(p=-0.2, q=0).exact["z"] == pytest.approx(0.2)


def test_results_beyond_a_pole_do_not_lengthen_the_scale():
    made = chart("S = (1 + sqrt(r/f))/(1 - sqrt(r/f))", f=(1, 100), r=(0.01, 20), S=(1, 5))
    assert made._figure.domain.ranges["S"] == pytest.approx((1.01 / 0.99, 5))


def test_a_double_scale_that_is_cut_short_of_a_pole_keeps_its_zero_and_fits_the_page():
    made = chart("f = 343000/(343 - v)", v=(0, 343), f=(1000, 5000))
    assert reads(made, v=0) == pytest.approx(1000, rel=0.005)
    assert reads(made, v=171.5) == pytest.approx(2000, rel=0.005)
    assert not made.check()[0].faults
