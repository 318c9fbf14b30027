"""What a pack of cards and a worksheet share: few procedures, and no pages but their own."""

import re
from collections.abc import Sequence

from nomograms._books.atlas.procedures import ProcedureText
from nomograms._books.atlas.volume import Pages, bold
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.procedures import EVERYDAY, Procedure, find_procedure, procedure_of
from nomograms._engine.chart.language import Language
from nomograms._routes.outline import parts_of
from nomograms._routes.route import Route, Use


def chosen_procedures(edition: Edition) -> list[Procedure]:
    """Of a problem, the everyday ones if it has any."""
    if edition.procedure:
        return [find_procedure(edition.procedure)]
    return _most_usual(find_problem(edition.problem).routes)


def with_those_used(chosen: Sequence[Procedure]) -> list[Procedure]:
    """With those that their numbered steps turn to."""
    procedures = list(chosen)
    for procedure in procedures:  # which grows
        for part in parts_of(procedure.route, main_way=True):
            if isinstance(part, Use):
                procedures += [used for used in _most_usual(part.routes) if used not in procedures]
    return procedures


def _most_usual(routes: Sequence[Route]) -> list[Procedure]:
    held = list(map(procedure_of, routes))
    return [procedure for procedure in map(find_procedure, EVERYDAY) if procedure in held] or held


def without_lists_of_plates(route: Route, text: ProcedureText) -> ProcedureText:
    """A paragraph that only lists other plates is of no use away from the book."""
    kept = []
    for paragraph, printed in zip(route.paragraphs, text.paragraphs, strict=True):
        if not all("[[plate " in sentence for sentence in paragraph.words.split(". ")):
            kept.append(printed)
    return text._replace(paragraphs=kept)


class HandoutPages(Pages):
    def cited(self, words: str, number: str) -> str:
        """Without a title, which would take a line."""
        short = re.split(" “|「", words)[0]
        if number in self.of:
            return self._held(short, number)
        say = Language(self.lang)
        return say("{} in the atlas", short)

    def _held(self, words: str, number: str) -> str:
        return super().cited(words, number)


class CardNumbers(HandoutPages):
    def _held(self, words: str, number: str) -> str:
        say = Language(self.lang)
        return say("{} (card\u00a0{})", words, self.of[number] + 1)

    def place(self, number: str, on_page: int) -> str:
        if number not in self.of:
            return super().place(number, on_page)
        say = Language(self.lang)
        return bold(say("Card\u00a0{}.", self.of[number] + 1))
