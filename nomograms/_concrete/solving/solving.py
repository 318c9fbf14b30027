"""Solving one problem: exactly, and by the plates."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from nomograms._concrete.catalogue import find
from nomograms._concrete.printing import figure_of, prepare
from nomograms._concrete.solving.practice import impossible
from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.rounding import to_safe_side
from nomograms._concrete.solving.verdicts import (
    Finding,
    input_doubts,
    overstresses,
    result_doubts,
    verdicts,
)
from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.terms import term
from nomograms._engine.layout.paper import A4, Paper
from nomograms._engine.reading.accuracy import HAND_P99
from nomograms._routes.book import Book
from nomograms._routes.passage import Passage
from nomograms._support.errors import InputError

PRINTED_DIGITS = 4
_NOT_COVERED = "No plate covers this case."
NO_ANSWER = "these values have no finite answer. Check their units."
_GOVERNS = {
    "concrete": "The concrete governs.",
    "steel": "The steel governs.",
    "balanced": "The section is balanced: both materials govern.",
}


class Solved(NamedTuple):
    """In kg and cm."""

    problem: Problem
    given: dict[str, float]
    exact: dict[str, float]
    printed: dict[str, float]  # the same, with a design's sizes rounded to the safe side
    read: dict[str, float] | None
    units: str
    paper: Paper
    passage: Passage | None  # None where no route reaches
    note: str
    governs: str
    overstressed: list[str]
    remarks: list[str]
    verdicts: list[str]  # those of the remarks that spoil the answer
    doubts: list[str]  # the warnings given


def broken_rules(problem: Problem, values: Values) -> Iterator[tuple[Array, str]]:
    """For each rule that applies to these values: where it is broken, and its message."""
    for name in problem.inputs:
        if name in values:
            may_be_zero, if_negative = name in problem.may_be_zero, problem.if_negative.get(name)
            size = np.abs(values[name]) if name in problem.signed else values[name]
            yield from impossible(name, size, may_be_zero, if_negative)
    for name, message in problem.unmet_needs(values):
        yield values[name] > 0, message
    for rule in problem.rules:
        holds = term(rule.holds)
        if set(holds.names) <= set(values):
            yield ~np.asarray(holds.evaluate(values)), rule.message


def exact_results(problem: Problem, given: Values) -> dict[str, Array]:
    with np.errstate(all="ignore"):
        arrays = {name: np.asarray(value, float) for name, value in given.items()}
        return {name: np.asarray(value) for name, value in problem.exact(arrays).items()}


def unanswered(results: Values) -> Array:
    """Where a result is infinite, or none applies."""
    table = np.array(np.broadcast_arrays(*results.values()))
    return np.asarray(np.isinf(table).any(axis=0) | np.isnan(table).all(axis=0))


def _warn(doubts: Iterable[tuple[Array | bool, str]]) -> list[str]:
    messages = [message for shows, message in doubts if shows]
    for message in messages:
        warnings.warn(message, stacklevel=4)
    return messages


def _require_rules(problem: Problem, values: Values) -> None:
    for broken, message in broken_rules(problem, values):
        if broken:
            raise InputError(message)


def book_for(problem: Problem, units: str, paper: Paper, edition: Mapping[str, float]) -> Book:
    """The plates as the atlas prints them, for the fixed values of an `edition`."""

    def fixed(plate: str) -> dict[str, float]:
        return {name: edition[name] for name in find(plate).fixed if name in edition}

    def chart(plate: str) -> Chart:
        usual = prepare(find(plate), units)
        return replace(usual, fixed={**usual.fixed, **fixed(plate)})

    return Book(
        units,
        cache(chart),
        cache(lambda plate: figure_of(plate, units, paper, fixed(plate))),
        problem.symbol,
        problem.words,
    )


def _passage(
    problem: Problem, given: Mapping[str, float], units: str, paper: Paper
) -> tuple[Passage | None, str]:
    """The way through the book, or a note on why there is none."""
    for applies, note in problem.exact_only:
        if applies(given):
            return None, f"{_NOT_COVERED} {note}"
    # Of a member's values, only n makes another edition.
    book = book_for(problem, units, paper, {"n": given["n"]} if "n" in given else {})
    passage = Passage.along(problem.routes, book, given)
    if not passage:
        return None, _NOT_COVERED
    if not passage.covered:
        return None, f"{_NOT_COVERED} {passage.why_not_covered()}"
    return passage, ""


def _applicable(results: Values) -> dict[str, float]:
    return {name: float(value) for name, value in results.items() if not np.isnan(value)}


def _set_by_pmin(problem: Problem, given: Values, exact: Mapping[str, float]) -> list[str]:
    """The results that a typed pmin has changed. The routes design for strength alone."""
    if "pmin" not in given or "pmin" in problem.defaults:
        return []
    for_strength = exact_results(problem, {n: v for n, v in given.items() if n != "pmin"})
    return [name for name in exact if not np.isclose(exact[name], for_strength[name], atol=0)]


def _reading(
    problem: Problem, given: Values, exact: Mapping[str, float], passage: Passage
) -> tuple[dict[str, float], str]:
    """What the plates give, and a note where that is not to be trusted."""
    raised = _set_by_pmin(problem, given, exact)
    read = {n: passage.values[n] for n in exact if n in passage.values and n not in raised}
    rough = [n for n, value in read.items() if abs(value - exact[n]) > HAND_P99 * abs(exact[n])]
    notes = []
    if raised:
        notes.append("pmin governs, so the steel is more than the plates give for strength.")
    if rough:
        notes.append(f"The plates give {', '.join(rough)} only roughly here: use the exact value.")
    return read, " ".join(notes)


def _remarks(
    problem: Problem, values: Values, units: str, governs: str, findings: Sequence[Finding]
) -> list[str]:
    remarks = []
    if governs:
        remarks.append(_GOVERNS[governs])
    remarks += [str(finding.sentence) for finding in findings]
    has_failed = any(finding.fails for finding in findings)
    if "fca" in problem.optional and {"fc", "fca", "fsa"} <= set(values) and not has_failed:
        remarks.append("The stresses are within the allowables.")
    if problem.unchecked and not has_failed:
        remarks.append(problem.unchecked)
    if problem.remarks:
        remarks += problem.remarks(values, units)
    # Where no bars fit, the advice on bars repeats the verdict.
    return list(dict.fromkeys(remarks))


def solve(
    problem: Problem,
    given: Mapping[str, float],
    units: str = "book",
    paper: Paper = A4,
    slips: Sequence[str] = (),
) -> Solved:
    """`slips` are warnings about the way in which the values were typed."""
    problem.require_names(given)
    doubts = _warn((True, message) for message in (*slips, *problem.passed_over(given)))
    given = {name: float(value) for name, value in problem.completed(given).items()}
    # Before the rules, since a wrong unit is often why one is broken.
    doubts += _warn(input_doubts(problem, given, units))
    given |= {name: value for name, value in problem.defaults.items() if name not in given}
    _require_rules(problem, given)
    results = exact_results(problem, given)
    _require_rules(problem, {**given, **results})
    if unanswered(results):
        raise InputError(NO_ANSWER)
    doubts += _warn(result_doubts({**given, **results}, units))
    exact = _applicable(results)

    read = None
    passage, note = _passage(problem, given, units, paper)
    if passage:
        read, note = _reading(problem, given, exact, passage)

    values = {**given, **exact}
    governs = problem.governs(values) if problem.governs else ""
    findings = [f for f in verdicts(problem, {**given, **results}, units) if f.where]
    return Solved(
        problem=problem,
        given=given,
        exact=exact,
        printed=_applicable(to_safe_side(problem, given, results, units, PRINTED_DIGITS)),
        read=read,
        units=units,
        paper=paper,
        passage=passage,
        note=note,
        governs=governs,
        overstressed=[stress for exceeded, stress, _ in overstresses(values) if exceeded],
        remarks=_remarks(problem, values, units, governs, findings),
        verdicts=[str(finding.sentence) for finding in findings],
        doubts=doubts,
    )
