"""nomograms atlas"""

from argparse import ArgumentParser, Namespace

from nomograms._books.atlas import atlas
from nomograms._books.common import require_pdf_target
from nomograms._books.edition import Edition
from nomograms._cli import options
from nomograms._support.files import write_atomically

EXAMPLES = (
    "nomograms atlas steel -o bars.pdf",
    "nomograms atlas hollow n=9 --units si -o hollow.pdf",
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
    add_selection(parser)


def run(arguments: Namespace) -> int:
    require_pdf_target(arguments.output, "the atlas")
    write_atomically(arguments.output, atlas(edition_of(arguments)))
    print(f"Wrote {arguments.output}")
    return 0
