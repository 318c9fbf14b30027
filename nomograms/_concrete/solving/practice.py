"""Values so far outside practice that a unit, or the quantity itself, is probably wrong."""

from collections.abc import Callable, Iterator
from math import pi
from typing import Any

import numpy as np

from nomograms._concrete.solving.signs import IF_NEGATIVE
from nomograms._engine.arrays import Array, Range, Values
from nomograms._input.units import (
    AREA,
    AREA_LOAD,
    AREA_PER_WIDTH,
    BAR_SIZE,
    FORCE,
    LENGTH,
    LINE_LOAD,
    METRE,
    MOMENT,
    MOMENT_PER_WIDTH,
    MPA,
    PERCENT,
    SPAN,
    STRESS,
    TM,
    TONNE,
    Kind,
)

# In kg and cm. Ten times an ordinary value, or a tenth of it, should fall outside.
_USUAL: dict[Kind, dict[str, Range]] = {
    LENGTH: {
        **dict.fromkeys(("b", "d", "d2", "dt", "h"), (4, 240)),
        **dict.fromkeys(("D", "Dc"), (10, 240)),
        **{"bw": (6, 150), "r": (6, 190), "rs": (4, 190), "t": (3, 60), "dc": (0.8, 24)},
        **{"ds": (0.8, 24), "l0": (50, 3000), "s": (2, 90), "So": (2, 250)},
    },
    BAR_SIZE: dict.fromkeys(("phi", "wire"), (0.3, 4)),
    AREA: {**dict.fromkeys(("As", "Asc"), (0.1, 1500)), "Av": (0.1, 40)},
    AREA_PER_WIDTH: {"Asw": (0.3 / METRE, 100 / METRE)},
    MOMENT: dict.fromkeys(("M", "Mg", "Mq"), (0.005 * TM, 1500 * TM)),
    MOMENT_PER_WIDTH: {"Mw": (0.005 * TONNE, 200 * TONNE)},
    FORCE: dict.fromkeys(("N", "P", "V"), (0.05 * TONNE, 5000 * TONNE)),
    LINE_LOAD: dict.fromkeys(("w", "w2", "live", "g", "q"), (0.1, 1000)),
    AREA_LOAD: {"q": (40 / METRE**2, 30_000 / METRE**2)},
    STRESS: {
        **dict.fromkeys(("fcm", "Ru"), (40, 600)),
        **dict.fromkeys(("fy", "fyd", "Ra"), (1000, 8000)),
        **{
            "fca": (10, 300),
            "fsa": (200, 4500),
            "fsca": (200, 4500),
            "va": (1.5, 25),
            "vmax": (5, 80),
            "ua": (2.5, 35),
        },
    },
    SPAN: dict.fromkeys(("l", "l2", "lx", "ly", "L"), (30, 6000)),
    PERCENT: {"ps": (0.002, 0.04), "pmin": (0.0005, 0.03)},
}
_USUAL_FACTORS: dict[str, Range] = {
    **{"n": (3, 50), "K": (1, 5), "j": (0.5, 1), "divisor": (2, 50), "Asc_As": (0.01, 10)},
    **{"nc": (3, 100), "m": (1, 3), "c0": (1, 1.5), "c1": (0.003, 0.02)},
    **{"ng": (0.9, 1.6), "phib": (1, 1.6), "phia": (1, 3)},
}
_MISTAKEN_FOR = {
    "m": "m is the worth of spiral steel against straight bars. Give a modular ratio as n.",
    "n": "n is the modular ratio Es/Ec, not a load or a number of bars.",
    "nc": "Write a multiple of n as in nc=2n.",
    "c1": "c1 multiplies L over the radius of gyration, not over the side.",
    "divisor": "It is the 8 of wl²/8.",
}
# In kg/cm², and above the strength of any concrete or reinforcing bar.
_STRONGEST = {"fc": 1200, "v": 200, "u": 300, "fs": 8000, "fsc": 8000}
_MOST_STEEL = 0.1
# Above any usual allowable; and the weakest usual grades, which are suspect only as a pair.
_MOST_ALLOWED = {"fca": 19 * MPA, "fsa": 300 * MPA, "fsca": 300 * MPA}
_WEAKEST_CONCRETE, _WEAKEST_STEEL = 14.6 * MPA, 235 * MPA
# In kg and cm. No structure comes near these, and within them no formula overflows.
_LEAST, _MOST = 1e-12, 1e15


