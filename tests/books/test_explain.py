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
from nomograms._books.explain.forms import Forms
from nomograms._books.explain.moduli import perspective, straight
from nomograms._books.explain.notation import Notation
from nomograms._books.explain.simplifying import simplified
from nomograms._cli import main
from nomograms._engine.figure import Figure
from nomograms._expressions.tracing import traced_variables, tree_of
from nomograms._sheet.sheet import compose

CHARTS = Path(__file__).parents[2] / "gallery" / "charts"


def words(chart):
    pages = explanation(chart._sheet(), chart._source, "en")[:-1]
    return " ".join(label.text for page in pages for label in page.labels)


def markup(chart):
    pages = explanation(chart._sheet(), chart._source, "en")[:-1]
    return " ".join(label.markup for page in pages for label in page.labels).replace("\u00a0", " ")


def test_the_printed_sheet_rebuilds_the_plate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["explain", "beam-neutral-axis", "-o", "why.pdf"]) == 0
    assert main(["draw", "beam-neutral-axis", "-o", "k.json"]) == 0
    text = " ".join(texts("why.pdf")).replace("−", "-")
    scales = json.loads(Path("k.json").read_text())["scales"]
    ticks = {scale["variable"]: scale["ticks"] for scale in scales}
    moduli = {}
    for name in "np":
        equation = re.search(rf"Y = ([\d.]+) ?log ?{name} ([+-]) ([\d.]+)", text)
        moduli[name], base = float(equation[1]), float(equation[2] + equation[3])
        for tick in ticks[name]:
            height = moduli[name] * np.log10(tick["value"]) + base
            assert height == pytest.approx(tick["y"], abs=TOLERANCE_MM)
    for tick in (tick for tick in ticks["k"] if tick["label"]):
        assert f"{tick['label']} {tick['y']:.2f}"[:-1] in text
    spacing = float(re.search(r"D = ([\d.]+) mm apart", text)[1])
    place = float(re.search(r"stands ([\d.]+) mm from", text)[1])
    assert spacing == pytest.approx(ticks["p"][0]["x"] - ticks["n"][0]["x"], abs=0.01)
    assert place == pytest.approx(ticks["k"][0]["x"] - ticks["n"][0]["x"], abs=0.01)
    assert place == pytest.approx(spacing * moduli["n"] / sum(moduli.values()), rel=1e-3)


def test_the_lesson_runs_from_the_formula_to_the_recipe():
    text = markup(nomograms.plate("beam-neutral-axis"))
    lesson = [
        r"\sqrt{2np",
        r"$n\,p$ = $\dfrac{k^{2}}{2-2\,k}$",
        "each side is 0.15",
        r"$\mathrm{log}\,n$ + $\mathrm{log}\,p$ = $2\,\mathrm{log}\,k$",
        "triangles are similar",
        "0.69897",  # log 25 − log 5
        "X = 25",
        "Designing the next chart",
    ]
    places = [text.index(part) for part in lesson]
    assert places == sorted(places)


def test_a_chain_is_one_product_before_it_is_split():
    text = markup(nomograms.plate("beam-section"))
    assert text.index(r"$\dfrac{A_s}{b\,d}$ = $p$") < text.index("T_{1}")
    assert r"$\dfrac{100000\,M}{b\,d^{2}}$ = $R$" in text  # M is in t·m


def test_an_example_that_lays_no_line_still_gets_the_whole_lesson():
    pages = explanation(nomograms.plate("beam-neutral-axis")._sheet({"k": 0.4}), None, "en")
    assert any("three parallel scales" in label.text for label in pages[0].labels + pages[1].labels)


def forms_of(figure, source=None):
    return Forms(Equations(figure, source), figure.work(figure.examples[0]).moves)


def rows_at(form, values):
    return [np.broadcast_arrays(*(part(values) for part in row)) for row in form.rows]


