"""A solved problem on paper: a calculation sheet, then each plate once, with all its lines."""

from collections.abc import Callable, Mapping, Sequence
from math import isnan
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from formulas.bars import US_SIZES, Bars, SlabBars
from nomograms._concrete.printing import citation
from nomograms._concrete.procedures import procedure_of, sketch_of
from nomograms._concrete.shared import bar_advice
from nomograms._concrete.shared.orders import Ring, Row, placed
from nomograms._concrete.shared.typed_bars import counted_bars
from nomograms._concrete.solving import member_sketch
from nomograms._concrete.solving.solving import Solved
from nomograms._concrete.solving.verdicts import ALLOWABLES, unset_allowables
from nomograms._engine.arrays import Values
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import literal
from nomograms._engine.chart.sketch import Sketch
from nomograms._engine.chart.variables import Variable
from nomograms._engine.layout.page import Box
from nomograms._input.units import METRE
from nomograms._routes.calculation import Calculation, Entry
from nomograms._routes.notation import Notation
from nomograms._routes.passage import Figured, Passage, first_of
from nomograms._routes.route import Read
from nomograms._routes.wording import MARK, Wording
from nomograms._sheet.ink import Ink, Stroke, segment
from nomograms._sheet.prose import Prose, set_folio
from nomograms._sheet.sentences import Script, Sentence
from nomograms._sheet.sheet import compose
from nomograms._sheet.sketches import draw_sketch
from nomograms._sheet.typeset import line

_POINTS = 9.5
_SKETCH_MM = 48


class _Steel(NamedTuple):
    """Bars that were typed or advised."""

    words: str
    area: float
    diameters: list[float]


def worked_pages(
    solved: Solved, typed: Mapping[str, object], lang: str, style: str = "engraved"
) -> list[Ink]:
    sheet = _Sheet(solved, typed, Language(lang))
    # Set once to learn its length, and again with the pages of the plates.
    pages = sheet.set(len(sheet.set(1)))
    if solved.passage:
        entries = sheet.entries(str)
        readings = [done for entry in entries for done in entry.readings]
        for plate, figures in solved.passage.figures(readings).items():
            script = _script(solved.passage, figures, entries, sheet.say)
            figure = solved.passage.book.figure(plate).redrawn(style)
            workings = [figured.working for figured in figures]
            pages.append(compose(figure, workings, lang, "Your values", script).ink)
    for number, page in enumerate(pages, 1):
        set_folio(page, str(number))
    return pages


def _script(
    passage: Passage, figures: Sequence[Figured], entries: Sequence[Entry], say: Language
) -> Script:
    """The key and the values of a plate, under the numbers of their steps."""
    numbers = {id(done): entry.number for entry in entries for done in entry.readings}
    key, values, badges = [], [], []
    for figured in figures:
        for done in figured.readings:
            assert isinstance(done.part, Read)
            wording, number = Wording(done.route, passage.book, say), numbers[id(done)]
            moves = wording.moves(Read(done.plate, given=done.part.given, finds=done.part.finds))
            key.append(Sentence(MARK.sub(r"\2", moves), number))
            found = wording.equalities(first_of(done.found), zeros=True)
            values.append(say("Step\u00a0{}: read {}.", number, found))
        badges += figured.badges(lambda done: numbers[id(done)])
    return Script(key, values, badges)


