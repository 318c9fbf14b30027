"""Paper sizes, in millimetres."""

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
_LARGEST_SIDE = 2500
_NUMBER, _UNIT = r"\d{1,6}(?:\.\d+)?", 'mm|cm|in|"'
_CUSTOM = re.compile(
    rf"(?P<width>{_NUMBER})\s*(?P<width_unit>{_UNIT})?\s*[x×]\s*"
    rf"(?P<height>{_NUMBER})\s*(?P<height_unit>{_UNIT})?"
)
_SIZE_AND_TURN = re.compile(r"(.*?)[-\s,:_]*(landscape|portrait|)", re.DOTALL)
_LENGTHS = {"mm": 1.0, "cm": 10.0, "in": _INCH, '"': _INCH}


class Paper(NamedTuple):
    width: float
    height: float

    @property
    def is_landscape(self) -> bool:
        return self.width > self.height

    @property
    def is_card(self) -> bool:
        """Too small for a whole sheet, so that a chart gets the arrangement of a pocket card."""
        return _is_under(self, _SMALLEST_SHEET)


_SMALLEST_CARD, _SMALLEST_SHEET = Paper(100, 148), Paper(139, 200)


def _is_under(paper: Paper, smallest: Paper) -> bool:
    """Whether either side is too short, whichever way the paper is turned."""
    return min(paper) < min(smallest) or max(paper) < max(smallest)


def parse_paper(text: str) -> Paper:
    """A name or WxH, optionally followed by "landscape" or "portrait"."""
    match = _SIZE_AND_TURN.fullmatch(text.strip().lower())
    assert match, "the pattern fits any text"
    size, turn = match.groups()
    paper = _measured(size) or _named(size)
    if paper is None:
        error = unknown_name("paper", text, _SIZES)
        raise InputError(f"{error} Or give a size, such as 500x700mm or 24x36in.")
    if turn == "landscape":
        paper = Paper(max(paper), min(paper))
    elif turn == "portrait":
        paper = Paper(min(paper), max(paper))
    _require_usable(paper, text)
    return paper


def _measured(size: str) -> Paper | None:
    """As in "24x36in". A unit that is given once serves both sides."""
    match = _CUSTOM.fullmatch(size)
    if not match:
        return None
    height_unit = match["height_unit"] or match["width_unit"] or "mm"
    width_unit = match["width_unit"] or height_unit
    width = float(match["width"]) * _LENGTHS[width_unit]
    height = float(match["height"]) * _LENGTHS[height_unit]
    return Paper(round(width, 6), round(height, 6))


def _named(size: str) -> Paper | None:
    for name, sides in _SIZES.items():
        if name.lower() == size:
            return Paper(*sides)
    if re.fullmatch(r"a\d+", size) and int(size[1:4]) > 6:
        return Paper(0, 0)  # A7 and beyond are refused as too small, and not as unknown
    return None


def _require_usable(paper: Paper, text: str) -> None:
    if _is_under(paper, _SMALLEST_CARD):
        raise InputError(f"paper {text} is too small for a legible chart. Use A6 or larger.")
    if max(paper) > _LARGEST_SIDE:
        raise InputError(f"paper {text} is too large. Keep each side within {_LARGEST_SIDE} mm.")
    if paper.is_card and not paper.width < paper.height < _SMALLEST_SHEET.height:
        raise InputError(
            f"paper {text} is too small for a sheet, and a pocket card is upright and under "
            f"{_SMALLEST_SHEET.height} mm high. Use A6, or A5 or larger."
        )


A4 = parse_paper("A4")
