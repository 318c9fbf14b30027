"""The cost of many candidate layouts at once: how badly each would read, and how ill it looks.

The cost is the logarithm of the typical error of a reading by hand (`slips.py`), plus penalties for
short scales, crowding (`crowding.py`), empty corners, wrong directions, lines that double back and
needless distortion. So a penalty of 0.1 weighs about as much as an error that is 10 % greater.

The search spends nearly all its time here. Genes have the shape (candidates, genes), and each part
of the cost is a number or has the shape (candidates,).
"""

from typing import Any, NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.domain import Domain
from nomograms._engine.layout.crowding import Crowding
from nomograms._engine.layout.geometry import Geometry, Projector, Trials, curve_spacing
from nomograms._engine.layout.page import Page
from nomograms._engine.layout.plan import Move, advances, chain, plan
from nomograms._engine.layout.skeleton import Skeleton
from nomograms._engine.layout.slips import variances
from nomograms._support.errors import InputError

HAND_ERROR_MM = 0.1
# Below this error a plain, roomy layout matters more than a further gain.
_GOOD_ENOUGH = 0.0035
# Above this one a reading soon misses the limits, and the error outweighs the rest.
_NEAR_THE_LIMIT = 0.0075
# A scale is a stub below this share of the page's height, and a family below this of its width.
_SHORT_SCALE, _SHORT_FAMILY = 0.4, 0.22
_LENGTH_REWARD = 0.06  # for the logarithm of a length
_BACKTRACK = 0.1  # the penalty for a line that doubles back
_FULL_BACKTRACK = 0.1  # the share of the page's width from which it has plainly done so
_FALSE_ANSWER = 0.8
_WRONG_WAY = 10.0
_NEAR_A_CORNER, _EMPTY_CORNER = 0.15, 4.0  # a share of the page, and the penalty beyond it
_DISTORTION = 0.03  # for the square of an offset or a warp


class Scores(NamedTuple):
    """A number for each candidate."""

    cost: Array  # infinite for one that cannot be drawn
    error: Array  # the typical relative error of its worst result


