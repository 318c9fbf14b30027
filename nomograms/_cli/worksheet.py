"""nomograms worksheet"""

import os
from argparse import ArgumentParser, Namespace

from nomograms._books.common import require_pdf_target
from nomograms._books.exercises import MOST_EXERCISES, exercises
from nomograms._books.worksheet import key_pages, question_pages
from nomograms._cli import options
from nomograms._engine.figure import require_desk_style
from nomograms._render.pages import to_pdf
from nomograms._sheet.ink import Ink
from nomograms._support.errors import InputError
from nomograms._support.files import refuse_overwriting, write_atomically

EXAMPLES = (
    "nomograms worksheet beam-neutral-axis -o sheet.pdf",
    "nomograms worksheet --procedure beam --units si -o sheet.pdf",
    "nomograms worksheet beam-stress-ratio n=9 --seed 7 --count 4 -o sheet.pdf --key key.pdf",
)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "chart", nargs="?", default="", metavar="CHART", help="a plate, a chart file or a problem"
    )
    options.add_values(parser, "fixed values such as n=9; a range, as in b=20..40, redraws a plate")
    parser.add_argument("--procedure", metavar="NAME", help="set exercises on it, not on a CHART")
    parser.add_argument("-o", "--output", required=True, metavar="FILE.pdf")
    parser.add_argument(
        "--key", metavar="FILE.pdf", help="write the answer key to a file of its own"
    )
    parser.add_argument("--seed", type=int, default=1, help="another seed, other exercises")
    parser.add_argument(
        "--count", type=int, default=6, help=f"1 to {MOST_EXERCISES} exercises; 6 by default"
    )
    parser.add_argument(
        "--tolerance",
        type=float,
        metavar="PERCENT",
        help="of the key; by default 2 %%, or 2 mm along the scale if that is less",
    )
    parser.add_argument(
        "--problem", action="store_true", help="CHART is a problem, though a plate has its name too"
    )
    options.add_common(parser)
    options.add_style(parser)


def run(arguments: Namespace) -> int:
    if not (arguments.chart or arguments.procedure):
        raise InputError("a worksheet needs a subject. Name a chart, or add --procedure NAME.")
    targets = [arguments.output, *filter(None, [arguments.key])]
    for target in targets:
        require_pdf_target(target, "a worksheet")
        refuse_overwriting(arguments.chart, target)
    if len(set(map(os.path.realpath, targets))) < len(targets):
        raise InputError("the key and the exercises have the same file. Give the key another name.")
    tolerance = None if arguments.tolerance is None else arguments.tolerance / 100
    is_on_procedures = arguments.procedure or _is_problem(arguments)
    questions, key = (_on_procedures if is_on_procedures else _on_chart)(arguments, tolerance)
    contents = [
        to_pdf(pages) for pages in ([questions, key] if arguments.key else [questions + key])
    ]
    for target, content in zip(targets, contents, strict=True):
        write_atomically(target, content)
        print(f"Wrote {target}")
    return 0


def _is_problem(arguments: Namespace) -> bool:
    if arguments.problem or options.is_chart_file(arguments.chart):
        return bool(arguments.problem)
    from nomograms._concrete.catalogue import all_plates, all_problems

    only_problems = {p.name for p in all_problems()} - {p.name for p in all_plates()}
    return arguments.chart in only_problems


def _on_chart(arguments: Namespace, tolerance: float | None) -> tuple[list[Ink], list[Ink]]:
    chart, values = options.open_chart(arguments.chart, arguments, arguments.values)
    if values:
        raise InputError(
            f"a worksheet chooses its own values. Leave out {', '.join(values)}, or change --seed."
        )
    practice = None
    if not options.is_chart_file(arguments.chart):
        from nomograms._books.concrete_exercises import PlatePractice

        practice = PlatePractice(arguments.chart, arguments.units)
    blank, seed = chart._sheet([]), arguments.seed
    tasks = exercises(blank.figure, arguments.count, seed, tolerance, practice)
    questions = question_pages(blank, tasks, seed, arguments.lang)
    return questions, key_pages(blank, tasks, seed, tolerance, arguments.lang)


def _on_procedures(arguments: Namespace, tolerance: float | None) -> tuple[list[Ink], list[Ink]]:
    from nomograms._books.edition import Edition
    from nomograms._books.procedure_worksheet import worksheet

    words = [arguments.chart, *arguments.values] if arguments.chart else arguments.values
    names, values = options.names_and_values(words)
    if arguments.procedure and (names or arguments.problem):
        other = names[0] if names else "--problem"
        raise InputError(f"--procedure chooses its own plates. Leave out {other}.")
    edition = Edition(
        units=arguments.units,
        paper_name=arguments.paper,
        lang=arguments.lang,
        typed=options.assignments(values if arguments.procedure else arguments.values),
        problem="" if arguments.procedure else arguments.chart,
        style=arguments.style,
        procedure=arguments.procedure or "",
    )
    require_desk_style(edition.style, "a procedure's worksheet")
    return worksheet(edition, arguments.count, arguments.seed, tolerance)
