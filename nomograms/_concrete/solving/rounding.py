"""A design's sizes as they are printed: rounded so that the printed section passes its check."""

from typing import Any

import numpy as np

from nomograms._concrete.solving.problem import Problem
from nomograms._engine.arrays import Array, Values

# The way in which each size makes a member stronger.
SAFE_WAY = {
    **dict.fromkeys(("d", "h", "side", "r", "rs", "Dc", "x"), 1),
    **dict.fromkeys(("As", "Asc", "Asw", "Asmin", "Aswmin", "av", "p", "pt"), 1),
    **dict.fromkeys(("s", "ri"), -1),
}
# In units of the last figure of a number that starts with a nine.
_MARGINS = (0, 1, 3, 10, 30)


def to_safe_side(
    problem: Problem, given: Values, results: Values, units: str, digits: int
) -> dict[str, Any]:
    """The results, on arrays too, with those sizes rounded to `digits` figures of their units.

    More of one size alone can raise a stress, as more bottom steel does in the top bars. Where the
    rounded section fails for that, all its sizes get a margin together.
    """
    printed = dict(results)
    if not problem.effect:
        return printed
    sizes = [name for name in results if name in SAFE_WAY and name not in given]
    fails: Any = True
    with np.errstate(all="ignore"):
        for margin in _MARGINS:
            for name in sizes:
                way, unit = SAFE_WAY[name], problem.symbol(name).kind.unit(units).size
                shown = results[name] * (1 + way * margin * 10.0**-digits) / unit
                printed[name] = np.where(fails, _rounded(shown, digits, way) * unit, printed[name])
            fails = problem.effect.usage({**given, **printed}) > 1 + 1e-9
            if not np.any(fails):
                break
    return printed


def _rounded(numbers: Array, digits: int, way: int) -> Array:
    place = 10.0 ** (np.floor(np.log10(numbers)) - digits + 1)
    # A number that is round already stays, whatever its last binary digit.
    steps = way * np.ceil(way * numbers / place * (1 - way * 1e-12))
    return np.where(numbers > 0, steps * place, numbers)
