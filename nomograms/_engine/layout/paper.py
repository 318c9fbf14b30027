"""Paper sizes."""

import re
from typing import NamedTuple

from nomograms._support.errors import InputError, unknown_name

_INCH = 25.4
_SIZES = {
    "A0": (841, 1189),
    "A1": (594, 841),
    "A2": (420, 594),
    "A3": (297, 420),
    "A4": (210, 297),
    "A5": (148, 210),
    "A6": (105, 148),
    "Letter": (215.9, 279.4),
    "Legal": (215.9, 355.6),
    "Tabloid": (279.4, 431.8),
}
_SMALLEST_CARD, _SMALLEST_SHEET, _LARGEST_SIDE = (100, 148), (139, 200), 2500
_NUMBER = r"(\d{1,6}(?:\.\d+)?)"
_CUSTOM = re.compile(rf'{_NUMBER}\s*(mm|cm|in|")?\s*[x×]\s*{_NUMBER}\s*(mm|cm|in|")?')
_LENGTHS = {"mm": 1.0, "cm": 10.0, "in": _INCH, '"': _INCH}


class Paper(NamedTuple):
    width: float
    height: float

    @property
    def is_card(self) -> bool:
        """Too small for a whole sheet, so that a chart gets the arrangement of a pocket card."""
        return min(self) < _SMALLEST_SHEET[0] or max(self) < _SMALLEST_SHEET[1]


def parse_paper(text: str) -> Paper:
    """A name or WxH, optionally followed by "landscape" or "portrait"."""
    size, turn = re.fullmatch(
        r"(?s)(.*?)[-\s,:_]*(landscape|portrait|)", text.strip().lower()
    ).groups()  # type: ignore[union-attr]
    named = {name.lower(): sides for name, sides in _SIZES.items()}
    if custom := _CUSTOM.fullmatch(size):
        last_unit = custom[4] or custom[2] or "mm"
        width = round(float(custom[1]) * _LENGTHS[custom[2] or last_unit], 6)
        height = round(float(custom[3]) * _LENGTHS[last_unit], 6)
    elif size in named:
        width, height = named[size]
    elif re.fullmatch(r"a\d+", size) and int(size[1:4]) > 6:
        width = height = 0
    else:
        error = unknown_name("paper", text, _SIZES)
        raise InputError(f"{error} Or give a size, such as 500x700mm or 24x36in.")
    short, long = sorted((width, height))
    if short < _SMALLEST_CARD[0] or long < _SMALLEST_CARD[1]:
        raise InputError(f"paper {text} is too small for a legible chart. Use A6 or larger.")
    if long > _LARGEST_SIDE:
        raise InputError(f"paper {text} is too large. Keep each side within {_LARGEST_SIDE} mm.")
    paper = Paper(
        *{"landscape": (long, short), "portrait": (short, long), "": (width, height)}[turn]
    )
    if paper.is_card and not paper.width < paper.height < _SMALLEST_SHEET[1]:
        raise InputError(
            f"paper {text} is too small for a sheet, and a pocket card is upright and under "
            f"{_SMALLEST_SHEET[1]} mm high. Use A6, or A5 or larger."
        )
    return paper


A4 = parse_paper("A4")
