"""Markup, which all text is: plain words, with mathtext between dollar signs."""

import re
import unicodedata
from collections.abc import Iterable

LITERAL_DOLLAR = "\ue000"
# Mathtext commands in plain text. § stands for one whose braces only group.
_SIGNS = {
    **{"geq": "≥", "leq": "≤", "ge": "≥", "le": "≤", "approx": "≈", "pm": "±", "to": "→"},
    **{"cdot": "·", "times": "×", "sqrt": "√", "infty": "∞", "prime": "'", "circ": "°"},
    **{"quad": "  ", "qquad": "   ", "left": "", "right": "", "frac": "", "dfrac": ""},
    **dict.fromkeys(("mathrm", "mathit", "mathbf", "text", "operatorname"), "§"),
}


def literal(text: str) -> str:
    """Markup that prints a user's `text` as it is."""
    return text.replace("$", LITERAL_DOLLAR)


def _plain_command(match: re.Match[str]) -> str:
    name = match[1]
    if not name.isalpha():
        return name if name in "%&#" else " "
    case = "SMALL" if name.islower() else "CAPITAL"
    letter = name.removeprefix("var").replace("ambda", "amda").upper()
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {letter}")
    except KeyError:
        return _SIGNS.get(name, name)


def _plain_math(source: str) -> str:
    source = re.sub(r"\\([a-zA-Z]+|.)", _plain_command, source)
    simple = r"_\{[^{}]*\}|\^\{[^{}]\}"
    source = re.sub(simple, lambda script: script[0].replace("{", "").replace("}", ""), source)
    source = re.sub(r"§\{([^{}]*)\}", r"\1", source)
    source = source.replace("}{", ")/(").replace("{", "(").replace("}", ")")
    return source.replace("_", "").replace("§", "")


def plain(markup: str) -> str:
    """Markup as text for a terminal or a file's metadata."""
    pieces = markup.split("$")
    pieces[1::2] = map(_plain_math, pieces[1::2])
    return "".join(pieces).replace(LITERAL_DOLLAR, "$")


def listed(words: Iterable[str], last: str = "and") -> str:
    """As in "a, b and c"."""
    every = list(words)
    return f" {last} ".join(filter(None, [", ".join(every[:-1]), *every[-1:]]))
