"""A solved schedule as a workbook, in which numbers are numbers and text is never a formula."""

import io
import re
from collections.abc import Sequence
from contextlib import suppress
from math import isfinite
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from nomograms._schedules.cells import Dressed
from nomograms._schedules.schedule import Schedule
from nomograms._support.errors import InputError

_NUMBER_AND_UNIT = re.compile(r'\s*([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*([^"]*?)\s*')
_MAYBE_THOUSANDS = re.compile(r"[.,]\d{3}(?!\d)")


def _cell(sheet: Any, text: str, was_read: bool = False) -> object:
    if match := _NUMBER_AND_UNIT.fullmatch(text):
        number, unit = float(match[1].replace(",", ".")), match[2]
        # Elsewhere, a number only if that loses nothing, as it would from a mark like 007.
        if not unit and isfinite(number) and (was_read or f"{number:.15g}" == text):
            return number
        if was_read and (unit == "%" or isinstance(text, Dressed)):
            written = WriteOnlyCell(sheet, number / 100 if unit == "%" else number)
            written.number_format = "0.0##%" if unit == "%" else f'General" {unit}"'
            return written
    written = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", text))
    written.data_type = "s"
    return written if text else None


def _fill(sheet: Any, schedule: Schedule, header: list[str], columns: list[Sequence[str]]) -> None:
    numeric = {column.place for column in schedule.inputs.values()}
    numeric.update(range(len(schedule.cells), len(columns) - 1))
    sheet.append([_cell(sheet, heading) for heading in header])
    for index, row in enumerate(zip(*columns, strict=True)):
        sound = index not in schedule.errors
        cells = []
        for place, text in enumerate(row):
            was_read = place in numeric and (sound or not _MAYBE_THOUSANDS.search(text))
            cells.append(_cell(sheet, text, was_read))
        sheet.append(cells)


def workbook(schedule: Schedule, header: list[str], columns: list[Sequence[str]]) -> bytes:
    book = Workbook(write_only=True)
    sheet = book.create_sheet("schedule")
    buffer = io.BytesIO()
    try:
        _fill(sheet, schedule, header, columns)
        sheet.close()
        book.save(buffer)
    except OSError as error:
        raise InputError(
            f"cannot write the workbook, which is built in the temporary folder: {error.strerror}. "
            "Free some space there, or write a .csv file."
        ) from error
    finally:
        # A half-written sheet would fail again, with a traceback, when it is thrown away.
        if not sheet.closed:
            with suppress(Exception):
                sheet.close()
    return buffer.getvalue()
