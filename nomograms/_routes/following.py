"""Following routes for many members at once. It sees the printed pages and nothing else.

Members are places in arrays. Each part is handed the members that have come to it, and says which
of them it lost: those that are off its scales, or that the route is not for.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import select
from nomograms._engine.reading.reader import STEADY, Hand
from nomograms._routes.arithmetic import evaluate, names_in, parse, slide_rule
from nomograms._routes.book import Book
from nomograms._routes.outline import MOST_TRIALS, Section, definitions, outline
from nomograms._routes.route import (
    LookUp,
    Only,
    Part,
    PartLike,
    Read,
    Route,
    Trial,
    Use,
    Work,
    as_parts,
    finds,
    uses,
)
from nomograms._routes.ruler import Reading, read_plate

_NOBODY = np.zeros(0, int)


@dataclass(frozen=True)
class Done:
    """A part, as done for some of the members. Its values have the route's names."""

    route: Route
    section: Section
    part: Part
    members: Array
    given: dict[str, Array]
    found: dict[str, Array] = field(default_factory=dict)
    holds: bool = True  # False where the members were lost
    reading: Reading | None = None
    depth: int = 0  # 1 in a route that was used, 2 in one that this used
    turn: int = 0  # of its own route's trial, from 1

    @property
    def is_borrowed(self) -> bool:
        return self.depth > 0

    @property
    def plate(self) -> str:
        return self.reading.plate if self.reading else ""

    @property
    def lines(self) -> int:
        return sum(len(move.lines) for move in self.reading.moves) if self.reading else 0


@dataclass(frozen=True)
class Journey:
    values: dict[str, Array]  # NaN where a member has none
    covered: Array
    choice: Array  # the index of the last route that each member tried; -1 if none is for it
    log: list[Done]  # of those routes


def _holds(condition: str, given: Values) -> Array:
    count = np.broadcast(*given.values(), 0).shape
    return np.broadcast_to(evaluate(parse(condition or "1"), given) != 0, count)


def is_for(route: Route, given: Values) -> Array:
    return _holds(route.when, given)


def follow(routes: Sequence[Route], book: Book, given: Values, hand: Hand = STEADY) -> Journey:
    """Take each member along the first route that covers it. `given` holds arrays of members."""
    given = {name: np.array(values, float) for name, values in given.items()}
    count = len(next(iter(given.values())))
    journey = Journey({}, np.zeros(count, bool), np.full(count, -1), [])
    walks = []
    for index, route in enumerate(routes):
        members = np.flatnonzero(is_for(route, given) & ~journey.covered)
        if len(members):
            walks.append((index, _Walk(route, book, hand, given)))
            journey.covered[walks[-1][1].through(members)] = True
            journey.choice[members] = index
    for index, walk in walks:
        stayed = journey.choice == index
        for name, values in walk.values.items():
            journey.values.setdefault(name, np.full(count, np.nan))[stayed] = values[stayed]
        journey.log.extend(done for done in walk.log if stayed[done.members].any())
    return journey


