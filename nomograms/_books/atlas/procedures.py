"""A procedure as it is printed: its words, its example beside them, and its measured error."""

import math
import re
import warnings
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from nomograms._books.atlas.lessons import Stop, lessons_of, stops_of
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.examples import example_of
from nomograms._concrete.procedures import Procedure, procedures, sketch_of
from nomograms._concrete.shared.as_built import bars_of
from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.route_checks import EFFECT, RouteCheck, check_case
from nomograms._concrete.solving.solving import Solved, book_for, solve
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import unbroken
from nomograms._engine.chart.numerals import percent_up
from nomograms._engine.chart.sketch import Sketch
from nomograms._engine.chart.variables import Variable
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.paper import A4
from nomograms._engine.reading.working import Working
from nomograms._input.units import AREA, AREA_PER_WIDTH
from nomograms._routes import outline
from nomograms._routes.arithmetic import evaluate, parse
from nomograms._routes.book import Book
from nomograms._routes.notation import is_range
from nomograms._routes.passage import Passage, first_of
from nomograms._routes.route import Choose, Hold, Only, Read, Route, Step, Work, finds, uses, walk
from nomograms._routes.wording import MARK, StepText, Wording
from nomograms._sheet.sentences import Script
from nomograms._support.errors import InputError

CONSISTENT_UNITS = {
    "book": "Work formulas in kg and cm: 1\u00a0t·m is 100,000\u00a0kg·cm.",
    "si": "Work formulas in N and mm: 1\u00a0kN·m is 1,000,000\u00a0N·mm.",
    "us": "Work formulas in lb and in: 1\u00a0kip·ft is 12,000\u00a0lb·in.",
}
_NEEDS_A_MARGIN = 0.01  # an error in the steel that rounding up to bars may not cover


class Need(NamedTuple):
    symbols: str
    words: str
    example: str


class Blank(NamedTuple):
    """A value that the reader writes down: an input, or what a step finds."""

    step: str
    words: str
    variable: Variable | None  # a verdict or a choice has none


class ProcedureText(NamedTuple):
    """Markup, in which references are still marks."""

    number: str
    title: str
    purpose: str
    sketch: Sketch
    needs: list[Need]
    steps: list[StepText]
    example: list[list[str]]  # beside each step
    under_steps: str
    paragraphs: list[tuple[str, str]]
    foot: str
    workings: dict[str, list[Working]]  # the example, on each plate of the numbered steps
    scripts: dict[str, Script]  # the words that go with it there
    stops: list[Stop]
    read_on: dict[str, str]  # by plate, the symbols of what the steps read there
    quantities: list[Variable]  # all that it prints
    answers: list[Variable]
    blanks: list[Blank]
    spare: dict[str, float]  # by area of steel, the share to add for the slips of a hand
    depends_on_n: bool


def write(
    edition: Edition, number: str, on_a4: Collection[str] = (), book: Book | None = None
) -> ProcedureText:
    """Its error is measured on the edition's plates, but for those that are used `on_a4`; or else
    on those of a `book`."""
    procedure = next(procedure for procedure in procedures() if procedure.number == number)
    problem, route, say = find_problem(procedure.problem), procedure.route, Language(edition.lang)
    book = book or _book(problem, edition, on_a4)
    wording = Wording(route, book, say)
    common = edition.inputs_of(problem)
    solved, passage = worked_example(edition, procedure, book)
    values = passage.values if passage else {}

    lessons = lessons_of(wording, passage) if passage else {}
    for_n = unbroken(say("For $n$ = {:g}.", edition.n)) if common else ""
    checks = list(check_case(problem, route.cases[0], book, HAND_ERROR_MM, **common))
    spare = _spare_steel(wording, checks)
    steps = _steps(wording, spare)
    paragraphs = _paragraphs(wording, values)
    return ProcedureText(
        number=number,
        title=say(route.title),
        purpose=say.sentences([say(route.purpose), for_n]),
        sketch=sketch_of(route, say),
        needs=[
            _need(wording, names.split(), words, values) for names, words in route.needs.items()
        ],
        steps=steps,
        example=beside_steps(wording, passage, spare),
        under_steps=_under_steps(wording),
        paragraphs=paragraphs,
        foot=say.sentences([_error(wording, checks), _exactly(wording, solved, passage)]),
        workings={plate: lesson.workings for plate, lesson in lessons.items()},
        scripts={plate: lesson.script for plate, lesson in lessons.items()},
        stops=stops_of(route),
        read_on=_read_on(wording),
        quantities=_quantities(wording, steps, paragraphs),
        answers=[wording.variable(name) for name in _answers(solved, passage)],
        blanks=_blanks(wording),
        spare=spare,
        depends_on_n=bool(common),
    )


