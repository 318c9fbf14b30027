"""Faults that would make a stranger take one curve for another. They are found from the labels."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from nomograms._engine.chart.numerals import number_text, number_value
from nomograms._sheet.curve_numbers import FARTHEST_NUMBER_MM
from nomograms._sheet.families import InkedFamily, clipped_edges
from nomograms._sheet.ink import Label, bounds
from nomograms._sheet.room import Segments
from nomograms._sheet.sheet import Sheet

_LOOSEST_NUMBER_MM = 1.0  # from its curve or leader

_Numbers = dict[float, list[Label]]


def field_faults(sheet: Sheet) -> Iterator[str]:
    numbers = {family: _numbers(sheet, family) for pair in sheet.fields for family in pair}
    if not numbers:
        return
    for family, own in numbers.items():
        yield from _unknown_curves(sheet, family, own)
    yield from _doubtful_numbers(sheet, numbers)
    for pair in sheet.fields:
        if _shares_an_edge(pair, numbers, sheet.figure.page.zoom):
            yield f"the numbers of {pair[0].variable} and {pair[1].variable} share an edge"
    for first, second in combinations(sheet.figure.drawing.fields, 2):
        curves = Segments(curve.points for curve in first.curves)
        points = np.concatenate([curve.points for curve in second.curves])[::15]
        if sum(curves.touch(bounds(point[None]).grown(1)) for point in points) > len(points) / 50:
            yield f"the fields {first.carrier} and {second.carrier} overlap"


def _numbers(sheet: Sheet, family: InkedFamily) -> _Numbers:
    found: _Numbers = {}
    for label in sheet.ink.labels:
        if label.numbers and label.numbers[:2] == (family.carrier, family.variable):
            found.setdefault(label.numbers.value, []).append(label)
    return found


def _unknown_curves(sheet: Sheet, family: InkedFamily, numbers: _Numbers) -> Iterator[str]:
    variable = sheet.figure.chart.variables[family.variable]
    name, unit = family.variable, variable.unit.size

    def shown(value: float) -> str:
        return number_text(value / unit)

    for value in family.outermost:
        if value not in numbers:
            yield f"the outermost curve {name} = {shown(value)} has no number"
    for low, high in () if variable.choices else family.uncountable(numbers):
        between = f"{shown(low)} and {shown(high)}"
        yield f"curves of {name} between {between} do not follow from the numbers"
    for value, labels in numbers.items():
        for text in () if variable.word_for(value) else {label.text for label in labels}:
            if abs(number_value(text) - value / unit) > 1e-3 * abs(value / unit):
                yield f"the curve {name} = {shown(value)} is numbered {text}"
        points = np.concatenate([run.points for run in family.runs[value]])
        far = np.abs(points[:, None] - [label.box.centre for label in labels]).min(axis=1).max()
        # An outermost curve cannot be lost on the way.
        if far > FARTHEST_NUMBER_MM * sheet.figure.page.zoom and value not in family.outermost:
            yield f"the curve {name} = {shown(value)} runs {far:.0f} mm from its number"


def _doubtful_numbers(sheet: Sheet, numbers: dict[InkedFamily, _Numbers]) -> Iterator[str]:
    """A number must be nearer to its own curve or tick than to a numbered curve or a scale."""
    zoom = sheet.figure.page.zoom
    curves = {
        (family, value): [*(run.points for run in family.runs[value]), *family.ties.get(value, ())]
        for family, own in numbers.items()
        for value in own
    }
    scales = [line for inked in sheet.scales for line in (inked.scale.line, *inked.ticks)]
    groups = [*curves.values(), scales]
    lines = Segments(line for group in groups for line in group)
    owners = np.repeat(np.arange(len(groups)), [sum(len(x) - 1 for x in g) for g in groups])
    for index, (family, value) in enumerate(curves):
        for label in numbers[family][value]:
            gaps = lines.gaps(label.box, _LOOSEST_NUMBER_MM * zoom)
            nearest = gaps[owners == index].min()
            if nearest > _LOOSEST_NUMBER_MM * zoom or (gaps[owners != index] <= nearest).any():
                yield f"the number {label.text} of {family.variable} is not plainly its curve's"
    sides = {(inked.scale.carrier, inked.scale.variable): inked for inked in sheet.scales}
    for label in sheet.ink.labels:
        if (
            label.numbers
            and label.numbers not in sheet.framed
            and (inked := sides.get(label.numbers[:2]))
        ):
            tick = inked.ticks[np.searchsorted(inked.scale.values, label.numbers.value)]
            own_gap = Segments([tick]).gaps(label.box)[0]
            if (lines.gaps(label.box, own_gap)[owners < len(curves)] <= own_gap).any():
                yield f"the number {label.text} of {inked.scale.variable} could be a curve's"


def _shares_an_edge(
    pair: Sequence[InkedFamily], numbers: dict[InkedFamily, _Numbers], zoom: float
) -> bool:
    """An outermost curve ends at a corner, so it may be numbered on either edge."""
    for edge in clipped_edges(pair, zoom):
        families = {
            family
            for family, tip in edge
            if tip.value not in family.outermost
            for label in numbers[family].get(tip.value, ())
            if Segments([np.array([tip.at, tip.at + 4 * zoom * tip.way])]).touch(label.box)
        }
        if len(families) > 1:
            return True
    return False
