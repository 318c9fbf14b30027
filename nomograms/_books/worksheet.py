"""Exercises with a blank plate, and their key."""

from collections.abc import Sequence
from dataclasses import replace
from string import ascii_lowercase

import numpy as np

from nomograms._books.common import set_title_block, titled
from nomograms._books.exercises import USUAL_BAND_MM, USUAL_TOLERANCE, Exercise
from nomograms._engine.arrays import Range
from nomograms._engine.chart.language import ENGLISH, Language
from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import Variable
from nomograms._engine.layout import captions
from nomograms._engine.layout.page import SMALLEST_PT, TEXT_PT
from nomograms._engine.points import PointsFigure
from nomograms._sheet.ink import Ink, Stroke, segment
from nomograms._sheet.prose import Prose, set_folio
from nomograms._sheet.room import Room
from nomograms._sheet.rows import draw_sums
from nomograms._sheet.sheet import Sheet
from nomograms._sheet.typeset import line, paragraph
from nomograms._sheet.worked_lines import draw_workings

_LINES_ON_A_PLATE = 6
_BLANK_MM = 24.0


def question_pages(blank: Sheet, tasks: Sequence[Exercise], seed: int, lang: str) -> list[Ink]:
    figure = blank.figure
    chart = figure.chart
    prose = Prose(figure.page.paper, titled("Exercises", lang))
    set_title_block(prose, figure, lang)
    set_name_and_date(prose, ENGLISH)
    fixed = f" It is drawn for {captions.equalities(chart, chart.fixed)}." if chart.fixed else ""
    prose.text(
        "Use the chart that follows, a straightedge and a sharp pencil. Draw your lines, and "
        f"estimate each answer to a tenth of a division.{fixed}"
    )
    if any(set(task.accepted) & set(chart.inputs) for task in tasks):
        how = "a line can always be laid through the two points that you know."
        if chart.tally:
            how = "find the total, and take away the points that you know."
        prose.text(
            f"Where an exercise gives the usual result, work the chart's key backwards: {how}"
        )
    prose.space(2)
    for letter, task in zip(ascii_lowercase, tasks, strict=False):
        asked = [chart.variables[name] for name in task.accepted]
        names = [f"the {v.label} {v.symbol}" if v.label else v.symbol for v in asked]
        if lang == "zh":
            names = [
                f"{x} ({v.label_zh})" if v.label_zh else x
                for x, v in zip(names, asked, strict=True)
            ]
        given = captions.equalities(chart, task.working.given)
        _set_question(prose, letter, f"Given {given}, find {listed(names)}.", asked)
    for page in prose.pages:
        set_folio(page, f"Set {seed}")
    return [*prose.pages, blank.ink]


def set_name_and_date(prose: Prose, say: Language) -> None:
    prose.space(3)
    _set_blanks(prose, [(say("Name"), 70.0, ""), (say("Date"), 35.0, "")], 0)
    prose.space(4)


def _set_question(prose: Prose, letter: str, markup: str, asked: Sequence[Variable]) -> None:
    prose.reserve(21 * prose.zoom)
    at = complex(prose.box.left, prose.level - 3.53 * prose.zoom)
    prose.ink.labels.append(line(f"({letter})", 10 * prose.zoom).moved(at))
    prose.step(0, markup)
    _set_blanks(prose, [(f"{v.symbol} =", _BLANK_MM, v.unit.text) for v in asked], 6.5)
    prose.space(4)


def _set_blanks(prose: Prose, blanks: Sequence[tuple[str, float, str]], indent: float) -> None:
    """Rules to write on, each with its length and the words before and after it."""
    zoom, x, baseline = prose.zoom, np.inf, 0.0
    for before, length, after in blanks:
        lead, unit = line(before, 10 * zoom), line(after, 10 * zoom)
        width = lead.box.right + (length + 3) * zoom + unit.box.right
        if x + width > prose.box.right:
            x, baseline = prose.box.left + indent * zoom, prose.block(7 * zoom).bottom + zoom
        start = complex(x + lead.box.right + 1.5 * zoom, baseline - 0.5 * zoom)
        prose.ink.shapes.append(Stroke([segment(start, start + length * zoom)], 0.12 * zoom))
        prose.ink.labels.append(lead.moved(complex(x, baseline)))
        if unit.runs:
            prose.ink.labels.append(unit.moved(complex(x + width - unit.box.right, baseline)))
        x += width + 7 * zoom


