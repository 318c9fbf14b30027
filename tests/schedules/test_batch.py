"""Schedules as spreadsheets save them."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest

from nomograms._cli import main
from nomograms._schedules import cells

# Two sections solved by strip integration, with their k, fc and fs.
CLEAN = "mark,b,d,As,M\nB1,43.6,73.6,33.05,20.02\nB2,28.5,71.9,23.98,10.17\n"
EXPECTED = [0.42244, 46.709, 957.92, 0.44243, 36.601, 691.89]
HEADER, BODY = CLEAN.split("\n", 1)


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def solve(content, *more, problem="beam"):
    Path("in.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    status = main(["solve", problem, "--batch", "in.csv", "-o", "out.csv", *more])
    if not Path("out.csv").exists():
        return status, None
    with open("out.csv", encoding="utf-8-sig", newline="") as file:
        return status, list(csv.DictReader(file))


def results(rows):
    return [float(row[name]) for row in rows for name in ("k", "fc (kg/cm2)", "fs (kg/cm2)")]


def workbook():
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    for row in (["Beams"], [], HEADER.split(",")):
        sheet.append(row)
    for mark, *numbers in csv.reader(BODY.splitlines()):
        sheet.append([mark, *map(float, numbers)])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


IN_MM = "B1,436,736,3305,196.329\nB2,285,719,2398,99.7336\n"
VARIANTS = {
    "clean": CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16 tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "title and gaps": f"Beams, floor 2\n\n{HEADER}\n,,,,\n" + BODY.replace("\n", "\n\n"),
    "letter case": HEADER.upper() + "\n" + BODY,
    "spaces": CLEAN.replace(",", " , "),
    "units": "mark,b (mm),d [mm],As/mm²,M kN·m\n" + IN_MM,
    "units below": f"{HEADER}\n,mm,mm,mm2,kNm\n" + IN_MM,
    "units in cells": CLEAN.replace("43.6", "436 mm").replace("10.17", "10170kg*m"),
    "xlsx": workbook(),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_each_variant_gives_the_clean_result(variant):
    status, rows = solve(VARIANTS[variant])
    assert status == 0
    assert results(rows) == pytest.approx(EXPECTED, rel=1e-3)


@pytest.mark.parametrize(
    ("mark", "encoding"), [("二层主梁", "gbk"), ("二樓邊樑", "big5"), ("Träger größer", "cp1252")]
)
def test_code_pages(mark, encoding):
    status, rows = solve(CLEAN.replace("B1", mark).encode(encoding))
    assert (status, rows[0]["mark"]) == (0, mark)


def test_a_doubtful_encoding_is_asked_for(capsys):
    content = CLEAN.replace("B1", "Балка").encode("cp1251")
    assert solve(content) == (2, None)
    assert "--encoding" in capsys.readouterr().err
    assert solve(content, "--encoding", "cp1251")[1][0]["mark"] == "Балка"


def test_bad_rows_get_reasons_and_the_others_are_solved(capsys):
    bad = ["x,nan,50,9,3", "x,30,,9,3", "x,-30,50,9,3", 'x,30,50,"1,200",3', "x,30,50,9,3,5"]
    status, rows = solve(CLEAN + "\n".join(bad))
    assert status == 2
    assert results(rows[:2]) == pytest.approx(EXPECTED, rel=1e-3)
    reasons = ["b = 'nan'", "needs d", "b must be greater", "ambiguous", "more cells"]
    for row, reason in zip(rows[2:], reasons, strict=True):
        assert reason in row["status"] and row["k"] == ""
    assert "row 4: b = 'nan'" in capsys.readouterr().err


def test_a_point_among_decimal_commas_is_not_guessed():
    _, rows = solve("b;d;As;M;fca;fsa\n30;50;12,5;6,5;50;1.200\n")
    assert "fsa = 1.200 is ambiguous" in rows[0]["status"]


def test_other_columns_pass_whole_and_never_as_formulas():
    notes = ["007", 'say "hi",\nthen', "-1.5", "=1+1", " @SUM(A1)", "+cmd|x", "a;=1"]
    text = io.StringIO()
    csv.writer(text).writerows([["=h", "b", "d", "As", "M"], *([n, 30, 50, 9, 3] for n in notes)])
    _, rows = solve(text.getvalue())
    assert [row["'=h"] for row in rows] == [*notes[:3], *(f"'{n}" for n in notes[3:6]), "a;=1"]
    assert main(["solve", "beam", "--batch", "in.csv", "-o", "out.xlsx"]) == 0
    first = [row[0] for row in openpyxl.load_workbook("out.xlsx").active]
    assert [cell.value for cell in first] == ["=h", *notes[:2], -1.5, *notes[3:]]
    assert "f" not in {cell.data_type for cell in first}


def test_values_on_the_command_line_fill_the_gaps():
    _, rows = solve("b,d,As,M,fsa\n30,50,9,6,\n30,50,9,6,2000\n", "fca=70", "fsa=1200")
    assert [row["status"] for row in rows] == ["warning: OVERSTRESSED: fs exceeds fsa.", "ok"]


def test_an_empty_cell_leaves_the_columns_in_their_order():
    headers = [
        list(solve(f"b,d,As,M\n30,50,9,{M}\n30,50,9,6\n", "fca=70", "fsa=1200")[1][0])
        for M in ("5", "")
    ]
    assert headers[0] == headers[1]


def test_n_is_told_from_N_or_asked_about(capsys):
    section = "43.6,69.3,6.93,62.24,26.21,15.55\n"
    assert solve("B,H,DC,AS,N,M\n" + section, problem="perimeter") == (2, None)
    assert "may be" in capsys.readouterr().err
    for header in ("b,h,dc,As,N,M\n", "b,h,dc,as,n (t),m\n"):
        _, rows = solve(header + section, problem="perimeter")
        assert float(rows[0]["k"]) == pytest.approx(0.43303, rel=1e-3)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no header"),
        ("b,d,M\n1,2,3\n", "needs As"),
        ("b,b,d,As,M\n", "two columns hold b"),
        ("b (kN),d,As,M\n1,2,3,4\n", "which is a force"),
        (HEADER, "no rows"),
        (f'{HEADER}\n"B1,30,50,9,3\nB2,30,50,9,3\n', "never closed"),
        (b"PK\x03\x04broken", "not a readable"),
        (CLEAN + BODY * 100, "over 100 rows"),
    ],
)
def test_a_bad_file_leaves_the_old_output(content, cause, capsys, monkeypatch):
    monkeypatch.setattr(cells, "MOST_ROWS", 100)
    Path("out.csv").write_text("old\nkept\n")
    assert solve(content) == (2, [{"old": "kept"}])
    assert cause in capsys.readouterr().err


def test_the_input_is_never_overwritten():
    Path("in.csv").write_text(CLEAN)
    Path("link.csv").hardlink_to("in.csv")
    assert main(["solve", "beam", "--batch", "in.csv", "-o", "link.csv"]) == 2
    assert Path("in.csv").read_text() == CLEAN
