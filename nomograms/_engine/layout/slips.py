"""How the slips of a hand add up along the moves of a reading, to first order.

The hand slips at random, and by as much each time: where it lays the ruler on a point, and where it
reads a value. A slip at one end of a line moves the line's crossing with its target by the lever
rule, and the more so, the flatter the crossing. The slips are independent, so their variances add.
The slip of a curve that is not drawn is left out: it seldom tells one layout from another.

The unit is a slip of 1 mm. A point's variance is then in square millimetres, and a value's in the
square of its variable's stride. Arrays have the shape (candidates, readings).
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, cross
from nomograms._engine.layout.geometry import Geometry, curve_spacing
from nomograms._engine.layout.plan import GUIDES, Move
from nomograms._engine.layout.skeleton import Skeleton


def variances(skeleton: Skeleton, moves: Sequence[Move], geometry: Geometry) -> dict[str, Any]:
    """The variance of each value that the moves read."""
    reading = _Reading(geometry)
    for move in moves:
        reading.make(move, on_field=skeleton.carriers[move.target].kind == "field")
    return reading.of_values


class _Line(NamedTuple):
    direction: Array  # of length 1
    variance: Any  # square to the line, where it meets its target


class _Reading:
    def __init__(self, geometry: Geometry) -> None:
        self._points, self._tangents = geometry.points, geometry.tangents
        self.of_values: dict[str, Any] = {}
        # Where a line has marked a carrier, the next starts from the mark and not from a number
        # read there. By carrier: a variable, and the mark's variance in terms of it.
        self._of_marks: dict[str, dict[str, Any]] = {}

    def make(self, move: Move, on_field: bool) -> None:
        tangents = self._tangents[move.target]
        lines = [self._line(first, second, move.target) for first, second in move.lines]
        # Nothing is read on a pivot, but its mark has a variance along its one tangent.
        for variable in move.finds or tangents:
            tangent = tangents[variable]
            spacing = curve_spacing(tangents, variable) if on_field else np.abs(tangent)
            if not lines:  # a double scale, on which the hand must find the known value
                of_mark = 1 / spacing**2
            elif len(lines) == 1:
                of_mark = lines[0].variance / cross(lines[0].direction, tangent) ** 2
            else:
                of_mark = sum(line.variance for line in lines) / spacing**2
            self._of_marks.setdefault(move.target, {variable: of_mark})
            self.of_values[variable] = of_mark + 1 / spacing**2  # one more slip, in reading it

    def _line(self, first: str, second: str, target: str) -> _Line:
        if first in GUIDES:
            first, second = second, first
        if second in GUIDES:  # level or plumb, so that it keeps the slip of its start
            direction = np.asarray(GUIDES[second])
            return _Line(direction, self._variance_at(first, direction))
        start = self._points[first]
        chord = self._points[second] - start
        direction = chord / np.abs(chord)
        # Where the target lies along the line: 0 at the first point and 1 at the second.
        lever = ((self._points[target] - start) / chord).real
        from_first = (1 - lever) ** 2 * self._variance_at(first, direction)
        from_second = lever**2 * self._variance_at(second, direction)
        return _Line(direction, from_first + from_second)

    def _variance_at(self, carrier: str, direction: Array) -> Any:
        """Square to a line laid on a carrier: one fresh slip, and what earlier moves have left."""
        tangents = self._tangents[carrier]
        if carrier in self._of_marks:
            earlier = self._of_marks[carrier]
        else:
            earlier = {name: self.of_values[name] for name in tangents if name in self.of_values}
        inherited: Any = 0
        for variable, variance in earlier.items():
            inherited = inherited + variance * cross(direction, tangents[variable]) ** 2
        return 1 + inherited
