"""The plan of the worked floor, and its members' sections with their bars."""

from math import ceil

import numpy as np

from formulas.bars import Bars
from nomograms._concrete.shared import sketches
from nomograms._engine.chart.sketch import Area, Arrow, Line, Note, Sketch

_BEAM_SPAN, _SLAB_SPAN, _WALL, _BEAM, _COLUMN = 6.0, 3.0, 0.3, 0.15, 0.26
_TO_STIRRUP, _TO_BARS = 3.0, 5.0  # cm


def plan(beam_span: str, slab_span: str) -> Sketch:
    """Three spans of slab on two beams, each of which has a column between its two spans."""
    width, depth = 2 * _BEAM_SPAN, 3 * _SLAB_SPAN
    walls = sketches.box(-_WALL, -_WALL, width + _WALL, depth + _WALL)
    inside = sketches.box(0, 0, width, depth)
    shapes: Sketch = (
        Area(walls, 0.7),
        Area(inside, 1.0),
        sketches.closed(*walls),
        sketches.closed(*inside),
    )
    for y in (_SLAB_SPAN, 2 * _SLAB_SPAN):
        column = sketches.box(_BEAM_SPAN - _COLUMN, y - _COLUMN, _BEAM_SPAN + _COLUMN, y + _COLUMN)
        shapes += (
            sketches.closed(*sketches.box(0, y - _BEAM, width, y + _BEAM)),
            Area(column, 0.0),
        )
    for left in (0, _BEAM_SPAN):
        start = complex(left, -_WALL)
        shapes += sketches.dimension(start, start + _BEAM_SPAN, -0.7j, beam_span)
    for bottom in np.arange(3) * _SLAB_SPAN:
        start = complex(-_WALL, bottom)
        shapes += sketches.dimension(start, start + 1j * _SLAB_SPAN, -0.7, slab_span)
    return shapes


def named_plan(beam_span: str, slab_span: str, names: tuple[str, str, str, str]) -> Sketch:
    slab, beam, column, wall = names
    across = complex(_BEAM_SPAN / 2, 1.5 * _SLAB_SPAN)
    return (
        *plan(beam_span, slab_span),
        Arrow(across - 1.1j, across + 1.1j, both_ends=True),
        Note(slab, across + 0.1, 1),
        Note(beam, complex(1.5 * _BEAM_SPAN, 2 * _SLAB_SPAN + _BEAM), 1j),
        Note(column, complex(_BEAM_SPAN, _SLAB_SPAN - _COLUMN), -1j),
        Note(wall, complex(2 * _BEAM_SPAN + _WALL, across.imag), 1),
    )


def _radius(chosen: Bars) -> float:
    ((_, diameter),) = chosen.groups
    return diameter / 2


def beam_section(width: float, depth: float, slab: float, chosen: Bars, *, top: bool) -> Sketch:
    """With one row of equal bars. It hangs below y = 0."""
    wing = width / 3
    web = (complex(width, -slab), complex(width, -depth), complex(0, -depth), complex(0, -slab))
    shapes: Sketch = (
        Line((-wing, width + wing)),
        Line((complex(width + wing, -slab), *web, complex(-wing, -slab))),
        _stirrup(width, depth),
    )
    level = -_TO_BARS if top else _TO_BARS - depth
    centres = [complex(x, level) for x in np.linspace(_TO_BARS, width - _TO_BARS, chosen.count)]
    return shapes + sketches.bars(centres, _radius(chosen))


def column_section(side: float, chosen: Bars) -> Sketch:
    """An even number of bars, with one in each corner."""
    far = side - _TO_BARS
    gaps_across = ceil(chosen.count / 4)
    gaps_down = chosen.count // 2 - gaps_across
    xs, ys = (np.linspace(_TO_BARS, far, gaps + 1) for gaps in (gaps_across, gaps_down))
    centres = [complex(x, -y) for x in xs for y in (_TO_BARS, far)]
    centres += [complex(x, -y) for x in (_TO_BARS, far) for y in ys[1:-1]]
    outline = sketches.closed(*sketches.box(0, -side, side, 0))
    return (outline, _stirrup(side, side), *sketches.bars(centres, _radius(chosen)))


def _stirrup(width: float, depth: float) -> Line:
    corners = sketches.box(_TO_STIRRUP, _TO_STIRRUP - depth, width - _TO_STIRRUP, -_TO_STIRRUP)
    return Line(sketches.closed(*corners).points, "thin")


def abreast(sections: list[tuple[Sketch, float, str]], depth: float) -> Sketch:
    """To one scale. Each section comes with its width and its caption."""
    shapes: Sketch = ()
    for index, (section, width, caption) in enumerate(sections):
        middle = 1.4 * depth * index
        for shape in section:
            assert isinstance(shape, Line | Area)
            shapes += (
                shape._replace(points=tuple(at + middle - width / 2 for at in shape.points)),
            )
        shapes += (Note(caption, complex(middle, -1.05 * depth), -1j),)
    return shapes
