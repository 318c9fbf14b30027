"""Other counts of compressed bars, shallow designs, and members as engineers describe them."""

import csv
from random import Random

import numpy as np
import pytest

import nomograms
from nomograms._cli import main
from nomograms._concrete.beam.cases import spread
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.shared.usual import USUAL
from nomograms._concrete.solving import route_checks
from nomograms._concrete.solving.solving import book_for
from nomograms._engine.layout.paper import A4
from nomograms._routes.route import Case

STRIPS = 40_000
LIMITS = {"fca": 50, "fsa": 1200}


def by_strips(v):
    """The stresses under M, from the balance of thin strips and bars. In kg and cm."""
    d, n, t = v["d"], v["n"], v.get("t", v["d"])
    y = (np.arange(STRIPS) + 0.5) * d / STRIPS
    width = (
        v["b"] * np.minimum(y / t, 1) if "gabled" in v else np.where(y < t, v["b"], v.get("bw", 0))
    )
    nc, dc = v.get("nc", n), v.get("dc", 0)

    def forces(x):
        top = nc - v.get("displace", 0) if x > dc else n
        bars = [top * v.get("Asc", 0) * (x - dc), n * v["As"] * (x - d)]
        return np.append(width * d / STRIPS * np.maximum(x - y, 0), bars)

    low, high = 0, d
    for _ in range(40):
        x = (low + high) / 2
        low, high = (low, x) if forces(x).sum() > 0 else (x, high)
    slope = v["M"] / (forces(x) @ (x - np.append(y, [dc, d])))
    return {
        "fc": slope * x,
        "fs": n * slope * (d - x),
        "fsc": (nc if x > dc else n) * slope * (x - dc),
        "fst": n * slope * (v.get("dt", d) - x),
    }


def exact(problem, given):
    found = find_problem(problem).exact(given)
    return {name: float(value) for name, value in found.items() if not np.isnan(value)}


def some_section(seed, problem):
    random = Random(seed)
    n, b, d = random.uniform(6, 20), random.uniform(25, 100), random.uniform(30, 90)
    v = {"n": n, "b": b, "d": d, "fca": random.uniform(40, 90), "fsa": 1400}
    v["M"] = v["fca"] * b * d**2 * random.uniform(0.12, 0.24)
    if problem.startswith(("tee", "ridge")):
        v |= {"t": d * random.uniform(0.15, 0.3), "M": 0.6 * v["M"]}
    if problem.startswith("ridge"):
        return random, v | {"gabled": True}
    v |= {
        "nc": n * random.choice([1, 1.5, 2]),
        "displace": seed % 2,
        "fsca": random.uniform(700, 1400),
    }
    return random, v | ({"bw": 0.3 * b} if "t" in v else {})


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("problem", ["beam", "tee", "ridge"])
def test_a_check_agrees_with_strips(problem, seed):
    random, v = some_section(seed, problem)
    v |= {"As": v["b"] * v["d"] * spread(random, 0.001, 0.02), "dt": 1.06 * v["d"]}
    if problem != "ridge":  # some of the top bars lie below the axis
        v |= {"Asc": 0.6 * v["As"], "dc": v["d"] * random.uniform(0.05, 0.35)}
    ours, theirs = exact(problem, v), by_strips(v)
    for name in theirs.keys() & ours.keys():
        assert ours[name] == pytest.approx(theirs[name], rel=1e-3), name
    at_limit = by_strips(v | {"M": ours["Mr"]})
    top = at_limit["fsc"] / v["fsca"] if "Asc" in v else 0
    assert max(at_limit["fc"] / v["fca"], at_limit["fst"] / v["fsa"], top) == pytest.approx(1, 1e-3)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("problem", ["beam-design", "tee-design", "ridge-design"])
def test_tension_steel_alone_brings_one_material_to_its_allowable(problem, seed):
    _, v = some_section(seed, problem)
    found = by_strips(v | exact(problem, v))
    assert max(found["fc"] / v["fca"], found["fs"] / v["fsa"]) == pytest.approx(1, 1e-3)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("problem", ["beam-design", "tee-design"])
def test_top_bars_bring_the_concrete_or_themselves_to_the_allowable(problem, seed):
    _, v = some_section(seed, problem)
    v |= {"M": 2.5 * v["M"], "dc": 0.08 * v["d"]}
    found = by_strips(v | exact(problem, v))
    assert found["fs"] == pytest.approx(v["fsa"], 1e-3)
    assert max(found["fc"] / v["fca"], found["fsc"] / v["fsca"]) == pytest.approx(1, 1e-3)


