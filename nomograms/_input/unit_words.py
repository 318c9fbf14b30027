"""Units as people spell them: kN·m, kNm, kg/cm2, ksi, 公分."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from nomograms._engine.chart.numerals import RAISED
from nomograms._input.units import FOOT, INCH, KIP, KN, METRE, MM, MPA, NEWTON, POUND, TONNE


class Measure(NamedTuple):
    """`size` in kg and cm, and the powers of force and length."""

    size: float
    force: int = 0
    length: int = 0


_LENGTHS = {
    **{"mm": MM, "cm": 1.0, "dm": 10.0, "m": METRE, "km": 1000 * METRE},
    **{"in": INCH, "inch": INCH, "inches": INCH, '"': INCH, "ft": FOOT, "feet": FOOT, "'": FOOT},
    **{"foot": FOOT, "metre": METRE, "metres": METRE, "meter": METRE, "meters": METRE},
    **{"毫米": MM, "公厘": MM, "厘米": 1.0, "公分": 1.0, "米": METRE, "公尺": METRE},
}
# "ton" is left out: it has three sizes.
_FORCES = {
    **{"kg": 1.0, "kgf": 1.0, "t": TONNE, "tf": TONNE, "tonne": TONNE, "tonnes": TONNE},
    **{"n": NEWTON, "kn": KN, "mn": 1000 * KN, "lb": POUND, "lbf": POUND, "lbs": POUND},
    **{"kip": KIP, "kips": KIP, "pound": POUND, "pounds": POUND, "dan": 10 * NEWTON},
    **{"tonf": TONNE, "mton": TONNE},  # as SAP2000 and STAAD write it
    **{"kp": 1.0, "千牛": KN, "牛": NEWTON, "公斤": 1.0, "噸": TONNE, "吨": TONNE},
}
_STRESSES = {
    **{"pa": MPA / 1e6, "kpa": MPA / 1e3, "mpa": MPA, "gpa": 1000 * MPA, "ksc": 1.0},
    **{"psi": POUND / INCH**2, "ksi": KIP / INCH**2, "psf": POUND / FOOT**2, "ksf": KIP / FOOT**2},
}
_WORDS = {
    **{
        l + f: Measure(_FORCES[f] * _LENGTHS[l], 1, 1)
        for l in ("ft", "in", "'", '"')
        for f in ("lb", "lbs", "lbf", "kip", "kips")
    },
    **{f + l: Measure(a * b, 1, 1) for f, a in _FORCES.items() for l, b in _LENGTHS.items()},
    **{word: Measure(size, 0, 1) for word, size in _LENGTHS.items()},
    **{word: Measure(size, 1, 0) for word, size in _FORCES.items()},
    **{word: Measure(size, 1, -2) for word, size in _STRESSES.items()},
    **{"plf": Measure(POUND / FOOT, 1, -1), "klf": Measure(KIP / FOOT, 1, -1)},
}
_NAMES = {
    (0, 1): "a length",
    (0, 2): "an area",
    (1, 0): "a force",
    (1, 1): "a moment",
    (1, -1): "a load per length",
    (1, -2): "a stress",
}
_TYPOGRAPHIC = str.maketrans("−–—‐‒⁄∕′’‘”“", "-----//'''\"\"")


def normalised(text: str) -> str:
    """Full-width and typographic characters as ASCII. A raised digit keeps its meaning."""
    # The space keeps 17½ from becoming 171/2.
    text = re.sub(f"[¼-¾⅐-⅞]|[{RAISED}]+[/⁄][₀-₉]+", lambda part: " " + _ascii(part[0]), text)
    text = re.sub(f"[{RAISED}]+", lambda raised: "^" + raised[0], text)
    return _ascii(text).replace("''", '"').strip()


def _ascii(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHIC)


@lru_cache(256)
def measure_of(text: str) -> Measure | None:
    """None for what is not a unit of force and length."""
    text = normalised(text).lower().replace("**", "^")
    text = re.sub(r"\.(?=[\^\d])", "", text.replace(" per ", "/"))
    # k is a kip only beside feet or inches.
    if re.search(r"ft|f[eo]+t|in|['\"]", text):
        text = re.sub(r"(?:\b|(?<=ft)|(?<=in))k(?=\b|ft|in)", "kip", text)
    text = re.sub(r"(?:sq\.? ?|平方)([^\s/]+)", r"\1^2", text)
    size, force, length = 1.0, 0, 0
    for index, side in enumerate(text.split("/")):
        for factor in re.split(r"[\s*·⋅•.×-]+", side.strip(" .()")):
            match = re.fullmatch(r"(\D+?)\^?([234]?)", factor)
            if not match or match[1] not in _WORDS:
                return None
            word, power = _WORDS[match[1]], int(match[2] or 1) * (-1 if index else 1)
            size *= word.size**power
            force, length = force + word.force * power, length + word.length * power
    return Measure(size, force, length)


def kind_name(measure: Measure) -> str:
    return _NAMES.get((measure.force, measure.length), "another kind of quantity")
