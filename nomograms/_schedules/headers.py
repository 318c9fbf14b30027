"""Which column of a schedule holds which input, and in what unit."""

import shlex
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from nomograms._concrete.solving import overall_depth
from nomograms._concrete.solving.problem import Problem
from nomograms._input.units import SPAN
from nomograms._schedules import headings, vocabulary
from nomograms._schedules.headings import Rank, Reading
from nomograms._schedules.wishes import Wishes
from nomograms._schedules.words import words_in
from nomograms._support.errors import InputError, unknown_name


class Heading(NamedTuple):
    """All that stands over one column."""

    label: str  # as the output shows it
    text: str  # the cell in the row of names
    whole: str  # with the words above and below it
    around: str = ""  # those words alone
    unit: str = ""  # from a cell above or below
    group_unit: str = ""  # from a cell above and to the left, which may not reach this far


class InputColumn(NamedTuple):
    place: int
    unit: str
    reading: Reading


def places_headed(header: Sequence[Heading], wanted: str) -> list[int]:
    def spellings(heading: Heading) -> set[str]:
        texts = {headings.tidy(text) for text in (heading.label, heading.text, heading.whole)}
        return texts | {headings.splits(text)[0][0] for text in texts}

    wanted = headings.tidy(wanted)
    for places in (
        [i for i, h in enumerate(header) if wanted == headings.tidy(h.label)],
        [i for i, h in enumerate(header) if wanted in spellings(h)],
        [i for i, h in enumerate(header) if wanted.lower() in map(str.lower, spellings(h))],
    ):
        if places and wanted:
            return places
    raise unknown_name("column", wanted, [h.label for h in header if h.label.strip()])


def as_typed(header: Sequence[Heading], place: int) -> str:
    """A heading as an option takes it, in a shell."""
    text = " ".join(header[place].text.split())
    if places_headed(header, text) != [place]:
        text = " ".join(header[place].label.split())
    is_plain = text.isascii() and text.isalnum()
    return shlex.quote(text) if is_plain or set(text) & set('"$`!\\') else f'"{text}"'


def readings_of(problem: Problem, heading: Heading) -> list[Reading]:
    """The words above and below a name must agree too, and may name the input themselves."""
    alone = [
        _with_words_around(problem, heading, reading)
        for reading in headings.readings(problem, heading.text, heading.unit)
    ]
    if heading.around and not (alone and alone[0].order < (False, Rank.RIVAL)):
        unit = alone[0].unit if alone else heading.unit
        alone += headings.readings(problem, heading.whole, unit)
    return sorted(alone, key=lambda reading: reading.order)


def _with_words_around(problem: Problem, heading: Heading, reading: Reading) -> Reading:
    words = words_in(heading.around)
    if not headings.is_unit(reading.unit):  # what passes for a unit may hold other words
        words += [word for word in words_in(reading.unit) if not headings.may_be_a_unit(word)]
    strays = headings.strays_among(problem, reading.name, words)
    supported = reading.supported or not reading.strays
    return reading._replace(strays=reading.strays + strays, supported=supported)


class _LetterCase:
    """What the symbols of a header show about its writer's care for letter case."""

    def __init__(self, readings: Collection[Reading]) -> None:
        self.symbols = {reading.symbol for reading in readings}
        letters = "".join(self.symbols)
        ranks = {reading.rank for reading in readings}
        slips = {r.symbol for r in readings if r.rank == Rank.OTHER_CASE} - set(vocabulary.RIVALS)
        one_case = letters.isupper() or letters.islower()
        self.is_minded = not one_case and not slips
        self.is_lost = one_case and bool(ranks & {Rank.OTHER_CASE, Rank.RIVAL})
        # Among words, or the likes of h0, a small letter is no sign of a careless hand.
        self.is_all_small = letters.islower() and Rank.OTHER_NAME not in ranks


