"""All that `solve` would refuse, doubt or find unsound, as expression trees for verdict.js.

What applies depends on which inputs are given, so the checks are traced for each choice of them.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from nomograms._concrete.solving.problem import Problem, Verdict
from nomograms._concrete.solving.route_checks import error_base
from nomograms._concrete.solving.solving import broken_rules, exact_results
from nomograms._concrete.solving.verdicts import (
    input_doubts,
    result_doubts,
    unset_allowables,
    verdicts,
)
from nomograms._routes.arithmetic import Expression
from nomograms._routes.tracing import UNTRACEABLE, Traced, tracing, tree_of
from nomograms._support.errors import InputError

# Each switch doubles the choices. These change no check but their own, which the page passes over
# where they are not given.
UNSWITCHED = ("nc", "displace")


class Check(NamedTuple):
    kind: str  # "rule", "doubt", "overstress" or "verdict"
    tree: Expression | None  # true where the message applies; None if the page cannot tell
    message: str
    limit: tuple[Expression, str, float] | None = None  # for a {}: its tree, unit and unit's size


def describe_checks(problem: Problem, units: str) -> dict[str, Any]:
    """A choice's key has a 1 for each of the `switches` that is given, and otherwise a 0."""
    problem = problem.by_effective_depth()  # the page finds d first
    paired = [*problem.needs.values(), *problem.exclusive, *problem.either]
    paired += [list(problem.needs), *problem.idle_without.items()]
    switches = [name for name in problem.optional if name not in UNSWITCHED]
    switches += [*(n for n in problem.defaults if any(n in p for p in paired))]
    always = [*problem.required, *(name for name in problem.optional if name in UNSWITCHED)]
    index: dict[Check, int] = {}
    choices: dict[str, Any] = {}
    for flags in product("01", repeat=len(switches)):
        chosen = (name for name, flag in zip(switches, flags, strict=True) if flag == "1")
        choices["".join(flags)] = _choice(problem, [*always, *chosen], units, index)
    return {"switches": switches, "choices": choices, "checks": [own._asdict() for own in index]}


def _choice(
    problem: Problem, names: list[str], units: str, index: dict[Check, int]
) -> dict[str, Any]:
    try:
        problem.require_names(names)
    except InputError as error:
        return {"refusal": str(error).partition(" For example")[0]}
    given: dict[str, Any] = {name: Traced(name) for name in (*names, *problem.defaults)}
    # With no members, this only names the results.
    found = exact_results(problem, dict.fromkeys(given, np.zeros(0)))
    results: dict[str, Any] = {name: Traced(name) for name in found}
    with tracing():
        before = [Check("doubt", 1.0, message) for message in problem.passed_over(names)]
        before += _checks("doubt", input_doubts(problem, given, units))
        before += _rules(problem, given)
        for applies, note in problem.exact_only:
            before += _checks("rule", [(applies(given), f"{note} Use nomograms solve.")])
        values = given | results
        after = [*_rules(problem, values), *_checks("doubt", result_doubts(values, units))]
        after += _checks("overstress", verdicts(replace(problem, verdicts=()), values, units))
        for verdict in problem.verdicts:
            after += _or_untold("verdict", verdict.message, partial(_told, verdict, values, units))

    def numbered(checks: Iterable[Check]) -> list[int]:
        return [index.setdefault(own, len(index)) for own in checks if own.tree != 0]

    return {
        # Each result, and what its error is a share of.
        "results": {name: tree_of(error_base(name, given, results)) for name in results},
        "before": numbered(own for own in before if own.tree is not None),
        "after": numbered(own for own in after if own not in before or own.tree is None),
        "unset": unset_allowables(problem, given),
    }


def _checks(kind: str, findings: Iterable[tuple[Any, Any]]) -> Iterator[Check]:
    return (Check(kind, tree_of(where), message) for where, message in findings)


def _or_untold(kind: str, message: str, trace: Callable[[], Iterable[Check]]) -> list[Check]:
    try:
        return list(trace())
    except UNTRACEABLE:
        return [Check(kind, None, message.replace("{}", "its limit"))]


def _rules(problem: Problem, values: dict[str, Any]) -> list[Check]:
    checks = list(_checks("rule", broken_rules(replace(problem, rules=()), values)))
    # One at a time, so that a rule that cannot be traced takes no other with it.
    bare = replace(problem, required=(), optional=(), defaults={}, needs={})
    for rule in problem.rules:
        findings = broken_rules(replace(bare, rules=[rule]), values)
        checks += _or_untold("rule", rule.message, partial(_checks, "rule", findings))
    return checks


def _told(verdict: Verdict, values: dict[str, Any], units: str) -> list[Check]:
    check = Check("verdict", tree_of(verdict.applies(values, units)), verdict.message)
    if verdict.limit and check.tree != 0:
        limit, unit = verdict.limit[0](values), verdict.limit[1].unit(units)
        check = check._replace(limit=(tree_of(limit), unit.text, unit.size))
    return [check]
