"""Which of some candidate formulas give a function's values, and with what coefficients.

The function is known at some points: `shown` holds the variables there, and `target` its values.
Candidates come shortest first, and the first fit is taken.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

import numpy as np

from nomograms._books.explain.algebra import Formula, as_formula, logarithm, weighted_sum
from nomograms._engine.arrays import Array, Values

# Misfits, as shares of the function's range. A chart file's scales may rest on numerical tables.
_EXACT, _CLOSE = 1e-7, 1e-4
_POINTS_FOR_RATIOS = 30
# Powers of ten between which a pole's distance is sought, in spans of the candidate's values.
_NEAREST, _FARTHEST = -6, 3


def fitted(offered: Sequence[Formula], shown: Values, target: Array) -> Formula | None:
    """A constant plus multiples of one or two candidates.

    Taking its mean off each candidate's values leaves the constant out of the search.
    """
    candidates, rows = [], []
    for candidate in offered:
        values = candidate(shown)
        if np.isfinite(values).all() and np.ptp(values) > 1e-9 * np.abs(values).max():
            candidates.append(candidate)
            rows.append(values)
    if not rows:
        return None
    table = np.array(rows)  # (candidates, points)
    centred = table - table.mean(axis=1, keepdims=True)
    directions = centred / np.linalg.norm(centred, axis=1, keepdims=True)
    spread = np.ptp(target)
    aim = (target - target.mean()) / spread
    chosen = _rows_that_span(directions, aim)
    if not chosen:
        return None
    factors = np.linalg.lstsq(directions[chosen].T, aim * spread, rcond=None)[0]
    factors /= np.linalg.norm(centred[chosen], axis=1)
    constant = target.mean() - factors @ table[chosen].mean(axis=1)
    if abs(constant) <= _EXACT * spread:
        constant = 0.0
    terms = [as_formula(1), *(candidates[index] for index in chosen)]
    return weighted_sum(terms, [constant, *factors])


def _rows_that_span(directions: Array, aim: Array) -> list[int]:
    """The first unit vectors of which `aim` is made: one exactly, two exactly, or one closely."""
    # For each direction, the part of the aim that is square to it.
    rests = aim - (directions @ aim)[:, None] * directions
    misfits = np.abs(rests).max(axis=1)
    if (misfits < _EXACT).any():
        return [int(np.argmax(misfits < _EXACT))]
    for second, (direction, rest) in enumerate(zip(directions, rests, strict=True)):
        # The earlier directions, made square to this one too, may take up its rest.
        earlier = directions[:second] - np.outer(directions[:second] @ direction, direction)
        earlier /= np.maximum(np.linalg.norm(earlier, axis=1, keepdims=True), 1e-6)
        left_over = rest - (earlier @ rest)[:, None] * earlier
        is_exact = np.abs(left_over).max(axis=1) < _EXACT / 100
        if is_exact.any():
            return [int(np.argmax(is_exact)), second]
    if (misfits < _CLOSE).any():
        return [int(np.argmax(misfits < _CLOSE))]
    return []


def shifted(candidate: Formula, shown: Values, target: Array) -> Iterator[Formula]:
    """log(candidate + c) and 1/(candidate + c), with the c that bends each as `target` is bent.

    The bend is taken at three points: how far the middle one has risen from the first to the last.
    """
    values = candidate(shown)
    if not np.isfinite(values).all():
        return
    three = np.argsort(values, kind="stable")[[0, len(values) // 2, -1]]
    low, middle, high = values[three]
    heights = target[three]
    if not low < middle < high or heights[0] == heights[2]:
        return
    # The pole may lie below the values or above them.
    for side, edge in ((1, low), (-1, high)):
        from_edge = side * (values[three] - edge)
        for curve, written in ((np.log, logarithm), (np.reciprocal, _reciprocal)):
            gap = _gap_to_pole(curve, from_edge, high - low, _rise(heights))
            if gap is not None:
                yield written((candidate - edge) * side + gap)


def _reciprocal(formula: Formula) -> Formula:
    return 1 / formula


def _rise(heights: Array) -> float:
    first, middle, last = heights
    return float((middle - first) / (last - first))


def _gap_to_pole(
    curve: Callable[[Array], Array], from_edge: Array, span: float, rise: float
) -> float | None:
    """The gap with which curve(from_edge + gap) has that rise, if there is one."""
    from scipy.optimize import brentq

    def miss(power: float) -> float:
        return _rise(curve(from_edge + span * 10**power)) - rise

    if miss(_NEAREST) * miss(_FARTHEST) < 0:
        return float(span * 10 ** brentq(miss, _NEAREST, _FARTHEST))
    return None


def in_ratios(offered: Sequence[Formula], shown: Values, coordinates: Array) -> list[Formula]:
    """Three formulas in the ratios of `coordinates`, of shape (3, points); or none.

    Each is a constant plus multiples of the same one or two candidates. The three are in those
    ratios where their cross product with the coordinates is zero. That is linear in the multiples,
    so a choice of candidates fits if its system has a singular value of zero.
    """
    candidates = [candidate for candidate in offered if np.isfinite(candidate(shown)).all()]
    if len(candidates) < 2:
        return []
    terms = [as_formula(1), *candidates]
    count = coordinates.shape[1]
    table = np.array([np.ones(count), *(candidate(shown) for candidate in candidates)])
    sizes = np.linalg.norm(table, axis=1)
    some = np.linspace(0, count - 1, _POINTS_FOR_RATIOS).astype(int)
    samples = (table / sizes[:, None])[:, some]  # (terms, points)
    points = (coordinates / np.linalg.norm(coordinates, axis=0))[:, some]
    crossings = np.cross(points.T[:, None], np.eye(3))  # (points, formulas, equations)
    for how_many in (1, 2):
        # Each choice is the constant, and so many candidates.
        choices = np.array([(0, *more) for more in combinations(range(1, len(terms)), how_many)])
        # For each choice, a row for each point and equation; a column for each formula and term.
        systems = np.einsum("pfe,ctp->cpeft", crossings, samples[choices])
        systems = systems.reshape(len(choices), 3 * _POINTS_FOR_RATIOS, -1)
        singular = np.linalg.svd(systems, compute_uv=False)
        # Two solutions mean that the candidates depend on each other.
        fits = (singular[:, -1] < 1e-10) & (singular[:, -2] > 1e-6)
        if fits.any():
            first = int(np.argmax(fits))
            solution = np.linalg.svd(systems[first]).Vh[-1]
            multiples = solution.reshape(3, -1) / sizes[choices[first]]
            chosen = [terms[index] for index in choices[first]]
            return [weighted_sum(chosen, row) for row in multiples]
    return []
