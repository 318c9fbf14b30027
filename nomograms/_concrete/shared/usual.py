"""Members of ordinary size and loading, on which whole problems are held to 2 %."""

from collections.abc import Callable
from math import pi
from random import Random

from nomograms._routes.route import Case

Member = dict[str, float]


def _usual(member: Callable[[Random], Member]) -> Case:
    return Case(member.__name__.lstrip("_").replace("_", "-"), member, usual=True)


def by_ratio(random: Random, low: float, high: float) -> float:
    """Spread evenly along a logarithmic scale."""
    return float(low * (high / low) ** random.random())


def _size(random: Random) -> tuple[float, float]:
    return random.uniform(20, 50), random.uniform(30, 90)


def _cover(random: Random, depth: float) -> float:
    return min(max(random.uniform(4, 7), 0.06 * depth), 0.15 * depth)


def allowables(random: Random) -> Member:
    return {"fca": random.uniform(45, 90), "fsa": random.uniform(1200, 1800)}


def _beam(random: Random) -> Member:
    b, d = _size(random)
    As = random.uniform(0.004, 0.018) * b * d
    return {"b": b, "d": d, "As": As, "M": random.uniform(700, 1400) * As * 0.87 * d}


def _beam_design(random: Random) -> Member:
    return {"b": _size(random)[0], "M": random.uniform(3e5, 30e5), **allowables(random)}


def _doubly(random: Random) -> Member:
    beam = _beam(random)
    return {**beam, "Asc": beam["As"] * random.uniform(0.25, 1), "dc": _cover(random, beam["d"])}


def _doubly_design(random: Random) -> Member:
    (b, d), limits = _size(random), allowables(random)
    M = random.uniform(0.23, 0.3) * limits["fca"] * b * d**2
    return {"b": b, "d": d, "dc": _cover(random, d), "M": M, **limits}


def _flanged(random: Random, web: float, d: float) -> Member:
    flange = {"b": web * random.uniform(2.5, 4), "t": d * random.uniform(0.12, 0.25)}
    return {**flange, "bw": web, "d": d}


def _tee(random: Random) -> Member:
    web = _beam(random)
    return {**_flanged(random, web["b"], web["d"]), "As": 1.6 * web["As"], "M": 1.6 * web["M"]}


def _tee_design(random: Random) -> Member:
    tee, limits = _flanged(random, *_size(random)), allowables(random)
    M = random.uniform(0.04, 0.085) * limits["fca"] * tee["b"] * tee["d"] ** 2
    return {**tee, "M": M, **limits}


def _column(random: Random) -> Member:
    b, h = _size(random)
    As = random.uniform(0.008, 0.03) * b * h
    return {"b": b, "h": h, "As": As, "fca": allowables(random)["fca"]}


def _loaded_rectangle(random: Random, fca: float) -> Member:
    b, h = _size(random)
    return {"b": b, "h": h, "dc": _cover(random, h), "N": random.uniform(0.15, 0.4) * fca * b * h}


def _eccentric(random: Random) -> Member:
    member = _loaded_rectangle(random, allowables(random)["fca"])
    As = random.uniform(0.004, 0.018) * member["b"] * member["h"]
    return {
        **member,
        "As": As,
        "Asc": As,
        "M": member["N"] * member["h"] * random.uniform(0.1, 0.8),
    }


def _eccentric_unequal(random: Random) -> Member:
    member = _eccentric(random)
    return {**member, "Asc": member["As"] * random.uniform(0.3, 0.8)}


def _eccentric_design(random: Random) -> Member:
    limits = allowables(random)
    member = _loaded_rectangle(random, limits["fca"])
    M = random.uniform(0.14, 0.22) * limits["fca"] * member["b"] * member["h"] ** 2
    return {**member, "M": M, **limits}


def _loaded_circle(random: Random, fca: float) -> Member:
    r = random.uniform(25, 70)
    N = random.uniform(0.12, 0.3) * fca * pi * r**2
    return {"r": r, "rs": r * random.uniform(0.8, 0.9), "N": N}


def _circular(random: Random) -> Member:
    member = _loaded_circle(random, allowables(random)["fca"])
    As = random.uniform(0.008, 0.03) * pi * member["r"] ** 2
    return {**member, "As": As, "M": member["N"] * member["r"] * random.uniform(0.2, 1.5)}


def _circular_design(random: Random) -> Member:
    limits = allowables(random)
    member = _loaded_circle(random, limits["fca"])
    return {**member, "M": random.uniform(0.65, 0.95) * limits["fca"] * member["r"] ** 3, **limits}


def _hollow(random: Random) -> Member:
    r = random.uniform(60, 140)
    ri = r * random.uniform(0.65, 0.85)
    wall = pi * (r**2 - ri**2)
    N, As = random.uniform(8, 20) * wall, random.uniform(0.008, 0.025) * wall
    M = N * r * random.uniform(0.4, 1.5)
    return {"r": r, "ri": ri, "rs": (r + ri) / 2, "As": As, "N": N, "M": M}


def _shear_design(random: Random) -> Member:
    b, d = _size(random)
    V = random.uniform(7, 12) * b * 0.875 * d
    return {"b": b, "d": d, "V": V, "va": 4.5, "fsa": allowables(random)["fsa"], "Av": 1.57}


USUAL = {
    case.name: case
    for case in map(
        _usual,
        (
            *(_beam, _beam_design, _doubly, _doubly_design, _tee, _tee_design, _column),
            *(_eccentric, _eccentric_unequal, _eccentric_design),
            *(_circular, _circular_design, _hollow, _shear_design),
        ),
    )
}
