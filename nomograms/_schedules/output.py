"""A solved schedule as CSV, TSV or xlsx. No cell of it can become a spreadsheet formula."""

import io
import re
from collections.abc import Sequence
from math import isfinite

import numpy as np

from nomograms._concrete.solving.problem import Problem
from nomograms._schedules.cells import Dressed
from nomograms._schedules.schedule import Schedule

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_FORMULA_SIGNS = "=+-@＝＋－＠"
_PLAIN_NUMBER = re.compile(r"\s*[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?\s*%?\s*|\s*-\s*")
_NUMBER_AND_UNIT = re.compile(r'\s*([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*([^"]*?)\s*')
_MAYBE_THOUSANDS = re.compile(r"[.,]\d{3}(?!\d)")


def _results(problem: Problem, schedule: Schedule, units: str, delimiter: str) -> list[str]:
    """Each row's results, already joined: one format call is much quicker than one a cell."""
    sizes = [problem.symbol(name).kind.unit(units).for_programs.size for name in schedule.results]
    numbers = np.array(list(schedule.results.values())).T / sizes
    row = delimiter.join(["%.6g"] * len(sizes)) + "\n"
    text = (row * len(schedule)) % tuple(numbers.ravel().tolist())
    return text.replace("nan", "").split("\n")[:-1]


def _header(problem: Problem, schedule: Schedule, units: str) -> list[str]:
    """The user's own headings, then those of the results and the status."""
    header = list(schedule.header)
    taken = {heading.strip().lower() for heading in header}
    added = {n: problem.symbol(n).kind.unit(units).for_programs.text for n in schedule.results}
    for name, unit in {**added, "status": ""}.items():
        unit = f" ({unit.replace('²', '2').replace('·', '*')})" if unit else ""
        while name in schedule.inputs or (name + unit).lower() in taken:
            name = f"result {name}"
        header.append(name + unit)
    return header


def _status(schedule: Schedule) -> list[str]:
    status = ["ok"] * len(schedule)
    for kind, messages in (("warning", schedule.warnings), ("error", schedule.errors)):
        for row, message in messages.items():
            status[row] = f"{kind}: {message}"
    return status


def _as_fields(cells: Sequence[str], delimiter: str) -> Sequence[str]:
    """Cells guarded and quoted. Most columns need neither, and the csv module would take long."""
    whole = "".join(cells)
    if any(sign in whole for sign in _FORMULA_SIGNS):
        cells = [
            f"'{cell}"
            if cell.lstrip().startswith(tuple(_FORMULA_SIGNS)) and not _PLAIN_NUMBER.fullmatch(cell)
            else cell
            for cell in cells
        ]
    # Other delimiters are quoted too: a spreadsheet may split at any of them.
    special = {delimiter, '"', "\n", "\r", ";", "\t"}
    if any(character in whole for character in special):
        return [
            cell if special.isdisjoint(cell) else '"' + cell.replace('"', '""') + '"'
            for cell in cells
        ]
    return cells


def _workbook(schedule: Schedule, header: list[str], columns: list[Sequence[str]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = Workbook(write_only=True)
    sheet = book.create_sheet("schedule")

    numeric = {column.place for column in schedule.inputs.values()}
    numeric.update(range(len(schedule.cells), len(columns) - 1))

    def cell(text: str, was_read: bool = False) -> object:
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

    sheet.append(list(map(cell, header)))
    for index, row in enumerate(zip(*columns, strict=True)):
        sound = index not in schedule.errors
        sheet.append(
            [
                cell(text, place in numeric and (sound or not _MAYBE_THOUSANDS.search(text)))
                for place, text in enumerate(row)
            ]
        )
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def to_bytes(problem: Problem, schedule: Schedule, units: str, suffix: str) -> bytes:
    delimiter = "," if suffix == ".csv" else "\t"
    header, status = _header(problem, schedule, units), _status(schedule)
    results = [_results(problem, schedule, units, delimiter)] if schedule.results else []
    if suffix == ".xlsx":
        apart = zip(*(row.split(delimiter) for joined in results for row in joined), strict=True)
        return _workbook(schedule, header, [*schedule.cells, *apart, status])
    own = [_as_fields(column, delimiter) for column in schedule.cells]
    rows = zip(*own, *results, _as_fields(status, delimiter), strict=True)
    text = "\r\n".join(
        [delimiter.join(_as_fields(header, delimiter)), *map(delimiter.join, rows), ""]
    )
    # Without its mark, Excel would read UTF-8 as a code page.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
