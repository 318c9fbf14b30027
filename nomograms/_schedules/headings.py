"""One heading: its symbol, its words and its unit, and the inputs that it may name."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from nomograms._concrete.solving.problem import Problem
from nomograms._input.unit_words import measure_of, normalised
from nomograms._input.values import unit_size
from nomograms._schedules import vocabulary
from nomograms._support.errors import InputError

_BRACKETS = re.compile(r"[(\[【]((?:[^()\[\]【】]|\([^()]*\))*)[)\]】]")
# Not a unit that we know, but it may well be one: a bare number under it cannot be read.
_UNIT_LIKE = re.compile(
    r"(?i)\d\d|[/·*×^%‰]|ton|\b(k?n|kgf?|[mc]m|lbs?|ft|k|bars?|nos?|dia)\b|met(er|re)|kilo|thousand|[根千万]"
)
_RUN = re.compile(r"(?i)\s*(?:/|\bper )\s*(m|ft)(?: run| width)?$")


class Rank(IntEnum):
    """How surely a heading names an input. The lowest wins."""

    EXACT = 0
    OTHER_CASE = 1
    OTHER_NAME = 2
    RIVAL = 3  # the other letter case, which has a meaning of its own
    DOUBTFUL = 4


class Reading(NamedTuple):
    rank: Rank
    name: str
    symbol: str
    unit: str


def is_unit(text: str) -> bool:
    return text in ("%", "°", "deg") or measure_of(text) is not None


def is_unit_like(text: str) -> bool:
    return is_unit(text) or bool(_UNIT_LIKE.search(text))


def fits(problem: Problem, name: str, unit: str, width: float | None = None) -> bool:
    kind = problem.symbol(name).kind
    try:
        unit_size(name, unit, kind.book, kind, width)
    except InputError:
        return False
    return True


def suits(problem: Problem, name: str, unit: str) -> bool:
    """Whether the unit fits the input, or a slab's share of it for each unit of width."""
    return fits(problem, name, unit, width=1.0)


def tidy(text: str) -> str:
    return " ".join(re.sub("[′’`]", "'", normalised(text[:120])).split())


def bare_unit(text: str) -> str:
    """ "in mm2 per m run" as mm2/m."""
    return _RUN.sub(r"/\1", re.sub("^(in |单位:?)", "", text.strip())).strip("-– ")


def splits(heading: str) -> list[tuple[str, str]]:
    """Each way to part a heading into a name and a unit: the m of "Span m" or "Ratio m"."""
    text = tidy(heading)
    for match in reversed(list(_BRACKETS.finditer(text))):
        inside = bare_unit(match[1])
        if not inside or is_unit_like(inside):
            name = f"{text[: match.start()]} {text[match.end() :]}".strip(" ,/_")
            return [(name, inside), *([(f"{name} {inside}", "")] if len(inside) == 1 else [])]
    found = [
        (text[: gap.start()], text[gap.end() :])
        for gap in re.finditer(r"[\s,/_]+(?:in )?|(?=%$)", text)
        if gap.start() and is_unit(text[gap.end() :])
    ]
    return found if found and len(found[-1][1]) > 1 else [*found, (text, "")]


def tokens(name: str) -> list[str]:
    return re.findall(r"[\u3400-\u9fff]+|[^\s_,:.()\[\]\u3400-\u9fff-]+", name)


def words_of(name: str) -> str:
    return " ".join(tokens(name)).lower()


def symbols_and_words(name: str) -> Iterator[tuple[str, str]]:
    """Each run of tokens that could be a symbol, as A_s or "As prov" can, and the other words."""
    parts = tokens(name)
    for length in (3, 2, 1):
        for start in range(len(parts) - length + 1):
            rest = parts[:start] + parts[start + length :]
            yield "".join(parts[start : start + length]), " ".join(rest).lower()


def _by_symbol(problem: Problem, symbol: str) -> Iterator[tuple[Rank, str]]:
    spelt = vocabulary.inputs_with_symbol(problem, symbol)
    for name in spelt:
        if name.replace("_", "") == symbol:
            yield Rank.EXACT, name
        else:
            yield Rank.RIVAL if symbol in vocabulary.RIVALS else Rank.OTHER_CASE, name
    if symbol in ("as'", "a's") and "Asc" in problem.inputs:
        yield Rank.RIVAL, "Asc"
    other = vocabulary.input_with_other_symbol(problem, symbol)
    if other and (symbol in vocabulary.RIVALS or not spelt):
        yield Rank.OTHER_NAME, other


def _readings(problem: Problem, text: str, unit: str) -> Iterator[Reading]:
    for name in problem.inputs:
        if vocabulary.names(problem, name, words_of(text)):
            yield Reading(Rank.OTHER_NAME, name, "", unit)
    for symbol, words in symbols_and_words(text):
        by_symbol = list(_by_symbol(problem, symbol))
        for rank, name in by_symbol:
            if words and not vocabulary.agree(problem, name, words):
                rank = Rank.DOUBTFUL
            elif rank == Rank.RIVAL and vocabulary.names(problem, name, words):
                rank = Rank.OTHER_CASE
            elif rank == Rank.RIVAL and unit and symbol not in ("D", "d"):
                rank = Rank.OTHER_CASE if suits(problem, name, unit) else rank
            yield Reading(rank, name, symbol, unit)
        if symbol == "m" and "n" in problem.inputs and vocabulary.names(problem, "n", words):
            yield Reading(Rank.OTHER_NAME, "n", "", unit)


def readings(problem: Problem, heading: str, unit_apart: str = "") -> list[Reading]:
    """The inputs that a heading may name, likeliest first. Its unit may be in another cell."""
    found = [
        reading
        for text, unit in splits(heading)
        for reading in _readings(problem, text, unit or unit_apart)
    ]
    suiting = [r for r in found if not is_unit(r.unit) or suits(problem, r.name, r.unit)]
    if any(r.rank < Rank.DOUBTFUL for r in suiting):
        return sorted(suiting, key=lambda r: r.rank)
    # The very symbol with a unit of the wrong kind is a mistake to report, not to pass over.
    wrong = [r for r in found if r.rank <= Rank.OTHER_CASE]
    return sorted(wrong or suiting, key=lambda r: r.rank)
