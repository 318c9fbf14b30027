"""Bring the three carriers of a determinant onto a flat page.

A homogeneous point is a direction in space, so a carrier is a path on the unit sphere, of shape
(points, 3). To see it flat is to choose a horizon: a great circle, which goes to infinity and so
must cross no carrier. A path and its opposite on the sphere are the same carrier, and which of the
two is put above the horizon decides the order of the carriers across the page.
"""

import itertools
from collections.abc import Iterator

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.numerics.parts import Part, Transform
from nomograms._equations.numerics.ranges import interior, lattice, place

_HORIZONS = 3000
_LEAST_HEIGHT = 0.02  # of any point above the horizon, on the unit sphere
_SIDES = ((1, 1, 1), (1, 1, -1), (1, -1, 1), (1, -1, -1))  # for each path, itself or its opposite


def views(carriers: list[Part]) -> Iterator[tuple[Part, ...]]:
    """The carriers as rows of x, y and 1, in each order that keeps all clear of infinity."""
    paths = [_path(carrier) for carrier in carriers]
    if not all(np.isfinite(path).all() for path in paths):
        return
    frame = _spreading_frame(paths)
    zeniths = unit_vectors(interior(3, _HORIZONS).T - 0.5)  # one for each horizon that is tried
    heights = [_unbroken(unit_vectors(path @ frame)) @ zeniths.T for path in paths]
    for sides in _SIDES:
        signed_heights = [side * height for side, height in zip(sides, heights, strict=True)]
        clearances = np.vstack(signed_heights).min(axis=0)
        if clearances.max() > _LEAST_HEIGHT:
            # Three axes at right angles, of which the first is the best zenith.
            _, _, axes = np.linalg.svd(zeniths[[clearances.argmax()]])
            view = _upright_view(paths, frame @ axes.T)
            yield tuple(carrier.then(view) for carrier in carriers)


def unit_vectors(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def _path(carrier: Part) -> Array:
    """Points along a scale, or to and fro across a field."""
    if len(carrier.ranges) == 1:
        fractions = np.linspace(0, 1, 129)[None]
    else:
        steps = np.linspace(0, 1, 15)
        fractions = lattice(2, steps)
        fractions[1, 1::2] = steps[::-1]
        fractions = fractions.reshape(2, -1)
    return unit_vectors(carrier(place(carrier.ranges, fractions)))


def _unbroken(path: Array) -> Array:
    """The path with points turned to their opposites, where it would leap across the sphere."""
    agreements = np.sign((path[1:] * path[:-1]).sum(axis=1))
    return np.vstack([path[:1], path[1:] * np.cumprod(agreements)[:, None]])


def _spreading_frame(paths: list[Array]) -> Array:
    """A map that spreads the points evenly over the sphere, so that a coarse search will do."""
    frame = np.eye(3)
    for _ in range(6):
        points = np.vstack([unit_vectors(path @ frame) / np.sqrt(len(path)) for path in paths])
        _, gains, axes = np.linalg.svd(points, full_matrices=False)
        frame = frame @ axes.T / gains.clip(1e-9)
    return frame


def _upright_view(paths: list[Array], frame: Array) -> Transform:
    """The view whose zenith is the frame's first column, with the outer carriers side by side."""

    def flat(points: Array) -> Array:
        height, x, y = np.moveaxis(points @ frame, -1, 0)
        return np.asarray((x + 1j * y) / height)

    centres = [flat(path).mean() for path in paths]
    across = max((a - b for a, b in itertools.combinations(centres, 2)), key=abs)

    def view(points: Array) -> Array:
        turned = flat(points) * across.conjugate() / abs(across)
        return np.stack([turned.real, turned.imag, np.ones_like(turned.real)])

    return view
