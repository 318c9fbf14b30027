"""Where a schedule's signs are in doubt, and the options that settle them.

Programs differ on the sign of a compression and of a hogging moment, so neither is ever guessed.
What a heading says only narrows the advice, and bars the option that contradicts it.
"""

import re
from collections.abc import Iterator

import numpy as np

from nomograms._concrete.solving.problem import Problem
from nomograms._engine.arrays import Array
from nomograms._input.unit_words import normalised
from nomograms._schedules import unused
from nomograms._schedules.headings import SIGN_WORDS, Rank, is_unit, may_be_a_unit, tidy
from nomograms._schedules.schedule import Doubt, Schedule
from nomograms._schedules.wishes import Wishes
from nomograms._schedules.words import meanings_in
from nomograms._support.errors import InputError

_NEGATIVE = re.compile(r"\n\s*-\s*[0.,]*[1-9]")
_POSITIVE = re.compile(r"\n\s*\+?[0.,]*[1-9]")
_LOCAL_AXES = re.compile(r"\s*[MV][23]{1,2}\b")
_FORCES_OF_A_MEMBER = 5  # an analysis program lists at least so many
# Known words that may yet hide a sign: a moment at a support hogs, and so may the least one.
_SIGNED = {"support", "left", "node", "top", "bottom", "min", "hogging", "sagging"}


def moment_of(problem: Problem) -> str:
    return "Mw" if "Mw" in problem.inputs else "M"


def has_a_top(problem: Problem) -> bool:
    """Whether it is a beam or a slab."""
    return "d" in problem.inputs or "Mw" in problem.inputs


def _has(pattern: re.Pattern[str], schedule: Schedule, name: str) -> bool:
    text = "\n".join(["", *schedule.shown(schedule.inputs[name].place), ""])
    if not text.isascii():
        text = f"\n{normalised(text)}"
    return bool(pattern.search(text))


def _said_of(schedule: Schedule, name: str) -> set[str]:
    """The words over an input's column, with any in what passes for its unit."""
    if name not in schedule.inputs:
        return set()
    place, _, reading = schedule.inputs[name]
    text = tidy(schedule.header[place].whole)
    if is_unit(reading.unit) and not reading.unit.isalpha():  # the hyphen of a unit is no sign
        text = text.replace(reading.unit, " ")
    return meanings_in(text) | {word.meaning for word in reading.strays}


def _stated_sign(schedule: Schedule, name: str, sense: str, opposite: str) -> str:
    """The sign of `sense`, if the heading gives it: "Tension", or "N (compression -ve)"."""
    said = _said_of(schedule, name)
    senses, signs = said & {sense, opposite}, said & {"positive", "negative"}
    if sense == "hogging" and not senses and signs == {"negative"}:  # a "negative moment"
        senses, signs = {sense}, set()
    if len(senses) != 1 or len(signs) > 1 or not (signs or _has(_POSITIVE, schedule, name)):
        return ""
    return "positive" if (sense in senses) != ("negative" in signs) else "negative"


def _refuse_contradiction(label: str, option: str, given: str, stated: str) -> None:
    if given and stated and given != stated:
        raise InputError(
            f"{option} {given} contradicts {label!r}. Give {option} {stated}, or mend the heading."
        )


def _may_hide_a_sign(schedule: Schedule, name: str) -> bool:
    place, _, reading = schedule.inputs[name]
    if not reading.symbol and schedule.header[place].text.endswith(" T"):  # tonnes, or a tension
        return True
    if reading.rank == Rank.OWN_SYMBOL and reading.symbol:
        return True
    if "/" in reading.unit and not is_unit(reading.unit):  # as in N (T/C)
        return True
    unknown = [word for word in reading.strays if not word.is_known]
    if any("/" in word.spelling or not may_be_a_unit(word) for word in unknown):
        return True
    return any(word.meaning in _SIGNED for word in reading.strays)


def _names_a_sign(schedule: Schedule, name: str) -> bool:
    said = _said_of(schedule, name)
    if "compression" in said:  # "compression +ve" is only what the problem takes anyway
        said.discard("positive")
    return bool(said & SIGN_WORDS[name])


