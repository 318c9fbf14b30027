import json
import re
from pathlib import Path

import numpy as np
import pytest
from forms import FORMS
from reading import texts, typesetting_faults

import nomograms
from nomograms._books.explain import explanation
from nomograms._books.explain.algebra import variable
from nomograms._books.explain.equations import TOLERANCE_MM, Equations
from nomograms._books.explain.notation import Notation
from nomograms._cli import main
from nomograms._engine.figure import Figure
from nomograms._sheet.sheet import compose

CHARTS = Path(__file__).parents[2] / "gallery" / "charts"


def words(chart):
    pages = explanation(chart._sheet(), chart._source, "en")[:-1]
    return " ".join(label.text for page in pages for label in page.labels)


def test_the_printed_sheet_rebuilds_the_plate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["explain", "beam-neutral-axis", "-o", "why.pdf"]) == 0
    assert main(["draw", "beam-neutral-axis", "-o", "k.json"]) == 0
    text = " ".join(texts("why.pdf")).replace("−", "-")
    scales = json.loads(Path("k.json").read_text())["scales"]
    ticks = {scale["variable"]: scale["ticks"] for scale in scales}
    moduli = {}
    for name, unit in (("n", 1), ("p", 0.01)):
        equation = re.search(rf"Y = ([\d.]+) ?log ?{name} ([+-]) ([\d.]+)", text)
        moduli[name], base = float(equation[1]), float(equation[2] + equation[3])
        for tick in ticks[name]:
            height = moduli[name] * np.log10(tick["value"] / unit) + base
            assert height == pytest.approx(tick["y"], abs=TOLERANCE_MM)
    for tick in (tick for tick in ticks["k"] if tick["label"]):
        assert f"{tick['label']} {tick['y']:.2f}"[:-1] in text
    a, b = map(float, re.search(r"a = ([\d.]+) and b = ([\d.]+)", text).groups())
    assert a == pytest.approx(ticks["k"][0]["x"] - ticks["n"][0]["x"], abs=0.01)
    assert a / b == pytest.approx(moduli["n"] / moduli["p"], rel=1e-3)


@pytest.mark.parametrize("name", FORMS)
def test_every_form_gets_true_equations_and_a_legible_sheet(name):
    figure = Figure(FORMS[name])
    equations = Equations(figure)
    for placement in equations.placements:
        assert None not in placement.names.values()
        for scale in figure.drawing.scales:
            if (scale.carrier, (scale.variable,)) == (placement.carrier, placement.variables):
                x, y, w = (part({scale.variable: scale.values}) for part in placement.printed)
                assert np.abs((x + 1j * y) / w - scale.feet).max() < TOLERANCE_MM
    # What the determinants multiply out to must hold for the exact values.
    for move in figure.work(figure.chart.examples[0]).moves:
        for ends in move.lines:
            sides = equations.relation([*ends, move.target], move.target)
            if figure.drawing.roles[move.target].kind != "pivot":
                left, right = (side(figure.domain.samples) for side in sides)
                assert np.abs(left - right).max() < 1e-3 * np.ptp(left)
    assert not list(typesetting_faults(explanation(compose(figure), None, "en")[:-1]))


def test_each_form_gets_its_own_proof():
    z_chart = words(nomograms.plate("beam-stress-ratio"))
    assert "diagonal" in z_chart and "determinant" not in z_chart
    curved = words(nomograms.load(CHARTS / "quadratic.toml"))
    assert "determinant" in curved and "Q lies 0.00 mm from" in curved and "no short" not in curved


def test_chinese_names_stay_out_of_mathematical_type(caplog):
    chart = nomograms.from_equation("面積 = 寬 * h", {"寬": (1, 9), "h": (2, 30), "面積": None})
    assert "(寬)" in words(chart)
    assert "dummy symbol" not in caplog.text


def test_a_function_that_cannot_be_written_down_is_said_to_be_so():
    def table(u, v):
        return np.interp(u, [1, 2, 3, 5], [1, 1.8, 2.9, 4.5]) + v

    chart = nomograms.from_function(table, {"u": (1, 5), "v": (1, 4), "w": None})
    assert "no short" in words(chart)


@pytest.mark.parametrize(
    ("formula", "markup"),
    [
        (lambda k: k**2 / (2 * (1 - k)), r"$\dfrac{k^{2}}{2-2\,k}$"),
        (lambda k: 1 - k / 4, "$1$ − $0.25\\,k$"),
        (lambda k: np.log10(100 * k**3), "$3\\,\\mathrm{log}\\,k$ + $2$"),
        (lambda k: np.sqrt(1 + 1 / k), r"$\sqrt{1/k+1}$"),
        (lambda k: np.log10(k) ** 2, r"$(\mathrm{log}\,k)^{2}$"),
        (lambda k: (1 + k) ** -k, r"$(k+1)^{-k}$"),
    ],
)
def test_a_formula_is_traced_and_written(formula, markup):
    traced, k = formula(variable("k")), np.linspace(0.1, 0.9, 5)
    assert Notation({"k": "$k$"}).markup(traced).replace("\u00a0", " ") == markup
    assert traced({"k": k}) == pytest.approx(formula(k))


def test_tracing_gives_up_on_an_iteration():
    x = variable("x")
    with pytest.raises(OverflowError):
        for _ in range(50):
            x = (x + 2 / x) / 2
