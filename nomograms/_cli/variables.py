"""What the variables of a problem or a plate mean, for `nomograms list NAME`."""

from nomograms._api.results import table
from nomograms._concrete.shared.plate import Plate
from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.solving import exact_results
from nomograms._engine.chart.markup import plain
from nomograms._input.symbol import Symbol


def _row(name: str, symbol: Symbol, units: str, comment: str) -> list[str]:
    return [f"  {name}", plain(symbol.label), symbol.kind.unit(units).text, comment]


def _role(problem: Problem, name: str, units: str) -> str:
    if name in problem.defaults:
        shown = problem.symbol(name).kind.unit(units).show(problem.defaults[name])
        role = f"{problem.words_for(problem.defaults).get(name, shown)} by default"
    elif others := problem.needs.get(name):
        role = f"optional, with {' and '.join(others)}"
    else:
        role = "needed" if name in problem.required else "optional"
    words = problem.words.get(name)
    return f"{role}; takes {', '.join(words)}" if words else role


def of_problem(problem: Problem, units: str) -> str:
    results = exact_results(problem, problem.example_values(problem.example))
    roles = {name: _role(problem, name, units) for name in problem.inputs}
    for name in results:
        roles[name] = f"{roles[name]}; or a result" if name in roles else "a result"
    rows = [_row(name, problem.symbol(name), units, role) for name, role in roles.items()]
    choices = ", or ".join(" and ".join(choice) for choice in problem.either)
    return "\n".join(
        [
            f"Problem {problem.name}: {problem.summary}",
            table(rows),
            *([f"Give {choices}."] if choices else []),
            f"For example, in the book's units: nomograms solve {problem.name} {problem.example}",
        ]
    )


def of_plate(plate: Plate, units: str) -> str:
    rows = []
    for name, symbol in plate.used_symbols().items():
        unit = symbol.kind.unit(units)
        if name in plate.inputs:
            role = unit.show_range(*plate.inputs[name])
        elif name in plate.fixed:
            role = f"drawn for {unit.show(plate.fixed[name])}, unless given"
        else:
            role = "a result"
        rows.append(_row(name, symbol, units, role))
    return f"Plate {plate.name}: {plain(plate.title)}\n{table(rows)}"
