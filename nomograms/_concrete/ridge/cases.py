"""Families of ridge beams, on which the routes are measured."""

from random import Random

from ..beam.cases import any_allowables, any_size, spread
from ..routekit import Case
from ..shared.usual import Member, allowables


def _ordinary_size(random: Random) -> Member:
    d = random.uniform(40, 90)
    return {"b": random.uniform(20, 50), "d": d, "t": d * random.uniform(0.1, 0.4)}


def _any_size(random: Random) -> Member:
    size = any_size(random)
    return {**size, "t": size["d"] * random.uniform(0.05, 0.9)}


def _stressed(size: Member, p: float, fs: float) -> Member:
    As = p * size["b"] * size["d"]
    return {**size, "As": As, "M": fs * As * 0.8 * size["d"]}


def _ridge(random: Random) -> Member:
    size = _ordinary_size(random)
    return _stressed(size, random.uniform(0.003, 0.012), random.uniform(700, 1400))


def _any_ridge(random: Random) -> Member:
    ridge = _stressed(_any_size(random), spread(random, 0.001, 0.02), spread(random, 600, 2000))
    return {**ridge, **any_allowables(random)}


def _loaded(random: Random, size: Member, limits: Member) -> Member:
    M = random.uniform(0.02, 0.1) * limits["fca"] * size["b"] * size["d"] ** 2
    return {**size, **limits, "M": M}


def _given_depth(random: Random) -> Member:
    return _loaded(random, _ordinary_size(random), allowables(random))


def _any_given_depth(random: Random) -> Member:
    return _loaded(random, _any_size(random), any_allowables(random))


def _without_depth(ridge: Member) -> Member:
    return {name: value for name, value in ridge.items() if name != "d"}


CHECKS = (Case("ordinary-ridge-beams", _ridge), Case("varied-ridge-beams", _any_ridge))
GIVEN_DEPTHS = (
    Case("ridge-beams-of-ordinary-depth", _given_depth),
    Case("varied-ridge-designs", _any_given_depth),
)
DEPTHS = (
    Case("balanced-ridge-beams", lambda random: _without_depth(_given_depth(random))),
    Case("varied-balanced-ridge-beams", lambda random: _without_depth(_any_given_depth(random))),
)