def _by_letter_case(
    problem: Problem, label: str, options: list[Reading], case: _LetterCase, wishes: Wishes
) -> Reading | None:
    """The reading to take, where the other letter case of the symbol is an input."""
    best = options[0]
    rival = next((reading for reading in options if reading.rank == Rank.RIVAL), None)
    if not rival or best.rank == Rank.OTHER_CASE:
        return best
    if best.rank != Rank.EXACT:
        if case.is_all_small:
            return rival._replace(rank=Rank.OTHER_CASE)
        if case.is_minded or rival.name in wishes.typed:
            return None if best is rival else best
        return rival
    # N is a load and n the modular ratio, and a header in one case does not tell which.
    if not case.is_lost or {best.name, rival.name} <= case.symbols:
        return best
    for reading in (best, rival):
        if reading.name in problem.required:
            return reading._replace(rank=Rank.OTHER_CASE)
    raise InputError(
        f"the column {label!r} may be {best.name} or {rival.name}. Say which, with "
        f'--column {best.name}="{label}" or --column {rival.name}="{label}".'
    )


def _is_worth_taking(problem: Problem, reading: Reading, wishes: Wishes) -> bool:
    """A doubtful column is better than none, but not better than a value that was typed."""
    signs = headings.SIGN_WORDS.get(reading.name, ())
    strays = [word for word in reading.strays if word.meaning not in signs]
    if reading.name in wishes.typed and any(word.is_known for word in strays):
        return False
    is_needed = reading.name in problem.required and reading.name not in wishes.typed
    return not strays or reading.supported or is_needed


def _offers(
    problem: Problem, header: Sequence[Heading], wishes: Wishes, settled: Collection[int]
) -> Iterator[tuple[int, Reading]]:
    options = [readings_of(problem, heading) for heading in header]
    case = _LetterCase([best for best, *_ in filter(None, options) if not best.strays])
    for place, readings in enumerate(options):
        if readings and place not in settled:
            reading = _by_letter_case(problem, header[place].label, readings, case, wishes)
            if reading and _is_worth_taking(problem, reading, wishes):
                yield place, reading


def _chosen(problem: Problem, header: Sequence[Heading], wishes: Wishes) -> dict[int, Reading]:
    chosen: dict[int, Reading] = {}
    for name, wanted in wishes.columns.items():
        place, *others = places_headed(header, wanted)
        if others:
            raise InputError(f"several columns are headed {wanted!r}. Rename one.")
        if place in chosen:
            raise InputError(f"--column gives {wanted!r} to two inputs. Give each its own column.")
        reading = headings.reading_as(problem, name, header[place].text, header[place].unit)
        chosen[place] = _with_words_around(problem, header[place], reading)
    return chosen


def _unit(problem: Problem, heading: Heading, reading: Reading, wishes: Wishes) -> str:
    unit = wishes.units.get(reading.name, reading.unit)
    # A group of sizes in mm seldom reaches as far as a span.
    if unit or problem.symbol(reading.name).kind == SPAN:
        return unit
    return heading.group_unit if headings.suits(problem, reading.name, heading.group_unit) else ""


def _columns(problem: Problem, header: Sequence[Heading], wishes: Wishes) -> dict[str, InputColumn]:
    taken = _chosen(problem, header, wishes)
    ignored = {place for wanted in wishes.ignored for place in places_headed(header, wanted)}
    offers = list(_offers(problem, header, wishes, {*taken, *ignored}))
    places = {reading.name: place for place, reading in taken.items()}
    for place, reading in sorted(offers, key=lambda offer: offer[1].order):
        name = reading.name
        first = places.setdefault(name, place)
        if first == place:
            taken[place] = reading
        elif name not in wishes.columns and taken[first].order == reading.order:
            one, other = header[first].label, header[place].label
            choice = f"Choose, as in --column {name}={as_typed(header, first)}."
            remedy = "Rename one." if one == other else choice
            raise InputError(f"two columns hold {name}: {one!r} and {other!r}. {remedy}")
    return {
        reading.name: InputColumn(place, _unit(problem, header[place], reading, wishes), reading)
        for place, reading in sorted(taken.items())
    }


def columns_of(
    problem: Problem, header: Sequence[Heading], wishes: Wishes
) -> dict[str, InputColumn]:
    """A beam's overall depth is read with a cover where no column is surely d, or to turn it."""
    plain = _columns(problem.by_effective_depth(), header, wishes)
    d = plain.get("d")
    is_trusted = d is not None and d.reading.order < (False, Rank.RIVAL)
    is_sure = is_trusted or "d" in {*wishes.typed, *wishes.columns}
    if not problem.takes_overall_depth or (is_sure and not wishes.hogging):
        return plain
    whole = _columns(problem, header, wishes)
    return whole if is_sure or overall_depth.cover_among({*whole, *wishes.typed}) else plain
