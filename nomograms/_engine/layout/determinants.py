"""Skeletons of three carriers whose coordinates are given outright, as the rows of a determinant.

The determinant vanishes when the rows' points are in line, and a projective map keeps them so. Each
skeleton starts from a frame, a 3×3 matrix that brings the figure to about the unit square, and lets
the search warp it from there. A warp cannot go far, so several frames are offered.
"""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.steps import Concurrent, Determinant
from nomograms._engine.chart.terms import Term, TermLike, term
from nomograms._engine.layout.carriers import Carrier, scale_or_field, stack
from nomograms._engine.layout.skeleton import Matrices, Skeleton

# A column for each corner: the foot and head of the left side, then those of the right.
_SQUARE = np.array([[-0.5, -0.5, 0.5, 0.5], [-0.5, 0.5, -0.5, 0.5], [1, 1, 1, 1]])


def concurrent_skeleton(domain: Domain, step: Concurrent) -> Skeleton:
    """1/f + 1/g = 1/h holds when (f, 0), (h, h) and (0, g) are in line."""
    f_row, h_row, g_row = _ray(step.f, 1, 0), _ray(step.h, 1, 1), _ray(step.g, 0, 1)
    f_ends, _, _ = _carrier(domain, f_row).outline(domain, 2)
    _, g_ends, _ = _carrier(domain, g_row).outline(domain, 2)
    far_f, far_g = max(f_ends, key=abs), max(g_ends, key=abs)
    # A symmetrical V, with the vertex at the foot and the far ends of f and g at the top corners.
    frame = np.array([[-0.5 / far_f, 0.5 / far_g, 0], [1 / far_f, 1 / far_g, -0.5], [0, 0, 1]])
    skeleton = _framed(domain, [f_row, h_row, g_row], frame)
    skeleton.add_warp(shear_y=True, perspective_x=False, perspective_y=not domain.chart.spacings)
    return skeleton


def determinant_skeletons(domain: Domain, step: Determinant) -> list[Skeleton]:
    """The rows as given, and with each pair of them stood up at the sides of the page."""
    rows = [term(step.first), term(step.second), term(step.third)]
    outlines = [_carrier(domain, row).outline(domain, 9) for row in rows]
    skeletons = []
    for frame in [_frame_as_given(outlines), *_frames_on_sides(outlines)]:
        if np.isfinite(frame).all():
            skeleton = _framed(domain, rows, frame)
            skeleton.add_warp(shear_y=True, perspective_x=True)
            skeletons.append(skeleton)
    return skeletons


def _ray(function: TermLike, x: float, y: float) -> Term:
    """The row of a straight scale that leaves the origin towards (x, y)."""
    part = term(function)

    def point(*arguments: Array) -> Array:
        return np.asarray(np.multiply.outer((x, y), part.factor * part.function(*arguments)))

    return Term(part.names, point)


def _carrier(domain: Domain, row: Term) -> Carrier:
    def locus(values: Values) -> Array:
        coordinates = [*row.evaluate(values), 1.0]  # w is 1 where the row gives only x and y
        return stack(*coordinates[:3])

    return scale_or_field(domain, row.free(domain.chart.fixed), locus)


def _framed(domain: Domain, rows: Sequence[Term], frame: Array) -> Skeleton:
    """Three aligned carriers, all placed by the one matrix."""
    skeleton = Skeleton()
    first, second, third = (skeleton.add_carrier(_carrier(domain, row)) for row in rows)
    skeleton.alignments.append((first, second, third))

    def rule(genes: Array, placed: Matrices) -> None:
        placed[first] = placed[second] = placed[third] = np.broadcast_to(frame, (len(genes), 3, 3))

    skeleton.rules.append(rule)
    return skeleton


def _frame_as_given(outlines: Sequence[Array]) -> Array:
    """Only stretched and centred. It is not finite if a carrier lies at infinity."""
    with np.errstate(all="ignore"):
        coordinates = np.hstack(outlines)
        points = coordinates[:2] / coordinates[2]
        size = np.ptp(points, axis=1)
        centre = (points.min(axis=1) + size / 2) / size
        return np.array([[1 / size[0], 0, -centre[0]], [0, 1 / size[1], -centre[1]], [0, 0, 1]])


def _frames_on_sides(outlines: Sequence[Array]) -> list[Array]:
    """For each pair of carriers, the maps of their ends to the square's corners, either way up."""
    frames = []
    for left, right in combinations(outlines, 2):
        for right_ends in (right[:, [0, -1]], right[:, [-1, 0]]):
            corners = np.hstack([left[:, [0, -1]], right_ends])
            try:
                frames.append(_map_onto(_SQUARE) @ np.linalg.inv(_map_onto(corners)))
            except np.linalg.LinAlgError:  # three of the corners are in line
                continue
    return frames


def _map_onto(corners: Array) -> Array:
    """The projective map of (1, 0, 0), (0, 1, 0), (0, 0, 1) and (1, 1, 1) onto four columns."""
    first_three, fourth = corners[:, :3], corners[:, 3]
    return np.asarray(first_three * np.linalg.solve(first_three, fourth))
