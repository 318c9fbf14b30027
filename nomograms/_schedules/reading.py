"""From a file to a schedule: its header, its rows, and all the doubts about its columns."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, compress, zip_longest
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from nomograms._concrete.solving.problem import Problem
from nomograms._input.values import unit_size
from nomograms._schedules import doubts, headings, layout, signs, unused
from nomograms._schedules.cells import MOST_COLUMNS, Rows, Table, is_number
from nomograms._schedules.headers import Heading, as_typed, columns_of
from nomograms._schedules.schedule import Doubt, Schedule
from nomograms._schedules.sources import read_table
from nomograms._schedules.summaries import mark_summaries
from nomograms._schedules.wishes import Wishes
from nomograms._support.errors import InputError

_MOST_PADDING = 1_000_000  # empty cells that a few long rows may add to the others
_OR_OVERALL_DEPTH = (
    "An overall depth is not d. Name it as h, and give ds, the cover to the bars' centres."
)
_OVERFULL = "the row has more cells than the header. Quote any decimal comma, or use a point."


def read_schedule(
    problem: Problem, path: Path, encoding: str | None, sheet: str | None, wishes: Wishes
) -> Schedule:
    finder = layout.HeaderFinder(problem.by_effective_depth(), wishes)
    table = read_table(path, encoding, sheet, finder.fit)
    rows = table.rows
    try:
        band, names = finder.header_rows(rows)
        if max(map(len, rows[band.start :])) > MOST_COLUMNS:
            raise InputError(f"it has over {MOST_COLUMNS} columns. Remove those not needed.")
        header = layout.header_of(rows[band.start : band.stop], names - band.start)
        cells, numbers, overfull = _body(table, band.stop, header)
        schedule = Schedule(header, cells, numbers, table.delimiter, table.sheet)
        schedule.inputs = columns_of(problem, header, wishes)
        _require_units(problem, schedule, wishes)
        if table.delimiter:
            schedule.errors = dict.fromkeys(overfull, _OVERFULL)
        schedule.notes = [" ".join(row).strip() for row in rows[:names]]
        schedule.notes += _sort_out_rows(schedule, finder, rows[band.start : band.stop])
        if not len(schedule):
            raise InputError("it has no rows under its header. Add a row for each section.")
        _find_doubts(problem, schedule, wishes)
        _require_inputs(problem, schedule, wishes)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if any(sum(map(is_number, row)) > 2 for row in rows[: band.start]):
        warnings.warn(f"the rows above the header, row {names + 1}, are not solved.", stacklevel=1)
    mark_summaries(schedule)
    return schedule


class _Body(NamedTuple):
    cells: list[Sequence[str]]  # of the filled rows, by column
    row_numbers: Sequence[int]
    overfull: list[int]  # the rows that pass the end of the header


def _body(table: Table, start: int, header: list[Heading]) -> _Body:
    if table.columns is None:
        return _ragged_body(table.rows[start:], start + 1, header)
    cells: list[Sequence[str]] = [column[start:] for column in table.columns]
    if header[-1].label.strip() and all(map(str.strip, cells[0])):
        return _Body(cells, range(start + 1, start + 1 + len(cells[0])), [])
    return _ragged_body(list(map(list, zip(*cells, strict=True))), start + 1, header)


def _ragged_body(body: Rows, first: int, header: list[Heading]) -> _Body:
    """Of rows that may be empty, short or long. `header` is cut or padded to match."""
    allowed = len(header)
    while len(header) > 1 and not header[-1].label.strip():
        header.pop()
    width = len(header)
    numbers: Sequence[int] = range(first, first + len(body))
    if not all(body) or not all(map(str.strip, map(itemgetter(0), body))):
        filled = list(map(str.strip, map("".join, body)))
        body, numbers = list(compress(body, filled)), list(compress(numbers, filled))
    overfull = []
    if max(map(len, body), default=0) > width:
        for row in body:
            while len(row) > width and not row[-1].strip():
                row.pop()
        overfull = [i for i, row in enumerate(body) if len(row) > allowed]
        if (max(map(len, body)) - width) * len(body) > _MOST_PADDING:
            for row in body:
                if len(row) > width:
                    row[width:] = [" ".join(filter(None, row[width:]))]
    cells: list[Sequence[str]] = list(zip_longest(*body, fillvalue=""))
    cells += [[""] * len(numbers)] * (width - len(cells))
    header += [Heading("", "", "")] * (len(cells) - width)
    return _Body(cells, numbers, overfull)


def _rows_without_number(column: Sequence[str]) -> list[int]:
    if all(column) and not "".join(column).encode().translate(None, b"0123456789.,- "):
        return []
    odd = {cell for cell in set(column) if not is_number(cell)}
    return [row for row, cell in enumerate(column) if cell in odd] if odd else []


def _sort_out_rows(schedule: Schedule, finder: layout.HeaderFinder, header: Rows) -> list[str]:
    """Drop repeats of the header, and fail all rows from a different one on. Gives the captions."""

    def spelling(row: Sequence[str]) -> str:
        return "\n".join(map(headings.tidy, row)).rstrip()

    places = [column.place for column in schedule.inputs.values()]
    odd = sorted({row for place in places for row in _rows_without_number(schedule.cells[place])})
    repeats, captions, header_rows = set(), [], set(map(spelling, header))
    for index in odd:
        row = [column[index] for column in schedule.cells]
        if sum(is_number(row[place]) for place in places) * 2 > len(places):
            continue
        if spelling(row) in header_rows:
            repeats.add(index)
        elif finder.begins_a_table(row, places):
            message = (
                f"another header begins at row {schedule.row_numbers[index]}. "
                "Put its table in a file or sheet of its own."
            )
            schedule.errors.update(dict.fromkeys(range(index, len(schedule)), message))
            break
        elif sum(map(bool, row)) == 1:
            captions.append("".join(row))
    if repeats:
        _drop_rows(schedule, repeats)
    return captions


def _drop_rows(schedule: Schedule, dropped: set[int]) -> None:
    kept = [index for index in range(len(schedule)) if index not in dropped]
    schedule.cells = [[column[index] for index in kept] for column in schedule.cells]
    schedule.row_numbers = [schedule.row_numbers[index] for index in kept]
    errors = schedule.errors
    schedule.errors = {new: errors[old] for new, old in enumerate(kept) if old in errors}


def _require_units(problem: Problem, schedule: Schedule, wishes: Wishes) -> None:
    """Raise for a unit of the wrong kind, and for a --unit that is not known."""
    for name, column in schedule.inputs.items():
        if name in wishes.units or headings.is_unit(column.unit):
            kind = problem.symbol(name).kind
            try:
                unit_size(name, column.unit, kind.unit(wishes.system), kind, width=1.0)
            except InputError as error:
                if name in wishes.units:
                    raise
                raise InputError(f"{error} If the heading is wrong, add --unit {name}=…") from None


def _doubts(problem: Problem, schedule: Schedule, wishes: Wishes) -> list[Doubt]:
    every = chain(
        doubts.doubts_of(problem, schedule, wishes), signs.doubts_of(problem, schedule, wishes)
    )
    return [doubt for doubt in every if schedule.rows_with_a_value(doubt.place).any()]


def _advice_with_columns(
    problem: Problem, schedule: Schedule, wishes: Wishes, candidates: dict[str, list[int]]
) -> Iterator[str]:
    """The columns that may hold missing loads, and all that the first of each would need next."""
    columns = dict(wishes.columns)
    for name, places in candidates.items():
        options = " or ".join(f"--column {name}={as_typed(schedule.header, i)}" for i in places)
        yield f"{name} is missing. Name its column, with {options}."
        columns[name] = schedule.label(places[0])
    wishes = replace(wishes, columns=columns)
    supposed = replace(schedule, inputs=columns_of(problem, schedule.header, wishes))
    yield from (doubt.advice for doubt in _doubts(problem, supposed, wishes))
    yield from unused.advice_on(problem, supposed, unused.idle_columns(problem, supposed, wishes))


def _find_doubts(problem: Problem, schedule: Schedule, wishes: Wishes) -> None:
    schedule.doubts = _doubts(problem, schedule, wishes)
    schedule.idle = unused.idle_columns(problem, schedule, wishes)
    if candidates := unused.candidates(problem, schedule, wishes):
        schedule.next_steps = list(_advice_with_columns(problem, schedule, wishes, candidates))


def _what_is_missing(problem: Problem, schedule: Schedule, wishes: Wishes) -> Iterator[str]:
    read = [f"{name} from {schedule.label(c.place)!r}" for name, c in schedule.inputs.items()]
    labels = [repr(schedule.label(place)) for place in schedule.unused()]
    yield f"Read: {', '.join(read) or 'nothing'}."
    yield f"Not used: {', '.join(labels) or 'nothing'}."
    known = {*schedule.inputs, *wishes.typed}
    name = next((name for name in problem.required if name not in known), "NAME")
    advice = schedule.next_steps or [
        f"Add what is missing as a column, or as {name}=value for all rows, or name its column "
        f'with --column {name}="heading".',
        *(doubt.advice for doubt in schedule.doubts),
    ]
    if name == "d" and problem.takes_overall_depth:
        advice = [*advice, _OR_OVERALL_DEPTH]
    for line in (*unused.passed_over_for_case(problem, schedule), *advice):
        yield f"- {line}"


def _require_inputs(problem: Problem, schedule: Schedule, wishes: Wishes) -> None:
    try:
        problem.require_names({*schedule.inputs, *wishes.typed}, whole=False)
        if not schedule.inputs:
            raise InputError(f"no heading names an input of {problem.name}.")
    except InputError as error:
        cause = str(error).partition(" For example")[0]
        raise InputError("\n".join([cause, *_what_is_missing(problem, schedule, wishes)])) from None
    for name in wishes.units:
        if name not in schedule.inputs:
            raise InputError(
                f"--unit {name} is for a column, but none holds {name}. "
                f'Add --column {name}="heading", or leave it out.'
            )
