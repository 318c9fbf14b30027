"""nomograms list"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable

from nomograms._api.concrete import plates
from nomograms._api.results import table
from nomograms._cli import options
from nomograms._cli.variables import of_plate, of_problem
from nomograms._concrete import catalogue
from nomograms._concrete.catalogue import all_problems
from nomograms._concrete.procedures import procedures
from nomograms._engine.chart.markup import plain
from nomograms._routes.outline import plates_of
from nomograms._support.errors import InputError, unknown_name

EXAMPLES = (
    "nomograms list",
    "nomograms list --problems",
    "nomograms list --procedures",
    "nomograms list shear-design --units si",
)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "name",
        nargs="?",
        metavar="NAME",
        help="a problem or a plate, to explain its variables; or a group of plates",
    )
    parser.add_argument("--problems", action="store_true", help="list what `solve` answers")
    parser.add_argument("--procedures", action="store_true", help="list the printed procedures")
    options.add_json(parser)
    options.add_common(parser)


def run(arguments: Namespace) -> int:
    if arguments.name and arguments.json:
        raise InputError(f"--json lists everything. Leave it out, or leave out {arguments.name}.")
    if arguments.name:
        print("\n\n".join(_all_called(arguments.name, arguments.units)))
    elif arguments.problems:
        _list_problems(arguments.json)
    elif arguments.procedures:
        _list_procedures(arguments.json)
    elif arguments.json:
        options.print_json(plates())
    else:
        print("\n\n".join(map(_group, catalogue.GROUPS)))
        print("\n`nomograms list NAME` explains a plate's variables.")
    return 0


def _all_called(name: str, units: str) -> Iterable[str]:
    """A problem may share its name with a plate or a group."""
    problems = {problem.name: problem for problem in all_problems()}
    charts = {plate.name: plate for plate in catalogue.all_plates()}
    if name not in (known := {**problems, **charts, **catalogue.GROUPS}):
        raise unknown_name("problem, plate or group", name, known)
    if name in problems:
        yield of_problem(problems[name], units)
    if name in charts:
        yield of_plate(charts[name], units)
    if name in catalogue.GROUPS:
        yield _group(name)


def _group(group: str) -> str:
    rows = [
        [f"  {p.name}", plain(p.title), f"({' '.join(p.inputs)} -> {' '.join(p.results)})"]
        for p in catalogue.plates_of(group)
    ]
    return f"{group}: {catalogue.GROUPS[group].title}\n{table(rows)}"


def _list_procedures(as_json: bool) -> None:
    entries = [
        {
            "name": procedure.route.name,
            "number": procedure.number,
            "title": plain(procedure.route.title),
            "problem": procedure.problem,
            "everyday": procedure.is_everyday,
            "steps": len(procedure.route.steps),
            "plates": plates_of(procedure.route, main_way=True),
        }
        for procedure in procedures()
    ]
    if as_json:
        options.print_json(entries)
        return
    for heading, is_everyday in (("Everyday procedures", True), ("Other procedures", False)):
        chosen = [entry for entry in entries if entry["everyday"] == is_everyday]
        rows = [[f"  {e['number']}", str(e["name"]), str(e["title"])] for e in chosen]
        print(f"{heading}\n{table(rows)}\n")
    print("`nomograms atlas --procedure NAME -o FILE.pdf` prints one, with its plates.")


def _list_problems(as_json: bool) -> None:
    problems = [
        {
            "name": problem.name,
            "title": problem.summary,
            "required": list(problem.required),
            "optional": [*problem.optional, *problem.defaults],
            "example": problem.example,
        }
        for problem in all_problems()
    ]
    if as_json:
        options.print_json(problems)
        return
    for p in problems:
        optional = f" [{' '.join(p['optional'])}]" if p["optional"] else ""
        print(f"{p['name']}: {p['title']}\n    {' '.join(p['required'])}{optional}")
    print("\n`nomograms list NAME` explains a problem's variables.")
