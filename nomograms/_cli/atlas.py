"""nomograms atlas"""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from nomograms._books.atlas import atlas
from nomograms._books.common import require_pdf_target
from nomograms._books.edition import Edition
from nomograms._cli import options
from nomograms._support.errors import InputError
from nomograms._support.files import write_atomically

EXAMPLES = (
    "nomograms atlas steel -o bars.pdf",
    "nomograms atlas --problem beam n=9 --units si -o beam.pdf",
)


def add_selection(parser: ArgumentParser) -> None:
    parser.add_argument(
        "groups",
        nargs="*",
        default=[],
        metavar="GROUP",
        help="groups of plates (all by default), and fixed values such as n=9",
    )
    options.add_common(parser)


def edition_of(arguments: Namespace) -> Edition:
    words, values = options.names_and_values(arguments.groups)
    fixed = options.assignments(values)
    groups = [group for word in words for group in word.split(",") if group]
    return Edition(groups, arguments.units, arguments.paper, arguments.lang, fixed)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", required=True, metavar="FILE.pdf")
    parser.add_argument("--problem", help="print only its procedures and their plates")
    add_selection(parser)


def run(arguments: Namespace) -> int:
    require_pdf_target(arguments.output, "the atlas")
    edition = replace(edition_of(arguments), problem=arguments.problem or "")
    if edition.problem and edition.groups:
        raise InputError(f"--problem chooses its own plates. Leave out {edition.groups[0]}.")
    write_atomically(arguments.output, atlas(edition))
    print(f"Wrote {arguments.output}")
    return 0
