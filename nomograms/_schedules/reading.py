"""From a file to a schedule: its header, its rows, and the doubts that its layout raises."""

import re
import warnings
from collections.abc import Iterator, Sequence
from itertools import compress, zip_longest
from math import isclose
from operator import itemgetter
from pathlib import Path

from nomograms._concrete.solving.problem import Problem
from nomograms._input.values import unit_size
from nomograms._schedules import headings, layout
from nomograms._schedules.cells import MOST_COLUMNS, Rows, is_blank, meant
from nomograms._schedules.headers import Columns, Heading, Wishes, columns_of
from nomograms._schedules.schedule import Schedule
from nomograms._schedules.sources import read_table
from nomograms._support.errors import InputError

_MOST_PADDING = 1_000_000  # empty cells that a few long rows may add to the others
_OVERFULL = "the row has more cells than the header. Quote any decimal comma, or use a point."


def read_schedule(
    problem: Problem,
    path: Path,
    units: str,
    encoding: str | None,
    sheet: str | None,
    wishes: Wishes,
) -> Schedule:
    finder = layout.HeaderFinder(problem.by_effective_depth(), wishes)
    table = read_table(path, encoding, sheet, finder.fit)
    rows = table.rows
    try:
        band, names = finder.header_rows(rows)
        if max(map(len, rows[band.start :])) > MOST_COLUMNS:
            raise InputError(f"it has over {MOST_COLUMNS} columns. Remove those not needed.")
        header = layout.header_of(rows[band.start : band.stop], names - band.start)
        columns = columns_of(problem, header, units, wishes)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    labels = [heading.label for heading in header]
    cells, numbers, overfull = _body(rows[band.stop :], band.stop + 1, labels)
    schedule = Schedule(
        labels, cells, columns.inputs, numbers, {}, {}, {}, table.delimiter, table.sheet
    )
    if table.delimiter:
        schedule.errors = dict.fromkeys(overfull, _OVERFULL)
    notes = [" ".join(row).strip() for row in rows[:names]]
    notes += _sort_out_rows(schedule, finder, rows[band.start : band.stop])
    if not len(schedule):
        raise InputError(f"{path} has no rows under its header. Add a row for each section.")
    _require_inputs(problem, path, schedule, columns, wishes)
    if any(sum(map(layout.is_number, row)) > 2 for row in rows[: band.start]):
        warnings.warn(f"the rows above the header, row {names + 1}, are not solved.", stacklevel=1)
    _label_with_units(problem, schedule, units)
    schedule.doubts = columns.doubts
    for doubt in (
        *_units_passed_over(problem, schedule, header, notes, units),
        *_values_passed_over(problem, {*schedule.inputs, *wishes.typed}, notes),
    ):
        schedule.warn(range(len(schedule)), doubt)
    _mark_summaries(schedule)
    return schedule


def _body(
    body: Rows, first: int, header: list[str]
) -> tuple[list[Sequence[str]], Sequence[int], list[int]]:
    """The filled rows by column, their numbers, and those that pass the end of the header.

    `header` is cut or padded to match.
    """
    allowed = len(header)
    while len(header) > 1 and not header[-1].strip():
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
    header += [""] * (len(cells) - width)
    return cells, numbers, overfull


def _sort_out_rows(schedule: Schedule, finder: layout.HeaderFinder, header: Rows) -> list[str]:
    """Drop repeats of the header, and fail all rows from a different one on. Gives the captions."""

    def spelling(row: Sequence[str]) -> str:
        return "\n".join(map(headings.tidy, row)).rstrip()

    places = [column.place for column in schedule.inputs.values()]
    odd = sorted(
        {row for place in places for row in layout.rows_without_number(schedule.cells[place])}
    )
    repeats, captions, own = set(), [], set(map(spelling, header))
    for index in odd:
        row = [column[index] for column in schedule.cells]
        if sum(layout.is_number(row[place]) for place in places) * 2 > len(places):
            continue
        if spelling(row) in own:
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
        kept = [index for index in range(len(schedule)) if index not in repeats]
        schedule.cells = [[column[index] for index in kept] for column in schedule.cells]
        schedule.row_numbers = [schedule.row_numbers[index] for index in kept]
        errors = schedule.errors
        schedule.errors = {new: errors[old] for new, old in enumerate(kept) if old in errors}
    return captions


