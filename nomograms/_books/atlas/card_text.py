"""The cards that hold words: a procedure as a small page, and the tables that finish it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from nomograms._books.atlas import tables
from nomograms._books.atlas.procedures import ProcedureText
from nomograms._books.atlas.volume import Pages, bold
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._engine.layout.card import card_box
from nomograms._engine.layout.page import MM_PER_PT, SMALLEST_PT, Box
from nomograms._engine.layout.paper import Paper
from nomograms._routes.wording import StepText
from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import Fill, Ink, Label, Stroke, rectangle, segment
from nomograms._sheet.sketches import draw_sketch
from nomograms._sheet.typeset import fitted, line, stacked, wrapped

_SIZES = (7.5, 7.0, 6.5, SMALLEST_PT)
_TITLE_PT = 10.5
_LEADING = 1.17
_FOOT_MM, _SKETCH_MM = 3.4, 21
# Where each column starts, as a share of the card's width.
_FIND, _HOW, _EXAMPLE = 0.04, 0.36, 0.775
_SYMBOL, _MEANING = 0.31, 0.42
_SHADE = 0.93


class CardText:
    """Sets rows from the top down. None is split between two cards."""

    def __init__(self, paper: Paper, title: str, points: float) -> None:
        """`title` heads the first card, and may be changed for those that follow."""
        self.paper, self.title, self.points = paper, title, points
        self.box, self.pad = card_box(paper), 0.1 * points
        self.cards: list[Ink] = []
        self.new_card()

    def new_card(self) -> None:
        self.cards.append(Ink(self.paper, plain(self.title)))
        self.level = self.box.top + self.pad
        title = fitted(self.title, _TITLE_PT, self.box.width - 0.5, "bold")
        self.row([label.moved(self.x(0) + 0.2) for label in stacked([title])])

    def x(self, share: float) -> float:
        return self.box.left + share * self.box.width

    def lines(
        self, paragraphs: Sequence[str], start: float, end: float, style: Style = "roman"
    ) -> list[Label]:
        width = self.x(end) - self.x(start) - 1.5 * self.pad
        return [row for text in paragraphs for row in wrapped(text, self.points, width, style)]

    def cell(self, lines: Sequence[Label], start: float, below: float = 0.0) -> list[Label]:
        """Hanging from the top of its row, or `below` that."""
        left = self.x(start) + (self.pad if start == _EXAMPLE else 0.2)
        return [row.moved(complex(left, -below)) for row in stacked(lines, leading=_LEADING)]

    def height(self, labels: Sequence[Label]) -> float:
        return 2 * self.pad - min(label.box.bottom for label in labels)

    def has_room(self, labels: Sequence[Label]) -> bool:
        return self.level - self.height(labels) >= self.box.bottom + _FOOT_MM

    def row(self, labels: Sequence[Label]) -> Box:
        if not self.has_room(labels):
            self.new_card()
        top = self.level
        self.level -= self.height(labels)
        self.cards[-1].labels += [
            label.moved(1j * (top - self.pad)) for label in labels if label.runs
        ]
        return self.box._replace(bottom=self.level, top=top)

    def rule(self, start: float = 0.0, *, heavy: bool = False) -> None:
        ends = segment(self.x(start), self.box.right) + 1j * self.level
        self.cards[-1].shapes.append(
            Stroke([ends], 0.2) if heavy else Stroke([ends], 0.1, grey=0.5)
        )

    def shade(self, box: Box) -> None:
        self.cards[-1].shapes.insert(0, Fill(rectangle(box), _SHADE))

    def text(self, markup: str) -> None:
        if markup:
            self.row(self.cell(self.lines([markup], 0, 1), 0))

    def table(self, rows: Sequence[Sequence[str]], heading: str = "", note: str = "") -> None:
        """Across the card, with its heading and its note, in type as large as fits."""
        widths = [
            max(line(cell, 1).box.right for cell in cells) for cells in zip(*rows, strict=True)
        ]
        fitting = self.box.width / (sum(widths) + 0.55 * MM_PER_PT * len(widths))
        size = max(min(self.points, fitting), SMALLEST_PT)
        gap = (self.box.width - size * sum(widths)) / len(widths)
        pitch = 1.3 * size * MM_PER_PT
        labels = self.cell(self.lines([heading], 0, 1, "bold"), 0, self.pad)
        top = labels[-1].box.bottom - self.pad if labels else 0.0
        for index, cells in enumerate(rows):
            right, baseline = self.box.left - gap / 2, top - (index + 0.76) * pitch
            for cell, width in zip(cells, widths, strict=True):
                right += size * width + gap
                label = line(cell, size, "roman" if index else "italic")
                labels.append(label.moved(complex(right - label.box.right, baseline)))
        labels += self.cell(self.lines([note], 0, 1), 0, len(rows) * pitch - top + self.pad)
        top += self.row(labels).top - self.pad
        for index in range(0, len(rows), 2):
            upper = top - index * pitch
            self.shade(self.box._replace(bottom=upper - pitch, top=upper))


class ProcedureCards(NamedTuple):
    steps: list[Ink]
    later: list[Ink]  # for the paragraphs and tables that have no room under the steps
    tables: dict[str, int]  # on which of all those cards each is


def procedure_cards(
    paper: Paper, text: ProcedureText, numbers: Pages, with_tables: dict[str, list[tables.Table]]
) -> ProcedureCards:
    """In the largest type that costs no card, beyond one for the steps and one for the rest."""
    settings = (_Setter(paper, text, numbers, size).set(with_tables) for size in _SIZES)
    return min(
        settings, key=lambda cards: (max(len(cards.steps + cards.later), 2), len(cards.steps))
    )


class _Setter:
    def __init__(self, paper: Paper, text: ProcedureText, numbers: Pages, points: float) -> None:
        self._text, self._resolved, self._say = text, numbers.resolved, Language(numbers.lang)
        self._page = CardText(paper, f"{text.number}\u2002{text.title}", points)

    def set(self, with_tables: dict[str, list[tables.Table]]) -> ProcedureCards:
        page, text, say = self._page, self._text, self._say
        page.title = say("{}, continued", page.title)
        page.text(self._resolved(text.purpose))
        self._set_needs()
        self._set_header_of_steps()
        for step, example in zip(text.steps, text.example, strict=True):
            self._set_step(step, example)
        page.level -= page.pad / 2
        page.text(text.under_steps)
        page.text(say.sentences([bold(say("On these cards.")), text.foot]))
        count = len(page.cards)
        for heading, words in text.paragraphs:
            page.text(say.sentences([bold(say("{}.", heading)), self._resolved(words)]))
        page.title = say("Tables")
        places: dict[str, int] = {}
        for name, parts in with_tables.items():
            for table in parts:
                page.table(*table)
                places.setdefault(name, len(page.cards) - 1)
        return ProcedureCards(page.cards[:count], page.cards[count:], places)

    def _set_row(self, labels: Sequence[Label], start: float, *, heavy: bool = False) -> None:
        """With the example's column shaded, and a rule under it."""
        page = self._page
        page.shade(page.row(labels)._replace(left=page.x(_EXAMPLE)))
        page.rule(start, heavy=heavy)

    def _set_header(self, headings: dict[float, str], start: float) -> None:
        page, labels = self._page, []
        for share, heading in (headings | {_EXAMPLE: self._say("Example")}).items():
            labels += page.cell([line(heading, page.points, "italic")], share)
        self._set_row(labels, start, heavy=True)

    def _set_header_of_steps(self) -> None:
        self._set_header({_FIND: self._say("Find"), _HOW: self._say("How")}, 0)

    def _set_needs(self) -> None:
        page, top = self._page, self._page.level
        self._set_header({_SYMBOL: self._say("You need")}, _SYMBOL)
        for need in self._text.needs:
            cells = (
                (need.symbols, _SYMBOL, _MEANING + 0.01),
                (self._resolved(need.words), _MEANING, _EXAMPLE),
                (need.example, _EXAMPLE, 1),
            )
            labels = []
            for words, start, end in cells:
                labels += page.cell(page.lines([words], start, end), start)
            self._set_row(labels, _SYMBOL)
        page.level = min(page.level, top - _SKETCH_MM)
        box = Box(page.x(0), page.level, page.x(_SYMBOL) - 2, top - page.pad)
        draw_sketch(page.cards[-1], self._text.sketch, box, 0.8)
        page.level -= 1.5 * page.pad

    def _set_step(self, step: StepText, example: Sequence[str]) -> None:
        page = self._page
        heading = line(step.heading, page.points, "italic")
        # Or the bar of a root would underline it.
        heading = replace(heading, box=heading.box._replace(bottom=-0.11 * page.points))
        room = page.x(_EXAMPLE) - page.x(_FIND) - page.pad
        formulas = [fitted(formula, page.points, room) for formula in step.formulas]
        find = page.cell([heading, *formulas], _FIND)
        # Beside a formula that crosses its column, the words start under it, and take its width.
        crossing = [row for row in find if row.box.right > page.x(_HOW) - page.pad]
        is_under = step.has_trial or find[-1] in crossing
        start, above = (_FIND, find) if is_under else (_HOW, crossing)
        below = max((0.7 * page.pad - row.box.bottom for row in above), default=0.0)
        how = page.lines([self._resolved(words) for words in step.how], start, _EXAMPLE)
        labels = [*page.cell([line(step.number, page.points, "bold")], 0), *find]
        labels += page.cell(how, start, below)
        labels += page.cell(page.lines(example, _EXAMPLE, 1), _EXAMPLE)
        if not page.has_room(labels):
            page.new_card()
            self._set_header_of_steps()
        self._set_row(labels, 0)
        for table in step.tables:
            page.table(table)
