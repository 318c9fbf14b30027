"""Many plates in one page: outlines as short relative steps, and lettering in shared fonts."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._render.svg import font_rule
from nomograms._sheet.ink import Fill, Ink, Stroke

# Steps to the millimetre. This is only the picture: the reader has the geometry itself.
_GRAIN = 25


def packed(inks: Mapping[str, Ink]) -> tuple[dict[str, Any], str]:
    """What plate.js draws for each ink, and the style that embeds the fonts of them all."""
    runs = {name: [r for label in ink.labels for r in label.runs] for name, ink in inks.items()}
    used: dict[str, set[str]] = {}
    for run in (run for own in runs.values() for run in own):
        used.setdefault(run.font, set()).update(run.text)
    fonts = {
        path: font_rule(index, path, "".join(sorted(characters)))
        for index, (path, characters) in enumerate(used.items())
    }
    pictures = {
        name: {
            "paper": ink.paper,
            "grain": _GRAIN,
            "shapes": [_shape(shape, ink) for shape in ink.painted()],
            "runs": [
                [fonts[font][0], round(size * _GRAIN, 1), *_grains(at, ink.paper.height), text]
                for text, font, size, at, *_ in runs[name]
            ],
        }
        for name, ink in inks.items()
    }
    return pictures, "".join(rule for _, rule in fonts.values())


def _grains(point: complex, height: float) -> tuple[int, int]:
    return round(point.real * _GRAIN), round((height - point.imag) * _GRAIN)


def _path(lines: Iterable[Array], height: float) -> str:
    pen, parts = np.zeros((1, 2), int), []
    for line in lines:
        points = np.rint(np.column_stack([line.real, height - line.imag]) * _GRAIN).astype(int)
        steps = np.diff(points, axis=0, prepend=pen).ravel().tolist()
        parts.append("m" + " ".join(map(str, steps)) + ("z" if line[0] == line[-1] else ""))
        pen = points[-1:]
    return "".join(parts).replace(" -", "-")


def _shape(shape: Stroke | Fill, ink: Ink) -> dict[str, Any]:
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
