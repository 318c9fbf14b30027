"""Everything around the chart: frame, heading, key, example, notes and foot."""

from collections.abc import Callable, Sequence

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.numerals import grouped, shared_figures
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
from nomograms._engine.layout.plan import Move
from nomograms._engine.reading.statement import accuracy_sentence
from nomograms._engine.reading.working import Working
from nomograms._sheet.ink import Ink, Label, Stroke, rectangle, segment
from nomograms._sheet.typeset import fitted, line, paragraph, stacked, wrapped
from nomograms._sheet.worked_lines import badge


def draw_frame(ink: Ink, frame: Box, zoom: float) -> None:
    ink.shapes.append(Stroke([rectangle(frame)], 0.45 * zoom))
    ink.shapes.append(Stroke([rectangle(frame.grown(-0.9 * zoom))], 0.12 * zoom))


def draw_header(ink: Ink, page: Page, chart: Chart, lang: str) -> None:
    box, zoom = page.header, page.zoom
    small = max(TEXT_PT * zoom, SMALLEST_PT)
    level = box.top - 2 * zoom
    number = fitted(captions.number(chart, lang), small, 0.36 * box.width)
    ink.labels.append(number.moved(complex(box.left, level)))
    source = fitted(chart.source, small, box.width - number.box.width - 5 * zoom, "italic")
    ink.labels.append(source.moved(complex(box.right - source.box.right, level)))
    title = f"{chart.title}  {chart.title_zh}" if lang == "zh" and chart.title_zh else chart.title
    # What changes the answer stands by the title.
    fixed = fitted(captions.equalities(chart, chart.fixed), 11 * zoom, 0.48 * box.width)
    beside = fixed.box.width + 5 * zoom if chart.fixed else 0
    heading = fitted(title, 15 * zoom, box.width - 1 - beside, "bold")
    start = complex(box.centre.real - heading.box.centre.real - beside / 2, box.top - 9 * zoom)
    ink.labels.append(heading.moved(start))
    if chart.fixed:
        ink.labels.append(fixed.moved(start + heading.box.right + 5 * zoom))
    draw_formula(ink, chart, box._replace(top=box.top - 11.5 * zoom), zoom)


def draw_formula(ink: Ink, chart: Chart, box: Box, zoom: float) -> None:
    level = box.top
    for row in chart.formula:
        height = formula_row_mm(row) * zoom
        label = fitted(row, 10.5 * zoom, box.width - 1)
        if label.box.height > height - 0.4:
            label = line(row, max(label.points * (height - 0.4) / label.box.height, SMALLEST_PT))
        ink.labels.append(label.placed(complex(box.centre.real, level - height / 2)))
        level -= height


def draw_rules(ink: Ink, page: Page) -> None:
    gap = 1.8 * page.zoom
    lines = [
        segment(complex(page.foot.left, page.foot.top), complex(page.foot.right, page.foot.top))
    ]
    if page.is_landscape:
        x = page.key.left - gap
        lines.append(segment(complex(x, page.foot.top), complex(x, page.sketch.top)))
    else:
        y = page.key.top + gap
        lines.append(segment(complex(page.foot.left, y), complex(page.foot.right, y)))
    ink.shapes.append(Stroke(lines, 0.12 * page.zoom))


def headed(heading: str, lang: str) -> str:
    return Language(lang).both(heading, "  ")


def _panel(
    ink: Ink, box: Box, zoom: float, heading: str, lang: str, rows: Sequence[tuple[int, str]]
) -> None:
    """A heading over sentences, which may have ringed numbers."""
    heading = headed(heading, lang)
    indent = 4.4 * zoom * any(number for number, _ in rows)
    size = TEXT_PT * zoom
    while True:
        lines = [wrapped(text, size, box.width - indent - 0.3) for _, text in rows]
        leading = (
            max(1.3, 9.3 * zoom / size) if indent and len(rows) == sum(map(len, lines)) else 1.25
        )
        title, *placed = stacked(
            [line(heading, size, "bold"), *(x for ls in lines for x in ls)], leading=leading
        )
        if -[title, *placed][-1].box.bottom <= box.height or size <= SMALLEST_PT:
            break
        size = max(0.95 * size, SMALLEST_PT)
    corner = complex(box.left, box.top)
    ink.labels.append(title.moved(corner))
    for (number, _), own in zip(rows, lines, strict=True):
        labels, placed = [x.moved(corner + indent) for x in placed[: len(own)]], placed[len(own) :]
        ink.labels += labels
        if number:
            centre = complex(box.left + 1.6 * zoom, labels[0].runs[0].at.imag + 0.115 * size)
            shapes, label = badge(str(number), centre, 0.93 * zoom)
            ink.shapes += shapes
            ink.labels.append(label)


