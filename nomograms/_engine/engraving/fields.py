"""The two families of curves of a field: traced, clipped and thinned.

Each family is traced as a table, with a row for each of its curves and a column for each vertex.
There is a vertex at each curve of the other family, and perhaps a few between. The two tables are
therefore transposes at the crossings, and that is how the reader's mesh finds them. Each unbroken
run of drawn vertices becomes a `Curve`.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, blocks_of, finite, row_runs
from nomograms._engine.chart.domain import Domain
from nomograms._engine.engraving.arc_table import SAMPLING_MM
from nomograms._engine.engraving.drawing import Curve, End, Field
from nomograms._engine.engraving.family import Family
from nomograms._engine.engraving.ruling import Ruling, rule
from nomograms._engine.engraving.thinning import thinned
from nomograms._engine.engraving.ticks import Spacing
from nomograms._engine.layout.carriers import Carrier
from nomograms._engine.roots import bisect
from nomograms._support.errors import InputError

_CORNER_MM = 2.0  # the least of an outermost curve that can be seen and numbered
_EDGE_HALVINGS = 8


class FieldEngraver:
    """One field, measured once so that it can be drawn with several spacings."""

    def __init__(
        self, name: str, carrier: Carrier, matrix: Array, domain: Domain, zoom: float
    ) -> None:
        self._name = name
        self._families = [Family(carrier, matrix, domain, variable) for variable in carrier.loci]
        # A large field is costly to sample, and its curves lie farther apart.
        sampling = SAMPLING_MM * max(zoom, 1) ** 1.4
        self._tables = [family.arc_table(sampling) for family in self._families]
        self._per_cell = _vertices_per_cell(zoom)

    def engrave(self, spacing: Spacing) -> Field:
        first_family, second_family = self._families
        first_ruling = rule(first_family, self._tables[0], spacing)
        second_ruling = rule(second_family, self._tables[1], spacing)
        first = _Tracing(first_family, first_ruling, second_ruling, self._per_cell)
        second = _Tracing(second_family, second_ruling, first_ruling, self._per_cell)
        first.complete_corners(second)
        second.complete_corners(first)

        first_drawn, second_drawn = first.thinned(spacing), second.thinned(spacing)
        first_curves = list(first.curves(first_drawn, second_drawn))
        second_curves = list(second.curves(second_drawn, first_drawn))
        for curves in (first_curves, second_curves):
            if len({curve.value for curve in curves}) < 2:
                raise InputError(
                    f"the field of {self._name} has almost no curves to draw. Check the ranges."
                )
        variables = first_family.variable, second_family.variable
        return Field(self._name, variables, (*first_curves, *second_curves))


def _vertices_per_cell(zoom: float) -> int:
    """On a large sheet a curve turns less in each cell, so fewer vertices draw it as smoothly."""
    if zoom < 1.5:
        return 3
    return 2 if zoom < 2.5 else 1


class _Ends(NamedTuple):
    """How some runs start, and how they stop. The arrays have shape (2, runs)."""

    tips: Array  # the point on the edge that clips the run, or else NaN
    along: Array  # the other variable at the tip
    kinds: list[tuple[End, End]]


class _Tracing:
    """A row for each curve, with `per_cell` vertices from one crossing to the next."""

    def __init__(self, family: Family, ruling: Ruling, crossing: Ruling, per_cell: int) -> None:
        self._family = family
        self._ruling = ruling
        self._per_cell = per_cell
        self._values = np.array([curve.value for curve in ruling.divisions])

        crossing_values = [curve.value for curve in crossing.divisions]
        cells = len(crossing_values) - 1
        in_cells = np.arange(cells * per_cell + 1) / per_cell
        # The other variable at each vertex.
        self._along = np.interp(in_cells, np.arange(cells + 1), crossing_values)
        is_numbered = [bool(curve.label) for curve in crossing.divisions]
        self._numbered_vertices = per_cell * np.flatnonzero(is_numbered)

        traced = [
            family.trace(self._values[block, None], self._along)
            for block in blocks_of(len(self._values), len(self._along))
        ]
        self._points = np.vstack([points for points, _ in traced])
        self._valid = np.vstack([valid for _, valid in traced])
        # Where a curve may be drawn: the valid region, and the corners that are added to it.
        self._inside = self._valid.copy()

    def complete_corners(self, crossing: "_Tracing") -> None:
        """Where an outermost curve only grazes the valid region, draw the last cells whole."""
        last_row = len(self._values) - 1
        valid_rows = (np.flatnonzero(self._valid[1:-1].any(axis=1)) + 1).tolist()
        first_valid, last_valid = min(valid_rows, default=last_row), max(valid_rows, default=0)
        for outermost, neighbour in ((0, first_valid), (last_row, last_valid)):
            corner = self._corner(outermost, neighbour)
            if corner:
                rows = min(outermost, neighbour), max(outermost, neighbour)
                self._admit(rows, corner)
                crossing._admit(corner, rows)

    def _corner(self, outermost: int, neighbour: int) -> tuple[int, int] | None:
        """The first and last crossing of the cells to complete between two curves, if any."""
        lengths = finite(np.abs(np.diff(self._points[outermost])))
        is_valid = self._valid[outermost, 1:] & self._valid[outermost, :-1]
        if lengths[is_valid].sum() > _CORNER_MM:
            return None
        # Go inwards from the outermost curve, to find where the valid region comes nearest to it.
        probes = np.linspace(self._values[outermost], self._values[neighbour], 9)
        probed = self._family.inside(probes[:, None], self._along)
        if not probed.any():
            return None
        first_to_touch = probed.any(axis=1).argmax()
        touching = np.flatnonzero(probed[first_to_touch])

        arcs = np.append(0, lengths.cumsum())
        middle = np.clip(arcs[touching[len(touching) // 2]], _CORNER_MM, arcs[-1] - _CORNER_MM)
        wanted = [middle - _CORNER_MM / 2, middle + _CORNER_MM / 2]
        after_start, after_stop = np.searchsorted(arcs[:: self._per_cell], wanted)
        return max(after_start - 1, 0), after_stop

    def _admit(self, rows: tuple[int, int], crossings: tuple[int, int]) -> None:
        """Let some cells be drawn though they are not valid. Each pair is a first and a last."""
        start, stop = crossings[0] * self._per_cell, crossings[1] * self._per_cell + 1
        self._inside[rows[0] : rows[1] + 1, start:stop] = True

    def thinned(self, spacing: Spacing) -> Array:
        """Which vertices are drawn."""
        inside = self._inside & np.isfinite(self._points)
        return thinned(
            self._points,
            self._ruling,
            inside,
            self._per_cell,
            self._numbered_vertices,
            spacing.follows_bends,
        )

    def curves(self, drawn: Array, crossing_drawn: Array) -> Iterator[Curve]:
        """A curve for each run of `drawn` vertices. `crossing_drawn` is the other family's."""
        rows, starts, stops = row_runs(drawn)
        if not len(rows):
            return
        ends = self._ends(rows, starts, stops)
        is_crossed = np.zeros_like(drawn)
        is_crossed[:, :: self._per_cell] = crossing_drawn[:, :: self._per_cell].T

        for run, row in enumerate(rows.tolist()):
            vertices = slice(starts[run], stops[run])
            is_outermost = row in (0, len(self._values) - 1)
            # A scrap that meets no curve of the other family would float beside the field.
            if not is_outermost and not is_crossed[row, vertices].any():
                continue
            points = _between(ends.tips[:, run], self._points[row, vertices])
            along = _between(ends.along[:, run], self._along[vertices])
            kept = np.isfinite(points)
            kept[1:] &= points[1:] != points[:-1]  # a tip may fall on the last vertex
            if kept.sum() > 1:
                division = self._ruling.divisions[row]
                yield Curve(
                    variable=self._family.variable,
                    value=division.value,
                    points=points[kept],
                    rank=division.rank,
                    label=division.label,
                    along=along[kept],
                    ends=ends.kinds[run],
                )

    def _ends(self, rows: Array, starts: Array, stops: Array) -> _Ends:
        """Where a run is clipped between two vertices, it goes on to the edge."""
        family, values = self._family, self._values[rows]
        last_drawn = np.array([starts, stops - 1])
        beyond = np.clip([starts - 1, stops], 0, len(self._along) - 1)
        is_on_rim = beyond == last_drawn
        is_cut = ~self._inside[rows, beyond]

        along = self._along[last_drawn]
        if is_cut.any():
            outside = self._along[beyond]
            along = bisect(lambda at: family.inside(values, at), along, outside, _EDGE_HALVINGS)
        # A completed corner lies past the edge already.
        has_tip = is_cut & self._valid[rows, last_drawn]
        tips = np.where(has_tip, family.points(values, along), np.nan)
        at_start, at_stop = np.select([is_on_rim, is_cut], ["rim", "cut"], "thinned").tolist()
        return _Ends(tips, along, list(zip(at_start, at_stop, strict=True)))


def _between(ends: Array, middle: Array) -> Array:
    return np.concatenate([ends[:1], middle, ends[1:]])
