"""Where the parts of a sheet go.

Room for text is estimated from counts of characters, so that reading a chart needs no font.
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

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and self.bottom <= other.bottom
            and other.right <= self.right
            and other.top <= self.top
        )


class Page(NamedTuple):
    paper: Paper
    zoom: float  # the size of type and ticks, against A4
    frame: Box
    header: Box
    figure: Box  # the chart with its labels
    scales: Box  # the part of that which the scales themselves span
    sketch: Box
    key: Box
    example: Box
    notes: Box
    foot: Box
    numerals: float = 1.0  # the size of the chart's numbers, against the rest of the type

    @property
    def is_landscape(self) -> bool:
        return self.paper.width > self.paper.height


def formula_row_mm(row: str) -> float:
    if "\\dfrac" in row:
        return 12.0 if "\\sqrt" in row else 10.5
    return 6.5


def lines_of(markup: str, width: float, points: float) -> int:
    bare = re.sub(r"\\[a-zA-Z]+", "x", markup).translate(dict.fromkeys(map(ord, "$_{}^")))
    ems = sum(1.0 if ord(character) > 0x2E80 else 0.47 for character in bare)
    return math.ceil(ems * points * MM_PER_PT / width)


def zoom_of(paper: Paper) -> float:
    """Type grows more slowly than the paper, which leaves a large sheet room for finer ticks."""
    area = min(paper.width * paper.height, 2 * min(paper) ** 2)
    zoom = max((area / (A4.width * A4.height)) ** 0.35, 0.89)
    if 0.95 < zoom < 1.1:
        # Letter is shorter than A4. Slightly smaller type gives its scales some of that back.
        return 1.0 if max(paper) >= A4.height else 0.9
    return float(zoom)


def frame_of(paper: Paper) -> Box:
    return Box(0, 0, *paper).grown(-7 * max(zoom_of(paper), 1))


def divide(paper: Paper, chart: Chart, key_rows: int) -> Page:
    zoom, frame = zoom_of(paper), frame_of(paper)
    left, bottom, right, top = frame.grown(-3.5 * zoom)
    header = Box(left, top - (11.5 + sum(map(formula_row_mm, chart.formula))) * zoom, right, top)
    foot = Box(left, bottom, right, bottom + (8.5 if header.width > 180 * zoom else 13) * zoom)
    row, note_row = (LEADING * size * MM_PER_PT * zoom for size in (TEXT_PT, NOTE_PT))
    gap = 2.5 * zoom

    def example_rows(width: float) -> int:
        values = {name: high / 3 for name, (_, high) in chart.inputs.items()}
        for name in values:
            if name in chart.variables and (words := chart.variables[name].words):
                values[name] = max(words, key=lambda word: len(word[0]))[1]
        given = captions.equalities(chart, values)
        rows = lines_of(f"Given {given}", 0.85 * width, TEXT_PT * zoom) + len(chart.results)
        return 1 + rows * max(len(chart.examples), 1)

    def notes_height(width: float) -> float:
        return note_row * lines_of(captions.validity(chart), 0.98 * width, NOTE_PT * zoom)

    if paper.width > paper.height:
        column = right - 58 * zoom
        heights = [
            32 * zoom * bool(chart.sketch),
            row * (2 * key_rows + 1),
            row * example_rows(58 * zoom),
        ]
        boxes, level = [], header.bottom - gap
        for height in heights:
            boxes.append(Box(column, level - height, right, level))
            level -= height + gap
        sketch, key, example = boxes
        notes = Box(column, foot.top + gap / 2, right, level)
        figure = Box(left, foot.top + gap, column - 2 * gap, header.bottom - gap / 2)
    else:
        notes = Box(
            left, foot.top + gap / 2, right, foot.top + gap / 2 + notes_height(header.width)
        )
        start = left + 0.29 * header.width * bool(chart.sketch)
        middle = start + 0.5 * (right - start)
        is_narrow = middle - start < 60 * zoom
        rows = max(1 + key_rows * (2 if is_narrow else 1), example_rows(right - middle - gap), 4)
        low = notes.top + 0.7 * gap
        high = low + max(row * rows + gap / 2, 26 * zoom * bool(chart.sketch))
        sketch = Box(left, low, max(start - 2 * gap, left), high)
        key, example = Box(start, low, middle - gap, high), Box(middle + gap / 2, low, right, high)
        figure = Box(left, high + 1.6 * gap, right, header.bottom - gap / 2)
    scales = scales_within(figure, chart, zoom)
    return Page(paper, zoom, frame, header, figure, scales, sketch, key, example, notes, foot)


def scales_within(figure: Box, chart: Chart, zoom: float) -> Box:
    """Less the room for the heads and the outermost numbers."""
    side, head, sole = (24.0, 12, 10) if chart.horizontal else (15.0, 14.5, 3.5)
    names = [len(word) for variable in chart.variables.values() for word, _ in variable.words]
    side = max(side, min(6 + 5 * max(names, default=0) // 4, 32))
    sole = 10 if any(isinstance(step, Network) for step in chart.steps) else sole
    scales = Box(
        figure.left + side * zoom,
        figure.bottom + sole * zoom,
        figure.right - side * zoom,
        figure.top - head * zoom,
    )
    if min(scales.width, scales.height) < 55:
        raise InputError(
            f"the paper is too small for a legible chart of {chart.name}. Use a larger one."
        )
    return scales
