"""Solid and hollow circular sections under a moment M and a compressive load N at the centre.

Our derivation, on the assumptions of Luo (1949). The steel is a thin ring.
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
    """The circle's `ring.Outline` [in units of r]. Derived.

    Args: `ri_r` hole radius over r [ratio].
    """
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
    """Concrete area Ac [area], on which the steel ratio p is taken. Derived.

    Args: `r` radius, `ri` radius of the hole [length].
    """
    return np.pi * (r**2 - ri**2)


def stresses(
    r: Real, rs: Real, As: Real, M: Real, n: Real, *, N: Real = 0.0, ri: Real = 0.0
) -> _ring_loads.Stresses:
    """k = x/2r, fc [stress] and the farthest steel's tension fs [stress], cracked or not. Derived.

    Args: `r` radius, `rs` radius of the bars' ring, `ri` radius of the hole [length]; `As` all the
    steel [area]; `M` moment [force·length]; `n` modular ratio [ratio]; `N` compressive
    load [force].
    """
    return _ring_loads.stresses(outline(ri / r), r, rs, As, M, N, n)


def steel_for_loads(
    r: Real, rs: Real, M: Real, n: Real, fc: Real, fs: Real, *, N: Real = 0.0, ri: Real = 0.0
) -> Real:
    """Least As [area] that keeps within both stresses; 0 if none is needed. Derived.

    Args: `r` radius, `rs` radius of the bars' ring, `ri` radius of the hole [length];
    `M` moment [force·length]; `n` modular ratio [ratio]; `fc` allowable in the concrete,
    `fs` allowable in the steel [stress]; `N` compressive load [force].
    """
    return _ring_loads.steel_for_loads(outline(ri / r), r, rs, M, N, n, fc, fs)


def radius_for_loads(
    p: Real, rs_r: Real, M: Real, n: Real, fc: Real, fs: Real, *, N: Real = 0.0, ri_r: Real = 0.0
) -> Real:
    """Least r [length] that keeps within both stresses. Derived.

    Args: `p` steel As/Ac, `rs_r` ring radius over r, `n` modular ratio, `ri_r` hole radius over
    r [ratio]; `M` moment [force·length]; `fc` allowable in the concrete, `fs` allowable in the
    steel [stress]; `N` compressive load [force].
    """
    return _ring_loads.radius_for_loads(outline(ri_r), p, rs_r, M, N, n, fc, fs)
