"""What one book holds, and how it refers to its own pages."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import all_plates, find_problem, group_of
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import EVERYDAY, Procedure, find_procedure, procedures
from nomograms._engine.chart.language import Language
from nomograms._routes.outline import parts_of, plates_of, routes_used
from nomograms._routes.route import Route
from nomograms._routes.wording import MARK

DAGGER = "†"
_TABLES = {
    "bars": "the table of bars",
    "spacings": "the table of spacings",
    "stirrups": "the table of stirrups",
}


class Volume(NamedTuple):
    everyday: list[Procedure]  # of the first part, in its order
    others: list[Procedure]
    plates: list[str]  # to be printed at least once; the first part may bring more
    is_extract: bool  # loose leaves, with no parts and no front matter

    @property
    def procedures(self) -> list[Procedure]:
        return [*self.everyday, *self.others]


def volume_of(edition: Edition) -> Volume:
    """What was chosen, with all that its procedures need from other chapters."""
    if edition.procedure or edition.problem:
        held = _with_those_used(_routes_of_extract(edition))
        return Volume([], held, _plates(held, ()), is_extract=True)
    groups = edition.plates()  # which refuses a fixed value that no plate has
    if edition.handbook:
        return Volume(_everyday(procedures()), [], [], is_extract=False)
    held = _with_those_used([chosen.route for chosen in procedures() if chosen.group in groups])
    others = [other for other in procedures() if other in held and not other.is_everyday]
    return Volume(_everyday(held), others, _plates(held, groups), is_extract=False)


def _routes_of_extract(edition: Edition) -> list[Route]:
    if edition.procedure:
        return [find_procedure(edition.procedure).route]
    return [
        held.route for held in procedures() if held.route in find_problem(edition.problem).routes
    ]


def _with_those_used(chosen: Sequence[Route]) -> list[Procedure]:
    used = [other for route in chosen for other in routes_used(route)]
    return [find_procedure(route.name) for route in dict.fromkeys([*chosen, *used])]


def _everyday(held: Sequence[Procedure]) -> list[Procedure]:
    return [procedure for procedure in map(find_procedure, EVERYDAY) if procedure in held]


def _plates(held: Sequence[Procedure], groups: Collection[str]) -> list[str]:
    """Those that the procedures read, and all of these groups."""
    read = {name for procedure in held for name in plates_of(procedure.route)}
    names = (plate.name for plate in all_plates())
    return [name for name in names if name in read or group_of(name) in groups]


def named_in(route: Route, kind: str) -> list[str]:
    """The plates, or the pages, that a route's words refer to."""
    texts = [route.purpose, *route.needs.values()]
    texts += [step.words for step in route.steps]
    texts += [paragraph.words for paragraph in route.paragraphs]
    texts += [getattr(part, "otherwise", "") for part in parts_of(route)]
    marks = MARK.findall(" ".join(texts))
    return list(dict.fromkeys(name for its_kind, name in marks if its_kind == kind))


@dataclass(frozen=True)
class Pages:
    """Where things are, counted from 0: by a plate's or procedure's number, or a page's name."""

    of: Mapping[str, int]
    lang: str = "en"
    # By procedure, the plates that are printed for it. `of` has the first printing of each.
    behind: Mapping[str, Mapping[str, int]] = field(default_factory=dict)
    are_facing: bool = True  # or loose
    is_first_part_alone: bool = False
    has_footnote: bool = False  # so that a dagger can stand for "in Part 2"

    def seen_from(self, procedure: str) -> "Pages":
        return replace(self, of={**self.of, **self.behind.get(procedure, {})})

    def cited(self, words: str, number: str) -> str:
        say = Language(self.lang)
        if number in self.of:
            return say("{} (p.\u00a0{})", words, self.of[number] + 1)
        if self.is_first_part_alone:
            return words + DAGGER if self.has_footnote else say("{} (in Part\u00a02)", words)
        return say("{} (not in this volume)", words)

    def resolved(self, markup: str, on_page: int = -1) -> str:
        """With its marks as references."""
        say = Language(self.lang)

        def reference(mark: re.Match[str]) -> str:
            kind, name = mark.groups()
            if kind == "page":
                return self.cited(say(_TABLES[name]), name)
            if kind == "procedure":
                number = find_procedure(name).number
                return self.cited(say("Procedure\u00a0{}", number), number)
            if kind == "place":
                return self.place(number_of(name), on_page)
            return self.cited(say("Plate\u00a0{}", number_of(name)), number_of(name))

        return say.sentences([MARK.sub(reference, markup)])

    def place(self, number: str, on_page: int) -> str:
        """Where to lay the ruler."""
        say = Language(self.lang)
        if number not in self.of:
            return bold(say("{}.", self.cited(say("Plate\u00a0{}", number), number)))
        is_opposite = self.are_facing and (self.of[number] + 1) // 2 == (on_page + 1) // 2
        page = self.of[number] + 1
        return bold(
            say("Page\u00a0{}, opposite.", page) if is_opposite else say("Page\u00a0{}.", page)
        )


def bold(words: str) -> str:
    """Within a line of roman type."""
    if not words.replace("\u00a0", " ").isascii():  # mathtext has no Chinese
        return words
    return "$\\mathbf{" + re.sub(r"\s", r"\\ ", words) + "}$"
