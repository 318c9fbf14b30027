"""All that `solve` would refuse, doubt, find unsound or order, as expression trees for verdict.js.

What applies depends on which inputs are given, so it is traced for each choice of them. The choices
are many, and share most of what they hold, so each thing is listed once and named by its place.
"""

import json
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from nomograms._concrete.solving import overall_depth
from nomograms._concrete.solving.problem import Problem, Verdict
from nomograms._concrete.solving.route_checks import error_base
from nomograms._concrete.solving.slips import is_no_strip
from nomograms._concrete.solving.solving import broken_rules, exact_results
from nomograms._concrete.solving.verdicts import (
    input_doubts,
    result_doubts,
    unset_allowables,
    verdicts,
)
from nomograms._engine.arrays import Values
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.terms import term
from nomograms._expressions.tracing import UNTRACEABLE, trace, traced_variables
from nomograms._render.live.trees import PageTree, page_tree
from nomograms._support.errors import InputError

# Each switch doubles the tracing. These change no check but their own, which the page passes over
# where they are not given.
UNSWITCHED = ("nc", "displace", "ds")


class Check(NamedTuple):
    state: str  # as in verdict.js
    tree: PageTree | None  # true where the message applies; None if the page cannot tell
    message: str
    limit: tuple[PageTree, str, float] | None = None  # for a {}: its tree, unit and unit's size


def describe_checks(problem: Problem, units: str, say: Language) -> dict[str, Any]:
    """A choice's place is a binary number, with a 1 for each of the `switches` that is given."""
    switches = _switches(problem)
    always = [name for name in problem.required if name not in switches]
    checks: dict[Check, int] = {}
    orders: dict[str, int] = {}
    members: list[dict[str, Any]] = []

    @cache
    def member_with(names: frozenset[str]) -> int:
        traced = [name for name in problem.inputs if name in names or name in UNSWITCHED]
        members.append(_member(problem, traced, units, checks, orders))
        return len(members) - 1

    choices: dict[str, int] = {}
    places = []
    for flags in product((False, True), repeat=len(switches)):
        names = [*always, *(name for name, flag in zip(switches, flags, strict=True) if flag)]
        choice = _choice(problem, names)
        if "refusal" not in choice:
            depth = {"d"} if choice["cover"] else set()
            choice["member"] = member_with(frozenset({*names, *depth} - {*UNSWITCHED}))
        places.append(choices.setdefault(json.dumps(choice), len(choices)))
    return {
        "switches": switches,
        "unswitched": UNSWITCHED,
        "places": places,
        "choices": list(map(json.loads, choices)),
        "members": members,
        "checks": [check._replace(message=say(check.message))._asdict() for check in checks],
        "orders": list(map(json.loads, orders)),
    }


def _switches(problem: Problem) -> list[str]:
    """The optional inputs, and those with a default that depend on others or others on them."""
    groups = [*problem.needs.values(), *problem.exclusive, *problem.either]
    groups += [list(problem.needs), *problem.idle_without.items()]
    linked = {name for group in groups for name in group}
    switches = [name for name in problem.optional if name in linked or name not in UNSWITCHED]
    switches += [name for name in problem.defaults if name in linked]
    return list(dict.fromkeys(switches + ["d"] * problem.takes_overall_depth))


def _choice(problem: Problem, names: list[str]) -> dict[str, Any]:
    """What follows from the names alone. The `cover` is taken off h, to give d."""
    try:
        problem.require_names(names)
    except InputError as error:
        return {"refusal": str(error).partition(" For example")[0]}
    cover = overall_depth.cover_among(names) if problem.takes_overall_depth else ""
    return {"cover": cover, "doubts": list(problem.passed_over(names))}


def _member(
    problem: Problem, names: list[str], units: str, checks: dict[Check, int], orders: dict[str, int]
) -> dict[str, Any]:
    """The checks that apply to a member with these values, before the route and after it."""
    given = traced_variables([*names, *problem.defaults])
    # With no members, this only names the results.
    results = traced_variables(exact_results(problem, dict.fromkeys(given, np.zeros(0))))
    values = given | results

    before = _checks("doubt", input_doubts(problem, given, units)) + _rules(problem, given)
    before += _checks("off", ((applies(given), note) for applies, note in problem.exact_only))
    ruled = dict(values)
    if problem.effect and "dc" in names:
        ruled.pop("xi", None)  # top bars hold the block at its limit, which is no close call
    after = _rules(problem, ruled) + _checks("doubt", result_doubts(values, units))
    if problem.beyond_search:
        applies, message = problem.beyond_search
        after.append(Check("refused", page_tree(applies(given, results)), message))
    for finding in verdicts(replace(problem, verdicts=()), values, units):
        after.append(Check("overstress", page_tree(finding.where), str(finding.sentence)))
    after += [_verdict(verdict, values, units) for verdict in problem.verdicts]

    def numbered(some: Iterable[Check]) -> list[int]:
        """Without those that can never apply."""
        return [checks.setdefault(check, len(checks)) for check in some if check.tree != 0]

    completed, made_before = problem.completed(given), set(before)
    ordered = (json.dumps(_order(order)) for order in problem.orders(values, units))
    return {
        "unsigned": {name: page_tree(completed[name]) for name in problem.by_size if name in given},
        "isNoStrip": page_tree(is_no_strip(given) if "b" in given else False),
        # Each result, and what its error is a share of.
        "results": {name: page_tree(error_base(name, given, results)) for name in results},
        "before": numbered(check for check in before if check.tree is not None),
        "after": numbered(c for c in after if c not in made_before or c.tree is None),
        "orders": [orders.setdefault(order, len(orders)) for order in ordered],
        "unset": unset_allowables(problem, given),
    }


def _order(order: Any) -> dict[str, Any]:
    numbers = {field: value for field, value in order._asdict().items() if field != "name"}
    trees = {field: page_tree(value) for field, value in numbers.items()}
    return {"kind": type(order).__name__.lower(), "name": order.name, "trees": trees}


def _checks(state: str, findings: Iterable[tuple[Any, Any]]) -> list[Check]:
    return [Check(state, page_tree(where), message) for where, message in findings]


def _rules(problem: Problem, values: Values) -> list[Check]:
    """As `broken_rules`, but a declared rule that cannot be traced takes no other with it."""
    checks = _checks("refused", broken_rules(replace(problem, rules=()), values))
    for rule in problem.rules:
        holds = term(rule.holds)
        if set(holds.names) <= set(values):
            try:
                is_broken = page_tree(np.logical_not(trace(holds, values)))
                checks.append(Check("refused", is_broken, rule.message))
            except UNTRACEABLE:
                checks.append(Check("refused", None, rule.message))
    return checks


def _verdict(verdict: Verdict, values: Values, units: str) -> Check:
    state = "fails" if verdict.fails else "verdict"
    try:
        check = Check(state, page_tree(verdict.applies(values, units)), verdict.message)
        if not verdict.limit or check.tree == 0:
            return check
        limit, kind = verdict.limit
        unit = kind.unit(units)
        return check._replace(limit=(page_tree(limit(values)), unit.text, unit.size))
    except UNTRACEABLE:
        return Check(state, None, verdict.message.replace("{}", "its limit"))
