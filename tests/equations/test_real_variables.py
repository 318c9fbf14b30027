"""Choices, whole numbers, named ticks, directions and positions."""

import json

import numpy as np
import pytest

import nomograms
from nomograms import InputError, from_equation
from nomograms._books.exercises import exercises

SEXES = {"female": 0.85, "male": 1}
RISK = "lp = 0.04*age + 0.01*bp + sex*(0.8 - 0.02*age + 0.005*bp)"


def geometry(chart, folder):
    chart.save(folder / "chart.json")
    return json.loads((folder / "chart.json").read_text("utf-8"))


def ticks(page, name):
    return next(scale["ticks"] for scale in page["scales"] if scale["variable"] == name)


def curves(page, name):
    return {c["value"] for f in page["fields"] for c in f["curves"] if c["variable"] == name}


def texts(page):
    return {label["text"] for label in page["labels"]}


@pytest.fixture(scope="module")
def creatinine():
    variables = {"age": (20, 100), "weight": (30, 120), "Scr": (0.4, 5), "sex": {"choices": SEXES}}
    return from_equation("C = (140 - age)*weight*sex/(72*Scr)", {**variables, "C": None})


def test_choices_are_the_only_points_of_their_scale(creatinine, tmp_path):
    assert {t["label"]: t["value"] for t in ticks(geometry(creatinine, tmp_path), "sex")} == SEXES
    assert all(check.passed for check in creatinine.check())
    given = [*creatinine._figure.examples]
    given += [task.working.given for task in exercises(creatinine._figure, 3, 0, None)]
    assert {values["sex"] for values in given} <= {0.85, 1}


def test_a_choice_is_read_by_name_and_no_other_value_is(creatinine):
    patient = {"age": 60, "weight": 72, "Scr": 1}
    answer = creatinine.read(**patient, sex="Female")
    assert answer.read["C"] == pytest.approx(68, rel=0.002)
    assert "sex = female" in str(answer)
    for sex in (0.9, "0.9", 2, "other"):
        with pytest.raises(InputError, match=r"female.*male"):
            creatinine.read(**patient, sex=sex)
    assert "between" in creatinine.read(**patient, C=75).remarks[0]


def test_choices_in_a_field_are_its_only_curves(tmp_path):
    sex = {"choices": {"female": 0, "male": 1}}
    chart = from_equation(RISK, {"age": (20, 80), "bp": (80, 170), "sex": sex, "lp": None})
    page = geometry(chart, tmp_path)
    assert curves(page, "sex") == {0, 1}
    assert {"female", "male"} <= texts(page)
    assert chart.read(age=50, bp=120, sex="male").read["lp"] == pytest.approx(3.6, rel=0.002)


def test_marks_in_a_field_are_named_curves(tmp_path):
    sex = {"range": (0, 1), "marks": {"female": 0, "male": 1}}
    chart = from_equation(RISK, {"age": (20, 80), "bp": (80, 170), "sex": sex, "lp": None})
    assert {"female", "male"} <= texts(geometry(chart, tmp_path))


def test_a_name_that_finds_no_room_is_reported(tmp_path):
    crowd = {f"a long name for number {i}": 5 + i / 1000 for i in range(30)}
    chart = from_equation("z = x*y", {"x": {"range": (1, 9), "marks": crowd}, "y": (1, 9), "z": {}})
    with pytest.warns(UserWarning, match="no room for the name of a long name"):
        geometry(chart, tmp_path)


def test_only_real_gears_are_drawn(tmp_path):
    gears = {"front": {"choices": [28, 38, 48]}, "rear": {"range": (12, 28), "whole": True}}
    chart = from_equation("v = 0.126*n*front/rear", {**gears, "n": (60, 120), "v": None})
    page = geometry(chart, tmp_path)
    assert [tick["label"] for tick in ticks(page, "front")] == ["28", "38", "48"]
    assert [tick["value"] for tick in ticks(page, "rear")] == list(range(12, 29))
    assert chart.read(front=48, rear=16, n=100).read["v"] == pytest.approx(37.8, rel=0.002)
    with pytest.raises(InputError, match="whole number"):
        chart.read(front=48, rear=12.5, n=100)


