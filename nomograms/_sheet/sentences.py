"""The sentences of the key and the example, which a plate, a poster and a card each set its way."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nomograms._engine.chart.language import Language
from nomograms._engine.chart.numerals import grouped, number_text, shared_figures
from nomograms._engine.chart.tally import TOTAL
from nomograms._engine.chart.variables import Variable
from nomograms._engine.figure import Figure
from nomograms._engine.layout import captions
from nomograms._engine.layout.plan import plan
from nomograms._engine.reading.working import Working
from nomograms._sheet.families import InkedFamily, InkedField
from nomograms._sheet.worked_lines import letter_of


class Sentence(NamedTuple):
    text: str
    number: int | str = 0  # of the worked line that it tells how to draw, if any


class Script(NamedTuple):
    """Words for the readings on a sheet, in place of those that it would write itself."""

    key: Sequence[Sentence]
    example: Sequence[str]
    badges: Sequence[str]  # for each line of the readings; one that is empty is left off


@dataclass(frozen=True)
class Lesson:
    """What a sheet teaches: how to read its figure, and the readings that are drawn on it."""

    figure: Figure
    workings: Sequence[Working]
    fields: Sequence[InkedField]
    heading: str  # of the example
    script: Script | None = None

    def steps(self, lang: str) -> list[Sentence]:
        """How to make the first worked reading, or on a blank sheet the usual one."""
        if self.script:
            return list(self.script.key)
        chart, drawing = self.figure.chart, self.figure.drawing
        if self.workings:
            given, moves = list(self.workings[0].given), self.workings[0].moves
        else:
            given = list(chart.inputs)
            moves = plan(drawing.roles, drawing.alignments, given)
        rows = captions.key(chart, drawing.roles, moves, given, lang, drawing)
        steps = [Sentence(text, number) for number, text in rows]
        for name, variable in chart.variables.items():
            if variable.rounds and name not in given:
                has_bands = any(scale.bands for scale in drawing.scales if scale.variable == name)
                steps.append(Sentence(_rule_of_rounding(variable, has_bands, Language(lang))))
        return steps

    def key(self, lang: str) -> list[Sentence]:
        """The steps, and which family of curves is which."""
        if not self.fields:
            return self.steps(lang)
        say = Language(lang)
        solid = self._symbols([field.solid for field in self.fields], say)
        dotted = self._symbols([field.dotted for field in self.fields], say)
        legend = say("Solid curves (bold): {}. Dotted (italic): {}.", solid, dotted)
        return [*self.steps(lang), Sentence(legend)]

    @property
    def has_thinned_curves(self) -> bool:
        curves = (curve for field in self.figure.drawing.fields for curve in field.curves)
        return any("thinned" in curve.ends for curve in curves)

    def _symbols(self, families: Sequence[InkedFamily], say: Language) -> str:
        symbols = [self.figure.chart.variables[family.variable].symbol for family in families]
        return say(" and ").join(dict.fromkeys(symbols))

    def example(self, lang: str) -> list[str]:
        """For each reading, what is given, and then each value that is read."""
        if self.script:
            return list(self.script.example)
        say, chart, count = Language(lang), self.figure.chart, len(self.workings)
        rows = []
        for index, working in enumerate(self.workings):
            given = say("Given {}:", captions.equalities(chart, working.given, lang))
            rows.append(f"({letter_of(index)}) {given}" if count > 1 else given)
            rows += [_reading(self.figure, working, name, say) for name in working.read]
        return rows


def _rule_of_rounding(variable: Variable, has_bands: bool, say: Language) -> str:
    way = say("the next value up") if variable.rounds > 0 else say("the next value down")
    if has_bands:
        return say(
            "The band that the line meets gives {0}, already taken to {1}.", variable.symbol, way
        )
    return say("Between two values of {0}, take {1}.", variable.symbol, way)


def _reading(figure: Figure, working: Working, name: str, say: Language) -> str:
    variable, value = figure.chart.variables[name], working.read[name]
    if figure.chart.tally and name == TOTAL:
        return say("the points add up to {}", f"{value:.1f}")
    if variable.rounds:
        taken, unrounded = variable.show(variable.rounded(value)), number_text(working.exact[name])
        return say("read {} = {} (rounded from {})", variable.symbol, taken, unrounded)
    unit = variable.unit
    digits = 3
    if not figure.chart.is_promised:  # in a user's narrow range, the first digits never change
        digits += shared_figures(*figure.domain.ranges[name])
    # As on a slide rule, a number that starts with 1 can be read to one more place.
    starts_with_one = f"{abs(value / unit.size):e}".startswith("1") and not unit.notation
    read = unit.show(value, digits + 1 if starts_with_one else digits, zeros=True)
    exact = unit.number(working.exact[name], digits + 1, zeros=True)
    also = say("; also {}", unit.show(working.other[name], digits)) if name in working.other else ""
    if zone := variable.zone_of(working.exact[name]):
        also = say(": ") + zone + also
    template_values = (variable.symbol, grouped(read), grouped(exact), grouped(also))
    return say("read {} = {} (exact {}){}", *template_values)
