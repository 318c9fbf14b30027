"""Bars as drawings call them up: 4T20, 2x22+3x25, 4#8, 4-20M, or T12@150 across a slab."""

import re
import warnings
from dataclasses import dataclass
from typing import NamedTuple

from formulas import bars, steel
from nomograms._engine.chart.numerals import number_text
from nomograms._input.typed_numbers import read_quantity
from nomograms._input.unit_words import normalised
from nomograms._input.units import INCH, MM
from nomograms._support.errors import InputError

_UNITS = {"mm": MM, "cm": 1.0, "m": 100.0, "in": INCH, "in.": INCH, '"': INCH}
# Nominal areas in cm², by CSA G30.18.
_CANADIAN = {10: 1.0, 15: 2.0, 20: 3.0, 25: 5.0, 30: 7.0, 35: 10.0, 45: 15.0, 55: 25.0}
# Japanese and Korean bars that are over 2 % smaller than their names say: the diameter in mm.
_JAPANESE = {10: 9.53, 13: 12.7, 29: 28.6}
# In India and elsewhere # marks a diameter in millimetres.
_ALSO_MILLIMETRES = (6, 8, 10, 14, 18)
# A bare spacing is in mm from here up, and in cm or inches below it.
_CLOSEST_MM = 50
_WIDEST_CM = 60

_PHI = r"(?:[φϕɸø∅⌀∮ф]|dia\.?)"
# Letters for the grade of steel. E is left out, because 4E20 is a number.
_MARK = rf"(?:{_PHI}|h[ady]|[dr]b|sd|tmt|tor|[abcdhknrsty])"
_SIZE = r"(?:\d+[ -])?\d+/\d+(?=\s*(?:in|\"))|\d+(?:[.,]\d+)?|\.\d+"
_BAR = (
    rf"(?:#\s*(?P<us>\d+)|(?P<canadian>\d\d)m(?!m)|(?P<mark>{_MARK})?\s*(?P<size>{_SIZE})\s*"
    rf"(?P<unit>mm|cm|in\.?|\")?\s*(?P<after>{_PHI})?)(?:\s*bars?)?"
)
_COUNT = rf"\(?(?P<count>\d+)\s*(?P<by>[x×*根-]|\)\s*-?|nos?\.?\s*-?|/?(?=\s*(?:{_MARK}|#)))\s*"
_SPACING = (
    r"\s*(?P<at>@|at|-|/)\s*(?P<spacing>\d[\d.,/ ]*?)\s*(?P<apart>mm|cm|m|in\.?|\")?"
    r"\s*(?:c/c|c\.?c\.?|o\.?c\.?|o/c|crs\.?|ctr?s\.?)?"
)
_COUNTED = re.compile(_COUNT + _BAR, re.I)
_SPACED = re.compile(f"(?:{_COUNT})??{_BAR}{_SPACING}", re.I)
_ALONE = re.compile(_BAR, re.I)
_BETWEEN_GROUPS = re.compile(r"\s*(?:\+|&|,\s|\band\b)\s*")


class Steel(NamedTuple):
    """In cm², or in cm² for each cm of width if the bars are `spaced`."""

    area: float
    spaced: bool
    perimeter: float = 0.0  # in cm, of bars that are counted


def read_bars(name: str, text: str, system: str) -> Steel | None:
    """The bars that normalised `text` calls up; None if it is not bars at all."""
    callout, parts = _Callout(name, text, system), _BETWEEN_GROUPS.split(text)
    counted = [match for part in parts if (match := _COUNTED.fullmatch(part))]
    if len(counted) == len(parts):
        area = perimeter = 0.0
        for match in counted:
            diameter, area_of_one = callout.bar(match)
            area += int(match["count"]) * area_of_one
            perimeter += float(steel.perimeter(int(match["count"]), diameter))
        return Steel(area, False, perimeter)
    spaced = [m for part in parts if (m := _SPACED.fullmatch(part)) and _is_spaced(m)]
    if len(spaced) == len(parts):
        return Steel(sum(map(callout.per_width, spaced)), True)
    if counted or spaced or ((alone := _ALONE.fullmatch(text)) and _is_marked(alone)):
        raise callout.refusal(
            "is not a whole set of bars. Give each size a count, as in 2T20+2T16, "
            "or give each a spacing, as in T12@150."
        )
    if re.fullmatch(r"\d+\s*[-x×]\s*\d+/\d+", text):
        raise callout.refusal("is ambiguous. Write bars as in 4x3/4in, or an area as a decimal.")
    return None


