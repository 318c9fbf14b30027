"""Scales, fields and pivots before they have a place on the page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from nomograms._engine.arrays import Array, Range, Values
from nomograms._engine.chart.domain import Domain, spread
from nomograms._engine.chart.terms import Term
from nomograms._engine.layout.plan import Role

# Values to homogeneous coordinates, of shape (3, ...). A layout gives each carrier a 3×3 matrix.
Locus: TypeAlias = Callable[[Values], Array]


def stack(*coordinates: Array | float) -> Array:
    stacked = np.empty((len(coordinates), *np.broadcast(*coordinates).shape))
    for index, coordinate in enumerate(coordinates):
        stacked[index] = coordinate
    return stacked


def project(matrix: Array, coordinates: Array) -> Array:
    """Points on the page."""
    points = np.empty(coordinates[0].size, complex)
    with np.errstate(all="ignore"):
        x, y, w = matrix @ coordinates.reshape(3, -1)
        points.real, points.imag = x / w, y / w
    return points.reshape(coordinates.shape[1:])


@dataclass
class Carrier:
    kind: Literal["scale", "field", "pivot"]
    # By variable. A field's two variables share one locus; a pivot's is under its own name.
    loci: dict[str, Locus]
    # The range of the first coordinate, for an upright line.
    span: Range | None = None
    # A field is drawn where its values pass the clips, and its coordinates are in reach.
    clips: list[Term] = field(default_factory=list)
    in_reach: Callable[[Array], Array] | None = None

    @property
    def role(self) -> Role:
        return Role(self.kind, () if self.kind == "pivot" else tuple(self.loci))

    @property
    def locus(self) -> Locus:
        return next(iter(self.loci.values()))

    def trace(self, values: Values) -> tuple[Array, Array]:
        """A field's coordinates, and where it is drawn."""
        coordinates = self.locus(values)
        inside = np.asarray(np.isfinite(coordinates).all(axis=0))
        if self.in_reach:
            with np.errstate(all="ignore"):
                inside = inside & self.in_reach(coordinates)
        for clip in self.clips:
            inside = np.logical_and(inside, clip.evaluate(values))
        return coordinates, inside

    def inside(self, values: Values) -> Array:
        return self.trace(values)[1]

    def outline(self, domain: Domain, count: int) -> Array:
        """Coordinates that bound the carrier; `count` points go along each curve."""
        if self.span:
            return stack(np.array(self.span), 0, 1)
        names = list(self.loci)
        if self.kind == "scale":
            values = spread(domain.ranges[names[0]], np.linspace(0, 1, count))
            return self.locus({**domain.chart.fixed, names[0]: values})
        return np.hstack([self._rim(domain, order, count) for order in (names, names[::-1])])

    def _rim(self, domain: Domain, names: Sequence[str], count: int) -> Array:
        """The two ends of `count` curves of one family."""
        family = spread(domain.ranges[names[0]], np.linspace(0, 1, count))
        along = spread(domain.ranges[names[1]], np.linspace(0, 1, 81))
        values = field_values(domain, {names[0]: family[:, None], names[1]: along})
        coordinates, inside = self.trace(values)
        rows = np.flatnonzero(inside.any(axis=1))
        first = inside[rows].argmax(axis=1)
        last = len(along) - 1 - inside[rows, ::-1].argmax(axis=1)
        return np.hstack([coordinates[:, rows, first], coordinates[:, rows, last]])


def field_values(domain: Domain, own: Values) -> Values:
    """The fixed parameters with a field's two variables, which may be a column and a row."""
    if not domain.chart.broadcasts:
        own = dict(zip(own, np.broadcast_arrays(*own.values()), strict=True))
    return {**domain.chart.fixed, **own}
