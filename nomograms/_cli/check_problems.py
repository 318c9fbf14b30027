"""nomograms check --problems"""

from argparse import Namespace
from functools import partial
from itertools import chain

from nomograms._api.results import table
from nomograms._cli import options
from nomograms._concrete.catalogue import all_problems, find_problem
from nomograms._concrete.solving.route_checks import RouteCheck, check_problem
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.paper import parse_paper
from nomograms._engine.reading.accuracy import HAND_P99
from nomograms._support.errors import InputError
from nomograms._support.parallel import each

_MOST_SLIP_MM = 1.0


def _check(arguments: Namespace, typed: dict[str, str], name: str) -> list[RouteCheck]:
    problem = find_problem(name)
    common = problem.parse_all({n: typed[n] for n in typed if n in problem.inputs}, arguments.units)
    slip = HAND_ERROR_MM if arguments.hand is None else arguments.hand
    return check_problem(problem, arguments.units, parse_paper(arguments.paper), slip, **common)


def _row(check: RouteCheck) -> list[str]:
    counts = (check.plates, check.lines, check.figures)
    efforts = [f"{a}" if a == b else f"{a} ({b})" for a, b in zip(counts, check.most, strict=True)]
    shares = [
        f"{100 * check.covered:.1f}",
        *(f"{100 * x:.2f}" for x in (check.hand_rms, check.hand_p99)),
    ]
    verdict = ("pass" if check.passed else "FAIL") if check.usual and not check.ordered else ""
    return [check.problem, check.case, check.result, *efforts, *shares, verdict]


def run(arguments: Namespace) -> int:
    names, words = options.names_and_values(arguments.charts)
    typed = options.assignments(words)
    if others := [name for name in typed if name != "n"]:
        raise InputError(f"the book is printed for n alone. Leave out {others[0]}.")
    if arguments.hand is not None and not 0 <= arguments.hand <= _MOST_SLIP_MM:
        raise InputError(f"--hand is a slip in millimetres. Give 0 to {_MOST_SLIP_MM:g}.")
    names = [find_problem(name).name for name in names] or [p.name for p in all_problems()]
    by_problem = each(partial(_check, arguments, typed), names, "Checking")
    checks = list(chain.from_iterable(by_problem))
    if arguments.json:
        options.print_json([check.as_dict() for check in checks])
    else:
        counts = ["plates", "lines", "formulas"]
        header = ["problem", "case", "result", *counts, "covered %", "RMS %", "p99 %", "verdict"]
        print(table([header, *map(_row, checks)]))
        print(
            "Counts are the median member's, with the most in brackets. Usual members must all be "
            f"covered, and 99 in 100 within {100 * HAND_P99:g} %."
        )
    return 0 if all(check.passed for check in checks) else 1
