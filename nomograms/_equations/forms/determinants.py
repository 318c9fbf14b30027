"""Three scales of any shape, or two and a field, for a relation that is a determinant.

Suppose that the residual is L₁·R₁ + L₂·R₂ + L₃·R₃, with one carrier's variables in R and the rest
in L: a table of its values then has rank 3. R is that carrier's point and L is the reader's line.
The point of another carrier is where all the lines through one of its values meet. A table of
rank 2 means a straight scale, and leaves L₃ to be found from linear equations.
"""

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.forms.plans import CURVE, FIELD
from nomograms._equations.numerics.folds import is_unfolded
from nomograms._equations.numerics.parts import EXACT, Part
from nomograms._equations.numerics.ranges import Ranges, interior, place
from nomograms._equations.numerics.roots import Function
from nomograms._equations.numerics.transforms import Transform, usual_transforms
from nomograms._equations.study.relation import Relation

_SAMPLES = 8
_ROUNDING = 1e-11  # a singular value below this share of the greatest is zero
_OUTER_INVERSES: tuple[Transform, ...] = (
    *(np.exp, np.sin, np.cos, np.tan, np.arctan, np.sinh, np.tanh),
    lambda level: 10 ** (level / 10),
    lambda level: 10 ** (level / 20),
    lambda angle: np.sin(np.radians(angle)),
    lambda angle: np.cos(np.radians(angle)),
    lambda angle: np.tan(np.radians(angle)),
)


@dataclass(frozen=True, eq=False)
class Collinear:
    """Three points in line. Each row gives x, y and 1 from one variable or two."""

    rows: tuple[Part, ...]

    @property
    def trouble(self) -> float:
        return max(CURVE if len(row.ranges) == 1 else FIELD for row in self.rows)


def determinants(relation: Relation) -> list[Collinear]:
    """The views of the first determinant that agrees with the relation and can be drawn."""
    solved = relation.solutions(400)
    for residual in _residuals(relation):
        for base, first, second in _groupings(relation.ranges):
            rows = _rows(residual, base, first, second)
            views = _views(rows) if rows else ()
            if forms := [Collinear(view) for view in views if _is_sound(view, solved)]:
                return forms
    return []


def _residuals(relation: Relation) -> Iterator[Function]:
    def under(transform: Transform) -> Function:
        return lambda v: transform(relation.sides[0](v)) - transform(relation.sides[1](v))

    yield from relation.rearranged
    yield from map(under, usual_transforms(Part(relation.ranges, relation.sides[0])))
    if not relation.rearranged:  # a Python function does not show what stands round it
        yield from map(under, _OUTER_INVERSES)


def _groupings(ranges: Ranges) -> Iterator[list[Ranges]]:
    """Each way to share the variables among three carriers, with each carrier first in turn."""
    if len(ranges) not in (3, 4):
        return
    for shared in itertools.combinations(ranges, len(ranges) - 2):
        groups: list[Ranges] = [{name: ranges[name] for name in shared}]
        groups += [{name: span} for name, span in ranges.items() if name not in shared]
        yield from (groups[turn:] + groups[:turn] for turn in range(3))
        if len(ranges) == 3:
            return


def _by_samples(function: Function, values: Values, own: Sequence[str], samples: Values) -> Array:
    """The function at the values of `own`, with a last axis for the samples of the others."""
    return function({**samples, **{name: np.asarray(values[name])[..., None] for name in own}})


def _rows(residual: Function, base: Ranges, first: Ranges, second: Ranges) -> list[Part] | None:
    """Each carrier's homogeneous coordinates, on the last axis. They are not yet verified."""
    every = {**base, **first, **second}
    points = place(every, interior(len(every), _SAMPLES))
    table = _by_samples(residual, points, [*first, *second], points)
    if table.shape != (_SAMPLES, _SAMPLES) or not np.isfinite(table).all():
        return None
    # Over a wide range, a few rows and columns would drown the rest.
    by_row = 1 / np.linalg.norm(table, axis=1, keepdims=True)
    by_column = 1 / np.linalg.norm(table * by_row, axis=0, keepdims=True)
    if not np.isfinite(table := table * by_row * by_column).all():
        return None
    left, gains, right = np.linalg.svd(table)
    rank = int((gains > _ROUNDING * gains[0]).sum())
    if rank not in (2, 3):
        return None
    to_point, to_line = np.zeros((2, _SAMPLES, 3))
    to_point[:, :rank] = (by_row * left / np.sqrt(gains.clip(1e-300)))[:, :rank]
    to_line[:, :rank] = (by_column.T * right.T / np.sqrt(gains.clip(1e-300)))[:, :rank]

    def line(values: Values) -> Array:
        return _unit(_by_samples(residual, values, [*first, *second], points) @ to_line)

    anchors = np.zeros((2, _SAMPLES, 3))
    if rank == 2:
        if (found := _anchors(_by_samples(line, points, list(first), points))) is None:
            return None
        anchors[..., :2] = found

    def carrier(own: Ranges, others_anchors: Array) -> Part:
        def point(values: Values) -> Array:
            lines = _by_samples(line, values, list(own), points)
            lines[..., 2] -= (lines * others_anchors).sum(axis=-1)
            return _meeting(lines)

        return Part(own, point)

    return [
        carrier(first, anchors[1]),
        Part(base, lambda values: _by_samples(residual, values, list(base), points) @ to_point),
        carrier(second, anchors[0]),
    ]


