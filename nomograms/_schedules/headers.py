"""Which column of a schedule holds which input, in what unit, and what is doubtful about it."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from nomograms._concrete.solving import overall_depth
from nomograms._concrete.solving.problem import Problem
from nomograms._input.unit_words import measure_of
from nomograms._input.units import SPAN
from nomograms._input.values import unit_size
from nomograms._schedules import headings, vocabulary
from nomograms._schedules.headings import Rank, Reading
from nomograms._support.errors import InputError, unknown_name


class Heading(NamedTuple):
    """All that stands over one column."""

    label: str  # as the output shows it
    text: str  # the cell in the row of names
    whole: str  # with the words above and below it
    unit: str = ""  # from a cell above or below
    group_unit: str = ""  # from a cell above and to the left, which may not reach this far


class InputColumn(NamedTuple):
    place: int
    unit: str


@dataclass(frozen=True)
class Wishes:
    """What the command line says about the columns."""

    typed: Collection[str] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    ignored: Collection[str] = ()


@dataclass
class Columns:
    inputs: dict[str, InputColumn] = field(default_factory=dict)
    doubts: dict[int, str] = field(default_factory=dict)  # by place, for rows with a value there
    reasons: dict[int, str] = field(default_factory=dict)  # why a likely column was not taken


def places_headed(header: Sequence[Heading], wanted: str) -> list[int]:
    def spellings(heading: Heading) -> set[str]:
        texts = {headings.tidy(text) for text in (heading.label, heading.text, heading.whole)}
        return texts | {headings.splits(text)[0][0] for text in texts}

    wanted = headings.tidy(wanted)
    for found in (
        [i for i, h in enumerate(header) if wanted == headings.tidy(h.label)],
        [i for i, h in enumerate(header) if wanted in spellings(h)],
        [i for i, h in enumerate(header) if wanted.lower() in map(str.lower, spellings(h))],
    ):
        if found and wanted:
            return found
    raise unknown_name("column", wanted, [h.label for h in header if h.label.strip()])


def _chosen(problem: Problem, header: Sequence[Heading], wishes: Wishes) -> dict[int, Reading]:
    chosen: dict[int, Reading] = {}
    for name, wanted in wishes.columns.items():
        place, *others = places_headed(header, wanted)
        if others:
            raise InputError(f"several columns are headed {wanted!r}. Rename one.")
        if place in chosen:
            raise InputError(f"--column gives {wanted!r} to two inputs. Give each its own column.")
        splits = headings.splits(header[place].text)
        # A last letter that is no unit of this input is a symbol.
        units = [unit for text, unit in splits if unit != name or text == name]
        suiting = (unit for unit in units if headings.suits(problem, name, unit))
        unit = next(suiting, splits[0][1]) or header[place].unit
        chosen[place] = Reading(Rank.EXACT, name, "", unit)
    return chosen


def _readings(problem: Problem, heading: Heading) -> list[Reading]:
    alone = headings.readings(problem, heading.text, heading.unit)
    if heading.whole == heading.text or (alone and alone[0].rank < Rank.RIVAL):
        return alone
    unit = alone[0].unit if alone else heading.unit
    return sorted(headings.readings(problem, heading.whole, unit) + alone, key=lambda r: r.rank)


class _LetterCase:
    """What the symbols of a header show about its writer's care for letter case."""

    def __init__(self, options: Collection[list[Reading]]) -> None:
        spelt = [
            next(r for r in readings if r.rank != Rank.OTHER_NAME)
            for readings in options
            if any(r.symbol and r.rank not in (Rank.OTHER_NAME, Rank.DOUBTFUL) for r in readings)
        ]
        self.symbols = {r[0].symbol for r in options if r and r[0].rank != Rank.DOUBTFUL}
        letters = "".join(self.symbols)
        self.all_exact = all(r.rank == Rank.EXACT for r in spelt)
        self.single = letters.isupper() or letters.islower()
        # Among words, or the likes of h0, a small letter is no sign of a careless hand.
        self.all_small = letters.islower() and len(spelt) == sum(map(bool, options))
        self.minded = not self.single and not any(
            r.rank == Rank.OTHER_CASE and r.symbol not in vocabulary.RIVALS for r in spelt
        )


def _pick(
    problem: Problem, heading: Heading, options: list[Reading], case: _LetterCase, wishes: Wishes
) -> tuple[Reading | None, str]:
    """The reading to take, with any doubt about it; or none, with the reason."""
    best = options[0]
    rival = next((r for r in options if r.rank == Rank.RIVAL), None)
    advice = f'--column {(rival or best).name}="{heading.label}"'
    if best.rank == Rank.DOUBTFUL:
        if best.name not in problem.required or best.name in wishes.typed:
            return None, ""
        return best, f"{heading.label!r} is taken for {best.name}. If that is right, add {advice}."
    if not rival or best.rank == Rank.OTHER_CASE:
        return best, ""
    if best.rank == Rank.EXACT:
        # N is a load and n the modular ratio, and a header in one case does not tell which.
        both = {best.name, rival.name}
        if not case.single or case.all_exact or both <= case.symbols:
            return best, ""
        needed = [r for r in (best, rival) if r.name in problem.required]
        if not needed:
            raise InputError(
                f"the column {heading.label!r} may be {' or '.join(sorted(both))}. Add its unit, "
                f'or say which, as in --column {best.name}="{heading.label}".'
            )
        return needed[0]._replace(rank=Rank.OTHER_CASE), ""
    if best is not rival and (case.minded or rival.name in wishes.typed):
        return best, ""
    needed_capital = case.single and rival.symbol.isupper() and rival.name in problem.required
    if case.all_small or (needed_capital and rival.symbol != "D"):
        return rival, ""
    usual = f"{rival.symbol} is usually {vocabulary.RIVALS[rival.symbol]}"
    meant = f"{rival.name}, the {problem.symbol(rival.name).label}"
    if case.minded or rival.name in wishes.typed:
        return None, f"{usual}, so it is not read as {meant}. Only if it is that, add {advice}."
    return rival, f"{heading.label!r} is taken for {meant}, but {usual}. If right, add {advice}."


