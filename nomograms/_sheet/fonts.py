"""Which font prints a character, and the character's measurements.

A font is named by the path of its file. An installed one adds "#" and the number of its face.
"""

import os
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


# A forked worker would share each open font's place in its file, and read the wrong bytes.
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=face.cache_clear)


@cache
def glyph(font: str, character: str) -> Glyph:
    face(font).set_size(1000, 72)
    loaded = face(font).load_char(ord(character), LoadFlags.NO_HINTING)
    # At 1000 pixels to the em, the box is in 64ths of a pixel and the advance in 65536ths.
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


class _Unfitness(NamedTuple):
    """Of an installed face. The order of the fields is the order of their importance."""

    is_wrong_weight: bool
    place_among_chinese: int
    is_not_traditional: bool
    is_italic: bool
    is_not_serif: bool
    weight_difference: int


@cache
def _installed(weight: int, *, chinese: bool) -> list[str]:
    """The system's Chinese fonts, or all its others, with the best match first."""
    unfitness = {}
    for path in findSystemFonts():
        file_name = Path(path).name.lower()
        places = [place for place, name in enumerate(_CHINESE) if name in file_name]
        if bool(places) != chinese or "lastresort" in file_name:  # that has a box for everything
            continue
        for name, font in _faces(path):
            weight_difference = abs(int(ttfFontProperty(font).weight) - weight)
            unfitness[name] = _Unfitness(
                is_wrong_weight=weight_difference > 150,
                place_among_chinese=min(places, default=0),
                is_not_traditional=not re.search(r"\b(TC|TW)\b", font.family_name),
                is_italic=StyleFlags.ITALIC in font.style_flags,
                is_not_serif="Serif" not in font.family_name,
                weight_difference=weight_difference,
            )
    return sorted(unfitness, key=lambda name: (unfitness[name], name))


def _candidates(style: Style) -> Iterator[str]:
    """Matplotlib's own fonts first. The system is searched only if they lack a character."""
    bundled = [_STIX[style], _STIX["roman"]]
    if style == "bold":
        bundled += ["DejaVuSerif-Bold", "DejaVuSans-Bold"]
    bundled += ["DejaVuSerif", "DejaVuSans"]
    for name in bundled:
        yield str(_FOLDER / f"{name}.ttf")
    weight = 700 if style == "bold" else 400
    yield from _installed(weight, chinese=True)
    yield from _installed(weight, chinese=False)


def _printable_script(character: str) -> str:
    """The name of a character's script. One that needs shaping is refused."""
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
    script = _printable_script(character) if character >= _HEBREW else ""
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
