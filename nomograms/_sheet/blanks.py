"""A few words on the blank paper beyond a field's outermost curve, for a point that falls there."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from nomograms._engine.chart.declaration import Blank, Chart
from nomograms._engine.chart.language import Language
from nomograms._engine.layout.page import TEXT_PT
from nomograms._sheet.curve_numbers.site import from_the_middle
from nomograms._sheet.families import InkedFamily, InkedField
from nomograms._sheet.heads import remark
from nomograms._sheet.ink import bounds, enclosing, left_normals
from nomograms._sheet.room import Room, Spot
from nomograms._sheet.segments import Segments

_WIDTHS_MM = (34, 22, 15)
_CLEARANCES_MM = (4.0, 1.5)  # or the words would seem to name what they stand by
_REACHES_MM = (16, 12, 22, 9)


def explain_blanks(
    chart: Chart, fields: Sequence[InkedField], room: Room, worked: Segments, lang: str
) -> None:
    """Words that find no room clear of everything else are left out."""
    say = Language(lang)
    for blank, field in product(chart.blanks, fields):
        for family in field:
            if family.variable == blank.variable:
                _set_blank(blank._replace(text=say(blank.text)), field, family, room, worked)


def _set_blank(
    blank: Blank, field: InkedField, family: InkedFamily, room: Room, worked: Segments
) -> None:
    extent = bounds(np.concatenate([run.points for side in field for run in side.curves]))
    value = family.outermost[0] if blank.side == "below" else family.outermost[1]
    centres = list(_centres_beyond(family, value, room))
    for clearance, width in product(_CLEARANCES_MM, _WIDTHS_MM):
        words = remark(blank.text, width, room.zoom, TEXT_PT)
        outline = enclosing(label.box for label in words)
        # Points fall only abreast of the curves, and over or under them.
        within = [at for at in centres if extent.holds(outline.moved(at - outline.centre))]
        spots = [Spot(at, 0) for at in within]
        if room.place(words, spots, clearance=clearance, avoiding=worked):
            return


def _centres_beyond(family: InkedFamily, value: float, room: Room) -> Iterator[complex]:
    """Points to which that curve is the nearest of all, those off its middle first."""
    points = family.longest_run(value)
    edge, normals = Segments([points]), left_normals(points)
    vertices = from_the_middle(len(points), 21)
    for reach, vertex, side in product(_REACHES_MM, vertices, (1, -1)):
        at = points[vertex] + side * normals[vertex] * reach * room.zoom
        # A millimetre allows for the leaders that run on past it.
        if edge.distances(at).min() < room.curves.distances(at).min() + room.zoom:
            yield complex(at)
