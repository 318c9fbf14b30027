"""Solving one problem: exactly, and by the plates."""

import warnings
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from nomograms._engine.accuracy import HAND_P99
from nomograms._engine.arrays import Array, Values
from nomograms._engine.paper import A4, Paper
from nomograms._engine.terms import term
from nomograms._errors import InputError, OffScaleError
from nomograms._problems.practice import crowded, impossible, unusual
from nomograms._problems.problem import Problem
from nomograms._problems.walk import Walk

NO_ANSWER = "these values have no finite answer. Check their units."
_ALLOWABLES = {"fc": "fca", "fs": "fsa", "fsc": "fsa", "V": "Vr", "u": "ua"}


class Solved(NamedTuple):
    """In kg and cm."""

    problem: Problem
    given: dict[str, float]
    exact: dict[str, float]
    read: dict[str, float] | None
    walk: Walk
    note: str
    governs: str
    overstressed: list[str]
    remarks: list[str]


def broken_rules(problem: Problem, values: Values) -> Iterator[tuple[Array, str]]:
    """For each rule that applies to these values: where it is broken, and its message."""
    for name in problem.inputs:
        if name in values:
            yield from impossible(name, values[name], name in problem.may_be_zero)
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


def overstresses(values: Values) -> Iterator[tuple[Array, str, str]]:
    """For each stress that has an allowable: where it is exceeded, and the two names."""
    for stress, allowable in _ALLOWABLES.items():
        if stress in values and allowable in values:
            yield np.abs(values[stress]) > values[allowable] * (1 + 1e-9), stress, allowable


def unusual_inputs(problem: Problem, given: Values, units: str) -> Iterator[tuple[Array, str]]:
    return unusual(given, lambda name: problem.symbol(name).kind, units)


def _warn(doubts: Iterable[tuple[Array | bool, str]]) -> None:
    for shows, message in doubts:
        if shows:
            warnings.warn(message, stacklevel=4)


def _require_rules(problem: Problem, values: Values) -> None:
    for broken, message in broken_rules(problem, values):
        if broken:
            raise InputError(message)


def solve(
    problem: Problem, given: Mapping[str, float], units: str = "book", paper: Paper = A4
) -> Solved:
    problem.require_names(given)
    _warn((True, message) for message in problem.passed_over(given))
    # Before the rules, since a wrong unit is often why one is broken.
    _warn(unusual_inputs(problem, given, units))
    given = {**given, **{name: v for name, v in problem.defaults.items() if name not in given}}
    _require_rules(problem, given)
    results = exact_results(problem, given)
    _require_rules(problem, {**given, **results})
    exact = {name: float(value) for name, value in results.items() if not np.isnan(value)}
    if unanswered(results):
        raise InputError(NO_ANSWER)
    _warn(crowded({**given, **exact}, units))

    walk = Walk(units, paper, {"n": given["n"]} if "n" in given else {}, exact)
    read: dict[str, float] | None
    try:
        read = {name: float(v) for name, v in problem.walk(walk, given).items() if name in exact}
    except OffScaleError as miss:
        read, note = None, f"No plate covers this case: {miss}"
        walk.steps.clear()
    else:
        rough = [n for n, value in read.items() if abs(value - exact[n]) > HAND_P99 * abs(exact[n])]
        note = f"The plates give {', '.join(rough)} only roughly here: use the exact value." * bool(
            rough
        )

    values = {**given, **exact}
    governs = problem.governs(values) if problem.governs else ""
    remarks = [f"The {governs} governs."] if governs in ("steel", "concrete") else []
    remarks += ["The section is balanced: both materials govern."] * (governs == "balanced")
    overstressed = []
    for exceeded, stress, allowable in overstresses(values):
        if exceeded:
            overstressed.append(stress)
            unit = problem.symbol(stress).kind.unit(units)
            remarks.append(
                f"OVERSTRESSED: {stress} = {unit.show(values[stress])} exceeds "
                f"{allowable} = {unit.show(values[allowable])}."
            )
    if "fca" in problem.optional and {"fc", "fca", "fsa"} <= set(values) and not overstressed:
        remarks.append("The stresses are within the allowables.")
    remarks += problem.remarks(values, units) if problem.remarks else ()
    return Solved(problem, dict(given), exact, read, walk, note, governs, overstressed, remarks)
