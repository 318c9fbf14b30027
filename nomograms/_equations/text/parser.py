"""Parse an equation against a whitelist. The text is data: nothing in it is ever executed.

The parser descends recursively, with a method for each line of this grammar:

    equation   sum "=" sum
    sum        product, and any more after "+" or "-"
    product    signed, and any more after "*", "/" or nothing
    signed     "+", "-", "√" or "∛" before a signed; or a power
    power      atom, perhaps with "°", and then perhaps a superscript, or "^" and a signed
    atom       a number, a name, a call, or a sum in brackets

What people would read in two ways, such as 1/2x, is refused and never guessed at.
"""

import difflib
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NoReturn

import numpy as np

from nomograms._equations.text.syntax import CONSTANTS, FUNCTIONS, OF_TWO, STATISTICAL, Equation
from nomograms._equations.text.tables import Table
from nomograms._equations.text.tokens import Token, canonical, tidy, tokenize
from nomograms._expressions.tree import Expression, apply, constant, number, variable
from nomograms._support.errors import InputError

MAX_LENGTH = 1000
MAX_TOKENS = 400
MAX_NESTING = 30

_CLOSING = {"(": ")", "[": "]"}
_ROOTS = {"√": "sqrt", "∛": "cbrt"}
_PREFIXES = {"-": "negative", **_ROOTS}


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
        if not node.variables:
            _require_finite(node)
    return equation


def _require_finite(node: Expression) -> None:
    value = node({})
    if np.isfinite(value):
        return
    if node.kind == "table":
        fault = "is outside its table"
    elif np.isnan(value):
        fault = "has no value"
    else:
        fault = "is infinite or too large to compute"
    raise InputError(f"in the equation, {node.text} {fault}.")


