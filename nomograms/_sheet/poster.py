"""Around a poster's chart: a band for the title, and a tinted panel to teach from."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.language import Language
from nomograms._engine.figure import Figure
from nomograms._engine.layout import captions
from nomograms._engine.layout.page import MM_PER_PT, SMALLEST_PT, Box, Page
from nomograms._engine.layout.poster import BAND_MM, PADDING_MM, formula_size
from nomograms._engine.reading.working import Working
from nomograms._sheet import panels
from nomograms._sheet.families import InkedFamily
from nomograms._sheet.ink import Fill, Ink, Label, Part, Stroke, enclosing, rectangle, segment
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.sketches import draw_sketch
from nomograms._sheet.typeset import fitted, line, stacked, wrapped
from nomograms._sheet.worked_lines import badge

# The type on A4, in points. The key's is the largest that fits.
_TITLE_PT, _SUBTITLE_PT, _KEY_PT, _CREDIT_PT = 25.0, 12.5, 12.0, 6.5
_SKETCH = 1.35
_PANEL_TINT, _RIBBON_TINT = 0.94, 0.88

# A symbol or a number stays with the word that brings it in.
_LAST_SPACE = re.compile(r"(; read|; mark|\(exact) ")

# A sentence, after a ringed number, a sample of a family's line, or nothing.
_Row = tuple[int | InkedFamily, str, Part]


def band_of(page: Page) -> Box:
    return page.frame._replace(bottom=page.frame.top - BAND_MM * page.zoom)


def draw_header(ink: Ink, page: Page, chart: Chart, lang: str) -> None:
    box, zoom = page.header, page.zoom
    band = band_of(page)
    ink.shapes.append(Fill(rectangle(band), part="heading"))
    small, level = max(_CREDIT_PT * zoom, SMALLEST_PT), 1j * (band.top - 4.2 * zoom)
    number = fitted(captions.number(chart, lang), small, 0.4 * box.width)
    source = fitted(chart.source, small, box.width - number.box.width - 5 * zoom, "italic")
    words = [number.moved(box.left + level), source.moved(box.right - source.box.right + level)]
    fixed = captions.equalities(chart, chart.fixed)
    subtitle = "    ".join(filter(None, [chart.title_zh * (lang == "zh"), fixed]))
    for label, drop in (
        (
            fitted(
                re.sub(r"(?<=[a-z])'(?=s\b)", "’", chart.title),
                _TITLE_PT * zoom,
                box.width - 2 * zoom,
                "bold",
            ),
            17.3 - 2.6 * bool(subtitle),
        ),
        (fitted(subtitle, _SUBTITLE_PT * zoom, box.width - 2 * zoom), 22.1),
    ):
        words.append(
            label.moved(complex(box.centre.real - label.box.centre.real, band.top - drop * zoom))
        )
    ink.labels += [replace(label, grey=1.0) for label in words]
    below = box._replace(top=band.bottom - 2 * zoom)
    panels.draw_formula(ink, chart, below, zoom * formula_size(chart))


def ribbon(inked: InkedScale, part: Part, zoom: float) -> Fill:
    """A tint under the ticks, which holds a scale together from across a room."""
    feet = inked.scale.feet
    outline = np.concatenate([feet, (feet + 1.9 * zoom * inked.normals)[::-1], feet[:1]])
    return Fill(outline, _RIBBON_TINT, part or "heading")


def draw_panel(
    ink: Ink,
    figure: Figure,
    key: Sequence[tuple[int, str]],
    families: Sequence[InkedFamily],
    workings: Sequence[Working],
    heading: str,
    lang: str,
) -> None:
    say, page, chart = Language(lang), figure.page, figure.chart
    panel = enclosing([page.sketch, page.key, page.example]).grown(PADDING_MM * page.zoom)
    ink.shapes.append(Fill(rectangle(panel), _PANEL_TINT, "heading"))
    first = len(ink.shapes)
    draw_sketch(ink, chart.sketch, page.sketch, _SKETCH * page.zoom)
    ink.shapes[first:] = [
        replace(shape, part="heading", grey=shape.grey * _PANEL_TINT)
        for shape in ink.shapes[first:]
    ]
    steps: list[_Row] = [(number, text, "") for number, text in key]
    for family in {own.variable: own for own in families}.values():
        variable = chart.variables[family.variable]
        label = say.either(variable.label, variable.label_zh)
        name = say(", ").join(filter(None, [variable.symbol, label]))
        text = say("Dotted: {}." if family.is_dotted else "Solid: {}.", name)
        steps.append((family, text, family.part))
    readings: list[_Row] = [(0, text, "") for text in panels.example_rows(figure, workings, lang)]
    size = _KEY_PT * page.zoom
    for box, title, rows in ((page.key, "Key", steps), (page.example, heading, readings)):
        if rows:
            below = _draw_heading(ink, box, panels.headed(title, lang), page.zoom)
            size = _fill(ink, below, rows, size)
    ink.shapes.append(Stroke([rectangle(page.frame)], 0.35 * page.zoom, part="heading"))


def _draw_heading(ink: Ink, box: Box, words: str, zoom: float) -> Box:
    """Over a rule. Return the room that is left."""
    label = replace(line(words, _SUBTITLE_PT * zoom, "bold"), part="heading")
    ink.labels.append(label.moved(complex(box.left, box.top - 3.2 * zoom)))
    start = complex(box.left, box.top - 4.9 * zoom)
    ink.shapes.append(Stroke([segment(start, start + box.width)], 0.2 * zoom, part="heading"))
    return box._replace(top=box.top - 6.8 * zoom)


def _fill(ink: Ink, box: Box, rows: Sequence[_Row], points: float) -> float:
    """Set the rows in the largest type that fits, and return its size."""
    while True:
        shapes, labels = _sentences(box, rows, points)
        whole = enclosing([label.box for label in labels])
        if (whole.bottom >= box.bottom and whole.right <= box.right) or points <= SMALLEST_PT:
            break
        points = max(0.96 * points, SMALLEST_PT)
    ink.shapes += shapes
    ink.labels += labels
    return points


def _sentences(
    box: Box, rows: Sequence[_Row], points: float
) -> tuple[list[Stroke | Fill], list[Label]]:
    em, level = points * MM_PER_PT, box.top
    indent = 1.7 * em * any(mark for mark, _, _ in rows)
    shapes: list[Stroke | Fill] = []
    labels: list[Label] = []
    for mark, text, part in rows:
        own = stacked(
            wrapped(_LAST_SPACE.sub("\\1\u00a0", text), points, box.width - indent - 0.3),
            leading=1.15,
        )
        labels += [replace(x, part=part).moved(complex(box.left + indent, level)) for x in own]
        centre = complex(box.left + 0.6 * em, level - 0.45 * em)
        if isinstance(mark, InkedFamily):
            shapes.append(mark.stroke([segment(centre - 0.6 * em, centre + 0.7 * em)]))
        elif mark:
            ring, number = badge(str(mark), centre, 0.37 * em)
            shapes += ring
            labels.append(number)
        level += min(own[-1].box.bottom - 0.15 * em, -(1.15 * len(own) + 0.25) * em)
    return shapes, labels
