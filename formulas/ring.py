"""Any doubly symmetrical section with a thin ring of steel, under M and a compressive N.

Lengths are in units of r, half the depth. So k = x/2r, the neutral axis is 1 − 2k above the centre,
and `rs_r` is the radius of the ring. The steel ratio p is taken on the concrete's own area.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from formulas._arrays import Real
from formulas._roots import bracketed_root

__all__ = [
    "Outline",
    "area",
    "bending_axis",
    "bending_ratio",
    "concrete_factor",
    "gyration",
    "kern",
    "neutral_axis",
    "stress_ratio",
    "sums",
]

Outline: TypeAlias = Callable[[Real], tuple[Real, Real, Real]]
"""From a height to the area above it, and its first and second moments about the centre."""

_NEWTON_STEPS = 4  # nine figures from np = 0.006 up, and for holes to 0.95 r


def area(outline: Outline) -> Real:
    return outline(-1.0)[0]


def gyration(outline: Outline) -> Real:
    """The square of the concrete's radius of gyration."""
    whole, _, second = outline(-1.0)
    return second / whole


def _concrete_sums(outline: Outline, k: Real) -> tuple[Real, Real]:
    """Q and S: the concrete's force and moment where the stress grows by 1 in a distance r."""
    axis = 1 - 2 * k
    above, first, second = outline(axis)
    return first - axis * above, second - axis * first


def sums(outline: Outline, steel: Real, rs_r: Real, k: Real) -> tuple[Real, Real]:
    """The same with the transformed area of `steel`."""
    force, moment = _concrete_sums(outline, k)
    return force - steel * (1 - 2 * k), moment + steel * rs_r**2 / 2


def bending_ratio(outline: Outline, n: Real, k: Real) -> Real:
    """The p that puts the neutral axis at k when N = 0."""
    return _concrete_sums(outline, k)[0] / (n * area(outline) * (1 - 2 * k))


def bending_axis(outline: Outline, n: Real, p: Real) -> Real:
    """k when N = 0, quickly: the force is convex in k, so Newton's steps always close in."""
    steel = n * p * area(outline)
    axis: Real = 1 / (1 + 2.8 * np.sqrt(n * p))  # a rough fit to the solid circle
    for _ in range(_NEWTON_STEPS):
        above, first = outline(axis)[:2]
        axis = first / (above + steel)
    return (1 - axis) / 2


def kern(gyration: Real, n: Real, p: Real, rs_r: Real) -> Real:
    """The e/r at which the section starts to crack."""
    return (gyration + n * p * rs_r**2 / 2) / (1 + n * p)


def neutral_axis(outline: Outline, n: Real, p: Real, rs_r: Real, r_e: Real) -> Real:
    """k, cracked or not, from r/e = N·r/M."""
    steel = n * p * area(outline)

    def residual(k: Real) -> Real:
        force, moment = sums(outline, steel, rs_r, k)
        return force - r_e * moment

    whole = (1 + r_e * kern(gyration(outline), n, p, rs_r)) / 2
    return np.where(whole >= 1, whole, bracketed_root(residual, 0.0, 1.0))[()]


def concrete_factor(outline: Outline, n: Real, p: Real, rs_r: Real, k: Real) -> Real:
    """Lc = M/(fc·r³)."""
    return sums(outline, n * p * area(outline), rs_r, k)[1] / (2 * k)


def stress_ratio(n: Real, rs_r: Real, k: Real) -> Real:
    """fs/fc."""
    return n * ((1 + rs_r) / (2 * k) - 1)
