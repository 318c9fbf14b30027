"""A named point of a scale, or a named curve in a field, with an arrow from its name."""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.markup import plain
from nomograms._engine.engraving.drawing import Landmark
from nomograms._sheet.heads import remark
from nomograms._sheet.ink import Shape, Stroke, arrowhead, left_normals, pen_zoom, segment
from nomograms._sheet.room import Room, Spot, fanned
from nomograms._sheet.scales import InkedScale

_TURNS = (1, np.exp(0.5j), np.exp(-0.5j), np.exp(0.9j), np.exp(-0.9j))
_SHARES_OF_A_BORDER = (0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95)
_BORDER_NAME_MM = (30, 16)
_ARROWHEAD_MM = 1.7


def set_landmarks(
    landmarks: Iterable[Landmark], scales: Sequence[InkedScale], room: Room, mark_width: float = 26
) -> list[Shape]:
    """Set their names, and return the borders and the arrows."""
    shapes = []
    for landmark in landmarks:
        sides = [inked for inked in scales if inked.scale.carrier == landmark.carrier]
        if sides:
            drawn = set_mark(landmark, sides[0], room, mark_width)
        else:
            drawn = _set_border(landmark, room)
        shapes += drawn
        if not drawn:
            room.unplaced.append(plain(landmark.text))
    return shapes


def set_mark(mark: Landmark, inked: InkedScale, room: Room, width: float) -> list[Shape]:
    """Set the name of a point of a scale. Return its arrow, or nothing if there is no room."""
    zoom, point = room.zoom, complex(mark.points[0])
    tick_side = inked.normals[np.abs(inked.scale.feet - point).argmin()]
    name = remark(mark.text, width, zoom)
    # On the bare side of the scale, or else beyond its numbers.
    for side, reaches in ((-tick_side, (4, 7, 11, 15)), (tick_side, (12, 16))):
        for reach, turn in product(reaches, _TURNS):
            spot = Spot(point + side * turn * reach * zoom, side * turn)
            leader = segment(point, spot.at - 0.6 * zoom * spot.towards)
            if room.clears_labels(leader) and room.place(name, [spot], over_curves=True):
                room.lines.add([leader])
                head = arrowhead(point, -spot.towards, _ARROWHEAD_MM * zoom)
                return [Stroke([leader], 0.15 * zoom), head]
    return []


def _set_border(border: Landmark, room: Room) -> list[Shape]:
    """Set the name of a curve. Return the curve and its arrow, or nothing if there is no room."""
    zoom, points = room.zoom, border.points
    names = [remark(border.text, width, zoom) for width in _BORDER_NAME_MM]
    beside = _arrows_beside(points, zoom)
    shortest_first = sorted(beside + _arrows_at_ends(points, zoom), key=_Arrow.length)
    # The name covers curves only if it can stand nowhere else, and then as near an end as it can.
    by_an_end = sorted(beside, key=lambda arrow: np.abs(points[[0, -1]] - arrow.point).min())
    for over_curves, arrows in ((False, shortest_first), (True, by_an_end)):
        for (point, spot), name in product(arrows, names):
            leader = segment(point, spot.at - 0.6 * zoom * spot.towards)
            if not room.clears_labels(leader):
                continue
            if room.place(name, [spot], over_curves=over_curves, clearance=0.9):
                room.lines.add([leader])
                return [
                    Stroke([points], 0.5 * pen_zoom(zoom)),
                    Stroke([leader], 0.2 * zoom),
                    arrowhead(point, -spot.towards, _ARROWHEAD_MM * zoom),
                ]
    return []


class _Arrow(NamedTuple):
    point: complex  # on the curve
    spot: Spot  # of the name

    def length(self) -> float:
        return round(abs(self.spot.at - self.point), 6)


def _arrows_beside(points: Array, zoom: float) -> list[_Arrow]:
    """Square to a curve, the shortest first."""
    normals = left_normals(points)
    vertices = [int(share * (len(points) - 1)) for share in _SHARES_OF_A_BORDER]
    arrows = []
    for reach, vertex, side in product((4.5, 7, 11, 16), vertices, (1, -1)):
        point, way = points[vertex], side * normals[vertex]
        arrows.append(_Arrow(point, Spot(point + way * reach * zoom, way)))
    return arrows


def _arrows_at_ends(points: Array, zoom: float) -> list[_Arrow]:
    """From beyond the ends of a curve, and so from outside its field."""
    arrows = []
    for reach, (end, inner) in product((5, 8, 12, 17, 23), (points[[0, 1]], points[[-1, -2]])):
        arrows += [_Arrow(end, spot) for spot in fanned(end, end - inner, [reach * zoom])]
    return arrows
