"""A ridge beam in bending: a rectangle whose compressed face is a symmetrical gable.

Luo (1949) has two charts for the 脊梁, but our copy ends before them. The shape is our reading of
that word, and the relations are ours. The width grows evenly from nothing at the apex to b at the
depth t. Depths run from the apex: k = x/d, tau = t/d, and p = As/bd.
"""

import numpy as np

from formulas._arrays import Real
from formulas.roots import bracketed_root

__all__ = [
    "concrete_factor",
    "lever_arm",
    "neutral_axis",
    "ratio_for_concrete_stress",
    "ratio_for_steel_stress",
    "ratio_from_neutral_axis",
    "rise_for_moment",
]


def _moments(k: Real, tau: Real) -> tuple[Real, Real]:
    """First and second moments of the compressed area about the neutral axis, for b = d = 1."""
    below = np.maximum(k - tau, 0.0)
    # A triangle less the same triangle from the eaves down, factored so that tau may be zero.
    share = 1 / np.maximum(tau / k, 1.0)
    first = share * (k**2 + k * below + below**2) / 6
    return first, share * (k + below) * (k**2 + below**2) / 12


def ratio_from_neutral_axis(n: Real, k: Real, tau: Real) -> Real:
    """The As/bd [ratio] that puts the neutral axis at k. Derived.

    Args: `n` modular ratio, `k` axis depth x/d, `tau` gable's rise over d [ratio].
    """
    return _moments(k, tau)[0] / (n * (1 - k))


def neutral_axis(n: Real, p: Real, tau: Real) -> Real:
    """k = x/d [ratio], from the apex; within the gable when less than tau. Derived.

    Args: `n` modular ratio, `p` steel As/bd, `tau` gable's rise over d [ratio].
    """
    steel = n * p
    # Below the eaves the balance is a quadratic; above them it is the cubic k³ = q·(1 − k).
    half = steel - tau / 2
    below = np.sqrt(np.maximum(half**2 + 2 * steel - tau**2 / 3, 0.0)) - half
    root = np.sqrt(2 * steel * np.maximum(tau, 1e-12))  # √(q/3)
    above = 2 * root * np.sinh(np.arcsinh(1.5 / root) / 3)
    return np.where(above < tau, above, below)[()]


def lever_arm(k: Real, tau: Real) -> Real:
    """j [ratio], such that fs = M/(p·j·b·d²). Derived.

    Args: `k` axis depth x/d, `tau` gable's rise over d [ratio].
    """
    first, second = _moments(k, tau)
    return 1 - k + second / first


def concrete_factor(k: Real, tau: Real) -> Real:
    """Lc = M/(fc·b·d²) [ratio], fc being the stress at the apex. Derived.

    Args: `k` axis depth x/d, `tau` gable's rise over d [ratio].
    """
    return _moments(k, tau)[0] * lever_arm(k, tau) / k


def ratio_for_steel_stress(n: Real, R: Real, fs: Real, tau: Real) -> Real:
    """The As/bd [ratio] at which R causes fs. Derived.

    Args: `n` modular ratio, `tau` gable's rise over d [ratio]; `R` M/bd², `fs` steel
    stress [stress].
    """
    k = bracketed_root(
        lambda k: _moments(k, tau)[0] * lever_arm(k, tau) - n * (1 - k) * R / fs, 1e-9, 1.0
    )
    return ratio_from_neutral_axis(n, k, tau)


def ratio_for_concrete_stress(n: Real, R: Real, fc: Real, tau: Real) -> Real:
    """The As/bd [ratio] at which R causes fc at the apex; NaN if none does. Derived.

    Args: `n` modular ratio, `tau` gable's rise over d [ratio]; `R` M/bd², `fc` concrete
    stress [stress].
    """
    k = bracketed_root(lambda k: concrete_factor(k, tau) - R / fc, 1e-9, 1 - 1e-9)
    return ratio_from_neutral_axis(n, k, tau)


def rise_for_moment(M: Real, b: Real, t: Real, fc: Real, k: Real) -> Real:
    """t/d [ratio] for the depth at which M causes fc, with the axis at k. Derived.

    Args: `M` moment [force·length]; `b` width, `t` gable's rise [length]; `fc` stress at the
    apex [stress]; `k` axis depth x/d [ratio].
    """
    needed = M / (fc * b * t**2)
    # Lc never exceeds 1/3, which bounds tau.
    return bracketed_root(
        lambda tau: concrete_factor(k, tau) - needed * tau**2, 0.0, 1 / np.sqrt(needed)
    )
