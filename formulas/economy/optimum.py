"""The cheapest section, and the cost of any other, as pure numbers.

Depths are multiples of `parameters.reference_depth`. Antonov drops s = √(1 + ξ²/2) from his
nomograms; `exact=True` keeps it.
"""

import numpy as np

from formulas import stress_block
from formulas._arrays import Real

__all__ = [
    "block_depth",
    "block_depth_at",
    "cost_at",
    "cost_factor",
    "depth_factor",
    "depth_for_block",
    "steel_factor",
]


def _s(xi: Real, exact: bool) -> Real:
    return np.sqrt(1 + xi**2 / 2) if exact else 1.0


def cost_factor(xi: Real, W: Real, *, exact: bool = False) -> Real:
    """ρ [ratio] of the least cost. Antonov (1957), equation (1a), or (1) if exact.

    Args: `xi` self-weight ratio ξ, `W` price ratio [ratio]; `exact` keep s = √(1 + ξ²/2).
    """
    return xi * (W + 1) + 2 * _s(xi, exact) * np.sqrt(W + 0.5)


def depth_factor(xi: Real, W: Real, *, exact: bool = False) -> Real:
    """rs [ratio], the cheapest h0 over the reference depth. Antonov (1957), equation (5).

    The exact form is derived.
    Args: `xi` self-weight ratio ξ, `W` price ratio [ratio]; `exact` keep s = √(1 + ξ²/2).
    """
    return xi + _s(xi, exact) * (W + 1) / np.sqrt(W + 0.5)


def steel_factor(xi: Real, W: Real, *, exact: bool = False) -> Real:
    """The cheapest section's x over the reference depth [ratio]. Antonov (1957), bracket of (6).

    The exact form is derived.
    Args: `xi` self-weight ratio ξ, `W` price ratio [ratio]; `exact` keep s = √(1 + ξ²/2).
    """
    return xi + _s(xi, exact) / np.sqrt(W + 0.5)


def block_depth(a: Real) -> Real:
    """Φ = x/h0 [ratio]. Antonov (1957), equation (7) and table 1.

    Args: `a` 2M/(Ru·b·h0²) [ratio].
    """
    return stress_block.depth_for_factor(a / 2)


def block_depth_at(r: Real, xi: Real) -> Real:
    """Φ = x/h0 [ratio] under the load and the member's own weight; NaN if too shallow. Derived.

    Args: `r` depth h0 over `reference_depth`, `xi` self-weight ratio ξ [ratio].
    """
    return block_depth(2 * (1 + xi * r) / r**2)


def depth_for_block(Phi: Real, xi: Real) -> Real:
    """h0 over the reference depth [ratio]: `block_depth_at` inverted. Derived.

    Args: `Phi` block depth x/h0, `xi` self-weight ratio ξ [ratio].
    """
    A0 = stress_block.moment_factor(Phi)
    return (xi + np.sqrt(xi**2 + 4 * A0)) / (2 * A0)


def cost_at(r: Real, xi: Real, W: Real) -> Real:
    """The cost factor ρ [ratio] at any depth. Derived from Antonov (1957), equation (7).

    Args: `r` depth h0 over `reference_depth`, `xi` self-weight ratio ξ, `W` price ratio [ratio].
    """
    return r * (1 + W * block_depth_at(r, xi))
