"""Which font prints a character, and the character's measurements.

A font is named by the path of its file. An installed one adds "#" and the number of its face.
"""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

import matplotlib
from matplotlib.font_manager import FontPath, findSystemFonts, ttfFontProperty
from matplotlib.ft2font import FaceFlags, FT2Font, LoadFlags, StyleFlags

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
# Scripts by their ISO 15924 codes: signs that many share, and those that need no shaping.
_SHARED = ("Zyyy", "Zinh", "Zzzz")
_LETTER_BY_LETTER = (
    *("Latn", "Grek", "Cyrl", "Armn", "Geor", "Copt", "Glag", "Runr", "Ogam", "Brai"),
    *("Hani", "Hira", "Kana", "Bopo", "Hang", "Yiii", "Lisu"),
    *("Ethi", "Tfng", "Vaii", "Cher", "Cans", "Osge", "Olck"),
)
_HEBREW = "\u0590"  # the first script in Unicode that is not among them


class Glyph(NamedTuple):
    """In ems, from the pen's place on the baseline."""

    advance: float
    left: float
    bottom: float
    right: float
    top: float


def located(font: str) -> FontPath:
    path, _, index = font.rpartition("#")
    return FontPath(path, int(index)) if index.isdigit() else FontPath(font, 0)


@cache
def face(font: str) -> FT2Font:
    file = located(font)
    return FT2Font(file.path, face_index=file.face_index)


@cache
def glyph(font: str, character: str) -> Glyph:
    face(font).set_size(1000, 72)
    loaded = face(font).load_char(ord(character), LoadFlags.NO_HINTING)
    left, bottom, right, top = (side / 64000 for side in loaded.bbox)
    return Glyph(loaded.linearHoriAdvance / 65536000, left, bottom, right, top)


def _faces(path: str) -> Iterator[tuple[str, FT2Font]]:
    """Those of a file that can be drawn and embedded as outlines."""
    with suppress(OSError, RuntimeError):  # a damaged font, or one of bitmaps
        for index in range(FT2Font(path).num_faces):
            font = FT2Font(path, face_index=index)
            flags = font.face_flags
            if font.scalable and FaceFlags.SFNT in flags and FaceFlags.COLOR not in flags:
                yield f"{path}#{index}", font


@cache
def _installed(weight: int, *, chinese: bool) -> list[str]:
    """The system's Chinese fonts, or all its others, with the best match first."""
    ranks = {}
    for path in findSystemFonts():
        stem = Path(path).name.lower()
        place = next((index for index, name in enumerate(_CHINESE) if name in stem), -1)
        if (place >= 0) != chinese or "lastresort" in stem:  # that one has a box for everything
            continue
        for name, font in _faces(path):
            miss = abs(int(ttfFontProperty(font).weight) - weight)
            ranks[name] = (
                miss > 150,
                place,
                not re.search(r"\b(TC|TW)\b", font.family_name),
                StyleFlags.ITALIC in font.style_flags,
                "Serif" not in font.family_name,
                miss,
                name,
            )
    return sorted(ranks, key=ranks.__getitem__)


def _candidates(style: Style) -> Iterator[str]:
    suffix, weight = ("-Bold", 700) if style == "bold" else ("", 400)
    dejavu = [f"DejaVu{family}{ending}" for ending in (suffix, "") for family in ("Serif", "Sans")]
    yield from (str(_FOLDER / f"{name}.ttf") for name in (_STIX[style], _STIX["roman"], *dejavu))
    yield from _installed(weight, chinese=True)
    yield from _installed(weight, chinese=False)


def _script(character: str) -> str:
    """Its name. A script that comes out wrong when set letter by letter is refused."""
    from fontTools.unicodedata import script, script_name

    code = script(character)
    name = "" if code in _SHARED else script_name(code)
    if unicodedata.bidirectional(character) in ("R", "AL"):
        reason = "it runs from right to left"
    elif name and code not in _LETTER_BY_LETTER:
        reason = "its letters may join or stack"
    else:
        return name
    raise InputError(
        f"{name or 'this'} text cannot be printed, as {reason} (U+{ord(character):04X}). "
        "Write the title, labels and notes in another script, such as Latin."
    )


@cache
def font_for(character: str, style: Style) -> str:
    script = _script(character) if character >= _HEBREW else ""
    for font in _candidates(style):
        if face(font).get_char_index(ord(character)):
            return font
    remedy = f"a font for {script or 'it'}, such as one of the Noto family"
    if script == "Han":
        remedy = "Noto Serif CJK (on Debian or Ubuntu: apt install fonts-noto-cjk)"
    raise InputError(
        f"no installed font can print {character!r} (U+{ord(character):04X}). Install {remedy}, "
        "or change the text."
    )


def has_truetype_outlines(font: str) -> bool:
    with open(located(font), "rb") as file:
        return file.read(4) in (b"\0\1\0\0", b"true")
