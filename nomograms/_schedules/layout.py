"""The header of a table as people lay it out: titles, then rows of groups, names and units."""

import re
from collections.abc import Collection, Sequence
from itertools import zip_longest

from nomograms._concrete.solving.problem import Problem
from nomograms._schedules import headings
from nomograms._schedules.cells import HEADER_WITHIN, Rows, has_number, is_number, meant
from nomograms._schedules.headers import Heading
from nomograms._schedules.vocabulary import GENERAL
from nomograms._schedules.wishes import Wishes
from nomograms._schedules.words import words_in
from nomograms._support.errors import InputError

_PLACEHOLDER = re.compile(r"(?i)\W*(tb[acd]|n/?a|nil|x+|待定)?\W*")


def _unit_in(cell: str) -> str:
    """The unit that is the whole of a cell, if it is one."""
    text = headings.bare_unit(re.sub(r"^[(\[](.*)[)\]]$", r"\1", headings.tidy(cell)))
    return text if headings.is_unit(text) else ""


def _may_be_unit(cell: str) -> bool:
    """Whether a cell reads like a unit, even one that we cannot use, and not like T12@150."""
    if _unit_in(cell) or headings.splits(cell)[0][1]:
        return True
    is_value = re.search(r"(?<![×x*])(?<!\d)\d\d|@", cell) or _PLACEHOLDER.fullmatch(cell)
    return not is_value and headings.is_unit_like(cell)


def _heads_columns(row: Sequence[str], names: Sequence[str]) -> bool:
    """Whether a row above the names belongs to the header, and is no title or "Job:, Mill Lane"."""
    filled = [place for place, cell in enumerate(row) if cell.strip()]
    if not filled or has_number(row) or (len(filled) == 1 and not any(names[: filled[0]])):
        return False
    for place in filled:
        words = words_in(row[place])
        telling = {word.meaning for word in words if word.is_known} - GENERAL - {"label", "floor"}
        is_a_name = place >= len(names) or not names[place].strip()
        is_a_group = telling or _may_be_unit(row[place]) or (len(words) == 1 and not row[0])
        if is_a_name or (place and is_a_group):
            return True
    return False


