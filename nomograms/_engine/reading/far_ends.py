"""The error on a scale that runs to infinity, where no share of the value can hold throughout.

The error is stated for the stretch on which the scale is open. Beyond it, an error is a distance
along the scale, so that a fault there still shows. Past the last number, a scale says only "more".
"""

import numpy as np

from nomograms._engine.arrays import Array, Range
from nomograms._engine.chart.domain import Domain
from nomograms._engine.engraving.drawing import Drawing, Scale
from nomograms._engine.reading.reader import locate

_OPEN_MM = 25.0  # for a value to grow by its own size: a quarter of a millimetre is then 1 %
_SHARE_PER_MM = 0.01  # what a distance counts as, beyond the stretch


def open_stretch(drawing: Drawing, domain: Domain, name: str) -> Range | None:
    """From one number to another; None unless the result runs to infinity."""
    if name not in domain.endless:
        return None
    scale = _scale_of(drawing, name)
    values, feet = scale.values[:-1], scale.feet[:-1]
    openness = np.abs(np.gradient(feet, values)) * domain.error_base(name, values)
    is_numbered = np.array([bool(label) for label in scale.labels[:-1]])
    is_open = openness >= min(_OPEN_MM, openness.max() / 2)
    numbers = values[is_open & is_numbered]
    if len(numbers) < 2:
        return float(values[0]), float(values[-1])
    return float(numbers[0]), float(numbers[-1])


def comparable(
    drawing: Drawing, domain: Domain, name: str, read: Array, exact: Array
) -> tuple[Array, Array]:
    """The size of each error, and the value that it is an error in."""
    stretch = open_stretch(drawing, domain, name)
    if stretch is None:
        return np.abs(read - exact), exact
    scale, nearest = _scale_of(drawing, name), np.clip(exact, *stretch)
    far = max(scale.values[-2], domain.ranges[name][1])
    with np.errstate(invalid="ignore"):
        millimetres = np.abs(locate(scale, read, np.inf) - locate(scale, exact, np.inf))
        millimetres = np.where(np.minimum(read, exact) > far, 0, millimetres)
        at_edge = millimetres * _SHARE_PER_MM * domain.error_base(name, nearest)
        is_open = (nearest == exact) & np.isfinite(read)
        return np.where(is_open, np.abs(read - exact), at_edge), nearest


def _scale_of(drawing: Drawing, name: str) -> Scale:
    return next(scale.fractions or scale for scale in drawing.scales if scale.variable == name)
