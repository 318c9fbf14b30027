"""Bringing values onto a plate by changing some of them in proportion."""

from collections.abc import Mapping, Sequence

from nomograms._concrete.solving.walk import Walk
from nomograms._support.errors import OffScaleError

DOUBLINGS = (1, 2, 0.5, 4, 0.25)
DECADES = (1, 10, 0.1, 100, 0.01, 1000, 0.001)


def read_in_proportion(
    walk: Walk,
    plates: str | Sequence[str],
    powers: Mapping[str, int],
    factors: Sequence[float],
    /,
    **values: float,
) -> dict[str, float]:
    """Read with the first of `factors` that reaches the scales, and take it out of the results.

    The relation must still hold when each variable in `powers` is multiplied by the factor to
    that power.
    """
    misses = []
    for factor in factors:
        moved = {name: value * factor ** powers.get(name, 0) for name, value in values.items()}
        try:
            found = walk.read(plates, **moved)
        except OffScaleError as miss:
            misses.append(miss)
        else:
            return {name: value / factor ** powers.get(name, 0) for name, value in found.items()}
    raise misses[0]
