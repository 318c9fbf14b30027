"""Where a scale's head stands.

It belongs just beyond the top of the scale. Failing that it is wrapped narrower, goes to the other
end or beside the scale, loses its name, and at last covers curves.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, dot
from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.drawing import Scale
from nomograms._sheet.heads import NAMELESS, NARROW, WIDE, head
from nomograms._sheet.room import Room, Spot, fanned
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.typeset import Align

_CLEARANCE_MM = 0.8


class _End(NamedTuple):
    at: complex
    outwards: complex  # a unit vector along the scale
    tick_side: complex


def set_scale_head(
    inked: InkedScale, variable: Variable, scales: Sequence[Scale], room: Room, lang: str
) -> bool:
    """Return whether it found room. `scales` are all those of the chart."""
    zoom, carrier = room.zoom, inked.scale.carrier
    feet = np.concatenate([scale.feet for scale in scales if scale.carrier == carrier])
    foreign = [scale.feet for scale in scales if scale.carrier != carrier]
    foreign_feet = np.concatenate([[1e9], *foreign])

    def is_plainly_ours(spot: Spot) -> bool:
        middle = spot.at + 5 * zoom * spot.towards / abs(spot.towards)
        return bool(1.5 * abs(feet - middle).min() < abs(foreign_feet - middle).min())

    top, bottom = _ends(inked)
    align: Align = "centre"
    if inked.is_double:
        near, far = _spots_for_one_side(inked, top, bottom, feet, zoom)
        if abs(top.tick_side.real) > 0.5:
            align = "left" if top.tick_side.real > 0 else "right"
    else:
        near, far = _spots_for_single_scale(inked, top, bottom, zoom)
    wide, narrow, nameless = (
        head(variable, inked.part, zoom * room.numerals, lang, align, width)
        for width in (WIDE, NARROW, NAMELESS)
    )

    named = [(wide, near), (narrow, near), (wide, far), (narrow, far)]
    for block, spots in named:
        if room.place(block, filter(is_plainly_ours, spots), clearance=_CLEARANCE_MM):
            return True
    for over_curves in (False, True):
        for block, spots in [*named, (nameless, near + far)]:
            if room.place(block, spots, over_curves=over_curves, clearance=_CLEARANCE_MM):
                return True
    return False


def _ends(inked: InkedScale) -> list[_End]:
    """The top and the bottom. The left end of a level scale counts as its top."""
    feet, ends = inked.scale.feet, []
    for last, before in ((-1, -2), (0, 1)):
        outwards = feet[last] - feet[before]
        ends.append(_End(feet[last], outwards / abs(outwards), inked.normals[last]))
    chord = feet[-1] - feet[0]
    is_level = abs(chord.imag) < 0.15 * abs(chord)
    return sorted(ends, key=lambda end: end.at.real if is_level else -end.at.imag)


def _spots_for_single_scale(
    inked: InkedScale, top: _End, bottom: _End, zoom: float
) -> tuple[list[Spot], list[Spot]]:
    """Those near the top, and those farther off."""

    def beyond(end: _End, *distances: float, rays: int = 9) -> list[Spot]:
        return fanned(end.at, end.outwards, [distance * zoom for distance in distances], rays)

    near = []
    if 0.7 < top.outwards.imag < 0.999:
        # Set by its corner, the head of a leaning scale would stand far off to one side.
        near += [Spot(top.at + 1j * distance * zoom, 1j) for distance in (2.0, 2.8, 4)]
    near += beyond(top, 2.0, 2.8, rays=1) + beyond(top, 2.6, rays=5) + beyond(top, 4, 6, rays=1)
    beside = _spots_beside(inked, (-2.5, 8, 13), zoom)
    return near, beyond(bottom, 2.6) + beyond(top, 2.6, 5, 8) + beside + beyond(bottom, 5, 8)


def _spots_for_one_side(
    inked: InkedScale, top: _End, bottom: _End, both_sides_feet: Array, zoom: float
) -> tuple[list[Spot], list[Spot]]:
    """Likewise for a side of a double scale, whose head keeps to that side of the line."""

    def beyond(end: _End, *distances: float) -> list[Spot]:
        diagonal = end.outwards + end.tick_side
        corner = complex(np.sign(diagonal.real), np.sign(diagonal.imag))
        # The other side may run on a little, and the two heads should stand level.
        nearby = both_sides_feet[abs(both_sides_feet - end.at) < 8]
        tip = end.at + end.outwards * dot(end.outwards, nearby - end.at).max()
        return [
            Spot(tip + (end.tick_side * 1.2 + end.outwards * distance) * zoom, corner)
            for distance in distances
        ]

    beside = _spots_beside(inked, (8, 13), zoom)
    far = beyond(bottom, 2.6) + beyond(top, 2.6, 5, 8) + beside + beyond(bottom, 5, 8)
    return beyond(top, 2.0, 2.6, 4), far


def _spots_beside(inked: InkedScale, offsets: Sequence[float], zoom: float) -> list[Spot]:
    """At the middle tick and the quarters. A negative offset is on the side without ticks."""
    middle = len(inked.scale.feet) // 2
    spots = []
    for tick in (middle, middle // 2, 3 * middle // 2):
        for offset in offsets:
            way = inked.normals[tick] * (1 if offset > 0 else -1)
            spots.append(Spot(inked.scale.feet[tick] + way * abs(offset) * zoom, way))
    return spots
