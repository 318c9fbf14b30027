"""A procedure on the page: what you need, then its steps with the example and room for yours."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from nomograms._books.atlas.procedures import ProcedureText
from nomograms._books.atlas.text_page import Text, well_filled
from nomograms._books.atlas.volume import DAGGER, Pages
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain, unbroken
from nomograms._engine.layout.page import Box
from nomograms._engine.layout.paper import Paper
from nomograms._routes.wording import StepText
from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import Fill, Ink, Label, Stroke, rectangle, segment
from nomograms._sheet.sketches import draw_sketch
from nomograms._sheet.typeset import fitted, line, stacked, wrapped

_POINTS = 10.0
# Where each column starts, as a share of the width of the text.
_FIND, _HOW, _EXAMPLE, _YOURS = 0.035, 0.34, 0.71, 0.885
_SYMBOL, _MEANING = 0.3, 0.385
_PAD_MM = 1.5
_SKETCH_MM = 34
_SHADE = 0.93


def procedure_pages(
    paper: Paper, text: ProcedureText, pages: Pages, first: int, opening: str = ""
) -> list[Ink]:
    """`first` is the place of its first page in the book. The `opening` of a section stands over
    its title, unless that would cost a page. Nor may stacked fractions cost one."""
    resolved = partial(replace(pages, has_footnote=True).resolved, on_page=first)
    say = Language(pages.lang)
    if text.depends_on_n and "following" in pages.of:
        other_n = say("For another $n$, see p.\u00a0{}.", pages.of["following"] + 1)
        text = text._replace(purpose=say.sentences([text.purpose, other_n]))

    def set_with(procedure: ProcedureText, words: str) -> list[Ink]:
        def set_at(scale: float) -> Text:
            prose = Text(paper, "", scale)
            return _Setter(prose, procedure, resolved, say).set(words)

        return well_filled(set_at, one_page=True)

    steps = [step._replace(formulas=list(step.displayed or step.formulas)) for step in text.steps]
    settings = []
    for procedure, words in product(
        (text._replace(steps=steps), text), dict.fromkeys([opening, ""])
    ):
        settings.append(set_with(procedure, words))
        if len(settings[-1]) == 1:
            break
    return min(settings, key=len)


class _Setter:
    def __init__(
        self, prose: Text, text: ProcedureText, resolve: Callable[[str], str], say: Language
    ) -> None:
        self._prose, self._text, self._resolve, self._say = prose, text, resolve, say
        self._has_dagger = False
        self._zoom = prose.zoom
        self._pad = _PAD_MM * self._zoom

    def set(self, opening: str) -> Text:
        prose, text = self._prose, self._text
        prose.title = prose.ink.title = plain(text.title)
        if opening:
            prose.text(opening, _POINTS, "italic")
            prose.space(1.5)
        prose.display(f"{text.number}\u2002\u2002{text.title}")
        prose.text(self._resolved(text.purpose), _POINTS)
        prose.space(2)
        self._set_needs()
        prose.space(4)
        self._set_header_of_steps()
        for step, example in zip(text.steps, text.example, strict=True):
            self._set_step(step, example)
        prose.space(2)
        prose.text(text.under_steps, _POINTS - 0.5)
        for heading, words in text.paragraphs:
            prose.space(1.5)
            prose.text(heading, _POINTS, "bold", keep=9)
            prose.space(-1)
            prose.text(self._resolved(words), _POINTS - 0.5)
        self._set_foot()
        return prose

    def _resolved(self, markup: str) -> str:
        words = self._resolve(markup)
        self._has_dagger |= DAGGER in words
        return words

    def _x(self, share: float) -> float:
        return self._prose.box.left + share * self._prose.box.width

    def _lines(
        self, paragraphs: Sequence[str], start: float, end: float, style: Style = "roman"
    ) -> list[Label]:
        width = self._x(end) - self._x(start) - 2 * self._pad
        size = _POINTS * self._zoom
        return [row for text in paragraphs for row in wrapped(text, size, width, style)]

    def _cell(self, lines: Sequence[Label], start: float, below: float = 0.0) -> list[Label]:
        """Hanging from the top of its row, or `below` that."""
        inset = self._pad if start >= _EXAMPLE else 0.0
        return [row.moved(complex(self._x(start) + inset, -below)) for row in stacked(lines)]

    def _height(self, row: Sequence[Label]) -> float:
        return 2 * self._pad - min(label.box.bottom for label in row)

    def _set_row(self, labels: Sequence[Label], start: float, pen: float = 0.1) -> None:
        """With the example's column shaded, and a rule under it."""
        row = self._prose.block(self._height(labels))
        ink = self._prose.ink
        shade = Box(self._x(_EXAMPLE), row.bottom, self._x(_YOURS), row.top)
        ink.shapes.insert(0, Fill(rectangle(shade), _SHADE))
        rule = segment(complex(self._x(start), row.bottom), complex(row.right, row.bottom))
        ink.shapes.append(Stroke([rule], pen * self._zoom, grey=0.0 if pen > 0.1 else 0.5))
        ink.labels += [label.moved(1j * (row.top - self._pad)) for label in labels]

    def _set_header(self, headings: dict[float, str], start: float) -> None:
        say = self._say
        columns = headings | {_EXAMPLE: say("Example"), _YOURS: say("Yours")}
        labels = []
        for share, heading in columns.items():
            labels += self._cell([line(heading, _POINTS * self._zoom, "italic")], share)
        self._set_row(labels, start, pen=0.25)

    def _set_header_of_steps(self) -> None:
        say = self._say
        self._set_header({_FIND: say("Find"), _HOW: say("How")}, 0)

    def _set_needs(self) -> None:
        prose, top = self._prose, self._prose.level
        self._set_header({_SYMBOL: self._say("You need")}, _SYMBOL)
        for need in self._text.needs:
            cells = (
                (need.symbols, _SYMBOL, _MEANING + 0.02),
                (self._resolved(need.words), _MEANING, _EXAMPLE),
                (need.example, _EXAMPLE, _YOURS + 0.01),
            )
            labels = []
            for words, start, end in cells:
                labels += self._cell(self._lines([words], start, end), start)
            self._set_row(labels, _SYMBOL)
        prose.level = min(prose.level, top - _SKETCH_MM * self._zoom)
        box = Box(prose.box.left, prose.level, self._x(_SYMBOL) - 5 * self._zoom, top)
        draw_sketch(prose.ink, self._text.sketch, box, 1.15 * self._zoom)

    def _set_step(self, step: StepText, example: Sequence[str]) -> None:
        size = _POINTS * self._zoom
        heading = line(step.heading, 0.88 * size, "italic")
        formulas = [line(formula, size) for formula in step.formulas]
        is_wide = any(
            row.box.right > self._x(_HOW) - self._x(_FIND) - self._pad
            for row in [heading, *formulas]
        )
        if is_wide:
            room = self._x(_EXAMPLE) - self._x(_FIND) - self._pad
            formulas = [fitted(formula, size, room) for formula in step.formulas]
        find = self._cell([_with_room_below(heading), *map(_with_air, formulas)], _FIND)
        # Beside a formula that crosses its column, the words start under it.
        start = _FIND if step.has_trial else _HOW
        crossing = [row for row in find if row.box.right > self._x(start) - self._pad]
        below = max((self._pad - row.box.bottom for row in crossing), default=0.0)
        how = self._lines([self._resolved(words) for words in step.how], start, _EXAMPLE)
        labels = [*self._cell([line(step.number, 1.1 * size, "bold")], 0), *find]
        labels += self._cell(how, start, below)
        labels += self._cell(self._lines(example, _EXAMPLE, _YOURS + 0.01), _EXAMPLE)
        if self._prose.level - self._height(labels) < self._prose.box.bottom:
            self._prose.new_page()
            self._set_header_of_steps()
        self._set_row(labels, 0)
        for table in step.tables:
            self._prose.table(table, "r" * len(table[0]), _POINTS - 1, indent=8)

    def _set_foot(self) -> None:
        prose = self._prose
        footnote = unbroken(self._say("†\u00a0In Part\u00a02.")) if self._has_dagger else ""
        words = self._say.sentences([footnote, self._text.foot])
        rows = stacked(wrapped(words, (_POINTS - 1) * self._zoom, prose.box.width))
        height = 2 * self._pad - rows[-1].box.bottom
        prose.reserve(height + self._pad)
        top = prose.box.bottom + height
        rule = segment(complex(prose.box.left, top), complex(prose.box.right, top))
        prose.ink.shapes.append(Stroke([rule], 0.2 * self._zoom))
        prose.ink.labels += [row.moved(complex(prose.box.left, top - self._pad)) for row in rows]


def _with_air(formula: Label) -> Label:
    """A stacked fraction stands clear of its neighbours."""
    if "frac" not in formula.markup:
        return formula
    box, air = formula.box, 0.07 * formula.points
    return replace(formula, box=box._replace(bottom=box.bottom - air, top=box.top + air))


def _with_room_below(heading: Label) -> Label:
    """Or the bar of a root would underline it."""
    return replace(heading, box=heading.box._replace(bottom=-0.13 * heading.points))
