"""From the cells of a schedule to numbers in kg and cm, a column at a time."""

import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from math import isclose
from typing import NamedTuple

import numpy as np

from nomograms._concrete.solving import slips
from nomograms._concrete.solving.problem import Problem
from nomograms._engine.arrays import Array
from nomograms._input.units import PERCENT
from nomograms._input.values import NeedsWidthError, unit_size
from nomograms._schedules import headings
from nomograms._schedules.cells import Dressed, is_blank
from nomograms._schedules.schedule import Schedule
from nomograms._support.errors import InputError

_BETWEEN_CELLS = "\x01"
_DECIMAL_COMMA = re.compile(r"\d,(?:\d{1,2}|\d{4,})(?![\d,])|(?<![\d,])0,\d")
_DECIMAL_POINT = re.compile(r"\d\.(?:\d{1,2}|\d{4,})(?![\d.])|(?<![\d.])(?:0|\d{4,})\.\d")


def _undress(problem: Problem, schedule: Schedule, name: str, units: str) -> None:
    """Put what a workbook shows in place of what it stores, wherever the two differ in meaning."""
    column = schedule.inputs[name]

    def value(text: str) -> float | None:
        with suppress(InputError), warnings.catch_warnings(action="ignore"):
            return problem.parse(name, text, units, column.unit)
        return None

    def undressed(cell: Dressed) -> str:
        whole = cell.prefix + cell.shown
        text = whole if cell.prefix and value(whole) is not None else cell.shown
        stored, shown = value(cell), value(text)
        same = stored is not None and shown is not None and isclose(stored, shown)
        return str(cell) if same else Dressed(text, text)

    schedule.cells[column.place] = [
        undressed(cell) if isinstance(cell, Dressed) else cell
        for cell in schedule.cells[column.place]
    ]


class _Value(NamedTuple):
    number: float = np.nan
    per_width: bool = False  # to be multiplied by the row's b, or by its n for nc
    warning: str = ""
    error: str = ""


def _value(
    problem: Problem, name: str, text: str, units: str, heading: str = "", comma: bool = False
) -> _Value:
    try:
        return _Value(problem.parse(name, text, units, heading, comma))
    except NeedsWidthError:
        return _Value(problem.parse(name, text, units, heading, comma, base=1.0), True)


def _values(
    problem: Problem, name: str, cells: Iterable[str], units: str, heading: str, marks: str
) -> Iterator[tuple[str, _Value]]:
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert caught is not None
        for cell in cells:
            comma = marks == "," or ("," in marks and "," not in cell)
            try:
                if cell.startswith("="):
                    raise InputError(
                        f"{name} is the formula {cell[:40]}, with no stored value. "
                        "Open the file in a spreadsheet and save it, or type the number."
                    )
                blank = is_blank(cell)
                value = _Value() if blank else _value(problem, name, cell, units, heading, comma)
            except InputError as error:
                value = _Value(error=str(error))
            if caught:
                value = value._replace(warning=str(caught[-1].message))
                caught.clear()
            yield cell, value


def _record_troubles(schedule: Schedule, values: list[_Value]) -> None:
    warned: dict[str, list[int]] = {}
    for row, value in enumerate(values):
        if value.error and row not in schedule.skipped:
            schedule.errors.setdefault(row, value.error)
        elif value.warning:
            warned.setdefault(value.warning, []).append(row)
    for message, rows in warned.items():
        schedule.warn(rows, message)


def _numbers(
    problem: Problem, schedule: Schedule, name: str, text: str, units: str, marks: str
) -> tuple[Array, Array | bool]:
    """One input for every row, NaN where its cell is empty or bad; and where it is per width.

    `text` is its cells, joined. `marks` has the decimal marks that the table may be using.
    """
    place, unit, _ = schedule.inputs[name]
    cells, kind = schedule.cells[place], problem.symbol(name).kind
    # A column of plain numbers is read at once.
    if kind != PERCENT and text.strip() and (marks == "." or "." not in text):
        with suppress(ValueError, InputError):
            size = unit_size(name, unit, kind.unit(units), kind)
            numbers = np.loadtxt([text], delimiter=_BETWEEN_CELLS, comments=None, ndmin=1)
            if len(numbers) == len(cells) and np.isfinite(numbers).all():
                return numbers * size, False
    parsed = dict(_values(problem, name, set(cells), units, unit, marks))
    if headings.suits(problem, name, unit) and not headings.fits(problem, name, unit):
        whole = f"{name} is taken for the whole width, though its heading says {unit}."
        for cell, value in parsed.items():
            if not value.per_width and not is_blank(cell):
                parsed[cell] = value._replace(warning=whole)
    values = [parsed[cell] for cell in cells]
    if any(value.error or value.warning for value in parsed.values()):
        _record_troubles(schedule, values)
    return np.array([v.number for v in values]), np.array([v.per_width for v in values])


def _decimal_marks(texts: Iterable[str], delimiter: str) -> str:
    text = _BETWEEN_CELLS.join(texts)
    if "," in text and _DECIMAL_COMMA.search(text):
        return ","
    # Semicolons are the habit of countries where 6.500 is six and a half thousand.
    return ".," if delimiter == ";" and not _DECIMAL_POINT.search(text) else "."


def values_of(
    problem: Problem, schedule: Schedule, units: str, typed: Mapping[str, str]
) -> dict[str, Array]:
    """Each input for every row, or NaN. `typed` stands for empty or missing cells."""
    for name in schedule.inputs if schedule.sheet else ():
        _undress(problem, schedule, name, units)
    texts = {
        name: _BETWEEN_CELLS.join(schedule.cells[column.place])
        for name, column in schedule.inputs.items()
    }
    marks = _decimal_marks(texts.values(), schedule.delimiter)
    read = {
        name: _numbers(problem, schedule, name, text, units, marks) for name, text in texts.items()
    }
    common = {name: _Value(number) for name, number in problem.defaults.items()}
    common |= {name: _value(problem, name, text, units) for name, text in typed.items()}
    for name, value in common.items():
        numbers, per_width = read.get(name, (np.full(len(schedule), np.nan), False))
        empty = np.isnan(numbers)
        read[name] = (
            np.where(empty, value.number, numbers),
            np.where(empty, value.per_width, per_width),
        )
    values = {
        name: np.where(per_width, numbers * read[problem.base_of(name)][0], numbers)
        if np.any(per_width)
        else numbers
        for name, (numbers, per_width) in read.items()
    }
    _doubt_strips(problem, schedule, values, {name: read[name][1] for name in read})
    return values


def _doubt_strips(
    problem: Problem,
    schedule: Schedule,
    values: dict[str, Array],
    per_width: Mapping[str, Array | bool],
) -> None:
    for name in filter(problem.takes_strip, values):
        if np.any(per_width[name]):
            in_a_beam = per_width[name] & slips.is_no_strip(problem.completed(values))
            schedule.warn(np.flatnonzero(in_a_beam), slips.not_a_strip(name))
