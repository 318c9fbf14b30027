"""The index: each quantity, with the procedures and plates that find it."""

from collections.abc import Sequence

from nomograms._books.atlas.volume import Chapter, Pages, mention
from nomograms._books.common import titled
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import find, find_problem
from nomograms._concrete.printing import number_of
from nomograms._concrete.solving.solving import exact_results
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._input.symbol import Symbol
from nomograms._sheet.ink import Ink
from nomograms._sheet.prose import Prose

_POINTS = 8


def index(edition: Edition, chapters: Sequence[Chapter], pages: Pages) -> list[Ink]:
    say = Language(edition.lang)
    symbols: dict[str, dict[str, None]] = {}
    numbers: dict[str, dict[str, None]] = {}

    def enter(symbol: Symbol, number: str) -> None:
        variable = symbol.variable(edition.units)
        label = f"{variable.label} {variable.label_zh}" if edition.lang == "zh" else variable.label
        symbols.setdefault(label, {})[variable.symbol] = None
        numbers.setdefault(label, {})[number] = None

    for procedure in (own for chapter in chapters for own in chapter.procedures):
        problem = find_problem(procedure.problem)
        for name in problem.effect.of if problem.effect and procedure.route.example else ():
            if name in exact_results(problem, problem.example_values(procedure.route.example)):
                enter(problem.symbol(name), procedure.number)
    for plate in (find(name) for chapter in chapters for name in chapter.plates):
        for name in plate.advertised:
            enter(plate.used_symbols()[name], number_of(plate.name))
    prose = Prose(edition.paper, titled("Index", edition.lang))
    prose.text(say("Each quantity, with the design procedures and the plates that find it."), 9.5)
    for label in sorted(numbers, key=lambda label: plain(label).lower()):
        references = say("; ").join(pages.resolved(mention(number)) for number in numbers[label])
        prose.entry("", f"{label}, {', '.join(symbols[label])}", references, _POINTS, ruled=False)
    return prose.pages
