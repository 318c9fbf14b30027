"""A variable, and the unit that its scale is graduated in."""

from dataclasses import dataclass

from nomograms._engine.chart.numerals import number_text


@dataclass(frozen=True)
class Unit:
    """The unit that a scale is graduated in; `size` is one of it in the chart's own numbers."""

    text: str = ""
    size: float = 1.0

    def show(self, value: float, digits: int = 4, *, zeros: bool = False) -> str:
        gap = "" if self.text in ("", "°") else " "
        return f"{number_text(value / self.size, digits, zeros=zeros)}{gap}{self.text}"

    def show_range(self, low: float, high: float) -> str:
        return f"{number_text(low / self.size, 3)} to {self.show(high, 3)}"

    @property
    def for_programs(self) -> "Unit":
        """The unit of JSON and the API, where a percentage is a plain fraction."""
        return Unit() if self.text == "%" and self.size != 1 else self


@dataclass(frozen=True)
class Variable:
    symbol: str
    label: str = ""
    unit: Unit = Unit()
    label_zh: str = ""
