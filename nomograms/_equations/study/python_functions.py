"""Call a user's Python function on arrays, whether or not it was written for them."""

import inspect
import math
from collections.abc import Callable, Collection
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.numerics.roots import Function
from nomograms._support.errors import InputError


def parameters_of(function: Callable[..., Any], variables: Collection[str]) -> list[str]:
    """The variables that the function takes. Its other parameters must have defaults."""
    try:
        parameters = inspect.signature(function).parameters
    except (TypeError, ValueError):
        raise InputError(
            "the function must name its parameters, as in `lambda x, y: numpy.hypot(x, y)`."
        ) from None
    for name, parameter in parameters.items():
        if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.VAR_POSITIONAL):
            raise InputError(
                "the function must take its variables by name, as in `lambda x, y: f(x, y)`."
            )
        needed = parameter.default is parameter.empty and parameter.kind != parameter.VAR_KEYWORD
        if needed and name not in variables:
            raise InputError(f"the function takes {name}, which has no range. Give it one.")
    return [name for name in variables if name in parameters]


def vectorised(function: Callable[..., Any], names: list[str], probe: Values) -> Function:
    """The function over arrays, with NaN or infinity where it has no value.

    It is given whole arrays only if, at the points of `probe`, that agrees with single calls.
    """

    def at_point(*numbers: float) -> float:
        try:
            value = function(**dict(zip(names, map(float, numbers), strict=True)))
        except (ZeroDivisionError, OverflowError):
            return math.inf
        except ValueError:  # as math.sqrt(-1) raises
            return math.nan
        if isinstance(value, float):
            return value
        try:
            return math.nan if np.iscomplexobj(value) and value.imag else float(np.real(value))
        except (TypeError, ValueError, AttributeError):
            raise InputError(f"the function must return one number, not {value!r}.") from None

    def columns(values: Values) -> tuple[Array, ...]:
        return np.broadcast_arrays(*(np.asarray(values[name], dtype=float) for name in names))

    def one_by_one(values: Values) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(np.vectorize(at_point, otypes=[float])(*columns(values)))

    def all_at_once(values: Values) -> Array:
        arrays = columns(values)
        # Flat copies, since the function may loop over its arguments or change them.
        with np.errstate(all="ignore"):
            answer = np.asarray(
                function(**{k: a.flatten() for k, a in zip(names, arrays, strict=True)})
            )
        real = np.where(answer.imag == 0, answer.real, np.nan)
        return real.astype(float).reshape(arrays[0].shape)

    def either_way(values: Values) -> Array:
        try:
            return all_at_once(values)
        except (ArithmeticError, TypeError, ValueError):
            return one_by_one(values)

    expected = one_by_one(probe)
    try:
        agrees = np.allclose(all_at_once(probe), expected, rtol=1e-9, atol=0, equal_nan=True)
    except Exception:  # a function of plain numbers may fail on arrays in any way
        agrees = False
    return either_way if agrees else one_by_one
