"""Solid and hollow circular sections under a moment M and a compressive load N at the centre.

Our derivation, on the assumptions of Luo (1949). The steel is a thin ring of radius `rs`, the hole
has the radius `ri`, and k = x/2r. Any consistent units.
"""

import numpy as np

from formulas import _ring_loads
from formulas._arrays import Real
from formulas.ring import Outline

__all__ = ["area", "outline", "radius_for_loads", "steel_for_loads", "stresses"]


def _disc(height: Real) -> tuple[Real, Real, Real]:
    cosine = np.minimum(np.maximum(height, -1.0), 1.0)
    sine_squared = 1 - cosine**2
    sine = np.sqrt(sine_squared)
    above, first = np.arccos(cosine) - sine * cosine, 2 / 3 * sine * sine_squared
    return above, first, 0.25 * above + 0.75 * first * cosine


def outline(ri_r: Real) -> Outline:
    """The circle, with a hole of radius ri_r·r, for the functions of `ring`."""
    if not np.any(ri_r):
        return _disc
    hole = np.maximum(ri_r, 1e-100)
    square, cube, fourth = hole**2, hole**3, hole**4

    def annulus(height: Real) -> tuple[Real, Real, Real]:
        outer, inner = _disc(height), _disc(height / hole)
        return (
            outer[0] - square * inner[0],
            outer[1] - cube * inner[1],
            outer[2] - fourth * inner[2],
        )

    return annulus


def area(r: Real, ri: Real = 0.0) -> Real:
    """The concrete's area Ac, on which the steel ratio p is taken."""
    return np.pi * (r**2 - ri**2)


def stresses(
    r: Real, rs: Real, As: Real, M: Real, n: Real, *, N: Real = 0.0, ri: Real = 0.0
) -> _ring_loads.Stresses:
    """k, fc and fs, cracked or not. fs is the tension in the farthest steel."""
    return _ring_loads.stresses(outline(ri / r), r, rs, As, M, N, n)


def steel_for_loads(
    r: Real, rs: Real, M: Real, n: Real, fc: Real, fs: Real, *, N: Real = 0.0, ri: Real = 0.0
) -> Real:
    """The least As that keeps the concrete within fc and the steel's tension within fs, or 0."""
    return _ring_loads.steel_for_loads(outline(ri / r), r, rs, M, N, n, fc, fs)


def radius_for_loads(
    p: Real, rs_r: Real, M: Real, n: Real, fc: Real, fs: Real, *, N: Real = 0.0, ri_r: Real = 0.0
) -> Real:
    """The least r for the same limits, given the proportions p, rs/r and ri/r."""
    return _ring_loads.radius_for_loads(outline(ri_r), p, rs_r, M, N, n, fc, fs)
