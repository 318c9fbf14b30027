"""`table`, `bars` and `compare`."""

import csv
import json

import pytest
from pypdf import PdfReader

from nomograms._cli import main
from nomograms._concrete.ultimate.tables.contents import TABLES, concrete
from nomograms._concrete.ultimate.tables.pages import table_pages
from nomograms._engine.layout.paper import parse_paper


@pytest.fixture
def output(capsys):
    def run(line):
        assert main(line.split()) == 0
        return capsys.readouterr().out

    return run


def test_table_lists_ten_and_takes_a_name_or_a_number(output):
    assert "10  grades" in output("table")
    assert output("table 9") == output("table buckling")


def test_table_as_csv_in_si_units(output, tmp_path):
    output(f"table slab-moment --units si -o {tmp_path}/t.csv")
    rows = csv.DictReader((tmp_path / "t.csv").read_text("utf-8-sig").splitlines())
    (row,) = (r for r in rows if (r["d (mm)"], r["As (mm²/m)"]) == ("100", "700"))
    assert float(row["Mu (kN·m/m)"]) == pytest.approx(1.610 * 9.80665, rel=0.002)


def test_table_as_pdf_sets_the_economical_range_in_bold(output, tmp_path):
    output(f"table slab-moment -o {tmp_path}/t.pdf")
    fonts = {}
    PdfReader(tmp_path / "t.pdf").pages[0].extract_text(
        visitor_text=lambda text, _m, _t, font, _s: fonts.update(
            dict.fromkeys(text.split(), font and font["/BaseFont"])
        )
    )
    assert "Bold" in fonts["1611"]
    assert "Bold" not in fonts["2591"]


@pytest.mark.parametrize(
    ("name", "paper"), [("slab-bars", "A5"), ("tee", "A4-landscape"), ("grades", "Letter")]
)
def test_every_figure_is_on_the_page_and_clear_of_the_others(name, paper):
    table, sheet = TABLES[name](concrete(110), 2500), parse_paper(paper)
    pages = table_pages(1, table, sheet)
    assert sum(len(page.labels) for page in pages) > 2 * len(table.records)
    for page in pages:
        boxes = sorted(label.box for label in page.labels)
        for index, box in enumerate(boxes):
            assert 8 < box.left < box.right < sheet.width - 8
            assert 6 < box.bottom < box.top < sheet.height - 6
            beside = (other for other in boxes[index + 1 :] if other.left < box.right)
            assert all(other.top < box.bottom or other.bottom > box.top for other in beside)


def test_bars_for_xu_examples(output):
    best = json.loads(output("bars As=9.8 b=25 --sizes 1953 --json"))["options"][0]
    assert (best["bars"], best["As"]) == ("5 × 16 mm", pytest.approx(10.05, abs=0.005))
    given, _, best, *_ = output("bars Asw=398 h=90 --units si").splitlines()
    assert given == "Given Asw = 398 mm²/m, h = 90 mm"
    assert best.startswith("8 mm at 125 mm")


def test_compare_on_the_1992_example(output):
    found = json.loads(output("compare b=200 d=365 l=4 g=17 q=5 fca=9 --units si --json"))
    working, ultimate, limit = (method["results"] for method in found["methods"])
    assert [working["M"], ultimate["M"], limit["M"]] == pytest.approx([44, 1.8 * 44, 54.8])
    assert (limit["concrete"], limit["As"]) == pytest.approx((10, 806), rel=0.005)
    for results, arm in ((working, 1 / 3), (ultimate, 1 / 2)):
        resisted = results["As"] * results["steel"] * 365 * (1 - arm * results["x_d"])
        assert resisted == pytest.approx(1e6 * results["M"])


def test_compare_shows_assumptions_and_goes_on_past_a_method_that_fails(output, tmp_path):
    text = output(f"compare b=20 d=30 Mg=1 Mq=4 grade=110 -o {tmp_path}/c.pdf")
    for words in ("n = 15", "K = 2,", "over-reinforced", "1.2 on the dead load", "Give fcm"):
        assert words in text
    assert "GBJ 10-89" in PdfReader(tmp_path / "c.pdf").pages[0].extract_text()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("table slab-momnet", "'slab-moment'"),
        ("table beam grade=150", "140, 170"),
        ("table beam fy=250", "2000 to 5000"),
        ("table all --csv", "one table"),
        ("table beam -o t.docx", ".txt, .csv or .pdf"),
        ("bars As=9.8", "As and b"),
        ("bars As=90 b=25", "Widen"),
        ("compare b=25 d=50 Mg=4", "Mg and Mq"),
        ("compare b=25 d=0 Mg=4 Mq=1", "greater than zero"),
    ],
)
def test_bad_input(line, words, capsys):
    assert main(line.split()) == 2
    assert words in capsys.readouterr().err
