"""`circular`, `octagonal` and their design problems, exactly and by the plates."""

import numpy as np
import pytest
from pytest import approx

import nomograms
from formulas import circular, octagonal
from nomograms._concrete.catalogue import find, find_problem
from nomograms._concrete.solving.solving import exact_results
from nomograms._support.errors import InputError

SHAPES = {
    "circle": ("circular", {}),
    "hollow": ("circular", {"ri": 28}),
    "octagon": ("octagonal", {}),
}
PILE = {"r": 40, "rs": 34}
LIMITS = {"fca": 50, "fsa": 1200}


def assert_read(answer):
    """A bar is judged against n·fc at least, since below that it never governs."""
    for name, exact in answer.exact.items():
        least = 15 * answer.exact["fc"] * name.startswith("fs")
        assert answer.read[name] == approx(exact, rel=0.02, abs=0.02 * least), name


@pytest.mark.parametrize(("shape", "count"), [("circle", 40), ("octagon", 40), ("hollow", 8)])
def test_random_round_sections_are_read_within_two_percent(shape, count):
    random = np.random.RandomState(80)
    r, p, M, N = np.exp(
        random.uniform(*np.log([[15, 0.002, 0.1, 5], [150, 0.04, 200, 1000]]), (400, 4))
    ).T
    N[::5] = 0
    hole = {"ri": r * random.uniform(0.3, 0.9, 400)} if shape == "hollow" else {}
    rs = np.maximum(r * random.uniform(0.62, 0.97, 400), (r + hole.get("ri", 0)) / 2)
    formulas = octagonal if shape == "octagon" else circular
    As = p * formulas.area(r, **hole)
    _, fc, fs = formulas.stresses(r, rs, As, M * 1e5, 15, N=N * 1e3, **hole)
    working = np.flatnonzero((fc > 10) & (fc < 150) & (fs < 2500))[:count]
    assert len(working) == count
    columns = {"r": r, "rs": rs, "As": As, "M": M, "N": N, **hole}
    for row in working:
        assert_read(nomograms.solve(SHAPES[shape][0], **{k: v[row] for k, v in columns.items()}))


@pytest.mark.parametrize("shape", SHAPES)
def test_the_plates_follow_a_load_from_the_centre_to_pure_bending(shape):
    problem, hole = SHAPES[shape]
    loads = [(120, M) for M in (0, 0.01, 5, 12.5, 13.2, 17.5, 18)] + [(10, 14), (0.06, 14), (0, 14)]
    regimes = set()
    for N, M in loads:
        answer = nomograms.solve(problem, **PILE, **hole, As=60, N=N, M=M)
        assert_read(answer)
        regimes.add(np.sign(answer.exact.get("k", 1) - 1))
        assert ("uncracked" in str(answer.remarks)) == (answer.exact.get("k", 0) > 1)
    assert regimes == {-1, 0, 1}


def test_a_central_load_stresses_the_transformed_area_evenly():
    fc = 200e3 / (np.pi * 40**2 + 15 * 60)
    answer = nomograms.solve("circular", **PILE, As=60, N=200, M=0)
    assert answer.exact == approx({"fc": fc, "fs": -15 * fc, "fsc": 15 * fc})


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("N", "M", "governs"),
    [
        (0, 8, "steel"),
        (0, 33, "concrete"),
        (8, 9, "steel"),
        (50, 19, "concrete"),
        (280, 2, "concrete"),
    ],
)
def test_designed_steel_reaches_an_allowable_stress(shape, N, M, governs):
    problem, hole = SHAPES[shape]
    loads = {
        "N": N * (0.68 if hole else 1),
        "M": M * (0.68 if hole else 1),
        **PILE,
        **hole,
        **LIMITS,
    }
    design = nomograms.solve(f"{problem}-design", **loads)
    check = nomograms.solve(problem, As=design.exact["As"], **loads)
    assert max(check.exact["fc"] / 50, check.exact["fs"] / 1200) == approx(1)
    assert design.governs == governs
    built = nomograms.solve(problem, As=design.read["As"], **loads).exact
    assert max(built["fc"] / 50, built["fs"] / 1200) == approx(1, rel=0.02)
    assert design.remarks[-1].startswith("Bars for As")


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("N", "M"), [(0, 12), (40, 16), (200, 5), (200, 0)])
def test_a_designed_radius_reaches_an_allowable_stress(shape, N, M):
    problem, hole = SHAPES[shape]
    ratios = {"p": "1.5%", "rs_r": 0.85, **({"ri_r": 0.7} if hole else {})}
    design = nomograms.solve(f"{problem}-design", N=N, M=M, **ratios, **LIMITS)
    section = {name: design.exact[name] for name in ("r", "rs", "As", *hole)}
    check = nomograms.solve(problem, N=N, M=M, **section)
    assert max(check.exact["fc"] / 50, check.exact["fs"] / 1200) == approx(1)
    assert design.read == approx(design.exact, rel=0.02)


