"""One heading: its symbol, its words and its unit, and the inputs that it may name.

A heading names an input by a symbol or by a phrase. Any other word in it that is not known to agree
with that input is a stray, and only a reading with no strays is trusted.
"""

import re
from collections.abc import Iterable, Iterator
from enum import IntEnum
from typing import NamedTuple

from nomograms._concrete.solving.problem import Problem
from nomograms._input.unit_words import measure_of, normalised
from nomograms._input.values import unit_size
from nomograms._schedules import vocabulary
from nomograms._schedules.words import Word, words_in
from nomograms._support.errors import InputError

_BRACKETS = re.compile(r"[(\[【]((?:[^()\[\]【】]|\([^()]*\))*)[)\]】]")
# Not a unit that we know, but it may well be one: a bare number under it cannot be read.
_UNIT_LIKE = re.compile(
    r"(?i)\d\d|[/·*×^%‰]|ton|\b(k?n|kgf?|[mc]m|lbs?|ft|k|bars?|nos?|dia)\b|met(er|re)"
    r"|kilo|hundred|thousand|million|\bper\b|\dx|x\d|\de\d|[根百千万萬吨噸每]"
)
_SYMBOL = re.compile(r"(?i)[a-zα-ω]{1,2}\d{0,2}['*]?|[mnvp](max|ed|[ux][xyz])")
_RUN = re.compile(r"(?i)\s*(?:/|\bper )\s*(m|ft)(?: run| width)?$")
# Strays that leave no doubt of which input a column holds, but only of its sign.
SIGN_WORDS = {
    "N": {"tension", "positive", "negative"},
    **{name: {"hogging", "negative", "support"} for name in ("M", "Mw")},
}


class Rank(IntEnum):
    """How surely a heading names an input. The lowest wins."""

    EXACT = 0
    OTHER_CASE = 1
    OTHER_NAME = 2
    RIVAL = 3  # the other letter case, which has a meaning of its own
    OWN_SYMBOL = 4  # one that only --column ties to the input


class Reading(NamedTuple):
    rank: Rank
    name: str
    symbol: str
    unit: str
    strays: tuple[Word, ...] = ()
    supported: bool = False  # whether a word beside the symbol speaks for this input

    @property
    def order(self) -> tuple[bool, Rank]:
        return bool(self.strays), self.rank


def is_unit(text: str) -> bool:
    measure = measure_of(text)
    # "M per metre" is not metres by the metre.
    return bool(measure.force or measure.length) if measure else text in ("%", "°", "deg")


def is_unit_like(text: str) -> bool:
    return is_unit(text) or bool(_UNIT_LIKE.search(text))


def may_be_a_unit(word: Word) -> bool:
    return not word.is_known and is_unit_like(word.spelling)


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
        inside, remark = bare_unit(match[1]), ""
        first, *rest = re.split("[,;]", inside, maxsplit=1)
        if rest and is_unit(first):  # as in (kN, tension +ve)
            inside, remark = first.strip(), rest[0]
        if not inside or is_unit_like(inside):
            name = f"{text[: match.start()]} {remark}{text[match.end() :]}".strip(" ,/_")
            if len(inside) != 1:
                return [(name, inside)]
            # One letter may as well be a symbol, as in "Moment (M) in kNm".
            return [(name, inside), splits(text.replace(match[0], f" {inside} "))[-1]]
    found = [
        (text[: gap.start()], text[gap.end() :])
        for gap in re.finditer(r"[\s,/_]+(?:in )?|(?=%$)", text)
        if gap.start() and is_unit(text[gap.end() :]) and not text[: gap.start()].endswith(" per")
    ]
    return found if found and len(found[-1][1]) > 1 else [*found, (text, "")]


def without_unit(heading: str) -> str:
    """All its words, of which only a known unit is left out."""
    name, unit = splits(heading)[0]
    return name if is_unit(unit) else tidy(heading)


def strays_among(problem: Problem, name: str, words: Iterable[Word]) -> tuple[Word, ...]:
    agreeing = vocabulary.agreeing(problem, name)
    return tuple(word for word in words if word.meaning not in agreeing)


def is_named(problem: Problem, name: str, words: Iterable[Word]) -> bool:
    """Whether a phrase for this input is among the words."""
    meanings = {word.meaning for word in words}
    return any(phrase <= meanings for phrase in vocabulary.names_of(problem, name))


