"""SVG, in millimetres. Words stay text, in embedded fonts; mathematics is drawn as outlines."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from itertools import chain, count

from nomograms._engine.arrays import Array
from nomograms._render.embedded_fonts import embedded, outline
from nomograms._render.layers import layers
from nomograms._sheet.ink import Fill, Ink, Label, Run, Shape
from nomograms._sheet.typeset import advance

_INKSCAPE = ' xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"'


def _number(value: float) -> str:
    return f"{value:.3f}".rstrip("0").rstrip(".")


def _text(text: str) -> str:
    return escape("".join(character for character in text if character.isprintable()))


class _Writer:
    """The elements of one page. SVG measures down from the top, and ink up from the bottom."""

    def __init__(self, ink: Ink) -> None:
        self._height, self._colour = ink.paper.height, ink.colour
        self.fonts = embedded(run for label in ink.labels for run in label.runs if not run.is_math)

    def _at(self, point: complex) -> str:
        return f"{_number(point.real)} {_number(self._height - point.imag)}"

    def _path_data(self, lines: Iterable[Array]) -> str:
        parts = []
        for line in lines:
            closing = "Z" if line[0] == line[-1] else ""
            parts.append("M" + " ".join(map(self._at, line.tolist())) + closing)
        return "".join(parts)

    def elements(self, ink: Ink) -> list[str]:
        return [*map(self.shape, ink.painted()), *map(self.label, ink.labels)]

    def shape(self, shape: Shape) -> str:
        colour = self._colour(shape)
        if isinstance(shape, Fill):
            return f'<path fill="{colour}" d="{self._path_data([shape.outline])}"/>'
        dash = f' stroke-dasharray="{" ".join(map(_number, shape.dash))}"' if shape.dash else ""
        return (
            f'<path fill="none" stroke="{colour}" stroke-width="{_number(shape.width)}"'
            f'{dash} d="{self._path_data(shape.lines)}"/>'
        )

    def label(self, label: Label) -> str:
        runs = "".join(
            self._outline(run) if run.is_math else self._words(run) for run in label.runs
        )
        colour = self._colour(label)
        return runs if colour == "#000000" else f'<g fill="{colour}">{runs}</g>'

    def _outline(self, run: Run) -> str:
        character = outline(run.font, run.text)
        scale = f"{run.size / character.units_per_em:.6f}"
        transform = f"translate({self._at(run.at)}) scale({scale} -{scale})"
        return f'<path transform="{transform}" d="{character.path}"/>'

    def _words(self, run: Run) -> str:
        x, y = self._at(run.at).split()
        # The length holds the text in its box even in a viewer that substitutes the font.
        return (
            f'<text class="{self.fonts.classes[run.font]}" x="{x}" y="{y}"'
            f' font-size="{_number(run.size)}"'
            f' textLength="{_number(advance(run))}">{_text(run.text)}</text>'
        )


def _in_layers(ink: Ink, writer: _Writer) -> Iterator[str]:
    ids: set[str] = set()

    def group(name: str, words: str, mode: str = "") -> str:
        """Its opening tag."""
        stem = re.sub(r"\W+", "-", words).strip("-")
        numbered = (f"{stem}-{number}" for number in count(2))
        unique = next(text for text in chain([stem], numbered) if text not in ids)
        ids.add(unique)
        return f'<g id="{unique}" inkscape:label="{_text(name)}"{mode}>'

    for name, parts in layers(ink):
        yield group(name, name, ' inkscape:groupmode="layer"')
        for part, marks in parts:
            elements = writer.elements(marks)
            yield from [group(part, f"{name} {part}"), *elements, "</g>"] if part else elements
        yield "</g>"


def to_svg(ink: Ink, *, in_layers: bool = False) -> str:
    """An <svg> element. One for a web page has no layers, whose ids could clash with the page's."""
    writer = _Writer(ink)
    elements = _in_layers(ink, writer) if in_layers else writer.elements(ink)
    width, height = map(_number, ink.paper)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm"'
            f' viewBox="0 0 {width} {height}" xml:space="preserve"'
            f' text-rendering="geometricPrecision"{_INKSCAPE if in_layers else ""}>',
            f"<title>{_text(ink.title)}</title>",
            f"<style>{writer.fonts.style}</style>",
            f'<rect width="{width}" height="{height}" fill="#fff"/>',
            *elements,
            "</svg>\n",
        ]
    )
