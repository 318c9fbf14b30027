"""A procedure's example on its plates, with a key in the procedure's own words and numbers."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from string import ascii_lowercase
from typing import NamedTuple

from nomograms._engine.reading.working import Working
from nomograms._routes.following import Done
from nomograms._routes.passage import Passage, first_of
from nomograms._routes.route import Part, Read, Route, Work, finds, uses, walk
from nomograms._routes.wording import Wording
from nomograms._sheet.sentences import Script, Sentence


class Lesson(NamedTuple):
    workings: list[Working]
    script: Script


class Stop(NamedTuple):
    """Where the reader is, for a step or some of it."""

    step: int
    plate: str  # none on the procedure's own page


def stops_of(route: Route) -> list[Stop]:
    stops, on_the_way = [], _worked_on_the_way(route)
    for number, step in enumerate(route.steps, 1):
        parts = [part for part in walk(step.parts) if part not in on_the_way]
        plates = [part.plate if isinstance(part, Read) else "" for part in parts]
        stops += [Stop(number, plate) for plate, _ in groupby(plates or [""])]
    return stops


def _worked_on_the_way(route: Route) -> dict[Part, Read]:
    """A formula that leads from the values of one plate to the next, with that next reading.

    Its key prints it, so that nobody turns back for it.
    """
    formulas: dict[Part, Read] = {}
    for earlier, step in pairwise(route.steps):
        match earlier.parts[-1:], step.parts[:2]:
            case (Read() as last,), (Work() as work, Read() as reading):
                if not work.only_if and set(uses(work)) <= {*uses(last), *finds(last)}:
                    formulas[work] = reading
    return formulas


def lessons_of(wording: Wording, passage: Passage) -> dict[str, Lesson]:
    """By plate. Of a trial, only the last turn is drawn."""
    latest = {
        done.part: done
        for done in passage.log
        if done.section.number and not done.is_borrowed and isinstance(done.part, Read)
        if done.plate == done.part.plate
    }
    lessons = {}
    for plate, figures in passage.figures(list(latest.values())).items():
        readings = [done for figured in figures for done in figured.readings]
        badges = []
        for figured in figures:
            badges += figured.badges(lambda done: done.section.number)
        script = Script(_key(wording, plate), _example(wording, readings), _lettered(badges))
        lessons[plate] = Lesson([_trimmed(figured.working) for figured in figures], script)
    return lessons


def _trimmed(working: Working) -> Working:
    """Without the points of what could be read too, but is not asked for."""
    used = {move.target for move in working.moves}
    used |= {end for move in working.moves for ends in move.lines for end in ends}
    return working._replace(
        points={name: at for name, at in working.points.items() if name in used}
    )


def _lettered(badges: Sequence[str]) -> list[str]:
    """Several lines of one step are 1a, 1b and so on, in the order in which they are laid."""
    lettered = []
    for index, badge in enumerate(badges):
        is_shared = badge and badges.count(badge) > 1
        lettered.append(
            badge + ascii_lowercase[badges[:index].count(badge)] if is_shared else badge
        )
    return lettered


def _key(wording: Wording, plate: str) -> list[Sentence]:
    say, key = wording.say, []
    on_the_way = _worked_on_the_way(wording.route)
    for number, step in enumerate(wording.route.steps, 1):
        sentences = []
        for part in walk(step.parts):
            if isinstance(part, Work) and part in on_the_way and on_the_way[part].plate == plate:
                sentences.append(say("Work {}.", wording.formula(part)))
            elif isinstance(part, Read) and part.plate == plate:
                moves = wording.moves(part)
                if part.only_if:
                    moves = say("Only if {}: {}", wording.condition(part.only_if), moves)
                sentences.append(moves)
        if sentences:
            key.append(Sentence(say.sentences(sentences), number))
    return key


def _example(wording: Wording, readings: Sequence[Done]) -> list[str]:
    """A value is told once."""
    say, rows = wording.say, []
    told: dict[str, float] = {}
    for done in readings:
        given = {n: value for n, value in first_of(done.given).items() if told.get(n) != value}
        found = first_of(done.found)
        told |= given | found
        step, read = done.section.number, wording.equalities(found, zeros=True)
        if given:
            rows.append(
                say("Step\u00a0{}: from {}, read {}.", step, wording.equalities(given), read)
            )
        else:
            rows.append(say("Step\u00a0{}: read {}.", step, read))
    return rows
