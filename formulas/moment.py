"""Elastic moments in beams of even stiffness on unyielding supports.

Our copy of Luo (1949) ends before this subject; the relations are the usual ones. Moments are
given by their size, as coefficients of w·l² or P·l. Places are shares of the span from end A,
which is the fixed end of a propped span or a cantilever.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from formulas._arrays import Real

__all__ = [
    "CANTILEVER",
    "FIXED",
    "PROPPED",
    "SIMPLE",
    "Coefficients",
    "ContinuousCoefficients",
    "continuous",
    "continuous_uplift",
    "deflection",
    "end_span",
    "greatest_shear",
    "point",
    "share_of_load",
    "triangular",
    "two_span_support",
    "uniform",
]

# The values of `support`. They are numbers so that one array can mix them.
SIMPLE, PROPPED, FIXED, CANTILEVER = 1, 2, 3, 4


class Coefficients(NamedTuple):
    """The greatest sagging moment, and the hogging moment at each end."""

    span: Real
    end_a: Real
    end_b: Real


class ContinuousCoefficients(NamedTuple):
    """The greatest moment over any support, in an end span, and in any inner span."""

    support: float
    end_span: float
    inner_span: float


def _by_support(support: Real, *cases: Real) -> Real:
    kinds = (SIMPLE, PROPPED, FIXED, CANTILEVER)
    return np.select([np.equal(support, kind) for kind in kinds], cases, np.nan)[()]


def _end_moments(support: Real, first: Real, second: Real, third: Real) -> tuple[Real, Real]:
    """From the load's first three moments about A."""
    fixed_a, fixed_b = first - 2 * second + third, second - third
    return (
        _by_support(support, 0.0, fixed_a + fixed_b / 2, fixed_a, first),
        _by_support(support, 0.0, 0.0, fixed_b, 0.0),
    )


def uniform(support: Real) -> Coefficients:
    """Moments over w·l² [ratio], for a load w on each unit of length. Derived.

    Args: `support` SIMPLE, PROPPED, FIXED or CANTILEVER [constant].
    """
    a, b = _end_moments(support, 1 / 2, 1 / 3, 1 / 4)
    return Coefficients((0.5 + a - b) ** 2 / 2 - a, a, b)


def point(support: Real, place: Real) -> Coefficients:
    """Moments over P·l [ratio], for one load P. Derived.

    Args: `support` SIMPLE, PROPPED, FIXED or CANTILEVER [constant]; `place` load's distance from
    end A over l [ratio].
    """
    a, b = _end_moments(support, place, place**2, place**3)
    return Coefficients((place - a) * (1 - place) - b * place, a, b)


def triangular(support: Real, peak: Real) -> Coefficients:
    """Moments over w·l² [ratio], for a load that rises from 0 at the ends to w at a peak. Derived.

    Args: `support` SIMPLE, PROPPED, FIXED or CANTILEVER [constant]; `peak` the peak's distance from
    end A over l [ratio].
    """
    first = (1 + peak) / 6
    second = (1 + peak + peak**2) / 12
    a, b = _end_moments(support, first, second, (1 + peak + peak**2 + peak**3) / 20)
    at_b = first - a + b
    at_a = 0.5 - at_b
    # The shear vanishes where the load, summed from the nearer end, equals that end's reaction.
    before = 2 / 3 * at_a * np.sqrt(2 * peak * at_a) - a
    after = 2 / 3 * at_b * np.sqrt(2 * (1 - peak) * at_b) - b
    return Coefficients(np.where(2 * at_a < peak, before, after)[()], a, b)


def greatest_shear(moments: Coefficients, total: Real, centre: Real) -> Real:
    """The greater end shear of one span, over w·l or P [ratio]. Derived.

    Args: `moments` from `uniform`, `point` or `triangular` [ratio]; `total` the whole load over
    w·l or P, `centre` its centre's distance from end A over l [ratio].
    """
    at_b = total * centre - moments.end_a + moments.end_b
    return np.maximum(at_b, total - at_b)


def _influence(spans: int) -> NDArray[np.float64]:
    """The moment at each support (rows) from a load on each span (columns), over w·l²."""
    inner = spans - 1
    # The equation of three moments, solved for a load on each span in turn.
    equations = 4 * np.eye(inner) + np.eye(inner, k=1) + np.eye(inner, k=-1)
    loads = (np.eye(inner, spans) + np.eye(inner, spans, k=1)) / 4
    return np.pad(np.linalg.solve(equations, loads), ((1, 1), (0, 0)))


def continuous_uplift(spans: int) -> float:
    """The most that a live load lifts an outer end of equal spans, over w·l [ratio]. Derived.

    Args: `spans` how many [count].
    """
    return float(np.maximum(_influence(spans)[1, 1:], 0.0).sum())


@cache
def continuous(spans: int, *, live: bool = False) -> ContinuousCoefficients:
    """Moments over w·l² [ratio], for equal spans whose outer ends are free to turn. Derived.

    Two spans have no inner span: that coefficient is NaN.
    Args: `spans` how many [count]; `live` load only the spans that make each moment greatest.
    """
    influence = _influence(spans)
    support = (np.maximum(influence, 0.0) if live else influence).sum(axis=1).max()
    sagging = []
    for span in range(spans):
        loaded = slice(span % 2, None, 2) if live else slice(None)
        a, b = influence[span : span + 2, loaded].sum(axis=1)
        sagging.append(float((0.5 + a - b) ** 2 / 2 - a))
    return ContinuousCoefficients(float(support), sagging[0], max(sagging[1:-1], default=np.nan))


def two_span_support(w: Real, l: Real, other: Real) -> Real:
    """Moment [force·length] over the middle support of two spans, one of them loaded. Derived.

    Args: `w` uniform load [force/length]; `l` loaded span, `other` unloaded span [length].
    """
    return w * l**3 / (8 * (l + other))


def end_span(free: Real, hogging: Real) -> Real:
    """Greatest sagging moment [force·length] in a span with a hogging moment at one end. Derived.

    Args: `free` the span's w·l²/8, `hogging` end moment [force·length].
    """
    return free * np.maximum(1 - hogging / (4 * free), 0.0) ** 2


def deflection(support: Real) -> Real:
    """Deflection over w·l⁴/EI [ratio] at the middle of a span under uniform load. Derived.

    Args: `support` SIMPLE, PROPPED, FIXED or CANTILEVER [constant].
    """
    return _by_support(support, 5.0, 2.0, 1.0, 17.0) / 384


def share_of_load(lx: Real, ly: Real, stiffness: Real = 1.0) -> Real:
    """The share [ratio] of a two-way slab's load that the span lx carries.

    Derived by the rule of Grashof and Rankine: the middle strips deflect alike, and twisting is
    ignored.
    Args: `lx` and `ly` the spans [length]; `stiffness` the `deflection` of the strip along ly over
    that along lx [ratio].
    """
    return 1 / (1 + (lx / ly) ** 4 / stiffness)
