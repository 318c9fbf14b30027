"""Columns under axial load, by working stress.

Our copy of Luo (1949) ends before this chapter. The relations are ours, and each coefficient is a
parameter with a customary default. Steel counts n times its area and displaces no concrete.
"""

from math import pi, sqrt

import numpy as np

from formulas._arrays import Real

__all__ = [
    "LONG_INTERCEPT",
    "LONG_SLOPE",
    "MAX_SLENDERNESS",
    "SPIRAL_WORTH",
    "circle_gyration",
    "long_factor",
    "long_factor_for_design",
    "ratio_for_load",
    "rectangle_gyration",
    "spiral_load",
    "spiral_pitch",
    "spiral_ratio",
    "tied_load",
]

SPIRAL_WORTH = 2.5
"""m: what steel in a spiral carries, against the same weight of straight bars."""
LONG_INTERCEPT = 1.07
LONG_SLOPE = 0.008
MAX_SLENDERNESS = 100.0
"""The L/i past which we do not apply the straight-line reduction."""


def tied_load(fca: Real, Ac: Real, n: Real, p: Real) -> Real:
    """Allowable load P = fca·(Ac + n·As) [force] of a short tied column. Derived.

    Args: `fca` allowable concrete stress [stress]; `Ac` gross section [area]; `n` modular ratio,
    `p` steel As/Ac [ratio].
    """
    return fca * Ac * (1 + n * p)


def ratio_for_load(P: Real, fca: Real, Ac: Real, n: Real) -> Real:
    """The As/Ac [ratio] that a short tied column needs; 0 if the concrete carries P. Derived.

    Args: `P` axial load [force]; `fca` allowable concrete stress [stress]; `Ac` gross
    section [area]; `n` modular ratio [ratio].
    """
    return np.maximum(P / (fca * Ac) - 1, 0.0) / n


def spiral_load(fca: Real, Dc: Real, n: Real, p: Real, ps: Real, m: Real = SPIRAL_WORTH) -> Real:
    """Allowable load P [force] of a short spiral column, on its core alone. Derived.

    The default m is that of НиТУ 3-49 (1949), §51.
    Args: `fca` allowable concrete stress [stress]; `Dc` core diameter [length]; `n` modular ratio,
    `p` As over the core's area, `ps` spiral's volume over the core's, `m` spiral's worth against
    straight bars [ratio].
    """
    return tied_load(fca, pi * Dc**2 / 4, n, p + m * ps)


def spiral_ratio(Dc: Real, phi: Real, s: Real) -> Real:
    """ps [ratio], the volume of a spiral over that of its core. Derived.

    Args: `Dc` core diameter, `phi` wire diameter, `s` pitch [length].
    """
    return pi * phi**2 / (Dc * s)


def spiral_pitch(Dc: Real, phi: Real, ps: Real) -> Real:
    """The pitch s [length] that gives the ratio ps. Derived.

    Args: `Dc` core diameter, `phi` wire diameter [length]; `ps` spiral's volume over the
    core's [ratio].
    """
    return spiral_ratio(Dc, phi, 1.0) / ps


def rectangle_gyration(side: Real) -> Real:
    """Radius of gyration i [length] of a plain rectangle. Derived.

    Args: `side` the lesser side [length].
    """
    return side / sqrt(12)


def circle_gyration(diameter: Real) -> Real:
    """Radius of gyration i [length] of a plain circle. Derived.

    Args: `diameter` of the column [length].
    """
    return diameter / 4


def long_factor(slenderness: Real, c0: Real = LONG_INTERCEPT, c1: Real = LONG_SLOPE) -> Real:
    """The share [ratio] of a short column's load that is allowed: c0 − c1·L/i, at most 1.

    Customary in American working-stress practice, for single curvature.
    Args: `slenderness` length over radius of gyration L/i, `c0` intercept, `c1` slope [ratio].
    """
    return np.minimum(c0 - c1 * slenderness, 1.0)


def long_factor_for_design(
    slenderness: Real, c0: Real = LONG_INTERCEPT, c1: Real = LONG_SLOPE
) -> Real:
    """`long_factor` [ratio] once a section sized as short has grown to make up for it. Derived.

    Args: `slenderness` L/i before it grows, `c0` intercept, `c1` slope [ratio].
    """
    # Growing g times multiplies the load by g² and divides L/i by g: c0·g² − c1·(L/i)·g = 1.
    half = c1 * slenderness / 2
    return np.minimum((c0 / (half + np.sqrt(half**2 + c0))) ** 2, 1.0)
