"""The singly reinforced rectangle in bending: equations (1) to (15) of Luo (1949).

Sections stay plane, both materials are linear, and the concrete takes no tension. Our copy
misprints (5) and (13); they are corrected here.
"""

import numpy as np

from formulas._arrays import Real
from formulas.roots import bracketed_root

__all__ = [
    "balanced_depth",
    "balanced_lever_arm",
    "balanced_ratio",
    "balanced_steel",
    "concrete_stress",
    "concrete_stress_from_steel",
    "depth_coefficient",
    "lever_arm",
    "lever_arm_for_steel",
    "neutral_axis",
    "neutral_axis_from_stresses",
    "ratio_for_concrete_stress",
    "ratio_for_steel_stress",
    "ratio_from_neutral_axis",
    "steel_coefficient",
    "steel_stress",
    "steel_stress_from_concrete",
    "stress_factors",
    "stress_ratio",
]


def stress_ratio(n: Real, k: Real) -> Real:
    """fs/fc [ratio]. Luo (1949), equation (1).

    Args: `n` modular ratio, `k` axis depth x/d [ratio].
    """
    return n * (1 - k) / k


def steel_stress_from_concrete(n: Real, fc: Real, k: Real) -> Real:
    """Steel stress fs [stress]. Luo (1949), equation (2).

    Args: `n` modular ratio, `k` axis depth x/d [ratio]; `fc` concrete stress [stress].
    """
    return fc * stress_ratio(n, k)


def concrete_stress_from_steel(n: Real, fs: Real, k: Real) -> Real:
    """Concrete stress fc [stress]. Luo (1949), equation (3).

    Args: `n` modular ratio, `k` axis depth x/d [ratio]; `fs` steel stress [stress].
    """
    return fs / stress_ratio(n, k)


def neutral_axis_from_stresses(n: Real, fc: Real, fs: Real) -> Real:
    """Depth of the neutral axis k = x/d [ratio]. Luo (1949), equation (4).

    Args: `n` modular ratio [ratio]; `fc` concrete stress, `fs` steel stress [stress].
    """
    return n * fc / (n * fc + fs)


def neutral_axis(n: Real, p: Real) -> Real:
    """Depth of the neutral axis k = x/d [ratio]. Luo (1949), equation (5).

    Args: `n` modular ratio, `p` steel As/bd [ratio].
    """
    return np.sqrt(2 * n * p + (n * p) ** 2) - n * p


def ratio_from_neutral_axis(n: Real, k: Real) -> Real:
    """Steel ratio p = As/bd [ratio]. Derived from Luo (1949), equation (5).

    Args: `n` modular ratio, `k` axis depth x/d [ratio].
    """
    return k**2 / (2 * n * (1 - k))


def lever_arm(k: Real) -> Real:
    """Lever arm over d, j [ratio]. Luo (1949), equation (6).

    Args: `k` axis depth x/d [ratio].
    """
    return 1 - k / 3


def concrete_stress(M: Real, b: Real, d: Real, k: Real) -> Real:
    """Concrete stress fc [stress]. Luo (1949), equation (7).

    Args: `M` moment [force·length]; `b` width, `d` effective depth [length]; `k` axis depth
    x/d [ratio].
    """
    return 2 * M / (k * lever_arm(k) * b * d**2)


def steel_stress(M: Real, b: Real, d: Real, p: Real, j: Real) -> Real:
    """Steel stress fs [stress]. Luo (1949), equation (8).

    Args: `M` moment [force·length]; `b` width, `d` effective depth [length]; `p` steel As/bd,
    `j` lever arm over d [ratio].
    """
    return M / (p * j * b * d**2)


def stress_factors(n: Real, p: Real) -> tuple[Real, Real]:
    """F1 = fc/R and F2 = fs/R [ratio], where R = M/bd². Luo (1949), equation (9).

    Args: `n` modular ratio, `p` steel As/bd [ratio].
    """
    k = neutral_axis(n, p)
    return concrete_stress(1, 1, 1, k), steel_stress(1, 1, 1, p, lever_arm(k))


