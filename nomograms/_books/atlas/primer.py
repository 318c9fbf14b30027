"""How to read a nomogram, with three small ones that work."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from nomograms._books.atlas.text_page import Text, well_filled
from nomograms._engine.arrays import Array
from nomograms._engine.chart.language import Language
from nomograms._engine.layout.page import SMALLEST_PT, Box
from nomograms._engine.layout.paper import Paper
from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import Ink, Stroke, circle, segment
from nomograms._sheet.typeset import line
from nomograms._sheet.worked_lines import badge

_PARAGRAPHS = {
    "Three scales": (
        "A nomogram solves a formula with a straight line. Lay a ruler through the two values that "
        "you know, and read the third where the edge crosses its scale. Any of the three may be "
        "the unknown."
    ),
    "Pivots": (
        "A longer formula takes several lines. The first ends on a pivot, a plain line named "
        "$T_1$, $T_2$ and so on. Mark the crossing with a pencil, and lay the next line through "
        "the mark."
    ),
    "Fields": (
        "Two families of curves give one point for two values. One is solid, with bold "
        "numbers, and one dotted, with italic numbers. If you know both values, take the point "
        "where their curves cross. If you know one, follow its curve to the ruler and read the "
        "other family there. Some fine curves stop part way, so count them where you read. Where "
        "a step says “go across”, as in the last picture, keep the ruler level, along the thin "
        "guides. “Go vertically” is the same, up or down."
    ),
    "Two scales for one quantity": (
        "Where a quantity has scales (A) and (B), take the one that the step names. A line that "
        "is graduated on both sides is read across, with no ruler."
    ),
    "Reading well": (
        "The bar at the foot of a plate is 100\u00a0mm long on a true print. Use a clear ruler and "
        "a sharp pencil, and hold the page flat. The worth of a division changes along a scale: "
        "count the ticks between the nearest numbers, and estimate tenths."
    ),
}


def primer(paper: Paper, lang: str) -> list[Ink]:
    return well_filled(partial(_set, paper, Language(lang)), one_page=True)


def _set(paper: Paper, say: Language, scale: float) -> Text:
    prose = Text(paper, say("How to read a nomogram"), scale)
    prose.space(3)
    for pair in ((_three_scales, _pivot), (_field, _network)):
        area = prose.block(66 * prose.zoom)
        middle = area.centre.real
        for draw, box in zip(
            pair, (area._replace(right=middle), area._replace(left=middle)), strict=True
        ):
            draw(_Panel(prose, box))
    for heading, text in _PARAGRAPHS.items():
        prose.heading(say(heading))
        prose.text(say(text), 10.5)
    return prose


class _Panel:
    """A small chart, drawn in the unit square."""

    def __init__(self, prose: Text, box: Box) -> None:
        self._ink, self._zoom = prose.ink, prose.zoom
        zoom = prose.zoom
        side = max(8.5 * zoom, (box.width - 55 * zoom) / 2)
        self._box = Box(
            box.left + side, box.bottom + 17 * zoom, box.right - side, box.top - 6 * zoom
        )

    def at(self, point: Array | complex) -> Array:
        box = self._box
        x, y = np.asarray(point).real, np.asarray(point).imag
        return np.asarray(box.left + x * box.width + 1j * (box.bottom + y * box.height))

    def note(
        self,
        text: str,
        point: complex,
        towards: complex,
        gap: float,
        size: float = 7,
        style: Style = "roman",
    ) -> None:
        label = line(text, max(size * self._zoom, SMALLEST_PT), style)
        at = complex(self.at(point)) + gap * self._zoom * towards
        self._ink.labels.append(replace(label.placed(at, towards), backed=towards == -1))

    def curve(self, points: Sequence[complex] | Array, width: float = 0.16) -> None:
        self._ink.shapes.append(Stroke([self.at(np.array(points))], width * self._zoom))

    def dotted(self, points: Sequence[complex]) -> None:
        zoom = self._zoom
        dots = (0.45 * zoom, 0.4 * zoom)
        self._ink.shapes.append(Stroke([self.at(np.array(points))], 0.25 * zoom, dots))

    def scale(self, name: str, x: float, heights: dict[int, float], side: int) -> None:
        self.curve([x, x + 1j], 0.25)
        self.note(name, x + 1j, 1j, 2, 10)
        for value, height in heights.items():
            foot = complex(self.at(complex(x, height)))
            tick = segment(foot, foot + 1.5 * side * self._zoom)
            self._ink.shapes.append(Stroke([tick], 0.16 * self._zoom))
            self.note(str(value), complex(x, height), side, 2.1)

    def lay(self, points: Sequence[complex], number: int = 0, share: float = 0.5) -> None:
        zoom, on_page = self._zoom, self.at(np.array(points))
        self._ink.shapes += [
            Stroke([on_page[[0, -1]]], 0.26 * zoom, (2 * zoom, 1.1 * zoom)),
            Stroke([circle(point, 0.7 * zoom) for point in on_page], 0.16 * zoom),
        ]
        if number:
            shapes, label = badge(
                str(number), on_page[0] + share * (on_page[-1] - on_page[0]), zoom
            )
            self._ink.shapes += shapes
            self._ink.labels.append(label)

    def caption(self, relation: str, example: str) -> None:
        for text, drop, size in ((relation, 7, 9.5), (example, 11.5, 8.5)):
            label = line(text, max(size * self._zoom, SMALLEST_PT))
            at = complex(self.at(0.5)) - label.box.centre.real - 1j * drop * self._zoom
            self._ink.labels.append(label.moved(at))


def _logarithmic(values: Sequence[int]) -> dict[int, float]:
    return {value: float(np.log(value) / np.log(values[-1])) for value in values}


def _even(most: int, step: int = 1) -> dict[int, float]:
    return {value: value / most for value in range(0, most + 1, step)}


def _three_scales(panel: _Panel) -> None:
    factors = _logarithmic([1, 2, 3, 4, 5, 6, 8, 10])
    products = _logarithmic([1, 2, 3, 5, 10, 20, 30, 50, 100])
    panel.scale("$u$", 0, factors, -1)
    panel.scale("$w$", 0.5, products, 1)
    panel.scale("$v$", 1, factors, 1)
    panel.lay([1j * factors[5], 0.5 + 1j * products[10], 1 + 1j * factors[2]])
    panel.caption("$w = uv$", "5 × 2 = 10")


def _pivot(panel: _Panel) -> None:
    # The pivot is midway between a and b, and s a third of the way from the pivot to c.
    a, pivot, s, b, c = 0, 0.37, 0.58, 0.74, 1
    panel.scale("$a$", a, _even(10, 2), -1)
    panel.scale("$T_1$", pivot, {}, 1)
    panel.scale("$s$", s, _even(30, 5), -1)
    panel.scale("$b$", b, _even(10, 2), 1)
    panel.scale("$c$", c, _even(10, 2), 1)
    panel.lay([a + 0.2j, pivot + 0.4j, b + 0.6j], 1, 0.25)
    panel.lay([pivot + 0.4j, s + 1j / 3, c + 0.2j], 2, 0.8)
    panel.caption("$s = a + b + c$", "2 + 6 + 2 = 10")


def _field(panel: _Panel) -> None:
    # The line from f to g passes (f + k·g)/(1 + k) at k/(1 + k) of the way across.
    def point(k: Array | float, m: float) -> Array:
        return np.asarray((k + 1j * m / 10) / (1 + k))

    panel.scale("$f$", 0, _even(10, 2), -1)
    panel.scale("$g$", 1, _even(10, 2), 1)
    for k, text in ((1 / 3, "1/3"), (0.6, "0.6"), (1, "1"), (2, "2")):
        panel.dotted([complex(point(k, m)) for m in (4, 12)])
        panel.note(text, complex(point(k, 4)), -1j, 1, style="italic")
    for m in (4, 6, 8, 10, 12):
        panel.curve(point(np.array([1 / 3, 2]), m), 0.22)
        panel.note(str(m), complex(point(2, m)), 1, 1, style="bold")
    panel.note("$k$", complex(point(0.7, 4)), -1j, 6, 10)
    panel.note("$m$", complex(point(2, 12)) + 0.08, 1j, 2.5, 10)
    panel.lay([0.2j, complex(point(1, 10)), 1 + 0.8j])
    panel.caption("$m = f + kg$", "2 + 1 × 8 = 10")


def _network(panel: _Panel) -> None:
    def point(x: float, y: float) -> complex:
        return complex(0.15 * (x - 1), x * y / 10)

    panel.scale("$z$", 1, _even(10, 2), 1)
    for x in range(1, 6):
        panel.dotted([point(x, 0.5), point(x, 2)])
        panel.note(str(x), point(x, 0.5), -1j, 1, style="italic")
    for y in (0.5, 1, 1.5, 2):
        panel.curve([point(1, y), point(5, y)], 0.22)
        panel.note(f"{y:.1f}", point(5, y), 1, 1, style="bold")
    panel.note("$x$", point(4.5, 0.5), -1j, 5, 10)
    panel.note("$y$", point(5, 2) + 0.05, 1j, 2.5, 10)
    panel.lay([point(4, 1.5), 1 + 0.6j])
    panel.caption("$z = xy$", "4 × 1.5 = 6")
