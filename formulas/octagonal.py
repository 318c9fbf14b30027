"""The regular octagon under a moment M and a compressive load N at the centre.

Our derivation, on the assumptions of Luo (1949). The steel is a thin ring, and the neutral axis
is parallel to a face.
"""

import numpy as np

from formulas import _ring_loads
from formulas._arrays import Real
from formulas.ring import Outline

__all__ = ["area", "outline", "radius_for_loads", "steel_for_loads", "stresses"]

_HALF_FACE = 2**0.5 - 1


def _octagon(height: Real) -> tuple[Real, Real, Real]:
    """A strip as wide as a face, widened by a right-angled wedge and narrowed by two more."""
    low = np.minimum(np.maximum(height, -1.0), 1.0)
    above = 2 * _HALF_FACE * (1 - low)
    first = above * (1 + low) / 2
    second = above * (1 + low + low**2) / 3
    for apex, sign in ((1.0, 1), (_HALF_FACE, -1), (-_HALF_FACE, -1)):
        depth = np.maximum(apex - low, 0)
        wedge, centroid = sign * depth**2, apex - 2 / 3 * depth
        above = above + wedge
        first = first + wedge * centroid
        second = second + wedge * (centroid**2 + depth**2 / 18)
    return above, first, second


def outline() -> Outline:
    """The octagon's `ring.Outline` [in units of r]. Derived."""
    return _octagon


def area(r: Real) -> Real:
    """Concrete area Ac [area], on which the steel ratio p is taken. Derived.

    Args: `r` half the width across the flats [length].
    """
    return 8 * _HALF_FACE * r**2


def stresses(
    r: Real, rs: Real, As: Real, M: Real, n: Real, *, N: Real = 0.0
) -> _ring_loads.Stresses:
    """k = x/2r, fc [stress] and the farthest steel's tension fs [stress], cracked or not. Derived.

    Args: `r` half the width across the flats, `rs` radius of the bars' ring [length]; `As` all the
    steel [area]; `M` moment [force·length]; `n` modular ratio [ratio]; `N` compressive
    load [force].
    """
    return _ring_loads.stresses(_octagon, r, rs, As, M, N, n)


def steel_for_loads(
    r: Real, rs: Real, M: Real, n: Real, fc: Real, fs: Real, *, N: Real = 0.0
) -> Real:
    """Least As [area] that keeps within both stresses; 0 if none is needed. Derived.

    Args: `r` half the width across the flats, `rs` radius of the bars' ring [length];
    `M` moment [force·length]; `n` modular ratio [ratio]; `fc` allowable in the concrete,
    `fs` allowable in the steel [stress]; `N` compressive load [force].
    """
    return _ring_loads.steel_for_loads(_octagon, r, rs, M, N, n, fc, fs)


def radius_for_loads(
    p: Real, rs_r: Real, M: Real, n: Real, fc: Real, fs: Real, *, N: Real = 0.0
) -> Real:
    """Least r [length] that keeps within both stresses. Derived.

    Args: `p` steel As/Ac, `rs_r` ring radius over r, `n` modular ratio [ratio];
    `M` moment [force·length]; `fc` allowable in the concrete, `fs` allowable in the steel [stress];
    `N` compressive load [force].
    """
    return _ring_loads.radius_for_loads(_octagon, p, rs_r, M, N, n, fc, fs)
