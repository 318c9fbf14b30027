"""Families of webs on which the routes are measured."""

from random import Random

from formulas import shear

from ..routekit import Case
from ..shared.usual import USUAL, Member, by_ratio


def _ordinary_beam(random: Random) -> Member:
    web = dict(USUAL["shear-design"].member(random))
    perimeter = web["V"] / (web["d"] * random.uniform(4, 9))
    return {**web, "So": perimeter, "s": random.uniform(10, 30)}


def _any_web(random: Random) -> Member:
    b, d, va = by_ratio(random, 15, 200), by_ratio(random, 6, 150), by_ratio(random, 2, 10)
    V = va * random.uniform(0.6, 3) * b * shear.LEVER_ARM * d
    bars = {"Av": by_ratio(random, 0.5, 8), "alpha": random.choice((30, 45, 55, 90, 90))}
    return {"b": b, "d": d, "V": V, "va": va, "fsa": by_ratio(random, 800, 4000), **bars}


def _any_beam(random: Random) -> Member:
    web = _any_web(random)
    perimeter = web["V"] / (web["d"] * by_ratio(random, 2, 20))
    return {**web, "So": perimeter, "s": by_ratio(random, 7, 50)}


def _any_span(random: Random) -> Member:
    return {**_any_web(random), "l": by_ratio(random, 100, 2000)}


def _bent_bars(random: Random) -> Member:
    web = USUAL["shear-design"].member(random)
    return {**web, "Av": random.uniform(2, 10), "alpha": random.choice((30, 45, 60))}


CHECKS = (
    Case("ordinary-shear", _ordinary_beam),
    Case("shear", _any_beam),
    Case("shear-with-another-lever-arm", lambda random: {**_any_beam(random), "j": 0.9}),
)
STIRRUPS = (
    USUAL["shear-design"],
    Case("web-steel", _any_span),
    Case("shear-design-with-another-lever-arm", lambda random: {**_any_span(random), "j": 0.9}),
    Case("shear-on-steel-alone", lambda random: {**_any_span(random), "j": 1.0, "va": 0.0}),
)
BENT_BARS = (Case("bent-bars", _bent_bars),)