def _column(
    problem: Problem, place: int, heading: Heading, reading: Reading, units: str
) -> InputColumn:
    name, unit = reading.name, reading.unit
    # A group of sizes in mm seldom reaches as far as a span.
    is_span = problem.symbol(name).kind == SPAN
    if not unit and not is_span and headings.suits(problem, name, heading.group_unit):
        unit = heading.group_unit
    if headings.is_unit(unit):
        kind = problem.symbol(name).kind
        unit_size(name, unit, kind.unit(units), kind, width=1.0)
    return InputColumn(place, unit)


def _doubt_of_words(problem: Problem, heading: Heading, reading: Reading) -> str:
    name, label = reading.name, heading.label
    if vocabulary.contradict(problem, name, headings.words_of(heading.whole)):
        return (
            f"{heading.whole!r} is taken for {name}, the {problem.symbol(name).label}, but its "
            f'words say otherwise. If right, add --column {name}="{label}".'
        )
    if not reading.unit and name == "N" and "(N)" in heading.text:
        return f"the N of {label!r} is taken for a symbol, not for newtons. Write N and its unit."
    apart, own = measure_of(heading.unit), measure_of(reading.unit)
    if apart and own and apart[1:] == own[1:] and abs(apart.size / own.size - 1) > 1e-9:
        return f"{name} is read in {reading.unit}, but {heading.unit} is over it too. Remove one."
    return ""


def _doubt_of_unused(problem: Problem, heading: Heading, known: Collection[str]) -> str:
    text, unit = headings.splits(heading.text or heading.whole)[-1]
    words = headings.words_of(text)
    ignore = f'--ignore "{heading.label}"'
    if text == "m" and not unit and "n" in problem.inputs:
        return (
            f"the column 'm' is not used: the modular ratio is n. Add --column n=m, or {ignore}."
            if "n" not in known
            else ""
        )
    if "d" in known and vocabulary.IMPLIED_BY_D.fullmatch(words):
        return ""
    if vocabulary.QUANTITIES.search(words):
        return ""
    parts = headings.tokens(text)
    symbols = ["".join(parts), *(part for part in parts[:1] if len(parts) < 3 and part != "S")]
    like = vocabulary.resemblance(symbols, headings.words_of(f"{heading.whole} {text}"))
    if measure := measure_of(unit or heading.unit or heading.group_unit):
        by_unit = "a size" if not measure.force else "a load" if measure.length > -2 else ""
        like = by_unit or like * bool(re.search("load|荷", words))
    if not like and (near := headings.readings(problem, text)) and near[0].name not in known:
        like = near[0].name * (near[0].rank < Rank.DOUBTFUL)
    if not like:
        return ""
    return (
        f"the column {heading.label!r} looks like {like}, but is not used. If it is an input, "
        f"name it with --column. If the result holds without it, add {ignore}."
    )


def columns_of(problem: Problem, header: Sequence[Heading], units: str, wishes: Wishes) -> Columns:
    """A beam's overall depth is read only with a cover, and where no column is surely d."""
    plain = _columns(problem.by_effective_depth(), header, units, wishes)
    d = plain.inputs.get("d")
    if (
        not problem.takes_overall_depth
        or "d" in wishes.typed
        or (d and d.place not in plain.doubts)
    ):
        return plain
    whole = _columns(problem, header, units, wishes)
    return whole if overall_depth.cover_among({*whole.inputs, *wishes.typed}) else plain


def _columns(problem: Problem, header: Sequence[Heading], units: str, wishes: Wishes) -> Columns:
    chosen = _chosen(problem, header, wishes)
    ignored = {place for wanted in wishes.ignored for place in places_headed(header, wanted)}
    options = {place: _readings(problem, heading) for place, heading in enumerate(header)}
    case = _LetterCase(options.values())
    columns = Columns()
    offers = []
    for place, readings in options.items():
        if readings and place not in chosen and place not in ignored:
            reading, remark = _pick(problem, header[place], readings, case, wishes)
            if reading and reading.name not in wishes.columns:
                doubt = remark or _doubt_of_words(problem, header[place], reading)
                if not (doubt and reading.name in wishes.typed):
                    offers.append((bool(doubt), reading.rank, place, reading, doubt))
            elif remark and not reading:
                columns.reasons[place] = remark
    taken = {reading.name: (False, -1, place, reading, "") for place, reading in chosen.items()}
    for offer in sorted(offers):
        name = offer[3].name
        first = taken.setdefault(name, offer)
        if first is not offer and first[:2] == offer[:2]:
            one, other = header[first[2]].label, header[offer[2]].label
            raise InputError(
                f"two columns hold {name}: {one!r} and {other!r}. "
                + ("Rename one." if one == other else f'Choose, as in --column {name}="{one}".')
            )
    for *_, place, reading, doubt in sorted(taken.values(), key=lambda offer: offer[2]):
        columns.inputs[reading.name] = _column(problem, place, header[place], reading, units)
        if doubt:
            columns.doubts[place] = doubt
    known = {*columns.inputs, *wishes.typed}
    for place in set(options) - ignored - {column.place for column in columns.inputs.values()}:
        if doubt := _doubt_of_unused(problem, header[place], known):
            columns.doubts[place] = doubt
    return columns
