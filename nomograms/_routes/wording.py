"""A route in words, as a procedure to follow. Its references stay marks, for the page to resolve.

One more mark is made here: [[place PLATE]], which stands before the first moves on a plate and
says where to find it.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from nomograms._engine.chart.markup import unbroken
from nomograms._engine.layout import captions
from nomograms._engine.layout.plan import Move
from nomograms._input.units import LENGTH
from nomograms._routes.notation import Notation
from nomograms._routes.outline import parts_of
from nomograms._routes.route import (
    Hold,
    LookUp,
    Only,
    Paragraph,
    Part,
    PartLike,
    Read,
    Trial,
    Use,
    Work,
    as_parts,
    finds,
    walk,
)
from nomograms._routes.ruler import needed_moves

MARK = re.compile(r"\[\[(\w+) ([\w-]+)\]\]")
# A scale's letter joins the bracket that names the scale: "(on p, A)".
_SCALE_TAG = re.compile(r"(?<=\$)\)(\u00a0)\(([A-C])\)")
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=%|(?:mm|cm|in|MPa|psi)\b)")
_MOST_ROWS = 6  # of an upright table
_LONGEST_INLINE = 30  # signs of a formula
_NESTED_BRACKETS = re.compile(r"\([^)]*\(")


class StepText(NamedTuple):
    number: str
    heading: str
    formulas: list[str]
    how: list[str]  # a paragraph each
    tables: list[list[list[str]]]
    has_trial: bool = False  # so that formulas stand among its words
    displayed: Sequence[str] = ()  # the formulas again, with their hard quotients stacked


@dataclass(frozen=True)
class Wording(Notation):
    def steps(self) -> Iterator[StepText]:
        opened: list[str] = []
        for number, step in enumerate(self.route.steps, 1):
            condition, plain_parts = _shared_condition(step.parts)
            how = [self.say("Only if {}.", self.condition(condition))] if condition else []
            how += [*self._in_order(plain_parts, opened), self._words(step.words)]
            parts = list(walk(step.parts))
            formulas = self._column(plain_parts)
            found = dict.fromkeys(name for part in step.parts for name in finds(part))
            yield StepText(
                str(number),
                self.say(step.heading),
                formulas or [self.symbols(found)] * bool(found),
                list(filter(None, how)),
                [self.table(part) for part in parts if isinstance(part, LookUp)],
                any(isinstance(part, Trial) for part in step.parts),
                self._column(plain_parts, displayed=True),
            )

    def _words(self, english: str) -> str:
        def divisor(mark: re.Match[str]) -> str:
            kind, name = mark.groups()
            if kind != "divisor":
                return mark[0]
            return f"{LENGTH.unit(self.book.units).size / self.variable(name).unit.size:.4g}"

        return _BEFORE_A_UNIT.sub("\u00a0", MARK.sub(divisor, self.say(english)))

    def _column(self, parts: Sequence[Part], *, displayed: bool = False) -> list[str]:
        """A reading under a condition is the alternative to an earlier formula for its value."""
        rows: list[str] = []
        earlier: set[str] = set()
        for part in parts:
            formulas = self._formulas(part, displayed=displayed)
            if formulas and isinstance(part, Read) and part.only_if and earlier & {*finds(part)}:
                rows.append(self.say("otherwise"))
            rows += formulas
            earlier.update(finds(part))
        return rows

    def definitions(self) -> str:
        formulas = [self.formula(Work(text)) for text in self.route.where]
        return self.say("Here {}.", self.say.listed(formulas)) if formulas else ""

    def paragraph(self, paragraph: Paragraph) -> str:
        """Where several parts find one name, its marks take them in turn."""
        parts = list(walk([*paragraph.before, *paragraph.instead, *paragraph.after]))
        turns: dict[str, int] = {}
        opened: list[str] = []  # the plate of the last moves

        def printed(mark: re.Match[str]) -> str:
            kind, name = mark.groups()
            if kind not in ("formula", "value", "moves"):
                return mark[0]
            finders = _finders(parts, name, of_moves=kind == "moves")
            key = f"{kind == 'moves'} {name}"
            turns[key] = turns.get(key, -1) + 1
            part = finders[turns[key] % len(finders)]
            if isinstance(part, Read):
                is_open, opened[:] = opened == [part.plate], [part.plate]
                return ("" if is_open else f"[[place {part.plate}]] ") + self._reading(part)
            return self.formula(part) if kind == "formula" else self.right_side(part)

        return MARK.sub(printed, self.say(paragraph.words))

    def table(self, part: LookUp) -> list[list[str]]:
        """Under a row of symbols. A long table with one key lies on its side."""
        names = [*part.sources, *part.targets]
        if len(part.sources) == 1 and len(part.rows) > _MOST_ROWS:
            return list(map(self._across, names, zip(*part.rows, strict=True)))
        body = [list(map(self.value, names, cells)) for cells in part.rows]
        return [[self.variable(name).symbol for name in names], *body]

    def _across(self, name: str, cells: Sequence[float]) -> list[str]:
        """A row of a table, whose unit stands once, beside its symbol."""
        symbol, unit = self.variable(name).symbol, self.variable(name).unit.text
        numbers = [self.value(name, cell).removesuffix(unbroken(f" {unit}")) for cell in cells]
        return [f"{symbol} ({unit})" if unit not in ("", "°") else symbol, *numbers]

    def _formulas(self, part: Part, *, displayed: bool = False) -> list[str]:
        if isinstance(part, Hold | Only):
            return [self.condition(part.condition)]
        if isinstance(part, Work):
            formula = self._displayed(part) if displayed else self.formula(part)
            if part.only_if and not _only_guards_a_division(part):
                return [self.say("{}, if {}", formula, self.condition(part.only_if))]
            return [formula]
        formulas = part.formulas if isinstance(part, Read) else ()
        return list(map(self._displayed if displayed else self.formula, map(Work, formulas)))

    def _displayed(self, work: Work) -> str:
        """Stacked, if in one line it is long or has brackets within brackets."""
        signs = re.sub(r"\*\*|\*|sqrt|\B\w", "", work.formula)
        is_hard = len(signs) > _LONGEST_INLINE or _NESTED_BRACKETS.search(signs)
        return self.formula(work, inline=not is_hard)

    def _how(self, part: Part) -> str:
        say = self.say
        if isinstance(part, Read):
            words = self._reading(part)
        elif isinstance(part, LookUp):
            words = say("Interpolate in the table." if part.between else "From the table.")
        elif isinstance(part, Use):
            ways = say.listed((f"[[procedure {route.name}]]" for route in part.routes), "or")
            words = say("Find {0} by {1}.", self.symbols(part.targets), ways)
        elif isinstance(part, Only):
            words = say(part.otherwise)
        else:
            return ""
        return say("Only if {}: {}", self.condition(part.only_if), words) if part.only_if else words

    def _in_order(self, parts: Sequence[PartLike], opened: list[str]) -> Iterator[str]:
        """The words of each part. A trial's formulas stand among them, as they are worked.

        `opened` gathers the plates of the moves so far.
        """
        for part in as_parts(parts):
            if isinstance(part, Trial):
                yield from self._trial(part, opened)
            elif isinstance(part, Read) and opened[-1:] != [part.plate]:
                opened.append(part.plate)
                yield f"[[place {part.plate}]] {self._how(part)}"
            else:
                yield self._how(part)

    def _trial(self, trial: Trial, opened: list[str]) -> Iterator[str]:
        def told(parts: Sequence[PartLike]) -> Iterator[str]:
            for part in as_parts(parts):
                yield from self._formulas(part)
                yield from self._in_order([part], opened)

        yield from told(trial.check)
        yield self.say("Stop if {}. Otherwise try again, with", self.condition(trial.until))
        yield from told(trial.correction)

    def _reading(self, part: Read) -> str:
        say = self.say
        others = say.listed((f"[[plate {name}]]" for name in part.plates.split()[1:]), "or")
        return say.sentences([self.moves(part), others and say("Off its scales, use {}.", others)])

    def moves(self, part: Read) -> str:
        """What the ruler does on its first plate."""
        say, figure = self.say, self.book.figure(part.plate)
        variables = dict(figure.chart.variables)
        for theirs, ours in [*part.sources.items(), *((t, o) for o, t in part.targets.items())]:
            symbol, scale = self.variable(ours).symbol, variables[theirs].symbol
            if symbol != scale:
                variables[theirs] = replace(
                    variables[theirs], symbol=say("{}\u00a0(on\u00a0{})", symbol, scale)
                )
        chart = replace(figure.chart, variables=variables)
        moves = needed_moves(figure, part)
        given = [name for name in part.sources if name not in chart.fixed]
        rows = captions.key(chart, figure.drawing.roles, moves, given, say.code, figure.drawing)
        sentences = [self._with_marks(part, moves, number, text) for number, text in rows]
        # The first of two lines that meet has no ending of its own.
        sentences = [s if s.endswith((".", "。")) else say("{}.", s) for s in sentences if s]
        return _SCALE_TAG.sub(r",\1\2)", say.sentences(sentences))

    def _with_marks(self, part: Read, moves: Sequence[Move], number: int, sentence: str) -> str:
        """The first laying of a line marks every pivot that the later steps want from it."""
        by_line = [move for move in moves for _ in move.lines]
        if not number or by_line[number - 1].finds:
            return sentence
        move = by_line[number - 1]
        layings = self._layings.get(self._line(part, move), [])
        if len(layings) < 2 or (part, move.target) not in layings:
            return sentence
        if layings[0] != (part, move.target):
            return ""
        pivots = dict.fromkeys(captions.pivot_symbol(pivot) for _, pivot in layings)
        return sentence.replace(captions.pivot_symbol(move.target), self.say.listed(pivots))

    def _line(self, part: Read, move: Move) -> tuple[str, ...]:
        """A plate, and the route's values at the ends of a line; nothing if an end is a pivot."""
        roles = self.book.figure(part.plate).drawing.roles
        ends = [roles[end].variables if end in roles else () for end in move.lines[0]]
        names = [[part.sources[name] for name in end if name in part.sources] for end in ends]
        return (part.plate, *sorted(names[0] + names[1])) if all(names) else ()

    @cached_property
    def _layings(self) -> dict[tuple[str, ...], list[tuple[Read, str]]]:
        """By each line of the numbered steps that ends on a pivot: who lays it, for which pivot."""
        layings: dict[tuple[str, ...], list[tuple[Read, str]]] = {}
        for part in parts_of(self.route, main_way=True):
            if isinstance(part, Read) and not part.only_if:
                for move in needed_moves(self.book.figure(part.plate), part):
                    if not move.finds and (line := self._line(part, move)):
                        layings.setdefault(line, []).append((part, move.target))
        return layings


def _only_guards_a_division(work: Work) -> bool:
    """Such a condition goes without saying."""
    return work.only_if == f"{work.formula.rpartition('/')[2]} > 0"


def _shared_condition(parts: Sequence[Part]) -> tuple[str, Sequence[Part]]:
    """A condition on all of a step's several parts is printed once. Also the parts without it."""
    if len(parts) < 2 or not parts[0].only_if or len({part.only_if for part in parts}) > 1:
        return "", parts
    return parts[0].only_if, [replace(part, only_if="") for part in parts]


def _finders(parts: Sequence[Part], name: str, *, of_moves: bool) -> list[Read | Work]:
    """The readings that find a name; or else its formulas, with those of readings."""
    found: list[Read | Work] = []
    for part in parts:
        if isinstance(part, Read) and of_moves:
            found.append(part)
        elif isinstance(part, Read):
            found += map(Work, part.formulas)
        elif isinstance(part, Work) and not of_moves:
            found.append(part)
    return [part for part in found if name in finds(part)]
