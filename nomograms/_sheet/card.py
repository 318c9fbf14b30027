"""The words of a pocket card: one heading, and a few run-on lines under the scales."""

from nomograms._engine.chart.language import Language
from nomograms._engine.figure import Figure
from nomograms._engine.layout import captions
from nomograms._engine.layout.card import (
    LEADING,
    ROW_MM,
    TITLE_ROW_MM,
    card_box,
    cautions,
    title_of,
)
from nomograms._engine.layout.page import SMALLEST_PT, Box
from nomograms._engine.reading.statement import brief_accuracy
from nomograms._sheet.ink import Ink, Stroke, measuring_bar, segment
from nomograms._sheet.sentences import Lesson
from nomograms._sheet.typeset import fitted, line, stacked, wrapped

_BAR_MM = 50


def draw_header(ink: Ink, figure: Figure, lang: str) -> None:
    """The title, and on the right the fixed values: beside it, or in a second row."""
    chart, box = figure.chart, figure.page.header
    is_one_row = box.height < 1.5 * TITLE_ROW_MM
    baseline = box.top - 2.7
    fixed = fitted(captions.equalities(chart, chart.fixed), 8, box.width)
    fixed_baseline = baseline if is_one_row else baseline - TITLE_ROW_MM
    ink.labels.append(fixed.moved(complex(box.right - fixed.box.right, fixed_baseline)))

    width = box.width - 0.3
    if is_one_row and chart.fixed:
        width -= fixed.box.width + 3
    title = fitted(title_of(chart, lang), 9, width, "bold")
    if lang == "zh":
        with_chinese = fitted(f"{title_of(chart, lang)} {chart.title_zh}", 9, width, "bold")
        if with_chinese.box.width <= width + 0.1:
            title = with_chinese
    ink.labels.append(title.moved(complex(box.left - title.box.left, baseline)))


def draw_panels(ink: Ink, lesson: Lesson, lang: str) -> None:
    """From the foot up. The room for words is only estimated, so each may push the next higher."""
    say, figure, page = Language(lang), lesson.figure, lesson.figure.page
    accuracy = brief_accuracy(figure.accuracy, figure.domain, lang)
    notes = say.sentences([cautions(figure.chart, lang), accuracy, say(figure.chart.footnote)])
    floor = _draw_paragraph(ink, notes, page.notes, page.foot.top)
    key, example = _run_on_key(lesson, lang), _run_on_example(lesson, lang)
    if lesson.script:  # a procedure's example stands beside its steps too, so it can give way
        rows = sum(
            len(wrapped(words, SMALLEST_PT, page.key.width - 0.5)) for words in (key, example)
        )
        if floor + rows * ROW_MM > page.key.top + 0.5:
            example = ""
    floor = _draw_paragraph(ink, example, page.example, floor)
    floor = _draw_paragraph(ink, key, page.key, floor)
    rule = segment(page.foot.left, page.foot.right) + 1j * (floor + 0.4)
    ink.shapes.append(Stroke([rule], 0.12))
    _draw_bar(ink, page.foot, say)


def _run_on_key(lesson: Lesson, lang: str) -> str:
    """Bold numbers stand for the ringed ones."""
    return Language(lang).sentences(
        f"$\\mathbf{{{number}}}$\u00a0{text}" if number else text
        for text, number in lesson.key(lang)
    )


def _run_on_example(lesson: Lesson, lang: str) -> str:
    """As in: Given n = 15: read k = 0.4 (exact 0.4), j = 0.9 (exact 0.9)."""
    say = Language(lang)
    semicolon = say("; ").rstrip()
    clauses = [row if row[-1] in ":.：。" else row + semicolon for row in lesson.example(lang)]
    text = say.sentences(clauses).replace("; read ", ", ")
    return say("{}.", text[:-1]) if text.endswith(semicolon) else text


def _draw_paragraph(ink: Ink, markup: str, box: Box, floor: float) -> float:
    """From the top of `box`, or higher to stay above `floor`. Return the floor for the next."""
    rows = stacked(wrapped(markup, SMALLEST_PT, box.width - 0.5), leading=LEADING)
    if not rows:
        return floor
    rows = [row.moved(complex(box.left + 0.2, box.top)) for row in rows]
    rise = max(floor - rows[-1].box.bottom, 0)
    rows = [row.moved(1j * rise) for row in rows]
    ink.labels += rows
    return rows[0].box.top + 0.3


def _draw_bar(ink: Ink, box: Box, say: Language) -> None:
    start = complex(box.left, box.bottom + 0.4)
    ink.shapes.append(Stroke(measuring_bar(start, _BAR_MM, 1, 1.5), 0.16))
    caption = line(say("{} mm on a true print", _BAR_MM), SMALLEST_PT, "italic")
    ink.labels.append(caption.moved(start + _BAR_MM + 1.5 + 0.1j))


def set_card_number(ink: Ink, number: int, count: int, lang: str) -> None:
    say = Language(lang)
    box, label = card_box(ink.paper), line(say("Card {} of {}", number, count), 7, "bold")
    ink.labels.append(label.moved(complex(box.right - label.box.right, box.bottom + 0.5)))
