"""Running text on pocket cards."""

import re
from collections.abc import Sequence

from nomograms._books.atlas.procedures import ProcedureText
from nomograms._books.atlas.volume import Pages, bold
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._engine.layout.card import card_box
from nomograms._engine.layout.page import SMALLEST_PT
from nomograms._engine.layout.paper import Paper
from nomograms._sheet.ink import Ink, Label, Stroke, segment
from nomograms._sheet.typeset import line, stacked, wrapped

_POINTS = 6.8
_INDENT_MM, _FOOT_MM, _GAP_MM, _COLUMN_GAP_MM = 6.0, 3.2, 0.9, 2.5


class CardNumbers(Pages):
    """A title would take a line, and the card's number finds it."""

    def cited(self, words: str, number: str) -> str:
        say, short = Language(self.lang), re.split(" “|「", words)[0]
        if number not in self.of:
            return short
        return say("{} (card\u00a0{})", short, self.of[number] + 1)

    def place(self, number: str, on_page: int) -> str:
        return bold(Language(self.lang)("Card\u00a0{}.", self.of[number] + 1))


class CardText:
    """Sets paragraphs from the top down. A further card repeats the title."""

    def __init__(self, paper: Paper, title: str, lang: str) -> None:
        say = Language(lang)
        self._continued = say("{}, continued", title)
        self._paper, self._title, self._box = paper, title, card_box(paper)
        self.cards: list[Ink] = []
        self._new_card()

    def _new_card(self) -> None:
        title = self._continued if self.cards else self._title
        self.cards.append(Ink(self._paper, plain(title)))
        self._level = self._box.top
        self._set(stacked(wrapped(title, 9, self._box.width - 0.5, "bold"), leading=1.1))

    def _set(self, labels: Sequence[Label], *, ruled: bool = False) -> None:
        """Labels that hang from the origin, kept on one card."""
        height = -min(label.box.bottom for label in labels)
        if self._level - height < self._box.bottom + _FOOT_MM:
            self._new_card()
        ink, box = self.cards[-1], self._box
        if ruled:
            rule = segment(box.left, box.right) + 1j * (self._level + _GAP_MM / 2)
            ink.shapes.append(Stroke([rule], 0.1, grey=0.6))
        ink.labels += [label.moved(complex(box.left + 0.2, self._level)) for label in labels]
        self._level -= height + _GAP_MM

    def text(
        self, markup: str, label: str = "", points: float = _POINTS, *, ruled: bool = False
    ) -> None:
        """A paragraph, with a bold label in the margin."""
        indent = _INDENT_MM * bool(label)
        rows = stacked(wrapped(markup, points, self._box.width - indent - 0.5), leading=1.2)
        margin = [line(label, points, "bold").moved(1j * rows[0].runs[0].at.imag)] if label else []
        self._set([*margin, *(row.moved(indent) for row in rows)], ruled=ruled)

    def table(self, rows: Sequence[Sequence[str]]) -> None:
        cells = [
            [line(cell, SMALLEST_PT, "roman" if index else "italic") for cell in row]
            for index, row in enumerate(rows)
        ]
        widths = [max(cell.box.right for cell in column) for column in zip(*cells, strict=True)]
        labels = []
        for index, row in enumerate(cells):
            right = _INDENT_MM - _COLUMN_GAP_MM
            for cell, width in zip(row, widths, strict=True):
                right += width + _COLUMN_GAP_MM
                labels.append(cell.moved(complex(right - cell.box.right, -1.9 - 2.7 * index)))
        self._set([label for label in labels if label.runs])


def procedure_cards(paper: Paper, title: str, text: ProcedureText, numbers: Pages) -> list[Ink]:
    """In the smallest type, if that saves a card."""
    return min(
        (_set(paper, title, text, numbers, size) for size in (_POINTS, SMALLEST_PT)), key=len
    )


def _set(paper: Paper, title: str, text: ProcedureText, numbers: Pages, size: float) -> list[Ink]:
    say, page = Language(numbers.lang), CardText(paper, title, numbers.lang)
    needs = say("; ").join(f"{need.symbols} {need.words}" for need in text.needs)
    page.text(numbers.resolved(say.sentences([text.purpose, needs])), points=size)
    for step, example in zip(text.steps, text.example, strict=True):
        words = [say("{}.", step.heading), say(", ").join(step.formulas), *step.how]
        words += [f"[{say(', ').join(example)}]"] if example else []
        page.text(numbers.resolved(say.sentences(words)), step.number, size, ruled=True)
        for table in step.tables:
            page.table(table)
    page.text(text.under_steps, points=size, ruled=True)
    for heading, body in text.paragraphs:
        page.text(numbers.resolved(say.sentences([bold(say("{}.", heading)), body])), points=size)
    page.text(text.foot, points=size, ruled=True)
    return page.cards
