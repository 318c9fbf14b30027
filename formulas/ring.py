"""Any doubly symmetrical section with a thin ring of steel, under M and a compressive N.

Our derivation, on the assumptions of Luo (1949). Lengths are in units of r, half the depth, so the
neutral axis is 1 − 2k above the centre. `circular.outline` and `octagonal.outline` give the shapes.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from formulas._arrays import Real
from formulas.roots import bracketed_root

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
    """Concrete area Ac over r² [ratio]. Derived.

    Args: `outline` the shape.
    """
    return outline(-1.0)[0]


def gyration(outline: Outline) -> Real:
    """The square of the concrete's radius of gyration over r² [ratio]. Derived.

    Args: `outline` the shape.
    """
    whole, _, second = outline(-1.0)
    return second / whole


def _concrete_sums(outline: Outline, k: Real) -> tuple[Real, Real]:
    """Q and S: the concrete's force and moment where the stress grows by 1 in a distance r."""
    axis = 1 - 2 * k
    above, first, second = outline(axis)
    return first - axis * above, second - axis * first


def sums(outline: Outline, steel: Real, rs_r: Real, k: Real) -> tuple[Real, Real]:
    """2k·N/(fc·r²) and 2k·M/(fc·r³) [ratio]; without steel, the sums Q and S. Derived.

    Args: `outline` the shape; `steel` n·As/r², `rs_r` ring radius over r, `k` axis depth
    x/2r [ratio].
    """
    force, moment = _concrete_sums(outline, k)
    return force - steel * (1 - 2 * k), moment + steel * rs_r**2 / 2


def bending_ratio(outline: Outline, n: Real, k: Real) -> Real:
    """The As/Ac [ratio] that puts the neutral axis at k when N = 0. Derived.

    Args: `outline` the shape; `n` modular ratio, `k` axis depth x/2r [ratio].
    """
    return _concrete_sums(outline, k)[0] / (n * area(outline) * (1 - 2 * k))


def bending_axis(outline: Outline, n: Real, p: Real) -> Real:
    """k = x/2r [ratio] when N = 0. Derived.

    Args: `outline` the shape; `n` modular ratio, `p` steel As/Ac [ratio].
    """
    # The force is convex in k, so Newton's steps always close in.
    steel = n * p * area(outline)
    axis: Real = 1 / (1 + 2.8 * np.sqrt(n * p))  # a rough fit to the solid circle
    for _ in range(_NEWTON_STEPS):
        above, first = outline(axis)[:2]
        axis = first / (above + steel)
    return (1 - axis) / 2


def kern(gyration: Real, n: Real, p: Real, rs_r: Real) -> Real:
    """The e/r [ratio] at which the section starts to crack. Derived.

    Args: `gyration` from `gyration`, `n` modular ratio, `p` steel As/Ac, `rs_r` ring radius over
    r [ratio].
    """
    return (gyration + n * p * rs_r**2 / 2) / (1 + n * p)


def neutral_axis(outline: Outline, n: Real, p: Real, rs_r: Real, r_e: Real) -> Real:
    """k = x/2r [ratio], cracked or not. Derived.

    Args: `outline` the shape; `n` modular ratio, `p` steel As/Ac, `rs_r` ring radius over r,
    `r_e` N·r/M [ratio].
    """
    steel = n * p * area(outline)

    def residual(k: Real) -> Real:
        force, moment = sums(outline, steel, rs_r, k)
        return force - r_e * moment

    whole = (1 + r_e * kern(gyration(outline), n, p, rs_r)) / 2
    return np.where(whole >= 1, whole, bracketed_root(residual, 0.0, 1.0))[()]


def concrete_factor(outline: Outline, n: Real, p: Real, rs_r: Real, k: Real) -> Real:
    """Lc = M/(fc·r³) [ratio]. Derived.

    Args: `outline` the shape; `n` modular ratio, `p` steel As/Ac, `rs_r` ring radius over r,
    `k` axis depth x/2r [ratio].
    """
    return sums(outline, n * p * area(outline), rs_r, k)[1] / (2 * k)


def stress_ratio(n: Real, rs_r: Real, k: Real) -> Real:
    """fs/fc [ratio] for the farthest steel. Derived.

    Args: `n` modular ratio, `rs_r` ring radius over r, `k` axis depth x/2r [ratio].
    """
    return n * ((1 + rs_r) / (2 * k) - 1)
