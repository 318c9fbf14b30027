"""A heading is trusted only when all its words and units agree, and every doubt can be settled."""

from pathlib import Path

import pytest
from pytest import approx

from nomograms._cli import main

TABLES = Path(__file__).parents[1] / "data" / "schedules"
ALLOWED = "fca=7 fsa=140"
COLUMN = f"b=400 h=400 dc=50 As=4T25 Asc=4T25 {ALLOWED}"
BEAM = "B1,300,500,1257,60"


def table(name):
    return (TABLES / name).read_bytes()


@pytest.mark.parametrize(
    "header",
    [
        "Mark,Width b (mm),Effective depth,As (mm2),Bending moment kNm",
        "Beam ID,Width of beam (mm),Depth to steel d,Area of steel provided,Applied moment (kN-m)",
        "Mark,Web width bw,Depth d,Bottom reinforcement Ast,Mid-span moment M",
        "Mark,b,d,As (tension),Bending Moment (M) in kNm",
        "Mark,b,d,As,Moment M (DL+LL)",
        "Mark,b,d,Main bars As,Moment (+ve)",
        "构件编号,截面宽b,截面有效高度h0,纵向受拉钢筋截面面积As,弯矩标准值M",
        "編號,梁寬 b,有效深度 d,拉力鋼筋 As,工作彎矩(千牛-米)",
        "Project,Riverside flats,,,\nMark,b,d,As,M",
        ",,Beam schedule - first floor,,\nMark,b,d,As,M",
        "Beam,Beam size,,Main reinforcement,Analysis results\nmark,b,d,As,M",
    ],
)
def test_a_clean_table_is_ok(solve, header):
    (row,), said = solve(f"{header},Remarks\n{BEAM},roof", ALLOWED)
    assert row["status"] == "ok" and "warning" not in said


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("As", "Total steel As"),
        ("As", "全部纵筋As"),
        ("As", "As max"),
        ("dc", "Clear cover dc"),
        ("dc", "净保护层dc"),
        ("h", "Effective depth h"),
        ("M", "Wind moment M"),
        ("M", "Moment M (kNm) for 1.5(DL+LL)"),
        ("M", "Moment M (kNm) about the weak axis"),
    ],
)
def test_one_agreeing_word_is_not_enough(solve, name, heading):
    values = {"b": 400, "h": 400, "dc": 50, "As": 1963, "Asc": 1963, "N": 500, "M": 30}
    text = ",".join(heading if key == name else key for key in values)
    text += "\n" + ",".join(map(str, values.values()))
    (row,), said = solve(text, ALLOWED, "eccentric")
    option = f'--column {name}="{heading}"'
    assert f"is taken for {name}" in row["status"] and option in said
    (settled,), _ = solve(text, f"{ALLOWED} {option}", "eccentric")
    assert settled == row | {"status": "ok"}


def test_total_steel_is_all_the_bars_only_where_as_is(solve):
    (row,), _ = solve(table("total-steel.csv"), "fca=7.5 fsa=140", "eccentric")
    assert "'Total steel As' is taken for As" in row["status"]
    (row,), _ = solve(table("total-steel.csv"), "fca=9 fsa=230", "perimeter")
    assert row["status"] == "ok"


@pytest.mark.parametrize(
    "heading",
    [
        *("Mz Mp", "Mz ton-m", "M (tonne metres x 1)", "弯矩万吨米", "M x1000 (kNm)", "Biegung"),
        *("Moments (ton-m)\nM", "Forces in tons\nM", "ALL UNITS ARE -- MTON METE\nM"),
    ],
)
def test_column_never_settles_a_unit(solve, heading):
    *above, name = heading.split("\n")
    text = "".join(f",{line}\n" for line in above) + f"Mark,{name}\nB1,6"
    options = f"b=300 d=500 As=4T20 {ALLOWED} --column 'M={name}'"
    (row,), said = solve(text, options)
    assert row["status"] != "ok" and "--unit M=tm" in said
    (row,), _ = solve(text, f"{options} --unit M=tm")
    # 6 t·m over As j d, with j = 0.8696.
    assert (float(row["fs (MPa)"]), row["status"]) == (approx(107.7, rel=1e-3), "ok")


def test_unit_overrules_the_heading_but_not_a_cell(solve):
    rows, _ = solve("b,d,As,M (kN)\n300,500,1257,6\n300,500,1257,58.84kNm", "--unit M=tm")
    assert [float(row["fs (MPa)"]) for row in rows] == approx([107.7] * 2, rel=1e-3)


@pytest.mark.parametrize(
    ("more", "reason"),
    [
        ("--unit M=kN", "which is a force"),
        ("--unit M=furlong", "Use kN·m or"),
        ("--unit si", "--units si"),
        ("--unit fca=MPa", "none holds fca"),
        ("--unit zz=mm", "'zz'"),
        ("--top-steel As", "needs --hogging"),
    ],
)
def test_a_bad_option(solve, more, reason):
    rows, said = solve(f"Mark,b,d,As,M\n{BEAM}", more)
    assert rows is None and reason in said