class Cost:
    """Scores rows of genes for one skeleton on one page. No reading's error counts above `cap`."""

    def __init__(self, skeleton: Skeleton, domain: Domain, page: Page, cap: float = np.inf) -> None:
        chart, box = domain.chart, page.scales
        self.skeleton = skeleton
        self._cap = cap
        # A horizontal chart is laid out upright, and turned at the end.
        self._size = complex(box.height, box.width) if chart.horizontal else box.size
        self._moves = _moves_to_results(skeleton, chart)
        self._chain = chain(self._moves)
        self._false_scales = _false_scales(skeleton, chart, self._chain)
        self._may_mirror = skeleton.may_mirror(chart)
        # A fan or a set of curves has a shape of its own, but uprights can stand anywhere.
        uprights = [carrier for carrier in skeleton.carriers.values() if carrier.span]
        self._must_fill = chart.is_users and len(uprights) > 1
        self._directions = chart.directions
        self._directed_scales = skeleton.scales_of(chart.directions)
        self._distorting_genes = [
            index for index, kind in enumerate(skeleton.genes) if kind in ("offset", "warp")
        ]
        trials = Trials(domain)
        # By result: what turns a variance of `slips.py` into the square of a relative error.
        self._weights = {}
        for name in chart.advertised:
            yardstick = domain.yardstick(name, trials.values[name])
            self._weights[name] = (HAND_ERROR_MM * trials.strides[name] / yardstick) ** 2
        self._project = Projector(skeleton, domain, trials, self._size)
        self._columns = self._project.columns
        self._crowding = Crowding(skeleton, self._columns, self._size.real, page.zoom)
        self._held_arrangement: Array | None = None

    def hold_arrangement(self, genes: Array) -> None:
        """Refuse any candidate whose carriers stand in another order, or run another way."""
        self._held_arrangement = self._arrangement(self._project(genes[None]).outline)

    def __call__(self, genes: Array) -> Scores:
        with np.errstate(all="ignore"):
            geometry = self._project(genes)
            fourth_powers = self._mean_fourth_powers(geometry)
            worst = np.max(fourth_powers, axis=0)
            risk = worst / _NEAR_THE_LIMIT**4  # far below 1 until the error nears the limit
            cost = (
                np.log(sum(fourth_powers) + _GOOD_ENOUGH**4) / 4
                + np.log1p(risk) / 2
                + self._shortness(geometry)
                + self._crowding(geometry.outline)
                + self._emptiness(geometry.outline)
                + self._wrong_ways(geometry)
                + self._false_answers(geometry)
                + self._backtracking(geometry) / (1 + risk**2)
                + _DISTORTION * (genes[:, self._distorting_genes] ** 2).sum(axis=1)
                + self.skeleton.handicap
            )
            is_refused = geometry.is_broken | ~np.isfinite(cost)
            if self._held_arrangement is not None:
                changes = self._arrangement(geometry.outline) != self._held_arrangement
                is_refused |= changes.any(axis=1)
        return Scores(np.where(is_refused, np.inf, cost), worst**0.25)

    def _mean_fourth_powers(self, geometry: Geometry) -> list[Array]:
        """Of each result's relative error, over the readings.

        The fourth power weighs the worst readings, which the limit on the 99th percentile is about.
        """
        variance_of = variances(self.skeleton, self._moves, geometry)
        means = []
        for name, weight in self._weights.items():
            squares = np.minimum(variance_of[name] * weight, self._cap**2)
            means.append((squares**2).mean(axis=1))
        return means

    def _shortness(self, geometry: Geometry) -> Any:
        """Favour long scales, since any variable may be the unknown, and shun stubs."""
        total: Any = 0.0
        for length in self._relative_lengths(geometry):
            total = total + np.maximum(1 - length, 0) ** 2 - _LENGTH_REWARD * np.log(length)
        return total

    def _relative_lengths(self, geometry: Geometry) -> list[Array]:
        """Of each scale and across each family of curves, against the length of a stub."""
        lengths = []
        carriers = self.skeleton.carriers.items()
        for (name, carrier), columns in zip(carriers, self._columns.slices, strict=True):
            if carrier.kind == "scale":
                length = np.abs(np.diff(geometry.outline[:, columns])).sum(axis=1)
                lengths.append(length / (_SHORT_SCALE * self._size.imag))
            elif carrier.kind == "field":
                for variable in carrier.loci:
                    breadth = curve_spacing(geometry.tangents[name], variable).mean(axis=1)
                    lengths.append(breadth / (_SHORT_FAMILY * self._size.real))
        return lengths

    def _emptiness(self, outline: Array) -> Any:
        """Shun a figure that keeps far from a corner of the page."""
        if not self._must_fill:
            return 0.0
        across = (outline.real - outline.real.min(axis=1, keepdims=True)) / self._size.real
        up = (outline.imag - outline.imag.min(axis=1, keepdims=True)) / self._size.imag
        gaps = np.array([(x + y).min(axis=1) for x in (across, 1 - across) for y in (up, 1 - up)])
        return _EMPTY_CORNER * (np.maximum(gaps - _NEAR_A_CORNER, 0) ** 2).sum(axis=0)

    def _wrong_ways(self, geometry: Geometry) -> Any:
        """Shun scales that run against their direction.

        The whole figure can be turned over, so it will do as well if all of them run against it.
        """
        agreement: Any = 0
        for name, variable in self._directed_scales:
            rise = geometry.tangents[name][variable].imag.mean(axis=1)
            agreement = agreement + np.sign(rise) * self._directions[variable]
        return _WRONG_WAY * (len(self._directed_scales) - abs(agreement))

    def _false_answers(self, geometry: Geometry) -> Any:
        """Keep each line from crossing the scale of a result that it does not aim at."""
        if not self._false_scales:
            return 0.0
        x_of = self._mean_xs(geometry)
        count = 0
        for line, scale in self._false_scales:
            xs = np.array([x_of[name] for name in line])
            count += (xs.min(axis=0) < x_of[scale]) & (x_of[scale] < xs.max(axis=0))
        return _FALSE_ANSWER * count

    def _mean_xs(self, geometry: Geometry) -> dict[str, Array]:
        means = self._columns.means(geometry.outline.real)
        return dict(zip(self.skeleton.carriers, means.T, strict=True))

    def _backtracking(self, geometry: Geometry) -> Any:
        """Favour a chain whose lines follow one another across the page."""
        if len(self._chain) < 2:
            return 0.0
        rightwards = advances(self._chain, self._mean_xs(geometry)) / (
            _FULL_BACKTRACK * self._size.real
        )
        count = _count_retreats(rightwards)
        if self._may_mirror:
            count = np.minimum(count, _count_retreats(-rightwards))
        return _BACKTRACK * count

    def _arrangement(self, outline: Array) -> Array:
        """A row for each candidate: the carriers from left to right, then which of them rise."""
        order = self._columns.means(outline.real).argsort(axis=1)
        rises = (outline[:, self._columns.lasts] - outline[:, self._columns.firsts]).imag
        is_graduated = [carrier.kind != "pivot" for carrier in self.skeleton.carriers.values()]
        return np.hstack([order, rises[:, is_graduated] > 0])


def _moves_to_results(skeleton: Skeleton, chart: Chart) -> list[Move]:
    moves = plan(skeleton.roles, skeleton.alignments, chart.inputs)
    missing = set(chart.results) - {name for move in moves for name in move.finds}
    if missing:
        raise InputError(f"the steps do not lead from the inputs to {', '.join(sorted(missing))}.")
    return moves


def _false_scales(
    skeleton: Skeleton, chart: Chart, lines: list[list[str]]
) -> list[tuple[list[str], str]]:
    """Each slanting line, with each result's scale that it must not cross."""
    answers = {name for name, _ in skeleton.scales_of({*chart.look_ups, *chart.kept_clear})}
    pairs = []
    for line in lines:
        if len(line) == 3:
            same_laying = [other for other in lines if len({*other} & {*line}) > 1]
            pairs += [(line, scale) for scale in sorted(answers.difference(*same_laying))]
    return pairs


def _count_retreats(onwards: Array) -> Any:
    """How many lines fall back, from the advances of shape (2 ends, lines, candidates).

    A slight retreat counts for less than one, so that the search has a slope to follow.
    """
    retreats = np.maximum(-onwards, 0).sum(axis=0)
    return np.tanh(retreats).sum(axis=0)
