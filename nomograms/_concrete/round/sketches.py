"""Sketches of sections with a ring of bars. The top is at y = 0, as in the other sketches."""

from cmath import exp, pi
from math import cos

from nomograms._engine.chart.sketch import Area, Arrow, Line, Note, Sketch

from ..shared.sketches import DEPTH, bars, closed, dimension, ring, stress_block

_R = DEPTH / 2
_CENTRE = -_R * 1j
_RING = 0.82 * _R


def _above(points: tuple[complex, ...], level: float) -> tuple[complex, ...]:
    """The part of a convex polygon above a level."""
    kept = []
    for start, stop in zip(points, (*points[1:], points[0]), strict=True):
        if start.imag >= level:
            kept.append(start)
        if (start.imag >= level) != (stop.imag >= level):
            kept.append(start + (stop - start) * (level - start.imag) / (stop - start).imag)
    return tuple(kept)


def _radius(length: float, degrees: float, text: str) -> Sketch:
    way = exp(1j * pi * degrees / 180)
    side = 1j * way if way.real < 0 else -1j * way
    return Arrow(_CENTRE, _CENTRE + length * way), Note(text, _CENTRE + 1.9 * way, side)


def _uncracked_block(x: float) -> Sketch:
    corners = (complex(x, -DEPTH), complex(x, 0), complex(x + 3.4, 0), complex(x + 1.0, -DEPTH))
    return Area(corners), closed(*corners), Note("$f_c$", x + 1.7, 1j)


def _section(outline: tuple[complex, ...], hole: float, load: bool, cracked: bool) -> Sketch:
    axis, x = (4.0, _R + 3.6) if load else (3.4, _R + 5.0)
    shapes: Sketch = (Area(_above(outline, -axis) if cracked else outline), closed(*outline))
    if hole:
        inner = ring(_CENTRE, hole)
        shapes += (Area(inner, 1.0), closed(*inner), *_radius(hole, -25, "$r_i$"))
    shapes += (
        *bars([_CENTRE + _RING * exp(1j * pi * i / 6) for i in range(12)], 0.3),
        *_radius(_RING - 0.3, 210, "$r_s$"),
        *dimension(-_R + 0j, -_R + _CENTRE, -1.0, "$r$"),
    )
    if cracked:
        shapes += (
            Line((complex(-_R - 0.3, -axis), complex(x + 3.4, -axis)), "axis"),
            *stress_block(x, axis, _R + _RING, axis_text="$2kr$"),
        )
    else:
        shapes += _uncracked_block(x)
    if load:
        at, level = x + (8.6 if cracked else 6.0), 1j if cracked else _CENTRE + 2.8j
        shapes += (
            Arrow(at + level + 3, at + level),
            Note("$N$", at + level + 3, 1),
            Line((at + _CENTRE - 0.4, at + _CENTRE + 3), "axis"),
            Arrow(at + 2 + _CENTRE, at + 2 + level, True),
            Note("$e$", at + 2 + (_CENTRE + level) / 2, 1),
        )
    return shapes


def circle(*, load: bool = False, cracked: bool = True) -> Sketch:
    return _section(ring(_CENTRE, _R), 0.0, load, cracked)


def hollow(*, load: bool = False, cracked: bool = True) -> Sketch:
    return _section(ring(_CENTRE, _R), 0.65 * _R, load, cracked)


def octagon(*, load: bool = False, cracked: bool = True) -> Sketch:
    return _section(ring(_CENTRE, _R / cos(pi / 8), 8), 0.0, load, cracked)
