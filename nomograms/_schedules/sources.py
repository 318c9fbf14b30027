"""Reading the cells of a CSV, TSV or xlsx file."""

import csv
import io
from collections.abc import Callable, Iterator
from itertools import islice, repeat
from pathlib import Path

from nomograms._input.code_pages import encoding_of
from nomograms._input.decoding import decode
from nomograms._schedules import cells
from nomograms._schedules.cells import HEADER_WITHIN, MOST_MEGABYTES, Rows, Table
from nomograms._support.errors import InputError
from nomograms._support.files import cannot_read


def read_table(
    path: Path, encoding: str | None, sheet: str | None, fit: Callable[[Rows], float]
) -> Table:
    """The rows under the delimiter, or on the sheet, whose first rows `fit` scores highest."""
    try:
        with path.open("rb") as file:
            data = file.read(MOST_MEGABYTES * 2**20 + 1)
    except OSError as error:
        raise cannot_read(path, error) from error
    if len(data) > MOST_MEGABYTES * 2**20:
        raise InputError(f"{path} is over {MOST_MEGABYTES} MB. Split it.")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old or locked workbook. Save it as plain .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        from nomograms._schedules.workbooks import read_workbook

        return read_workbook(data, path, sheet, fit)
    if sheet is not None:
        raise InputError(f"{path} is not a workbook, so it has no sheets. Leave out --sheet.")
    text = decode(data, str(path), encoding or encoding_of(data, str(path)))
    if text.count("\n") > cells.MOST_ROWS + HEADER_WITHIN:
        raise cells.too_long(path)
    delimiter = _delimiter(text[:200_000], fit)
    if columns := _plain_columns(text, delimiter):
        first_rows = islice(zip(*columns, strict=True), 2 * HEADER_WITHIN)
        return Table(list(map(list, first_rows)), delimiter, columns=columns)
    return Table(_rows(text, delimiter, path), delimiter)


def _delimiter(head: str, fit: Callable[[Rows], float]) -> str:
    try:
        return max(
            (d for d in ",;\t|" if d == "," or d in head),
            key=lambda d: fit(list(islice(_reader(head, d), HEADER_WITHIN))),
        )
    except csv.Error:
        return ","


def _plain_columns(text: str, delimiter: str) -> Rows | None:
    """The columns, if nothing is quoted and the rows are of one length. Twice as quick as csv."""
    if '"' in text:
        return None
    text = text.rstrip("\n")
    counts = set(map(str.count, text.split("\n"), repeat(delimiter)))
    if len(counts) > 1 or max(counts) > cells.MOST_COLUMNS:
        return None
    width = counts.pop() + 1
    every = text.replace("\n", delimiter).split(delimiter)
    return [every[place::width] for place in range(width)]


def _rows(text: str, delimiter: str, path: Path) -> Rows:
    rows: Rows = []
    try:
        rows.extend(_reader(text, delimiter))
    except csv.Error as error:
        raise InputError(f"{path}, row {len(rows) + 1}: {error}. Look for an open quote.") from None
    # An unclosed quote would swallow the rows after it in silence.
    if text.count('"') % 2 and rows and rows[-1] and "\n" in rows[-1][-1]:
        raise InputError(f"{path}, row {len(rows)}: a quote is never closed. Close or remove it.")
    return rows


def _reader(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=f'{delimiter} "' in text
    )
