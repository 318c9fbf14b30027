"""A rectangle with bars on all four faces, in bending: equations (31) to (34) of Luo (1949).

The steel is spread evenly along the faces, and shared between them as b : h. With an axial load,
pass `spread` to `formulas.eccentric`.
"""

import numpy as np

from formulas._arrays import Real

__all__ = [
    "concrete_factor",
    "neutral_axis",
    "ratio_from_neutral_axis",
    "spread",
    "stress_ratio",
]


def ratio_from_neutral_axis(n: Real, k: Real) -> Real:
    """All the steel over bh, pt [ratio]. Derived, for the lost (31) of our copy of Luo (1949).

    Args: `n` modular ratio, `k` axis depth x/h [ratio].
    """
    return k**2 / (n * (1 - 2 * k))


def neutral_axis(n: Real, pt: Real) -> Real:
    """Depth of the neutral axis k = x/h [ratio]. Derived: `ratio_from_neutral_axis` inverted.

    Args: `n` modular ratio, `pt` all the steel over bh [ratio].
    """
    return np.sqrt(n * pt + (n * pt) ** 2) - n * pt


def stress_ratio(n: Real, k: Real, dh: Real) -> Real:
    """fs/fc [ratio] for the farthest bars. Luo (1949), equation (32).

    Args: `n` modular ratio, `k` axis depth x/h, `dh` cover to the bars' centres d'/h [ratio].
    """
    return n * (1 - k - dh) / k


def spread(bh: Real, dh: Real) -> Real:
    """g [ratio], the steel's mean square distance from the centre over h². Luo (1949), in (34).

    Args: `bh` width over depth, `dh` cover to the bars' centres d'/h [ratio].
    """
    return (3 * bh + 1) / (12 * (bh + 1)) * (1 - 2 * dh) ** 2


def concrete_factor(k: Real, g: Real) -> Real:
    """Lc = M/(fc·b·h²) [ratio]. Luo (1949), equations (33) and (34).

    Args: `k` axis depth x/h, `g` from `spread` [ratio].
    """
    return k / 2 * (1 / 2 - k / 3) + k / (1 - 2 * k) * g
