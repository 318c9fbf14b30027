"""Named, shaded bands beside the scales."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.infinity import folded
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.variables import Variable, Zone
from nomograms._engine.engraving.drawing import Landmark
from nomograms._sheet.heads import remark
from nomograms._sheet.ink import Fill, Shape, Stroke, in_group, pen_zoom, segment, strip
from nomograms._sheet.landmarks import set_mark
from nomograms._sheet.room import Room, Spot
from nomograms._sheet.scales import InkedScale

_WIDTH_MM = 2.6
_TINTS = (0.68, 0.84)  # by turns, so that neighbours differ
_NAME_MM = (26, 14)


class Band(NamedTuple):
    zone: Zone
    inked: InkedScale
    feet: Array  # along the scale
    outwards: Array  # from each of those, a unit vector across the band
    is_under_ticks: bool
    tint: float


class Zones:
    """A band lies on the bare side of its scale, or under the ticks of a double scale."""

    def __init__(
        self, scales: Sequence[InkedScale], variables: Mapping[str, Variable], room: Room
    ) -> None:
        self._room, self._width = room, _WIDTH_MM * room.zoom
        self._zones = [zone for variable in variables.values() for zone in variable.zones]
        self.bands: list[Band] = []
        for inked in scales:
            is_double = sum(side.scale.carrier == inked.scale.carrier for side in scales) > 1
            for index, zone in enumerate(variables[inked.scale.variable].zones):
                if band := _band(zone, inked, is_double, _TINTS[index % 2]):
                    self.bands.append(band)
        room.lines.add(map(self._outline, self.bands))

    def _outline(self, band: Band) -> Array:
        return strip(band.feet, band.feet + self._width * band.outwards)

    def shapes(self) -> list[Shape]:
        """They go under the scales. A fine rule keeps each end plain on a photocopy."""
        shapes: list[Shape] = []
        for band in self.bands:
            ends = zip(band.feet[[0, -1]], self._width * band.outwards[[0, -1]], strict=True)
            rules = [segment(foot, foot + across) for foot, across in ends]
            shapes.append(Fill(self._outline(band), band.tint, "zone"))
            shapes.append(Stroke(rules, 0.13 * pen_zoom(self._room.zoom), part="zone"))
        return in_group("zones", shapes)

    def set_names(self) -> list[Shape]:
        """Return the arrows that some names need."""
        arrows: list[Shape] = []
        named = []
        for band in self.bands:
            if self._set_name_beside(band):
                named.append(band.zone)
                continue
            mark = Landmark(band.inked.scale.carrier, band.zone.text, _along(band, 0.5)[:1])
            if arrow := set_mark(mark, band.inked, self._room, _NAME_MM[0]):
                named.append(band.zone)
                arrows += arrow
        self._room.gather("zones")
        self._room.unplaced += [plain(zone.text) for zone in self._zones if zone not in named]
        return arrows

    def _set_name_beside(self, band: Band) -> bool:
        zoom = self._room.zoom
        reaches = [1, 4, 8, 12]
        if band.is_under_ticks:  # clear of the numbers, which are wider than they are high
            is_level = abs(band.outwards[0].imag) > 0.9
            reaches = reaches[1:] if is_level else reaches[2:]
        for reach, share, width in product(reaches, (0.5, 0.35, 0.65), _NAME_MM):
            foot, way = _along(band, share)
            block = [replace(row, part="zone") for row in remark(band.zone.text, width, zoom)]
            spot = Spot(foot + way * (self._width + reach * zoom), way)
            if self._room.place(block, [spot], avoiding=self._room.columns):
                return True
        return False


def _band(zone: Zone, inked: InkedScale, is_under_ticks: bool, tint: float) -> Band | None:
    """As much of a zone as the scale shows."""
    scale = inked.scale.fractions or inked.scale
    low, high = np.clip([zone.low, zone.high], scale.values[0], scale.values[-1])
    if low == high:
        return None
    values = np.r_[low, scale.values[(scale.values > low) & (scale.values < high)], high]
    feet = np.interp(folded(values, scale.values), folded(scale.values, scale.values), scale.feet)
    side = 1 if is_under_ticks else -1
    outwards = side * np.interp(values, inked.scale.values, inked.normals)
    return Band(zone, inked, feet, outwards, is_under_ticks, tint)


def _along(band: Band, share: float) -> Array:
    """The foot at a share of a band's length, and the way across it there."""
    lengths = np.r_[0, np.abs(np.diff(band.feet)).cumsum()]
    return np.array(
        [np.interp(share * lengths[-1], lengths, row) for row in (band.feet, band.outwards)]
    )
