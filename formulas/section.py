"""Sections under a moment and a load of either sign, with any count of the compressed bars.

Our derivation. Sections stay plane, both materials are linear and the concrete takes no tension.
Bars in tension count n times. Compressed bars take nc times the stress of the concrete beside them,
and count nc times, or nc − 1 if they displace it. With nc = n, no displacement and N ≥ 0, these are
the assumptions of Luo (1949), for which `eccentric`, `circular` and `octagonal` are quicker.
"""

from typing import NamedTuple

import numpy as np

from formulas._arrays import Real
from formulas.ring import Outline
from formulas.roots import bracketed_root

__all__ = ["Stresses", "rectangle", "round_section"]

_LEVEL = 1e-10  # a smaller slope, over the stress, is the root finder's noise


class Stresses(NamedTuple):
    """Measured from the face that is the more compressed, or the less stretched."""

    k: Real  # NaN where the stress is uniform, or no concrete is compressed
    fc: Real
    fs: Real  # tension in the farthest steel, negative when that is compressed
    fsc: Real  # compression in the nearest steel, negative when that is in tension


def _plane(
    concrete: Outline, bars: Outline, N: Real, M: Real, n: Real, counted: Real
) -> tuple[Real, Real]:
    """The compression `centre + slope·y`, as if in concrete, y half depths above the centre.

    Compressed bars count `counted` times.
    """
    all_concrete, all_bars = concrete(-1.0), bars(-1.0)

    def resultants(angle: Real) -> tuple[Real, Real]:
        centre, slope = np.cos(angle), np.sin(angle)
        axis = np.clip(-centre / slope, -1.0, 1.0)
        sums = []
        for zone, steel, whole, all_steel in zip(
            concrete(axis), bars(axis), all_concrete, all_bars, strict=True
        ):
            above = zone + (counted - n) * steel
            below = whole + (counted - n) * all_steel - above
            sums.append(np.where(np.signbit(slope), below, above) + n * all_steel)
        area, first, second = sums
        return centre * area + slope * first, centre * first + slope * second

    def imbalance(angle: Real) -> Real:
        force, moment = resultants(angle)
        return moment * N - force * M

    # The loads do work on their own strains, so the plane is within a right angle of them; and the
    # energy is convex, so there is one such plane.
    towards = np.arctan2(M, N)
    with np.errstate(divide="ignore", invalid="ignore"):
        angle = bracketed_root(imbalance, towards - np.pi / 2, towards + np.pi / 2)
        size = np.hypot(N, M) / np.hypot(*resultants(angle))
    slope = np.sin(angle)
    return size * np.cos(angle), size * np.where(np.abs(slope) < _LEVEL, 0.0, slope)


def _stresses(centre: Real, slope: Real, far: Real, near: Real, n: Real, nc: Real) -> Stresses:
    """`far` and `near` are the heights of those bars."""

    def compression(height: Real) -> Real:
        stress = centre + slope * height
        return stress * np.where(stress > 0, nc, n)

    top = centre + np.abs(slope)
    has_axis = (top > _LEVEL * np.abs(slope)) & (slope != 0)
    with np.errstate(divide="ignore", invalid="ignore"):
        k = np.where(has_axis, top / (2 * np.abs(slope)), np.nan)[()]
    fc = np.where(has_axis | (slope == 0), np.maximum(top, 0), 0.0)[()]
    return Stresses(k, fc, -compression(far), compression(near))


def _band(reach: Real, area: Real, height: Real) -> tuple[Real, Real, Real]:
    """The `Outline` of an area that is spread evenly from −reach to reach."""
    low = np.clip(height, -reach, reach)
    width = area / (2 * np.where(reach > 0, reach, 1.0))  # one central layer leaves no band
    return width * (reach - low), width * (reach**2 - low**2) / 2, width * (reach**3 - low**3) / 3


def rectangle(
    N: Real,
    M: Real,
    b: Real,
    h: Real,
    dc: Real,
    As: Real,
    Asc: Real,
    n: Real,
    nc: Real,
    *,
    displace: Real = 0.0,
    sides: Real = 0.0,
) -> Stresses:
    """k = x/h, and fc, fs and fsc [stress], of a rectangle. Derived.

    M compresses the face of Asc, yet the other may be the more compressed. Without Asc, fs is the
    stress in As whichever that is, and fsc is NaN.
    Args: `N` load, negative in tension [force]; `M` moment about the centre [force·length];
    `b` width, `h` full depth, `dc` from each face to its steel [length]; `As` far steel, `Asc` near
    steel, `sides` steel spread evenly between the two [area]; `n` modular ratio, `nc` that of
    compressed bars, `displace` 1 if they displace concrete and otherwise 0 [ratio].
    """
    arm, area = 1 - 2 * dc / h, b * h

    def bars(height: Real) -> tuple[Real, Real, Real]:
        far: Real = np.where(height < -arm, As / area, 0.0)
        near: Real = np.where(height < arm, Asc / area, 0.0)
        along, first, second = _band(arm, sides / area, height)
        return along + near + far, first + (near - far) * arm, second + (near + far) * arm**2

    centre, slope = _plane(
        lambda height: _band(1.0, 1.0, height), bars, N / area, 2 * M / (area * h), n, nc - displace
    )
    near = np.where((slope < 0) & (Asc > 0), -arm, arm)
    found = _stresses(centre, slope, -near, near, n, nc)
    return found._replace(fsc=np.where(Asc > 0, found.fsc, np.nan)[()])


def round_section(
    outline: Outline,
    N: Real,
    M: Real,
    r: Real,
    rs: Real,
    As: Real,
    n: Real,
    nc: Real,
    *,
    displace: Real = 0.0,
) -> Stresses:
    """k = x/2r, and fc, fs and fsc [stress], of a section with a thin ring of steel. Derived.

    Args: `outline` the shape, from `circular` or `octagonal`; `N` load, negative in
    tension [force]; `M` moment [force·length]; `r` half the depth, `rs` radius of the bars'
    ring [length]; `As` all the steel [area]; `n` modular ratio, `nc` that of compressed bars,
    `displace` 1 if they displace concrete and otherwise 0 [ratio].
    """
    ring, steel = rs / r, As / (np.pi * r**2)

    def bars(height: Real) -> tuple[Real, Real, Real]:
        cosine = np.clip(height / ring, -1.0, 1.0)
        angle, sine = np.arccos(cosine), np.sqrt(1 - cosine**2)
        return steel * angle, steel * ring * sine, steel * ring**2 * (angle + sine * cosine) / 2

    centre, slope = _plane(outline, bars, N / r**2, np.abs(M) / r**3, n, nc - displace)
    return _stresses(centre, slope, -ring, ring, n, nc)