@pytest.mark.parametrize(
    ("convention", "net_stress"),
    [({}, 675), ({"nc": "1.5n", "displace": "yes"}, 1012.5 - 45), ({"fsca": 1300}, 1300)],
)
def test_a_column_carries_what_its_concrete_and_bars_do(convention, net_stress):
    def solved(problem, **values):
        solution = nomograms.solve(problem, fca=45, **values, **convention)
        assert solution.read == pytest.approx(solution.exact, rel=0.02)
        assert any("Compressed bars" in remark for remark in solution.remarks)
        return solution.exact

    load = (45 * 1600 + net_stress * 32) / 1000
    assert solved("column", b=40, h=40, As=32)["P"] == pytest.approx(load)
    assert solved("column-design", b=40, h=40, N=load)["As"] == pytest.approx(32)
    assert solved("column-design", p="2%", N=load) == pytest.approx({"side": 40, "As": 32})
    core, ps = np.pi * 400, np.pi / 200
    load = core * (45 + net_stress * 0.02 + 675 * 2.5 * ps) / 1000
    assert solved("column-spiral", Dc=40, As=0.02 * core, phi=10, s=5)["P"] == pytest.approx(load)
    found = solved("column-spiral-design", N=load, p="2%", ps=ps, phi=10)
    assert found == pytest.approx({"Dc": 40, "As": 0.02 * core, "s": 5})


def varied(kind, change):
    def member(random):
        usual = dict(USUAL[kind].member(random))
        return usual | change(usual, random)

    return member


def aci(v, random):
    return {"nc": 30, "displace": 1, "fsca": random.uniform(900, 1400)}


def layers(v, _):
    return {"dt": 1.06 * v["d"], **LIMITS}


def top_bars(v, random):
    return {"Asc": 0.5 * v["As"], "dc": 0.1 * v["d"], **layers(v, random), **aci(v, random)}


def loaded(low, high):
    return lambda v, random: {"M": random.uniform(low, high) * v["fca"] * v["b"] * v["d"] ** 2}


def shallow_rectangle(v, random):
    return {"d": 55, **loaded(0.18, 0.23)(v | {"d": 55}, random)}


def shallow_ridge(v, random):
    return {"d": 55, "t": 12, **loaded(0.09, 0.14)(v | {"d": 55}, random)}


def aci_tee(v, random):
    return {"dc": 0.1 * v["d"], **loaded(0.14, 0.22)(v, random), **aci(v, random)}


def bare_flange(random):
    tee = varied("tee-design", loaded(0.09, 0.13))(random)
    return {name: value for name, value in tee.items() if name != "bw"}


def worst(problem, member, monkeypatch, **common):
    """The share that the routes cover, and the steady ruler's greatest error among 99 in 100."""
    monkeypatch.setattr(route_checks, "MEMBERS", 300)
    problem = find_problem(problem)
    book = book_for(problem, "book", A4, common)
    checks = list(route_checks.check_case(problem, Case("varied", member), book, 0, **common))
    return checks[0].covered, max(check.hand_p99 for check in checks)


@pytest.mark.parametrize(
    ("problem", "member"),
    [
        ("beam", varied("beam", layers)),
        ("beam", varied("beam", top_bars)),
        ("tee", varied("tee", layers)),
        ("tee", varied("tee", top_bars)),
        ("ridge", varied("beam", lambda v, random: {"t": 0.2 * v["d"], **layers(v, random)})),
        ("beam-design", varied("doubly-design", aci)),
        ("tee-design", varied("tee-design", aci_tee)),
        ("beam-design", varied("beam-design", shallow_rectangle)),
        ("ridge-design", varied("beam-design", shallow_ridge)),
        ("tee-design", varied("tee-design", loaded(0.11, 0.17))),
        ("tee-design", bare_flange),
    ],
)
def test_the_routes_follow_each_variant(problem, member, monkeypatch):
    covered, error = worst(problem, member, monkeypatch)
    assert covered > 0.9 and error < 0.02


