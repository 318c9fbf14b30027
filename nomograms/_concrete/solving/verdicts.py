"""Everything that keeps an answer from being plainly sound, for one case or a schedule's rows.

Each function takes numbers or arrays, and yields where a finding applies and its sentence.
"""

from collections.abc import Container, Iterator
from typing import NamedTuple

import numpy as np

from nomograms._concrete.solving.practice import (
    beyond_materials,
    crowded,
    diameter_for_radius,
    strengths_for_allowables,
    unusual,
)
from nomograms._concrete.solving.problem import Problem, Verdict
from nomograms._engine.arrays import Array, Values

ALLOWABLES = {"fc": "fca", "fs": "fsa", "fst": "fsa", "fsc": "fsa", "V": "Vr", "u": "ua"}
# The sign of compression in each stress of steel. Compressed bars answer to fsca, if it is given.
_COMPRESSION = {"fs": -1.0, "fsc": 1.0}


class Finding(NamedTuple):
    """A verdict as it applies. Words that quote a limit come one to a case."""

    where: Array
    sentence: str | Array
    brief: str | Array  # for a schedule's row
    fails: bool  # the member will not do, as against being in doubt


def input_doubts(problem: Problem, given: Values, units: str) -> Iterator[tuple[Array, str]]:
    for name, other, material in (("fca", "fsa", "steel"), ("fsa", "fca", "concrete")):
        if name in given and other in problem.optional and other not in given:
            message = f"with {name} alone, the {material} is not checked. Give {other} too."
            yield np.asarray(True), message
    yield from unusual(given, lambda name: problem.symbol(name).kind, units)
    yield from strengths_for_allowables(given)
    yield from diameter_for_radius(given, units)


def result_doubts(values: Values, units: str) -> Iterator[tuple[Array, str]]:
    yield from crowded(values, units)
    yield from beyond_materials(values)


def unset_allowables(problem: Problem, given: Container[str]) -> list[str]:
    return [name for name in ("fca", "fsa", "va") if name in problem.optional and name not in given]


def overstresses(values: Values) -> Iterator[tuple[Array, str, str]]:
    """For each stress that has an allowable: where it is exceeded, and the two names."""
    for stress, allowable in ALLOWABLES.items():
        if stress not in values:
            continue
        size = np.abs(values[stress])
        if stress in _COMPRESSION and "fsca" in values:
            pressed = _COMPRESSION[stress] * values[stress]
            yield pressed > values["fsca"] * (1 + 1e-9), stress, "fsca"
            size = -pressed
        if allowable in values:
            yield size > values[allowable] * (1 + 1e-9), stress, allowable


def verdicts(problem: Problem, values: Values, units: str) -> Iterator[Finding]:
    """From the inputs and results together."""
    for exceeded, stress, allowable in overstresses(values):
        if not np.ndim(exceeded):  # a row has the figures in its own cells
            stress, allowable = _stated_apart(problem, values, units, stress, allowable)
        sentence = f"OVERSTRESSED: {stress} exceeds {allowable}."
        yield Finding(exceeded, sentence, sentence, fails=True)
    for verdict in problem.verdicts:
        yield _finding(verdict, values, units)


def _stated_apart(
    problem: Problem, values: Values, units: str, stress: str, allowable: str
) -> tuple[str, str]:
    """Each with its value, in enough figures for the two to differ."""
    unit = problem.symbol(stress).kind.unit(units)
    actual, allowed = float(values[stress]), float(values[allowable])
    digits = 4
    while digits < 11 and unit.show(abs(actual), digits) == unit.show(allowed, digits):
        digits += 1
    return f"{stress} = {unit.show(actual, digits)}", f"{allowable} = {unit.show(allowed, digits)}"


def _finding(verdict: Verdict, values: Values, units: str) -> Finding:
    where = np.asarray(verdict.applies(values, units))
    sentence, brief = verdict.message, verdict.brief or verdict.message
    if not (verdict.limit and where.any()):
        return Finding(where, sentence, brief, verdict.fails)
    limit, kind = verdict.limit
    limits, places = np.unique(np.where(where, limit(values), 0), return_inverse=True)
    shown = [kind.unit(units).show(value) for value in limits.tolist()]

    def for_each_case(words: str) -> Array:
        filled = np.array([words.format(value) for value in shown], object)
        return filled[places.ravel()].reshape(where.shape)

    return Finding(where, for_each_case(sentence), for_each_case(brief), verdict.fails)
