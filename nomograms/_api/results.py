"""What reading, solving and checking return."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from nomograms._engine.chart.variables import Unit
from nomograms._engine.reading.accuracy import Accuracy


def table(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


@dataclass(frozen=True, kw_only=True)
class Answer:
    """Values in the chosen system of units, with ratios as plain fractions.

    They are numbers, or arrays if `read` was given any.
    """

    given: dict[str, Any]
    exact: dict[str, Any]
    read: dict[str, Any] | None  # by the ideal reader; None if no plate covers the case
    units: dict[str, str]
    plates: list[str]
    note: str = ""
    other: dict[str, Any] = field(default_factory=dict)  # read at a second crossing
    governs: str = ""
    overstressed: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    by_rule: list[str] = field(default_factory=list)  # in `read`, but from a rule or as given
    _shown_units: Mapping[str, Unit] = field(repr=False, compare=False)
    _rounded: Mapping[str, float] = field(default_factory=dict, repr=False, compare=False)
    _words: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        always = ("exact", "read", "units", "plates", "given")
        when_set = ("note", "other", "governs", "overstressed", "remarks", "by_rule")
        names = [*always, *(name for name in when_set if getattr(self, name))]
        return {name: _with_lists(getattr(self, name)) for name in names}

    def _shown(self, name: str, value: float) -> float:
        unit = self._shown_units[name]
        return value * unit.for_programs.size / unit.size

    def _cell(self, name: str, value: float | None) -> str:
        unit = replace(self._shown_units[name], size=1)
        return "-" if value is None else unit.number(self._shown(name, value), zeros=True)

    def _equalities(self, values: Mapping[str, float]) -> str:
        equalities = []
        for name, value in values.items():
            number = replace(self._shown_units[name], size=1).show(self._shown(name, value), 5)
            equalities.append(f"{name} = {self._words.get(name, number)}")
        return ", ".join(equalities)

    def _table_of_points(self) -> str:
        columns = self.given | (self.read or {})
        rows = [[f"{name} {self._shown_units[name].text}".strip() for name in columns]]
        for point in np.broadcast(*columns.values()):
            rows.append(list(map(self._cell, columns, point)))
        return "\n".join([table(rows), *self.remarks]).replace("−", "-")

    def __str__(self) -> str:
        if any(map(np.ndim, self.given.values())):
            return self._table_of_points()
        rows = [["", "read", "exact", ""]]
        for name, exact in self.exact.items():
            read = self._cell(name, (self.read or {}).get(name))
            if name in self.by_rule:
                read = "by rule"
            printed = self._cell(name, self._rounded.get(name, exact))
            rows.append([name, read, printed, self._shown_units[name].text])
        lines = [f"Given {self._equalities(self.given)}", table(rows), *self.remarks, self.note]
        if self.other:
            lines.append(
                f"The line crosses the curve twice. It also reads {self._equalities(self.other)}."
            )
        if self.plates:
            lines.append(f"Read on {', '.join(self.plates)}")
        return "\n".join(filter(None, lines)).replace("−", "-")


def _with_lists(entry: Any) -> Any:
    """JSON has no arrays and no NaN."""
    if isinstance(entry, dict):
        return {key: _with_lists(value) for key, value in entry.items()}
    if isinstance(entry, np.ndarray):
        return np.where(np.isnan(entry), np.array(None), entry).tolist()
    return entry


def in_units(values: Mapping[str, Any], units: Mapping[str, Unit]) -> dict[str, Any]:
    """Of numbers or arrays, without the noise of the conversion."""
    converted = {}
    for name, value in values.items():
        shown = value / units[name].for_programs.size
        numbers = [float(f"{number:.14g}") for number in np.ravel(shown)]
        converted[name] = np.reshape(numbers, np.shape(shown)) if np.ndim(shown) else numbers[0]
    return converted


@dataclass(frozen=True, kw_only=True)
class Check(Accuracy):
    """The accuracy of one result of a chart, and the faults of legibility on its sheet."""

    plate: str
    faults: tuple[str, ...]
    cuts: tuple[str, ...] = ()  # ranges that are drawn shorter than asked, with no reading lost

    @property
    def passed(self) -> bool:
        return super().passed and not self.faults

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        nested = {"in_unit": self.in_unit, "tolerance": self.tolerance}
        when_set = ("weak_spot", "table_error", "stretch", "cuts")
        return {
            "plate": self.plate,
            **{key: value for key, value in vars(self).items() if key not in (*nested, *when_set)},
            **{key: value._asdict() for key, value in nested.items() if value},
            **{key: getattr(self, key) for key in when_set if getattr(self, key)},
            "faults": list(self.faults),
            "passed": self.passed,
        }
