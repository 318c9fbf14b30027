"""Solving every row of a schedule exactly."""

from dataclasses import replace

import numpy as np

from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.verdicts import unset_allowables
from nomograms._engine.arrays import Array
from nomograms._schedules import headings, unused
from nomograms._schedules.headers import InputColumn, readings_of
from nomograms._schedules.numbers import values_of
from nomograms._schedules.rows import solve_rows
from nomograms._schedules.schedule import Finding, Schedule
from nomograms._schedules.turning import heed_labels, to_our_signs
from nomograms._schedules.vocabulary import LOADS
from nomograms._schedules.wishes import Wishes


def _is_a_result(schedule: Schedule, place: int, lacks_allowables: bool) -> bool:
    """The user's own figure for a result is no input that we missed, unless it may be a load. Or
    an allowable, for which American books write fc and fs."""
    name = headings.splits(schedule.label(place))[0][0].removeprefix("result ")
    solved_before = any(heading.label == "status" for heading in schedule.header)
    may_be_allowed = lacks_allowables and schedule.idle[place] == unused.AN_ALLOWABLE
    return name in schedule.results and (solved_before or not (name in LOADS or may_be_allowed))


def _mark_idle_columns(schedule: Schedule, idle: dict[int, str]) -> None:
    """One sentence for a row, however many of these columns it has values in."""
    filled = np.array([schedule.rows_with_a_value(place) for place in idle])
    rows_by_pattern: dict[bytes, list[int]] = {}
    for row, pattern in enumerate(map(bytes, np.ascontiguousarray(filled.T))):
        rows_by_pattern.setdefault(pattern, []).append(row)
    for pattern, rows in rows_by_pattern.items():
        places = [place for place, is_filled in zip(idle, pattern, strict=True) if is_filled]
        labels = [repr(schedule.label(place)) for place in places]
        if len(places) == 1:
            brief = f"{labels[0]} looks like {idle[places[0]]}, but is not used."
        else:
            more = f" and {len(labels) - 3} more" if len(labels) > 3 else ""
            brief = f"Not used: {', '.join(labels[:3])}{more}."
        if places:
            schedule.findings.append(Finding(np.array(rows), brief, ""))


def _mark_doubts(problem: Problem, schedule: Schedule, wishes: Wishes) -> None:
    marked = set()
    for doubt in schedule.doubts:
        # A status names each column once, and the screen has the rest.
        if doubt.brief and not doubt.refuses and (doubt.place is None or doubt.place not in marked):
            marked.add(doubt.place)
            rows = np.flatnonzero(schedule.rows_with_a_value(doubt.place))
            schedule.findings.append(Finding(rows, doubt.brief, ""))
    lacks = bool(unset_allowables(problem, {*schedule.inputs, *wishes.typed}))
    idle = {i: like for i, like in schedule.idle.items() if not _is_a_result(schedule, i, lacks)}
    if idle:
        _mark_idle_columns(schedule, idle)
    schedule.advice += schedule.next_steps or [
        *(doubt.advice for doubt in schedule.doubts),
        *unused.advice_on(problem, schedule, idle),
    ]


def _compare_depths(problem: Problem, schedule: Schedule, d: Array, wishes: Wishes) -> None:
    """Beside d the overall depth feeds nothing, but it shows when the two have been mixed up."""
    for place in unused.open_places(schedule, wishes):
        for reading in readings_of(problem, schedule.header[place]):
            if reading.name == "h" and not reading.strays:
                column = InputColumn(place, reading.unit or schedule.inputs["d"].unit, reading)
                alone = replace(schedule, inputs={"h": column}, errors={}, findings=[])
                h = values_of(problem, alone, wishes.system, {})["h"]
                message = (
                    f"d is no less than {schedule.label(place)!r}. Mend the one that is wrong."
                )
                schedule.warn(np.flatnonzero(d >= h), message)


def solve_schedule(problem: Problem, schedule: Schedule, wishes: Wishes) -> None:
    """Fill in the results, errors and findings."""
    values = values_of(problem, schedule, wishes.system, wishes.typed)
    if problem.takes_overall_depth and "d" in schedule.inputs:
        _compare_depths(problem, schedule, values["d"], wishes)
    for doubt in schedule.doubts:
        if doubt.refuses:
            schedule.refuse(schedule.rows_with_a_value(doubt.place), doubt.brief)
    to_our_signs(problem, schedule, values, wishes)
    heed_labels(problem, schedule, values, wishes)
    # Rows that give the same inputs are solved together.
    pattern = 2 ** np.arange(len(values)) @ ~np.isnan(list(values.values()))
    pattern[~schedule.solved()] = -1
    # The fullest go first, so that an empty cell does not change the order of the results.
    for code in sorted(set(pattern.tolist()) - {-1}, reverse=True):
        rows = np.flatnonzero(pattern == code)
        given = {
            name: column[rows]
            for bit, (name, column) in enumerate(values.items())
            if code >> bit & 1
        }
        solve_rows(problem, schedule, rows, given, wishes.system)
    _mark_doubts(problem, schedule, wishes)
