"""The cost of many candidate layouts at once: reading error to first order, and crowding."""

from collections.abc import Mapping
from itertools import combinations
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, cross
from nomograms._engine.chart.domain import Domain, is_logarithmic, select
from nomograms._engine.layout.carriers import Carrier, stack
from nomograms._engine.layout.plan import GUIDES, advances, chain, plan
from nomograms._engine.layout.skeleton import Skeleton
from nomograms._support.errors import InputError

HAND_ERROR_MM = 0.1
# Below this error a plain, roomy layout matters more than a further gain.
_GOOD_ENOUGH = 0.0035
# Above this one a reading soon misses the limits, and the error outweighs the rest.
_NEAR_THE_LIMIT = 0.0075
_BACKTRACK = 0.1  # the cost of a line that doubles back, as a share of the error
_WRONG_WAY = 10.0
_READINGS = 40
_CURVE_POINTS = 9
_NUDGE = 1e-6


class Cost:
    """Lengths are in millimetres, and variances in units of the hand's."""

    def __init__(
        self, skeleton: Skeleton, domain: Domain, size: complex, zoom: float, cap: float = np.inf
    ) -> None:
        """No one reading's error counts for more than `cap`."""
        self.skeleton = skeleton
        self._size, self._zoom, self._cap = size, zoom, cap
        chart = domain.chart
        self._moves = plan(skeleton.roles, skeleton.alignments, chart.inputs)
        missing = set(chart.results) - {name for move in self._moves for name in move.finds}
        if missing:
            raise InputError(
                f"the steps do not lead from the inputs to {', '.join(sorted(missing))}."
            )
        self._chain = chain(self._moves)
        self._may_mirror = not (skeleton.has_guides or chart.positions)
        self._results, self._directions = chart.advertised, chart.directions
        samples = _readings(domain)
        self._count = len(samples[self._results[0]])
        # Tangents are taken for a step of the whole range, at the local rate.
        steps = {
            name: samples[name] * np.log(high / low) if is_logarithmic((low, high)) else high - low
            for name, (low, high) in domain.ranges.items()
        }
        self._weights = {
            name: HAND_ERROR_MM * steps[name] / domain.yardstick(name, samples[name])
            for name in self._results
        }
        outlines = [c.outline(domain, _CURVE_POINTS) for c in skeleton.carriers.values()]
        self._sizes = [outline.shape[1] for outline in outlines]
        self._starts = np.cumsum([0, *self._sizes[:-1]])
        self._coordinates = {
            name: np.hstack([outline, *_with_tangents(carrier, samples, steps, domain)])
            for (name, carrier), outline in zip(skeleton.carriers.items(), outlines, strict=True)
        }
        self._offsets = [i for i, gene in enumerate(skeleton.genes) if gene in ("offset", "warp")]
        self._prepare_gaps()
        self._held: Array | None = None

    def hold_arrangement(self, genes: Array) -> None:
        """Refuse any candidate whose carriers stand in another order, or run another way."""
        self._held = self._arrangement(self._geometry(genes[None])[0])

    def _places(self, outline: Array) -> Array:
        return np.asarray(np.add.reduceat(outline.real, self._starts, axis=1) / self._sizes)

    def _arrangement(self, outline: Array) -> Array:
        ends = self._starts + self._sizes - 1
        graduated = [carrier.kind != "pivot" for carrier in self.skeleton.carriers.values()]
        rises = (outline[:, ends] - outline[:, self._starts]).imag[:, graduated]
        return np.hstack([self._places(outline).argsort(axis=1), rises > 0])

    def __call__(self, genes: Array) -> tuple[Array, Array]:
        """Each candidate's cost, and the typical relative error of its worst result."""
        with np.errstate(all="ignore"):
            outline, points, tangents, broken = self._geometry(genes)
            if self._held is not None:
                broken = broken | (self._arrangement(outline) != self._held).any(axis=1)
            variances = self._propagate(points, tangents)
            # The fourth power weighs the worst readings, which the 99th percentile limits.
            fourths = [
                (np.minimum(variances[name] * self._weights[name] ** 2, self._cap**2) ** 2).mean(
                    axis=1
                )
                for name in self._results
            ]
            nearness = np.max(fourths, axis=0) / _NEAR_THE_LIMIT**4
            cost = (
                np.log(sum(fourths) + _GOOD_ENOUGH**4) / 4
                + np.log1p(nearness) / 2
                + self._shortness(outline, tangents)
                + self._crowding(outline)
                + self._wrong_ways(tangents)
                + self._backtracking(outline) / (1 + nearness**2)
                + 0.03 * (genes[:, self._offsets] ** 2).sum(axis=1)
                + self.skeleton.handicap
            )
        return np.where(broken | ~np.isfinite(cost), np.inf, cost), np.max(fourths, axis=0) ** 0.25

    def _geometry(self, genes: Array) -> tuple[Array, dict[str, Array], dict[str, Any], Array]:
        placed = self.skeleton.place(genes)
        mapped = {name: placed[name] @ base for name, base in self._coordinates.items()}
        x, y, w = np.concatenate(
            [m[:, :, :size] for m, size in zip(mapped.values(), self._sizes, strict=True)], axis=2
        ).transpose(1, 0, 2)
        # Where w changes sign, a carrier runs through infinity.
        least, most = (f.reduceat(w, self._starts, axis=1) for f in (np.minimum, np.maximum))
        broken = (least * most <= 0).any(axis=1)
        x, y = x / w, y / w
        x_scale = self._size.real / np.ptp(x, axis=1, keepdims=True)
        y_scale = 1j * self._size.imag / np.ptp(y, axis=1, keepdims=True)
        if len(mapped) == 1:  # a lone double scale has no width
            x_scale = np.ones_like(x_scale)
        points, tangents = {}, {}
        for (name, m), size in zip(mapped.items(), self._sizes, strict=True):
            z = (m[:, 0, size:] * x_scale + m[:, 1, size:] * y_scale).reshape(
                len(genes), -1, self._count
            )
            weight = m[:, 2, size:].reshape(z.shape)
            inverse = 1 / weight[:, 0]
            points[name] = z[:, 0] * inverse
            tangents[name] = {
                variable: (z[:, row] - points[name] * weight[:, row]) * inverse
                for row, variable in enumerate(self.skeleton.carriers[name].loci, 1)
            }
        return x * x_scale + y * y_scale, points, tangents, np.asarray(broken)

    def _propagate(
        self, points: Mapping[str, Array], tangents: Mapping[str, Any]
    ) -> dict[str, Any]:
        """The variance of each value read, in units of its tangent."""
        read: dict[str, Any] = {}
        carried: dict[str, dict[str, Any]] = {}

        def across(name: str, direction: Array) -> Any:
            """The variance of a point, square to the line through it."""
            errors = carried.get(name) or {v: read[v] for v in tangents[name] if v in read}
            return 1 + sum(e * cross(direction, tangents[name][v]) ** 2 for v, e in errors.items())

        def line(first: str, second: str, target: str) -> tuple[Any, Any]:
            if first in GUIDES or second in GUIDES:
                guide, start = (first, second) if first in GUIDES else (second, first)
                direction = np.asarray(GUIDES[guide])
                return direction, across(start, direction)
            chord = points[second] - points[first]
            share = ((points[target] - points[first]) / chord).real
            direction = chord / np.abs(chord)
            return direction, (
                (1 - share) ** 2 * across(first, direction) + share**2 * across(second, direction)
            )

        for move in self._moves:
            own = tangents[move.target]
            is_field = self.skeleton.carriers[move.target].kind == "field"
            lines = [line(first, second, move.target) for first, second in move.lines]
            for variable in move.finds or own:
                tangent = own[variable]
                spacing = _spacing(own, variable) if is_field else np.abs(tangent)
                if len(lines) == 1:
                    crossing = lines[0][1] / cross(lines[0][0], tangent) ** 2
                else:
                    crossing = (sum(variance for _, variance in lines) or 1) / spacing**2
                carried.setdefault(move.target, {variable: crossing})
                read[variable] = crossing + 1 / spacing**2
        return read

    def _shortness(self, outline: Array, tangents: Mapping[str, Any]) -> Any:
        """Favour long scales, since any variable may be the unknown, and shun stubs."""
        total: Any = 0.0
        carriers = self.skeleton.carriers.items()
        for (name, carrier), start, size in zip(carriers, self._starts, self._sizes, strict=True):
            if carrier.kind == "scale":
                length = np.abs(np.diff(outline[:, start : start + size])).sum(axis=1)
                shares = [length / (0.4 * self._size.imag)]
            elif carrier.kind == "field":
                shares = [
                    _spacing(tangents[name], variable).mean(axis=1) / (0.22 * self._size.real)
                    for variable in carrier.loci
                ]
            else:
                continue
            for share in shares:
                total = total + np.maximum(1 - share, 0) ** 2 - 0.06 * np.log(share)
        return total

    def _wrong_ways(self, tangents: Mapping[str, Any]) -> Any:
        """Shun scales that run against their direction. The whole figure can be turned over."""
        ways = [
            np.sign(tangents[name][variable].imag.mean(axis=1)) * way
            for name, carrier in self.skeleton.carriers.items()
            for variable, way in self._directions.items()
            if carrier.kind == "scale" and variable in carrier.loci
        ]
        return _WRONG_WAY * (len(ways) - abs(sum(ways)))

    def _backtracking(self, outline: Array) -> Any:
        """Favour a chain whose lines follow one another across the page."""
        if len(self._chain) < 2:
            return 0.0
        places = dict(zip(self.skeleton.carriers, self._places(outline).T, strict=True))
        steps = advances(self._chain, places) / (0.1 * self._size.real)
        ways = (1, -1) if self._may_mirror else (1,)
        back = [np.tanh(np.maximum(-way * steps, 0).sum(axis=0)).sum(axis=0) for way in ways]
        return _BACKTRACK * np.min(back, axis=0)

    def _prepare_gaps(self) -> None:
        carriers = list(self.skeleton.carriers.values())
        names = list(self.skeleton.carriers)
        self._walls = np.array([i for i, carrier in enumerate(carriers) if carrier.span], int)
        guided = [set(a) for a in self.skeleton.alignments if set(a) & set(GUIDES)]
        is_network = any("(up)" in alignment for alignment in guided)
        room = min(13 * self._zoom, 0.5 * self._size.real / max(len(carriers) - 1, 1))
        half = [room * (0.7 if c.kind == "pivot" else 0.7 + 0.3 * len(c.loci)) for c in carriers]
        self._wanted = np.ones((len(self._walls), len(carriers)))
        self._strictness = np.zeros_like(self._wanted)
        for row, wall in enumerate(self._walls):
            for other, carrier in enumerate(carriers):
                if (
                    other == wall
                    or is_network
                    or any({names[wall], names[other]} <= a for a in guided)
                ):
                    continue
                self._wanted[row, other] = half[wall] + half[other] if carrier.span else 1.1 * room
                self._strictness[row, other] = 1.5 if carrier.span else 0.35
        loose = [i for i, carrier in enumerate(carriers) if not carrier.span and not is_network]
        self._loose_pairs = list(combinations(loose, 2))
        self._room = room

    def _crowding(self, outline: Array) -> Any:
        total: Any = 0.0
        if len(self._walls):
            foot = outline[:, self._starts[self._walls], None]
            direction = outline[:, self._starts[self._walls] + 1, None] - foot
            side = cross(direction / np.abs(direction), outline[:, None] - foot)
            least, most = (f.reduceat(side, self._starts, axis=2) for f in (np.minimum, np.maximum))
            # The gap is negative for a carrier that lies on both sides of the line.
            lack = np.clip(1 - np.maximum(least, -most) / self._wanted, 0, 1.5)
            total = (self._strictness * lack**2).sum(axis=(1, 2))
        for pair in self._loose_pairs:
            first, second = (outline[:, self._starts[i] :][:, : self._sizes[i]] for i in pair)
            gap = np.abs(first[:, :, None] - second[:, None]).min(axis=(1, 2))
            total = total + 0.5 * np.maximum(1 - gap / (1.6 * self._room), 0) ** 2
        return total


