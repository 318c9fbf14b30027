"""A route's values, formulas and conditions as markup, in the units of a book."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from nomograms._engine.chart.language import ENGLISH, Language
from nomograms._engine.chart.markup import plain, unbroken
from nomograms._engine.chart.variables import Variable
from nomograms._expressions.mathtext import Typesetter
from nomograms._expressions.tree import Expression, constant
from nomograms._routes.arithmetic import parse
from nomograms._routes.book import Book
from nomograms._routes.route import Route, Work

_RELATIONS = {"<": "<", "<=": r"\leq", ">": ">", ">=": r"\geq", "isclose": "="}
_OF_LIKE_QUANTITIES = ("+", "-", "fmin", "fmax", *_RELATIONS)


def is_range(condition: Expression) -> bool:
    """As in "a <= x <= b"."""
    if condition.kind != "and":
        return False
    first, *later = condition.operands
    return [first.operands[1]] == [part.operands[0] for part in later]


@dataclass(frozen=True)
class Notation:
    route: Route
    book: Book
    say: Language = ENGLISH

    def variable(self, name: str) -> Variable:
        return self.book.variable(self.route, name)

    def symbols(self, names: Iterable[str]) -> str:
        return self.say.listed(self.variable(name).symbol for name in names)

    def value(self, name: str, value: float, *, zeros: bool = False) -> str:
        """A word stands in place of a mere code, and beside a quantity: "11 MPa (C20)"."""
        for word, number in self.book.words.get(name, {}).items():
            if number == value and self.variable(name).unit.text:
                return f"{self._number(name, value, zeros)} ({self.say(word)})"
            if number == value:
                return self.say(word)
        return self._number(name, value, zeros)

    def _number(self, name: str, value: float, zeros: bool) -> str:
        if not math.isfinite(value):
            return "–"
        unit = self.variable(name).unit
        size = abs(value) / unit.size
        # A reading has the figures that a scale gives: a fourth only where the first is a one.
        is_input = name in " ".join(self.route.needs).split()
        is_read = zeros or not (is_input or math.isclose(size, float(f"{size:.4g}")))
        digits = 3 if is_read and f"{size:e}"[0] != "1" else 4
        return unbroken(unit.show(value, digits, zeros=zeros))

    def equality(self, name: str, value: float, *, zeros: bool = False) -> str:
        return unbroken(f"{self.variable(name).symbol} = {self.value(name, value, zeros=zeros)}")

    def equalities(self, values: Mapping[str, float], *, zeros: bool = False) -> str:
        pairs = (self.equality(name, value, zeros=zeros) for name, value in values.items())
        return self.say(", ").join(pairs)

    def right_side(self, work: Work, *, inline: bool = True) -> str:
        return f"${self._math(work.expression, work.target, inline=inline)}$"

    def formula(self, work: Work, *, inline: bool = True) -> str:
        """A quantity whose symbol is its formula, such as d'/h, stands alone."""
        left, right = self.variable(work.target).symbol, self.right_side(work, inline=inline)
        if plain(left) == plain(right).replace(" ", ""):
            return left
        return f"{left[:-1]} = {right[1:]}"

    def condition(self, text: str) -> str:
        return self._condition(parse(text))

    def _condition(self, node: Expression) -> str:
        say = self.say
        if node.kind in _RELATIONS:
            left, right = self._with_units(node, "").operands
            return f"${self._math(left)} {_RELATIONS[node.kind]} {self._math(right)}$"
        if node.kind not in ("and", "or"):
            raise ValueError("a printed condition holds only comparisons, `and` and `or`")
        first, *later = node.operands
        if is_range(node):
            upper = self._math(self._with_units(later[0], "").operands[1])
            return f"{self._condition(first)[:-1]} {_RELATIONS[later[0].kind]} {upper}$"
        clauses = [self._condition(operand) for operand in node.operands]
        return say(" and " if node.kind == "and" else " or ").join(clauses)

    def _math(self, node: Expression, like: str = "", *, inline: bool = True) -> str:
        text = Typesetter(self._symbol).math(self._with_units(node, like), inline)
        return re.sub(r"(?<!,)\\,", " ", text)  # factors stand close, as in a textbook

    def _symbol(self, name: str) -> str:
        if name.startswith("$"):  # a number with its unit
            return name[1:]
        return r"\pi" if name == "pi" else self.variable(name).symbol.strip("$")

    def _with_units(self, node: Expression, like: str) -> Expression:
        """A bare number beside a quantity, or in place of the quantity `like`, gets its unit."""
        if node.kind == "number" and like and node.value and self.variable(like).unit.text:
            number, _, unit = self.variable(like).unit.show(node.value, 3).partition(" ")
            unit = unit.replace("%", r"\%").replace("²", "^2").replace("·", r"{\cdot}")
            return constant(f"${number}" + (rf"\ \mathrm{{{unit}}}" if unit else ""), node.value)
        if node.kind in _OF_LIKE_QUANTITIES:
            like = next((part.name for part in node.operands if part.kind == "variable"), like)
        else:
            like = ""
        return replace(node, operands=tuple(self._with_units(part, like) for part in node.operands))
