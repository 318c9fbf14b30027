"""Diagonal tension. kg and cm."""

from formulas._arrays import Real

__all__ = ["LEVER_ARM", "diagonal_tension"]

LEVER_ARM = 0.875
"""z/d where z is not worked out: the customary 7/8, not a figure of the code."""


def diagonal_tension(Vu: Real, b: Real, z: Real) -> Real:
    """Principal tension [kg/cm²], which the concrete carries alone up to Rp. Derived.

    Args: `Vu` failure shear K·V [kg]; `b` web width, `z` lever arm [cm].
    """
    return Vu / (b * z)
