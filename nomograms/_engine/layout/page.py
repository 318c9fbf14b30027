"""Where the parts of a sheet go.

Room for text is estimated from counts of characters, so that reading a chart needs no font.
Lengths are in millimetres; those that are multiplied by `zoom` are as on A4.
"""

import math
import re
from typing import NamedTuple

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.steps import Network
from nomograms._engine.layout import captions
from nomograms._engine.layout.paper import A4, Paper
from nomograms._support.errors import InputError

MM_PER_PT = 25.4 / 72
SMALLEST_PT = 6.0
LABEL_PT = 7.0
TEXT_PT = 7.5
NOTE_PT = 6.8
LEADING = 1.3
LEAST_SIDE_MM = 55  # of the box of the scales
_GAP_MM = 2.5  # between the parts of a sheet
_TITLE_MM = 11.5
_COLUMN_MM = 58  # the width of the panels beside a landscape figure


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def size(self) -> complex:
        return complex(self.width, self.height)

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def moved(self, by: complex) -> "Box":
        return Box(
            self.left + by.real, self.bottom + by.imag, self.right + by.real, self.top + by.imag
        )

    def holds(self, inner: "Box") -> bool:
        return (
            self.left <= inner.left
            and self.bottom <= inner.bottom
            and inner.right <= self.right
            and inner.top <= self.top
        )


_NO_PANEL = Box(0, 0, 0, 0)


class Page(NamedTuple):
    paper: Paper
    zoom: float  # the size of type and ticks, against A4
    frame: Box
    header: Box
    figure: Box  # the chart with its labels
    scales: Box  # the part of that which the scales themselves span
    # On a wall sheet a chart has no panels of its own.
    sketch: Box = _NO_PANEL
    key: Box = _NO_PANEL
    example: Box = _NO_PANEL
    notes: Box = _NO_PANEL
    foot: Box = _NO_PANEL
    numerals: float = 1.0  # the size of the chart's numbers, against the rest of the type

    @property
    def bounds(self) -> Box:
        """A line of the chart that keeps within this is clear of the frame and the panels."""
        return self.figure.grown(self.zoom)


class Body(NamedTuple):
    """The parts of a page between its header and its foot."""

    figure: Box
    sketch: Box
    key: Box
    example: Box
    notes: Box


def formula_row_mm(row: str) -> float:
    """The height of one row of a formula."""
    if "\\dfrac" in row:
        return 12.0 if "\\sqrt" in row else 10.5
    return 6.5


def formula_mm(chart: Chart) -> float:
    return sum(map(formula_row_mm, chart.formula))


def foot_mm(width: float, zoom: float) -> float:
    """The height of the foot, which needs more rows on a narrow sheet."""
    return (8.5 if width > 180 * zoom else 13) * zoom


def text_length(markup: str, latin: float = 1, chinese: float = 2) -> float:
    """A rough length, from the widths of a character of each kind. A command counts as a letter."""
    printed = re.sub(r"\\[a-zA-Z]+", "x", markup)
    printed = re.sub(r"[$_{}^]", "", printed)
    return sum(chinese if ord(character) > 0x2E80 else latin for character in printed)


def lines_of(markup: str, width: float, points: float) -> int:
    """About how many rows some text takes, in type of so many points."""
    ems = text_length(markup, latin=0.47, chinese=1.0)
    return math.ceil(ems * points * MM_PER_PT / width)


def note_rows(chart: Chart, width: float, zoom: float) -> int:
    return lines_of(captions.validity(chart), 0.98 * width, NOTE_PT * zoom)


def has_axes(chart: Chart) -> bool:
    """Whether it has a network with a level axis, whose numbers need room below it."""
    return any(isinstance(step, Network) for step in chart.steps)


def zoom_of(paper: Paper) -> float:
    """Type grows more slowly than the paper, which leaves a large sheet room for finer ticks."""
    # A long strip counts only as far as twice its width.
    area = min(paper.width * paper.height, 2 * min(paper) ** 2)
    zoom = max((area / (A4.width * A4.height)) ** 0.35, 0.89)
    if 0.95 < zoom < 1.1:
        # Letter is shorter than A4. Slightly smaller type gives its scales some of that back.
        return 1.0 if max(paper) >= A4.height else 0.9
    return float(zoom)


def frame_of(paper: Paper) -> Box:
    return Box(0, 0, *paper).grown(-7 * max(zoom_of(paper), 1))


