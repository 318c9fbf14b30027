"""The words of a wall sheet: what is given, and each step with what the example finds in it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from nomograms._books.atlas.procedures import beside_steps
from nomograms._books.atlas.volume import Pages, bold
from nomograms._books.atlas.wall.blocks import Block, disc, in_rows, piled, tag, text
from nomograms._concrete.shared.as_built import bars_of
from nomograms._engine.chart.language import Language
from nomograms._engine.layout.page import MM_PER_PT
from nomograms._expressions.tree import Expression
from nomograms._routes.arithmetic import evaluate, parse
from nomograms._routes.passage import Passage
from nomograms._routes.route import Hold, Route, finds, walk
from nomograms._routes.wording import StepText, Wording
from nomograms._sheet.colours import STEP_INKS
from nomograms._sheet.ink import Part, Stroke, arrowhead, segment
from nomograms._sheet.typeset import line


def ink_of(route: Route, step: int) -> Part:
    """What is given, which is step 0, and the last step share the title's."""
    if step in (0, len(route.steps)):
        return "heading"
    return list(STEP_INKS)[(step - 1) % len(STEP_INKS)]


class _NoPages(Pages):
    def cited(self, words: str, number: str) -> str:
        return words

    def place(self, number: str, on_page: int) -> str:
        say = Language(self.lang)
        return bold(say("{}.", say("Plate\u00a0{}", number)))


