"""Streaming a worksheet's cells: the one place that leans on private names of openpyxl.

Its public streaming gives values or formulas but not both, and no merges. Its public loading gives
all three, but holds every cell of every sheet in memory. tests/schedules/test_workbooks.py names
what is used here.
"""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.worksheet._reader import WorkSheetParser
from openpyxl.xml.constants import SHEET_MAIN_NS

_FORMULA = f"{{{SHEET_MAIN_NS}}}f"
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError),  # a broken or locked zip
    SyntaxError,  # XML that does not parse
    LookupError,  # a missing part, string or style
    *(TypeError, ValueError, OverflowError),  # a value that openpyxl refuses
)


class DamagedError(Exception):
    """The file is at fault, and not this program or openpyxl."""


class Cell(NamedTuple):
    row: int
    column: int
    value: object
    number_format: str


@contextmanager
def reading_the_file() -> Iterator[None]:
    """Around a step that decodes the file, and nothing else: its failure is blamed on the file."""
    try:
        yield
    except _DAMAGE as error:
        raise DamagedError from error


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """Keeps the formulas, beside the stored values that openpyxl gives."""

    def parse_cell(self, element: Any) -> Any:
        return super().parse_cell(element), element.find(_FORMULA), element.get("t")


def _parsed(rows: Iterator[Any]) -> Iterator[Any]:
    with reading_the_file():
        yield from rows


def read_cells(
    sheet: Any, never_calculated: bool, merges: list[Any], most_rows: int | None = None
) -> Iterator[Cell]:
    """The filled cells of a read-only sheet. After its last row, `merges` gets its merges.

    A formula with no stored value is given as its text.
    """
    book = sheet.parent
    formats: dict[int, str] = {}
    with sheet._get_source() as source:
        parser = _Parser(source, sheet._shared_strings, True, book.epoch, book._date_formats)
        for number, row in _parsed(parser.parse()):
            if most_rows and number > most_rows:
                return
            for cell, formula, stored_type in row:
                value, style = cell["value"], cell["style_id"]
                # Programs that do not calculate store nothing, or a zero.
                if formula is not None and (
                    (value is None and stored_type != "str") or (never_calculated and value == 0)
                ):
                    value = f"={formula.text or '…'}"
                if value is None:
                    continue
                if style not in formats:
                    styled = ReadOnlyCell(sheet, **cell)
                    with reading_the_file():
                        formats[style] = styled.number_format
                yield Cell(number, cell["column"], value, formats[style])
    if parser.merged_cells:
        merges += parser.merged_cells.mergeCell
