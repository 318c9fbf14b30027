"""What the page's reader is told: drawn geometry, orders of lines and regions, but no formula.

Values are in the units of the scales, and points in millimetres from the lower left corner.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import is_logarithmic, spread
from nomograms._engine.chart.markup import literal, plain
from nomograms._engine.chart.tally import POINTS
from nomograms._engine.chart.terms import term
from nomograms._engine.figure import Figure
from nomograms._engine.layout.captions import pivot_symbol
from nomograms._engine.layout.plan import GUIDES, Move, plan
from nomograms._engine.layout.rows import COLUMN_MM
from nomograms._engine.points import PointsFigure
from nomograms._engine.reading.mesh import Mesh
from nomograms._engine.reading.reader import STEADY, ideal_hand
from nomograms._engine.reading.witness import allowance
from nomograms._engine.reading.working import Working
from nomograms._render.live.words import to_fragment
from nomograms._sheet.rows import levels_of_blanks

_REGION_POINTS = 2**16
_MOST_CHOICES = 2000


def _names(figure: Figure) -> list[str]:
    """Of the variables that are drawn, the inputs first."""
    drawn = {name for role in figure.drawing.roles.values() for name in role.variables}
    if figure.chart.tally:  # a choice that picks among rows has no scale
        drawn |= set(figure.chart.inputs)
    return [name for name in (*figure.chart.inputs, *figure.chart.results) if name in drawn]


def geometry(figure: Figure) -> dict[str, Any]:
    """What reader.js needs to make a plan's moves."""
    return {
        "overshoot": STEADY.overshoot_mm,
        "variables": [
            {"name": name, "span": _in_units(figure, name, figure.drawing.span(name))}
            for name in _names(figure)
        ],
        "carriers": {name: _carrier(figure, name) for name in figure.drawing.roles},
        "guides": {name: _points(np.array(figure.reader.guide(name))) for name in GUIDES},
        "pick": dict(figure.chart.pick),
    }


def describe(figure: Figure, workings: Sequence[Working], lang: str) -> dict[str, Any]:
    """The geometry, and what else the page of one chart needs."""
    model = geometry(figure)
    for name, carrier in model["carriers"].items():
        if carrier["kind"] == "pivot":
            carrier["symbol"] = to_fragment(pivot_symbol(name))
    for variable in model["variables"]:
        variable |= _existing_values(figure, variable["name"])
        variable |= _notation_and_zones(figure, variable["name"])
        variable |= _wording(figure, variable["name"], lang)
    if workings:
        starts = [_start(figure, working.given, working.read) for working in workings]
    else:
        starts = [_start(figure, example, {}) for example in figure.examples or [{}]]
    if isinstance(figure, PointsFigure):
        del model["carriers"][POINTS]
        model["tally"] = _tally(figure)
    return model | {
        "paper": figure.page.paper,
        "zoom": figure.page.zoom,
        "caption": figure.page.example,
        "plans": list(_plans(figure)),
        "conditions": list(_conditions(figure)),
        "starts": starts,
        "witness": _witness(figure),
    }


def _tally(figure: PointsFigure) -> dict[str, Any]:
    """What adding.js needs besides the scales."""
    drawing = figure.drawing
    (points,) = drawing.points.scales
    return {
        "points": {"line": _points(points.line), "most": points.values[-1]},
        "rows": {scale.carrier: dict(row.when) for row in drawing.inputs for scale in row.scales},
        "results": [row.scales[0].carrier for row in drawing.results],
        "blanks": levels_of_blanks(figure),
        "column": figure.page.figure.right - COLUMN_MM / 2 * figure.page.zoom,
    }


def _points(points: Array) -> Any:
    """Pairs, nested as the array is, with None for a missing point."""
    if points.ndim:
        return [_points(part) for part in points]
    if np.isnan(points):
        return None
    return [round(float(points.real), 3), round(float(points.imag), 3)]


def _in_unit(figure: Figure, name: str, value: float) -> float:
    """Without the noise of the conversion."""
    return float(f"{value / figure.chart.variables[name].unit.size:.12g}")


def _in_units(figure: Figure, name: str, values: Iterable[float]) -> list[float]:
    return [_in_unit(figure, name, value) for value in values]


def _existing_values(figure: Figure, name: str) -> dict[str, Any]:
    """The values that have names, and the only ones that exist, for a variable that has such."""
    variable = figure.chart.variables[name]
    low, high = figure.drawing.span(name)
    entries: dict[str, Any] = {}
    if not figure.chart.is_promised and (words := figure.chart.named_values(name)):
        entries["words"] = [[word, _in_unit(figure, name, value)] for word, value in words.items()]
    if variable.rounds:
        entries |= {"rounds": variable.rounds, "steps": variable.choices}
    if variable.choices:
        entries["choices"] = _in_units(figure, name, variable.choices)
    elif variable.whole and not figure.chart.is_promised and high - low < _MOST_CHOICES:
        entries["choices"] = list(range(math.ceil(low), math.floor(high) + 1))
    return entries


