"""`eccentric`, `perimeter` and `eccentric-design`, exactly and by the plates."""

import csv
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import nomograms
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.shared.slide_rule import over, times
from nomograms._concrete.solving.solving import exact_results
from nomograms._concrete.solving.walk import Walk
from nomograms._support.errors import InputError

with (Path(__file__).parents[1] / "data" / "sections.csv").open() as table:
    ROWS = [row for row in csv.DictReader(table) if row["problem"] in ("eccentric", "perimeter")]
SECTION = {"b": 40, "h": 60, "dc": 6}
LOADS = {"b": 40, "dc": 6, "N": 50, "M": 12, "fca": 50, "fsa": 1200}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['problem']}-{row['M']}")
def test_reference_sections(row):
    given = {name: float(value) for name, value in row.items() if value and name != "problem"}
    expected = {name: given.pop(name) for name in ("k", "fc", "fs")}
    solution = nomograms.solve(row["problem"], **given)
    for name, value in expected.items():
        assert solution.exact[name] == approx(value, rel=0.001)
        assert solution.read[name] == approx(value, rel=0.02)


def random_sections(steel, count):
    """Within the ranges of the plates, with loads that stress the concrete to a working value."""
    random = np.random.default_rng(60)

    def between(low, high):
        return low * (high / low) ** random.random()

    while count:
        b, h, N = between(15, 200), between(6, 150), between(5, 1000)
        As, dc = between(0.002, 0.04) * b * h, random.uniform(0.05, 0.2) * h
        given = {"b": b, "h": h, "dc": dc, "As": As, "N": N, "M": N * between(0.02, 3) * h / 100}
        if steel in ("equal", "unequal"):
            given["Asc"] = As if steel == "equal" else random.uniform(0, 0.03) * b * h
        problem = "perimeter" if steel == "four faces" else "eccentric"
        in_kg = {**given, "N": N * 1e3, "M": given["M"] * 1e5, "n": 15}
        fc = exact_results(find_problem(problem), in_kg)["fc"]
        if 10 < fc < 150 and 0.1 < given["M"] < 200 and 0.8 < dc < min(b / 2, 24):
            count -= 1
            yield problem, given


@pytest.mark.parametrize("steel", ["equal", "unequal", "one-sided", "four faces"])
def test_the_plates_cover_random_sections(steel):
    for problem, given in random_sections(steel, 25):
        solution = nomograms.solve(problem, **given)
        for name, exact in solution.exact.items():
            # A bar near the neutral axis is held to 2 % of 200 kg/cm², the least on a scale.
            floor = 4 if name in ("fs", "fsc") else 0
            assert solution.read[name] == approx(exact, rel=0.02, abs=floor), given


@pytest.mark.parametrize(
    ("given", "remark"),
    [
        ({"As": 24, "Asc": 24, "N": 100, "M": 0}, "uniform"),
        ({"As": 24, "Asc": 24, "N": 100, "M": 0.05}, "uncracked"),
        ({"As": 24, "N": 100, "M": 0}, "no steel"),
        ({"As": 6, "Asc": 60, "N": 100, "M": 1}, "face of As is the more compressed"),
        ({"As": 24, "Asc": 24, "N": 100, "M": 13}, "crack stops short"),
        ({"As": 24, "Asc": 48, "N": 100, "M": 12}, "uncracked"),
        ({"As": 5, "Asc": 24, "N": 0, "M": 2, "dc": 12}, "nearest steel is in tension"),
    ],
)
def test_changes_of_regime_are_read_and_named(given, remark):
    solution = nomograms.solve("eccentric", **{**SECTION, **given})
    assert solution.read == approx(solution.exact, rel=0.02)
    assert remark in " ".join(solution.remarks)


def test_a_central_load_has_no_neutral_axis():
    solution = nomograms.solve("perimeter", **SECTION, As=40, N=120, M=0)
    assert solution.exact == approx({"fc": 40, "fs": -600, "fsc": 600})


@pytest.mark.parametrize("N", [0, 0.06, 2])
@pytest.mark.parametrize("Asc", [0, 10, 24])
def test_the_plates_reach_down_to_no_load(N, Asc):
    solution = nomograms.solve("eccentric", **SECTION, As=24, Asc=Asc, N=N, M=10)
    assert solution.read == approx(solution.exact, rel=0.02)


