"""The generator's one root finder. `formulas` has its own, as neither may import the other."""

from collections.abc import Callable

import numpy as np

from nomograms._engine.arrays import Array


def bisect(holds: Callable[[Array], Array], good: Array, bad: Array, halvings: int = 44) -> Array:
    """The last points that pass a test, on the way from `good` ones to `bad` ones.

    Many are sought at once: `good`, `bad`, and what `holds` takes and gives, all have one shape.
    """
    for _ in range(halvings):
        middle = (good + bad) / 2
        passes = holds(middle)
        good = np.where(passes, middle, good)
        bad = np.where(passes, bad, middle)
    return good
