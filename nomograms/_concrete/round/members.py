"""Seeded round members, on which the routes are measured."""

from collections.abc import Callable
from math import exp, log
from random import Random

from formulas import ring

from ..shared import ranges
from ..shared.usual import Member, allowables
from .shapes import HOLLOW, Shape


def _by_ratio(random: Random, low: float, high: float) -> float:
    return exp(random.uniform(log(low), log(high)))


def _loaded(random: Random, shape: Shape, fc: float, least_p: float) -> tuple[Member, float]:
    """A section and its p, under loads from pure bending to nearly central that give it `fc`."""
    r, p = _by_ratio(random, 15, 150), _by_ratio(random, least_p, 0.036)
    hole = [random.uniform(0.3, 0.88)] if shape is HOLLOW else []
    rs_r = max([random.uniform(0.65, 0.95), *(h + 0.4 * (1 - h) for h in hole)])
    deeper = random.choice(
        [0, random.uniform(0, 1), random.uniform(1, 3), _by_ratio(random, 3, 30)]
    )
    outline, n = shape.outline.function(*hole), ranges.DEFAULT_N["n"]
    # The loads follow from a neutral axis, so no root need be found.
    bent = float(ring.bending_axis(outline, n, p))
    k = bent + 0.2 * deeper
    force, moment = ring.sums(outline, n * p * ring.area(outline), rs_r, k)
    return {
        "r": r,
        "rs": rs_r * r,
        **({"ri": hole[0] * r} if hole else {}),
        "As": float(p * ring.area(outline) * r**2),
        "N": float(force * fc * r**2 / (2 * k)) if deeper else 0.0,
        "M": float(moment * fc * r**3 / (2 * k)),
    }, p


def any_check(shape: Shape) -> Callable[[Random], Member]:
    return lambda random: _loaded(random, shape, _by_ratio(random, 20, 200), 0.003)[0]


def any_steel(shape: Shape) -> Callable[[Random], Member]:
    def member(random: Random) -> Member:
        limits = allowables(random)
        section = _loaded(random, shape, limits["fca"] * random.uniform(0.6, 1), 0.004)[0]
        return {name: section[name] for name in section if name != "As"} | limits

    return member


def any_size(shape: Shape) -> Callable[[Random], Member]:
    def member(random: Random) -> Member:
        limits = allowables(random)
        section, p = _loaded(random, shape, limits["fca"], 0.005)
        radii = [name for name in ("rs", "ri") if name in section]
        ratios = {f"{name}_r": section[name] / section["r"] for name in radii}
        return {"p": p, "N": section["N"], "M": section["M"], **ratios, **limits}

    return member
