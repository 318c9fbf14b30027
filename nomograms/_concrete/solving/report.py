"""A solved problem on paper: a summary, then each plate with the user's own lines."""

from collections.abc import Sequence

from nomograms._concrete.solving.solving import Solved
from nomograms._engine.chart.markup import literal
from nomograms._engine.figure import Figure
from nomograms._engine.layout.captions import equalities
from nomograms._engine.reading.working import Working
from nomograms._sheet.ink import Ink
from nomograms._sheet.prose import Prose
from nomograms._sheet.sheet import compose

_LINES_A_PAGE = 4


def worked_pages(solved: Solved, lang: str) -> list[Ink]:
    problem, walk = solved.problem, solved.walk
    if passage := solved.passage:
        walk.steps = [passage.working(done) for done in passage.log if done.plate]
    variables = {
        name: problem.symbol(name).variable(walk.units) for name in (*solved.given, *solved.exact)
    }

    words = problem.words_for(solved.given)

    def row(name: str, *values: float | None, zeros: bool = True) -> list[str]:
        variable = variables[name]
        shown = ["–" if v is None else variable.unit.show(v, zeros=zeros) for v in values]
        if name in words:
            shown = [words[name]] * len(shown)
        return [variable.symbol, variable.label, *shown]

    prose = Prose(walk.paper, problem.summary)
    prose.heading("Given")
    prose.table(
        [["", "quantity", "value"], *(row(n, v, zeros=False) for n, v in solved.given.items())],
        "lll",
    )
    prose.heading("Results")
    results = [
        row(name, (solved.read or {}).get(name), value) for name, value in solved.exact.items()
    ]
    prose.table([["", "quantity", "from the plates", "exact"], *results], "llll")
    for remark in filter(None, [*solved.remarks, solved.note]):
        prose.text(literal(remark), style="bold" if remark in solved.verdicts else "roman")
    for doubt in solved.doubts:
        prose.text(literal(f"Warning: {doubt}"), style="bold")
    pages = _pages(walk.steps)
    if walk.steps:
        prose.heading("The steps, and the plates that follow")
    for number, (figure, working) in enumerate(walk.steps, 1):
        chart = figure.chart
        own = next(lines for _, lines in pages if any(line is working for line in lines))
        letter = f" ({chr(ord('a') + own.index(working))})" if len(own) > 1 else ""
        prose.text(
            f"{number}. {chart.number}{letter}: from {equalities(chart, working.given)}, "
            f"read {equalities(chart, working.read)}."
        )
    prose.text("A historical method, for teaching and estimates.", 8.5, "italic")
    sheets = [compose(figure, lines, lang, "Your values") for figure, lines in pages]
    return [*prose.pages, *(sheet.ink for sheet in sheets)]


def _pages(steps: Sequence[tuple[Figure, Working]]) -> list[tuple[Figure, list[Working]]]:
    """Readings of one plate share a page, if they follow the same key."""
    pages: list[tuple[Figure, list[Working]]] = []
    for figure, working in steps:
        for other, lines in pages:
            if other is figure and lines[0].moves == working.moves and len(lines) < _LINES_A_PAGE:
                lines.append(working)
                break
        else:
            pages.append((figure, [working]))
    return pages
