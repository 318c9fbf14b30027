"""From a layout to a drawing."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from nomograms._engine.arrays import Array, Range, cross, dot
from nomograms._engine.chart.domain import Domain, spread
from nomograms._engine.chart.infinity import folded, unfolded
from nomograms._engine.chart.numerals import grouped
from nomograms._engine.chart.terms import term
from nomograms._engine.engraving.arc_table import ArcTable
from nomograms._engine.engraving.drawing import Drawing, Field, Landmark, Pivot, Scale
from nomograms._engine.engraving.family import Family
from nomograms._engine.engraving.fields import FieldEngraver
from nomograms._engine.engraving.graduation import (
    graduate_at,
    graduate_short_of_tails,
    graduate_whole_scale,
    lasts_before_infinity,
    tail_faults,
    whole_only,
)
from nomograms._engine.engraving.named_ticks import at_choices, at_named_ticks, named_values
from nomograms._engine.engraving.ticks import MAJOR, Division, Spacing
from nomograms._engine.layout.carriers import Carrier, project
from nomograms._engine.layout.page import LABEL_PT, MM_PER_PT
from nomograms._engine.layout.search import Layout
from nomograms._support.errors import InputError

_PIVOT_OVERRUN_MM = 2.0
_MOST_BANDS = 30


class Engraver:
    """The scales are graduated once. The fields can be drawn again, with other spacings.

    `zoom` is the size of the lettering against A4's, and `numerals` enlarges the numbers further.
    """

    def __init__(self, layout: Layout, domain: Domain, zoom: float, numerals: float) -> None:
        self._layout = layout
        self._domain = domain
        self._zoom = zoom
        self._numerals = numerals
        self._sides: dict[str, list[Scale]] = {}
        self._fields: dict[str, FieldEngraver] = {}
        spacing = spacing_of_ticks(zoom, numerals)
        for name, carrier in layout.skeleton.carriers.items():
            matrix = layout.matrices[name]
            if carrier.kind == "scale":
                self._sides[name] = [
                    ScaleEngraver(name, carrier, matrix, domain, variable).engrave(spacing)
                    for variable in carrier.loci
                ]
            elif carrier.kind == "field":
                self._fields[name] = FieldEngraver(name, carrier, matrix, domain, zoom)

    def drawing(
        self, openness: float = 1.0, follows_bends: bool = False, is_even: bool = False
    ) -> Drawing:
        """`openness` scales the spacing of a field's curves. The flags are `Spacing`'s."""
        spacing = self._spacing_of_curves(openness)
        spacing = spacing._replace(follows_bends=follows_bends, is_even=is_even)
        skeleton, domain = self._layout.skeleton, self._domain
        scales: list[Scale] = []
        fields: list[Field] = []
        pivots: list[Pivot] = []
        landmarks: list[Landmark] = []
        for name, carrier in skeleton.carriers.items():
            matrix = self._layout.matrices[name]
            if carrier.kind == "scale":
                scales += self._sides[name]
                landmarks += _marks(self._sides[name], carrier, matrix, domain)
            elif carrier.kind == "field":
                field = self._fields[name].engrave(spacing)
                fields.append(field)
                landmarks += _borders(field, carrier, matrix, domain)
            else:
                pivots.append(_pivot(name, carrier, matrix, domain))
        return Drawing(
            scales, fields, pivots, skeleton.alignments, landmarks, turned=domain.chart.horizontal
        )

    def _spacing_of_curves(self, openness: float) -> Spacing:
        widening = openness * self._zoom**0.5
        return Spacing(
            least=max(1.15, 1.15 * openness),
            best=3.0 * widening,
            most=7.0 * widening,
            # A number has to fit between the curves.
            between_labels=12.0 * self._zoom * openness * self._numerals**2,
            sag=0.04 * openness**2,
            digit=_digit(self._zoom, self._numerals),
        )


def _digit(zoom: float, numerals: float) -> complex:
    return complex(0.5, 0.7) * LABEL_PT * MM_PER_PT * zoom * numerals


def spacing_of_ticks(zoom: float, numerals: float) -> Spacing:
    spacing = Spacing(
        # Slightly inside the limits of 0.8 and 4 mm, as distances are interpolated.
        least=0.83,
        most=3.9,
        best=1.3 * zoom**0.3,
        between_labels=9.5 * zoom * numerals,
        sag=0.025,
        grave_sag=5.0,
        digit=_digit(zoom, numerals),
        new_step=3.0,
        new_width=1.5,
    )
    if numerals > 1:
        # Large numbers stand far apart, and need more ticks between them.
        return spacing.allowing(width=5, parts=25, dislike=0.3)
    return spacing


class ScaleEngraver:
    """One scale, or one side of a double scale."""

    def __init__(
        self, name: str, carrier: Carrier, matrix: Array, domain: Domain, variable: str
    ) -> None:
        self._name = name
        self._locus = carrier.loci[variable]
        self._matrix = matrix
        self._chart = domain.chart
        self._variable = variable
        self._declared = domain.chart.variables[variable]
        self._unit = self._declared.unit.size
        low, high = domain.extents[variable]
        self._span = low / self._unit, high / self._unit

    def engrave(self, spacing: Spacing) -> Scale:
        infinity = [Division(math.inf, MAJOR, "∞")] if self._span[1] == math.inf else []
        self._arcs = self._short_of_infinity(spacing) if infinity else self._table_over(self._span)
        ticks = self._graduated(self._arcs, spacing)
        if self._declared.rounds and self._declared.choices:
            ticks = self._up_to_last_choice(ticks)
        line = _line_through(self._place, np.array([tick.value for tick in ticks + infinity]))
        scale = self._scale(ticks + infinity, line)
        if self._declared.rounds and not infinity and (banded := self._in_bands(scale, spacing)):
            return banded
        # Choices and counts show only their own ticks, and keep the others for the reader.
        choices = [tick for tick in at_choices(self._declared) if self._arcs.holds(tick.value)]
        if len(choices) > 1:
            return self._scale(choices, line, fractions=scale)
        if self._declared.whole:
            whole = whole_only(ticks, self._arcs, spacing)
            return self._scale(whole + infinity, line, fractions=scale)
        return scale

    def _short_of_infinity(self, spacing: Spacing) -> ArcTable:
        """Up to the last number before ∞, which is chosen to suit the ticks."""
        low, named = self._span[0], self._chart.ticks.get(self._variable, ())
        lasts = lasts_before_infinity(self._place, low, named, spacing)
        if not lasts:
            raise InputError(f"the scale of {self._variable} has no room for a number before ∞.")
        tables = [self._table_over((low, last)) for last in lasts]
        return min(tables, key=lambda arcs: tail_faults(arcs, self._graduated(arcs, spacing)))

    def _up_to_last_choice(self, ticks: list[Division]) -> list[Division]:
        """The scale must not run on past it, since there is no next one to take."""
        way = self._declared.rounds
        last = way * max(way * choice for choice in self._declared.choices)
        short = [tick for tick in ticks if way * (last - tick.value) > 1e-9 * abs(last)]
        return ticks if len(short) == len(ticks) else sorted([*short, Division(last, MAJOR)])

    def _in_bands(self, scale: Scale, spacing: Spacing) -> Scale | None:
        """With a tick at each end and at each value that exists, unless those are too close."""
        declared, (low, high) = self._declared, self._arcs.span
        if not declared.choices and high - low > _MOST_BANDS:
            return None
        edges = declared.choices or range(math.ceil(low), math.floor(high) + 1)
        slack = 1e-9 * (high - low)
        values = np.array([low, *(e for e in edges if low + slack < e < high - slack), high])
        bands = declared.rounded((values[:-1] + values[1:]) / 2)
        # An outer band may be a sliver, as its name can stand beyond it.
        is_level = abs(np.diff(scale.line)[0].imag) < abs(np.diff(scale.line)[0].real)
        longest = max(len(declared.label_of(band)) for band in bands)
        needed = (longest + 1) * spacing.digit.real if is_level else 1.5 * spacing.digit.imag
        if (np.diff(self._arcs.arc(values))[1:-1] < needed).any():
            return None
        ticks = [Division(value, MAJOR) for value in values]
        line = _line_through(self._place, np.union1d(values, scale.values.clip(low, high)))
        return replace(self._scale(ticks, line, fractions=scale), bands=tuple(bands.tolist()))

    def _place(self, shown: Array) -> Array:
        values = {**self._chart.fixed, self._variable: shown * self._unit}
        return project(self._matrix, self._locus(values))

    def _table_over(self, span: Range) -> ArcTable:
        return ArcTable(lambda shown: np.diff(self._place(shown)), span)

    def _graduated(self, arcs: ArcTable, spacing: Spacing) -> list[Division]:
        chart, declared = self._chart, self._declared
        spacing = spacing._replace(notation=declared.unit.notation)
        if values := named_values(declared, chart.ticks.get(self._variable, ())):
            return at_named_ticks(declared, values, arcs, spacing)
        if self._variable in chart.ticks and not declared.choices:
            labelled = [value / self._unit for value in chart.ticks[self._variable]]
            return graduate_at(labelled, arcs, spacing)
        if chart.is_promised:
            return graduate_whole_scale(arcs, spacing)
        return graduate_short_of_tails(self._table_over, arcs, spacing)

    def _scale(
        self, ticks: Sequence[Division], line: Array, fractions: Scale | None = None
    ) -> Scale:
        shown = np.array([tick.value for tick in ticks])
        labels = [self._declared.label_in_notation(tick.value, tick.label) for tick in ticks]
        if not self._declared.words:
            labels = [grouped(label) if label else "" for label in labels]
        return Scale(
            carrier=self._name,
            variable=self._variable,
            values=shown * self._unit,
            feet=self._place(shown),
            ranks=np.array([tick.rank for tick in ticks]),
            labels=tuple(labels),
            line=line,
            fractions=fractions,
        )


def _line_through(place: Callable[[Array], Array], shown: Array) -> Array:
    """The two ends of a straight scale. A curved one has a vertex at and between its ticks."""
    feet = place(shown)
    direction = (feet[-1] - feet[0]) / abs(feet[-1] - feet[0])
    is_straight = np.abs(cross(direction, feet - feet[0])).max() < 1e-3
    never_turns_back = (dot(direction, np.diff(feet)) > 0).all()
    if is_straight and never_turns_back:
        return feet[[0, -1]]
    steps = np.arange(2 * len(shown) - 1) / 2
    if shown[-1] == math.inf:  # the last gap is a long one
        steps = np.union1d(steps, len(shown) - 1 - np.arange(8) / 8)
    return place(unfolded(np.interp(steps, np.arange(len(shown)), folded(shown, shown)), shown))


def _pivot(name: str, carrier: Carrier, matrix: Array, domain: Domain) -> Pivot:
    ends = project(matrix, carrier.outline(domain, 2))
    outwards = ends - ends[::-1]
    return Pivot(name, ends + _PIVOT_OVERRUN_MM * outwards / abs(ends[1] - ends[0]))


def _marks(
    sides: list[Scale], carrier: Carrier, matrix: Array, domain: Domain
) -> Iterator[Landmark]:
    """The named points on a scale. One that lies beyond the scale is left out."""
    fixed = domain.chart.fixed
    for mark, scale in product(domain.chart.marks, sides):
        if mark.variable != scale.variable:
            continue
        value = mark.value
        if not isinstance(value, int | float):
            value = float(term(value).evaluate(fixed))
        slack = 1e-6 * np.ptp(scale.values[np.isfinite(scale.values)])
        if scale.values[0] - slack <= value <= scale.values[-1] + slack:
            coordinates = carrier.loci[mark.variable]({**fixed, mark.variable: np.array([value])})
            yield Landmark(scale.carrier, mark.text, project(matrix, coordinates))


def _borders(field: Field, carrier: Carrier, matrix: Array, domain: Domain) -> Iterator[Landmark]:
    """The named curves in a field, as far as they run within it."""
    fixed = domain.chart.fixed
    for border in domain.chart.borders:
        function = term(border.value)
        if not {border.variable, *function.free(fixed)} <= set(field.variables):
            continue
        family = Family(carrier, matrix, domain, border.variable)
        along = spread(field.span(family.other_variable), np.linspace(0, 1, 401))
        values = function.evaluate({**fixed, family.other_variable: along})
        values = values + 0 * along  # a constant border gives a single number
        low, high = field.span(border.variable)
        # A border is often the very edge of the clipped region.
        slack = 0.0005 * (high - low)
        visible = family.inside(values + slack, along) | family.inside(values - slack, along)
        visible &= (values >= low - slack) & (values <= high + slack)
        if visible.sum() > 1:
            points = family.points(values[visible], along[visible])
            yield Landmark(field.carrier, border.text, points)