def worked_example(
    edition: Edition, procedure: Procedure, book: Book
) -> tuple[Solved | None, Passage | None]:
    """Its exact answer, and its way through the book."""
    problem = find_problem(procedure.problem)
    solved = _solved_example(problem, procedure.route, edition)
    passage = Passage.along([procedure.route], book, solved.given) if solved else None
    return solved, passage if passage and passage.covered else None


def _read_on(wording: Wording) -> dict[str, str]:
    names: dict[str, dict[str, None]] = {}
    for part in outline.parts_of(wording.route, main_way=True):
        if isinstance(part, Read):
            names.setdefault(part.plate, {}).update(dict.fromkeys(finds(part)))
    return {plate: wording.symbols(found) for plate, found in names.items()}


def _book(problem: Problem, edition: Edition, on_a4: Collection[str]) -> Book:
    usual, full_size = (
        book_for(problem, edition.units, paper, edition.fixed()) for paper in (edition.paper, A4)
    )
    return usual._replace(figure=lambda name: (full_size if name in on_a4 else usual).figure(name))


def _paragraphs(wording: Wording, example: Mapping[str, float]) -> list[tuple[str, str]]:
    def shown(mark: re.Match[str]) -> str:
        kind, name = mark.groups()
        if kind != "example":
            return mark[0]
        return wording.equality(name, example.get(name, float("nan")))

    return [
        (wording.say(paragraph.heading), MARK.sub(shown, wording.paragraph(paragraph)))
        for paragraph in wording.route.paragraphs
    ]


def _solved_example(problem: Problem, route: Route, edition: Edition) -> Solved | None:
    """The exact answer alone. An unusual n may leave none."""
    given = example_of(problem, route, edition.units) | edition.inputs_of(problem)
    try:
        with warnings.catch_warnings(action="ignore"):
            return solve(replace(problem, routes=()), given, edition.units)
    except InputError:
        return None


def _need(wording: Wording, names: list[str], words: str, values: Mapping[str, float]) -> Need:
    say = wording.say
    shown = []
    for name in names:
        if name in values:
            bars = bars_of(name, values[name], wording.book.units)
            shown.append(
                wording.value(name, values[name]) + (f" ({unbroken(bars)})" if bars else "")
            )
    symbols = say(", ").join(wording.variable(name).symbol for name in names)
    return Need(symbols, say(words), say(", ").join(shown))


def _quantities(
    wording: Wording, steps: Sequence[StepText], paragraphs: Sequence[tuple[str, str]]
) -> list[Variable]:
    route = wording.route
    names = " ".join(route.needs).split()
    printed = wording.symbols(names) + wording.definitions()
    for words in (*((*step.formulas, *step.how) for step in steps), *paragraphs):
        printed += " ".join(words)
    for part in (*outline.parts_of(route), *map(Work, route.where)):
        names += [*finds(part), *uses(part)]
    variables = map(wording.variable, dict.fromkeys(names))
    return [variable for variable in variables if variable.symbol.strip("$") in printed]


def _answers(solved: Solved | None, passage: Passage | None) -> list[str]:
    """The results of its problem that it finds for its example."""
    if not (solved and passage):
        return []
    return [name for name in solved.exact if name in passage.worked_out - set(solved.given)]


def _blanks(wording: Wording) -> list[Blank]:
    route, say = wording.route, wording.say
    blanks = []
    for names, words in route.needs.items():
        first, *later = map(wording.variable, names.split())
        blanks += [Blank("", say(words), first), *(Blank("", "", variable) for variable in later)]
    for number, step in enumerate(route.steps, 1):
        found = dict.fromkeys(name for part in walk(step.parts) for name in finds(part))
        variables = list(map(wording.variable, found))
        blanks.append(Blank(str(number), say(step.heading), variables[0] if variables else None))
        blanks += [Blank("", "", variable) for variable in variables[1:]]
    return blanks


def beside_steps(
    wording: Wording, passage: Passage | None, spare: Mapping[str, float], named: bool = False
) -> list[list[str]]:
    """A value that stands alone goes without its symbol, unless all are to be `named`."""
    if not passage:
        return [[] for _ in wording.route.steps]
    to_order = {name: value * (1 + spare.get(name, 0)) for name, value in passage.values.items()}
    steps = enumerate(wording.route.steps, 1)
    return [_beside(wording, str(number), step, passage, to_order, named) for number, step in steps]


def _beside(
    wording: Wording,
    number: str,
    step: Step,
    passage: Passage,
    to_order: Mapping[str, float],
    named: bool,
) -> list[str]:
    """What the example gives in one step. A trial shows every guess."""
    found: dict[str, list[str]] = {}
    for done in passage.log:
        if done.section.number == number and not done.is_borrowed:
            for name, value in first_of(done.found).items():
                found.setdefault(name, []).append(
                    wording.value(name, value, zeros=bool(done.plate))
                )
    parts = list(walk(step.parts))
    names = [name for name in dict.fromkeys(n for p in parts for n in finds(p)) if name in found]
    lines = [wording.say(", ").join(found[name]) for name in names]
    has_a_limit = any(isinstance(part, Hold | Only) for part in parts)
    if named or len(names) > 1 or has_a_limit:
        lines = [f"{wording.variable(n).symbol} = {x}" for n, x in zip(names, lines, strict=True)]
    for part in parts:
        if isinstance(part, Choose):
            lines.append(part.example(to_order, wording.book.units))
        elif isinstance(part, Hold | Only):
            lines.append(_whether(part.condition, passage.values, wording.say))
    return lines


