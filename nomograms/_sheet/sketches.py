"""Inking a sketch to fit its box."""

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.sketch import Area, Arrow, Line, Note, Sketch
from nomograms._engine.layout.page import SMALLEST_PT, Box
from nomograms._sheet.ink import (
    Fill,
    Ink,
    Label,
    Shape,
    Stroke,
    arrowhead,
    bounds,
    enclosing,
    scaled,
)
from nomograms._sheet.typeset import line

_THICK_MM, _THIN_MM = 0.28, 0.12
_AXIS_DASH_MM = (2, 0.5, 0.3, 0.5)
_MOST_SHRINKINGS = 40


def draw_sketch(ink: Ink, sketch: Sketch, box: Box, zoom: float) -> None:
    if not sketch:
        return
    # The notes keep their size, so the figure shrinks until it fits together with them.
    drawn = [element for element in sketch if not isinstance(element, Note)]
    outline = bounds(np.concatenate([_points(element) for element in drawn]))
    notes = [element for element in sketch if isinstance(element, Note)]
    scale = min(box.width / (outline.width or 1e-9), box.height / (outline.height or 1e-9))
    for _ in range(_MOST_SHRINKINGS):
        labels = [_note(note, scale, zoom) for note in notes]
        whole = enclosing([scaled(outline, scale), *(label.box for label in labels)])
        if whole.width <= box.width and whole.height <= box.height:
            break
        scale *= 0.97
    shift = box.centre - whole.centre

    ink.labels += [label.moved(shift) for label in labels]
    for element in drawn:
        ink.shapes += _shapes(element, _points(element) * scale + shift, zoom)


def _points(element: Line | Area | Arrow) -> Array:
    points = (element.tail, element.head) if isinstance(element, Arrow) else element.points
    return np.array(points, complex)


def _note(note: Note, scale: float, zoom: float) -> Label:
    gap = 0.5 * zoom * note.towards / (abs(note.towards) or 1)
    label = line(note.text, max(7.5 * zoom, SMALLEST_PT))
    return label.placed(note.at * scale + gap, note.towards)


def _shapes(element: Line | Area | Arrow, points: Array, zoom: float) -> list[Shape]:
    """`points` are the element's, on the page."""
    if isinstance(element, Area):
        return [Fill(points, element.grey)]
    if isinstance(element, Line):
        width = _THICK_MM if element.style == "solid" else _THIN_MM
        dash = _AXIS_DASH_MM if element.style == "axis" else ()
        return [Stroke([points], width * zoom, tuple(zoom * mm for mm in dash))]
    tail, head = points.tolist()
    size = min(1.3 * zoom, 0.4 * abs(head - tail))
    shapes: list[Shape] = [Stroke([points], _THIN_MM * zoom), arrowhead(head, head - tail, size)]
    if element.both_ends:
        shapes.append(arrowhead(tail, tail - head, size))
    return shapes
