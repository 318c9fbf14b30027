"""Inking a sketch to fit its box."""

import numpy as np

from nomograms._engine.chart.sketch import Area, Arrow, Line, Note, Sketch
from nomograms._engine.layout.page import SMALLEST_PT, Box
from nomograms._sheet.ink import Fill, Ink, Label, Stroke, arrowhead, bounds, enclosing, segment
from nomograms._sheet.typeset import line


def draw_sketch(ink: Ink, sketch: Sketch, box: Box, zoom: float) -> None:
    if not sketch:
        return
    notes = [shape for shape in sketch if isinstance(shape, Note)]
    points = np.array(
        [p for shape in sketch if isinstance(shape, Line | Area) for p in shape.points]
        + [p for shape in sketch if isinstance(shape, Arrow) for p in (shape.tail, shape.head)],
        complex,
    )
    outline = bounds(points)

    def set_note(note: Note, scale: float) -> Label:
        gap = 0.5 * zoom * note.towards / (abs(note.towards) or 1)
        label = line(note.text, max(7.5 * zoom, SMALLEST_PT))
        return label.placed(note.at * scale + gap, note.towards)

    # The notes keep their size, so shrink the figure until it fits together with them.
    scale = min(box.width / (outline.width or 1e-9), box.height / (outline.height or 1e-9))
    for _ in range(40):
        labels = [set_note(note, scale) for note in notes]
        whole = enclosing([Box(*(side * scale for side in outline)), *(x.box for x in labels)])
        if whole.width <= box.width and whole.height <= box.height:
            break
        scale *= 0.97
    shift = box.centre - whole.centre
    ink.labels += [label.moved(shift) for label in labels]
    for shape in sketch:
        if isinstance(shape, Area):
            ink.shapes.append(Fill(np.array(shape.points, complex) * scale + shift, shape.grey))
        elif isinstance(shape, Line):
            width = (0.28 if shape.style == "solid" else 0.12) * zoom
            dash = tuple(zoom * d for d in (2, 0.5, 0.3, 0.5)) if shape.style == "axis" else ()
            ink.shapes.append(
                Stroke([np.array(shape.points, complex) * scale + shift], width, dash)
            )
        elif isinstance(shape, Arrow):
            tail, head = shape.tail * scale + shift, shape.head * scale + shift
            size = min(1.3 * zoom, 0.4 * abs(head - tail))
            ink.shapes += [
                Stroke([segment(tail, head)], 0.12 * zoom),
                arrowhead(head, head - tail, size),
            ]
            if shape.both_ends:
                ink.shapes.append(arrowhead(tail, tail - head, size))
