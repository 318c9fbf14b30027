"""All that `solve` would refuse, doubt or find unsound, as expression trees for verdict.js.

What applies depends on which inputs are given, so the checks are traced for each choice of them.
"""

from collections.abc import Iterable
from dataclasses import replace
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
from nomograms._engine.arrays import Values
from nomograms._engine.chart.terms import term
from nomograms._expressions.tracing import UNTRACEABLE, trace, traced_variables
from nomograms._render.live.trees import PageTree, page_tree
from nomograms._support.errors import InputError

# Each switch doubles the choices. These change no check but their own, which the page passes over
# where they are not given.
UNSWITCHED = ("nc", "displace")


class Check(NamedTuple):
    kind: str  # "rule", "doubt", "overstress" or "verdict"
    tree: PageTree | None  # true where the message applies; None if the page cannot tell
    message: str
    limit: tuple[PageTree, str, float] | None = None  # for a {}: its tree, unit and unit's size


def describe_checks(problem: Problem, units: str) -> dict[str, Any]:
    """A choice's key has a 1 for each of the `switches` that is given, and otherwise a 0."""
    problem = problem.by_effective_depth()  # the page finds d first
    switches = _switches(problem)
    always = [*problem.required, *(name for name in problem.optional if name in UNSWITCHED)]
    index: dict[Check, int] = {}  # the choices share one list of checks
    choices: dict[str, Any] = {}
    for flags in product("01", repeat=len(switches)):
        chosen = [name for name, flag in zip(switches, flags, strict=True) if flag == "1"]
        choices["".join(flags)] = _choice(problem, [*always, *chosen], units, index)
    checks = [check._asdict() for check in index]
    return {"switches": switches, "choices": choices, "checks": checks}


def _switches(problem: Problem) -> list[str]:
    """The optional inputs, and those with a default that depend on others or others on them."""
    groups = [*problem.needs.values(), *problem.exclusive, *problem.either]
    groups += [list(problem.needs), *problem.idle_without.items()]
    linked = {name for group in groups for name in group}
    switches = [name for name in problem.optional if name not in UNSWITCHED]
    return switches + [name for name in problem.defaults if name in linked]


def _choice(
    problem: Problem, names: list[str], units: str, index: dict[Check, int]
) -> dict[str, Any]:
    """The checks that apply when these inputs are given, before the route and after it."""
    try:
        problem.require_names(names)
    except InputError as error:
        return {"refusal": str(error).partition(" For example")[0]}
    given = traced_variables([*names, *problem.defaults])
    # With no members, this only names the results.
    exact = exact_results(problem, dict.fromkeys(given, np.zeros(0)))
    results = traced_variables(exact)

    before = [Check("doubt", 1.0, message) for message in problem.passed_over(names)]
    before += _checks("doubt", input_doubts(problem, given, units))
    before += _rules(problem, given)
    for applies, note in problem.exact_only:
        before.append(Check("rule", page_tree(applies(given)), f"{note} Use nomograms solve."))

    values = given | results
    after = _rules(problem, values)
    after += _checks("doubt", result_doubts(values, units))
    for finding in verdicts(replace(problem, verdicts=()), values, units):
        after.append(Check("overstress", page_tree(finding.where), str(finding.sentence)))
    # A least steel counts the overall depth, and passes over one that is not given.
    with_depth = traced_variables(["h"]) | values if "d" in values else values
    after += [_verdict(verdict, with_depth, units) for verdict in problem.verdicts]

    def numbered(checks: Iterable[Check]) -> list[int]:
        """Without those that can never apply."""
        return [index.setdefault(check, len(index)) for check in checks if check.tree != 0]

    completed = problem.completed(given)
    return {
        "sizes": {name: page_tree(completed[name]) for name in problem.by_size if name in given},
        # Each result, and what its error is a share of.
        "results": {name: page_tree(error_base(name, given, results)) for name in results},
        "before": numbered(check for check in before if check.tree is not None),
        "after": numbered(check for check in after if check not in before or check.tree is None),
        "unset": unset_allowables(problem, given),
    }


def _checks(kind: str, findings: Iterable[tuple[Any, Any]]) -> list[Check]:
    return [Check(kind, page_tree(where), message) for where, message in findings]


def _rules(problem: Problem, values: Values) -> list[Check]:
    """As `broken_rules`, but a declared rule that cannot be traced takes no other with it."""
    checks = _checks("rule", broken_rules(replace(problem, rules=()), values))
    for rule in problem.rules:
        holds = term(rule.holds)
        if set(holds.names) <= set(values):
            try:
                is_broken = page_tree(np.logical_not(trace(holds, values)))
                checks.append(Check("rule", is_broken, rule.message))
            except UNTRACEABLE:
                checks.append(Check("rule", None, rule.message))
    return checks


def _verdict(verdict: Verdict, values: Values, units: str) -> Check:
    try:
        check = Check("verdict", page_tree(verdict.applies(values, units)), verdict.message)
        if not verdict.limit or check.tree == 0:
            return check
        limit, kind = verdict.limit
        unit = kind.unit(units)
        return check._replace(limit=(page_tree(limit(values)), unit.text, unit.size))
    except UNTRACEABLE:
        return Check("verdict", None, verdict.message.replace("{}", "its limit"))
