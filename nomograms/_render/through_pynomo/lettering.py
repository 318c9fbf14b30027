"""Labels for the worker: as LaTeX where its fonts have the characters, and else as outlines."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath

from nomograms._engine.layout.page import SMALLEST_PT
from nomograms._render.through_pynomo.latex import to_latex
from nomograms._sheet.fonts import Style, located
from nomograms._sheet.ink import Label
from nomograms._sheet.typeset import line

TEX_PT = 10.0  # TeX sets everything at this size, and the worker scales it
_TYPE_SIZE = 0.94  # Computer Modern is wider than the type that the room was measured for
_OUTLINE_EM = 400.0  # large, as curves are flattened to a fixed tolerance
_STYLE_COMMANDS = {"roman": "", "italic": r"\itshape ", "bold": r"\bfseries\boldmath "}


def in_cm(points: Any) -> Any:
    """A point as [x, y] in PyNomo's centimetres, or points as a list of such."""
    return (np.stack([np.real(points), np.imag(points)], axis=-1) / 10).tolist()


def in_tex(label: Label) -> list[dict[str, Any]]:
    """Each piece of a label, with its origin, size and room; none if TeX cannot set them all.

    A label does not keep where a piece starts. So the piece is set again at the origin, as a
    model, and its first run is compared with the same run in the label.
    """
    style = _style_of(label)
    runs_left, pieces = label.runs, []
    for markup in label.markup.split("\n"):
        source, model = to_latex(markup), line(markup, TEX_PT, style)
        if source is None or not 0 < len(model.runs) <= len(runs_left):
            return []
        scale = runs_left[0].size / model.runs[0].size
        least_scale = min(scale, SMALLEST_PT / TEX_PT)
        pieces.append(
            {
                "source": f"{{{_STYLE_COMMANDS[style]}{source}}}",
                "at": in_cm(runs_left[0].at - scale * model.runs[0].at),
                "scale": max(_TYPE_SIZE * scale, least_scale),
                "width": scale * model.box.right / 10,
            }
        )
        runs_left = runs_left[len(model.runs) :]
    return pieces


def _style_of(label: Label) -> Style:
    """From the name of the font of its first words."""
    font = next((Path(run.font).stem for run in label.runs if not run.is_math), "")
    if "Italic" in font:
        return "italic"
    return "bold" if "Bol" in font else "roman"


def as_outlines(label: Label) -> list[dict[str, Any]]:
    """A label in the font of our own sheets, for Chinese and whatever else TeX lacks."""
    shapes = []
    for run in label.runs:
        if not run.text.strip():
            continue
        font = FontProperties(fname=located(run.font))
        path = TextPath((0, 0), run.text.replace("$", r"\$"), _OUTLINE_EM, font, usetex=False)
        rings = [np.asarray(polygon) @ [1, 1j] for polygon in path.to_polygons()]
        lines = [in_cm(run.at + ring * run.size / _OUTLINE_EM) for ring in rings]
        shapes.append({"lines": lines, "grey": 0.0})
    return shapes
