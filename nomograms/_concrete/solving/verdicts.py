"""Everything that keeps an answer from being plainly sound, for one case or a schedule's rows.

Each function takes numbers or arrays, and yields where a finding applies and its sentence.
"""

from collections.abc import Iterator

import numpy as np

from nomograms._concrete.solving.practice import beyond_materials, crowded, unusual
from nomograms._concrete.solving.problem import Problem
from nomograms._engine.arrays import Array, Values

ALLOWABLES = {"fc": "fca", "fs": "fsa", "fst": "fsa", "fsc": "fsa", "V": "Vr", "u": "ua"}
# The sign of compression in each stress of steel. Compressed bars answer to fsca, if it is given.
_COMPRESSION = {"fs": -1.0, "fsc": 1.0}


def input_doubts(problem: Problem, given: Values, units: str) -> Iterator[tuple[Array, str]]:
    for name, other, material in (("fca", "fsa", "steel"), ("fsa", "fca", "concrete")):
        if name in given and other in problem.optional and other not in given:
            message = f"with {name} alone, the {material} is not checked. Give {other} too."
            yield np.asarray(True), message
    yield from unusual(given, lambda name: problem.symbol(name).kind, units)


def result_doubts(values: Values, units: str) -> Iterator[tuple[Array, str]]:
    yield from crowded(values, units)
    yield from beyond_materials(values)


def unset_allowables(problem: Problem, given: Values) -> list[str]:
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


def verdicts(problem: Problem, values: Values, units: str) -> Iterator[tuple[Array, str | Array]]:
    """From the inputs and results together. Sentences that quote a limit come one to a case."""

    def stated(name: str) -> str:
        if np.ndim(values[name]):
            return name  # a row has the figures in its own cells
        return f"{name} = {problem.symbol(name).kind.unit(units).show(float(values[name]))}"

    for exceeded, stress, allowable in overstresses(values):
        yield exceeded, f"OVERSTRESSED: {stated(stress)} exceeds {stated(allowable)}."
    for verdict in problem.verdicts:
        where = np.asarray(verdict.applies(values, units))
        if where.any() and verdict.limit:
            limit, kind = verdict.limit
            limits, places = np.unique(np.where(where, limit(values), 0), return_inverse=True)
            sentences = [verdict.message.format(kind.unit(units).show(x)) for x in limits.tolist()]
            yield where, np.array(sentences, object)[places.ravel()].reshape(where.shape)
        else:
            yield where, verdict.message
