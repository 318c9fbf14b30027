"""Call a user's Python function on arrays, whether or not it was written for them."""

import inspect
import math
from collections.abc import Callable, Collection
from functools import partial
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.numerics.ranges import Function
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
        is_needed = parameter.default is parameter.empty and parameter.kind != parameter.VAR_KEYWORD
        if is_needed and name not in variables:
            raise InputError(f"the function takes {name}, which has no range. Give it one.")
    return [name for name in variables if name in parameters]


def vectorised(
    function: Callable[..., Any], names: list[str], probe: Values, counted: Collection[str]
) -> Function:
    """The function over arrays, with NaN or infinity where it has no value.

    It is given whole arrays only if, at the points of `probe`, that agrees with single calls.
    If it refuses floats, the whole values of the `counted` variables go to it as integers.
    """
    one_by_one = partial(_one_by_one, partial(_with_integers, function, counted), names)
    all_at_once = partial(_all_at_once, function, names)

    def either_way(values: Values) -> Array:
        try:
            return all_at_once(values)
        except (ArithmeticError, LookupError, TypeError, ValueError):
            return one_by_one(values)

    expected = one_by_one(probe)
    try:
        agrees = np.allclose(all_at_once(probe), expected, rtol=1e-9, atol=0, equal_nan=True)
    except Exception:  # a function of plain numbers may fail on arrays in any way
        agrees = False
    return either_way if agrees else one_by_one


def _with_integers(
    function: Callable[..., Any], counted: Collection[str], /, **numbers: float
) -> Any:
    try:
        return function(**numbers)
    except (TypeError, IndexError):  # as an index, a `range` and a factorial raise
        integers = {name: int(numbers[name]) for name in counted if numbers[name].is_integer()}
        if not integers:
            raise
    return function(**(numbers | integers))


def _all_at_once(function: Callable[..., Any], names: list[str], values: Values) -> Array:
    arrays = _arguments(names, values)
    # Flat copies, since the function may loop over its arguments or change them.
    copies = {name: array.flatten() for name, array in zip(names, arrays, strict=True)}
    with np.errstate(all="ignore"):
        answer = np.asarray(function(**copies))
    real = np.where(answer.imag == 0, answer.real, np.nan)
    return real.astype(float).reshape(arrays[0].shape)


def _one_by_one(function: Callable[..., Any], names: list[str], values: Values) -> Array:
    def at_point(*numbers: float) -> float:
        try:
            answer = function(**dict(zip(names, map(float, numbers), strict=True)))
        except (ZeroDivisionError, OverflowError):
            return math.inf
        except ValueError:  # as math.sqrt(-1) raises
            return math.nan
        return answer if isinstance(answer, float) else _as_real(answer)

    with np.errstate(all="ignore"):
        return np.asarray(np.vectorize(at_point, otypes=[float])(*_arguments(names, values)))


def _as_real(answer: Any) -> float:
    try:
        return math.nan if np.iscomplexobj(answer) and answer.imag else float(np.real(answer))
    except (TypeError, ValueError, AttributeError):
        raise InputError(f"the function must return one number, not {answer!r}.") from None


def _arguments(names: list[str], values: Values) -> tuple[Array, ...]:
    return np.broadcast_arrays(*(np.asarray(values[name], dtype=float) for name in names))
