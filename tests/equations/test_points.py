"""Charts of points, read from their geometry alone and held against independent sums."""

import json
import math
import warnings
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import nomograms
from nomograms._books.exercises import exercises
from nomograms._books.explain import explanation
from nomograms._books.worksheet import key_pages
from nomograms._engine.reading.accuracy import measure
from nomograms._engine.reading.adding import Adder

DATA = Path(__file__).parents[1] / "data" / "points"
GALLERY = Path(__file__).parents[2] / "gallery" / "charts" / "risk-score.toml"
YES_NO = {"choices": {"no": 0, "yes": 1}}


@cache
def loaded(name):
    return nomograms.load(GALLERY if name == "gallery" else DATA / f"{name}.toml")


def points_chart(model, variables, **keys):
    make = nomograms.from_function if callable(model) else nomograms.from_equation
    return make(model, variables, layout="points", **keys)


def by_geometry(chart, tmp_path, result, **given):
    """As a stranger would read the JSON: up to the points, and down from their total."""
    chart.save(tmp_path / "chart.json")
    scales = json.loads((tmp_path / "chart.json").read_text())["scales"]

    def rows(variable):
        for scale in scales:
            if scale["variable"] == variable and scale.get("when", {}).items() <= given.items():
                yield np.array([[tick["value"], tick["x"]] for tick in scale["ticks"]]).T

    def x_of(variable, value):
        holding = [row for row in rows(variable) if row[0, 0] <= value <= row[0, -1]]
        return np.interp(value, *holding[0])

    def value_at(variable, x):
        ((values, places),) = rows(variable)
        order = np.argsort(places)
        return np.interp(x, places[order], values[order])

    scored = [name for name in given if list(rows(name))]
    total = sum(value_at("points", x_of(name, given[name])) for name in scored)
    return value_at(result, x_of("total", total))


@pytest.mark.parametrize("name", ["heart-risk", "survival", "twenty", "gallery"])
def test_every_value_can_be_read_from_a_legible_sheet(name):
    for check in loaded(name).check():
        assert not check.faults and not check.unreadable
        assert (check.in_unit or check).ideal_max < (check.in_unit or check).hand_p99


def test_the_published_framingham_example(tmp_path):
    """D'Agostino and others, Circulation 117 (2008): a man of 53, treated, has 15.6 %."""
    # The file has the coefficient for no treatment, so his pressure is raised to match.
    pressure = 125 ** (1.99881 / 1.93303)
    given = {"age": 53, "TC": 161, "HDL": 55, "SBP": pressure, "smoker": 0, "diabetes": 0.57367}
    assert loaded("heart-risk").read(**given).read["risk"] == pytest.approx(15.6, abs=0.06)
    read = by_geometry(loaded("heart-risk"), tmp_path, "risk", **given)
    assert read == pytest.approx(15.6, abs=0.06)


def test_several_results_stand_under_one_total(tmp_path):
    for result, expected in {"S6m": 0.680, "S1": 0.340, "S2": 0.080}.items():
        read = by_geometry(loaded("survival"), tmp_path, result, age=70, sex=-0.553, ecog=2)
        assert read == pytest.approx(expected, abs=0.001)


@pytest.mark.parametrize(("bmi", "sex"), [(17, 0), (26, 1), (38, 0), (30, 1)])
def test_a_folded_row_and_a_row_for_each_choice(tmp_path, bmi, sex):
    lp = 0.32 + 0.0045 * (bmi - 26) ** 2 + 0.42 + (0.45 + 0.3 * sex) * math.log(2) + 0.25 * sex
    given = {"age": 70, "BMI": bmi, "stage": 0.42, "sex": sex, "size": 6, "nodes": 0, "smoker": 0}
    read = by_geometry(loaded("gallery"), tmp_path, "S5", **given)
    assert read == pytest.approx(100 * 0.88 ** math.exp(lp), abs=0.1)


def test_read_backwards_a_folded_row_gives_both_values():
    given = {"age": 60, "stage": "I", "sex": "female", "size": 3, "nodes": 0, "smoker": "never"}
    answer = loaded("gallery").read(lp=0.0045 * 36, **given)
    assert (answer.read["BMI"], answer.other["BMI"]) == pytest.approx((20, 32), abs=0.02)
    with pytest.raises(nomograms.InputError, match="too few values"):
        loaded("gallery").read(total=200)


