"""Numbers as people type them: 12,5 or 1.2e3 or 17 1/2 or 1'-6"."""

import math
import re
from typing import NamedTuple

from nomograms._support.errors import InputError

DIGITS = r"(?:\d+(?:[ ']\d{3}(?!\d))*(?:[.,]\d+)*\.?|[.,]\d+)"
_MIXED = re.compile(r"([-+]?)(\d+)(?:\s+|\s*-\s*)(\d{1,2})/(\d{1,2})(?![\d.,])\s*(.*)", re.S)
_PLAIN = re.compile(rf"([-+]?{DIGITS})(e[-+]?\d+)?(?:\s*/\s*({DIGITS}))?\s*(.*)", re.I | re.S)
_FEET_AND_INCHES = re.compile(
    r"""([-+]?)(\d+)\s*(?:'(?!\d{3})|ft\.?|feet|foot)\s*-?\s*(\d[\d.,/ -]*?)\s*"""
    r"""(?:"|in\.?|inch|inches)?""",
    re.I,
)
_ACCOUNTANTS_MINUS = re.compile(rf"\(\s*({DIGITS})\s*\)|({DIGITS})\s*-")
_PARTS_OF_AN_INCH = (2, 4, 8, 16, 32, 64)


class TypedNumber(NamedTuple):
    number: float
    unit: str
    # What stood before and after a slash, which may be a fraction or a pair of values.
    slashed: tuple[float, float] | None = None


def read_quantity(name: str, text: str, decimal_comma: bool = False) -> TypedNumber:
    """The number in normalised `text`, and the unit typed after it."""
    if not text:
        raise InputError(f"{name} is empty. Give it a value.")
    if match := _ACCOUNTANTS_MINUS.fullmatch(text):
        size = match[1] or match[2]
        raise InputError(f"{name} = {text} may be negative. Write either -{size} or {size}.")
    if match := _FEET_AND_INCHES.fullmatch(text):
        inches = read_quantity(name, match[3], decimal_comma)
        if inches.unit or inches.number >= 12 or (inches.slashed and inches.number >= 1):
            raise InputError(f"{name} = {text} is not feet and inches. Write it as in 1'-6 1/2\".")
        return TypedNumber(_sign(match[1]) * (12 * int(match[2]) + inches.number), "in")
    if (match := _MIXED.fullmatch(text)) and _is_common_fraction(int(match[3]), int(match[4])):
        return TypedNumber(
            _sign(match[1]) * (int(match[2]) + int(match[3]) / int(match[4])), match[5]
        )
    match = _PLAIN.fullmatch(text)
    if not match or re.match(r"[\d^.,]|-\s*\d", match[4]):
        raise InputError(
            f"{name} = {text!r} is not a number. Write it as in 12.5, with any unit after it."
        )
    number = float(_digits(name, match[1], decimal_comma) + (match[2] or ""))
    if not match[3]:
        return TypedNumber(number, match[4])
    divisor = float(_digits(name, match[3], decimal_comma))
    return TypedNumber(number / divisor if divisor else math.nan, match[4], (number, divisor))


def is_infinity(value: object) -> bool:
    if isinstance(value, str):
        return value.strip().lower().removeprefix("+") in ("inf", "infinity", "∞")
    return isinstance(value, float) and value == math.inf


def is_fraction(above: float, below: float, *, of_length: bool, has_unit: bool) -> bool:
    """Whether a slash in a measured quantity must divide, and does not part two values."""
    if not (above.is_integer() and below.is_integer()):
        return False
    top, bottom = abs(int(above)), int(below)
    if top == 1 or bottom == 0:
        return True
    if not of_length:
        return has_unit and _is_common_fraction(top, bottom)
    # 171/2 may be 17 1/2 without its space.
    digits = str(top)
    if any(_is_common_fraction(int(digits[cut:]), bottom) for cut in range(1, len(digits))):
        return top < bottom and _is_common_fraction(top, bottom)
    return math.gcd(top, bottom) == 1 and bottom in (3, *_PARTS_OF_AN_INCH)


def _is_common_fraction(top: int, bottom: int) -> bool:
    is_usual = bottom <= 10 or bottom in _PARTS_OF_AN_INCH
    return is_usual and 0 < top < bottom and math.gcd(top, bottom) == 1


def _sign(text: str) -> int:
    return -1 if text == "-" else 1


def _digits(name: str, text: str, decimal_comma: bool) -> str:
    """A number with a decimal point and no grouping."""
    text = re.sub("[ ']", "", text)
    doubtful = "." if decimal_comma else ","
    if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}[{doubtful}]\d{{3}}", text):
        whole, decimal = text.replace(doubtful, ""), text.rstrip("0").rstrip(doubtful)
        decimal = decimal.replace(doubtful, "," if decimal_comma else ".")
        raise InputError(f"{name} = {text} is ambiguous. Write either {whole} or {decimal}.")
    if len(re.findall("[.,]", text)) <= 1:
        return text.replace(",", ".")
    for group, point in (",.", ".,"):
        if re.fullmatch(rf"[-+]?\d{{1,3}}([{group}]\d{{3}})+([{point}]\d*)?", text):
            return text.replace(group, "").replace(point, ".")
    raise InputError(f"{name} = {text} has too many separators. Write it as in 1200.5.")
