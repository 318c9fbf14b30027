"""Readings that many walks share: from their own plates if these reach, or else by figures."""

from contextlib import suppress
from math import copysign

from nomograms._concrete.shared.common import MOMENT_FACTOR, STEEL_RATIO
from nomograms._concrete.shared.slide_rule import over, times
from nomograms._concrete.solving.walk import Walk
from nomograms._support.errors import OffScaleError


def steel_area(walk: Walk, p: float, b: float, d: float) -> float:
    with suppress(OffScaleError):
        return walk.read(STEEL_RATIO, p=p, b=b, d=d)["As"]
    return times(walk, p, b, d)


def moment_factor(walk: Walk, M: float, b: float, d: float) -> float:
    with suppress(OffScaleError):
        return walk.read(MOMENT_FACTOR, M=M, b=b, d=d)["R"]
    return over(walk, M, b, d, d)


def moment(walk: Walk, R: float, b: float, d: float) -> float:
    with suppress(OffScaleError):
        return walk.read(MOMENT_FACTOR, R=R, b=b, d=d)["M"]
    return times(walk, R, b, d, d)


def bar_stress(walk: Walk, n: float, fc: float, k: float, t: float) -> float:
    """In a bar that is t times the depth from the neutral axis, with the sign of t."""
    with suppress(OffScaleError):
        return copysign(walk.read("eccentric-bar-stress", fc=fc, k=k, t=abs(t))["f"], t)
    return over(walk, times(walk, n, fc, t), k)
