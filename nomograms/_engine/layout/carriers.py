"""Scales, fields and pivots before they have a place on the page.

A carrier's locus turns values into three homogeneous coordinates, in an array of shape (3, ...).
A layout gives the carrier a 3×3 matrix, which takes those to (x, y, w): the point (x/w, y/w). So
the chart's functions need be evaluated only once, however many layouts are tried.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from nomograms._engine.arrays import Array, Range, Values
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.terms import Term, TermLike, term
from nomograms._engine.layout.plan import Role

Locus: TypeAlias = Callable[[Values], Array]
# Whether the other carriers' lines can reach the points with these coordinates.
Reach: TypeAlias = Callable[[Array], Array]

# A field runs on a little past that reach: this share of the span of the line that it serves.
REACH_MARGIN = 0.004
_RIM_POINTS = 81  # along a field's curve, among which its ends are sought


def stack(*coordinates: Array | float) -> Array:
    """Like `np.stack`, but numbers and arrays are first broadcast to one shape."""
    stacked = np.empty((len(coordinates), *np.broadcast(*coordinates).shape))
    for index, coordinate in enumerate(coordinates):
        stacked[index] = coordinate
    return stacked


def project(matrix: Array, coordinates: Array) -> Array:
    """Points on the page, of shape (...), from coordinates of shape (3, ...)."""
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
    # The range of the first coordinate. Only an upright line has one.
    span: Range | None = None
    # A field is drawn where its values pass the clips, and its coordinates are in reach.
    clips: list[Term] = field(default_factory=list)
    in_reach: Reach | None = None

    @property
    def role(self) -> Role:
        return Role(self.kind, () if self.kind == "pivot" else tuple(self.loci))

    @property
    def first_variable(self) -> str:
        return next(iter(self.loci))

    @property
    def locus(self) -> Locus:
        """That of the first variable. Only a double scale has another."""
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
        """Coordinates that bound the carrier, of shape (3, points).

        They are the two ends of an upright, `count` points along any other scale, or the ends of
        `count` curves of each family of a field.
        """
        if self.span:
            return stack(np.array(self.span), 0, 1)
        if self.kind == "scale":
            variable = self.first_variable
            return self.locus({**domain.chart.fixed, variable: _over(domain, variable, count)})
        first, second, *_ = self.loci
        return np.hstack(
            [
                self._curve_ends(domain, first, second, count),
                self._curve_ends(domain, second, first, count),
            ]
        )

    def _curve_ends(self, domain: Domain, family: str, along: str, count: int) -> Array:
        """The first and last drawn points of `count` curves, each of one value of `family`."""
        grid = {
            family: _over(domain, family, count)[:, None],
            along: _over(domain, along, _RIM_POINTS),
        }
        coordinates, inside = self.trace(field_values(domain, grid))
        drawn_curves = np.flatnonzero(inside.any(axis=1))
        first = inside[drawn_curves].argmax(axis=1)
        last = _RIM_POINTS - 1 - inside[drawn_curves, ::-1].argmax(axis=1)
        return np.hstack([coordinates[:, drawn_curves, first], coordinates[:, drawn_curves, last]])


def _over(domain: Domain, variable: str, count: int) -> Array:
    """`count` values from one end of a variable's range to the other."""
    return domain.along(variable, np.linspace(0, 1, count))


def field_values(domain: Domain, grid: Values) -> Values:
    """The fixed parameters with a field's two variables, which may be a column and a row."""
    if not domain.chart.broadcasts:
        grid = dict(zip(grid, np.broadcast_arrays(*grid.values()), strict=True))
    return {**domain.chart.fixed, **grid}


def scale_or_field(
    domain: Domain,
    variables: Sequence[str],
    locus: Locus,
    where: TermLike | None = None,
    in_reach: Reach | None = None,
) -> Carrier:
    """A scale of one variable, or a field of two.

    A field is clipped to `where`, to `in_reach`, and to those of the chart's conditions that
    concern no other variable.
    """
    loci = dict.fromkeys(variables, locus)
    if len(variables) == 1:
        return Carrier("scale", loci)
    conditions = [term(condition.holds) for condition in domain.chart.conditions]
    clips = [test for test in conditions if set(test.free(domain.chart.fixed)) <= set(variables)]
    if where is not None:
        clips.append(term(where))
    return Carrier("field", loci, clips=clips, in_reach=in_reach)
