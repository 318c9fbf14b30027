"""nomograms compare"""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path
from textwrap import wrap

from nomograms._api.results import table
from nomograms._cli import options
from nomograms._cli.quantities import quantities, stated
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.comparison import INPUTS, RESULTS, Design, compare
from nomograms._engine.layout.paper import parse_paper
from nomograms._input.units import SYSTEMS
from nomograms._support.errors import InputError
from nomograms._support.files import write_atomically

EXAMPLES = (
    "nomograms compare b=25 d=50 Mg=4 Mq=2.5",
    "nomograms compare b=200 d=365 l=4 g=17 q=5 grade=200 --units si -o beam.pdf",
)
_TITLE = "One beam by three methods"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "values",
        nargs="*",
        default=[],
        metavar="name=value",
        help="b and d; the dead and live moments Mg and Mq, or a simple span l with the dead and "
        "live loads g (own weight included) and q. Optional: grade (200) and dc; fca, fsa and n "
        "for working stress; K and fy for ultimate load; fcm and fyd for limit state",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="write the comparison to a PDF")
    parser.add_argument("--units", choices=SYSTEMS, default="book")
    parser.add_argument("--paper", default="A4", help="for the PDF")
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    units = arguments.units
    words = find_problem("gbj-beam").words
    grades = {"fcm": words["fcm"], "fyd": words["fy"]}
    given = quantities(arguments.values, INPUTS, units, ("Mq", "q"), grades)
    designs = compare(given, units)
    heading = stated(given, INPUTS, units)
    if arguments.output:
        _save(arguments, f"{heading}.", designs)
    if arguments.json:
        shown = {name: kind.unit(units) for name, (_, kind) in RESULTS.items()}
        methods = [
            vars(design) | {"results": {n: v / shown[n].size for n, v in design.results.items()}}
            for design in designs
        ]
        options.print_json({"methods": methods, "units": {n: u.text for n, u in shown.items()}})
        return 0
    print(f"{heading}\n\n{table(_rows(designs, units))}")
    for design in designs:
        print(f"\n{design.method.capitalize()} ({design.source})")
        for row in (*wrap(design.assumptions, 98), *design.remarks):
            print(f"  {row}")
    return 0


def _rows(designs: Sequence[Design], units: str) -> list[list[str]]:
    rows = [["", *(design.method for design in designs)]]
    for name, (label, kind) in RESULTS.items():
        values = [design.results.get(name) for design in designs]
        if any(values):
            unit = kind.unit(units)
            rows.append([label, *("-" if v is None else unit.show(v, zeros=True) for v in values)])
    totals = [d.results.get("As", 0) + d.results.get("Asc", 0) for d in designs]
    if totals[0]:
        shares = [f"{100 * total / totals[0]:.0f} %" if total else "-" for total in totals]
        rows.append(["steel against working stress", *shares])
    return rows


def _save(arguments: Namespace, given: str, designs: Sequence[Design]) -> None:
    if Path(arguments.output).suffix.lower() != ".pdf":
        raise InputError(f"the comparison is written as PDF. End {arguments.output} with .pdf.")
    from nomograms._render.pages import to_pdf
    from nomograms._sheet.prose import Prose

    prose = Prose(parse_paper(arguments.paper), _TITLE)
    prose.text(given)
    prose.table(_rows(designs, arguments.units), "lrrr")
    for design in designs:
        prose.heading(f"{design.method.capitalize()} ({design.source})")
        for sentence in (design.assumptions, *design.remarks):
            prose.text(sentence)
    prose.text("Historical methods, for teaching and estimates.", 8.5, "italic")
    write_atomically(arguments.output, to_pdf(prose.pages))
