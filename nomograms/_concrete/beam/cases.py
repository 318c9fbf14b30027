"""Families of rectangular beams beyond the usual ones, on which the routes are measured."""

from collections.abc import Callable
from math import exp, log
from random import Random

from ..routekit import Case
from ..shared.usual import Member, allowables


def spread(random: Random, low: float, high: float) -> float:
    """Evenly on a logarithmic scale."""
    return exp(random.uniform(log(low), log(high)))


def any_allowables(random: Random) -> Member:
    fsa = spread(random, 1000, 4000)
    return {"fca": min(fsa / spread(random, 12, 45), 250), "fsa": fsa}


def any_size(random: Random) -> Member:
    return {"b": spread(random, 15, 200), "d": spread(random, 6, 150)}


def _slab(random: Random) -> Member:
    d = random.uniform(8, 30)
    As = random.uniform(0.003, 0.012) * 100 * d
    return {"b": 100, "d": d, "As": As, "M": random.uniform(800, 1600) * As * 0.9 * d}


def _any_beam(random: Random) -> Member:
    size, p = any_size(random), spread(random, 0.001, 0.04)
    # About the steel stress at which the concrete reaches 200 kg/cm².
    fs = spread(random, 800, min(3800, 270 / p**0.5))
    As = p * size["b"] * size["d"]
    return {**size, "As": As, "M": fs * As * 0.87 * size["d"]}


def _any_doubly(random: Random) -> Member:
    beam = _any_beam(random)
    Asc = min(beam["As"] * random.uniform(0.1, 1.5), 0.03 * beam["b"] * beam["d"])
    return {**beam, "Asc": Asc, "dc": beam["d"] * random.uniform(0.05, 0.2)}


def _resisting(member: Callable[[Random], Member]) -> Callable[[Random], Member]:
    def unloaded(random: Random) -> Member:
        section = {name: value for name, value in member(random).items() if name != "M"}
        return {**section, **any_allowables(random)}

    return unloaded


def _loaded(random: Random, size: Member, limits: Member, low: float, high: float) -> Member:
    """With a moment factor between `low` and `high` times the allowable concrete stress."""
    M = random.uniform(low, high) * limits["fca"] * size["b"] * size["d"] ** 2
    return {**size, **limits, "M": M}


def _any_depth(random: Random) -> Member:
    beam = _loaded(random, any_size(random), any_allowables(random), 0.1, 0.2)
    return {name: value for name, value in beam.items() if name != "d"}


def _given_depth(random: Random) -> Member:
    size = {"b": random.uniform(20, 50), "d": random.uniform(30, 90)}
    return _loaded(random, size, allowables(random), 0.08, 0.2)


def _any_given_depth(random: Random) -> Member:
    return _loaded(random, any_size(random), any_allowables(random), 0.04, 0.2)


def _any_doubly_design(random: Random) -> Member:
    beam = _loaded(random, any_size(random), any_allowables(random), 0.1, 0.32)
    return {**beam, "dc": beam["d"] * random.uniform(0.05, 0.2)}


def _slab_design(random: Random) -> Member:
    size = {"b": 100, "d": random.uniform(8, 25)}
    return _loaded(random, size, allowables(random), 0.08, 0.15)


SLAB_DESIGNS = (Case("slab-design", _slab_design, usual=True),)
CHECKS = (
    Case("slabs", _slab),
    Case("beams-of-any-size", _any_beam),
    Case("resisting-moments", _resisting(_any_beam)),
)
DEPTHS = (Case("balanced-beams-of-any-size", _any_depth),)
GIVEN_DEPTHS = (
    Case("beams-of-ordinary-depth", _given_depth),
    Case("beams-of-any-depth", _any_given_depth),
)
DOUBLY_CHECKS = (
    Case("varied-beams-with-top-bars", _any_doubly),
    Case("resisting-moments-with-top-bars", _resisting(_any_doubly)),
)
DOUBLY_DESIGNS = (Case("varied-designs-with-top-bars", _any_doubly_design),)
