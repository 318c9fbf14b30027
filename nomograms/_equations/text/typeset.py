"""A user's names and equations as markup."""

import re
import textwrap
from collections.abc import Sequence
from dataclasses import replace

from nomograms._equations.text.syntax import Equation
from nomograms._equations.text.tokens import canonical
from nomograms._expressions.mathtext import Typesetter
from nomograms._expressions.tree import Expression, variable

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_SPELT_OUT = frozenset(_GREEK.split())
_SETTABLE = re.compile(r"[A-Za-z0-9_Α-Ωα-ω']+")
_WITH_UNDERSCORE = re.compile(r"([^_]+)_([^_]+)")
_WITH_DIGITS = re.compile(r"([^\d_]+)(\d+)")
_ROW, _FULL_ROW = 72, 100  # characters
_SUMS = ("+", "-")


def symbol(name: str) -> str:
    """A variable's name as markup."""
    return f"${_name(name)}$" if _can_typeset(name) else name


def formula_rows(equation: Equation, is_long: bool = False) -> list[str]:
    """The equation as rows of markup, broken between terms where it is long.

    If it `is_long`, its rows fill the page, and a long sum within it is written apart, as Σ.
    """
    most = _FULL_ROW if is_long else _ROW
    if not all(map(_can_typeset, equation.names)):
        return textwrap.wrap(equation.text.replace("**", "^").replace("*", "·"), most)
    rows = _broken(equation.left, equation.right, most)
    inner_sums = []
    for node in equation.walk():
        if node.kind not in _SUMS:
            inner_sums += [operand for operand in node.operands if operand.kind in _SUMS]
    if is_long and inner_sums and max(map(_width, rows)) > most and "Sigma" not in equation.names:
        longest, sigma = max(inner_sums, key=lambda node: len(node.variables)), variable("Sigma")
        left, right = (_with(side, longest, sigma) for side in (equation.left, equation.right))
        return _balanced(left, right) + _balanced(sigma, longest)
    return _balanced(equation.left, equation.right) if is_long else rows


def _balanced(left: Expression, right: Expression) -> list[str]:
    """In as few rows as may be, and those of about one length."""
    return min((_broken(left, right, most) for most in range(40, _FULL_ROW + 1, 4)), key=len)


def _broken(left: Expression, right: Expression, most: int) -> list[str]:
    typesetter = Typesetter(_name)
    rows = [""]
    for piece in (*typesetter.terms(left), "=", *typesetter.terms(right)):
        if piece[0] in "+-" and _width(rows[-1] + piece) > most:
            rows.append("{}")  # so that the sign is spaced as between two terms
        rows[-1] += f" {piece}"
    return [f"${row.strip()}$" for row in rows]


def _with(node: Expression, old: Expression, new: Expression) -> Expression:
    if node == old:
        return new
    return replace(node, operands=tuple(_with(operand, old, new) for operand in node.operands))


def abreast(formulas: Sequence[Sequence[str]]) -> list[str]:
    """The rows of several equations. Short ones share a row, which leaves the scales longer."""
    rows: list[str] = []
    follows_short = False
    for formula in formulas:
        is_short = len(formula) == 1 and formula[0].startswith("$")
        if follows_short and is_short and _width(rows[-1] + formula[0]) <= _ROW:
            rows[-1] = rows[-1].removesuffix("$") + r",\qquad " + formula[0].removeprefix("$")
        else:
            rows += formula
        follows_short = is_short
    return rows


def _can_typeset(name: str) -> bool:
    """Mathtext has no font fallback, so a Chinese name must stay plain text."""
    return _SETTABLE.fullmatch(canonical(name)) is not None


def _name(name: str) -> str:
    """`rho_w` as ρ with a subscript, `R1` likewise, and a whole word in upright type."""
    name = canonical(name)
    stem = name.rstrip("'")
    primes = name.removeprefix(stem)
    if match := _WITH_UNDERSCORE.fullmatch(stem) or _WITH_DIGITS.fullmatch(stem):
        base, subscript = match.groups()
        return f"{_word(base)}{primes}_{{{_word(subscript)}}}"
    return _word(stem) + primes


def _word(word: str) -> str:
    if word in _SPELT_OUT:
        return f"{{\\{word}}}"
    if len(word) == 1 or word.isdigit():
        return word
    return r"\mathrm{" + word.replace("_", r"\_") + "}"


def _width(mathtext: str) -> int:
    """Roughly, in printed characters."""
    return len(re.sub(r"\\[a-zA-Z]+|[\\,{}^_]", "", mathtext))