@dataclass(frozen=True)
class Words:
    wording: Wording
    passage: Passage | None
    points: float  # the size of the running text
    spare: Mapping[str, float] = field(default_factory=dict)

    @property
    def em(self) -> float:
        return self.points * MM_PER_PT

    @property
    def values(self) -> Mapping[str, float]:
        return self.passage.values if self.passage else {}

    @cached_property
    def _examples(self) -> list[list[str]]:
        return beside_steps(self.wording, self.passage, self.spare, named=True)

    def resolved(self, markup: str) -> str:
        resolved = _NoPages({}, self.wording.say.code).resolved(markup)
        return re.sub(r"\b(read|mark|to) (?=\$)", "\\1\u00a0", resolved)  # no symbol is left alone

    def needs(self, width: float) -> list[Block]:
        """The example's value of each input, over what it is."""
        wording, blocks = self.wording, []
        for names, words in wording.route.needs.items():
            tags = [
                tag(self._given(name), self.points, "heading", is_filled=False)
                for name in names.split()
            ]
            meaning = text(self.resolved(wording.say(words)), self.points, width, "italic")
            blocks.append(piled([in_rows(tags, width, 0.3 * self.em), meaning], 0.3 * self.em))
        heading = text(wording.say("Given"), 1.25 * self.points, width, "bold", "heading")
        return [piled([heading, blocks[0]], 0.5 * self.em), *blocks[1:]]

    def _given(self, name: str) -> str:
        wording = self.wording
        if name not in self.values:
            return wording.variable(name).symbol
        bars = bars_of(name, self.values[name], wording.book.units)
        return wording.equality(name, self.values[name]) + (f" ({bars})" if bars else "")

    def steps(self, width: float, in_a_row: bool = False) -> list[Block]:
        """In a row, each has an arrow to the next, and what they find stands level."""
        halves = [
            (self._words(step, width, in_a_row), self._found(step, example, width, in_a_row))
            for step, example in zip(self.wording.steps(), self._examples, strict=True)
        ]
        height = max(words.height + found.height for words, found in halves)
        if in_a_row:
            halves = [(w._replace(height=height - found.height), found) for w, found in halves]
        return [piled(pair, 0.45 * self.em) for pair in halves]

    def _is_last(self, step: StepText) -> bool:
        return int(step.number) == len(self.wording.route.steps)

    def _words(self, step: StepText, width: float, in_a_row: bool) -> Block:
        route, number = self.wording.route, int(step.number)
        points, part = self.points, ink_of(route, number)
        rows = [self._heading(step, width, part, in_a_row and not self._is_last(step))]
        found = dict.fromkeys(
            name for done in route.steps[number - 1].parts for name in finds(done)
        )
        if not (step.how and step.formulas == [self.wording.symbols(found)]):  # which says nothing
            rows += [text(formula, points, width, part=part) for formula in step.formulas]
        rows += [text(self.resolved(words), points, width) for words in step.how]
        rows += [self._table(table, width) for table in step.tables]
        return piled(rows, 0.35 * self.em)

    def _found(self, step: StepText, example: Sequence[str], width: float, in_a_row: bool) -> Block:
        """The last step's is the answer, which is larger."""
        points, part = self.points, ink_of(self.wording.route, int(step.number))
        blocks = []
        if self._is_last(step):
            margins = [text(words, points, width, part=part) for words in self._margins()]
            figures = piled(margins, 0.2 * self.em)
            blocks.append(figures._replace(width=figures.width + 0.4 * self.em))
            points *= 1.2 if margins or len(example) > 2 else 1.9
        elif in_a_row and max(map(len, self._examples)) == 1:
            points *= 1.4
        for words in example:
            size = points * min(1, width / tag(words, points, part).width)
            blocks.append(tag(words, size, part))
        return in_rows([block for block in blocks if block.height], width, 0.4 * self.em)

    def _heading(self, step: StepText, width: float, part: Part, leads_on: bool) -> Block:
        """Its number and its name, and a rule."""
        em, number = self.em, disc(step.number, 1.25 * self.points, part)
        indent = number.width + 0.5 * em
        name = text(step.heading, 1.25 * self.points, width - indent, "bold", part)
        name = name.moved(complex(indent, -0.35 * em))
        start, tip = (complex(x, -number.height / 2) for x in (indent + name.width + em / 2, width))
        shapes = list(number.shapes)
        if (tip - start).real > 1.5 * em:
            shapes.append(Stroke([segment(start, tip - em / 2)], 0.06 * em, part=part))
            if leads_on:
                shapes.append(replace(arrowhead(tip, 1, 0.7 * em), part=part))
        height = max(number.height, name.height + 0.35 * em)
        return Block(shapes, [*number.labels, *name.labels], width, height)

    def _table(self, rows: Sequence[Sequence[str]], width: float) -> Block:
        """A table that lies on its side goes on below where it is too wide."""
        points, em = self.points, self.em
        columns = []
        for cells in zip(*rows, strict=True):
            labels = [
                line(cell, points).moved(-1j * em * (1 + 1.3 * row))
                for row, cell in enumerate(cells)
            ]
            across = max(label.box.right for label in labels) + 0.7 * em
            rule = Stroke([segment(-1.4j * em, across - 1.4j * em)], 0.03 * em)
            columns.append(Block([rule], labels, across, 1.3 * em * len(cells) + 0.5 * em))
        symbols, *body = columns
        parts = [[symbols]]
        for column in body:
            if sum(block.width for block in [*parts[-1], column]) > width:
                parts.append([symbols])
            parts[-1].append(column)
        return piled([in_rows(part, width, 0.0) for part in parts], 0.0)

    def _margins(self) -> list[str]:
        """The figures on which the last step's verdict rests: all of them, or none."""
        parts = walk(self.wording.route.steps[-1].parts)
        conditions = [parse(part.condition) for part in parts if isinstance(part, Hold)]
        clauses = [clause for condition in conditions for clause in _operands(condition, "and")]
        rows = []
        for clause in clauses:
            if clause.kind != "<=":
                return []
            limit = clause.operands[1]
            for held in _operands(clause.operands[0], "fmax"):
                if held.kind != "variable" or held.name not in self.values:
                    return []
                rows.append(self._compared(held.name, float(evaluate(limit, self.values))))
        return rows

    def _compared(self, name: str, limit: float) -> str:
        value = self.values[name]
        sign = r"$\leq$" if value <= limit else "$>$"
        return f"{self.wording.equality(name, value)}{sign}{self.wording.value(name, limit)}"


def _operands(node: Expression, kind: str) -> list[Expression]:
    """Of a chain of one operation."""
    if node.kind != kind:
        return [node]
    return [operand for branch in node.operands for operand in _operands(branch, kind)]
