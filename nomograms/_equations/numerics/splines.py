"""Scale functions that have no formula, held as splines along a path."""

from dataclasses import dataclass

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.numerics.parts import Part
from nomograms._equations.numerics.ranges import cover, place

# Fractions of a path. They run a quarter past each end, as a scale runs on to a round tick.
STEPS = np.arange(-160, 801) / 640


class Spline:
    """A cubic curve through points whose x is monotone, continued straight beyond its ends."""

    def __init__(self, x: Array, y: Array, slopes: Array | None = None):
        rising = slice(None, None, 1 if x[-1] > x[0] else -1)
        self.x, self.y = x[rising], y[rising]
        if slopes is None:
            self.slopes = np.gradient(self.y, self.x, edge_order=2)
        else:
            self.slopes = slopes[rising]

    def __call__(self, x: Array) -> Array:
        inside = np.clip(x, self.x[0], self.x[-1])
        left = np.clip(np.searchsorted(self.x, inside) - 1, 0, len(self.x) - 2)
        right = left + 1
        width, rise = self.x[right] - self.x[left], self.y[right] - self.y[left]
        share = (inside - self.x[left]) / width
        # Hermite's cubic: the chord, and a bulge by as much as each end is steeper than it.
        steeper_left = self.slopes[left] * width - rise
        steeper_right = self.slopes[right] * width - rise
        bulge = (1 - share) * (steeper_left * (1 - share) - steeper_right * share)
        value = self.y[left] + share * (rise + bulge)
        slope_beyond = np.where(x < inside, self.slopes[0], self.slopes[-1])
        return np.asarray(value + (x - inside) * slope_beyond)


def integral(slope: Array, step: float) -> Array:
    """The running integral over equal steps, zero in the middle, to fourth order."""
    trapezoids = np.concatenate([[0.0], np.cumsum(slope[1:] + slope[:-1]) * step / 2])
    total = trapezoids - step**2 / 12 * np.gradient(slope, step, edge_order=2)
    return np.asarray(total - total[len(total) // 2])


def sound_stretch(is_sound: Array) -> slice | None:
    """The run of sound STEPS that covers 0 to 1, give or take the ends, which may be singular."""
    unsound = np.flatnonzero(~is_sound)
    places = STEPS[unsound]
    if ((places > 0.002) & (places < 0.998)).any():
        return None
    before, after = unsound[places < 0.5], unsound[places > 0.5]
    return slice(before.max(initial=-1) + 1, after.min(initial=len(STEPS)))


@dataclass(frozen=True)
class Diagonal:
    """The straight path across the ranges on which a function rises through all its values."""

    steps: Array  # 0 at the corner with the least value, 1 at that with the greatest
    values: Array  # of the function, at those steps
    start: Array  # the fractions of the first corner, in a column
    heading: Array  # their change from there to the second

    @staticmethod
    def of(part: Part) -> "Diagonal | None":
        """None if the function has no value at a corner, or turns back on the way."""
        corners = cover(len(part.ranges), 0)
        at_corners = part(place(part.ranges, corners))
        if not np.isfinite(at_corners).all():
            return None
        start = corners[:, [at_corners.argmin()]]
        heading = corners[:, [at_corners.argmax()]] - start
        values = part(place(part.ranges, start + STEPS * heading))
        # Each point is judged by the step that leads to it from the middle.
        rises = np.insert(np.diff(values) > 0, len(STEPS) // 2, True)
        kept = sound_stretch(rises & np.isfinite(values))
        if kept is None:
            return None
        return Diagonal(STEPS[kept], values[kept], start, heading)

    def at(self, steps: Array) -> Array:
        """A row of fractions for each variable."""
        courses = zip(self.start.flat, self.heading.flat, strict=True)
        return np.array([start + steps * heading for start, heading in courses])

    @property
    def fractions(self) -> Array:
        """Those of its own steps, of shape (variables, steps)."""
        return self.at(self.steps)

    def inverse(self) -> Spline:
        """From a value of the function to the step at which the path has it."""
        return Spline(self.values, self.steps)
