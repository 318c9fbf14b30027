"""Sections under N and M beyond Luo's assumptions, against strips and equilibrium."""

import csv

import numpy as np
import pytest
from pytest import approx

import nomograms
from nomograms._cli import main
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.solving.solving import exact_results

STRIPS = (np.arange(4000) + 0.5) / 2000 - 1
WALL = {"b": 1000, "h": 350, "dc": 45, "As": 628, "Asc": 628, "n": 9.33}
COLUMN = {"b": 40, "h": 60, "dc": 6}
LIMITS = {"fca": 60, "fsa": 1400}
ACI = {"nc": "2n", "displace": "yes"}


def parts(problem, v):
    """Half the depth, the area of each strip of concrete, and the heights and areas of the bars."""
    if "r" in v:
        r, y = v["r"], STRIPS * v["r"]
        if problem == "octagonal":
            half_width = np.minimum(r, r * 2**0.5 - abs(y))
        else:
            half_width = np.sqrt(r**2 - y**2) - np.sqrt(np.maximum(v.get("ri", 0) ** 2 - y**2, 0))
        heights = v["rs"] * np.cos(np.arange(720) * np.pi / 360)
        return r, half_width * r / 1000, heights, np.full(720, v["As"] / 720)
    b, h, arm = v["b"], v["h"], v["h"] / 2 - v["dc"]
    heights, areas = [-arm, arm], [v["As"], v.get("Asc", 0)]
    if problem == "perimeter":
        heights = [*heights, *(STRIPS * arm)]
        areas = np.array([b / 2, b / 2, *[h / 4000] * 4000]) * v["As"] / (b + h)
    return h / 2, np.full(4000, b * h / 4000), np.array(heights), np.array(areas)


def from_plane(problem, v, top, bottom):
    """The loads and stresses where concrete would have these compressions at the two faces."""
    half, strips, heights, areas = parts(problem, v)
    concrete = np.maximum(np.interp(STRIPS, [-1, 1], [bottom, top]), 0) * strips
    beside = np.interp(heights, [-half, half], [bottom, top])
    steel = np.where(beside > 0, v["nc"], v["n"]) * beside
    bars = (steel - v["displace"] * np.maximum(beside, 0)) * areas
    fc, present = max(top, bottom, 0), steel[areas > 0]
    return {
        "N": concrete.sum() + bars.sum(),
        "M": concrete @ STRIPS * half + bars @ heights,
        "k": fc / abs(top - bottom) if fc else np.nan,
        "fc": fc,
        "fs": -present.min(),
        "fsc": present.max() if len(present) > 1 else np.nan,
    }


ROUND = ("circular", "octagonal")
SECTIONS = {
    "equal": ("eccentric", {**COLUMN, "As": 24, "Asc": 24}),
    "light near face": ("eccentric", {**COLUMN, "As": 40, "Asc": 4}),
    "heavy near face": ("eccentric", {**COLUMN, "As": 8, "Asc": 32}),
    "one face": ("eccentric", {**COLUMN, "As": 24}),
    "four faces": ("perimeter", {**COLUMN, "As": 48}),
    "circle": ("circular", {"r": 40, "rs": 34, "As": 75}),
    "tube": ("circular", {"r": 40, "rs": 34, "ri": 28, "As": 50}),
    "octagon": ("octagonal", {"r": 40, "rs": 30, "As": 75}),
}


@pytest.mark.parametrize(("problem", "section"), SECTIONS.values(), ids=SECTIONS)
def test_stresses_are_those_from_which_strips_gave_the_loads(problem, section):
    random, members = np.random.default_rng(18), []
    for angle in np.arange(0.02, 2 * np.pi, 0.02):
        n = random.uniform(6, 20)
        v = {**section, "n": n, "nc": n * random.choice([1, 1.5, 2])}
        v["displace"] = random.integers(2)
        v |= from_plane(problem, v, 50 * np.cos(angle), 50 * np.sin(angle))
        members += [v] if v["M"] > 0 else []
    table = {name: np.array([member[name] for member in members]) for name in members[0]}
    expected = {name: table.pop(name) for name in ("k", "fc", "fs", "fsc")}
    assert (table["N"] > 0).any()
    assert (expected["fc"] == 0).any()
    assert ((table["N"] < 0) & (expected["fc"] > 0)).any()
    found = exact_results(find_problem(problem), table)
    for name, slack in {"k": 1e-4, "fc": 0.01, "fs": 0.2, "fsc": 0.2}.items():
        assert found[name] == approx(expected[name], rel=1e-3, abs=slack, nan_ok=True), name


def test_the_tank_wall_of_a_published_calculation_sheet():
    wall = nomograms.solve("eccentric", **WALL, N=-62, M=30, units="si")
    assert wall.exact["fs"] == approx(218.4, abs=0.05)
    assert wall.read is None
    assert "tension" in wall.note


def test_a_tie_shares_its_load_by_the_lever_rule():
    tie = nomograms.solve("eccentric", **COLUMN, As=30, Asc=10, N=-24, M=0.96, **LIMITS)
    # 4 cm from the centre towards As, between bars 48 cm apart.
    assert tie.exact == approx({"fc": 0, "fs": 10_000 / 10, "fsc": -14_000 / 30})
    assert tie.governs == "steel"
    assert "wholly in tension" in " ".join(tie.remarks)
    assert "Asc is the more stretched" in " ".join(tie.remarks)


