"""What stands between dollar signs, laid out by Matplotlib's mathtext."""

import re
from functools import cache
from typing import Any, NamedTuple

import matplotlib
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser

from nomograms._engine.layout.page import Box
from nomograms._sheet.ink import Run

_EM_PT = 100.0  # the size at which mathtext is asked to work
_PRIME_THEN_SUBSCRIPT = re.compile(r"'(_\{[^{}]*\}|_\w)")


class Formula(NamedTuple):
    """In ems, from the start of its baseline."""

    glyphs: list[Run]
    rules: list[Box]
    width: float


@cache
def default_settings(*prefixes: str) -> Any:
    """Some of Matplotlib's own defaults, to use in place of whatever the user has configured."""
    defaults = matplotlib.rcParamsDefault
    return {key: defaults[key] for key in defaults if key.startswith(prefixes)}


@cache
def formula(source: str) -> Formula:
    # Mathtext stacks a prime over a subscript only if the subscript comes first.
    source = _PRIME_THEN_SUBSCRIPT.sub(r"\1'", source)
    source = source.replace("≥", r"\geq ").replace("≤", r"\leq ")
    font = FontProperties(
        size=_EM_PT, family="STIXGeneral", math_fontfamily="stix", style="normal", weight="normal"
    )
    with matplotlib.rc_context(default_settings("mathtext")):
        parsed = MathTextParser("path").parse(f"${source}$", 72, font)

    glyphs = []
    for face, size, code, *_, x, y in parsed.glyphs:
        run = Run(chr(code), str(face.fname), size / _EM_PT, complex(x, y) / _EM_PT, is_math=True)
        glyphs.append(_full_size(run) if run.text == "′" else run)
    rules = []
    for x, y, width, height in parsed.rects:
        rules.append(Box(*(float(side) / _EM_PT for side in (x, y, x + width, y + height))))
    return Formula(glyphs, rules, float(parsed.width) / _EM_PT)


def _full_size(prime: Run) -> Run:
    """The font's prime is already small and raised, and mathtext does both again."""
    return prime._replace(size=prime.size / 0.7, at=prime.at - 0.02 - 0.52j * prime.size)
