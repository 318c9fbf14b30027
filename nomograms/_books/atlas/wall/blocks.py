"""Lettering that hangs from the origin, to be piled up in columns."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.layout.page import MM_PER_PT, Box
from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import Fill, Ink, Label, Part, Shape, Stroke, mapped
from nomograms._sheet.poster import curled
from nomograms._sheet.typeset import fitted, line, stacked, wrapped

_LEADING = 1.2


class Block(NamedTuple):
    shapes: Sequence[Shape] = ()
    labels: Sequence[Label] = ()
    width: float = 0.0
    height: float = 0.0

    def moved(self, by: complex) -> "Block":
        shapes = [mapped(shape, 1, by) for shape in self.shapes]
        return self._replace(shapes=shapes, labels=[label.moved(by) for label in self.labels])

    def inverted(self) -> "Block":
        """For a dark ground."""
        shapes = [replace(shape, part="heading", grey=1 - shape.grey) for shape in self.shapes]
        labels = [replace(label, part="heading", grey=1 - label.grey) for label in self.labels]
        return self._replace(shapes=shapes, labels=labels)

    def draw(self, ink: Ink, at: complex) -> None:
        block = self.moved(at)
        ink.shapes += block.shapes
        ink.labels += block.labels


def piled(blocks: Iterable[Block], gap: float) -> Block:
    """One below another. Empty ones leave no gap."""
    shapes: list[Shape] = []
    labels: list[Label] = []
    width = depth = 0.0
    for block in blocks:
        if block.height:
            lowered = block.moved(-1j * depth)
            shapes += lowered.shapes
            labels += lowered.labels
            width, depth = max(width, block.width), depth + block.height + gap
    return Block(shapes, labels, width, max(depth - gap, 0))


def in_rows(blocks: Iterable[Block], width: float, gap: float) -> Block:
    """As many to a row as fit."""
    rows: list[Block] = []
    for block in blocks:
        if rows and rows[-1].width + gap + block.width <= width:
            row = rows.pop()
            beside = block.moved(row.width + gap)
            shapes, labels = [*row.shapes, *beside.shapes], [*row.labels, *beside.labels]
            rows.append(
                Block(shapes, labels, row.width + gap + block.width, max(row.height, block.height))
            )
        else:
            rows.append(block)
    return piled(rows, gap)


def in_columns(blocks: Sequence[Block], count: int, gap: float) -> list[Sequence[Block]]:
    """In their order, and as level as they can be."""

    def split(cuts: Sequence[int]) -> list[Sequence[Block]]:
        return [blocks[first:past] for first, past in pairwise([0, *cuts, len(blocks)])]

    def heights(cuts: Sequence[int]) -> list[float]:
        return sorted((tallest([column], gap) for column in split(cuts)), reverse=True)

    return split(min(combinations(range(1, len(blocks)), min(count, len(blocks)) - 1), key=heights))


def tallest(columns: Iterable[Sequence[Block]], gap: float) -> float:
    return max(sum(block.height + gap for block in column) - gap for column in columns)


def spread(columns: Sequence[Sequence[Block]], height: float, most: float) -> float:
    """The widest gap, up to `most`, at which every column keeps within a height."""
    spare = [(height - tallest([c], 0)) / (len(c) - 1) for c in columns if len(c) > 1]
    return min([most, *spare])


def text(
    markup: str, points: float, width: float, style: Style = "roman", part: Part = ""
) -> Block:
    markup = re.sub(r"\$[^$]*\$", lambda math: _breakable(math[0], points, width), curled(markup))
    lines = [
        row if row.box.right <= width else fitted(row.markup, points, width, style)
        for row in wrapped(markup, points, width, style)
    ]
    rows = [replace(row, part=part) for row in stacked(lines, leading=_LEADING)]
    if not rows:
        return Block()
    # Rows with and without descenders take the same room.
    depth = max(-rows[-1].box.bottom, (_LEADING * (len(rows) - 1) + 1) * points * MM_PER_PT)
    return Block((), rows, max(row.box.right for row in rows), depth)


def _breakable(math: str, points: float, width: float) -> str:
    """A formula that is too long for a line, as pieces that end in a sign outside all brackets."""
    if line(math, points).box.right <= width:
        return math

    def cut(sign: re.Match[str]) -> str:
        before = math[: sign.start()]
        is_outside = sum(map(before.count, "({")) == sum(map(before.count, ")}"))
        return f"{sign[0]}$ $" if is_outside else sign[0]

    return re.sub(r" [-+=] ", cut, math)


def rounded(box: Box, radius: float) -> Array:
    """A rectangle with round corners."""
    left, bottom, right, top = box.grown(-radius)
    centres = [
        complex(right, top),
        complex(left, top),
        complex(left, bottom),
        complex(right, bottom),
    ]
    quarter = radius * np.exp(0.5j * np.pi * np.linspace(0, 1, 9))
    outline = np.concatenate([centre + quarter * 1j**turn for turn, centre in enumerate(centres)])
    return np.append(outline, outline[0])


def tag(markup: str, points: float, part: Part, *, is_filled: bool = True) -> Block:
    """A value of the example: white on its step's ink, or in outline if it is given."""
    em, label = points * MM_PER_PT, line(markup, points)
    above, below = max(label.box.top + 0.15 * em, em), max(0.15 * em - label.box.bottom, 0.42 * em)
    box = Box(0, -above - below, label.box.right + em, 0)
    outline = rounded(box, 0.45 * em)
    shapes: list[Shape] = [
        Fill(outline, float(not is_filled), part),
        Stroke([outline], 0.06 * em, part=part),
    ]
    label = replace(label, part=part, grey=float(is_filled)).moved(complex(0.5 * em, -above))
    return Block(shapes, [label], box.width, box.height)


def disc(number: str, points: float, part: Part) -> Block:
    """A step's number."""
    size = 1.5 * points * MM_PER_PT
    box = Box(0, -size, size, 0)
    label = replace(line(number, points, "bold"), part=part, grey=1.0).placed(box.centre)
    return Block([Fill(rounded(box, size / 2), part=part)], [label], size, size)
