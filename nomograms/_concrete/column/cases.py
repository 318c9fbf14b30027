"""Families of columns on which the routes are measured."""

from collections.abc import Callable
from math import pi, sqrt
from random import Random

from ..routekit import Case
from ..shared.usual import USUAL, Member, allowables, by_ratio


def _any_loading(random: Random, area: float, gyration: float, steel: float) -> Member:
    """A length, a stress and about the safe load, with `steel` as the ratio that counts."""
    slenderness, fca = by_ratio(random, 6, 95), by_ratio(random, 20, 250)
    load = fca * area * (1 + 15 * steel) * (1.07 - 0.008 * slenderness)
    return {"L": slenderness * gyration, "fca": fca, "N": load * random.uniform(0.8, 1.1)}


def _any_rectangle(random: Random) -> Member:
    b, h, p = by_ratio(random, 15, 200), by_ratio(random, 15, 150), by_ratio(random, 0.001, 0.04)
    return {"b": b, "h": h, "As": p * b * h, **_any_loading(random, b * h, min(b, h) / sqrt(12), p)}


def _any_circle(random: Random) -> Member:
    r, p = by_ratio(random, 15, 150), by_ratio(random, 0.001, 0.04)
    return {"r": r, "As": p * pi * r**2, **_any_loading(random, pi * r**2, r / 2, p)}


def _ordinary_section(random: Random) -> Member:
    column = dict(USUAL["column"].member(random))
    short = column["fca"] * (column["b"] * column["h"] + 15 * column.pop("As"))
    return {**column, "L": random.uniform(250, 400), "N": 0.8 * short}


def _ordinary_square(random: Random) -> Member:
    column = {"N": by_ratio(random, 4e4, 3e5), "p": random.uniform(0.008, 0.03)}
    return {**column, "fca": allowables(random)["fca"], "L": random.uniform(250, 500)}


def _any_square(random: Random) -> Member:
    side, p = by_ratio(random, 15, 200), by_ratio(random, 0.005, 0.04)
    return {"p": p, **_any_loading(random, side**2, side / sqrt(12), p)}


def _spiral(random: Random, core: float, p: float) -> Member:
    s, ps = random.uniform(3, 8), by_ratio(random, 0.006, 0.025)
    phi = min(max(sqrt(ps * core * s / pi), 0.6), 2.4)
    return {"Dc": core, "As": p * pi * core**2 / 4, "phi": phi, "s": s}


def _ordinary_spiral(random: Random) -> Member:
    column = _spiral(random, random.uniform(25, 70), random.uniform(0.008, 0.03))
    return {**column, "fca": allowables(random)["fca"], "L": random.uniform(250, 450)}


def _any_spiral(random: Random) -> Member:
    core, p = by_ratio(random, 20, 250), by_ratio(random, 0.001, 0.04)
    column = _spiral(random, core, p)
    return {**column, **_any_loading(random, pi * core**2 / 4, core / 4, p + 0.03)}


def _spiral_to_size(column: Member) -> Member:
    core, As, s = (column.pop(name) for name in ("Dc", "As", "s"))
    p, ps = 4 * As / (pi * core**2), pi * column["phi"] ** 2 / (core * s)
    load = 0.8 * column["fca"] * pi * core**2 / 4 * (1 + 15 * (p + 2.5 * ps))
    return {"N": load, **column, "p": p, "ps": ps}


def _without_steel(member: Callable[[Random], Member]) -> Callable[[Random], Member]:
    return lambda random: {name: value for name, value in member(random).items() if name != "As"}


_OTHER_RULE = {"c0": 1.3, "c1": 0.01}

TIED = (
    USUAL["column"],
    Case("rectangular-column", _any_rectangle),
    Case("round-column", _any_circle),
    Case(
        "column-with-other-coefficients", lambda random: {**_any_rectangle(random), **_OTHER_RULE}
    ),
)
STEEL = (
    Case("column-design", _ordinary_section, usual=True),
    Case("steel-for-rectangular-column", _without_steel(_any_rectangle)),
    Case("steel-for-round-column", _without_steel(_any_circle)),
)
SQUARE = (
    Case("ordinary-square-column", _ordinary_square),
    Case("square-column", _any_square),
    Case(
        "square-column-with-other-coefficients",
        lambda random: {**_any_square(random), **_OTHER_RULE},
    ),
)
SPIRAL = (
    Case("ordinary-spiral-column", _ordinary_spiral),
    Case("spiral-column", _any_spiral),
    Case("spiral-column-with-other-coefficients", lambda random: {**_any_spiral(random), "m": 2.0}),
)
CORE = (
    Case("ordinary-spiral-design", lambda random: _spiral_to_size(_ordinary_spiral(random))),
    Case("spiral-design", lambda random: _spiral_to_size(_any_spiral(random))),
    Case(
        "spiral-design-with-other-coefficients",
        lambda random: {**_spiral_to_size(_any_spiral(random)), "m": 2.0},
    ),
)
