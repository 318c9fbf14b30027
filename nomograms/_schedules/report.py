"""What the command says about a schedule that it has solved: the failing rows first."""

from collections.abc import Collection, Iterable, Iterator

import numpy as np

from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.verdicts import unset_allowables
from nomograms._schedules import signs
from nomograms._schedules.schedule import Finding, Schedule
from nomograms._schedules.wishes import Wishes
from nomograms._schedules.words import meanings_in

_FAILURES_NAMED = 20
_ROWS_NAMED = 5
_MESSAGES_SHOWN = 8
_MEMBERS = {"beam", "column", "member", "slab"}


def _mark_column(schedule: Schedule) -> int | None:
    """Where the members' names are: under a heading such as Beam, or else in the first column."""
    unused = schedule.unused()
    for place in unused:
        meanings = meanings_in(schedule.header[place].text)
        if "mark" in schedule.label(place).lower().split() or (
            meanings & _MEMBERS and meanings <= {*_MEMBERS, "label"}
        ):
            return place
    return 0 if 0 in unused and 0 not in schedule.idle else None


def _listed(names: list[str], count: int) -> str:
    more = f" and {count - len(names)} more" if count > len(names) else ""
    return ", ".join(names) + more


def _rows(schedule: Schedule, rows: Collection[int]) -> str:
    numbers = [str(schedule.row_numbers[row]) for row in sorted(rows)[:_ROWS_NAMED]]
    return f"{'row' if len(rows) == 1 else 'rows'} {_listed(numbers, len(rows))}"


def _members(schedule: Schedule, rows: Collection[int]) -> str:
    place = _mark_column(schedule)
    marks = [] if place is None else schedule.shown(place)
    names = []
    for row in sorted(rows)[:_FAILURES_NAMED]:
        mark = " ".join(marks[row].split())[:30] if marks else ""
        number = f"row {schedule.row_numbers[row]}"
        names.append(f"{mark} ({number})" if mark else number)
    return _listed(names, len(rows))


def _rows_of(schedule: Schedule, findings: Iterable[Finding]) -> set[int]:
    rows = {row for finding in findings for row in finding.rows.tolist()}
    return rows - schedule.errors.keys() - schedule.skipped.keys()


def _failures(schedule: Schedule) -> Iterator[str]:
    reasons = schedule.briefs(fails=True)
    failing = np.flatnonzero(reasons != "").tolist()
    rows_by_reason: dict[str, list[int]] = {}
    for row in sorted(failing, key=lambda row: "OVERSTRESSED" not in reasons[row]):
        rows_by_reason.setdefault(reasons[row], []).append(row)
    if failing:
        fail = "FAILS" if len(failing) == 1 else "FAIL"
        as_read = ", as the columns are read" if any(d.brief for d in schedule.doubts) else ""
        yield f"{len(failing)} of {len(schedule)} rows {fail}{as_read}:"
    groups = list(rows_by_reason.items())
    for reason, rows in groups[:_FAILURES_NAMED]:
        yield f"  {_members(schedule, rows)}:{reason}"
    if left := sum(len(rows) for _, rows in groups[_FAILURES_NAMED:]):
        yield f"  {left} more: see the status column."


def _what_was_read(problem: Problem, schedule: Schedule, units: str) -> Iterator[str]:
    taken = []
    for name, column in schedule.inputs.items():
        unit = column.unit or problem.symbol(name).kind.unit(units).for_programs.text
        named = f"{name} in {unit}" if unit else name
        taken.append(f"{named} from {schedule.label(column.place)!r}")
    sheet = f", on the sheet {schedule.sheet!r}" if schedule.sheet else ""
    yield f"Read {', '.join(taken) or 'no column'}{sheet}."
    if unused := schedule.unused():
        yield f"Not used: {', '.join(repr(schedule.label(place)) for place in unused)}."
    # A beam has compressed bars only where it has fsc or Asc.
    if "nc" in problem.inputs and (
        "d" not in problem.inputs or {"fsc", "Asc"} & {*schedule.inputs, *schedule.results}
    ):
        yield (
            "Compressed bars count n times and displace no concrete, as in Luo, except where "
            "nc, displace or fsca is given."
        )


def _turned(problem: Problem, schedule: Schedule, wishes: Wishes) -> Iterator[str]:
    if schedule.hogs is None or not (schedule.hogs & schedule.solved()).any():
        return
    steel = "As is the top steel"
    if signs.top_steel(schedule, wishes) == "Asc":
        steel = "Asc is in tension, and fs is its stress"
        if not {"h", "ds"} & {*schedule.inputs, *wishes.typed}:
            steel += "; without h, the covers at top and bottom are taken as equal"
    flange = " The flange does not count there." if "bw" in problem.inputs else ""
    yield f"In the rows that hog, {steel}.{flange}"


def _tally(schedule: Schedule) -> str:
    solved = int(schedule.solved().sum())
    failing = len(_rows_of(schedule, (finding for finding in schedule.findings if finding.fails)))
    marked = len(_rows_of(schedule, schedule.findings))
    counts = {"ok": solved - marked, "failing": failing, "in doubt": marked - failing}
    return ", ".join(f"{count} {kind}" for kind, count in counts.items() if count)


def summary(problem: Problem, schedule: Schedule, wishes: Wishes, output: str) -> Iterator[str]:
    """For standard output."""
    yield from _failures(schedule)
    solved = f"Solved {schedule.solved().sum()} of {len(schedule)} rows into {output}."
    tally = _tally(schedule)
    yield f"{solved} Of those: {tally}." if tally else solved
    yield from _what_was_read(problem, schedule, wishes.system)
    yield from _turned(problem, schedule, wishes)
    unset = unset_allowables(problem, {*schedule.inputs, *wishes.typed})
    if unset and schedule.results:
        yield f"No stress is checked against {' or '.join(unset)}, for which no value was given."
    if problem.unchecked and schedule.results:
        yield problem.unchecked


def _once_each(schedule: Schedule, kind: str, said: Iterable[tuple[int, str]]) -> Iterator[str]:
    """From rows and their messages, a line for each message."""
    rows_by_message: dict[str, list[int]] = {}
    for row, message in said:
        rows_by_message.setdefault(message, []).append(row)
    for message, rows in list(rows_by_message.items())[:_MESSAGES_SHOWN]:
        yield f"{kind}{_rows(schedule, rows)}: {message}"
    if len(rows_by_message) > _MESSAGES_SHOWN:
        yield f"{kind}{len(rows_by_message) - _MESSAGES_SHOWN} more: see the status column."


def troubles(schedule: Schedule) -> Iterator[str]:
    """For standard error: failures, rows with no answer, doubts about rows, then about columns."""

    def said(*, fails: bool) -> Iterator[tuple[int, str]]:
        for finding in schedule.findings:
            if finding.message and finding.fails == fails:
                yield from ((row, finding.message) for row in _rows_of(schedule, [finding]))

    yield from _once_each(schedule, "warning: ", said(fails=True))
    yield from _once_each(schedule, "", sorted(schedule.errors.items()))
    yield from _once_each(schedule, "warning: ", [*said(fails=False), *schedule.skipped.items()])
    if schedule.advice:
        yield "\n- ".join(["warning: the columns leave doubts.", *dict.fromkeys(schedule.advice)])
