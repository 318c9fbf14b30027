"""Three scales of any shape, or two and a field, for a relation that is a determinant.

Call one carrier the base, and the others the first and the second. Suppose that the residual is
L₁·R₁ + L₂·R₂ + L₃·R₃, with the base's variables in R and the rest in L: a table of its values then
has rank 3. R is the base's point and L is the reader's line. The point of another carrier is where
all the lines through one of its values meet. A table of rank 2 means a straight base, and leaves
L₃ to be found from linear equations.

Here points and lines are homogeneous, with their three coordinates on the last axis. `views.py`
brings them onto the page.
"""

import itertools
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from nomograms._engine.arrays import Array, Values, cross
from nomograms._equations.forms.plans import carrier_trouble
from nomograms._equations.forms.views import unit_vectors, views
from nomograms._equations.numerics.folds import is_unfolded
from nomograms._equations.numerics.parts import EXACT, Part, Transform
from nomograms._equations.numerics.ranges import Function, Ranges, points_inside, restricted
from nomograms._equations.numerics.transforms import usual_transforms
from nomograms._equations.study.relation import Relation

_SAMPLES = 8
_ROUNDING = 1e-11  # a singular value below this share of the greatest is zero
# These undo the functions that most often stand round a formula.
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
        return max(carrier_trouble(len(row.ranges)) for row in self.rows)


def determinants(relation: Relation) -> list[Collinear]:
    """The views of the first determinant that agrees with the relation and can be drawn."""
    solutions = relation.solutions(400)
    for residual in _residuals(relation):
        for base, first, second in _groupings(relation.ranges):
            carriers = _carriers(residual, base, first, second)
            if carriers is None:
                continue
            forms = [Collinear(rows) for rows in views(carriers) if _is_sound(rows, solutions)]
            if forms:
                return forms
    return []


def _residuals(relation: Relation) -> Iterator[Function]:
    """Ways to write the relation as zero, of which one may be the determinant."""
    left, right = relation.sides

    def under(transform: Transform) -> Function:
        return lambda values: transform(left(values)) - transform(right(values))

    yield from relation.rearranged
    yield from map(under, usual_transforms(Part(relation.ranges, left)))
    if not relation.rearranged:  # a Python function does not show what stands round it
        yield from map(under, _OUTER_INVERSES)


def _groupings(ranges: Ranges) -> Iterator[list[Ranges]]:
    """Each way to share the variables among three carriers, with each carrier first in turn."""
    sharings: list[list[Ranges]] = []
    if len(ranges) == 3:
        sharings.append([{name: span} for name, span in ranges.items()])
    elif len(ranges) == 4:
        for in_field in itertools.combinations(ranges, 2):
            scales = [{name: span} for name, span in ranges.items() if name not in in_field]
            sharings.append([restricted(ranges, in_field), *scales])
    for carriers in sharings:
        for turn in range(3):
            yield carriers[turn:] + carriers[:turn]


def _carriers(residual: Function, base: Ranges, first: Ranges, second: Ranges) -> list[Part] | None:
    """The points of the first, the base and the second. They are not yet verified."""
    samples = points_inside({**base, **first, **second}, _SAMPLES)
    of_line = [*first, *second]

    def against_samples(function: Function, values: Values, names: Collection[str]) -> Array:
        """The function at the values of `names`, with a new axis for the samples of the rest."""
        given = {name: np.asarray(values[name])[..., None] for name in names}
        return function({**samples, **given})

    factors = _factors(against_samples(residual, samples, of_line))
    if factors is None:
        return None

    def base_point(values: Values) -> Array:
        return np.asarray(against_samples(residual, values, base) @ factors.to_point)

    def line(values: Values) -> Array:
        return unit_vectors(against_samples(residual, values, of_line) @ factors.to_line)

    anchors: Array | None = np.zeros((2, _SAMPLES, 3))
    if factors.rank == 2:
        anchors = _anchors(against_samples(line, samples, first))
    if anchors is None:
        return None
    first_anchors, second_anchors = anchors

    def carrier(ranges: Ranges, opposite_anchors: Array) -> Part:
        def point(values: Values) -> Array:
            lines = against_samples(line, values, ranges)  # to each sample of the opposite carrier
            lines[..., 2] -= (lines * opposite_anchors).sum(axis=-1)  # L₃, if it was missing
            return _meeting(lines)

        return Part(ranges, point)

    return [carrier(first, second_anchors), Part(base, base_point), carrier(second, first_anchors)]


