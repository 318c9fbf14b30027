"""Around a poster's chart: a band for the title, and a tinted panel to teach from."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from nomograms._engine.chart.language import Language
from nomograms._engine.chart.sketch import Sketch
from nomograms._engine.figure import Figure
from nomograms._engine.layout import captions
from nomograms._engine.layout.page import MM_PER_PT, SMALLEST_PT, Box, Page
from nomograms._engine.layout.poster import BAND_MM, PADDING_MM, formula_size
from nomograms._sheet import panels
from nomograms._sheet.families import InkedFamily
from nomograms._sheet.ink import (
    Fill,
    Ink,
    Label,
    Shape,
    Stroke,
    enclosing,
    rectangle,
    segment,
    strip,
)
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.sentences import Lesson
from nomograms._sheet.sketches import draw_sketch
from nomograms._sheet.typeset import fitted, line, shrinking, stacked, wrapped
from nomograms._sheet.worked_lines import badge

# The type on A4, in points. The key's is the largest that fits.
_TITLE_PT, _SUBTITLE_PT, _KEY_PT, _CREDIT_PT = 25.0, 12.5, 12.0, 6.5
_SKETCH_ZOOM = 1.35
PANEL_TINT, _RIBBON_TINT = 0.94, 0.88
_LEADING = 1.15

_APOSTROPHE = re.compile(r"(?<=[a-z])'(?=s\b)|(?<=[a-z]{2}s)'(?= )")  # any other may be a prime
# A symbol or a number stays with the word that brings it in.
_LAST_SPACE = re.compile(r"(; read|; mark|\(exact) ")


class _Item(NamedTuple):
    """A sentence of the panel, after a ringed number, a sample of a family's line, or nothing."""

    text: str
    number: int | str = 0
    family: InkedFamily | None = None


def curled(markup: str) -> str:
    """In large type, a straight apostrophe shows."""
    return _APOSTROPHE.sub("’", markup)


def band_of(page: Page) -> Box:
    return page.frame._replace(bottom=page.frame.top - BAND_MM * page.zoom)


def draw_header(ink: Ink, figure: Figure, lang: str) -> None:
    """White words on a dark band, and the formula below it."""
    chart, box, zoom = figure.chart, figure.page.header, figure.page.zoom
    band = band_of(figure.page)
    ink.shapes.append(Fill(rectangle(band), part="heading"))

    small = max(_CREDIT_PT * zoom, SMALLEST_PT)
    number = fitted(captions.number(chart, lang), small, 0.4 * box.width)
    source = fitted(chart.source, small, box.width - number.box.width - 5 * zoom, "italic")
    width = box.width - 2 * zoom
    title = fitted(curled(chart.title), _TITLE_PT * zoom, width, "bold")
    chinese = chart.title_zh if lang == "zh" else ""
    below_title = "    ".join(filter(None, [chinese, captions.equalities(chart, chart.fixed)]))
    subtitle = fitted(below_title, _SUBTITLE_PT * zoom, width)

    def write(label: Label, x: float, drop: float) -> None:
        ink.labels.append(replace(label, grey=1.0).moved(complex(x, band.top - drop * zoom)))

    write(number, box.left, 4.2)
    write(source, box.right - source.box.right, 4.2)
    write(title, box.centre.real - title.box.centre.real, 17.3 - 2.6 if below_title else 17.3)
    write(subtitle, box.centre.real - subtitle.box.centre.real, 22.1)
    below_band = box._replace(top=band.bottom - 2 * zoom)
    panels.draw_formula(ink, chart, below_band, zoom * formula_size(chart))


def ribbon(inked: InkedScale, zoom: float) -> Fill:
    """A tint under the ticks, which holds a scale together from across a room."""
    feet = inked.scale.feet
    outline = strip(feet, feet + 1.9 * zoom * inked.normals)
    return Fill(outline, _RIBBON_TINT, inked.part or "heading")


