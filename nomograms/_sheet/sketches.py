"""Inking a sketch to fit its box."""

from typing import NamedTuple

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
    segment,
)
from nomograms._sheet.typeset import line

_THICK_MM, _THIN_MM = 0.28, 0.12
_AXIS_DASH_MM = (2, 0.5, 0.3, 0.5)
_MOST_SHRINKINGS = 40


class _Fit(NamedTuple):
    """From a sketch's own coordinates to the page's."""

    scale: float
    shift: complex
    notes: list[Label]  # in their places on the page

    def on_page(self, *points: complex) -> Array:
        return np.array(points, complex) * self.scale + self.shift


def draw_sketch(ink: Ink, sketch: Sketch, box: Box, zoom: float) -> None:
    if not sketch:
        return
    fit = _fit(sketch, box, zoom)
    ink.labels += fit.notes
    for element in sketch:
        if isinstance(element, Area):
            ink.shapes.append(Fill(fit.on_page(*element.points), element.grey))
        elif isinstance(element, Line):
            ink.shapes.append(_line(element, fit, zoom))
        elif isinstance(element, Arrow):
            ink.shapes += _arrow(element, fit, zoom)


def _fit(sketch: Sketch, box: Box, zoom: float) -> _Fit:
    """The notes keep their size, so shrink the figure until it fits together with them."""
    outline = _outline(sketch)
    notes = [element for element in sketch if isinstance(element, Note)]
    scale = min(box.width / (outline.width or 1e-9), box.height / (outline.height or 1e-9))
    for _ in range(_MOST_SHRINKINGS):
        labels = [_note(note, scale, zoom) for note in notes]
        whole = enclosing([scaled(outline, scale), *(label.box for label in labels)])
        if whole.width <= box.width and whole.height <= box.height:
            break
        scale *= 0.97
    shift = box.centre - whole.centre
    return _Fit(scale, shift, [label.moved(shift) for label in labels])


def _outline(sketch: Sketch) -> Box:
    """Around all but the notes."""
    points: list[complex] = []
    for element in sketch:
        if isinstance(element, Line | Area):
            points += element.points
        elif isinstance(element, Arrow):
            points += [element.tail, element.head]
    return bounds(np.array(points, complex))


def _note(note: Note, scale: float, zoom: float) -> Label:
    gap = 0.5 * zoom * note.towards / (abs(note.towards) or 1)
    label = line(note.text, max(7.5 * zoom, SMALLEST_PT))
    return label.placed(note.at * scale + gap, note.towards)


def _line(drawn: Line, fit: _Fit, zoom: float) -> Stroke:
    width = _THICK_MM if drawn.style == "solid" else _THIN_MM
    dash = _AXIS_DASH_MM if drawn.style == "axis" else ()
    return Stroke([fit.on_page(*drawn.points)], width * zoom, tuple(zoom * mm for mm in dash))


def _arrow(arrow: Arrow, fit: _Fit, zoom: float) -> list[Shape]:
    tail, head = fit.on_page(arrow.tail, arrow.head).tolist()
    size = min(1.3 * zoom, 0.4 * abs(head - tail))
    shapes: list[Shape] = [Stroke([segment(tail, head)], _THIN_MM * zoom)]
    shapes.append(arrowhead(head, head - tail, size))
    if arrow.both_ends:
        shapes.append(arrowhead(tail, tail - head, size))
    return shapes
