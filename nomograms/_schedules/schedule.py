"""A schedule: its cells, the columns that hold inputs, and what is found for each row."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._schedules.cells import is_blank, meant
from nomograms._schedules.headers import Heading, InputColumn

DIGITS = 6  # of each result


class Finding(NamedTuple):
    """Something that keeps rows from being "ok", though they may have results."""

    rows: Array  # their indices
    brief: str | Array  # for the status; one for each row, if it quotes a limit
    message: str  # for the screen, once; empty if that is said elsewhere
    fails: bool = False  # the member will not do, as against being in doubt


class Doubt(NamedTuple):
    """About a column. It holds for the rows that have a value there, or with no `place` for all."""

    brief: str  # for the status of each; empty if their own errors say it
    advice: str  # for the screen, with the option that settles it
    place: int | None = None
    refuses: bool = False  # the results would mislead, so the rows get none


@dataclass
class Schedule:
    header: list[Heading]
    cells: list[Sequence[str]]  # by column
    row_numbers: Sequence[int]  # as a spreadsheet counts them
    delimiter: str = ""  # none in a workbook
    sheet: str = ""
    notes: list[str] = field(default_factory=list)  # titles and captions
    inputs: dict[str, InputColumn] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)
    idle: dict[int, str] = field(default_factory=dict)  # what unused columns look like, by place
    # Where a load is missing: the columns that may hold it, and the doubts that those would raise.
    next_steps: list[str] = field(default_factory=list)
    advice: list[str] = field(default_factory=list)  # for the screen
    skipped: dict[int, str] = field(default_factory=dict)  # rows with nothing to solve, and why
    errors: dict[int, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    results: dict[str, Array] = field(default_factory=dict)  # in kg and cm; NaN where there is none
    hogs: Array | None = None  # for each row, if --hogging tells

    def __len__(self) -> int:
        return len(self.row_numbers)

    def label(self, place: int) -> str:
        return self.header[place].label

    def shown(self, place: int) -> Sequence[str]:
        """A column as its keeper sees it."""
        return list(map(meant, self.cells[place])) if self.sheet else self.cells[place]

    def rows_with_a_value(self, place: int | None) -> Array:
        """Whether each row has something other than a zero there. With no place, all have."""
        if place is None:
            return np.ones(len(self), bool)
        cells = self.shown(place)
        empty = {cell for cell in set(cells) if is_blank(cell) or not cell.strip("-0., ")}
        return np.array([cell not in empty for cell in cells], bool)

    def unused(self) -> list[int]:
        used = {column.place for column in self.inputs.values()}
        return [i for i in range(len(self.header)) if self.label(i).strip() and i not in used]

    def refuse(self, where: Array, message: str) -> None:
        for row in np.flatnonzero(where).tolist():
            if row not in self.skipped:
                self.errors.setdefault(row, message)

    def warn(self, rows: Array | Sequence[int], message: str) -> None:
        """The status takes the first sentence, and the screen the remedy too."""
        cause, stop, _ = message.partition(". ")
        if len(rows):
            self.findings.append(Finding(np.asarray(rows), cause + stop.strip(), message))

    def briefs(self, *, fails: bool) -> Array:
        """For each row, what fails it or else what is in doubt, each sentence after a space."""
        said = np.full(len(self), "", object)
        for finding in self.findings:
            if finding.fails == fails:
                said[finding.rows] += " " + finding.brief
        return said

    def solved(self) -> Array:
        """Whether each row has results."""
        solved = np.ones(len(self), bool)
        solved[[*self.errors, *self.skipped]] = False
        return solved
