"""A schedule: its cells, the columns that hold inputs, and what is found for each row."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from nomograms._engine.arrays import Array
from nomograms._schedules.headers import InputColumn


@dataclass
class Schedule:
    header: list[str]
    cells: list[Sequence[str]]  # by column
    inputs: dict[str, InputColumn]
    row_numbers: Sequence[int]  # as a spreadsheet counts them
    errors: dict[int, str]
    warnings: dict[int, str]
    results: dict[str, Array]  # in kg and cm; NaN where there is none
    delimiter: str = ""  # none in a workbook
    sheet: str = ""
    doubts: dict[int, str] = field(default_factory=dict)  # about columns, by place
    skipped: set[int] = field(default_factory=set)  # rows that are no sections

    def __len__(self) -> int:
        return len(self.row_numbers)

    def warn(self, rows: Iterable[int], message: str) -> None:
        sentence = re.sub("^th", "Th", message)
        for row in rows:
            if row not in self.errors and row not in self.skipped:
                earlier = self.warnings.get(row)
                self.warnings[row] = f"{earlier} {sentence}" if earlier else message

    def unused(self) -> list[str]:
        used = {column.place for column in self.inputs.values()}
        return [
            text for place, text in enumerate(self.header) if text.strip() and place not in used
        ]
