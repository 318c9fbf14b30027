"""Exercises on members that could be built: for one plate, or for a whole problem."""

import warnings
from collections.abc import Mapping, Sequence
from contextlib import suppress
from random import Random
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from nomograms._books.common import titled
from nomograms._books.edition import Edition
from nomograms._books.exercises import USUAL_TOLERANCE, Practice, band, require_options
from nomograms._books.worksheet import set_name_and_date, set_question
from nomograms._concrete.catalogue import find, find_problem
from nomograms._concrete.printing import citation
from nomograms._concrete.procedures import procedure_of
from nomograms._concrete.shared.as_built import as_built, bars_of, is_plausible
from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.solving import Solved, solve
from nomograms._engine.arrays import Range
from nomograms._engine.chart.markup import listed, literal
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._input.units import BAR_SIZE
from nomograms._routes.following import follow
from nomograms._routes.measuring import shaky_hand
from nomograms._routes.notation import Notation
from nomograms._routes.passage import Passage
from nomograms._routes.route import Route
from nomograms._sheet.ink import Ink
from nomograms._sheet.prose import Prose, set_folio
from nomograms._support.errors import InputError

_HANDS, _TRIES = 400, 40


class PlatePractice(Practice):
    def __init__(self, plate: str, units: str) -> None:
        self._symbols, self._units = find(plate).used_symbols(), units

    def snapped(self, name: str, value: float) -> float | None:
        return as_built(name, self._symbols[name], value, self._units)

    def is_stock(self, name: str) -> bool:
        return self._symbols[name].kind == BAR_SIZE

    def is_plausible(self, values: Mapping[str, float]) -> bool:
        return is_plausible(values, self._symbols)


class Task(NamedTuple):
    solved: Solved
    passage: Passage
    accepted: dict[str, Range]


def tasks(edition: Edition, count: int, seed: int, tolerance: float | None) -> list[Task]:
    """The problem's routes take turns."""
    require_options(count, seed, tolerance)
    problem = find_problem(edition.problem)
    if others := [name for name in edition.typed if name != "n" or "n" not in problem.inputs]:
        raise InputError(f"a worksheet chooses its own values. Leave out {', '.join(others)}.")
    routes = [route for route in problem.routes if route.cases[0].usual] or problem.routes
    return [
        _task(edition, problem, routes[index % len(routes)], Random(f"{seed} {index}"), tolerance)
        for index in range(count)
    ]


def _member(edition: Edition, problem: Problem, route: Route, random: Random) -> dict[str, float]:
    given = {"n": edition.n} if "n" in problem.inputs else {}
    for name, value in route.cases[0].member(random).items():
        symbol = problem.symbol(name)
        size = symbol.kind.unit(edition.units).size
        built = as_built(name, symbol, value, edition.units)
        rounded = value if name in problem.words else float(f"{value / size:.2g}") * size
        given[name] = rounded if built is None else built
    return given


def _task(
    edition: Edition, problem: Problem, route: Route, random: Random, tolerance: float | None
) -> Task:
    """A member that the steps reach, and of plausible proportions if one turns up."""
    for attempt in range(2 * _TRIES):
        given = _member(edition, problem, route, random)
        if attempt < _TRIES and not is_plausible(given, {n: problem.symbol(n) for n in given}):
            continue
        with suppress(InputError), warnings.catch_warnings(action="ignore"):
            solved = solve(problem, given, edition.units, edition.paper)
            if solved.passage and not solved.doubts:
                accepted = _accepted(solved, solved.passage, tolerance or USUAL_TOLERANCE)
                if accepted:
                    return Task(solved, solved.passage, accepted)
    raise InputError(f"the plates reach no exercise of {problem.name} here. Use A4, or another n.")


def _accepted(solved: Solved, passage: Passage, tolerance: float) -> dict[str, Range]:
    """Wide enough for 99 careful hands in 100; nothing if some of them would lose their way."""
    copies = {name: np.full(_HANDS, value) for name, value in solved.given.items()}
    hands = follow(solved.problem.routes, passage.book, copies, shaky_hand(HAND_ERROR_MM))
    accepted = {}
    for name, exact in solved.exact.items():
        if name in passage.worked_out and exact:
            miss = np.sort(np.abs(hands.values[name] - exact))[int(0.99 * _HANDS)]
            size = solved.problem.symbol(name).kind.unit(solved.units).size
            accepted[name] = band(exact, max(tolerance * abs(exact), np.nan_to_num(miss)), size)
    return accepted if hands.covered.all() else {}


def _statement(task: Task) -> str:
    solved, route = task.solved, task.passage.route
    notation, parts = Notation(route, task.passage.book), []
    for name, value in solved.given.items():
        if name == "n" or value != solved.problem.defaults.get(name):
            bars = bars_of(name, value, solved.units)
            parts.append(notation.equality(name, value) + (f" ({bars})" if bars else ""))
    return f"{route.title}. Given {listed(parts)}"


def problem_questions(edition: Edition, chosen: Sequence[Task], seed: int) -> list[Ink]:
    prose = Prose(edition.paper, titled("Exercises", edition.lang))
    set_name_and_date(prose)
    prose.text(
        "Use the procedures and plates that follow, a straightedge and a sharp pencil. Write down "
        "each step, and what you read in it."
    )
    prose.space(2)
    for letter, task in zip(ascii_lowercase, chosen, strict=False):
        asked = [task.passage.book.variable(task.passage.route, name) for name in task.accepted]
        names = listed(f"the {variable.label} {variable.symbol}" for variable in asked)
        set_question(prose, letter, f"{_statement(task)}, find {names}.", asked)
    for page in prose.pages:
        set_folio(page, f"Set {seed}")
    return prose.pages


def problem_key(edition: Edition, chosen: Sequence[Task], seed: int) -> list[Ink]:
    prose = Prose(edition.paper, titled("Answers", edition.lang))
    for letter, task in zip(ascii_lowercase, chosen, strict=False):
        route, exact = task.passage.route, task.solved.exact
        notation = Notation(route, task.passage.book)
        prose.heading(f"({letter})\u2002{procedure_of(route).citation()}", keep=50)
        prose.text(f"{_statement(task)}.", 9.5)
        for done in task.passage.log:
            account = task.passage.account(done, citation)
            prose.entry(done.section.number, task.passage.heading(done), account, 9)
        answers = (
            f"{notation.equality(name, exact[name])} (accept "
            f"{notation.value(name, low)} to {notation.value(name, high)})"
            for name, (low, high) in task.accepted.items()
        )
        verdict = literal(" ".join(task.solved.remarks))
        prose.entry(
            "", titled("Answer", edition.lang), f"{listed(answers)}. {verdict}", 9, bold=True
        )
    for page in prose.pages:
        set_folio(page, f"Key to set {seed}")
    return prose.pages
