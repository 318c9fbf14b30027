"""A solved problem on paper: a calculation sheet, then each plate with the user's own lines."""

from collections.abc import Mapping

from nomograms._concrete.printing import citation
from nomograms._concrete.solving.solving import Solved
from nomograms._concrete.solving.verdicts import unset_allowables
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import literal
from nomograms._engine.figure import Figure
from nomograms._routes.notation import Notation
from nomograms._routes.passage import Figured, Passage
from nomograms._sheet.ink import Ink, Stroke, segment
from nomograms._sheet.prose import Prose, set_folio
from nomograms._sheet.sheet import compose
from nomograms._sheet.typeset import line

_READINGS_A_PAGE = 3
_POINTS = 9.5
_PlatePage = tuple[Figure, list[Figured]]


def worked_pages(solved: Solved, lang: str, style: str = "engraved") -> list[Ink]:
    plates = _plate_pages(solved.passage) if solved.passage else []
    # Set once to learn its length, and again with the pages of the plates.
    say = Language(lang)
    length = len(_calculation(solved, plates, 1, say).pages)
    pages = _calculation(solved, plates, length, say).pages
    for figure, readings in plates:
        workings = [working for _, working in readings]
        pages.append(compose(figure.redrawn(style), workings, lang, "Your values").ink)
    for number, page in enumerate(pages, 1):
        set_folio(page, str(number))
    return pages


def _plate_pages(passage: Passage) -> list[_PlatePage]:
    """Readings of one plate share a page, if they follow the same key."""
    pages: list[_PlatePage] = []
    for plate, figures in passage.figures().items():
        figure = passage.book.figure(plate)
        for figured in figures:
            last = pages[-1][1] if pages and pages[-1][0] is figure else []
            if 0 < len(last) < _READINGS_A_PAGE and last[0].working.moves == figured.working.moves:
                last.append(figured)
            else:
                pages.append((figure, [figured]))
    return pages


def _calculation(solved: Solved, plates: list[_PlatePage], length: int, say: Language) -> Prose:
    problem, passage = solved.problem, solved.passage
    words = problem.words_for(solved.given)

    def shown(name: str, values: Mapping[str, float], *, zeros: bool = True) -> str:
        unit = problem.symbol(name).kind.unit(solved.units)
        return say(words.get(name, "")) or unit.show(values[name], zeros=zeros)

    def named(name: str) -> list[str]:
        variable = problem.symbol(name).variable(solved.units)
        return [say.either(variable.label, variable.label_zh), variable.symbol]

    def by_plates(name: str) -> str:
        if not passage or not solved.read or name not in solved.read:
            return "–"
        value = Notation(passage.route, passage.book, say).value(
            name, solved.read[name], zeros=True
        )
        return value if name in passage.worked_out else say("{}, by rule", value)

    prose = Prose(solved.paper, say(passage.route.title if passage else problem.summary))
    prose.heading(say.both("Given"))
    given = ([*named(name), shown(name, solved.given, zeros=False)] for name in solved.given)
    prose.table([[say("quantity"), "", say("value")], *given], "lll", _POINTS)
    if passage:
        prose.heading(say.both("Calculation"))
        _set_steps(prose, passage, plates, length, say)
    prose.heading(say.both("Results"))
    results = ([*named(n), by_plates(n), shown(n, solved.printed)] for n in solved.exact)
    prose.table(
        [[say("quantity"), "", say("from the plates"), say("exact")], *results], "llll", _POINTS
    )
    if solved.note:
        prose.text(literal(solved.note), _POINTS)
    prose.heading(say.both("Verdict"), keep=45)
    for doubt in solved.doubts:
        prose.text(literal(f"Warning: {doubt}"), style="bold")
    for remark in solved.remarks:
        prose.text(literal(remark), style="bold" if remark in solved.verdicts else "roman")
    if not solved.governs and not solved.verdicts:
        prose.text(_plain_verdict(solved, say))
    _set_signatures(prose, say)
    return prose


def _plain_verdict(solved: Solved, say: Language) -> str:
    problem = solved.problem
    if unset := unset_allowables(problem, solved.given):
        symbols = say.listed(problem.symbol(name).variable(solved.units).symbol for name in unset)
        return say("Nothing is checked against {}, for which no value was given.", symbols)
    return say("The results stand as above, and break none of this method's limits.")


def _set_steps(
    prose: Prose, passage: Passage, plates: list[_PlatePage], length: int, say: Language
) -> None:
    places = {
        id(done): say(
            " (p.\u00a0{}{})", page, say(", lines {}", chr(97 + index)) if figures[1:] else ""
        )
        for page, (_, figures) in enumerate(plates, length + 1)
        for index, (steps, _) in enumerate(figures)
        for done in steps
    }
    for number, done in enumerate(passage.log, 1):

        def cite(plate: str, place: str = places.get(id(done), "")) -> str:
            return citation(plate, say.code) + place

        account = passage.account(done, cite, say)
        prose.entry(str(number), passage.heading(done, say), account, _POINTS)


def _set_signatures(prose: Prose, say: Language) -> None:
    prose.text(say("A historical method, for teaching and estimates."), 8.5, "italic")
    box = prose.block(14 * prose.zoom)
    for place, words in enumerate(map(say.both, ("Calculated by", "Checked by", "Date"))):
        start = complex(box.left + place * box.width / 3, box.bottom + 4 * prose.zoom)
        prose.ink.shapes.append(Stroke([segment(start, start + 0.29 * box.width)], 0.12))
        prose.ink.labels.append(line(words, 8 * prose.zoom).moved(start - 3.2j * prose.zoom))
