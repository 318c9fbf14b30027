"""Ranges that run to poles and to infinity, and what is said when one is cut."""

import json
import math
from functools import cache
from itertools import product
from math import cos, inf, pi, sin, tan
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import brentq

import nomograms
from nomograms import InputError, from_equation, from_function
from nomograms._cli import main
from nomograms._engine.layout.captions import validity

CHARTS = Path(__file__).parents[2] / "gallery" / "charts"
SWAY = "(GA*GB*(pi/K)^2 - 36)/(6*(GA + GB)) = (pi/K)/tan(pi/K)"
ALL = (0, inf)


@cache
def frame(kind):
    return nomograms.load(CHARTS / f"effective-length-{kind}.toml")


def sway(a, b):
    return pi / brentq(lambda x: (a * b * x**2 - 36) * sin(x) - 6 * (a + b) * x * cos(x), 1e-6, pi)


def braced(a, b):
    def residual(x):
        return a * b / 4 * x**2 + (a + b) / 2 * (1 - x / tan(x)) + 2 * tan(x / 2) / x - 1

    return pi / brentq(residual, pi + 1e-9, 2 * pi - 1e-9)


@pytest.mark.parametrize("factor", [sway, braced])
def test_effective_lengths_agree_with_the_published_equations(factor):
    chart = frame(factor.__name__)
    for a, b in product((0, 0.05, 0.5, 1.3, 4.4, 17), (0.12, 0.5, 2.7, 10, 75, 400)):
        answer = chart.read(G_A=a, G_B=b)
        assert answer.exact["K"] == pytest.approx(factor(a, b), rel=1e-6)
        assert answer.read["K"] == pytest.approx(factor(a, b), rel=0.005)
    left, middle, right = sorted(chart._figure.drawing.scales, key=lambda s: s.line[0].real)
    assert middle.variable == "K" and left.labels[-1] == right.labels[-1] == "∞"
    assert all(np.ptp(scale.feet.real) < 1e-6 for scale in (left, middle, right))


@pytest.mark.parametrize(
    ("kind", "a", "b", "expected"),
    [
        ("sway", 0.5, 0.5, 1.164),
        ("sway", 0, 0, 1),
        ("sway", 0, "inf", 2),
        ("sway", "∞", inf, inf),
        ("braced", 0, 0, 0.5),
        ("braced", inf, 0, 0.699),
        ("braced", inf, inf, 1),
    ],
)
def test_the_columns_of_the_textbooks(kind, a, b, expected):
    answer = frame(kind).read(G_A=a, G_B=b)
    assert answer.exact["K"] == pytest.approx(expected, abs=5e-4)
    assert answer.read["K"] == pytest.approx(expected, rel=0.003)


def test_a_pole_at_zero_is_drawn():
    chart = from_equation(SWAY, {"GA": (0, 100), "GB": (0, 100), "K": (1, 20)}, result="K")
    assert chart.read(GA=0.5, GB=0.5).read["K"] == pytest.approx(1.164, rel=0.003)
    assert chart.read(GA=0, GB=0).read["K"] == pytest.approx(1)
    (cut,) = chart.check()[0].cuts
    assert cut.startswith("K is drawn from 1 to 9.11, not 1 to 20")


