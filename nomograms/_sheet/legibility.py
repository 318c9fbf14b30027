"""Faults that would make a sheet hard to read."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from nomograms._engine.chart.numerals import number_text, number_value
from nomograms._engine.engraving.graduation import TICK_GAP_MM
from nomograms._engine.examples import blurring
from nomograms._engine.layout.page import SMALLEST_PT
from nomograms._sheet.field_legibility import field_faults
from nomograms._sheet.room import Segments, overlapping
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.sheet import Sheet

_MOST_TICKS_BETWEEN_LABELS = 25


def faults(sheet: Sheet) -> list[str]:
    found = [f"no room for the name of {name}" for name in sheet.unplaced]
    found += _label_faults(sheet)
    if any(blurring(working, sheet.figure.page.scales) >= 1 for working in sheet.workings):
        found.append("two lines of the example lie on top of one another")
    for scale in sheet.scales:
        variable = sheet.figure.chart.variables[scale.scale.variable]
        # Ticks that the user chose are theirs to judge.
        if scale.scale.variable not in sheet.figure.chart.ticks and not variable.choices:
            found += _scale_faults(scale, variable.unit.size)
    found += field_faults(sheet)
    return found


def _label_faults(sheet: Sheet) -> Iterator[str]:
    labels, drawing = sheet.ink.labels, sheet.figure.drawing
    boxes = np.array([label.box for label in labels])
    lines = Segments(line for scale in sheet.scales for line in (scale.scale.line, *scale.ticks))
    lines.add(pivot.line for pivot in drawing.pivots)
    margin = sheet.figure.page.frame.grown(-1.2 * sheet.figure.page.zoom)
    for index, label in enumerate(labels):
        name = repr(label.text[:30])
        if label.points < SMALLEST_PT - 1e-9:
            yield f"{name} is smaller than {SMALLEST_PT:g} pt"
        if not margin.holds(label.box):
            yield f"{name} leaves the margin"
        if lines.touch(label.box):
            yield f"{name} touches a scale"
        for other in np.flatnonzero(overlapping(boxes[:index], label.box)):
            yield f"{name} touches {labels[other].text[:30]!r}"


def _scale_faults(inked: InkedScale, unit: float) -> Iterator[str]:
    scale = inked.scale
    values = scale.values / unit
    gaps = np.abs(np.diff(scale.feet))
    if scale.fractions:  # nothing lies between one count and the next
        gaps = np.where(np.diff(values) < 1.5, np.minimum(gaps, TICK_GAP_MM[1]), gaps)
    if not TICK_GAP_MM[0] <= gaps.min() <= gaps.max() <= TICK_GAP_MM[1]:
        yield f"ticks of {scale.variable} are {gaps.min():.2f} to {gaps.max():.2f} mm apart"
    printed = np.flatnonzero(inked.printed).tolist()
    for index in printed:
        if abs(number_value(scale.labels[index]) - values[index]) > 1e-3 * abs(values[index]):
            tick = f"the tick of {scale.variable} at {number_text(values[index])}"
            yield f"{tick} is numbered {scale.labels[index]}"
    if len(printed) < 2:
        yield f"{scale.variable} has fewer than two numbers"
        return
    # Ticks beyond the outermost numbers must keep the step of the interval before them.
    for start, stop in [*pairwise(printed), (0, printed[1]), (printed[-2], len(values) - 1)]:
        steps = np.diff(values[start : stop + 1])
        if np.ptp(steps) > 1e-6 * steps.max() or len(steps) > _MOST_TICKS_BETWEEN_LABELS * (
            1 + ((start, stop) not in pairwise(printed))
        ):
            between = f"{number_text(values[start])} and {number_text(values[stop])}"
            yield f"ticks of {scale.variable} between {between} do not follow from the numbers"
            return
