"""The marks on a page, in millimetres. Renderers only walk them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.layout.page import Box
from nomograms._engine.layout.paper import Paper

# What a mark belongs to, so that a style can give each its own ink.
Part: TypeAlias = Literal[
    "", "solid family", "dotted family", "result scale", "worked line", "heading"
]
Colour: TypeAlias = tuple[int, int, int]  # sRGB, to 255


class Numbered(NamedTuple):
    """The tick or the curve that a label numbers."""

    carrier: str
    variable: str
    value: float


class Run(NamedTuple):
    """Characters of one font, starting on the baseline at `at`."""

    text: str
    font: str  # as `fonts.py` names it
    size: float  # the em, in millimetres
    at: complex
    is_math: bool = False


@dataclass(frozen=True)
class Label:
    text: str
    runs: tuple[Run, ...]
    box: Box
    points: float  # the type size
    rules: tuple[Box, ...] = ()  # fraction bars and the like
    backed: bool = False  # printed on a patch of white
    markup: str = ""  # for TeX to set it again; a newline parts a symbol from its unit
    part: Part = ""
    numbers: Numbered | None = None
    grey: float = 0.0

    def moved(self, by: complex) -> "Label":
        runs = tuple(run._replace(at=run.at + by) for run in self.runs)
        rules = tuple(rule.moved(by) for rule in self.rules)
        return replace(self, runs=runs, box=self.box.moved(by), rules=rules)

    def placed(self, at: complex, towards: complex = 0) -> "Label":
        """Next to `at`, on the side that `towards` points to; centred on it for 0."""
        reach = max(abs(towards.real), abs(towards.imag)) or 1
        away = complex(towards.real * self.box.width, towards.imag * self.box.height) / (2 * reach)
        return self.moved(at + away - self.box.centre)


@dataclass(frozen=True, eq=False)
class Stroke:
    lines: Sequence[Array]
    width: float
    dash: tuple[float, ...] = ()
    grey: float = 0.0  # 0 is the full ink and 1 white
    part: Part = ""


@dataclass(frozen=True, eq=False)
class Fill:
    outline: Array
    grey: float = 0.0
    part: Part = ""


@dataclass
class Ink:
    """One page. Shapes are painted in order, and the labels over them."""

    paper: Paper
    title: str = ""
    shapes: list[Stroke | Fill] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    colours: Mapping[Part, Colour] = field(default_factory=dict)  # other parts are black

    def colour(self, mark: Stroke | Fill | Label) -> str:
        """As in "#113a90"."""
        full = self.colours.get(mark.part, (0, 0, 0))
        return "#" + "".join(f"{round(own + (255 - own) * mark.grey):02x}" for own in full)

    def painted(self) -> list[Stroke | Fill]:
        """The shapes, then the labels' patches and rules: all but the glyphs."""
        patches = [
            Fill(rectangle(label.box.grown(0.3)), 1.0) for label in self.labels if label.backed
        ]
        rules = [Fill(rectangle(rule), x.grey, x.part) for x in self.labels for rule in x.rules]
        return [*self.shapes, *patches, *rules]


def segment(start: complex, stop: complex) -> Array:
    return np.array([start, stop], complex)


def rectangle(box: Box) -> Array:
    xs = np.array([box.left, box.right, box.right, box.left, box.left])
    return xs + 1j * np.array([box.bottom, box.bottom, box.top, box.top, box.bottom])


def circle(centre: complex, radius: float) -> Array:
    return np.asarray(centre + radius * np.exp(2j * np.pi * np.arange(25) / 24))


def arrowhead(tip: complex, direction: complex, length: float) -> Fill:
    back = -length * direction / abs(direction)
    return Fill(np.array([tip, tip + back * (1 + 0.27j), tip + back * (1 - 0.27j), tip]))


def bounds(points: Array) -> Box:
    return Box(points.real.min(), points.imag.min(), points.real.max(), points.imag.max())


def enclosing(boxes: Sequence[Box]) -> Box:
    left, bottom, right, top = zip(*boxes, strict=True)
    return Box(min(left), min(bottom), max(right), max(top))