class HeaderFinder:
    def __init__(self, problem: Problem, wishes: Wishes) -> None:
        self._problem = problem
        self._needed = [name for name in problem.required if name not in wishes.typed]
        self._chosen = {headings.tidy(text).lower(): n for n, text in wishes.columns.items()}
        self._known: dict[str, tuple[str, float]] = {}

    def _named_by(self, cell: str) -> tuple[str, float]:
        """The input, and a weight by which a row of symbols beats a row of words or of units."""
        for text in (headings.tidy(cell), headings.splits(cell)[0][0]):
            if text.lower() in self._chosen:
                return self._chosen[text.lower()], 1.0
        for reading in headings.readings(self._problem, cell):
            if reading.supported or not reading.strays:
                return reading.name, 1.0 if reading.symbol and not _unit_in(cell) else 0.9
        return "", 0.0

    def _named(self, row: Sequence[str]) -> dict[int, tuple[str, float]]:
        """By place. The m of a row of units names nothing."""
        if 2 * sum(map(is_number, row)) > len(row):
            return {}
        texts = {i: cell for i, cell in enumerate(row) if cell.strip() and not is_number(cell)}
        for cell in set(texts.values()) - self._known.keys():
            self._known[cell] = self._named_by(cell)
        named = {place: self._known[cell] for place, cell in texts.items() if self._known[cell][0]}
        has_units = named and any(len(_unit_in(cell)) > 1 for cell in texts.values())
        return {} if has_units and all(_unit_in(row[place]) for place in named) else named

    def _inputs(self, row: Sequence[str]) -> dict[str, float]:
        return dict(self._named(row).values())

    def _score(self, row: Sequence[str]) -> float:
        """About how many inputs it names. Where no row names any, the fullest in words wins."""
        words = 0 if has_number(row) else sum(any(map(str.isalpha, cell)) for cell in row)
        return sum(self._inputs(row).values()) or min(words, 400) / 1000

    def fit(self, rows: Rows) -> float:
        return max(map(self._score, rows[:HEADER_WITHIN]), default=0)

    def _row_of_names(self, rows: Rows) -> int:
        scores = [self._score(row) for row in rows[:HEADER_WITHIN]]
        if not any(scores):
            raise InputError(
                "no header found. One of the first rows must name the columns, "
                f"as in {', '.join(self._needed or self._problem.required)}."
            )
        best = scores.index(max(scores))
        # A fuller table further down does not hide the first.
        needed = set(self._inputs(rows[best])) & set(self._problem.required)
        for i in range(best if needed else 0):
            if needed <= set(self._inputs(rows[i])) and any(map(has_number, rows[i + 1 : best])):
                return i
        return best

    def _continues(self, row: Sequence[str], places: Collection[int]) -> bool:
        """Whether a row under the names belongs to the header. `places` are those of inputs."""
        cells = [row[place] for place in places if place < len(row)]
        if has_number(row):
            return not has_number(cells) and any(map(_may_be_unit, cells))
        has_names = any(row[1:]) and bool(self._named(row))
        return any(map(_may_be_unit, cells)) or has_names or (any(cells) and not row[0].strip())

    def header_rows(self, rows: Rows) -> tuple[range, int]:
        """The rows of the header, and the one among them that has the names."""
        names = self._row_of_names(rows)
        places = self._named(rows[names]) or range(len(rows[names]))
        first, end = names, names + 1
        while first > max(0, names - 2) and _heads_columns(rows[first - 1], rows[names]):
            first -= 1
        for below in range(names + 1, min(len(rows), names + 4)):
            if self._continues(rows[below], places):
                end = below + 1
            elif any(rows[below]):
                break
        return range(first, end), names

    def begins_a_table(self, row: Sequence[str], places: Collection[int]) -> bool:
        """Whether a row of the body is a row of names or of units."""
        cells = [row[place].strip() for place in places]
        if has_number(cells):
            return len(self._inputs(row)) > 2
        words = {cell for cell in cells if not _PLACEHOLDER.fullmatch(cell)}
        return len(self._inputs(row)) > 1 or any(map(_may_be_unit, cells)) or len(words) > 2


def _words_and_unit(stack: Sequence[str], names: int) -> tuple[list[str], str]:
    """The words in the cells over one column, and a unit in any but the cell of its name."""
    words, unit = [], ""
    for level, cell in enumerate(stack):
        own_unit = headings.splits(cell)[0][1]
        if level == names or not cell.strip("-–— "):
            words.append(cell.strip("-–— ") or (meant(cell) if level < names else ""))
        # Under the names, what reads like a unit is one, even if we cannot use it.
        elif _unit_in(cell) or (level > names and not own_unit and _may_be_unit(cell)):
            unit = _unit_in(cell) or headings.tidy(cell)
        else:
            words.append(headings.without_unit(cell))
            if level > names or not stack[names].strip():
                unit = own_unit or unit
    return list(dict.fromkeys(filter(None, words))), unit


def header_of(rows: Rows, names: int) -> list[Heading]:
    """What stands over each column. `names` is the row of names among these header rows."""
    header = []
    group_units = [""] * (len(rows) - 1)
    name_on_left = ""
    for stack in zip_longest(*rows, fillvalue=""):
        # A cell heads the blanks to its right, as long as they have something under them.
        for level, cell in enumerate(stack[:-1]):
            if cell.strip() or not any(stack[level:]):
                group_units[level] = _unit_in(cell) or headings.splits(cell)[0][1]
        group_unit = next(filter(None, reversed(group_units)), "")
        words, unit = _words_and_unit(stack, names)
        text = stack[names]
        if text.strip() or not any(stack[names:]):
            name_on_left = headings.splits(text)[0][0]
        elif not any(stack[:names]) and not unit:
            words.insert(0, name_on_left)
        whole = " ".join(words).strip()
        if text.strip():
            around = " ".join(headings.without_unit(w) for w in words if w != text.strip("-–— "))
            added = " ".join(cell.strip("()[] ") for cell in stack[names + 1 :]).strip()
        else:
            text, around, added = whole, "", unit
        label = f"{text} ({added})" if added else text
        header.append(Heading(label, text, whole, around, unit, group_unit))
    return header
