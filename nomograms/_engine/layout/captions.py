"""The words on a sheet, as markup."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Protocol

from nomograms._engine.arrays import Range
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import unbroken
from nomograms._engine.chart.numerals import grouped
from nomograms._engine.chart.tally import Tally
from nomograms._engine.chart.variables import Variable
from nomograms._engine.layout.plan import ACROSS, GUIDES, UP, Move, Role

CHART_NAME = re.compile(r"[a-z]+(?:-[a-z0-9]+)+")
_FEW_CHOICES = 12


class _Drawing(Protocol):
    """What a key asks of a drawing, which is made only after the layout."""

    def is_straight(self, carrier: str, variable: str) -> bool: ...

    def extent(self, carrier: str) -> Range: ...


def pivot_symbol(name: str) -> str:
    """Of a pivot named T1, T2, …"""
    return f"$T_{{{name[1:]}}}$"


def scale_tag(roles: Mapping[str, Role], carrier: str, variable: str) -> str:
    """A letter that tells a variable's scales apart, where it has more than one."""
    scales = [
        name for name, role in roles.items() if role.kind == "scale" and variable in role.variables
    ]
    if len(scales) < 2 or carrier not in scales:
        return ""
    letter = chr(ord("A") + scales.index(carrier))
    return f"\u00a0({letter})"


def key(
    chart: Chart,
    roles: Mapping[str, Role],
    moves: Sequence[Move],
    given: Sequence[str],
    lang: str,
    drawing: _Drawing | None = None,
) -> list[tuple[int, str]]:
    """A sentence for each line, with its number; 0 where a double scale is only read across.

    With the `drawing`, it also tells lines from curves, and left from right.
    """
    if chart.tally:
        return _key_to_points(chart, chart.tally, Language(lang))
    writer = _KeyWriter(chart, roles, given, Language(lang), drawing)
    for move, twin in zip(moves, _twins(moves), strict=True):
        writer.add(move, twin)
    return writer.rows


def _twins(moves: Sequence[Move]) -> list[Move | None]:
    """For each move, its neighbour that reads another value at the same laying."""
    twins: list[Move | None] = [None] * len(moves)
    for index, (first, second) in enumerate(pairwise(moves)):
        is_one_laying = len(first.lines) == 1 and first.lines == second.lines
        if is_one_laying and first.finds and second.finds:
            twins[index : index + 2] = second, first
    return twins


def _key_to_points(chart: Chart, tally: Tally, say: Language) -> list[tuple[int, str]]:
    results = say.listed(chart.variables[row.variable].symbol for row in tally.results)
    steps = [
        say("Find each value on its row. Go straight up; note its points, to the nearest half."),
        say("Add the points, and find their sum on Total points."),
        say("Go straight down; read {}.", results),
    ]
    rows = list(enumerate(steps, 1))
    if any(row.when for row in tally.inputs):
        rows.append((0, say("Of the rows with one name, use only the one that applies.")))
    return rows


class _KeyWriter:
    """Words the moves in turn, each in terms of what the reader has found by then."""

    def __init__(
        self,
        chart: Chart,
        roles: Mapping[str, Role],
        given: Sequence[str],
        say: Language,
        drawing: _Drawing | None,
    ) -> None:
        self.rows: list[tuple[int, str]] = []
        self._chart, self._roles, self._say = chart, roles, say
        self._drawing = drawing
        self._lines_laid = 0
        self._known = list(given)
        self._reached: set[str] = set()  # the carriers that moves have ended on
        self._read_on: dict[str, str] = {}  # by variable, the carrier that gave its value

    def add(self, move: Move, twin: Move | None) -> None:
        say = self._say
        ending = self._ending(move, twin)
        if not move.lines:
            symbols = {self._symbol(name) for name in self._roles[move.target].variables}
            if len(symbols) > 1:  # a second unit needs no instruction
                self.rows.append((0, say("Find {}", self._point(move.target)) + ending))
        for ends in move.lines:
            self._lines_laid += 1
            is_laid = twin and twin.target in self._reached
            sentence = say("Hold the ruler there") if is_laid else self._laying(ends)
            if ends == move.lines[-1]:
                sentence += ending
            self.rows.append((self._lines_laid, sentence))
        self._known += move.finds
        self._reached.add(move.target)
        self._read_on |= dict.fromkeys(move.finds, move.target)

    def _symbol(self, variable: str) -> str:
        return self._chart.variables[variable].symbol

    def _point(self, carrier: str) -> str:
        """What the reader calls their point on a carrier."""
        say, role = self._say, self._roles[carrier]
        if role.kind == "pivot":
            return pivot_symbol(carrier)
        if role.kind == "field":
            return say("the point ({}, {})", *map(self._symbol, role.variables))
        variable = next(name for name in self._known if name in role.variables)
        tag = scale_tag(self._roles, carrier, variable)
        was_read_elsewhere = self._read_on.get(variable, carrier) != carrier
        if tag and was_read_elsewhere:
            return say("the same {0} on{1}", self._symbol(variable), tag)
        return self._symbol(variable) + tag

    def _laying(self, ends: tuple[str, str]) -> str:
        say = self._say
        # A line starts from the point that the last one found, and never from a guide.
        start, end = sorted(ends, key=lambda name: (name in GUIDES, name not in self._reached))
        if end not in GUIDES:
            return say("Join {} to {}", self._point(start), self._point(end))
        level_guide = UP if self._chart.horizontal else ACROSS
        if end == level_guide:
            return say("Go across from {}", self._point(start))
        return say("Go vertically from {}", self._point(start))

    def _with_side(self, finds: str, move: Move, twin: Move | None) -> str:
        """Which of two places on one laying it is read at, if they lie side by side."""
        if not (twin and self._drawing):
            return finds
        (left, right), (twin_left, twin_right) = map(
            self._drawing.extent, (move.target, twin.target)
        )
        if right < twin_left:
            return self._say("{} on the left", finds)
        return self._say("{} on the right", finds) if left > twin_right else finds

    def _ending(self, move: Move, twin: Move | None) -> str:
        """What the reader does on the move's target."""
        say, role = self._say, self._roles[move.target]
        if role.kind == "pivot":
            return say("; mark {}.", self._point(move.target))
        symbols = [
            self._symbol(name) + scale_tag(self._roles, move.target, name) for name in move.finds
        ]
        finds = say(" and ").join(dict.fromkeys(symbols))  # two units of one value have one symbol
        finds = self._with_side(finds, move, twin)
        if role.kind == "scale":
            return say("; read {}.", finds)
        if len(move.lines) == 2:
            return say("; at the meeting read {}.", finds)
        (curve,) = set(role.variables) - set(move.finds)
        if self._drawing and self._drawing.is_straight(move.target, curve):
            return say("; on the line of {1} read {0}.", finds, self._symbol(curve))
        return say("; on the curve of {1} read {0}.", finds, self._symbol(curve))