def key_rows(
    figure: Figure, moves: Sequence[Move], given: Sequence[str], legend: str, lang: str
) -> list[tuple[int, str]]:
    rows = captions.key(figure.chart, figure.drawing.roles, moves, given, lang)
    return [*rows, (0, legend)] if legend else rows


def draw_key(
    ink: Ink,
    figure: Figure,
    moves: Sequence[Move],
    given: Sequence[str],
    legend: Callable[[str], str],
    lang: str,
) -> None:
    """In English too, if both languages fit at full size. `legend` takes the language."""
    box, zoom = figure.page.key, figure.page.zoom
    rows = key_rows(figure, moves, given, legend(lang), lang)
    if lang != "en":
        english = key_rows(figure, moves, given, legend("en"), "en")
        both = [(n, f"{text} {more}") for (n, text), (_, more) in zip(english, rows, strict=True)]
        trial = Ink(ink.paper)
        _panel(trial, box, zoom, "Key", lang, both)
        fits = min(label.box.bottom for label in trial.labels) >= box.bottom
        rows = both if fits and trial.labels[0].points >= TEXT_PT * zoom else rows
    _panel(ink, box, zoom, "Key", lang, rows)


def example_rows(figure: Figure, workings: Sequence[Working], lang: str) -> list[str]:
    say, chart, rows = Language(lang), figure.chart, []
    for index, working in enumerate(workings):
        letter = f"({chr(ord('a') + index)}) " if len(workings) > 1 else ""
        rows.append(letter + say("Given {}:", captions.equalities(chart, working.given, lang)))
        for name, value in working.read.items():
            symbol, unit = chart.variables[name].symbol, chart.variables[name].unit
            least = 3 if chart.is_promised else 3 + shared_figures(*figure.domain.ranges[name])
            digits = least + (f"{abs(value / unit.size):e}"[0] == "1")
            exact = unit.show(working.exact[name], least + 1, zeros=True)
            exact = exact.removesuffix(unit.text).rstrip()
            other = working.other.get(name)
            also = "" if other is None else say("; also {}", unit.show(other, least))
            read = unit.show(value, digits, zeros=True)
            rows.append(
                say("read {} = {} (exact {}){}", symbol, *map(grouped, (read, exact, also)))
            )
    # The panel has room for as many readings as the chart has examples.
    if len(workings) > max(len(chart.examples), 1):
        rows = [
            say("The summary lists the readings, (a) to ({}).", chr(ord("a") + len(workings) - 1))
        ]
    return rows


def draw_example(
    ink: Ink, figure: Figure, workings: Sequence[Working], heading: str, lang: str
) -> None:
    if rows := example_rows(figure, workings, lang):
        _panel(
            ink, figure.page.example, figure.page.zoom, heading, lang, [(0, row) for row in rows]
        )


def draw_foot(ink: Ink, figure: Figure, lang: str) -> None:
    say, page, chart = Language(lang), figure.page, figure.chart
    box, zoom = page.foot, zoom_of(page.paper)
    ink.labels += paragraph(
        captions.validity(chart, figure.domain.ranges, lang),
        max(NOTE_PT * zoom, SMALLEST_PT),
        page.notes,
    )
    size = max(6.3 * zoom, SMALLEST_PT)
    start = complex(box.right - 100, box.bottom)
    ticks = [
        segment(start + x, start + x + 1j * zoom * (1.0 if x % 50 else 1.8))
        for x in range(0, 101, 10)
    ]
    ink.shapes.append(Stroke([segment(start, start + 100), *ticks], 0.18 * zoom**0.7))
    caption: Label = fitted(say.both("This bar is 100 mm long on a true print"), size, 99)
    ink.labels.append(caption.placed(start + 50 + 2.2j * zoom, 1j))
    if box.width > 180 * zoom:
        words = Box(box.left, box.bottom - 1.5 * zoom, start.real - 3 * zoom, box.top - zoom)
    else:
        words = Box(box.left, box.bottom + 4.6 * zoom, box.right, box.top - zoom)
    accuracy = accuracy_sentence(figure.accuracy, figure.domain, lang)
    ink.labels += paragraph(say.sentences([accuracy, say(chart.footnote)]), size, words)
