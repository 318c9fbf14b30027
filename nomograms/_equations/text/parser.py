"""Parse an equation against a whitelist. The text is data: nothing in it is ever executed."""

import difflib
import unicodedata
from collections.abc import Collection, Mapping
from typing import NoReturn

import numpy as np

from nomograms._equations.text.syntax import (
    CONSTANTS,
    FUNCTIONS,
    OF_TWO,
    STATISTICAL,
    Equation,
    Subexpression,
)
from nomograms._equations.text.tables import Table
from nomograms._equations.text.tokens import Token, canonical, tidy, tokenize
from nomograms._support.errors import InputError

MAX_LENGTH = 1000
MAX_TOKENS = 400
MAX_NESTING = 30

_CLOSING = {"(": ")", "[": "]"}
_ROOTS = {"√": "sqrt", "∛": "cbrt"}


def parse(
    text: str,
    variables: Collection[str],
    constants: Mapping[str, float] | None = None,
    tables: Mapping[str, Table] | None = None,
) -> Equation:
    """The equation in `text`. A declared name wins over a built-in one, such as `e`."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"the equation has {len(text)} characters; the limit is {MAX_LENGTH}.")
    equation = _Parser(tidy(text), variables, constants or {}, tables or {}).equation()
    for node in equation.walk():
        if not node.variables and not np.isfinite(value := node({})):
            fault = "has no value" if np.isnan(value) else "is infinite or too large to compute"
            fault = "is outside its table" if node.table else fault
            raise InputError(f"in the equation, {node.text} {fault}.")
    return equation


class _Parser:
    """Recursive descent, with a method for each level of precedence."""

    def __init__(
        self,
        text: str,
        variables: Collection[str],
        constants: Mapping[str, float],
        tables: Mapping[str, Table],
    ):
        declared = {canonical(name): Subexpression("variable", name) for name in variables}
        declared |= {
            canonical(k): Subexpression("constant", k, value=v) for k, v in constants.items()
        }
        built_in = {name: Subexpression("constant", name, value=v) for name, v in CONSTANTS.items()}
        self.names = built_in | {"π": declared.get("pi", built_in["pi"])} | declared
        self.tables = {canonical(name): (name, table) for name, table in tables.items()}
        self.text = text
        self.tokens = list(tokenize(text, [*declared, *self.tables]))
        self.position = 0
        self.depth = 0
        if len(self.tokens) > MAX_TOKENS + 1:
            raise InputError(
                f"the equation is too long: the limit is {MAX_TOKENS} numbers, names and signs."
            )

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self) -> Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def since(self, first: Token) -> str:
        return self.text[first.start : self.tokens[self.position - 1].end]

    def equation(self) -> Equation:
        if sum(token.kind == "=" for token in self.tokens) != 1:
            raise InputError('the equation needs exactly one "=", as in "Q = A * v".')
        left = self.sum()
        self.expect("=")
        right = self.sum()
        self.expect("end")
        return Equation(left, right, self.text)

    def sum(self) -> Subexpression:
        first = self.next
        node = self.product()
        while self.next.kind in ("+", "-"):
            sign, term = self.take().kind, self.product()
            node = Subexpression(sign, self.since(first), (node, term))
        return node

    def product(self) -> Subexpression:
        first = self.next
        node = self.signed()
        divided = False
        while self.next.kind in ("*", "/", "name", "(", *_ROOTS):
            if self.next.kind in ("*", "/"):
                sign, factor = self.take().kind, self.signed()
                divided = sign == "/"
            else:
                sign, factor = "*", self.unsigned_factor(first, node, divided)
            node = Subexpression(sign, self.since(first), (node, factor))
        return node

    def unsigned_factor(self, first: Token, before: Subexpression, divided: bool) -> Subexpression:
        """A factor with no * before it, as in 2x, taken only where it has one meaning."""
        kinds = [token.kind for token in self.tokens[: self.position]]
        touching = self.tokens[self.position - 1].end == self.next.start
        open_ended = len(kinds) > 1 and (
            kinds[-2] in _ROOTS or (touching and (kinds[-2] == "^" or kinds[-3:-1] == ["^", "-"]))
        )
        factor = self.signed()
        if divided or open_ended:
            part = "divisor" if divided else "root or exponent"
            raise InputError(
                f"{self.since(first)} is ambiguous: is {factor.text} part of the {part}? "
                f"Add brackets if it is, or write {before.text} * {factor.text}."
            )
        return factor

    def signed(self) -> Subexpression:
        self.depth += 1
        if self.depth > MAX_NESTING + 1:
            raise InputError(f"the equation is nested too deeply; the limit is {MAX_NESTING}.")
        first = self.next
        if first.kind in ("+", "-", *_ROOTS):
            self.take()
            node = self.signed()
            if first.kind != "+":
                node = Subexpression(_ROOTS.get(first.kind, "negate"), self.since(first), (node,))
        else:
            node = self.power()
        self.depth -= 1
        return node

    def power(self) -> Subexpression:
        first = self.next
        node = self.atom()
        if self.next.kind == "°":
            self.take()
            node = Subexpression("°", self.since(first), (node,))
        if self.next.kind == "raised":
            digits = self.take().text
            return Subexpression(
                "^", self.since(first), (node, Subexpression("number", digits, value=float(digits)))
            )
        if self.next.kind == "^":
            self.take()
            exponent = self.signed()
            return Subexpression("^", self.since(first), (node, exponent))
        return node

    def atom(self) -> Subexpression:
        if self.next.kind not in ("number", "name", *_CLOSING):
            self.unexpected("a number, a name or a bracket")
        token = self.take()
        if token.kind == "number":
            value = unicodedata.numeric(token.text) if len(token.text) == 1 else float(token.text)
            return Subexpression("number", token.text, value=value)
        if token.kind in _CLOSING:
            node = self.sum()
            self.expect(_CLOSING[token.kind])
            return node
        name = canonical(token.text)
        # In format 1, logit(x + 1) is a product if logit is declared.
        is_called = self.next.kind == "(" and name not in STATISTICAL
        if name in self.tables or (name in FUNCTIONS and (is_called or name not in self.names)):
            return self.call(token, name)
        if name not in self.names:
            self.unknown(token, name)
        if self.number_before(token) and len(self.factors_of(name)) > 1:
            self.ambiguous(token, name)
        return self.names[name]

    def call(self, token: Token, name: str) -> Subexpression:
        if self.next.kind != "(":
            raise InputError(f"{name} needs brackets right after it: {name}(x), or {name}(x)^2.")
        self.take()
        operands = [self.sum()]
        if name in OF_TWO and name not in self.tables:
            self.expect(",")
            operands.append(self.sum())
        elif self.next.kind == ",":
            raise InputError(f"{name} takes one argument, and decimals take a point: {name}(0.5).")
        self.expect(")")
        if name in self.tables:
            return Subexpression("table", self.since(token), tuple(operands), 0, *self.tables[name])
        return Subexpression(name, self.since(token), tuple(operands))

    def expect(self, kind: str) -> None:
        if self.next.kind != kind:
            self.unexpected("a sign such as *" if kind in ("=", "end") else f'"{kind}"')
        self.take()

    def unexpected(self, wanted: str) -> NoReturn:
        token = self.next
        if token.kind == "end":
            raise InputError(f"the equation ends where {wanted} should follow.")
        typed = self.text[token.start : token.end]
        found = f'the equation has "{typed}" at character {token.start + 1}'
        if token.kind == ",":
            raise InputError(f"{found}. Write decimals with a point, and thousands with no comma.")
        if token.kind in _CLOSING.values() and wanted.startswith("a sign"):
            raise InputError(f"{found}, which closes no bracket.")
        raise InputError(f"{found}, where {wanted} should be.")

    def number_before(self, token: Token) -> str:
        before = self.tokens[max(self.position - 2, 0)]
        return before.text if before.kind == "number" and before.end == token.start else ""

    def factors_of(self, word: str) -> list[str]:
        """Shorter known names that spell `word`, or nothing."""
        spelt: dict[int, list[str]] = {0: []}
        for at in range(len(word)):
            for name in self.names:
                if at in spelt and name != word and word.startswith(name, at):
                    spelt.setdefault(at + len(name), [*spelt[at], name])
        return spelt.get(len(word), [])

    def ambiguous(self, token: Token, name: str) -> NoReturn:
        number = self.number_before(token)
        product = "*".join(filter(None, [number, *self.factors_of(name)]))
        raise InputError(
            f"{number}{token.text} is ambiguous: it may mean {product}, or hold one variable "
            f"called {name}. Write * between the factors."
        )

    def unknown(self, token: Token, name: str) -> NoReturn:
        called = self.next.kind == "("
        known = {
            key.lower(): key for key in (*(FUNCTIONS if called else ()), *self.tables, *self.names)
        }
        if self.factors_of(name) and not (called and name.lower() in FUNCTIONS):
            self.ambiguous(token, name)
        near = difflib.get_close_matches(name.lower(), known, n=1)
        hint = f" Did you mean {known[near[0]]}?" if near else ""
        if called:
            raise InputError(f"the equation calls {name}, which is not a known function.{hint}")
        raise InputError(
            f"the equation uses {name}, which is not among the variables or constants.{hint}"
        )
