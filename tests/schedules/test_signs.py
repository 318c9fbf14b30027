"""Signs in a schedule, and the force tables of analysis programs."""

from pathlib import Path

import pytest
from pytest import approx

TABLES = Path(__file__).parents[1] / "data" / "schedules"
ALLOWED = "fca=7 fsa=140"
SECTION = "b=400 h=400 dc=50 As=4T25 Asc=4T25"
COLUMN = f"{SECTION} {ALLOWED}"
BEAM = f"b=300 d=500 As=4T20 {ALLOWED}"


def table(name):
    return (TABLES / name).read_bytes()


def stress(row, name):
    return float(row[f"{name} (MPa)"])


def results(row):
    return {heading: cell for heading, cell in row.items() if heading[:2] in ("fc", "fs", "st")}


def test_a_negative_n_keeps_its_numbers_until_its_sign_is_told(solve):
    text, values = table("compression-negative.csv"), f"{SECTION} fca=6 fsa=230"
    (row,), said = solve(text, values, "eccentric")
    assert (stress(row, "fc"), stress(row, "fs")) == approx((4.13, 209.6), rel=1e-3)
    assert "--compression" in row["status"] and "--compression negative" in said
    (tension,), _ = solve(text, f"{values} --compression positive", "eccentric")
    assert tension == row | {"status": "ok"}
    (row,), _ = solve(text, f"{values} --compression negative", "eccentric")
    assert stress(row, "fc") == approx(6.78, abs=0.005) and "OVERSTRESSED" in row["status"]


@pytest.mark.parametrize("negative", ["-300", "−300", "－300", " -0.3 MN"])
def test_one_negative_n_puts_the_positive_ones_in_doubt(solve, negative):
    rows, _ = solve(f"N,M\n600,20\n{negative},20", COLUMN, "eccentric")
    assert all("--compression" in row["status"] for row in rows)


@pytest.mark.parametrize(
    "heading",
    [
        *("Axial tension N (kN)", "N (kN) [-ve = compression]", '"N (kN, tension +ve)"', "N (-)"),
        *("轴向拉力N", "轴力(压为负)", "Uplift", "Zugkraft", "Nt", "N (+T/-C)"),
        *("Loads (compression negative)\nN", "Tension\nN"),
    ],
)
def test_column_and_unit_never_settle_a_sign(solve, heading):
    *above, name = heading.split("\n")
    text = "".join(f",{line}\n" for line in above) + f"Mark,{name},M\nT1,600,20"
    options = f"{COLUMN} --column 'N={name.strip(chr(34))}' --unit N=kN"
    (row,), said = solve(text, options, "eccentric")
    assert row["status"] != "ok" and "--compression" in said
    if name != "N (-)":  # which leaves either sign open
        assert "--compression negative" in said
    (row,), _ = solve(text, f"{options} --compression negative", "eccentric")
    assert stress(row, "fs") == approx(186.7, rel=1e-3) and "OVERSTRESSED" in row["status"]


@pytest.mark.parametrize("name", ["axial-tension.csv", "sign-in-heading.csv"])
def test_an_option_that_contradicts_the_heading_is_neither_advised_nor_taken(solve, name):
    _, said = solve(table(name), COLUMN, "eccentric")
    assert "--compression negative" in said and "--compression positive" not in said
    rows, said = solve(table(name), f"{COLUMN} --compression positive", "eccentric")
    assert rows is None and "contradicts" in said


def test_a_typed_n_has_no_sign_of_the_table(solve):
    rows, said = solve("N,M\n,20", f"{COLUMN} N=300 --compression negative", "eccentric")
    assert rows is None and "ambiguous" in said


def test_a_hogging_tee_is_its_web_alone(solve):
    text = table("hogging-tee.csv")
    for more in ("", "--column 'M=Hogging moment'", "--hogging positive"):
        (row,), said = solve(text, f"{ALLOWED} {more}", "tee")
        assert row["status"].startswith("error: M hogs") and "--top-steel As" in said
    assert solve(text, "--hogging negative", "tee")[0] is None
    (row,), _ = solve(text, f"{ALLOWED} --hogging positive --top-steel As", "tee")
    assert stress(row, "fc") == approx(8.90, abs=0.005) and "OVERSTRESSED" in row["status"]
    assert row["tension face"] == "top"
    (row,), _ = solve(
        "b,t,d,As,M\n1200,120,450,1963,-95", "--hogging negative --top-steel As", "tee"
    )
    assert "Give bw" in row["status"]


