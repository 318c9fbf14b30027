"""The cells of an xlsx workbook, as its keeper sees them."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

from openpyxl import load_workbook

from nomograms._schedules import cells
from nomograms._schedules.cells import HEADER_WITHIN, MOST_COLUMNS, Dressed, Rows, Table, meant
from nomograms._schedules.headings import is_unit
from nomograms._schedules.worksheets import DamagedError, read_cells, reading_the_file
from nomograms._support.errors import InputError, unknown_name

_SETTINGS = "xl/workbook.xml"
_FORMAT_PARTS = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|(?i:general)|[Ee][-+]|.', re.S)


@lru_cache(256)
def _dress(number_format: str) -> tuple[str, float, str]:
    """The text that a format puts before a number, its factor, and the text after."""
    before, digits, after, factor = "", "", "", 1.0
    for part in _FORMAT_PARTS.findall(number_format):
        if part == ";":
            break
        if (
            part in "0123456789#?.,@"
            or part.lower() in ("general", "e+", "e-")
            or (part == "/" and not after.strip())
        ):
            digits += part
        elif part[0] not in "_*[":
            factor *= 100 if part == "%" else 1
            text = part[1:-1] if part[0] == '"' else part.removeprefix("\\")
            before, after = (before, after + text) if digits else (before + text, after)
    factor /= 1000 ** (len(digits) - len(digits.rstrip(",")))
    before, after = before.strip(), after.strip()
    return ("", factor, before) if not after and is_unit(before) else (before, factor, after)


def _text(value: object, number_format: str) -> str:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).removesuffix(" 00:00:00")
    stored = f"{value:.15g}" if isinstance(value, float) else str(value)
    before, factor, after = _dress(number_format)
    if not before and not after:
        return stored
    gap = " " if after not in ("", "%") else ""
    return Dressed(stored, f"{value * factor:.15g}{gap}{after}", before)


def _put(rows: Rows, row: int, column: int, text: str) -> None:
    rows.extend([] for _ in range(row - len(rows)))
    cells = rows[row - 1]
    cells += [""] * (column - len(cells))
    cells[column - 1] = text


def _rows(sheet: Any, never_calculated: bool, most: int | None = None) -> Rows:
    """The cells that hold something, in the first `most` rows or in all."""
    rows: Rows = []
    merges: list[Any] = []
    for cell in read_cells(sheet, never_calculated, merges, most):
        text = _text(cell.value, cell.number_format)
        _put(rows, cell.row, min(cell.column, MOST_COLUMNS + 1), text)
    for merge in merges:
        first = rows[merge.min_row - 1][merge.min_col - 1 :] if merge.min_row <= len(rows) else []
        if first and first[0]:
            copy = Dressed("", meant(first[0]), getattr(first[0], "prefix", ""))
            for number in range(merge.min_row, min(merge.max_row, len(rows)) + 1):
                for column in range(merge.min_col, min(merge.max_col, MOST_COLUMNS) + 1):
                    if (number, column) != (merge.min_row, merge.min_col):
                        _put(rows, number, column, copy)
    return rows


def _choose(sheets: list[Any], path: Path, score: Callable[[Any], float]) -> tuple[Any, list[str]]:
    """The visible sheet whose header fits best, and the names of others that hold schedules."""
    fits = {sheet: score(sheet) for sheet in sheets}
    scores = {sheet: round(fit) for sheet, fit in fits.items()}
    chosen = max(sheets, key=lambda s: (s.sheet_state == "visible", scores[s] or fits[s]))
    enough = max(1, min(2, scores[chosen]))
    others = [sheet.title for sheet in sheets if sheet is not chosen and scores[sheet] >= enough]
    if others and not scores[chosen]:
        raise InputError(
            f'{path}: only a hidden sheet has a header. To solve it, add --sheet "{others[0]}".'
        )
    return chosen, others


def _open(data: bytes, path: Path) -> tuple[list[Any], bool]:
    """The worksheets, and whether the program that wrote them left their formulas uncalculated."""
    with reading_the_file():
        archive = zipfile.ZipFile(io.BytesIO(data))
    most = 5 * cells.MOST_MEGABYTES
    if sum(part.file_size for part in archive.infolist()) > most * 2**20:
        raise InputError(f"{path} unpacks to over {most} MB. Split it.")
    with reading_the_file():
        sheets = load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
        settings = archive.read(_SETTINGS) if _SETTINGS in archive.namelist() else b""
    if not sheets:
        raise DamagedError
    return sheets, b'fullCalcOnLoad="1"' in settings


def read_workbook(data: bytes, path: Path, name: str | None, fit: Callable[[Rows], float]) -> Table:
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets, stale = _open(data, path)
            if name is None:
                chosen, others = _choose(
                    sheets, path, lambda s: fit(_rows(s, stale, HEADER_WITHIN))
                )
            elif named := [s for s in sheets if s.title.strip().lower() == name.strip().lower()]:
                chosen, others = named[0], []
            else:
                raise unknown_name("sheet", name, [sheet.title for sheet in sheets])
            rows = _rows(chosen, stale)
    except DamagedError as error:
        raise InputError(
            f"{path} is not a readable .xlsx workbook. Save it again, or as CSV."
        ) from error
    if sum(map(bool, rows)) > cells.MOST_ROWS + HEADER_WITHIN:
        raise cells.too_long(path)
    if others:
        warnings.warn(
            f"only the sheet {chosen.title!r} of {path} is solved, not "
            f"{', '.join(map(repr, others))}. Pick another with --sheet.",
            stacklevel=1,
        )
    return Table(rows, sheet=chosen.title)
