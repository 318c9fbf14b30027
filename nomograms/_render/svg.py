"""SVG, in millimetres. Words stay text, in embedded fonts; mathematics is drawn as outlines."""

import base64
import hashlib
import io
from collections.abc import Iterable
from functools import cache
from html import escape

from fontTools import subset
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont

from nomograms._engine.arrays import Array
from nomograms._sheet.fonts import face, glyph, located
from nomograms._sheet.ink import Fill, Ink, Label, Run, Stroke


def _open(path: str) -> TTFont:
    file = located(path)
    return TTFont(file.path, fontNumber=file.face_index, recalcTimestamp=False, lazy=True)


_opened = cache(_open)


def _number(value: float) -> str:
    return f"{value:.3f}".rstrip("0").rstrip(".")


def _text(text: str) -> str:
    return escape("".join(character for character in text if character.isprintable()))


def font_rule(index: int, path: str, characters: str) -> tuple[str, str]:
    """A class name, and the style that embeds the characters of one font under it."""
    font = _open(path)
    subsetter = subset.Subsetter(subset.Options(layout_features=[], hinting=False))
    subsetter.options.drop_tables += ["FFTM"]
    subsetter.populate(text=characters)
    subsetter.subset(font)
    font.flavor = "woff"
    buffer = io.BytesIO()
    font.save(buffer)
    # Named by content, as several sheets may share one web page.
    name = f"f{index}{hashlib.sha256(buffer.getvalue()).hexdigest()[:8]}"
    style = face(path).style_name.lower()
    slant, weight = (trait if trait in style else "normal" for trait in ("italic", "bold"))
    traits = f"font-style:{slant};font-weight:{weight}"
    data = base64.b64encode(buffer.getvalue()).decode()
    return name, (
        f"@font-face{{font-family:{name};{traits};src:url(data:font/woff;base64,{data})}}"
        f".{name}{{font-family:{name},STIXGeneral,'Times New Roman',serif;"
        f"{traits};white-space:pre}}"
    )


@cache
def _outline(path: str, character: str) -> tuple[str, int]:
    font = _opened(path)
    glyphs = font.getGlyphSet()
    pen = SVGPathPen(glyphs)
    glyphs[font.getBestCmap()[ord(character)]].draw(pen)
    return pen.getCommands(), font["head"].unitsPerEm


class _Writer:
    def __init__(self, ink: Ink) -> None:
        self._height, self._colour = ink.paper.height, ink.colour
        used: dict[str, set[str]] = {}
        for run in (run for label in ink.labels for run in label.runs if not run.is_math):
            used.setdefault(run.font, set()).update(run.text)
        self.fonts = {
            path: font_rule(index, path, "".join(sorted(characters)))
            for index, (path, characters) in enumerate(used.items())
        }

    def _at(self, point: complex) -> str:
        return f"{_number(point.real)} {_number(self._height - point.imag)}"

    def _data(self, lines: Iterable[Array]) -> str:
        return "".join(
            "M" + " ".join(map(self._at, line.tolist())) + ("Z" if line[0] == line[-1] else "")
            for line in lines
        )

    def shape(self, shape: Stroke | Fill) -> str:
        colour = self._colour(shape)
        if isinstance(shape, Fill):
            return f'<path fill="{colour}" d="{self._data([shape.outline])}"/>'
        dash = f' stroke-dasharray="{" ".join(map(_number, shape.dash))}"' if shape.dash else ""
        return (
            f'<path fill="none" stroke="{colour}" stroke-width="{_number(shape.width)}"'
            f'{dash} d="{self._data(shape.lines)}"/>'
        )

    def label(self, label: Label) -> str:
        runs, colour = "".join(map(self._run, label.runs)), self._colour(label)
        return runs if colour == "#000000" else f'<g fill="{colour}">{runs}</g>'

    def _run(self, run: Run) -> str:
        if run.is_math:
            data, units = _outline(run.font, run.text)
            scale = f"{run.size / units:.6f}"
            transform = f"translate({self._at(run.at)}) scale({scale} -{scale})"
            return f'<path transform="{transform}" d="{data}"/>'
        x, y = self._at(run.at).split()
        # The length holds the text in its box even in a viewer that substitutes the font.
        length = run.size * sum(glyph(run.font, character).advance for character in run.text)
        return (
            f'<text class="{self.fonts[run.font][0]}" x="{x}" y="{y}"'
            f' font-size="{_number(run.size)}"'
            f' textLength="{_number(length)}">{_text(run.text)}</text>'
        )


def to_svg(ink: Ink) -> str:
    """An <svg> element, fit for a file or a web page."""
    writer = _Writer(ink)
    width, height = map(_number, ink.paper)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm"'
            f' viewBox="0 0 {width} {height}" xml:space="preserve"'
            ' text-rendering="geometricPrecision">',
            f"<title>{_text(ink.title)}</title>",
            f"<style>{''.join(rule for _, rule in writer.fonts.values())}</style>",
            f'<rect width="{width}" height="{height}" fill="#fff"/>',
            *map(writer.shape, ink.painted()),
            *map(writer.label, ink.labels),
            "</svg>\n",
        ]
    )
