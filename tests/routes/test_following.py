"""The mechanism, on small routes whose answers can be worked on paper."""

from dataclasses import replace

import numpy as np
import pytest

from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.shared.usual import USUAL
from nomograms._concrete.solving.route_checks import check_case
from nomograms._concrete.solving.solving import book_for
from nomograms._engine.chart.markup import plain
from nomograms._engine.layout.paper import A4
from nomograms._input.symbol import Symbol
from nomograms._input.units import LENGTH, TM, TONNE
from nomograms._routes.following import follow
from nomograms._routes.outline import outline
from nomograms._routes.passage import Passage
from nomograms._routes.route import (
    Aside,
    Calculate,
    If,
    LookUp,
    Read,
    Repeat,
    Route,
    Stop,
    Switch,
    Take,
    Use,
)
from nomograms._routes.wording import Wording

BEAM = find_problem("beam")
SYMBOLS = {"e": Symbol("e", "", "", LENGTH), **{n: Symbol(n, "", "") for n in "xyz"}}
RATIO = Read("steel ratio", "steel-ratio steel-ratio-shallow", given="As b d", finds="p")


def book(units="book"):
    return book_for(BEAM, units, A4, {})


def route(*steps):
    return Route(title="Trial", steps=steps, example="", cases=(), symbols=SYMBOLS)


def passage(steps, units="book", **given):
    return Passage.along(route(*steps), book(units), given)


def printed(steps, units="book"):
    wording = Wording(book(units), str)
    rows = outline(route(*steps))
    return [f"{r.label}. {plain(wording.instruction(r))}".replace("\u00a0", " ") for r in rows]


def test_a_sum_keeps_three_figures_in_the_readers_units():
    arm = [Calculate("arm", "e = M / N")]
    assert passage(arm, M=10 * TM, N=30 * TONNE).values["e"] == pytest.approx(33.3)
    assert passage(arm, "us", M=10 * TM, N=30 * TONNE).values["e"] == pytest.approx(13.1 * 2.54)
    assert printed(arm, "si") == ["1. e = M ÷ N × 1000 [mm]."]
    assert printed(arm, "us") == ["1. e = M ÷ N × 12 [in]."]


@pytest.mark.parametrize(
    "declare",
    [
        lambda: Calculate("", "x = y * z / 2"),
        lambda: Calculate("", "x = y"),
        lambda: Take("", "x = max(y, 2 * z)"),
        lambda: If("x > 2 * y", "", []),
    ],
)
def test_no_step_hides_a_second_operation(declare):
    with pytest.raises(ValueError, match=r"operation|figures|already known"):
        declare()


def test_each_member_takes_its_own_branch_and_plate():
    steps = [RATIO, If("p > 0.01", "", [Take("", "x = 1")], [Take("", "x = 2")])]
    given = {"As": [30, 6, 1e5], "b": [30, 100, 30], "d": [50, 12, 50]}
    journey = follow(route(*steps), book(), given)
    assert journey.covered.tolist() == [True, True, False]
    assert journey.values["p"][:2] == pytest.approx([0.02, 0.005], rel=0.005)
    assert journey.values["x"][:2].tolist() == [1, 2]
    assert [done.plate for done in journey.log if done.plate] == RATIO.plates.split()


def test_the_printed_jumps_are_those_that_are_followed():
    by_figures = [Calculate("", "x = As / b"), Calculate("", "p = x / d")]
    steps = [
        replace(RATIO, otherwise=by_figures),
        If("d > 10", "it is deep", [Take("", "y = 1")], [Take("", "y = 2")]),
        Take("", "z = max(y, 1.5)"),
    ]
    assert printed(steps, "si") == [
        "1. On steel-ratio, from As, b and d, read p. Off its scales, use steel-ratio-shallow; "
        "failing that, go to step 1a.",
        "1a. x = As ÷ b ÷ 10.",
        "1b. p = x ÷ d × 1000 [%]. Then go to step 2.",
        "2. If d > 100 mm, it is deep: go on. If not, go to step 4.",
        "3. Take y = 1. Then go to step 5.",
        "4. Take y = 2.",
        "5. Take z = the larger of y and 1.5.",
    ]
    branches = [If("not As > 0", "", [steps[0]], [Take("", "p = 0.01")]), Take("", "z = p")]
    test, reading, *_ = printed(branches, "si")
    assert test.startswith("1. If there is no As: go on.")
    assert "read p. Then go to step 4. (Off its scales, use" in reading
    labels = [done.row.label for done in passage(steps, As=90, b=900, d=20).log]
    assert labels == ["1", "1a", "1b", "2", "3", "5"]


