"""Axially loaded columns, §47 to §51. kg and cm."""

from math import pi

import numpy as np

from formulas._arrays import Real

__all__ = [
    "MAX_ROUND_SLENDERNESS",
    "MAX_SLENDERNESS",
    "MAX_SPIRAL_SLENDERNESS",
    "MINIMUM_RATIO",
    "buckling_factor",
    "round_buckling_factor",
    "spiral_area",
    "spiral_load",
    "tied_load",
    "tied_steel",
]

# Table 6.
_BY_SIDE = (14.0, 16.0, 18.0, 20.0, 22.0, 24.0, 26.0, 28.0, 30.0)
_BY_DIAMETER = (12.1, 13.9, 15.6, 17.3, 19.1, 20.8, 22.5, 24.3, 26.0)
_PHI = (1.0, 0.88, 0.80, 0.73, 0.67, 0.62, 0.57, 0.53, 0.50)

MAX_SLENDERNESS = _BY_SIDE[-1]
MAX_ROUND_SLENDERNESS = _BY_DIAMETER[-1]
MAX_SPIRAL_SLENDERNESS = 12.0
"""The l0/D up to which a spiral counts."""
MINIMUM_RATIO = 0.005
"""Least As/Ac, §30."""


def buckling_factor(slenderness: Real) -> Real:
    """φ [ratio] of a rectangle. НиТУ 3-49 (1949), §49, table 6, interpolated; NaN past it.

    Args: `slenderness` effective length over the lesser side [ratio].
    """
    return np.interp(slenderness, _BY_SIDE, _PHI, right=np.nan)


def round_buckling_factor(slenderness: Real) -> Real:
    """φ [ratio] of a circle. НиТУ 3-49 (1949), §49, table 6, interpolated; NaN past it.

    Args: `slenderness` effective length over the diameter [ratio].
    """
    return np.interp(slenderness, _BY_DIAMETER, _PHI, right=np.nan)


def tied_load(Ac: Real, As: Real, Rpr: Real, fy: Real, phi: Real = 1.0) -> Real:
    """Failure load K·N [kg] of a tied column. НиТУ 3-49 (1949), §47, equation (1).

    Args: `Ac` gross section, `As` straight bars [cm²]; `Rpr` concrete's axial strength, `fy` yield
    stress [kg/cm²]; `phi` buckling factor [ratio].
    """
    return phi * (Rpr * Ac + fy * As)


def tied_steel(Nu: Real, Ac: Real, Rpr: Real, fy: Real, phi: Real = 1.0) -> Real:
    """As [cm²]; 0 if the concrete carries the load. Derived from НиТУ 3-49 (1949), equation (1).

    Args: `Nu` failure load K·N [kg]; `Ac` gross section [cm²]; `Rpr` concrete's axial strength,
    `fy` yield stress [kg/cm²]; `phi` buckling factor [ratio].
    """
    return np.maximum((Nu / phi - Rpr * Ac) / fy, 0.0)


def spiral_area(core_diameter: Real, wire_area: Real, pitch: Real) -> Real:
    """Aa [cm²], straight bars that hold as much steel as the spiral. НиТУ 3-49 (1949), §51.

    Args: `core_diameter` across the core, `pitch` of the spiral [cm]; `wire_area` wire's
    section [cm²].
    """
    return pi * core_diameter * wire_area / pitch


def spiral_load(Acore: Real, As: Real, Aa: Real, Rpr: Real, fy: Real) -> Real:
    """Failure load K·N [kg] of a spiral column. НиТУ 3-49 (1949), §51, equation (3).

    Args: `Acore` core, `As` straight bars, `Aa` from `spiral_area` [cm²]; `Rpr` concrete's axial
    strength, `fy` yield stress [kg/cm²].
    """
    return tied_load(Acore, As + 2.5 * Aa, Rpr, fy)
