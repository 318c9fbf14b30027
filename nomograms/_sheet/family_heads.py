"""Where a family's head stands: beside its longest row of numbers, over a sample of its line."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.variables import Variable
from nomograms._engine.layout.page import Box
from nomograms._sheet.families import InkedFamily
from nomograms._sheet.heads import NAMELESS, NARROW, WIDE, head
from nomograms._sheet.ink import (
    Label,
    Shape,
    bounds,
    enclosing,
    segment,
    square_around,
    white_patch,
)
from nomograms._sheet.room import Room, Spot, fanned

_NAMED = (WIDE, NARROW, 9.0)
_FROM_OTHER_FAMILY_MM = 9.0
_FROM_A_SCALE_MM = 24.0  # or the name might be taken for the scale's
_SAMPLE_MM = 7.0


class _Attempt(NamedTuple):
    row: Sequence[Spot]  # the centres of some numbers, each with the way out of the field
    widths: Sequence[float]
    over_curves: bool = False
    over_columns: bool = False
    reaches: Sequence[float] = (3, 5, 8)


def set_family_head(
    family: InkedFamily, crossing: InkedFamily, variable: Variable, room: Room, lang: str
) -> list[Shape]:
    """Return the sample of its line, or nothing if there is no room."""
    zoom = room.zoom
    foreign_numbers = np.array([1e9, *crossing.number_centres()])
    for attempt in _attempts(family):
        spots = _spots_by(attempt, foreign_numbers, room)
        for width in attempt.widths:
            words = head(variable, family.part, zoom * room.numerals, lang, "centre", width)
            outline = enclosing(label.box for label in words)
            half = min(_SAMPLE_MM * zoom, outline.width + zoom) / 2
            x, level = outline.centre.real, outline.bottom
            # A label without text keeps the room for the sample.
            blank = Label("", (), Box(x - half, level - 0.9 * zoom, x + half, level - 0.01), 0)
            if room.place(
                [*words, blank],
                spots,
                over_curves=attempt.over_curves,
                clearance=0.7,
                avoiding=None if attempt.over_columns else room.columns,
            ):
                kept = room.labels[-1].box
                sample = segment(kept.centre - half, kept.centre + half)
                return [white_patch(kept), family.stroke([sample])]
    return []


def _attempts(family: InkedFamily) -> Iterator[_Attempt]:
    """From the best to the last resort."""
    edge_rows = sorted(family.edge_rows.values(), key=len, reverse=True)
    # A name beside a stray number or two would seem to belong to the rest of that edge.
    main_rows = [row for row in edge_rows if len(row) >= max(0.4 * len(edge_rows[0]), 2)]
    above_any_number = [Spot(centre, 1j) for centre in family.number_centres()]
    all_rows = [row for row in (*edge_rows, above_any_number) if row]

    for rows in (main_rows, all_rows):
        for widths, row in product((_NAMED, [NAMELESS]), rows):
            yield _Attempt(row, widths)
    # Outside the field, over a column of numbers, is better than among the curves.
    highest = sorted(above_any_number, key=lambda number: -number.at.imag)[:3]
    if highest:
        yield _Attempt(highest, [*_NAMED, NAMELESS], reaches=(11, 14, 18))
    for widths, row in product((_NAMED, [NAMELESS]), all_rows):
        yield _Attempt(row, widths, over_curves=True)
    for row in all_rows:
        yield _Attempt(row, [NAMELESS], over_curves=True, over_columns=True)


def _spots_by(attempt: _Attempt, foreign_numbers: Array, room: Room) -> list[Spot]:
    """Beyond the numbers in the middle of a row, if those are clear of other numbers and scales."""
    row = attempt.row
    middle = np.mean([number.at for number in row])

    def unfitness(number: Spot) -> tuple[bool, bool, float]:
        is_by_foreign = abs(foreign_numbers - number.at).min() < _FROM_OTHER_FAMILY_MM * room.zoom
        is_by_scale = room.lines.touch(square_around(number.at, _FROM_A_SCALE_MM * room.zoom))
        return is_by_foreign, is_by_scale, float(abs(number.at - middle))

    spots = []
    for reach, number in product(attempt.reaches, sorted(row, key=unfitness)[:7]):
        for spot in fanned(number.at, number.towards, [reach * room.zoom], rays=7):
            # Beyond a scale, it would seem to name that scale.
            if not room.lines.touch(bounds(segment(number.at, spot.at))):
                spots.append(spot)
    return spots
