"""Rectangular beams, checked and designed: exactly, and by the plates."""

import csv
import warnings
from pathlib import Path

import numpy as np
import pytest

import nomograms

with (Path(__file__).parents[1] / "data" / "sections.csv").open() as table:
    ROWS = [row for row in csv.DictReader(table) if row["problem"] == "beam"]

ALLOWED = {"fca": 50, "fsa": 1200}


def solve(section, suffix="", **more):
    with warnings.catch_warnings(action="ignore"):  # random sizes may be far outside practice
        return nomograms.solve("beam" + suffix, **section, **more)


def assert_plates_agree(answer):
    assert answer.read is not None, answer.note
    # A difference of two readings is judged against the size of what was read.
    floors = {"fsc": answer.exact.get("fs", 0) / 10, "Asc": answer.exact.get("As", 0) / 2}
    for name, value in answer.exact.items():
        assert answer.read[name] == pytest.approx(value, rel=0.02, abs=0.02 * floors.get(name, 0))


def random_sections(top_bars, count):
    """Sections across the ranges of the plates, each with a moment that leaves it in them."""
    random = np.random.RandomState(1949)
    while count:
        b, d, p = np.exp(random.uniform(*np.log([[15, 6, 0.002], [200, 150, 0.04]])))
        section = {"b": b, "d": d, "As": p * b * d}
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


@pytest.mark.parametrize(
    ("units", "section", "published"),
    [
        pytest.param(
            "us",
            {"b": 7.625, "d": 20.187, "As": 0.3, "M": 8, "n": 21.5},
            {"k": 0.251, "fc": 269, "fs": 17300},
            id="a masonry lintel, from ce-ref.com",
        ),
        pytest.param(
            "si",
            {"b": 300, "d": 537.5, "As": "4x25mm", "M": 200, "n": 6.09},
            {"fc": 16.23, "fs": 212.0},
            id="validation case A of the Blueprints library",
        ),
    ],
)
def test_published_beams_are_answered_by_the_plates_too(units, section, published):
    answer = solve(section, units=units)
    assert {name: answer.exact[name] for name in published} == pytest.approx(published, rel=0.005)
    assert {name: answer.read[name] for name in published} == pytest.approx(published, rel=0.01)


def test_a_beam_is_checked_and_designed_on_the_first_two_plates_of_its_chapter():
    chapter = [plate["name"] for plate in nomograms.plates() if plate["name"].startswith("beam-")]
    checked = solve({"b": 25, "d": 60, "As": 12.6, "M": 7.8})
    designed = solve({"b": 30, "M": 6.5, **ALLOWED}, "-design")
    for answer in (checked, designed):
        steps = [step for step in answer.as_dict()["steps"] if not step.get("aside")]
        assert {step["plate"] for step in steps} == set(chapter[:2])


@pytest.mark.parametrize("top_bars", [False, True])
def test_random_sections_are_checked_and_designed_again(top_bars):
    for section in random_sections(top_bars, 8):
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
        {"b": 30, "d": 50, "As": 3, "Asc": 45, "dc": 2.5},
        {"b": 30, "d": 50, "As": 60, "Asc": 0.5, "dc": 10},
    ],
)
def test_the_ends_of_the_ranges_are_on_the_plates(section):
    assert_plates_agree(solve(section, **ALLOWED))


def test_top_bars_below_the_axis_are_in_tension():
    answer = solve({"b": 100, "d": 20, "As": 4, "Asc": 4, "dc": 4, "M": 1}, n=8)
    assert answer.exact["fsc"] < 0
    assert any("in tension" in remark for remark in answer.remarks)
    assert_plates_agree(answer)


@pytest.mark.parametrize(
    ("section", "governing"),
    [
        ({"As": 12, "Asc": 6, **ALLOWED}, "fs"),
        ({"As": 30, "Asc": 6, **ALLOWED}, "fc"),
        ({"As": 60, "Asc": 3, "fca": 120, "fsa": 1200}, "fsc"),
    ],
)
def test_the_resisting_moment_just_reaches_one_allowable(section, governing):
    section = {"b": 30, "d": 50, "dc": 4, **section}
    answer = solve(section)
    assert_plates_agree(answer)
    assert solve(section, M=0.999 * answer.exact["Mr"]).overstressed == []
    assert solve(section, M=1.001 * answer.exact["Mr"]).overstressed == [governing]
    assert answer.governs == ("concrete" if governing == "fc" else "steel")


def test_design_adds_top_bars_only_when_needed():
    section = {"b": 30, "d": 50, "dc": 5, **ALLOWED}
    light, heavy = (solve(section, "-design", M=M) for M in (5, 10))
    assert (set(light.exact), light.governs) == ({"d", "As"}, "steel")
    assert (set(heavy.exact), heavy.governs) == ({"d", "As", "Asc"}, "balanced")
    assert light.remarks[-1].startswith("Bars for As =")
    assert heavy.remarks[-1].startswith("Bars for Asc =")


def test_design_never_overstresses_the_top_bars():
    section = {"b": 30, "d": 50, "dc": 3, "M": 26, "fca": 120, "fsa": 1200}
    designed = solve(section, "-design")
    assert_plates_agree(designed)
    checked = solve(section | designed.exact)
    assert checked.overstressed == []
    assert (checked.exact["fs"], checked.exact["fsc"]) == pytest.approx((1200, 1200))


@pytest.mark.parametrize(("name", "u"), [("quarter", 0.25), ("half", 0.5), ("equal", 1)])
def test_short_cuts(name, u):
    exact = solve({"b": 40, "d": 50, "As": 24, "Asc": 24 * u, "dc": 6, "M": 12}).exact
    read = nomograms.plate(f"doubly-{name}").read(R=12, p=0.012, delta=0.12).read
    assert read == pytest.approx({"fc": exact["fc"], "fs": exact["fs"]}, rel=0.005)


def test_depth_for_a_chosen_share_of_top_steel():
    def read(plate, result, **values):
        return nomograms.plate(plate).read(**values).read[result]

    k = read("beam-stress-ratio", "k", fc=50, fs=1200)
    p = read("doubly-balanced", "p", k=k, delta=0.1, u=0.5)
    Lc = read("doubly-concrete-factor", "Lc", pc=p / 2, k=k, delta=0.1)
    d = read("doubly-depth", "d", M=9.6, b=30, fca=50, Lc=Lc)
    exact = solve({"b": 30, "d": d, "As": 30 * d * p, "Asc": 15 * d * p, "dc": d / 10}, M=9.6).exact
    assert (exact["fc"], exact["fs"]) == pytest.approx((50, 1200), rel=0.01)


@pytest.mark.parametrize(
    ("suffix", "values", "message"),
    [
        ("", {"As": 12, "Asc": 5}, "give dc too"),
        ("", {"As": 12, "Asc": 5, "dc": 50}, "dc must be less than d"),
        ("-design", ALLOWED, "give dc to add compression steel"),
        ("-design", {**ALLOWED, "dc": 22}, "reduce dc"),
    ],
)
def test_impossible_sections_are_refused(suffix, values, message):
    with pytest.raises(nomograms.InputError, match=message):
        solve({"b": 30, "d": 50, "M": 10, **values}, suffix)
