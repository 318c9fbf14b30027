"""Values that are written in parts: times such as 3:30, and lengths such as 5′6″.

They are reckoned here in their least unit, the second or the inch.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

SECONDS = {"h": 3600, "min": 60, "s": 1}
INCHES = {"ft": 12, "in": 1}
NOTATIONS = {"h:min": SECONDS, "min:s": SECONDS, "h:min:s": SECONDS, "ft-in": INCHES}

_ROUND_NUMBERS = [digit * 10**power for power in range(6) for digit in (1, 2, 5)]
_ROUND_SECONDS = (
    *(0.01, 0.02, 0.05, 0.1, 0.2, 0.5),
    *(size * count for size in (1, 60) for count in (1, 2, 5, 10, 15, 30)),
    *(3600 * count for count in _ROUND_NUMBERS),
)
_ROUND_INCHES = (1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 3, 6, *(12 * n for n in _ROUND_NUMBERS))


@dataclass(frozen=True)
class Notation:
    name: str  # one of the NOTATIONS
    counts: str  # what the chart's own numbers count, such as "min"
    per: str = ""  # the rest of their unit, such as "/km"

    @property
    def is_time(self) -> bool:
        return self.counts in SECONDS

    @property
    def size(self) -> int:
        """Of one of the chart's numbers, in seconds or inches."""
        return NOTATIONS[self.name][self.counts]

    @property
    def round_steps(self) -> tuple[float, ...]:
        """Rising, in seconds or inches."""
        return _ROUND_SECONDS if self.is_time else _ROUND_INCHES

    @property
    def last_places(self) -> tuple[float, ...]:
        """The steps to which a value may be written, falling."""
        if not self.is_time:
            return 1, 1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32
        return (60, 1, 0.1, 0.01) if self.name == "h:min" else (1, 0.1, 0.01)

    def step_within(self, most: float) -> float:
        """The longest round step up to `most`, or else the shortest, in the chart's numbers."""
        fitting = [step for step in self.round_steps if step <= most * self.size]
        return max(fitting, default=self.round_steps[0]) / self.size

    def cuts(self, low: float, high: float) -> list[int]:
        """Into how many equal parts an interval can be cut at round values, most first."""
        ends = low * self.size, high * self.size
        steps = [step for step in self.round_steps if all(_is_multiple(end, step) for end in ends)]
        return [round((ends[1] - ends[0]) / step) for step in steps]

    def text(self, value: float, digits: int = 4, *, zeros: bool = False) -> str:
        """About as fine as so many figures. A round value is exact and brief, but for `zeros`."""
        if not math.isfinite(value):
            return str(value)
        amount, places = abs(value) * self.size, self.last_places
        exact = [] if zeros else [step for step in places if _is_multiple(amount, step)]
        fine_enough = [step for step in places if step <= amount * 10.0 ** (1 - digits)]
        step = max(exact or fine_enough or places[-1:]) if amount else places[0]
        amount = round(amount / step) * step
        sign = "−" if value < 0 < amount else ""
        return sign + (self._time(amount, step) if self.is_time else _feet_and_inches(amount))

    def _time(self, amount: float, step: float) -> str:
        minutes, hundredths = divmod(round(100 * amount), 6000)
        decimals = max(round(-math.log10(step)), 0)
        seconds = f"{hundredths / 100:0{3 + decimals if decimals else 2}.{decimals}f}"
        if self.name == "min:s":
            return f"{minutes}:{seconds}"
        clock = f"{minutes // 60}:{minutes % 60:02}"
        return clock if step == 60 else f"{clock}:{seconds}"

    def unit_after(self, text: str) -> str:
        """What follows a value's text, and tells its parts apart."""
        if not self.is_time:
            return self.per
        return " " + ("h:min:s" if text.count(":") == 2 else self.name) + self.per

    def in_one_unit(self, value: float) -> tuple[float, str]:
        """A small amount, such as an error, in the unit that suits it."""
        amount = value * self.size
        if not self.is_time:
            return amount, f"in{self.per}"
        return (amount, f"s{self.per}") if amount < 100 else (amount / 60, f"min{self.per}")


def _is_multiple(amount: float, step: float) -> bool:
    return math.isclose(amount, round(amount / step) * step, rel_tol=1e-9, abs_tol=1e-9)


def _feet_and_inches(amount: float) -> str:
    feet, rest = divmod(Fraction(amount), 12)
    if feet and not rest:
        return f"{feet}′"
    inches, part = divmod(rest, 1)
    return (f"{feet}′" if feet else "") + (f"{inches}\u00a0{part}″" if part else f"{inches}″")