def is_a_force_table(schedule: Schedule) -> bool:
    loads = sum(unused.likeness(heading) == "a load" for heading in schedule.header)
    return loads >= _FORCES_OF_A_MEMBER or any(_LOCAL_AXES.match(h.text) for h in schedule.header)


def _of_compression(schedule: Schedule, wishes: Wishes) -> Iterator[Doubt]:
    place = schedule.inputs["N"].place
    label = schedule.label(place)
    stated = _stated_sign(schedule, "N", "compression", "tension")
    _refuse_contradiction(label, "--compression", wishes.compression, stated)
    noted = [meanings_in(note) for note in schedule.notes]
    if wishes.compression:
        return
    if _names_a_sign(schedule, "N"):
        cause = "names a sign"
    elif _has(_NEGATIVE, schedule, "N"):
        cause = "has negative values"
    elif _may_hide_a_sign(schedule, "N") or is_a_force_table(schedule):
        cause = "may give a compression either sign"
    elif any(note & {"negative", "tension"} and "steel" not in note for note in noted):
        cause = "stands under a title that names a sign"
    else:
        return
    remedy = (
        "Add --compression negative if compressions are negative, as from ETABS, SAP2000 and "
        "PKPM, or --compression positive if they are positive, as from STAAD."
    )
    if stated:
        remedy = f"By its heading a compression is {stated}, so add --compression {stated}."
    yield Doubt("The sign of N needs --compression.", f"{label!r} {cause}. {remedy}", place)


def top_steel(schedule: Schedule, wishes: Wishes) -> str:
    """The input that holds the top steel of a hogging row, if the option or the headings say."""
    answers = {wishes.top_steel} - {""}
    for name, other in (("As", "Asc"), ("Asc", "As")):
        said = _said_of(schedule, name)
        answers |= {name} if "top" in said else {other} if "bottom" in said else set()
    if len(answers) > 1:
        raise InputError(
            "the headings and --top-steel disagree on which steel is at the top. "
            "Leave out --top-steel, or mend the headings."
        )
    return answers.pop() if answers else ""


def is_top_steel_only(schedule: Schedule) -> bool:
    return "top" in _said_of(schedule, "As")


def _faces_differ(problem: Problem, schedule: Schedule, wishes: Wishes) -> bool:
    """Whether a column's section can be told from the same turned over."""
    if "Asc" not in problem.inputs:
        return False
    cells = {name: schedule.shown(column.place) for name, column in schedule.inputs.items()}
    return cells.get("As") != cells.get("Asc") or wishes.typed.get("As") != wishes.typed.get("Asc")


def can_be_misread(problem: Problem, schedule: Schedule, wishes: Wishes) -> bool:
    """Whether a hogging moment, taken for a sagging one, would meet another section.

    It would not in a rectangle whose only steel is As, which is by definition that in tension.
    """
    if "t" in problem.inputs or "Asc" in {*schedule.inputs, *wishes.typed}:
        return True
    has_a_face = "bottom" in _said_of(schedule, "As")
    return has_a_face or ("As" in schedule.inputs and bool(schedule.inputs["As"].reading.strays))


def _steel_options(problem: Problem) -> str:
    if not has_a_top(problem):
        return (
            "--top-steel As if As is at the stretched face in every row, or --top-steel Asc if "
            "the moments called hogging stretch the face of Asc"
        )
    return (
        "--top-steel As if As is the steel in tension in every row, top or bottom; or "
        "--top-steel Asc if As is the bottom steel, and give the top steel as Asc with its cover dc"
    )


def _hogging_is_in_doubt(
    problem: Problem, schedule: Schedule, wishes: Wishes, *, is_signed: bool
) -> bool:
    """Whether rows with a positive moment may hog, and would then be solved wrongly."""
    name = moment_of(problem)
    # The design of a rectangle finds the steel in tension, wherever that is.
    if not {"As", "t"} & set(problem.inputs):
        return False
    if _names_a_sign(schedule, name) or is_top_steel_only(schedule):
        return True
    is_noted = any(meanings_in(note) & SIGN_WORDS[name] for note in schedule.notes)
    is_open = is_signed or is_noted or _may_hide_a_sign(schedule, name)
    return is_open and can_be_misread(problem, schedule, wishes)


