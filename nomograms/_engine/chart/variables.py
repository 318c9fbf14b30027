"""A variable, and the unit that its scale is graduated in."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from nomograms._engine.chart.numerals import grouped, number_text, roundest, shared_figures


@dataclass(frozen=True)
class Unit:
    """The unit that a scale is graduated in; `size` is one of it in the chart's own numbers."""

    text: str = ""
    size: float = 1.0

    def show(self, value: float, digits: int = 4, *, zeros: bool = False) -> str:
        gap = "" if self.text in ("", "°") else " "
        return f"{number_text(value / self.size, digits, zeros=zeros)}{gap}{self.text}"

    def round_range(self, low: float, high: float) -> tuple[float, float]:
        """Round ends just inside a range, so that the range as printed still holds."""
        low, high = low / self.size, high / self.size
        # An end may move by a twentieth of itself, or of the range if that is less.
        low_slack = 0.05 * min(abs(low), high - low)
        high_slack = 0.05 * min(abs(high), high - low)
        return self.size * roundest(low, low_slack), self.size * roundest(high, -high_slack)

    def show_range(self, low: float, high: float) -> str:
        digits = 3 + shared_figures(low, high)
        return f"{number_text(low / self.size, digits)} to {self.show(high, digits)}"

    @property
    def for_programs(self) -> "Unit":
        """The unit of JSON and the API, where a percentage is a plain fraction."""
        return Unit() if self.text == "%" and self.size != 1 else self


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

    def show(self, value: float, digits: int = 4) -> str:
        """With its unit, and after its name if it has one."""
        number, word = grouped(self.unit.show(value, digits)), self.word_for(value)
        return f"{word} ({number})" if word else number

    def exists(self, value: float) -> bool:
        """Whether the variable can have this value, whatever its range."""
        if self.choices:
            return any(math.isclose(value, choice, rel_tol=1e-6) for choice in self.choices)
        return not self.whole or math.isclose(value, round(value))
