"""What one atlas holds, and how it refers to its own plates and procedures."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import GROUPS, all_plates, find_problem, group_of, plates_of
from nomograms._concrete.printing import citation, number_of
from nomograms._concrete.procedures import Procedure, procedure_of, procedures
from nomograms._engine.chart.language import Language
from nomograms._routes.outline import plates_of as plates_on
from nomograms._routes.outline import reachable

_MENTION = re.compile("\ue001(.*?)\ue002")


def mention(number: str) -> str:
    """Stands in text for a plate or a procedure, until the pages are known."""
    return f"\ue001{number}\ue002"


class Chapter(NamedTuple):
    group: str
    procedures: list[Procedure]
    plates: list[str]


def chapters(edition: Edition) -> list[Chapter]:
    """The chosen groups or problem, with whatever their procedures need from other chapters."""
    if edition.problem:
        groups, routes = [], list(find_problem(edition.problem).routes)
    else:
        groups = list(edition.plates())
        routes = [procedure.route for procedure in procedures() if procedure.group in groups]
    needed = {procedure_of(row.route) for route in routes for row in reachable(route)}
    plates = {name for route in routes for name in plates_on(route)}
    plates |= {plate.name for group in groups for plate in plates_of(group)}
    every = (_chapter(group, needed, plates) for group in GROUPS)
    return [chapter for chapter in every if chapter.procedures or chapter.plates]


def _chapter(group: str, needed: Collection[Procedure], plates: Collection[str]) -> Chapter:
    """Those of the procedures and plates that stand in one group, in the atlas's order."""
    in_group = [procedure for procedure in procedures() if procedure.group == group]
    names = [plate.name for plate in all_plates() if group_of(plate.name) == group]
    return Chapter(
        group,
        [procedure for procedure in in_group if procedure in needed],
        [name for name in names if name in plates],
    )


@dataclass(frozen=True)
class Pages:
    """Where things are: by the number of a chapter, plate or procedure, its page counted from 0."""

    of: Mapping[str, int]
    lang: str = "en"

    def cited(self, words: str, number: str) -> str:
        say = Language(self.lang)
        if number in self.of:
            return say("{} (p.\u00a0{})", words, self.of[number] + 1)
        return say("{} (not in this volume)", words)

    def resolved(self, markup: str) -> str:
        words = _citations(self.lang)
        text = _MENTION.sub(lambda found: self.cited(words[found[1]], found[1]), markup)
        return Language(self.lang).sentences([text])


@cache
def _citations(lang: str) -> dict[str, str]:
    plates = {number_of(plate.name): citation(plate.name, lang) for plate in all_plates()}
    return plates | {procedure.number: procedure.citation(lang) for procedure in procedures()}
