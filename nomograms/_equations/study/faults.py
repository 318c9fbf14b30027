"""Find the term of an equation that fails inside the ranges, and say where it does."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.roots import bisect
from nomograms._equations.numerics.ranges import (
    Ranges,
    cover,
    describe,
    first_point,
    pick,
    place,
    points_covering,
    restricted,
)
from nomograms._equations.text.syntax import TRIGONOMETRIC, Equation
from nomograms._equations.text.tables import Table
from nomograms._expressions.tree import Expression, apply, number
from nomograms._support.errors import InputError

REMEDY = "Narrow the ranges to leave that out."
POLE_REMEDY = "Narrow the ranges to leave that out, or give the result a range that cuts it off."
_LOGARITHMS = ("log", "log10", "log2")
_ZERO_AT_POLE = {"tan": "cos", "sec": "cos", "cot": "sin", "csc": "sin"}
_GIVE_ANGLES = ("arcsin", "arccos", "arctan", "arctan2")
_SAMPLES = 1000


def refuse_faulty_terms(
    equation: Equation, inputs: Ranges, is_cut: bool, is_harmless: Callable[[Values], bool]
) -> None:
    """Name the innermost part of the equation that has a pole, or no value, in the ranges.

    If the result's scale `is_cut` to a range, a pole is off it. So is a mix of values with no
    result, and only a variable that leaves its own function's domain is at fault.
    """
    has_gap = False  # a harmless pole may leave 0/0 in the terms that hold it
    for node in _operations_on(inputs, equation):
        ranges = restricted(inputs, node.variables)
        fractions = cover(len(ranges), _SAMPLES)
        points = place(ranges, fractions)
        undefined = np.isnan(node(points))
        if has_gap:
            undefined &= np.isnan(node(place(ranges, _drawn_in(fractions))))
        for divisor in _divisors_of(node, points):
            if undefined.any() and node.kind in (*_LOGARITHMS, "^"):
                break  # the negative values are the fault, more than the zero beside them
            pole = _zero_of(divisor, ranges)
            if not pole:
                continue
            if not (is_cut or is_harmless(pole)):
                raise InputError(
                    f"{node.text} has a pole inside the ranges: {divisor.text} is zero at "
                    f"{describe(pole)}. {POLE_REMEDY}"
                )
            has_gap = True
            undefined &= divisor(points) != 0
        if undefined.any() and not (is_cut and len(ranges) > 1):
            where = describe(first_point(points, undefined))
            raise InputError(
                f"{node.text} has no real value (NaN) at {where}, inside the ranges. {REMEDY}"
            )


def _operations_on(inputs: Ranges, equation: Equation) -> Iterator[Expression]:
    """The operations that vary, and can be worked out without the unknown; inner ones first."""
    for node in equation.walk():
        if node.kind == "/" and not node.variables <= inputs.keys():
            # The unknown may be above the line, and the divisor still be known.
            node = replace(node, operands=(number(1), node.operands[1]))
        if node.operands and node.variables and node.variables <= inputs.keys():
            yield node


def _drawn_in(fractions: Array) -> Array:
    """A hair nearer the middle, and each variable by another share, so that equal values part."""
    shrinkage = 1 - 1e-6 * np.arange(1, len(fractions) + 1)[:, None]
    return np.asarray(0.5 + (fractions - 0.5) * shrinkage)


def divisors(equation: Equation, inputs: Ranges) -> list[Expression]:
    """The expressions of the inputs at whose zeros some term is infinite."""
    points = dict.fromkeys(equation.variables, np.ones(1)) | points_covering(inputs, 50)
    every_divisor: list[Expression] = []
    for node in equation.walk():
        if node.operands:
            every_divisor += _divisors_of(node, points)
    return [divisor for divisor in every_divisor if divisor.variables <= inputs.keys()]


def _divisors_of(node: Expression, points: Values) -> Iterator[Expression]:
    """The expressions at whose zeros the node is infinite."""
    first, last = node.operands[0], node.operands[-1]
    is_negative_power = node.kind == "^" and (last(points) < 0).any()
    if node.kind == "/":
        yield from _factors(last)
    elif node.kind in (*_LOGARITHMS, "coth", "csch") or is_negative_power:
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


def _zero_of(node: Expression, inputs: Ranges) -> dict[str, float] | None:
    """A sample at which the node is zero, or else a point between two of opposite sign."""
    ranges = restricted(inputs, node.variables)
    fractions = cover(len(ranges), _SAMPLES)
    points = place(ranges, fractions)
    values = node(points)
    # The cosine of 90° misses zero by a rounding error.
    is_zero = np.abs(values) <= (1e-15 if node.kind in TRIGONOMETRIC else 0)
    if is_zero.any():
        return first_point(points, is_zero)
    if not values.min() < 0 < values.max():
        return None
    lowest, highest = fractions[:, [values.argmin()]], fractions[:, [values.argmax()]]

    def between(share: Array) -> Values:
        return place(ranges, lowest + share * (highest - lowest))

    crossing = bisect(lambda share: node(between(share)) < 0, np.zeros(1), np.ones(1))
    return pick(between(crossing), 0)


def refuse_extrapolation(equation: Equation, inputs: Ranges) -> None:
    for node in equation.walk():
        table = node.function
        if not isinstance(table, Table) or not node.variables:
            continue
        (argument,) = node.operands
        if not argument.variables <= inputs.keys():
            continue
        points = points_covering(restricted(inputs, argument.variables), _SAMPLES)
        values = argument(points)
        is_beyond = np.isfinite(values) & ~table.holds(values)
        if is_beyond.any():
            raise InputError(
                f"{node.text} is outside its table at {describe(first_point(points, is_beyond))}. "
                f"The table runs from {table.span.low:g} to {table.span.high:g}, and is never "
                "extrapolated. Narrow the ranges, or add points."
            )


def refuse_degrees_as_radians(
    equation: Equation, inputs: Ranges, in_degrees: Collection[str]
) -> None:
    """sin(θ) with θ in degrees would give a plausible chart with wrong numbers."""
    middle = dict.fromkeys(equation.variables, 1.0)
    middle |= {name: float(span.at(0.5)) for name, span in inputs.items()}
    for name in in_degrees:
        formula = equation.solved_for(name)
        if formula and formula.kind in _GIVE_ANGLES:
            raise InputError(
                f"{name} is in degrees, but {formula.name} gives radians. "
                f"Write degrees({formula.text})."
            )
        one_degree_on = {**middle, name: middle[name] + 1}
        for node in equation.walk():
            if node.kind not in TRIGONOMETRIC or _is_converted(node.operands[0], name):
                continue
            # A conversion such as θ·π/180 shows as a much slower turn.
            angle = node.operands[0]
            if abs(angle(one_degree_on) - angle(middle)) > 0.2:
                raise InputError(
                    f"{name} is in degrees, but {node.text} takes radians. "
                    f"Write {name}° or radians({name}) there."
                )


def _is_converted(node: Expression, name: str) -> bool:
    """Whether each use of the variable is inside a conversion, or a function with its own check."""
    if node.kind in ("°", "radians", *TRIGONOMETRIC) or name not in node.variables:
        return True
    return bool(node.operands) and all(_is_converted(operand, name) for operand in node.operands)
