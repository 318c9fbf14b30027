"""A route's one example, in round numbers and real bars of any system of units."""

from math import isclose, log10

from nomograms._concrete.shared.as_built import as_built
from nomograms._concrete.solving.problem import Problem
from nomograms._input.symbol import Symbol
from nomograms._input.units import FOOT, METRE
from nomograms._routes.route import Route


def example_of(problem: Problem, route: Route, units: str) -> dict[str, float]:
    """In kg and cm, without the defaults."""
    typed = problem.parse_all(dict(word.split("=") for word in route.example.split()), "book")
    if units == "book":
        return typed
    is_strip = isclose(typed.get("b", 0), METRE) and "t" not in typed
    example = {}
    for name, value in typed.items():
        symbol = problem.symbol(name)
        if name in problem.words or symbol.kind.unit(units) == symbol.kind.book:
            example[name] = value
        elif units == "si":
            example[name] = _in_si(symbol, value)
        elif is_strip and name == "b":
            example[name] = FOOT
        else:
            share = FOOT / METRE if is_strip and problem.takes_strip(name) else 1.0
            example[name] = _in_us(name, symbol, value * share)
    return example


def _in_si(symbol: Symbol, value: float) -> float:
    """As an engineer converts: 8 t·m is 80 kN·m, and 70 kg/cm² is 7 MPa."""
    book, si = symbol.kind.book.size, symbol.kind.si.size
    return float(value / book * 10 ** round(log10(book / si)) * si)


def _in_us(name: str, symbol: Symbol, value: float) -> float:
    size = symbol.kind.us.size
    return as_built(name, symbol, value, "us") or float(f"{value / size:.2g}") * size
