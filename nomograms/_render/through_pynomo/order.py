"""A sheet as an order for the worker: plain data, in PyNomo's centimetres.

PyNomo gets the scales and the worked lines. Its grids cannot be clipped or thinned, so the curves
of fields go on its canvas with the frame, the sketch and the words.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.figure import Figure
from nomograms._engine.layout.page import LABEL_PT
from nomograms._engine.layout.plan import GUIDES, Move
from nomograms._engine.reading.working import Working
from nomograms._render.through_pynomo.latex import to_latex
from nomograms._render.through_pynomo.lettering import TEX_PT, as_outlines, in_cm, in_tex
from nomograms._sheet.ink import Fill, Label, Shape
from nomograms._sheet.rows import InkedRow
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.sheet import Sheet
from nomograms._support.errors import InputError


def order_for(sheet: Sheet) -> tuple[dict[str, Any], list[complex]]:
    """The order, and where we find each of its worked lines to cross its target."""
    figure, zoom = sheet.figure, sheet.figure.page.zoom
    scales, labels = [], sheet.ink.labels
    for inked in filter(_suits_pynomo, sheet.scales):
        numbers = _numbers_for_pynomo(inked, labels, zoom)
        scales.append(_scale(inked, numbers))
        labels = [label for label in labels if label not in numbers.values()]

    words, outlines = [], []
    rest = replace(sheet.ink, labels=[])  # whatever is neither PyNomo's nor a glyph
    rest.shapes = [shape for shape in sheet.ink.shapes if not _is_pynomos(shape, sheet)]
    for label in labels:
        if pieces := in_tex(label):
            words += pieces
            rest.labels.append(replace(label, rules=()))  # TeX draws its own fraction bars
        else:
            outlines += as_outlines(label)
            rest.labels.append(label)

    lines, crossings = [], []
    for working in sheet.workings:
        for move in working.moves:
            if move.lines:
                lines.append(_worked_line(figure, working, move))
                crossings.append(working.points[move.target])
    order = {
        "paper": [side / 10 for side in figure.page.paper],
        "zoom": zoom,
        "number_scale": LABEL_PT * zoom / TEX_PT,
        "scales": scales,
        "lines": lines,
        "shapes": [_shape(shape) for shape in rest.painted()] + outlines,
        "words": words,
    }
    return order, crossings


def _suits_pynomo(inked: InkedScale) -> bool:
    """A row of points may have ticks at one place, out of order, or on both sides.

    Bands are left to us too, as their shading would cover PyNomo's lines.
    """
    if not isinstance(inked, InkedRow) or inked.scale.bands:
        return not inked.scale.bands
    steps = np.diff(inked.scale.feet.real)
    return bool((steps * steps[0] > 1e-6).all() and (inked.normals == inked.normals[0]).all())


def _is_pynomos(shape: Shape, sheet: Sheet) -> bool:
    """Whether it is a scale's line or ticks, or the dashes of the worked lines."""
    if isinstance(shape, Fill):
        return shape.part in ("heading", "zone")  # a tint would be painted over the scales
    if not len(shape.lines):
        return False
    if shape.dash:
        return shape.part == "worked line" and not sheet.figure.chart.tally
    scale_lines = [line for inked in filter(_suits_pynomo, sheet.scales) for line in inked.lines]
    return any(np.array_equal(shape.lines[0], line) for line in scale_lines)


def _numbers_for_pynomo(
    inked: InkedScale, labels: Sequence[Label], zoom: float
) -> dict[int, Label]:
    """By tick, those of a scale's numbers that stand on clear paper, in their usual places.

    PyNomo turns each number with its tick, and we have kept room for that only on a steep scale.
    """
    if not (abs(inked.normals.real) > 0.8).all():
        return {}
    numbers = {}
    for tick, usual in inked.numbers():
        for label in labels:
            is_there = abs(label.box.centre - usual.box.centre) < 0.01 * zoom
            if is_there and label.text == usual.text and not label.backed:
                numbers[tick] = label
                break
    return numbers


def _scale(inked: InkedScale, numbers: dict[int, Label]) -> dict[str, Any]:
    """PyNomo's variable counts the ticks, which spares its stepping the extremes of a range."""
    scale = inked.scale
    lengths = abs(np.diff(inked.ticks)[:, 0])
    ranks = np.unique(scale.ranks)
    return {
        # A curved line has a vertex between each two ticks.
        "points": in_cm(scale.feet if len(scale.line) == 2 else scale.line),
        "last": len(scale.feet) - 1,
        "side": "right" if inked.side > 0 else "left",
        "ticks": [np.flatnonzero(scale.ranks == rank).tolist() for rank in ranks],
        "lengths": [lengths[scale.ranks == rank][0] / 10 for rank in ranks],
        "numbers": sorted((tick, to_latex(label.markup)) for tick, label in numbers.items()),
    }


def _worked_line(figure: Figure, working: Working, move: Move) -> dict[str, Any]:
    """Two points, and the line or curve on which PyNomo is to find the third."""
    if len(move.lines) == 2:
        raise InputError(
            "PyNomo cannot solve for a point inside a network. Give the network's own two "
            "variables, or leave out --engine pynomo."
        )
    first, second = sorted(move.lines[0], key=lambda name: name in GUIDES)  # a guide comes last
    start = working.points[first]
    if second in GUIDES:
        stop = start + 0.01 * figure.reader.guide(second)
    else:
        stop = working.points[second]
    target = _target(figure, working, move)
    if move.finds and figure.chart.pick.get(move.finds[0]) == "larger":
        target = target[::-1]  # PyNomo takes the first crossing
    return {"through": in_cm([start, stop]), "target": in_cm(_hard_to_miss(target))}


def _target(figure: Figure, working: Working, move: Move) -> Array:
    """A scale or a pivot; or in a field, the curve of the variable that is known."""
    drawing = figure.drawing
    for scale in drawing.scales:
        if scale.carrier == move.target:
            return scale.line
    for pivot in drawing.pivots:
        if pivot.carrier == move.target:
            return pivot.line
    (known,) = set(drawing.roles[move.target].variables) - set(move.finds)
    value = np.array([{**working.given, **working.read}[known]])
    curve = figure.reader.meshes[move.target].facing(known).curve(value)[0]
    curve = curve[np.isfinite(curve)]
    is_new_point = np.r_[True, abs(np.diff(curve)) > 1e-3]
    return np.asarray(curve[is_new_point])


def _hard_to_miss(line: Array) -> Array:
    """A little longer, and very slightly turned.

    PyNomo misses a crossing at the very end, and may miss one on a truly upright or level line.
    """
    before = (line[0] - line[1]) / abs(line[0] - line[1])
    after = (line[-1] - line[-2]) / abs(line[-1] - line[-2])
    longer = np.r_[line[0] + 0.3 * before, line[1:-1], line[-1] + 0.3 * after]
    return np.asarray(longer + 1e-5j * (longer - longer.mean()))


def _shape(shape: Shape) -> dict[str, Any]:
    if isinstance(shape, Fill):
        return {"lines": [in_cm(shape.outline)], "grey": shape.grey}
    pen = {"width": shape.width / 10, "dash": [dash / 10 for dash in shape.dash]}
    return {"lines": [in_cm(points) for points in shape.lines], "grey": shape.grey, **pen}
