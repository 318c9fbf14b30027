"""The patterns and tables by which typed values are read, for typed.js."""

import re
from typing import Any

from formulas import bars
from nomograms._concrete.shared import typed_bars
from nomograms._input import typed_numbers, unit_words, values


def _pattern(pattern: re.Pattern[str]) -> str:
    return pattern.pattern.replace("(?P<", "(?<")


def grammar() -> dict[str, Any]:
    whole = {
        "mixed": typed_numbers._MIXED,
        "plain": typed_numbers._PLAIN,
        "feet": typed_numbers._FEET_AND_INCHES,
        "accountant": typed_numbers._ACCOUNTANTS_MINUS,
        "counted": typed_bars._COUNTED,
        "spaced": typed_bars._SPACED,
        "alone": typed_bars._ALONE,
    }
    return {
        "patterns": {name: f"^(?:{_pattern(pattern)})$" for name, pattern in whole.items()},
        "betweenGroups": _pattern(typed_bars._BETWEEN_GROUPS),
        "typographic": {chr(a): chr(b) for a, b in unit_words._TYPOGRAPHIC.items()},
        "words": unit_words._WORDS,
        "partsOfAnInch": typed_numbers._PARTS_OF_AN_INCH,
        "longest": values.LONGEST,
        "largestBareRatio": values._LARGEST_BARE_RATIO,
        "barUnits": typed_bars._UNITS,
        "us": dict(bars.US_SIZES),
        "canadian": typed_bars._CANADIAN,
        "japanese": typed_bars._JAPANESE,
        "alsoMillimetres": typed_bars._ALSO_MILLIMETRES,
        "closestMm": typed_bars._CLOSEST_MM,
        "widestCm": typed_bars._WIDEST_CM,
    }
