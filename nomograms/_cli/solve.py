"""nomograms solve"""

import gc
from argparse import ArgumentParser, Namespace

from nomograms._api.concrete import is_page, save_page, solve
from nomograms._cli import batch, options
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.solving.problem import Problem
from nomograms._engine.layout.paper import parse_paper
from nomograms._support.errors import InputError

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
    parser.add_argument("--steps", action="store_true", help="print the calculation, step by step")
    options.add_json(parser)
    options.add_common(parser)
    options.add_style(parser)
    batch.configure(parser)
    parser.set_defaults(units=None)  # to tell the default from --units book


def run(arguments: Namespace) -> int:
    values = options.assignments(arguments.values)
    arguments.units_are_stated = arguments.units is not None
    arguments.units = arguments.units or "book"
    # Many small objects and no cycles: collecting garbage would take up to half the time.
    gc.disable()
    try:
        return batch.run(arguments, values) if arguments.batch else _run_one(arguments, values)
    finally:
        gc.freeze()  # or they would all be visited on the way out
        gc.enable()


def _run_one(arguments: Namespace, values: dict[str, str]) -> int:
    batch.refuse_options(arguments)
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
