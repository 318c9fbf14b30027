"""Products and quotients of any size and sign, read from one plate as on a slide rule."""

from collections.abc import Sequence
from math import copysign, floor, log10

from nomograms._concrete.solving.walk import Walk
from nomograms._support.errors import OffScaleError

_PLATE = "eccentric-product"


def _figures(value: float) -> tuple[float, float]:
    """A number from 1 to 10, and the signed power of ten that makes `value` of it."""
    scale = copysign(10.0 ** floor(log10(abs(value))), value)
    return min(max(value / scale, 1.0), 10.0), scale


def times(walk: Walk, first: float, *others: float) -> float:
    if not all((first, *others)):
        return 0.0
    for other in others:
        (x, x_scale), (y, y_scale) = _figures(first), _figures(other)
        first = walk.read(_PLATE, x=x, y=y)["xy"] * x_scale * y_scale
    return first


def over(walk: Walk, dividend: float, *divisors: float) -> float:
    for divisor in divisors if dividend else ():
        (xy, scale), (y, y_scale) = _figures(dividend), _figures(divisor)
        if xy < y:
            xy, scale = 10 * xy, scale / 10
        dividend = walk.read(_PLATE, xy=xy, y=y)["x"] * scale / y_scale
    return dividend


def quotient(walk: Walk, plates: str | Sequence[str], result: str, /, **operands: float) -> float:
    """The first operand over the rest: from its own plates if they reach, or else by figures."""
    if all(operands.values()):
        try:
            return walk.read(plates, **operands)[result]
        except OffScaleError:
            pass
    return over(walk, *operands.values())


def eccentricity(walk: Walk, M: float, N: float) -> float:
    return quotient(walk, ("eccentric-arm", "eccentric-arm-light"), "e", M=M, N=N)


def length_ratio(walk: Walk, length: float, base: float) -> float:
    return quotient(walk, "eccentric-ratio", "ratio", length=length, base=base)
