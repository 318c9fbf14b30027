"""Shear, bond and web steel in a cracked beam of even depth, by working stress.

Our copy of Luo (1949) ends before this subject; the relations are ours. Web steel is the tie of a
truss whose struts lie at 45°.
"""

import numpy as np

from formulas._arrays import Real

__all__ = [
    "LEVER_ARM",
    "bond_stress",
    "inclination_factor",
    "length_needing_steel",
    "stress",
    "web_shear",
    "web_steel",
]

LEVER_ARM = 0.875
"""j where it is not worked out: the customary 7/8."""


def stress(V: Real, b: Real, z: Real) -> Real:
    """Shear stress v [stress] between the neutral axis and the steel. Derived.

    Args: `V` shear [force]; `b` web width, `z` lever arm jd [length].
    """
    return V / (b * z)


def bond_stress(V: Real, perimeter: Real, z: Real) -> Real:
    """Bond stress u [stress] on the tension bars. Derived.

    Args: `V` shear [force]; `perimeter` Σo of the bars, `z` lever arm jd [length].
    """
    return stress(V, perimeter, z)


def inclination_factor(alpha: Real) -> Real:
    """What inclined web steel carries, over the same in upright stirrups [ratio]. Derived.

    Args: `alpha` angle to the beam's axis [degrees].
    """
    return np.sin(np.radians(alpha)) + np.cos(np.radians(alpha))


def web_shear(Av: Real, fv: Real, z: Real, s: Real, alpha: Real = 90.0) -> Real:
    """Shear V' [force] that the web steel carries. Derived.

    Args: `Av` one set of bars [area]; `fv` web steel's stress [stress]; `z` lever arm jd,
    `s` spacing of the sets [length]; `alpha` angle to the beam's axis [degrees].
    """
    return Av * fv * z * inclination_factor(alpha) / s


def web_steel(Vs: Real, fv: Real, z: Real, alpha: Real = 90.0) -> Real:
    """Av/s [area/length], the web steel in a unit length of beam. Derived.

    Args: `Vs` shear on the web steel [force]; `fv` web steel's stress [stress]; `z` lever arm
    jd [length]; `alpha` angle to the beam's axis [degrees].
    """
    return Vs / web_shear(1.0, fv, z, 1.0, alpha)


def length_needing_steel(l: Real, v: Real, va: Real) -> Real:
    """How far [length] from a support v exceeds va, if it falls evenly to 0 at l/2. Derived.

    Args: `l` span [length]; `v` at the support, `va` allowed on the concrete [stress].
    """
    return l / 2 * np.maximum(1 - va / v, 0.0)
