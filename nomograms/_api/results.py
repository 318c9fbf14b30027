"""What reading, solving and checking return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import Unit
from nomograms._engine.reading.accuracy import Accuracy


def table(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


@dataclass(frozen=True, kw_only=True)
class Answer:
    """Values in the chosen system of units, with ratios as plain fractions."""

    given: dict[str, float]
    exact: dict[str, float]
    read: dict[str, float] | None  # by the ideal reader; None if no plate covers the case
    units: dict[str, str]
    plates: list[str]
    note: str = ""
    other: dict[str, float] = field(default_factory=dict)  # read at a second crossing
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
        return {name: getattr(self, name) for name in always} | {
            name: getattr(self, name) for name in when_set if getattr(self, name)
        }

    def _shown(self, name: str, value: float) -> float:
        unit = self._shown_units[name]
        return value * unit.for_programs.size / unit.size

    def _cell(self, name: str, value: float | None) -> str:
        return "-" if value is None else number_text(self._shown(name, value), zeros=True)

    def _equalities(self, values: Mapping[str, float]) -> str:
        equalities = []
        for name, value in values.items():
            number = Unit(self._shown_units[name].text).show(self._shown(name, value), 5)
            equalities.append(f"{name} = {self._words.get(name, number)}")
        return ", ".join(equalities)

    def __str__(self) -> str:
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


def in_units(values: Mapping[str, float], units: Mapping[str, Unit]) -> dict[str, float]:
    return {name: float(f"{v / units[name].for_programs.size:.14g}") for name, v in values.items()}


@dataclass(frozen=True, kw_only=True)
class Check(Accuracy):
    """The accuracy of one result of a chart, and the faults of legibility on its sheet."""

    plate: str
    faults: tuple[str, ...]

    @property
    def passed(self) -> bool:
        return super().passed and not self.faults

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        nested = {"in_unit": self.in_unit, "tolerance": self.tolerance}
        when_set = ("weak_spot", "table_error")
        return {
            "plate": self.plate,
            **{key: value for key, value in vars(self).items() if key not in (*nested, *when_set)},
            **{key: value._asdict() for key, value in nested.items() if value},
            **{key: getattr(self, key) for key in when_set if getattr(self, key)},
            "faults": list(self.faults),
            "passed": self.passed,
        }
