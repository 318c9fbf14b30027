"""nomograms worksheet"""

import io
import os
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from pypdf import PdfWriter

from nomograms._books.common import require_pdf_target
from nomograms._books.exercises import MOST_EXERCISES, exercises
from nomograms._books.worksheet import key_pages, question_pages
from nomograms._cli import options
from nomograms._engine.figure import require_desk_style
from nomograms._render.pages import to_pdf
from nomograms._support.errors import InputError
from nomograms._support.files import refuse_overwriting, write_atomically

EXAMPLES = (
    "nomograms worksheet beam-neutral-axis -o sheet.pdf",
    "nomograms worksheet column --count 3 -o sheet.pdf",
    "nomograms worksheet beam-stress-ratio n=9 --seed 7 --count 4 -o sheet.pdf --key key.pdf",
)


def configure(parser: ArgumentParser) -> None:
    options.add_chart(parser)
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
    targets = [arguments.output, *filter(None, [arguments.key])]
    for target in targets:
        require_pdf_target(target, "a worksheet")
        refuse_overwriting(arguments.chart, target)
    if len(set(map(os.path.realpath, targets))) < len(targets):
        raise InputError("the key and the exercises have the same file. Give the key another name.")
    tolerance = None if arguments.tolerance is None else arguments.tolerance / 100
    questions, key = (_on_problem if _is_problem(arguments) else _on_chart)(arguments, tolerance)
    contents = [_joined(questions), key] if arguments.key else [_joined([*questions, key])]
    for target, content in zip(targets, contents, strict=True):
        write_atomically(target, content)
        print(f"Wrote {target}")
    return 0


def _joined(parts: Sequence[bytes]) -> bytes:
    book, buffer = PdfWriter(clone_from=io.BytesIO(parts[0])), io.BytesIO()
    for part in parts[1:]:
        book.append(io.BytesIO(part))
    book.write(buffer)
    return buffer.getvalue()


def _is_problem(arguments: Namespace) -> bool:
    if arguments.problem or options.is_chart_file(arguments.chart):
        return bool(arguments.problem)
    from nomograms._concrete.catalogue import all_plates, all_problems

    only_problems = {p.name for p in all_problems()} - {p.name for p in all_plates()}
    return arguments.chart in only_problems


def _on_chart(arguments: Namespace, tolerance: float | None) -> tuple[list[bytes], bytes]:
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
    return [to_pdf(questions)], to_pdf(key_pages(blank, tasks, seed, tolerance, arguments.lang))


def _on_problem(arguments: Namespace, tolerance: float | None) -> tuple[list[bytes], bytes]:
    from nomograms._books.atlas import atlas
    from nomograms._books.concrete_exercises import problem_key, problem_questions, tasks
    from nomograms._books.edition import Edition

    typed, seed = options.assignments(arguments.values), arguments.seed
    edition = Edition(
        (),
        arguments.units,
        arguments.paper,
        arguments.lang,
        typed,
        arguments.chart,
        arguments.style,
    )
    require_desk_style(edition.style, "a problem's worksheet")
    chosen = tasks(edition, arguments.count, seed, tolerance)
    questions = to_pdf(problem_questions(edition, chosen, seed))
    return [questions, atlas(edition)], to_pdf(problem_key(edition, chosen, seed))
