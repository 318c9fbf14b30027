"""What is leant on in openpyxl, and who is blamed when a workbook cannot be read."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from nomograms import InputError
from nomograms._schedules import worksheets
from nomograms._schedules.workbooks import read_workbook

SHEET = "xl/worksheets/sheet1.xml"


def workbook():
    book = openpyxl.Workbook()
    book.active.append(["b", 300])
    book.active.merge_cells("B1:C1")
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def read(data):
    return read_workbook(data, Path("in.xlsx"), None, lambda rows: 1).rows


def changed(part, old, new):
    """The workbook with `old` replaced in one part, or without that part."""
    source = zipfile.ZipFile(io.BytesIO(workbook()))
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as target:
        for name in source.namelist():
            if name != part:
                target.writestr(name, source.read(name))
            elif old:
                assert old in source.read(name)
                target.writestr(name, source.read(name).replace(old, new))
    return saved.getvalue()


def test_the_private_names_of_openpyxl_that_worksheets_py_uses():
    from openpyxl.worksheet._reader import WorkSheetParser

    book = openpyxl.load_workbook(io.BytesIO(workbook()), read_only=True)
    sheet = book.active
    with sheet._get_source() as source:
        parser = WorkSheetParser(
            source, sheet._shared_strings, True, book.epoch, book._date_formats
        )
        ((number, cells),) = parser.parse()
    assert number == 1 and callable(parser.parse_cell)
    assert cells[1] == {"row": 1, "column": 2, "value": 300, "data_type": "n", "style_id": 0}
    assert [merge.ref for merge in parser.merged_cells.mergeCell] == ["B1:C1"]


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        (SHEET, None, None),
        ("xl/workbook.xml", None, None),
        ("[Content_Types].xml", None, None),
        (SHEET, b"</sheetData>", b""),
        (SHEET, b"<v>300</v>", b"<v>three</v>"),
        (SHEET, b'r="B1"', b'r="B1" s="99"'),
        (SHEET, b'ref="B1:C1"', b'ref="B1:C1" odd="1"'),
    ],
)
def test_a_damaged_workbook_is_blamed(part, old, new):
    with pytest.raises(InputError, match="not a readable"):
        read(changed(part, old, new))


def test_a_change_in_openpyxl_is_not_blamed_on_the_file(monkeypatch):
    monkeypatch.setattr(worksheets._Parser, "__init__", lambda self, source: None)
    with pytest.raises(TypeError):
        read(workbook())
