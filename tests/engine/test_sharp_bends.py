"""At peaks, poles and clipped edges a reading is right, or is refused."""

from functools import cache

import numpy as np
import pytest

import nomograms
from nomograms._engine.engraving.drawing import Curve, Field
from nomograms._engine.reading.mesh import Mesh

RESONANCE = "X = F/sqrt((1-r^2)^2 + (2*z*r)^2)"
RANGES = {"F": (1, 10), "r": (0.1, 2), "z": (0.02, 0.5)}


def resonance(F, r, z):
    return F / np.hypot(1 - r**2, 2 * z * r)


def notch(a, r, z):
    return a * np.sqrt((1 - r**2) ** 2 + (2 * z * r) ** 2 + z**3)


def pole(a, x, b):
    return a / ((x - b) ** 2 + 0.01 * x)


CASES = {
    "clipped peak": (resonance, RESONANCE, {**RANGES, "X": (1, 5)}),
    "whole peak": (resonance, RESONANCE, {**RANGES, "X": None}),
    "notch": (
        notch,
        "y = a*sqrt((1-r^2)^2 + (2*z*r)^2 + z^3)",
        {"a": (1, 3), "r": (0.2, 1.6), "z": (0.01, 0.4), "y": (0.3, 4)},
    ),
    "pole": (
        pole,
        "y = a/((x - b)^2 + 0.01*x)",
        {"a": (1, 4), "x": (0.5, 3), "b": (1, 2), "y": (0.5, 10)},
    ),
}


@cache
def chart_of(case):
    return nomograms.from_equation(*CASES[case][1:])


def trials(case, count):
    """Inputs whose result is well on its scale, each with that result."""
    function, _, variables = CASES[case]
    *inputs, result = variables
    low, high = variables[result] or (0, np.inf)
    random = np.random.RandomState(0)
    while count:
        given = {name: random.uniform(*variables[name]) for name in inputs}
        if 1.03 * low < function(**given) < 0.97 * high:
            count -= 1
            yield given, result, function(**given)


def test_a_resonance_beside_its_clipped_peak():
    read = chart_of("clipped peak").read(F=1, r=0.9, z=0.05).read
    assert read["X"] == pytest.approx(4.757, rel=0.015)


@pytest.mark.ci
@pytest.mark.parametrize("case", CASES)
def test_a_reading_is_right_or_refused_and_few_are_refused(case):
    refused = 0
    for given, result, exact in trials(case, 200):
        try:
            assert chart_of(case).read(**given).read[result] == pytest.approx(exact, rel=0.025)
        except nomograms.OffScaleError:
            refused += 1
    assert refused <= 16


def test_the_refusal_says_why():
    with pytest.raises(nomograms.OffScaleError, match="r and z bend too sharply here for X"):
        for r in np.linspace(0.95, 1.05, 21):
            chart_of("whole peak").read(F=2, r=r, z=0.025)


@pytest.mark.ci
def test_the_live_page_refuses_as_well(browser, tmp_path):
    chart_of("whole peak").save(tmp_path / "peak.html")
    page = browser.new_page(offline=True)
    page.goto((tmp_path / "peak.html").as_uri())
    refused = []
    for r in (0.5, *np.linspace(0.95, 1.05, 11).round(2)):
        for name, value in {"F": 2, "r": r, "z": 0.025}.items():
            page.fill(f"input[name={name}]", str(value))
        if shown := page.input_value("input[name=X]"):
            assert float(shown) == pytest.approx(resonance(2, r, 0.025), rel=0.025)
        else:
            assert "bend too sharply" in page.inner_text("#status")
            refused.append(r)
    page.close()
    assert refused and 0.5 not in refused


def test_a_curve_that_leaves_the_field_and_returns_is_not_bridged():
    """The curves are y = v + 10 − 4·|x − 4|, cut off at y = 9. So v = 2 peaks at 12."""

    def run(variable, value, along, ends):
        along = np.array(along, float)
        x, v = (value, along) if variable == "x" else (along, value)
        return Curve(variable, float(value), x + 1j * (v + 10 - 4 * abs(x - 4)), 0, "", along, ends)

    curves = [run("x", x, [-2, 2], ("rim", "rim")) for x in (2, 3, 5, 6)]
    curves += [
        run("x", 4, [-2, -1], ("rim", "cut")),
        run("v", -2, [2, 3, 4, 5, 6], ("rim", "rim")),
        run("v", 2, [2, 3, 3.25], ("rim", "cut")),
        run("v", 2, [4.75, 5, 6], ("cut", "rim")),
    ]
    assert Mesh.of(Field("x,v", ("x", "v"), tuple(curves))).nodes[2, 1] == pytest.approx(4 + 12j)
