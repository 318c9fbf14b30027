"""Ticks and curves that the user names: choices, and ticks with their own text."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.arc_table import SAME_PLACE_MM, ArcTable
from nomograms._engine.engraving.graduation import graduate
from nomograms._engine.engraving.ticks import FINE, MAJOR, MIDDLE, Division, Spacing


def at_choices(variable: Variable) -> list[Division]:
    return [_labelled(variable, choice) for choice in variable.choices]


def named_values(variable: Variable, ticks: Sequence[float]) -> Sequence[float]:
    """The user's ticks, if they have names or a notation, and so need not be round decimals."""
    if variable.choices:
        return ()
    if variable.words:
        return sorted({value for _, value in variable.words})
    return ticks if variable.unit.notation else ()


def at_named_ticks(
    variable: Variable, values: Sequence[float], arcs: ArcTable, spacing: Spacing
) -> list[Division]:
    """The named ticks, with even steps between them and the usual graduation beyond."""
    named = [_labelled(variable, value) for value in values]
    named = [tick for tick in named if arcs.holds(tick.value)]
    usual = graduate(arcs, spacing)
    if not named:
        return usual

    below = _usual_beyond(named[0], usual, arcs, spacing, outwards=-1)
    above = _usual_beyond(named[-1], usual, arcs, spacing, outwards=1)
    # Even steps also join the outermost names to the nearest of the usual labels.
    anchors = [*below[-1:], *named, *above[:1]]
    ticks = below[:-1]
    for start, stop in pairwise(anchors):
        ticks.append(start)
        ticks += _even_ticks_between(start.value, stop.value, arcs, spacing, variable.whole)
    return [*ticks, anchors[-1], *above[1:]]


def _labelled(variable: Variable, value: float) -> Division:
    return Division(value / variable.unit.size, MAJOR, variable.label_of(value))


def _usual_beyond(
    named: Division, usual: Sequence[Division], arcs: ArcTable, spacing: Spacing, outwards: int
) -> list[Division]:
    """The usual ticks below (-1) or above (1) a name, from the first label that is clear of it.

    If no label is clear, only the last tick is kept; and none if the name is at the scale's end.
    """
    end = arcs.span[1] if outwards > 0 else arcs.span[0]
    if outwards * (arcs.arc(end) - arcs.arc(named.value)) < SAME_PLACE_MM:
        return []
    going_out = list(usual[::outwards])
    distances = outwards * (arcs.arc([tick.value for tick in going_out]) - arcs.arc(named.value))
    for index, tick in enumerate(going_out):
        if tick.label and distances[index] > 0.4 * spacing.between_labels:
            return going_out[index:][::outwards]
    return going_out[-1:]


def _even_ticks_between(
    start: float, stop: float, arcs: ArcTable, spacing: Spacing, whole: bool
) -> list[Division]:
    """A name may stand for no round value, so these ticks can be counted only if they are even."""
    counts = [20, 10, 5, 4, 2]
    if spacing.notation:
        counts = [count for count in spacing.notation.cuts(start, stop) if count <= 24]
    for parts in counts:
        values = np.linspace(start, stop, parts + 1)
        if whole and (values % 1).any():
            continue
        if np.diff(arcs.arc(values)).min() >= spacing.least:
            rounder = [count for count in counts if count < parts and parts % count == 0]
            every = 5
            if spacing.notation:
                every = next((parts // n for n in rounder if parts >= 3 * n), parts)
            return [
                Division(float(values[index]), MIDDLE if index % every == 0 else FINE)
                for index in range(1, parts)
            ]
    return []
