"""A pass means what it says: least steel, bars that fit, safe rounding, signs and likely slips."""

import csv
import re
import warnings
from dataclasses import replace
from math import pi
from random import Random

import pytest

from nomograms import InputError, solve
from nomograms._cli import main
from nomograms._concrete.catalogue import all_problems, find_problem
from nomograms._concrete.solving import solving


def solved(command, units="si"):
    name, *words = command.split()
    return solve(name, units=units, **dict(word.split("=") for word in words))


def said(command):
    with warnings.catch_warnings(action="error"):
        return " ".join(solved(command).remarks)


def first_bars(remarks):
    return float(re.search(r"Bars for [^:]*: [^(]*\((\d+) mm²", remarks)[1])


@pytest.mark.parametrize(
    ("member", "too_little", "floor", "source"),
    [
        ("beam b=300 d=700 M=7 fca=7 fsa=230", 50, 0.002 * 300 * 700, "НиТУ"),
        ("beam b=1000 h=200 ds=25 M=5 fca=7 fsa=230", 220, 0.0012 * 1000 * 200, "IS 456"),
        ("beam b=1000 h=200 ds=25 M=5 fca=7 fsa=140", 280, 0.0015 * 1000 * 200, "IS 456"),
        ("tee b=1500 bw=250 t=120 d=500 M=9 fca=7 fsa=230", 200, 0.002 * 250 * 500, "НиТУ"),
        ("ridge b=300 t=100 d=500 M=9 fca=7 fsa=230", 200, 0.002 * 300 * 500, "НиТУ"),
        ("column b=300 h=300 fca=5 L=2 N=300", 201, 0.005 * 300 * 300, "НиТУ"),
        ("column-spiral Dc=400 phi=10 s=50 fca=5 L=2 N=300", 500, 0.005 * pi * 200**2, "НиТУ"),
        ("eccentric b=400 h=400 dc=50 N=300 M=10 fca=7 fsa=140", 700, 0.005 * 400**2, "НиТУ"),
        ("eccentric b=300 h=550 dc=50 N=10 M=12 fca=7 fsa=140", 250, 0.002 * 300 * 500, "НиТУ"),
        ("perimeter b=400 h=400 dc=50 N=300 M=10 fca=7 fsa=140", 700, 0.005 * 400**2, "НиТУ"),
        ("circular r=300 rs=240 N=300 M=10 fca=7 fsa=140", 900, 0.005 * pi * 300**2, "НиТУ"),
    ],
)
def test_steel_under_a_named_floor_does_not_pass(member, too_little, floor, source):
    verdict = said(f"{member} As={too_little}")
    assert f"is under {floor:.4g} mm²" in verdict and source in verdict
    assert "within the allowables" not in verdict and "Not checked" not in verdict
    assert "TOO LITTLE" not in said(f"{member} As={floor}")
    assert "TOO LITTLE" not in said(f"{member} As={too_little} pmin=0")
    assert "that pmin asks for" in said(f"{member} As={floor} pmin=1%")


def test_web_steel_has_the_floor_of_is_456_where_it_is_needed():
    web = "b=900 d=1000 va=0.35 fsa=230 j=1"
    least = 0.4 * 900 / (0.87 * 415)  # mm² in each mm
    assert f"under {1000 * least:.4g} mm²/m" in said(f"shear {web} V=330 Av=2x6mm s=500")
    assert "TOO LITTLE" not in said(f"shear {web} V=300 Av=2x6mm s=500")
    for shear in (330, 100):
        advised = re.findall(r"(\d+) mm at (\d+) mm", said(f"shear-design {web} V={shear}"))
        assert advised and all(pi * int(d) ** 2 / 2 / int(s) >= least for d, s in advised)


def test_a_customary_floor_governs_the_bars_but_leaves_the_area():
    """FOSSEE textbook companion 3683, example 12.3, provides 0.12 %."""
    slab = "beam-design b=1000 h=500 ds=70 M=30 fca=5 fsa=230 n=18.66"
    assert solved(slab).exact["As"] == pytest.approx(320, abs=1)
    assert "provide As = 600 mm²" in said(slab) and 600 <= first_bars(said(slab)) <= 630
    size, spacing = re.search(r"distribution bars (\d+) mm at (\d+)", said(slab)).groups()
    assert pi * int(size) ** 2 / 4 * 1000 / int(spacing) >= 600


