"""The cells of a schedule, whatever file they came from."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, Self, TypeAlias

from nomograms._support.errors import InputError

MOST_ROWS = 1_000_000
MOST_COLUMNS = 500
MOST_MEGABYTES = 100
HEADER_WITHIN = 50
_NUMBER = re.compile(r"\s*(?:[-+−(]?\s*[.,]?\d|[#=]\S|[A-ZφΦ]\d\d)")

Rows: TypeAlias = list[list[str]]


class Table(NamedTuple):
    rows: Rows
    delimiter: str = ""  # none in a workbook
    sheet: str = ""
    # Of a plain grid: all its cells, by column. `rows` then has only those that may be its header.
    columns: Rows | None = None


class Dressed(str):
    """A workbook's cell that shows more than it stores: by its number format, or by a merge."""

    shown: str
    prefix: str

    def __new__(cls, stored: str, shown: str, prefix: str = "") -> Self:
        cell = super().__new__(cls, stored)
        cell.shown, cell.prefix = shown, prefix
        return cell


def meant(cell: str) -> str:
    return cell.shown if isinstance(cell, Dressed) else cell


def is_blank(cell: str) -> bool:
    return cell.strip() in ("", "-", "–", "—")


def is_number(cell: str) -> bool:
    """Whether the cell begins as a value does: 12, C20, a formula or its error."""
    return bool(_NUMBER.match(cell))


def has_number(row: Iterable[str]) -> bool:
    return any(map(_NUMBER.match, row))


def too_long(path: Path) -> InputError:
    return InputError(f"{path} has over {MOST_ROWS:,} rows. Split it.")