def key_pages(
    blank: Sheet, tasks: Sequence[Exercise], seed: int, tolerance: float | None, lang: str
) -> list[Ink]:
    figure = blank.figure
    chart = figure.chart
    prose = Prose(figure.page.paper, titled("Answers", lang))
    set_title_block(prose, figure, lang)
    rows = [["", "given", "find", "exact", "on the chart", "accept", ""]]
    for letter, task in zip(ascii_lowercase, tasks, strict=False):
        given = [captions.equalities(chart, {k: v}) for k, v in task.working.given.items()]
        lines = [", ".join(given[index : index + 2]) for index in range(0, len(given), 2)]
        answers = [_answer(blank, task, name) for name in task.accepted]
        for index in range(max(len(lines), len(answers))):
            rows.append(
                [
                    "" if index else f"({letter})",
                    lines[index] + ("," if index + 1 < len(lines) else "")
                    if index < len(lines)
                    else "",
                    *(answers[index] if index < len(answers) else [""] * 5),
                ]
            )
    prose.table(rows, "lllrrrl", wide=True)
    usual = "" if tolerance else f" or {USUAL_BAND_MM:g}\u00a0mm along its scale, whichever is less"
    percent = number_text(100 * (tolerance or USUAL_TOLERANCE))
    prose.text(
        f"An answer is accepted within {percent}\u00a0% of the exact value{usual}, "
        "rounded outwards. The band is wider where a careful hand, simulated with slips of "
        "0.1\u00a0mm, could not keep to that. On a scale that includes zero, it is never narrower "
        "than at a tenth of the scale's largest value. The plates that follow show the lines"
        + ("." if chart.tally else ": 1b is the first line of exercise (b)."),
        9,
    )
    most_lines = max(len(task.working.segments()) for task in tasks)
    if chart.tally:  # its column has room for one sum
        most_lines = _LINES_ON_A_PLATE
    plates = -(-len(tasks) // max(1, _LINES_ON_A_PLATE // max(most_lines, 1)))
    groups = np.array_split(np.arange(len(tasks)), plates)
    pages = [*prose.pages, *(_with_lines(blank, tasks, g.tolist(), lang) for g in groups)]
    for page in pages:
        set_folio(page, f"Key to set {seed}")
    return pages


def ends_of(band: Range, variable: Variable) -> tuple[str, str]:
    size = variable.unit.size
    low, high = (variable.unit.number(end, 7) for end in band)
    if not set(low + high) - set("−0123456789."):  # no powers of ten: give both the same decimals
        places = max(len(end.partition(".")[2]) for end in (low, high))
        low, high = (f"{end / size:.{places}f}".replace("-", "−") for end in band)
    return low, high


def _answer(blank: Sheet, task: Exercise, name: str) -> list[str]:
    variable = blank.figure.chart.variables[name]
    low, high = ends_of(task.accepted[name], variable)
    exact, read = (
        variable.unit.number(found[name], zeros=True)
        for found in (task.working.exact, task.working.read)
    )
    if variable.rounds:
        return [variable.symbol, exact, low, low, variable.unit.text]
    return [variable.symbol, exact, read, f"{low} to {high}", variable.unit.text]


def _with_lines(blank: Sheet, tasks: Sequence[Exercise], shown: list[int], lang: str) -> Ink:
    """The very plate that the pupils have, so that the two can be held up to the light together."""
    page = blank.figure.page
    room = Room(page.figure, page.zoom)
    room.boxes = np.array([label.box for label in blank.ink.labels])
    room.lines.add(x for scale in blank.scales for x in (scale.scale.line, *scale.ticks))
    room.lines.add(pivot.line for pivot in blank.figure.drawing.pivots)
    room.curves.add(c.points for field in blank.figure.drawing.fields for c in field.curves)
    # The other exercises stay in the list without their lines, so that the letters run on.
    workings = [
        task.working if index in shown else task.working._replace(moves=[], points={})
        for index, task in enumerate(tasks)
    ]
    if isinstance(blank.figure, PointsFigure):
        shapes = draw_sums(blank.figure, [tasks[index].working for index in shown], room)
    else:
        shapes = draw_workings(workings, room)
    letters = listed([f"({ascii_lowercase[index]})" for index in shown])
    size = max(TEXT_PT * page.zoom, SMALLEST_PT)
    below = page.example._replace(top=page.example.top - 3.4 * page.zoom)
    words = [
        *paragraph(titled("Answers", lang), size, page.example, "bold"),
        *paragraph(
            f"The lines of exercise{('s' if len(shown) > 1 else '')} {letters}.", size, below
        ),
    ]
    ink = blank.ink
    return replace(ink, shapes=[*ink.shapes, *shapes], labels=[*ink.labels, *room.labels, *words])
