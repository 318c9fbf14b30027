"""A bracketed root finder for arrays, by Chandrupatla's method.

SciPy has one, but importing it takes longer than a whole `solve` is allowed.
"""

from collections.abc import Callable

import numpy as np

from formulas._arrays import Real

__all__ = ["bracketed_root"]

_NARROW = 1e-13  # of the bracket's ends; the last interpolation gives the remaining figures
_MOST_STEPS = 120


def bracketed_root(residual: Callable[[Real], Real], low: Real, high: Real) -> Real:
    """The root of each element [as `low`]; NaN where `residual` has one sign at both ends.

    A point where `residual` is NaN counts as lying beyond the root. Derived.

    Args: `residual` a function of arrays; `low` one end of the bracket [any];
    `high` the other end [as `low`].
    """
    near, at_near, far, at_far = low, residual(low), high, residual(high)
    low_sign = np.sign(at_near)
    bracketed = low_sign * np.sign(at_far) <= 0
    tolerance = _NARROW * (np.abs(low) + np.abs(high))
    is_open = bracketed & (at_near != 0) & (at_far != 0)
    share: Real = 0.5
    for _ in range(_MOST_STEPS):
        if not np.any(is_open):
            break
        # A finished element stays put, so that its root does not depend on the others.
        trial = np.where(is_open, near + share * (far - near), near)
        at_trial = residual(trial)
        with np.errstate(all="ignore"):
            crossed = (at_trial * low_sign > 0) != (at_near * low_sign > 0)
            old, at_old = np.where(crossed, far, near), np.where(crossed, at_far, at_near)
            far, at_far = np.where(crossed, near, far), np.where(crossed, at_near, at_far)
            near, at_near = trial, at_trial
            least = tolerance / np.abs(far - near)
            is_open = is_open & (least < 0.5) & (at_near != 0)
            share = _next_share((near - far) / (old - far), at_near, at_far, at_old)
            share = np.minimum(np.maximum(share, least), 1 - least)
    with np.errstate(all="ignore"):
        share = np.divide(at_near, at_near - at_far)
        root = near + np.where(np.isfinite(share), share, 0) * (far - near)
    return np.where(bracketed, root, np.nan)[()]


def _next_share(place: Real, at_near: Real, at_far: Real, at_old: Real) -> Real:
    """How far to go from the near end to the far: by a parabola if that is monotone, else half.

    `place` is that of the near end, from 0 at the far end to 1 at the point just dropped.
    """
    level, zero = (at_near - at_far) / (at_old - at_far), at_far / (at_far - at_old)
    bulge = (place - level) / (level * (1 - level))
    return np.where(np.abs(bulge) < 1, 1 - zero * (1 + bulge * (1 - zero)) / place, 0.5)
