"""Several equations on one sheet: which gives what, and in what order."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter

from nomograms._engine.chart.markup import listed
from nomograms._equations.chart_file.description import MAX_VARIABLES, Description
from nomograms._equations.charting.declaration import refuse_stray_values
from nomograms._equations.study.relation import Relation
from nomograms._equations.text.syntax import Equation
from nomograms._support.errors import InputError


@dataclass(frozen=True, eq=False)
class Link:
    """One equation, described as if it stood alone. Earlier results are among its inputs."""

    description: Description
    relation: Relation
    formula: list[str]


def links_of(
    description: Description, study: Callable[[Description], tuple[Relation, list[str]]]
) -> list[Link]:
    """Each after those that feed it."""
    equations = _by_result(description)
    quantities, links = dict(description.variables), []
    for result in _in_order(equations):
        equation = equations[result]
        names = equation.names
        own = replace(
            description,
            equations=[equation.text],
            results=[result],
            variables={k: v for k, v in quantities.items() if k in names},
            constants={k: v for k, v in description.constants.items() if k in names},
            tables={k: v for k, v in description.tables.items() if k in names},
            examples=[],
            notes="",
        )
        try:
            if len(own.variables) > MAX_VARIABLES:
                raise InputError(f"one equation takes up to {MAX_VARIABLES} variables. Split it.")
            links.append(Link(own, *study(own)))
            refuse_stray_values(own, links[-1].relation)
        except InputError as error:
            raise InputError(f"in {equation.text[:60]}: {error}") from None
        # What belongs to a variable itself is settled where it first appears.
        for name, quantity in own.variables.items():
            span = links[-1].relation.span if name == result else quantity.span
            quantities[name] = replace(quantity, span=span, second_unit=None, tolerance=None)
    return links


def _by_result(description: Description) -> dict[str, Equation]:
    """An equation's result is named, or has no range, or stands alone on one side."""
    found: dict[str, Equation] = {}
    equations = description.parsed()
    for index, equation in enumerate(equations):
        if len(equation.variables) < 2:
            raise InputError(
                f"{equation.text[:60]} needs two variables. Put a fixed value under [constants]."
            )
        free = [n for n in description.variables if n in equation.variables and n not in found]
        alone = [name for name in free if equation.solved_for(name)]
        alone.sort(key=lambda name: name != equation.left.text)
        later = {other.left.text for other in equations[index + 1 :]}
        sought = [name for name in free if name in description.results]
        sought += [name for name in free if not description.variables[name].span]
        # One that a later equation gives is left to that, if there is another.
        ranked = [n for n in sought if n in alone or n not in later] + alone + sought
        if not ranked:
            raise InputError(
                f"{equation.text[:60]} has no unknown of its own. Leave out its range, or name the "
                'unknowns, as in result = ["x", "y"].'
            )
        found[ranked[0]] = equation
    for name in description.results:
        if name not in found:
            raise InputError(f"no equation is left to give {name}. Name one result for each.")
    return found


def _in_order(equations: dict[str, Equation]) -> list[str]:
    needs = {
        result: [name for name in equations if name != result and name in equation.variables]
        for result, equation in equations.items()
    }
    if all(list(needs).index(n) < place for place, own in enumerate(needs.values()) for n in own):
        return list(needs)
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as cycle:
        raise InputError(
            f"{listed(dict.fromkeys(cycle.args[1]))} depend on one another. Substitute one "
            "equation into the other, so that each result follows from what is known."
        ) from None
