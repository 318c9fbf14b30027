"""The stresses, steel and size of a `ring` section under given loads."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from formulas._arrays import Real
from formulas.ring import (
    Outline,
    _concrete_sums,
    area,
    concrete_factor,
    neutral_axis,
    stress_ratio,
    sums,
)
from formulas.roots import bracketed_root

_LEAST_K = 1e-6


class Stresses(NamedTuple):
    """`k` is infinite under N alone, and `fs` negative when the farthest steel is compressed."""

    k: Real
    fc: Real
    fs: Real


def stresses(outline: Outline, r: Real, rs: Real, As: Real, M: Real, N: Real, n: Real) -> Stresses:
    concrete = area(outline) * r**2
    p, rs_r = As / concrete, rs / r
    with np.errstate(divide="ignore", invalid="ignore"):
        k = neutral_axis(outline, n, p, rs_r, np.divide(N * r, M))
        fc = np.where(
            M > 0, M / (r**3 * concrete_factor(outline, n, p, rs_r, k)), N / (concrete + n * As)
        )[()]
    return Stresses(k, fc, fc * stress_ratio(n, rs_r, k))


def _steel_when_cracked(
    outline: Outline, rs_r: Real, N: Real, M: Real, reach: Callable[[Real], Real], most_k: Real
) -> Real:
    """The transformed steel that brings the stress to 1 at `reach` from the neutral axis."""

    def steel(k: Real, concrete_moment: Real) -> Real:
        return np.maximum(2 * (M * reach(k) - concrete_moment) / rs_r**2, 0)

    def residual(k: Real) -> Real:
        force, moment = _concrete_sums(outline, k)
        return force - steel(k, moment) * (1 - 2 * k) - N * reach(k)

    k = bracketed_root(residual, _LEAST_K, most_k)
    return steel(k, _concrete_sums(outline, k)[1])


def _steel_when_uncracked(outline: Outline, rs_r: Real, N: Real, M: Real) -> Real:
    """The transformed steel that makes N/A + M/I equal to 1: the larger root of a quadratic."""
    whole, _, second = outline(-1.0)
    inertia, bending = 2 * second / rs_r**2, 2 * M / rs_r**2
    for_force, for_moment = N - whole, bending - inertia
    spread = np.sqrt((for_force - for_moment) ** 2 + 4 * N * bending)
    return np.maximum((for_force + for_moment + spread) / 2, 0)


def steel_for_loads(
    outline: Outline, r: Real, rs: Real, M: Real, N: Real, n: Real, fc: Real, fs: Real
) -> Real:
    rs_r, force, moment = rs / r, N / r**2, M / r**3
    cracked = _steel_when_cracked(outline, rs_r, force / fc, moment / fc, lambda k: 2 * k, 1.0)
    for_concrete = np.where(
        np.isnan(cracked), _steel_when_uncracked(outline, rs_r, force / fc, moment / fc), cracked
    )
    for_steel = _steel_when_cracked(
        outline, rs_r, n * force / fs, n * moment / fs, lambda k: 1 + rs_r - 2 * k, (1 + rs_r) / 2
    )
    return np.maximum(for_concrete, for_steel) * r**2 / n


def radius_for_loads(
    outline: Outline, p: Real, rs_r: Real, M: Real, N: Real, n: Real, fc: Real, fs: Real
) -> Real:
    steel = n * p * area(outline)

    def radius(stress: Real, reach: Callable[[Real], Real], most_k: Real) -> Real:
        # N³/M² does not depend on the size. Searching k/(1 + k) lets k be as large as it likes.
        def residual(share: Real) -> Real:
            k = share / (1 - share)
            force, moment = sums(outline, steel, rs_r, k)
            return force**3 * M**2 * stress - N**3 * moment**2 * reach(k)

        share = bracketed_root(residual, _LEAST_K, most_k / (1 + most_k))
        k = share / (1 - share)
        return np.cbrt(M * reach(k) / (stress * sums(outline, steel, rs_r, k)[1]))

    for_force = np.sqrt(N / (fc * (area(outline) + steel)))
    for_concrete = radius(fc, lambda k: 2 * k, 1 / _LEAST_K)
    for_steel = radius(fs / n, lambda k: 1 + rs_r - 2 * k, (1 + rs_r) / 2)
    return np.fmax(for_force, np.fmax(for_concrete, for_steel))
