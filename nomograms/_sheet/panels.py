"""Everything around a plate's chart: frame, heading, sketch, key, example, notes and foot."""

from collections.abc import Sequence
from itertools import chain, islice

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.language import Language
from nomograms._engine.figure import Figure
from nomograms._engine.layout import captions
from nomograms._engine.layout.page import (
    NOTE_PT,
    SMALLEST_PT,
    TEXT_PT,
    Box,
    Page,
    formula_row_mm,
    zoom_of,
)
from nomograms._engine.reading.statement import accuracy_sentence
from nomograms._sheet.ink import Ink, Stroke, measuring_bar, pen_zoom, rectangle, segment
from nomograms._sheet.sentences import Lesson, Sentence
from nomograms._sheet.sketches import draw_sketch
from nomograms._sheet.typeset import fitted, line, paragraph, shrinking, stacked, wrapped
from nomograms._sheet.worked_lines import badge

_BAR_MM = 100


def draw_frame(ink: Ink, frame: Box, zoom: float) -> None:
    ink.shapes.append(Stroke([rectangle(frame)], 0.45 * zoom, group="frame"))
    ink.shapes.append(Stroke([rectangle(frame.grown(-0.9 * zoom))], 0.12 * zoom, group="frame"))


def draw_header(ink: Ink, figure: Figure, lang: str) -> None:
    """The plate's number and source, then its title, then its formula."""
    chart, box, zoom = figure.chart, figure.page.header, figure.page.zoom
    small, baseline = max(TEXT_PT * zoom, SMALLEST_PT), box.top - 2 * zoom
    number = fitted(captions.number(chart, lang), small, 0.36 * box.width)
    source = fitted(chart.source, small, box.width - number.box.width - 5 * zoom, "italic")
    ink.labels.append(number.moved(complex(box.left, baseline)))
    ink.labels.append(source.moved(complex(box.right - source.box.right, baseline)))

    # What changes the answer stands by the title.
    fixed = fitted(captions.equalities(chart, chart.fixed), 11 * zoom, 0.48 * box.width)
    fixed_width = fixed.box.width + 5 * zoom if chart.fixed else 0
    words = f"{chart.title}  {chart.title_zh}" if lang == "zh" and chart.title_zh else chart.title
    title = fitted(words, 15 * zoom, box.width - 1 - fixed_width, "bold")
    start = complex(box.centre.real - title.box.centre.real - fixed_width / 2, box.top - 9 * zoom)
    ink.labels.append(title.moved(start))
    if chart.fixed:
        ink.labels.append(fixed.moved(start + title.box.right + 5 * zoom))
    draw_formula(ink, chart, box._replace(top=box.top - 11.5 * zoom), zoom)


def draw_formula(ink: Ink, chart: Chart, box: Box, zoom: float) -> None:
    """Row by row from the top of `box`, each shrunk if it is too wide or too tall."""
    top = box.top
    for row in chart.formula:
        height = formula_row_mm(row) * zoom
        label = fitted(row, 10.5 * zoom, box.width - 1)
        if label.box.height > height - 0.4:
            label = line(row, max(label.points * (height - 0.4) / label.box.height, SMALLEST_PT))
        ink.labels.append(label.placed(complex(box.centre.real, top - height / 2)))
        top -= height


def draw_panels(ink: Ink, lesson: Lesson, lang: str) -> None:
    figure, page = lesson.figure, lesson.figure.page
    draw_frame(ink, page.frame, page.zoom)
    _draw_rules(ink, page)
    draw_sketch(ink, figure.chart.sketch, page.sketch, page.zoom)
    _draw_key(ink, lesson, lang)
    example = [Sentence(text) for text in lesson.example(lang)]
    if example:
        heading = in_both_languages(lesson.heading, lang)
        _draw_panel(ink, page.example, page.zoom, heading, example)
    draw_foot(ink, figure, lang)


def _draw_rules(ink: Ink, page: Page) -> None:
    """Above the foot, and between the chart and the panels."""
    foot, gap = page.foot, 1.8 * page.zoom
    above_foot = segment(complex(foot.left, foot.top), complex(foot.right, foot.top))
    if page.paper.is_landscape:
        x = page.key.left - gap
        by_chart = segment(complex(x, foot.top), complex(x, page.sketch.top))
    else:
        y = page.key.top + gap
        by_chart = segment(complex(foot.left, y), complex(foot.right, y))
    ink.shapes.append(Stroke([above_foot, by_chart], 0.12 * page.zoom))


