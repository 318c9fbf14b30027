"""Points in the unit cube, and a search for the least values of functions over it.

Points have the shape (points, dimensions). Nothing here is random, so that a chart comes out the
same on every machine.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from nomograms._engine.arrays import Array

_MOST_WITH_EVERY_CORNER = 10  # dimensions
_CLIMBERS = 4  # for each goal, since a limit may fence one in
_RADII = (0.2, 0.1, 0.06, 0.04, 0.02, 0.005)
_TRIES = 32  # around each climber, at each radius


def scatter(count: int, dimensions: int, start: int = 0) -> Array:
    """Evenly scattered points: those from `start` on in an endless sequence.

    The nth is the fractional part of n·(√2, √3, √5, …), which is a Kronecker sequence.
    """
    multiples = np.arange(start + 1, start + count + 1)[:, None] * _roots_of_primes(dimensions)
    return np.asarray(multiples - np.floor(multiples))


@cache
def _roots_of_primes(count: int) -> Array:
    primes: list[int] = []
    number = 2
    while len(primes) < count:
        if all(number % prime for prime in primes):
            primes.append(number)
        number += 1
    return np.sqrt(primes)


def corners(dimensions: int) -> Array:
    """Every corner, or some if there are too many. The nth has the binary digits of n, reversed."""
    if dimensions > _MOST_WITH_EVERY_CORNER:
        return scatter(256, dimensions).round().astype(int)
    return (np.arange(2**dimensions)[:, None] >> np.arange(dimensions)) & 1


def edges_leaving(is_inside: Array, dimensions: int) -> tuple[Array, Array]:
    """The starts and ends of the edges that lead from a corner inside a region to one outside.

    `is_inside` has a flag for each of the `corners`.
    """
    points = corners(dimensions)
    # Changing one binary digit of a corner's number gives its neighbour along that axis.
    neighbours = np.arange(len(points))[:, None] ^ (1 << np.arange(dimensions))
    starts, axes = np.nonzero(is_inside[:, None] & ~is_inside[neighbours])
    return points[starts], points[neighbours[starts, axes]]


def minima(score: Callable[[Array], Array], pool: Array, pool_scores: Array) -> Array:
    """The least value of each of several functions, the goals.

    `score` evaluates them all, from points to an array of shape (goals, points); `pool_scores` is
    what it gives for the `pool`. Each goal has a few climbers, which start at its best points of
    the pool, and move to the best point nearby within ever smaller distances. One call of `score`
    serves all the climbers of all the goals.
    """
    dimensions = pool.shape[1]
    best_of_pool = pool_scores.argsort(kind="stable")[:, :_CLIMBERS]
    climbers = pool[best_of_pool]  # (goals, climbers, dimensions)
    offsets = 2 * scatter(len(_RADII) * _TRIES, dimensions) - 1
    offsets = offsets.reshape(len(_RADII), _TRIES, dimensions)
    offsets[:, 0] = 0  # a climber may stay where it is
    for radius, offsets_at_radius in zip(_RADII, offsets, strict=True):
        # (goals, climbers, tries, dimensions)
        tried = np.clip(climbers[:, :, None] + radius * offsets_at_radius, 0, 1)
        scores = score(tried.reshape(-1, dimensions))
        climbers, _ = best_tries(tried, scores)
    return np.asarray(scores.min(axis=1))


def best_tries(tries: Array, scores: Array) -> tuple[Array, Array]:
    """For each goal's climbers, the try with the least score, and that score.

    `tries` has the shape (goals, climbers, tries, dimensions). Each goal has a row of `scores` for
    all of those points, but a climber heeds only the scores of its goal.
    """
    goals, climbers, count, _ = tries.shape
    goal = np.arange(goals)
    heeded = scores.reshape(goals, goals, climbers, count)[goal, goal]
    return tries[goal[:, None], np.arange(climbers), heeded.argmin(axis=2)], heeded.min(axis=2)
