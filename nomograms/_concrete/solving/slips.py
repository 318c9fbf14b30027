"""Likely slips that show only in how the values were typed."""

import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import isclose
from typing import Any

from nomograms._concrete.solving.problem import Problem
from nomograms._engine.arrays import Values
from nomograms._input.typed_numbers import TypedNumber, read_quantity
from nomograms._input.unit_words import normalised
from nomograms._input.values import NeedsWidthError
from nomograms._support.errors import InputError

_Typed = Mapping[str, float | str]
SYSTEM_NAMES = {"si": "SI", "us": "US"}
# The live page fills them too, in slips.js.
TEMPLATES = {
    "perWidth": "{0} is for each unit of a slab's width, but this section is a beam's. "
    "Give {0} for the whole section.",
    "bare": "{0} has no unit, so it is taken as {1}, though {2} are in {3} units. "
    "If it is in {4}, give --units {5}; if not, type its unit.",
    "grade": "{0} is a strength, not a grade, so it is taken as {1}. For {2}, which has {3}, "
    "give {0}={2}; if the strength is meant, type its unit.",
}


def slips(problem: Problem, typed: _Typed, given: Mapping[str, float], units: str) -> list[str]:
    """`given` are the values as they were read."""
    return [
        *_per_width(problem, typed, given, units),
        *_bare(problem, typed, given, units),
        *_grades(problem, typed, given, units),
    ]


def is_no_strip(values: Values) -> Any:
    """Where a section is too deep for its width to be part of a slab or a wall."""
    return values["b"] < values.get("d", values.get("h", 0.0))


def not_a_strip(name: str) -> str:
    return TEMPLATES["perWidth"].format(name)


def _per_width(problem: Problem, typed: _Typed, given: Values, units: str) -> Iterator[str]:
    for name in filter(problem.takes_strip, typed):
        if isinstance(typed[name], str) and is_no_strip(problem.completed(given)):
            try:
                with warnings.catch_warnings(action="ignore"):  # the first reading gave them
                    problem.parse(name, typed[name], units)
            except NeedsWidthError:
                yield not_a_strip(name)


def _bare(problem: Problem, typed: _Typed, given: Values, units: str) -> Iterator[str]:
    """Bare numbers that are outnumbered by values in the units of another system."""
    quantities = dict(_quantities(typed))
    for system, system_name in SYSTEM_NAMES.items():
        bare, foreign = [], []
        for name, quantity in quantities.items():
            kind = problem.symbol(name).kind
            if kind.unit(system) == kind.unit(units):
                continue
            if not quantity.unit and quantity.number:
                bare.append(name)
            elif quantity.number and isclose(given[name], quantity.number * kind.unit(system).size):
                foreign.append(name)
        for name in bare if len(foreign) > len(bare) else ():
            kind = problem.symbol(name).kind
            taken, likely = kind.unit(units).show(given[name]), kind.unit(system).text
            yield TEMPLATES["bare"].format(
                name, taken, ", ".join(foreign), system_name, likely, system
            )


def _grades(problem: Problem, typed: _Typed, given: Values, units: str) -> Iterator[str]:
    """Bare numbers that are a grade's, where its strength is asked for: fcm=20 for C20."""
    for name, quantity in _quantities(typed):
        grade, strengths = f"C{quantity.number:g}", problem.words.get(name, {})
        is_listed = any(isclose(given[name], strength) for strength in strengths.values())
        if grade in strengths and not quantity.unit and not is_listed:
            show = problem.symbol(name).kind.unit(units).show
            yield TEMPLATES["grade"].format(name, show(given[name]), grade, show(strengths[grade]))


def _quantities(typed: _Typed) -> Iterator[tuple[str, TypedNumber]]:
    """Those that are one number, with or without a unit; not bars, or words."""
    for name, value in typed.items():
        with suppress(InputError):
            yield name, read_quantity(name, normalised(str(value)))