def in_both_languages(heading: str, lang: str) -> str:
    return Language(lang).both(heading, "  ")


def _draw_key(ink: Ink, lesson: Lesson, lang: str) -> None:
    """In English too, and with a caution, where those fit at full size."""
    box, zoom = lesson.figure.page.key, lesson.figure.page.zoom
    heading, sentences = in_both_languages("Key", lang), lesson.key(lang)

    def fits(longer: Sequence[Sentence]) -> bool:
        trial = Ink(ink.paper)
        is_full_size = _draw_panel(trial, box, zoom, heading, longer) >= TEXT_PT * zoom
        return is_full_size and all(label.box.bottom >= box.bottom for label in trial.labels)

    if lang != "en" and not lesson.script:
        both = [
            Sentence(f"{english.text} {translated.text}", english.number)
            for english, translated in zip(lesson.key("en"), sentences, strict=True)
        ]
        if fits(both):
            sentences = both
    caution = Sentence(Language(lang)("Fine curves vary: count them where you read."))
    if lesson.has_thinned_curves and fits([*sentences, caution]):
        sentences.append(caution)
    _draw_panel(ink, box, zoom, heading, sentences)


def _draw_panel(
    ink: Ink, box: Box, zoom: float, heading: str, sentences: Sequence[Sentence]
) -> float:
    """A heading over sentences, in the largest type that fits. Return the size of that."""
    indent = 4.4 * zoom if any(sentence.number for sentence in sentences) else 0.0
    for size in shrinking(TEXT_PT * zoom):
        paragraphs = [wrapped(text, size, box.width - indent - 0.3) for text, _ in sentences]
        rows = list(chain.from_iterable(paragraphs))
        leading = 1.25
        if indent and len(rows) == len(sentences):
            leading = max(1.3, 9.3 * zoom / size)  # or the ringed numbers of two rows would touch
        stack = stacked([line(heading, size, "bold"), *rows], leading=leading)
        if -stack[-1].box.bottom <= box.height:
            break
    corner, hanging = complex(box.left, box.top), iter(stack)
    ink.labels.append(next(hanging).moved(corner))
    for sentence, its_rows in zip(sentences, paragraphs, strict=True):
        rows = [row.moved(corner + indent) for row in islice(hanging, len(its_rows))]
        ink.labels += rows
        if sentence.number:
            baseline = rows[0].runs[0].at.imag
            centre = complex(box.left + 1.6 * zoom, baseline + 0.115 * size)
            ring, number = badge(str(sentence.number), centre, 0.93 * zoom)
            ink.shapes += ring
            ink.labels.append(number)
    return size


def draw_foot(ink: Ink, figure: Figure, lang: str) -> None:
    """The limits of validity, the measuring bar and the accuracy. A poster keeps them small."""
    say, page, chart = Language(lang), figure.page, figure.chart
    box, zoom = page.foot, zoom_of(page.paper)
    validity = captions.validity(chart, figure.domain.extents, lang)
    ink.labels += paragraph(validity, max(NOTE_PT * zoom, SMALLEST_PT), page.notes)

    size = max(6.3 * zoom, SMALLEST_PT)
    start = complex(box.right - _BAR_MM, box.bottom)
    bar = measuring_bar(start, _BAR_MM, zoom, 1.8 * zoom)
    ink.shapes.append(Stroke(bar, 0.18 * pen_zoom(zoom)))
    caption = fitted(say.both("This bar is 100 mm long on a true print"), size, _BAR_MM - 1)
    ink.labels.append(caption.placed(start + _BAR_MM / 2 + 2.2j * zoom, 1j))

    if box.width > 180 * zoom:  # beside the bar
        area = Box(box.left, box.bottom - 1.5 * zoom, start.real - 3 * zoom, box.top - zoom)
    else:
        area = Box(box.left, box.bottom + 4.6 * zoom, box.right, box.top - zoom)
    accuracy = accuracy_sentence(figure.accuracy, figure.domain, lang)
    ink.labels += paragraph(say.sentences([accuracy, say(chart.footnote)]), size, area)
