"""Many plates in one page: outlines as short relative steps, and lettering in shared fonts."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._render.embedded_fonts import embedded
from nomograms._sheet.ink import Fill, Ink, Run, Shape

# Steps to the millimetre. This is only the picture: the reader has the geometry itself.
_GRAIN = 25


def packed(inks: Mapping[str, Ink]) -> tuple[dict[str, Any], str]:
    """What plate.js draws for each ink, and the style that embeds the fonts of them all."""
    fonts = embedded(run for ink in inks.values() for run in _runs(ink))
    pictures = {name: _picture(ink, fonts.classes) for name, ink in inks.items()}
    return pictures, fonts.style


def _runs(ink: Ink) -> list[Run]:
    return [run for label in ink.labels for run in label.runs]


def _picture(ink: Ink, font_classes: Mapping[str, str]) -> dict[str, Any]:
    """Lengths are in grains, and y runs down from the top."""
    runs = []
    for run in _runs(ink):
        x, y = round(run.at.real * _GRAIN), round((ink.paper.height - run.at.imag) * _GRAIN)
        runs.append([font_classes[run.font], round(run.size * _GRAIN, 1), x, y, run.text])
    shapes = [_shape(shape, ink) for shape in ink.painted()]
    return {"paper": ink.paper, "grain": _GRAIN, "shapes": shapes, "runs": runs}


def _path(lines: Iterable[Array], height: float) -> str:
    """SVG path data, in which each point is a step from the one before."""
    pen, parts = np.zeros((1, 2), int), []
    for line in lines:
        points = np.rint(np.column_stack([line.real, height - line.imag]) * _GRAIN).astype(int)
        steps = np.diff(points, axis=0, prepend=pen).ravel().tolist()
        closing = "z" if line[0] == line[-1] else ""
        parts.append("m" + " ".join(map(str, steps)) + closing)
        pen = points[-1:]
    return "".join(parts).replace(" -", "-")  # a minus sign parts two numbers as well


def _shape(shape: Shape, ink: Ink) -> dict[str, Any]:
    """The attributes of an SVG path."""
    height = ink.paper.height
    if isinstance(shape, Fill):
        return {"fill": ink.colour(shape), "d": _path([shape.outline], height)}
    return {
        "fill": "none",
        "stroke": ink.colour(shape),
        "stroke-width": round(shape.width * _GRAIN, 1),
        "stroke-dasharray": " ".join(f"{dash * _GRAIN:.0f}" for dash in shape.dash) or "none",
        "d": _path(shape.lines, height),
    }