@pytest.mark.parametrize(
    ("design", "name", "expected"),
    [
        ("beam-design b=250 h=650 ds=60 M=40 fca=7 fsa=230", "As", 0.01 * 250 * 650),
        ("tee-design b=900 bw=300 t=100 d=500 M=60 fca=7 fsa=230", "As", 0.01 * 210_000),
        ("eccentric-design b=400 h=400 dc=50 N=300 M=10 fca=7 fsa=140", "As", 0.005 * 400**2),
        ("circular-design r=300 rs=240 N=300 M=10 fca=7 fsa=140", "As", 0.01 * pi * 300**2),
        ("shear-design b=100 d=500 V=30 va=0.4 fsa=140", "av", 0.01 * 100 * 1000),
    ],
)
def test_a_design_is_raised_to_pmin_and_reads_no_less(design, name, expected):
    answer = solved(f"{design} pmin=1%")
    assert answer.exact[name] == pytest.approx(expected)
    assert name not in (answer.read or {}) and "customary" not in " ".join(answer.remarks)
    assert solved(f"{design} pmin=0.05%").exact == pytest.approx(solved(design).exact)


def test_advised_bars_fit_inside_the_stirrups():
    """With 25 mm of cover, stirrups of 10 mm, and gaps of a diameter or 25 mm."""
    random, tried = Random(1), 0
    problem = replace(find_problem("beam-design"), routes=())
    for _ in range(60):
        given = {"b": random.randrange(15, 45), "M": random.uniform(2e5, 25e5)}
        advice = solving.solve(problem, {**given, "fca": 70, "fsa": 1400}, "si").remarks[-1]
        for bars, rest in re.findall(r"((?:\d+ × \d+ mm(?: \+ )?)+) \(([^)]*)\)", advice):
            groups = re.findall(r"(\d+) × (\d+)", bars)
            row = [int(size) for count, size in groups for _ in range(int(count))]
            row = row[len(row) // 2 :] if "two rows" in rest else row
            assert 2 * 35 + sum(row) + (len(row) - 1) * max(25, *row) <= 10 * given["b"]
            tried += 1
    assert tried > 100


def test_given_bars_must_fit():
    assert "CANNOT FIT" in said("beam b=200 d=600 As=12x25mm M=100 fca=9 fsa=230")
    assert "CANNOT FIT" not in said("beam b=200 d=600 As=9x25mm M=100 fca=9 fsa=230")


@pytest.mark.parametrize("problem", list(all_problems()), ids=lambda problem: problem.name)
def test_a_pass_says_once_what_was_not_checked(problem):
    given = problem.parse_all(dict(word.split("=") for word in problem.example.split()), "book")
    answer = solving.solve(replace(problem, routes=()), given)
    lines = [remark for remark in answer.remarks if remark.startswith("Not checked: ")]
    is_a_member = not problem.name.startswith(("moment", "economy"))
    assert len(lines) == (is_a_member and not answer.overstressed), answer.remarks


def test_a_column_under_a_moment_is_said_to_be_taken_as_short():
    column = "eccentric b=250 h=350 dc=40 As=1017 Asc=1017 N=450 M=20 n=10 fca=7.2 fsa=130"
    assert "taken as short" in said(column)


def test_the_ceiling_on_shear_is_a_custom_until_vmax_is_given():
    beam = "shear-design b=300 d=600 V=200 va=0.35 fsa=230 j=1"
    assert "by custom" in said(beam) and "stirrups with" not in said(beam)
    assert "too much" not in said(f"{beam} vmax=1.6") and "2 legs" in said(f"{beam} vmax=1.6")
    assert "over vmax" in said(f"{beam} vmax=1.1")


def test_stirrups_may_take_all_the_shear():
    beam = "shear-design b=170 d=520 va=0 fsa=165 j=1"
    assert solved(f"{beam} V=25").exact["av"] == pytest.approx(25e3 / (165 * 520) * 1000)
    assert "vmax" not in said(f"{beam} V=25") and "vmax" in said(f"{beam} V=250")


def test_top_bars_that_cost_more_are_advised_against():
    slab = "beam-design b=1000 h=140 M=12.5 fca=7 fsa=230 n=13.33"
    alone = solved(f"{slab} ds=30").exact["As"]
    remarks = said(f"{slab} dc=30")
    assert alone == pytest.approx(680, abs=1) and f"against {alone:.4g} mm² below" in remarks
    assert alone <= first_bars(remarks) < 1.05 * alone
    assert "cost more" not in said("beam-design b=300 d=500 dc=40 M=130 fca=7 fsa=140")


CHECKS = {
    "beam-design": "beam",
    "tee-design": "tee",
    "ridge-design": "ridge",
    "column-design": "column",
    "column-spiral-design": "column-spiral",
    "eccentric-design": "eccentric",
    "circular-design": "circular",
    "octagonal-design": "octagonal",
    "shear-design": "shear",
}


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("units", ["book", "si", "us"])
@pytest.mark.parametrize("name", CHECKS)
def test_a_printed_design_passes_its_own_check(name, units):
    design, check = (replace(find_problem(n), routes=()) for n in (name, CHECKS[name]))
    cases = [case for route in find_problem(name).routes for case in route.cases]
    random, checked = Random(name), 0
    for case in cases * (1 + 12 // len(cases)):
        try:
            answer = solving.solve(design, case.member(random), units)
        except InputError:
            continue
        values = dict(answer.given)
        for key in answer.printed.keys() - answer.given.keys():
            value = answer.printed[key]
            size = design.symbol(key).kind.unit(units).size
            values[key] = float(f"{value / size:.4g}") * size
            assert value == pytest.approx(answer.exact[key], rel=0.005)
        if "side" in values:
            values["b"] = values["h"] = values["side"]
        if name == "shear-design" and "s" not in values:
            continue
        checker = (
            replace(find_problem("perimeter"), routes=()) if values.get("faces") == 4 else check
        )
        given = {key: value for key, value in values.items() if key in checker.inputs}
        assert solving.solve(checker, given, units).overstressed == [], given
        checked += 1
    assert checked >= 5


def test_the_printed_area_is_the_one_that_passes():
    beam = "b=250 h=650 ds=60 M=72.6 fca=7 fsa=230 n=13.33"
    assert re.search(r"\nAs .* 589\.6 ", str(solved(f"beam-design {beam}")))
    assert "within the allowables" in said(f"beam {beam} As=589.6")
    assert "fs = 230.01 MPa exceeds fsa = 230 MPa" in said(f"beam {beam} As=589.5")


def test_a_wall_may_have_one_central_layer():
    wall = "eccentric b=1000 h=110 dc=55 As=1547"
    assert solved(f"{wall} N=-151.5 M=0").exact["fs"] == pytest.approx(151.5e3 / 1547)
    bent, slab = solved(f"{wall} N=0 M=-2").exact, solved("beam b=1000 d=55 As=1547 M=2").exact
    assert (bent["fc"], bent["fs"]) == pytest.approx((slab["fc"], slab["fs"]))
    with pytest.raises(InputError, match="leave out Asc"):
        solved(f"{wall} Asc=500 N=10 M=1")


def test_a_wall_is_typed_and_reinforced_by_the_metre():
    wall = "b=1000 h=175 dc=40 M=0 fca=7 fsa=170"
    assert re.search(r"mm²/m: \d+ mm .*at \d+ mm", said(f"eccentric-design {wall} N=-227.5"))
    check = solved(f"eccentric {wall} As=T16@150 Asc=T16@150 N=-227.5kN/m")
    assert check.exact["fs"] == pytest.approx(227.5e3 / (2 * pi * 8**2 * 1000 / 150))


def test_shear_takes_bars_and_the_overall_depth():
    answer = solved("shear b=300 h=550 ds=50 V=100 So=4x20mm va=0.8 ua=1")
    assert answer.exact["u"] == pytest.approx(100e3 / (4 * pi * 20 * 0.875 * 500))
    assert solved("shear b=12 d=20 V=9 So=12-1/2in", "us").given["So"] == pytest.approx(12.5)


@pytest.mark.parametrize(
    "command",
    [
        "shear b=300 d=500 va=0.8 V={}",
        "shear-design b=300 d=500 va=0.3 fsa=140 V={}",
        "ultimate-shear b=300 d=500 grade=140 V={}",
        "perimeter b=400 h=600 dc=60 As=4800 N=250 M={}",
        "circular r=400 rs=340 As=7500 M={}",
        "eccentric b=400 h=400 dc=50 As=4T25 Asc=4T25 N=300 M={}",
        "eccentric-design b=400 h=400 dc=50 N=300 fca=7 fsa=140 M={}",
        "beam b=300 h=550 dc=50 As=4T20 Asc=4T20 M={}",
    ],
)
def test_a_sign_that_makes_no_difference_is_dropped(command):
    assert solved(command.format(-60)).exact == solved(command.format(60)).exact


@pytest.mark.parametrize(
    "command",
    [
        "eccentric b=400 h=400 dc=50 As=4T25 Asc=2T25 N=300",
        "beam b=300 d=500 dc=50 As=4T20 Asc=4T20",
        "beam b=300 h=550 ds=70 dc=50 As=4T20 Asc=4T20",
    ],
)
def test_a_hogging_moment_on_any_other_section_is_refused(command):
    with pytest.raises(InputError, match="M cannot be negative"):
        solved(f"{command} M=-60")


@pytest.mark.parametrize(
    ("command", "shear"),
    [
        # The reactions of any table of beams.
        ("moment w=10 l=6", 30),
        ("moment w=10 l=6 support=propped", 5 / 8 * 60),
        ("moment w=10 l=6 support=cantilever", 60),
        ("moment-point P=10 l=6 a=4.5", 7.5),
        ("moment-point P=10 l=6 support=propped", 11 / 16 * 10),
        ("moment-point P=27 l=6 a=2 support=fixed", 20),
        ("moment-triangular w=10 l=6 peak=far", 20),
        ("moment-triangular w=10 l=6 peak=near support=fixed", 7 / 20 * 60),
        ("moment-continuous w=10 l=6 spans=2", 0.625 * 60),
        ("moment-continuous w=10 live=20 l=6 spans=3", 0.6 * 60 + 37 / 60 * 120),
        ("moment-two-span w=10 l=2 l2=6", 30 + 35 / 6),
    ],
)
def test_moments_come_with_the_greatest_shear(command, shear):
    assert solved(command).exact["V"] == pytest.approx(shear)


def test_an_uplift_is_reported():
    assert "uplift of 7.5 kN at the end of the span l:" in said("moment-two-span w=10 l=2 l2=6")
    assert "uplift of 7.5 kN at the end of the span l2" in said("moment-two-span w=10 l=6 l2=2")
    # (0.05 × 10 − 0.4 × 1) × 5
    assert "uplift of 0.5 kN" in said("moment-continuous w=1 live=10 l=5 spans=3")
    assert not said("moment-two-span w=10 l=5 l2=6")


@pytest.mark.parametrize(
    ("command", "units", "warning"),
    [
        ("beam b=300 d=500 As=4T20 M=120kNm/m", "si", "this section is a beam's"),
        ("beam b=300 d=500 As=4T20 M=100 fca=25 fsa=415", "si", "look like strengths"),
        ("beam b=300 d=500 As=4T20 M=100 fca=15 fsa=250", "si", "look like strengths"),
        ("column b=300 h=300 As=4T20 N=500 fca=20", "si", "fca looks like a strength"),
        ("beam-design b=12 M=60 fca=1350 fsa=60000", "us", "fsa looks like a strength"),
        ("circular r=600 rs=230 As=8T20 N=500 M=150", "si", "370 mm is a very deep cover"),
        ("beam-design b=300mm M=65 fca=7MPa fsa=140MPa", "book", "M has no unit.* 65 t·m"),
        ("beam-design b=12in M=65 fca=1350psi fsa=20000psi", "si", "give --units us"),
    ],
)
def test_a_likely_slip_gets_a_warning(command, units, warning):
    with pytest.warns(UserWarning, match=warning):
        solved(command, units)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("command", "units"),
    [
        ("beam b=30 d=50 As=4x20mm M=65kNm fca=50 fsa=1200", "book"),
        ("beam b=300mm d=500mm As=4x20mm M=60kNm fca=5MPa fsa=120MPa n=15", "book"),
        ("beam b=1000 d=150 As=T12@150 M=12kNm/m fca=13 fsa=275", "si"),
        ("circular r=1400 ri=910 rs=1155 As=40000 N=5000 M=3000", "si"),
    ],
)
def test_ordinary_typing_gets_none(command, units):
    assert solved(command, units).exact["fc"] > 0


def test_the_areas_in_a_solved_schedule_pass_their_own_check(tmp_path):
    source, target = tmp_path / "in.csv", tmp_path / "out.csv"
    source.write_text("M\n" + "\n".join(str(50 + 1.7 * step) for step in range(12)))
    beam = "b=250 d=590 fca=7 fsa=230"
    main(f"solve beam-design --batch {source} {beam} --units si -o {target}".split())
    for row in csv.DictReader(target.read_text("utf-8-sig").splitlines()):
        assert not solved(f"beam {beam} M={row['M']} As={row['As (mm2)']}").overstressed
