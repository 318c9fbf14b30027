"""T-beams, checked and designed: exactly, and by the plates."""

from functools import partial

import numpy as np
import pytest
from bending import (
    ALLOWED,
    assert_checked_and_designed_again,
    assert_plates_agree,
    random_sections,
    solve_quietly,
)

import nomograms
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.solving.solving import book_for
from nomograms._engine.layout.paper import A4
from nomograms._routes.following import follow

solve = partial(solve_quietly, "tee")


@pytest.mark.parametrize("top_bars", [False, True])
@pytest.mark.parametrize("flange", ["ignored", "counted"])
def test_random_sections_are_checked_and_designed_again(flange, top_bars):
    for section in random_sections("tee", 8, web=flange == "counted", top_bars=top_bars):
        assert_checked_and_designed_again("tee", section)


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
    """Up to and past the edges of the plates, a section is answered well."""
    random, count = np.random.RandomState(1949), 3000
    p, tau = np.exp(random.uniform(*np.log([[0.0009, 0.07], [0.024, 0.6]]), (count, 2))).T
    sizes = {"n": n, "b": 100, "d": 50, "As": 5000 * p, "t": 50 * tau}
    given = {name: np.full(count, 1.0) * value for name, value in sizes.items()}
    given["bw"] = random.uniform(1, 110, count).clip(max=100)
    problem = find_problem("tee")
    found = follow(problem.routes, book_for(problem, "book", A4, {"n": n}), given)
    assert found.covered.all()
    for name, exact in problem.exact(given).items():
        assert found.values[name][found.covered] == pytest.approx(exact[found.covered], rel=0.02)


@pytest.mark.parametrize(
    ("more", "procedure"),
    [
        ({"M": 20}, "tee-design"),
        ({"M": 27}, "tee-design"),
        ({"M": 27, "dc": 6}, "tee-design"),
        ({"M": 30}, "tee-shallow"),
        ({"M": 34, "dc": 6}, "tee-doubly-design"),
    ],
)
def test_a_design_near_the_concrete_limit_takes_the_right_procedure(more, procedure):
    answer = solve({"b": 120, "t": 9, "bw": 36, "d": 60, **more}, "-design", **ALLOWED)
    assert_plates_agree(answer)
    assert answer._solved.passage.route.name == procedure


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
