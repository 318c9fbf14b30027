"""The geometry JSON: what the sheet shows, in millimetres from its lower left corner."""

from typing import Any

from nomograms._engine.arrays import Array
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.infinity import for_json
from nomograms._engine.engraving.drawing import Field
from nomograms._engine.figure import Figure
from nomograms._engine.layout.plan import GUIDES
from nomograms._engine.points import PointsFigure
from nomograms._sheet.ink import Label
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.sheet import Sheet

FORMAT = 1


def to_geometry(sheet: Sheet) -> dict[str, Any]:
    figure = sheet.figure
    chart, drawing = figure.chart, figure.drawing
    return {
        "format": FORMAT,
        "page_mm": [int(side) if side == int(side) else side for side in figure.page.paper],
        "scales": [_scale(chart, inked) | _choices(figure, inked) for inked in sheet.scales],
        "fields": [_field(chart, field) for field in drawing.fields],
        "pivots": [
            {"name": pivot.carrier, "points": _points(pivot.line)} for pivot in drawing.pivots
        ],
        "labels": [_label(chart, label) for label in sheet.ink.labels],
        "alignments": [
            [first, second, third]
            for first, second, third in drawing.alignments
            if second not in GUIDES
        ],
        "projections": _projections(figure),
    }


def _points(points: Array) -> list[list[float]]:
    return [[round(point.real, 4), round(point.imag, 4)] for point in points.tolist()]


def _value(chart: Chart, variable: str, value: float) -> Any:
    """In the unit that programs get, without the noise of the conversion."""
    return for_json(float(f"{value / chart.variables[variable].unit.for_programs.size:.12g}"))


def _scale(chart: Chart, inked: InkedScale) -> dict[str, Any]:
    scale = inked.scale
    ticks = []
    for index, tick in enumerate(inked.ticks):
        (x, y), tip = _points(tick)
        value = _value(chart, scale.variable, scale.values[index])
        label = scale.labels[index] if inked.printed[index] else ""
        ticks.append({"value": value, "x": x, "y": y, "tip": tip, "label": label})
    return {
        "name": scale.carrier,
        "variable": scale.variable,
        "unit": chart.variables[scale.variable].unit.for_programs.text,
        "points": _points(scale.line),
        "ticks": ticks,
        **({"bands": list(scale.bands)} if scale.bands else {}),
    }


def _choices(figure: Figure, inked: InkedScale) -> dict[str, Any]:
    """Those for which a row of points is the one to use, if it is one of several."""
    for row in figure.drawing.inputs if isinstance(figure, PointsFigure) else ():
        if row.when and inked.scale in (*row.scales, *row.seconds):
            return {"when": dict(row.when)}
    return {}


def _field(chart: Chart, field: Field) -> dict[str, Any]:
    curves = []
    for curve in field.curves:
        value = _value(chart, curve.variable, curve.value)
        curves.append({"variable": curve.variable, "value": value, "points": _points(curve.points)})
    return {"name": field.carrier, "variables": list(field.variables), "curves": curves}


def _label(chart: Chart, label: Label) -> dict[str, Any]:
    entry: dict[str, Any] = {"text": label.text}
    entry["box"] = [round(float(side), 3) for side in label.box]
    if label.numbers:
        entry["variable"] = label.numbers.variable
        entry["value"] = _value(chart, label.numbers.variable, label.numbers.value)
    return entry


def _projections(figure: Figure) -> list[dict[str, str]]:
    """The alignments that are level or plumb lines."""
    projections = []
    for field, guide, axis in figure.drawing.alignments:
        if guide in GUIDES:
            direction = "horizontal" if figure.reader.guide(guide).real else "vertical"
            projections.append({"field": field, "to": axis, "direction": direction})
    return projections