def balanced_ratio(n: Real, fc: Real, fs: Real) -> Real:
    """The p = As/bd [ratio] that reaches both stresses together. Luo (1949), equation (10).

    Args: `n` modular ratio [ratio]; `fc` concrete stress, `fs` steel stress [stress].
    """
    return n * fc**2 / (2 * fs * (fs + n * fc))


def balanced_lever_arm(n: Real, fc: Real, fs: Real) -> Real:
    """Lever arm over d, j [ratio], at the balanced ratio. Luo (1949), equation (11).

    Args: `n` modular ratio [ratio]; `fc` concrete stress, `fs` steel stress [stress].
    """
    return (2 * n * fc + 3 * fs) / (3 * (n * fc + fs))


def balanced_depth(M: Real, b: Real, n: Real, fc: Real, fs: Real) -> Real:
    """Effective depth d [length] that reaches both stresses. Luo (1949), equation (12).

    Args: `M` moment [force·length]; `b` width [length]; `n` modular ratio [ratio]; `fc` concrete
    stress, `fs` steel stress [stress].
    """
    return depth_coefficient(n, fc, fs) * np.sqrt(M / b)


def depth_coefficient(n: Real, fc: Real, fs: Real) -> Real:
    """C1 = d/√(M/b) [1/√stress] at the balanced ratio. Luo (1949), equation (13).

    Args: `n` modular ratio [ratio]; `fc` concrete stress, `fs` steel stress [stress].
    """
    return (n * fc + fs) / fc * np.sqrt(6 / (n * (2 * n * fc + 3 * fs)))


def balanced_steel(M: Real, b: Real, n: Real, fc: Real, fs: Real) -> Real:
    """Tension steel As [area] that reaches both stresses. Luo (1949), equation (14).

    Args: `M` moment [force·length]; `b` width [length]; `n` modular ratio [ratio]; `fc` concrete
    stress, `fs` steel stress [stress].
    """
    return steel_coefficient(n, fc, fs) * np.sqrt(M * b)


def steel_coefficient(n: Real, fc: Real, fs: Real) -> Real:
    """C2 = As/√(M·b) [1/√stress] at the balanced ratio. Luo (1949), equation (15).

    Args: `n` modular ratio [ratio]; `fc` concrete stress, `fs` steel stress [stress].
    """
    return fc / (2 * fs) * np.sqrt(6 * n / (2 * n * fc + 3 * fs))


def ratio_for_concrete_stress(n: Real, R: Real, fc: Real) -> Real:
    """The p = As/bd [ratio] at which R causes fc. Derived from Luo (1949), equations (5) and (7).

    NaN from R = fc/3, where k is 1.
    Args: `n` modular ratio [ratio]; `R` M/bd², `fc` concrete stress [stress].
    """
    k = 1.5 - np.sqrt(np.where(fc > 3 * R, 2.25 - 6 * R / fc, np.nan))
    return ratio_from_neutral_axis(n, k)


def ratio_for_steel_stress(n: Real, R: Real, fs: Real) -> Real:
    """The p = As/bd [ratio] at which R causes fs. Derived from Luo (1949), equation (8).

    Args: `n` modular ratio [ratio]; `R` M/bd², `fs` steel stress [stress].
    """
    # j lies between 2/3 and 1, which brackets p.
    return bracketed_root(
        lambda p: p * lever_arm(neutral_axis(n, p)) - R / fs, R / fs, 1.5 * R / fs
    )


def lever_arm_for_steel(n: Real, ratio: Real) -> Real:
    """j [ratio] when the lever arm jd is known but d is not.

    Derived from Luo (1949), equations (5) and (6).
    Args: `n` modular ratio, `ratio` As/(b·jd) = p/j [ratio].
    """
    # Equations (5) and (6) give k²(3 − 2n·ratio) + 8n·ratio·k − 6n·ratio = 0.
    q = 2 * n * ratio
    return lever_arm(3 * q / (2 * q + np.sqrt(q**2 + 9 * q)))
