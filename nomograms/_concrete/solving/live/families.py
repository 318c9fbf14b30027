"""The measured error of each result, for each family of members on which a route is checked."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from nomograms._concrete.solving.live.quantities import LOADS
from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.route_checks import MEMBERS, errors, members_of
from nomograms._concrete.solving.solving import exact_results
from nomograms._engine.arrays import Array, Values
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._routes.book import Book
from nomograms._routes.following import follow, is_for
from nomograms._routes.measuring import hand_errors, shaky_hand


def measured_families(
    problem: Problem, book: Book, edition: Mapping[str, float]
) -> list[list[dict[str, Any]]]:
    """For each route, the families whose members may take it."""
    families: list[list[dict[str, Any]]] = [[] for _ in problem.routes]
    for route in problem.routes:
        for case in route.cases:
            given = members_of(problem, case, MEMBERS, **edition)
            ordinary = {"ordinary": case.usual or case is route.cases[0]}
            family = _family(problem, book, given) | ordinary
            for other, its_families in zip(problem.routes, families, strict=True):
                if other is route or (is_for(other, given).any() and not case.usual):
                    its_families.append(family)
    return families


def _family(problem: Problem, book: Book, given: Values) -> dict[str, Any]:
    exact = exact_results(problem, given)
    by_hand = follow(problem.routes, book, given, shaky_hand(HAND_ERROR_MM))

    def judge(found: Values) -> dict[str, Array]:
        # A design is judged by its effect, but its limits apply to its stresses too.
        judged = errors(replace(problem, effect=None), given, exact, found)
        judged |= errors(problem, given, exact, found)
        # The page deals with a result that was not found: here it is no error of reading.
        return {name: np.where(np.isinf(values), np.nan, values) for name, values in judged.items()}

    figures = hand_errors(by_hand, by_hand.covered, judge)
    return {
        # Not of the loads, lest a heavier one should get a wider margin and a milder verdict.
        "ranges": {
            name: [float(values.min()), float(values.max())]
            for name, values in given.items()
            if name not in (*LOADS, "n")
        },
        "errors": {name: p99 for name, (_, p99) in figures.items()},
    }
