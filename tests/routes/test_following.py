"""The mechanism, on small routes whose answers can be worked on paper."""

from dataclasses import replace

import numpy as np
import pytest

from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.routekit import (
    Hold,
    LookUp,
    Only,
    Paragraph,
    Read,
    Route,
    Step,
    Symbol,
    Trial,
    Use,
    Work,
)
from nomograms._concrete.shared.usual import USUAL
from nomograms._concrete.solving.route_checks import check_case
from nomograms._concrete.solving.solving import book_for
from nomograms._engine.chart.markup import plain
from nomograms._engine.layout.paper import A4
from nomograms._input.units import LENGTH, TM, TONNE
from nomograms._routes.following import follow
from nomograms._routes.passage import Passage
from nomograms._routes.wording import Wording

BEAM = find_problem("beam")
SYMBOLS = {"e": Symbol("e", "", "", LENGTH), **{n: Symbol(n, "", "") for n in "xyz"}}
RATIO = Read("steel-ratio steel-ratio-shallow", given="As b d", finds="p")


def book(units="book"):
    return book_for(BEAM, units, A4, {})


def route(*parts, **more):
    steps = [Step("Step", part) for part in parts]
    unused = {"name": "trial", "title": "", "purpose": "", "needs": {}, "example": "", "cases": ()}
    return Route(steps=steps, symbols=SYMBOLS, **unused, **more)


def passage(*routes, units="book", **given):
    return Passage.along(routes, book(units), given)


def text(markup):
    return " ".join(plain(markup).split())


def printed(*parts, units="si"):
    steps = Wording(route(*parts), book(units)).steps()
    return [text(" ".join([*step.formulas, *step.how])) for step in steps]


def test_a_formula_keeps_the_figures_of_a_slide_rule_in_the_readers_units():
    arm, loads = route("e = M/N"), {"M": 10 * TM, "N": 30 * TONNE}
    assert passage(arm, **loads).values["e"] == pytest.approx(33.3)
    assert passage(arm, units="us", **loads).values["e"] == pytest.approx(13.12 * 2.54)


def test_formulas_and_limits_are_printed_as_in_a_textbook():
    parts = ["R = M/(b*d**2)", "e = min(e, 50)", Hold("0.002 <= p <= 0.04"), "fs_fc = fs/fc"]
    assert printed(*parts) == ["R = M/(b (d)^2)", "e = min(e, 500 mm)", "0.2 % ≤ p ≤ 4 %", "fs/fc"]


def test_a_reading_prints_its_moves_in_the_direction_that_it_is_used():
    forwards = Read("beam-stresses", given="fs p", finds="fc")
    backwards = Read("beam-stresses", given="fc=fca fs=fsa", finds="p")
    assert printed(forwards, backwards) == [
        "fc [[place beam-stresses]] Join fs to p (B); read fc.",
        "p Join fsa (on fs) to fca (on fc); read p (B).",
    ]


def test_one_laying_marks_both_pivots():
    ratio = Read("beam-section", given="b d As", finds="p")
    factor = Read("beam-section", given="b d M", finds="R")
    first, second = printed(ratio, factor)
    assert "Join b to d; mark T1 and T2." in first and second == "R Join T2 to M; read R."


def test_each_member_takes_its_own_plate_or_the_formula():
    given = {"As": [30, 6, 1e3], "b": [30, 100, 30], "d": [50, 12, 50]}
    journey = follow([route(RATIO, Work("x = 1", only_if="p > 0.01"))], book(), given)
    assert journey.covered.tolist() == [True, True, False]
    assert journey.values["p"][:2] == pytest.approx([0.02, 0.005], rel=0.005)
    assert np.isnan(journey.values["x"]).tolist() == [False, True, True]
    assert [done.plate for done in journey.log if done.plate] == RATIO.plates.split()
    journey = follow([route(replace(RATIO, formulas=["p = As/(b*d)"]))], book(), given)
    assert journey.covered.all() and journey.values["p"][2] == pytest.approx(0.667)


def test_a_part_that_lacks_a_value_is_passed_over():
    walked = passage(route("x = 2*M", "y = x + 1", "z = 3*b"), b=2)
    assert walked.covered and walked.values == {"b": 2, "z": 6}
    assert passage(route("z = 3*x", unless_given=["x = b"]), b=2).values["z"] == 6