def _symbols(words: list[Word]) -> Iterator[tuple[str, list[Word]]]:
    """Each run of words that could be a symbol, as A_s or "As prov" can, and the other words."""
    for length in (3, 2, 1):
        for start in range(len(words) - length + 1):
            run = words[start : start + length]
            yield "".join(word.spelling for word in run), words[:start] + words[start + length :]


def _by_symbol(problem: Problem, symbol: str) -> Iterator[tuple[Rank, str]]:
    spelt = vocabulary.inputs_spelt(problem, symbol)
    for name in spelt:
        if name.replace("_", "") == symbol:
            yield Rank.EXACT, name
        else:
            yield Rank.RIVAL if symbol in vocabulary.RIVALS else Rank.OTHER_CASE, name
    if symbol in ("as'", "a's") and "Asc" in problem.inputs:
        yield Rank.RIVAL, "Asc"
    if symbol == "m" and "n" in problem.inputs:
        yield Rank.OTHER_NAME, "n"
    other = vocabulary.input_also_written(problem, symbol)
    if other and (symbol in vocabulary.RIVALS or not spelt):
        yield Rank.OTHER_NAME, other


def _with_symbol(problem: Problem, symbol: str, words: list[Word], unit: str) -> Iterator[Reading]:
    for rank, name in _by_symbol(problem, symbol):
        named = is_named(problem, name, words)
        # D and d are both lengths, but a unit tells the other rivals apart.
        told_by_unit = bool(unit) and symbol not in ("D", "d") and suits(problem, name, unit)
        if rank == Rank.RIVAL and (named or told_by_unit):
            rank = Rank.OTHER_CASE
        strays = strays_among(problem, name, words)
        if (rank == Rank.RIVAL and strays) or ((symbol, name) == ("m", "n") and not named):
            continue
        supported = any(w not in strays and w.meaning not in vocabulary.GENERAL for w in words)
        yield Reading(rank, name, symbol, unit, strays, supported)


def _readings(problem: Problem, text: str, unit: str) -> Iterator[Reading]:
    words = words_in(text)
    for name in problem.inputs:
        if text == problem.symbol(name).label_zh:
            yield Reading(Rank.OTHER_NAME, name, "", unit, (), True)
        elif is_named(problem, name, words):
            strays = strays_among(problem, name, words)
            if all(word.meaning in SIGN_WORDS.get(name, ()) for word in strays):
                yield Reading(Rank.OTHER_NAME, name, "", unit, strays, True)
    for symbol, others in _symbols(words):
        yield from _with_symbol(problem, symbol, others, unit)


def readings(problem: Problem, heading: str, unit_apart: str = "") -> list[Reading]:
    """The inputs that a heading may name, likeliest first. Its unit may be in another cell."""
    candidates = [
        reading
        for text, unit in splits(heading)
        for reading in _readings(problem, text, unit or unit_apart)
    ]
    candidates.sort(key=lambda reading: (reading.order, len(reading.strays)))
    suiting = [r for r in candidates if not is_unit(r.unit) or suits(problem, r.name, r.unit)]
    if suiting and not suiting[0].strays:
        return suiting
    # The very symbol with a unit of the wrong kind is a mistake to report, not to pass over.
    return [r for r in candidates if r.order <= (False, Rank.OTHER_CASE)] or suiting


def reading_as(problem: Problem, name: str, heading: str, unit_apart: str = "") -> Reading:
    """A heading that the user says is this input's. Its symbol may be one of their own."""
    candidates = [r for r in readings(problem, heading, unit_apart) if r.name == name]
    for text, unit in splits(heading):
        strays = list(strays_among(problem, name, words_in(text)))
        symbol = next((w for w in strays if not w.is_known and _SYMBOL.fullmatch(w.spelling)), None)
        if symbol:
            strays.remove(symbol)
        spelling = symbol.spelling if symbol else ""
        candidates.append(Reading(Rank.OWN_SYMBOL, name, spelling, unit or unit_apart, (*strays,)))

    def misfit(reading: Reading) -> tuple[bool, int, Rank]:
        is_wrong = is_unit(reading.unit) and not suits(problem, name, reading.unit)
        return is_wrong, len(reading.strays), reading.rank

    return min(candidates, key=misfit)
