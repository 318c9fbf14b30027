"""Sections of every shape whose stresses were worked out elsewhere."""

import csv
from pathlib import Path

import pytest

import nomograms

TABLE = Path(__file__).parents[1] / "data" / "sections.csv"
ROWS = list(csv.DictReader(TABLE.read_text().splitlines()))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['problem']}-{row['M']}")
def test_reference_sections(row):
    given = {name: float(text) for name, text in row.items() if text and name != "problem"}
    expected = {name: given.pop(name) for name in ("k", "fc", "fs")}
    answer = nomograms.solve(row["problem"], **given)
    assert {name: answer.exact[name] for name in expected} == pytest.approx(expected, rel=0.001)
    assert {name: answer.read[name] for name in expected} == pytest.approx(expected, rel=0.02)