@dataclass(frozen=True)
class _Factors:
    """Matrices of shape (samples, 3), which turn a column of the table into R and a row into L."""

    rank: int
    to_point: Array
    to_line: Array


def _factors(table: Array) -> _Factors | None:
    """Of a table with a row for each line and a column for each point, if its rank is 2 or 3."""
    if table.shape != (_SAMPLES, _SAMPLES) or not np.isfinite(table).all():
        return None
    # Over a wide range, a few rows and columns would drown the rest.
    row_weights = 1 / np.linalg.norm(table, axis=1, keepdims=True)
    column_weights = 1 / np.linalg.norm(table * row_weights, axis=0, keepdims=True)
    balanced = table * row_weights * column_weights
    if not np.isfinite(balanced).all():
        return None
    left, gains, right = np.linalg.svd(balanced)
    rank = int((gains > _ROUNDING * gains[0]).sum())
    if rank not in (2, 3):
        return None
    root_gains = np.sqrt(gains[:rank])
    to_point, to_line = np.zeros((2, _SAMPLES, 3))
    to_point[:, :rank] = row_weights * left[:, :rank] / root_gains
    to_line[:, :rank] = column_weights.T * right.T[:, :rank] / root_gains
    return _Factors(rank, to_point, to_line)


def _anchors(lines: Array) -> Array | None:
    """Points Pᵢ and Qⱼ in the plane such that Pᵢ − Qⱼ is square to `lines[i, j]`.

    They are the samples of the first carrier and of the second, in the shape (2, samples, 3), with
    0 for a third coordinate. None unless they are unique but for shift and size. If they are not,
    the relation is a sum.
    """
    if not np.isfinite(lines).all():
        return None
    # An equation for each i and j, in unknowns of shape (P or Q, samples, x or y).
    equations = np.zeros((_SAMPLES, _SAMPLES, 2, _SAMPLES, 2))
    i, j = np.indices((_SAMPLES, _SAMPLES))
    equations[i, j, 0, i] = lines[..., :2]
    equations[i, j, 1, j] = -lines[..., :2]
    # The first P is put at the origin, which takes two unknowns away.
    _, gains, directions = np.linalg.svd(equations.reshape(_SAMPLES**2, -1)[:, 2:])
    if (gains < _ROUNDING * gains[0]).sum() != 1:
        return None
    anchors = np.zeros((2, _SAMPLES, 3))
    anchors[..., :2] = np.concatenate([[0, 0], directions[-1]]).reshape(2, _SAMPLES, 2)
    return anchors


def _meeting(lines: Array) -> Array:
    """Where lines of shape (…, samples, 3) meet, from the pair that crosses most squarely."""
    half = _SAMPLES // 2
    crossings = np.cross(lines[..., :half, :], lines[..., half:, :])
    squareness = np.nan_to_num(np.linalg.norm(crossings, axis=-1, keepdims=True))
    best = squareness.argmax(axis=-2, keepdims=True)
    return np.take_along_axis(crossings, best, axis=-2)[..., 0, :]


def _is_sound(rows: tuple[Part, ...], solutions: Values) -> bool:
    """Whether every solution is a straight line, and no carrier lies over itself."""
    points = []
    for row in rows:
        x, y, _ = row(solutions)
        points.append(x + 1j * y)
    a, b, c = points
    longest_side = np.abs([a - b, b - c, c - a]).max(axis=0)
    misfit = np.abs(cross(b - a, c - a)) / longest_side**2
    agrees = len(misfit) >= _SAMPLES and bool((misfit < EXACT).all())
    return agrees and all(is_unfolded(row, row.ranges) for row in rows)
