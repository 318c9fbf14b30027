"""The small figures on the plates of moments."""

from collections.abc import Sequence

import numpy as np

from nomograms._engine.chart.sketch import Area, Arrow, Line, Note, Sketch

from ..shared.sketches import box, closed, dimension

_LENGTH = 16.0


def _beam(*supports: tuple[float, bool]) -> Sketch:
    """A beam on supports, each given by its place and whether it is fixed."""
    shapes: Sketch = (Area(box(0, -1, _LENGTH, 0)), closed(*box(0, -1, _LENGTH, 0)))
    for at, fixed in supports:
        outwards = 0.8 if at else -0.8
        if fixed:
            hatching = (complex(at, y / 2) for y in range(-3, 3))
            shapes += (
                Line((at - 2j, at + 1j)),
                *(Line((start, start + outwards - 0.6j), "thin") for start in hatching),
            )
        else:
            shapes += (closed(at - 1j, at - 0.7 - 2.2j, at + 0.7 - 2.2j),)
    return shapes


def _length(start: float, stop: float, text: str) -> Sketch:
    return dimension(start - 2.2j, stop - 2.2j, -1.2j, f"${text}$")


def _spread_load(places: Sequence[float], heights: Sequence[float]) -> Sketch:
    outline = tuple(map(complex, places, heights))
    tops = (
        complex(x, np.interp(x, places, heights)) for x in np.arange(places[0], places[-1] + 0.1, 1)
    )
    peak = outline[int(np.argmax(heights))] if len(set(heights)) > 1 else sum(outline) / 2
    return (
        Line(outline, "thin"),
        *(Arrow(top, top.real) for top in tops if top.imag > 0.8),
        Note("$w$", peak, 1j),
    )


def point_load(a_fixed: bool, b_fixed: bool) -> Sketch:
    return (
        *_beam((0, a_fixed), (_LENGTH, b_fixed)),
        Arrow(6 + 4.5j, 6),
        Note("$P$", 6.3 + 3.8j, 1),
        *dimension(1j, 6 + 1j, 1.2j, "$a$"),
        *_length(0, _LENGTH, "l"),
    )


def three_spans() -> Sketch:
    places = [_LENGTH * i / 3 for i in range(4)]
    return (
        *_beam(*((at, False) for at in places)),
        *_spread_load((0, _LENGTH), (2, 2)),
        *(shape for i in range(3) for shape in _length(places[i], places[i + 1], "l")),
    )


def panel() -> Sketch:
    ly, lx = 13.0, 9.0
    return (
        Area(box(ly / 2 - 0.9, 0, ly / 2 + 0.9, lx)),
        Area(box(0, lx / 2 - 0.9, ly, lx / 2 + 0.9)),
        closed(*box(0, 0, ly, lx)),
        Note(r"$\beta_x q$", complex(ly / 2 + 0.9, lx - 1.6), 1),
        Note(r"$\beta_y q$", complex(2.6, lx / 2 - 0.9), -1j),
        *dimension(0, lx * 1j, -1.1, "$l_x$"),
        *dimension(0, ly, -1.1j, "$l_y$"),
    )


def cantilever() -> Sketch:
    return (*_beam((0, True)), *_spread_load((0, _LENGTH), (2, 2)), *_length(0, _LENGTH, "l"))


def triangular_load() -> Sketch:
    return (
        *_beam((0, True), (_LENGTH, True)),
        *_spread_load((0, _LENGTH), (4, 0)),
        *_length(0, _LENGTH, "l"),
    )


def cantilever_point_load() -> Sketch:
    return (
        *_beam((0, True)),
        Arrow(13 + 4j, 13),
        Note("$P$", 13.3 + 3.3j, 1),
        *_length(0, 13, "a"),
    )


def two_spans() -> Sketch:
    return (
        *_beam((0, False), (10, False), (_LENGTH, False)),
        *_spread_load((0, 10), (2, 2)),
        *_length(0, 10, "l"),
        *_length(10, _LENGTH, "l'"),
    )
