"""Formulas as markup."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

from nomograms._books.explain.algebra import Atom, Formula, Product, as_formula, recurring

_FUNCTIONS = {"log10": "log", "minimum": "min", "maximum": "max"}
# Symbols that need no brackets: x, \rho', A_{s} and f_{\mathrm{ca}}; \mathrm{Re} and {T}^{*}.
_ONE_LETTER = re.compile(r"(\\[a-zA-Z]+|[^\\/ ()])'?(_\{[^{}]*\}|_\w|_\{\\mathrm\{[^{}]*\}\})?'?")
_ONE_NAME = re.compile(r"\\mathrm\{[^{}]*\}(_\{[^+/-]*\})?|\{[^+/-]*\}\^\{\*\}")


class Notation:
    def __init__(self, symbols: Mapping[str, str]) -> None:
        """`symbols` is the markup of each variable."""
        self._symbols = symbols

    def markup(self, formula: Formula) -> str:
        """With each term in dollars of its own, so that a long sum can break between them."""
        return self.joined([formula])

    def joined(self, parts: Sequence[Formula | tuple[Formula, Formula]]) -> str:
        """The sum of `parts`, in their order. A pair is a product, which is not multiplied out."""
        terms: list[tuple[str, str]] = []
        for part in parts:
            if isinstance(part, Formula):
                terms += [(sign, f"${text}$") for sign, text in self._terms(part, stacked=True)]
                continue
            multiplier, function = part
            if all(coefficient < 0 for _, coefficient in multiplier.terms):
                terms.append(("-", self.times(-multiplier, function)))
            else:
                terms.append(("+", self.times(multiplier, function)))
        first_sign, markup = terms[0]
        if first_sign == "-":
            markup = "$-" + markup.removeprefix("$")
        for sign, text in terms[1:]:
            markup += f" {sign.replace('-', '−')}\u00a0{text}"
        return markup

    def times(self, first: Formula, second: Formula) -> str:
        """Their product, not multiplied out."""
        factors = []
        for factor in (first, second):
            if factor == as_formula(1):
                continue
            markup = self.markup(factor)
            is_one_positive_term = len(factor.terms) == 1 and factor.terms[0][1] > 0
            factors.append(markup if is_one_positive_term else f"$(${markup}$)$".replace("$$", ""))
        return "\u00a0·\u00a0".join(factors) or "$1$"

    def math(self, formula: Formula) -> str:
        """On one level, without dollar signs."""
        terms = self._terms(formula, stacked=False)
        return "".join(sign + text for sign, text in terms).removeprefix("+")

    def length(self, formula: Formula) -> int:
        """Roughly, in printed characters."""
        visible = re.sub(r"\\left|\\right|\\mathrm|\\,|[{}_^ ]", "", self.math(formula.rounded(3)))
        return len(re.sub(r"\\[a-zA-Z]+", "xx", visible))

    def _terms(self, formula: Formula, stacked: bool) -> list[tuple[str, str]]:
        """The sign and text of each. The constant goes last, but a positive term opens the sum."""
        terms = list(formula.varying.terms)
        if formula.constant or not terms:
            terms.append(((), formula.constant))
        positive = [index for index, (_, coefficient) in enumerate(terms) if coefficient > 0]
        if positive:
            terms.insert(0, terms.pop(positive[0]))
        return [
            ("-" if coefficient < 0 else "+", self._term(product, abs(coefficient), stacked))
            for product, coefficient in terms
        ]

    def _term(self, product: Product, coefficient: float, stacked: bool) -> str:
        """Negative powers go below a rule if it is `stacked`, and otherwise after a slash."""
        above = tuple((atom, power) for atom, power in product if power > 0)
        below = tuple((atom, -power) for atom, power in product if power < 0)
        number = _number(coefficient) if coefficient != 1 or not above else ""
        if not below:
            return self._factors(above, number)
        if stacked:
            return rf"\dfrac{{{self._by_rule(above, number)}}}{{{self._by_rule(below)}}}"
        top, bottom = self._factors(above, number), self._factors(below)
        if above and above[-1][0].kind == "call":  # log x/y would read as log(x/y)
            top = _bracketed(top)
        return f"{top}/{_bracketed(bottom) if len(below) > 1 else bottom}"

    def _by_rule(self, product: Product, number: str = "") -> str:
        """Above or below the rule of a fraction, where a lone atom needs no brackets."""
        match product:
            case [(atom, 1)] if not number:
                return self._atom(atom)
        return self._factors(product, number)

    def _factors(self, product: Product, number: str = "") -> str:
        factors = [number] if number else []
        for place, (atom, power) in enumerate(product, 1):
            factors.append(self._power(atom, power, is_followed=place < len(product)))
        return r"\,".join(factors)

    def _power(self, atom: Atom, power: float, is_followed: bool) -> str:
        base = self._atom(atom)
        if power == 0.5:
            return rf"\sqrt{{{base}}}"
        is_open_call = atom.kind == "call" and (power != 1 or is_followed)
        is_compound_symbol = atom.kind == "variable" and not _is_simple(base)
        if atom.kind == "bracket" or is_open_call or is_compound_symbol:
            base = _bracketed(base)
        if power == 1:
            return base
        if "'" in base or "^" in base:  # mathtext refuses a second superscript
            base = f"{{{base}}}"
        ratio = Fraction(power).limit_denominator(6)
        exponent = ratio if abs(ratio - power) < 1e-9 else f"{power:.9g}"
        return f"{base}^{{{exponent}}}"

    def _atom(self, atom: Atom) -> str:
        """Without brackets round it."""
        if atom.kind == "variable":
            return self._symbols[atom.name].strip("$")
        if atom.kind == "named":
            return atom.name
        if atom.is_call("power"):
            base, exponent = map(self.math, atom.arguments)
            return f"{base if base.isdigit() else _bracketed(base)}^{{{exponent}}}"
        inner = r",\,".join(map(self.math, atom.arguments))
        if atom.kind == "bracket":
            return inner
        name = rf"\mathrm{{{_FUNCTIONS.get(atom.name, atom.name)}}}"
        return rf"{name}\,{inner}" if _is_simple(inner) else name + _bracketed(inner)


def upright(math: str) -> str:
    """The method's letters are upright, which keeps them apart from the formula's."""
    return rf"$\mathrm{{{math}}}$"


def mm(length: float) -> str:
    rounded = round(length, 2) + 0  # adding zero takes the sign off −0.0
    return f"{rounded:.2f}".replace("-", "−")


def _is_simple(math: str) -> bool:
    return bool(_ONE_LETTER.fullmatch(math) or _ONE_NAME.fullmatch(math))


def _bracketed(math: str) -> str:
    """Square brackets go round round ones."""
    return f"[{math}]" if "(" in math and "[" not in math else f"({math})"


def _number(value: float) -> str:
    if ratio := recurring(value):
        return rf"\frac{{{ratio.numerator}}}{{{ratio.denominator}}}"
    mantissa, _, exponent = f"{value:.9g}".partition("e")
    if not exponent:
        return mantissa
    power = f"10^{{{int(exponent)}}}"
    return power if mantissa == "1" else rf"{mantissa}{{\times}}{power}"
