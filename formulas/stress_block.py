"""Bending at failure with a rectangular stress block, common to the three later methods.

The concrete carries a uniform `fc` over a depth x = ξ·d and the steel yields at `fy`. The methods
differ in those strengths, in the factor on the moment and in the largest ξ they allow; nothing
here checks that limit. The sources are named in `limit_state` and `ultimate`.
"""

import numpy as np

from formulas._arrays import Real

__all__ = [
    "depth_for_factor",
    "depth_for_moment",
    "depth_from_steel",
    "doubly_moment",
    "doubly_steel",
    "lever_arm",
    "moment",
    "moment_factor",
    "steel",
    "tee_depth_for_moment",
    "tee_depth_from_steel",
    "tee_moment",
    "tee_steel",
]


def lever_arm(xi: Real) -> Real:
    """γs = z/d [ratio]. Central-South Institute (1992), bending, section 1.

    Args: `xi` block depth x/d [ratio].
    """
    return 1 - xi / 2


def moment_factor(xi: Real) -> Real:
    """A0 = M/(fc·b·d²) [ratio]. Central-South Institute (1992), bending, section 1.

    Args: `xi` block depth x/d [ratio].
    """
    return xi * lever_arm(xi)


def depth_for_factor(A0: Real) -> Real:
    """ξ = x/d [ratio]; NaN past A0 = 0.5. Central-South Institute (1992), bending, section 1.

    Args: `A0` M/(fc·b·d²) [ratio].
    """
    return 1 - np.sqrt(np.where(A0 <= 0.5, 1 - 2 * A0, np.nan))


def depth_for_moment(M: Real, b: Real, d: Real, fc: Real) -> Real:
    """ξ = x/d [ratio] of a rectangle at failure.

    Central-South Institute (1992), bending, section 1.
    Args: `M` failure moment [force·length]; `b` width, `d` effective depth [length]; `fc` block
    stress [stress].
    """
    return depth_for_factor(M / (fc * b * d**2))


def depth_from_steel(As: Real, b: Real, d: Real, fc: Real, fy: Real) -> Real:
    """The ξ = x/d [ratio] that balances As. Central-South Institute (1992), bending, section 1.

    Args: `As` tension steel [area]; `b` width, `d` effective depth [length]; `fc` block stress,
    `fy` yield stress [stress].
    """
    return As * fy / (fc * b * d)


def steel(xi: Real, b: Real, d: Real, fc: Real, fy: Real) -> Real:
    """The As [area] that balances the block. Central-South Institute (1992), bending, section 1.

    Args: `xi` block depth x/d [ratio]; `b` width, `d` effective depth [length]; `fc` block stress,
    `fy` yield stress [stress].
    """
    return xi * b * d * fc / fy


def moment(As: Real, b: Real, d: Real, fc: Real, fy: Real) -> Real:
    """Failure moment [force·length] of a singly reinforced rectangle.

    Xu and Xu (1953), notes to table 3; Central-South Institute (1992), bending, section 4.
    Args: `As` tension steel [area]; `b` width, `d` effective depth [length]; `fc` block stress,
    `fy` yield stress [stress].
    """
    return As * fy * d * lever_arm(depth_from_steel(As, b, d, fc, fy))


def doubly_moment(As: Real, Asc: Real, b: Real, d: Real, dc: Real, fc: Real, fy: Real) -> Real:
    """Failure moment [force·length] of a rectangle with compression steel. Derived.

    That steel yields only under a block at least 2·dc deep. Under a shallower one the moment is
    taken about it, or it is ignored, whichever gives more.
    Args: `As` tension steel, `Asc` compression steel [area]; `b` width, `d` effective depth,
    `dc` depth of the top bars [length]; `fc` block stress, `fy` yield stress [stress].
    """
    deep = depth_from_steel(As - Asc, b, d, fc, fy) * d >= 2 * dc
    yielding = moment(As - Asc, b, d, fc, fy) + Asc * fy * (d - dc)
    shallow = np.maximum(As * fy * (d - dc), moment(As, b, d, fc, fy))
    return np.where(deep, yielding, shallow)[()]


def doubly_steel(
    M: Real, b: Real, d: Real, dc: Real, fc: Real, fy: Real, xi_max: Real
) -> tuple[Real, Real]:
    """As and Asc [area]; Asc is 0 until the block reaches xi_max. Needs xi_max·d ≥ 2·dc. Derived.

    Args: `M` failure moment [force·length]; `b` width, `d` effective depth, `dc` depth of the top
    bars [length]; `fc` block stress, `fy` yield stress [stress]; `xi_max` largest x/d [ratio].
    """
    on_block = np.minimum(M, moment_factor(xi_max) * fc * b * d**2)
    Asc = (M - on_block) / (fy * (d - dc))
    return steel(depth_for_moment(on_block, b, d, fc), b, d, fc, fy) + Asc, Asc


def tee_depth_from_steel(As: Real, b: Real, bw: Real, t: Real, d: Real, fc: Real, fy: Real) -> Real:
    """The ξ = x/d [ratio] of a T-section that balances As. Derived.

    Args: `As` tension steel [area]; `b` flange width, `bw` web width, `t` flange thickness,
    `d` effective depth [length]; `fc` block stress, `fy` yield stress [stress].
    """
    below_flange = depth_from_steel(As - (b - bw) * t * fc / fy, bw, d, fc, fy)
    return np.maximum(depth_from_steel(As, b, d, fc, fy), below_flange)


def tee_moment(xi: Real, b: Real, bw: Real, t: Real, d: Real, fc: Real) -> Real:
    """Failure moment [force·length] of a T-section. Derived.

    Args: `xi` block depth x/d [ratio]; `b` flange width, `bw` web width, `t` flange thickness,
    `d` effective depth [length]; `fc` block stress [stress].
    """
    overhangs = (b - bw) * moment_factor(np.minimum(xi, t / d))
    return fc * d**2 * (bw * moment_factor(xi) + overhangs)


def tee_depth_for_moment(M: Real, b: Real, bw: Real, t: Real, d: Real, fc: Real) -> Real:
    """The ξ = x/d [ratio] at which a T-section fails under M. Derived.

    Args: `M` failure moment [force·length]; `b` flange width, `bw` web width, `t` flange thickness,
    `d` effective depth [length]; `fc` block stress [stress].
    """
    on_overhangs = fc * (b - bw) * d**2 * moment_factor(t / d)
    return np.maximum(depth_for_moment(M, b, d, fc), depth_for_moment(M - on_overhangs, bw, d, fc))


def tee_steel(xi: Real, b: Real, bw: Real, t: Real, d: Real, fc: Real, fy: Real) -> Real:
    """The As [area] that balances the block of a T-section. Derived.

    Args: `xi` block depth x/d [ratio]; `b` flange width, `bw` web width, `t` flange thickness,
    `d` effective depth [length]; `fc` block stress, `fy` yield stress [stress].
    """
    return steel(xi, bw, d, fc, fy) + steel(np.minimum(xi, t / d), b - bw, d, fc, fy)
