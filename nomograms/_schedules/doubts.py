"""The rule of trust: a column is beyond doubt only if every word and unit over it agrees.

--column settles which input a column holds, and --unit its unit. Its sign is left to signs.py.
"""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from math import isclose

import numpy as np

from nomograms._concrete.solving.practice import unusual
from nomograms._concrete.solving.problem import Problem
from nomograms._input.unit_words import measure_of
from nomograms._input.units import FORCE, MOMENT, SYSTEMS, Kind
from nomograms._input.values import unit_size
from nomograms._schedules import headings, vocabulary
from nomograms._schedules.headers import InputColumn, as_typed
from nomograms._schedules.headings import Rank, may_be_a_unit
from nomograms._schedules.schedule import Doubt, Schedule
from nomograms._schedules.wishes import Wishes
from nomograms._schedules.words import Word
from nomograms._support.errors import InputError

_BARE = re.compile(r"\s*[-+−]?[\d.,' ]*\d[\d.,' ]*([eE][-+]?\d+)?\s*")
_WHERE_A_UNIT_MAY_STAND = re.compile(
    r"(?i)(?:^|\bin |[(\[:,;=、]|\band |\bare\W+|units? |单位为?|以)\s*(?=([^\s,;:()\[\]、计]+))"
)
_TON = re.compile(r"(?i)tons?\b")  # of three sizes, and so no known unit
_LETTER = re.compile(r"[A-Za-z\d]")
_SAMPLE = 50  # of a column's bare numbers, enough to tell their system of units


def _bare(cells: Iterable[str]) -> Iterator[str]:
    return filter(_BARE.fullmatch, cells)


def _quoted(words: Iterable[Word]) -> str:
    return repr(" ".join(word.spelling for word in words))


def _unit_options(name: str, units: Iterable[str]) -> str:
    typed = (unit.replace("·", "").replace("²", "2").replace(" ", ".") for unit in units)
    return " or ".join(f"--unit {name}={unit}" for unit in dict.fromkeys(typed))


def _of_identity(problem: Problem, schedule: Schedule, name: str) -> Iterator[Doubt]:
    place, _, reading = schedule.inputs[name]
    signs = headings.SIGN_WORDS.get(name, ())
    strays = [w for w in reading.strays if w.meaning not in signs and not may_be_a_unit(w)]
    if reading.rank == Rank.RIVAL:
        cause = f"{reading.symbol} is usually {vocabulary.RIVALS[reading.symbol]}"
    elif strays:
        cause = f"it says {_quoted(strays)}"
    else:
        return
    taken = f"{schedule.header[place].whole!r} is taken for {name}"
    yield Doubt(
        f"{taken}.",
        f"{taken}, but {cause}. Only if it holds {vocabulary.described(problem, name)}, add "
        f"--column {name}={as_typed(schedule.header, place)}. If not, give that in another column.",
        place,
    )


def _is_same(name: str, one: str, other: str, kind: Kind) -> bool:
    return isclose(*(unit_size(name, unit, kind.book, kind, 1.0) for unit in (one, other)))


def _units_noted(note: str) -> list[str]:
    """The units in a title or note such as "Sizes in mm, moments in kNm"."""
    note = " ".join(map(headings.tidy, re.findall(".{1,120}(?: |$)", note) or [note]))
    words = [word.rstrip(".") for word in _WHERE_A_UNIT_MAY_STAND.findall(note)]
    return [w for w in words if (headings.is_unit(w) and w not in "MNT") or _TON.match(w)]


def _units_around(problem: Problem, schedule: Schedule, name: str, system: str) -> list[str]:
    """Units that the table mentions and that may be meant for this column, but are not read."""
    column, kind = schedule.inputs[name], problem.symbol(name).kind
    heading = schedule.header[column.place]
    if column.unit:
        fits = headings.is_unit(heading.unit) and headings.suits(problem, name, heading.unit)
        return [heading.unit] if fits else []
    if name == "N" and "(N)" in headings.tidy(heading.text):  # a symbol, or newtons
        return ["N"]
    if heading.group_unit and not headings.is_unit(heading.group_unit):
        return [heading.group_unit]
    noted = [unit for note in schedule.notes for unit in _units_noted(note)]
    known = filter(headings.is_unit, [*noted, heading.group_unit])
    fitting = [unit for unit in known if headings.fits(problem, name, unit)]
    if fitting or kind not in (FORCE, MOMENT):
        return fitting
    # Where forces are in tons, so are moments.
    ours = measure_of(FORCE.unit(system).text)
    return [unit for unit in filter(_is_a_force, noted) if measure_of(unit) != ours]


def _is_a_force(unit: str) -> bool:
    measure = measure_of(unit)
    return (measure.force, measure.length) == (1, 0) if measure else bool(_TON.match(unit))


def _strays_for_a_unit(column: InputColumn) -> list[Word]:
    """Beside a known unit, only a factor or another unit can upset it. Otherwise any word can."""
    strays = column.reading.strays
    if column.unit:
        return list(filter(may_be_a_unit, strays))
    # A lone letter that is no unit is an axis or an end, as in M-J.
    unknown = [word for word in strays if not word.is_known]
    return [word for word in unknown if may_be_a_unit(word) or not _LETTER.fullmatch(word.spelling)]