class _Walk:
    """Along one route."""

    def __init__(self, route: Route, book: Book, hand: Hand, given: Values) -> None:
        self._route, self._book, self._hand = route, book, hand
        self._count = len(next(iter(given.values())))
        self._section, self._turn = Section("", ()), 0
        self.values = {name: np.array(values) for name, values in given.items()}
        self.log: list[Done] = []
        self._takes = {section.when: _holds(section.when, given) for section in outline(route)}
        for rule in map(Work, route.unless_given):
            known = self._column(rule.target)
            known[:] = np.where(np.isnan(known), evaluate(rule.expression, self.values), known)

    def through(self, members: Array) -> Array:
        """The members that reach the end."""
        for section in outline(self._route):
            self._section = section
            lost = self._do_all(section.parts, members[self._takes[section.when][members]])
            members = np.setdiff1d(members, lost)
        return members

    def _column(self, name: str) -> Array:
        return self.values.setdefault(name, np.full(self._count, np.nan))

    def _known(self, names: Sequence[str], members: Array) -> dict[str, Array]:
        return {name: self._column(name)[members] for name in names}

    def _meeting(self, condition: str, members: Array) -> Array:
        if not condition:
            return members
        names = names_in(parse(condition))
        self._define(names, members)
        return np.asarray(members[evaluate(parse(condition), self._known(names, members)) != 0])

    def _define(self, names: Sequence[str], members: Array) -> None:
        for work in definitions(self._route, names):
            lost = self._work(work, self._having(uses(work), members))
            self._column(work.target)[lost] = np.nan

    def _having(self, names: Sequence[str], members: Array) -> Array:
        for name in names:
            members = members[~np.isnan(self._column(name)[members])]
        return members

    def _do_all(self, parts: Sequence[PartLike], members: Array) -> Array:
        lost = _NOBODY
        for part in as_parts(parts):
            lost = np.union1d(lost, self._do(part, np.setdiff1d(members, lost)))
        return lost

    def _do(self, part: Part, members: Array) -> Array:
        if not isinstance(part, Work | Read | LookUp | Use | Trial | Only):
            return _NOBODY  # a limit or a choice is for the reader alone
        members = self._meeting(part.only_if, members)
        self._define(uses(part), members)
        if not isinstance(part, Use | Only):  # another route may do without some of its values
            members = self._having(uses(part), members)
        if not len(members):
            return _NOBODY
        if isinstance(part, Only):
            return self._lose(part, np.setdiff1d(members, self._meeting(part.condition, members)))
        lost = self._find(part, members)
        if not self._section.is_aside:
            return lost
        for name in finds(part):
            self._column(name)[lost] = np.nan
        return _NOBODY

    def _find(self, part: Work | Read | LookUp | Use | Trial, members: Array) -> Array:
        if isinstance(part, Work):
            return self._work(part, members)
        if isinstance(part, Read):
            return self._read(part, members)
        if isinstance(part, LookUp):
            return self._look_up(part, members)
        return self._use(part, members) if isinstance(part, Use) else self._try(part, members)

    def _keep(
        self, part: Part, members: Array, found: Values, reading: Reading | None = None
    ) -> None:
        if len(members):
            given = self._known(uses(part), members)
            done = Done(self._route, self._section, part, members, given, dict(found))
            self.log.append(replace(done, reading=reading, turn=self._turn))
            for name, values in found.items():
                self._column(name)[members] = values

    def _lose(self, part: Part, members: Array) -> Array:
        if len(members):
            given = self._known(uses(part), members)
            self.log.append(Done(self._route, self._section, part, members, given, holds=False))
        return members

    def _work(self, part: Work, members: Array) -> Array:
        values = evaluate(part.expression, self._known(uses(part), members))
        values = np.broadcast_to(values, members.shape)
        if not part.is_rule:
            unit = self._book.variable(self._route, part.target).unit.size
            values = slide_rule(values / unit) * unit
        has_answer = np.isfinite(values)
        self._keep(part, members[has_answer], {part.target: values[has_answer]})
        return self._lose(part, members[~has_answer])

    def _read(self, part: Read, members: Array) -> Array:
        for plate in part.plates.split():
            given = {theirs: self._column(ours)[members] for theirs, ours in part.sources.items()}
            fits, reading = read_plate(self._book, plate, part, given, self._hand)
            if reading:
                found = {ours: reading.found[theirs] for ours, theirs in part.targets.items()}
                self._keep(part, members[fits], found, reading)
            members = members[~fits]
            if not len(members):
                return _NOBODY
        return self._do_all(part.formulas, members) if part.formulas else self._lose(part, members)

    def _look_up(self, part: LookUp, members: Array) -> Array:
        keys = np.array(list(self._known(uses(part), members).values()))
        columns = np.array(part.rows, float).T
        listed, results = columns[: len(keys)], columns[len(keys) :]
        if part.between:
            is_listed = (keys[0] >= listed[0, 0]) & (keys[0] <= listed[0, -1])
            cells = np.array([np.interp(keys[0], listed[0], column) for column in results])
        else:
            matches = np.isclose(keys[:, :, None], listed[:, None], rtol=1e-6).all(axis=0)
            is_listed, cells = matches.any(axis=1), results[:, matches.argmax(axis=1)]
        found = dict(zip(part.targets, cells, strict=True))
        self._keep(part, members[is_listed], select(found, is_listed))
        return self._lose(part, members[~is_listed])

    def _use(self, part: Use, members: Array) -> Array:
        sources = {"n": "n", **part.sources}
        given = {theirs: self._column(ours)[members] for theirs, ours in sources.items()}
        journey = follow(part.routes, self._book, given, self._hand)
        for done in journey.log:
            is_aside = self._section.is_aside or done.section.is_aside
            section = done.section._replace(is_aside=is_aside)
            borrowed = replace(done, members=members[done.members], section=section)
            self.log.append(replace(borrowed, depth=done.depth + 1))
        absent = np.full(len(members), np.nan)
        found = {ours: journey.values.get(theirs, absent) for ours, theirs in part.targets.items()}
        self._keep(part, members[journey.covered], select(found, journey.covered))
        return self._lose(part, members[~journey.covered])

    def _try(self, part: Trial, members: Array) -> Array:
        lost = _NOBODY
        for turn in range(MOST_TRIALS):
            self._turn = turn + 1
            parts = [*part.correction, *part.check] if turn else part.check
            lost = np.union1d(lost, self._do_all(parts, members))
            members = np.setdiff1d(members, lost)
            members = np.setdiff1d(members, self._meeting(part.until, members))
            if not len(members):
                break
        self._turn = 0
        return np.union1d(lost, self._lose(part, members))
