"""Seeded round members, on which the routes are measured."""

from collections.abc import Callable
from random import Random

from formulas import circular, ring

from ..shared import ranges
from ..shared.usual import Member, allowables, by_ratio
from .shapes import HOLLOW, Shape


def _loaded(random: Random, shape: Shape, fc: float, least_p: float) -> tuple[Member, float]:
    """A section and its p, under loads from pure bending to nearly central that give it `fc`."""
    r, p = by_ratio(random, 15, 150), by_ratio(random, least_p, 0.036)
    hole = [random.uniform(0.3, 0.88)] if shape is HOLLOW else []
    rs_r = max([random.uniform(0.65, 0.95), *(h + 0.4 * (1 - h) for h in hole)])
    deeper = random.choice([0, random.uniform(0, 1), random.uniform(1, 3), by_ratio(random, 3, 30)])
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
    return lambda random: _loaded(random, shape, by_ratio(random, 20, 200), 0.003)[0]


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


def bent(shape: Shape) -> Callable[[Random], Member]:
    """Under a moment alone. A hollow one has its bars in the middle of the wall."""

    def member(random: Random) -> Member:
        r = by_ratio(random, 20, 100)
        ri = r * random.uniform(0.4, 0.85) if shape is HOLLOW else 0.0
        rs = (r + ri) / 2 if ri else r * random.uniform(0.7, 0.92)
        As = by_ratio(random, 0.004, 0.03) * float(circular.area(r, ri))
        M = random.uniform(700, 1400) * As * rs / 2
        return {"r": r, "ri": ri, "rs": rs, "As": As, "M": M}

    return member


def uncracked(random: Random) -> Member:
    section = _loaded(random, HOLLOW, 1.0, 0.005)[0]
    N = random.uniform(15, 50) * float(circular.area(section["r"], section["ri"]))
    return section | {"N": N, "M": N * section["r"] * random.uniform(0.01, 0.25)}


def to_aci(member: Callable[[Random], Member]) -> Callable[[Random], Member]:
    """Compressed bars count twice the usual n, and displace concrete."""
    return lambda random: member(random) | {"nc": 2 * ranges.DEFAULT_N["n"], "displace": 1.0}
