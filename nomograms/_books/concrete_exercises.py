"""Exercises on members that could be built: for one plate, or for a whole procedure."""

import warnings
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import product
from math import isclose
from random import Random
from typing import NamedTuple

import numpy as np

from nomograms._books.edition import Edition
from nomograms._books.exercises import USUAL_TOLERANCE, Practice, band
from nomograms._concrete.catalogue import find, find_problem
from nomograms._concrete.examples import example_of
from nomograms._concrete.procedures import Procedure
from nomograms._concrete.shared.as_built import as_built, has_sound_bars, is_plausible
from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.solving import Solved, solve
from nomograms._engine.arrays import Array, Range
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._input.units import BAR_SIZE, FOOT, METRE
from nomograms._routes.arithmetic import evaluate, parse
from nomograms._routes.following import Done, follow
from nomograms._routes.measuring import shaky_hand
from nomograms._routes.passage import Passage
from nomograms._routes.route import Choose, Hold, Read, Route, walk
from nomograms._support.errors import InputError

_HANDS, _TRIES = 400, 300
_EVERY_FAILING = 3
_VARIED = ("N", "L")  # of the values that the example lends
_ALLOWABLES = ("fca", "fsa", "fsca")
# The share of its strength that a checked member uses: clear of 1, so that no verdict is in doubt.
_PASSING, _FAILING = (0.6, 0.95), (1.06, 1.3)


class PlatePractice(Practice):
    def __init__(self, plate: str, units: str) -> None:
        self._symbols, self._units = find(plate).used_symbols(), units

    def snapped(self, name: str, value: float) -> float | None:
        return as_built(name, self._symbols[name], value, self._units)

    def is_stock(self, name: str) -> bool:
        return self._symbols[name].kind == BAR_SIZE

    def is_plausible(self, values: Mapping[str, float]) -> bool:
        return is_plausible(values, self._symbols)


class Answer(NamedTuple):
    read: float  # with an ideal ruler
    accepted: Range


class Task(NamedTuple):
    given: dict[str, float]
    passage: Passage
    answers: dict[str, dict[str, Answer]]  # by the number of a step, what it finds


def tasks(
    edition: Edition, procedure: Procedure, count: int, seed: int, tolerance: float | None
) -> list[Task]:
    """Of the members that are checked, every third is a little too weak."""
    problem = replace(find_problem(procedure.problem), routes=(procedure.route,))
    if others := [name for name in edition.typed if name != "n"]:
        raise InputError(f"a worksheet chooses its own values. Leave out {', '.join(others)}.")
    chosen = []
    for index in range(count):
        usage = _FAILING if index % _EVERY_FAILING == _EVERY_FAILING - 1 else _PASSING
        random = Random(f"{procedure.route.name} {seed} {index}")
        chosen.append(_task(edition, problem, random, usage, tolerance or USUAL_TOLERANCE))
    return chosen


def _task(
    edition: Edition, problem: Problem, random: Random, usage: Range, tolerance: float
) -> Task:
    """A procedure for unusual members may have no sound one. It then takes any that could be
    built, and at last any that it reaches."""
    for demands, _ in product((2, 1, 0), range(_TRIES)):
        given = _member(edition, problem, random)
        symbols = {name: problem.symbol(name) for name in given}
        if demands and not (is_plausible(given, symbols) and has_sound_bars(given, edition.units)):
            continue
        with suppress(InputError), warnings.catch_warnings(action="ignore"):
            # Beside h and its cover, d would be one value too many.
            typed = {name: given[name] for name in given if name != "d" or "ds" not in given}
            solved = solve(problem, typed, edition.units, edition.paper)
            passage = solved.passage
            if not passage or solved.note or not _takes_the_steps(passage):
                continue
            if demands > 1 and not _is_sound(solved, passage, usage):
                continue
            if answers := _answers(solved, passage, tolerance):
                given.pop("ds", None)  # the steps take d and h
                return Task(given, passage, answers)
    name = problem.routes[0].name
    raise InputError(f"the plates reach no exercise of {name} here. Use A4, or another n.")