class _Sheet:
    def __init__(self, solved: Solved, typed: Mapping[str, object], say: Language) -> None:
        self._solved, self._problem, self.say = solved, solved.problem, say
        self._values = {**solved.given, **solved.printed}
        self._bars = self._typed_bars(typed) | self._advised_bars()

    def entries(self, cite: Callable[[str], str]) -> list[Entry]:
        """A paragraph that lays lines gets a letter for them."""
        if not self._solved.passage:
            return []
        say, letters = self.say, iter(ascii_lowercase)
        calculation = Calculation(
            self._solved.passage, cite, lambda route: procedure_of(route).citation(say.code), say
        )
        return [
            entry._replace(number=next(letters)) if entry.readings and not entry.number else entry
            for entry in calculation.entries()
        ]

    def set(self, length: int) -> list[Ink]:
        """The plates follow this `length` of pages."""
        solved, say, passage = self._solved, self.say, self._solved.passage
        prose = Prose(solved.paper, say(passage.route.title if passage else self._problem.summary))
        self._set_given(prose)
        if passage:
            self._set_steps(prose, passage, length)
        self._set_results(prose)
        self._set_stresses(prose)
        self._set_verdict(prose)
        prose.text(say("A historical method, for teaching and estimates."), 8.5, "italic")
        if passage:
            self._set_signatures(prose)
        return prose.pages

    # Values in words

    def _variable(self, name: str) -> Variable:
        return self._problem.symbol(name).variable(self._solved.units)

    def _named(self, name: str) -> list[str]:
        variable = self._variable(name)
        return [self.say.either(variable.label, variable.label_zh), variable.symbol]

    def _shown(self, name: str, value: float, *, zeros: bool = False) -> str:
        word = self._problem.words_for({name: value}).get(name, "")
        return self.say(word) or self._variable(name).unit.show(value, zeros=zeros)

    # The bars and the sketch

    def _typed_bars(self, typed: Mapping[str, object]) -> dict[str, _Steel]:
        units, found = self._solved.units, {}
        for name in ("As", "Asc"):
            if groups := counted_bars(name, str(typed.get(name, "")), units):
                found[name] = _counted(Bars(groups))
        return found

    def _advised_bars(self) -> dict[str, _Steel]:
        solved, found = self._solved, {}
        for order in placed(self._problem.orders({**solved.given, **solved.exact}, solved.units)):
            options = order.options(solved.units) if isinstance(order, Row | Ring) else []
            if options and isinstance(options[0], SlabBars):
                strip, (*_, diameter) = solved.given["b"], options[0].diameters
                diameters = [diameter] * max(round(strip / options[0].spacing), 2)
                words = bar_advice.slab_name(options[0], solved.units)
                found[order.name] = _Steel(words, options[0].area * strip / METRE, diameters)
            elif options and isinstance(options[0], Bars):
                found[order.name] = _counted(options[0])
        return found

    def _sketch(self) -> Sketch:
        values, name = dict(self._values), self._problem.name
        symbols = {key: self._variable(key).symbol for key in values}
        labels = {key: f"{symbols[key]} = {self._shown(key, values[key])}" for key in values}
        labels |= {key: f"{symbols[key]}: {bars.words}" for key, bars in self._bars.items()}
        if "side" in values:
            values |= dict.fromkeys("bh", values["side"])
            labels |= dict.fromkeys("bh", labels["side"])
        is_all_round = "column" in name or name == "perimeter" or values.get("faces") == 4
        diameters = {key: bars.diameters for key, bars in self._bars.items()}
        member = member_sketch.Member(values, labels, diameters, is_all_round)
        outline = {"is_gabled": "ridge" in name, "is_octagon": "octagon" in name}
        route = self._solved.passage.route if self._solved.passage else self._problem.routes[0]
        by_symbol = {symbols[key]: labels[key] for key in symbols}
        usual = member_sketch.labelled(sketch_of(route, self.say), by_symbol)
        return member_sketch.section(member, **outline) or usual

    # The parts of the sheet

    def _set_given(self, prose: Prose) -> None:
        """With the sketch beside them."""
        say, given, top = self.say, self._solved.given, prose.level
        prose.heading(say.both("Given"))
        written = len(prose.ink.labels)
        rows = [[*self._named(name), self._shown(name, value)] for name, value in given.items()]
        prose.table([[say("quantity"), "", say("value")], *rows], "lll", _POINTS)
        left = max(label.box.right for label in prose.ink.labels[written:]) + 4 * prose.zoom
        prose.level = min(prose.level, top - _SKETCH_MM * prose.zoom)
        room = Box(left, prose.level + 2 * prose.zoom, prose.box.right, top)
        draw_sketch(prose.ink, self._sketch(), room, 1.1 * prose.zoom)

    def _set_steps(self, prose: Prose, passage: Passage, length: int) -> None:
        say = self.say
        readings = [done for entry in self.entries(str) for done in entry.readings]
        plates = list(dict.fromkeys(done.plate for done in readings))

        def cite(plate: str) -> str:
            words = citation(plate, say.code)
            if plate not in plates:
                return words
            return say("{} (p.\u00a0{})", words, length + 1 + plates.index(plate))

        prose.heading(say.both("Calculation"))
        prose.text(say("By {}.", procedure_of(passage.route).citation(say.code)), _POINTS, "italic")
        for entry in self.entries(cite):
            first, *later = entry.lines
            prose.entry(entry.label or " ", entry.heading, first, _POINTS)
            for text in later:
                prose.entry("", "", text, _POINTS, ruled=False)

    def _set_results(self, prose: Prose) -> None:
        solved, say = self._solved, self.say
        header = [say("by the steps"), say("from")] if solved.passage else []
        rows = [[say("quantity"), "", *header, say("exact")]]
        for name in solved.exact:
            exact = self._shown(name, solved.printed[name], zeros=True)
            rows.append([*self._named(name), *self._by_the_steps(name), exact])
        prose.heading(say.both("Results"), keep=40)
        prose.table(rows, "l" * len(rows[0]), _POINTS)
        if solved.note:
            prose.text(literal(solved.note), _POINTS)

    def _by_the_steps(self, name: str) -> list[str]:
        """A result's value, and where it came from."""
        solved, say, passage = self._solved, self.say, self._solved.passage
        if not passage:
            return []
        if not solved.read or name not in solved.read:
            return ["–", ""]
        origins = {
            "plate": say("a plate"),
            "formula": say("a formula"),
            "table": say("a table"),
            "rule": say("a rule"),
            None: say("the given values") if name in solved.given else say("a rule"),
        }
        notation = Notation(passage.route, passage.book, say)
        value = notation.value(name, solved.read[name], zeros=name in passage.worked_out)
        return [value, origins[passage.origins.get(name)]]

    def _set_stresses(self, prose: Prose) -> None:
        """Of a design, by an exact check of the section as printed, and with the bars advised."""
        effect, say, values = self._problem.effect, self.say, self._values
        if not effect:
            return
        sections = {say("as printed"): values}
        if self._bars:
            areas = {name: bars.area for name, bars in self._bars.items()}
            sections[say("with the bars in the sketch")] = values | areas
        with np.errstate(all="ignore"):
            checks = [effect.check(_as_arrays(section)) for section in sections.values()]
        rows = []
        for name in ("fc", "fs", "fsc", "v", "Mu", "Nu"):
            if name in checks[0] and not isnan(checks[0][name]):
                found = [self._shown(name, float(check[name]), zeros=True) for check in checks]
                rows.append([*self._named(name), *found, self._allowable(name)])
        if rows:
            prose.heading(say.both("The section as designed"), keep=35)
            header = [say("quantity"), "", *sections, say("allowable")]
            prose.table([header, *rows], "l" * len(header), _POINTS)

    def _allowable(self, stress: str) -> str:
        given = self._solved.given
        name = "fsca" if stress == "fsc" and "fsca" in given else ALLOWABLES.get(stress, "")
        return self._shown(name, given[name]) if name in given else "–"

    def _set_verdict(self, prose: Prose) -> None:
        solved, say = self._solved, self.say
        prose.heading(say.both("Verdict"), keep=45)
        for doubt in solved.doubts:
            prose.text(literal(say("Warning: {}", doubt)), style="bold")
        for remark in solved.remarks:
            prose.text(literal(say(remark)), style="bold" if remark in solved.verdicts else "roman")
        if solved.governs or solved.verdicts:
            return
        if unset := unset_allowables(self._problem, solved.given):
            symbols = say.listed(self._variable(name).symbol for name in unset)
            prose.text(say("Nothing is checked against {}, for which no value was given.", symbols))
        else:
            prose.text(say("The results stand as above, and break none of this method's limits."))

    def _set_signatures(self, prose: Prose) -> None:
        box = prose.block(14 * prose.zoom)
        for place, words in enumerate(map(self.say.both, ("Calculated by", "Checked by", "Date"))):
            start = complex(box.left + place * box.width / 3, box.bottom + 4 * prose.zoom)
            prose.ink.shapes.append(Stroke([segment(start, start + 0.29 * box.width)], 0.12))
            prose.ink.labels.append(line(words, 8 * prose.zoom).moved(start - 3.2j * prose.zoom))


def _as_arrays(values: Mapping[str, float]) -> Values:
    return {name: np.asarray(value) for name, value in values.items()}


def _counted(bars: Bars) -> _Steel:
    diameters = [diameter for count, diameter in bars.groups for _ in range(count)]
    is_in_inches = set(diameters) <= {diameter for diameter, _ in US_SIZES.values()}
    return _Steel(bar_advice.group_name(bars, "us" if is_in_inches else "si"), bars.area, diameters)