@pytest.mark.ci
@pytest.mark.parametrize("name", FORMS)
def test_every_form_gets_true_equations_and_a_legible_sheet(name):
    figure = Figure(FORMS[name])
    forms = forms_of(figure)
    assert not forms.unwritten
    for placement in forms.equations.placements:
        for scale in figure.drawing.scales:
            if (scale.carrier, (scale.variable,)) == (placement.carrier, placement.variables):
                x, y, w = (part({scale.variable: scale.values}) for part in placement.printed)
                assert np.abs((x + 1j * y) / w - scale.feet).max() < TOLERANCE_MM
    exact = forms.samples
    for form in forms.all:
        if form.kind != "determinant":
            left, right = (side.rounded(5)(exact) for side in form.sides)
            assert np.abs(left - right).max() < 1e-3 * np.ptp(left)
        if form.kind in ("z", "linear", "concurrent", "determinant"):
            rows = np.array(rows_at(form, exact))
            assert np.abs(np.linalg.det(rows.transpose(2, 0, 1))).max() < 1e-4
            for carrier, (x, y, w) in zip(
                form.carriers, perspective(forms, form) @ rows, strict=True
            ):
                assert (x + 1j * y) / w == pytest.approx(forms.points(carrier, exact), abs=0.01)
    assert not list(typesetting_faults(explanation(compose(figure), None, "en")[:-1]))


@pytest.mark.parametrize("name", ["parallel", "chain", "z-chart", "mixed-chain"])
def test_the_classical_rules_give_the_drawn_chart(name):
    forms = forms_of(Figure(FORMS[name]))
    for form in (form for form in forms.all if form.number):
        first, second = (straight(forms, form.carriers[i], form.functions[i]) for i in (0, 1))
        m1, m2, third = first.modulus, second.modulus, form.functions[2]
        if form.kind == "sum":
            share = m1 / (m1 + m2)
            assert straight(forms, form.carriers[2], third).modulus == pytest.approx(m2 * share)
        elif form.kind == "z":
            share = third(forms.samples) / (third(forms.samples) - m2 / m1)
        else:
            a, b = (part(forms.samples) for part in form.functions[2:4])
            share = m1 * b / (m2 * a + m1 * b)
        drawn = forms.points(form.carriers[2], forms.samples).real
        assert drawn == pytest.approx(first.place + share * (second.place - first.place))


def test_each_form_gets_its_own_proof():
    z_chart = words(nomograms.plate("beam-stress-ratio"))
    assert "A product: the Z" in z_chart and "A sum: three" not in z_chart
    curved = words(nomograms.load(CHARTS / "quadratic.toml"))
    assert "and a curve, or a field" in curved and "no short" not in curved


def test_a_determinant_found_from_numbers_is_written_in_symbols():
    chart = nomograms.load(CHARTS / "mean-temperature-difference.toml")
    forms = forms_of(chart._figure, chart._source)
    (form,) = forms.all
    assert form.kind == "determinant" and not forms.unwritten
    assert all(len(entry.terms) <= 1 for entry in form.functions)
    values = {"θ_1": 80.0, "θ_2": 20.0, "θ_m": 60 / np.log(4)}
    assert np.linalg.det(rows_at(form, values)) == pytest.approx(0, abs=1e-4)
    assert abs(np.linalg.det(rows_at(form, values | {"θ_m": 50.0}))) > 0.1


def test_a_fitted_chart_is_not_passed_off_as_exact():
    ranges = {"x": (1, 3), "y": (1, 3), "z": None}
    text = words(nomograms.from_equation("z = x + y + sqrt(x*y + 1)", ranges, layout="fitted"))
    assert "no exact standard form" in text and "no moduli" in text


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
        (lambda k: k / 30, r"$\frac{1}{30}\,k$"),
        (lambda k: 1 - k / 4, "$1$ − $0.25\\,k$"),
        (lambda k: np.log10(100 * k**3), "$3\\,\\mathrm{log}\\,k$ + $2$"),
        (lambda k: np.sqrt(1 + 1 / k), r"$\sqrt{1/k+1}$"),
        (lambda k: np.log10(k) ** 2, r"$(\mathrm{log}\,k)^{2}$"),
        (lambda k: (1 + k) ** -k, r"$(k+1)^{-k}$"),
    ],
)
def test_a_formula_is_traced_and_written(formula, markup):
    traced, k = simplified(tree_of(formula(**traced_variables("k")))), np.linspace(0.1, 0.9, 5)
    assert Notation({"k": "$k$"}).markup(traced).replace("\u00a0", " ") == markup
    assert traced({"k": k}) == pytest.approx(formula(k))


def test_the_algebra_gives_up_on_an_iteration():
    x = variable("x")
    with pytest.raises(OverflowError):
        for _ in range(50):
            x = (x + 2 / x) / 2


def test_a_formula_that_has_no_value_somewhere_is_explained(tmp_path):
    assert main(["explain", "economy-phi", "-o", str(tmp_path / "why.pdf")]) == 0
