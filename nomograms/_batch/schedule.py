"""Solving every row of a schedule exactly, a column at a time."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import compress, zip_longest
from pathlib import Path

import numpy as np

from nomograms._batch import headers
from nomograms._batch.rows import solve_rows
from nomograms._batch.sources import MOST_COLUMNS, read_rows
from nomograms._engine.arrays import Array
from nomograms._errors import InputError
from nomograms._problems.problem import Problem
from nomograms._units import PERCENT
from nomograms._values import unit_size

_BETWEEN_CELLS = "\x01"
_DECIMAL_COMMA = re.compile(r"\d,(?:\d{1,2}|\d{4,})(?![\d,])|(?<![\d,])0,\d")


@dataclass
class Schedule:
    header: list[str]
    cells: list[Sequence[str]]  # by column
    inputs: dict[str, headers.Column]
    row_numbers: Sequence[int]  # as a spreadsheet counts them
    errors: dict[int, str]
    warnings: dict[int, str]
    results: dict[str, Array]  # in kg and cm; NaN where there is none

    def __len__(self) -> int:
        return len(self.row_numbers)


def read_schedule(problem: Problem, path: Path, units: str, encoding: str | None) -> Schedule:
    rows = read_rows(path, encoding, lambda first: headers.fit(problem, first))
    try:
        start = headers.header_row(problem, rows) + 1
        header = rows[start - 1]
        inputs = headers.columns_of(problem, header, units)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if start < len(rows) and (with_units := headers.with_units_below(inputs, rows[start])):
        pairs = zip_longest(header, rows[start], fillvalue="")
        header = [
            f"{name} ({unit.strip('()[] ')})" if unit.strip() else name for name, unit in pairs
        ]
        inputs, start = with_units, start + 1
    body = rows[start:]
    if max(map(len, rows[start - 1 :])) > MOST_COLUMNS:
        raise InputError(
            f"{path} has over {MOST_COLUMNS} columns. Remove those that are not needed."
        )
    cells: list[Sequence[str]] = list(zip_longest(*body, fillvalue=""))
    numbers: Sequence[int] = range(start + 1, len(rows) + 1)
    if not cells or not all(map(str.strip, cells[0])):
        filled = list(map(str.strip, map("".join, body)))
        cells, numbers = [list(compress(c, filled)) for c in cells], list(compress(numbers, filled))
    if not numbers:
        raise InputError(f"{path} has no rows under its header. Add a row for each section.")
    cells += [[""] * len(numbers)] * (len(header) - len(cells))
    overfull = "the row has more cells than the header. Quote any decimal comma, or use a point."
    errors = {
        i: overfull
        for column in cells[len(header) :]
        for i, cell in enumerate(column)
        if cell.strip()
    }
    header = header + [""] * (len(cells) - len(header))
    while not header[-1].strip() and not any(cells[-1]):
        header, cells = header[:-1], cells[:-1]
    return Schedule(header, cells, inputs, numbers, errors, {}, {})


def _numbers(
    problem: Problem, schedule: Schedule, name: str, text: str, units: str, decimal_comma: bool
) -> Array:
    """One input for every row; NaN where its cell is empty or bad. `text` is its cells, joined."""
    place, heading = schedule.inputs[name]
    cells, kind = schedule.cells[place], problem.symbol(name).kind
    size = unit_size(name, heading, kind.unit(units), kind)
    # A column of plain numbers is read at once.
    if not decimal_comma and kind != PERCENT and text.strip():
        with suppress(ValueError):
            numbers = np.loadtxt([text], delimiter=_BETWEEN_CELLS, comments=None, ndmin=1)
            if len(numbers) == len(cells) and np.isfinite(numbers).all():
                return numbers * size
    parsed, failed = {}, {}
    for cell in set(cells):
        try:
            is_empty = cell.strip() in ("", "-", "–", "—")
            parsed[cell] = (
                np.nan if is_empty else problem.parse(name, cell, units, heading, decimal_comma)
            )
        except InputError as error:
            parsed[cell], failed[cell] = np.nan, str(error)
    for row, cell in enumerate(cells if failed else ()):
        if cell in failed:
            schedule.errors.setdefault(row, failed[cell])
    return np.array([parsed[cell] for cell in cells])


def solve_schedule(
    problem: Problem, schedule: Schedule, units: str, common: Mapping[str, float]
) -> None:
    """Fill in the results, errors and warnings. `common` stands for empty or missing cells."""
    texts = {
        name: _BETWEEN_CELLS.join(schedule.cells[column.place])
        for name, column in schedule.inputs.items()
    }
    decimal_comma = any("," in text and _DECIMAL_COMMA.search(text) for text in texts.values())
    values = {
        name: _numbers(problem, schedule, name, text, units, decimal_comma)
        for name, text in texts.items()
    }
    for name, value in {**problem.defaults, **common}.items():
        values[name] = np.nan_to_num(values.get(name, np.full(len(schedule), np.nan)), nan=value)
    # Rows that give the same inputs are solved together.
    pattern = 2 ** np.arange(len(values)) @ ~np.isnan(list(values.values()))
    pattern[list(schedule.errors)] = -1
    # The fullest go first, so that an empty cell does not change the order of the results.
    for code in sorted(set(pattern.tolist()) - {-1}, reverse=True):
        rows = np.flatnonzero(pattern == code)
        given = {
            name: column[rows]
            for bit, (name, column) in enumerate(values.items())
            if code >> bit & 1
        }
        solve_rows(problem, schedule, rows, given, units)
