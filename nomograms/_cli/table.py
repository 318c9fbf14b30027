"""nomograms table"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from formulas.ultimate import materials
from nomograms._api.results import table as columns_of
from nomograms._cli import options
from nomograms._cli.quantities import quantities
from nomograms._concrete.ultimate.plates import UNKNOWN_GRADE
from nomograms._concrete.ultimate.tables.contents import SOURCE, TABLES, concrete
from nomograms._concrete.ultimate.tables.model import DesignTable
from nomograms._concrete.ultimate.tables.text import as_csv, as_text
from nomograms._concrete.ultimate.tables.units import in_system
from nomograms._engine.layout.paper import Paper, parse_paper
from nomograms._input.units import NUMBER, STRESS
from nomograms._support.errors import InputError, unknown_name
from nomograms._support.files import write_atomically

EXAMPLES = (
    "nomograms table",
    "nomograms table slab-moment grade=140",
    "nomograms table 5 --units si -o beams.csv",
    "nomograms table all -o tables.pdf",
)
_NUMBERS = {name: number for number, name in enumerate(TABLES, 1)}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "words",
        nargs="*",
        default=[],
        metavar="TABLE [grade=110] [fy=2500]",
        help="a table's name or number, or all; without one, list them",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help=".txt, .csv or .pdf")
    parser.add_argument("--csv", action="store_true", help="print CSV instead of text")
    options.add_common(parser)


def run(arguments: Namespace) -> int:
    output = arguments.output
    if not (arguments.words or output or arguments.csv):
        print(_list_of_tables())
        return 0
    names, values = options.names_and_values(arguments.words)
    if len(names) > 1:
        raise InputError(f"cannot read {names[1]!r}. Name one table, or all, then any name=value.")
    tables = _build(names[0] if names else "all", values, arguments.units)
    if output:
        write_atomically(output, _file_content(tables, arguments))
        print(f"Wrote {output}")
    elif arguments.csv:
        print(_csv(tables), end="")
    else:
        print(_text(tables, terminal=sys.stdout.isatty()), end="")
    return 0


def _list_of_tables() -> str:
    rows = []
    for name, number in _NUMBERS.items():
        rows.append([str(number), name, TABLES[name](concrete(110), 2500).title])
    return f"{SOURCE}\n{columns_of(rows)}\nPrint one with, for example: {EXAMPLES[1]}"


def _file_content(tables: dict[int, DesignTable], arguments: Namespace) -> bytes:
    suffix = Path(arguments.output).suffix.lower()
    if suffix not in (".txt", ".csv", ".pdf"):
        raise InputError(f"cannot write a table to {arguments.output}. Use .txt, .csv or .pdf.")
    if arguments.csv and suffix != ".csv":
        raise InputError(f"--csv cannot write {arguments.output}. End its name with .csv.")
    if suffix == ".pdf":
        return _pdf(tables, parse_paper(arguments.paper), arguments.lang)
    if suffix == ".csv":
        return _csv(tables).encode("utf-8-sig")  # the mark makes spreadsheets read cm² rightly
    return _text(tables, terminal=False).encode()


def _pdf(tables: dict[int, DesignTable], paper: Paper, lang: str) -> bytes:
    from nomograms._concrete.ultimate.tables.pages import table_pages
    from nomograms._render.pages import to_pdf

    pages = []
    for number, table in tables.items():
        pages += table_pages(number, table, paper, lang)
    return to_pdf(pages)


def _csv(tables: dict[int, DesignTable]) -> str:
    if len(tables) > 1:
        raise InputError(f"a CSV file holds one table. Name one of: {', '.join(TABLES)}.")
    (table,) = tables.values()
    return as_csv(table)


def _text(tables: dict[int, DesignTable], *, terminal: bool) -> str:
    return "\n".join(as_text(number, table, terminal=terminal) for number, table in tables.items())


def _build(chosen: str, words: list[str], units: str) -> dict[int, DesignTable]:
    names = [name for name, number in _NUMBERS.items() if chosen in ("all", name, str(number))]
    if not names:
        raise unknown_name("table", chosen, [*TABLES, "all"])
    given = quantities(words, {"grade": NUMBER, "fy": STRESS}, units)
    grade, fy = given.get("grade", 110), given.get("fy", materials.DEFAULT_YIELD)
    if grade not in materials.GRADES:
        raise InputError(UNKNOWN_GRADE)
    if not 2000 <= fy <= 5000:
        raise InputError(f"the tables take fy from {STRESS.unit(units).show_range(2000, 5000)}.")
    mix, counted = concrete(grade), float(materials.design_yield(grade, fy))
    return {_NUMBERS[name]: in_system(TABLES[name](mix, counted), units) for name in names}
