"""A route in words: as a procedure to follow, and as it was followed for one member."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from nomograms._engine.chart.language import ENGLISH, Language
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import Variable
from nomograms._expressions.tree import Expression
from nomograms._routes.arithmetic import names_in, parse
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
_SIGNS |= {"isclose": "=", "and": "and", "or": "or"}


def heading(row: Row, *, done: bool = False, say: Language = ENGLISH) -> str:
    """The purpose of a row, to stand before its sentence. A branch has none."""
    if not isinstance(row.step, Read | Calculate | Take | LookUp | Use):
        return ""
    purpose = say(row.step.purpose)
    purpose = purpose[0].upper() + purpose[1:]
    return say("{}, if wanted", purpose) if row.aside and not done else purpose


@dataclass(frozen=True)
class Wording:
    """Sentences as markup, in the book's units. The callbacks say how to name a plate or route."""

    book: Book
    cite_plate: Callable[[str], str]
    cite_route: Callable[[Route], str] = lambda route: f"“{route.title}”"
    say: Language = ENGLISH

    def instruction(self, row: Row) -> str:
        step, say = row.step, self.say
        if isinstance(step, If | Repeat):
            condition = self.condition(row.route, step.condition)
            test = say(", ").join(filter(None, [condition, self._meaning(step)]))
            return say(
                "If {}: {}. If not, {}.", test, *(self._go(row, to) for to in (row.next, row.other))
            )
        if isinstance(step, Switch):
            return say("If you are sent here, finish by {}.", self.cite_route(step.route))
        if isinstance(step, Stop):
            return say("{} The plates go no further.", say(step.reason))
        if isinstance(step, Read):
            text = self._reading(row, step)
        elif isinstance(step, Use):
            finds = self._symbols(row, step.finds.split())
            text = say("Find {0} by {1}, and come back.", finds, self.cite_route(step.route))
        elif isinstance(step, LookUp):
            finds, given = (self._symbols(row, names.split()) for names in (step.finds, step.given))
            between = say(", interpolating between rows") if step.between else ""
            text = say("Look up {0} for {1} in the table{2}.", finds, given, between)
        elif isinstance(step, Take):
            text = say("Take {}.", self.assignment(row, step))
        else:
            unit = self._variable(row, step.target).unit.text
            text = say("{}.", self.assignment(row, step) + (unit and f" [{unit}]"))
        ways = self._other_ways(row, step) if isinstance(step, Read) else ""
        if _follows(row, row.next):
            return say("{} Off its scales, {}.", text, ways) if ways else text
        # The way on belongs to the reading, so it stands before the way out.
        text = say("{} Then {}.", text, self._go(row, row.next))
        return say("{} (Off its scales, {}.)", text, ways) if ways else text

    def account(self, done: Done, *, brief: bool = False) -> str:
        """What was done for the first of its members. A `brief` one stands beside the procedure."""
        row, step, say = done.row, done.row.step, self.say
        given, found = (
            {n: float(v[0]) for n, v in own.items()} for own in (done.given, done.found)
        )
        if isinstance(step, If | Repeat):
            meaning = self._meaning(step)
            yes = say("Yes: {}", meaning) if meaning else say("Yes")
            condition = self.condition(row.route, step.condition)
            test = say("{}? {}.", condition, yes if done.holds else say("No"))
            known = self.equalities(row.route, _finite(given))
            return say("With {}: {}", known, test) if known else test
        if isinstance(step, Switch):
            return say("Turn to {}.", self.cite_route(step.route))
        if isinstance(step, Stop):
            return self.instruction(row)
        if isinstance(step, Use):
            if row.inner:
                return say("Turn to {}.", self.cite_route(step.route))
            known = self.equalities(row.route, _finite(given))
            return say("It gives {}.", known) if known else say("It gives no answer.")
        if isinstance(step, Read):
            ours = self.equalities(row.route, {step.sources[n]: v for n, v in given.items()})
            if not done.holds:
                plates = say.listed(map(self.cite_plate, step.plates.split()))
                return say("{}: off the scales of {}.", ours, plates)
            values = {name: found[theirs] for name, theirs in step.targets.items()}
            read = self.equalities(row.route, values, zeros=True)
            if brief and done.plate == step.plates.split()[0]:
                return say("Read {}.", read)
            return say("On {}, from {}, read {}.", self.cite_plate(done.plate), ours, read)
        if not done.holds:
            return say("With {}, this step has no answer.", self.equalities(row.route, given))
        if isinstance(step, LookUp):
            sides = (self.equalities(row.route, own) for own in (given, _finite(found)))
            return say("For {}, the table gives {}.", *sides)
        result = self.value(row.route, step.target, found[step.target])
        rule = self.assignment(row, step)
        if isinstance(step, Take):
            return say("By rule, {}: {}.", rule, result) if given else say("By rule, {}.", rule)
        numbers = self._text(row.route, step.expression, step.target, given)
        return say("{}.", f"{rule} = {numbers}{self._factor(row, step)} = {result}")

    def _meaning(self, step: If | Repeat) -> str:
        say = self.say
        return say(step.meaning) if isinstance(step, If) else say("the trial is close enough")

    def _go(self, row: Row, target: Row | None) -> str:
        say, rows = self.say, outline(row.route)
        if target is None:
            return say("stop")
        if _follows(row, target):
            return say("go on")
        is_back = rows.index(target) < rows.index(row)
        return say("go back to step {}" if is_back else "go to step {}", target.label)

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
                return self.say(word)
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
        return self.say.listed(self._variable(row, name).symbol for name in names)

    def equalities(self, route: Route, values: Mapping[str, float], *, zeros: bool = False) -> str:
        return self.say(", ").join(
            f"{self.book.variable(route, name).symbol}\u00a0=\u00a0"
            + self.value(route, name, value, zeros=zeros)
            for name, value in values.items()
        )

    def _reading(self, row: Row, step: Read) -> str:
        first = step.plates.split()[0]
        say, chart = self.say, self.book.chart(first)

        def named(ours: str, theirs: str) -> str:
            symbol, scale = self._variable(row, ours).symbol, chart.variables[theirs].symbol
            return symbol if symbol == scale else say("{} (as {})", symbol, scale)

        sources = {
            theirs: ours for theirs, ours in step.sources.items() if theirs not in chart.fixed
        }
        given = say.listed(named(ours, theirs) for theirs, ours in sources.items())
        finds = say.listed(named(ours, theirs) for ours, theirs in step.targets.items())
        text = say("On {}, from {}, read {}.", self.cite_plate(first), given, finds)
        if fixed := {n: chart.fixed[own] for own, n in step.sources.items() if own in chart.fixed}:
            text = say("{} It is drawn for {}.", text, self.equalities(row.route, fixed))
        return text

    def _other_ways(self, row: Row, step: Read) -> str:
        say, sisters = self.say, step.plates.split()[1:]
        ways = [say("use {}", say.listed(map(self.cite_plate, sisters), "or"))] if sisters else []
        ways += [say("go to step {}", row.other.label)] if row.other else []
        return say("; failing that, ").join(ways)

    def assignment(self, row: Row, step: Calculate | Take) -> str:
        symbol = self._variable(row, step.target).symbol
        formula = self._text(row.route, step.expression, step.target)
        return f"{symbol} = {formula}{self._factor(row, step)}"

    def _factor(self, row: Row, step: Calculate | Take) -> str:
        """What brings a product or a quotient into the unit of its result."""
        operation = step.expression.kind
        if operation not in ("*", "/", "sqrt"):
            return ""
        result = self._variable(row, step.target).unit.size
        first, *second = (
            self._variable(row, operand.name).unit.size if operand.kind == "variable" else 1.0
            for operand in step.expression.operands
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
        if not expression.operands:
            return self._quantity(route, expression, like, values)
        is_product = expression.kind in ("*", "/", "sqrt")
        like = "" if is_product else next(iter(names_in(expression)), like)
        if expression.kind == "not":
            match expression.operands[0]:
                case Expression("isfinite", [quantity]):
                    return self.say("{} is not given", self._text(route, quantity, ""))
                case Expression(">", [quantity, Expression("number", value=0)]):
                    return self.say("there is no {}", self._text(route, quantity, ""))
                case Expression("isclose", sides):
                    return " ≠ ".join(self._text(route, side, like) for side in sides)
        parts = []
        for operand in expression.operands:
            part = self._text(route, operand, like, values)
            is_nested = {expression.kind, operand.kind} <= {"and", "or"}
            parts.append(f"({part})" if is_nested else part)
        return self._operation(expression.kind, parts)

    def _quantity(
        self, route: Route, leaf: Expression, like: str, values: Mapping[str, float] | None
    ) -> str:
        if leaf.kind == "constant":
            return "$\\pi$"
        if leaf.kind == "number":
            return self.value(route, like, leaf.value) if like else number_text(leaf.value)
        if values is None:
            return self.book.variable(route, leaf.name).symbol
        shown = self.value(route, leaf.name, values[leaf.name])
        shown = shown if like else shown.partition("\u00a0")[0]  # a factor sees to the units
        return f"({shown})" if values[leaf.name] < 0 else shown

    def _operation(self, kind: str, parts: list[str]) -> str:
        say = self.say
        if kind in _SIGNS:
            return say.sentences([f" {say(_SIGNS[kind])} ".join(parts)])
        is_pair, every = len(parts) == 2, say.listed(parts)
        return {
            "sqrt": f"√({parts[0]})",
            "abs": say("the size of {}", parts[0]),
            "negative": f"−{parts[0]}",
            "fmin": say("the smaller of {}" if is_pair else "the least of {}", every),
            "fmax": say("the larger of {}" if is_pair else "the greatest of {}", every),
            "not": say("not ({})", parts[0]),
            "isfinite": say("{} is given", parts[0]),
        }[kind]


def _follows(row: Row, target: Row | None) -> bool:
    """Whether a reader comes to `target` untold. Lettered rows are printed apart."""
    rows = outline(row.route)
    later = rows[rows.index(row) + 1 :]
    if row.depth:
        return target is not None and target.depth > 0 and (target,) == later[:1]
    return target is next((other for other in later if not other.depth), None)


def _finite(values: Mapping[str, float]) -> dict[str, float]:
    return {name: value for name, value in values.items() if math.isfinite(value)}
