"""Drawing a wall sheet. Lengths are in millimetres, and type in points, on A1."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from nomograms._books.atlas.procedures import ProcedureText, advice_to_spare, worked_example, write
from nomograms._books.atlas.wall.bands import bands
from nomograms._books.atlas.wall.blocks import Block, in_columns, piled, spread, tallest, text
from nomograms._books.atlas.wall.division import (
    FOOT_MM,
    GIVEN_MM,
    SKETCH_MM,
    TEXT_PT,
    TITLE_MM,
    Division,
    Plan,
)
from nomograms._books.atlas.wall.example import (
    Example,
    draw_example,
    example_on_plates,
)
from nomograms._books.atlas.wall.words import Words
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import find_procedure
from nomograms._concrete.solving.solving import book_for
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._engine.figure import Figure
from nomograms._engine.layout import captions
from nomograms._engine.layout.page import Box, Page, scales_within
from nomograms._engine.layout.paper import A4, Paper
from nomograms._routes.book import Book
from nomograms._routes.outline import plates_of
from nomograms._routes.wording import Wording
from nomograms._sheet.colours import INKS, STEP_INKS
from nomograms._sheet.ink import Fill, Ink, Stroke, measuring_bar, rectangle, segment
from nomograms._sheet.poster import PANEL_TINT, curled, draw_tinted_sketch
from nomograms._sheet.sheet import Sheet, with_chart
from nomograms._sheet.typeset import fitted, line, shrinking

_TITLE_PT, _SUBTITLE_PT, _FOOT_PT = 88.0, 26.0, 14.0


class Wall(NamedTuple):
    ink: Ink
    plates: list[Sheet]
    book: Book  # with the plates as they are drawn here


def set_wall(edition: Edition, paper: Paper) -> Wall:
    edition = replace(edition, paper_name="A4")  # of any plate that a step only refers to
    edition.plates()  # which refuses a fixed value that no plate has
    return _Setter(edition, paper).set()


class _Setter:
    def __init__(self, edition: Edition, paper: Paper) -> None:
        self._edition, self._procedure = edition, find_procedure(edition.procedure)
        self._say, self._route = Language(edition.lang), self._procedure.route
        self._names = plates_of(self._route, main_way=True)
        self._room = Division(paper, len(self._names), len(self._route.steps))
        self._unit, self._pad, self._frame = self._room.unit, self._room.pad, self._room.frame
        colours = {} if edition.style == "engraved" else {**INKS, **STEP_INKS}
        self._ink = Ink(paper, plain(self._say(self._route.title)), colours=colours)

    def set(self) -> Wall:
        """The words are set twice: for the room that they take, and with this sheet's readings."""
        edition, ink = self._edition, self._ink
        usual = book_for(find_problem(self._procedure.problem), edition.units, A4, edition.fixed())
        plan = self._room.plan(self._words(usual))
        figures = self._figures(usual, plan.plates)
        book = usual._replace(figure=lambda name: figures.get(name) or usual.figure(name))
        words, written = self._words(book), write(edition, self._procedure.number, book=book)
        example = example_on_plates(words.wording, words.passage)

        self._draw_title(written, words)
        self._draw_given(written, words, plan.given)
        inlets = self._draw_steps(replace(words, points=plan.points, spare=written.spare), plan)
        ink.shapes += bands(example.values, self._route, inlets, self._unit)
        plates = [self._draw_plate(figure, written, example) for figure in figures.values()]
        self._draw_foot(written, advice_to_spare(words.wording, written.spare))
        ink.shapes.append(Stroke([rectangle(self._frame)], self._unit, part="heading"))
        ink.labels = [label for label in ink.labels if label.runs]
        return Wall(ink, plates, book)

    def _words(self, book: Book) -> Words:
        _, passage = worked_example(self._edition, self._procedure, book)
        return Words(Wording(self._route, book, self._say), passage, TEXT_PT * self._unit)

    def _figures(self, usual: Book, room: Box) -> dict[str, Figure]:
        """A plate with more scales or curves gets more of the width."""
        figures, left = {name: usual.figure(name) for name in self._names}, room.left
        shares = {
            name: 8 + sum(5 if role.kind == "field" else 1 for role in f.drawing.roles.values())
            for name, f in figures.items()
        }
        for name, figure in figures.items():
            zoom = min(room.width / len(figures) / 150, room.height / 170, 1.9 * self._unit)
            right = left + room.width * shares[name] / sum(shares.values())
            whole, left = room._replace(left=left, right=right).grown(-self._pad / 2), right
            rules = self._caption(figure, whole.width)
            box = whole._replace(top=whole.top - rules.height - self._pad / 2 - 5 * zoom)
            scales = scales_within(box, figure.chart, zoom)
            page = Page(self._ink.paper, zoom, self._frame, whole, box, scales)
            figures[name] = figure.on_page(page)
            figures[name].style = self._edition.style
        return figures

    def _caption(self, figure: Figure, width: float) -> Block:
        """A plate's name, and the rules without which it would be read wrongly."""
        chart, say, unit = figure.chart, self._say, self._unit
        fixed = {name: value for name, value in chart.fixed.items() if name != "n"}
        rules = [say("Drawn for {}.", captions.equalities(chart, fixed, say.code))] if fixed else []
        rules += captions.rules(chart, say.code)
        number = say("Plate\u00a0{}", number_of(chart.name))
        title = f"{number}\u00a0\u00a0{say.either(chart.title, chart.title_zh)}"
        name = text(title, TEXT_PT * unit, width, "bold", "heading")
        small = text(captions.cited(chart, rules, say.code), _FOOT_PT * unit, width)
        caption = piled([row.moved((width - row.width) / 2) for row in (name, small)], unit)
        # A bracket shows which scales belong together.
        arm = np.array([2 - 7j, 2 - 3.5j, (width - name.width) / (2 * unit) - 4 - 3.5j]) * unit
        bracket = Stroke([arm, width - arm.conj()], 0.4 * unit, part="heading")
        return caption._replace(shapes=[bracket] if arm[2].real > 2 * arm[1].real else [])

    def _draw_title(self, written: ProcedureText, words: Words) -> None:
        unit, ink = self._unit, self._ink
        box = self._frame._replace(bottom=self._frame.top - TITLE_MM * unit)
        is_dark = self._edition.style == "poster"
        if is_dark:
            ink.shapes.append(Fill(rectangle(box), part="heading"))
        self._rule(box.bottom, 1.0)
        left, right = box.left + self._pad, box.right - self._pad
        number = line(self._say("Procedure\u00a0{}", written.number), _SUBTITLE_PT * unit)
        room = right - left
        title = fitted(
            curled(written.title), _TITLE_PT * unit, room - number.box.width - self._pad, "bold"
        )
        purpose = fitted(words.resolved(written.purpose), _SUBTITLE_PT * unit, room, "italic")
        for label, x, drop in (
            (title, left, 34),
            (number, right - number.box.right, 34),
            (purpose, left, 50),
        ):
            label = replace(label, part="heading", grey=float(is_dark))
            ink.labels.append(label.moved(complex(x, box.top - drop * unit)))

    def _draw_given(self, written: ProcedureText, words: Words, panel: Box) -> None:
        """The sketch, and the inputs below it or beside it, in the largest type that fits."""
        ink, unit, pad = self._ink, self._unit, self._pad
        ink.shapes.insert(0, Fill(rectangle(panel), PANEL_TINT, "heading"))
        inside = panel.grown(-pad)
        if ink.paper.is_landscape:
            depth = min(0.33 * inside.height, 1.5 * SKETCH_MM * unit)
            sketch = inside._replace(bottom=inside.top - depth)
            box, count = inside._replace(top=sketch.bottom - pad), 1
        else:
            sketch = inside._replace(right=panel.left + GIVEN_MM * unit - pad)
            box, count = inside._replace(left=sketch.right + 2 * pad), 3
        draw_tinted_sketch(ink, written.sketch, sketch, 2.6 * unit)
        width = (box.width + pad) / count
        for points in shrinking(1.2 * words.points, 0.97):
            sized = replace(words, points=points)
            columns = in_columns(sized.needs(width - pad), count, 0.5 * sized.em)
            if tallest(columns, 0.5 * sized.em) <= box.height:
                break
        gap = spread(columns, box.height, 2.5 * sized.em)
        for index, column in enumerate(columns):
            piled(column, gap).draw(ink, complex(box.left + index * width, box.top))

    def _draw_steps(self, words: Words, plan: Plan) -> dict[int, complex]:
        """Return the steps that stand just under the plates, and where a band reaches each."""
        ink, box, pad = self._ink, plan.steps, self._pad
        width, columns = box.width / plan.columns, self._room.columns(words, box, plan.columns)
        is_under_plates = box.left == self._frame.left and bool(self._names)
        gap = spread(columns, box.height - 3 * pad + pad * is_under_plates, 3 * words.em)
        number, inlets = 0, {}
        for index, column in enumerate(columns):
            corner = complex(box.left + index * width + pad, box.top - pad)
            for row, block in enumerate(column):
                number += 1
                if number < len(self._route.steps):
                    block.draw(ink, corner)
                else:
                    if row or box.height > 1.5 * block.height + 2 * pad:
                        corner = complex(corner.real, box.bottom + pad + block.height)
                    self._draw_answer(block, corner, width, box)
                if not row:
                    inlets[number] = corner + width / 2 - pad + 1j * pad
                corner -= 1j * (block.height + gap)
        if not is_under_plates:
            return {}
        self._rule(box.top, 0.5)
        return inlets

    def _draw_answer(self, block: Block, corner: complex, width: float, steps: Box) -> None:
        """The last step has the corner of the sheet, on a ground of its own."""
        ground = steps._replace(left=steps.right - width, top=corner.imag + self._pad)
        is_dark = self._edition.style == "poster"
        self._ink.shapes.append(Fill(rectangle(ground), 0.0 if is_dark else PANEL_TINT, "heading"))
        (block.inverted() if is_dark else block).draw(self._ink, corner)

    def _draw_plate(self, figure: Figure, written: ProcedureText, example: Example) -> Sheet:
        chart, box, say = figure.chart, figure.page.header, self._say
        ink = Ink(self._ink.paper)
        self._caption(figure, box.width).draw(ink, complex(box.left, box.top - self._pad / 2))
        values = [value for value in example.values if value.plate == chart.name and value.step]
        parts = {value.variable: value.part for value in reversed(values)}
        workings = written.workings.get(chart.name, [])
        draw = partial(draw_example, example, chart.name)
        sheet = with_chart(ink, figure, workings, say.code, parts, draw)
        ink.labels = [label for label in ink.labels if label.runs]
        self._ink.shapes += ink.shapes
        has_curves = bool(figure.drawing.fields)  # or a label's patch would only cut the bands
        self._ink.labels += [
            replace(label, backed=label.backed and has_curves) for label in ink.labels
        ]
        return sheet

    def _draw_foot(self, written: ProcedureText, advice: str) -> None:
        say, ink, unit = self._say, self._ink, self._unit
        box = self._frame._replace(top=self._frame.bottom + FOOT_MM * unit)
        self._rule(box.top, 0.5)
        start = complex(box.right - self._pad - 100, box.bottom + 8 * unit)
        ink.shapes.append(Stroke(measuring_bar(start, 100, 2 * unit, 3.5 * unit), 0.35 * unit))
        words = fitted(say("This bar is 100 mm long on a true print"), _FOOT_PT * unit, 100)
        ink.labels.append(words.placed(start + 50 + 5j * unit, 1j))

        key = say("Lay the ruler on the straight lines; a curved arrow only carries a number.")
        elsewhere = say("The tables, the other plates and the rarer cases are in the atlas.")
        caution = say("A historical method, for teaching and estimates.")
        paragraphs = [
            say.sentences([key if self._names else "", written.under_steps]),
            say.sentences([written.foot, advice, elsewhere, caution]),
        ]
        width = start.real - box.left - 2 * self._pad
        for points in shrinking(16 * unit):
            block = piled([text(words, points, width) for words in paragraphs], 1.2 * unit)
            if block.height <= box.height - 7 * unit:
                break
        block.draw(ink, complex(box.left + self._pad, box.centre.imag + block.height / 2))

    def _rule(self, level: float, pen: float) -> None:
        rule = segment(complex(self._frame.left, level), complex(self._frame.right, level))
        self._ink.shapes.append(Stroke([rule], pen * self._unit, part="heading"))