def _of_hogging(problem: Problem, schedule: Schedule, wishes: Wishes) -> Iterator[Doubt]:
    name = moment_of(problem)
    place = schedule.inputs[name].place
    label = schedule.label(place)
    stated = _stated_sign(schedule, name, "hogging", "sagging")
    _refuse_contradiction(label, "--hogging", wishes.hogging, stated)
    is_signed = _has(_NEGATIVE, schedule, name) or (
        is_a_force_table(schedule) and bool(far_rows(schedule).any())
    )
    steel = ""
    if "Asc" in problem.inputs and "As" in problem.inputs and not top_steel(schedule, wishes):
        steel = f"For rows that hog, add {_steel_options(problem)}."
    if wishes.hogging:
        if steel and (is_signed or wishes.hogging == "positive"):
            yield Doubt("", steel)
        return
    if stated:
        advice = f"By the heading {label!r}, hogging is {stated}. Add --hogging {stated}."
    else:
        advice = (
            f"{label!r} may hold hogging moments. Add --hogging negative if those are negative, "
            "as from ETABS and SAP2000, or --hogging positive if they are positive."
        )
    advice = f"{advice} {steel}".strip()
    if stated == "positive" and "t" in problem.inputs:
        brief = f"{name} hogs, so the top of the section is cracked. Add --hogging positive."
        yield Doubt(brief, advice, place, refuses=True)
    elif _hogging_is_in_doubt(problem, schedule, wishes, is_signed=is_signed):
        yield Doubt(f"The sign of {name} needs --hogging.", advice, place)
    elif is_signed:
        yield Doubt("", advice)


def far_rows(schedule: Schedule) -> Array:
    """In a table of the forces at members' nodes, whether each row is at a member's second node."""
    far = np.zeros(len(schedule), bool)
    meanings = {i: meanings_in(schedule.header[i].text) - {"label"} for i in schedule.unused()}
    nodes = [place for place, words in meanings.items() if words == {"node"}]
    members = [i for i, words in meanings.items() if words in ({"member"}, {"beam"}, {"column"})]
    if not nodes or not members:
        return far
    first_nodes: dict[str, str] = {}
    member = ""
    rows = zip(schedule.shown(members[0]), schedule.shown(nodes[0]), strict=True)
    for row, (cell, node) in enumerate(rows):
        member = cell.strip() or member
        far[row] = first_nodes.setdefault(member, node.strip()) != node.strip()
    return far


def _has_signed_loads(schedule: Schedule) -> bool:
    """A table of forces, or what is left of one."""
    loads = {"N", "M"} & schedule.inputs.keys()
    return is_a_force_table(schedule) or any(_has(_NEGATIVE, schedule, name) for name in loads)


def _of_far_ends(schedule: Schedule, wishes: Wishes) -> Iterator[Doubt]:
    has_two_ends = far_rows(schedule).any()
    if wishes.far_end == "reversed" and not has_two_ends:
        raise InputError(
            "--far-end reversed needs a column Beam or Member, and a column Node with rows for "
            "both ends. Add them, or leave it out."
        )
    if has_two_ends and not wishes.far_end and _has_signed_loads(schedule):
        yield Doubt(
            "The signs at the two ends need --far-end.",
            "Each member has rows for two nodes. If the signs at the second are reversed, as in "
            "STAAD's end forces, add --far-end reversed, and give the other signs as at the first "
            "node, where STAAD has compression and hogging positive. If not, add --far-end same.",
        )


def doubts_of(problem: Problem, schedule: Schedule, wishes: Wishes) -> Iterator[Doubt]:
    turns = has_a_top(problem) or _faces_differ(problem, schedule, wishes)
    has_moments = turns and moment_of(problem) in schedule.inputs
    if has_moments or "N" in schedule.inputs:
        yield from _of_far_ends(schedule, wishes)
    if "N" in schedule.inputs:
        yield from _of_compression(schedule, wishes)
    if has_moments:
        yield from _of_hogging(problem, schedule, wishes)
    elif "t" in problem.inputs and is_top_steel_only(schedule) and not wishes.hogging:
        advice = "As is the top steel, so the section hogs. Add --hogging positive."
        yield Doubt("The section hogs: add --hogging positive.", advice)