def test_a_lightly_loaded_section_takes_the_least_steel():
    design = nomograms.solve("circular-design", **PILE, **LIMITS, N=80, M=3, p="0.5%")
    assert design.exact["As"] == approx(0.005 * np.pi * 40**2)
    assert design.read["As"] == approx(design.exact["As"], rel=0.02)
    assert not design.governs
    assert "least steel" in str(design.remarks)


@pytest.mark.parametrize("given", [PILE, {"p": 0.02, "rs_r": 0.85}])
def test_the_compressed_steel_governs_when_the_concrete_is_strong(given):
    design = nomograms.solve("circular-design", **given, N=300, M=25, fca=110, fsa=1200)
    exact = design.exact
    # The stress is linear from n·fc at the face, through the nearest bar to the farthest.
    assert 15 * exact["fc"] - (15 * exact["fc"] + exact["fs"]) * 0.15 / 1.85 == approx(1200)
    assert (design.governs, design.overstressed) == ("steel", [])
    section = {name: {**given, **design.read}[name] for name in ("r", "rs", "As")}
    assert nomograms.solve("circular", **section, N=300, M=25).exact["fsc"] == approx(
        1200, rel=0.02
    )


def test_arrays_of_designs_mix_the_regimes():
    loads = {"N": np.array([0, 5e4, 3e5, 3e5]), "M": np.array([8e5, 19e5, 2e5, 0])}
    rest = {**PILE, **LIMITS, "n": 15}
    problem = find_problem("circular-design")
    together = exact_results(problem, {**loads, **rest})["As"]
    alone = [
        float(exact_results(problem, {"N": N, "M": M, **rest})["As"])
        for N, M in zip(*loads.values(), strict=True)
    ]
    assert together == approx(alone)


@pytest.mark.parametrize(
    ("problem", "inputs", "message"),
    [
        ("circular", {"r": 40, "rs": 41, "As": 60, "M": 9}, "rs must be less than r"),
        ("circular", {**PILE, "ri": 35, "As": 60, "M": 9}, "ri must be less than rs"),
        ("circular", {**PILE, "As": 60, "M": 0}, "both zero"),
        ("octagonal", {**PILE, "As": 6000, "M": 9}, "larger than the section"),
        ("octagonal", {**PILE, "ri": 20, "As": 60, "M": 9}, "ri"),
        ("circular-design", {**PILE, **LIMITS, "M": 190}, "too small"),
        ("circular-design", {**PILE, **LIMITS, "M": 9, "ri_r": 0.7}, "leave out ri_r"),
        ("circular-design", {**LIMITS, "M": 9, "p": 0.01, "rs_r": 0.8, "ri": 20}, "with ri"),
        ("circular-design", {**LIMITS, "M": 9, "p": 0.01, "rs_r": 0.8, "ri_r": 0.9}, "ri_r must"),
        ("octagonal-design", {**LIMITS, "M": 9}, "r and rs, or p and rs_r"),
    ],
)
def test_impossible_round_sections_are_refused(problem, inputs, message):
    with pytest.raises(InputError, match=message):
        nomograms.solve(problem, **inputs)


@pytest.mark.parametrize(
    "member",
    [
        {"rs": 30, "ri": 16, "N": 30},
        {"rs": 36.5, "ri": 35, "N": 15},
        {"rs": 37, "ri": 28, "N": 0},
        {"rs": 35, "ri": 30, "N": 30},
    ],
)
def test_no_plate_is_redrawn_for_a_ring_or_a_hole(member):
    for problem, rest in (("circular", {"As": 40}), ("circular-design", LIMITS)):
        answer = nomograms.solve(problem, r=40, M=10, **member, **rest)
        assert answer.read["fc"] == approx(answer.exact["fc"], rel=0.02)
        for step in answer.as_dict()["steps"]:
            if step["plate"]:
                assert step["fixed"] == find(step["plate"]).fixed


@pytest.mark.parametrize("ri_r", [0.68, 0.86])
@pytest.mark.parametrize("M", [70, 140])
def test_the_standard_tube_stands_for_the_ends_of_its_range(ri_r, M):
    ri = 90 * ri_r
    member = {"r": 90, "ri": ri, "rs": (90 + ri) / 2, "As": 0.007 * circular.area(90, ri)}
    answer = nomograms.solve("circular", **member, N=120, M=M)
    assert "eccentric-round-axis-tube" in [step["plate"] for step in answer.as_dict()["steps"]]
    assert_read(answer)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("N", "M"), [(0, 14), (50, 16), (200, 3), (200, 0)])
def test_bars_at_twice_n_are_read_up_to_that_and_no_further(shape, N, M):
    problem, hole = SHAPES[shape]
    member = {**PILE, **hole, "As": 60, "N": N, "M": M, "displace": "yes"}
    assert_read(nomograms.solve(problem, **member, nc="2n"))
    beyond = nomograms.solve(problem, **member, nc="3n")
    assert beyond.read is None
    assert "too rough" in beyond.note


def test_a_least_steel_above_the_plates_is_not_cut_down_to_them():
    design = nomograms.solve("circular-design", **PILE, **LIMITS, N=80, M=1, p="5%")
    assert design.read["As"] == approx(0.05 * np.pi * 40**2, rel=0.005)
