"""Split an equation, as people type it, into numbers, names and signs."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from nomograms._engine.chart.numerals import RAISED
from nomograms._support.errors import InputError

# Each sign, and the characters that people type or paste for it.
_SPELLINGS = {
    "*": "*×·⋅∙•∗✕",
    "/": "/÷∕⁄",
    "-": "-−–—‐‑",
    "+": "+",
    "^": "^ˆ",
    "=": "=≈",
    "°": "°º",
    **{sign: sign for sign in "()[],√∛"},
}
_SIGNS = {typed: sign for sign, spellings in _SPELLINGS.items() for typed in spellings}
_RAISED = RAISED + "⁺"
_FRACTIONS = "½⅓⅔¼¾⅕⅙⅛"
_PRIMES = str.maketrans("′’", "''")
_FULL_WIDTH = {ord("！") + step: ord("!") + step for step in range(94)}  # as far as ～ and ~
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?")
_EXPONENT = re.compile(f"[⁻⁺]?[{RAISED.removesuffix('⁻')}]+")
# A letter, more letters or digits, and any primes. These count as letters in \w, but end a name.
_NOT_IN_NAMES = f"{_RAISED}{_FRACTIONS}ºˆ"
_NAME = re.compile(rf"[^\W\d{_NOT_IN_NAMES}][^\W{_NOT_IN_NAMES}]*['′’]*")
_DOUBLED = {"**": "^", "==": "="}
_HINTS = {
    "%": "Write a percentage as r/100.",
    "|": "Write abs(x).",
    "±": "Choose + or -.",
    "\\": "Write it in plain signs, not in LaTeX.",
}


@dataclass(frozen=True)
class Token:
    kind: str  # "number", "name", "raised" (a superscript exponent), "end" or a sign
    text: str  # a number's or an exponent's is in plain characters
    start: int  # where it stands in the equation
    end: int


def canonical(name: str) -> str:
    """One spelling for names that look alike: µ and μ, R₁ and R1, p′ and p'."""
    return unicodedata.normalize("NFKC", name.translate(_PRIMES))


def is_name(text: str) -> bool:
    return _NAME.fullmatch(unicodedata.normalize("NFC", text)) is not None


def tidy(text: str) -> str:
    """The equation on one line, with full-width signs narrowed and invisible ones dropped."""
    visible = "".join(c for c in text if unicodedata.category(c) != "Cf")
    narrow = unicodedata.normalize("NFC", visible).translate(_FULL_WIDTH)
    return " ".join(narrow.split())


def tokenize(text: str, declared: Collection[str]) -> Iterator[Token]:
    """Of a tidy text. A name that starts with π is split after it, unless it is `declared`."""
    at = 0
    while at < len(text):
        if text[at] == " ":
            at += 1
            continue
        token = _token_at(text, at, declared)
        yield token
        at = token.end
    yield Token("end", "", at, at)


def _token_at(text: str, at: int, declared: Collection[str]) -> Token:
    character, pair = text[at], text[at : at + 2]
    if pair in _DOUBLED:
        return Token(_DOUBLED[pair], pair, at, at + 2)
    if character in _SIGNS:
        return Token(_SIGNS[character], character, at, at + 1)
    if character in _FRACTIONS:
        return Token("number", character, at, at + 1)
    if match := _NUMBER.match(text, at):
        return Token("number", match[0].replace("−", "-"), at, match.end())
    if match := _EXPONENT.match(text, at):
        return Token("raised", canonical(match[0]).replace("−", "-"), at, match.end())
    if match := _NAME.match(text, at):
        name = match[0]
        if character == "π" and canonical(name) not in declared:
            name = "π"  # as in 2πr
        return Token("name", name, at, at + len(name))
    hint = _HINTS.get(character, "The signs are + - * / ^ and brackets.")
    raise InputError(f"the equation cannot hold {character!r} (character {at + 1}). {hint}")
