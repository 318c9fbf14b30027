"""SVG, in millimetres. Words stay text, in embedded fonts; mathematics is drawn as outlines."""

from collections.abc import Iterable
from html import escape

from nomograms._engine.arrays import Array
from nomograms._render.embedded_fonts import embedded, outline
from nomograms._sheet.ink import Fill, Ink, Label, Run, Shape
from nomograms._sheet.typeset import advance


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
            f"<style>{writer.fonts.style}</style>",
            f'<rect width="{width}" height="{height}" fill="#fff"/>',
            *map(writer.shape, ink.painted()),
            *map(writer.label, ink.labels),
            "</svg>\n",
        ]
    )
