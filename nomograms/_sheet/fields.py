"""Inking the fields: both families of curves, their numbers and names, and guide lines."""

from collections.abc import Sequence
from itertools import islice, product

import numpy as np

from nomograms._engine.arrays import Array, cross, dot
from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.drawing import Curve, Field, Landmark
from nomograms._engine.layout.page import LABEL_PT, NOTE_PT, SMALLEST_PT
from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import Fill, Stroke, arrowhead, bounds, segment
from nomograms._sheet.room import Room, Segments, around
from nomograms._sheet.scales import head
from nomograms._sheet.typeset import line, stacked, wrapped

Spot = tuple[complex, complex]
_NUMBER_BOTH_ENDS_MM = 45.0
_APART_MM = 9.0


def strokes(field: Field, zoom: float) -> list[Stroke]:
    weights = ((3, 0.07), (2, 0.09), (1, 0.2), (0, 0.2))
    return [
        Stroke([curve.points for curve in field.curves if curve.rank == rank], width * zoom**0.7)
        for rank, width in weights
    ]


def guides(field: Field, direction: complex, feet: Array, zoom: float) -> Stroke:
    """Pale lines from `feet` across a network, to keep the ruler square."""
    points = np.concatenate([curve.points for curve in field.curves])
    lines = []
    for foot in feet:
        level = points[np.abs(cross(direction, points - foot)) < 2 * zoom]
        if len(level):
            reach = dot(direction, level - foot)
            lines.append(segment(foot, foot + direction * reach[np.abs(reach).argmax()]))
    return Stroke(lines, 0.1 * zoom**0.7, grey=0.6)


def _tip(curve: Curve, end: int) -> Spot:
    """An end of a curve, and the way it points."""
    points = curve.points if end else curve.points[::-1]
    far = np.flatnonzero(np.abs(points - points[-1]) > 0.3)
    way = points[-1] - points[far[-1] if len(far) else 0]
    return complex(points[-1]), complex(way / abs(way))


