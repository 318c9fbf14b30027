"""The marks on a page, in millimetres. Renderers only walk them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias, TypeVar

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.layout.page import Box
from nomograms._engine.layout.paper import Paper

# What a mark belongs to, so that a style can give each its own ink.
StepPart: TypeAlias = Literal["step 1", "step 2", "step 3", "step 4", "step 5", "step 6", "step 7"]
Part: TypeAlias = Literal[
    "", "solid family", "dotted family", "result scale", "worked line", "heading", "zone", StepPart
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
    is_turned: bool = False  # it reads upwards. Only a book has such, so only PDF sets them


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
    group: str = ""

    def moved(self, by: complex) -> "Label":
        runs = tuple(run._replace(at=run.at + by) for run in self.runs)
        rules = tuple(rule.moved(by) for rule in self.rules)
        return replace(self, runs=runs, box=self.box.moved(by), rules=rules)

    def placed(self, at: complex, towards: complex = 0) -> "Label":
        """Next to `at`, on the side that `towards` points to; centred on it for 0."""
        return self.moved(shift_beside(self.box, at, towards))


@dataclass(frozen=True, eq=False)
class Stroke:
    lines: Sequence[Array]
    width: float
    dash: tuple[float, ...] = ()
    grey: float = 0.0  # 0 is the full ink and 1 white
    part: Part = ""
    group: str = ""


@dataclass(frozen=True, eq=False)
class Fill:
    outline: Array
    grey: float = 0.0
    part: Part = ""
    group: str = ""


Shape: TypeAlias = Stroke | Fill
_Mark = TypeVar("_Mark", bound=Shape | Label)


def in_group(name: str, marks: Iterable[_Mark]) -> list[_Mark]:
    """An editor shows a group under its name. A newline leads to a group within it.

    A mark that has a group already keeps it.
    """
    return [mark if mark.group else replace(mark, group=name) for mark in marks]


class Link(NamedTuple):
    box: Box
    page: int  # of the same document, counted from 0


@dataclass
class Ink:
    """One page. Shapes are painted in order, and the labels over them."""

    paper: Paper
    title: str = ""
    shapes: list[Shape] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    colours: Mapping[Part, Colour] = field(default_factory=dict)  # other parts are black
    links: list[Link] = field(default_factory=list)

    def colour(self, mark: Shape | Label) -> str:
        """As in "#113a90"."""
        full = self.colours.get(mark.part, (0, 0, 0))
        tinted = [round(channel + (255 - channel) * mark.grey) for channel in full]
        return "#" + bytes(tinted).hex()

    def gather(self, name: str) -> None:
        """Make a group of all the marks that have none yet."""
        self.shapes, self.labels = in_group(name, self.shapes), in_group(name, self.labels)

    def painted(self) -> list[Shape]:
        """The shapes, then the labels' patches and rules: all but the glyphs."""
        patches = [white_patch(label.box) for label in self.labels if label.backed]
        rules = []
        for label in self.labels:
            rules += [Fill(rectangle(rule), label.grey, label.part) for rule in label.rules]
        return [*self.shapes, *patches, *rules]


def numbers_among(
    labels: Iterable[Label], carrier: str, variable: str
) -> Iterator[tuple[Label, float]]:
    """The labels that number one scale or family, each with its value."""
    for label in labels:
        if label.numbers and (label.numbers.carrier, label.numbers.variable) == (carrier, variable):
            yield label, label.numbers.value


def mapped(shape: Shape, scale: float, shift: complex) -> Shape:
    """Scaled about the origin, with its pen, and then moved."""
    if isinstance(shape, Fill):
        return replace(shape, outline=shape.outline * scale + shift)
    lines = [points * scale + shift for points in shape.lines]
    dash = tuple(length * scale for length in shape.dash)
    return replace(shape, lines=lines, width=shape.width * scale, dash=dash)


def pen_zoom(zoom: float) -> float:
    """The chart's lines thicken more slowly than its type grows."""
    return float(zoom**0.7)


def white_patch(box: Box) -> Fill:
    return Fill(rectangle(box.grown(0.3)), 1.0)


def segment(start: complex, stop: complex) -> Array:
    return np.array([start, stop], complex)


def rectangle(box: Box) -> Array:
    xs = np.array([box.left, box.right, box.right, box.left, box.left])
    return xs + 1j * np.array([box.bottom, box.bottom, box.top, box.top, box.bottom])


def strip(inner: Array, outer: Array) -> Array:
    """The closed outline between two edges that run the same way."""
    return np.concatenate([inner, outer[::-1], inner[:1]])


def circle(centre: complex, radius: float) -> Array:
    return np.asarray(centre + radius * np.exp(2j * np.pi * np.arange(25) / 24))


def arrowhead(tip: complex, direction: complex, length: float) -> Fill:
    back = -length * direction / abs(direction)
    return Fill(np.array([tip, tip + back * (1 + 0.27j), tip + back * (1 - 0.27j), tip]))


def measuring_bar(start: complex, length: int, tick: float, long_tick: float) -> list[Array]:
    """A level bar by which to check the size of a print: a tick every 10 mm, longer every 50."""
    lines = [segment(start, start + length)]
    for distance in range(0, length + 1, 10):
        height = tick if distance % 50 else long_tick
        lines.append(segment(start + distance, start + distance + 1j * height))
    return lines


def left_normals(points: Array) -> Array:
    """The unit vectors square to a polyline, on its left, at each of its points."""
    along = np.gradient(points)
    return np.asarray(1j * along / np.abs(along))


def shift_beside(box: Box, at: complex, towards: complex) -> complex:
    """The move that puts the outline of `box` on `at`, with the box on the side of `towards`."""
    reach = max(abs(towards.real), abs(towards.imag)) or 1
    to_centre = complex(towards.real * box.width, towards.imag * box.height) / (2 * reach)
    return at + to_centre - box.centre


def square_around(at: complex, reach: float = 0.0) -> Box:
    return Box(at.real, at.imag, at.real, at.imag).grown(reach)


def bounds(points: Array) -> Box:
    return Box(points.real.min(), points.imag.min(), points.real.max(), points.imag.max())


def scaled(box: Box, factor: float) -> Box:
    """About the origin."""
    return Box(*(side * factor for side in box))


def enclosing(boxes: Iterable[Box]) -> Box:
    left, bottom, right, top = zip(*boxes, strict=True)
    return Box(min(left), min(bottom), max(right), max(top))
