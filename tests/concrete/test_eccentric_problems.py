"""`eccentric`, `perimeter` and `eccentric-design`, exactly and by the plates."""

import numpy as np
import pytest
from pytest import approx

import nomograms
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.solving.solving import exact_results
from nomograms._support.errors import InputError

SECTION = {"b": 40, "h": 60, "dc": 6}
LOADS = {"b": 40, "dc": 6, "N": 50, "M": 12, "fca": 50, "fsa": 1200}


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


def assert_read_closely(solution):
    # A steel stress is judged against n·fc at least, below which it never governs.
    for name, exact in solution.exact.items():
        floor = 0.02 * 15 * solution.exact["fc"] if name in ("fs", "fsc") else 0
        assert solution.read[name] == approx(exact, rel=0.02, abs=floor), name


@pytest.mark.parametrize("steel", ["equal", "four faces", "unequal", "one-sided"])
def test_the_book_covers_random_sections(steel):
    for problem, given in random_sections(steel, 25):
        assert_read_closely(nomograms.solve(problem, **given))


@pytest.mark.parametrize(
    ("given", "remark"),
    [
        ({"As": 24, "Asc": 24, "N": 100, "M": 0}, "uniform"),
        ({"As": 24, "Asc": 24, "N": 100, "M": 0.05}, "uncracked"),
        ({"As": 24, "N": 100, "M": 6}, "no steel"),
        ({"As": 24, "Asc": 24, "N": 100, "M": 13}, "crack stops short"),
        ({"As": 24, "Asc": 48, "N": 100, "M": 12}, "uncracked"),
        ({"As": 5, "Asc": 5, "N": 0, "M": 2, "dc": 12.5}, "nearest steel is in tension"),
    ],
)
def test_changes_of_regime_are_read_and_named(given, remark):
    solution = nomograms.solve("eccentric", **{**SECTION, **given})
    assert_read_closely(solution)
    assert remark in " ".join(solution.remarks)


@pytest.mark.parametrize(
    ("given", "remark"),
    [
        ({"As": 24, "M": 0}, "no steel"),
        ({"As": 6, "Asc": 60, "M": 1}, "face of As is the more compressed"),
    ],
)
def test_unequal_steel_under_a_nearly_central_load_is_read(given, remark):
    solution = nomograms.solve("eccentric", **SECTION, N=100, **given)
    assert_read_closely(solution)
    assert remark in " ".join(solution.remarks)


@pytest.mark.parametrize(("dc", "Asc"), [(5, 0), (3, 0), (3, 5), (4.5, 5)])
@pytest.mark.parametrize("M", [0.02, 0.2, 0.4])
def test_a_thin_wall_is_read_at_any_cover(dc, Asc, M):
    assert_read_closely(nomograms.solve("eccentric", b=100, h=10, dc=dc, As=5, Asc=Asc, N=5, M=M))


def test_a_central_load_has_no_neutral_axis():
    solution = nomograms.solve("perimeter", **SECTION, As=40, N=120, M=0)
    assert solution.exact == approx({"fc": 40, "fs": -600, "fsc": 600})


@pytest.mark.parametrize("N", [0, 0.06, 2])
@pytest.mark.parametrize("Asc", [0, 10, 24])
def test_the_plates_reach_down_to_no_load(N, Asc):
    solution = nomograms.solve("eccentric", **SECTION, As=24, Asc=Asc, N=N, M=10)
    assert_read_closely(solution)


def usage_of(section):
    names = ("b", "h", "dc", "As", "Asc", "N", "M")
    check = nomograms.solve(
        "perimeter" if "faces" in section else "eccentric",
        **{name: section[name] for name in names if name in section},
    ).exact
    steel = max(check["fs"], check.get("fsc", 0))
    return max(check["fc"] / section["fca"], steel / section["fsa"])


@pytest.mark.parametrize("N", [5, 50])
@pytest.mark.parametrize("dh", [0.04, 0.05, 0.09, 0.13, 0.2])
def test_a_design_at_any_cover_is_read_on_the_printed_plates(dh, N):
    given = {**LOADS, "h": 60, "dc": 60 * dh, "N": N}
    design = nomograms.solve("eccentric-design", **given)
    assert usage_of({**given, **design.read}) == approx(1, abs=0.02)
    assert all(set(step.get("fixed", ())) <= {"n"} for step in design.as_dict()["steps"])


def test_the_compressed_bars_may_govern_a_design():
    given = {**LOADS, "h": 60, "N": 260, "M": 12, "fca": 110}
    design = nomograms.solve("eccentric-design", **given)
    assert design.exact["fsc"] == approx(1200)
    assert usage_of({**given, **design.read}) == approx(1, abs=0.02)


@pytest.mark.parametrize(
    ("changes", "governs", "plate"),
    [
        ({"h": 60}, "concrete", "eccentric-design-concrete"),
        ({"h": 60, "N": 5}, "steel", "eccentric-design-steel"),
        ({"h": 60, "N": 120, "M": 6}, "concrete", "eccentric-design-concrete"),
        ({"h": 60, "N": 150, "M": 0}, "concrete", None),
        ({"h": 60, "faces": 4}, "concrete", "perimeter-spread"),
        ({"h": 60, "Asc_As": 0.5}, "concrete", "eccentric-weighted-factor"),
        ({"h": 60, "N": 5, "M": 8, "Asc_As": 0}, "steel", "eccentric-weighted-factor"),
        ({"pt": 0.015}, "concrete", "eccentric-equal-axis"),
    ],
)
def test_a_design_just_reaches_an_allowable_stress(changes, governs, plate):
    given = {**LOADS, **changes}
    design = nomograms.solve("eccentric-design", **given)
    section = {**given, **design.exact}
    assert usage_of(section) == approx(1)
    assert section.get("Asc", 0) == approx(
        section["As"] * given.get("Asc_As", "faces" not in given)
    )
    assert design.read.keys() == design.exact.keys()
    assert usage_of({**given, **design.read}) == approx(1, abs=0.02)
    assert (design.governs, design.overstressed) == (governs, [])
    assert plate in design.plates if plate else design.plates == []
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
        ("eccentric", {**SECTION, "As": 24, "N": -5, "M": -3}, "M cannot be negative"),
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
