"""Numbers in breaks of the curves.

They look best in rows. A row follows a track: a value of the other variable between two of its
labelled curves, so that no number stands on a crossing. The track that most shortens the way from
the curves to their numbers gets its row, again and again, until no curve need be traced far.
No row enters the place where ordinary points fall, and one near an edge is liked better than one
in the busy middle. A curve that is numbered at both ends is broken only if it is very long.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from nomograms._engine.arrays import Array, finite
from nomograms._engine.engraving.drawing import Curve
from nomograms._sheet.curve_numbers.site import APART_MM, Site, from_the_middle
from nomograms._sheet.families import InkedFamily
from nomograms._sheet.ink import square_around

_TRACED_MM = 45.0  # how far the eye should have to follow a curve to its number
_OUTERMOST_TRACED_MM = 105.0
_BETWEEN_ENDS_MM = 115.0  # the same, on a curve that is numbered at both ends
_OFF_A_SCALE_MM = 3.0
# Where tracks lie between two curves of the other family, and how much each is liked.
_TRACK_SHARES = np.array([0.5, 0.3, 0.7])
_TRACK_LIKING = np.array([1, 0.85, 0.85])


def number_in_rows(site: Site, family: InkedFamily) -> None:
    """The tables here are (curves, tracks), with an entry for each place where the two cross."""
    gaps = pairwise(sorted(site.field.crossing(family).labelled))
    tracks = np.ravel([low + _TRACK_SHARES * (high - low) for low, high in gaps])
    off_middle = np.abs(np.linspace(-1, 1, len(tracks)))
    liking = np.resize(_TRACK_LIKING, len(tracks)) * (0.4 + off_middle)
    values = list(family.labelled)
    places = np.array([_points_at(runs, tracks) for runs in family.labelled.values()])
    apart = np.abs(places[:, :, None] - places[:, None, :]) / site.zoom
    is_open = np.isfinite(places) & ~site.is_well_used(places)
    is_open[[_ends_suffice(site, family, value) for value in values]] = False
    is_tried = np.zeros_like(is_open)
    while True:
        traced = _traced(family, places, site.zoom)
        is_wanted = is_open & _could_use_a_number(family, traced)
        is_track_needed = (is_wanted & (traced > _TRACED_MM)).any(axis=0)
        scores = (_gains(traced, apart) * is_wanted).sum(axis=0) * liking * is_track_needed
        if not scores.any():
            return
        track = int(scores.argmax())
        untried = np.flatnonzero(is_wanted[:, track] & ~is_tried[:, track])
        if len(untried):
            # The track is judged again, once it is known which of its numbers have room.
            for curve in untried:
                is_open[curve, track] = _fits(site, family, values[curve], places[curve, track])
                is_tried[curve, track] = True
        else:
            for curve in np.flatnonzero(is_wanted[:, track]):
                _number_at_first(site, family, values[curve], places[curve, [track]])
            is_open[:, track] = False


def _ends_suffice(site: Site, family: InkedFamily, value: float) -> bool:
    if len(family.ties.get(value, ())) < 2:
        return False
    farthest = family.distance_to_number(value, family.points_of(value)).max()
    return bool(farthest <= _BETWEEN_ENDS_MM * site.zoom)


def _points_at(runs: Sequence[Curve], along: Array) -> Array:
    """The points of a curve at some values of the other variable; NaN where it is not drawn."""
    points = np.full(len(along), complex(np.nan, np.nan))
    for run in runs:
        within = (run.along[0] < along) & (along < run.along[-1])
        points[within] = np.interp(along[within], run.along, run.points)
    return points


def _traced(family: InkedFamily, places: Array, zoom: float) -> Array:
    """From each place to its curve's nearest number, as on A4; 0 where the curve is not drawn."""
    distances = [
        family.distance_to_number(value, points)
        for value, points in zip(family.labelled, places, strict=True)
    ]
    return np.asarray(np.minimum(finite(np.array(distances) / zoom), 4 * _TRACED_MM))


def _could_use_a_number(family: InkedFamily, traced: Array) -> Array:
    """The places that are well away from a number, on curves that must somewhere be traced far."""
    # On an outermost curve a number stands among the other family's, so it is put off.
    is_outermost = np.isin(list(family.labelled), family.outermost)
    limits = np.where(is_outermost, _OUTERMOST_TRACED_MM, 0.8 * _TRACED_MM)
    is_traced_far = traced.max(axis=1) > limits
    return np.asarray((traced > APART_MM) & is_traced_far[:, None])


def _gains(traced: Array, apart: Array) -> Array:
    """How much a number at each place would lessen the sum of its curve's squared distances.

    `apart` is (curves, tracks, tracks): from that place to each other one of the same curve.
    """
    before = traced[:, None, :]
    after = np.minimum(before, apart)
    return np.asarray(finite(before**2 - after**2).sum(axis=2))


def number_near_middle(site: Site, family: InkedFamily, value: float) -> None:
    points = family.points_of(value)
    _number_at_first(site, family, value, points[from_the_middle(len(points), 40)])


def number_far_stretch(site: Site, family: InkedFamily, value: float) -> None:
    """If a curve runs very far from its numbers, give it another, most of the way there."""
    points = family.points_of(value)
    distances = family.distance_to_number(value, points)
    if distances.max() <= 2 * _TRACED_MM * site.zoom or _ends_suffice(site, family, value):
        return
    order = np.argsort(np.abs(distances - 0.8 * distances.max()))
    order = order[distances[order] > APART_MM * site.zoom]
    stride = 1 + len(order) // 50
    _number_at_first(site, family, value, points[order[::stride]])


def _number_at_first(site: Site, family: InkedFamily, value: float, points: Array) -> None:
    """Break a curve for its number at the first of `points` that fits, well-used ones last."""
    for at in points[site.is_well_used(points).argsort(kind="stable")]:
        if _fits(site, family, value, at):
            site.room.take([family.number(value).placed(at)], backed=True)
            family.printed.setdefault(value, []).append(at)
            return


def _fits(site: Site, family: InkedFamily, value: float, at: complex) -> bool:
    """A number in a break may hide fine curves, but nothing that it could be taken to name."""
    room, zoom = site.room, site.zoom
    box = family.number(value).placed(at).box
    padded = box.grown(0.4 * zoom)
    ends = np.concatenate([run.points[[0, -1]] for run in family.labelled[value]])
    return (
        not family.rival_touches(value, padded)
        and not site.field.crossing(family).labelled_lines.touch(padded)
        and not site.kept_in_sight.touch(padded)
        and not site.leaders.touch(padded)
        and not room.columns.touch(box)
        and room.stands_apart(box)
        and not site.scales.touch(box.grown(_OFF_A_SCALE_MM * zoom))
        # The curve must show on both sides.
        and not any(box.grown(zoom).holds(square_around(end)) for end in ends)
        and room.is_free(box, over_curves=True, clearance=0.7)
    )
