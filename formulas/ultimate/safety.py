"""The safety factor K, table 2."""

from typing import Literal

import numpy as np

from formulas._arrays import Real

__all__ = ["factor", "small_column_factor"]

# For live/dead up to 2, and above. The Chinese edition of 1952 prints the first two members under
# each other's heading; the 1953 tables, whose factors are 0.2 higher, give the order used here.
_FACTORS = {
    "main": {"column": (2.0, 2.2), "beam": (1.8, 2.0), "shear": (2.2, 2.4)},
    "additional": {"column": (1.8, 2.0), "beam": (1.6, 1.8), "shear": (2.0, 2.2)},
    "special": {"column": (1.6, 1.6), "beam": (1.5, 1.5), "shear": (1.8, 1.8)},
}


def factor(
    member: Literal["column", "beam", "shear"],
    live_to_dead: float = 1.0,
    loads: Literal["main", "additional", "special"] = "main",
) -> float:
    """Safety factor K [ratio]. НиТУ 3-49 (1949), §21, table 2.

    Args: `member` "column", "beam" for any other, or "shear" for diagonal tension;
    `live_to_dead` live load's effect over the dead load's [ratio]; `loads` the combination.
    """
    return _FACTORS[loads][member][1 if live_to_dead > 2 else 0]


def small_column_factor(least_side: Real) -> Real:
    """The factor [ratio] on a column's K: 1.25 under 30 cm. НиТУ 3-49 (1949), table 2, note 1.

    Args: `least_side` or diameter [cm].
    """
    return np.where(least_side < 30, 1.25, 1.0)[()]