@pytest.mark.parametrize(
    "headings",
    [
        "As,Support moment",
        "As,M (-)",
        "As,支座弯矩",
        "As,负弯矩",
        "As,Stützmoment",
        "As,M3",
        "Top steel As,M",
    ],
)
def test_a_flange_that_may_be_in_tension_is_never_ok(solve, headings):
    steel, moment = headings.split(",")
    options = f"{ALLOWED} --column 'As={steel}' --column 'M={moment}' --unit M=kNm"
    (row,), said = solve(f"b,bw,t,d,{headings}\n1200,250,120,450,1963,95", options, "tee")
    assert row["status"] != "ok" and "--hogging positive" in said


@pytest.mark.parametrize(
    ("problem", "rectangle", "values"),
    [
        ("tee-design", "beam-design", f"d=600 {ALLOWED}"),
        ("tee-design", "beam-design", ALLOWED),
        ("ultimate-tee-design", "ultimate-beam-design", "d=600 grade=140"),
        ("gbj-tee", "gbj-beam", "d=600 fcm=C20 fy=I"),
        ("tj-tee", "tj-beam", "d=600 fcm=14 fy=240"),
    ],
)
def test_a_hogging_design_is_that_of_the_web(solve, problem, rectangle, values):
    (tee,), _ = solve("b,bw,t,M\n1200,250,100,-60", f"{values} --hogging negative", problem)
    (web,), _ = solve("b,M\n250,60", values, rectangle)
    assert float(tee["As (mm2)"]) == approx(float(web["As (mm2)"]), rel=1e-5)


def test_a_gable_cannot_hog(solve):
    (row,), _ = solve("b,t,d,As,M\n300,150,600,1257,50", "--hogging positive", "ridge")
    assert "cracks the gable" in row["status"]


def test_bottom_steel_is_not_put_in_tension_by_a_hogging_moment(solve):
    text = table("hogging-bottom-steel.csv")
    (row,), said = solve(text, f"{ALLOWED} --column 'M=Hogging moment'")
    assert "--hogging" in row["status"] and "--hogging positive" in said
    assert solve(text, "--hogging positive --top-steel As")[0] is None
    (row,), said = solve(text, f"{ALLOWED} --hogging positive")
    assert stress(row, "fs") == approx(378, rel=2e-3) and "OVERSTRESSED" in row["status"]
    assert "covers at top and bottom are taken as equal" in said


@pytest.mark.parametrize("depths", ["h,d\n550,500", "h,ds\n550,50"])
def test_a_section_is_turned_over_with_its_covers(solve, depths):
    names, sizes = depths.split("\n")
    text = f"{names},M\n{sizes},-40\n{sizes},40\n{sizes},0"
    steel = "b=300 As=1473 Asc=900 dc=80"
    (hogging, sagging, none), _ = solve(text, f"{steel} --hogging negative --top-steel Asc")
    (turned, upright), _ = solve("b,d,As,Asc,dc,M\n300,470,900,1473,50,40\n300,500,1473,900,80,40")
    assert (results(hogging), results(sagging)) == (results(turned), results(upright))
    assert (hogging["tension face"], sagging["tension face"]) == ("top", "bottom")
    assert not none["status"].startswith("error")


def test_steel_that_is_not_there_is_not_put_in_tension(solve):
    (row,), _ = solve("M\n-40", f"{BEAM} --hogging negative --top-steel Asc")
    assert "no top steel" in row["status"]
    (row,), _ = solve("b,d,Top steel As,M\n300,500,1257,40", "--hogging negative")
    assert "M sags" in row["status"]


def test_unequal_faces_of_a_column_change_places(solve):
    section, text = "b=400 h=400 dc=50", "As,Asc,N,M\n1963,800,300,-80"
    assert "--top-steel Asc" in solve(text, section, "eccentric")[1]
    (row,), _ = solve(text, f"{section} --hogging negative --top-steel Asc", "eccentric")
    (turned,), _ = solve("As,Asc,N,M\n800,1963,300,80", section, "eccentric")
    assert results(row) == results(turned)


