"""One family of a field's curves: where they run, and how far apart they lie.

A family is graduated like a scale, so it needs a distance for each change of its value. That
differs along the curves. It is measured on *tracks*, which are curves of the other variable, and
the widest counts: where the curves come closer, thinning leaves some out.
"""

from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values, cross, finite
from nomograms._engine.chart.domain import Domain, spread
from nomograms._engine.engraving.arc_table import ArcTable, second_derivative
from nomograms._engine.layout.carriers import Carrier, field_values, project

_TRACKS = 25


class Family:
    """A field as seen from one of its variables, whose curves run along the other.

    `value` picks a curve, and `along` a place on it. The two broadcast against each other.
    """

    def __init__(self, carrier: Carrier, matrix: Array, domain: Domain, variable: str) -> None:
        self._carrier = carrier
        self._matrix = matrix
        self.domain = domain
        self.variable = variable
        (self.other_variable,) = set(carrier.loci) - {variable}
        self.unit = domain.chart.variables[variable].unit.size

    def trace(self, value: Any, along: Any) -> tuple[Array, Array]:
        """Points on the page, and whether the field is drawn at each."""
        coordinates, inside = self._carrier.trace(self._values(value, along))
        return project(self._matrix, coordinates), inside

    def points(self, value: Any, along: Any) -> Array:
        return project(self._matrix, self._carrier.locus(self._values(value, along)))

    def inside(self, value: Any, along: Any) -> Array:
        return self._carrier.inside(self._values(value, along))

    def tracks(self, count: int) -> Array:
        """Values of the other variable, from end to end of its range."""
        return spread(self.domain.ranges[self.other_variable], np.linspace(0, 1, count))

    def arc_table(self, sampling: float) -> ArcTable:
        """Distance across the family by shown value, where the field is widest."""
        low, high = self.domain.ranges[self.variable]
        tracks = self.tracks(_TRACKS)
        # A nudge shows which way a curve runs. It is inwards at both ends, and nowhere zero.
        nudged = tracks + 1e-4 * np.gradient(tracks) * np.linspace(1, -1.01, _TRACKS)
        return ArcTable(
            # The family is taken for an upright scale, whose labels stand one over another.
            strides=lambda shown: 1j * self._widest_gaps(shown, tracks, nudged),
            span=(low / self.unit, high / self.unit),
            bends=lambda shown: self._sharpest_bends(shown, tracks[::2]),
            sampling=sampling,
        )

    def _values(self, value: Any, along: Any) -> Values:
        return field_values(self.domain, {self.variable: value, self.other_variable: along})

    def _widest_gaps(self, shown: Array, tracks: Array, nudged: Array) -> Array:
        """The greatest distance of each curve but the first from the one before it."""
        values = shown[:, None] * self.unit
        points, inside = self.trace(values, tracks)  # (curves, tracks)
        tangents = self.points(values[1:], nudged) - points[1:]
        gaps = finite(gaps_between_curves(points, tangents))
        inside = inside[1:]
        drawn = np.flatnonzero(inside.any(axis=1))
        if not len(drawn):
            return np.asarray(np.median(gaps, axis=1))
        # A curve with no track inside borrows those of the next that has one, or else of the last.
        next_drawn = np.searchsorted(drawn, np.arange(len(inside)))
        lender = drawn[np.minimum(next_drawn, len(drawn) - 1)]
        return np.asarray((gaps * inside[lender]).max(axis=1))

    def _sharpest_bends(self, shown: Array, tracks: Array) -> Array:
        """The greatest second derivative across the family, at each inner curve."""
        points, inside = self.trace(shown * self.unit, tracks[:, None])  # (tracks, curves)
        bends = finite(second_derivative(np.diff(points), shown))
        return np.asarray((bends * inside[:, 1:-1]).max(axis=0))


def gaps_between_curves(points: Array, tangents: Array) -> Array:
    """The distance from each curve to the next, square to the latter.

    `points` has a row for each curve, and `tangents` one for each but the first.
    """
    with np.errstate(all="ignore"):
        return np.asarray(np.abs(cross(tangents, np.diff(points, axis=0))) / np.abs(tangents))
