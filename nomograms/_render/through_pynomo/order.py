"""A sheet as an order for the worker: plain data, in PyNomo's centimetres.

PyNomo gets the scales and the worked lines. Its grids cannot be clipped or thinned, so the curves
of fields go on its canvas with the frame, the sketch and the words.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath

from nomograms._engine.arrays import Array
from nomograms._engine.figure import Figure
from nomograms._engine.layout.page import LABEL_PT, SMALLEST_PT
from nomograms._engine.layout.plan import GUIDES, Move
from nomograms._engine.reading.working import Working
from nomograms._render.through_pynomo.latex import to_latex
from nomograms._sheet.fonts import Style, located
from nomograms._sheet.ink import Fill, Label, Stroke
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.sheet import Sheet
from nomograms._sheet.typeset import line
from nomograms._support.errors import InputError

_TEX_PT = 10.0
_TYPE_SIZE = 0.94  # Computer Modern is wider than the type that the room was measured for
_OUTLINE_EM = 400.0  # large, as curves are flattened to a fixed tolerance
_SHAPES = {"roman": "", "italic": r"\itshape ", "bold": r"\bfseries\boldmath "}


def order_for(sheet: Sheet) -> tuple[dict[str, Any], list[complex]]:
    """The order, and where we find each of its worked lines to cross its target."""
    figure, zoom = sheet.figure, sheet.figure.page.zoom
    labels = list(sheet.ink.labels)
    scales = [_scale(inked, _take_numbers(inked, labels, zoom)) for inked in sheet.scales]
    words: list[dict[str, Any]] = []
    outlines: list[dict[str, Any]] = []
    for index, label in enumerate(labels):
        if pieces := _in_tex(label):
            words += pieces
            labels[index] = replace(label, rules=())
        else:
            outlines += _outlines(label)
    kept = [shape for shape in sheet.ink.shapes if not _is_pynomos(shape, sheet)]
    laid = [(working, move) for working in sheet.workings for move in working.moves if move.lines]
    order = {
        "paper": [side / 10 for side in figure.page.paper],
        "zoom": zoom,
        "number_scale": LABEL_PT * zoom / _TEX_PT,
        "scales": scales,
        "lines": [_worked_line(figure, *pair) for pair in laid],
        "shapes": [
            *map(_shape, replace(sheet.ink, shapes=kept, labels=labels).painted()),
            *outlines,
        ],
        "words": words,
    }
    return order, [working.points[move.target] for working, move in laid]


def _cm(points: Any) -> Any:
    return (np.stack([np.real(points), np.imag(points)], axis=-1) / 10).tolist()


def _is_pynomos(shape: Stroke | Fill, sheet: Sheet) -> bool:
    """Whether it is a scale's line or ticks, or the dashes of the worked lines."""
    if isinstance(shape, Fill) or not len(shape.lines):
        return False
    if shape.dash:
        return shape.part == "worked line"
    own = [lines for inked in sheet.scales for lines in (inked.scale.line, *inked.ticks)]
    return any(np.array_equal(shape.lines[0], lines) for lines in own)


def _take_numbers(inked: InkedScale, labels: list[Label], zoom: float) -> dict[int, Label]:
    """Remove from `labels` the numbers that PyNomo will set, and return them by tick.

    It turns each number with its tick, and we have kept room for that only on a steep scale.
    """
    taken = {}
    if (abs(inked.normals.real) > 0.8).all():
        for tick, usual in inked.numbers():
            for label in labels:
                is_there = abs(label.box.centre - usual.box.centre) < 0.01 * zoom
                if is_there and label.text == usual.text and not label.backed:
                    taken[tick] = label
                    labels.remove(label)
                    break
    return taken


def _scale(inked: InkedScale, numbers: dict[int, Label]) -> dict[str, Any]:
    """PyNomo's variable counts the ticks, which spares its stepping the extremes of a range."""
    scale = inked.scale
    lengths = abs(np.diff(inked.ticks)[:, 0])
    ranks = np.unique(scale.ranks)
    return {
        # A curved line has a vertex between each two ticks.
        "points": _cm(scale.feet if len(scale.line) == 2 else scale.line),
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
    first, second = sorted(move.lines[0], key=lambda name: name in GUIDES)
    start = working.points[first]
    stop = (
        start + 0.01 * figure.reader.guide(second) if second in GUIDES else working.points[second]
    )
    path = _target(figure, working, move)
    if move.finds and figure.chart.pick.get(move.finds[0]) == "larger":
        path = path[::-1]  # PyNomo takes the first crossing
    # It misses a crossing at the very end, and may miss one on a truly upright or level line.
    before, after = ((path[i] - path[j]) / abs(path[i] - path[j]) for i, j in ((0, 1), (-1, -2)))
    path = np.r_[path[0] + 0.3 * before, path[1:-1], path[-1] + 0.3 * after]
    return {"through": _cm([start, stop]), "target": _cm(path + 1e-5j * (path - path.mean()))}


def _target(figure: Figure, working: Working, move: Move) -> Array:
    drawing = figure.drawing
    lines = {pivot.carrier: pivot.line for pivot in drawing.pivots}
    lines |= {scale.carrier: scale.line for scale in reversed(drawing.scales)}
    if move.target in lines:
        return lines[move.target]
    (known,) = set(drawing.roles[move.target].variables) - set(move.finds)
    value = np.array([{**working.given, **working.read}[known]])
    curve = figure.reader.meshes[move.target].facing(known).curve(value)[0]
    curve = curve[np.isfinite(curve)]
    return np.asarray(curve[np.r_[True, abs(np.diff(curve)) > 1e-3]])


def _shape(shape: Stroke | Fill) -> dict[str, Any]:
    if isinstance(shape, Fill):
        return {"lines": [_cm(shape.outline)], "grey": shape.grey}
    pen = {"width": shape.width / 10, "dash": [dash / 10 for dash in shape.dash]}
    return {"lines": [_cm(points) for points in shape.lines], "grey": shape.grey, **pen}


def _in_tex(label: Label) -> list[dict[str, Any]]:
    """Each piece of a label, with its origin, size and room; none if TeX cannot set them all."""
    font = next((Path(run.font).stem for run in label.runs if not run.is_math), "")
    style: Style = "italic" if "Italic" in font else "bold" if "Bol" in font else "roman"
    runs, pieces = label.runs, []
    for markup in label.markup.split("\n"):
        source, model = to_latex(markup), line(markup, _TEX_PT, style)
        if source is None or not 0 < len(model.runs) <= len(runs):
            return []
        scale = runs[0].size / model.runs[0].size
        pieces.append(
            {
                "source": f"{{{_SHAPES[style]}{source}}}",
                "at": _cm(runs[0].at - scale * model.runs[0].at),
                "scale": max(_TYPE_SIZE * scale, min(scale, SMALLEST_PT / _TEX_PT)),
                "width": scale * model.box.right / 10,
            }
        )
        runs = runs[len(model.runs) :]
    return pieces


def _outlines(label: Label) -> Iterator[dict[str, Any]]:
    """A label in the font of our own sheets, for Chinese and whatever else TeX lacks."""
    for run in label.runs:
        if run.text.strip():
            font = FontProperties(fname=located(run.font))
            path = TextPath((0, 0), run.text.replace("$", r"\$"), _OUTLINE_EM, font, usetex=False)
            rings = [np.asarray(ring) @ [1, 1j] for ring in path.to_polygons()]
            yield {"lines": [_cm(run.at + r * run.size / _OUTLINE_EM) for r in rings], "grey": 0.0}
