"""The parts of a table as people lay it out: titles, header rows, body, totals, a second table."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import zip_longest

from nomograms._concrete.solving.problem import Problem
from nomograms._schedules import headings
from nomograms._schedules.cells import HEADER_WITHIN, Rows, meant
from nomograms._schedules.headers import Heading, Wishes
from nomograms._schedules.headings import Rank
from nomograms._support.errors import InputError

_NUMBER = re.compile(r"\s*(?:[-+−(]?\s*[.,]?\d|[#=]\S|[A-ZφΦ]\d\d)")
_PLACEHOLDER = re.compile(r"(?i)\W*(tb[acd]|n/?a|nil|x+|待定)?\W*")
_TOTAL = re.compile(r"(?i)\b(?:sub)?totals?\b|^\s*(?:sum|[Σ∑])\W*$|[合小总總共]\s*[计計]")
_STATISTIC = re.compile(r"(?i)\s*(average|avg|mean|max(imum)?|min(imum)?|平均值?|最[大小]值?)\W*")
_SUMMARY_HINTS = ("total", "sum", "av", "mean", "max", "min", *"σ∑计計均最")


def is_number(cell: str) -> bool:
    """Whether the cell begins as a value does: 12, C20, a formula or its error."""
    return bool(_NUMBER.match(cell))


def _has_number(row: Sequence[str]) -> bool:
    return any(map(_NUMBER.match, row))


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


class HeaderFinder:
    def __init__(self, problem: Problem, wishes: Wishes) -> None:
        self._problem = problem
        self._chosen = {headings.tidy(text).lower(): n for n, text in wishes.columns.items()}
        self._known: dict[str, tuple[str, float]] = {}

    def _named_by(self, cell: str) -> tuple[str, float]:
        """The input, and a weight by which a row of symbols beats a row of words or of units."""
        if cell not in self._known:
            found = "", 0.0
            if cell.strip() and not _NUMBER.match(cell):
                for text in (headings.tidy(cell), headings.splits(cell)[0][0]):
                    if text.lower() in self._chosen:
                        found = self._chosen[text.lower()], 1.0
                best = (
                    None if found[0] else next(iter(headings.readings(self._problem, cell)), None)
                )
                if best and best.rank != Rank.DOUBTFUL:
                    found = best.name, 1.0 if best.symbol and not _unit_in(cell) else 0.9
            self._known[cell] = found
        return self._known[cell]

    def _named(self, row: Sequence[str]) -> dict[str, float]:
        if 2 * sum(map(is_number, row)) > len(row):
            return {}
        return {name: weight for name, weight in map(self._named_by, row) if name}

    def fit(self, rows: Rows) -> float:
        """About how many inputs the best of the first rows names."""
        return max((sum(self._named(row).values()) for row in rows[:HEADER_WITHIN]), default=0)

    def _row_of_names(self, rows: Rows) -> int:
        named = [self._named(row) for row in rows[:HEADER_WITHIN]]
        if not any(named):
            raise InputError(
                "no header found. One of the first rows must name the columns "
                f"{', '.join(self._problem.required)}. For other headings, add "
                f'--column {self._problem.required[0]}="its heading" and so on.'
            )
        best = max(range(len(named)), key=lambda i: sum(named[i].values()))
        # A fuller table further down does not hide the first.
        needed = set(named[best]) & set(self._problem.required)
        for i in range(best):
            if needed and needed <= set(named[i]) and any(map(_has_number, rows[i + 1 : best])):
                return i
        return best

    def header_rows(self, rows: Rows) -> tuple[range, int]:
        """The rows of the header, and the one among them that has the names."""
        names = self._row_of_names(rows)
        places = [i for i, cell in enumerate(rows[names]) if self._named_by(cell)[0]]

        def over_inputs(row: Sequence[str]) -> list[str]:
            return [row[i] for i in places if i < len(row)]

        def is_above(row: Sequence[str]) -> bool:
            filled = [i for i, cell in enumerate(row) if cell.strip()]
            is_title = len(filled) == 1 and not any(rows[names][: filled[0]])
            return bool(filled) and not is_title and not _has_number(row)

        def is_below(row: Sequence[str]) -> bool:
            own = over_inputs(row)
            return not _has_number(own) and (
                any(map(_may_be_unit, own))
                or (not _has_number(row) and any(row[1:]) and bool(self._named(row)))
                or (not _has_number(row) and any(own) and not row[0].strip())
            )

        first, end = names, names + 1
        while first > max(0, names - 2) and is_above(rows[first - 1]):
            first -= 1
        for below in range(names + 1, min(len(rows), names + 4)):
            if is_below(rows[below]):
                end = below + 1
            elif any(rows[below]):
                break
        return range(first, end), names

    def begins_a_table(self, row: Sequence[str], places: Collection[int]) -> bool:
        """Whether a row of the body is a row of names or of units."""
        own = [row[i].strip() for i in places]
        if _has_number(own):
            return len(self._named(row)) > 2
        words = {cell for cell in own if not _PLACEHOLDER.fullmatch(cell)}
        return len(self._named(row)) > 1 or any(map(_may_be_unit, own)) or len(words) > 2


def header_of(rows: Rows, names: int) -> list[Heading]:
    """What stands over each column. `names` is the row of names among these header rows."""
    header = []
    groups = [""] * (len(rows) - 1)
    left = ""
    for stack in zip_longest(*rows, fillvalue=""):
        text, unit, words = stack[names], "", []
        for level, cell in enumerate(stack):
            # A cell heads the blanks to its right, as long as they have something under them.
            if level < len(groups) and (cell.strip() or not any(stack[level:])):
                groups[level] = _unit_in(cell) or headings.splits(cell)[0][1]
            if level == names or not cell.strip("-–— "):
                words.append(cell.strip("-–— ") or (meant(cell) if level < names else ""))
                continue
            name, found = headings.splits(cell)[0]
            # Under the names, what reads like a unit is one, even if we cannot use it.
            if _unit_in(cell) or (level > names and not found and _may_be_unit(cell)):
                unit = _unit_in(cell) or headings.tidy(cell)
            else:
                words.append(name)
                if level > names or not text.strip():
                    unit = found or unit
        if text.strip() or not any(stack[names:]):
            left = headings.splits(text)[0][0]
        elif not any(stack[:names]) and not unit:
            words.insert(0, left)
        group_unit = next(filter(None, reversed(groups)), "")
        label = text if text.strip() else " ".join(filter(None, words))
        below = " ".join(cell.strip("()[] ") for cell in stack[names + 1 :]).strip()
        if added := (below if text.strip() else unit):
            label = f"{label} ({added})"
        whole = " ".join(dict.fromkeys(filter(None, words)))
        header.append(Heading(label, text if text.strip() else whole, whole, unit, group_unit))
    return header


def rows_without_number(column: Sequence[str]) -> list[int]:
    if all(column) and not "".join(column).encode().translate(None, b"0123456789.,- "):
        return []
    odd = {cell for cell in set(column) if not is_number(cell)}
    return [row for row, cell in enumerate(column) if cell in odd] if odd else []


def summaries(cells: Sequence[Sequence[str]]) -> Iterator[tuple[int, bool]]:
    """Rows whose label makes them a summary of others, and whether it is a total."""
    for place, column in enumerate(cells[:3]):
        text = "\n".join(column).lower()
        if not any(hint in text for hint in _SUMMARY_HINTS):
            continue
        for row, cell in enumerate(column):
            total = bool(_TOTAL.search(cell))
            if (total or _STATISTIC.fullmatch(cell)) and not any(
                before[row].strip() for before in cells[:place]
            ):
                yield row, total


def units_noted(text: str) -> list[str]:
    """The units in a title or note such as "Sizes in mm, moments in kNm"."""
    text = " ".join(map(headings.tidy, re.findall(".{1,120}(?: |$)", text) or [text]))
    found = re.findall(
        r"(?i)(?:^|\bin |[(\[:,;=、]|\band |units? |单位为?|以)\s*(?=([^\s,;:()\[\]、计]+))", text
    )
    return [unit.rstrip(".") for unit in found if headings.is_unit(unit) and unit not in "MNT"]
