"""The two families of curves of a field: chosen, clipped and thinned."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values, blocks_of, cross, finite, row_runs
from nomograms._engine.chart.domain import Domain, spread
from nomograms._engine.chart.numerals import decimal_text, grouped, power_text
from nomograms._engine.engraving.arc_table import SAMPLING_MM, ArcTable, second_derivative
from nomograms._engine.engraving.drawing import Curve, Field
from nomograms._engine.engraving.graduation import (
    Division,
    Spacing,
    graduate,
    graduate_at,
    whole_only,
)
from nomograms._engine.engraving.named_ticks import at_choices, at_named_ticks
from nomograms._engine.engraving.thinning import Ruling, only, ruling, thinned
from nomograms._engine.layout.carriers import Carrier, field_values, project
from nomograms._engine.roots import bisect
from nomograms._support.errors import InputError

MOST_CURVES_BETWEEN_NUMBERS = 25
_CORNER_MM = 2.0  # the least of an outermost curve that can be seen and numbered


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

    def ruling(self, arcs: ArcTable, spacing: Spacing) -> Ruling:
        chart = self._domain.chart
        unit = chart.variables[self.variable].unit.size
        declared, is_chosen = chart.variables[self.variable], self.variable in chart.ticks
        is_discrete = not chart.is_promised and (declared.whole or bool(declared.choices))
        if declared.choices:
            found = at_choices(declared)
        elif declared.words:
            found = at_named_ticks(declared, arcs, spacing)
        elif is_chosen:
            # The finest step that fits is taken, and on a large sheet that would grey the field.
            wider = spacing._replace(least=max(spacing.least, 0.38 * spacing.best))
            found = graduate_at([value / unit for value in chart.ticks[self.variable]], arcs, wider)
        else:
            found = graduate(arcs, spacing)
        if is_discrete and not declared.choices:
            found = whole_only(found, arcs, spacing)
        # One curve past the valid region bounds it, and any more would stand alone.
        tracks = spread(self._domain.ranges[self.other], np.linspace(0, 1, 201))
        values = unit * np.array([division.value for division in found])
        if len(valid := np.flatnonzero(self.inside(values[:, None], tracks).any(axis=1))):
            found = found[max(valid[0] - 1, 0) : valid[-1] + 2]
        for index in (0, len(found) - 1, *(() if is_chosen else _breaks(found))):
            if not found[index].label:
                value = found[index].value
                found[index] = Division(value, 1, decimal_text(Decimal(f"{value:.10g}")))
        if not (declared.choices or declared.words):
            found = _easy_to_read(_countable(found))
        divisions, cuts = only(ruling(found), declared.exists) if is_discrete else ruling(found)
        return Ruling([own._replace(value=own.value * unit) for own in divisions], cuts)


def _countable(divisions: Sequence[Division]) -> list[Division]:
    """In a row of too many curves to count, the roundest near the middle is numbered."""
    found = list(divisions)
    rows = list(pairwise(index for index, own in enumerate(found) if own.label))
    while rows:
        low, high = rows.pop()
        if high - low > MOST_CURVES_BETWEEN_NUMBERS:
            inner = sorted(range(low + 1, high), key=lambda index: abs(2 * index - low - high))
            exact = {index: Decimal(f"{found[index].value:.10g}").normalize() for index in inner}
            best = min(inner, key=lambda index: len(exact[index].as_tuple().digits))
            found[best] = Division(found[best].value, 1, decimal_text(exact[best]))
            rows += [(low, best), (best, high)]
    return found


def _easy_to_read(divisions: Sequence[Division]) -> list[Division]:
    """Long numbers in groups of three, or as powers of ten if they reach a million and shrink."""
    long = [own for own in divisions if own.label and abs(own.value) >= 1e4]
    groups = {own: grouped(own.label) for own in long}
    powers = {own: power_text(Decimal(f"{own.value:.10g}")) for own in long}
    texts = groups
    if any(abs(own.value) >= 1e6 for own in long):
        texts = min(groups, powers, key=lambda way: sum(map(len, way.values())))
    return [own._replace(label=texts.get(own, own.label)) for own in divisions]


def _breaks(divisions: Sequence[Division]) -> list[int]:
    """Where else a number is needed: at a change of step, and in a long, odd row at an end."""
    steps = np.diff([division.value for division in divisions])
    found = (np.flatnonzero(np.abs(np.diff(steps)) > 1e-5 * steps[1:]) + 1).tolist()
    numbered = {index for index, division in enumerate(divisions) if division.label}
    for low, high in pairwise(sorted({0, len(steps), *numbered, *found})):
        if high - low > 5 and (high - low) % 2 and (low == 0 or high == len(steps)):
            round_ones = [i for i in range(low + 2, high - 1) if divisions[i].rank == 2]
            found += round_ones[:1] if low == 0 else round_ones[-1:]
    return list(found)


class _Tracing:
    """A row for each curve, with `per_cell` vertices from one crossing to the next."""

    def __init__(self, family: Family, ruled: Ruling, across: Ruling, per_cell: int) -> None:
        own, other = ruled.divisions, across.divisions
        self._family, self._ruling, self._per_cell = family, ruled, per_cell
        self._values = np.array([division.value for division in own])
        stations = np.arange((len(other) - 1) * per_cell + 1) / per_cell
        self._along = np.interp(stations, np.arange(len(other)), [d.value for d in other])
        self._numbered = per_cell * np.flatnonzero([bool(division.label) for division in other])
        traced = (
            family.trace(self._values[block, None], self._along)
            for block in blocks_of(len(own), len(stations))
        )
        self._points, self._valid = map(np.vstack, zip(*traced, strict=True))
        self._inside = self._valid.copy()

    def complete_corners(self, other: "_Tracing") -> None:
        """Where an outermost curve only grazes the valid region, draw the last cells whole."""
        step, count = self._per_cell, len(self._values)
        rows = np.flatnonzero(self._valid[1:-1].any(axis=1)) + 1
        for outer, inner in ((0, min(rows, default=count - 1)), (count - 1, max(rows, default=0))):
            lengths = finite(np.abs(np.diff(self._points[outer])))
            if lengths[self._valid[outer, 1:] & self._valid[outer, :-1]].sum() > _CORNER_MM:
                continue
            strip = np.linspace(self._values[outer], self._values[inner], 9)
            valid = self._family.inside(strip[:, None], self._along)
            if not valid.any():
                continue
            arc = np.append(0, lengths.cumsum())
            deepest = np.flatnonzero(valid[valid.any(axis=1).argmax()])
            middle = np.clip(arc[deepest[len(deepest) // 2]], _CORNER_MM, arc[-1] - _CORNER_MM)
            first, last = np.searchsorted(arc[::step], middle + _CORNER_MM * np.array([-0.5, 0.5]))
            first, (low, high) = max(first - 1, 0), sorted((outer, inner))
            self._inside[low : high + 1, first * step : last * step + 1] = True
            other._inside[first : last + 1, low * step : high * step + 1] = True

    @cached_property
    def _drawn(self) -> Array:
        inside = self._inside & np.isfinite(self._points)
        return thinned(self._points, self._ruling, inside, self._per_cell, self._numbered)

    def curves(self, other: "_Tracing") -> Iterator[Curve]:
        family, along, step = self._family, self._along, self._per_cell
        rows, starts, stops = row_runs(self._drawn)
        if not len(rows):
            return
        # Where a curve is clipped between two vertices, it runs on to the edge.
        last = np.array([starts, stops - 1])
        beyond = np.clip(last + np.array([[-1], [1]]), 0, len(along) - 1)
        is_cut, edge = ~self._inside[rows, beyond], along[last]
        if is_cut.any():
            edge = bisect(lambda at: family.inside(self._values[rows], at), edge, along[beyond], 8)
        tips = np.where(
            is_cut & self._valid[rows, last], family.points(self._values[rows], edge), np.nan
        )
        kinds = np.select([beyond == last, is_cut], ["rim", "cut"], "thinned").T.tolist()
        crossed = np.zeros_like(self._drawn)
        crossed[:, ::step] = other._drawn[:, ::step].T
        for run, (row, start, stop) in enumerate(zip(rows.tolist(), starts, stops, strict=True)):
            # A scrap that meets no curve of the other family would float beside the field.
            if 0 < row < len(self._values) - 1 and not crossed[row, start:stop].any():
                continue
            points = np.hstack([tips[0, run], self._points[row, start:stop], tips[1, run]])
            stations = np.hstack([edge[0, run], along[start:stop], edge[1, run]])
            kept = np.isfinite(points) & np.append(True, points[1:] != points[:-1])
            if kept.sum() > 1:
                value, rank, label = self._ruling.divisions[row]
                yield Curve(
                    family.variable,
                    value,
                    points[kept],
                    rank,
                    label,
                    stations[kept],
                    tuple(kinds[run]),
                )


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
            first.ruling(self._tables[0], spacing),
            second.ruling(self._tables[1], spacing),
        )
        one = _Tracing(first, rows, columns, self._per_cell)
        two = _Tracing(second, columns, rows, self._per_cell)
        one.complete_corners(two)
        two.complete_corners(one)
        families = [list(one.curves(two)), list(two.curves(one))]
        if any(len({curve.value for curve in curves}) < 2 for curves in families):
            raise InputError(
                f"the field of {self._name} has almost no curves to draw. Check the ranges."
            )
        return Field(self._name, (first.variable, second.variable), (*families[0], *families[1]))
