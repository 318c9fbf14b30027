"""Schedules as engineers keep them: no doubtful reading may pass as "ok"."""

import io
import tracemalloc
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.styles import Font


def steel_stress(b=300, d=500, As=1257, M=60, n=15):
    """In MPa, from the first moment of the cracked section."""
    x = n * As / b * ((1 + 2 * b * d / (n * As)) ** 0.5 - 1)
    return M * 1e6 / (As * (d - x / 3))


FS = pytest.approx(steel_stress(), rel=1e-3)
NAMES = ["Mark", "b", "d", "As", "M"]
BEAM = ["B1", 300, 500, 1257, 60]
ROW = "B1,300,500,1257,60"


def fs(row):
    return float(row["fs (MPa)"]) if "fs (MPa)" in row else float(row["fs (kg/cm2)"]) * 0.0980665


def book_of(*rows, formats=None, merges=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, number_format in (formats or {}).items():
        book.active[cell].number_format = number_format
    for merge in merges:
        book.active.merge_cells(merge)
    return book


@pytest.mark.parametrize(
    "header",
    [
        "Mark,Width b (mm),Eff. depth d (mm),Steel As (mm2),Moment M (kNm)",
        "Beam No.,Width,Effective depth,Area of steel,Bending moment",
        "Beam,Width (b),Effective Depth (d),Steel area (As),Moment (M)",
        "Beam,Breadth B,Effective depth D,Tension steel,Service moment",
        'Beam,"b, mm","d, mm","Ast, sq.mm","B.M., kN-m"',
        "ID,b_mm,d_eff_mm,A_s_mm2,M_kNm",
        'ID,"Width\n(mm)","Eff. depth\n(mm)","Ast provided\n(mm²)","Max BM\n(kN.m)"',
        "ID,bw,d,As prov,Mmax",
        "ID,b in mm,d in mm,as (mm2),m (kNm)",
        "编号,梁宽b(mm),有效高度d(mm),钢筋面积As(mm2),弯矩M(kN·m)",
        "编号,截面宽度b/mm,h₀/mm,实配As/mm²,跨中弯矩M/(kN·m)",
        "編號,梁寬（毫米）,有效深度,鋼筋面積,彎矩",
        "mark,b,d,as,m",
        "Mark,B,d,AS,M",
    ],
)
def test_headings_that_engineers_use(solve, header):
    (row,), _ = solve(f"{header}\n{ROW}\n")
    assert (fs(row), row["status"]) == (FS, "ok")


@pytest.mark.parametrize(
    ("table", "more"),
    [
        ("b,D,d,As,M\n300,550,500,1257,60", ""),
        ("b,D,d_eff,As,M\n300,550,500,1257,60", ""),
        ("B,D,DEFF,AST,BM\n300,550,500,1257,60", ""),
        ("b,D,As,M\n300,550,1257,60", "d=500"),
        ("B,D,AS,M\n300,550,1257,60", "d=500"),
        ("b,Overall depth,Cover,d,As,M\n300,550,40,500,1257,60", ""),
        ("b,h,h0,as,As,M\n300,535,500,35,1257,60", ""),
        ("b,d,as (mm),As,M\n300,500,35,1257,60", ""),
        ("S.No,Load case,b,d,As,M,Remarks\n1,DL+LL,300,500,1257,60,roof", ""),
        ("b,d,As,M,N\n300,500,1257,60,0", ""),
        ("b,d,As,M,V\n300,500,1257,60,80", "--ignore V"),
        ("b,D,As,M\n300,500,1257,60", "--column d=D"),
        ("b,d,Nutzhöhe (cm),As,M\n300,1,50,1257,60", "--column d=nutzhöhe --ignore d"),
        ("w;x;y;z\n300;500;1257;60", "--column b=w --column d=x --column As=y --column M=z"),
    ],
)
def test_the_right_column_wins_and_the_others_pass(solve, table, more):
    (row,), _ = solve(table, more)
    assert (fs(row), row["status"]) == (FS, "ok")


@pytest.mark.parametrize(
    ("header", "reason"),
    [
        ("Mark,b,D,As,M", "D is usually the overall depth"),
        ("Mark,b (mm),D (mm),Ast,BM", '--column d="D (mm)"'),
        ("Mark,Width b,Depth D,As,M", "D is usually the overall depth"),
        ("Mark,b,Overall depth D,As,M", "needs d"),
        ("Mark,b,Depth,As,M", "Not used: 'Mark', 'Depth'"),
        ("Mark,b,h,As,M", "needs d"),
        ("Mark,b,d,as,M", "as is usually the cover"),
        ("Mark,b,d,a_s (mm),M", "needs As"),
        ("Mark,b,d,As,m", "m is usually the modular ratio"),
        ("Mark,b,d,Ast,Mu", "As from 'Ast'.\nNot used: 'Mark', 'Mu'"),
        ("b,d,As,M (kNm),M (tm)", "two columns hold M"),
    ],
)
def test_a_heading_that_means_something_else_is_not_taken(solve, header, reason):
    rows, said = solve(f"{header}\n{ROW}\n")
    assert rows is None and reason in said


@pytest.mark.parametrize(
    "header",
    [
        "MARK,B,D,AS,M",
        "Mark,B,D,As,M",
        "Mark,b,Overall depth d,As,M",
        "Mark,b,d,As req,M",
        "Mark,Width,Effective depth,as,Moment",
        "编号,b,h0,as,弯矩",
        "Mark,b,d,As,Torsional moment M",
        "Mark,b,d,Compression steel As,M",
    ],
)
def test_a_doubtful_heading_is_on_the_status(solve, header):
    (row,), _ = solve(f"{header}\n{ROW}\n")
    assert fs(row) == FS and "is taken for" in row["status"]


@pytest.mark.parametrize(
    "heading",
    [
        *(
            "N",
            "N (kN)",
            "P",
            "Mu",
            "MEd",
            "M*",
            "m",
            "V",
            "T",
            "SF",
            "Axial load",
            "轴力",
            "弯矩2",
        ),
        *(
            "Extra (kNm)",
            "M live",
            "Mhog",
            "Fx",
            "Allow. stress",
            "Dead load moment M",
            "bf",
            "Top steel",
            "Span (m)",
            "hf'",
        ),
    ],
)
def test_an_unused_load_or_size_is_on_the_status_of_rows_that_have_it(solve, heading):
    (first, second), said = solve(f"Mark,b,d,As,M,{heading}\n{ROW},25\n{ROW},\n")
    assert fs(first) == FS and repr(heading) in first["status"] and second["status"] == "ok"
    assert "M in kN·m from 'M'" in said and f"Not used: 'Mark', {heading!r}" in said


def test_a_second_moment_under_one_heading_is_not_overlooked(solve):
    (row,), _ = solve(f"Mark,b,d,As,Moment,\n,,,,left,right\n{ROW},90")
    assert "'Moment right' looks like a load" in row["status"]


def test_the_modular_ratio_under_another_name(solve):
    for heading, more in (("m", "--column n=m"), ("Modular ratio (m)", ""), ("αE", "")):
        (row,), _ = solve(f"Mark,b,d,As,M,{heading}\n{ROW},9\n", more)
        assert (fs(row), row["status"]) == (pytest.approx(steel_stress(n=9), rel=1e-4), "ok")


def test_us_headings(solve):
    table = "Beam,bw (in.),h (in),d (in),As (sq in),M (kip-ft)\nB1,12,23,20,2,50"
    (row,), _ = solve(table)
    expected = steel_stress(304.8, 508, 1290.32, 67.791)
    assert (fs(row), row["status"]) == (pytest.approx(expected, rel=1e-4), "ok")


def test_other_problems_have_their_own_names(solve):
    (row,), said = solve("b,h,h0,M\n200,400,365,44", "fcm=C20 fy=I", "gbj-beam")
    # x from M = fcm b x (h0 - x/2), with fcm = 11 and fy = 210 MPa.
    x = 365 - (365**2 - 2 * 44e6 / (11 * 200)) ** 0.5
    assert float(row["As (mm2)"]) == pytest.approx(11 * 200 * x / 210, rel=1e-3)
    _, said = solve("b,D,d',Ast,P,M\n300,500,50,900,400,60", problem="eccentric")
    assert "h in mm from 'D'" in said and "N in kN from 'P'" in said
    _, said = solve("N,M,p,rs_r\n500,160,2%,0.85", "fca=5 fsa=120", "circular-design")
    assert "N in kN from 'N'" in said


@pytest.mark.parametrize(
    "header",
    [
        ",mm,mm,mm2,kNm\nMark,b,d,As,M",
        "Mark,b,d,As,M\n-,(mm),[mm],mm²,kN·m",
        "Mark,b,d,As,M\n\n,mm,mm,mm2,kNm",
        "Mark,b,d,As,M\n,in mm,in mm,in mm2,in kNm",
        "Mark,Section (mm),,Steel (mm2),Moment (kNm)\n,b,d,As,M",
        "Floor 2\nMark,Section,,Steel,Moment\n,b,d,As,M\n,mm,mm,mm2,kNm",
        "Mark,Width,Eff. depth,Steel area,Moment\n,b,d,As,M\n,mm,mm,mm2,kNm",
        "Mark,Size (mm),,As (mm2),M (kNm)\n,b,d,,",
        "Mark,b,d,Steel,Bending\n,,,area,moment\n,mm,mm,mm2,kNm",
        "编号,截面尺寸(mm),,配筋(mm2),弯矩(kN·m)\n,b,h0,As,M",
    ],
)
def test_units_in_other_rows_of_the_header(solve, header):
    (row,), _ = solve(f"{header}\n{ROW}\n", units="book")
    assert (fs(row), row["status"]) == (FS, "ok")
    assert next(iter(row)).startswith(("Mark", "编号"))
    (again,), _ = solve(Path("out.csv").read_bytes(), units="book")
    assert float(again["result fs (kg/cm2)"]) == float(row["fs (kg/cm2)"])


def test_a_unit_that_we_do_not_know_fails_bare_numbers_only(solve):
    table = "b,d,As,M\nmm,mm,bars,kNm\n300,500,4x20,60\n300,500,4,60"
    (bars, bare), _ = solve(table, units="book")
    assert (fs(bars), bars["status"]) == (FS, "ok") and bare["status"].startswith("error")
    (row,), _ = solve("b,d,As,M\n,,,ton-m\n300,500,1257,6")
    assert row["status"].startswith("error")


@pytest.mark.parametrize(
    ("title", "status"),
    [
        ("Moments in t.m", "the table mentions t.m"),
        ("单位：kg·m", "the table mentions"),
        ("Beams (n = 10)", "n outside the table"),
        ("Sizes in mm and moments in kNm", "ok"),
        ("Beams in block M of span 6 m", "ok"),
    ],
)
def test_a_title_that_disagrees_with_the_reading(solve, title, status):
    (row,), _ = solve(f"{title}\nMark,b,d,As,M\n{ROW}\n")
    assert status in row["status"] and (status == "ok") == (row["status"] == "ok")


@pytest.mark.parametrize(
    "second",
    [
        "Mark,d,b,As,M",
        "Mark,b,d,As,M (tm)",
        "Mark,b,d,As,M,Asc,dc",
        "Mark,b,d,As,M\n,cm,cm,cm2,tm",
        ",,,,tm",
        "Pos,Breite,Höhe,Stahl,Biegung",
    ],
)
def test_a_second_table_is_not_read_by_the_first_header(solve, second):
    (first, *others), _ = solve(f"Mark,b,d,As,M\n{ROW}\n\n{second}\n{ROW}\n")
    assert (fs(first), first["status"]) == (FS, "ok")
    assert others and all("another header" in row["status"] for row in others)


def test_a_header_repeated_on_each_page_is_dropped(solve):
    rows, _ = solve(f"Mark,b,d,As,M\n,mm,mm,mm2,kNm\n{ROW}\n" * 2, units="book")
    assert [(fs(row), row["status"]) for row in rows] == [(FS, "ok")] * 2


def test_a_row_not_yet_filled_in_fails_alone(solve):
    rows, _ = solve(f"Mark,b,d,As,M\nB0,tbd,tbd,?,n/a\n{ROW}\n")
    assert [row["status"][:5] for row in rows] == ["error", "ok"]


@pytest.mark.parametrize("label", ["Total", "Sub-total", "TOTAL floor 2", "合 计", "Σ", "Max", ""])
def test_a_summary_is_no_beam(solve, label):
    rows, _ = solve(f"Mark,b,d,As,M\n{ROW}\nB2,250,450,942,38\n{label},550,950,2199,98\n")
    assert [row["status"][:7] for row in rows] == ["ok", "ok", "warning"]


def test_values_per_metre_are_taken_over_the_width(solve):
    rows, _ = solve("b,d,As (mm2/m),M (kNm per m)\n1000,120,754,11\n300,120,T12@150,11")
    expected = pytest.approx(steel_stress(1000, 120, 754, 11), rel=1e-3)
    assert [(fs(row), row["status"]) for row in rows] == [(expected, "ok")] * 2
    (row,), _ = solve("b,d\n500,120", "As=T12@150 M=11kNm/m")
    assert fs(row) == expected
    (row,), _ = solve("b,d,As,M\n300,500,T12@150,60")
    assert "this section is a beam's" in row["status"]


def test_bars_and_pairs_in_cells(solve):
    cells = ["4T20", "4Y20", "4-D20", "4x20"]
    rows, _ = solve("b,d,As,M\n" + "".join(f"300,500,{cell},60\n" for cell in cells))
    assert [fs(row) for row in rows] == [FS] * 4
    assert "ambiguous" in solve("b,d,As,M\n300,500,1257,120/95")[0][0]["status"]


def test_rows_carry_the_verdicts_of_a_single_solve(solve):
    for table, more, problem, verdict in (
        ("b,d,V\n25,50,60", "va=4.5 fsa=1200", "shear-design", "ceiling"),
        ("b,d,M\n19.4,71.5,0.787", "grade=140", "ultimate-beam-design", "Asmin"),
        ("b,d,As,M\n30,50,12,-6", "", "beam", "hogging"),
        ("b,d,As,Mu\n30,50,12,20", "fca=70 fsa=1400", "beam", "'Mu' looks like a load"),
    ):
        (row,), _ = solve(table, more, problem, "book")
        assert verdict in row["status"]
    (none, _), _ = solve("b,d,As,Asc,dc,M\n300,500,1257,0,,60\n300,500,1257,400,40,60")
    assert (fs(none), none["status"]) == (FS, "ok")


def test_a_point_in_a_semicolon_file_needs_company(solve):
    header = "b (cm);d (cm);As (cm2);M (kgm)\n"
    (row,), _ = solve(header + "30;50;12;6.500")
    assert "ambiguous" in row["status"]
    (row,), _ = solve("b;d;As;M\n300;500;1257.0;60.000")
    assert (fs(row), row["status"]) == (FS, "ok")


def test_one_long_row_does_not_widen_the_others(solve):
    def peak(tail):
        tracemalloc.start()
        rows, _ = solve(f"Mark,b,d,As,M\n{ROW}{tail}\n" + f"{ROW}\n" * 300)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert len(rows) == 301
        return most, len(rows[0])

    peak("")
    plain, ragged = peak(""), peak("," * 490)
    assert ragged[1] == plain[1] and ragged[0] < plain[0] + 490 * 300 * 4


@pytest.mark.parametrize(
    ("value", "number_format"),
    [
        (60, '0.0 "kNm"'),
        (60, r"0.0\ \k\N\m;[Red]\-0.0"),
        (60, 'General" kN·m"'),
        (60_000, '#,##0.0,"kNm"'),
        (60_000, '0" Nm"'),
        (6.11830, '_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_);_(@_)'),
        (6.11830, "0.00E+00"),
        (6.11830, "# ?/4"),
    ],
)
def test_a_unit_in_a_number_format(solve, value, number_format):
    book = book_of(NAMES, ["B1", 30, 50, 12.57, value], formats={"E2": number_format})
    (row,), _ = solve(book, units="book")
    assert (fs(row), row["status"]) == (FS, "ok")


@pytest.mark.parametrize(
    ("heading", "value", "number_format"),
    [("p (%)", 0.02, "0.0%"), ("p", 0.02, "0%"), ("p", 2, '0.0"%"'), ("p %", 2, "0.0")],
)
def test_per_cent_as_a_workbook_shows_it(solve, heading, value, number_format):
    book = book_of(
        ["N", "M", heading, "rs_r"], [500, 160, value, 0.85], formats={"C2": number_format}
    )
    (row,), _ = solve(book, "fca=5 fsa=120", "circular-design")
    section = 3.14159 * float(row["r (mm)"]) ** 2
    assert float(row["As (mm2)"]) == pytest.approx(0.02 * section, rel=1e-4)


def test_merged_cells_hold_for_every_row_that_they_span(solve):
    book = book_of(
        ["Mark", "Section (mm)", None, "As (mm2)", "M (kNm)"],
        [None, "b", "d"],
        BEAM,
        ["B2", None, 500, 1257],
        merges=["A1:A2", "B1:C1", "D1:D2", "E1:E2", "B3:B4", "E3:E4"],
    )
    rows, _ = solve(book, "M=1", units="book")
    assert [(fs(row), row["status"]) for row in rows] == [(FS, "ok")] * 2


def with_stored(book, value):
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(changed := io.BytesIO(), "w") as new:
        for name in old.namelist():
            text = old.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            new.writestr(name, text.replace(b"<v></v>", b"<v>%d</v>" % value))
    return changed.getvalue()


def test_a_default_never_fills_a_cell_that_was_not_read(solve):
    book = book_of(NAMES, [*BEAM[:4], "=30*2"])
    for content in (book, with_stored(book, 0)):
        (row,), _ = solve(content, "M=1")
        assert "error: M is the formula =30*2" in row["status"]
    assert fs(solve(with_stored(book, 60), "M=1")[0][0]) == FS
    (row,), _ = solve(book_of([*NAMES, "n"], [*BEAM, "#REF!"]))
    assert row["status"].startswith("error: n")


def test_sheets(solve):
    book = book_of([*NAMES, "n"], [*BEAM[:4], 10, 15])
    book.active.title, book.active.sheet_state = "old", "hidden"
    for title, moment in (("Floor 1", 60), ("Floor 2", 30)):
        sheet = book.create_sheet(title)
        sheet.append(NAMES)
        sheet.append([*BEAM[:4], moment])
    book.active = 1
    (row,), said = solve(book)
    assert fs(row) == FS and "not 'old', 'Floor 2'" in said
    (row,), said = solve(book, "--sheet 'floor 2'")
    assert 2 * fs(row) == FS and "warning" not in said
    assert "Choose from: old, Floor 1, Floor 2" in solve(book, "--sheet Roof")[1]
    assert "has no sheets" in solve(ROW, "--sheet Roof")[1]


def test_formatted_empty_cells_do_not_count(solve):
    book = book_of(NAMES, BEAM)
    for cell in ("A1048576", "XFD2"):
        book.active[cell].font = Font(bold=True)
    (row,), _ = solve(book)
    assert fs(row) == FS and list(row)[:6] == [*NAMES, "k"]


@pytest.mark.parametrize("row", ["1.10;300.0;500;1257.0;60.50", "1.10;300,0;500;1257;60,50"])
def test_input_numbers_stay_numbers(solve, row):
    (cells,), _ = solve(f"Mark;b;d;As;M\n{row}", output="out.xlsx")
    assert [cell.value for cell in cells[:5]] == ["1.10", 300, 500, 1257, 60.5]


def test_a_number_keeps_the_unit_of_its_format(solve):
    book = book_of(NAMES, [*BEAM[:4], 6], formats={"E2": '0 "tm"'})
    (cells,), _ = solve(book, output="out.xlsx")
    assert cells[4].value == 6 and "tm" in cells[4].number_format


@pytest.mark.parametrize(
    ("more", "reason"),
    [
        ("--column d", "Write it as"),
        ("--column d=depth", "unknown column 'depth'"),
        ("--column zz=d", "'zz'"),
        ("--column b=d --column d=d", "two inputs"),
        ("--column d=b --column d=d", "twice"),
    ],
)
def test_a_bad_column_option(solve, more, reason):
    rows, said = solve(f"Mark,b,d,As,M\n{ROW}", more)
    assert rows is None and reason in said
