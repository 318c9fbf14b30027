"""Pages as PDF, and as PNG through Matplotlib's renderer."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from nomograms._engine.arrays import Array
from nomograms._engine.layout.page import MM_PER_PT
from nomograms._render.pdf import to_pdf
from nomograms._sheet.fonts import located
from nomograms._sheet.ink import Fill, Ink, Stroke
from nomograms._sheet.mathematics import default_settings
from nomograms._support.errors import InputError

__all__ = ["to_pdf", "to_png"]

MOST_PIXELS = 150_000_000
DPI_RANGE = (10, 1200)
_MM_PER_INCH = 25.4


@cache
def _font(path: str, size: float) -> FontProperties:
    return FontProperties(fname=located(path), size=size / MM_PER_PT)


def _path(lines: Sequence[Array]) -> Path:
    points = np.concatenate(lines)
    codes = np.full(len(points), Path.LINETO)
    starts = np.cumsum([0, *map(len, lines[:-1])])
    codes[starts] = Path.MOVETO
    return Path(np.column_stack([points.real, points.imag]), codes)


class _InkArtist(Artist):
    """One artist for the whole page: hundreds of Text objects would double the time."""

    def __init__(self, ink: Ink) -> None:
        super().__init__()
        self._ink = ink

    def draw(self, renderer: RendererBase) -> None:
        pixels_per_mm = float(np.asarray(renderer.points_to_pixels(1.0))) / MM_PER_PT
        self._draw_shapes(renderer, pixels_per_mm)
        self._draw_labels(renderer, pixels_per_mm)

    def _draw_shapes(self, renderer: RendererBase, pixels_per_mm: float) -> None:
        transform = Affine2D().scale(pixels_per_mm)
        for shape in self._ink.painted():
            pen = renderer.new_gc()
            pen.set_snap(False)  # or ticks would move to whole pixels
            colour = to_rgb(self._ink.colour(shape))
            if isinstance(shape, Fill):
                pen.set_linewidth(0)
                renderer.draw_path(pen, _path([shape.outline]), transform, colour)
            elif len(shape.lines):
                pen.set_foreground(colour)
                _shape_pen(pen, shape)
                renderer.draw_path(pen, _path(shape.lines), transform)
            pen.restore()

    def _draw_labels(self, renderer: RendererBase, pixels_per_mm: float) -> None:
        pen = renderer.new_gc()
        _, height = renderer.get_canvas_width_height()
        for label in self._ink.labels:
            pen.set_foreground(to_rgb(self._ink.colour(label)))
            for run in label.runs:
                x, y = run.at.real * pixels_per_mm, run.at.imag * pixels_per_mm
                if renderer.flipy():
                    y = height - y
                renderer.draw_text(pen, x, y, run.text, _font(run.font, run.size), 0)
        pen.restore()


def _shape_pen(pen: GraphicsContextBase, stroke: Stroke) -> None:
    """A closed line gets square corners, even where it starts."""
    is_closed = stroke.lines[0][0] == stroke.lines[0][-1]
    pen.set_linewidth(stroke.width / MM_PER_PT)
    pen.set_capstyle("projecting" if is_closed else "butt")
    pen.set_joinstyle("miter" if is_closed else "round")
    pen.set_dashes(0, [dash / MM_PER_PT for dash in stroke.dash] or None)


@contextmanager
def _settings() -> Iterator[None]:
    """Matplotlib's own defaults, whatever the user has configured."""
    settings = default_settings("savefig", "text", "figure", "path", "agg") | {
        "path.simplify": False,
        "text.hinting": "no_hinting",
    }
    with matplotlib.rc_context(settings):
        yield


def _figure(ink: Ink) -> Figure:
    figure = Figure(figsize=(ink.paper.width / _MM_PER_INCH, ink.paper.height / _MM_PER_INCH))
    figure.add_artist(_InkArtist(ink))
    return figure


def to_png(ink: Ink, dpi: float) -> bytes:
    if not DPI_RANGE[0] <= dpi <= DPI_RANGE[1]:
        raise InputError(f"dpi {dpi:g} is out of range. Use {DPI_RANGE[0]} to {DPI_RANGE[1]}.")
    most = _MM_PER_INCH * (MOST_PIXELS / (ink.paper.width * ink.paper.height)) ** 0.5
    if dpi > most:
        raise InputError(f"the picture would be too large. Use at most {int(most)} dpi, or PDF.")
    buffer = io.BytesIO()
    with _settings():
        _figure(ink).savefig(buffer, format="png", dpi=dpi, metadata={"Software": "nomograms"})
    return buffer.getvalue()
