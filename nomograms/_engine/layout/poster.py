"""Where the parts of a poster go. All its type but the small print grows as fast as its paper."""

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.layout.page import (
    LEADING,
    MM_PER_PT,
    NOTE_PT,
    Body,
    Box,
    Page,
    foot_mm,
    formula_mm,
    frame_of,
    note_rows,
    scales_within,
    zoom_of,
)
from nomograms._engine.layout.paper import A4, Paper
from nomograms._support.errors import InputError

# Lengths are in millimetres on A4.
BAND_MM = 25.5  # of the title
PADDING_MM = 3.0
_NUMERALS = 1.34  # which makes the least of them, those of curves, 8 mm high on A0
_FORMULA_MM = 22.0
_SKETCH_MM = 36.0
_ROW_MM = 5.2
_COLUMN_MM = 72.0


def formula_size(chart: Chart) -> float:
    """Against a sheet's. A long formula leaves the room to the chart."""
    size_that_fills = _FORMULA_MM / (formula_mm(chart) or 1)
    return min(max(size_that_fills, 1.0), 1.35)


def divide_poster(paper: Paper, chart: Chart, key_rows: int) -> Page:
    zoom = min(min(paper) / A4.width, max(paper) / A4.height)
    if zoom < 0.85:
        raise InputError("the paper is too small for a poster. Use A4 or larger, as in --paper A0.")
    frame = frame_of(paper)
    inside = frame.grown(-PADDING_MM * zoom)
    header_height = (BAND_MM + 2 + formula_size(chart) * formula_mm(chart)) * zoom
    header = Box(inside.left, frame.top - header_height, inside.right, frame.top)

    # The foot and the notes are the small print, which is as on a sheet of this size.
    small_zoom = zoom_of(paper)
    foot = inside._replace(top=inside.bottom + foot_mm(inside.width, small_zoom))
    rows = note_rows(chart, inside.width, small_zoom)
    notes_height = rows * LEADING * NOTE_PT * MM_PER_PT * small_zoom
    notes = inside._replace(bottom=foot.top, top=foot.top + notes_height)

    arrange = _panels_beside if paper.is_landscape else _panels_below
    body = arrange(header, notes, chart, key_rows, zoom)
    scales = scales_within(body.figure, chart, zoom * 1.15)
    return Page(
        paper, zoom, frame, header, scales=scales, foot=foot, numerals=_NUMERALS, **body._asdict()
    )


def _key_mm(key_rows: int) -> float:
    return (1.5 + key_rows) * _ROW_MM


def _example_mm(chart: Chart) -> float:
    rows = (2 + len(chart.results)) * max(len(chart.examples), 1)
    return (1.5 + rows) * 0.8 * _ROW_MM


def _panels_beside(header: Box, notes: Box, chart: Chart, key_rows: int, zoom: float) -> Body:
    """A column to the right of the figure: the sketch, key and example, from the top."""
    gap = PADDING_MM * zoom
    left, right = header.right - _COLUMN_MM * zoom, header.right
    bottom, top = notes.top + 1.7 * gap, header.bottom - gap
    if chart.sketch:
        sketch = Box(left, top - 0.36 * (top - bottom), right, top)
        key_top = sketch.bottom - 2 * gap
    else:
        sketch, key_top = Box(left, top, right, top), top
    # The key and the example share the rest by their needs.
    key_mm, example_mm = _key_mm(key_rows), _example_mm(chart)
    example_top = bottom + (key_top - bottom) * example_mm / (example_mm + key_mm)
    return Body(
        figure=Box(header.left, notes.top + gap, left - 2 * gap, header.bottom),
        sketch=sketch,
        key=Box(left, example_top + gap, right, key_top),
        example=Box(left, bottom, right, example_top),
        notes=notes,
    )


def _panels_below(header: Box, notes: Box, chart: Chart, key_rows: int, zoom: float) -> Body:
    """A band of the sketch, key and example, between the figure and the notes."""
    left, right, gap = header.left, header.right, PADDING_MM * zoom
    sketch_mm = _SKETCH_MM if chart.sketch else 0.0
    bottom = notes.top + 1.7 * gap
    top = bottom + max(sketch_mm, _key_mm(key_rows), _example_mm(chart)) * zoom
    key_left = left + 0.33 * header.width if chart.sketch else left
    example_left = key_left + 0.55 * (right - key_left)
    return Body(
        figure=Box(left, top + 2 * gap, right, header.bottom),
        sketch=Box(left, bottom, max(key_left - 1.7 * gap, left), top),
        key=Box(key_left, bottom, example_left - gap, top),
        example=Box(example_left, bottom, right, top),
        notes=notes,
    )
