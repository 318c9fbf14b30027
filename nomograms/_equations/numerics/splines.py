"""Scale functions that have no formula, held as splines along a path."""

from dataclasses import dataclass

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.numerics.parts import Part
from nomograms._equations.numerics.ranges import cover, place

# A spline runs past the ranges, because a scale runs on to the next round tick.
STEPS = np.arange(-160, 801) / 640


class Spline:
    """A cubic curve through points whose x is monotone, continued straight beyond its ends."""

    def __init__(self, x: Array, y: Array, slopes: Array | None = None):
        order = slice(None, None, 1 if x[-1] > x[0] else -1)
        self.x, self.y = x[order], y[order]
        self.slope = np.gradient(self.y, self.x, edge_order=2) if slopes is None else slopes[order]

    def __call__(self, x: Array) -> Array:
        inside = np.clip(x, self.x[0], self.x[-1])
        left = np.clip(np.searchsorted(self.x, inside) - 1, 0, len(self.x) - 2)
        width = self.x[left + 1] - self.x[left]
        t = (inside - self.x[left]) / width
        rise = self.y[left + 1] - self.y[left]
        start, end = self.slope[left] * width - rise, self.slope[left + 1] * width - rise
        value = self.y[left] + t * (rise + (1 - t) * (start * (1 - t) - end * t))
        return np.asarray(value + (x - inside) * np.where(x < inside, *self.slope[[0, -1]]))


def integral(slope: Array, step: float) -> Array:
    """The running integral over equal steps, zero in the middle, to fourth order."""
    trapezoids = np.concatenate([[0.0], np.cumsum(slope[1:] + slope[:-1]) * step / 2])
    total = trapezoids - step**2 / 12 * np.gradient(slope, step, edge_order=2)
    return np.asarray(total - total[len(total) // 2])


def sound_stretch(sound: Array) -> slice | None:
    """The run of sound STEPS that covers 0 to 1, give or take the ends, which may be singular."""
    unsound = np.flatnonzero(~sound.astype(bool))
    if ((STEPS[unsound] > 0.002) & (STEPS[unsound] < 0.998)).any():
        return None
    before, after = unsound[STEPS[unsound] < 0.5], unsound[STEPS[unsound] > 0.5]
    return slice(before.max(initial=-1) + 1, after.min(initial=len(STEPS)))


@dataclass(frozen=True)
class Diagonal:
    """The straight path across the ranges on which a function rises through all its values."""

    steps: Array  # 0 at the least value, 1 at the greatest
    values: Array
    start: Array  # a column of fractions
    heading: Array  # their change from 0 to 1

    def at(self, steps: Array) -> Array:
        """A row of fractions for each variable."""
        return np.array(
            [a + steps * b for a, b in zip(self.start.flat, self.heading.flat, strict=True)]
        )

    @staticmethod
    def of(part: Part) -> "Diagonal | None":
        corners = cover(len(part.ranges), 0)
        values = part(place(part.ranges, corners))
        if not np.isfinite(values).all():
            return None
        start = corners[:, [values.argmin()]]
        heading = corners[:, [values.argmax()]] - start
        values = part(place(part.ranges, start + STEPS * heading))
        rises = np.diff(values) > 0
        # Each point is judged by the step that leads to it from the middle.
        sound = np.insert(rises, len(STEPS) // 2, True) & np.isfinite(values)
        kept = sound_stretch(sound)
        return kept and Diagonal(STEPS[kept], values[kept], start, heading)