def _ask_for_unit(problem: Problem, name: str, heading: str) -> str:
    units = [problem.symbol(name).kind.unit(system).text for system in SYSTEMS]
    if problem.takes_strip(name) and re.search(r"(?i)\bper\b|每|/", heading):
        units += [f"{unit}/{run}" for unit, run in zip(units, ("m", "m", "ft"), strict=True)]
    return f"Say which unit it is in, as with {_unit_options(name, units)}."


def _of_unit(problem: Problem, schedule: Schedule, name: str, system: str) -> Iterator[Doubt]:
    column, kind = schedule.inputs[name], problem.symbol(name).kind
    if not measure_of(kind.book.text) or not any(_bare(schedule.shown(column.place))):
        return
    label, unit = repr(schedule.label(column.place)), column.unit or kind.unit(system).text
    ask = _ask_for_unit(problem, name, label)
    others = _units_around(problem, schedule, name, system)
    fitting = [other for other in others if headings.suits(problem, name, other)]
    if not headings.suits(problem, name, unit):
        yield Doubt("", f"{label} is in {unit!r}, which is not a known unit. {ask}")
    elif strays := _strays_for_a_unit(column):
        cause = f"{label} is read in {unit}, but {_quoted(strays)} may be a unit or a factor."
        yield Doubt(f"The unit of {name} needs --unit.", f"{cause} {ask}", column.place)
    elif others and not any(_is_same(name, other, unit, kind) for other in fitting):
        brief = f"{name} is read in {unit}, but the table mentions {others[0]}."
        if fitting:
            ask = f"Say which it is in, with {_unit_options(name, (fitting[0], unit))}."
        yield Doubt(brief, f"{brief} {ask}", column.place)


def _system_of_headings(problem: Problem, schedule: Schedule) -> str:
    """si or us, if a heading has a unit that the book has not."""
    for name, column in schedule.inputs.items():
        kind = problem.symbol(name).kind
        if not measure_of(column.unit) or not headings.fits(problem, name, column.unit):
            continue
        systems = [s for s in SYSTEMS if _is_same(name, column.unit, kind.unit(s).text, kind)]
        if systems and "book" not in systems:
            return systems[0]
    return ""


def _would_be_usual(problem: Problem, name: str, cells: Iterable[str], system: str) -> bool:
    """Whether any of these bare numbers is an ordinary value in another system than the book's."""
    kind = problem.symbol(name).kind
    if kind.unit(system) == kind.book:
        return False
    numbers = []
    for cell in islice(_bare(cells), _SAMPLE):
        with suppress(InputError), warnings.catch_warnings(action="ignore"):
            numbers.append(problem.parse(name, cell, system))
    values = np.array([number for number in numbers if number])
    odd = [outside for outside, _ in unusual({name: values}, lambda _: kind, system)]
    return len(values) > 0 and not (odd and np.all(odd))


def _of_system(problem: Problem, schedule: Schedule, wishes: Wishes) -> Iterator[Doubt]:
    """Bare numbers are in book units by default, which the headings' own units put in doubt."""
    system = "" if wishes.system_is_stated else _system_of_headings(problem, schedule)
    if not system:
        return
    bare: dict[str, Sequence[str]] = {name: [text] for name, text in wishes.typed.items()}
    for name, column in schedule.inputs.items():
        if not column.unit:
            bare[name] = [*bare.get(name, ()), *schedule.shown(column.place)]
    names = [name for name in bare if _would_be_usual(problem, name, bare[name], system)]
    if names:
        units = ", ".join(f"{name} in {problem.symbol(name).kind.book.text}" for name in names)
        yield Doubt(
            f"Bare numbers are read in book units: {', '.join(names)}.",
            f"The headings are in {system.upper()} units, but bare numbers are read in book units: "
            f"{units}. Add --units {system}, or --units book if those are meant.",
        )


def _of_notes(problem: Problem, schedule: Schedule, wishes: Wishes) -> Iterator[Doubt]:
    """Values such as n = 10 in a title, where a default would quietly stand instead."""
    for note in schedule.notes:
        pairs = re.findall(r"(?:^|(?<!\w)(?=\w+\s*[=:]))([A-Za-zσ]\w*)[\s=:]+(\d[\d.]*)", note)
        for symbol, number in pairs:
            name = "n" if symbol == "m" and "m" not in problem.inputs else symbol
            if name in problem.inputs and name not in {*schedule.inputs, *wishes.typed}:
                brief = f"{symbol} outside the table is not used."
                unit = " with its unit" if problem.symbol(name).kind.book.text else ""
                yield Doubt(brief, f"{brief} Add {name}={number.rstrip('.')}{unit} to the command.")


def doubts_of(problem: Problem, schedule: Schedule, wishes: Wishes) -> Iterator[Doubt]:
    for name in schedule.inputs:
        if name not in wishes.columns:
            yield from _of_identity(problem, schedule, name)
        if name not in wishes.units:
            yield from _of_unit(problem, schedule, name, wishes.system)
    yield from _of_system(problem, schedule, wishes)
    yield from _of_notes(problem, schedule, wishes)
