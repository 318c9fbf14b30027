"""One member's way along a route: what was found, and the steps as data, words and lines."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.language import ENGLISH, Language
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import Variable
from nomograms._engine.reading.exact import solve_exactly
from nomograms._engine.reading.working import Working
from nomograms._routes.book import Book
from nomograms._routes.following import Done, follow
from nomograms._routes.notation import Notation
from nomograms._routes.route import LookUp, Only, Read, Route, Trial, Use, Work
from nomograms._routes.wording import MARK

_NEARBY = 0.25  # the share of a value that a plate drawn for it covers on each side
_SAME_POINT_MM = 0.5


def first_of(values: Mapping[str, Array]) -> dict[str, float]:
    """The values that the first member has."""
    return {name: float(array[0]) for name, array in values.items() if math.isfinite(array[0])}


class Figured(NamedTuple):
    """Readings of one plate that make one figure on it."""

    readings: list[Done]
    working: Working

    def badges(self, number_of: Callable[[Done], str]) -> list[str]:
        """For each line, the number of its step. One laying of the ruler gets one badge."""
        badges, laid = [], set()
        for move in self.working.moves:
            done = next(d for d in self.readings if d.reading and move in d.reading.moves)
            for ends in move.lines:
                badges.append("" if ends in laid else number_of(done))
                laid.add(ends)
        return badges


@dataclass(frozen=True)
class Passage:
    route: Route
    book: Book
    log: list[Done]
    values: dict[str, float]
    covered: bool

    @classmethod
    def along(
        cls, routes: Sequence[Route], book: Book, given: Mapping[str, float]
    ) -> "Passage | None":
        """None if no route is for this member."""
        journey = follow(routes, book, {name: np.array([value]) for name, value in given.items()})
        if journey.choice[0] < 0:
            return None
        route, log = routes[journey.choice[0]], _without_repeats(journey.log)
        return cls(route, book, log, first_of(journey.values), bool(journey.covered[0]))

    @property
    def plates(self) -> list[str]:
        return list(dict.fromkeys(done.plate for done in self.log if done.plate))

    @property
    def origins(self) -> dict[str, str]:
        """Where each value that was found came from: "plate", "formula", "table" or "rule"."""
        origins: dict[str, str] = {}
        borrowed: dict[str, str] = {}
        for done in self.log:
            known = borrowed if done.is_borrowed else origins
            for name, value in first_of(done.found).items():
                if isinstance(done.part, Use):
                    known[name] = borrowed.get(done.part.targets[name], "rule")
                else:
                    known[name] = _origin(done, value, known)
        return origins

    @property
    def worked_out(self) -> set[str]:
        """The names whose values come from a reading or a formula."""
        return {name for name, origin in self.origins.items() if origin in ("plate", "formula")}

    def heading(self, done: Done, say: Language = ENGLISH) -> str:
        if done.section.heading:
            return say(done.section.heading)
        variable = self.book.variable(done.route, next(iter(done.found or done.given)))
        label = say.either(variable.label, variable.label_zh)
        return label[:1].upper() + label[1:]

    def account(self, done: Done, cite: Callable[[str], str] = str, say: Language = ENGLISH) -> str:
        """What was done, as markup. `cite` names a plate."""
        notation, part = Notation(done.route, self.book, say), done.part
        given = notation.equalities(first_of(done.given))
        found = notation.equalities(first_of(done.found), zeros=done.reading is not None)
        if not done.holds:
            return _failure(done, given, cite, say)
        if isinstance(part, Read):
            return say("On {}, from {}, read {}.", cite(done.plate), given, found)
        if isinstance(part, LookUp):
            return say("For {}, the table gives {}.", given, found)
        if isinstance(part, Work) and done.given:
            value = first_of(done.found)[part.target]
            return say("{}.", f"{notation.formula(part)} = {notation.value(part.target, value)}")
        return say("That gives {}." if isinstance(part, Use) else "Take {}.", found)

    def why_not_covered(self) -> str:
        """The cause, and the command that would draw a plate for it."""
        failures = [done for done in self.log if not done.holds]
        last = next((d for d in reversed(failures) if not isinstance(d.part, Use)), failures[-1])
        cause = plain(MARK.sub(r"\2", self.account(last))).replace("\u00a0", " ")
        if not isinstance(last.part, Read):
            return cause
        chart, known, words = self.book.chart(last.part.plate), first_of(last.given), []
        given = {theirs: known[ours] for theirs, ours in last.part.sources.items()}
        for name, value in {**chart.fixed, **given}.items():
            unit = chart.variables[name].unit
            size, sign = unit.size, "%" if unit.text == "%" else ""
            ends = sorted(value * (1 + share) / size for share in (-_NEARBY, _NEARBY))
            if name in chart.fixed:
                words.append(f"{name}={number_text(value / size)}{sign}")
            elif value:
                words.append(f"{name}={'..'.join(f'{end:.3g}{sign}' for end in ends)}")
        words += [] if self.book.units == "book" else ["--units", self.book.units]
        return f"{cause} To draw one: nomograms draw {chart.name} {' '.join(words)} -o plate.pdf"

    def steps(self) -> list[dict[str, Any]]:
        """For JSON: every part that finds a value."""
        finding = (done for done in self.log if done.found and not isinstance(done.part, Use))
        return [self._step(done) for done in finding]

    def _step(self, done: Done) -> dict[str, Any]:
        part, reading = done.part, done.reading
        chart = self.book.chart(reading.plate) if reading else None

        def variable(name: str) -> Variable:
            return chart.variables[name] if chart else self.book.variable(done.route, name)

        def shown(values: Mapping[str, float]) -> dict[str, float]:
            sizes = {name: variable(name).unit.for_programs.size for name in values}
            return {name: float(f"{values[name] / size:.14g}") for name, size in sizes.items()}

        data: dict[str, Any] = {"purpose": plain(self.heading(done)), "plate": done.plate or None}
        if chart:
            data["fixed"] = shown(chart.fixed)
        elif isinstance(part, Work):
            data["rule" if part.is_rule else "formula"] = part.formula
        else:
            data["rule"] = "table"
        given, found = (reading.given, reading.found) if reading else (done.given, done.found)
        data |= {"given": shown(first_of(given)), "found": shown(first_of(found))}
        return data | {"lines": done.lines} | ({"aside": True} if done.section.is_aside else {})

    def figures(self, readings: Sequence[Done] | None = None) -> dict[str, list[Figured]]:
        """By plate, the lines to draw: of all the readings, or of those that are named."""
        figures: dict[str, list[Figured]] = {}
        for done in self.log if readings is None else readings:
            if done.reading:
                drawn, working = figures.setdefault(done.plate, []), self._working(done)
                if drawn and (both := _as_one(drawn[-1].working, working)):
                    drawn[-1] = Figured([*drawn[-1].readings, done], both)
                else:
                    drawn.append(Figured([done], working))
        return figures

    def _working(self, done: Done) -> Working:
        assert done.reading
        given, read = first_of(done.reading.given), first_of(done.reading.found)
        points = {name: complex(point[0]) for name, point in done.reading.points.items()}
        exact = solve_exactly(self.book.figure(done.plate).domain, given, read)
        return Working(given, read, exact, list(done.reading.moves), points, {})


def _origin(done: Done, value: float, origins: Mapping[str, str]) -> str:
    if not isinstance(done.part, Work):
        return "plate" if done.reading else "table"
    if not done.part.is_rule:
        return "formula"
    # A rule that only chooses among values leaves the one that it chose as it was.
    chosen = (name for name, given in first_of(done.given).items() if abs(given) == abs(value))
    return next((origins[name] for name in chosen if name in origins), "rule")


def _failure(done: Done, given: str, cite: Callable[[str], str], say: Language) -> str:
    part = done.part
    if isinstance(part, Read):
        return say("{}: off the scales of {}.", given, say.listed(map(cite, part.plates.split())))
    if isinstance(part, Only):
        return say(part.otherwise)
    if isinstance(part, Trial):
        return say("The trials do not settle.")
    return say("With {}, this step has no answer.", given)


def _without_repeats(log: Sequence[Done]) -> list[Done]:
    """A definition is worked whenever it is needed, but written down only when it changes."""
    latest: dict[tuple[Route, str], dict[str, float]] = {}
    kept = []
    for done in log:
        if isinstance(done.part, Work) and done.part.text in done.route.where and done.holds:
            key, found = (done.route, done.part.target), first_of(done.found)
            if latest.get(key) == found:
                continue
            latest[key] = found
        kept.append(done)
    return kept


def _as_one(first: Working, second: Working) -> Working | None:
    """Both readings, if the second only adds lines to the first."""
    known = {**first.given, **first.read}
    if set(second.read) & set(known) or any(known.get(n, v) != v for n, v in second.given.items()):
        return None
    on_lines = {end for move in second.moves for line in move.lines for end in (*line, move.target)}
    for name in on_lines & first.points.keys() & second.points.keys():
        if abs(first.points[name] - second.points[name]) > _SAME_POINT_MM:
            return None
    return Working(
        {**first.given, **{n: v for n, v in second.given.items() if n not in known}},
        {**first.read, **second.read},
        {**first.exact, **second.exact},
        [*first.moves, *(move for move in second.moves if move not in first.moves)],
        {**second.points, **first.points},
        {},
    )
