"""Rectangular beams, checked and designed: exactly, and by the plates."""

from functools import partial

import pytest
from bending import (
    ALLOWED,
    assert_checked_and_designed_again,
    assert_plates_agree,
    random_sections,
    solve_quietly,
)

import nomograms

solve = partial(solve_quietly, "beam")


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
    for section in random_sections("beam", 8, top_bars=top_bars):
        assert_checked_and_designed_again("beam", section)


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
