"""T-beams, checked and designed: exactly, and by the plates."""

import csv
import warnings
from pathlib import Path

import numpy as np
import pytest

import nomograms
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.solving.solving import book_for
from nomograms._engine.layout.paper import A4
from nomograms._routes.measuring import outcome

with (Path(__file__).parents[1] / "data" / "sections.csv").open() as table:
    ROWS = [row for row in csv.DictReader(table) if row["problem"] == "tee"]

ALLOWED = {"fca": 50, "fsa": 1200}
SHAPES = [(flange, top_bars) for flange in ("ignored", "counted") for top_bars in (False, True)]


def solve(section, suffix="", **more):
    with warnings.catch_warnings(action="ignore"):  # random sizes may be far outside practice
        return nomograms.solve("tee" + suffix, **section, **more)


def assert_plates_agree(answer):
    assert answer.read is not None, answer.note
    # A difference of two readings is judged against the size of what was read.
    floors = {"fsc": answer.exact.get("fs", 0) / 10, "Asc": answer.exact.get("As", 0) / 2}
    for name, value in answer.exact.items():
        assert answer.read[name] == pytest.approx(value, rel=0.02, abs=0.02 * floors.get(name, 0))


def random_sections(flange, top_bars, count):
    """Sections across the ranges of the plates, each with a moment that leaves it in them."""
    random = np.random.RandomState(1949)
    while count:
        b, d, p = np.exp(random.uniform(*np.log([[15, 6, 0.002], [200, 150, 0.04]])))
        section = {"b": b, "d": d, "As": p * b * d / 2, "t": d * random.uniform(0.08, 0.4)}
        if flange == "counted":
            section["bw"] = random.uniform(15, b)
        if top_bars:
            section |= {"Asc": b * d * random.uniform(0, 0.03), "dc": d * random.uniform(0.05, 0.2)}
        M = section["As"] * random.uniform(900, 2200) * 0.9 * d / 1e5
        if 0.1 <= M <= 200 and 20 <= solve(section, M=M).exact["fc"] <= 150:
            count -= 1
            yield section | {"M": M}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['problem']}-{row['M']}")
def test_reference_sections(row):
    values = {name: float(text) for name, text in row.items() if text and name != "problem"}
    expected = {name: values.pop(name) for name in ("k", "fc", "fs")}
    answer = nomograms.solve(row["problem"], **values)
    assert {name: answer.exact[name] for name in expected} == pytest.approx(expected, rel=0.001)
    assert {name: answer.read[name] for name in expected} == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(("flange", "top_bars"), SHAPES)
def test_random_sections_are_checked_and_designed_again(flange, top_bars):
    for section in random_sections(flange, top_bars, 8):
        checked = solve(section, **ALLOWED)
        assert_plates_agree(checked)
        stresses = checked.exact
        if not 0 <= stresses.get("fsc", 0) <= stresses["fs"]:
            continue
        # At its own stresses, the design must give back the section.
        steel = {name: section.pop(name) for name in ("As", "Asc") if name in section}
        limits = {"fca": stresses["fc"], "fsa": stresses["fs"]}
        for unknown in ({},) if top_bars else ({}, {"d": section["d"]}):
            given = {name: value for name, value in section.items() if name not in unknown}
            designed = solve(given, "-design", **limits)
            assert designed.exact == pytest.approx({"d": section["d"], **steel})
            assert_plates_agree(designed)


@pytest.mark.parametrize(
    "section",
    [
        {"b": 100, "d": 50, "As": 5, "t": 4, "bw": 15},
        {"b": 100, "d": 50, "As": 100, "t": 20, "bw": 100},
    ],
)
def test_the_ends_of_the_ranges_are_on_the_plates(section):
    assert_plates_agree(solve(section, **ALLOWED))


@pytest.mark.parametrize("t", [18, 30])
@pytest.mark.parametrize("top_bars", [{}, {"Asc": 10, "dc": 5}])
def test_axis_in_the_flange_is_a_rectangle(t, top_bars):
    section = {"b": 100, "d": 50, "As": 20, "M": 10, **top_bars}
    answer = solve(section | {"t": t, "bw": 25})
    assert answer.exact == pytest.approx(nomograms.solve("beam", **section).exact)
    assert any("in the flange" in remark for remark in answer.remarks)
    assert_plates_agree(answer)


@pytest.mark.parametrize("n", [5, 15, 25])
def test_no_stand_in_for_the_axis_is_used_where_it_is_wrong(n):
    """Up to and past the edges of the plates, a section is answered well or not at all."""
    random, count = np.random.RandomState(1949), 3000
    p, tau = np.exp(random.uniform(*np.log([[0.0009, 0.07], [0.024, 0.6]]), (count, 2))).T
    sizes = {"n": n, "b": 100, "d": 50, "As": 5000 * p, "t": 50 * tau}
    given = {name: np.full(count, 1.0) * value for name, value in sizes.items()}
    given["bw"] = random.uniform(1, 110, count).clip(max=100)
    problem = find_problem("tee")
    found = outcome(problem.routes, book_for(problem, "book", A4, {"n": n}), given)
    assert 0.7 < found.covered.mean() < 1
    for name, exact in problem.exact(given).items():
        assert found.values[name][found.covered] == pytest.approx(exact[found.covered], rel=0.02)


def test_a_design_near_the_concrete_limit_takes_a_second_trial():
    def trials(M):
        answer = solve({"b": 120, "t": 9, "bw": 36, "d": 60, "M": M}, "-design", **ALLOWED)
        assert_plates_agree(answer)
        return [step["plate"] for step in answer.as_dict()["steps"]].count("tee-axis")

    assert (trials(20), trials(27)) == (1, 2)


def test_design_never_overstresses_the_top_bars():
    section = {"b": 80, "t": 8, "bw": 30, "d": 50, "dc": 3, "M": 46, "fca": 120, "fsa": 1200}
    designed = solve(section, "-design")
    assert_plates_agree(designed)
    checked = solve(section | designed.exact)
    assert (checked.exact["fs"], checked.exact["fsc"]) == pytest.approx((1200, 1200))
    # With a little less moment the concrete alone will do, at an axis too deep for top bars.
    alone = solve(section | {"M": 40}, "-design")
    assert "Asc" not in alone.exact
    assert_plates_agree(alone)


@pytest.mark.parametrize(
    ("suffix", "values", "message"),
    [
        ("", {"As": 12, "t": 50}, "t must be less than d"),
        ("", {"As": 12, "t": 10, "bw": 40}, "bw cannot exceed b"),
        ("-design", {**ALLOWED, "t": 8}, "give dc to add compression steel"),
        ("-design", {**ALLOWED, "t": 8, "dc": 22}, "reduce dc"),
    ],
)
def test_impossible_sections_are_refused(suffix, values, message):
    with pytest.raises(nomograms.InputError, match=message):
        solve({"b": 30, "d": 50, "M": 10, **values}, suffix)
