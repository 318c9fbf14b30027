"""A chapter's procedures: each with its steps, a worked example and its measured error."""

import warnings
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import groupby
from string import ascii_lowercase
from typing import NamedTuple

from nomograms._books.atlas.volume import Chapter, Pages, mention
from nomograms._books.common import titled
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import GROUPS, find_problem, plates_of
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import Procedure, procedure_of, procedures
from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.route_checks import EFFECT, RouteCheck, check_case
from nomograms._concrete.solving.solving import Solved, book_for, solve
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import literal
from nomograms._engine.chart.numerals import percent_up
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.paper import A4
from nomograms._routes.arithmetic import evaluate, parse
from nomograms._routes.outline import names_used, outline
from nomograms._routes.route import LookUp, Route
from nomograms._routes.wording import Wording, heading
from nomograms._sheet.ink import Ink
from nomograms._sheet.prose import Prose
from nomograms._sheet.sketches import draw_sketch
from nomograms._support.errors import InputError

_POINTS = 9.5
_SKETCH_MM = 34
_FINISHES_OTHERS = "Go on with the values found in the procedure that sent you here."


class StepText(NamedTuple):
    label: str
    depth: int
    purpose: str
    text: str
    table: Sequence[Sequence[str]] = ()


class ProcedureText(NamedTuple):
    """Markup, in which plates and procedures are mentioned by their numbers."""

    introduction: list[str]
    steps: list[StepText]
    given: str
    example: list[tuple[str, str]]
    answer: str
    errors: list[str]


def write(edition: Edition, number: str, on_a4: Collection[str] = ()) -> ProcedureText:
    """Its error is measured on the edition's plates, but for those that are used `on_a4`."""
    procedure = next(procedure for procedure in procedures() if procedure.number == number)
    problem, route = find_problem(procedure.problem), procedure.route
    book, full_size = (
        book_for(problem, edition.units, paper, edition.fixed()) for paper in (edition.paper, A4)
    )
    say = Language(edition.lang)
    wording = Wording(
        book._replace(figure=lambda plate: (full_size if plate in on_a4 else book).figure(plate)),
        lambda plate: mention(number_of(plate)),
        lambda other: mention(procedure_of(other).number),
        say,
    )
    steps = [
        StepText(
            *(row.label, row.depth, heading(row, say=say), wording.instruction(row)),
            wording.table(row, row.step) if isinstance(row.step, LookUp) else (),
        )
        for row in outline(route)
    ]
    if not route.example:
        return ProcedureText([*map(say, (_FINISHES_OTHERS, *route.notes))], steps, "", [], "", [])
    common = {"n": edition.n} if "n" in problem.inputs else {}
    solved = _example(problem, route, edition, common)
    return ProcedureText(
        [_inputs(problem, route, wording), *map(say, route.notes)],
        steps,
        *(_worked(solved, wording) if solved else ("", [], "")),
        list(_errors(problem, route, wording, common)),
    )


def _inputs(problem: Problem, route: Route, wording: Wording) -> str:
    say = wording.say

    def described(name: str) -> str:
        variable = wording.book.variable(route, name)
        words = list(dict.fromkeys(map(say, problem.words.get(name, ()))))
        aside = [variable.unit.text, say.listed(words, "or") if 0 < len(words) < 6 else ""]
        if problem.defaults.get(name) and name != "n":
            aside.append(say("usually {}", wording.value(route, name, problem.defaults[name])))
        brackets = say("; ").join(filter(None, aside))
        named = f"{say.either(variable.label, variable.label_zh)} {variable.symbol}"
        return say("{} ({})", named, brackets) if brackets else named

    member = problem.example_values(route.example)
    used = [
        name
        for name in problem.inputs
        if name in names_used(route) and evaluate(parse(route.when or "1"), {name: 1, **member})
    ]
    needed = [name for name in used if name in problem.required]
    others = [described(name) for name in used if name not in needed]
    sentences = [say("Start from {}.", say.listed(map(described, needed)))] if needed else []
    sentences += [say("As the case requires: {}.", say.listed(others))] if others else []
    if route.when:
        sentences.append(say("For members where {}.", wording.condition(route, route.when)))
    return say.sentences(sentences)


def _example(
    problem: Problem, route: Route, edition: Edition, common: Mapping[str, float]
) -> Solved | None:
    """In round numbers of the edition's units, if those still take this route."""
    typed = problem.example_values(route.example)
    for digits in (2, 3, 6):
        given = dict(typed)
        for name in set(typed) - set(problem.words):
            kind = problem.symbol(name).kind
            size = kind.unit(edition.units).size
            shown = typed[name] / size
            is_round = abs(float(f"{shown:.4g}") - shown) <= 1e-9 * shown
            given[name] = typed[name] if is_round else float(f"{shown:.{digits}g}") * size
        with suppress(InputError), warnings.catch_warnings(action="ignore"):
            solved = solve(problem, given | dict(common), edition.units, edition.paper)
            if solved.passage and solved.passage.route is route:
                return solved
    return None


def _worked(solved: Solved, wording: Wording) -> tuple[str, list[tuple[str, str]], str]:
    passage, read = solved.passage, solved.read
    assert passage and read
    say, route = wording.say, passage.route
    used = names_used(route) & set(solved.given)
    given = {name: solved.given[name] for name in solved.problem.inputs if name in used}
    # A procedure that is used has an example of its own.
    written = (done for done in passage.written if not done.row.is_borrowed)
    lines = [(done.row.label, wording.account(done, brief=True)) for done in written]
    results = [
        say(
            "{} (exactly {})",
            wording.equalities(route, {name: value}, zeros=True),
            wording.value(route, name, solved.exact[name], zeros=True),
        )
        for name, value in read.items()
        if name not in given
    ]
    verdict = literal(" ".join(solved.remarks))
    answer = say.sentences([say("{}.", say.listed(results)), verdict])
    return say("Given {}.", wording.equalities(route, given)), lines, answer