def test_a_whole_variable_has_whole_curves(tmp_path):
    variables = {"r": (2, 12), "n": {"range": (3, 20), "whole": True}, "a": None}
    chart = from_equation("a = r/(1 - (1 + r/100)^-n)", variables, layout="network")
    assert curves(geometry(chart, tmp_path), "n") == set(range(3, 21))


def test_ticks_have_their_own_text_and_give_the_example(tmp_path):
    times = {"1/1000": 0.001, "1/500": 0.002, "1/250": 0.004, "1/125": 0.008, "1/60": 1 / 60}
    stops = [1, 1.4, 2, 2.8, 4, 5.6, 8, 11, 16, 22]
    variables = {
        "t": {"range": (0.001, 1), "ticks": times},
        "N": {"range": (1, 22), "ticks": stops},
    }
    chart = from_equation("EV = log2(N^2/t)", {**variables, "EV": None})
    labels = {tick["label"]: tick["value"] for tick in ticks(geometry(chart, tmp_path), "t")}
    assert {text: labels[text] for text in times} == pytest.approx(times)
    assert {"0.1", "0.5"} <= {text.rstrip("0") for text in labels}
    (example,) = chart._figure.examples
    assert example["t"] in times.values() and example["N"] in stops
    assert chart.read(t="1/250", N=16).read["EV"] == pytest.approx(15.97, abs=0.02)


@pytest.mark.parametrize(
    ("ways", "horizontal"),
    [
        ({"x": "down"}, False),
        ({"x": "up", "z": "down"}, False),
        ({"y": "left", "x": "right"}, True),
    ],
)
def test_a_scale_runs_the_way_that_is_asked(ways, horizontal):
    ranges = {"x": (1, 10), "y": (2, 8), "z": None}
    variables = {k: {"range": span, "direction": ways.get(k)} for k, span in ranges.items()}
    for scale in from_equation("z = x*y", variables, horizontal=horizontal)._figure.drawing.scales:
        if scale.variable in ways:
            way = {"up": 1j, "down": -1j, "right": 1, "left": -1}[ways[scale.variable]]
            assert ((scale.feet[-1] - scale.feet[0]) / way).real > 20


def test_fagan_is_drawn_in_his_own_order():
    percent = {"range": (0.1, 99), "unit": "%"}
    variables = {
        "pre": percent | {"position": 0, "direction": "down"},
        "LR": {"range": (0.001, 1000), "position": 0.5},
        "post": percent | {"position": 1},
    }
    chart = from_equation("post/(100 - post) = LR*pre/(100 - pre)", variables, result="post")
    scales = sorted(chart._figure.drawing.scales, key=lambda scale: scale.feet[0].real)
    assert [scale.variable for scale in scales] == ["pre", "LR", "post"]
    assert chart.read(pre=10, LR=9).read["post"] == pytest.approx(50, abs=0.3)


def test_positions_that_leave_nothing_to_search():
    chart = from_equation("z = x^2", {"x": (1, 3), "z": {"position": 0.5}})
    assert chart.read(x=2).read["z"] == pytest.approx(4, rel=0.002)


def test_like_terms_of_a_long_sum_stand_alike_in_a_row():
    with pytest.warns(UserWarning, match="points"):
        chart = from_equation("y = a+b+c+d+f+g+h", dict.fromkeys("abcdfgh", (0, 10)) | {"y": None})
    feet = {scale.variable: scale.feet for scale in chart._figure.drawing.scales}
    assert np.ptp([feet[name][[0, -1]].imag for name in "abcdfgh"], axis=0).max() < 0.01
    assert (np.diff([feet[name][0].real for name in "abcdfgh"]) > 8).all()
    assert all(check.passed for check in chart.check())


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ({"choices": [3, 3]}, "two different choices"),
        ({"choices": [1, 20], "range": [1, 10]}, "outside its range"),
        ({"choices": [1, 2], "ticks": [1]}, "Leave out ticks"),
        ({"choices": ["red", "blue"]}, "must be a number"),
        ({"choices": [1, 2.5], "whole": True}, "2.5 is not"),
        ({"range": [1.2, 2.4], "whole": True}, "fewer than two whole"),
        ({"range": [1, 2], "direction": "sideways"}, "unknown direction"),
    ],
)
def test_keys_at_odds_are_refused(entry, cause):
    with pytest.raises(nomograms.InputError, match=cause):
        from_equation("z = 2*x", {"x": entry, "z": None})
