"""A solved schedule as CSV, TSV or xlsx. No cell of it can become a spreadsheet formula."""

import re
from collections.abc import Sequence

import numpy as np

from nomograms._concrete.solving.problem import Problem
from nomograms._schedules.schedule import Schedule

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_FORMULA_SIGNS = "=+-@＝＋－＠"
_PLAIN_NUMBER = re.compile(r"\s*[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?\s*%?\s*|\s*-\s*")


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


def to_bytes(problem: Problem, schedule: Schedule, units: str, suffix: str) -> bytes:
    delimiter = "," if suffix == ".csv" else "\t"
    header, status = _header(problem, schedule, units), _status(schedule)
    results = [_results(problem, schedule, units, delimiter)] if schedule.results else []
    if suffix == ".xlsx":
        apart = zip(*(row.split(delimiter) for joined in results for row in joined), strict=True)
        from nomograms._schedules.xlsx_output import workbook

        return workbook(schedule, header, [*schedule.cells, *apart, status])
    own = [_as_fields(column, delimiter) for column in schedule.cells]
    rows = zip(*own, *results, _as_fields(status, delimiter), strict=True)
    text = "\r\n".join(
        [delimiter.join(_as_fields(header, delimiter)), *map(delimiter.join, rows), ""]
    )
    # Without its mark, Excel would read UTF-8 as a code page.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
