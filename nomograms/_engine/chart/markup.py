"""Markup, which all text is: plain words, with mathtext between dollar signs."""

import re
import unicodedata
from collections.abc import Iterable

LITERAL_DOLLAR = "\ue000"  # a private character, for a dollar sign that starts no mathtext
# Mathtext commands in plain text. § stands for one whose braces only group.
_SIGNS = {
    **{"geq": "≥", "leq": "≤", "ge": "≥", "le": "≤", "approx": "≈", "pm": "±", "to": "→"},
    **{"cdot": "·", "times": "×", "sqrt": "√", "infty": "∞", "prime": "'", "circ": "°"},
    **{"quad": "  ", "qquad": "   ", "left": "", "right": "", "frac": "", "dfrac": ""},
    **dict.fromkeys(("mathrm", "mathit", "mathbf", "text", "operatorname"), "§"),
}
_COMMAND = re.compile(r"\\([a-zA-Z]+|.)")
# A subscript, or a superscript of one character, reads well enough without brackets.
_SIMPLE_SCRIPT = re.compile(r"_\{[^{}]*\}|\^\{[^{}]\}")
_MERE_GROUP = re.compile(r"§\{([^{}]*)\}")


def literal(text: str) -> str:
    """Markup that prints a user's `text` as it is."""
    return text.replace("$", LITERAL_DOLLAR)


def _plain_command(match: re.Match[str]) -> str:
    name = match[1]
    if not name.isalpha():  # an escaped sign, or a space such as \,
        return name if name in "%&#" else " "
    return _greek_letter(name) or _SIGNS.get(name, name)


def _greek_letter(command: str) -> str | None:
    case = "SMALL" if command.islower() else "CAPITAL"
    letter = command.removeprefix("var").replace("ambda", "amda")  # as Unicode spells it
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {letter.upper()}")
    except KeyError:
        return None


def _plain_math(source: str) -> str:
    text = _COMMAND.sub(_plain_command, source)
    text = _SIMPLE_SCRIPT.sub(lambda script: script[0].replace("{", "").replace("}", ""), text)
    text = _MERE_GROUP.sub(r"\1", text)
    text = text.replace("}{", ")/(")  # only a fraction has two groups in a row
    text = text.replace("{", "(").replace("}", ")")
    return text.replace("_", "").replace("§", "")


def plain(markup: str) -> str:
    """Markup as text for a terminal or a file's metadata."""
    pieces = markup.split("$")  # words and mathtext by turns
    pieces[1::2] = map(_plain_math, pieces[1::2])
    return "".join(pieces).replace(LITERAL_DOLLAR, "$")


def unbroken(markup: str) -> str:
    """Markup that stays on one row."""
    pieces = markup.split("$")
    pieces[::2] = [words.replace(" ", "\u00a0") for words in pieces[::2]]
    return "$".join(pieces)


def joined(words: Iterable[str], between: str, before_last: str) -> str:
    items = list(words)
    all_but_last = between.join(items[:-1])
    return before_last.join(filter(None, [all_but_last, *items[-1:]]))


def listed(words: Iterable[str], last: str = "and") -> str:
    """As in "a, b and c"."""
    return joined(words, ", ", f" {last} ")
