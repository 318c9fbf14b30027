"""Numbers as they are printed."""

import math
import re
from decimal import Decimal

THIN_SPACE = "\u202f"
_LONG_NUMBER = re.compile(r"(?<![\d.])[1-9]\d{4,}")
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
LOWERED = dict(zip(RAISED, "0123456789-", strict=True))
_SUPERSCRIPTS = str.maketrans("".join(LOWERED.values()), RAISED)


def decimal_text(value: Decimal, places: int = 0) -> str:
    """`value` with at least `places` decimals, or as a power of ten where that is much shorter."""
    value = value.normalize()
    if value and not -6 < value.adjusted() < 7:
        return power_text(value)
    own_places = len(f"{value:f}".partition(".")[2])
    return f"{value + 0:.{max(places if places < 8 else 0, own_places)}f}".replace("-", "−")


def power_text(value: Decimal) -> str:
    """`value` as a multiple of a power of ten."""
    mantissa = f"{value.normalize().scaleb(-value.adjusted()):f}".replace("-", "−")
    power = "10" + str(value.adjusted()).translate(_SUPERSCRIPTS)
    return power if mantissa == "1" else f"{mantissa}×{power}"


def number_text(value: float, digits: int = 4, *, zeros: bool = False) -> str:
    """`value` to `digits` significant figures, with its trailing `zeros` if they are wanted."""
    if not math.isfinite(value):
        return str(value)
    rounded = Decimal(f"{value:.{digits - 1}e}")
    return decimal_text(rounded, digits - 1 - rounded.adjusted() if zeros and value else 0)


def roundest(value: float, slack: float) -> float:
    """The roundest number from `value` to `value` + `slack`. One of three figures is left alone."""
    if math.isclose(value, float(f"{value:.3g}"), rel_tol=1e-6):
        return value
    onwards, power = math.ceil if slack > 0 else math.floor, math.floor(math.log10(abs(value)))
    steps = (share * 10.0**power for share in (1, 0.5, 0.1, 0.05, 0.01))
    near = (onwards(value / step) * step for step in steps)
    return next((other for other in near if abs(other - value) <= abs(slack)), value)


def grouped(text: str) -> str:
    """Text with its numbers of five figures or more in groups of three."""
    return _LONG_NUMBER.sub(lambda number: f"{int(number[0]):,}".replace(",", THIN_SPACE), text)


def number_value(text: str) -> float:
    """The value of a number as it is printed."""
    mantissa, power = re.fullmatch(
        rf"(.*?)(?:×?10([{RAISED}]+))?", text.replace(THIN_SPACE, "")
    ).groups("0")  # type: ignore[union-attr]
    exponent = "".join(LOWERED.get(sign, sign) for sign in power)
    return float(f"{mantissa.replace('−', '-') or 1}e{exponent}")


def percent_up(fraction: float, places: int = 2) -> str:
    """An error in per cent, rounded up so that print never claims too much."""
    return f"{math.ceil(fraction * 10 ** (places + 2)) / 10**places:.{places}f}\u00a0%"


def shared_figures(low: float, high: float) -> int:
    """How many leading figures tell nothing in a narrow range, such as 999.5 to 1000."""
    return max(math.floor(math.log10(max(-low, high) / (high - low))), 0) if low < high else 0
