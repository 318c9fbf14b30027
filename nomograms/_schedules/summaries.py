"""Rows that sum up the others, and are no members."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from nomograms._schedules.cells import is_blank, meant
from nomograms._schedules.schedule import Schedule

_TOTAL = re.compile(r"(?i)\b(?:sub)?totals?\b|^\s*(?:sum|[Σ∑])\W*$|[合小总總共]\s*[计計]")
_STATISTIC = re.compile(r"(?i)\s*(average|avg|mean|max(imum)?|min(imum)?|平均值?|最[大小]值?)\W*")
# A column with none of these in it is spared the patterns.
_HINTS = ("total", "sum", "av", "mean", "max", "min", *"σ∑计計均最")


def _labelled(cells: Sequence[Sequence[str]]) -> Iterator[tuple[int, bool]]:
    """Rows whose label makes them a summary of others, and whether it is a total."""
    for place, column in enumerate(cells[:3]):
        text = "\n".join(column).lower()
        if not any(hint in text for hint in _HINTS):
            continue
        for row, cell in enumerate(column):
            total = bool(_TOTAL.search(cell))
            if (total or _STATISTIC.fullmatch(cell)) and not any(
                before[row].strip() for before in cells[:place]
            ):
                yield row, total


def _ends_in_its_sum(column: Sequence[str]) -> bool:
    try:
        left = float(column[-1])
        slack = 1e-3 * abs(left)
        for cell in islice(column, len(column) - 1):
            left -= 0 if is_blank(meant(cell)) else float(meant(cell))
            if left < -slack:
                return False
    except ValueError:
        return False
    return left < slack and sum(map(bool, column)) > 2


def mark_summaries(schedule: Schedule) -> None:
    statistics = []
    for row, is_total in _labelled(schedule.cells):
        if is_total:
            schedule.errors.pop(row, None)
            schedule.skipped[row] = "a row of totals is not solved."
        else:
            statistics.append(row)
    schedule.warn(statistics, "this row looks like a summary of the others, not a section.")
    last = len(schedule) - 1
    if last > 1 and last not in schedule.skipped:
        columns = [schedule.cells[column.place] for column in schedule.inputs.values()]
        if sum(map(_ends_in_its_sum, columns)) >= max(2, len(columns) - 1):
            schedule.warn([last], "this row is the sum of the others, not a section.")
