import csv
import io

import pytest

from nomograms._concrete.ultimate.tables.contents import TABLES, concrete
from nomograms._concrete.ultimate.tables.model import grids, split_bands
from nomograms._concrete.ultimate.tables.text import as_csv, as_text


def build(name, grade=110, fy=2500.0):
    return TABLES[name](concrete(grade), fy)


def rows(name, **materials):
    reader = csv.reader(io.StringIO(as_csv(build(name, **materials))))
    keys = [heading.split(" (")[0] for heading in next(reader)]
    return [dict(zip(keys, row, strict=True)) for row in reader]


def look_up(among, **wanted):
    (row,) = (row for row in among if wanted.items() <= row.items())
    return row


def test_xu_table_1():
    table = rows("slab-bars")
    row = look_up(table, bars="8", s="12.5")
    assert (row["As"], row["cross"], row["cross_s"], row["bold"]) == ("4.02", "6", "30", "yes")
    row = look_up(table, bars="12", s="24")
    assert (row["As"], row["h_min"], row["bold"]) == ("4.71", "16", "no")
    assert look_up(table, bars="10 & 12", s="14")["cross_s"] == "27"


def test_xu_table_2():
    table = rows("beam-bars")
    assert look_up(table, As="22.33", b_bottom="30")["bars"] == "2×22 + 3×25"
    assert look_up(table, bars="4×22", b_bottom="22")["b_top"] == "25"
    assert [look_up(table, As=As)["bold"] for As in ("9.82", "10.05")] == ["no", "yes"]


def test_xu_table_3():
    table = rows("slab-moment")
    for d, As, printed in [("10", "7.00", 1610), ("7.5", "2.63", 473), ("6.5", "4.88", 724.7)]:
        assert float(look_up(table, d=d, As=As)["Mu"]) == pytest.approx(printed, rel=0.003)
    bold = sorted(float(row["p"]) for row in table if row["bold"] == "yes")
    assert (bold[0], bold[-1]) == (0.3, 0.8)


def test_xu_table_4():
    table = rows("slab-load")
    for h, As, c, l, printed in [
        ("9", "5.25", "1/11", "2.50", 1594),
        ("10", "5.95", "1/16", "1.50", 8275),
        ("7", "2.75", "1/14", "1.75", 1633),
    ]:
        assert float(look_up(table, h=h, As=As, c=c, l=l)["qu"]) == pytest.approx(printed, rel=3e-3)
    thin = {row["l"]: row["ends"] for row in table if row["h"] == "6"}
    assert (thin["2.10"], thin["2.15"], max(thin)) == ("any", "held", "2.40")


def test_the_other_tables_by_hand():
    # 5.3 cm² at 2500 kg/cm² balance a block 6.023 cm deep.
    assert look_up(rows("beam"), b="20", h="30", p="1.00")["Mu"] == "3.112"
    # 66 t on the flange at 52 cm, and 16.5 t on 7.5 cm of web at 45.25 cm.
    assert look_up(rows("tee"), bw="20", t="6", h="60", p="3.00")["Mu"] == "41.786"
    assert look_up(rows("column", grade=140), b="40", p="1.00")["Nu"] == "212.8"
    assert look_up(rows("ties"), bars="16", b="30")["s"] == "24"
    assert look_up(rows("buckling"), slenderness="18.0")["inverse"] == "1.250"
    assert look_up(rows("grades"), grade="250")["bending"] == "2.000"


def test_no_table_lists_too_much_or_too_little_steel():
    assert max(float(row["p"]) for row in rows("beam", grade=50)) <= 1.1
    assert min(float(row["p"]) for row in rows("slab-moment", grade=300)) == 0.4


@pytest.mark.parametrize("name", TABLES)
def test_the_grids_show_every_record_and_the_text_fits_a_terminal(name):
    table = build(name)
    bands = [band for grid in grids(table) for band in grid.bands or [grid.stub]]
    assert sum(bool(row[0].text) for band in bands for row in band.rows) == len(table.records)
    text = as_text(1, table)
    assert max(map(len, text.splitlines())) <= 100
    assert text.count("*") == sum(record.bold for record in table.records) + bool(table.bold_means)


def test_bands_split_evenly():
    assert split_bands([10] * 7, 60) == [range(4), range(4, 7)]
