"""One-way slabs as the 1953 tables treat them. kg and cm."""

import numpy as np

from formulas._arrays import Real

__all__ = ["ECONOMICAL_RATIOS", "effective_depth", "load", "longest_span"]

ECONOMICAL_RATIOS = (0.003, 0.008)
"""The range of As/bd that the 1953 tables print in bold."""


def effective_depth(h: Real) -> Real:
    """Effective depth d [cm] of a slab. Xu and Xu (1953), notes to table 3.

    Args: `h` thickness [cm].
    """
    return h - np.where(h <= 10, 1.5, 2.0)[()]


def load(moment_per_width: Real, coefficient: Real, l: Real) -> Real:
    """Uniform load q [kg/cm²], self-weight included. Xu and Xu (1953), notes to table 4.

    Args: `moment_per_width` in a strip [kg·cm/cm]; `coefficient` M/(q·l²) [ratio]; `l` span [cm].
    """
    return moment_per_width / (coefficient * l**2)


def longest_span(h: Real, *, restrained: bool = False) -> Real:
    """The longest span [cm] allowed to a one-way slab. Xu and Xu (1953), notes to table 3.

    Args: `h` thickness [cm]; `restrained` at its ends, not simply supported.
    """
    return (40 if restrained else 35) * h
