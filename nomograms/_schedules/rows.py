"""Solving the rows of a schedule that give the same inputs, and judging each."""

import numpy as np

from nomograms._concrete.solving import solving, verdicts
from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.rounding import to_safe_side
from nomograms._engine.arrays import Array
from nomograms._schedules.schedule import DIGITS, Finding, Schedule
from nomograms._support.errors import InputError


def solve_rows(
    problem: Problem, schedule: Schedule, rows: Array, given: dict[str, Array], units: str
) -> None:
    good = np.ones(len(rows), bool)

    def reject(broken: Array, message: str) -> None:
        schedule.errors.update(dict.fromkeys(rows[broken & good].tolist(), message))
        good[broken & good] = False

    try:
        problem.require_names(given)
    except InputError as error:
        reject(good.copy(), str(error).partition(" For example")[0])
        return
    given = problem.completed(given)
    for broken, message in solving.broken_rules(problem, given):
        reject(broken, message)
    rows, given = rows[good], {name: column[good] for name, column in given.items()}
    if not len(rows):
        return
    good = np.ones(len(rows), bool)
    results = {
        name: np.broadcast_to(column, rows.shape)
        for name, column in solving.exact_results(problem, given).items()
    }
    for broken, message in solving.broken_rules(problem, {**given, **results}):
        reject(broken, message)
    reject(solving.unanswered(results), solving.NO_ANSWER)
    for name, column in to_safe_side(problem, given, results, units, DIGITS).items():
        schedule.results.setdefault(name, np.full(len(schedule), np.nan))[rows[good]] = column[good]
    with np.errstate(all="ignore"):
        _judge(problem, schedule, rows, good, given, {**given, **results}, units)


def _judge(
    problem: Problem,
    schedule: Schedule,
    rows: Array,
    good: Array,
    given: dict[str, Array],
    values: dict[str, Array],
    units: str,
) -> None:
    for verdict in verdicts.verdicts(problem, values, units):
        where = verdict.where & good
        if not where.any():
            continue
        brief = verdict.brief if isinstance(verdict.brief, str) else verdict.brief[where]
        message = verdict.sentence
        if not isinstance(message, str):  # it quotes each row's own limit
            sentences = message[where]
            message = sentences[0]
            if (sentences != message).any():
                message = f"in the first of them: {message}"
        schedule.findings.append(Finding(rows[where], brief, message, verdict.fails))
    for applies, message in (
        *verdicts.input_doubts(problem, given, units),
        *verdicts.result_doubts(values, units),
    ):
        schedule.warn(rows[applies & good], message)