@pytest.mark.parametrize(
    ("equation", "variables", "cases"),
    [
        (
            "1/R = 1/a + 1/b",
            {"a": ALL, "b": ALL, "R": None},
            [(30, 60, 20), (0, 5, 0), (inf, 5, 5), (inf, inf, inf)],
        ),
        (lambda a, b: a * b / (a + b), {"a": ALL, "b": ALL, "R": None}, [(3, 6, 2), (inf, 0, 0)]),
        ("v = u f/(u - f)", {"u": ALL, "f": (5, 30), "v": ALL}, [(inf, 20, 20), (20, 20, inf)]),
        (
            "post = LR p/(1 - p + LR p)",
            {"p": (0, 1), "LR": ALL, "post": None},
            [(0.1, 9, 0.5), (0.1, inf, 1), (0.1, 0, 0)],
        ),
        (
            "r = (Z - Z0)/(Z + Z0)",
            {"Z": ALL, "Z0": (25, 300), "r": None},
            [(100, 50, 1 / 3), (0, 50, -1), (inf, 50, 1)],
        ),
        ("S = (1 + r)/(1 - r)", {"r": (0, 1), "S": (1, inf)}, [(0.5, 3), (1, inf)]),
        (
            "A = (1 + r/n)^n",
            {"r": (0.01, 0.5), "n": {"range": (1, inf), "whole": True}, "A": None},
            [(0.2, inf, math.exp(0.2))],
        ),
    ],
)
def test_ranges_to_infinity(equation, variables, cases):
    chart = (from_function if callable(equation) else from_equation)(equation, variables)
    *inputs, result = variables
    assert not chart._figure.chart.cuts
    for *values, expected in cases:
        answer = chart.read(**dict(zip(inputs, values, strict=True)))
        assert answer.exact[result] == pytest.approx(expected, rel=1e-6)
        assert answer.read[result] == pytest.approx(expected, rel=0.005)


def test_infinity_is_read_backwards_and_what_is_near_it_is_flagged():
    assert frame("sway").read(K=2, G_A=0).exact["G_B"] == inf
    assert "only that K is over 10" in frame("sway").read(G_A=500, G_B=500).remarks[0]


def test_json_has_no_bare_infinity(tmp_path, capsys):
    frame("sway").save(tmp_path / "k.json")
    geometry = json.loads((tmp_path / "k.json").read_text("utf-8"), parse_constant=pytest.fail)
    ends = {(s["ticks"][-1]["value"], s["ticks"][-1]["label"]) for s in geometry["scales"]}
    assert ends == {("inf", "∞")}
    path = str(CHARTS / "effective-length-sway.toml")
    assert main(["read", path, "G_A=inf", "G_B=∞", "--json"]) == 0
    assert json.loads(capsys.readouterr().out, parse_constant=pytest.fail)["exact"] == {"K": "inf"}


def test_a_cut_that_loses_readings_is_said_everywhere_and_fails(tmp_path):
    variables = {"x": (1, inf), "y": (0, 3), "z": None}
    chart = from_equation("z = y + ln(x)", variables, layout="parallel")
    said = "is drawn from 1 to 10, not 1 to ∞"
    with pytest.warns(UserWarning, match=said):
        chart.save(tmp_path / "z.json")
    with pytest.raises(InputError, match=said):
        chart.read(x=inf, y=1)
    (check,) = chart.check()
    assert not check.passed and said in check.faults[-1]
    assert "1\u00a0to\u00a010;" in validity(chart._figure.chart)


def test_valid_for_has_the_range_as_it_was_typed():
    chart = from_equation("F = 1.8*T - 459.67", {"T": (273.15, 373.15), "F": None})
    assert "273.15\u00a0to\u00a0373.15" in validity(chart._figure.chart)


@pytest.mark.parametrize("span", [(-inf, 0), (inf, inf), (inf, 0), (0, math.nan)])
def test_only_the_high_end_may_be_infinite(span):
    with pytest.raises(InputError, match="range of x"):
        from_equation("y = 1/(1 + x^2)", {"x": span, "y": None})


STANDING_WAVES = "S = (1 + sqrt(Pr/Pf))/(1 - sqrt(Pr / Pf))"


def test_a_quotient_that_holds_its_inputs_twice_is_undone():
    chart = nomograms.from_equation(STANDING_WAVES, {"Pf": (5, 100), "Pr": (0, 20), "S": (1, 10)})
    assert not chart._figure.drawing.fields
    assert chart.read(Pf=18, Pr=8).read["S"] == pytest.approx(5, rel=0.005)


@pytest.mark.ci
def test_a_result_that_is_cut_though_its_inputs_reach_on_says_so():
    variables = {"Pf": (0, 100), "Pr": (0, 20), "S": (1, math.inf)}
    (check,) = nomograms.from_equation(STANDING_WAVES, variables).check()
    assert any(fault.startswith("S is drawn from 1 to 20") for fault in check.faults)
