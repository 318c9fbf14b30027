"""A user's names and equations as markup."""

import re
import textwrap
from collections.abc import Sequence

from nomograms._equations.text.syntax import Equation
from nomograms._equations.text.tokens import canonical
from nomograms._expressions.mathtext import Typesetter

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_SPELT_OUT = frozenset(_GREEK.split())
_SETTABLE = re.compile(r"[A-Za-z0-9_Α-Ωα-ω']+")
_WITH_UNDERSCORE = re.compile(r"([^_]+)_([^_]+)")
_WITH_DIGITS = re.compile(r"([^\d_]+)(\d+)")
_ROW = 72  # characters


def symbol(name: str) -> str:
    """A variable's name as markup."""
    return f"${_name(name)}$" if _can_typeset(name) else name


def formula_rows(equation: Equation) -> list[str]:
    """The equation as rows of markup, broken between terms where it is long."""
    if not all(map(_can_typeset, equation.names)):
        return textwrap.wrap(equation.text.replace("**", "^").replace("*", "·"), _ROW)
    typesetter = Typesetter(_name)
    rows = [""]
    for piece in (*typesetter.terms(equation.left), "=", *typesetter.terms(equation.right)):
        if piece[0] in "+-" and _width(rows[-1] + piece) > _ROW:
            rows.append("{}")  # so that the sign is spaced as between two terms
        rows[-1] += f" {piece}"
    return [f"${row.strip()}$" for row in rows]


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
