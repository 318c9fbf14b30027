"""Several equations on one sheet: which gives what, and in what order."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import TypeVar

from nomograms._engine.chart.markup import listed
from nomograms._equations.chart_file.description import MAX_VARIABLES, Description
from nomograms._equations.study.studies import Study, study_equation
from nomograms._equations.text.syntax import Equation
from nomograms._support.errors import InputError

_Entry = TypeVar("_Entry")


def study_in_order(description: Description, *, is_cut: bool = False) -> list[Study]:
    """Each equation as if it stood alone, after those whose results are among its inputs."""
    equations = _by_result(description)
    quantities = dict(description.variables)
    studies = []
    for result in _in_order(equations):
        equation = equations[result]
        alone = replace(
            description,
            equations=[equation.text],
            results=[result],
            variables=_used_by(equation, quantities),
            constants=_used_by(equation, description.constants),
            tables=_used_by(equation, description.tables),
            examples=[],
            notes="",
        )
        try:
            if len(alone.variables) > MAX_VARIABLES and description.layout != "points":
                raise InputError(f"one equation takes up to {MAX_VARIABLES} variables. Split it.")
            study = study_equation(alone)
        except InputError as error:
            raise InputError(f"in {equation.text[:60]}: {error}") from None
        study = study.cut() if is_cut else study
        studies.append(study)
        # What belongs to a variable itself is settled where it first appears.
        for name, quantity in alone.variables.items():
            span = study.relation.drawn.span if name == result else quantity.span
            quantities[name] = replace(quantity, span=span, second=None, tolerance=None)
    return studies


def _used_by(equation: Equation, declared: Mapping[str, _Entry]) -> dict[str, _Entry]:
    used = equation.names
    return {name: entry for name, entry in declared.items() if name in used}


def _by_result(description: Description) -> dict[str, Equation]:
    equations = description.parsed()
    by_result: dict[str, Equation] = {}
    for index, equation in enumerate(equations):
        if len(equation.variables) < 2:
            raise InputError(
                f"{equation.text[:60]} needs two variables. Put a fixed value under [constants]."
            )
        result = _result_of(equation, description, taken=by_result, later=equations[index + 1 :])
        by_result[result] = equation
    for name in description.results:
        if name not in by_result:
            raise InputError(f"no equation is left to give {name}. Name one result for each.")
    return by_result


def _result_of(
    equation: Equation, description: Description, taken: Collection[str], later: Sequence[Equation]
) -> str:
    """An equation's result is named, or has no range, or stands alone on one side."""
    free = [name for name in _used_by(equation, description.variables) if name not in taken]
    alone = [name for name in free if equation.solved_for(name)]
    alone.sort(key=lambda name: name != equation.left.text)  # the left side first
    sought = _sought(free, description)
    # One that a later equation gives is left to that, if there is another.
    given_later = {following.left.text for following in later}
    for name in sought:
        if name in alone or name not in given_later:
            return name
    if fallbacks := alone + sought:
        return fallbacks[0]
    raise InputError(
        f"{equation.text[:60]} has no unknown of its own. Leave out its range, or name the "
        'unknowns, as in result = ["x", "y"].'
    )


def _sought(names: Sequence[str], description: Description) -> list[str]:
    """Those that are named as results, then those that have no range."""
    named = [name for name in names if name in description.results]
    return named + [name for name in names if not description.variables[name].span]


def _in_order(equations: dict[str, Equation]) -> list[str]:
    """The results, in the user's order if each then comes after those that it needs."""
    needs: dict[str, list[str]] = {}
    is_in_order = True
    for result, equation in equations.items():
        needed = [name for name in _used_by(equation, equations) if name != result]
        is_in_order &= set(needed) <= needs.keys()
        needs[result] = needed
    if is_in_order:
        return list(needs)
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        cycle = dict.fromkeys(error.args[1])  # whose first is repeated at its end
        raise InputError(
            f"{listed(cycle)} depend on one another. Substitute one "
            "equation into the other, so that each result follows from what is known."
        ) from None
