"""Set an equation, or one of its names, in Matplotlib's mathtext."""

import re
import textwrap
from collections.abc import Sequence

from nomograms._equations.text.syntax import Equation, Subexpression
from nomograms._equations.text.tokens import canonical

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_SPELT_OUT = frozenset(_GREEK.split())
_SETTABLE = re.compile(r"[A-Za-z0-9_Α-Ωα-ω']+")
_SUBSCRIPTED = re.compile(r"([^_]+)_([^_]+)|([^\d_]+)(\d+)")
_FUNCTION_NAMES = {
    "log": r"\mathrm{ln}",
    "log10": r"\mathrm{log}_{10}",
    "log2": r"\mathrm{log}_{2}",
    "normal_cdf": r"\Phi",
}
_ROW = 72  # characters
_SUMS = ("+", "-", "negate")


def symbol(name: str) -> str:
    """A variable's name as markup."""
    return f"${_name(name)}$" if _can_typeset(name) else name


def _can_typeset(name: str) -> bool:
    """Mathtext has no font fallback, so a Chinese name must stay plain text."""
    return _SETTABLE.fullmatch(canonical(name)) is not None


def _name(name: str) -> str:
    """`rho_w` as ρ with a subscript, `R1` likewise, and a whole word in upright type."""
    name = canonical(name)
    stem = name.rstrip("'")
    primes = name[len(stem) :]
    if match := _SUBSCRIPTED.fullmatch(stem):
        base, index = (group for group in match.groups() if group)
        return f"{_word(base)}{primes}_{{{_word(index)}}}"
    return _word(stem) + primes


def formula_rows(equation: Equation) -> list[str]:
    """The equation as rows of markup, broken between terms where it is long."""
    if not all(map(_can_typeset, equation.names)):
        return textwrap.wrap(equation.text.replace("**", "^").replace("*", "·"), _ROW)
    rows = [""]
    for piece in (*_terms(equation.left), "=", *_terms(equation.right)):
        if piece[0] in "+-" and _width(rows[-1] + piece) > _ROW:
            rows.append("{}")
        rows[-1] += f" {piece}"
    return [f"${row.strip()}$" for row in rows]


def abreast(formulas: Sequence[Sequence[str]]) -> list[str]:
    """The rows of several equations. Short ones share a row, which leaves the scales longer."""
    rows: list[str] = []
    has_room = False
    for own in formulas:
        is_short = len(own) == 1 and own[0].startswith("$")
        if has_room and is_short and _width(rows[-1] + own[0]) <= _ROW:
            rows[-1] = rf"{rows[-1][:-1]},\qquad {own[0][1:]}"
        else:
            rows += own
        has_room = is_short
    return rows


def _terms(node: Subexpression) -> list[str]:
    later = []
    while node.kind in ("+", "-"):
        later.append(_signed(node, 0))
        node = node.operands[0]
    return [_set(node, 0), *reversed(later)]


def _signed(node: Subexpression, level: int) -> str:
    """The last term of a sum, with its sign."""
    loose = _SUMS if node.kind == "-" else ("negate",)
    return f"{node.kind} {_operand(node.operands[1], level, loose)}"


def _width(mathtext: str) -> int:
    return len(re.sub(r"\\[a-zA-Z]+|[\\,{}^_]", "", mathtext))


def _word(word: str) -> str:
    if word in _SPELT_OUT:
        return f"{{\\{word}}}"
    if len(word) == 1 or word.isdigit():
        return word
    return r"\mathrm{" + word.replace("_", r"\_") + "}"


def _number(text: str) -> str:
    if "⁄" in (spelt := canonical(text)):  # ½ and its like
        return r"\frac{{{}}}{{{}}}".format(*spelt.split("⁄"))
    digits, _, exponent = text.lower().partition("e")
    if not exponent:
        return digits
    return ("" if digits == "1" else rf"{digits}\times ") + f"10^{{{int(exponent)}}}"


def _bracket(text: str) -> str:
    return rf"\left({text}\right)" if "frac" in text or "sqrt" in text else f"({text})"


def _operand(node: Subexpression, level: int, loose: tuple[str, ...]) -> str:
    text = _set(node, level)
    scientific = node.kind == "number" and "*" in loose and "^" in text
    return _bracket(text) if node.kind in loose or scientific else text


def _set(node: Subexpression, level: int) -> str:
    """`level` counts the fractions and exponents around the node; deep ones use a slash."""
    if node.kind == "number":
        return _number(node.text)
    if not node.operands:
        return _name(node.text)
    first, last = node.operands[0], node.operands[-1]
    match node.kind:
        case "+" | "-":
            return f"{_set(first, level)} {_signed(node, level)}"
        case "negate":
            return "{-}" + _operand(first, level, _SUMS)
        case "*":
            return _product(first, last, level)
        case "/" if level == 0:
            return rf"\dfrac{{{_set(first, 1)}}}{{{_set(last, 1)}}}"
        case "/":
            return f"{_operand(first, 1, ('+', '-'))}/{_operand(last, 1, (*_SUMS, '*', '/'))}"
        case "^":
            base = _operand(first, level, (*_SUMS, "*", "/", "^", "°"))
            return f"{{{base}}}^{{{_set(last, 1)}}}"
        case "°":
            return f"{{{_operand(first, level, (*_SUMS, '*', '/', '^'))}}}^{{\\circ}}"
        case "sqrt":
            return rf"\sqrt{{{_set(first, level)}}}"
        case "cbrt":
            return rf"\sqrt[3]{{{_set(first, level)}}}"
        case "abs":
            return rf"\left|{_set(first, level)}\right|"
    name = _name(node.table) if node.table else _FUNCTION_NAMES.get(node.kind, _word(node.kind))
    return name + _bracket(r",\,".join(_set(operand, level) for operand in node.operands))


def _product(first: Subexpression, last: Subexpression, level: int) -> str:
    slashed = ("/",) if level else ()
    left = _operand(first, level, ("+", "-", *slashed))
    right = _operand(last, level, (*_SUMS, *slashed))
    # Side by side, two numbers would read as one, 2 and ½ as 2½, and two words as one name.
    numeric = re.match(r"\{*([\d.]|\\d?frac\{\d)", right)
    wordy = any(node.kind == "variable" and len(node.text) > 1 for node in (first, last))
    dotted = numeric or (wordy and "mathrm" in left + right and first.kind != "number")
    return left + (r" \cdot " if dotted else r"\,") + right
