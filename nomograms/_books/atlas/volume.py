"""What one atlas holds, and how it refers to its own plates and procedures."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import GROUPS, all_plates, find_problem, group_of, plates_of
from nomograms._concrete.printing import citation, number_of
from nomograms._concrete.procedures import Procedure, find_procedure, procedure_of, procedures
from nomograms._engine.chart.language import Language
from nomograms._routes.outline import plates_of as plates_on
from nomograms._routes.outline import routes_used

_ANY_MARK = re.compile(r"\[\[(\w+) ([\w.-]+)\]\]")
_OTHER_PAGES = {"bars": "the table of bars", "spacings": "the table of spacings"}


def mention(number: str) -> str:
    """Stands in text for a plate or a procedure, until the pages are known."""
    return f"[[number {number}]]"


class Chapter(NamedTuple):
    group: str
    procedures: list[Procedure]
    plates: list[str]


def chapters(edition: Edition) -> list[Chapter]:
    """The chosen groups or problem, with whatever their procedures need from other chapters."""
    if edition.procedure:
        groups, routes = [], [find_procedure(edition.procedure).route]
    elif edition.problem:
        groups, routes = [], list(find_problem(edition.problem).routes)
    else:
        groups = list(edition.plates())
        routes = [procedure.route for procedure in procedures() if procedure.group in groups]
    needed = {procedure_of(used) for route in routes for used in routes_used(route)}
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

    def resolved(self, markup: str, on_page: int = -1) -> str:
        """With its marks as references."""
        say = Language(self.lang)

        def reference(mark: re.Match[str]) -> str:
            kind, name = mark.groups()
            if kind == "page":
                return self.cited(say(_OTHER_PAGES[name]), name)
            if kind == "number":
                return self.cited(_citations(self.lang)[name], name)
            if kind == "procedure":
                number = find_procedure(name).number
                return self.cited(say("Procedure\u00a0{}", number), number)
            if kind == "place":
                return self.place(number_of(name), on_page)
            return self.cited(say("Plate\u00a0{}", number_of(name)), number_of(name))

        return say.sentences([_ANY_MARK.sub(reference, markup)])

    def place(self, number: str, on_page: int) -> str:
        """Where to lay the ruler."""
        say = Language(self.lang)
        if number not in self.of:
            return bold(say("Plate\u00a0{}.", number))
        is_opposite = (self.of[number] + 1) // 2 == (on_page + 1) // 2
        return bold(say("Opposite.") if is_opposite else say("Page\u00a0{}.", self.of[number] + 1))


def bold(words: str) -> str:
    """Within a line of roman type."""
    words = words.replace("\u00a0", " ")
    if not words.isascii():  # mathtext has no Chinese
        return words
    return "$\\mathbf{" + words.replace(" ", "\\ ") + "}$"


@cache
def _citations(lang: str) -> dict[str, str]:
    plates = {number_of(plate.name): citation(plate.name, lang) for plate in all_plates()}
    return plates | {procedure.number: procedure.citation(lang) for procedure in procedures()}
