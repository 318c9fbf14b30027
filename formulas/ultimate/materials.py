"""Strengths of concrete and steel, and the limits on the amount of steel. kg/cm².

A grade that the code does not list has NaN for its strengths.
"""

from collections.abc import Sequence

import numpy as np

from formulas._arrays import Real

__all__ = [
    "DEFAULT_YIELD",
    "GRADES",
    "MAX_BLOCK_DEPTH",
    "axial_strength",
    "bending_strength",
    "conversion_factor",
    "design_yield",
    "maximum_ratio",
    "minimum_ratio",
    "tensile_strength",
]

DEFAULT_YIELD = 2500.0
"""The least yield stress of §13."""
MAX_BLOCK_DEPTH = 0.55
"""The largest x/d. Our copy of the code ends before its own limit; this is that of TJ 10-74."""
GRADES = (50, 70, 90, 110, 140, 170, 200, 250, 300, 400, 500, 600)


def _by_grade(grade: Real, row: Sequence[float]) -> Real:
    return np.where(np.isin(grade, GRADES), np.interp(grade, GRADES, row), np.nan)[()]


def axial_strength(grade: Real) -> Real:
    """Rpr [kg/cm²]; NaN for a grade that is not listed. НиТУ 3-49 (1949), §9, table 1.

    Args: `grade` cube strength [kg/cm²].
    """
    return _by_grade(grade, (40, 56, 72, 88, 108, 125, 145, 175, 200, 260, 310, 350))


def tensile_strength(grade: Real) -> Real:
    """Rp [kg/cm²]; NaN for a grade that is not listed. НиТУ 3-49 (1949), §9, table 1.

    Args: `grade` cube strength [kg/cm²].
    """
    return _by_grade(grade, (6.5, 8.5, 10, 11, 13, 15, 17, 20, 23, 27, 31, 35))


def bending_strength(grade: Real) -> Real:
    """Ru [kg/cm²]; NaN for a grade that is not listed. НиТУ 3-49 (1949), §9, table 1.

    Args: `grade` cube strength [kg/cm²].
    """
    return _by_grade(grade, (50, 70, 90, 110, 135, 155, 180, 220, 250, 325, 390, 440))


def design_yield(grade: Real, fy: Real = DEFAULT_YIELD) -> Real:
    """The yield stress [kg/cm²] that counts: at most 2500 up to grade 90. НиТУ 3-49 (1949), §15.

    Args: `grade` cube strength, `fy` yield stress [kg/cm²].
    """
    return np.where(grade <= 90, np.minimum(fy, DEFAULT_YIELD), fy)[()]


def minimum_ratio(grade: Real, fy: Real = DEFAULT_YIELD) -> Real:
    """Least As/bd [ratio] in bending, on the web of a T-section. НиТУ 3-49 (1949), §30, table 5.

    Args: `grade` cube strength, `fy` yield stress [kg/cm²].
    """
    mild = _by_grade(grade, (15, 15, 20, 20, 20, 30, 30, 40, 40, 40, 50, 50))
    strong = _by_grade(grade, (15, 15, 15, 15, 15, 20, 20, 30, 30, 30, 40, 40))
    return np.where(design_yield(grade, fy) >= 3500, strong, mild)[()] / 10_000


def maximum_ratio(Ru: Real, fy: Real = DEFAULT_YIELD) -> Real:
    """The As/bd [ratio] at which a rectangle is over-reinforced. Derived from `MAX_BLOCK_DEPTH`.

    Args: `Ru` concrete's strength in bending, `fy` yield stress [kg/cm²].
    """
    return MAX_BLOCK_DEPTH * Ru / fy


def conversion_factor(Ru: Real) -> Real:
    """The factor [ratio] on both K·M and As of a grade 110 section that keeps its x/d. Derived.

    Args: `Ru` concrete's strength in bending [kg/cm²].
    """
    return Ru / bending_strength(110)
