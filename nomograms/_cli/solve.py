"""nomograms solve"""

import gc
import sys
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from nomograms._api.concrete import is_page, save_page, solve
from nomograms._cli import options
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.solving.problem import Problem
from nomograms._engine.layout.paper import parse_paper
from nomograms._support.errors import InputError
from nomograms._support.files import refuse_overwriting, write_atomically

EXAMPLES = (
    "nomograms solve beam b=30 d=50 As=4x20mm M=65kNm fca=50 fsa=1200",
    "nomograms solve beam-design b=300 M=65 fca=5 fsa=120 --units si -o worked.pdf",
    "nomograms solve beam -o beam.html",
    "nomograms solve beam --batch gallery/schedule.csv fca=50 fsa=1200 -o solved.csv",
)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("problem", metavar="PROBLEM", help="see `nomograms list --problems`")
    options.add_values(parser, "`nomograms list PROBLEM` gives the names, meanings and units")
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="a calculation sheet and its plates as .pdf; a live page as .html, for which values "
        "are optional; with --batch, .csv, .tsv or .xlsx",
    )
    parser.add_argument("--batch", metavar="FILE", help="solve each row of a CSV, TSV or xlsx file")
    parser.add_argument("--encoding", help="of the batch file, where it cannot be told")
    parser.add_argument("--sheet", metavar="NAME", help="the worksheet of the batch file")
    parser.add_argument(
        "--column",
        action="append",
        metavar="NAME=HEADING",
        help='the heading that holds an input, as in d="Eff. depth"; repeatable',
    )
    parser.add_argument(
        "--ignore",
        action="append",
        metavar="HEADING",
        help="a column to pass through unread, with no warning; repeatable",
    )
    parser.add_argument("--steps", action="store_true", help="print the calculation, step by step")
    options.add_json(parser)
    options.add_common(parser)
    options.add_style(parser)


def run(arguments: Namespace) -> int:
    values = options.assignments(arguments.values)
    # Many small objects and no cycles: collecting garbage would take up to half the time.
    gc.disable()
    try:
        return _run_batch(arguments, values) if arguments.batch else _run_one(arguments, values)
    finally:
        gc.freeze()  # or they would all be visited on the way out
        gc.enable()


def _run_one(arguments: Namespace, values: dict[str, str]) -> int:
    for option in ("encoding", "sheet", "column", "ignore"):
        if getattr(arguments, option):
            raise InputError(f"--{option} is for a schedule. Give --batch FILE, or leave it out.")
    if is_page(arguments.output or "") and not (arguments.json or arguments.steps):
        problem = find_problem(arguments.problem)
        if not _are_enough(problem, values):
            paper = parse_paper(arguments.paper)
            save_page(
                problem,
                values,
                arguments.output,
                arguments.units,
                paper,
                arguments.lang,
                arguments.style,
            )
            print(f"Wrote {arguments.output}")
            return 0
    solution = solve(arguments.problem, units=arguments.units, paper=arguments.paper, **values)
    if arguments.output:
        solution.save(arguments.output, lang=arguments.lang, style=arguments.style)
    if arguments.json:
        options.print_json(solution.as_dict())
    else:
        print(f"{solution._calculation()}\n\n{solution}" if arguments.steps else solution)
        if arguments.output:
            print(f"Wrote {arguments.output}")
    return 0


def _are_enough(problem: Problem, values: dict[str, str]) -> bool:
    """A name that the problem does not take is an error all the same."""
    try:
        problem.require_names(values)
    except InputError:
        if not values.keys() <= set(problem.inputs):
            raise
        return False
    return True


def _run_batch(arguments: Namespace, values: dict[str, str]) -> int:
    from nomograms._schedules import output, report
    from nomograms._schedules.headers import Wishes
    from nomograms._schedules.reading import read_schedule
    from nomograms._schedules.solving import solve_schedule

    problem, units = find_problem(arguments.problem), arguments.units
    suffix = Path(arguments.output or "").suffix.lower()
    if suffix not in output.SUFFIXES or arguments.json or arguments.steps:
        raise InputError(
            "--batch writes a table. Give -o with a .csv, .tsv or .xlsx file, and no --json "
            "or --steps."
        )
    refuse_overwriting(arguments.batch, arguments.output)
    wishes = Wishes(values, _headings_by_input(arguments.column or ()), arguments.ignore or ())
    if unknown := [name for name in (*values, *wishes.columns) if name not in problem.inputs]:
        problem.require_names(unknown, whole=False)
    path = Path(arguments.batch)
    schedule = read_schedule(problem, path, units, arguments.encoding, arguments.sheet, wishes)
    for message in problem.passed_over({*schedule.inputs, *values}):
        warnings.warn(message, stacklevel=2)
    solve_schedule(problem, schedule, units, values)
    write_atomically(arguments.output, output.to_bytes(problem, schedule, units, suffix))
    print(*report.what_was_read(problem, schedule, units), sep="\n")
    solved = len(schedule) - len({*schedule.errors, *schedule.skipped})
    print(f"Solved {solved} of {len(schedule)} rows into {arguments.output}.")
    for line in report.troubles(schedule):
        print(f"nomograms: {line}", file=sys.stderr)
    return 2 if schedule.errors else 0


def _headings_by_input(words: Sequence[str]) -> dict[str, str]:
    headings: dict[str, str] = {}
    for word in words:
        name, _, heading = map(str.strip, word.partition("="))
        if not name or not heading:
            raise InputError(f'cannot read --column {word}. Write it as --column d="Eff. depth".')
        if headings.setdefault(name, heading) != heading:
            raise InputError(f"--column names {name} twice. Name it once.")
    return headings
