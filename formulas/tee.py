"""The T-section in bending. Equation (36) of Luo (1949) ignores the web; the rest is ours.

b is the flange's width. Unless it says otherwise, a relation also holds with the axis in the
flange, where the section is a rectangle of width b.
"""

import numpy as np

from formulas import beam, doubly
from formulas._arrays import Real
from formulas.roots import bracketed_root

__all__ = [
    "concrete_factor",
    "depth_factor",
    "flange_ratio_for_moment",
    "lever_arm",
    "neutral_axis",
    "ratio_for_concrete_stress",
    "ratio_for_steel_stress",
    "ratio_from_neutral_axis",
    "transformed_flange",
    "web_depth",
]


def transformed_flange(n: Real, pt: Real, pq: Real, tau: Real) -> tuple[Real, Real]:
    """Area over bd of the flange and all the steel, and its moment about the top over bd² [ratio].

    Derived from Luo (1949), equation (36): with the web ignored and the axis below the flange, k is
    the moment over the area.
    Args: `n` modular ratio, `pt` (As + As')/bd, `pq` (As + As'·d'/d)/bd, `tau` flange thickness
    t/d [ratio].
    """
    return tau + n * pt, tau**2 / 2 + n * pq


def web_depth(ignored: Real, area: Real, beta: Real) -> Real:
    """k − τ [ratio], the depth of the axis below the flange over d. Derived.

    Args: `ignored` k − τ with the web ignored, `area` from `transformed_flange`, `beta` web width
    bw/b (0 ignores it) [ratio].
    """
    return 2 * ignored / (1 + np.sqrt(1 + 2 * beta * ignored / area))


def neutral_axis(
    n: Real, p: Real, tau: Real, beta: Real = 0.0, pc: Real = 0.0, delta: Real = 0.0
) -> Real:
    """Depth of the neutral axis k = x/d [ratio], b being the flange's width. Derived.

    For k > tau and beta = pc = 0 it is Luo (1949), equation (36).
    Args: `n` modular ratio, `p` steel As/bd on the flange's width, `tau` flange thickness t/d,
    `beta` web width bw/b (0 ignores it), `pc` top steel As'/bd, `delta` top bars' depth
    d'/d [ratio].
    """
    area, moment = transformed_flange(n, p + pc, p + pc * delta, tau)
    below = np.maximum(moment / area - tau, 0)
    rectangle = doubly.neutral_axis(n, p, pc, delta)
    return np.where(below > 0, tau + web_depth(below, area, beta), rectangle)[()]


def _missing(k: Real, tau: Real, beta: Real) -> Real:
    """The force over fc·b·d that a rectangle of width b has beside the web."""
    return (1 - beta) * np.maximum(k - tau, 0) ** 2 / (2 * k)


def ratio_from_neutral_axis(n: Real, k: Real, tau: Real, beta: Real = 0.0) -> Real:
    """As/bd [ratio] on the flange's width, with no compression steel. Derived.

    Args: `n` modular ratio, `k` axis depth x/d, `tau` flange thickness t/d, `beta` web width bw/b
    (0 ignores it) [ratio].
    """
    return (k / 2 - _missing(k, tau, beta)) / beam.stress_ratio(n, k)


def concrete_factor(k: Real, tau: Real, beta: Real = 0.0) -> Real:
    """Lc = M/(fc·b·d²) [ratio] of the concrete; top bars add `doubly.steel_factor`. Derived.

    Args: `k` axis depth x/d, `tau` flange thickness t/d, `beta` web width bw/b (0 ignores
    it) [ratio].
    """
    return k / 2 * beam.lever_arm(k) - _missing(k, tau, beta) * beam.lever_arm(k + 2 * tau)


def lever_arm(k: Real, tau: Real, beta: Real = 0.0) -> Real:
    """Lever arm over d, j [ratio], with no compression steel. Derived.

    Args: `k` axis depth x/d, `tau` flange thickness t/d, `beta` web width bw/b (0 ignores
    it) [ratio].
    """
    return concrete_factor(k, tau, beta) / (k / 2 - _missing(k, tau, beta))


def ratio_for_steel_stress(n: Real, R: Real, fs: Real, tau: Real, beta: Real = 0.0) -> Real:
    """The As/bd [ratio] at which R causes fs, with no compression steel. Derived.

    Args: `n` modular ratio, `tau` flange thickness t/d, `beta` web width bw/b (0 ignores
    it) [ratio]; `R` M/bd², `fs` steel stress [stress].
    """

    def excess(p: Real) -> Real:
        return p * lever_arm(neutral_axis(n, p, tau, beta), tau, beta) - R / fs

    # j lies between 2/3 and 1, which brackets p.
    return bracketed_root(excess, R / fs + 0 * tau * beta * n, 1.5 * R / fs)


def ratio_for_concrete_stress(n: Real, R: Real, fc: Real, tau: Real, beta: Real = 0.0) -> Real:
    """The As/bd [ratio] at which R causes fc, with no compression steel; NaN if none does. Derived.

    Args: `n` modular ratio, `tau` flange thickness t/d, `beta` web width bw/b (0 ignores
    it) [ratio]; `R` M/bd², `fc` concrete stress [stress].
    """
    k = bracketed_root(lambda k: concrete_factor(k, tau, beta) - R / fc, 1e-9, 1 - 1e-9)
    return ratio_from_neutral_axis(n, k, tau, beta)


def depth_factor(k: Real, tau: Real, beta: Real = 0.0) -> Real:
    """M/(fc·b·t²) [ratio], which is known before the depth is. Derived.

    Args: `k` axis depth x/d, `tau` flange thickness t/d, `beta` web width bw/b (0 ignores
    it) [ratio].
    """
    return concrete_factor(k, tau, beta) / tau**2


def flange_ratio_for_moment(factor: Real, k: Real, beta: Real = 0.0) -> Real:
    """τ = t/d [ratio]: `depth_factor` inverted. Derived.

    Args: `factor` M/(fc·b·t²), `k` axis depth x/d, `beta` web width bw/b (0 ignores it) [ratio].
    """
    # The rectangle is the strongest T, so its depth bounds d from below.
    rectangle = np.sqrt(concrete_factor(k, k) / factor)
    return bracketed_root(
        lambda tau: depth_factor(k, tau, beta) - factor,
        1e-9 * rectangle + 0 * beta,
        (1 + 1e-9) * rectangle,
    )
