"""Seeded rectangles of any size and eccentricity, on which the routes are measured."""

from random import Random

from formulas import eccentric

from ..shared.usual import Member, allowables


def _between(random: Random, low: float, high: float) -> float:
    return float(low * (high / low) ** random.random())


def _loaded(random: Random, near: float, fc: float = 0) -> Member:
    """`near` is the near steel as a share of the far. The loads stress the concrete to `fc`."""
    b, h, eh = _between(random, 15, 200), _between(random, 15, 150), _between(random, 0.02, 3)
    dc = min(random.uniform(0.05, 0.2) * h, 0.4 * b)
    As = _between(random, 0.002, 0.04) * b * h / max(near, 1)
    per_load = eccentric.stresses(1, eh * h, b, h, dc, As, near * As, 15).fc
    N = (fc or _between(random, 10, 250)) / float(per_load)
    return {"b": b, "h": h, "dc": dc, "As": As, "Asc": near * As, "N": N, "M": N * eh * h}


def _without(member: Member, *names: str) -> Member:
    return {name: value for name, value in member.items() if name not in names}


def equal(random: Random) -> Member:
    return _loaded(random, 1)


def unequal(random: Random) -> Member:
    return _loaded(random, random.uniform(0.1, 1.5))


def one_sided(random: Random) -> Member:
    return _without(_loaded(random, 0), "Asc")


def nearly_central(random: Random) -> Member:
    column = _loaded(random, random.uniform(0, 1))
    return {**column, "M": column["N"] * column["h"] * random.uniform(0, 0.1)}


def wall(random: Random) -> Member:
    """A metre of it, with one layer of bars anywhere up to its middle."""
    h = random.uniform(10, 25)
    dc, N = min(random.uniform(0.2, 0.7), 0.5) * h, random.uniform(2, 10) * 100 * h
    As, M = _between(random, 0.002, 0.015) * 100 * h, N * h * _between(random, 0.25, 1.5)
    return {"b": 100, "h": h, "dc": dc, "As": As, "N": N, "M": M}


def four_faces(random: Random) -> Member:
    column = equal(random)
    return {**_without(column, "Asc"), "As": 2 * column["As"]}


def four_faces_bent(random: Random) -> Member:
    return {**four_faces(random), "N": 0}


def _to_design(random: Random, near: float) -> Member:
    limits = allowables(random)
    return {**_loaded(random, near, limits["fca"] * random.uniform(0.7, 1)), **limits}


def equal_design(random: Random) -> Member:
    return _without(_to_design(random, 1), "As", "Asc")


def four_faces_design(random: Random) -> Member:
    return {**equal_design(random), "faces": 4}


def unequal_design(random: Random) -> Member:
    near = random.choice((0, 0.25, 0.5, 0.75))
    return {**_without(_to_design(random, near), "As", "Asc"), "Asc_As": near}


def depth_design(random: Random) -> Member:
    column = _to_design(random, 1)
    return {
        **_without(column, "As", "Asc", "h"),
        "pt": 2 * column["As"] / (column["b"] * column["h"]),
    }


def four_faces_depth(random: Random) -> Member:
    return {**depth_design(random), "faces": 4}


def counted_otherwise(random: Random) -> Member:
    column = _loaded(random, random.uniform(0.2, 1))
    return {**column, "nc": 15 * random.choice((1.5, 2)), "displace": random.choice((0, 1))}
