"""nomograms check"""

from argparse import ArgumentParser, Namespace
from functools import partial
from itertools import chain, compress

from nomograms._api.results import Check, table
from nomograms._cli import options
from nomograms._concrete import catalogue
from nomograms._engine.figure import require_desk_style
from nomograms._engine.reading.accuracy import HAND_P99, HAND_RMS, IDEAL_MAX, excess
from nomograms._input.typed_ranges import is_range
from nomograms._support.errors import InputError
from nomograms._support.parallel import each

EXAMPLES = (
    "nomograms check steel",
    "nomograms check beam-stress-ratio n=9 --paper A1",
    "nomograms check --problems column",
)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "charts",
        nargs="*",
        default=[],
        metavar="CHART",
        help="plates (all by default), groups or chart files, and values such as n=9 or b=20..40",
    )
    parser.add_argument(
        "--problems",
        action="store_true",
        help="measure whole problems by hand; the names are then those of problems",
    )
    parser.add_argument(
        "--hand", type=float, metavar="MM", help="with --problems, the slip of the hand: 0.1"
    )
    options.add_json(parser)
    options.add_common(parser)
    options.add_style(parser)


def _check(arguments: Namespace, assignments: list[str], name: str) -> list[Check]:
    return options.open_chart(name, arguments, assignments, strict=False)[0].check()


def _rows(checks: list[Check]) -> list[list[str]]:
    rows = [
        ["plate", "result", "ideal max %", "hand RMS %", "hand p99 %", "off scale %", "verdict"]
    ]
    for check in checks:
        errors = [
            f"{100 * error:.2f}" for error in (check.ideal_max, check.hand_rms, check.hand_p99)
        ]
        verdict = "pass" if check.passed else "FAIL"
        rows.append([check.plate, check.result, *errors, f"{100 * check.off_scale:.0f}", verdict])
    return [
        *rows,
        ["limit", "", *(f"{100 * x:.2f}" for x in (IDEAL_MAX, HAND_RMS, HAND_P99)), "", ""],
    ]


def _own_terms(check: Check) -> str:
    """What the table's shares and limits do not say of a user's chart."""

    def worded(error: float) -> str:
        return f"{error:.3g} in its own unit" if check.in_unit else f"{100 * error:.2f} %"

    reached = worded((check.in_unit or check).hand_p99)
    text = f"{check.plate}: 99 in 100 readings of {check.result} by hand are within {reached}"
    if check.stretch:
        text += ", from {:g} to {:g}".format(*check.stretch)
    if check.table_error:
        text += f"; between its points, a table may add {worded(check.table_error)}"
    if not check.tolerance:
        misses_as_share = check.in_unit and excess(check) > 1
        return f"{text}; give it a tolerance to be judged by that" if misses_as_share else text
    amount, is_share = check.tolerance
    limit = f"{100 * amount:g} %" if is_share else f"{amount:g}"
    return f"{text}; its tolerance of {limit} replaces the limits"


def _remedies(check: Check) -> list[str]:
    """For a user's chart that fails."""
    remedies = []
    if any(fault.startswith("ticks of") for fault in check.faults):
        remedies.append("ticks should be even, and 0.8 to 4 mm apart; give that scale `ticks`")
    if excess(check) > 1 and not (check.tolerance or check.in_unit):
        remedies.append(f"narrow the ranges, use larger paper, or give {check.result} a tolerance")
    return remedies


def _remarks(checks: list[Check], of_files: list[Check]) -> list[str]:
    """What follows the table. A sheet's fault is said once, though each of its results has it."""
    remarks = [f"{check.plate}: {fault}" for check in checks for fault in check.faults + check.cuts]
    for check in checks:
        if check.unreadable:
            readings = f"{check.unreadable} of {check.readings} readings"
            remarks.append(f"{check.plate}: {readings} of {check.result} fail")
    for check in checks:
        if check.in_unit or check.tolerance or check.table_error or check.stretch:
            remarks.append(_own_terms(check))
    for check in of_files:
        if not check.passed:
            remarks += [f"{check.plate}: {remedy}" for remedy in _remedies(check)]
    return list(dict.fromkeys(remarks))


def _chart_names(asked: list[str]) -> list[str]:
    """With each group replaced by its plates. To ask for none is to ask for every plate."""
    names = []
    for name in asked or catalogue.GROUPS:
        if name in catalogue.GROUPS:
            names += [plate.name for plate in catalogue.plates_of(name)]
        else:
            names.append(name)
    return names


def _require_fixed(names: list[str], assignments: list[str]) -> None:
    """A single value must be for a parameter that one of the plates fixes."""
    plates = [catalogue.find(name) for name in names if not options.is_chart_file(name)]
    fixed = {key for plate in plates for key in plate.fixed}
    for key, value in options.assignments(assignments).items():
        if not is_range(value) and key not in fixed:
            raise InputError(f"none of these charts fixes {key}. See `nomograms list PLATE`.")


def run(arguments: Namespace) -> int:
    if arguments.problems:
        from nomograms._cli import check_problems

        require_desk_style(arguments.style, "a whole problem")
        return check_problems.run(arguments)
    if arguments.hand is not None:
        raise InputError("--hand is for whole problems. Add --problems, or leave it out.")
    asked, assignments = options.names_and_values(arguments.charts)
    names = _chart_names(asked)
    _require_fixed(names, assignments)
    by_chart = each(partial(_check, arguments, assignments), names, "Checking")
    checks = list(chain.from_iterable(by_chart))
    if arguments.json:
        options.print_json([check.as_dict() for check in checks])
    else:
        of_files = chain.from_iterable(compress(by_chart, map(options.is_chart_file, names)))
        print(table(_rows(checks)), *_remarks(checks, list(of_files)), sep="\n")
    return 0 if all(check.passed for check in checks) else 1
