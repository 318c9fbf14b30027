"""Numbers beyond the tips of curves. A curve runs on as a leader until its number is clear."""

from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np

from nomograms._engine.arrays import Array, cross
from nomograms._engine.layout.page import Box
from nomograms._sheet.curve_numbers.site import APART_MM, Site
from nomograms._sheet.families import InkedFamily, Tip
from nomograms._sheet.ink import bounds, segment
from nomograms._sheet.room import Spot
from nomograms._sheet.segments import Segments

_SHORT_LEADERS_MM = (1.5, 0.8, 2.4, 3.4)
_LONG_LEADERS_MM = (4.6, 6.0)
_OFF_A_SCALE_MM = 1.0
_TURNS = (1, np.exp(0.6j), np.exp(-0.6j))


def number_edges(site: Site, favoured: Collection[tuple[InkedFamily, float]]) -> None:
    """The `favoured` curves, the outermost ones, all that end on a rim, then the clipped edges."""
    for family in site.field:
        tips = [tip for tip in _rim_tips(family) if (family, tip.value) in favoured]
        _number_tips(site, family, tips)
    for family in site.field:
        _number_outermost(site, family)
    for family in site.field:
        _number_tips(site, family, _rim_tips(family))
    for edge in sorted(site.field.clipped_edges(site.zoom), key=_count_tips, reverse=True):
        family = _neediest(edge)
        _number_tips(site, family, edge[family])


def number_on_long_leader(site: Site, family: InkedFamily, value: float) -> None:
    """On a rim. An outermost curve ends at a corner, so it may take a clipped edge too."""
    for tip in family.tips:
        may_be_numbered = tip.value == value and (tip.kind == "rim" or value in family.outermost)
        if may_be_numbered and _number_tip(site, family, tip, _LONG_LEADERS_MM):
            return


def _rim_tips(family: InkedFamily) -> list[Tip]:
    return [tip for tip in family.tips if tip.kind == "rim"]


def _count_tips(edge: Mapping[InkedFamily, Sequence[Tip]]) -> int:
    return sum(len(tips) for tips in edge.values())


def _neediest(edge: Mapping[InkedFamily, Sequence[Tip]]) -> InkedFamily:
    """One family gets the whole of a clipped edge, or their numbers would be confused."""

    def need(family: InkedFamily) -> int:
        values = [tip.value for tip in edge[family] if tip.value in family.labelled]
        return sum(1 if value in family.printed else 4 for value in values)

    return max(edge, key=need)


def _in_order(family: InkedFamily, tips: Iterable[Tip]) -> list[Tip]:
    """Those that deserve a number, by need, first at the end where the curves lie farther apart."""
    by_need = list(family.labelled)
    spreads = []
    for end in (0, 1):
        points = [tip.at for tip in family.tips if tip.end == end and tip.value in by_need]
        spreads.append(np.std(points or [0]))
    roomier_end = 1 if spreads[1] >= 0.98 * spreads[0] else 0
    deserving = [tip for tip in tips if tip.value in by_need]
    return sorted(deserving, key=lambda tip: (tip.end != roomier_end, by_need.index(tip.value)))


def _number_outermost(site: Site, family: InkedFamily) -> None:
    """Once each, on a rim if possible."""
    tips = _in_order(family, [tip for tip in family.tips if tip.value in family.outermost])
    for tip in sorted(tips, key=lambda tip: tip.kind != "rim"):
        if tip.value not in family.printed:
            _number_tip(site, family, tip, _SHORT_LEADERS_MM)


def _number_tips(site: Site, family: InkedFamily, tips: Iterable[Tip]) -> None:
    for tip in _in_order(family, tips):
        if family.distance_to_number(tip.value, tip.at) > APART_MM * site.zoom:
            _number_tip(site, family, tip, _SHORT_LEADERS_MM)


def _number_tip(site: Site, family: InkedFamily, tip: Tip, reaches: Iterable[float]) -> bool:
    """With the first of `reaches` at which the number has room. Return whether there is one."""
    room, zoom = site.room, site.zoom
    if _is_in_line_with_a_scale(site, tip):
        return False
    number = family.number(tip.value)
    for reach in reaches:
        at = tip.at + tip.way * reach * zoom
        leader = segment(tip.at, at - 0.35 * zoom * tip.way)
        if room.lines.touch(bounds(leader)) or not room.clears_labels(leader, 0.4 * zoom):
            continue
        if room.columns.touch(bounds(leader)):
            return False
        for turn in _TURNS:
            label = number.placed(at, tip.way * turn)
            if _has_room(site, label.box) and _is_plainly_tied(family, tip, label.box, leader):
                centre = label.box.centre
                room.take([label], backed=True)
                family.printed.setdefault(tip.value, []).append(centre)
                family.edge_rows.setdefault((tip.end, tip.kind), []).append(Spot(centre, tip.way))
                family.leaders.append(leader)
                site.add_leader(family, tip.value, leader)
                return True
    return False


def _is_in_line_with_a_scale(site: Site, tip: Tip) -> bool:
    """There its number would be taken for one of the scale's."""
    return any(
        abs(cross(stop - start, tip.at - start)) < site.zoom * abs(stop - start)
        for start, stop in site.straight_scales
    )


def _has_room(site: Site, box: Box) -> bool:
    return (
        site.room.stands_apart(box)
        and site.room.is_free(box, clearance=0.45)
        and not site.scales.touch(box.grown(_OFF_A_SCALE_MM * site.zoom))
        and not site.room.columns.touch(box)
    )


def _is_plainly_tied(family: InkedFamily, tip: Tip, box: Box, leader: Array) -> bool:
    """Whether a number is nearer to its leader than to any other curve that it could number."""
    to_leader = Segments([leader]).distances(box.centre)[0]
    return bool(to_leader < family.distance_to_rival(tip.value, box.centre))
