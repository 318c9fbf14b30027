"""The single safety factor and the limits of TJ 10-74 (1974). N and mm."""

import numpy as np

from formulas._arrays import Real

__all__ = ["MAX_BLOCK_DEPTH", "SAFETY_FACTOR", "minimum_ratio"]

SAFETY_FACTOR = 1.4
"""K in bending, on the whole service moment."""
MAX_BLOCK_DEPTH = 0.55
"""The largest x/d."""


def minimum_ratio(Rw: Real) -> Real:
    """Least As/bd [ratio]: 0.1 % up to grade 200 (Rw = 14), and 0.15 % above.

    Derived from the two examples in Central-South Institute (1992), bending, section 1.
    Args: `Rw` concrete's strength in bending [N/mm²].
    """
    return np.where(Rw <= 14.0, 0.001, 0.0015)[()]
