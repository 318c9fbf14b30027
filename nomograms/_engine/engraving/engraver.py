"""From a layout to a drawing."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

import numpy as np

from nomograms._engine.arrays import Array, cross, dot
from nomograms._engine.chart.domain import Domain, spread
from nomograms._engine.chart.numerals import grouped
from nomograms._engine.chart.terms import term
from nomograms._engine.engraving.arc_table import ArcTable
from nomograms._engine.engraving.drawing import Drawing, Field, Landmark, Pivot, Scale
from nomograms._engine.engraving.fields import Family, FieldEngraver
from nomograms._engine.engraving.graduation import (
    FINER_PARTS,
    Division,
    Spacing,
    graduate_at,
    graduate_short_of_tails,
    graduate_whole_scale,
    whole_only,
)
from nomograms._engine.engraving.named_ticks import at_choices, at_named_ticks
from nomograms._engine.layout.carriers import Carrier, project
from nomograms._engine.layout.page import LABEL_PT, MM_PER_PT
from nomograms._engine.layout.search import Layout

_PIVOT_OVERRUN_MM = 2.0


class Engraver:
    """The scales are graduated once. The fields can be drawn again, with other spacings."""

    def __init__(self, layout: Layout, domain: Domain, zoom: float, numerals: float) -> None:
        self._layout, self._domain, self._zoom = layout, domain, zoom
        self._numerals = numerals
        self._digit = complex(0.5, 0.7) * LABEL_PT * MM_PER_PT * zoom * numerals
        # Slightly inside the limits of 0.8 and 4 mm, as distances are interpolated.
        ticks = Spacing(
            0.83, 1.3 * zoom**0.3, 3.9, 9.5 * zoom * numerals, 0.025, self._digit, 3.0, 1.5
        )
        ticks = ticks._replace(parts=FINER_PARTS) if numerals > 1 else ticks
        self._sides: dict[str, list[Scale]] = {}
        self._fields: dict[str, FieldEngraver] = {}
        for name, carrier in layout.skeleton.carriers.items():
            matrix = layout.matrices[name]
            if carrier.kind == "scale":
                self._sides[name] = [
                    _scale(name, carrier, side, matrix, domain, ticks) for side in carrier.loci
                ]
            elif carrier.kind == "field":
                self._fields[name] = FieldEngraver(name, carrier, matrix, domain, zoom)

    def drawing(self, openness: float = 1.0) -> Drawing:
        """`openness` scales the spacing of a field's curves."""
        skeleton, domain = self._layout.skeleton, self._domain
        wide = openness * self._zoom**0.5
        curves = Spacing(
            max(1.15, 1.15 * openness),
            3.0 * wide,
            7.0 * wide,
            12.0 * self._zoom * openness * self._numerals**2,  # a number has to fit between curves
            0.04 * openness**2,
            self._digit,
        )
        scales, fields, pivots = [], [], []
        landmarks: list[Landmark] = []
        for name, carrier in skeleton.carriers.items():
            matrix = self._layout.matrices[name]
            if carrier.kind == "scale":
                scales += self._sides[name]
                landmarks += _marks(self._sides[name], carrier, matrix, domain)
            elif carrier.kind == "field":
                fields.append(self._fields[name].engrave(curves))
                landmarks += _borders(fields[-1], carrier, matrix, domain)
            else:
                ends = project(matrix, carrier.outline(domain, 2))
                overrun = _PIVOT_OVERRUN_MM * (ends - ends[::-1]) / abs(ends[1] - ends[0])
                pivots.append(Pivot(name, ends + overrun))
        return Drawing(
            scales, fields, pivots, skeleton.alignments, landmarks, domain.chart.horizontal
        )


def _scale(
    name: str, carrier: Carrier, variable: str, matrix: Array, domain: Domain, spacing: Spacing
) -> Scale:
    chart = domain.chart
    unit = chart.variables[variable].unit.size

    def place(shown: Array) -> Array:
        return project(matrix, carrier.loci[variable]({**chart.fixed, variable: shown * unit}))

    low, high = domain.ranges[variable]
    table = partial(ArcTable, lambda shown: np.diff(place(shown)))
    arcs = table((low / unit, high / unit))
    declared = chart.variables[variable]
    if declared.words and not declared.choices:
        divisions = at_named_ticks(declared, arcs, spacing)
    elif variable in chart.ticks and not declared.choices:
        divisions = graduate_at([value / unit for value in chart.ticks[variable]], arcs, spacing)
    elif chart.is_promised:
        divisions = graduate_whole_scale(arcs, spacing)
    else:
        divisions = graduate_short_of_tails(table, arcs, spacing)
    shown = np.array([division.value for division in divisions])
    feet = place(shown)
    chord = (feet[-1] - feet[0]) / abs(feet[-1] - feet[0])
    if np.abs(cross(chord, feet - feet[0])).max() < 1e-3 and (dot(chord, np.diff(feet)) > 0).all():
        line = feet[[0, -1]]
    else:
        line = place(np.interp(np.arange(2 * len(shown) - 1) / 2, np.arange(len(shown)), shown))

    def engraved(ticks: Sequence[Division], fractions: Scale | None = None) -> Scale:
        values, ranks, labels = zip(*ticks, strict=True)
        own, texts = np.array(values), tuple(labels if declared.words else map(grouped, labels))
        return Scale(
            name, variable, own * unit, place(own), np.array(ranks), texts, line, fractions
        )

    if len(choices := [own for own in at_choices(declared) if arcs.holds(own.value)]) > 1:
        return engraved(choices, engraved(divisions))
    if declared.whole:
        return engraved(whole_only(divisions, arcs, spacing), engraved(divisions))
    return engraved(divisions)


def _marks(
    sides: list[Scale], carrier: Carrier, matrix: Array, domain: Domain
) -> Iterator[Landmark]:
    """A mark that lies beyond its scale is left out."""
    fixed = domain.chart.fixed
    for mark, scale in product(domain.chart.marks, sides):
        if mark.variable == scale.variable:
            value = mark.value
            if not isinstance(value, int | float):
                value = float(term(value).evaluate(fixed))
            slack = 1e-6 * np.ptp(scale.values)
            if scale.values[0] - slack <= value <= scale.values[-1] + slack:
                at = carrier.loci[mark.variable]({**fixed, mark.variable: np.array([value])})
                yield Landmark(scale.carrier, mark.text, project(matrix, at))


def _borders(field: Field, carrier: Carrier, matrix: Array, domain: Domain) -> Iterator[Landmark]:
    values = {v: [c.value for c in field.curves if c.variable == v] for v in field.variables}
    spans = {variable: (min(own), max(own)) for variable, own in values.items()}
    for border in domain.chart.borders:
        function = term(border.value)
        if {border.variable, *function.free(domain.chart.fixed)} <= set(carrier.loci):
            family = Family(carrier, matrix, domain, border.variable)
            along = spread(spans[family.other], np.linspace(0, 1, 401))
            own = function.evaluate({**domain.chart.fixed, family.other: along}) + 0 * along
            low, high = spans[border.variable]
            # A border is often the very edge of the clipped region.
            slack = 0.0005 * (high - low)
            shown = family.inside(own + slack, along) | family.inside(own - slack, along)
            shown &= (own >= low - slack) & (own <= high + slack)
            if shown.sum() > 1:
                yield Landmark(field.carrier, border.text, family.points(own[shown], along[shown]))
