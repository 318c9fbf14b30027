"""nomograms check"""

from argparse import ArgumentParser, Namespace
from functools import partial

from nomograms._api.results import Check, table
from nomograms._cli import options
from nomograms._concrete import catalogue
from nomograms._engine.figure import require_desk_style
from nomograms._engine.reading.accuracy import HAND_P99, HAND_RMS, IDEAL_MAX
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


def _check(arguments: Namespace, fixed: list[str], name: str) -> list[Check]:
    return options.open_chart(name, arguments, fixed, strict=False)[0].check()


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
    reached = (
        f"{check.in_unit.hand_p99:.3g} in its own unit"
        if check.in_unit
        else f"{100 * check.hand_p99:.2f} %"
    )
    text = f"{check.plate}: 99 in 100 readings of {check.result} by hand are within {reached}"
    if not check.tolerance:
        return text
    amount, is_share = check.tolerance
    limit = f"{100 * amount:g} %" if is_share else f"{amount:g}"
    return f"{text}; its tolerance of {limit} replaces the limits"


def run(arguments: Namespace) -> int:
    if arguments.problems:
        from nomograms._cli import check_problems

        require_desk_style(arguments.style, "a whole problem")
        return check_problems.run(arguments)
    if arguments.hand is not None:
        raise InputError("--hand is for whole problems. Add --problems, or leave it out.")
    asked, fixed = options.names_and_values(arguments.charts)
    names: list[str] = []
    for name in asked or catalogue.GROUPS:
        names += [p.name for p in catalogue.plates_of(name)] if name in catalogue.GROUPS else [name]
    plates = [catalogue.find(name) for name in names if not options.is_chart_file(name)]
    for key, value in options.assignments(fixed).items():
        if not is_range(value) and not any(key in plate.fixed for plate in plates):
            raise InputError(f"none of these charts fixes {key}. See `nomograms list PLATE`.")
    checks = [
        check
        for found in each(partial(_check, arguments, fixed), names, "Checking")
        for check in found
    ]
    if arguments.json:
        options.print_json([check.as_dict() for check in checks])
    else:
        print(table(_rows(checks)))
        troubles = [f"{c.plate}: {fault}" for c in checks for fault in c.faults]
        troubles += [
            f"{c.plate}: {c.unreadable} of {c.readings} readings of {c.result} fail"
            for c in checks
            if c.unreadable
        ]
        troubles += [_own_terms(c) for c in checks if c.in_unit or c.tolerance]
        for trouble in dict.fromkeys(troubles):
            print(trouble)
    return 0 if all(check.passed for check in checks) else 1
