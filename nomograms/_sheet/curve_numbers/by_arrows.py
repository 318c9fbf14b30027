"""The last resort: a curve's symbol and number stand apart, with an arrow to the curve."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from nomograms._engine.arrays import Array
from nomograms._engine.layout.page import Box
from nomograms._sheet.curve_numbers.site import Site, from_the_middle
from nomograms._sheet.families import InkedFamily
from nomograms._sheet.ink import (
    Shape,
    Stroke,
    arrowhead,
    bounds,
    enclosing,
    left_normals,
    segment,
    shift_beside,
)
from nomograms._sheet.typeset import line

_SHORT_MM = (4, 7, 11)
_LONG_MM = (16, 22, 28, 36)
_TURNS = (1, -1, 1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)  # square to the curve, then aslant


class _Arrow(NamedTuple):
    point: complex  # on the curve
    way: complex  # a unit vector, from there to the words
    tail: complex
    over_curves: bool  # whether the words may cover fine curves

    def leader(self, zoom: float) -> Array:
        return segment(self.point, self.tail - 0.35 * zoom * self.way)


def number_by_arrow(site: Site, family: InkedFamily, value: float, symbol: str) -> list[Shape]:
    """Set the words and return their arrow, or nothing if there is no room."""
    zoom = site.zoom
    number = family.number(value)
    name = replace(line(f"{symbol} =", number.points), part=family.part)
    name = name.moved(number.box.left - name.box.right - 0.7 * zoom)
    outline = enclosing([name.box, number.box])
    for arrow in _arrows(family, value, zoom):
        box = outline.moved(shift_beside(outline, arrow.tail, arrow.way))
        if not _is_clear(site, arrow, box):
            continue
        shift = box.centre - outline.centre
        name, number, leader = name.moved(shift), number.moved(shift), arrow.leader(zoom)
        site.room.take([name, number], backed=True)
        family.printed.setdefault(value, []).append(number.box.centre)
        site.add_leader(family, value, leader)
        family.ties[value].append(segment(name.box.centre, number.box.centre))
        head = replace(arrowhead(leader[0], -arrow.way, 1.5 * zoom), part=family.part)
        return [Stroke([leader], 0.15 * zoom, part=family.part), head]
    return []


def _arrows(family: InkedFamily, value: float, zoom: float) -> Iterator[_Arrow]:
    """The best first. They point at the curve's longest run, away from any numbers that it has."""
    points = family.longest_run(value)
    normals = left_normals(points)
    vertices = from_the_middle(len(points), 20)
    distances = family.distance_to_number(value, points[vertices])
    vertices = vertices[distances > 0.5 * distances.max()]
    # At the end of a curve, the arrow might mean a point or the curve that crosses there.
    inner, outer = vertices[:-3], vertices[-3:]
    for lengths, targets in ((_SHORT_MM, inner), (_SHORT_MM, outer), (_LONG_MM, vertices)):
        for over_curves, length, turn, vertex in product((False, True), lengths, _TURNS, targets):
            way = normals[vertex] * turn / abs(turn)
            yield _Arrow(points[vertex], way, points[vertex] + way * length * zoom, over_curves)


def _is_clear(site: Site, arrow: _Arrow, words: Box) -> bool:
    room, zoom = site.room, site.zoom
    padded = words.grown(zoom)
    shaft = segment(arrow.point + 2.2 * zoom * arrow.way, arrow.tail)
    return (
        room.is_free(words, over_curves=arrow.over_curves, clearance=1.0)
        and not any(family.labelled_lines.touch(padded) for family in site.field)
        and not site.leaders.touch(padded)
        # Among the ticks of a scale, the arrow would seem to mark one of its values.
        and not room.lines.touch(bounds(shaft).grown(1.4 * zoom))
        and room.clears_labels(arrow.leader(zoom), 0.4 * zoom)
    )
