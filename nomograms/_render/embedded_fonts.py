"""Fonts for SVG and web pages: subsets to embed, and the outlines of single characters."""

import base64
import hashlib
import io
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from fontTools import subset
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont

from nomograms._sheet.fonts import face, located
from nomograms._sheet.ink import Run


class Embedded(NamedTuple):
    classes: dict[str, str]  # the CSS class that selects each font
    style: str  # the CSS that holds the fonts and defines the classes


class Outline(NamedTuple):
    path: str  # SVG path data, with y upwards
    units_per_em: int


def embedded(runs: Iterable[Run]) -> Embedded:
    """Of each font, just the characters that `runs` use."""
    used: dict[str, set[str]] = {}
    for run in runs:
        used.setdefault(run.font, set()).update(run.text)
    classes, style = {}, ""
    for index, (font, characters) in enumerate(used.items()):
        woff = _subset(font, "".join(sorted(characters)))
        # Named by content, as several sheets may share one web page.
        classes[font] = f"f{index}{hashlib.sha256(woff).hexdigest()[:8]}"
        style += _rules(classes[font], font, woff)
    return Embedded(classes, style)


def _open(font: str) -> TTFont:
    file = located(font)
    return TTFont(file.path, fontNumber=file.face_index, recalcTimestamp=False, lazy=True)


def _subset(font: str, characters: str) -> bytes:
    tables = _open(font)  # afresh, as subsetting changes them
    subsetter = subset.Subsetter(subset.Options(layout_features=[], hinting=False))
    subsetter.options.drop_tables += ["FFTM"]  # a font editor's dates, which draw a warning
    subsetter.populate(text=characters)
    subsetter.subset(tables)
    tables.flavor = "woff"
    buffer = io.BytesIO()
    tables.save(buffer)
    return buffer.getvalue()


def _rules(name: str, font: str, woff: bytes) -> str:
    style = face(font).style_name.lower()
    slant = "italic" if "italic" in style else "normal"
    weight = "bold" if "bold" in style else "normal"
    traits = f"font-style:{slant};font-weight:{weight}"
    data = base64.b64encode(woff).decode()
    return (
        f"@font-face{{font-family:{name};{traits};src:url(data:font/woff;base64,{data})}}"
        f".{name}{{font-family:{name},STIXGeneral,'Times New Roman',serif;"
        f"{traits};white-space:pre}}"
    )


_open_once = cache(_open)


@cache
def outline(font: str, character: str) -> Outline:
    tables = _open_once(font)
    glyphs = tables.getGlyphSet()
    pen = SVGPathPen(glyphs)
    glyphs[tables.getBestCmap()[ord(character)]].draw(pen)
    return Outline(pen.getCommands(), tables["head"].unitsPerEm)
