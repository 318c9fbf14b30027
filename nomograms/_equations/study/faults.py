"""Find the poles and the undefined places inside the ranges, and say where they are."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.roots import bisect
from nomograms._equations.numerics.ranges import Ranges, cover, describe, pick, place
from nomograms._equations.numerics.roots import Function
from nomograms._equations.text.syntax import TRIGONOMETRIC, Equation
from nomograms._expressions.tree import Expression, apply, number
from nomograms._support.errors import InputError

_REMEDY = "Narrow the ranges to leave that out."
_POLE_REMEDY = "Narrow the ranges to leave that out, or give the result a range that cuts it off."
_LOGARITHMS = ("log", "log10", "log2")
_ZERO_AT_POLE = {"tan": "cos", "sec": "cos", "cot": "sin", "csc": "sin"}
_GIVE_ANGLES = ("arcsin", "arccos", "arctan", "arctan2")
_ZOOMS = 30


def refuse_faulty_terms(
    equation: Equation, ranges: Ranges, is_cut: bool, is_harmless: Callable[[Values], bool]
) -> None:
    """Name the part of the equation that fails somewhere in the ranges.

    If the result's scale `is_cut` to a range, a pole is off it. So is a mix of values with no
    result, and only a variable that leaves its own function's domain is at fault.
    """
    shrink = 1 - 1e-6 * np.arange(1, len(ranges) + 1)[:, None]
    has_gap = False  # a harmless pole may leave 0/0 in the terms that hold it
    for node in equation.walk():
        if node.kind == "/" and not node.variables <= ranges.keys():
            # The unknown may be above the line, and the divisor still be known.
            node = replace(node, operands=(number(1), node.operands[1]))
        if not node.operands or not node.variables or not node.variables <= ranges.keys():
            continue
        own = {name: span for name, span in ranges.items() if name in node.variables}
        fractions = cover(len(own), 1000)
        points = place(own, fractions)
        undefined = np.isnan(node(points))
        if has_gap:
            undefined &= np.isnan(node(place(own, 0.5 + (fractions - 0.5) * shrink[: len(own)])))
        for divisor in _divisors(node, points):
            if undefined.any() and node.kind in (*_LOGARITHMS, "^"):
                break
            if zero := _zero_of(divisor, own):
                if not (is_cut or is_harmless(zero)):
                    raise InputError(
                        f"{node.text} has a pole inside the ranges: {divisor.text} is zero at "
                        f"{describe(zero)}. {_POLE_REMEDY}"
                    )
                has_gap = True
                undefined &= divisor(points) != 0
        if undefined.any() and not (is_cut and len(own) > 1):
            where = pick(points, int(undefined.argmax()))
            raise InputError(
                f"{node.text} has no real value (NaN) at {describe(where)}, inside the ranges. "
                + _REMEDY
            )


def divisors(equation: Equation, ranges: Ranges) -> list[Expression]:
    """The expressions of the inputs at whose zeros some term is infinite."""
    points = dict.fromkeys(equation.variables, np.ones(1)) | place(ranges, cover(len(ranges), 50))
    return [
        divisor
        for node in equation.walk()
        if node.operands
        for divisor in _divisors(node, points)
        if divisor.variables <= ranges.keys()
    ]


def _divisors(node: Expression, points: dict[str, Array]) -> Iterator[Expression]:
    """The expressions at whose zeros the node is infinite."""
    first, last = node.operands[0], node.operands[-1]
    if node.kind == "/":
        yield from _factors(last)
    elif node.kind in (*_LOGARITHMS, "coth", "csch") or (
        node.kind == "^" and (last(points) < 0).any()
    ):
        yield from _factors(first)
    elif node.kind in _ZERO_AT_POLE:
        name = _ZERO_AT_POLE[node.kind]
        yield apply(name, first, text=f"{name}({first.text})")


def _factors(node: Expression) -> Iterator[Expression]:
    """A square touches zero without changing sign, so look at its base."""
    if node.kind == "*":
        for operand in node.operands:
            yield from _factors(operand)
    elif node.kind in ("/", "^", "abs", "sqrt", "negative"):
        yield from _factors(node.operands[0])
    elif node.variables:
        yield node


def _zero_of(node: Expression, known: Ranges) -> dict[str, float] | None:
    ranges = {name: span for name, span in known.items() if name in node.variables}
    fractions = cover(len(ranges), 1000)
    values = node(place(ranges, fractions))
    # The cosine of 90° misses zero by a rounding error.
    zero = np.abs(values) <= (1e-15 if node.kind in TRIGONOMETRIC else 0)
    if zero.any():
        return pick(place(ranges, fractions), int(zero.argmax()))
    if not values.min() < 0 < values.max():
        return None
    start, end = fractions[:, [values.argmin()]], fractions[:, [values.argmax()]]
    share = bisect(
        lambda s: node(place(ranges, start + s * (end - start))) < 0, np.zeros(1), np.ones(1)
    )
    return pick(place(ranges, start + share * (end - start)), 0)


def refuse_degrees_as_radians(
    equation: Equation, ranges: Ranges, in_degrees: Collection[str]
) -> None:
    """sin(θ) with θ in degrees would give a plausible chart with wrong numbers."""
    middle = dict.fromkeys(equation.variables, 1.0) | {
        k: float(s.at(0.5)) for k, s in ranges.items()
    }
    for name in in_degrees:
        if (formula := equation.solved_for(name)) and formula.kind in _GIVE_ANGLES:
            raise InputError(
                f"{name} is in degrees, but {formula.name} gives radians. "
                f"Write degrees({formula.text})."
            )
        for node in equation.walk():
            if node.kind not in TRIGONOMETRIC or _is_converted(angle := node.operands[0], name):
                continue
            # A conversion such as θ·π/180 shows as a much slower turn.
            if abs(angle({**middle, name: middle[name] + 1}) - angle(middle)) > 0.2:
                raise InputError(
                    f"{name} is in degrees, but {node.text} takes radians. "
                    f"Write {name}° or radians({name}) there."
                )


def _is_converted(node: Expression, name: str) -> bool:
    if node.kind in ("°", "radians", *TRIGONOMETRIC) or name not in node.variables:
        return True
    return bool(node.operands) and all(_is_converted(operand, name) for operand in node.operands)


def refuse_non_finite(result: str, values: Array, points: dict[str, Array]) -> None:
    for fault, found in (
        ("has no real value (NaN)", np.isnan(values)),
        ("is infinite (a pole, or too large to compute)", np.isinf(values)),
    ):
        if found.any():
            where = describe(pick(points, int(found.argmax())))
            raise InputError(f"{result} {fault} at {where}, inside the ranges. {_REMEDY}")


def climb(result: str, function: Function, ranges: Ranges, start: Array, spread: float) -> Array:
    """From the highest sample, close in on the summit; one that keeps rising is a pole.

    `start` and the answer are columns of fractions, and `spread` is how much the function varies.
    """
    random = np.random.default_rng(0)
    best, heights = start, []
    for zoom in range(_ZOOMS):
        steps = random.uniform(-1, 1, (len(ranges), 64)) * 0.1 * 0.45**zoom
        trials = np.hstack([best, (best + steps).clip(0, 1)])
        points = place(ranges, trials)
        values = function(points)
        refuse_non_finite(result, values, points)
        best = trials[:, [values.argmax()]]
        heights.append(values.max())
    if heights[-1] - heights[_ZOOMS // 2] > 0.05 * spread:
        where = describe(pick(place(ranges, best), 0))
        raise InputError(f"{result} has a pole inside the ranges, at {where}. {_POLE_REMEDY}")
    return best
