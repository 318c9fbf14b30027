"""One member's way along a route: what was found, and the steps as data, words and lines."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import Variable
from nomograms._engine.figure import Figure
from nomograms._engine.reading.exact import solve_exactly
from nomograms._engine.reading.working import Working
from nomograms._routes.book import Book
from nomograms._routes.following import Done, follow
from nomograms._routes.route import Calculate, LookUp, Read, Route, Stop, Take
from nomograms._routes.wording import Wording, heading

_NEARBY = 0.25  # the share of a value that a plate drawn for it covers on each side


def _first(values: Mapping[str, Array]) -> dict[str, float]:
    return {name: float(own[0]) for name, own in values.items() if math.isfinite(own[0])}


@dataclass(frozen=True)
class Passage:
    route: Route
    book: Book
    log: list[Done]
    values: dict[str, float]
    covered: bool

    @classmethod
    def along(cls, route: Route, book: Book, given: Mapping[str, float]) -> "Passage":
        journey = follow(route, book, {name: np.array([value]) for name, value in given.items()})
        return cls(route, book, journey.log, _first(journey.values), bool(journey.covered[0]))

    @property
    def plates(self) -> list[str]:
        return list(dict.fromkeys(done.plate for done in self.log if done.plate))

    @property
    def written(self) -> list[Done]:
        """The steps that a calculation shows."""
        return [done for done in self.log if not done.is_idle]

    @property
    def worked_out(self) -> set[str]:
        """The names whose values come from a reading or a sum, and not from a rule or the user."""
        names: set[str] = set()
        for done in self.log:
            step = done.row.step
            if isinstance(step, Read | Calculate) and done.holds:
                names.update(step.targets if isinstance(step, Read) else done.found)
                continue
            # A rule that only chooses among readings leaves a reading.
            chosen = {abs(v) for name, v in _first(done.given).items() if name in names}
            for name, value in _first(done.found).items():
                is_choice = isinstance(step, Take) and abs(value) in chosen
                (names.add if is_choice else names.discard)(name)
        return names

    def why_not_covered(self) -> str:
        """The cause, and the command that would draw a plate for it."""
        last = self.log[-1]
        if isinstance(last.row.step, Stop):
            return last.row.step.reason
        cause = plain(Wording(self.book, str).account(last)).replace("\u00a0", " ")
        if not isinstance(last.row.step, Read):
            return cause
        chart, words = self.book.chart(last.row.step.plates.split()[0]), []
        for name, value in {**chart.fixed, **_first(last.given)}.items():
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
        """For JSON: every step that finds a value. Branches show in which steps these are."""
        return [self._step(done) for done in self.log if done.holds and done.found]

    def _step(self, done: Done) -> dict[str, Any]:
        row, step = done.row, done.row.step
        assert isinstance(step, Read | Calculate | Take | LookUp)
        chart = self.book.chart(done.plate) if done.plate else None

        def variable(name: str) -> Variable:
            return chart.variables[name] if chart else self.book.variable(row.route, name)

        def shown(values: Mapping[str, float]) -> dict[str, float]:
            sizes = {name: variable(name).unit.for_programs.size for name in values}
            return {name: float(f"{values[name] / size:.14g}") for name, size in sizes.items()}

        data: dict[str, Any] = {"purpose": plain(step.purpose), "plate": done.plate or None}
        if chart:
            data["fixed"] = shown(chart.fixed)
        elif isinstance(step, Calculate | Take):
            data["formula" if isinstance(step, Calculate) else "rule"] = step.formula
        else:
            data["rule"] = "table"
        data |= {"given": shown(_first(done.given)), "found": shown(_first(done.found))}
        return data | {"lines": done.lines} | ({"aside": True} if row.aside else {})

    def sentences(self, wording: Wording) -> Iterator[tuple[Done, str, str]]:
        """Each thing done, with its purpose and its account as markup."""
        return ((done, heading(done.row), wording.account(done)) for done in self.log)

    def working(self, done: Done) -> tuple[Figure, Working]:
        """A reading, to be drawn on its plate."""
        figure, given, read = self.book.figure(done.plate), _first(done.given), _first(done.found)
        points = {name: complex(point[0]) for name, point in done.points.items()}
        exact = solve_exactly(figure.domain, given, read)
        return figure, Working(given, read, exact, list(done.moves), points, {})