SUM = {"a": (0, 4), "b": (-3, 3), "c": (1, 3), "y": None}


@pytest.mark.parametrize(
    "link",
    [
        lambda s: 1 / (1 + math.exp(-s)),
        lambda s: 100 * (1 - 0.9 ** math.exp(s)),  # which comes to exactly 100
        lambda s: 0.5 + 0.5 * math.erf(s / 4),
        lambda s: 12 * math.exp(s / 4),
        lambda s: 10 + 5 * math.exp(s / 4),
    ],
)
def test_the_link_of_a_python_function_is_found(tmp_path, link):
    chart = points_chart(lambda a, b, c: link(a + b + math.log(c) - 1), SUM)
    read = by_geometry(chart, tmp_path, "y", a=1.3, b=-0.7, c=2.2)
    assert read == pytest.approx(link(math.log(2.2) - 0.4), rel=0.003)


def test_an_implicit_model_with_level_stretches_and_a_second_unit(tmp_path):
    sodium = {"range": (120, 160), "second_unit": {"unit": "mg/dL", "factor": 2.3}}
    chart = points_chart(
        "logit(p) = 0.1*max(Na - 145, 0) + 0.08*max(135 - Na, 0) + 0.02*packs*smokes - 2",
        {"Na": sodium, "packs": (0, 60), "smokes": YES_NO, "p": None},
    )
    for sodium, smokes, logit in ((140, 0, -2), (125, 1, -0.6), (150, 0, -1.5)):
        read = by_geometry(chart, tmp_path, "p", Na=sodium, packs=30, smokes=smokes)
        assert read == pytest.approx(1 / (1 + math.exp(-logit)), rel=0.003)
    assert chart.read(Na_2=345, packs=0, smokes="no").read["p"] == pytest.approx(0.1824, abs=1e-3)
    assert "135 to 145" in [label.text for label in chart._sheet().ink.labels]


def test_a_score_of_whole_points_keeps_them():
    chart = points_chart("S = a + 2*b + c", {"a": YES_NO, "b": YES_NO, "c": YES_NO, "S": None})
    assert chart.read(a="no", b="yes", c="yes").read["total"] == pytest.approx(3)


@pytest.mark.parametrize(
    ("model", "reason"),
    [
        ("y = a*b + c", "the effect of a depends on b"),
        ("y = (a + b + c - 3)^2", "does not simply rise or fall"),
        (lambda a, b, c: a + (a > 2) + b + c, "jump near 2"),
    ],
)
def test_what_is_no_sum_is_refused_with_the_reason(model, reason):
    with pytest.raises(nomograms.InputError, match=reason):
        points_chart(model, SUM)


def test_twenty_inputs_are_the_most():
    variables = {f"x{index}": (0, 1) for index in range(21)}
    with pytest.raises(nomograms.InputError, match="2 to 21 variables"):
        points_chart("y = " + " + ".join(variables), {**variables, "y": None})


def test_a_long_sum_keeps_its_layout_and_is_told_of_points():
    variables = {**dict.fromkeys("abcdf", (1, 2)), "y": None}
    with pytest.warns(UserWarning, match='layout = "points"'):
        chart = nomograms.from_equation("y = a + b + c + d + f", variables)
    assert len(chart._figure.drawing.alignments) == 4
    with warnings.catch_warnings(action="error"):
        nomograms.from_equation("y = a + b + c", SUM)


def test_a_row_that_is_moved_a_millimetre_is_caught():
    figure = nomograms.load(DATA / "heart-risk.toml")._figure
    figure.drawing.inputs[1].scales[0].feet[:] += 1
    (accuracy,) = measure(Adder(figure.drawing), figure.domain)
    assert accuracy.ideal_max > 0.015


def test_the_example_adds_up_and_there_is_room_for_several(tmp_path):
    chart = loaded("survival")
    lines = [{"age": age, "sex": "male", "ecog": 1} for age in (44, 57, 71)]
    labels = [label for label in chart._sheet(lines).ink.labels if label.part == "worked line"]
    column = [float(label.text) for label in labels if "." in label.text]
    for *points, total in np.reshape(column, (3, 4)):
        assert sum(points) == pytest.approx(total)


