"""A rectangle under an axial load N and a moment M: our derivation, on Luo's assumptions (1949).

The eccentricity e = M/N is measured from the centre. Every relation holds for a cracked section
(k ≤ 1) and an uncracked one (k > 1) unless it says otherwise.
"""

from typing import NamedTuple

import numpy as np

from formulas._arrays import Real
from formulas.roots import bracketed_root

__all__ = [
    "Stresses",
    "bar_stress",
    "centroid",
    "cracked_neutral_axis",
    "gyration",
    "load_factor",
    "moment_factor",
    "neutral_axis",
    "spread",
    "stresses",
    "weighted_steel",
]


class Stresses(NamedTuple):
    """Measured from the face that is the more compressed. Under uniform stress k is infinite."""

    k: Real
    fc: Real
    fs: Real  # tension in the farthest steel, negative when that is compressed
    fsc: Real  # compression at the depth of the nearest steel


def spread(dh: Real) -> Real:
    """g [ratio], the mean square distance from the centre over h², of steel on two faces. Derived.

    Args: `dh` cover to the bars' centres d'/h [ratio].
    """
    return (0.5 - dh) ** 2


def _concrete(k: Real) -> tuple[Real, Real]:
    """The concrete's force and its moment about the centre, where the stress is k at the top."""
    x = np.minimum(k, 1)
    return x * (k - x / 2), x * (k * (1 - x) / 2 - x / 4 + x**2 / 3)


def load_factor(n: Real, pt: Real, k: Real) -> Real:
    """N/(fc·b·h) [ratio] with symmetrical steel. Derived.

    Args: `n` modular ratio, `pt` all the steel over bh, `k` axis depth x/h [ratio].
    """
    return (_concrete(k)[0] + n * pt * (k - 0.5)) / k


def moment_factor(n: Real, pt: Real, g: Real, k: Real) -> Real:
    """M/(fc·b·h²) [ratio] with symmetrical steel. Derived.

    Args: `n` modular ratio, `pt` all the steel over bh, `g` the steel's `spread`, `k` axis depth
    x/h [ratio].
    """
    return (_concrete(k)[1] + n * pt * g) / k


def gyration(n: Real, pt: Real, g: Real) -> Real:
    """I/(A·h²) [ratio] of the uncracked section about its centre: half the kern over h. Derived.

    Args: `n` modular ratio, `pt` all the steel over bh, `g` the steel's `spread` [ratio].
    """
    return (1 / 12 + n * pt * g) / (1 + n * pt)


def centroid(n: Real, pt: Real, excess: Real, dh: Real) -> Real:
    """From the centre to the uncracked centroid, towards As', over h [ratio]. Derived.

    Args: `n` modular ratio, `pt` all the steel over bh, `excess` (As' − As)/bh, `dh` cover to the
    bars' centres d'/h [ratio].
    """
    return n * excess * (0.5 - dh) / (1 + n * pt)


def bar_stress(n: Real, fc: Real, k: Real, distance: Real) -> Real:
    """The stress in a bar [stress]. Derived.

    Args: `n` modular ratio, `k` axis depth x/h, `distance` from the neutral axis over h [ratio];
    `fc` concrete stress [stress].
    """
    return n * fc * distance / k


def _plane(force: Real, moment: Real, area: Real, first: Real, second: Real) -> tuple[Real, Real]:
    """The stress at the top and its fall over the depth, which must not be negative.

    `force` is N/bh and `moment` M/bh². The rest are the transformed steel's area and its first and
    second moments about the centre.
    """
    shift = first / (1 + area)
    fall = (moment - force * shift) / (1 / 12 + second - first * shift)
    top = force / (1 + area) + fall * (0.5 - shift)

    def resultants(k: Real) -> tuple[Real, Real]:
        thrust, couple = _concrete(k)
        return thrust + area * (k - 0.5) + first, couple + second + first * (k - 0.5)

    def imbalance(k: Real) -> Real:
        thrust, couple = resultants(k)
        return thrust * moment - couple * force

    # At a shallower axis than that of pure bending the section would be in net tension.
    bending = np.sqrt(area**2 + area - 2 * first) - area
    k = bracketed_root(imbalance, bending * (1 - 1e-9) + 0 * fall, 1.0 + 1e-9)
    thrust, couple = resultants(k)
    cracked_fall = np.hypot(force, moment) / np.hypot(thrust, couple)
    cracked = top < fall
    return np.where(cracked, k * cracked_fall, top)[()], np.where(cracked, cracked_fall, fall)[()]


