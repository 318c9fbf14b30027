"""A named point of a scale, or a named curve in a field, with an arrow from its name."""

from itertools import product

import numpy as np

from nomograms._engine.engraving.drawing import Landmark
from nomograms._engine.layout.page import NOTE_PT, SMALLEST_PT
from nomograms._sheet.heads import HEAD_LEADING
from nomograms._sheet.ink import Label, Shape, Stroke, arrowhead, left_normals, pen_zoom, segment
from nomograms._sheet.room import Room, Spot
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.typeset import stacked, wrapped

_TURNS = (1, np.exp(0.5j), np.exp(-0.5j), np.exp(0.9j), np.exp(-0.9j))
_SHARES_OF_A_BORDER = (0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95)
_BORDER_NAME_MM = 30
_ARROWHEAD_MM = 1.7


def _name_block(landmark: Landmark, width: float, zoom: float) -> list[Label]:
    rows = wrapped(landmark.text, max(NOTE_PT * zoom, SMALLEST_PT), width * zoom, "italic")
    return stacked(rows, "centre", HEAD_LEADING)


def set_mark(mark: Landmark, inked: InkedScale, room: Room, width: float) -> list[Shape]:
    """Set the name of a point of a scale. Return its arrow, or nothing if there is no room."""
    zoom, point = room.zoom, complex(mark.points[0])
    tick_side = inked.normals[np.abs(inked.scale.feet - point).argmin()]
    # On the bare side of the scale, or else beyond its numbers.
    spots = []
    for side, reaches in ((-tick_side, (4, 7, 11, 15)), (tick_side, (12, 16))):
        for reach, turn in product(reaches, _TURNS):
            spots.append(Spot(point + side * turn * reach * zoom, side * turn))

    name = _name_block(mark, width, zoom)
    for spot in spots:
        leader = segment(point, spot.at - 0.6 * zoom * spot.towards)
        if room.clears_labels(leader) and room.place(name, [spot], over_curves=True):
            room.lines.add([leader])
            head = arrowhead(point, -spot.towards, _ARROWHEAD_MM * zoom)
            return [Stroke([leader], 0.15 * zoom), head]
    return []


def set_border(border: Landmark, room: Room) -> list[Shape]:
    """Set the name of a curve. Return the curve and its arrow, or nothing if there is no room."""
    zoom, points = room.zoom, border.points
    normals = left_normals(points)
    name = _name_block(border, _BORDER_NAME_MM, zoom)
    vertices = [int(share * (len(points) - 1)) for share in _SHARES_OF_A_BORDER]
    options = product((False, True), (4.5, 7, 11, 16), vertices, (1, -1))
    for over_curves, reach, vertex, side in options:
        point, way = points[vertex], side * normals[vertex]
        leader = segment(point, point + way * (reach - 0.6) * zoom)
        spot = Spot(point + way * reach * zoom, way)
        if room.clears_labels(leader) and room.place(name, [spot], over_curves=over_curves):
            room.lines.add([leader])
            return [
                Stroke([points], 0.5 * pen_zoom(zoom)),
                Stroke([leader], 0.2 * zoom),
                arrowhead(point, -way, _ARROWHEAD_MM * zoom),
            ]
    return []
