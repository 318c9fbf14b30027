"""The graduation that costs least, as a path of cut intervals from one end to the other.

Each cut has a cost of its own, and there is a further cost wherever the step of the ticks or the
width of the intervals changes. The cuts are visited in the order of their starts, and each is put
on the end of the best path that arrives there.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from nomograms._engine.engraving.arc_table import ArcTable
from nomograms._engine.engraving.interval_costs import BROKEN_RULE, Cut, worthwhile_cuts
from nomograms._engine.engraving.intervals import GrainedScale, ScaleInParts, candidates
from nomograms._engine.engraving.ticks import FINE, MAJOR, MIDDLE, MINOR, Division, Spacing


def cheapest_graduation(arcs: ArcTable, spacing: Spacing) -> list[Division]:
    """Rising ticks at round values; none if no path leads from end to end."""
    notation = spacing.notation
    scale = ScaleInParts(arcs, spacing, notation) if notation else GrainedScale(arcs, spacing)
    path = _cheapest_path(scale, worthwhile_cuts(scale, candidates(scale)))
    return _ticks_along(scale, path) if path else []


class _Path(NamedTuple):
    cost: float
    last: Cut
    before: "_Path | None"


def _cheapest_path(scale: GrainedScale, cuts: Sequence[Cut]) -> list[Cut]:
    arriving_at: dict[int, list[_Path]] = {}
    finished: list[_Path] = []
    for cut in cuts:
        if cut.round_start <= scale.low:
            path = _Path(cut.cost, cut, None)
        elif cut.start in arriving_at:
            path = _best_extended(arriving_at[cut.start], cut, scale.spacing)
        else:
            continue
        if cut.round_start + cut.width >= scale.high:
            finished.append(path)
        else:
            arriving_at.setdefault(cut.stop, []).append(path)

    backwards = []
    remaining = min(finished, key=lambda path: path.cost, default=None)
    while remaining:
        backwards.append(remaining.last)
        remaining = remaining.before
    return backwards[::-1]


def _best_extended(paths: Sequence[_Path], cut: Cut, spacing: Spacing) -> _Path:
    """The cheapest way to go on from one of the paths by `cut`."""
    best, least = None, math.inf
    for path in paths:
        if path.cost >= least:
            continue
        last = path.last
        change = 0.0 if cut.width == last.width else spacing.new_width
        if cut.step != last.step:
            # With a label missing, a stub's ticks can be told only by those of its neighbour.
            change = BROKEN_RULE if cut.is_stub or last.is_stub else change + spacing.new_step
        if path.cost + change < least:
            best, least = path, path.cost + change
    return _Path(least + cut.cost, cut, best)


def _ticks_along(scale: GrainedScale, path: Sequence[Cut]) -> list[Division]:
    ticks = []
    width_before = 0
    for cut in path:
        # A label between two intervals is written as the wider one would have it.
        ticks.append(_end_tick(scale, cut, cut.start, max(cut.width, width_before)))
        middle_step = scale.middle_step(cut.width, cut.step)
        for grains in range(cut.start + cut.step, cut.stop, cut.step):
            ticks.append(_unlabelled(scale, grains, middle_step))
        width_before = cut.width
    last = path[-1]
    ticks.append(_end_tick(scale, last, last.stop, last.width))
    return ticks


def _end_tick(scale: GrainedScale, cut: Cut, grains: int, width: int) -> Division:
    """The tick at one end of a cut, labelled as among intervals of `width`."""
    is_round = (grains - cut.round_start) % cut.width == 0
    if cut.is_stub and not is_round:
        return _unlabelled(scale, grains, scale.middle_step(cut.width, cut.step))
    rank = MAJOR if grains % scale.major_step(width) == 0 else MINOR
    return Division(scale.value(grains), rank, scale.label(grains, width))


def _unlabelled(scale: GrainedScale, grains: int, middle_step: int | None) -> Division:
    rank = MIDDLE if middle_step and grains % middle_step == 0 else FINE
    return Division(scale.value(grains), rank)
