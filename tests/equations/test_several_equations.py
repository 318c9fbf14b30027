"""Several equations on one sheet, tables of points and the statistical functions."""

import math
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pytest

import nomograms
from nomograms import InputError, from_equation
from nomograms._cli import main
from nomograms._equations.text.parser import parse
from nomograms._equations.text.tables import Table

FUEL = Path(__file__).parents[2] / "gallery" / "charts" / "fuel-economy.toml"
DRAG = {"drag": [[10, 1], [20, 4], [30, 9]]}


def carriers(chart, name):
    return [scale.carrier for scale in chart._figure.drawing.scales if scale.variable == name]


def test_miles_per_gallon_stand_beside_litres():
    chart = nomograms.load(FUEL)
    assert carriers(chart, "mpg") == carriers(chart, "E")
    miles, gallons = 500 / 1.609344, 40 / 3.785412
    assert chart.read(D=500, F=40).read["mpg"] == pytest.approx(miles / gallons, rel=0.002)
    assert chart.read(D=500, mpg=miles / gallons).read["F"] == pytest.approx(40, rel=0.002)


def test_two_results_of_the_same_inputs():
    chart = from_equation(["P = V*I", "R = V/I"], {"V": (6, 24), "I": (0.5, 3), "P": {}, "R": {}})
    assert len(chart._figure.drawing.scales) == 4
    assert chart.read(V=12, I=2).read == pytest.approx({"P": 24, "R": 6}, rel=0.002)
    assert chart.read(V=12, R=6).read == pytest.approx({"P": 24, "I": 2}, rel=0.002)
    assert all(check.passed for check in chart.check())


def test_results_feed_other_equations_in_any_order():
    variables = {"d": (0.1, 0.5), "v": (0.5, 3), "V": (10, 100), "A": {}, "Q": {}, "t": {}}
    chart = from_equation(["t = V/Q", "A = pi/4*d^2", "Q = A*v"], variables)
    assert len(carriers(chart, "Q")) == 1 and carriers(chart, "A") == carriers(chart, "d")
    expected = {"A": 0.031416, "Q": 0.062832, "t": 795.8}
    assert chart.read(d=0.2, v=2, V=50).read == pytest.approx(expected, rel=0.003)


def test_a_product_feeds_a_sum(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("tow.toml").write_text(
        f'equation = ["F = drag(v)*A", "T = F + R"]\n[tables]\ndrag = {DRAG["drag"]}\n'
        "[variables]\nv = [10, 30]\nA = { choices = { half = 1, full = 2 } }\nR = [2, 20]\n"
        "F = {}\nT = {}\n"
    )
    read = nomograms.load("tow.toml").read(v=20, A="full", R=5).read
    assert read == pytest.approx({"F": 8, "T": 13}, rel=0.003)
    assert main(["explain", "tow.toml", "-o", "why.pdf"]) == 0


def test_three_graduations_of_one_quantity():
    chart = from_equation(["F = 1.8*C + 32", "K = C + 273.15"], {"C": (5, 100), "F": {}, "K": {}})
    assert chart.read(C=50).read == pytest.approx({"F": 122, "K": 323.15}, rel=0.001)


@pytest.mark.parametrize(
    ("equations", "cause"),
    [
        (["u = x + z", "z = u*y"], "depend on one another"),
        (["u = x*y", "z = u +"], "in equation 2"),
        (["u = x*y", "z = 3"], "needs two variables"),
        (["u = x*y*z", "x = y*u"], "has no range|depend on one another"),
    ],
)
def test_equations_that_do_not_follow_are_refused(equations, cause):
    with pytest.raises(InputError, match=cause):
        from_equation(equations, {"x": (1, 2), "y": (1, 2), "u": None, "z": None})


def test_a_table_is_smooth_and_does_not_overshoot():
    assert Table(DRAG["drag"])(np.array([10, 15, 30])) == pytest.approx([1, 2.25, 9])
    assert Table([[1, 24], [10, 2.4], [100, 0.24]])(np.array(4.0)) == pytest.approx(6)
    knee = Table([[0, 0], [1, 0.01], [2, 5], [3, 5.01]])
    assert (np.diff(knee(np.linspace(0, 3, 200))) > 0).all()
    assert np.isnan(knee(np.array([-0.001, 3.001]))).all()


def test_a_table_is_never_extrapolated():
    with pytest.raises(InputError, match="runs from 10 to 30"):
        from_equation("F = drag(v)*A", {"v": (10, 31), "A": (1, 3), "F": None}, tables=DRAG)
    chart = from_equation("F = drag(v)*A", {"v": None, "A": (1, 3), "F": (2, 20)}, tables=DRAG)
    assert chart.read(F=8, A=2).read["v"] == pytest.approx(20, rel=0.003)
    low, high = chart._figure.drawing.span("v")
    assert 10 <= low < high <= 30


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("erf(x)", math.erf(0.3)),
        ("normal_cdf(x)", NormalDist().cdf(0.3)),
        ("probit(x)", NormalDist().inv_cdf(0.3)),
        ("logit(x)", math.log(3 / 7)),
        ("logistic(logit(x))", 0.3),
    ],
)
def test_statistical_functions(call, expected):
    assert parse(f"y = {call}", "xy").right({"x": 0.3}) == pytest.approx(expected)


def test_a_declared_name_is_no_statistical_function():
    assert parse("y = logit(x + 1)", ["x", "y", "logit"]).right({"x": 1, "logit": 3}) == 6


def test_the_area_under_the_normal_curve():
    variables = {"z1": (-3.719, 0), "z2": (0, 3.719), "A": None}
    chart = from_equation("A = (erf(z2/sqrt(2)) - erf(z1/sqrt(2)))/2", variables)
    assert chart.read(z1=-1, z2=1).read["A"] == pytest.approx(0.683, abs=0.001)
    assert not chart.check()[0].faults