@pytest.mark.parametrize(
    ("problem", "given", "steel"),
    [
        ("eccentric-design", COLUMN, 25),
        ("eccentric-design", {**COLUMN, "faces": 4}, 50),
        ("eccentric-design", {"b": 40, "dc": 6, "pt": "2%"}, 25),
        ("circular-design", {"r": 30, "rs": 24}, 50),
        ("octagonal-design", {"p": "2%", "rs_r": 0.8}, 50),
    ],
)
def test_a_central_pull_needs_its_force_over_the_allowable(problem, given, steel):
    assert nomograms.solve(problem, **given, N=-70, M=0, **LIMITS).exact["As"] == approx(steel)


@pytest.mark.parametrize(
    "loads",
    [{"N": -20, "M": 6}, {"N": 80, "M": 12, **ACI}, {"N": 80, "M": 12, **ACI, "fsca": 900}],
    ids=["tension", "nc", "fsca"],
)
@pytest.mark.parametrize(
    ("design", "check", "given"),
    [
        ("eccentric-design", "eccentric", {**COLUMN, "Asc_As": 0.5}),
        ("eccentric-design", "eccentric", {"b": 40, "dc": 6, "pt": "1%", "Asc_As": 0.5}),
        ("eccentric-design", "perimeter", {**COLUMN, "faces": 4}),
        ("circular-design", "circular", {"r": 36, "rs": 30, "ri": 15}),
        ("circular-design", "circular", {"p": "2%", "rs_r": 0.85, "ri_r": 0.6}),
        ("octagonal-design", "octagonal", {"r": 33, "rs": 27}),
    ],
)
def test_a_design_just_reaches_an_allowable_when_checked(design, check, given, loads):
    found = nomograms.solve(design, **given, **loads, **LIMITS)
    if check in ROUND and loads["N"] > 0:
        assert found.read["fc"] == approx(found.exact["fc"], rel=0.02)
    else:
        assert found.read is None
    section = {n: x for n, x in (given | found.exact).items() if n in find_problem(check).inputs}
    stresses = nomograms.solve(check, **section, **loads).exact
    shares = stresses["fc"] / 60, stresses["fs"] / 1400, stresses["fsc"] / loads.get("fsca", 1400)
    assert max(shares) == approx(1)


def test_the_least_depth_is_found_though_a_deeper_section_would_fail():
    given = {"b": 40, "dc": 6, "N": -10, "M": 5}
    found = nomograms.solve("eccentric-design", **given, pt="1%", Asc_As=0, **LIMITS).exact
    assert max(found["fc"] / 60, found["fs"] / 1400) == approx(1)
    assert found["h"] < 60
    assert nomograms.solve("eccentric", **given, h=200, As=80).exact["fc"] > 60


@pytest.mark.parametrize(
    ("problem", "given"), [("eccentric-design", COLUMN), ("circular-design", {"r": 30, "rs": 24})]
)
def test_compressed_bars_may_be_allowed_more_than_stretched_ones(problem, given):
    found = nomograms.solve(problem, **given, N=250, M=2, fca=80, fsa=1000, fsca=1100)
    assert found.exact["fsc"] == approx(1100)
    assert not found.overstressed
    if problem == "circular-design":
        assert found.read["fsc"] == approx(1100, rel=0.02)
    else:
        assert found.read is None


@pytest.mark.parametrize(("problem", "section"), list(SECTIONS.values())[4:], ids=[*SECTIONS][4:])
def test_another_convention_is_read_only_where_a_procedure_allows_for_it(problem, section):
    for other in ({"nc": "2n"}, {"displace": "yes"}):
        found = nomograms.solve(problem, **section, N=50, M=12, **other)
        if problem in ROUND:
            assert found.read == approx(found.exact, rel=0.02)
        else:
            assert found.read is None
            assert "count all bars n times" in found.note
        assert any("Compressed bars take" in remark for remark in found.remarks)


def test_a_schedule_mixes_tension_with_compression(tmp_path):
    source, result = tmp_path / "walls.csv", tmp_path / "solved.csv"
    source.write_text("N,M,nc\n-62,30,n\n-62,0,2n\n62,30,n\n")
    wall = [f"{name}={value}" for name, value in WALL.items()]
    main(["solve", "eccentric", *wall, "--units", "si", "--batch", str(source), "-o", str(result)])
    with result.open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    column = next(name for name in rows[0] if name.split()[0] == "fs")
    assert [float(row[column]) for row in rows] == approx([218.4, 62_000 / 1256, 117], rel=0.005)


@pytest.mark.parametrize("M", [4, 12], ids=["far bars compressed", "far bars in tension"])
def test_two_faces_are_read_through_an_equivalent_area(M):
    found = nomograms.solve("eccentric", **COLUMN, As=20, Asc=20, N=40, M=M, **ACI)
    assert (found.exact["fs"] < 0) == (M == 4)
    assert found.read == approx(found.exact, rel=0.03)


def test_no_equivalent_area_is_given_to_near_bars_in_tension():
    found = nomograms.solve("eccentric", b=100, h=30, dc=7, As=7, Asc=7, N=0, M=2, **ACI)
    assert found.exact["fsc"] < 0
    assert found.read == approx(found.exact, rel=0.02)
