"""Expressions as markup."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

from nomograms._books.explain.algebra import Atom, Expression, Product, lift, recurring

_FUNCTIONS = {"log10": "log", "minimum": "min", "maximum": "max"}
_ONE_LETTER = re.compile(r"(\\[a-zA-Z]+|[^\\/ ()])'?(_\{[^{}]*\}|_\w|_\{\\mathrm\{[^{}]*\}\})?'?")
_ONE_NAME = re.compile(r"\\mathrm\{[^{}]*\}(_\{[^+/-]*\})?|\{[^+/-]*\}\^\{\*\}")


class Notation:
    def __init__(self, symbols: Mapping[str, str]) -> None:
        """`symbols` is the markup of each variable."""
        self._symbols = symbols

    def markup(self, expression: Expression) -> str:
        """With each term in dollars of its own, so that a long sum can break between them."""
        return self.joined([expression])

    def joined(self, parts: Sequence[Expression | tuple[Expression, Expression]]) -> str:
        """The sum of `parts`, in their order. A pair is a product, which is not multiplied out."""
        terms: list[tuple[float, str]] = []
        for part in parts:
            if isinstance(part, Expression):
                terms += [(sign, f"${text}$") for sign, text in self._terms(part, displayed=True)]
            else:
                sign = -1 if all(factor < 0 for _, factor in part[0].terms) else 1
                terms.append((sign, self.times(part[0] * sign, part[1])))
        (lead, first), *rest = terms
        opening = f"$-{first[1:]}" if lead < 0 else first
        return " ".join([opening, *(f"{'−' if s < 0 else '+'}\u00a0{text}" for s, text in rest)])

    def times(self, first: Expression, second: Expression) -> str:
        def factor(part: Expression) -> str:
            is_bare = len(part.terms) == 1 and part.terms[0][1] > 0
            return self.markup(part) if is_bare else f"$(${self.markup(part)}$)$".replace("$$", "")

        return (
            "\u00a0·\u00a0".join(factor(part) for part in (first, second) if part != lift(1))
            or "$1$"
        )

    def math(self, expression: Expression) -> str:
        """On one level, without dollar signs."""
        terms = self._terms(expression, displayed=False)
        return "".join(f"{'-' if sign < 0 else '+'}{text}" for sign, text in terms).removeprefix(
            "+"
        )

    def length(self, expression: Expression) -> int:
        """Roughly, in printed characters."""
        text = re.sub(r"\\left|\\right|\\mathrm|\\,|[{}_^ ]", "", self.math(expression.rounded(3)))
        return len(re.sub(r"\\[a-zA-Z]+", "xx", text))

    def _terms(self, expression: Expression, displayed: bool) -> list[tuple[float, str]]:
        terms = sorted(expression.terms, key=lambda term: not term[0]) or [((), 0.0)]
        # The constant goes last, unless it has the only plus sign.
        terms.insert(0, terms.pop(next((i for i, term in enumerate(terms) if term[1] > 0), 0)))
        return [(f, self._product(product, abs(f), displayed)) for product, f in terms]

    def _product(self, product: Product, factor: float, displayed: bool) -> str:
        above = [(atom, power) for atom, power in product if power > 0]
        below = [(atom, -power) for atom, power in product if power < 0]
        lead = [_number(factor)] if factor != 1 or not above else []
        is_stacked = displayed and bool(below)

        def joined(lead: list[str], powers: list[tuple[Atom, float]]) -> str:
            if is_stacked and not lead and len(powers) == 1 and powers[0][1] == 1:
                return self._bare(powers[0][0])
            last = len(powers) - 1
            return r"\,".join([*lead, *(self._power(*p, i < last) for i, p in enumerate(powers))])

        top, bottom = joined(lead, above), joined([], below)
        if is_stacked:
            return rf"\dfrac{{{top}}}{{{bottom}}}"
        if not below:
            return top
        top = _bracketed(top) if above and above[-1][0].kind == "call" else top
        return f"{top}/{_bracketed(bottom) if len(below) > 1 else bottom}"

    def _power(self, atom: Atom, power: float, is_followed: bool) -> str:
        if power == 0.5:
            return rf"\sqrt{{{self._bare(atom)}}}"
        text = self._bare(atom)
        is_open = atom.kind == "call" and (power != 1 or is_followed)
        if atom.kind == "bracket" or is_open or (atom.kind == "variable" and not _is_simple(text)):
            text = _bracketed(text)
        if power == 1:
            return text
        ratio = Fraction(power).limit_denominator(6)
        exponent = ratio if abs(ratio - power) < 1e-9 else f"{power:.9g}"
        return (
            f"{{{text}}}^{{{exponent}}}" if "'" in text or "^" in text else f"{text}^{{{exponent}}}"
        )

    def _bare(self, atom: Atom) -> str:
        if atom.kind == "variable":
            return self._symbols[atom.name].strip("$")
        if atom.kind == "named":
            return atom.name
        if atom.name == "power":
            base, exponent = map(self.math, atom.arguments)
            return f"{base if base.isdigit() else _bracketed(base)}^{{{exponent}}}"
        inner = r",\,".join(map(self.math, atom.arguments))
        if atom.kind == "bracket":
            return inner
        name = rf"\mathrm{{{_FUNCTIONS.get(atom.name, atom.name)}}}"
        return rf"{name}\,{inner}" if _is_simple(inner) else name + _bracketed(inner)


def mm(length: float) -> str:
    return f"{round(length, 2) + 0:.2f}".replace("-", "−")


def _is_simple(math: str) -> bool:
    return bool(_ONE_LETTER.fullmatch(math) or _ONE_NAME.fullmatch(math))


def _bracketed(math: str) -> str:
    return f"[{math}]" if "(" in math and "[" not in math else f"({math})"


def _number(value: float) -> str:
    if ratio := recurring(value):
        return rf"\frac{{{ratio.numerator}}}{{{ratio.denominator}}}"
    mantissa, _, power = f"{value:.9g}".partition("e")
    if not power:
        return mantissa
    return rf"{mantissa}{{\times}}10^{{{int(power)}}}".removeprefix(r"1{\times}")