def test_a_definition_is_worked_afresh_whenever_it_is_needed():
    walked = passage(route("z = y", "x = 5", "e = y", "e = y", where=["y = 2*x"]), x=1)
    assert (walked.values["z"], walked.values["e"]) == (2, 10)
    assert [step["found"] for step in walked.steps() if "y" in step["found"]] == [
        {"y": 2},
        {"y": 10},
    ]


def test_paragraphs_go_by_the_inputs_alone():
    paragraphs = [
        Paragraph("", "", when="given(z)", before=["x = x*z"], after=["e = y + 1"]),
        Paragraph("", "", when="given(y)", instead=["e = 100"]),
    ]
    steps = route("y = x + 1", "e = y", paragraphs=paragraphs)
    assert passage(steps, x=2).values["e"] == 3
    assert passage(steps, x=2, z=10).values["e"] == 22
    assert passage(steps, x=2, y=0).values["e"] == 100


def test_a_member_goes_on_to_the_next_route_that_covers_it():
    narrow, wide = route("y = 1", Only("x < 5", "Too much."), "z = 1"), route("z = 2")
    journey = follow([narrow, wide], book(), {"x": [1, 9]})
    assert journey.values["z"].tolist() == [1, 2] and np.isnan(journey.values["y"][1])
    assert passage(narrow, x=9).why_not_covered() == "Too much."
    assert passage(replace(wide, when="x < 5"), x=9) is None


def test_trials_end_when_they_are_close_and_give_up_when_they_are_not():
    def square_root(correction):
        return route("x = 1", Trial(["y = z/x**2"], "0.99 < y < 1.01", [correction]))

    found = passage(square_root("x = x*(1 + y)/2"), z=10).values["x"]
    assert found == pytest.approx(3.16, abs=0.02)
    assert passage(square_root("x = x*y"), z=10).why_not_covered() == "The trials do not settle."


def test_a_table_is_never_extrapolated():
    table = LookUp([(1, 10), (3, 20)], given="x", finds="y", between=True)
    assert passage(route(table), x=2).values["y"] == 15
    assert not passage(route(table), x=4).covered
    assert not passage(route(replace(table, between=False)), x=2).covered


def test_a_reading_in_a_paragraph_may_fail_without_loss_but_leaves_no_stale_value():
    steps = route("p = 0.5", paragraphs=[Paragraph("", "", after=[RATIO, "x = p"])])
    walked = passage(steps, As=1e5, b=30, d=50)
    assert walked.covered and not {"p", "x"} & set(walked.values)


def test_a_route_that_is_used_sees_only_what_it_is_given():
    double = route("y = 2*x", "z = y + e")
    use = Use([double], given="x=e", finds="x=y z")
    assert passage(route(use), e=4, x=1).values == {"e": 4, "x": 8}
    refusing = Use([route(Only("x < 1", "Too much."))], given="x", finds="y")
    assert passage(route(refusing), x=2).why_not_covered() == "Too much."


def test_a_value_says_where_it_came_from():
    steps = route(RATIO, "p = max(p, 0.004)", "x = 2*p")
    assert passage(steps, As=15, b=30, d=50).origins == {"p": "plate", "x": "formula"}
    assert passage(steps, As=3, b=30, d=50).origins["p"] == "rule"


def test_a_plate_is_not_redrawn_for_a_member():
    steps = route(Read("beam-stress-ratio", given="fc fs n=x", finds="k"))
    assert passage(steps, fc=40, fs=1200, x=15).values["k"] == pytest.approx(1 / 3, rel=0.005)
    assert not passage(steps, fc=40, fs=1200, x=14).covered


def test_the_measure_of_a_whole_problem_can_fail():
    def checks(*parts, slip=0.1):
        problem = replace(BEAM, routes=[route(*parts)])
        return {c.result: c for c in check_case(problem, USUAL["beam"], book(), slip)}

    true = [RATIO, Read("beam-neutral-axis", given="n p", finds="k")]
    assert checks(*true)["k"].passed
    assert (checks(*true)["k"].plates, checks(*true)["k"].lines) == (2, 3)
    assert not checks(*true)["fc"].passed  # never found
    assert not checks(*true, slip=0.5)["k"].passed
    assert not checks(*true, "k = 1.02*k")["k"].passed
    narrow = checks(Only("d <= 85", "Too deep."), *true)["k"]
    assert narrow.covered == pytest.approx(55 / 60, abs=0.02)
    assert not narrow.passed
    assert np.isfinite(narrow.hand_p99)
