"""Find the hidden function of a result that turns its relation into a sum or a product."""

import itertools
from collections.abc import Iterator

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.numerics.parts import (
    Pair,
    Part,
    Transform,
    has_one_sign,
    interacting_pairs,
)
from nomograms._equations.numerics.ranges import place
from nomograms._equations.numerics.splines import STEPS, Diagonal, Spline, integral, sound_stretch

_NUDGE = 1e-4  # of a range, for derivatives
_STEP = float(STEPS[1] - STEPS[0])


def unchanged(value: Array) -> Array:
    return value


def logarithm(value: Array) -> Array:
    return np.log(np.abs(value))


def signed_power(exponent: float) -> Transform:
    return lambda value: np.sign(value) * np.abs(value) ** exponent


def usual_transforms(part: Part) -> list[Transform]:
    """The few that most formulas need. They stay exact where a range ends at zero."""
    if has_one_sign(part.everywhere[np.isfinite(part.everywhere)]):
        return [logarithm, unchanged, np.reciprocal, np.square]
    # A root opens out a scale near zero, where a logarithm cannot go.
    around_zero = [unchanged, signed_power(0.5), signed_power(0.75)]
    # A change of sign may be at a pole, as for the image of a lens.
    return [*around_zero, np.reciprocal if part.changes_sign else np.square]


def additive_transforms(part: Part) -> Iterator[Transform]:
    """Each h for which h(part) is a sum of functions of separate variables.

    If u and v lie in different terms of h(F), then h''/h' = −F_uv / (F_u · F_v). Integrating
    that twice, along a path through every value of F, gives h. Each pair of variables is tried
    as u and v, unless an earlier h has parted them already.
    """
    path = Diagonal.of(part)
    if path is None:
        return
    ahead, behind = _beside_path(part, path, [path.heading, -path.heading])
    speed = (ahead - behind) / (2 * _NUDGE)  # how fast F rises along the path
    every_pair = [frozenset(pair) for pair in itertools.combinations(part.names, 2)]
    parted: set[Pair] = set()
    for pair in every_pair:
        if pair in parted:
            continue
        with np.errstate(all="ignore"):
            transform = _integrate_twice(path, _bend(part, path, pair) * speed, speed)
        if transform is None:
            continue
        still_linked = interacting_pairs(part.then(transform))
        if still_linked is not None and pair not in still_linked:
            parted |= set(every_pair) - still_linked
            yield transform


def _beside_path(part: Part, path: Diagonal, directions: list[Array]) -> Array:
    """The values a nudge off the path in each direction, of shape (directions, steps)."""
    fractions = path.fractions[:, None] + _NUDGE * np.stack(directions, axis=1)
    return part(place(part.ranges, fractions))


def _bend(part: Part, path: Diagonal, pair: Pair) -> Array:
    """−F_uv / (F_u · F_v) at each step, from the four corners of a small square about it."""
    axes = np.eye(len(part.ranges))[..., None]
    u, v = (axes[part.names.index(name)] for name in sorted(pair))
    both, only_u, only_v, neither = _beside_path(part, path, [u + v, u - v, v - u, -u - v])
    along_u = both + only_u - only_v - neither
    along_v = both - only_u + only_v - neither
    twist = both - only_u - only_v + neither
    return np.asarray(-4 * twist / (along_u * along_v))


def _integrate_twice(path: Diagonal, growth: Array, speed: Array) -> Spline | None:
    """h, from how fast log h' and F grow along the path. None if h' grows too fast to follow."""
    is_sound = np.zeros(len(STEPS), bool)
    is_sound[np.isin(STEPS, path.steps)] = np.abs(growth) * _STEP < 0.5
    stretch = sound_stretch(is_sound)
    if stretch is None:
        return None
    kept = np.isin(path.steps, STEPS[stretch])
    slope = np.exp(integral(growth[kept], _STEP))
    heights = integral(slope * speed[kept], _STEP)
    return Spline(path.values[kept], heights) if np.isfinite(heights).all() else None
