"""Families of T-beams beyond the usual ones, on which the routes are measured."""

from collections.abc import Callable
from random import Random

from formulas.beam import neutral_axis_from_stresses
from formulas.tee import concrete_factor

from ..beam.cases import any_allowables, spread
from ..routekit import Case
from ..shared.usual import USUAL, Member, allowables


def _without(name: str, member: Callable[[Random], Member]) -> Callable[[Random], Member]:
    return lambda random: {key: value for key, value in member(random).items() if key != name}


def _usual(random: Random) -> Member:
    return dict(USUAL["tee"].member(random))


def _any_outline(random: Random) -> Member:
    b, d = spread(random, 30, 250), spread(random, 20, 150)
    return {"b": b, "d": d, "bw": b * spread(random, 0.08, 0.8), "t": d * spread(random, 0.08, 0.5)}


def _any_tee(random: Random) -> Member:
    outline, p = _any_outline(random), spread(random, 0.001, 0.02)
    # Less stress in heavy steel, so that the concrete stays under about 250 kg/cm².
    fs = spread(random, 800, min(3800, 18 / p))
    As = p * outline["b"] * outline["d"]
    return {**outline, "As": As, "M": fs * As * 0.9 * outline["d"]}


def _any_resisting(random: Random) -> Member:
    return {**_without("M", _any_tee)(random), **any_allowables(random)}


def _cover(random: Random, tee: Member) -> Member:
    return {**tee, "dc": tee["d"] * random.uniform(0.05, 0.2)}


def _with_top_bars(member: Callable[[Random], Member]) -> Callable[[Random], Member]:
    def doubly(random: Random) -> Member:
        tee = member(random)
        return {**_cover(random, tee), "Asc": tee["As"] * random.uniform(0.1, 1)}

    return doubly


def _loaded(random: Random, tee: Member, low: float, high: float) -> Member:
    """With a moment factor between `low` and `high` times the allowable concrete stress."""
    return {**tee, "M": random.uniform(low, high) * tee["fca"] * tee["b"] * tee["d"] ** 2}


def _any_design(low: float, high: float) -> Callable[[Random], Member]:
    return lambda random: _loaded(
        random, {**_any_outline(random), **any_allowables(random)}, low, high
    )


def _shallow(random: Random) -> Member:
    tee = {**_without("As", _usual)(random), **allowables(random)}
    return _cover(random, _loaded(random, tee, 0.14, 0.22))


def _little_too_shallow(random: Random) -> Member:
    """Its concrete is up to 15 % short, with n = 15."""
    member = {**_without("As", _usual)(random), **allowables(random)}
    k = neutral_axis_from_stresses(15, member["fca"], member["fsa"])
    factor = float(concrete_factor(k, member["t"] / member["d"], member["bw"] / member["b"]))
    return _loaded(random, member, factor, 1.15 * factor)


CHECKS = (
    Case("T-beams-with-the-web-ignored", _without("bw", _usual)),
    Case("varied-T-beams", _any_tee),
    Case("resisting-moments-of-T-beams", _any_resisting),
)
GIVEN_DEPTHS = (Case("varied-T-beam-designs", _any_design(0.03, 0.16)),)
SHALLOW_DESIGNS = (Case("shallow-T-beams-without-top-bars", _little_too_shallow),)
DEPTHS = (
    Case(
        "balanced-T-beams", _without("d", lambda random: dict(USUAL["tee-design"].member(random)))
    ),
    Case("varied-balanced-T-beams", _without("d", _any_design(0.08, 0.16))),
)
DOUBLY_CHECKS = (
    Case("T-beams-with-top-bars", _with_top_bars(_usual)),
    Case("varied-T-beams-with-top-bars", _with_top_bars(_any_tee)),
    Case(
        "resisting-moments-of-T-beams-with-top-bars", _without("bw", _with_top_bars(_any_resisting))
    ),
)
DOUBLY_DESIGNS = (
    Case("shallow-T-beams", _shallow),
    Case("varied-shallow-T-beams", lambda random: _cover(random, _any_design(0.06, 0.25)(random))),
)