def _require_inputs(
    problem: Problem, path: Path, schedule: Schedule, columns: Columns, wishes: Wishes
) -> None:
    known = {*schedule.inputs, *wishes.typed}
    try:
        problem.require_names(known, whole=False)
    except InputError as error:
        read = [f"{name} from {schedule.header[c.place]!r}" for name, c in schedule.inputs.items()]
        lines = [
            f"{path}: {str(error).partition(' For example')[0]}",
            f"Read: {', '.join(read) or 'nothing'}.",
            f"Not used: {', '.join(map(repr, schedule.unused())) or 'nothing'}.",
            "Add what is missing as a column, or as name=value for all rows, or name its column "
            'with --column name="heading".',
            *columns.reasons.values(),
        ]
        raise InputError("\n".join(lines)) from None


def _label_with_units(problem: Problem, schedule: Schedule, units: str) -> None:
    """The output has one header row, so a unit from above must join the name that it changes."""
    for name, column in schedule.inputs.items():
        kind, label = problem.symbol(name).kind, schedule.header[column.place]
        if column.unit not in headings.tidy(label):
            unit = kind.unit(units)
            if not headings.fits(problem, name, column.unit) or not isclose(
                unit_size(name, column.unit, unit, kind), unit.for_programs.size
            ):
                schedule.header[column.place] = f"{label} ({column.unit})"


def _units_passed_over(
    problem: Problem, schedule: Schedule, header: Sequence[Heading], notes: list[str], units: str
) -> Iterator[str]:
    """A unit in a title, or over a group, may or may not be meant for a column that has none."""
    noted = [unit for note in notes for unit in layout.units_noted(note)]
    for name, column in schedule.inputs.items():
        kind, group = problem.symbol(name).kind, header[column.place].group_unit
        if column.unit:
            continue
        ours = kind.unit(units).for_programs
        theirs = [
            u for u in (*noted, group) if headings.is_unit(u) and headings.fits(problem, name, u)
        ]
        if theirs and not any(
            isclose(unit_size(name, unit, kind.unit(units), kind), ours.size) for unit in theirs
        ):
            yield (
                f"{name} is read in {ours.text or 'plain numbers'}, but the table mentions "
                f"{theirs[0]}. Put the unit in its heading, or set --units."
            )


def _values_passed_over(problem: Problem, known: set[str], notes: list[str]) -> Iterator[str]:
    """Values such as n = 10 in a title, where a default would quietly stand instead."""
    for note in notes:
        for symbol in re.findall(r"(?:^|(?<!\w)(?=\w+\s*[=:]))([A-Za-zσ]\w*)[\s=:]+\d", note):
            name = "n" if symbol == "m" and "m" not in problem.inputs else symbol
            if name in problem.inputs and name not in known:
                yield f"{symbol} outside the table is not used. Add {name}=… to the command."


def _mark_summaries(schedule: Schedule) -> None:
    for row, is_total in layout.summaries(schedule.cells):
        if is_total:
            schedule.errors.pop(row, None)
            schedule.skipped.add(row)
            schedule.warnings[row] = "a row of totals is not solved."
        else:
            schedule.warn([row], "this row looks like a summary of the others, not a section.")
    if len(schedule) > 2 and len(schedule) - 1 not in schedule.skipped:
        columns = [schedule.cells[column.place] for column in schedule.inputs.values()]
        if sum(map(_ends_in_its_sum, columns)) >= max(2, len(columns) - 1):
            schedule.warn([len(schedule) - 1], "this row is the sum of the others, not a section.")


def _ends_in_its_sum(column: Sequence[str]) -> bool:
    try:
        left = float(column[-1])
        slack = 1e-3 * abs(left)
        for cell in column[:-1]:
            left -= 0 if is_blank(meant(cell)) else float(meant(cell))
            if left < -slack:
                return False
    except ValueError:
        return False
    return left < slack and sum(map(bool, column)) > 2
