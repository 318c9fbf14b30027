"""Set a tree in Matplotlib's mathtext, with only the brackets that keep its meaning.

A fraction is stacked, unless it is `inline`: within another fraction or an exponent, where it
takes a slash.
"""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from nomograms._expressions.tree import Expression

_FUNCTION_NAMES = {
    "log": r"\mathrm{ln}",
    "log10": r"\mathrm{log}_{10}",
    "log2": r"\mathrm{log}_{2}",
    "normal_cdf": r"\Phi",
    "fmin": r"\mathrm{min}",
    "fmax": r"\mathrm{max}",
}
_ENCLOSURES = {
    "sqrt": (r"\sqrt{", "}"),
    "cbrt": (r"\sqrt[3]{", "}"),
    "abs": (r"\left|", r"\right|"),
}
# Kinds of operand that may need brackets. Each holds the one before, and some that bind tighter.
_SUMS = ("+", "-")
_SIGNED = (*_SUMS, "negative")
_PRODUCTS = (*_SIGNED, "*", "/")
_POWERS = (*_PRODUCTS, "^")
_STARTS_WITH_NUMBER = re.compile(r"\{*([\d.]|\\d?frac\{\d)")


@dataclass(frozen=True)
class Typesetter:
    """All its text is without dollar signs."""

    symbol: Callable[[str], str]  # from the name of a variable, constant or table

    def math(self, node: Expression, inline: bool = False) -> str:
        if node.kind == "number":
            return _number(node.text or f"{node.value:.12g}")
        if not node.operands:
            return self.symbol(node.name)
        first, last = node.operands[0], node.operands[-1]
        match node.kind:
            case "+" | "-":
                return f"{self.math(first, inline)} {self._last_term(node, inline)}"
            case "negative":
                return "{-}" + self._operand(first, inline, _SIGNED)
            case "*":
                return self._product(first, last, inline)
            case "/":
                return self._quotient(first, last, inline)
            case "^":
                base = self._operand(first, inline, (*_POWERS, "°"))
                return f"{{{base}}}^{{{self.math(last, inline=True)}}}"
            case "°":
                return f"{{{self._operand(first, inline, _POWERS)}}}^{{\\circ}}"
        return self._function(node, inline)

    def terms(self, node: Expression) -> list[str]:
        """The same in pieces, between which a row may break. The later ones start with a sign."""
        later = []
        while node.kind in _SUMS:
            later.append(self._last_term(node, inline=False))
            node = node.operands[0]
        return [self.math(node), *reversed(later)]

    def _last_term(self, node: Expression, inline: bool) -> str:
        """Of a sum or a difference, with its sign."""
        bracketed = _SIGNED if node.kind == "-" else ("negative",)
        return f"{node.kind} {self._operand(node.operands[1], inline, bracketed)}"

    def _product(self, first: Expression, last: Expression, inline: bool) -> str:
        slashed = ("/",) if inline else ()
        left = self._operand(first, inline, (*_SUMS, *slashed))
        right = self._operand(last, inline, (*_SIGNED, *slashed))
        # Side by side, two numbers would read as one, 2 and ½ as 2½, and two words as one name.
        has_long_name = any(f.kind == "variable" and len(f.name) > 1 for f in (first, last))
        joins_words = has_long_name and "mathrm" in left + right and first.kind != "number"
        needs_dot = _STARTS_WITH_NUMBER.match(right) or joins_words
        return left + (r" \cdot " if needs_dot else r"\,") + right

    def _quotient(self, above: Expression, below: Expression, inline: bool) -> str:
        if inline:
            return f"{self._operand(above, True, _SUMS)}/{self._operand(below, True, _PRODUCTS)}"
        return rf"\dfrac{{{self.math(above, inline=True)}}}{{{self.math(below, inline=True)}}}"

    def _function(self, node: Expression, inline: bool) -> str:
        arguments = r",\,".join(self.math(operand, inline) for operand in node.operands)
        if node.kind in _ENCLOSURES:
            opening, closing = _ENCLOSURES[node.kind]
            return opening + arguments + closing
        if node.kind == "table":
            return self.symbol(node.name) + _bracket(arguments)
        name = _FUNCTION_NAMES.get(node.kind, rf"\mathrm{{{node.name or node.kind}}}")
        return name + _bracket(arguments)

    def _operand(self, node: Expression, inline: bool, bracketed: tuple[str, ...]) -> str:
        """In brackets if it is one of the `bracketed` kinds, or a number that is set like one."""
        text, kind = self.math(node, inline), node.kind
        if kind == "number" and node.value < 0:
            kind = "negative"
        elif kind == "number" and "^" in text:  # 2 × 10³
            kind = "*"
        elif kind == "variable" and "/" in text:  # a symbol such as d'/h
            kind = "/"
        return _bracket(text) if kind in bracketed else text


def _number(text: str) -> str:
    above, slash, below = unicodedata.normalize("NFKC", text).partition("⁄")
    if slash:  # ½ and its like
        return rf"\frac{{{above}}}{{{below}}}"
    digits, _, exponent = text.lower().partition("e")
    if not exponent:
        return digits
    power = f"10^{{{int(exponent)}}}"
    return power if digits == "1" else rf"{digits}\times {power}"


def _bracket(text: str) -> str:
    is_tall = "frac" in text or "sqrt" in text
    return rf"\left({text}\right)" if is_tall else f"({text})"
