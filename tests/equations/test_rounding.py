"""Results of which only some values exist, and results that are only looked up."""

import json
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import nomograms
from nomograms._books.exercises import exercises
from nomograms._books.explain import explanation

LOAD = {"P": (300, 3000), "V": (220, 240)}
FUSES = {"choices": [1, 3, 5, 13], "unit": "A"}


@cache
def fuse(way):
    return nomograms.from_equation("I = P/V", {**LOAD, "I": {**FUSES, "round": way}})


def scale_of(chart, tmp_path, variable):
    chart.save(tmp_path / "chart.json")
    scales = json.loads((tmp_path / "chart.json").read_text())["scales"]
    return next(scale for scale in scales if scale["variable"] == variable)


@pytest.mark.parametrize(
    ("way", "taken"), [("up", [3, 5, 5, 13]), ("down", [1, 3, 5, 5])], ids=["up", "down"]
)
def test_a_rounded_result_takes_the_next_choice(way, taken):
    answers = [fuse(way).read(P=watts, V=230) for watts in (400, 700, 1150, 1200)]
    assert [answer.exact["I"] for answer in answers] == taken
    assert [answers[index].read["I"] for index in (0, 1, 3)] == [taken[0], taken[1], taken[3]]
    assert not fuse(way).check()[0].faults


def test_it_is_drawn_as_bands_with_its_rule(tmp_path):
    scale = scale_of(fuse("up"), tmp_path, "I")
    assert [tick["value"] for tick in scale["ticks"]] == [1.25, 3, 5, 13]
    assert scale["bands"] == [3, 5, 13]
    words = " ".join(label.text for label in fuse("up")._sheet().ink.labels)
    assert "next value up" in words and "= 13 A (rounded from" in words
    with pytest.raises(nomograms.InputError, match="off the scale"):
        fuse("up").read(P=3000, V=220)


def test_it_has_an_explanation_and_exercises():
    assert explanation(fuse("up")._sheet(), None, "en")
    for task in exercises(fuse("up")._figure, 3, 1, None):
        current = task.working.given["P"] / task.working.given["V"]
        assert task.accepted["I"] == (min(size for size in (3, 5, 13) if size >= current),) * 2


def test_the_live_page_rounds_too(browser, tmp_path):
    fuse("up").save(tmp_path / "page.html", {"P": 1200, "V": 230})
    page = browser.new_page(offline=True)
    page.goto((tmp_path / "page.html").as_uri())
    assert page.input_value("input[name=I]") == "13"
    page.close()


def test_many_whole_values_keep_their_ticks_and_a_rule():
    size = {"whole": True, "round": "up"}
    chart = nomograms.from_equation("n = 16*(s/d)^2", {"s": (1, 3), "d": (0.5, 1), "n": size})
    assert chart.read(s=2, d=0.7).read["n"] == 131  # from 130.6
    assert any("take the next value up" in label.text for label in chart._sheet().ink.labels)


def test_unrounded_it_has_the_ticks_that_its_accuracy_needs(tmp_path):
    with pytest.warns(UserWarning, match='round = "up"'):
        chart = nomograms.from_equation("I = P/V", {**LOAD, "I": FUSES})
    counted = nomograms.from_equation("I = P/V", {**LOAD, "I": {"whole": True}})
    for drawn in (chart, counted):
        ticks = scale_of(drawn, tmp_path, "I")["ticks"]
        assert np.abs(np.diff([complex(tick["x"], tick["y"]) for tick in ticks])).max() <= 4
    assert "5 A and 13 A" in str(chart.read(P=1200, V=230))


@pytest.mark.parametrize(
    ("variables", "cause"),
    [
        ({**LOAD, "I": {"round": "up"}}, "no values to round to"),
        ({**LOAD, "I": {**FUSES, "round": "nearest"}}, "up"),
        ({**LOAD, "V": {"choices": [110, 230], "round": "up"}, "I": None}, "cannot be rounded"),
    ],
)
def test_rounding_that_has_no_meaning_is_refused(variables, cause):
    with pytest.raises(nomograms.InputError, match=cause):
        nomograms.from_equation("I = P/V", variables)


def test_look_ups_of_one_total_are_read_at_one_level(tmp_path):
    text = (Path(__file__).parents[1] / "data" / "points" / "survival.toml").read_text()
    (tmp_path / "survival.toml").write_text(text.replace('layout = "points"', ""))
    figure = nomograms.load(tmp_path / "survival.toml")._figure
    working = figure.work({"age": 70, "sex": -0.553, "ecog": 2})
    level = working.points["lp"].imag
    slanting = [ends for ends in working.segments() if abs(ends[0].imag - ends[1].imag) > 1e-6]
    for name, expected in {"S6m": 0.680, "S1": 0.340, "S2": 0.080}.items():
        (scale,) = (scale for scale in figure.drawing.scales if scale.variable == name)
        order = np.argsort(scale.feet.imag)
        read = np.interp(level, scale.feet.imag[order], scale.values[order])
        assert read == pytest.approx(expected, abs=0.001)
        x = scale.line[0].real
        crossings = sum((start.real - x) * (stop.real - x) < 0 for start, stop in slanting)
        assert crossings <= (scale.carrier == "lp")


def test_nothing_is_read_just_past_the_last_choice():
    breakers = {"choices": [16, 32, 63], "round": "up"}
    chart = nomograms.from_equation("I = P/V", {"P": (2000, 20000), "V": (200, 250), "I": breakers})
    read = chart.read(P=[3000, 12590, 12640], V=200).read["I"]
    np.testing.assert_array_equal(read, [16, 63, np.nan])
