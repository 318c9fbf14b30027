"""nomograms atlas"""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from nomograms._books.atlas import atlas, pack, wall
from nomograms._books.common import require_pdf_target
from nomograms._books.edition import Edition
from nomograms._cli import options
from nomograms._engine.figure import require_desk_style
from nomograms._engine.layout.paper import parse_paper
from nomograms._support.errors import InputError
from nomograms._support.files import write_atomically

EXAMPLES = (
    "nomograms atlas --handbook --units si -o handbook.pdf",
    "nomograms atlas steel -o bars.pdf",
    "nomograms atlas --problem beam n=9 --units si -o beam.pdf",
    "nomograms atlas --procedure beam --wall --style poster -o wall.pdf",
    "nomograms atlas --procedure beam --paper A6 --on A4 -o cards.pdf",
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
    options.add_style(parser)


def edition_of(arguments: Namespace) -> Edition:
    words, values = options.names_and_values(arguments.groups)
    fixed = options.assignments(values)
    groups = [group for word in words for group in word.split(",") if group]
    return Edition(
        groups, arguments.units, arguments.paper, arguments.lang, fixed, style=arguments.style
    )


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", required=True, metavar="FILE.pdf")
    parser.add_argument(
        "--handbook", action="store_true", help="print only the everyday procedures, as a book"
    )
    parser.add_argument(
        "--problem", help="print only its procedures and their plates; on A6, as pocket cards"
    )
    parser.add_argument(
        "--procedure", metavar="NAME", help="print only it and its plates; on A6, as pocket cards"
    )
    parser.add_argument(
        "--on", metavar="PAPER", help="print the cards on sheets to cut up, four to an A4"
    )
    parser.add_argument(
        "--wall", action="store_true", help="set the procedure on one sheet, A1 by default"
    )
    parser.add_argument("--tile", metavar="PAPER", help="split that sheet over pages of this size")
    add_selection(parser)
    parser.set_defaults(paper=None)


def run(arguments: Namespace) -> int:
    require_pdf_target(arguments.output, "the atlas")
    if arguments.paper is None:
        arguments.paper = "A1" if arguments.wall else "A4"
    edition = replace(
        edition_of(arguments),
        problem=arguments.problem or "",
        procedure=arguments.procedure or "",
        handbook=arguments.handbook,
    )
    _require_one_selection(edition)
    if arguments.wall:
        _write_wall(edition, arguments)
        return 0
    if arguments.tile:
        raise InputError("--tile is for a wall sheet. Add --wall, or leave it out.")
    require_desk_style(arguments.style, "the atlas")
    if edition.paper.is_card:
        _write_cards(edition, arguments.output, arguments.on)
        return 0
    if arguments.on:
        raise InputError("--on is for pocket cards. Add --paper A6, or leave it out.")
    write_atomically(arguments.output, atlas(edition))
    print(f"Wrote {arguments.output}")
    return 0


def _require_one_selection(edition: Edition) -> None:
    flags = [f"--{name}" for name in ("handbook", "problem", "procedure") if getattr(edition, name)]
    selections = [*flags, *edition.groups[:1]]
    if len(selections) > 1:
        raise InputError(f"{selections[0]} chooses its own plates. Leave out {selections[1]}.")


def _write_wall(edition: Edition, arguments: Namespace) -> None:
    if not edition.procedure:
        raise InputError("--wall sets one procedure. Choose it, as in --procedure beam.")
    if arguments.on:
        raise InputError("--on is for pocket cards. To split a wall sheet, use --tile A4.")
    write_atomically(arguments.output, wall(edition, arguments.tile))
    print(f"Wrote {arguments.output}")


def _write_cards(edition: Edition, output: str, on: str | None) -> None:
    if not (edition.problem or edition.procedure):
        raise InputError(
            "pocket cards are made for one problem or procedure. Choose it, as in "
            "--problem beam, or use A5 or larger."
        )
    written = pack(edition, parse_paper(on) if on else None)
    write_atomically(output, written.pdf)
    sheets = f" on {written.pages} sheet{('s' if written.pages > 1 else '')}" if on else ""
    print(f"Wrote {output}: {written.cards} card{'s' if written.cards > 1 else ''}{sheets}.")
    if not on:
        print("To print several on a sheet, with marks to cut by, add --on A4.")
