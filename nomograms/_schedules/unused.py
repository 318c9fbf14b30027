"""Columns that feed no input: those that look as if they should, and the inputs they might feed."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress

from nomograms._concrete.solving.problem import Problem
from nomograms._input.unit_words import measure_of
from nomograms._schedules import headings, vocabulary
from nomograms._schedules.cells import has_number
from nomograms._schedules.headers import Heading, as_typed, places_headed, readings_of
from nomograms._schedules.headings import Rank
from nomograms._schedules.schedule import Schedule
from nomograms._schedules.wishes import Wishes
from nomograms._schedules.words import Word, meanings_in, words_in

AN_ALLOWABLE = "an allowable"
_LOADS = {"moment", "bending", "load", "force", "axial", "shear", "tension", "compression"}
_LOADS |= {"torsion", "uniform", "dead", "live", "hogging", "sagging"}
_LOAD_SYMBOL = re.compile(
    r"(?i:[mnvpt]([udksaw]|[es]d|max|min|ser|sup|mid|span|end|left|right|[dl]l|u?[xyz]{1,2}|\d\d?)"
    r"|m[gqltfe]|w[udl]|[gq]k|f[xyz123]|q[xyz]|bm|sf)|[MNVPTQWwq][*']?"
)
_SIZES = {"width", "depth", "height", "thickness", "size", "span", "length", "diameter", "radius"}
_SIZES |= {"cover", "flange", "steel"}
_SIZE_SYMBOL = re.compile(
    r"(?i:[bdhlrt][wfexy012']?'?|deff|dc|beff|b[x×*][dh]|a'?s[tcv12']?.{0,2})|As.*"
)
_STRENGTH_SYMBOL = re.compile(r"(?i:f'?c[ukmd']+|f'c|f[ypu].*|e[cs]?m?)")
_STRESS_UNIT = re.compile(r"(?i)mpa|[pk]si|n/mm\^?2|kgf?/cm\^?2")
_MEMBER_NUMBER = re.compile(r"\s*N-(?:[BCG]|W[BC])\s*")  # as PKPM heads it
# With d in hand, the overall depth and the cover add nothing.
_BESIDE_D = {"total", "depth", "height", "thickness", "d", "h", "a", "s", "as"}
# What analysis programs call a member's forces, after its own axes.
_BY_AXES = {
    "M": re.compile(r"(?i)m[xyz23]{1,2}"),
    "Mw": re.compile(r"(?i)m(11|22|xx?|yy?)"),
    "V": re.compile(r"(?i)[vq][xyz23]{1,2}|f[yz]"),
    "N": re.compile(r"(?i)[fn][xyz]"),
}
# Only part of a load, another kind of load, or no load at all.
_NEVER_OFFERED = {"dead", "live", "wind", "torsion", "capacity", "allowable", "steel", "stress"}
_NEVER_OFFERED |= {"label", "factored", "service"}


def _words(heading: Heading) -> list[Word]:
    """Those of its name, without its unit."""
    name, _ = headings.splits(heading.text)[-1]
    return [word for word in words_in(name) if word.meaning != "of"]


def _by_words(heading: Heading) -> str:
    words = _words(heading)
    meanings = meanings_in(heading.whole)
    symbols = ["".join(word.spelling for word in words)]
    if len(words) > 1 and (len(words) == 2 or _LOAD_SYMBOL.fullmatch(words[0].spelling)):
        symbols.append(words[0].spelling)
    if "allowable" in meanings:
        return AN_ALLOWABLE
    if "steel" not in meanings and (meanings & _LOADS or any(map(_LOAD_SYMBOL.fullmatch, symbols))):
        return "a load"
    return "a size" if meanings & _SIZES or any(map(_SIZE_SYMBOL.fullmatch, symbols)) else ""


def likeness(heading: Heading) -> str:
    """What a column looks like, if like anything that a member's check could need."""
    if _MEMBER_NUMBER.fullmatch(heading.text):
        return ""
    meanings = [word.meaning for word in _words(heading)]
    is_label = bool(meanings) and meanings[-1] in ("label", "grade", "station", "distance")
    unit = headings.splits(heading.text)[-1][1] or heading.unit or heading.group_unit
    measure = measure_of(unit)
    if "weight" in meanings and "dead" not in meanings:  # of a bill of quantities
        return ""
    if not measure:
        return "" if is_label else _by_words(heading)
    if not measure.force:
        return "" if is_label else "a size"
    is_pressure = measure.length <= -2
    return "a load" if not is_pressure or "load" in meanings else ""


def _adds_nothing_to_d(heading: Heading) -> bool:
    words = words_in(headings.without_unit(heading.text))
    meanings = {word.meaning for word in words} - vocabulary.GENERAL - {"of"}
    return "cover" in meanings or bool(meanings and meanings <= _BESIDE_D)


def _may_be_an_allowable(problem: Problem, schedule: Schedule, heading: Heading) -> bool:
    """A stress under a symbol that we do not know, while some allowable has no column."""
    if not ({"fca", "fsa", "va"} & set(problem.inputs)) - schedule.inputs.keys():
        return False
    words = _words(heading)
    symbol = "".join(word.spelling for word in words)
    if any(word.is_known for word in words) or _STRENGTH_SYMBOL.fullmatch(symbol):
        return False
    unit = headings.splits(heading.text)[-1][1] or heading.unit
    return symbol.startswith(("σ", "τ")) or bool(_STRESS_UNIT.fullmatch(unit))


