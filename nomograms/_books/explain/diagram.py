"""The figures of the proofs, in millimetres as on A4, and determinants."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.layout.page import SMALLEST_PT
from nomograms._sheet.ink import Fill, Stroke, arrowhead, circle, segment
from nomograms._sheet.prose import Prose
from nomograms._sheet.typeset import line

_WIDTH, _HEIGHT, _SHADE = 80, 36, 0.87
_Points = Sequence[complex] | Array


class _Diagram(NamedTuple):
    """Its points are x + iy, from the foot of the first scale."""

    scales: Sequence[_Points]
    ruler: Sequence[complex]  # from end to end, with a dot at each point
    labels: Sequence[tuple[str, complex, complex]]  # mathematics, its point, and which side of it
    shaded: Sequence[Sequence[complex]] = ()  # triangles
    thin: Sequence[_Points] = ()  # lines of construction
    measures: Sequence[tuple[str, complex, complex]] = ()  # mathematics, and its arrow's two ends


def _bow(middle: complex, slope: float, bend: float) -> Array:
    """A curve from the foot to the head of a figure, through `middle`."""
    rise = np.linspace(0, _HEIGHT, 25) - middle.imag
    return np.asarray(middle + slope * rise + bend * rise**2 + 1j * rise)


def _network() -> list[_Points]:
    """Four rising curves over five plumb lines."""
    across = np.linspace(0, 56, 25)
    rise = 1 + across / 28 - (across / 28) ** 2 / 10
    curves = [across + 1j * start * rise for start in (4, 7, 10, 13)]
    return [*curves, *((x, x + 36j) for x in range(0, 57, 14))]


_SIDES = [(0, 36j), (80, 80 + 36j)]
_HEIGHTS = [("m_1 f_1", 10j, -1), ("m_2 f_2", 80 + 30j, 1)]
_DIAGRAMS = {
    "sum": _Diagram(
        [*_SIDES, (52, 52 + 36j)],
        [10j, 52 + 23j, 80 + 30j],
        [*_HEIGHTS, ("y", 52 + 23j, -1 + 1j)],
        shaded=[(10j, 52 + 10j, 52 + 23j), (52 + 23j, 80 + 23j, 80 + 30j)],
        thin=[(0, 80)],
        measures=[("a", -3j, 52 - 3j), ("b", 52 - 3j, 80 - 3j)],
    ),
    "z": _Diagram(
        [*_SIDES, (0, 80 + 36j)],
        [30j, 50 + 22.5j, 80 + 18j],
        [("U", 0, -1), ("P", 30j, -1), ("V", 80 + 36j, 1), ("R", 80 + 18j, 1)],
        shaded=[(0, 30j, 50 + 22.5j), (80 + 36j, 80 + 18j, 50 + 22.5j)],
        thin=[(50 + 22.5j, 50 - 3j)],
        measures=[("x", -3j, 50 - 3j), ("D - x", 50 - 3j, 80 - 3j)],
    ),
    "linear": _Diagram(
        [*_SIDES, _bow(32 + 18j, -0.7, 0.018)],
        [10j, 32 + 18j, 80 + 30j],
        [*_HEIGHTS, ("y", 32 + 8j, -1)],
        thin=[(0, 80), (32 - 3j, 32 + 18j), (20j, 80 + 15j), (28j, 80 + 3j)],
        measures=[("x", -3j, 32 - 3j), ("D - x", 32 - 3j, 80 - 3j)],
    ),
    "concurrent": _Diagram(
        [(40 - 4j, end + 36j) for end in (0, 40, 80)],
        [4 + 32j, 40 + 24.8j, 64 + 20j],
        [
            *[("O", 40 - 4j, -1 - 0.5j), ("P", 4 + 32j, -1 - 1j), ("R", 64 + 20j, 1 - 1j)],
            *[("Q", 40 + 24.8j, 1 + 1j), ("S", 25.6 + 10.4j, -1 - 1j)],
        ],
        shaded=[(4 + 32j, 25.6 + 10.4j, 40 + 24.8j)],
    ),
    "determinant": _Diagram(
        [_bow(4 + 10j, -0.2, 0.008), _bow(44 + 20j, 0.3, 0.01), _bow(76 + 28j, 0.1, -0.006)],
        [4 + 10j, 44 + 20j, 76 + 28j],
        [("x_1, y_1", 3 + 10j, -1), ("x_2, y_2", 44 + 20j, -1 + 1j), ("x_3, y_3", 77 + 28j, 1)],
        shaded=[(4 + 10j, 44 + 10j, 44 + 20j), (44 + 20j, 76 + 20j, 76 + 28j)],
    ),
    "level": _Diagram(
        [(0, 56), (72, 72 + 36j)],
        [28 + 19j, 72 + 19j],
        [(r"m\,f", 72 + 19j, 1)],
        thin=_network(),
    ),
}


def draw_diagram(prose: Prose, kind: str) -> None:
    diagram, zoom = _DIAGRAMS[kind], prose.zoom
    area = prose.block((_HEIGHT + 12) * zoom)
    ink = prose.ink
    origin = complex(area.centre.real - zoom * _WIDTH / 2, area.bottom + 10 * zoom)

    def placed(points: _Points) -> Array:
        return np.asarray(origin + zoom * np.array(points))

    def put(math: str, at: complex, side: complex) -> None:
        label = line(rf"$\mathrm{{{math}}}$", max(9.5 * zoom, SMALLEST_PT))
        ink.labels.append(label.placed(origin + zoom * (at + 1.3 * side), side))

    triangles = [placed([*corners, corners[0]]) for corners in diagram.shaded]
    ink.shapes += [Fill(triangle, _SHADE) for triangle in triangles]
    ink.shapes += [
        Stroke([*triangles, *map(placed, diagram.thin)], 0.12 * zoom),
        Stroke(list(map(placed, diagram.scales)), 0.35 * zoom),
        Stroke([placed(diagram.ruler)], 0.3 * zoom, (2 * zoom, 1.1 * zoom)),
        *(Fill(circle(dot, 0.6 * zoom)) for dot in placed(diagram.ruler)),
    ]
    for label in diagram.labels:
        put(*label)
    for name, start, stop in diagram.measures:
        first, last = ends = placed([start, stop])
        ink.shapes.append(Stroke([ends], 0.12 * zoom))
        ink.shapes.append(arrowhead(first, first - last, 1.5 * zoom))
        ink.shapes.append(arrowhead(last, last - first, 1.5 * zoom))
        put(name, (start + stop) / 2, -1j)


def set_determinant(prose: Prose, rows: Sequence[Sequence[str]]) -> None:
    """Equal to zero. Its type shrinks to fit the page."""
    zoom, gap = prose.zoom, 6 * prose.zoom
    size = 10.5 * zoom
    columns = zip(*rows, strict=True)
    widths = np.array([max(line(cell, size).box.right for cell in column) for column in columns])
    shrink = min(1.0, (prose.box.width - 5 * gap) / widths.sum())
    cells = [[line(cell, size * shrink) for cell in row] for row in rows]
    tallest = max(cell.box.height for row in cells for cell in row)
    pitch = max(4 * zoom, tallest) + 1.5 * zoom

    area = prose.block(3 * pitch + 4 * zoom)
    top = area.top - zoom
    edges = np.cumsum([0, *(widths * shrink + gap)])  # of the columns
    edges += area.centre.real - edges[-1] / 2 - gap / 2
    middles = (edges[:-1] + edges[1:]) / 2
    for level, row in enumerate(cells):
        baseline = top - (level + 0.5) * pitch - zoom
        for cell, middle in zip(row, middles, strict=True):
            prose.ink.labels.append(cell.moved(complex(middle - cell.box.centre.real, baseline)))
    bars = [segment(complex(x, top), complex(x, top - 3 * pitch)) for x in (edges[0], edges[-1])]
    prose.ink.shapes.append(Stroke(bars, 0.2 * zoom))
    beside_middle_row = complex(edges[-1] + 2 * zoom, top - 1.5 * pitch - zoom)
    prose.ink.labels.append(line("= 0", size).moved(beside_middle_row))
