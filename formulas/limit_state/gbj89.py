"""Strengths, load factors and limits of GBJ 10-89. N and mm."""

from collections.abc import Mapping
from types import MappingProxyType

import numpy as np

from formulas._arrays import Real

__all__ = [
    "BENDING_STRENGTHS",
    "STEEL_STRENGTHS",
    "balanced_depth",
    "bending_strength",
    "bending_strength_of_old_grade",
    "design_moment",
    "maximum_ratio",
    "minimum_ratio",
    "steel_modulus",
]

BENDING_STRENGTHS: Mapping[float, float] = MappingProxyType(
    {15: 8.5, 20: 11.0, 25: 13.5, 30: 16.5, 35: 19.0, 40: 21.5, 45: 23.5, 50: 26.0, 60: 29.0}
)
"""fcm of C15 to C60."""
STEEL_STRENGTHS: Mapping[str, float] = MappingProxyType({"I": 210.0, "II": 310.0})
"""fy of each grade; grade II up to 25 mm."""

_ROUNDING = 1.01  # a strength typed in other units is still that grade's


def bending_strength(grade: Real) -> Real:
    """fcm [N/mm²]; NaN for a grade that is not listed. GBJ 10-89 (1989).

    We lack the code's text; the values fit the table of ρmax in Central-South Institute (1992),
    bending, section 1.
    Args: `grade` 20 for C20 [N/mm²].
    """
    listed = [grade == known for known in BENDING_STRENGTHS]
    return np.select(listed, list(BENDING_STRENGTHS.values()), np.nan)[()]


def bending_strength_of_old_grade(old_grade: Real) -> Real:
    """fcm [N/mm²], interpolated; NaN outside C15 to C60.

    Derived from Central-South Institute (1992), bending, section 1, where grade 220 is C20 and 200
    is C18.
    Args: `old_grade` of the concrete [kg/cm²].
    """
    grades, strengths = list(BENDING_STRENGTHS), list(BENDING_STRENGTHS.values())
    return np.interp(old_grade / 10 - 2, grades, strengths, left=np.nan, right=np.nan)


def steel_modulus(fy: Real) -> Real:
    """Es [N/mm²]: 210 000 for grade I, 200 000 for stronger bars. GBJ 10-89 (1989).

    We lack the code's text; they fit ρmax in Central-South Institute (1992), bending, section 1.
    Args: `fy` steel's design strength [N/mm²].
    """
    return np.where(fy <= STEEL_STRENGTHS["I"] * _ROUNDING, 210e3, 200e3)[()]


def balanced_depth(fy: Real) -> Real:
    """ξb = x/d [ratio], at which the steel yields just as the concrete crushes. GBJ 10-89 (1989).

    We lack the code's text; it gives the 0.614 of Central-South Institute (1992), bending, section
    1.
    Args: `fy` steel's design strength [N/mm²].
    """
    return 0.8 / (1 + fy / (0.0033 * steel_modulus(fy)))


def maximum_ratio(fcm: Real, fy: Real) -> Real:
    """As/bd [ratio] at ξb. Central-South Institute (1992), bending, section 1.

    Args: `fcm` concrete's strength in bending, `fy` steel's design strength [N/mm²].
    """
    return balanced_depth(fy) * fcm / fy


def minimum_ratio(fcm: Real) -> Real:
    """Least As/bh [ratio], on the full depth and the web.

    0.15 % up to C35: Central-South Institute (1992), bending, section 2. The 0.2 % above is
    customary.
    Args: `fcm` concrete's strength in bending [N/mm²].
    """
    return np.where(fcm <= BENDING_STRENGTHS[35] * _ROUNDING, 0.0015, 0.002)[()]


def design_moment(dead: Real, live: Real) -> Real:
    """Factored moment [N·mm]. Central-South Institute (1992), bending, section 1, example 1.

    Args: `dead` and `live` service moments [N·mm].
    """
    return 1.2 * dead + 1.4 * live