def impossible(
    name: str, value: Any, may_be_zero: bool, if_negative: str | None = None
) -> Iterator[tuple[Array, str]]:
    """For each way in which an input can be no size at all: where it is, and a message."""
    remedy = if_negative or IF_NEGATIVE.get(name)
    if remedy or may_be_zero:
        yield value < 0, f"{name} cannot be negative. {remedy or 'Check the value.'}"
    if not may_be_zero:
        yield value <= 0, f"{name} must be greater than zero."
    yield (value > 0) & (value < _LEAST), f"{name} is too small to be real. Check its exponent."
    yield value > _MOST, f"{name} is too large to be real. Check its exponent."


def unusual(
    given: Values, kind_of: Callable[[str], Kind], units: str
) -> Iterator[tuple[Array, str]]:
    """For each input that has a usual range: where it lies outside, and a warning."""
    for name, value in given.items():
        kind = kind_of(name)
        if span := _USUAL.get(kind, _USUAL_FACTORS).get(name):
            size = np.abs(value) if kind == FORCE else value  # a tension is negative
            outside = ((size > 0) & (size < span[0])) | (size > span[1])
            unit = kind.unit(units)
            shown = f" = {unit.show(float(value))}" if not np.ndim(outside) else ""
            remedy = f"Bare numbers are in {unit.text}: type the unit, or set --units."
            if not unit.for_programs.text:
                remedy = _MISTAKEN_FOR.get(name, "Check it.")
            yield (
                outside,
                f"{name}{shown} is far outside practice ({unit.show_range(*span)}). {remedy}",
            )


def strengths_for_allowables(given: Values) -> Iterator[tuple[Array, str]]:
    advice = "An allowable stress is about a third of the cube strength, or half the yield point."
    are_grades: Any = np.False_
    if "fca" in given and "fsa" in given:
        are_grades = (given["fca"] >= _WEAKEST_CONCRETE) & (given["fsa"] >= _WEAKEST_STEEL)
        yield are_grades, f"fca and fsa look like strengths. {advice}"
    for name, most in _MOST_ALLOWED.items():
        if name in given:
            looks_so = np.greater(given[name], most) & np.logical_not(are_grades)
            yield looks_so, f"{name} looks like a strength. {advice}"


def diameter_for_radius(given: Values, units: str) -> Iterator[tuple[Array, str]]:
    if "r" in given and "rs" in given:
        cover = given["r"] - given["rs"]
        shown = "" if np.ndim(cover) else f" = {LENGTH.unit(units).show(float(cover))}"
        yield (
            np.greater(cover, np.maximum(0.45 * given["r"], 10.0)),
            f"r − rs{shown} is a very deep cover. Is r a diameter? It must be the radius.",
        )


def beyond_materials(values: Values) -> Iterator[tuple[Array, str]]:
    """For each stress found: where no material could bear it, and a warning."""
    for name, strongest in _STRONGEST.items():
        if name in values:
            yield (
                np.abs(values[name]) > strongest,
                f"{name} is beyond any material: the section would fail, or a unit is wrong.",
            )


def crowded(values: Values, units: str) -> Iterator[tuple[Array, str]]:
    """For each area of steel, given or found: where it cannot fit its section, and a warning."""
    if "r" in values:
        section = pi * (values["r"] ** 2 - values.get("ri", 0.0) ** 2)
    elif "Dc" in values:
        section = pi * values["Dc"] ** 2 / 4
    elif "b" in values and ("h" in values or "d" in values):
        section = values["b"] * values["h" if "h" in values else "d"]
    else:
        return
    for name in ("As", "Asc"):
        if name in values:
            yield (
                values[name] > _MOST_STEEL * section,
                f"{name} is over {100 * _MOST_STEEL:g} % of the section, more than fits. Bare "
                f"areas are in {AREA.unit(units).text}: check --units, or enlarge the section.",
            )