@pytest.mark.parametrize(
    ("name", "problem", "values", "options"),
    [
        (
            "etabs-beams.csv",
            "beam",
            BEAM,
            "--column M=M3|--hogging negative|--top-steel As|--ignore V2|--ignore T",
        ),
        ("etabs-beams.csv", "shear", "b=300 d=500 va=0.6", "--column V=V2|--ignore T|--ignore M3"),
        (
            "etabs-columns.xlsx",
            "eccentric",
            COLUMN,
            "--column M=M3|--compression negative|--ignore V2 --ignore V3 --ignore T --ignore M2",
        ),
        (
            "staad-no-header.csv",
            "eccentric",
            COLUMN,
            '--column N="Fx kN"|--column M="Mz kNm"|--compression positive|--far-end reversed|'
            '--ignore "Fy kN"',
        ),
        (
            "pkpm.csv",
            "eccentric",
            COLUMN,
            '--column M="My-Btm"|--compression negative|--ignore "Shear-X" --ignore "My-Top"',
        ),
    ],
)
def test_a_force_table_is_told_all_its_options_at_once(solve, name, problem, values, options):
    rows, said = solve(table(name), values, problem)
    assert rows is None and said.count("nomograms:") == 1 and "needs b" not in said
    assert [option for option in options.split("|") if option not in said] == []
    rows, said = solve(table(name), f"{values} {options.replace('|', ' ')}", problem)
    assert {row["status"] for row in rows} == {"ok"} and "nomograms:" not in said


def test_the_far_end_of_a_compressed_member_is_not_in_tension(solve):
    text = table("staad-no-header.csv")
    options = f"{COLUMN} --column N=Fx --column M=Mz --ignore Fy --compression positive"
    rows, _ = solve(text, options, "eccentric")
    assert all("--far-end" in row["status"] for row in rows)
    (_, far, *_), _ = solve(text, f"{options} --far-end reversed", "eccentric")
    (alone,), _ = solve("N,M\n608.7,24.4", COLUMN, "eccentric")
    assert results(far) == results(alone)


def test_a_force_table_with_no_negative_n_may_be_all_ties(solve):
    (row,), _ = solve("Column,P,M3\nC1,600,20", f"{COLUMN} --column M=M3", "eccentric")
    assert "--compression" in row["status"]


def test_a_row_may_state_its_sense_in_words(solve):
    tee = "b=1200 bw=250 t=120 d=450 As=1963"
    text = "Location,M\nLeft support,95\nMidspan,60"
    for more in ("", "--hogging negative"):
        (support, span), said = solve(text, f"{tee} {more}", "tee")
        assert "Solved as sagging" in support["status"] and "--ignore Location" in said
        assert span["status"] == "ok"
    rows, _ = solve(text.replace("95", "-9"), f"{tee} --hogging negative --top-steel As", "tee")
    assert [row["status"] for row in rows] == ["ok", "ok"]
    (row,), _ = solve("N,M,类型\n600,20,偏心受拉", COLUMN, "eccentric")
    assert "Solved as compressed" in row["status"]


def test_a_tension_is_offered_as_n_and_not_as_a_column_to_ignore(solve):
    _, said = solve("Tensile force,M\n600,20", "b=400 h=400 dc=50 As=8T25", "perimeter")
    assert '--column N="Tensile force"' in said and "--compression negative" in said
    assert "--ignore" not in said


def test_the_zero_moments_of_a_force_table_are_no_errors(solve):
    rows, _ = solve("Beam,V2,M3\nB1,0,0\nB1,0,27\nB1,0,-1e-14", f"{BEAM} --column M=M3")
    assert [row["status"][:16] for row in rows] == ["warning: there i", "ok", "warning: there i"]


def test_the_strength_of_top_steel_counts_no_flange(solve):
    text = "b,bw,t,d,Top steel As\n1200,250,120,600,1200"
    options = "grade=140 --column 'As=Top steel As'"
    assert "--hogging positive" in solve(text, options, "ultimate-tee")[0][0]["status"]
    (tee,), _ = solve(text, f"{options} --hogging positive", "ultimate-tee")
    (web,), _ = solve("b,d,As\n250,600,1200", "grade=140", "ultimate-beam")
    assert (tee["Mu (kN*m)"], tee["status"]) == (web["Mu (kN*m)"], "ok")


def test_far_end_is_refused_where_it_could_do_nothing(solve):
    rows, said = solve("N,M\n600,20\n-590,20", f"{COLUMN} --far-end reversed", "eccentric")
    assert rows is None and "a column Node" in said
