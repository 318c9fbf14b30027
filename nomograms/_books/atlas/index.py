"""The index: each quantity, with the procedures and plates that find it."""

from collections.abc import Sequence

from nomograms._books.atlas.volume import Chapter, Pages, mention
from nomograms._books.common import titled
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import find, find_problem
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import Procedure
from nomograms._concrete.solving.solving import exact_results
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._input.symbol import Symbol
from nomograms._sheet.ink import Ink
from nomograms._sheet.prose import Prose

_POINTS = 8


def _designed_by(procedure: Procedure) -> list[Symbol]:
    """The sizes and steel that its example designs. A check has none."""
    problem, example = find_problem(procedure.problem), procedure.route.example
    if not (problem.effect and example):
        return []
    results = exact_results(problem, problem.example_values(example))
    return [problem.symbol(name) for name in problem.effect.of if name in results]


def index(edition: Edition, chapters: Sequence[Chapter], pages: Pages) -> list[Ink]:
    say = Language(edition.lang)
    symbols: dict[str, dict[str, None]] = {}
    numbers: dict[str, dict[str, None]] = {}

    def enter(symbol: Symbol, number: str) -> None:
        variable = symbol.variable(edition.units)
        label = f"{variable.label} {variable.label_zh}" if edition.lang == "zh" else variable.label
        symbols.setdefault(label, {})[variable.symbol] = None
        numbers.setdefault(label, {})[number] = None

    for chapter in chapters:
        for procedure in chapter.procedures:
            for symbol in _designed_by(procedure):
                enter(symbol, procedure.number)
    for plate in (find(name) for chapter in chapters for name in chapter.plates):
        for name in plate.advertised:
            enter(plate.used_symbols()[name], number_of(plate.name))
    prose = Prose(edition.paper, titled("Index", edition.lang))
    prose.text(say("Each quantity, with the design procedures and the plates that find it."), 9.5)
    for label in sorted(numbers, key=lambda label: plain(label).lower()):
        references = say("; ").join(pages.resolved(mention(number)) for number in numbers[label])
        prose.entry("", f"{label}, {', '.join(symbols[label])}", references, _POINTS, ruled=False)
    return prose.pages
