"""One line of a chart in small, with the triangles of its proof."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from nomograms._engine.arrays import Array, cross
from nomograms._engine.figure import Figure
from nomograms._engine.layout.captions import pivot_symbol, scale_tag
from nomograms._engine.layout.page import SMALLEST_PT, Box
from nomograms._engine.layout.plan import plan
from nomograms._sheet.ink import Fill, Stroke, arrowhead, bounds, circle, segment
from nomograms._sheet.prose import Prose
from nomograms._sheet.room import Room, around
from nomograms._sheet.typeset import line

Proof = Literal["parallel", "z", "determinant"]
_HEIGHT_MM, _WIDTH_MM = 54.0, 88.0
_SHADE = 0.87


def carrier_symbol(figure: Figure, carrier: str) -> str:
    nodes = figure.drawing.roles
    node = nodes[carrier]
    if node.kind == "pivot":
        return pivot_symbol(carrier)
    symbols = [figure.chart.variables[name].symbol for name in node.variables]
    if node.kind == "field":
        return f"({', '.join(symbols)})"
    return symbols[0] + scale_tag(nodes, carrier, node.variables[0])


def lines_of(figure: Figure, carrier: str) -> list[Array]:
    drawing = figure.drawing
    return [
        *[scale.line for scale in drawing.scales if scale.carrier == carrier][:1],
        *(pivot.line for pivot in drawing.pivots if pivot.carrier == carrier),
        *(c.points for f in drawing.fields if f.carrier == carrier for c in f.curves if c.label),
    ]


def meeting(first: Array, second: Array) -> complex:
    """Where two straight lines cross."""
    way, other = first[1] - first[0], second[1] - second[0]
    return complex(first[0] + way * cross(other, second[0] - first[0]) / cross(other, way))


def _telling_points(figure: Figure, carriers: Sequence[str], proof: Proof) -> Array:
    """A real reading whose triangles are open enough to see."""
    chart, drawing = figure.chart, figure.drawing
    given = {name: figure.domain.samples[name][:200] for name in chart.inputs}
    moves = plan(drawing.roles, drawing.alignments, given)
    found = figure.reader.read(moves, given, chart.pick).points
    points = np.array([found[name] for name in carriers])
    points = points[:, np.isfinite(points).all(axis=0)]
    steps = np.diff(points, axis=0)
    steps = steps * (1j if chart.horizontal else 1)
    run, rise = np.abs(steps.real), np.abs(steps.imag)
    merit = (rise if proof == "parallel" else run).min(axis=0)
    return np.asarray(points[:, np.argsort(merit, kind="stable")[int(0.85 * (len(merit) - 1))]])


def draw_diagram(prose: Prose, figure: Figure, carriers: Sequence[str], proof: Proof) -> None:
    """`carriers` hold the points P, Q and R, in that order."""
    zoom, is_turned = prose.zoom, figure.chart.horizontal
    lines = [lines_of(figure, name) for name in carriers]
    p, q, r = _telling_points(figure, carriers, proof)
    named = {"P": p, "Q": q, "R": r}
    triangles: list[list[complex]] = []
    if proof == "z":
        named |= {"U": meeting(lines[0][0], lines[1][0]), "V": meeting(lines[2][0], lines[1][0])}
        triangles = [[named["U"], p, q], [named["V"], r, q]]
    elif proof == "parallel":
        triangles = [
            [a, complex(a.real, b.imag) if is_turned else complex(b.real, a.imag), b]
            for a, b in ((p, q), (q, r))
        ]

    area = prose.block((_HEIGHT_MM + 4) * zoom)
    half = min(_WIDTH_MM * zoom, area.width - 30 * zoom) / 2
    box = Box(
        area.centre.real - half,
        area.bottom + 8 * zoom,
        area.centre.real + half,
        area.top - 7 * zoom,
    )
    whole = bounds(np.concatenate([*(x for own in lines for x in own), list(named.values())]))

    def small(points: Array | Sequence[complex]) -> Array:
        offsets = np.asarray(points) - whole.centre
        across, up = box.width / (whole.width or 1), box.height / (whole.height or 1)
        return np.asarray(box.centre + offsets.real * across + 1j * offsets.imag * up)

    ink, room = prose.ink, Room(area, zoom)
    ink.shapes += [Fill(small([*corners, corners[0]]), _SHADE) for corners in triangles]
    sides = [small([*corners, corners[0]]) for corners in triangles]
    ink.shapes.append(Stroke(sides, 0.12 * zoom))
    for own in lines:
        is_field = len(own) > 1
        ink.shapes.append(Stroke(list(map(small, own)), (0.1 if is_field else 0.35) * zoom))
        (room.curves if is_field else room.lines).add(map(small, own))
    dots = small(list(named.values()))
    ruler = segment(*sorted(dots[:3], key=lambda dot: (dot.real, dot.imag))[::2])
    ink.shapes.append(Stroke([ruler], 0.3 * zoom, (2 * zoom, 1.1 * zoom)))
    ink.shapes += [Fill(circle(dot, 0.6 * zoom)) for dot in dots]
    room.lines.add([ruler, *sides])
    if proof == "parallel":
        for name, (a, b) in (("a", dots[:2]), ("b", dots[1:3])):
            if is_turned:
                ends = [complex(box.left - 3 * zoom, dot.imag) for dot in (a, b)]
            else:
                ends = [complex(dot.real, box.bottom - 3 * zoom) for dot in (a, b)]
            ink.shapes.append(Stroke([segment(*ends)], 0.12 * zoom))
            ink.shapes += [arrowhead(s, s - t, 1.5 * zoom) for s, t in (ends, ends[::-1])]
            way = -1 if is_turned else -1j
            room.take(
                [line(name, max(9 * zoom, SMALLEST_PT)).placed(sum(ends) / 2 + way * zoom, way)]
            )

    def put(text: str, at: complex, towards: complex) -> None:
        spots = around(at, towards, (1.3 * zoom, 2.5 * zoom, 4 * zoom))
        room.place([line(text, 9.5 * zoom)], spots, over_curves=True)

    for name, own in zip(carriers, lines, strict=True):
        points = small(np.concatenate(own))
        end = points[np.argmax(points.real if is_turned else points.imag)]
        if proof == "z" and name == carriers[1]:
            end = (dots[1] + dots[3]) / 2
        put(carrier_symbol(figure, name), end, 1 if is_turned else 1j)
    for name, dot in zip(named, dots, strict=True):
        put(name, dot, (1 if dot.real > box.centre.real + half / 2 else -1) + 0.4j)
    ink.labels += room.labels