def divide(paper: Paper, chart: Chart, key_rows: int) -> Page:
    """The page of a sheet. The words take what they need, and the figure has the rest."""
    zoom, frame = zoom_of(paper), frame_of(paper)
    inside = frame.grown(-3.5 * zoom)
    header = inside._replace(bottom=inside.top - (_TITLE_MM + formula_mm(chart)) * zoom)
    foot = inside._replace(top=inside.bottom + foot_mm(inside.width, zoom))
    between = inside._replace(bottom=foot.top, top=header.bottom)
    arrange = _panels_beside if paper.is_landscape else _panels_below
    body = arrange(between, chart, key_rows, zoom)
    scales = scales_within(body.figure, chart, zoom)
    return Page(paper, zoom, frame, header, scales=scales, foot=foot, **body._asdict())


def _panels_beside(room: Box, chart: Chart, key_rows: int, zoom: float) -> Body:
    """A column to the right of the figure: the sketch, key, example and notes, from the top."""
    gap, row, width = _GAP_MM * zoom, _row_mm(TEXT_PT, zoom), _COLUMN_MM * zoom
    column_left = room.right - width
    sketch_height = 32 * zoom if chart.sketch else 0.0
    key_height = row * (2 * key_rows + 1)  # a heading, and each sentence on two rows
    example_height = row * _example_rows(chart, width, zoom)
    panels, top = [], room.top - gap
    for height in (sketch_height, key_height, example_height):
        panels.append(Box(column_left, top - height, room.right, top))
        top -= height + gap
    sketch, key, example = panels
    notes = Box(column_left, room.bottom + gap / 2, room.right, top)
    figure = Box(room.left, room.bottom + gap, column_left - 2 * gap, room.top - gap / 2)
    return Body(figure, sketch, key, example, notes)


def _panels_below(room: Box, chart: Chart, key_rows: int, zoom: float) -> Body:
    """Under the figure a band of the sketch, key and example, and under that the notes."""
    left, right, gap = room.left, room.right, _GAP_MM * zoom
    notes_bottom = room.bottom + gap / 2
    notes_height = _row_mm(NOTE_PT, zoom) * note_rows(chart, room.width, zoom)
    notes = Box(left, notes_bottom, right, notes_bottom + notes_height)

    key_left = left + 0.29 * room.width if chart.sketch else left
    key_right = key_left + 0.5 * (right - key_left)
    rows_per_sentence = 2 if key_right - key_left < 60 * zoom else 1
    example_rows = _example_rows(chart, right - key_right - gap, zoom)
    rows = max(1 + key_rows * rows_per_sentence, example_rows, 4)
    sketch_height = 26 * zoom if chart.sketch else 0.0
    bottom = notes.top + 0.7 * gap
    top = bottom + max(_row_mm(TEXT_PT, zoom) * rows + gap / 2, sketch_height)
    return Body(
        figure=Box(left, top + 1.6 * gap, right, room.top - gap / 2),
        sketch=Box(left, bottom, max(key_left - 2 * gap, left), top),
        key=Box(key_left, bottom, key_right - gap, top),
        example=Box(key_right + gap / 2, bottom, right, top),
        notes=notes,
    )


def _row_mm(points: float, zoom: float) -> float:
    return LEADING * points * MM_PER_PT * zoom


def _example_rows(chart: Chart, width: float, zoom: float) -> int:
    """A heading, then for each example what is given and a row for each result."""
    # The examples are not settled yet, so values that are long in print stand in for them.
    values = {}
    for name, (_, high) in chart.inputs.items():
        words = chart.variables[name].words
        if words:
            _, values[name] = max(words, key=lambda named: len(named[0]))
        else:
            values[name] = chart.knees.get(name, high) / 3
    given = f"Given {captions.equalities(chart, values)}"
    rows_each = lines_of(given, 0.85 * width, TEXT_PT * zoom) + len(chart.results)
    return 1 + rows_each * max(len(chart.examples), 1)


def scales_within(figure: Box, chart: Chart, zoom: float) -> Box:
    """The figure's box, less the room for the heads and the outermost numbers."""
    at_sides, above, below = (24.0, 12, 10) if chart.horizontal else (15.0, 14.5, 3.5)
    words = [word for variable in chart.variables.values() for word, _ in variable.words]
    longest_word = max(map(len, words), default=0)
    at_sides = max(at_sides, min(6 + 5 * longest_word // 4, 32))
    if has_axes(chart):
        below = 10
    scales = Box(
        figure.left + at_sides * zoom,
        figure.bottom + below * zoom,
        figure.right - at_sides * zoom,
        figure.top - above * zoom,
    )
    if min(scales.width, scales.height) < LEAST_SIDE_MM:
        raise InputError(
            f"the paper is too small for a legible chart of {chart.name}. Use a larger one."
        )
    return scales
