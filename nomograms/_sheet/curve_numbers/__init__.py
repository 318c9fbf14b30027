"""Numbering a field's curves, so that none need be traced far and no number is in doubt.

Numbers go first beyond the curves' tips, then in rows of breaks along them. A curve that both have
missed takes any place that is left, or at last an arrow. Each step is greedy, so an early number
may take the only place of a later one. Then the field is numbered afresh, with the tips of the
curves that were left wanting first.
"""

from collections.abc import Mapping
from copy import copy

from nomograms._sheet.curve_numbers import at_tips, by_arrows, in_breaks
from nomograms._sheet.curve_numbers.site import Site
from nomograms._sheet.families import InkedFamily
from nomograms._sheet.ink import Shape
from nomograms._sheet.segments import Segments

FARTHEST_NUMBER_MM = 120.0  # from any point of its curve
_MOST_ATTEMPTS = 3


def number_field(site: Site, symbols: Mapping[str, str]) -> list[Shape]:
    """Set the numbers, and return their arrows."""
    field, room = site.field, site.room
    labels_before, boxes_before, curves_before = room.labels, room.boxes, room.curves
    favoured: set[tuple[InkedFamily, float]] = set()
    for _ in range(_MOST_ATTEMPTS):
        room.labels, room.boxes = list(labels_before), boxes_before
        room.curves, site.leaders = copy(curves_before), Segments()
        for family in field:
            family.clear_numbers()

        at_tips.number_edges(site, favoured)
        for family in field:
            in_breaks.number_in_rows(site, family)
        arrows: list[Shape] = []
        for family in field:
            arrows += _number_the_rest(site, family, symbols[family.variable])

        curves = [(family, value) for family in field for value in family.labelled]
        wanting = {curve for curve in curves if _is_wanting(*curve, room.zoom)}
        if wanting <= favoured:
            break
        favoured |= wanting
    return arrows


def _number_the_rest(site: Site, family: InkedFamily, symbol: str) -> list[Shape]:
    """A curve that the rows have missed takes any place; one that needs it, an arrow."""
    for value in family.labelled:
        if value not in family.printed:
            in_breaks.number_near_middle(site, family, value)
        if value not in family.printed:
            at_tips.number_on_long_leader(site, family, value)
        if value in family.printed and value not in family.outermost:
            in_breaks.number_far_stretch(site, family, value)
    arrows: list[Shape] = []
    for value in family.labelled:
        if _is_wanting(family, value, site.zoom):
            arrows += by_arrows.number_by_arrow(site, family, value, symbol)
    return arrows


def _is_wanting(family: InkedFamily, value: float, zoom: float) -> bool:
    """Whether a curve breaks the rules of legibility for want of a number."""
    if value in family.outermost:
        return value not in family.printed
    if value in family.printed:
        distances = family.distance_to_number(value, family.points_of(value))
        return bool(distances.max() > FARTHEST_NUMBER_MM * zoom)
    return any(low < value < high for low, high in family.uncountable(family.printed))