def _anchors(lines: Array) -> Array | None:
    """Points Pᵢ and Qⱼ in the plane such that Pᵢ − Qⱼ is square to `lines[i, j]`.

    None unless they are unique but for shift and size. If they are not, the relation is a sum.
    """
    if not np.isfinite(lines).all():
        return None
    design = np.zeros((_SAMPLES, _SAMPLES, 2, _SAMPLES, 2))
    i, j = np.indices((_SAMPLES, _SAMPLES))
    design[i, j, 0, i], design[i, j, 1, j] = lines[..., :2], -lines[..., :2]
    _, gains, directions = np.linalg.svd(design.reshape(_SAMPLES**2, -1)[:, 2:])
    if (gains < _ROUNDING * gains[0]).sum() != 1:
        return None
    return np.concatenate([[0, 0], directions[-1]]).reshape(2, _SAMPLES, 2)


def _meeting(lines: Array) -> Array:
    """Where some lines meet, from the pair that crosses most squarely."""
    half = _SAMPLES // 2
    crossings = np.cross(lines[..., :half, :], lines[..., half:, :])
    best = np.nan_to_num(np.linalg.norm(crossings, axis=-1, keepdims=True)).argmax(axis=-2)
    return np.take_along_axis(crossings, best[..., None], axis=-2)[..., 0, :]


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def _path(row: Part) -> Array:
    """Points along a scale, or to and fro across a field."""
    steps = np.linspace(0, 1, 129 if len(row.ranges) == 1 else 15)
    fractions = np.array(np.meshgrid(*[steps] * len(row.ranges), indexing="ij"))
    if len(row.ranges) == 2:
        fractions[1, 1::2] = steps[::-1]
    return _unit(row(place(row.ranges, fractions.reshape(len(row.ranges), -1))))


def _views(rows: list[Part]) -> Iterator[tuple[Part, ...]]:
    """The rows in each order across the page that keeps all three clear of infinity."""
    paths = [_path(row) for row in rows]
    if not all(np.isfinite(path).all() for path in paths):
        return
    # Spread the points evenly over the sphere, so that a coarse search finds a clear horizon.
    frame = np.eye(3)
    for _ in range(6):
        spread = np.vstack([_unit(path @ frame) / np.sqrt(len(path)) for path in paths])
        _, gains, axes = np.linalg.svd(spread, full_matrices=False)
        frame = frame @ axes.T / gains.clip(1e-9)
    horizons = _unit(interior(3, 3000).T - 0.5)
    heights = []
    for path in paths:
        path = _unit(path @ frame)
        flips = np.cumprod(np.sign((path[1:] * path[:-1]).sum(axis=1)))
        heights.append(np.vstack([path[:1], path[1:] * flips[:, None]]) @ horizons.T)
    for signs in itertools.product((1,), (1, -1), (1, -1)):
        clearance = np.vstack([sign * h for sign, h in zip(signs, heights, strict=True)]).min(0)
        if clearance.max() > 0.02:
            upright = _upright(paths, frame @ np.linalg.svd(horizons[[clearance.argmax()]])[2].T)
            yield tuple(row.then(upright) for row in rows)


def _upright(paths: list[Array], frame: Array) -> Callable[[Array], Array]:
    """The view whose horizon is the frame's first column, with the outer carriers side by side."""

    def flat(points: Array) -> Array:
        w, x, y = np.moveaxis(points @ frame, -1, 0)
        return np.asarray((x + 1j * y) / w)

    centres = [flat(path).mean() for path in paths]
    across = max((a - b for a, b in itertools.combinations(centres, 2)), key=abs)

    def view(points: Array) -> Array:
        turned = flat(points) * across.conjugate() / abs(across)
        return np.stack([turned.real, turned.imag, np.ones_like(turned.real)])

    return view


def _is_sound(rows: tuple[Part, ...], solved: Values) -> bool:
    """Whether every solution is a straight line, and no carrier lies over itself."""
    a, b, c = (x + 1j * y for x, y, _ in (row(solved) for row in rows))
    longest = np.abs([a - b, b - c, c - a]).max(axis=0)
    misfit = np.abs(((b - a).conj() * (c - a)).imag) / longest**2
    agrees = len(misfit) >= _SAMPLES and bool((misfit < EXACT).all())
    return agrees and all(is_unfolded(row, row.ranges) for row in rows)
