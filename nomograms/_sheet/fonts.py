"""Which font file prints a character, and the character's measurements."""

from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

import matplotlib
from matplotlib.ft2font import FT2Font, LoadFlags

from nomograms._support.errors import InputError

Style: TypeAlias = Literal["roman", "italic", "bold"]

_FOLDER = Path(matplotlib.get_data_path(), "fonts", "ttf")
_STIX = {"roman": "STIXGeneral", "italic": "STIXGeneralItalic", "bold": "STIXGeneralBol"}
# File names of fonts with Traditional Chinese, serif faces first.
_CHINESE = (
    *("notoseriftc", "notoserifcjk", "sourcehanserif", "uming", "mingliu", "songti", "simsun"),
    *("notosanstc", "notosanscjk", "sourcehansans", "msjh", "msyh", "pingfang", "stheiti"),
    *("wqy", "droidsansfallback", "arial unicode"),
)


class Glyph(NamedTuple):
    """In ems, from the pen's place on the baseline."""

    advance: float
    left: float
    bottom: float
    right: float
    top: float


@cache
def face(path: str) -> FT2Font:
    return FT2Font(path)


@cache
def glyph(path: str, character: str) -> Glyph:
    font = face(path)
    font.set_size(1000, 72)
    loaded = font.load_char(ord(character), LoadFlags.NO_HINTING)
    left, bottom, right, top = (side / 64000 for side in loaded.bbox)
    return Glyph(loaded.linearHoriAdvance / 65536000, left, bottom, right, top)


@cache
def _system_fonts() -> list[str]:
    from matplotlib.font_manager import findSystemFonts

    # Regular weights first.
    paths = sorted(findSystemFonts(), key=lambda path: ("regular" not in path.lower(), path))
    return [path for stem in _CHINESE for path in paths if stem in Path(path).name.lower()]


@cache
def font_for(character: str, style: Style) -> str:
    for name in (_STIX[style], _STIX["roman"], "DejaVuSerif", "DejaVuSans"):
        path = str(_FOLDER / f"{name}.ttf")
        if face(path).get_char_index(ord(character)):
            return path
    for path in _system_fonts():
        if face(path).get_char_index(ord(character)):
            return path
    raise InputError(
        f"no installed font can print {character!r} (U+{ord(character):04X}). For Chinese, install "
        "Noto Serif CJK (on Debian or Ubuntu: apt install fonts-noto-cjk); "
        "otherwise change the text."
    )


def has_truetype_outlines(path: str) -> bool:
    with open(path, "rb") as file:
        return file.read(4) in (b"\0\1\0\0", b"true")