def draw_panels(ink: Ink, lesson: Lesson, lang: str) -> None:
    figure, page = lesson.figure, lesson.figure.page
    panel = enclosing([page.sketch, page.key, page.example]).grown(PADDING_MM * page.zoom)
    ink.shapes.append(Fill(rectangle(panel), PANEL_TINT, "heading"))
    draw_tinted_sketch(ink, figure.chart.sketch, page.sketch, _SKETCH_ZOOM * page.zoom)

    key = [_Item(step.text, step.number) for step in lesson.steps(lang)] + _legend(lesson, lang)
    example = [_Item(text) for text in lesson.example(lang)]
    size = _KEY_PT * page.zoom  # the example's type is no larger than the key's
    for box, heading, items in ((page.key, "Key", key), (page.example, lesson.heading, example)):
        if items:
            below = _draw_heading(ink, box, panels.in_both_languages(heading, lang), page.zoom)
            size = _draw_items(ink, below, items, size)
    ink.shapes.append(
        Stroke([rectangle(page.frame)], 0.35 * page.zoom, part="heading", group="frame")
    )
    panels.draw_foot(ink, figure, lang)


def draw_tinted_sketch(ink: Ink, drawn: Sketch, box: Box, zoom: float) -> None:
    """Its white becomes the panel's tint."""
    sketch = Ink(ink.paper)
    draw_sketch(sketch, drawn, box, zoom)
    for shape in sketch.shapes:
        ink.shapes.append(replace(shape, part="heading", grey=shape.grey * PANEL_TINT))
    ink.labels += sketch.labels


def _legend(lesson: Lesson, lang: str) -> list[_Item]:
    """An item for each variable that has curves."""
    say = Language(lang)
    families = {family.variable: family for field in lesson.fields for family in field}
    items = []
    for name, family in families.items():
        variable = lesson.figure.chart.variables[name]
        label = say.either(variable.label, variable.label_zh)
        meaning = say(", ").join(filter(None, [variable.symbol, label]))
        text = say("Dotted: {}." if family.is_dotted else "Solid: {}.", meaning)
        items.append(_Item(text, family=family))
    return items


def _draw_heading(ink: Ink, box: Box, words: str, zoom: float) -> Box:
    """Over a rule. Return the room that is left."""
    label = replace(line(words, _SUBTITLE_PT * zoom, "bold"), part="heading")
    ink.labels.append(label.moved(complex(box.left, box.top - 3.2 * zoom)))
    start = complex(box.left, box.top - 4.9 * zoom)
    ink.shapes.append(Stroke([segment(start, start + box.width)], 0.2 * zoom, part="heading"))
    return box._replace(top=box.top - 6.8 * zoom)


def _draw_items(ink: Ink, box: Box, items: Sequence[_Item], largest: float) -> float:
    """In the largest type that fits. Return the size of that."""
    for points in shrinking(largest, 0.96):
        shapes, labels = _set_items(box, items, points)
        taken = enclosing(label.box for label in labels)
        if taken.bottom >= box.bottom and taken.right <= box.right:
            break
    ink.shapes += shapes
    ink.labels += labels
    return points


def _set_items(box: Box, items: Sequence[_Item], points: float) -> tuple[list[Shape], list[Label]]:
    em, top = points * MM_PER_PT, box.top
    indent = 1.7 * em if any(item.number or item.family for item in items) else 0.0
    shapes: list[Shape] = []
    labels: list[Label] = []
    for item in items:
        text = _LAST_SPACE.sub("\\1\u00a0", item.text)
        rows = stacked(wrapped(text, points, box.width - indent - 0.3), leading=_LEADING)
        part = item.family.part if item.family else ""
        labels += [replace(row, part=part).moved(complex(box.left + indent, top)) for row in rows]
        bullet = complex(box.left + 0.6 * em, top - 0.45 * em)
        if item.family:
            shapes.append(item.family.stroke([segment(bullet - 0.6 * em, bullet + 0.7 * em)]))
        elif item.number:
            ring, number = badge(str(item.number), bullet, 0.37 * em)
            shapes += ring
            labels.append(number)
        # Mathematics may hang lower than its rows.
        top -= max(0.15 * em - rows[-1].box.bottom, (_LEADING * len(rows) + 0.25) * em)
    return shapes, labels