def test_the_tonnes_of_analysis_programs(solve):
    columns = "--column 'N=Fx Mton' --column 'M=Mz MTon-m'"
    (row,), _ = solve(table("staad-mton.csv"), f"{COLUMN} {columns}", "eccentric")
    assert float(row["fc (MPa)"]) == approx(9.00, abs=0.005) and "OVERSTRESSED" in row["status"]
    (row,), _ = solve(table("sap-tonf.csv"), "b=300 d=500 As=4T20 --column M=M3 --ignore V2")
    assert (float(row["fs (MPa)"]), row["status"]) == (approx(107.7 * 6.5 / 6, rel=1e-3), "ok")


def test_bare_book_units_beside_si_headings(solve, capsys):
    def status(path, *words):
        main(["solve", *words, "--batch", str(path), "-o", "out.csv"])
        return Path("out.csv").read_text("utf-8-sig").splitlines()[1], capsys.readouterr().err

    slip = TABLES / "si-headings-book-allowables.csv", "beam-design", "fca=10", "fsa=230"
    row, said = status(*slip)
    assert "book units: fca, fsa" in row and "--units si" in said
    assert ",355.5" in status(*slip, "--units", "si")[0]
    assert "book units" not in status(*slip, "--units", "book")[0]
    # As megapascals these would be absurd, so they are meant.
    gallery = TABLES.parents[2] / "gallery" / "schedule.csv"
    assert "book units" not in "".join(status(gallery, "beam", "fca=50", "fsa=1200"))


def test_failing_rows_come_first_and_a_column_is_doubted_once(solve):
    rows, said = solve(table("overstress-buried.csv"), ALLOWED)
    first, second, *_ = said.splitlines()
    assert first == "1 of 40 rows FAILS:" and second.startswith("  B33 (row 34): OVERSTRESSED")
    assert said.count('--ignore "Span (m)"') == 1 and len(said.splitlines()) < 15
    assert rows[32]["status"].startswith("warning: OVERSTRESSED")
    assert rows[0]["status"] == "warning: Not used: 'Span (m)', 'w (kN/m)', 'V (kN)'."
    ignoring = '--ignore "Span (m)" --ignore "w (kN/m)" --ignore "V (kN)"'
    rows, _ = solve(table("overstress-buried.csv"), f"{ALLOWED} {ignoring}")
    assert sum(row["status"] == "ok" for row in rows) == 39


@pytest.mark.parametrize(
    ("headings", "more"),
    [
        ("pcb (N/mm2),pst (N/mm2)", ""),
        ("[σw](MPa),[σg](MPa)", ALLOWED),
        ("fc (MPa),fs (MPa)", ""),
    ],
)
def test_allowables_that_are_not_read_are_a_doubt(solve, headings, more):
    (row,), said = solve(f"Mark,b,d,As,M,{headings}\n{BEAM},5,100", more)
    assert row["status"].startswith("warning: Not used") and "--column" in said
    assert ("No stress is checked against fca or fsa" in said) == (not more)


@pytest.mark.parametrize("headings", ["fck (MPa),fy (MPa)", "fc (MPa),fs (MPa)"])
def test_strengths_and_the_users_own_results_are_no_doubt(solve, headings):
    (row,), _ = solve(f"Mark,b,d,As,M,{headings}\n{BEAM},5,100", ALLOWED)
    assert row["status"] == "ok"


def test_an_effective_depth_must_be_less_than_the_overall_depth_beside_it(solve):
    rows, _ = solve(f"Mark,b,d,As,M,h (m)\n{BEAM},0.45\n{BEAM},0.55\n{BEAM},", ALLOWED)
    assert [row["status"] for row in rows] == ["warning: d is no less than 'h (m)'.", "ok", "ok"]


@pytest.mark.parametrize(
    ("heading", "label", "is_ok"),
    [
        ("Tension face", "Top", False),
        ("Position", "-ve", False),
        ("Location", "Left end", False),
        ("位置", "梁端", False),
        ("Location", "End span", True),
        ("Mark", "B1 left", True),
    ],
)
def test_a_tee_at_a_place_that_may_hog_is_in_doubt(solve, heading, label, is_ok):
    table = f"{heading},b,bw,t,d,As,M\n{label},1500,250,120,500,1847,100"
    (row,), _ = solve(table, ALLOWED, problem="tee")
    assert (row["status"] == "ok") == is_ok


def test_a_load_that_is_marked_t_is_in_doubt(solve):
    table = "b,h,As,L,N,C/T\n300,300,804,3,350,C\n300,300,804,3,350,T"
    rows, _ = solve(table, "fca=5", problem="column")
    assert [row["status"] == "ok" for row in rows] == [True, False]