def _member(edition: Edition, problem: Problem, random: Random) -> dict[str, float]:
    """One of the first family, in round numbers. The example lends what the family lacks."""
    route, units = problem.routes[0], edition.units
    drawn = dict(route.cases[0].member(random))
    if drawn.get("b") in (METRE, FOOT):
        share = (FOOT if units == "us" else METRE) / drawn["b"]
        drawn |= {n: share * drawn[n] for n in drawn if n == "b" or problem.takes_strip(n)}
    given = {name: _rounded(problem, name, value, units) for name, value in drawn.items()}
    example = problem.completed(example_of(problem, route, units))
    for name in " ".join(route.needs).split():
        if name == "h" and name not in given and "ds" in example:
            given |= {"h": given["d"] + example["ds"], "ds": example["ds"]}
        elif name in _VARIED and name in example and name not in given:
            given[name] = _rounded(problem, name, example[name] * random.uniform(0.6, 1.5), units)
        elif name in example:
            given.setdefault(name, float(example[name]))
    return edition.inputs_of(problem) | given


def _rounded(problem: Problem, name: str, value: float, units: str) -> float:
    symbol = problem.symbol(name)
    built = as_built(name, symbol, value, units)
    if built is not None:
        return built
    if name in problem.words:
        return value
    size = symbol.kind.unit(units).size
    if name == "fca":  # in fives, as codes give it
        step = 50 if units == "us" else 0.5 if units == "si" else 5
        return round(value / size / step) * step * size
    return float(f"{value / size:.2g}") * size


def _takes_the_steps(passage: Passage) -> bool:
    """Its numbered steps lead to something that can be ordered: no limit on the way is broken."""
    route, values = passage.route, passage.values
    for step in route.steps:
        for part in walk(step.parts):
            if isinstance(part, Hold) and part not in _verdict(route) and not _holds(part, values):
                return False
            if isinstance(part, Choose) and part.example(values, passage.book.units) == "–":
                return False
    return any(done.section.number for done in passage.log)


def _holds(limit: Hold, values: Mapping[str, float]) -> bool:
    return bool(evaluate(parse(limit.condition), values))


def _verdict(route: Route) -> list[Hold]:
    return [part for part in route.steps[-1].parts if isinstance(part, Hold)]


def _is_sound(solved: Solved, passage: Passage, usage: Range) -> bool:
    """Plausible, on the plates of the steps, and as strong as was asked for."""
    values = {**solved.given, **solved.exact}
    if solved.doubts or not is_plausible(values, {n: solved.problem.symbol(n) for n in values}):
        return False
    for done in passage.log:
        if done.section.number and isinstance(done.part, Read) and done.plate != done.part.plate:
            return False
    if not _verdict(passage.route):
        return not solved.verdicts
    return not _passes(passage, usage[0]) and _passes(passage, usage[1])


def _passes(passage: Passage, strength: float) -> bool:
    """The verdict, if the member were so many times as strong."""
    values = dict(passage.values)
    values |= {name: strength * values[name] for name in _ALLOWABLES if name in values}
    if "N" in values:
        values["N"] /= strength
    return all(_holds(hold, values) for hold in _verdict(passage.route))


def _found_by_step(log: list[Done], members: int) -> dict[tuple[str, str], Array]:
    """By step and name, each member's last value there. NaN where a member has none."""
    found: dict[tuple[str, str], Array] = {}
    for done in log:
        if done.section.number and not done.is_borrowed:
            for name, values in done.found.items():
                key = done.section.number, name
                found.setdefault(key, np.full(members, np.nan))[done.members] = values
    return found


def _answers(solved: Solved, passage: Passage, tolerance: float) -> dict[str, dict[str, Answer]]:
    """Bands for 99 careful hands in 100; nothing if more of them would go another way."""
    copies = {name: np.full(_HANDS, value) for name, value in solved.given.items()}
    hands = follow([passage.route], passage.book, copies, shaky_hand(HAND_ERROR_MM))
    by_hand = _found_by_step(hands.log, _HANDS)
    answers: dict[str, dict[str, Answer]] = {}
    for (step, name), (read,) in _found_by_step(passage.log, 1).items():
        if np.isnan(read):
            continue
        is_final = name in solved.exact and isclose(read, passage.values[name])
        exact = solved.exact[name] if is_final else read
        middle = (read + exact) / 2  # the band takes in the tolerance about either
        miss = np.sort(np.abs(by_hand.get((step, name), np.full(_HANDS, np.nan)) - middle))
        if np.isnan(miss[int(0.99 * _HANDS)]):
            return {}
        half = max(tolerance * abs(middle) + abs(read - middle), miss[int(0.99 * _HANDS)])
        size = passage.book.variable(passage.route, name).unit.size
        accepted = band(middle, half, size) if half else (middle, middle)
        answers.setdefault(step, {})[name] = Answer(float(read), accepted)
    return answers if hands.covered.all() else {}
