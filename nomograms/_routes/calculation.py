"""One member's passage as a calculation to check, under the numbers of the procedure's steps.

A trial that was not the last gets one line. Of the procedures that were turned to, only the last
is written out, since the earlier ones led only to trials or to values that it replaced.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from nomograms._engine.chart.language import ENGLISH, Language
from nomograms._engine.chart.markup import plain
from nomograms._routes.following import Done
from nomograms._routes.notation import Notation
from nomograms._routes.outline import Section, outline
from nomograms._routes.passage import Passage, first_of
from nomograms._routes.route import Choose, Hold, Only, Read, Route, Use, Work

_BRACED_BASE = re.compile(r"\{((?:[^{}]|\{[^{}]*\})*)\}(?=\^)")


class Entry(NamedTuple):
    number: str  # none for a paragraph
    heading: str
    lines: list[str]
    readings: list[Done]
    is_borrowed: bool

    @property
    def label(self) -> str:
        return f"({self.number})" if self.is_borrowed and self.number else self.number


@dataclass(frozen=True)
class Calculation:
    passage: Passage
    cite_plate: Callable[[str], str]
    cite_route: Callable[[Route], str]
    say: Language = ENGLISH

    def entries(self) -> list[Entry]:
        return list(self._entries(self.passage.log, 0))

    def as_text(self) -> str:
        """For a terminal."""
        rows = [self.cite_route(self.passage.route)]
        for entry in self.entries():
            indent = "     " * entry.is_borrowed
            rows.append(f"{indent}{entry.label:>3}  {entry.heading}")
            rows += [f"{indent}       {line}" for line in entry.lines]
        markup = _BRACED_BASE.sub(r"\1", "\n".join(rows)).replace("{-}", "-")
        return plain(markup).replace("\u00a0", " ").replace("^2", "²").replace("^3", "³")

    def _entries(self, log: Sequence[Done], depth: int) -> Iterator[Entry]:
        here = [done for done in log if done.depth == depth]
        if not here:
            return
        route = here[0].route
        uses = [done for done in here if isinstance(done.part, Use)]
        is_in_full = not depth and any(done.section.number for done in here)
        for section in outline(route):
            work = [done for done in here if done.section.parts is section.parts]
            lines = list(self._lines(work, log))
            if section.number and is_in_full:
                lines += self._for_the_reader(route, section)
                lines = lines or [self.say("Not needed here.")]
            if lines:
                heading = self.say(section.heading or "Also")
                yield Entry(section.number, heading, lines, _last_readings(work), depth > 0)
            if uses and uses[-1].section.parts is section.parts:
                yield from self._entries(_last_borrowed(log, depth), depth + 1)

    def _lines(self, work: Sequence[Done], log: Sequence[Done]) -> Iterator[str]:
        say, last = self.say, max((done.turn for done in work), default=0)
        for turn, of_turn in groupby(work, key=lambda done: done.turn):
            if 0 < turn < last:
                yield say("Trial {}: {}.", turn, self._outcome(of_turn))
                continue
            if turn:
                yield say("Trial {}, the last:", turn)
            for done in of_turn:
                yield self._line(done, log)

    def _outcome(self, work: Iterable[Done]) -> str:
        values: dict[str, float] = {}
        for done in work:
            values |= first_of(done.found)
        return self._notation(done.route).equalities(values)

    def _line(self, done: Done, log: Sequence[Done]) -> str:
        say, part, notation = self.say, done.part, self._notation(done.route)
        if isinstance(part, Use) and done.holds:
            used = next(before for before, after in pairwise(log) if after is done)
            found = notation.equalities(first_of(done.found))
            return say("By {}, {}.", self.cite_route(used.route), found)
        account = self.passage.account(done, self.cite_plate, say)
        formulas = part.formulas if isinstance(part, Read) else ()
        solved = [say("{}.", notation.formula(Work(text))) for text in formulas]
        return say.sentences([*solved, account])

    def _for_the_reader(self, route: Route, section: Section) -> Iterator[str]:
        """The conditions that were met; and the limits and the choice, left to the verdict."""
        say, notation = self.say, self._notation(route)
        for part in section.parts:
            if isinstance(part, Only) and not part.only_if:
                yield say("{} holds.", notation.condition(part.condition))
            if isinstance(part, Hold):
                yield say("Limit: {}. See the verdict.", notation.condition(part.condition))
        if any(isinstance(part, Choose) for part in section.parts):
            yield say("See the verdict.")

    def _notation(self, route: Route) -> Notation:
        return Notation(route, self.passage.book, self.say)


def _last_readings(work: Sequence[Done]) -> list[Done]:
    last = max((done.turn for done in work), default=0)
    return [done for done in work if done.reading and done.turn in (0, last)]


def _last_borrowed(log: Sequence[Done], depth: int) -> list[Done]:
    runs = [list(run) for is_deeper, run in groupby(log, lambda d: d.depth > depth) if is_deeper]
    return runs[-1] if runs else []
