"""Faults that would make a stranger take one curve for another. They are found from the labels."""

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import TypeAlias

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.numerals import number_text, number_value
from nomograms._engine.chart.variables import Unit
from nomograms._engine.engraving.drawing import Field
from nomograms._sheet.curve_numbers import FARTHEST_NUMBER_MM
from nomograms._sheet.families import InkedFamily, InkedField, Tip
from nomograms._sheet.ink import Label, numbers_among, segment, square_around
from nomograms._sheet.segments import Segments
from nomograms._sheet.sheet import Sheet

_LOOSEST_NUMBER_MM = 1.0  # from its curve or leader

_Numbers: TypeAlias = dict[float, list[Label]]  # of one family, by the value of their curve
_AllNumbers: TypeAlias = Mapping[InkedFamily, _Numbers]


def field_faults(sheet: Sheet) -> Iterator[str]:
    if not sheet.fields:
        return
    numbers = {family: _numbers_of(family, sheet) for field in sheet.fields for family in field}
    for family in numbers:
        yield from _missing_numbers(sheet, family, numbers[family])
        yield from _wrong_or_distant_numbers(sheet, family, numbers[family])
    yield from _doubtful_numbers_of_curves(sheet, numbers)
    yield from _doubtful_numbers_of_scales(sheet, numbers)
    for field in sheet.fields:
        if _shares_an_edge(field, numbers, sheet.figure.page.zoom):
            yield f"the numbers of {field.solid.variable} and {field.dotted.variable} share an edge"
    for first, second in combinations(sheet.figure.drawing.fields, 2):
        if _overlap(first, second):
            yield f"the fields {first.carrier} and {second.carrier} overlap"


def misstates(text: str, value: float, unit: Unit) -> bool:
    if unit.notation:
        return text.split() != unit.number(value).split()
    return abs(number_value(text) - value) > 1e-3 * abs(value)


def _numbers_of(family: InkedFamily, sheet: Sheet) -> _Numbers:
    numbers: _Numbers = {}
    for label, value in numbers_among(sheet.ink.labels, family.carrier, family.variable):
        numbers.setdefault(value, []).append(label)
    return numbers


def _missing_numbers(sheet: Sheet, family: InkedFamily, numbers: _Numbers) -> Iterator[str]:
    name, variable = family.variable, sheet.figure.chart.variables[family.variable]
    unit = variable.unit.size
    for value in family.outermost:
        if value not in numbers:
            yield f"the outermost curve {name} = {number_text(value / unit)} has no number"
    if not variable.choices:
        for low, high in family.uncountable(numbers):
            between = f"{number_text(low / unit)} and {number_text(high / unit)}"
            yield f"curves of {name} between {between} do not follow from the numbers"


def _wrong_or_distant_numbers(
    sheet: Sheet, family: InkedFamily, numbers: _Numbers
) -> Iterator[str]:
    variable = sheet.figure.chart.variables[family.variable]
    for value, labels in numbers.items():
        shown = value / variable.unit.size
        curve = f"the curve {family.variable} = {number_text(shown)}"
        if not variable.word_for(value):
            for text in {label.text for label in labels}:
                if misstates(text, shown, variable.unit):
                    yield f"{curve} is numbered {text}"
        centres = [label.box.centre for label in labels]
        farthest = np.abs(family.points_of(value)[:, None] - centres).min(axis=1).max()
        # An outermost curve cannot be lost on the way.
        if farthest > FARTHEST_NUMBER_MM * sheet.figure.page.zoom and value not in family.outermost:
            yield f"{curve} runs {farthest:.0f} mm from its number"


def _numbered_curves(numbers: _AllNumbers) -> dict[tuple[InkedFamily, float], list[Array]]:
    """The lines of each curve that has a number: its runs, and what ties its numbers to them."""
    curves = {}
    for family in numbers:
        for value in numbers[family]:
            runs = [run.points for run in family.labelled[value]]
            curves[family, value] = runs + family.ties.get(value, [])
    return curves


def _doubtful_numbers_of_curves(sheet: Sheet, numbers: _AllNumbers) -> Iterator[str]:
    """A curve's number must be near it, and nearer than to any other numbered curve or scale."""
    reach = _LOOSEST_NUMBER_MM * sheet.figure.page.zoom
    curves = _numbered_curves(numbers)
    # One table of segments for speed, in which those of each curve, and the scales', are a group.
    groups = [*curves.values(), [line for inked in sheet.scales for line in inked.lines]]
    segments = Segments(line for group in groups for line in group)
    group_sizes = [sum(len(line) - 1 for line in group) for group in groups]
    group_of_segment = np.repeat(np.arange(len(groups)), group_sizes)
    for group, (family, value) in enumerate(curves):
        is_its_curve = group_of_segment == group
        for label in numbers[family][value]:
            gaps = segments.gaps(label.box, reach)
            to_its_curve = gaps[is_its_curve].min()
            if to_its_curve > reach or (gaps[~is_its_curve] <= to_its_curve).any():
                yield f"the number {label.text} of {family.variable} is not plainly its curve's"


def _doubtful_numbers_of_scales(sheet: Sheet, numbers: _AllNumbers) -> Iterator[str]:
    """A scale's number must be framed, or nearer to its tick than to any numbered curve."""
    curves = Segments(line for lines in _numbered_curves(numbers).values() for line in lines)
    for inked in sheet.scales:
        scale = inked.scale
        for label, value in numbers_among(sheet.ink.labels, scale.carrier, scale.variable):
            if label.numbers in sheet.framed:
                continue
            to_its_tick = Segments([inked.tick_at(value)]).gaps(label.box)[0]
            if (curves.gaps(label.box, to_its_tick) <= to_its_tick).any():
                yield f"the number {label.text} of {scale.variable} could be a curve's"


def _shares_an_edge(field: InkedField, numbers: _AllNumbers, zoom: float) -> bool:
    """Whether both families have numbers beyond one clipped edge."""

    def is_numbered(family: InkedFamily, tip: Tip) -> bool:
        if tip.value in family.outermost:  # it ends at a corner, so either edge will do
            return False
        beyond = Segments([segment(tip.at, tip.at + 4 * zoom * tip.way)])
        return any(beyond.touch(label.box) for label in numbers[family].get(tip.value, ()))

    for edge in field.clipped_edges(zoom):
        if all(any(is_numbered(family, tip) for tip in edge[family]) for family in field):
            return True
    return False


def _overlap(first: Field, second: Field) -> bool:
    """Whether over a fiftieth of a sample of the second's points lie by the first's curves."""
    curves = Segments(curve.points for curve in first.curves)
    sample = np.concatenate([curve.points for curve in second.curves])[::15]
    return sum(curves.touch(square_around(point, 1)) for point in sample) > len(sample) / 50
