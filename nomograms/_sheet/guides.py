"""Pale lines across a network, level or plumb, to keep the ruler square."""

import numpy as np

from nomograms._engine.arrays import Array, cross, dot
from nomograms._engine.engraving.drawing import Drawing
from nomograms._engine.figure import Figure
from nomograms._engine.layout.plan import GUIDES
from nomograms._sheet.ink import Stroke, pen_zoom, segment
from nomograms._sheet.pivots import points_along
from nomograms._sheet.worked_lines import between_labels


def guide_lines(figure: Figure, labels: Array) -> list[Stroke]:
    """One stroke for each axis that points are carried to. It breaks at the `labels`' boxes."""
    drawing, zoom = figure.drawing, figure.page.zoom
    strokes = []
    for source, guide, axis in drawing.alignments:
        if guide in GUIDES:
            points, feet = _points_of(drawing, source), _feet_on(drawing, axis, zoom)
            parts = []
            for start, stop in _lines_across(points, feet, figure.reader.guide(guide), zoom):
                parts += between_labels(start, stop, labels, 0.3 * zoom)
            strokes.append(Stroke(parts, 0.1 * pen_zoom(zoom), grey=0.6))
    return strokes


def _points_of(drawing: Drawing, carrier: str) -> Array:
    """The vertices of a field's curves, or of a scale."""
    lines = []
    for field in drawing.fields:
        if field.carrier == carrier:
            lines += [curve.points for curve in field.curves]
    lines += [
        scale.line if len(scale.line) > 2 else scale.feet
        for scale in drawing.scales
        if scale.carrier == carrier
    ]
    return np.concatenate(lines)


def _feet_on(drawing: Drawing, axis: str, zoom: float) -> Array:
    """Even steps along a pivot, or the long ticks of a scale."""
    for pivot in drawing.pivots:
        if pivot.carrier == axis:
            return points_along(pivot, 6 * zoom)
    scale = next(scale for scale in drawing.scales if scale.carrier == axis)
    return np.asarray(scale.feet[scale.ranks < 2])


def _lines_across(points: Array, feet: Array, direction: complex, zoom: float) -> list[Array]:
    """From each foot, as far as the farthest of the `points` that lie in its way."""
    lines = []
    for foot in feet:
        in_the_way = points[np.abs(cross(direction, points - foot)) < 2 * zoom]
        if len(in_the_way):
            reaches = dot(direction, in_the_way - foot)
            farthest = reaches[np.abs(reaches).argmax()]
            lines.append(segment(foot, foot + direction * farthest))
    return lines
