"""How well whole problems come out by hand, for seeded families of members."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any, NamedTuple

import numpy as np

from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.rounding import SAFE_WAY
from nomograms._concrete.solving.solving import book_for, broken_rules, exact_results, unanswered
from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import select
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.paper import Paper
from nomograms._engine.reading.accuracy import HAND_P99
from nomograms._routes.book import Book
from nomograms._routes.following import follow
from nomograms._routes.measuring import effort, hand_errors, shaky_hand
from nomograms._routes.route import Case

MEMBERS = 2000
EFFECT = "effect"  # in place of a result's name, for a design
_MOST_USUAL_STEEL = 0.04  # a member that needs more at some n is no usual one there
_STEEL_STRESSES = ("fs", "fsc")


class RouteCheck(NamedTuple):
    """One result of one family. The counts are the median member's, without asides."""

    problem: str
    case: str
    result: str
    usual: bool
    plates: int
    lines: int
    figures: int
    most: tuple[int, int, int]  # the three counts for the longest way
    covered: float
    hand_rms: float
    hand_p99: float
    ordered: bool = False  # a size of a design, which is judged by its effect instead

    @property
    def passed(self) -> bool:
        """Only the usual members are held to the limit. For the others the book prints figures."""
        return not self.usual or self.ordered or (self.covered == 1 and self.hand_p99 <= HAND_P99)

    def as_dict(self) -> dict[str, Any]:
        most = dict(zip(("plates", "lines", "figures"), self.most, strict=True))
        return {**self._asdict(), "most": most, "passed": self.passed}


def members_of(problem: Problem, case: Case, count: int = MEMBERS, **common: float) -> Values:
    """The inputs of seeded members, an array each, without those that have no exact answer."""
    random = Random(case.name)
    drawn = [{**problem.defaults, **common, **case.member(random)} for _ in range(count)]
    given = {name: np.array([member[name] for member in drawn], float) for name in drawn[0]}
    results = exact_results(problem, given)
    refused = np.zeros(count, bool) | unanswered(results)
    if case.usual and "p" in results:
        refused |= results["p"] > _MOST_USUAL_STEEL
    for broken, _ in broken_rules(problem, {**given, **results}):
        refused |= broken
    return select(given, ~refused)


def error_base(name: str, given: Values, results: Values) -> Any:
    """What a result's error is a share of."""
    if name in _STEEL_STRESSES and "fc" in results:
        # Below n·fc a steel stress never governs.
        return np.maximum(np.abs(results[name]), given["n"] * results["fc"])
    if name == "extra":  # a rise in cost is judged against the whole cost
        return 1 + results[name]
    return np.abs(results[name])


def sizes_of(problem: Problem, given: Values, exact: Values) -> list[str]:
    """The results of a design that are ordered or built."""
    designed = problem.effect.of if problem.effect else ()
    return [name for name in designed if name in exact and name in SAFE_WAY and name not in given]


def errors(problem: Problem, given: Values, exact: Values, found: Values) -> dict[str, Array]:
    """For each result, NaN where it does not apply. One that was not found is wrong by 100 %."""
    shape = np.broadcast(*given.values()).shape
    designed = [name for name in problem.effect.of if name in exact] if problem.effect else []
    passed_over = {*designed, *given} - {*sizes_of(problem, given, exact)}
    judged = {}
    with np.errstate(all="ignore"):
        for name in (name for name in exact if name not in passed_over):
            base = error_base(name, given, exact)
            miss = np.nan_to_num(np.abs(found.get(name, np.nan) - exact[name]), nan=np.inf)
            judged[name] = np.where(np.isnan(base), np.nan, np.where(miss == 0, 0, miss / base))
        if problem.effect:
            as_read = {name: found.get(name, np.nan) for name in designed}
            ratio = problem.effect.usage({**given, **as_read}) / problem.effect.usage(
                {**given, **{name: exact[name] for name in designed}}
            )
            judged[EFFECT] = np.nan_to_num(np.abs(ratio - 1), nan=np.inf)
    return {name: np.broadcast_to(error, shape) for name, error in judged.items()}


def check_case(
    problem: Problem, case: Case, book: Book, slip_mm: float = HAND_ERROR_MM, **common: float
) -> Iterator[RouteCheck]:
    """`common` are the inputs that the book is printed for: the modular ratio."""
    given = members_of(problem, case, MEMBERS, **common)
    exact = exact_results(problem, given)
    ideal = follow(problem.routes, book, given)
    by_hand = follow(problem.routes, book, given, shaky_hand(slip_mm))
    figures = hand_errors(by_hand, ideal.covered, partial(errors, problem, given, exact))
    counts = [np.sort(count[ideal.covered]).tolist() or [0] for count in effort(ideal)]
    plates, lines, formulas = (count[len(count) // 2] for count in counts)
    most = counts[0][-1], counts[1][-1], counts[2][-1]
    for result, (rms, p99) in (figures or {"": (1.0, 1.0)}).items():
        yield RouteCheck(
            *(problem.name, case.name, result, case.usual, plates, lines, formulas, most),
            *(float(ideal.covered.mean()), rms, p99, result in sizes_of(problem, given, exact)),
        )


def check_problem(
    problem: Problem, units: str, paper: Paper, slip_mm: float, **common: float
) -> list[RouteCheck]:
    book = book_for(problem, units, paper, common)
    cases = (case for route in problem.routes for case in route.cases)
    return [check for case in cases for check in check_case(problem, case, book, slip_mm, **common)]
