"""The words of a pocket card: one heading, and a few run-on lines under the scales."""

from collections.abc import Sequence

from nomograms._engine.chart.language import Language
from nomograms._engine.figure import Figure
from nomograms._engine.layout import captions
from nomograms._engine.layout.card import LEADING, TITLE_ROW_MM, card_box, cautions, title_of
from nomograms._engine.layout.page import SMALLEST_PT, Box
from nomograms._engine.layout.plan import Move
from nomograms._engine.reading.statement import brief_accuracy
from nomograms._engine.reading.working import Working
from nomograms._sheet.ink import Ink, Label, Stroke, segment
from nomograms._sheet.panels import example_rows, key_rows
from nomograms._sheet.typeset import fitted, line, stacked, wrapped

_BAR_MM = 50


def draw_heading(ink: Ink, figure: Figure, lang: str) -> None:
    chart, box = figure.chart, figure.page.header
    is_one_row = box.height < 1.5 * TITLE_ROW_MM
    baseline = box.top - 2.7
    fixed = fitted(captions.equalities(chart, chart.fixed), 8, box.width)
    level = baseline if is_one_row else baseline - TITLE_ROW_MM
    ink.labels.append(fixed.moved(complex(box.right - fixed.box.right, level)))
    width = box.width - 0.3 - (fixed.box.width + 3) * (is_one_row and bool(chart.fixed))
    title = fitted(title_of(chart, lang), 9, width, "bold")
    both = (
        fitted(f"{title_of(chart, lang)} {chart.title_zh}", 9, width, "bold")
        if lang == "zh"
        else title
    )
    title = both if both.box.width <= width + 0.1 else title
    ink.labels.append(title.moved(complex(box.left - title.box.left, baseline)))


def _rows(markup: str, box: Box) -> list[Label]:
    rows = stacked(wrapped(markup, SMALLEST_PT, box.width - 0.5), leading=LEADING)
    return [row.moved(complex(box.left + 0.2, box.top)) for row in rows]


def _lifted(rows: Sequence[Label], floor: float) -> list[Label]:
    """The room for words is only estimated, so they may have to rise."""
    rise = max(floor - rows[-1].box.bottom, 0) if rows else 0
    return [row.moved(1j * rise) for row in rows]


def draw_words(
    ink: Ink,
    figure: Figure,
    workings: Sequence[Working],
    moves: Sequence[Move],
    given: Sequence[str],
    legend: str,
    lang: str,
) -> None:
    say, page, chart = Language(lang), figure.page, figure.chart
    key = say.sentences(
        f"$\\mathbf{{{number}}}$\u00a0{text}" if number else text
        for number, text in key_rows(figure, moves, given, legend, lang)
    )
    pause = say("; ").rstrip()
    example = say.sentences(
        row if row[-1] in ":.：。" else row + pause for row in example_rows(figure, workings, lang)
    ).replace("; read ", ", ")
    example = say("{}.", example[:-1]) if example.endswith(pause) else example
    accuracy = brief_accuracy(figure.accuracy, figure.domain, lang)
    notes = say.sentences([cautions(chart, lang), accuracy, say(chart.footnote)])
    own = _rows(key, page.key)
    floor = page.foot.top
    for rows in (_rows(notes, page.notes), _rows(example, page.example), own):
        rows = _lifted(rows, floor)
        ink.labels += rows
        floor = rows[0].box.top + 0.3 if rows else floor
    rule = segment(page.foot.left, page.foot.right) + 1j * (floor + 0.4)
    ink.shapes.append(Stroke([rule], 0.12))
    _draw_bar(ink, page.foot, say)


def _draw_bar(ink: Ink, box: Box, say: Language) -> None:
    start = complex(box.left, box.bottom + 0.4)
    ticks = [
        segment(start + x, start + x + (1j if x % _BAR_MM else 1.5j))
        for x in range(0, _BAR_MM + 1, 10)
    ]
    ink.shapes.append(Stroke([segment(start, start + _BAR_MM), *ticks], 0.16))
    caption = line(say("{} mm on a true print", _BAR_MM), SMALLEST_PT, "italic")
    ink.labels.append(caption.moved(start + _BAR_MM + 1.5 + 0.1j))


def set_card_number(ink: Ink, number: int, count: int, lang: str) -> None:
    say = Language(lang)
    box, label = card_box(ink.paper), line(say("Card {} of {}", number, count), 7, "bold")
    ink.labels.append(label.moved(complex(box.right - label.box.right, box.bottom + 0.5)))