@pytest.mark.parametrize("n", [5, 25])
@pytest.mark.parametrize("problem", ["beam", "tee"])
def test_the_routes_reach_masonry_and_service_checks(problem, n, monkeypatch):
    def member(random):
        v = dict(USUAL[problem].member(random))
        v["As"] = v["b"] * v["d"] * spread(random, 0.001, 0.02)
        unit = exact(problem, v | {"n": n, "M": 1.0})
        return v | {"M": random.uniform(0.3, 1) * min(254 / unit["fc"], 4078 / unit["fs"])}

    covered, error = worst(problem, member, monkeypatch, n=n)
    assert covered > 0.97 and error < 0.02


def test_top_bars_are_judged_against_fsca():
    beam = dict(b=30, d=50, As=20, Asc=10, dc=5, M=8, nc="2n", **LIMITS)
    assert "The stresses are within the allowables." in nomograms.solve("beam", **beam).remarks
    remarks = nomograms.solve("beam", fsca=600, **beam).remarks
    assert any(said.startswith("OVERSTRESSED: fsc") and "fsca" in said for said in remarks)


@pytest.mark.parametrize(
    ("command", "remedy"),
    [
        ("beam b=30 d=50 As=20 Asc=9 dc=5 M=8 nc=2", "nc=2n"),
        ("beam b=30 d=50 As=20 Asc=9 dc=5 M=8 displace=2", "yes or no"),
        ("beam b=30 d=50 As=20 dt=45 M=8", "dt must be d or a little more"),
        ("beam-design b=30 h=55 M=6 fca=50 fsa=1200", "Give ds too"),
        ("beam-design b=30 d=40 M=7 fca=50 fsa=1200", "no reasonable amount"),
        ("tee-design b=120 t=9 bw=30 d=60 M=42 fca=50 fsa=1200", "no reasonable amount"),
        ("column b=30 h=30 As=9 fca=45 fsca=40", "fsca must be more than fca"),
    ],
)
def test_a_refusal_names_its_remedy(command, remedy, capsys):
    assert main(["solve", *command.split()]) == 2
    assert remedy in capsys.readouterr().err


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("cover", [{"ds": 5}, {"dc": 5}])
def test_the_cover_is_taken_off_the_overall_depth(cover):
    beam = {"b": 30, "As": 12, "M": 5}
    found = nomograms.solve("beam", h=55, **beam, **cover)
    assert found.exact == nomograms.solve("beam", d=50, **beam).exact


@pytest.mark.parametrize(
    ("size", "is_slab"), [({"d": 6, "M": 3}, True), ({"d": 17, "M": 50}, False)]
)
def test_only_a_shallow_foot_is_a_slab(size, is_slab):
    found = nomograms.solve("beam-design", units="us", b=12, fca=1350, fsa=20000, n=9, **size)
    assert ("in²/ft" in found.remarks[-1]) == is_slab


def batch(tmp_path, text, *words):
    (tmp_path / "in.csv").write_text(text)
    main(["solve", *words, "--batch", str(tmp_path / "in.csv"), "-o", str(tmp_path / "out.csv")])
    return list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))


def test_a_schedule_takes_each_row_s_own_convention(tmp_path):
    rows = "".join(
        f"14,17.5,4,2,2.5,118,10,{cells}\n" for cells in ("2n,yes", "20,yes", ",", "n,no")
    )
    found = batch(tmp_path, f"b,d,As,Asc,dc,M,n,nc,displace\n{rows}", "beam", "--units", "us")
    stresses = [float(row["fsc (psi)"]) for row in found]
    assert stresses == pytest.approx([16624, 16624, 9751, 9751], rel=0.005)


@pytest.mark.parametrize(
    "table",
    [
        "b,h,ds,As,M\n30,55,5,12,5",
        "b,D,dc,As,M\n30,55,5,12,5",
        "Width,Overall depth,Effective cover,As,M\n30,55,5,12,5",
        "b,h,d,cover,As,M\n30,55 to 70,50,2.5,12,5",
    ],
)
def test_a_schedule_may_give_the_overall_depth_but_d_comes_first(tmp_path, table):
    (row,) = batch(tmp_path, table, "beam", "fca=50", "fsa=1200")
    fs = by_strips({"b": 30, "d": 50, "As": 12, "M": 5e5, "n": 15})["fs"]
    assert row["status"] == "ok" and float(row["fs (kg/cm2)"]) == pytest.approx(fs, 1e-4)


def test_a_plain_cover_in_a_schedule_is_not_taken_to_reach_the_bars_centres(tmp_path, capsys):
    with pytest.raises(FileNotFoundError):
        batch(tmp_path, "b,h,cover,As,M\n30,55,2.5,12,5", "beam")
    assert "needs d" in capsys.readouterr().err
