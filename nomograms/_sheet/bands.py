"""The scale of a result that is rounded: bands, shaded by turns, each with its value."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.numerals import grouped, number_text
from nomograms._engine.chart.variables import Variable
from nomograms._engine.layout.page import LABEL_PT
from nomograms._engine.reading.reader import locate
from nomograms._sheet.ink import Fill, Shape, strip
from nomograms._sheet.room import Room, Spot
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.typeset import line

_GREYS = (0.7, 0.9)


def shade_bands(inked: InkedScale) -> list[Shape]:
    scale = inked.scale
    shapes: list[Shape] = []
    tips = np.diff(inked.ticks)[:, 0]
    for index, ends in enumerate(pairwise(scale.values) if scale.bands else ()):
        values = np.linspace(*ends, 2 if len(scale.line) == 2 else 20)
        inner = locate(scale.fractions or scale, values, np.inf)
        inner[[0, -1]] = scale.feet[index : index + 2]
        outer = inner + 0.7 * np.linspace(tips[index], tips[index + 1], len(values))
        shapes.append(Fill(strip(inner, outer), _GREYS[index % 2], inked.part))
    return shapes


def name_bands(inked: InkedScale, variable: Variable, room: Room) -> None:
    """Beside the middle of each, in the largest type that fits."""
    scale = inked.scale
    fine = scale.fractions or scale
    for index, value in enumerate(scale.bands):
        chord_middle = scale.feet[index : index + 2].mean()
        nearest = fine.feet[np.abs(fine.feet - chord_middle).argmin()]
        middle = chord_middle if len(scale.line) == 2 else nearest
        tick = np.diff(inked.ticks[index : index + 2]).mean()
        way = tick / abs(tick)
        # A sliver at an end may have its name a little beyond it.
        outwards = {0: -1, len(scale.bands) - 1: 1}.get(index, 0)
        along = np.diff(scale.feet[index : index + 2])[0]
        shifts = [step * outwards * room.zoom * along / abs(along) for step in (0, 1, 2, 4)]
        spots = [Spot(middle + tick + 0.7 * room.zoom * way + shift, way) for shift in shifts]
        text = variable.word_for(value) or grouped(number_text(value, 6))
        for growth in (1.3, 1.0):
            label = line(text, growth * LABEL_PT * room.zoom * room.numerals, "bold")
            if room.place([replace(label, part=inked.part)], spots, over_curves=True):
                break
        else:
            room.unplaced.append(plain(text))