@pytest.mark.parametrize(
    ("changes", "governs", "plate"),
    [
        ({"h": 60}, "concrete", "eccentric-interaction"),
        ({"h": 60, "N": 5}, "steel", "eccentric-interaction-steel"),
        ({"h": 60, "N": 120, "M": 6}, "concrete", "eccentric-interaction"),
        ({"h": 60, "N": 150, "M": 0}, "concrete", "eccentric-mean-stress"),
        ({"h": 60, "faces": 4}, "concrete", "perimeter-spread"),
        ({"h": 60, "Asc_As": 0.5}, "concrete", "eccentric-unequal-near"),
        ({"h": 60, "N": 5, "M": 8, "Asc_As": 0}, "steel", "eccentric-one-sided"),
        ({"pt": 0.015}, "concrete", "eccentric-axis"),
    ],
)
def test_a_design_just_reaches_an_allowable_stress(changes, governs, plate):
    given = {**LOADS, **changes}
    design = nomograms.solve("eccentric-design", **given)
    section = {**given, **design.exact}
    names = ("b", "h", "dc", "As", "Asc", "N", "M")
    check = nomograms.solve(
        "perimeter" if "faces" in given else "eccentric",
        **{name: section[name] for name in names if name in section},
    ).exact
    assert max(check["fc"] / 50, check["fs"] / 1200) == approx(1)
    assert section.get("Asc", 0) == approx(
        section["As"] * given.get("Asc_As", "faces" not in given)
    )
    assert design.read == approx(design.exact, rel=0.02)
    assert (design.governs, design.overstressed) == (governs, [])
    assert plate in design.plates
    assert design.remarks[-1].startswith("Bars for")


@pytest.mark.parametrize(("least", "As"), [({}, 4.8), ({"pt": 0.01}, 12)])
def test_light_loads_get_the_least_steel(least, As):
    design = nomograms.solve("eccentric-design", **{**LOADS, "h": 60, "M": 1, **least})
    assert (design.exact["As"], design.governs) == (approx(As), "")
    assert design.read["As"] == approx(As, rel=0.02)
    assert "least steel" in " ".join(design.remarks)


def test_designs_work_on_arrays():
    rows = {"N": [5e4, 5e3, 5e4], "faces": [2, 2, 4], "Asc_As": [1, 0.5, 1]}
    rest = {"b": 40, "h": 60, "dc": 6, "M": 12e5, "fca": 50, "fsa": 1200, "n": 15}
    problem = find_problem("eccentric-design")
    together = exact_results(problem, {**rest, **rows})["As"]
    for i, As in enumerate(together):
        one = {name: values[i] for name, values in rows.items()}
        assert As == approx(exact_results(problem, {**rest, **one})["As"])


@pytest.mark.parametrize(
    ("problem", "given", "message"),
    [
        ("eccentric", {**SECTION, "As": 24, "N": 0, "M": 0}, "both zero"),
        ("eccentric", {**SECTION, "As": 24, "N": -5, "M": 3}, "N cannot be negative"),
        ("eccentric", {**SECTION, "h": 10, "As": 4, "N": 5, "M": 3}, "dc must be less"),
        ("perimeter", {**SECTION, "b": 12, "As": 4, "M": 3}, "half of b"),
        ("eccentric-design", {**LOADS, "h": 30}, "too small"),
        ("eccentric-design", {**LOADS, "pt": 2}, "2%"),
        ("eccentric-design", {**LOADS, "h": 60, "faces": 3}, "2 or 4"),
        ("eccentric-design", LOADS, "needs h, or pt"),
    ],
)
def test_impossible_input_is_refused(problem, given, message):
    with pytest.raises(InputError, match=message):
        nomograms.solve(problem, **given)


@pytest.mark.parametrize(("a", "b"), [(1, 1), (10, 0.1), (-0.0347, 920), (9.99, -9.99), (0, 3)])
def test_the_slide_rule_places_the_point_and_the_sign(a, b):
    assert times(Walk(), a, b) == approx(a * b, rel=0.001)
    assert over(Walk(), a, b) == approx(a / b, rel=0.001)