class InkedFamily:
    def __init__(self, field: Field, variable: str, room: Room, axes: Sequence[Array]) -> None:
        """`axes` are the two ends of each straight scale."""
        self._axes = axes
        self.variable, self._room = variable, room
        self.curves = [curve for curve in field.curves if curve.variable == variable]
        self._runs: dict[float, list[Curve]] = {}
        for curve in sorted(self.curves, key=lambda curve: curve.rank):
            if curve.label:
                self._runs.setdefault(curve.value, []).append(curve)
        self._size = max(0.93 * LABEL_PT * room.zoom, SMALLEST_PT)
        # Italic numbers tell the second family from the first.
        self._style: Style = "roman" if variable == field.variables[0] else "italic"
        self._leaders: list[Array] = []
        self.printed: dict[float, list[Spot]] = {}
        self._edges: list[list[Spot]] = [[], []]
        # The ends that lie farther apart are the ones to number first.
        spreads = [
            np.std([_tip(runs[-end], end)[0] for runs in self._runs.values()] or [0])
            for end in (0, 1)
        ]
        self._ends = (1, 0) if spreads[1] >= 0.98 * spreads[0] else (0, 1)

    def _distance(self, point: complex) -> float:
        """From a point to the nearest of this family's numbers."""
        return min(
            (abs(at - point) for spots in self.printed.values() for at, _ in spots), default=np.inf
        )

    def number_ends(self, which: int, other: "InkedFamily") -> None:
        """Number the curves just beyond their better (0) or other (1) ends."""
        end, room = self._ends[which], self._room
        for value, runs in self._runs.items():
            length = sum(np.abs(np.diff(run.points)).sum() for run in runs)
            if value in self.printed and length < _NUMBER_BOTH_ENDS_MM * room.zoom:
                continue
            tip, way = _tip(runs[-end], end)
            # A second number is not worth mixing with those of the other family.
            if value in self.printed and other._distance(tip) < _APART_MM * room.zoom:
                continue
            # In line with a scale, the number would be taken for one of the scale's.
            if any(abs(cross(b - a, tip - a)) < room.zoom * abs(b - a) for a, b in self._axes):
                continue
            label = line(runs[0].label, self._size, self._style)
            # Where a curve meets a slanting edge, it runs on as a leader until its number is clear.
            for reach in (0.8, 1.4, 2.2, 3.2, 4.4, 6.0)[: 3 if value in self.printed else None]:
                at = tip + way * reach * room.zoom
                leader = segment(tip, at - 0.55 * room.zoom * way)
                onward = segment(tip + 0.7 * way * room.zoom, at)
                if room.lines.touch(bounds(leader)) or (
                    reach > 1 and not room.clears_labels(onward)
                ):
                    break
                spots = [(at, way * turn) for turn in (1, np.exp(0.6j), np.exp(-0.6j))]
                if box := room.place([label], spots, clearance=0.4):
                    self.printed.setdefault(value, []).append((box.centre, way))
                    self._edges[which].append((box.centre, way))
                    self._leaders.append(leader)
                    room.curves.add([leader])
                    break

    def leaders(self) -> Stroke:
        return Stroke(self._leaders, 0.12 * self._room.zoom**0.7)

    def number_the_rest(self) -> None:
        """Set each number that found no room outside on its own curve."""
        for value, runs in self._runs.items():
            if value not in self.printed:
                points = max((run.points for run in runs), key=len)
                points = points[::-1] if self._ends[0] else points
                inset = np.flatnonzero(np.abs(points - points[0]) > 4 * self._room.zoom)
                label = line(runs[0].label, self._size, self._style)
                rivals = Segments(
                    run.points for other, own in self._runs.items() if other != value for run in own
                )
                half = complex(0.6 * label.box.width, 0.7 * label.box.height)
                # A number that covered two numbered curves would name neither.
                spots = (
                    (point, 0j)
                    for point in points[inset[::2]]
                    if not rivals.touch(bounds(segment(point - half, point + half)))
                )
                if box := self._room.place([label], spots, over_curves=True, clearance=0.7):
                    self.printed[value] = [(box.centre, 1j)]

    def set_head(self, variable: Variable, lang: str, other: "InkedFamily") -> bool:
        """Name the family beside the middle of its row of numbers."""
        zoom = self._room.zoom
        edges = (
            sorted(self._edges, key=len, reverse=True)
            if len(self._edges[0]) < 0.7 * len(self._edges[1])
            else self._edges
        )
        rows = [edge for edge in edges if edge] or [
            [s for spots in self.printed.values() for s in spots]
        ]
        for over_curves, widths, row in product(
            (False, True), ((23, 14, 9), (0,)), filter(None, rows)
        ):
            middle = np.mean([at for at, _ in row])
            nearest = sorted(
                row,
                key=lambda spot: (
                    other._distance(spot[0]) < _APART_MM * zoom,
                    abs(spot[0] - middle),
                ),
            )[:7]
            spots = [
                (spot, towards)
                for reach in (3, 5, 8)
                for at, way in nearest
                for spot, towards in islice(around(at, way, [reach * zoom]), 7)
                # Beyond a scale, it would seem to name that scale.
                if not self._room.lines.touch(bounds(segment(at, spot)))
            ]
            for width in widths:
                block = head(variable, zoom, lang, "centre", width)
                if self._room.place(block, spots, over_curves=over_curves, clearance=0.7):
                    return True
        return False


def set_border(border: Landmark, room: Room) -> Sequence[Stroke | Fill] | None:
    """A heavy curve with its name on a leader; None if there is no room."""
    zoom, points = room.zoom, border.points
    normals = 1j * np.gradient(points) / np.abs(np.gradient(points))
    block = stacked(
        wrapped(border.text, max(NOTE_PT * zoom, SMALLEST_PT), 30 * zoom, "italic"), "centre", 1.12
    )
    places = [int(share * (len(points) - 1)) for share in (0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95)]
    for over_curves in (False, True):
        for reach in (4.5, 7, 11, 16):
            for index, side in ((index, side) for index in places for side in (1, -1)):
                way = side * normals[index]
                leader = segment(points[index], points[index] + way * (reach - 0.6) * zoom)
                spot = (points[index] + way * reach * zoom, way)
                if room.clears_labels(leader) and room.place(
                    block, [spot], over_curves=over_curves
                ):
                    room.lines.add([leader])
                    pointer: list[Stroke | Fill] = [
                        Stroke([leader], 0.2 * zoom),
                        arrowhead(leader[0], -way, 1.7 * zoom),
                    ]
                    return [Stroke([points], 0.5 * zoom**0.7), *pointer]
    return None