def _missed_input(problem: Problem, heading: Heading, known: Collection[str]) -> str:
    """An input that has no value, and whose symbol this heading bears."""
    if heading.text.strip() == "m" and not heading.unit and "n" in problem.inputs:
        return "" if "n" in known else "n"
    if _MEMBER_NUMBER.fullmatch(heading.text) or meanings_in(heading.text) & {"label", "floor"}:
        return ""
    if "stirrup" in meanings_in(heading.text) and "Av" in {*problem.inputs} - {*known}:
        return "Av"
    for reading in readings_of(problem, heading):
        if reading.name not in known and reading.rank != Rank.RIVAL:
            return reading.name
    return ""


def open_places(schedule: Schedule, wishes: Wishes) -> list[int]:
    """The columns that are neither used nor ignored."""
    ignored = {i for wanted in wishes.ignored for i in places_headed(schedule.header, wanted)}
    return [place for place in schedule.unused() if place not in ignored]


def idle_columns(problem: Problem, schedule: Schedule, wishes: Wishes) -> dict[int, str]:
    """What each unused column with values in it looks like: a load, a size, or an input's name."""
    known = {*schedule.inputs, *wishes.typed}
    idle = {}
    for place in open_places(schedule, wishes):
        heading = schedule.header[place]
        if "d" in known and _adds_nothing_to_d(heading):
            continue
        like = likeness(heading) or _missed_input(problem, heading, known)
        if not like and _may_be_an_allowable(problem, schedule, heading):
            like = AN_ALLOWABLE
        if like == "a load" and not has_number(schedule.shown(place)):  # the names of load cases
            continue
        if like and schedule.rows_with_a_value(place).any():
            idle[place] = like
    return idle


def advice_on(problem: Problem, schedule: Schedule, idle: dict[int, str]) -> Iterator[str]:
    """One sentence for the loads, one for the rest, and one for each input that may be missed."""
    loads: list[int] = []
    others: list[int] = []
    for place, like in idle.items():
        heading = as_typed(schedule.header, place)
        if like in problem.inputs:
            yield (
                f"{schedule.label(place)!r} is not used. If it holds "
                f"{vocabulary.described(problem, like)}, add --column {like}={heading}. "
                f"If not, add --ignore {heading}."
            )
        else:
            (loads if like == "a load" else others).append(place)
    for places, cause, condition in (
        (loads, "Loads that are not checked", "Only if they are checked elsewhere or negligible"),
        (others, "Not used", "Name any input among them with --column. If there is none"),
    ):
        if places:
            labels = ", ".join(repr(schedule.label(place)) for place in places)
            options = dict.fromkeys(f"--ignore {as_typed(schedule.header, i)}" for i in places)
            yield f"{cause}: {labels}. {condition}, add {' '.join(options)}."


def _may_hold(problem: Problem, name: str, heading: Heading) -> bool:
    words = _words(heading)
    unit = headings.splits(heading.text)[-1][1] or heading.unit
    if headings.is_unit(unit) and not headings.suits(problem, name, unit):
        return False
    strays = headings.strays_among(problem, name, words)
    if not likeness(heading) or any(word.meaning in _NEVER_OFFERED for word in strays):
        return False
    if name == "N" and any(word.meaning in ("tension", "compression") for word in words):
        return True
    has_symbol = any(w.spelling == name or _BY_AXES[name].fullmatch(w.spelling) for w in words)
    return has_symbol or headings.is_named(problem, name, words)


def _greatest(schedule: Schedule, place: int) -> float:
    greatest = 0.0
    for cell in set(schedule.cells[place]):
        with suppress(ValueError):
            greatest = max(greatest, abs(float(cell.replace(",", "."))))
    return greatest


def candidates(problem: Problem, schedule: Schedule, wishes: Wishes) -> dict[str, list[int]]:
    """For each load that has no value, the columns that may hold it, the greatest first."""
    offered: dict[str, list[int]] = {}
    free = open_places(schedule, wishes)
    for name in _BY_AXES:
        if name in problem.inputs and name not in {*schedule.inputs, *wishes.typed}:
            places = [i for i in free if _may_hold(problem, name, schedule.header[i])]
            places = [i for i in places if schedule.rows_with_a_value(i).any()]
            if places:
                offered[name] = sorted(places, key=lambda place: -_greatest(schedule, place))
                free.remove(offered[name][0])
    return offered


def passed_over_for_case(problem: Problem, schedule: Schedule) -> Iterator[str]:
    """Why a column such as D was not read as the input that it differs from by letter case."""
    for place in schedule.unused():
        for reading in readings_of(problem, schedule.header[place]):
            if reading.rank == Rank.RIVAL and reading.name not in schedule.inputs:
                name, symbol = reading.name, reading.symbol
                yield (
                    f"{symbol} is usually {vocabulary.RIVALS[symbol]}, so it is not read as "
                    f"{name}. Only if it holds {vocabulary.described(problem, name)}, add "
                    f"--column {name}={as_typed(schedule.header, place)}."
                )
                break
