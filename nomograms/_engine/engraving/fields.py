"""The two families of curves of a field: chosen, clipped and thinned."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values, blocks_of, cross, finite, row_runs
from nomograms._engine.chart.domain import Domain, spread
from nomograms._engine.engraving.arc_table import SAMPLING_MM, ArcTable, second_derivative
from nomograms._engine.engraving.drawing import Curve, Field
from nomograms._engine.engraving.graduation import Division, Spacing, graduate, graduate_at
from nomograms._engine.engraving.thinning import STAND_IN, thinned
from nomograms._engine.layout.carriers import Carrier, field_values, project
from nomograms._engine.roots import bisect
from nomograms._support.errors import InputError


class Family:
    """A field as seen from one of its variables, whose curves run along the other."""

    def __init__(self, carrier: Carrier, matrix: Array, domain: Domain, variable: str) -> None:
        self._carrier, self._matrix, self._domain = carrier, matrix, domain
        self.variable = variable
        (self.other,) = set(carrier.loci) - {variable}

    def _values(self, own: Any, other: Any) -> Values:
        return field_values(self._domain, {self.variable: own, self.other: other})

    def trace(self, own: Any, other: Any) -> tuple[Array, Array]:
        """Points on the page, and whether the field is drawn at each."""
        coordinates, inside = self._carrier.trace(self._values(own, other))
        return project(self._matrix, coordinates), inside

    def points(self, own: Any, other: Any) -> Array:
        return project(self._matrix, self._carrier.locus(self._values(own, other)))

    def inside(self, own: Any, other: Any) -> Array:
        return self._carrier.inside(self._values(own, other))

    def arc_table(self, sampling: float) -> ArcTable:
        """Distance across the family by shown value, where the field is widest."""
        unit = self._domain.chart.variables[self.variable].unit.size
        low, high = self._domain.ranges[self.variable]
        tracks = spread(self._domain.ranges[self.other], np.linspace(0, 1, 25))
        nudged = tracks + 1e-4 * np.gradient(tracks) * np.linspace(1, -1.01, len(tracks))

        def strides(shown: Array) -> Array:
            own = shown[:, None] * unit
            points, inside = self.trace(own, tracks)
            along, inside = self.points(own[1:], nudged) - points[1:], inside[1:]
            with np.errstate(all="ignore"):
                gaps = finite(np.abs(cross(along, points[1:] - points[:-1])) / np.abs(along))
            drawn = np.flatnonzero(inside.any(axis=1))
            if len(drawn):
                # Where no track is inside, measure on those of the nearest curve that has one.
                inside = inside[
                    drawn[
                        np.minimum(np.searchsorted(drawn, np.arange(len(inside))), len(drawn) - 1)
                    ]
                ]
                gaps = gaps * inside
                return np.asarray(1j * gaps.max(axis=1))
            return np.asarray(1j * np.median(gaps, axis=1))

        def bends(shown: Array) -> Array:
            points, inside = self.trace(shown * unit, tracks[::2, None])
            bend = second_derivative(np.diff(points), shown)
            return np.asarray((finite(bend) * inside[:, 1:-1]).max(axis=0))

        return ArcTable(strides, (low / unit, high / unit), bends, sampling)

    def divisions(self, arcs: ArcTable, spacing: Spacing) -> list[Division]:
        chart = self._domain.chart
        unit = chart.variables[self.variable].unit.size
        if self.variable in chart.ticks:
            # The finest step that fits is taken, and on a large sheet that would grey the field.
            wider = spacing._replace(least=max(spacing.least, 0.38 * spacing.best))
            found = graduate_at([value / unit for value in chart.ticks[self.variable]], arcs, wider)
        else:
            found = _with_middles(graduate(arcs, spacing))
        return [division._replace(value=division.value * unit) for division in found]

    def curves(
        self, own: Sequence[Division], other: Sequence[Division], per_cell: int
    ) -> Iterator[Curve]:
        """With `per_cell` vertices from one curve of the other family to the next."""
        values = np.array([division.value for division in own])
        crossings = np.array([division.value for division in other])
        stations = np.arange((len(other) - 1) * per_cell + 1) / per_cell
        along = np.interp(stations, np.arange(len(other)), crossings)
        traced = (self.trace(values[b, None], along) for b in blocks_of(len(own), len(along)))
        points, inside = map(np.vstack, zip(*traced, strict=True))
        clipped = ~inside
        # The outermost curves may only graze the valid region. Draw a little of them, so that
        # every valid point has a curve on each side.
        for outer, inner in ((0, 1), (-1, -2)):
            if inside[outer].sum() <= 1 and inside.any():
                row = inner if inside[inner].any() else np.flatnonzero(inside.any(axis=1))[outer]
                middle = int(
                    np.median(np.flatnonzero(inside[outer if inside[outer].any() else row]))
                )
                inside[outer, max(middle - 1, 0) : middle + 2] = True
        inside &= np.isfinite(points)
        drawn = thinned(points, [division.rank for division in own], inside, per_cell)
        rows, starts, stops = row_runs(drawn)
        if not len(rows):
            return
        # Where a curve is clipped between two vertices, it runs on to the edge.
        last = np.array([starts, stops - 1])
        beyond = np.clip(last + np.array([[-1], [1]]), 0, len(along) - 1)
        edge = along[last]
        if not inside[rows, beyond].all():
            edge = bisect(lambda at: self.inside(values[rows], at), edge, along[beyond], 8)
        ends = np.where(
            inside[rows, beyond] | clipped[rows, last], np.nan, self.points(values[rows], edge)
        )
        runs = _polylines(points[drawn], stops - starts, ends)
        for row, start, stop, run in zip(rows.tolist(), starts, stops, runs, strict=True):
            if len(run) > 1:
                grazes = clipped[row, start:stop].any()
                rank, label = (3, "") if grazes else (min(own[row].rank, 3), own[row].label)
                yield Curve(self.variable, own[row].value, run, rank, label)


def _polylines(vertices: Array, counts: Array, ends: Array) -> list[Array]:
    """So many vertices each, between their two ends, with none that is NaN or said twice."""
    stops = counts.cumsum()
    places = np.column_stack([stops - counts, stops]).ravel()
    vertices = np.insert(vertices, places, ends.T.ravel())
    owner = np.repeat(np.arange(len(counts)), counts + 2)
    known = np.isfinite(vertices)
    vertices, owner = vertices[known], owner[known]
    new = np.append(True, (vertices[1:] != vertices[:-1]) | (owner[1:] != owner[:-1]))
    vertices, bounds = vertices[new], np.searchsorted(owner[new], np.arange(len(counts) + 1))
    return [vertices[start:stop] for start, stop in pairwise(bounds.tolist())]


def _with_middles(divisions: list[Division]) -> list[Division]:
    """Add the middle of each interval that fifths would crowd, everywhere or in places."""
    coarser = [index for index, division in enumerate(divisions) if division.rank < 3]
    middles = []
    for low, high in pairwise(coarser):
        if high - low not in (1, 5):
            continue
        values = [division.value for division in divisions[low : high + 1]]
        middle, width = float(f"{(values[0] + values[-1]) / 2:.12g}"), values[-1] - values[0]
        if high - low == 1 and f"{width:.3e}".startswith("5.000"):
            middles.append(Division(middle, 3))
        elif all(math.isclose(b - a, width / 5, rel_tol=1e-5) for a, b in pairwise(values)):
            middles.append(Division(middle, STAND_IN))
    return sorted([*divisions, *middles])


class FieldEngraver:
    """One field, measured once so that it can be drawn with several spacings."""

    def __init__(
        self, name: str, carrier: Carrier, matrix: Array, domain: Domain, zoom: float
    ) -> None:
        self._name = name
        self._families = [Family(carrier, matrix, domain, variable) for variable in carrier.loci]
        # A large field is costly to sample, and its curves lie farther apart.
        self._tables = [
            family.arc_table(SAMPLING_MM * max(zoom, 1) ** 1.4) for family in self._families
        ]
        # There a curve also turns less in each cell, so fewer vertices draw it as smoothly.
        self._per_cell = 3 if zoom < 1.5 else 2 if zoom < 2.5 else 1

    def engrave(self, spacing: Spacing) -> Field:
        first, second = self._families
        rows, columns = (
            first.divisions(self._tables[0], spacing),
            second.divisions(self._tables[1], spacing),
        )
        families = [
            list(first.curves(rows, columns, self._per_cell)),
            list(second.curves(columns, rows, self._per_cell)),
        ]
        if any(len({curve.value for curve in curves}) < 2 for curves in families):
            raise InputError(
                f"the field of {self._name} has almost no curves to draw. Check the ranges."
            )
        return Field(self._name, (first.variable, second.variable), (*families[0], *families[1]))
