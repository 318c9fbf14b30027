"""Numbers as they are printed."""

import math
import re
from decimal import Decimal

THIN_SPACE = "\u202f"
_LONG_NUMBER = re.compile(r"(?<![\d.])[1-9]\d{4,}")
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
LOWERED = dict(zip(RAISED, "0123456789-", strict=True))
_TO_RAISED = str.maketrans("".join(LOWERED.values()), RAISED)
_TO_LOWERED = str.maketrans(LOWERED)
_POWER_OF_TEN = re.compile(rf"×?10([{RAISED}]+)\Z")
_MOST_PADDED_PLACES = 7


def decimal_text(value: Decimal, places: int = 0) -> str:
    """`value` with at least `places` decimals, or as a power of ten where that is much shorter."""
    value = value.normalize()
    if value and not -6 < value.adjusted() < 7:
        return power_text(value)
    if places > _MOST_PADDED_PLACES:
        places = 0
    _, _, decimals = f"{value:f}".partition(".")
    places = max(places, len(decimals))
    return f"{value + 0:.{places}f}".replace("-", "−")  # adding 0 takes the sign off −0


def power_text(value: Decimal) -> str:
    """`value` as a multiple of a power of ten."""
    exponent = value.adjusted()
    mantissa = f"{value.normalize().scaleb(-exponent):f}".replace("-", "−")
    power = "10" + str(exponent).translate(_TO_RAISED)
    return power if mantissa == "1" else f"{mantissa}×{power}"


def number_text(value: float | Decimal, digits: int = 4, *, zeros: bool = False) -> str:
    """`value` to `digits` significant figures, with its trailing `zeros` if they are wanted."""
    if not math.isfinite(value):
        return "∞" if value == math.inf else str(value)
    rounded = Decimal(f"{value:.{digits - 1}e}")
    if not zeros or value == 0:
        return decimal_text(rounded)
    return decimal_text(rounded, places=digits - 1 - rounded.adjusted())


def roundest(value: float, slack: float) -> float:
    """The roundest number from `value` to `value` + `slack`. One of three figures is left alone."""
    if math.isclose(value, float(f"{value:.3g}"), rel_tol=1e-6):
        return value
    round_towards_slack = math.ceil if slack > 0 else math.floor
    power = 10.0 ** math.floor(math.log10(abs(value)))
    for share in (1, 0.5, 0.1, 0.05, 0.01):
        step = share * power
        rounded = round_towards_slack(value / step) * step
        if abs(rounded - value) <= abs(slack):
            return rounded
    return value


def grouped(text: str) -> str:
    """Text with its numbers of five figures or more in groups of three."""
    return _LONG_NUMBER.sub(lambda number: f"{int(number[0]):,}".replace(",", THIN_SPACE), text)


def number_value(text: str) -> float:
    """The value of a number as it is printed."""
    mantissa, exponent = text.replace(THIN_SPACE, "").replace("−", "-"), "0"
    if power := _POWER_OF_TEN.search(mantissa):
        mantissa, exponent = mantissa[: power.start()], power[1].translate(_TO_LOWERED)
    return float(f"{mantissa or 1}e{exponent}")


def percent_up(fraction: float, places: int = 2) -> str:
    """An error in per cent, rounded up so that print never claims too much."""
    percent = math.ceil(fraction * 10 ** (places + 2)) / 10**places
    return f"{percent:.{places}f}\u00a0%"


def shared_figures(low: float, high: float) -> int:
    """How many leading figures tell nothing in a narrow range, such as 999.5 to 1000."""
    if not low < high < math.inf:
        return 0
    largest = max(-low, high)
    return max(math.floor(math.log10(largest / (high - low))), 0)
