"""Find the hidden function of a result that turns its relation into a sum or a product."""

import itertools
from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.numerics.parts import Part, interacting_pairs
from nomograms._equations.numerics.ranges import place
from nomograms._equations.numerics.splines import STEPS, Diagonal, Spline, integral, sound_stretch

Transform: TypeAlias = Callable[[Array], Array]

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
    values = part.everywhere[np.isfinite(part.everywhere)]
    if (values > 0).all() or (values < 0).all():
        return [logarithm, unchanged, np.reciprocal, np.square]
    # A root opens out a scale near zero, where a logarithm cannot go.
    around_zero = [unchanged, signed_power(0.5), signed_power(0.75)]
    # A change of sign may be at a pole, as for the image of a lens.
    return [*around_zero, np.reciprocal if part.changes_sign else np.square]


def additive_transforms(part: Part) -> Iterator[Transform]:
    """Each h for which h(part) is a sum of functions of separate variables.

    If u and v lie in different terms of h(F), then h''/h' = −F_uv / (F_u · F_v). Integrating
    that twice, along a path through every value of F, gives h.
    """
    path = Diagonal.of(part)
    if path is None:
        return
    axes = np.eye(len(part.ranges))[..., None]

    def nudged(*moves: Array) -> Array:
        return part(
            place(part.ranges, path.at(path.steps)[:, None] + _NUDGE * np.stack(moves, axis=1))
        )

    ahead, behind = nudged(path.heading, -path.heading)
    speed = (ahead - behind) / (2 * _NUDGE)
    settled: set[frozenset[str]] = set()
    every_pair = [frozenset(pair) for pair in itertools.combinations(part.names, 2)]
    for pair in every_pair:
        if pair in settled:
            continue
        u, v = (axes[part.names.index(name)] for name in sorted(pair))
        both, only_u, only_v, neither = nudged(u + v, u - v, v - u, -u - v)
        with np.errstate(all="ignore"):
            along_u, along_v = both + only_u - only_v - neither, both - only_u + only_v - neither
            bend = -4 * (both - only_u - only_v + neither) / (along_u * along_v) * speed
            transform = _integrate_twice(path, bend, speed)
        links = interacting_pairs(part.then(transform)) if transform else None
        if transform and links is not None and pair not in links:
            settled |= set(every_pair) - links
            yield transform


def _integrate_twice(path: Diagonal, bend: Array, speed: Array) -> Spline | None:
    on_path = np.isin(STEPS, path.steps)
    sound = np.zeros(len(STEPS))
    sound[on_path] = np.abs(bend) * _STEP < 0.5
    stretch = sound_stretch(sound)
    if stretch is None:
        return None
    kept = np.isin(path.steps, STEPS[stretch])
    slope = np.exp(integral(bend[kept], _STEP))
    heights = integral(slope * speed[kept], _STEP)
    return Spline(path.values[kept], heights) if np.isfinite(heights).all() else None