def stresses(
    N: Real,
    M: Real,
    b: Real,
    h: Real,
    dc: Real,
    As: Real,
    Asc: Real,
    n: Real,
    g: Real | None = None,
) -> Stresses:
    """k = x/h, and fc, fs and fsc [stress], cracked or not. Derived.

    M compresses the face of Asc; yet if Asc is the larger, a small M leaves it the less so. For
    bars on four faces, give g, and half their area as each of As and Asc.
    Args: `N` compressive load [force]; `M` moment about the centre [force·length]; `b` width,
    `h` full depth, `dc` from each face to its steel [length]; `As` far steel, `Asc` near
    steel [area]; `n` modular ratio, `g` from `perimeter.spread` [ratio].
    """
    force, moment, dh = N / (b * h), M / (b * h**2), dc / h
    area = n * (As + Asc) / (b * h)
    first = n * (Asc - As) / (b * h) * (0.5 - dh)
    second = area * (spread(dh) if g is None else g)
    way = np.where(moment < force * first / (1 + area), -1.0, 1.0)
    top, fall = _plane(force, way * moment, area, way * first, second)
    with np.errstate(divide="ignore", invalid="ignore"):
        k = np.divide(top, fall)
    return Stresses(k, top, n * (fall * (1 - dh) - top), n * (top - fall * dh))


def neutral_axis(n: Real, pt: Real, g: Real, eh: Real = 1.0, he: Real = 1.0) -> Real:
    """k = x/h [ratio] with symmetrical steel. Give eh, or he, which is 0 in bending. Derived.

    Args: `n` modular ratio, `pt` all the steel over bh, `g` the steel's `spread`, `eh` eccentricity
    e/h, `he` its inverse [ratio].
    """
    return stresses(he, eh, 1.0, 1.0, 0.0, pt / 2, pt / 2, n, g).k


def cracked_neutral_axis(far: Real, near: Real, nearness: Real) -> Real:
    """k = x/h [ratio] of a cracked section with any steel. Derived.

    Args: `far` and `near` from `weighted_steel`, `nearness` h/(e + h/2) with e = M/N [ratio].
    """

    def imbalance(k: Real) -> Real:
        return k**2 / 2 * (1 - nearness * (1 - k / 3)) + near * k - far * (1 - k)

    # The root that is wanted lies beyond the cubic's least value, where it rises.
    reach = np.sqrt(np.maximum((1 - nearness) ** 2 - 2 * nearness * (near + far), 0))
    lowest = np.maximum(nearness - 1 + reach, 0) / np.maximum(nearness, 1e-12) * (reach > 0)
    return bracketed_root(imbalance, lowest, 3.0)


def weighted_steel(n: Real, p: Real, pc: Real, dh: Real, nearness: Real) -> tuple[Real, Real]:
    """far and near [ratio] for `cracked_neutral_axis`. Derived.

    Each layer is weighted by its distance from the load and shared between the two faces.
    Args: `n` modular ratio, `p` far steel As/bh, `pc` near steel As'/bh, `dh` cover to the bars'
    centres d'/h, `nearness` h/(e + h/2) with e = M/N [ratio].
    """
    tension = n * p * (1 - nearness * dh)
    compression = n * pc * (1 - nearness * (1 - dh))
    moved = dh * (tension - compression)
    return tension - moved, compression + moved
