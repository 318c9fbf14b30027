"""A solved schedule as CSV, TSV or xlsx. No cell of it can become a spreadsheet formula."""

import re
from collections.abc import Sequence
from math import isclose

import numpy as np

from nomograms._concrete.solving.problem import Problem
from nomograms._input.values import unit_size
from nomograms._schedules import headings
from nomograms._schedules.schedule import DIGITS, Schedule
from nomograms._schedules.wishes import Wishes

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_FORMULA_SIGNS = "=+-@＝＋－＠"
_PLAIN_NUMBER = re.compile(r"\s*[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?\s*%?\s*|\s*-\s*")


def _results(problem: Problem, schedule: Schedule, units: str, delimiter: str) -> list[str]:
    """Each row's results, already joined: one format call is much quicker than one a cell."""
    sizes = [problem.symbol(name).kind.unit(units).for_programs.size for name in schedule.results]
    numbers = np.array(list(schedule.results.values())).T / sizes
    row = delimiter.join([f"%.{DIGITS}g"] * len(sizes)) + "\n"
    text = (row * len(schedule)) % tuple(numbers.ravel().tolist())
    if np.isnan(numbers).any():
        text = text.replace("nan", "")
    return text.splitlines()


def _own_headings(problem: Problem, schedule: Schedule, wishes: Wishes) -> list[str]:
    """The output has one header row, so a unit from above must join the name that it changes."""
    labels = [heading.label for heading in schedule.header]
    for name, (place, unit, _) in schedule.inputs.items():
        if name in wishes.units or unit in headings.tidy(labels[place]):
            continue
        kind = problem.symbol(name).kind
        usual = kind.unit(wishes.system)
        if not headings.fits(problem, name, unit) or not isclose(
            unit_size(name, unit, usual, kind), usual.for_programs.size
        ):
            labels[place] += f" ({unit})"
    return labels


def _header(problem: Problem, schedule: Schedule, wishes: Wishes) -> list[str]:
    """The user's own headings, then those of the results and the status."""
    header, units = _own_headings(problem, schedule, wishes), wishes.system
    taken = {heading.strip().lower() for heading in header}
    added = {n: problem.symbol(n).kind.unit(units).for_programs.text for n in schedule.results}
    if schedule.hogs is not None:
        added["tension face"] = ""
    for name, unit in {**added, "status": ""}.items():
        unit = f" ({unit.replace('²', '2').replace('·', '*')})" if unit else ""
        while name in schedule.inputs or (name + unit).lower() in taken:
            name = f"result {name}"
        header.append(name + unit)
    return header


def _status(schedule: Schedule) -> list[str]:
    said = schedule.briefs(fails=True) + schedule.briefs(fails=False)
    status = [f"warning:{sentences}" if sentences else "ok" for sentences in said.tolist()]
    for kind, messages in (("warning", schedule.skipped), ("error", schedule.errors)):
        for row, message in messages.items():
            status[row] = f"{kind}: {message}"
    return status


def _tension_faces(schedule: Schedule) -> list[list[str]]:
    """One column, or none."""
    if schedule.hogs is None:
        return []
    return [np.where(schedule.solved(), np.where(schedule.hogs, "top", "bottom"), "").tolist()]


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


def to_bytes(problem: Problem, schedule: Schedule, wishes: Wishes, suffix: str) -> bytes:
    delimiter = "," if suffix == ".csv" else "\t"
    header, status = _header(problem, schedule, wishes), _status(schedule)
    results = [_results(problem, schedule, wishes.system, delimiter)] if schedule.results else []
    faces = _tension_faces(schedule)
    if suffix == ".xlsx":
        apart = zip(*(row.split(delimiter) for joined in results for row in joined), strict=True)
        from nomograms._schedules.xlsx_output import workbook

        return workbook(schedule, header, [*schedule.cells, *apart, *faces, status])
    inputs = [_as_fields(column, delimiter) for column in schedule.cells]
    rows = zip(*inputs, *results, *faces, _as_fields(status, delimiter), strict=True)
    text = "\r\n".join(
        [delimiter.join(_as_fields(header, delimiter)), *map(delimiter.join, rows), ""]
    )
    # Without its mark, Excel would read UTF-8 as a code page.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
