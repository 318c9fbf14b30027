"""A variable, and the unit that its scale is graduated in."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from nomograms._engine.chart.notation import Notation
from nomograms._engine.chart.numerals import grouped, number_text, roundest, shared_figures


@dataclass(frozen=True)
class Unit:
    """The unit that a scale is graduated in; `size` is one of it in the chart's own numbers."""

    text: str = ""
    size: float = 1.0
    notation: Notation | None = None  # of a time, or of feet and inches

    def number(self, value: float, digits: int = 4, *, zeros: bool = False) -> str:
        """A value without its unit."""
        write = self.notation.text if self.notation and value < math.inf else number_text
        return write(value / self.size, digits, zeros=zeros)

    def show(self, value: float, digits: int = 4, *, zeros: bool = False) -> str:
        number = self.number(value, digits, zeros=zeros)
        if self.notation and value < math.inf:
            return number + self.notation.unit_after(number)
        gap = "" if self.text in ("", "°") else " "
        return f"{number}{gap}{self.text}"

    def of_difference(self, amount: float) -> tuple[float, str]:
        """An error, and the unit to state it in."""
        return self.notation.in_one_unit(amount) if self.notation else (amount, self.text)

    def round_range(self, low: float, high: float) -> tuple[float, float]:
        """Round ends just inside a range, so that the range as printed still holds."""
        if high == math.inf:
            return self.round_range(low, low + (abs(low) or 1))[0], high
        if self.notation:
            step = self.notation.step_within(0.01 * (high - low))
            return math.ceil(low / step - 1e-6) * step, math.floor(high / step + 1e-6) * step
        low, high = low / self.size, high / self.size
        # An end may move by a twentieth of itself, or of the range if that is less.
        low_slack = 0.05 * min(abs(low), high - low)
        high_slack = 0.05 * min(abs(high), high - low)
        return self.size * roundest(low, low_slack), self.size * roundest(high, -high_slack)

    def show_range(self, low: float, high: float, digits: int = 3) -> str:
        digits += shared_figures(low, high)
        return f"{self.number(low, digits)} to {self.show(high, digits)}"

    @property
    def for_programs(self) -> "Unit":
        """The unit of JSON and the API, where a percentage is a plain fraction."""
        if self.notation:
            return Unit(self.notation.counts + self.notation.per)
        return Unit() if self.text == "%" and self.size != 1 else self


@dataclass(frozen=True)
class SecondUnit:
    """`factor` times a value, plus `offset`, is that value in `unit`."""

    name: str
    unit: Unit
    factor: float
    offset: float

    def from_first(self, value: Any) -> Any:
        return value * self.factor + self.offset

    def to_first(self, value: Any) -> Any:
        return (value - self.offset) / self.factor


class Zone(NamedTuple):
    """A named band of values. Either end may be infinite."""

    low: float
    high: float
    text: str


@dataclass(frozen=True)
class Variable:
    symbol: str  # markup
    label: str = ""
    unit: Unit = Unit()
    label_zh: str = ""
    whole: bool = False  # a count: it has only whole ticks, and is measured at whole values
    choices: tuple[float, ...] = ()  # the only values that exist, rising
    words: tuple[tuple[str, float], ...] = ()  # what is printed in place of a value's number
    rounds: int = 0  # a result that takes the next value that exists: 1 above it, or -1 below
    # For a result that is graduated like any number, the same with the few values that exist.
    nominal: "Variable | None" = None
    second: SecondUnit | None = None  # in which a value may be typed too
    zones: tuple[Zone, ...] = ()  # rising
    spacing: str = ""  # "even" or "log", if its scales must be so

    def zone_of(self, value: float) -> str:
        """The name of a value's zone, or "". Where two meet, it is the upper."""
        names = [zone.text for zone in self.zones if zone.low <= value <= zone.high]
        return names[-1] if names else ""

    def label_in_notation(self, value: float, label: str) -> str:
        """A tick's number as a time or as feet and inches, if the variable is written so."""
        is_number = label and not self.word_for(value)
        return self.unit.number(value) if self.unit.notation and is_number else label

    def rounded(self, values: Any) -> Any:
        """As a reading is to be taken; NaN if there is no next choice."""
        if not self.rounds:
            return values
        # Turned so that it rounds up, and a hair less, so that a value that exists is kept.
        turned = self.rounds * values - 1e-9 * np.abs(values)
        if not self.choices:
            return self.rounds * np.ceil(turned) + 0.0
        rising = np.sort(self.rounds * np.array(self.choices))
        return self.rounds * np.append(rising, np.nan)[np.searchsorted(rising, turned)] + 0.0

    def word_for(self, value: float) -> str:
        """The name of a value, or "" if it has none."""
        return ", ".join(word for word, named in self.words if math.isclose(named, value))

    def label_of(self, value: float) -> str:
        """The name of a value that exists, or else its number."""
        return self.word_for(value) or number_text(value / self.unit.size, 6)

    def show(self, value: float, digits: int = 4) -> str:
        """With its unit, and after its name if it has one."""
        number, word = grouped(self.unit.show(value, digits)), self.word_for(value)
        return f"{word} ({number})" if word else number

    def exists(self, value: float) -> bool:
        """Whether the variable can have this value, whatever its range."""
        if self.choices:
            return any(math.isclose(value, choice, rel_tol=1e-6) for choice in self.choices)
        return not self.whole or math.isinf(value) or math.isclose(value, round(value))
