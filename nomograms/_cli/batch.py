"""nomograms solve --batch"""

import sys
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from nomograms._concrete.catalogue import find_problem
from nomograms._schedules.wishes import Wishes
from nomograms._support.errors import InputError
from nomograms._support.files import refuse_overwriting, write_atomically

_SIGNS = ("positive", "negative")
_OPTIONS = "encoding sheet column ignore unit compression hogging top-steel far-end"


def configure(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("schedules")
    group.add_argument("--batch", metavar="FILE", help="solve each row of a CSV, TSV or xlsx file")
    group.add_argument("--encoding", help="of the batch file, where it cannot be told")
    group.add_argument("--sheet", metavar="NAME", help="the worksheet of the batch file")
    group.add_argument(
        "--column",
        action="append",
        metavar="NAME=HEADING",
        help='the heading that holds an input, as in d="Eff. depth"; repeatable',
    )
    group.add_argument(
        "--ignore",
        action="append",
        metavar="HEADING",
        help="a column to pass through unread, with no warning; repeatable",
    )
    group.add_argument(
        "--unit",
        action="append",
        metavar="NAME=UNIT",
        help="the unit of an input's column, whatever its heading says, as in M=tm; repeatable",
    )
    group.add_argument("--compression", choices=_SIGNS, help="the table's sign for a compression")
    group.add_argument(
        "--hogging",
        choices=_SIGNS,
        help="the table's sign for a hogging moment",
    )
    group.add_argument(
        "--top-steel",
        choices=("As", "Asc"),
        help="with --hogging, the input that holds the top steel of a hogging row",
    )
    group.add_argument(
        "--far-end",
        choices=("reversed", "same"),
        help="the signs at a member's second node, in a table of end forces",
    )


def refuse_options(arguments: Namespace) -> None:
    for option in _OPTIONS.split():
        if getattr(arguments, option.replace("-", "_")):
            slip = " For the system of units, write --units." if option == "unit" else ""
            raise InputError(
                f"--{option} is for a schedule. Give --batch FILE, or leave it out.{slip}"
            )


def _by_input(option: str, words: Sequence[str] | None, example: str) -> dict[str, str]:
    texts: dict[str, str] = {}
    for word in words or ():
        name, _, text = map(str.strip, word.partition("="))
        if not name or not text:
            raise InputError(f"cannot read {option} {word}. Write it as {option} {example}.")
        if texts.setdefault(name, text) != text:
            raise InputError(f"{option} names {name} twice. Name it once.")
    return texts


def _wishes(arguments: Namespace, values: dict[str, str]) -> Wishes:
    if arguments.top_steel and not arguments.hogging:
        raise InputError("--top-steel needs --hogging too, to tell which rows hog.")
    if arguments.compression == "negative" and "N" in values:
        raise InputError(
            f"N={values['N']} is ambiguous beside --compression negative. Put it in the table."
        )
    return Wishes(
        system=arguments.units,
        system_is_stated=arguments.units_are_stated,
        typed=values,
        columns=_by_input("--column", arguments.column, 'd="Eff. depth"'),
        units=_by_input("--unit", arguments.unit, "M=tm, or --units si for all"),
        ignored=arguments.ignore or (),
        compression=arguments.compression or "",
        hogging=arguments.hogging or "",
        top_steel=arguments.top_steel or "",
        far_end=arguments.far_end or "",
    )


def run(arguments: Namespace, values: dict[str, str]) -> int:
    from nomograms._schedules import output, report
    from nomograms._schedules.reading import read_schedule
    from nomograms._schedules.solving import solve_schedule

    problem = find_problem(arguments.problem)
    suffix = Path(arguments.output or "").suffix.lower()
    if suffix not in output.SUFFIXES or arguments.json or arguments.steps:
        raise InputError(
            "--batch writes a table. Give -o with a .csv, .tsv or .xlsx file, and no --json "
            "or --steps."
        )
    refuse_overwriting(arguments.batch, arguments.output)
    wishes = _wishes(arguments, values)
    named = (*values, *wishes.columns, *wishes.units)
    if unknown := [name for name in named if name not in problem.inputs]:
        problem.require_names(unknown, whole=False)
    path = Path(arguments.batch)
    schedule = read_schedule(problem, path, arguments.encoding, arguments.sheet, wishes)
    solve_schedule(problem, schedule, wishes)
    write_atomically(arguments.output, output.to_bytes(problem, schedule, wishes, suffix))
    print(*report.summary(problem, schedule, wishes, arguments.output), sep="\n", flush=True)
    for line in report.troubles(schedule):
        print(f"nomograms: {line}", file=sys.stderr)
    known = {*schedule.inputs, *values}
    if wishes.hogging and "d" in known:  # beside d, they serve to turn the section over
        known -= {"h", "ds"}
    for message in problem.passed_over(known):
        warnings.warn(message, stacklevel=2)
    return 2 if schedule.errors else 0