def test_it_has_an_explanation_and_a_worksheet():
    chart = loaded("gallery")
    pages = explanation(chart._sheet(), GALLERY, "en")
    # Age has the longest row: 55 years at 0.032 make 100 points.
    assert any("0.0176 × total" in label.text for label in pages[0].labels)
    tasks = exercises(chart._figure, 3, 1, None)
    for task in tasks:
        for name, (low, high) in task.accepted.items():
            assert low < task.working.read[name] < high
    assert len(key_pages(chart._sheet([]), tasks, 1, None, "en")) == 4


@pytest.mark.ci
def test_the_live_page_adds_the_points(browser, tmp_path):
    loaded("gallery").save(tmp_path / "page.html")
    page, errors = browser.new_page(offline=True), []
    page.on("pageerror", lambda error: errors.append(error))
    page.goto((tmp_path / "page.html").as_uri())
    typed = {"age": "60", "BMI": "18", "stage": "II", "sex": "female", "size": "3", "nodes": "0"}
    for name, text in {**typed, "smoker": "never"}.items():
        page.fill(f"input[name={name}]", text)
    survival = 100 * 0.88 ** math.exp(0.0045 * 64 + 0.42)
    assert float(page.input_value("input[name=S5]")) == pytest.approx(survival, abs=0.1)
    page.fill("input[name=age]", "20")
    assert "off its scale" in page.inner_text("#status") and not errors
    assert page.input_value("input[name=S5]") == ""
    page.close()


def test_a_result_that_is_cut_short_does_not_hide_the_others():
    cut = {"early": (0.1, 0.9), "late": (0.1, 0.9)}
    chart = points_chart(
        ["early = 0.95^exp(a + b)", "late = 0.5^exp(a + b)"], {"a": (-2, 2), "b": (0, 2), **cut}
    )
    answer = chart.read(a=0, b=0)
    assert answer.read["late"] == pytest.approx(0.5, abs=0.001)
    assert "early" not in answer.read and "early is off its scale." in answer.remarks
    assert chart._sheet({"a": 0, "b": 0}) and not any(c.unreadable for c in chart.check())


def test_a_python_function_may_branch_on_its_choices(tmp_path):
    def risk(age, stage, female):
        lp = {1: 0, 2: 0.9, 3: 0.4}[stage] + (0.03 if female else 0.05) * age - 4
        return 1 / (1 + math.exp(-lp))

    variables = {"age": (20, 90), "stage": {"choices": [1, 2, 3]}, "female": YES_NO, "p": None}
    read = by_geometry(points_chart(risk, variables), tmp_path, "p", age=70, stage=3, female=1)
    assert read == pytest.approx(1 / (1 + math.exp(1.5)), rel=0.003)


def test_a_tick_for_many_values_is_read_back_as_all_of_them():
    variables = {"age": (18, 90), "x": (0, 5), "score": None}
    chart = nomograms.from_equation("score = max(age - 50, 0)/10 + x", variables, layout="points")
    assert "age may be anything from 18 to 50." in chart.read(score=2, x=2).remarks
    assert not any("anything" in remark for remark in chart.read(score=3, x=2).remarks)


def test_a_bare_end_is_read_as_a_bound():
    variables = {"x": (0, 20), "y": (0, 5), "p": None}
    chart = nomograms.from_equation("p = logistic(x + y - 20)", variables, layout="points")
    assert "The scale shows only that p is under 0.001." in chart.read(x=1, y=1).remarks
    assert not any("only" in remark for remark in chart.read(x=17, y=3).remarks)


def test_many_risk_factors_get_an_example_with_few_and_room_for_zones():
    factors = {f"f{index}": {"choices": {"no": 0, "yes": 1}} for index in range(8)}
    terms = " + ".join(f"{0.5 + index / 7:.2f} {name}" for index, name in enumerate(factors))
    risk = {"zones": {"low": (0, 0.1), "intermediate": (0.1, 0.5), "high": (0.5, 1)}}
    chart = nomograms.from_equation(
        f"risk = logistic({terms} - 4)", factors | {"risk": risk}, layout="points"
    )
    assert sum(chart._figure.examples[0].values()) == 3
    assert chart.check()[0].faults == ()