def _spacing(tangents: Mapping[str, Array], variable: str) -> Any:
    """How far apart a field's curves of `variable` lie, measured square to them."""
    (along,) = (tangent for name, tangent in tangents.items() if name != variable)
    # Where a curve shrinks to a point, any direction is square to it.
    along = np.where(along == 0, 1j * tangents[variable], along)
    return np.abs(cross(along, tangents[variable])) / np.abs(along)


def _readings(domain: Domain) -> dict[str, Array]:
    """A few readings spread over the domain, and the extreme ones."""
    samples = domain.samples
    finite = np.all([np.isfinite(samples[name]) for name in domain.chart.results], axis=0)
    samples = select(samples, finite)
    ends = [f(samples[name]) for name in domain.chart.results for f in (np.argmin, np.argmax)]
    return select(samples, np.r_[: min(_READINGS, int(finite.sum())), ends[:4]])


def _with_tangents(
    carrier: Carrier, samples: Mapping[str, Array], steps: Mapping[str, Any], domain: Domain
) -> list[Array]:
    """The carrier's coordinates at the readings, then their derivatives by each variable."""
    blocks = [carrier.locus(samples)]
    if carrier.kind == "pivot":
        return [*blocks, stack(np.ones(blocks[0].shape[1]), 0, 0)]
    for name, locus in carrier.loci.items():
        # Nudged inwards, as the function may end with the range.
        nudge = np.where(samples[name] > np.mean(domain.ranges[name]), -_NUDGE, _NUDGE)
        moved = locus({**samples, name: samples[name] + nudge * steps[name]})
        blocks.append((moved - (blocks[0] if locus is carrier.locus else locus(samples))) / nudge)
    return blocks