def _errors(
    problem: Problem, route: Route, wording: Wording, common: Mapping[str, float]
) -> Iterator[str]:
    say = wording.say

    def named(result: str) -> str:
        if result == EFFECT:
            return say("the stress that the design reaches")
        return wording.book.variable(route, result).symbol

    def reach(check: RouteCheck) -> str:
        return (
            ""
            if check.covered == 1
            else say(" ({}\u00a0% of them are on the plates)", int(100 * check.covered))
        )

    first, *others = (
        list(check_case(problem, case, wording.book, HAND_ERROR_MM, **common))
        for case in route.cases
    )
    if first[0].covered and min(c.hand_p99 for c in first) >= 1:
        yield say("By hand, more than 1 in 100 reach no answer. Use larger plates.")
    elif first[0].covered:
        errors = say.listed(
            say("{0} in {1}", percent_up(c.hand_p99, 1), named(c.result)) for c in first
        )
        family = say("usual" if first[0].usual else "ordinary")
        yield say(
            "For {} members{}, 99 in 100 by hand are within {}.", family, reach(first[0]), errors
        )
    else:
        yield say("This edition's plates reach no such member.")
    wider = [
        say(
            "{}, {}",
            say(family[0].case.replace("-", " ")),
            percent_up(max(c.hand_p99 for c in family), 1),
        )
        + reach(family[0])
        for family in others
        if family[0].covered
    ]
    if wider:
        yield say("For other families: {}.", say("; ").join(wider))


def chapter_title(group: str, lang: str) -> str:
    return f"{GROUPS[group].number}\u2002{titled(GROUPS[group].title, lang)}"


def set_chapter(
    edition: Edition, chapter: Chapter, texts: Mapping[str, ProcedureText], pages: Pages
) -> tuple[list[Ink], dict[str, int]]:
    """The pages before its plates, and on which of them each procedure starts."""
    if not chapter.procedures:
        return [], {}
    prose = Prose(edition.paper, chapter_title(chapter.group, edition.lang))
    box = prose.block(_SKETCH_MM * prose.zoom)
    half = min(box.width / 2, _SKETCH_MM * prose.zoom)
    box = box._replace(left=box.centre.real - half, right=box.centre.real + half)
    draw_sketch(prose.ink, plates_of(chapter.group)[0].sketch, box, 1.1 * prose.zoom)
    starts = {}
    for procedure in chapter.procedures:
        text = texts[procedure.number]
        # A procedure's steps stay on one page where they can, as the reader jumps among them.
        trial = Prose(edition.paper, "")
        trial.level = trial.box.top
        _set_steps(trial, procedure, text, pages)
        height = trial.box.top - trial.level + 8 * prose.zoom
        prose.reserve(height if len(trial.pages) == 1 else prose.box.height / 2)
        prose.space(3 * (prose.level < prose.box.top))
        starts[procedure.number] = len(prose.pages) - 1
        _set_steps(prose, procedure, text, pages)
        _set_stand_ins(prose, text, pages)
        _set_example(prose, text, pages)
    return prose.pages, starts


def _set_steps(prose: Prose, procedure: Procedure, text: ProcedureText, pages: Pages) -> None:
    prose.heading(procedure.heading(pages.lang))
    for paragraph in text.introduction:
        prose.text(pages.resolved(paragraph), _POINTS)
    for step in (step for step in text.steps if not step.depth):
        prose.entry(step.label, step.purpose, pages.resolved(step.text), _POINTS)
        _set_table(prose, step)


def _set_table(prose: Prose, step: StepText) -> None:
    if step.table:
        prose.table(step.table, "r" * len(step.table[0]), _POINTS - 1, indent=Prose.ENTRY_MM)


def _set_stand_ins(prose: Prose, text: ProcedureText, pages: Pages) -> None:
    """Few readers need them, so they run on in small type, out of the main way."""
    say = Language(pages.lang)
    lettered = (step for step in text.steps if step.depth)
    for number, run in groupby(lettered, lambda step: step.label.rstrip(ascii_lowercase)):
        steps = list(run)
        sentences = (
            f"$\\mathbf{{{step.label}}}$\u00a0"
            + say(": ").join(filter(None, [step.purpose, step.text]))
            for step in steps
        )
        markup = pages.resolved(" \u2002".join(sentences))
        prose.entry("", say("Off the scales in step {}", number), markup, _POINTS - 1)
        for step in steps:
            _set_table(prose, step)


def _set_example(prose: Prose, text: ProcedureText, pages: Pages) -> None:
    say, points = Language(pages.lang), _POINTS - 0.5
    prose.space(1.5)
    if text.given:
        prose.reserve(min(18 + 4.5 * len(text.example), 70) * prose.zoom)
        prose.entry("", say("Worked example"), text.given, points, bold=True)
        for label, account in text.example:
            prose.entry("", say("step {}", label), pages.resolved(account), points, ruled=False)
        prose.entry("", say("Answer"), text.answer, points, bold=True, ruled=False)
    if text.errors:
        prose.entry("", say("Measured error"), say.sentences(text.errors), points, bold=True)