def _whether(condition: str, values: Mapping[str, float], say: Language) -> str:
    tree = parse(condition)
    if not evaluate(tree, values):
        return say("does not hold")
    if tree.kind != "and" or is_range(tree):
        return say("holds")
    return say("both hold" if len(tree.operands) == 2 else "all hold")


def _under_steps(wording: Wording) -> str:
    say, parts = wording.say, list(outline.parts_of(wording.route, main_way=True))
    has_stand_ins = any(isinstance(part, Read) and part.formulas for part in parts)
    off_scale = say("Where a value is off a scale, work the formula.") if has_stand_ins else ""
    units = say(CONSISTENT_UNITS[wording.book.units])
    has_per_cent = any(wording.variable(n).unit.text == "%" for part in parts for n in uses(part))
    per_cent = say("1\u00a0% is 0.01.") if has_per_cent else ""
    return say.sentences([wording.definitions(), off_scale, units, per_cent])


def _error(wording: Wording, checks: Sequence[RouteCheck]) -> str:
    say = wording.say
    if not checks[0].covered:
        return say("This edition's plates reach no such member.")
    worst = max(check.hand_p99 for check in checks if not check.ordered)
    if worst >= 1:
        return say("By hand, more than 1 in 100 reach no answer. Use larger plates.")
    effects = [check.hand_p99 for check in checks if check.result == EFFECT]
    if effects:
        changes = [say("the stress in the member by at most {}", percent_up(max(effects), 1))]
    else:
        changes = [say("the answers by at most {}", percent_up(worst, 1))]
    for check in _sizes(wording.route, checks):
        symbol = wording.variable(check.result).symbol
        changes.append(say("{0} by at most {1}", symbol, percent_up(check.hand_p99, 1)))
    sentence = say(
        "In 99 of 100 simulated workings, slips of the ruler changed {}.", say.listed(changes)
    )
    return say.sentences([sentence, _reach(checks[0], say)])


def _sizes(route: Route, checks: Sequence[RouteCheck]) -> list[RouteCheck]:
    found = _found_in_steps(route)
    return [check for check in checks if check.ordered and check.result in found]


def _spare_steel(wording: Wording, checks: Sequence[RouteCheck]) -> dict[str, float]:
    """One whole percentage, for the areas that need any and from which bars are chosen at once."""
    areas = [kind.unit(wording.book.units) for kind in (AREA, AREA_PER_WIDTH)]
    parts = outline.parts_of(wording.route, main_way=True)
    worked_on = {
        name
        for part in parts
        if isinstance(part, Work)
        for name in uses(part)
        if name != part.target
    }
    errors = {
        check.result: check.hand_p99
        for check in _sizes(wording.route, checks)
        if _NEEDS_A_MARGIN < check.hand_p99 < 1
        and wording.variable(check.result).unit in areas
        and check.result not in worked_on
    }
    return dict.fromkeys(errors, math.ceil(100 * max(errors.values(), default=0)) / 100)


def advice_to_spare(wording: Wording, spare: Mapping[str, float]) -> str:
    if not spare:
        return ""
    symbols, share = wording.symbols(spare), round(100 * max(spare.values()))
    return wording.say("Before choosing bars, add {1}\u00a0% to {0} for slips.", symbols, share)


def _steps(wording: Wording, spare: Mapping[str, float]) -> list[StepText]:
    texts, steps = list(wording.steps()), wording.route.steps
    choices = [i for i, step in enumerate(steps) if any(isinstance(p, Choose) for p in step.parts)]
    if spare and choices:
        texts[choices[0]].how.insert(0, advice_to_spare(wording, spare))
    return texts


def _found_in_steps(route: Route) -> set[str]:
    return {name for part in outline.parts_of(route, main_way=True) for name in finds(part)}


def _reach(check: RouteCheck, say: Language) -> str:
    if check.covered == 1:
        return ""
    return say("The plates reach {}\u00a0% of ordinary members.", int(100 * check.covered))


def _exactly(wording: Wording, solved: Solved | None, passage: Passage | None) -> str:
    names = [name for name in _answers(solved, passage) if name in _found_in_steps(wording.route)]
    exact = [wording.equality(name, solved.exact[name]) for name in names] if solved else []
    return wording.say("Exactly, the example has {}.", wording.say.listed(exact)) if exact else ""
