"""The characters that a document uses of one font, embedded as a small TrueType font.

The font is built afresh from the outlines, since some viewers garble other kinds of outline. A
character's code in the document is its place in that font.
"""

import hashlib
import io
import re
from string import ascii_uppercase
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib.ft2font import LoadFlags
from matplotlib.path import Path

from nomograms._render.pdf.objects import Objects
from nomograms._sheet.fonts import face, glyph

_EM = 2000  # units of the new font
_MOST_IN_A_BLOCK = 100  # of the map from codes to characters
_SYMBOLIC = 4  # the flag of a font that has its own codes


class Subset:
    def __init__(self, font: str, name: str) -> None:
        """`name` is what the pages call it."""
        self._font, self.name = font, name
        self._codes: dict[str, str] = {}

    def encoded(self, text: str) -> str:
        """In hexadecimal. The code 0 belongs to the missing glyph."""
        for character in text:
            if character not in self._codes:
                self._codes[character] = f"{len(self._codes) + 1:04x}"
        return "".join(self._codes[character] for character in text)

    def embed(self, objects: Objects) -> str:
        name = self._tagged_name()
        program = self._program(name)
        file = objects.stream(program, f"/Length1 {len(program)}")
        source = face(self._font)
        left, bottom, right, top, ascent, descent = (
            round(1000 * units / source.units_per_EM)
            for units in (*source.bbox, source.ascender, source.descender)
        )
        descriptor = objects.dictionary(
            f"/Type /FontDescriptor /FontName /{name} /Flags {_SYMBOLIC} /FontFile2 {file} "
            f"/FontBBox [{left} {bottom} {right} {top}] /Ascent {ascent} /Descent {descent} "
            f"/CapHeight {ascent} /ItalicAngle 0 /StemV 0"
        )
        widths = " ".join(f"{1000 * glyph(self._font, used).advance:.1f}" for used in self._codes)
        glyphs = objects.dictionary(
            f"/Type /Font /Subtype /CIDFontType2 /BaseFont /{name} /FontDescriptor {descriptor} "
            "/CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>> "
            f"/CIDToGIDMap /Identity /W [1 [{widths}]]"
        )
        return objects.dictionary(
            f"/Type /Font /Subtype /Type0 /BaseFont /{name} /Encoding /Identity-H "
            f"/DescendantFonts [{glyphs}] /ToUnicode {objects.stream(self._character_map())}"
        )

    def _tagged_name(self) -> str:
        """Six letters in front tell one subset from another, should two documents be joined."""
        digest = hashlib.sha256("".join(self._codes).encode()).digest()
        tag = "".join(ascii_uppercase[byte % 26] for byte in digest[:6])
        return f"{tag}+{re.sub(r'[^A-Za-z0-9-]', '', face(self._font).postscript_name)}"

    def _program(self, name: str) -> bytes:
        outlines = {".notdef": TTGlyphPen(None).glyph()}
        metrics = {".notdef": (0, 0)}
        for character, code in self._codes.items():
            outline = outlines[code] = _outline(self._font, character)
            left = min((x for x, _ in outline.coordinates), default=0)
            metrics[code] = (round(_EM * glyph(self._font, character).advance), left)
        builder = FontBuilder(_EM, isTTF=True)
        builder.updateHead(created=0, modified=0)  # or no two files would be alike
        builder.setupGlyphOrder(list(outlines))
        builder.setupCharacterMap({ord(used): code for used, code in self._codes.items()})
        builder.setupGlyf(outlines)
        builder.setupHorizontalMetrics(metrics)
        builder.setupHorizontalHeader(ascent=_EM, descent=-_EM // 4)
        builder.setupNameTable({"psName": name}, mac=False)
        builder.setupPost(keepGlyphNames=False)
        buffer = io.BytesIO()
        builder.save(buffer)
        return buffer.getvalue()

    def _character_map(self) -> bytes:
        """By which a viewer searches and copies the text."""
        pairs = [
            f"<{code}> <{character.encode('utf-16-be').hex()}>"
            for character, code in self._codes.items()
        ]
        lines = [
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
            "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def",
            "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
            "1 begincodespacerange <0000> <ffff> endcodespacerange",
        ]
        for start in range(0, len(pairs), _MOST_IN_A_BLOCK):
            block = pairs[start : start + _MOST_IN_A_BLOCK]
            lines += [f"{len(block)} beginbfchar", *block, "endbfchar"]
        lines.append("endcmap CMapName currentdict /CMap defineresource pop end end")
        return "\n".join(lines).encode()


def _outline(font: str, character: str) -> Any:
    """A TrueType glyph, in which cubic curves have become quadratic."""
    source = face(font)
    source.set_size(_EM, 72)
    source.load_char(ord(character), LoadFlags.NO_HINTING)
    vertices, codes = source.get_path()
    builder = TTGlyphPen(None)
    pen = Cu2QuPen(builder, max_err=1.0)
    draw = {
        Path.MOVETO: pen.moveTo,
        Path.LINETO: pen.lineTo,
        Path.CURVE3: pen.qCurveTo,
        Path.CURVE4: pen.curveTo,
    }
    pieces = Path(vertices, codes).iter_segments(simplify=False) if len(codes) else ()
    for numbers, code in pieces:
        if code == Path.CLOSEPOLY:
            pen.closePath()
        else:
            draw[code](*map(tuple, numbers.reshape(-1, 2).tolist()))
    return builder.glyph(dropImpliedOnCurves=True)
