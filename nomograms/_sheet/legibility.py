"""Faults that would make a sheet hard to read."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import Unit, Variable
from nomograms._engine.engraving.drawing import Scale
from nomograms._engine.engraving.graduation import TICK_GAP_MM
from nomograms._engine.examples import blurring
from nomograms._engine.layout.page import SMALLEST_PT
from nomograms._sheet.field_legibility import field_faults, misstates
from nomograms._sheet.ink import bounds
from nomograms._sheet.room import overlapping
from nomograms._sheet.rows import InkedRow
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.segments import Segments
from nomograms._sheet.sheet import Sheet

_MOST_TICKS_BETWEEN_LABELS = 25


def faults(sheet: Sheet) -> list[str]:
    chart = sheet.figure.chart
    messages = [f"no room for the name of {name}" for name in sheet.unplaced]
    messages += _label_faults(sheet)
    messages += _stray_lines(sheet)
    if any(blurring(working, sheet.figure.page.scales) >= 1 for working in sheet.workings):
        messages.append("two lines of the example lie on top of one another")
    for inked in sheet.scales:
        name = inked.scale.variable
        # Ticks that the user chose are theirs to judge.
        if inked.scale.bands:
            continue
        if isinstance(inked, InkedRow):
            messages += _row_faults(inked, chart.variables[name])
        elif name not in chart.ticks and not chart.variables[name].choices:
            messages += _scale_faults(inked, chart.variables[name].unit)
    messages += field_faults(sheet)
    return messages


def _label_faults(sheet: Sheet) -> Iterator[str]:
    labels, page = sheet.ink.labels, sheet.figure.page
    boxes = np.array([label.box for label in labels])
    lines = Segments(line for inked in sheet.scales for line in inked.lines)
    lines.add(pivot.line for pivot in sheet.figure.drawing.pivots)
    margin = page.frame.grown(-1.2 * page.zoom)
    for index, label in enumerate(labels):
        name = repr(label.text[:30])
        if label.points < SMALLEST_PT - 1e-9:
            yield f"{name} is smaller than {SMALLEST_PT:g} pt"
        if not margin.holds(label.box):
            yield f"{name} leaves the margin"
        if lines.touch(label.box):
            yield f"{name} touches a scale"
        for earlier in np.flatnonzero(overlapping(boxes[:index], label.box)):
            yield f"{name} touches {labels[earlier].text[:30]!r}"


def _stray_lines(sheet: Sheet) -> Iterator[str]:
    """Those that run into the frame, the heading or the panels."""
    drawing = sheet.figure.drawing
    lines = {f"the scale of {inked.scale.variable}": list(inked.lines) for inked in sheet.scales}
    lines |= {f"the pivot {pivot.carrier}": [pivot.line] for pivot in drawing.pivots}
    for field in drawing.fields:
        lines[f"the field {field.carrier}"] = [curve.points for curve in field.curves]
    lines |= {f"the line {plain(mark.text)!r}": [mark.points] for mark in drawing.landmarks}
    lines["the example"] = [np.array([*working.points.values()]) for working in sheet.workings]
    for name, polylines in lines.items():
        if not all(sheet.figure.page.bounds.holds(bounds(points)) for points in polylines):
            yield f"{name} runs into the frame or the panels"


def _scale_faults(inked: InkedScale, unit: Unit) -> Iterator[str]:
    scale, name = inked.scale, inked.scale.variable
    values = scale.values / unit.size
    # The last step to infinity has no ticks.
    count = int(np.isfinite(values).sum())
    gaps = _tick_gaps(scale, values)[: count - 1]
    values = values[:count]
    closest, widest = TICK_GAP_MM
    if not closest <= gaps.min() <= gaps.max() <= widest:
        yield f"ticks of {name} are {gaps.min():.2f} to {gaps.max():.2f} mm apart"

    numbered = np.flatnonzero(inked.printed[:count]).tolist()
    for tick in numbered:
        text = scale.labels[tick]
        if misstates(text, values[tick], unit):
            yield f"the tick of {name} at {number_text(values[tick])} is numbered {text}"
    if len(numbered) < 2:
        yield f"{name} has fewer than two numbers"
    elif stretch := _uncountable_stretch(values, numbered):
        low, high = map(number_text, stretch)
        yield f"ticks of {name} between {low} and {high} do not follow from the numbers"


def _row_faults(inked: InkedRow, variable: Variable) -> Iterator[str]:
    """A row may be short, and may end anywhere, so the gaps near its ends are not judged."""
    scale, name = inked.scale, inked.scale.variable
    if not inked.printed.any():
        yield f"a row of {name} has no number"
    if variable.choices or variable.words:
        return
    numbered = np.flatnonzero(inked.printed)
    for tick in numbered:
        text = scale.labels[tick]
        if " " not in text and misstates(text, scale.values[tick], variable.unit):
            yield f"the tick of {name} at {number_text(scale.values[tick])} is numbered {text}"
    if len(numbered) > 3:
        closest = np.abs(np.diff(scale.feet[numbered[1] : numbered[-2] + 1])).min()
        if closest < TICK_GAP_MM[0]:
            yield f"ticks of {name} are only {closest:.2f} mm apart"


def _tick_gaps(scale: Scale, values: Array) -> Array:
    gaps = np.abs(np.diff(scale.feet))
    if not scale.fractions:
        return gaps
    # Nothing lies between one count and the next, so their gap is never too wide.
    return np.where(np.diff(values) < 1.5, np.minimum(gaps, TICK_GAP_MM[1]), gaps)


def _uncountable_stretch(values: Array, numbered: Sequence[int]) -> tuple[float, float] | None:
    """The ends of the first stretch of ticks that has uneven steps, or too many."""
    stretches = [(first, last, _MOST_TICKS_BETWEEN_LABELS) for first, last in pairwise(numbered)]
    # Ticks beyond the outermost numbers must keep the step of the interval before them.
    for first, last in ((0, numbered[1]), (numbered[-2], len(values) - 1)):
        stretches.append((first, last, 2 * _MOST_TICKS_BETWEEN_LABELS))
    for first, last, most in stretches:
        steps = np.diff(values[first : last + 1])
        if np.ptp(steps) > 1e-6 * steps.max() or len(steps) > most:
            return values[first], values[last]
    return None
