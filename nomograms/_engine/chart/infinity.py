"""Ranges that end at infinity.

Such a range is divided as a projective scale is. Its *knee* is the size of the values half way
along it, and its *core* is a finite part, which serves wherever a range needs a width.
"""

import math
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Range

CORE = 10  # times the knee


def towards_infinity(low: float, knee: float, shares: Array) -> Array:
    """The values at some shares of the way from `low` to infinity."""
    with np.errstate(divide="ignore"):
        return np.asarray(low + (knee - min(low, 0)) * shares / np.maximum(1 - shares, 0))


def share_of_infinity(low: float, knee: float, values: Array) -> Array:
    """The inverse of `towards_infinity`."""
    return np.asarray(1 - 1 / (1 + (values - low) / (knee - min(low, 0))))


def core_of(low: float, knee: float) -> Range:
    """Without a zero, so that it can be divided by ratio."""
    return low or knee / CORE, CORE * knee


def folded(values: Array, ticks: Array) -> Array:
    """Values as a reader interpolates them: by reciprocals, between the last number and ∞."""
    if ticks[-1] < math.inf:
        return values
    last = ticks[-2]
    return np.where(values > last, 2 * last - last**2 / np.maximum(values, last), values)


def unfolded(values: Array, ticks: Array) -> Array:
    """The inverse of `folded`. What is within a hair of infinity is infinity."""
    if ticks[-1] < math.inf:
        return values
    last = ticks[-2]
    left = 2 - values / last
    beyond = np.where(left < 1e-4, math.inf, last / np.maximum(left, 1e-4))
    return np.where(values > last, beyond, values)


def for_json(data: Any, infinity: Any = "inf") -> Any:
    """With something in place of each infinity, as JSON has no such number."""
    if isinstance(data, dict):
        return {key: for_json(item, infinity) for key, item in data.items()}
    if isinstance(data, list | tuple):
        return [for_json(item, infinity) for item in data]
    return infinity if isinstance(data, float) and data == math.inf else data
