"""How well whole problems come out by hand, for seeded families of members."""

from collections.abc import Iterator
from random import Random
from typing import Any, NamedTuple

import numpy as np

from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.solving import book_for, broken_rules, exact_results, unanswered
from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import select
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.paper import Paper
from nomograms._engine.reading.accuracy import HAND_P99
from nomograms._routes.book import Book
from nomograms._routes.measuring import hand_errors, outcome, shaky_hand
from nomograms._routes.route import Case

MEMBERS = 2000
EFFECT = "effect"  # in place of a result's name, for a design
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

    @property
    def passed(self) -> bool:
        """Only the usual members are held to the limit. For the others the book prints figures."""
        return not self.usual or (self.covered == 1 and self.hand_p99 <= HAND_P99)

    def as_dict(self) -> dict[str, Any]:
        most = dict(zip(("plates", "lines", "figures"), self.most, strict=True))
        return {**self._asdict(), "most": most, "passed": self.passed}


def members_of(problem: Problem, case: Case, count: int = MEMBERS, **common: float) -> Values:
    """The inputs of seeded members, an array each, without those that have no exact answer."""
    random = Random(case.name)
    drawn = [{**problem.defaults, **common, **case.member(random)} for _ in range(count)]
    given = {name: np.array([own[name] for own in drawn], float) for name in drawn[0]}
    results = exact_results(problem, given)
    refused = np.zeros(count, bool) | unanswered(results)
    for broken, _ in broken_rules(problem, {**given, **results}):
        refused |= broken
    return select(given, ~refused)


def error_base(name: str, given: Values, results: Values) -> Any:
    """What a result's error is a share of."""
    if name in _STEEL_STRESSES and "fc" in results:
        # Below n·fc a steel stress never governs.
        return np.maximum(np.abs(results[name]), given["n"] * results["fc"])
    return np.abs(results[name])


def errors(problem: Problem, given: Values, exact: Values, found: Values) -> dict[str, Array]:
    """For each result, NaN where it does not apply. One that was not found is wrong by 100 %."""
    shape = np.broadcast(*given.values()).shape
    designed = problem.effect.of if problem.effect else ()
    passed_over = {*designed, *given, *problem.unrouted}
    judged = {}
    with np.errstate(all="ignore"):
        for name in (name for name in exact if name not in passed_over):
            base = error_base(name, given, exact)
            miss = np.nan_to_num(np.abs(found.get(name, np.nan) - exact[name]), nan=np.inf)
            judged[name] = np.where(np.isnan(base), np.nan, np.where(miss == 0, 0, miss / base))
        if problem.effect:
            theirs, ours = (
                problem.effect.usage(
                    {**given, **{n: own.get(n, np.nan) for n in designed if n in exact}}
                )
                for own in (found, exact)
            )
            judged[EFFECT] = np.nan_to_num(np.abs(theirs / ours - 1), nan=np.inf)
    return {name: np.broadcast_to(own, shape) for name, own in judged.items()}


def check_case(
    problem: Problem, case: Case, book: Book, slip_mm: float = HAND_ERROR_MM, **common: float
) -> Iterator[RouteCheck]:
    """`common` are the inputs that the book is printed for: the modular ratio."""
    given = members_of(problem, case, MEMBERS, **common)
    exact = exact_results(problem, given)
    ideal = outcome(problem.routes, book, given)
    by_hand = outcome(problem.routes, book, given, shaky_hand(slip_mm))
    figures = hand_errors(by_hand, ideal.covered, lambda own: errors(problem, given, exact, own))
    counts = [own[ideal.covered] if ideal.covered.any() else np.zeros(1) for own in ideal.effort]
    plates, lines, sums = (int(np.sort(own)[len(own) // 2]) for own in counts)
    most = int(counts[0].max()), int(counts[1].max()), int(counts[2].max())
    judged = {name: own for name, own in figures.items() if name not in ideal.asides}
    for result, (rms, p99) in (judged or {"": (1.0, 1.0)}).items():
        yield RouteCheck(
            *(problem.name, case.name, result, case.usual, plates, lines, sums, most),
            *(float(ideal.covered.mean()), rms, p99),
        )


def check_problem(
    problem: Problem, units: str, paper: Paper, slip_mm: float, **common: float
) -> list[RouteCheck]:
    book = book_for(problem, units, paper, common)
    cases = (case for route in problem.routes for case in route.cases)
    return [check for case in cases for check in check_case(problem, case, book, slip_mm, **common)]
