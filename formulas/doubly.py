"""The doubly reinforced rectangle in bending: equations (16) to (29) of Luo (1949).

The top bars count n times their area and displace no concrete. Every relation still holds when
they lie below the axis, in tension. Our copy misprints (20) and (25) to (27); they are corrected.
"""

import numpy as np

from formulas import beam
from formulas._arrays import Real

__all__ = [
    "balanced_depth",
    "balanced_factor",
    "balanced_ratio",
    "compression_ratio",
    "compression_stress",
    "concrete_factor",
    "concrete_share",
    "lever_arm",
    "neutral_axis",
    "steel_factor",
    "tension_ratio",
]


def neutral_axis(n: Real, p: Real, pc: Real, delta: Real) -> Real:
    """Depth of the neutral axis k = x/d [ratio]. Luo (1949), equation (20).

    Args: `n` modular ratio, `p` steel As/bd, `pc` top steel As'/bd, `delta` top bars' depth
    d'/d [ratio].
    """
    return np.sqrt(2 * n * (p + pc * delta) + (n * (p + pc)) ** 2) - n * (p + pc)


def compression_stress(n: Real, fc: Real, fs: Real, delta: Real) -> Real:
    """Top bars' fs' [stress], negative in tension.

    Derived from Luo (1949), equations (17) and (18).
    Args: `n` modular ratio, `delta` top bars' depth d'/d [ratio]; `fc` concrete stress,
    `fs` tension steel's stress [stress].
    """
    return n * fc * (1 - delta) - fs * delta


def steel_factor(n: Real, pc: Real, k: Real, delta: Real) -> Real:
    """What the top bars add to Lc = M/(fc·b·d²) [ratio]. Luo (1949), equation (22), last term.

    It holds for a section of any shape.
    Args: `n` modular ratio, `pc` top steel As'/bd, `k` axis depth x/d, `delta` top bars' depth
    d'/d [ratio].
    """
    return n * pc * (k - delta) * (1 - delta) / k


def concrete_factor(n: Real, pc: Real, k: Real, delta: Real) -> Real:
    """Lc = M/(fc·b·d²) [ratio]. Luo (1949), equations (21) and (22).

    Args: `n` modular ratio, `pc` top steel As'/bd, `k` axis depth x/d, `delta` top bars' depth
    d'/d [ratio].
    """
    return k / 2 * beam.lever_arm(k) + steel_factor(n, pc, k, delta)


def concrete_share(n: Real, p: Real, k: Real) -> Real:
    """The concrete's force over the tension steel's [ratio]. A factor in Luo (1949), equation (24).

    The concrete is a rectangle down to the axis.
    Args: `n` modular ratio, `p` steel As/bd, `k` axis depth x/d [ratio].
    """
    return beam.ratio_from_neutral_axis(n, k) / p


def lever_arm(n: Real, p: Real, k: Real, delta: Real) -> Real:
    """j [ratio], such that fs = M/(p·j·b·d²). Luo (1949), equations (23) and (24).

    Args: `n` modular ratio, `p` steel As/bd, `k` axis depth x/d, `delta` top bars' depth
    d'/d [ratio].
    """
    return 1 - delta - concrete_share(n, p, k) * (k / 3 - delta)


def compression_ratio(n: Real, R: Real, fc: Real, fs: Real, delta: Real) -> Real:
    """The As'/bd [ratio] at which R causes both stresses. Luo (1949), equation (25).

    Args: `n` modular ratio, `delta` top bars' depth d'/d [ratio]; `R` M/bd², `fc` concrete stress,
    `fs` tension steel's stress [stress].
    """
    k = beam.neutral_axis_from_stresses(n, fc, fs)
    return (R / fc - concrete_factor(n, 0.0, k, delta)) / steel_factor(n, 1.0, k, delta)


def tension_ratio(n: Real, R: Real, fc: Real, fs: Real, delta: Real) -> Real:
    """The As/bd [ratio] at which R causes both stresses. Luo (1949), equation (26).

    Args: `n` modular ratio, `delta` top bars' depth d'/d [ratio]; `R` M/bd², `fc` concrete stress,
    `fs` tension steel's stress [stress].
    """
    k = beam.neutral_axis_from_stresses(n, fc, fs)
    return (R + fc * k / 2 * (k / 3 - delta)) / (fs * (1 - delta))


def balanced_ratio(n: Real, k: Real, delta: Real, u: Real) -> Real:
    """The As/bd [ratio] that puts the axis at k. Derived from Luo (1949), equation (19).

    Negative if there is none.
    Args: `n` modular ratio, `k` axis depth x/d, `delta` top bars' depth d'/d, `u` top over bottom
    steel As'/As [ratio].
    """
    return k**2 / (2 * n * (1 - k - u * (k - delta)))


def balanced_factor(k: Real, delta: Real, u: Real) -> Real:
    """Lc = M/(fc·b·d²) [ratio] with the axis at k. Luo (1949), equation (27).

    Args: `k` axis depth x/d, `delta` top bars' depth d'/d, `u` top over bottom steel
    As'/As [ratio].
    """
    return concrete_factor(1.0, u * balanced_ratio(1.0, k, delta, u), k, delta)


def balanced_depth(M: Real, b: Real, fc: Real, k: Real, delta: Real, u: Real) -> Real:
    """Effective depth d [length] at which M causes fc. Luo (1949), equations (28) and (29).

    Args: `M` moment [force·length]; `b` width [length]; `fc` concrete stress [stress]; `k` axis
    depth x/d, `delta` top bars' depth d'/d, `u` top over bottom steel As'/As [ratio].
    """
    return np.sqrt(M / (b * fc * balanced_factor(k, delta, u)))
