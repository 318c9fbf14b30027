"""Where the parts of a poster go. All its type but the small print grows as fast as its paper."""

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.layout import captions
from nomograms._engine.layout.page import (
    LEADING,
    MM_PER_PT,
    NOTE_PT,
    Box,
    Page,
    formula_row_mm,
    frame_of,
    lines_of,
    scales_within,
    zoom_of,
)
from nomograms._engine.layout.paper import A4, Paper
from nomograms._support.errors import InputError

# Lengths are in millimetres on A4.
BAND_MM = 25.5
PADDING_MM = 3.0
_NUMERALS = 1.34  # which makes the least of them, those of curves, 8 mm high on A0
_FORMULA_MM = 22.0
_SKETCH_MM = 36.0
_ROW_MM = 5.2
_COLUMN_MM = 72.0


def formula_size(chart: Chart) -> float:
    """Against a sheet's. A long formula leaves the room to the chart."""
    return min(max(_FORMULA_MM / (sum(map(formula_row_mm, chart.formula)) or 1), 1.0), 1.35)


def divide_poster(paper: Paper, chart: Chart, key_rows: int) -> Page:
    zoom = min(min(paper) / A4.width, max(paper) / A4.height)
    if zoom < 0.85:
        raise InputError("the paper is too small for a poster. Use A4 or larger, as in --paper A0.")
    frame, fine, gap = frame_of(paper), zoom_of(paper), PADDING_MM * zoom
    left, bottom, right, _ = frame.grown(-gap)
    formula = formula_size(chart) * sum(map(formula_row_mm, chart.formula))
    header = Box(left, frame.top - (BAND_MM + 2 + formula) * zoom, right, frame.top)
    foot = Box(left, bottom, right, bottom + (8.5 if header.width > 180 * fine else 13) * fine)
    rows = lines_of(captions.validity(chart), 0.98 * header.width, NOTE_PT * fine)
    notes = Box(left, foot.top, right, foot.top + rows * LEADING * NOTE_PT * MM_PER_PT * fine)
    key_mm = (1.5 + key_rows) * _ROW_MM
    example_mm = (1.5 + (2 + len(chart.results)) * max(len(chart.examples), 1)) * 0.8 * _ROW_MM
    low = notes.top + 1.7 * gap
    if paper.width > paper.height:
        start, high = right - _COLUMN_MM * zoom, header.bottom - gap
        sketch = Box(start, high - 0.36 * (high - low) * bool(chart.sketch), right, high)
        top = sketch.bottom - 2 * gap * bool(chart.sketch)
        middle = low + (top - low) * example_mm / (example_mm + key_mm)
        key, example = Box(start, middle + gap, right, top), Box(start, low, right, middle)
        figure = Box(left, notes.top + gap, start - 2 * gap, header.bottom)
    else:
        high = low + max(_SKETCH_MM * bool(chart.sketch), key_mm, example_mm) * zoom
        start = left + 0.33 * header.width * bool(chart.sketch)
        middle = start + 0.55 * (right - start)
        sketch = Box(left, low, max(start - 1.7 * gap, left), high)
        key, example = Box(start, low, middle - gap, high), Box(middle, low, right, high)
        figure = Box(left, high + 2 * gap, right, header.bottom)
    scales = scales_within(figure, chart, zoom * 1.15)
    return Page(
        paper, zoom, frame, header, figure, scales, sketch, key, example, notes, foot, _NUMERALS
    )