def counted_bars(name: str, typed: str, system: str) -> tuple[tuple[int, float], ...]:
    """The count and the diameter of each size, in a value that has been read already."""
    text = normalised(typed)
    parts = _BETWEEN_GROUPS.split(text)
    matches = [match for part in parts if (match := _COUNTED.fullmatch(part))]
    if len(matches) < len(parts):
        return ()
    with warnings.catch_warnings(action="ignore"):  # the first reading gave them
        callout = _Callout(name, text, system)
        return tuple((int(match["count"]), callout.bar(match)[0]) for match in matches)


def _is_marked(match: re.Match[str]) -> bool:
    return any(match[group] for group in ("us", "canadian", "mark", "after"))


def _is_spaced(match: re.Match[str]) -> bool:
    return match["at"] not in ("-", "/") or _is_marked(match)


@dataclass(frozen=True)
class _Callout:
    name: str
    text: str
    system: str

    def refusal(self, why: str) -> InputError:
        return InputError(f"{self.name} = {self.text} {why}")

    def warn(self, doubt: str) -> None:
        warnings.warn(f"{self.name} = {self.text} {doubt}", stacklevel=2)

    def bar(self, match: re.Match[str]) -> tuple[float, float]:
        """The diameter and area of one bar."""
        count = match["count"] or ""
        times = f"{count}x" if count else ""
        if match["us"]:
            size = int(match["us"])
            if size not in bars.US_SIZES:
                raise self.refusal(
                    f"has no US bar: those are #2 to #11, #14 and #18. "
                    f"For bars {size} mm thick, write {times}{size}mm."
                )
            if self.system != "us" and size in _ALSO_MILLIMETRES:
                self.warn(
                    f"is read as US bars. If they are {size} mm thick, "
                    f"write {times}{size}mm in place of {count}#{size}."
                )
            return bars.US_SIZES[size]
        if match["canadian"]:
            size = int(match["canadian"])
            if size not in _CANADIAN:
                raise self.refusal(
                    f"has no Canadian bar. For bars {size} mm thick, write {times}{size}mm."
                )
            return size * MM, _CANADIAN[size]
        number = read_quantity(self.name, match["size"]).number
        may_be_us = self.system == "us" or (match["by"] or "").lower().startswith("no")
        if may_be_us and number in bars.US_SIZES and not (match["unit"] or _is_marked(match)):
            raise self.refusal(
                f"is ambiguous. Write {count}#{number:g} for US bars, or {times}{number:g}mm."
            )
        diameter = number * _UNITS[(match["unit"] or "mm").lower()]
        if not 3 * MM <= diameter <= 60 * MM:
            raise self.refusal(
                f"means bars {number_text(diameter / MM)} mm thick. "
                "Write the count, then the diameter and its unit, as in 4x20mm or 4x3/4in."
            )
        if match["mark"] in ("D", "HD", "SD") and number in _JAPANESE and not match["unit"]:
            self.warn(
                f"is read as bars {number:g} mm thick. For the thinner Japanese or Korean "
                f"D{number:g}, write that bar as {times}{_JAPANESE[int(number)]}mm."
            )
        return diameter, float(steel.area(1, diameter))

    def per_width(self, match: re.Match[str]) -> float:
        # Stirrups have legs to count. In a slab, a count may be of layers or of all the bars.
        if self.name == "av" and not match["count"]:
            raise self.refusal(f"has no count of legs. For two, write 2x{self.text}.")
        if self.name != "av" and match["count"]:
            raise self.refusal(
                "has both a count and a spacing. Give one of them, as in 5T12 or T12@150."
            )
        diameter, area = self.bar(match)
        spacing = self._spacing(match)
        if not 1.5 * diameter < spacing <= 100:
            raise self.refusal(
                f"means bars {number_text(spacing / MM)} mm apart. "
                "Write the bar, then the spacing and its unit, as in T12@150mm."
            )
        return int(match["count"] or 1) * area / spacing

    def _spacing(self, match: re.Match[str]) -> float:
        number, rest, slashed = read_quantity(self.name, match["spacing"])
        if rest or slashed:
            raise self.refusal("has no single spacing. Give one, as in T12@150.")
        if match["apart"]:
            return number * _UNITS[match["apart"].lower()]
        is_inch_bar = bool(match["us"]) or _UNITS.get((match["unit"] or "").lower()) == INCH
        if number > _WIDEST_CM or (number >= _CLOSEST_MM and self.system == "si"):
            return number * MM
        # 4@20 and D22-4 may be counts of bars.
        if match["at"] == "-" or not (match["unit"] or _is_marked(match)):
            raise self.refusal(
                "is ambiguous. Write a count as in 4x20mm, or a spacing as in 12mm@150mm."
            )
        if number < _CLOSEST_MM and self.system == ("us" if is_inch_bar else "book"):
            return number * (INCH if is_inch_bar else 1.0)
        other = "mm" if number >= _CLOSEST_MM else "in"
        raise self.refusal(
            f"leaves the spacing in doubt. Write it as {number:g}cm or {number:g}{other}."
        )
