"""Each route's place in the atlas, where it is called a procedure."""

from functools import cache
from string import ascii_uppercase
from typing import NamedTuple

from nomograms._concrete import catalogue
from nomograms._concrete.catalogue import GROUPS, MEMBER_OF, all_problems, find
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.sketch import Note, Sketch
from nomograms._routes.outline import plates_of
from nomograms._routes.route import Route
from nomograms._support.errors import InputError, unknown_name

# Those of the handbook, in its order.
EVERYDAY = (
    *("beam", "beam-design", "slab-design", "doubly", "doubly-design", "tee", "tee-design"),
    *("column", "column-design", "eccentric", "eccentric-design", "circular", "circular-design"),
    "shear-design",
)


class Procedure(NamedTuple):
    number: str  # its chapter's, and a letter
    group: str
    problem: str
    route: Route

    @property
    def is_everyday(self) -> bool:
        return self.route.name in EVERYDAY

    def citation(self, lang: str = "en") -> str:
        say = Language(lang)
        return say("Procedure\u00a0{} “{}”", self.number, say(self.route.title))


def _chapter(problem: str, route: Route) -> str:
    members = {group: getattr(MEMBER_OF[group], "PROBLEMS_START", ()) for group in GROUPS}
    return route.chapter or next(group for group in GROUPS if problem.startswith(members[group]))


@cache
def procedures() -> tuple[Procedure, ...]:
    """By chapter, the everyday ones first. A route of several problems stands under the first."""
    owners: dict[Route, str] = {}
    for problem in all_problems():
        for route in problem.routes:
            owners.setdefault(route, problem.name)
    everyday = [route for name in EVERYDAY for route in owners if route.name == name]
    numbered = []
    for group in GROUPS.values():
        routes = dict.fromkeys([*everyday, *owners])
        in_chapter = [route for route in routes if _chapter(owners[route], route) == group.name]
        for letter, route in zip(ascii_uppercase, in_chapter, strict=False):
            numbered.append(Procedure(f"{group.number}{letter}", group.name, owners[route], route))
    return tuple(numbered)


def procedure_of(route: Route) -> Procedure:
    return find_procedure(route.name)


def sketch_of(route: Route, say: Language) -> Sketch:
    """Its own, or else that of its first plate."""
    plates = plates_of(route, main_way=True)
    plate = find(plates[0]) if plates else catalogue.plates_of(procedure_of(route).group)[0]
    return tuple(
        shape._replace(text=say(shape.text)) if isinstance(shape, Note) else shape
        for shape in route.sketch or plate.sketch
    )


def find_procedure(name: str) -> Procedure:
    by_name = {procedure.route.name: procedure for procedure in procedures()}
    if name not in by_name:
        error = unknown_name("procedure", name, by_name)
        raise InputError(f"{error} `nomograms list --procedures` shows them all.")
    return by_name[name]
