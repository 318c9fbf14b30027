"""nomograms worksheet"""

import os
from argparse import ArgumentParser, Namespace

from nomograms._books.common import require_pdf_target
from nomograms._books.exercises import MOST_EXERCISES, exercises
from nomograms._books.worksheet import key_pages, question_pages
from nomograms._cli import options
from nomograms._render.pages import to_pdf
from nomograms._support.errors import InputError
from nomograms._support.files import refuse_overwriting, write_atomically

EXAMPLES = (
    "nomograms worksheet beam-neutral-axis -o sheet.pdf",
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
        "--tolerance", type=float, default=2, metavar="PERCENT", help="of the key; 2 by default"
    )
    options.add_common(parser)


def run(arguments: Namespace) -> int:
    targets = [arguments.output, *filter(None, [arguments.key])]
    for target in targets:
        require_pdf_target(target, "a worksheet")
        refuse_overwriting(arguments.chart, target)
    if len(set(map(os.path.realpath, targets))) < len(targets):
        raise InputError("the key and the exercises have the same file. Give the key another name.")
    chart, values = options.open_chart(arguments.chart, arguments, arguments.values)
    if values:
        raise InputError(
            f"a worksheet chooses its own values. Leave out {', '.join(values)}, or change --seed."
        )
    seed, tolerance = arguments.seed, arguments.tolerance / 100
    blank = chart._sheet([])
    tasks = exercises(blank.figure, arguments.count, seed, tolerance)
    questions = question_pages(blank, tasks, seed, arguments.lang)
    key = key_pages(blank, tasks, seed, tolerance, arguments.lang)
    parts = [questions, key] if arguments.key else [[*questions, *key]]
    for target, content in zip(targets, [to_pdf(pages) for pages in parts], strict=True):
        write_atomically(target, content)
        print(f"Wrote {target}")
    return 0
