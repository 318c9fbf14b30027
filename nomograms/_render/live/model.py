"""What the page's reader is told: drawn geometry, orders of lines and regions, but no formula.

Values are in the units of the scales, and points in millimetres from the lower left corner.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import is_logarithmic, spread
from nomograms._engine.chart.markup import literal, plain
from nomograms._engine.chart.terms import term
from nomograms._engine.figure import Figure
from nomograms._engine.layout.captions import pivot_symbol
from nomograms._engine.layout.plan import GUIDES, plan
from nomograms._engine.reading.reader import STEADY
from nomograms._engine.reading.working import Working
from nomograms._render.live.words import to_fragment

_REGION_POINTS = 2**16
_MOST_CHOICES = 2000


def _names(figure: Figure) -> list[str]:
    drawn = {name for role in figure.drawing.roles.values() for name in role.variables}
    return [name for name in (*figure.chart.inputs, *figure.chart.results) if name in drawn]


def geometry(figure: Figure) -> dict[str, Any]:
    """What reader.js needs to make a plan's moves."""
    return {
        "overshoot": STEADY.overshoot_mm,
        "variables": [
            {"name": name, "span": _shown(figure, name, figure.drawing.span(name))}
            for name in _names(figure)
        ],
        "carriers": dict(_carriers(figure)),
        "guides": {name: _points(np.array(figure.reader.guide(name))) for name in GUIDES},
        "pick": dict(figure.chart.pick),
    }


def describe(figure: Figure, workings: Sequence[Working], lang: str) -> dict[str, Any]:
    names, model = _names(figure), geometry(figure)
    starts = [(w.given, w.read) for w in workings] or [(dict(e), {}) for e in figure.examples]
    for name, carrier in model["carriers"].items():
        if carrier["kind"] == "pivot":
            carrier["symbol"] = to_fragment(pivot_symbol(name))
    return model | {
        "paper": figure.page.paper,
        "zoom": figure.page.zoom,
        "caption": figure.page.example,
        "variables": [own | _variable(figure, own["name"], lang) for own in model["variables"]],
        "plans": list(_plans(figure, names)),
        "conditions": list(_conditions(figure)),
        "starts": [_start(figure, names, *start) for start in starts or [({}, {})]],
    }


def _points(points: Array) -> Any:
    """Pairs, nested as the array is, with None for a missing point."""
    if points.ndim:
        return [_points(part) for part in points]
    return None if np.isnan(points) else [round(float(x), 3) for x in (points.real, points.imag)]


def _shown(figure: Figure, name: str, values: Any) -> list[float]:
    size = figure.chart.variables[name].unit.size
    return [float(f"{value / size:.12g}") for value in values]


def _variable(figure: Figure, name: str, lang: str) -> dict[str, Any]:
    variable, span = figure.chart.variables[name], figure.drawing.span(name)
    label = f"{variable.label} {variable.label_zh}" if lang == "zh" else variable.label
    real: dict[str, Any] = {}
    if variable.words:
        real["words"] = [[plain(word), *_shown(figure, name, [v])] for word, v in variable.words]
    if variable.choices:
        real["choices"] = _shown(figure, name, variable.choices)
    elif variable.whole and not figure.chart.is_promised and span[1] - span[0] < _MOST_CHOICES:
        real["choices"] = list(range(math.ceil(span[0]), math.floor(span[1]) + 1))
    return real | {
        "spoken": f"{plain(label)} {name}".strip(),
        "unit": variable.unit.text,
        "html": {
            "symbol": to_fragment(variable.symbol),
            "label": to_fragment(label),
            "unit": to_fragment(literal(variable.unit.text)),
            "span": to_fragment(literal(variable.unit.show_range(*span))),
        },
    }


def _carriers(figure: Figure) -> Iterator[tuple[str, dict[str, Any]]]:
    drawing = figure.drawing
    for name, role in drawing.roles.items():
        own: dict[str, Any]
        if role.kind == "pivot":
            (line,) = (pivot.line for pivot in drawing.pivots if pivot.carrier == name)
            own = {"line": _points(line)}
        elif role.kind == "scale":
            sides = [s.fractions or s for s in drawing.scales if s.carrier == name]
            own = {
                "line": _points(sides[0].line),
                "values": [_shown(figure, side.variable, side.values) for side in sides],
                "feet": [_points(side.feet) for side in sides],
            }
        else:
            mesh = figure.reader.meshes[name]
            families = zip(mesh.variables, mesh.values, strict=True)
            # A mesh is completed a little past a clipped edge, where nothing may be read.
            inside = figure.layout.skeleton.carriers[name].inside
            own = {
                "values": [_shown(figure, *family) for family in families],
                "nodes": _points(mesh.nodes),
                "region": region(figure, mesh.variables, inside),
            }
        yield name, {"kind": role.kind, "variables": role.variables, **own}


def _plans(figure: Figure, names: Sequence[str]) -> Iterator[dict[str, Any]]:
    """The moves for each choice of givens from which all else can be read, the inputs first."""
    nodes, alignments = figure.drawing.roles, figure.drawing.alignments
    inputs = figure.chart.inputs
    # A line keeps the number that it has in the printed key.
    printed = [{*ends, m.target} for m in plan(nodes, alignments, inputs) for ends in m.lines]

    def number(carriers: set[str]) -> int:
        return printed.index(carriers) + 1 if carriers in printed else 0

    for given in combinations(names, len(inputs)):
        moves = plan(nodes, alignments, given)
        if len(given) + sum(len(move.finds) for move in moves) == len(names):
            yield {
                "given": given,
                "moves": [
                    move._asdict()
                    | {"numbers": [number({*ends, move.target}) for ends in move.lines]}
                    for move in moves
                ],
            }


def region(
    figure: Figure, names: Sequence[str], holds: Callable[[Values], Array]
) -> dict[str, Any]:
    """Where something holds, on a grid: the flat indices at which it changes, from false."""
    count = max(int(_REGION_POINTS ** (1 / len(names))), 2)
    spans = [figure.drawing.span(name) for name in names]
    grid = np.meshgrid(*(spread(span, np.linspace(0, 1, count)) for span in spans), indexing="ij")
    flat = {name: values.ravel() for name, values in zip(names, grid, strict=True)}
    inside = holds({**figure.chart.fixed, **flat})
    return {
        "variables": names,
        "logarithmic": [is_logarithmic(span) for span in spans],
        "count": count,
        "changes": np.flatnonzero(np.diff(np.r_[False, inside])).tolist(),
    }


def _conditions(figure: Figure) -> Iterator[dict[str, Any]]:
    for condition in figure.chart.conditions:
        holds = term(condition.holds)
        if names := holds.free(figure.chart.fixed):
            yield {
                "text": to_fragment(condition.text),
                "otherwise": to_fragment(condition.otherwise),
                "region": region(figure, names, holds.evaluate),
            }


def _start(
    figure: Figure, names: Sequence[str], given: Mapping[str, float], read: Mapping[str, float]
) -> dict[str, Any]:
    """The given values first. What they leave open comes from the most similar valid case."""
    samples = figure.domain.samples
    known = {**given, **read}
    aim = known or {name: np.median(samples[name]) for name in names}
    distance = sum(abs(samples[n] - aim[n]) / np.std(samples[n]) for n in names if n in aim)
    values = {name: samples[name][np.argmin(distance)] for name in names} | known
    order = sorted(names, key=lambda name: (name not in given, name in read))
    return {"order": order, "values": [_shown(figure, n, [values[n]])[0] for n in order]}
