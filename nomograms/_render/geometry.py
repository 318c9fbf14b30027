"""The geometry JSON: what the sheet shows, in millimetres from its lower left corner."""

from typing import Any

from nomograms._engine.arrays import Array
from nomograms._engine.layout.plan import GUIDES
from nomograms._sheet.ink import Label
from nomograms._sheet.sheet import Sheet

FORMAT = 1


def _points(points: Array) -> list[list[float]]:
    return [[round(point.real, 4), round(point.imag, 4)] for point in points.tolist()]


def to_geometry(sheet: Sheet) -> dict[str, Any]:
    figure = sheet.figure
    drawing = figure.drawing
    units = {name: variable.unit.for_programs for name, variable in figure.chart.variables.items()}

    def number(variable: str, value: float) -> float:
        return float(f"{value / units[variable].size:.12g}")

    def described(label: Label) -> dict[str, Any]:
        entry = {"text": label.text, "box": [round(float(side), 3) for side in label.box]}
        if not label.numbers:
            return entry
        _, variable, value = label.numbers
        return {**entry, "variable": variable, "value": number(variable, value)}

    scales = []
    for inked in sheet.scales:
        scale = inked.scale
        feet, tips = _points(scale.feet), _points(inked.ticks[:, 1])
        ticks = [
            {
                "value": number(scale.variable, scale.values[i]),
                "x": feet[i][0],
                "y": feet[i][1],
                "tip": tips[i],
                "label": scale.labels[i] if inked.printed[i] else "",
            }
            for i in range(len(feet))
        ]
        scales.append(
            {
                "name": scale.carrier,
                "variable": scale.variable,
                "unit": units[scale.variable].text,
                "points": _points(scale.line),
                "ticks": ticks,
            }
        )
    fields = [
        {
            "name": field.carrier,
            "variables": list(field.variables),
            "curves": [
                {
                    "variable": c.variable,
                    "value": number(c.variable, c.value),
                    "points": _points(c.points),
                }
                for c in field.curves
            ],
        }
        for field in drawing.fields
    ]
    return {
        "format": FORMAT,
        "page_mm": [int(side) if side == int(side) else side for side in figure.page.paper],
        "scales": scales,
        "fields": fields,
        "pivots": [{"name": p.carrier, "points": _points(p.line)} for p in drawing.pivots],
        "labels": [described(label) for label in sheet.ink.labels],
        "alignments": [list(a) for a in drawing.alignments if a[1] not in GUIDES],
        "projections": [
            {
                "field": field,
                "to": axis,
                "direction": "horizontal" if figure.reader.guide(guide).real else "vertical",
            }
            for field, guide, axis in drawing.alignments
            if guide in GUIDES
        ],
    }