class _Parser:
    def __init__(
        self,
        text: str,
        variables: Collection[str],
        constants: Mapping[str, float],
        tables: Mapping[str, Table],
    ):
        declared = {canonical(name): variable(name) for name in variables}
        declared |= {canonical(name): constant(name, value) for name, value in constants.items()}
        built_in = {name: constant(name, value) for name, value in CONSTANTS.items()}
        # By its canonical spelling, the node of each name. A table's still lacks its operand.
        self.names = built_in | {"π": declared.get("pi", built_in["pi"])} | declared
        self.tables = {
            canonical(name): Expression("table", name=name, function=table)
            for name, table in tables.items()
        }
        self.text = text
        self.tokens = list(tokenize(text, [*declared, *self.tables]))
        self.position = 0
        self.depth = 0
        if len(self.tokens) > MAX_TOKENS + 1:  # the last only marks the end
            raise InputError(
                f"the equation is too long: the limit is {MAX_TOKENS} numbers, names and signs."
            )

    # Moving through the tokens.

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    @property
    def last(self) -> Token:
        return self.tokens[self.position - 1]

    def take(self) -> Token:
        self.position += 1
        return self.last

    def expect(self, kind: str) -> None:
        if self.next.kind != kind:
            self.refuse_next("a sign such as *" if kind in ("=", "end") else f'"{kind}"')
        self.take()

    def since(self, first: Token) -> str:
        """The text from that token to the last one taken."""
        return self.text[first.start : self.last.end]

    # The grammar.

    def equation(self) -> Equation:
        if sum(token.kind == "=" for token in self.tokens) != 1:
            raise InputError('the equation needs exactly one "=", as in "Q = A * v".')
        left = self.sum()
        self.expect("=")
        right = self.sum()
        self.expect("end")
        return Equation(left, right, self.text)

    def sum(self) -> Expression:
        first = self.next
        node = self.product()
        while self.next.kind in ("+", "-"):
            sign = self.take().kind
            term = self.product()
            node = apply(sign, node, term, text=self.since(first))
        return node

    def product(self) -> Expression:
        first = self.next
        node = self.signed()
        sign = "*"
        while self.next.kind in ("*", "/", "name", "(", *_ROOTS):
            if self.next.kind in ("*", "/"):
                sign = self.take().kind
                factor = self.signed()
            else:  # a factor with no * before it, as in 2x
                open_part = "divisor" if sign == "/" else self.open_root_or_exponent()
                factor = self.signed()
                if open_part:
                    raise InputError(
                        f"{self.since(first)} is ambiguous: is {factor.text} part of the "
                        f"{open_part}? Add brackets if it is, or write {node.text} * {factor.text}."
                    )
            node = apply(sign, node, factor, text=self.since(first))
        return node

    def open_root_or_exponent(self) -> str:
        """Its name, if the next token might belong to one, as x in √2 x, e^2x and e^-2x."""
        earlier = [token.kind for token in self.tokens[: self.position - 1]]
        in_root = bool(earlier) and earlier[-1] in _ROOTS
        in_exponent = earlier[-1:] == ["^"] or earlier[-2:] == ["^", "-"]
        is_touching = self.last.end == self.next.start
        return "root or exponent" if in_root or (in_exponent and is_touching) else ""

    def signed(self) -> Expression:
        self.depth += 1
        if self.depth > MAX_NESTING + 1:
            raise InputError(f"the equation is nested too deeply; the limit is {MAX_NESTING}.")
        first = self.next
        if first.kind == "+":
            self.take()
            node = self.signed()
        elif first.kind in _PREFIXES:
            self.take()
            operand = self.signed()
            node = apply(_PREFIXES[first.kind], operand, text=self.since(first))
        else:
            node = self.power()
        self.depth -= 1
        return node

    def power(self) -> Expression:
        first = self.next
        base = self.atom()
        if self.next.kind == "°":
            self.take()
            base = apply("°", base, text=self.since(first))
        if self.next.kind == "raised":
            digits = self.take().text
            exponent = number(float(digits), digits)
        elif self.next.kind == "^":
            self.take()
            exponent = self.signed()
        else:
            return base
        return apply("^", base, exponent, text=self.since(first))

    def atom(self) -> Expression:
        if self.next.kind not in ("number", "name", *_CLOSING):
            self.refuse_next("a number, a name or a bracket")
        token = self.take()
        if token.kind == "name":
            return self.name_or_call(token)
        if token.kind == "number":
            # A single character may be a fraction, such as ½.
            value = unicodedata.numeric(token.text) if len(token.text) == 1 else float(token.text)
            return number(value, token.text)
        node = self.sum()
        self.expect(_CLOSING[token.kind])
        return node

    def name_or_call(self, token: Token) -> Expression:
        name = canonical(token.text)
        # In format 1, logit(x + 1) is a product if logit is declared.
        is_called = self.next.kind == "(" and name not in STATISTICAL
        if name in self.tables or (name in FUNCTIONS and (is_called or name not in self.names)):
            return self.call(token, name)
        if name not in self.names:
            self.refuse_unknown(token, name)
        if self.number_before(token) and len(self.factors_of(name)) > 1:
            self.refuse_run_together(token, name)
        return self.names[name]

    def call(self, token: Token, name: str) -> Expression:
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
        called = self.tables.get(name) or Expression(FUNCTIONS[name], name=name)
        return replace(called, operands=tuple(operands), text=self.since(token))

    # Saying what is wrong.

    def refuse_next(self, wanted: str) -> NoReturn:
        token = self.next
        if token.kind == "end":
            raise InputError(f"the equation ends where {wanted} should follow.")
        typed = self.text[token.start : token.end]
        fault = f'the equation has "{typed}" at character {token.start + 1}'
        if token.kind == ",":
            raise InputError(f"{fault}. Write decimals with a point, and thousands with no comma.")
        if token.kind in _CLOSING.values() and wanted.startswith("a sign"):
            raise InputError(f"{fault}, which closes no bracket.")
        raise InputError(f"{fault}, where {wanted} should be.")

    def refuse_unknown(self, token: Token, name: str) -> NoReturn:
        is_called = self.next.kind == "("
        if self.factors_of(name) and not (is_called and name.lower() in FUNCTIONS):
            self.refuse_run_together(token, name)
        functions = FUNCTIONS if is_called else ()
        spellings = {known.lower(): known for known in (*functions, *self.tables, *self.names)}
        nearest = difflib.get_close_matches(name.lower(), spellings, n=1)
        hint = f" Did you mean {spellings[nearest[0]]}?" if nearest else ""
        if is_called:
            raise InputError(f"the equation calls {name}, which is not a known function.{hint}")
        raise InputError(
            f"the equation uses {name}, which is not among the variables or constants.{hint}"
        )

    def refuse_run_together(self, token: Token, name: str) -> NoReturn:
        digits = self.number_before(token)
        product = "*".join(filter(None, [digits, *self.factors_of(name)]))
        raise InputError(
            f"{digits}{token.text} is ambiguous: it may mean {product}, or hold one variable "
            f"called {name}. Write * between the factors."
        )

    def number_before(self, token: Token) -> str:
        """The number that touches the token just taken, as the 2 of 2np, or nothing."""
        before = self.tokens[max(self.position - 2, 0)]
        return before.text if before.kind == "number" and before.end == token.start else ""

    def factors_of(self, word: str) -> list[str]:
        """Shorter known names that spell `word`, or nothing."""
        spelling: dict[int, list[str]] = {0: []}  # by its length, the names that spell a start
        for length in range(len(word)):
            for name in self.names:
                if length in spelling and name != word and word.startswith(name, length):
                    spelling.setdefault(length + len(name), [*spelling[length], name])
        return spelling.get(len(word), [])
