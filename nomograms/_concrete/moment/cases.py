"""Families of loaded spans on which the routes are measured."""

from collections.abc import Callable
from random import Random

from formulas import moment

from ..routekit import Case
from ..shared.usual import Member, by_ratio

SPAN_COUNTS = range(2, 6)
EDGES = (moment.SIMPLE, moment.PROPPED, moment.FIXED)
SUPPORTS = (*EDGES, moment.CANTILEVER)


def _ordinary_span(random: Random) -> Member:
    return {"w": random.uniform(10, 50), "l": random.uniform(400, 800)}


def _any_span(random: Random) -> Member:
    return {"w": by_ratio(random, 1, 200), "l": by_ratio(random, 100, 1500)}


def _cases(name: str, member: Callable[[Random, Member], Member]) -> list[Case]:
    """On an ordinary span, and on any."""
    return [
        Case(f"ordinary-{name}", lambda random: member(random, _ordinary_span(random))),
        Case(name, lambda random: member(random, _any_span(random))),
    ]


def _supported(random: Random, span: Member) -> Member:
    return {**span, "support": random.choice(SUPPORTS)}


def _triangular(random: Random, span: Member) -> Member:
    return {**_supported(random, span), "peak": random.choice((1, 2, 3))}


def point_loads(name: str, support: int) -> list[Case]:
    def member(random: Random, span: Member) -> Member:
        a = span["l"] * random.uniform(0.03, 0.97)
        return {"P": 250 * span["w"], "l": span["l"], "a": a, "support": support}

    return _cases(name, member)


def _continuous(random: Random, span: Member) -> Member:
    live = span["w"] * by_ratio(random, 0.4, 2)
    return {**span, "live": live, "spans": random.choice(SPAN_COUNTS)}


def _pair(random: Random, span: Member) -> Member:
    l2, w2 = span["l"] * by_ratio(random, 0.5, 1.3), span["w"] * by_ratio(random, 0.4, 1.5)
    return {**span, "l2": l2, "w2": w2}


def _panel(random: Random, q: float, lx: float, aspect: float) -> Member:
    edges = {"support_x": random.choice(EDGES), "support_y": random.choice(EDGES)}
    return {"q": q, "lx": lx, "ly": lx * random.uniform(1, aspect), **edges}


def _ordinary_panel(random: Random) -> Member:
    return _panel(random, random.uniform(0.05, 0.12), random.uniform(300, 550), 1.5)


def _any_panel(random: Random) -> Member:
    return _panel(random, by_ratio(random, 0.02, 0.3), by_ratio(random, 150, 800), 2.5)


UNIFORM = _cases("uniform-load", _supported)
TRIANGULAR = _cases("triangular-load", _triangular)
CONTINUOUS = _cases("continuous-beam", _continuous)
TWO_SPANS = _cases("pair-of-spans", _pair)
PANELS = [Case("ordinary-panel", _ordinary_panel), Case("panel", _any_panel)]
