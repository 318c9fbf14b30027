"""A page sorted into named layers, in an order that paints the same picture.

Shapes keep their order. A label joins the layer of its group, unless a later shape or another
label's patch would then cover it. Those few stay on top, in a layer of their own.
"""

from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from nomograms._sheet.ink import Fill, Ink, Label, Shape, bounds
from nomograms._sheet.room import overlapping
from nomograms._sheet.segments import Segments

_ON_TOP = "lettering on top"
_PATCH_MM = 0.32  # how far a label's patch reaches beyond its box


class Layer(NamedTuple):
    name: str
    parts: list[tuple[str, Ink]]  # each with its name, if it has one


def layers(ink: Ink) -> list[Layer]:
    """From the paper up. A group whose shapes are painted at two times has two layers."""
    runs = [(name, list(shapes)) for name, shapes in groupby(ink.shapes, _layer_of)]
    with_shapes = {name for name, _ in runs}
    for name in dict.fromkeys(map(_layer_of, ink.labels)):
        if name not in with_shapes:
            runs.insert(0 if name == "title" else len(runs), (name, []))

    clear = _clear_of_patches(ink.labels)
    sunk: set[int] = set()
    later: list[Shape] = []
    from_the_top = []
    for name, shapes in reversed(runs):
        waiting = [index for index in clear if _layer_of(ink.labels[index]) == name]
        joining = _uncovered(ink.labels, [index for index in waiting if index not in sunk], later)
        sunk.update(joining)
        labels = [ink.labels[index] for index in joining]
        from_the_top.append(Layer(name, _parts(ink, shapes, labels)))
        later += shapes
    on_top = [label for index, label in enumerate(ink.labels) if index not in sunk]
    top = Layer(_ON_TOP, [("", replace(ink, shapes=[], labels=on_top))] if on_top else [])
    return [layer for layer in (*reversed(from_the_top), top) if layer.parts]


def _layer_of(mark: Shape | Label) -> str:
    return mark.group.partition("\n")[0] or "chart"


def _part_of(mark: Shape | Label) -> str:
    return mark.group.partition("\n")[2]


def _parts(ink: Ink, shapes: list[Shape], labels: list[Label]) -> list[tuple[str, Ink]]:
    parts = []
    for name, run in groupby(shapes, _part_of):
        parts.append((name, replace(ink, shapes=list(run), labels=[])))
    for name, lettering in groupby(labels, _part_of):
        parts.append((name, replace(ink, shapes=[], labels=list(lettering))))
    return parts


def _clear_of_patches(labels: list[Label]) -> list[int]:
    """The indices of the labels that meet no other, so that their order does not matter."""
    reaches = [label.box.grown(_PATCH_MM * label.backed) for label in labels]
    boxes = np.array(reaches).reshape(-1, 4)
    return [index for index, box in enumerate(reaches) if overlapping(boxes, box).sum() <= 1]


def _uncovered(labels: list[Label], indices: list[int], shapes: list[Shape]) -> list[int]:
    """Those of the labels that none of the shapes touches."""
    areas = np.array([bounds(shape.outline) for shape in shapes if isinstance(shape, Fill)])
    pens = [(Segments(shape.lines), shape.width) for shape in shapes if not isinstance(shape, Fill)]
    uncovered = []
    for index in indices:
        box = labels[index].box.grown(_PATCH_MM if labels[index].backed else 0.05)
        is_filled_over = overlapping(areas.reshape(-1, 4), box).any()
        if not (is_filled_over or any(lines.touch(box.grown(pen / 2)) for lines, pen in pens)):
            uncovered.append(index)
    return uncovered
