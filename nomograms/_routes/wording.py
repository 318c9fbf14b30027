"""A route in words: as a procedure to follow, and as it was followed for one member."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import Variable
from nomograms._routes.arithmetic import Expression, names_in, parse
from nomograms._routes.book import Book
from nomograms._routes.following import Done
from nomograms._routes.outline import Row, outline
from nomograms._routes.route import (
    Calculate,
    If,
    LookUp,
    Read,
    Repeat,
    Route,
    Stop,
    Switch,
    Take,
    Use,
)

_SIGNS = {"+": "+", "-": "−", "*": "×", "/": "÷", "<": "<", "<=": "≤", ">": ">", ">=": "≥"}
_SIGNS |= {"==": "=", "and": "and", "or": "or"}


def heading(row: Row, *, done: bool = False) -> str:
    """The purpose of a row, to stand before its sentence. A branch has none."""
    if not isinstance(row.step, Read | Calculate | Take | LookUp | Use):
        return ""
    purpose = row.step.purpose
    return purpose[0].upper() + purpose[1:] + (", if wanted" if row.aside and not done else "")


@dataclass(frozen=True)
class Wording:
    """Sentences as markup, in the book's units. The callbacks say how to name a plate or route."""

    book: Book
    cite_plate: Callable[[str], str]
    cite_route: Callable[[Route], str] = lambda route: f"“{route.title}”"

    def instruction(self, row: Row) -> str:
        step = row.step
        if isinstance(step, If):
            meaning = f", {step.meaning}" if step.meaning else ""
            condition = self.condition(row.route, step.condition)
            return f"If {condition}{meaning}: {_go(row, row.next)}. If not, {_go(row, row.other)}."
        if isinstance(step, Repeat):
            return (
                f"If {self.condition(row.route, step.condition)}, the trial is close enough: "
                f"{_go(row, row.next)}. If not, {_go(row, row.other)}."
            )
        if isinstance(step, Switch):
            return f"Finish by {self.cite_route(step.route)}."
        if isinstance(step, Stop):
            return f"{step.reason} The plates go no further."
        if isinstance(step, Read):
            text = self._reading(row, step)
        elif isinstance(step, Use):
            finds = self._symbols(row, step.finds.split())
            text = f"Find {finds} by {self.cite_route(step.route)}, and come back."
        elif isinstance(step, LookUp):
            finds, given = (self._symbols(row, names.split()) for names in (step.finds, step.given))
            between = ", interpolating between rows" if step.between else ""
            text = f"Look up {finds} for {given} in the table{between}."
        else:
            unit = self._variable(row, step.target).unit.text
            text = self.assignment(row, step)
            text = f"Take {text}." if isinstance(step, Take) else f"{text}{unit and f' [{unit}]'}."
        return text if _follows(row, row.next) else f"{text} Then {_go(row, row.next)}."

    def account(self, done: Done, *, brief: bool = False) -> str:
        """What was done for the first of its members. A `brief` one stands beside the procedure."""
        row, step = done.row, done.row.step
        given, found = (
            {n: float(v[0]) for n, v in own.items()} for own in (done.given, done.found)
        )
        if isinstance(step, If | Repeat):
            meaning = step.meaning if isinstance(step, If) else "the trial is close enough"
            outcome = f"Yes{meaning and ': '}{meaning}" if done.holds else "No"
            known = {name: value for name, value in given.items() if math.isfinite(value)}
            condition = self.condition(row.route, step.condition)
            having = f"With {self.equalities(row.route, known)}: " if known else ""
            return f"{having}{condition}? {outcome}."
        if isinstance(step, Switch | Stop):
            return self.instruction(row)
        if isinstance(step, Use):
            if row.inner:
                return f"Turn to {self.cite_route(step.route)}."
            known = {name: value for name, value in given.items() if math.isfinite(value)}
            return f"It gives {self.equalities(row.route, known) or 'no answer'}."
        if isinstance(step, Read):
            ours = {step.sources[name]: value for name, value in given.items()}
            if not done.holds:
                plates = listed(map(self.cite_plate, step.plates.split()))
                return f"{self.equalities(row.route, ours)}: off the scales of {plates}."
            read = {name: found[theirs] for name, theirs in step.targets.items()}
            if brief and done.plate == step.plates.split()[0]:
                return f"Read {self.equalities(row.route, read, zeros=True)}."
            return (
                f"On {self.cite_plate(done.plate)}, from {self.equalities(row.route, ours)}, "
                f"read {self.equalities(row.route, read, zeros=True)}."
            )
        if not done.holds:
            return f"With {self.equalities(row.route, given)}, this step has no answer."
        if isinstance(step, LookUp):
            found = {name: value for name, value in found.items() if math.isfinite(value)}
            return (
                f"For {self.equalities(row.route, given)}, the table gives "
                f"{self.equalities(row.route, found)}."
            )
        result = self.value(row.route, step.target, found[step.target])
        if isinstance(step, Take):
            return f"By rule, {self.assignment(row, step)}{f': {result}' if given else ''}."
        numbers = self._text(row.route, step.expression, step.target, given)
        return f"{self.assignment(row, step)} = {numbers}{self._factor(row, step)} = {result}."

    def table(self, row: Row, step: LookUp) -> list[list[str]]:
        """The table of a look-up, under a row of symbols."""
        names = [*step.given.split(), *step.finds.split()]
        body = [
            [self.value(row.route, name, cell) for name, cell in zip(names, cells, strict=True)]
            for cells in step.rows
        ]
        return [[self._variable(row, name).symbol for name in names], *body]

    def condition(self, route: Route, text: str) -> str:
        return self._text(route, parse(text), "")

    def value(self, route: Route, name: str, value: float, *, zeros: bool = False) -> str:
        for word, number in self.book.words.get(name, {}).items():
            if number == value:
                return word
        if not math.isfinite(value):
            return "–"
        unit = self.book.variable(route, name).unit
        size = abs(value) / unit.size
        # A reading has the figures that a scale gives: a fourth only where the first is a one.
        is_read = zeros or not math.isclose(size, float(f"{size:.4g}"))
        digits = 3 if is_read and f"{size:e}"[0] != "1" else 4
        return unit.show(value, digits, zeros=zeros).replace(" ", "\u00a0")

    def _variable(self, row: Row, name: str) -> Variable:
        return self.book.variable(row.route, name)

    def _symbols(self, row: Row, names: Iterable[str]) -> str:
        return listed(self._variable(row, name).symbol for name in names)

    def equalities(self, route: Route, values: Mapping[str, float], *, zeros: bool = False) -> str:
        return ", ".join(
            f"{self.book.variable(route, name).symbol}\u00a0=\u00a0"
            + self.value(route, name, value, zeros=zeros)
            for name, value in values.items()
        )

    def _reading(self, row: Row, step: Read) -> str:
        first, *sisters = step.plates.split()
        chart = self.book.chart(first)

        def named(ours: str, theirs: str) -> str:
            symbol, scale = self._variable(row, ours).symbol, chart.variables[theirs].symbol
            return symbol if symbol == scale else f"{symbol} (as {scale})"

        sources = {
            theirs: ours for theirs, ours in step.sources.items() if theirs not in chart.fixed
        }
        given = listed(named(ours, theirs) for theirs, ours in sources.items())
        finds = listed(named(ours, theirs) for ours, theirs in step.targets.items())
        text = f"On {self.cite_plate(first)}, from {given}, read {finds}."
        if fixed := {n: chart.fixed[own] for own, n in step.sources.items() if own in chart.fixed}:
            text += f" It is drawn for {self.equalities(row.route, fixed)}."
        ways = [f"use {listed(map(self.cite_plate, sisters), 'or')}"] if sisters else []
        ways += [f"go to step {row.other.label}"] if row.other else []
        return f"{text} Off its scales, {'; failing that, '.join(ways)}." if ways else text

    def assignment(self, row: Row, step: Calculate | Take) -> str:
        symbol = self._variable(row, step.target).symbol
        formula = self._text(row.route, step.expression, step.target)
        return f"{symbol} = {formula}{self._factor(row, step)}"

    def _factor(self, row: Row, step: Calculate | Take) -> str:
        """What brings a product or a quotient into the unit of its result."""
        if not isinstance(step.expression, tuple) or step.expression[0] not in ("*", "/", "sqrt"):
            return ""
        operation, *operands = step.expression
        result, first, *second = (
            self._variable(row, name).unit.size if isinstance(name, str) else 1.0
            for name in (step.target, *operands)
        )
        size = first * second[0] ** (1 if operation == "*" else -1) if second else first**0.5
        factor = size / result
        if math.isclose(factor, 1):
            return ""
        return f" × {number_text(factor)}" if factor > 1 else f" ÷ {number_text(1 / factor)}"

    def _text(
        self,
        route: Route,
        expression: Expression,
        like: str,
        values: Mapping[str, float] | None = None,
    ) -> str:
        """In symbols, or with `values` put in. A bare number has the unit of the name `like`."""
        if isinstance(expression, str):
            if values is None:
                return self.book.variable(route, expression).symbol
            shown = self.value(route, expression, values[expression])
            shown = shown if like else shown.partition("\u00a0")[0]  # a factor sees to the units
            return f"({shown})" if values[expression] < 0 else shown
        if isinstance(expression, float):
            if expression == math.pi:
                return "$\\pi$"
            return self.value(route, like, expression) if like else number_text(expression)
        operation, *operands = expression
        like = "" if operation in ("*", "/", "sqrt") else next(iter(names_in(expression)), like)
        if operation == "not" and operands[0][0] == "given":
            return f"{self._text(route, operands[0][1], '')} is not given"
        parts = [self._text(route, operand, like, values) for operand in operands]
        if operation in ("and", "or"):
            nested = (isinstance(o, tuple) and o[0] in ("and", "or") for o in operands)
            parts = [f"({p})" if inner else p for p, inner in zip(parts, nested, strict=True)]
        if operation in _SIGNS:
            return f" {_SIGNS[operation]} ".join(parts)
        return {
            "sqrt": f"√({parts[0]})",
            "abs": f"the size of {parts[0]}",
            "negative": f"−{parts[0]}",
            "min": f"the {'smaller' if len(parts) == 2 else 'least'} of {listed(parts)}",
            "max": f"the {'larger' if len(parts) == 2 else 'greatest'} of {listed(parts)}",
            "not": f"not ({parts[0]})",
            "given": f"{parts[0]} is given",
        }[operation]


def _follows(row: Row, target: Row | None) -> bool:
    """Whether a reader comes to `target` untold. Lettered rows are printed apart."""
    rows = outline(row.route)
    later = rows[rows.index(row) + 1 :]
    if row.depth:
        return target is not None and target.depth > 0 and (target,) == later[:1]
    return target is next((other for other in later if not other.depth), None)


def _go(row: Row, target: Row | None) -> str:
    if target is None:
        return "stop"
    if _follows(row, target):
        return "go on"
    rows = outline(row.route)
    return f"go {'back ' if rows.index(target) < rows.index(row) else ''}to step {target.label}"