def _notation_and_zones(figure: Figure, name: str) -> dict[str, Any]:
    """And its second unit, for a variable that has such."""
    variable = figure.chart.variables[name]
    entries: dict[str, Any] = {}
    if notation := variable.unit.notation:
        entries["notation"] = vars(notation) | {
            "size": notation.size,
            "places": notation.last_places,
        }
    if second := variable.second:
        entries["second"] = {"name": second.name, "factor": second.factor, "offset": second.offset}
    if variable.zones:
        least, most = figure.drawing.span(name)
        entries["zones"] = [
            [max(zone.low, least), min(zone.high, most), plain(zone.text)]
            for zone in variable.zones
        ]
    return entries


def _wording(figure: Figure, name: str, lang: str) -> dict[str, Any]:
    variable, span = figure.chart.variables[name], figure.drawing.span(name)
    label = f"{variable.label} {variable.label_zh}" if lang == "zh" else variable.label
    return {
        "spoken": f"{plain(label)} {name}".strip(),
        "unit": variable.unit.text,
        "html": {
            "symbol": to_fragment(variable.symbol),
            "label": to_fragment(label),
            "unit": to_fragment(literal(variable.unit.text)),
            "span": to_fragment(literal(variable.unit.show_range(*span))),
        },
    }


def _carrier(figure: Figure, name: str) -> dict[str, Any]:
    role = figure.drawing.roles[name]
    shape_of = {"pivot": _pivot, "scale": _scale, "field": _field}[role.kind]
    return {"kind": role.kind, "variables": role.variables, **shape_of(figure, name)}


def _pivot(figure: Figure, name: str) -> dict[str, Any]:
    (line,) = (pivot.line for pivot in figure.drawing.pivots if pivot.carrier == name)
    return {"line": _points(line)}


def _scale(figure: Figure, name: str) -> dict[str, Any]:
    sides = [scale.fractions or scale for scale in figure.drawing.scales if scale.carrier == name]
    return {
        "line": _points(sides[0].line),
        "values": [_in_units(figure, side.variable, side.values) for side in sides],
        "feet": [_points(side.feet) for side in sides],
    }


def _mesh(figure: Figure, mesh: Mesh) -> dict[str, Any]:
    families = zip(mesh.variables, mesh.values, strict=True)
    return {
        "values": [_in_units(figure, variable, values) for variable, values in families],
        "nodes": _points(mesh.nodes),
    }


def _witness(figure: Figure) -> dict[str, Any] | None:
    """Its meshes, and by how much each variable may differ from what it reads."""
    if not figure.witness:
        return None
    allowances = {}
    for name in _names(figure):
        share, least, most = allowance(figure.domain, name)
        allowances[name] = [share, *_in_units(figure, name, (least, most))]
    return {
        "meshes": {name: _mesh(figure, mesh) for name, mesh in figure.witness.meshes.items()},
        "overshoot": ideal_hand(figure.chart).overshoot_mm,
        "allowances": allowances,
    }


def _field(figure: Figure, name: str) -> dict[str, Any]:
    mesh = figure.reader.meshes[name]
    return {
        **_mesh(figure, mesh),
        # A mesh is completed a little past a clipped edge, where nothing may be read.
        "region": region(figure, mesh.variables, figure.layout.skeleton.carriers[name].inside),
    }


def _plans(figure: Figure) -> Iterator[dict[str, Any]]:
    """The moves for each choice of givens from which all else can be read, the inputs first."""
    roles, alignments = figure.drawing.roles, figure.drawing.alignments
    names, inputs = _names(figure), figure.chart.inputs
    if figure.chart.tally:
        yield {"given": list(inputs), "moves": []}
        return
    printed = [line for move in plan(roles, alignments, inputs) for line in _carriers_of(move)]

    def numbered(move: Move) -> dict[str, Any]:
        """A line keeps the number that it has in the printed key, or else has 0."""
        numbers = [printed.index(line) + 1 if line in printed else 0 for line in _carriers_of(move)]
        return move._asdict() | {"numbers": numbers}

    for given in combinations(names, len(inputs)):
        moves = plan(roles, alignments, given)
        if len(given) + sum(len(move.finds) for move in moves) == len(names):
            yield {"given": given, "moves": [numbered(move) for move in moves]}


def _carriers_of(move: Move) -> list[set[str]]:
    """The three on each of its lines."""
    return [{*ends, move.target} for ends in move.lines]


def region(
    figure: Figure, names: Sequence[str], holds: Callable[[Values], Array]
) -> dict[str, Any]:
    """Where something holds, without its formula.

    It is tried on a grid over the spans of `names`. The grid is read row after row, starting from
    false, and only the indices at which the answer changes are kept.
    """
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


def _start(figure: Figure, given: Mapping[str, float], read: Mapping[str, float]) -> dict[str, Any]:
    """A value for every variable: the given ones first, and the read ones last."""
    names, known = _names(figure), {**given, **read}
    values = _most_similar_case(figure, known) | known
    order = sorted(names, key=lambda name: (name not in given, name in read))
    return {"order": order, "values": [_in_unit(figure, name, values[name]) for name in order]}


def _most_similar_case(figure: Figure, known: Mapping[str, float]) -> dict[str, float]:
    """The valid sample that is nearest to what is known, or else to the middle of all samples."""
    names, samples = _names(figure), figure.domain.samples
    aim = {name: value for name, value in known.items() if value < math.inf}
    aim = aim or {name: np.median(samples[name]) for name in names}
    distances = sum(
        abs(samples[name] - aim[name]) / np.std(samples[name]) for name in names if name in aim
    )
    nearest = np.argmin(distances)
    return {name: samples[name][nearest] for name in names}
