"""Ticks and curves that the user names: choices, and ticks with their own text."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

import numpy as np

from nomograms._engine.chart.numerals import decimal_text
from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.arc_table import ArcTable
from nomograms._engine.engraving.graduation import Division, Spacing, graduate


def at_choices(variable: Variable, values: Sequence[float] = ()) -> list[Division]:
    """A labelled division for each choice, or else for each of `values`."""
    return [
        Division(
            value / variable.unit.size,
            0,
            variable.word_for(value) or decimal_text(Decimal(f"{value / variable.unit.size:.6g}")),
        )
        for value in values or variable.choices
    ]


def at_named_ticks(variable: Variable, arcs: ArcTable, spacing: Spacing) -> list[Division]:
    """The named ticks, with even steps between them and the usual graduation beyond."""
    values = sorted({value for _, value in variable.words})
    named = [own for own in at_choices(variable, values) if arcs.holds(own.value)]
    usual = graduate(arcs, spacing)
    if not named:
        return usual

    def beyond(divisions: list[Division], tick: Division, end: float, way: int) -> list[Division]:
        gaps = way * (arcs.arc([own.value for own in divisions]) - arcs.arc(tick.value))
        if way * (arcs.arc(end) - arcs.arc(tick.value)) < 0.05:
            return []
        roomy = 0.4 * spacing.between_labels
        clear = (i for i, own in enumerate(divisions) if own.label and gaps[i] > roomy)
        return divisions[next(clear, -1) :]

    below = beyond(usual[::-1], named[0], arcs.span[0], -1)[::-1]
    above = beyond(usual, named[-1], arcs.span[1], 1)
    found = below[:-1]
    anchors = [*below[-1:], *named, *above[:1]]
    for start, stop in pairwise(anchors):
        found += [start, *_between(start.value, stop.value, arcs, spacing, variable.whole)]
    return [*found, anchors[-1], *above[1:]]


def _between(
    start: float, stop: float, arcs: ArcTable, spacing: Spacing, whole: bool
) -> list[Division]:
    """A name may stand for no round value, so these ticks can be counted only if they are even."""
    for parts in (20, 10, 5, 4, 2):
        values = np.linspace(start, stop, parts + 1)
        if np.diff(arcs.arc(values)).min() >= spacing.least and not (whole and (values % 1).any()):
            return [
                Division(float(values[index]), 2 if parts > 5 and index % 5 == 0 else 3)
                for index in range(1, parts)
            ]
    return []