def test_trials_end_when_they_are_close_and_give_up_when_they_are_not():
    def square_root(correction):
        trial = [Calculate("", "y = z / x"), Calculate("", "e = y / x")]
        return [Take("", "x = 1"), Repeat("e > 0.99 and e < 1.01", trial, correction)]

    halfway = [Calculate("", "x = x + y"), Calculate("", "x = x / 2")]
    assert passage(square_root(halfway), z=10).values["x"] == pytest.approx(3.16, abs=0.02)
    assert not passage(square_root([Take("", "x = y")]), z=10).covered


def test_a_table_is_never_extrapolated():
    table = LookUp("", given="x", finds="y", rows=[(1, 10), (3, 20)], between=True)
    assert passage([table], x=2).values["y"] == 15
    assert not passage([table], x=4).covered
    assert not passage([replace(table, between=False)], x=2).covered


def test_an_aside_may_fail_but_a_stop_ends_the_route():
    other = route(Aside([RATIO]), Take("", "x = 1"))
    assert passage([Switch(other), Stop("Never.")], As=1e5, b=30, d=50).values["x"] == 1
    assert passage([Stop("Too wide.")], b=1).why_not_covered() == "Too wide."


def test_a_route_that_is_used_comes_back_even_through_a_switch():
    double = route(Switch(route(Calculate("", "x = x * 2"))), Stop("Never."))
    use = Use("twice", double, finds="x")
    trials = [Repeat("x > 5", [use], [Calculate("", "x = x + 1")]), Take("", "y = x")]
    assert passage(trials, x=1).values == {"x": 6, "y": 6}
    assert printed([use]) == ["1. Find x by “Trial”, and come back."]
    stop = Use("", route(Stop("Too wide.")), finds="x")
    assert not passage([stop], b=1).covered
    assert passage([Aside([stop])], b=1).covered


def test_a_value_from_a_rule_is_not_worked_out():
    steps = [RATIO, Take("", "p = max(p, 0.004)")]
    assert "p" in passage(steps, As=15, b=30, d=50).worked_out
    assert "p" not in passage(steps, As=3, b=30, d=50).worked_out


def test_a_plate_is_not_redrawn_for_a_member():
    step = Read("", "beam-stress-ratio", given="fc fs n=x", finds="k")
    assert passage([step], fc=40, fs=1200, x=15).values["k"] == pytest.approx(1 / 3, rel=0.005)
    assert not passage([step], fc=40, fs=1200, x=14).covered


def test_the_measure_of_a_whole_problem_can_fail():
    def checks(*steps, slip=0.1):
        problem = replace(BEAM, routes=[route(*steps)])
        return {c.result: c for c in check_case(problem, USUAL["beam"], book(), slip)}

    true = [RATIO, Read("", "beam-neutral-axis", given="n p", finds="k")]
    assert checks(*true)["k"].passed
    assert (checks(*true)["k"].plates, checks(*true)["k"].lines) == (2, 3)
    assert not checks(*true)["fc"].passed  # never found
    assert not checks(*true, slip=0.5)["k"].passed
    assert not checks(*true, Calculate("", "k = k * 1.02"))["k"].passed
    narrow = checks(If("d > 85", "", [Stop("Too deep.")]), *true)["k"]
    assert narrow.covered == pytest.approx(55 / 60, abs=0.02)
    assert not narrow.passed
    assert np.isfinite(narrow.hand_p99)