def equalities(chart: Chart, values: Mapping[str, float], lang: str = "en") -> str:
    """As in "b = 30 cm, d = 50 cm"."""
    say, texts = Language(lang), []
    for name, value in values.items():
        variable = chart.variables[name]
        # On a user's chart, a value stands as it was typed.
        is_typed = not chart.is_promised and float(f"{value:.7g}") == value
        shown = variable.show(value, digits=7 if is_typed else 4)
        if chart.tally:  # the number of a choice would be taken for its points
            shown = variable.word_for(value) or shown
        texts.append(unbroken(f"{variable.symbol} = {shown}"))
    return say(", ").join(texts)


def validity(chart: Chart, derived: Mapping[str, Range] | None = None, lang: str = "en") -> str:
    """The fixed parameters, ranges, conditions, rules and notes, as one paragraph.

    A result's range is stated if it has limits: as it was `derived`, or else as they declare it.
    """
    say, sentences = Language(lang), []
    if chart.fixed:
        sentences.append(say("Drawn for {}.", equalities(chart, chart.fixed, lang)))
    result_spans = derived or chart.limits
    spans = {**chart.inputs, **{name: result_spans[name] for name in chart.limits}}
    typed = () if chart.is_promised else chart.inputs
    ranges = [
        _range_of(chart.variables[name], span, say, name in typed) for name, span in spans.items()
    ]
    sentences.append(say("Valid for {}.", say("; ").join(ranges)))
    sentences += _counted_units(chart, say)
    sentences += [*rules(chart, lang), *map(say, chart.notes)]
    return cited(chart, sentences, lang)


def _counted_units(chart: Chart, say: Language) -> list[str]:
    """A time's scale does not show what its number in the formula counts."""
    seconds = [variable.second.name for variable in chart.variables.values() if variable.second]
    units = [
        say("{} in {}", variable.symbol, _spelt(variable.unit.for_programs.text))
        for name, variable in chart.variables.items()
        if variable.unit.notation and name not in seconds
    ]
    return [say("The formula takes {}.", say.listed(units))] if units and chart.formula else []


def _spelt(unit: str) -> str:
    return "inches" if unit == "in" else unit


def _range_of(variable: Variable, span: Range, say: Language, is_typed: bool) -> str:
    """Its symbol with its few choices, or with the ends of its range. The unit comes last."""
    if 0 < len(variable.choices) <= _FEW_CHOICES:
        *leading, last = variable.choices
        show_leading = variable.show if variable.words else variable.unit.number
        texts = [*map(show_leading, leading), variable.show(last)]
        return f"{variable.symbol}\u00a0{say.listed(map(unbroken, texts), 'or')}"
    unit = variable.unit
    if is_typed and all(float(f"{end:.7g}") == end for end in span):
        ends = unit.show_range(*span, digits=7)
    else:
        ends = unit.show_range(*unit.round_range(*span))
    ends = grouped(ends).replace(" to ", say(" to "), 1)
    return unbroken(f"{variable.symbol} {ends}")


def rules(chart: Chart, lang: str = "en") -> list[str]:
    """The conditions, and which of two crossings to take."""
    say = Language(lang)
    sentences = [
        say("Only for {}. {}", say(condition.text), say(condition.otherwise)).strip()
        for condition in chart.conditions
    ]
    for name, which in chart.pick.items():
        symbol = chart.variables[name].symbol
        if which == "smaller":
            rule = say("Where a line crosses the curve twice, take the smaller {}.", symbol)
        else:
            rule = say("Where a line crosses the curve twice, take the larger {}.", symbol)
        sentences.append(rule)
    return sentences


def cited(chart: Chart, sentences: Iterable[str], lang: str = "en") -> str:
    """As a paragraph, with a reference in place of each chart's name."""

    def reference(match: re.Match[str]) -> str:
        name = match[0]
        return chart.references[name](lang) if name in chart.references else name

    return Language(lang).sentences(CHART_NAME.sub(reference, text) for text in sentences)


def number(chart: Chart, lang: str) -> str:
    """As in "Plate 2.14 · beam-depth"."""
    say = Language(lang)
    return chart.number.replace("Plate ", say("Plate "), 1)
