"""Each route's place in the atlas, where it is called a procedure."""

from functools import cache
from string import ascii_uppercase
from typing import NamedTuple

from nomograms._concrete.catalogue import GROUPS, MEMBER_OF, all_problems, group_of
from nomograms._engine.chart.language import Language
from nomograms._routes.outline import plates_of, reachable
from nomograms._routes.route import Route


class Procedure(NamedTuple):
    number: str  # its chapter's, and a letter
    group: str
    problem: str
    route: Route

    def citation(self, lang: str = "en") -> str:
        say = Language(lang)
        return say("Procedure\u00a0{} “{}”", self.number, say(self.route.title))

    def heading(self, lang: str) -> str:
        say = Language(lang)
        return say("Procedure {}\u2002{}", self.number, say(self.route.title))


def _group(problem: str, route: Route) -> str:
    """Of its member's chapters, the last that its main way uses."""
    chapters = [
        g for g in GROUPS if problem.startswith(getattr(MEMBER_OF[g], "PROBLEMS_START", ()))
    ]
    used = set(map(group_of, plates_of(route, main_way=True)))
    return next((group for group in reversed(chapters) if group in used), chapters[0])


@cache
def procedures() -> tuple[Procedure, ...]:
    """In the order of the atlas. A route that several problems share stands under the first."""
    owners: dict[Route, str] = {}
    for problem in all_problems():
        for route in problem.routes:
            owners.setdefault(route, problem.name)
    # Last come those that only finish others.
    for route, name in list(owners.items()):
        for row in reachable(route):
            owners.setdefault(row.route, name)
    groups = {route: _group(problem, route) for route, problem in owners.items()}
    numbered = []
    for group in GROUPS.values():
        routes = [route for route in owners if groups[route] == group.name]
        for letter, route in zip(ascii_uppercase, routes, strict=False):
            numbered.append(Procedure(f"{group.number}{letter}", group.name, owners[route], route))
    return tuple(numbered)


def procedure_of(route: Route) -> Procedure:
    return next(procedure for procedure in procedures() if procedure.route is route)
