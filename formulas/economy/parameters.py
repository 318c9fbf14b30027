"""From loads, strengths and prices to Antonov's ξ and W, and the length that scales his answers."""

import numpy as np

from formulas._arrays import Real

__all__ = ["filler_factor", "price_ratio", "reference_depth", "self_weight_ratio"]


def reference_depth(Mp: Real, b: Real, Ru: Real) -> Real:
    """√(Mp/(b·Ru)) [length]. Antonov (1957), the radical of equations (1) and (5).

    Args: `Mp` factored moment without self-weight [force·length]; `b` width [length];
    `Ru` concrete's design strength in bending [stress].
    """
    return np.sqrt(Mp / (b * Ru))


def self_weight_ratio(Mg: Real, Mp: Real, b: Real, Ru: Real) -> Real:
    """ξ [ratio]. Antonov (1957), equation (2).

    Args: `Mg` factored moment of self-weight over b·h0 [force/length]; `Mp` factored moment without
    self-weight [force·length]; `b` width [length]; `Ru` concrete's design strength in
    bending [stress].
    """
    return Mg / (Ru * reference_depth(Mp, b, Ru))


def price_ratio(steel_price: Real, concrete_price: Real, Ru: Real, Ra: Real) -> Real:
    """W [ratio]. Antonov (1957), equation (3), without our copy's stray minus sign.

    Args: `steel_price` Ca·φa with its extras, `concrete_price` t·Cb·φb with its cover and
    voids [price/volume]; `Ru` concrete's design strength in bending, `Ra` steel's design
    strength [stress].
    """
    return steel_price * Ru / (concrete_price * Ra)


def filler_factor(share: Real, relative_price: Real = 0.0) -> Real:
    """t [ratio], what voids or blocks leave of the concrete's price. Antonov (1957), equation (4).

    Args: `share` of the section in voids or blocks, `relative_price` theirs over the
    concrete's [ratio].
    """
    return 1 + share * (relative_price - 1)
