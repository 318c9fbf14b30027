"""The part of a shape or a label that shows in a tile's window."""

from dataclasses import replace

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.layout.page import Box
from nomograms._render.tiles.grid import OVERLAP_MM
from nomograms._sheet.fonts import glyph
from nomograms._sheet.ink import Fill, Label, Run, Shape, Stroke, bounds, scaled
from nomograms._sheet.room import overlapping


def extents(shape: Shape) -> Array:
    """A box around each of its lines, so that a tile can pass over most of them at once."""
    lines = shape.lines if isinstance(shape, Stroke) else [shape.outline]
    return np.array([bounds(points) for points in lines]).reshape(-1, 4)


def clipped(shape: Shape, boxes: Array, window: Box) -> Shape | None:
    """`boxes` are the shape's `extents`."""
    near = np.flatnonzero(overlapping(boxes, window)).tolist()
    if not near:
        return None
    if isinstance(shape, Fill):
        outline = _clip_outline(shape.outline, window)
        return replace(shape, outline=outline) if len(outline) > 2 else None
    lines = []
    for index in near:
        if window.holds(Box(*boxes[index])):
            lines.append(shape.lines[index])
        else:
            lines += _clip_line(shape.lines[index], window)
    return replace(shape, lines=lines) if lines else None


def _depths(points: Array, window: Box) -> Array:
    """How far each point lies inside each side of the window, as (4, points)."""
    x, y = points.real, points.imag
    return np.array([x - window.left, window.right - x, y - window.bottom, window.top - y])


def _clip_line(points: Array, window: Box) -> list[Array]:
    """A polyline's pieces, by the method of Liang and Barsky.

    A segment is in the window from where it has come inside the last of the four sides, to where
    it goes outside the first. Both places are shares of the way along it.
    """
    depths = _depths(points, window)
    at_start, at_stop = depths[:, :-1], depths[:, 1:]
    starts_outside, stops_outside = at_start < 0, at_stop < 0
    with np.errstate(all="ignore"):
        crossing = at_start / (at_start - at_stop)
    enters = np.where(starts_outside, crossing, 0).max(axis=0)
    leaves = np.where(stops_outside, crossing, 1).min(axis=0)
    misses = (starts_outside & stops_outside).any(axis=0)

    pieces: list[list[complex]] = []
    for index in np.flatnonzero(~misses & (enters < leaves)):
        start, step = points[index], points[index + 1] - points[index]
        entrance = start + enters[index] * step
        if not pieces or abs(pieces[-1][-1] - entrance) > 1e-9:
            pieces.append([entrance])
        pieces[-1].append(start + leaves[index] * step)
    return [np.array(piece) for piece in pieces]


def _clip_outline(points: Array, window: Box) -> Array:
    """A polygon, cut by each side of the window in turn: the method of Sutherland and Hodgman."""
    for side in range(4):
        depths = _depths(points, window)[side]
        kept = []
        for index, point in enumerate(points):
            previous, previous_depth, depth = points[index - 1], depths[index - 1], depths[index]
            if (previous_depth < 0) != (depth < 0):
                step = point - previous
                kept.append(previous + step * previous_depth / (previous_depth - depth))
            if depth >= 0:
                kept.append(point)
        points = np.array(kept, complex)
    return points


def cropped(label: Label, window: Box) -> Label | None:
    """A label across a seam keeps the whole characters that reach into the cell.

    Both tiles set them one by one, so that kerning cannot shift one half against the other.
    """
    cell = window.grown(-OVERLAP_MM / 2)
    is_across_a_seam = _meet(label.box, cell) and not cell.holds(label.box)
    if not is_across_a_seam:
        return label if window.holds(label.box) else None
    characters: list[Run] = []
    for run in label.runs:
        pen = run.at
        for character in run.text:
            advance, *sides = glyph(run.font, character)
            box = scaled(Box(*sides), run.size).moved(pen)
            if window.holds(box) or _meet(box, cell):
                characters.append(run._replace(text=character, at=pen))
            pen += advance * run.size
    rules = tuple(_clip_box(rule, window) for rule in label.rules)
    return replace(label, runs=tuple(characters), box=_clip_box(label.box, window), rules=rules)


def _meet(first: Box, second: Box) -> bool:
    return bool(overlapping(np.array([first]), second)[0])


def _clip_box(box: Box, window: Box) -> Box:
    left, right = np.clip([box.left, box.right], window.left, window.right)
    bottom, top = np.clip([box.bottom, box.top], window.bottom, window.top)
    return Box(left, bottom, right, top)
